"""The Groups panel, edits and kept copies, on the real server."""

import base64
import csv
import re
import socket
import sys
from collections import Counter
from xml.etree import ElementTree

import networkx as nx
import numpy as np
from playwright.sync_api import expect

from hypviz.groups.finding import atlas_of
from hypviz.io.source import Source
from hypviz.io.workspace import read_workspace
from tests import plain
from tests.browser.driving import WORKQUEUE, ask, choose, eventually, find, finished, on_map, served, until
from tests.browser.test_explore import export, upload

AWKWARD = "<b>=$x$ 北"
LIT = "probe.lit().map((node) => probe.network().labels[node]).sort()"
WRITTEN = "probe.texts().map(({text}) => text)"
FINISHED_COPIES = """async () => {
    const answer = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await answer(indexedDB.open("hypviz"));
    const reading = database.transaction(["about", "copies"]);
    const all = (name) => answer(reading.objectStore(name).getAll());
    const [about, copies] = await Promise.all(["about", "copies"].map(all));
    database.close();
    return copies.filter((_, k) => about[k].finished);
}"""


def kept(page, is_wanted):
    """Wait for a stored copy for which `is_wanted(layout, view)`. Just after an edit, the status is of the last one."""

    def is_stored():
        copies = (Source("copy", base64.b64decode(packed)) for packed in page.evaluate(FINISHED_COPIES))
        return any(is_wanted(*read_workspace(copy)) for copy in copies)

    eventually(is_stored, "the copy is stored")
    expect(page.get_by_text("Kept in this browser", exact=True)).to_be_visible()


def press(page, *names):
    for name in names:
        page.get_by_role("button", name=name, exact=True).click()


def until_size(page, nodes):
    """Wait for a network of so many nodes. The page may load again meanwhile, which only `expect` waits out."""
    expect(page.locator(".explorer")).to_have_js_property("probe.size", nodes)


def rename(page, old, new):
    page.locator(".counts").get_by_role("button", name=old, exact=True).click()
    page.get_by_label("Group name", exact=True).fill(new)
    page.keyboard.press("Enter")


def test_the_four_questions_take_two_clicks_each(new_page, server, layout):
    page, graph = new_page(server.url), plain.graph_of(layout.network)
    labels, conference = np.array(layout.network.labels), layout.network.attributes.conference.to_numpy()
    finished(page)
    press(page, "Groups", "Big Ten")
    assert (
        sorted(page.locator(".members button").all_inner_texts())
        == ask(page, LIT)
        == sorted(labels[conference == "Big Ten"])
    )
    press(page, "Flows")
    ((pair, games),) = Counter(
        frozenset(conference[[a, b]]) for a, b in graph.edges if conference[a] != conference[b]
    ).most_common(1)
    first = page.locator(".groups-panel .rows button").first
    assert (set(first.locator("span").inner_text().split(" – ")), first.locator("small").inner_text()) == (
        pair,
        f"{games} links",
    )
    first.click()
    assert ask(page, "probe.links().chosen.length") == 2 * games
    press(page, "Misfits")
    outward = sorted(labels[node] for node in graph if np.mean(conference[list(graph[node])] == conference[node]) < 0.5)
    assert sorted(page.locator(".groups-panel .rows span").all_inner_texts()) == ask(page, LIT) == outward
    press(page, "Versus")
    expect(page.get_by_role("button", name="Tennessee Southeastern, but with Mid-American")).to_be_visible()
    expect(page.locator(".groups-panel")).to_contain_text(re.compile(r"AMI 0\.8\d"))
    press(page, "List")
    find(page, "Iowa")
    expect(page.locator("tr[aria-current=true]")).to_contain_text("Big Ten")


def test_the_check_of_trust_runs_and_can_be_stopped(new_page, server, written):
    page = new_page(f"{server.url}?example=polblogs&method=anneal")
    finished(page)
    press(page, "Groups", "Trust", "Check these groups")
    page.locator(".groups-panel").get_by_role("button", name="Stop").click()
    expect(page.get_by_text(re.compile(r"Stopped at \d+ of 16"))).to_be_visible()
    choose(page, "Method", "Optimised ncMCE")
    upload(page, written("random.csv", "".join(f"n{a},n{b}\n" for a, b in nx.gnm_random_graph(120, 480, seed=1).edges)))
    press(page, "Use this network")
    expect(page.get_by_text("120 nodes ·")).to_be_visible()
    expect(page.get_by_role("button", name="Map", exact=True)).to_have_attribute("aria-pressed", "true")
    on_map(page)
    press(page, "Trust", "Check these groups")
    expect(page.locator(".groups-panel .verdict")).to_contain_text("no real groups")


def test_edits_collapsing_and_entering(new_page, server):
    page = new_page(f"{server.url}?start=communities&style=map&swap_rounds=1&settle_rounds=0")
    on_map(page)
    find(page, "Navy")
    page.get_by_label("Move to").select_option(label="Big Ten")
    press(page, "Pin name", "Clear the selection", "Groups")
    expect(page.locator("tr", has_text="Big Ten")).to_contain_text("12")
    until(page, "probe.view().pinned.length === 1")
    press(page, "Big Ten")
    page.get_by_label("Group colour").fill("#12ab34")
    until(page, "probe.looks().palette.includes('#12ab34')")
    press(page, "Collapse")
    until(page, "probe.texts().some(({text}) => text === 'Big Ten (12)')")
    assert "Iowa" not in ask(page, WRITTEN)
    press(page, "Expand")
    until(page, "probe.texts().some(({text}) => text === 'Iowa')")
    press(page, "Enter")
    expect(page.get_by_role("navigation", name="Trail")).to_have_text("Football › Big Ten")
    assert ask(page, "probe.size") == 12
    page.get_by_role("navigation", name="Trail").get_by_role("button").click()
    expect(page.get_by_role("navigation", name="Trail")).to_have_count(0)
    on_map(page)
    for _ in range(3):
        page.locator("canvas").press("Control+z")
    expect(page.locator("tr", has_text="Big Ten")).to_contain_text("1144")
    expect(page.get_by_role("button", name="Undo")).to_be_disabled()


def test_work_survives_a_killed_server_and_leaves_with_its_edits(new_page, written):
    with socket.create_server(("127.0.0.1", 0)) as free:
        command = sys.executable, "-m", "hypviz", "--no-browser", "--port", str(free.getsockname()[1])
    graph = nx.relabel_nodes(nx.connected_caveman_graph(4, 7), lambda node: f"n{node}")
    files = [
        written(name, "".join(f"{a},{b}\n" for a, b in g.edges))
        for name, g in (("caves.csv", graph), ("other.csv", nx.cycle_graph("abcdef")))
    ]
    options = {"command": command, "env": WORKQUEUE}
    with served(**options) as server:
        page = new_page(server.url)
        for file, size in zip(files[::-1], (6, 28), strict=True):
            upload(page, file)
            press(page, "Use this network")
            expect(page.get_by_role("combobox", name="Network")).to_have_value(file.stem)
            until_size(page, size)
            on_map(page)
        names = ask(page, "probe.groups()")
        press(page, "Groups")
        rename(page, names[0], AWKWARD)
        press(page, "‹ All groups")
        page.locator(".counts").get_by_role("button", name=names[1], exact=True).click()
        page.get_by_label("Merge into").select_option(label=AWKWARD)
        expect(page.locator(".groups-panel")).to_contain_text("14 nodes")
        kept(page, lambda layout, _: len(layout.network) == 28 and len(atlas_of(layout).groups()) == 3)
        theta = ask(page, "[...probe.layout().theta]")
    expect(page.get_by_role("alert")).to_contain_text("will come back by itself")
    with served(**options) as server:
        for _ in range(2):
            expect(page.get_by_role("alert")).to_have_count(0)
            until_size(page, 28)
            on_map(page)
            assert ask(page, "[...probe.layout().theta]") == theta
            texts = {text.text for text in ElementTree.parse(export(page, "Figure (SVG)")).findall(".//{*}text")}
            assert (
                AWKWARD in texts and AWKWARD in ask(page, WRITTEN) and page.locator("b", has_text="=$x$").count() == 0
            )
            rows = export(page, re.compile("^Groups")).read_text(encoding="utf-8").splitlines()
            assert [row[3] for row in csv.reader(rows[1:])] == ["14", "7", "7"]
            page.reload()
        expect(page.get_by_role("combobox", name="Network")).to_have_value("caves")
        choose(page, "Network", "other")
        until_size(page, 6)
        page.goto(f"{server.url}?example=karate")
        until_size(page, 34)
        page.once("dialog", lambda dialog: dialog.accept())
        press(page, "Forget…")
        expect(page.get_by_role("button", name="Forget…")).to_be_hidden()
        page.goto(server.url)
        finished(page)
        assert ask(page, "probe.size") == 115
        assert "Traceback" not in server.log.read_text(encoding="utf-8")


def test_a_browser_that_refuses_storage_is_told_before_a_file_is_used(new_page, server, written):
    page = new_page("about:blank")
    page.add_init_script("indexedDB.open = () => { throw new DOMException('refused'); }")
    page.goto(server.url)
    upload(page, written("mine.csv", "a,b\nb,c\n"))
    expect(page.get_by_role("dialog")).to_contain_text("This browser refuses storage")


def test_two_tabs_never_overwrite_each_other_and_both_hear_of_forgetting(new_page, server):
    def titled(page, title):
        page.get_by_text("More", exact=True).click()
        page.get_by_label("Title", exact=True).fill(title)
        page.keyboard.press("Enter")
        kept(page, lambda _, view: view.title == title)

    first = new_page(f"{server.url}?example=karate&swap_rounds=0&settle_rounds=0")
    titled(first, "Both")
    second = new_page(server.url, beside=first)
    expect(second.locator(".corner.top")).to_have_text("Both")
    first.get_by_text("More", exact=True).click()
    titled(first, "First")
    titled(second, "Second")
    expect(second.get_by_role("combobox", name="Network")).to_have_value("Karate club, edited (2)")
    for page, title in ((first, "First"), (second, "Second")):
        page.reload()
        expect(page.locator(".corner.top")).to_have_text(title)
    first.once("dialog", lambda dialog: dialog.accept())
    press(first, "Forget…")
    expect(second.get_by_text("Not kept")).to_be_visible()
