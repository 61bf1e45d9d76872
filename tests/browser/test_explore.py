"""The Explore page of the real server."""

import re
from xml.etree import ElementTree

import numpy as np
from playwright.sync_api import expect

import hypviz
from tests.browser.driving import ask, choose, drag, finished, node_pixel, on_map, until, until_shown
from tests.test_everyday import EVERYDAY

HOLD_MESSAGES = """() => {
    const send = WebSocket.prototype.send;
    window.held = [];
    WebSocket.prototype.send = function (message) { held.push({message, send: () => send.call(this, message)}); };
    window.release = () => { WebSocket.prototype.send = send; held.forEach((one) => one.send()); };
}"""
# Timers fire in order, however busy the machine is. This one outlasts REPORT_AFTER in `explore.js`.
AFTER_THE_VIEW_IS_REPORTED = "new Promise((resolve) => setTimeout(resolve, 200))"
THETA = "[...probe.layout().theta]"
NOTE_ROUNDS = """window.noted = [],
  probe.on("frame", () => noted.push([probe.layout().history.length - 1, probe.layout().theta.join()]))"""


def upload(page, *paths):
    page.get_by_role("button", name="Open…").click()
    for k, path in enumerate(paths):
        page.locator("input[type=file]").nth(k).set_input_files(path)


def export(page, title):
    page.get_by_role("button", name="Export").click()
    with page.expect_download() as download:
        page.get_by_role("menuitem", name=title).click()
    return download.value.path()


def test_football_converges_unasked_on_a_screen_that_needs_no_scrolling(new_page, server, layout):
    page = new_page(server.url, reduced_motion="no-preference")
    finished(page)
    expect(page.locator(".scores")).to_contain_text(f"{layout.history.log_loss[8]:,.0f}")
    # The rounds are watched in a replay: a busy machine would join the first showing late.
    ask(page, NOTE_ROUNDS)
    page.get_by_role("button", name="Replay").click()
    until(page, "noted.at(-1)?.[0] === 8")
    numbers, angles = zip(*ask(page, "noted"), strict=True)
    assert (list(numbers), len(set(angles))) == (list(range(9)), 9)
    finished(page)
    expect(page.locator(".scores")).to_contain_text("against ncMCE")
    for part in (page.get_by_text("Finished after"), page.get_by_text("Western Athletic"), page.locator(".replay")):
        expect(part).to_be_in_viewport(ratio=1)
    page.get_by_label("Replay the rounds").fill("0")
    until(page, "probe.layout().history.length === 1")
    assert ask(page, THETA) == hypviz.embed(layout.source, "ncmce").theta.tolist()


def test_a_slider_pins_its_value_for_this_visitor_alone_and_the_link_carries_it(new_page, server, layout):
    page, other = new_page(server.url), new_page(server.url)
    finished(page)
    thumb = page.get_by_role("slider", name="T, temperature").bounding_box()
    x, y = thumb["x"] + thumb["width"] / 2, thumb["y"] + thumb["height"] / 2
    # A slow browser falls behind the values that it is sent.
    page.context.new_cdp_session(page).send("Emulation.setCPUThrottlingRate", {"rate": 2})
    drag(page, (x, y), (x - 50, y))
    expect(page.get_by_role("checkbox", name="fit T")).not_to_be_checked()
    T = float(page.get_by_role("slider", name="T, temperature").input_value())
    until_shown(page, hypviz.embed(layout.source, T=T))
    assert ask(page, "probe.layout().T") == T
    finished(other)
    assert ask(other, THETA) == layout.theta.tolist()
    expect(page).to_have_url(re.compile(f"T={T}"))
    other.goto(page.url)
    finished(other)
    assert ask(other, THETA) == ask(page, THETA)


def test_stop_keeps_the_result_and_another_network_replaces_it(new_page, server):
    page = new_page(f"{server.url}?swap_rounds=100")
    until(page, "probe.layout().history.length > 3")
    page.get_by_role("button", name="Stop").click()
    stopped = page.get_by_text("Stopped at round").inner_text()
    assert f"round {ask(page, 'probe.layout().history.length - 1')} of 103" in stopped
    expect(page.get_by_role("combobox", name="Rank by")).to_be_hidden()
    choose(page, "Network", "C. elegans neurons")
    expect(page.locator(".legend")).to_contain_text("community")
    expect(page.get_by_role("combobox", name="Rank by")).to_be_visible()


def test_a_csv_with_metadata_is_embedded_and_leaves_as_a_figure_and_a_workspace(new_page, server, written):
    links = written("<b>mine.csv", "from;to\n" + "".join(f"n{i};n{(i + j) % 12}\n" for i in range(12) for j in (1, 2)))
    nodes = written("nodes.csv", "id,team\n" + "".join(f"n{i},<i>{i // 6}</i>\n" for i in range(13)))
    page = new_page(server.url)
    upload(page, links, nodes)
    expect(page.get_by_text("1 row matched no node: “n12”.")).to_be_visible()
    page.get_by_role("button", name="Use this network").click()
    expect(page.locator(".legend")).to_contain_text("<i>1</i>")
    on_map(page)
    page.get_by_role("button", name="Disk", exact=True).click()
    page.get_by_label("View", exact=True).select_option("poincare")
    until(page, "!probe.isMoving()")
    page.evaluate(AFTER_THE_VIEW_IS_REPORTED)
    text = " ".join(ElementTree.parse(export(page, "Figure (SVG)")).getroot().itertext())
    assert "<i>0</i>" in text
    assert "Poincaré disk" in text
    assert "community_name" in export(page, "Coordinates").read_text(encoding="utf-8").partition("\n")[0]
    expect(page.get_by_role("button", name="Export")).to_be_focused()
    expect(page.get_by_role("button", name="Run")).to_be_in_viewport(ratio=1)
    workspace = written("work.hypviz", export(page, "Workspace").read_bytes())
    assert np.array_equal(hypviz.load(workspace).theta, hypviz.embed(hypviz.read(links), start="communities").theta)
    again = new_page(server.url)
    upload(again, workspace)
    again.get_by_role("button", name="Use this network").click()
    expect(again.get_by_label("View", exact=True)).to_have_value("poincare")
    assert ask(again, THETA) == ask(page, THETA)


def test_a_broken_file_is_explained_and_can_be_corrected(new_page, server, written):
    page = new_page(server.url)
    upload(page, written("mine.csv", "from,to,via\na,a,x\nb,b,y\nx,x,a\n"))
    expect(page.get_by_role("alert")).to_contain_text("mine.csv: the file has no links")
    expect(page.get_by_role("button", name="Use this network")).to_be_disabled()
    assert ask(page, "probe.size") == 115
    choose(page, "Column 1", "from")
    choose(page, "Column 3", "to")
    expect(page.get_by_text("4 nodes, 2 links, undirected")).to_be_visible()


def test_close_readings_are_a_choice_with_a_preview(new_page, server):
    page = new_page(server.url)
    upload(page, EVERYDAY / "even-neighbours.csv")
    expect(page.get_by_text("6 nodes, 6 links: ann – bob, ann – cy")).to_be_visible()
    page.get_by_role("button", name="Each row is a node and its neighbours").click()
    expect(page.get_by_text("6 nodes, 6 links, undirected")).to_be_visible()
    page.locator("input[type=file]").first.set_input_files(EVERYDAY / "full-matrix.csv")
    page.get_by_role("button", name="Only the pairs with").click()
    expect(page.get_by_text("5 nodes, 5 links, undirected, weighted")).to_be_visible()  # The field is then made anew.
    expect(page.get_by_label("Least weight")).not_to_be_empty()
    page.get_by_label("Least weight").fill("0.45")
    expect(page.get_by_text("5 nodes, 3 links, undirected, weighted")).to_be_visible()
    expect(page.get_by_role("button", name="Use this network")).to_be_in_viewport()


def test_the_filter_counts_what_remains_and_widths_show_weights(new_page, server):
    page, whole = new_page(f"{server.url}?example=lesmis&method=ncmce"), hypviz.example("lesmis")
    expect(page.get_by_text("and this layout counts them all alike")).to_be_visible()
    page.get_by_role("button", name="Filter…").click()
    page.get_by_label("Least weight").fill("3")
    expect(page.get_by_text(f"{(whole.weights >= 3).sum()} of 254 links remain")).to_be_visible()
    page.get_by_label("Least weight").fill("")
    page.get_by_text("Only the backbone").click()
    expect(page.get_by_text(f"{(kept := len(whole.backbone().edges))} of 254 links remain")).to_be_visible()
    page.get_by_role("button", name="Use this part").click()
    expect(page.get_by_text(f"77 nodes · {kept} links")).to_be_visible()
    expect(page.get_by_label("Use the weights")).to_be_checked()
    expect(page.locator(".flow-key").first).to_contain_text("weight")
    page.locator(".explorer").get_by_text("More").first.click()
    page.get_by_label("Widths show weights").uncheck()
    expect(page.get_by_text("Flows between groups", exact=True)).to_be_visible()


def test_a_40_mb_file_can_be_uploaded(new_page, server, written):
    rows = "".join(f"{i},{(i + 1) % 40_000},{'x' * 1040}\n" for i in range(40_000))
    page = new_page(server.url)
    upload(page, written("big.csv", "source,target,remark\n" + rows))
    expect(page.get_by_text("40,000 nodes, 40,000 links")).to_be_visible()


def test_the_loopback_address_works_as_well_as_its_name(new_page, server):
    page = new_page(server.url.replace("localhost", "127.0.0.1"))
    assert ask(page, "probe.size") == 115


def test_a_link_cannot_name_a_path(new_page, server, written):
    page = new_page(f"{server.url}?example={written('private.csv', 'a,b')}")
    finished(page)
    expect(page.get_by_role("alert")).to_contain_text("The link was not followed")
    assert ask(page, "probe.network().name") == "Football"


def test_a_late_answer_does_not_undo_a_newer_choice(new_page, server):
    page = new_page(f"{server.url}?example=karate&swap_rounds=1&settle_rounds=0")
    finished(page)
    page.evaluate(HOLD_MESSAGES)
    choose(page, "Method", "Routing")
    of_first_choice = page.wait_for_function(
        "held.some(({message}) => /Routing/.test(message)) && held.length"
    ).json_value()
    choose(page, "Method", "HyperMap")
    page.evaluate("(count) => held.splice(0, count).forEach((one) => one.send())", of_first_choice)
    expect(page.get_by_role("slider", name="Effort")).to_be_visible()  # The server has answered the first choice alone.
    assert page.get_by_role("combobox", name="Method").input_value() == "HyperMap"
    page.evaluate("release()")
    until(page, "probe.layout().method.startsWith('HyperMap')")


def test_a_hammered_page_ends_in_the_picture_that_its_controls_describe(new_page, server, written):
    page = new_page(f"{server.url}?example=polblogs&swap_rounds=20")
    run, stop = (page.get_by_role("button", name=name) for name in ("Run", "Stop"))
    until(page, "probe.layout().history.length > 1")
    page.get_by_role("slider", name="T, temperature").press("PageDown")
    choose(page, "Network", "The Internet")
    choose(page, "Method", "Routing")
    run.click()
    upload(page, written("broken.gml", "graph [ node [ id"))
    expect(page.get_by_role("alert")).to_contain_text("broken.gml")
    page.get_by_role("button", name="Cancel").click()
    stop.click()
    run.click()
    choose(page, "Method", "Optimised ncMCE")
    choose(page, "Network", "Dolphins")
    for name in ("Swapping rounds", "q, angles"):
        page.get_by_role("slider", name=name).press("Home")
    run.click()
    page.get_by_text("Finished after round 3").wait_for()
    expect(page).to_have_url(f"{server.url}?example=dolphins&q=1&swap_rounds=0&start=communities")
    until_shown(page, hypviz.embed(hypviz.example("dolphins"), q=1, swap_rounds=0, start="communities"))
    expect(page.locator(".stale")).to_have_count(0)
    expect(page.get_by_role("alert")).to_have_count(0)
    expect(stop).to_be_disabled()


def test_a_tree_is_walked_by_double_clicks_with_the_way_ahead_named(new_page, server):
    page = new_page(f"{server.url}?example=mammals")
    finished(page)
    for node, ahead in (("mammal", "marsupial"), ("carnivore", "feline"), ("canine", "wolf"), ("dog", "poodle")):
        page.mouse.dblclick(*node_pixel(page, node))
        until(page, f"probe.dots().r[probe.network().labels.indexOf('{node}')] < 1e-3 && !probe.isMoving()")
        is_named = f"probe.texts().some(({{node}}) => probe.network().labels[node] === '{ahead}')"
        until(page, f"probe.lit() === null && {is_named}")
