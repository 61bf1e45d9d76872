"""The interactive disk, in an exported page. The dashboard runs the same code."""

import csv
from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from playwright.sync_api import expect

import hypviz
from hypviz import geometry
from hypviz.plot.bundle import SCRIPTS, bundle
from hypviz.scores.separation import arc_separation
from tests import plain
from tests.browser.driving import ask, at_rest, drag, find, node_pixel, until

SEEN = "[[...probe.dots().r], [...probe.dots().theta]]"
LIT = "probe.lit().map((node) => probe.network().labels[node])"


@pytest.fixture
def page(new_page, layout, tmp_path):
    layout.save(tmp_path / "page.html")
    return new_page((tmp_path / "page.html").as_uri(), reduced_motion="no-preference")


def test_drawn_links_are_geodesics(page, layout):
    at_rest(page)
    links = layout.network.edges[::5].tolist()
    for (i, j), corners in zip(links, ask(page, "argument.map(([i, j]) => probe.curve(i, j))", links), strict=True):
        a = (layout.r[i], layout.theta[i])
        b = (layout.r[j], layout.theta[j])
        (r, theta) = np.array(corners).T
        assert (np.diff(geometry.distance(*a, r, theta)) > 0).all()
        assert geometry.distance(*a, r, theta) + geometry.distance(r, theta, *b) == pytest.approx(
            geometry.distance(*a, *b)
        )


@pytest.mark.parametrize("projection", geometry.PROJECTIONS)
def test_distances_survive_a_drag(page, layout, projection):
    page.get_by_label("View", exact=True).select_option(projection)
    at_rest(page)
    drag(page, (520, 380), (640, 300), (600, 500))
    at_rest(page)
    r, theta = map(np.array, ask(page, SEEN))
    assert np.abs(r - layout.r).max() > 0.3
    assert plain.distances(r, theta) == pytest.approx(plain.distances(layout.r, layout.theta), abs=1e-6)
    assert ask(page, "[...probe.layout().theta]") == layout.theta.tolist()


def test_a_dragged_node_stays_under_the_pointer(page):
    page.mouse.move(*node_pixel(page, "Notre Dame"))
    page.mouse.down()
    page.mouse.move(600, 300, steps=20)
    assert node_pixel(page, "Notre Dame") == pytest.approx((600, 300), abs=1)


def test_a_double_click_centres_a_node_and_reset_undoes_it(page, layout):
    node = layout.network.labels.index("Notre Dame")
    page.mouse.dblclick(*node_pixel(page, "Notre Dame"))
    at_rest(page)
    assert ask(page, SEEN)[0] == pytest.approx(plain.distances(layout.r, layout.theta)[node], abs=1e-6)
    page.get_by_label("Reset the view").click()
    at_rest(page)
    assert np.array(ask(page, SEEN)) == pytest.approx(np.array([layout.r, layout.theta]))


def test_search_selects_and_lights_the_neighbours(page, layout):
    find(page, "notre")
    labels = layout.network.labels
    neighbours = plain.graph_of(layout.network)[labels.index("Notre Dame")]
    assert set(ask(page, LIT)) == {"Notre Dame", *(labels[node] for node in neighbours)}
    expect(page.locator(".details")).to_contain_text("Independents")


def test_the_legend_isolates_a_group_and_states_the_separation(page, layout):
    page.get_by_role("button", name="Big Ten").click()
    assert ask(page, LIT) == layout.to_frame().query("conference == 'Big Ten'").label.tolist()
    separation = arc_separation(layout.theta, layout.network.attributes.conference.factorize()[0])
    expect(page.locator(".legend h3 small")).to_have_text(f"separation {separation:.2f}")
    expect(page.locator(".fit")).to_contain_text(f"ASI of conference: {layout.scores()['asi']:.2f}")


def test_labels_never_collide_and_zoom_brings_more(page):
    page.get_by_label("Colour by").select_option("loss")
    page.get_by_label("Spread piled nodes").fill("1")
    counts = []
    for _ in range(2):
        at_rest(page)
        boxes = ask(page, "probe.texts().map(({corners}) => corners)")
        counts.append(len(boxes))
        assert not any(plain.overlap(a, b) for a, b in combinations(boxes, 2))
        page.get_by_label("Zoom in").click()
    assert 10 <= counts[0] < counts[1]


def test_the_route_shown_is_the_librarys(page, layout):
    routes = [layout.route("Iowa", label) for label in layout.network.labels]
    names = dict(zip(layout.network.nodes, layout.network.labels, strict=True))
    page.get_by_role("button", name="Route").click()
    for arrived, verdict in ((True, "Arrived in"), (False, "Stuck at")):
        route = max((route for route in routes if route.arrived == arrived), key=lambda route: len(route.greedy))
        find(page, "Iowa")
        find(page, names[route.shortest[-1]])
        expect(page.locator(".hops span")).to_have_text([names[node] for node in route.greedy])
        expect(page.locator(".verdict")).to_contain_text(verdict)
        assert ask(page, "probe.selection().route.shortest.length") == len(route.shortest)


def test_the_lasso_gives_a_sortable_downloadable_linked_table(page, layout):
    at_rest(page)
    box = ask(page, "probe.screen().box")
    x, y = box["x"], box["y"] + page.locator("canvas").bounding_box()["y"]
    page.get_by_role("button", name="Lasso").click()
    drag(page, (x, y), (x + 500, y), (x + 500, 50), (x, 50))
    quadrant = layout.to_frame().query(f"theta < {np.pi / 2}")
    page.get_by_role("button", name="theta").click()
    expect(page.locator("tbody button:visible")).to_have_text(quadrant.sort_values("theta").label.tolist())
    page.locator("tbody button:visible").first.click()
    assert ask(page, "probe.view().selected") == quadrant.theta.idxmin()
    find(page, quadrant.label.iloc[3])
    expect(page.locator("tr[aria-selected=true] button")).to_have_text(quadrant.label.iloc[3])
    with page.expect_download() as download:
        page.get_by_role("button", name="Download CSV").click()
    rows = list(csv.DictReader(download.value.path().read_text(encoding="utf-8").splitlines()))
    assert {row["node"]: float(row["r"]) for row in rows} == dict(zip(quadrant.node, quadrant.r, strict=True))


def test_the_fit_check_lists_the_librarys_missing_links(page, layout):
    page.get_by_text("Check the fit").click()
    page.locator(".pairs button", has_text="–").first.click()
    best = layout.missing_links(1).iloc[0]
    assert ask(page, "probe.selection().nodes") == [
        layout.network.nodes.index(best[end]) for end in ("first", "second")
    ]


def test_the_fit_check_cautions_only_about_a_random_network(new_page, layout, tmp_path):
    for cautions, shown in enumerate([layout, hypviz.embed(nx.gnm_random_graph(200, 800, seed=1))]):
        shown.save(path := tmp_path / f"{cautions}.html")
        page = new_page(path.as_uri())
        page.get_by_text("Check the fit").click()
        expect(page.get_by_text("with the links shuffled")).to_be_visible()
        expect(page.get_by_text("Chance gives about as much")).to_have_count(cautions)


def test_every_control_has_a_name(page):
    page.get_by_text("More", exact=True).click()
    nameless = "(all) => all.filter((c) => !c.ariaLabel && !c.labels?.length && !c.textContent).length"
    assert page.locator("button, input, select, canvas").count() > 25
    assert page.locator("button, input, select, canvas").evaluate_all(nameless) == 0


def test_markup_in_names_stays_text_in_a_notebooks_frame(new_page, tmp_path):
    name = '</script><img src=x onerror="throw 1">'
    graph = nx.cycle_graph([name, "b", "c", "d"])
    nx.set_node_attributes(graph, {name: name, "b": name, "c": "x", "d": "x"}, name)
    (tmp_path / "cell.html").write_text(hypviz.embed(graph)._repr_html_(), encoding="utf-8")
    page = new_page((tmp_path / "cell.html").as_uri())
    frame = page.frames[1]
    until(frame, "probe.screen().box.radius > 1")
    page.mouse.move(*node_pixel(frame, name))
    expect(frame.get_by_role("tooltip")).to_contain_text(f"{name}: {name}")
    assert frame.locator("img").count() == 0


@pytest.fixture
def large_page(new_page, tmp_path):
    hypviz.generate(n=16_000).save(tmp_path / "large.html")
    return new_page((tmp_path / "large.html").as_uri())


def test_a_large_network_has_all_its_links_at_rest_and_a_part_of_its_nodes_while_it_moves(large_page):
    page, placed = large_page, "probe.dots().x.filter(Number.isFinite).length"
    last = "[probe.dots().x[15999], probe.dots().y[15999]]"
    until(page, "probe.links().shaded === 31997")
    expect(page.locator(".caption")).to_contain_text("Links are shaded by their density")
    moving = f"""new Promise((done) => {{
      probe.on("paint", () => done([{placed}, {last}]));
      probe.change({{selected: 15999, rotation: 1}}); }})"""
    count, pixel = ask(page, moving)
    until(page, f"probe.links().shaded === 31997 && {placed} === 16000")
    assert 5000 <= count < 16_000
    assert pixel == pytest.approx(ask(page, last), abs=0.5)


def test_the_density_picture_is_darker_where_more_links_pass_and_mixes_their_colours(page):
    script = f"""() => new Promise((done) => {{
      const lines = [[-50, 5, 150, 5], [0, 10, 99, 10], [20, -1e5, 20, 1e5]];
      const plane = {{camera: {{box: {{x: 50, y: 10}}}}, redraw: () => {{
        const at = (x, y) => [...density.image.getContext("2d").getImageData(x, y, 1, 1).data];
        done([at(60, 5), at(60, 10), at(20, 15), at(20, 5), at(60, 15)]); }}}};
      const density = new ({bundle(SCRIPTS / "drawing/density.js")}.LinkDensity)(plane);
      const bundle = (line, count, colour) => ({{ends: Array(2 * count).fill(line), colour, weight: 1}});
      const bundles = [bundle(0, 100, "red"), bundle(1, 10, "red"), bundle(2, 100, "blue")];
      density.request([1], () => bundles, (path) => (k) => {{
        path.moveTo(lines[k][0], lines[k][1]);
        path.lineTo(lines[k][2], lines[k][3]); }}); }})"""
    many, few, blue, crossing, empty = page.evaluate(script)
    assert (many[:3], blue[:3], empty) == ([255, 0, 0], [0, 0, 255], [0, 0, 0, 0])
    assert few[3] / many[3] == pytest.approx(np.log(11) / np.log(101), abs=0.01)
    assert crossing[:3] == pytest.approx([127, 0, 127], abs=2)
