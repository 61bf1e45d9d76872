"""The map in the browser: in an exported page, and on the Explore page."""

import re
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from playwright.sync_api import expect

import hypviz
from tests import plain
from tests.browser.driving import ask, at_rest, choose, drag, find, finished, node_pixel, on_map, until
from tests.test_map import NETWORKS

ON_PAGE = """(({canvas, edge}, [x, y]) => { const {left, top} = canvas.getBoundingClientRect();
  return [left + edge.x + edge.radius * x, top + edge.y - edge.radius * y]; })(probe.screen(), argument)"""


@pytest.fixture
def opened(new_page, tmp_path):
    def open_map(layout, **look):
        layout.save(tmp_path / "page.html", **{"style": "map"} | look)
        page = new_page((tmp_path / "page.html").as_uri(), reduced_motion="no-preference")
        at_rest(page)
        return page

    return open_map


def legible_names(page):
    """The nodes that are named, having checked all the text on the map."""
    at_rest(page)
    written, box, edge = ask(page, "[probe.texts(), probe.screen().box, probe.screen().edge]")
    rings = ask(page, "probe.map().record.rings")
    inner, outer = (
        edge["radius"] * rings["names_end"] + box["radius"] * (ring - rings["names_end"])
        for ring in (rings["subgroups"][0], rings["arcs"][1])
    )
    assert [
        (a["text"], b["text"]) for a, b in combinations(written, 2) if plain.overlap(a["corners"], b["corners"])
    ] == []
    for text in written:
        corners = np.array(text["corners"])
        outline = np.linspace(corners, np.roll(corners, 1, axis=0), 30).reshape(-1, 2) - [edge["x"], edge["y"]]
        assert text["size"] >= 9
        assert (corners >= 0).all() and (corners <= [2 * box["x"], 2 * box["y"]]).all()
        assert np.hypot(*outline.T).max() < inner or np.hypot(*outline.T).min() > outer, text["text"]
    return {text["node"] for text in written} - {None}


def every_arc_is_named(page):
    arcs, written = ask(page, "[probe.map().record.arcs, probe.texts()]")
    lines = [line for arc in arcs for line in arc["label"]["lines"]]
    expect(page.locator(".numbered button")).to_have_count(sum(arc["label"]["is_number"] for arc in arcs))
    return lines == [text["text"] for text in written if text["node"] is None]


@pytest.mark.parametrize(("example", "count"), [("football", 115), ("polbooks", 105)])
def test_one_click_names_every_node_on_a_laptop(new_page, server, example, count):
    page = new_page(f"{server.url}?example={example}")
    finished(page)
    theta = ask(page, "[...probe.layout().theta]")
    page.get_by_role("button", name="Map", exact=True).click()
    on_map(page)
    assert len(legible_names(page)) == count
    assert every_arc_is_named(page)
    assert ask(page, "[...probe.layout().theta]") == theta
    expect(page.locator(".caption")).to_contain_text("Not to scale")
    expect(page).to_have_url(re.compile("style=map"))


@pytest.mark.parametrize("name", ["netscience", "polblogs", "42 departments"])
def test_hubs_are_named_and_zooming_names_others(opened, name):
    layout = hypviz.embed(NETWORKS[name](), start="communities")
    page = opened(layout, arcs="department" if "department" in layout.network.attributes else None)
    before = legible_names(page)
    assert len(before) >= 30
    assert every_arc_is_named(page)
    page.get_by_label("Zoom in").click()
    assert len(legible_names(page)) > len(before)


def test_every_team_is_still_named_under_a_browsers_own_toolbars(new_page, server):
    page = new_page(f"{server.url}?style=map&swap_rounds=1&settle_rounds=0")
    page.set_viewport_size({"width": 1366, "height": 650})
    on_map(page)
    assert len(legible_names(page)) == 115
    assert len(set(ask(page, "probe.texts().map(({text}) => text)"))) >= 115


def test_the_zoom_button_goes_towards_the_nodes_and_their_group_stays_named(opened):
    page = opened(hypviz.embed(NETWORKS["netscience"](), start="communities"))
    for _ in range(5):
        page.get_by_label("Zoom in").click()
        assert len(legible_names(page)) >= 5
        assert ask(page, "probe.texts().some(({node}) => node === null)")


def test_a_small_window_has_fewer_names_but_none_too_small(opened, layout):
    page = opened(layout)
    page.set_viewport_size({"width": 1000, "height": 480})
    until(page, "probe.screen().box.radius < 200")
    assert 115 / 3 < len(legible_names(page)) < 115


def test_the_switch_moves_nodes_by_steps_to_where_the_figure_has_them(opened, layout):
    page = opened(layout, style="disk", rotation=0.7)
    shares = """new Promise((done) => { const seen = []; let now = performance.now();
      // A clock of the test's own, so that a busy machine skips no step.
      const frame = requestAnimationFrame; window.requestAnimationFrame = (step) => frame(() => step(now += 100));
      probe.on("paint", () => seen.push(probe.map().share) && probe.map().share === 1 && done(seen));
      probe.change({style: "map"}); })"""
    seen = ask(page, shares)
    assert seen == sorted(seen)
    assert len({share for share in seen if 0 < share < 1}) >= 5
    x, y, edge = ask(page, "[[...probe.dots().x], [...probe.dots().y], probe.screen().edge]")
    on_screen = np.column_stack([np.array(x) - edge["x"], edge["y"] - np.array(y)]) / edge["radius"]
    assert layout.plot(style="map", rotation=0.7).table[["x", "y"]].to_numpy() == pytest.approx(on_screen, abs=1e-6)


def test_hovering_shows_the_links_behind_a_node_a_flow_and_the_members_of_an_arc(opened, layout):
    page, graph, labels = opened(layout, arcs="conference"), plain.graph_of(layout.network), layout.network.labels
    hovered = "probe.links().hovered"
    page.mouse.move(*node_pixel(page, "Iowa"))
    expect(page.get_by_role("tooltip")).to_contain_text("Big Ten")
    assert sorted(ask(page, hovered)[1::2]) == sorted(graph[labels.index("Iowa")])
    record = ask(page, "probe.map().record")
    flow, conference = record["flows"]["drawn"][-1], layout.network.attributes.conference
    page.mouse.move(*ask(page, ON_PAGE, (0.98 * np.array(flow["curve"][0])).tolist()))
    names = [record["arcs"][flow[end]]["name"] for end in ("first", "second")]
    expect(page.get_by_role("tooltip")).to_contain_text(f"{names[0]} – {names[1]}{flow['links']} links")
    between = nx.edge_boundary(graph, *(np.flatnonzero(conference == name).tolist() for name in names))
    assert sorted(np.reshape(ask(page, hovered), (-1, 2)).tolist()) == sorted(map(list, between))
    angle = next((arc["start"] + arc["end"]) / 2 for arc in record["arcs"] if arc["name"] == "Big Ten")
    page.mouse.click(*ask(page, ON_PAGE, [np.cos(angle), np.sin(angle)]))
    assert sorted(page.locator(".members button").all_inner_texts()) == sorted(
        np.array(labels)[conference == "Big Ten"]
    )


def test_a_shortened_name_is_whole_on_hover(opened):
    layout = hypviz.embed(NETWORKS["long names"](), start="communities")
    page = opened(layout)
    names = ask(page, "probe.texts().filter(({node}) => node !== null)")
    assert len({name["text"] for name in names}) == 130
    box = page.locator("canvas").bounding_box()
    page.mouse.move(*np.mean(names[0]["corners"], axis=0) + np.array([box["x"], box["y"]]))
    expect(page.get_by_role("tooltip").locator("strong")).to_have_text(layout.network.labels[names[0]["node"]])


def test_a_drag_turns_the_map_or_pans_it_when_magnified(opened, layout):
    page = opened(layout)
    drag(page, ask(page, ON_PAGE, [0.8, 0]), ask(page, ON_PAGE, [0, 0.8]))
    assert ask(page, "probe.view().rotation") == pytest.approx(np.pi / 2, abs=0.01)
    page.get_by_label("Zoom in").click()
    before = node_pixel(page, "Iowa")
    drag(page, (500, 400), (540, 370))
    assert np.subtract(node_pixel(page, "Iowa"), before) == pytest.approx([40, -30], abs=1)


def test_search_looks_in_attributes_and_any_can_be_the_names(opened):
    graph = nx.karate_club_graph()
    nx.set_node_attributes(
        graph, {node: f"{'JFK' if node == 5 else f'X{node}'}(lngx=-73.7)" for node in graph}, "tooltip"
    )
    page = opened(hypviz.embed(graph))
    find(page, "jfk")
    assert ask(page, "probe.view().selected") == 5
    page.get_by_text("More", exact=True).click()
    page.get_by_label("Names from").select_option("tooltip")
    on_map(page)
    assert "JFK(lngx=-73.7)" in ask(page, "probe.texts().map(({text}) => text)")


def test_every_one_of_42_groups_can_be_picked(opened):
    page = opened(hypviz.embed(NETWORKS["42 departments"](), start="communities"), style="disk")
    expect(page.locator(".legend .groups button")).to_have_count(42)
    page.get_by_role("button", name="Department of subject 41").click()
    assert ask(page, "probe.lit().length") == 20


def test_strays_are_marked_and_explained(opened, layout):
    page = opened(layout, style="disk", strays=True)
    assert "Tennessee" in ask(page, "probe.texts().map(({text}) => text)")
    for name, words in (("Tennessee", "Misplaced by the method"), ("Notre Dame", "no mistake")):
        find(page, name)
        expect(page.locator(".details")).to_contain_text(words)


def test_a_poor_layout_says_so_and_one_click_mends_it(new_page, server):
    page = new_page(f"{server.url}?example=netscience&swap_rounds=1&settle_rounds=0")
    expect(page.get_by_role("combobox", name="Start")).to_have_value("ncMCE, as in the paper")
    page.get_by_role("button", name="Start from communities").click()
    expect(page.get_by_role("combobox", name="Start")).to_have_value("Communities")
    until(page, "probe.layout().hasInsight && probe.layout().start === 'its start'")
    expect(page.get_by_text("This layout is poor")).to_have_count(0)
    expect(page).to_have_url(re.compile("start=communities"))


def test_the_server_sends_the_map_that_is_asked_for(new_page, server, layout):
    page = new_page(f"{server.url}?style=map")
    on_map(page)
    for option, by, level in (("by conference", "conference", None), ("2 groups found", None, 0)):
        page.get_by_label("Arcs").select_option(label=option)
        on_map(page)
        names = ask(page, "probe.map().record.arcs.map(({name}) => name)")
        assert sorted(names) == sorted(layout.atlas(by).groups(level).name)
    choose(page, "Network", "Dolphins")
    expect(page.get_by_role("combobox", name="Start")).to_have_value("Communities")


def test_the_list_of_groups_has_the_colours_and_the_letters_of_the_arcs(opened):
    graph = nx.ring_of_cliques(24, 4)
    nx.set_node_attributes(graph, {node: "odd" if node // 4 % 2 else "even" for node in graph}, "side")
    nx.set_node_attributes(graph, {node: f"The team with the number {node // 4}" for node in graph}, "team")
    page = opened(hypviz.embed(graph, start="communities"), arcs="team", colour="side")
    page.get_by_role("button", name="Groups", exact=True).click()
    expect(rows := page.locator(".counts tbody button")).to_have_count(24)
    listed = rows.evaluate_all(
        "(all) => all.map((row) => [row.title, row.firstChild.style.background, row.querySelector('b')?.textContent])"
    )
    sides = {(int(name.split()[-1]) % 2, colour) for name, colour, _ in listed}
    assert len(sides) == len({colour for _, colour in sides}) == 2
    arcs = ask(page, "probe.map().record.arcs")
    keys = {arc["name"]: arc["label"]["lines"][0] for arc in arcs if arc["label"]["is_number"]}
    assert keys and keys == {name: key for name, _, key in listed if key}
