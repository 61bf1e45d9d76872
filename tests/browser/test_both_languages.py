"""What depends on the viewpoint exists in Python, for figures, and in JavaScript. One page holds the two together."""

import numpy as np
import pytest

import hypviz
from hypviz import geometry
from hypviz.plot import placement
from hypviz.plot.bundle import SCRIPTS, bundle
from hypviz.plot.lettering import rim_names
from hypviz.plot.map.links import crossing_curves, inner_curves
from hypviz.plot.scene import Scene
from hypviz.plot.stored_view import view_from_json
from hypviz.plot.trees import outwards_from_the_middle
from hypviz.plot.view import Camera
from tests.browser.driving import ask, at_rest


@pytest.fixture
def page(new_page, layout, tmp_path):
    layout.save(tmp_path / "page.html")
    return new_page((tmp_path / "page.html").as_uri())


def test_the_javascript_geometry_agrees_with_pythons(page):
    r1, t1, r2, t2, s = np.random.default_rng(0).uniform(0, [12, 7, 12, 7, 1], (300, 5)).T
    script = f"""(rows) => {{ const g = {bundle(SCRIPTS / "geometry.js")}, out = new Float64Array(2);
      return rows.map(([r1, t1, r2, t2, s]) => [
        g.distance([r1, t1], [r2, t2]), ...g.recentre([r1, t1], [r2, t2]), ...g.between([r1, t1], [r2, t2], s),
        ...["native", "poincare", "klein", "half-plane"].flatMap((name) => {{
          g.project(name, Math.sinh(r1) * Math.cos(t1), Math.sinh(r1) * Math.sin(t1), Math.cosh(r1), out);
          return [...out];
        }})]); }}"""
    got = np.array(page.evaluate(script, np.column_stack([r1, t1, r2, t2, s]).tolist())).T
    assert got[0] == pytest.approx(geometry.distance(r1, t1, r2, t2))
    assert geometry.distance(*got[1:3], *geometry.recentre(r1, t1, r2, t2)).max() < 1e-4
    assert geometry.distance(*got[3:5], *geometry.geodesic(r1, t1, r2, t2, s)).max() < 1e-4
    assert got[5:] == pytest.approx(np.vstack([geometry.project(r1, t1, name) for name in geometry.PROJECTIONS]))


@pytest.mark.parametrize("projection", geometry.PROJECTIONS)
def test_a_figure_puts_nodes_where_the_screen_has_them(page, layout, projection):
    ask(page, "probe.change({projection: argument, spread: 0.4, radius_scale: 0.3})", projection)
    for key in ("ArrowLeft", "ArrowUp", "ArrowUp", "[", "+"):
        page.locator("canvas").press(key)
    at_rest(page)
    view, x, y, box = ask(page, "[probe.view(), [...probe.dots().x], [...probe.dots().y], probe.screen().box]")
    camera = Camera(view_from_json(view, layout.network.nodes), layout.r, layout.theta)
    on_screen = np.column_stack([np.array(x) - box["x"], box["y"] - np.array(y)]) / box["radius"]
    assert (view["zoom"], view["centre_r"] > 0) == (1.5, True)
    assert camera.page(camera.r, camera.theta) == pytest.approx(on_screen, abs=1e-6)


@pytest.mark.parametrize("outwards", [True, False])
def test_both_languages_place_the_same_names_and_curves(page, outwards):
    chance = np.random.default_rng(outwards)
    spots = chance.uniform([0, 0, 1, 20], [600, 600, 8, 90], (400, 4)).tolist()
    candidates = [placement.Candidate(node, *spot) for node, spot in enumerate(spots)]
    frame, corner = placement.Box(0, 0, 600, 560), placement.Box(100, 100, 220, 160)
    region = placement.Region(frame, 300, 300, 90, 290, [corner])
    script = f"([one, ...rest]) => {bundle(SCRIPTS / 'drawing/placement.js')}.placeLabels(one, 13, 90, ...rest)"
    as_json = region._asdict() | {"frame": frame._asdict(), "obstacles": [corner._asdict()]}
    theirs = page.evaluate(script, [[one._asdict() for one in candidates], as_json, outwards])
    ours = placement.place_labels(candidates, 13, 90, region, outwards)
    assert len(ours) > 60 and any(label.has_leader for label in ours)
    assert [(label["node"], tuple(label["box"].values()), label["hasLeader"]) for label in theirs] == ours
    radii, angles = chance.uniform(0.45, 0.9, (20, 2)), chance.uniform(0, 7, (20, 2))
    script = f"""(rows) => rows.map(([r1, r2, a, b]) => {{
      const points = [], curves = {bundle(SCRIPTS / "drawing/map_curves.js")};
      curves.innerCurve(r1, a, r2, b, 0.4, 9, (x, y) => points.push([x, y]));
      curves.crossingCurve(r1, a, r2, b, 9, (x, y) => points.push([x, y]));
      return points; }})"""
    curves = np.hstack([inner_curves(radii, angles, 0.4, 9), crossing_curves(radii, angles, 9)])
    assert page.evaluate(script, np.hstack([radii, angles]).tolist()) == pytest.approx(curves)


def test_the_same_groups_are_named_at_the_same_angles_on_the_rim(page, layout):
    ask(page, "probe.change({centre_r: 1, centre_theta: 2, spread: 0.3})")
    at_rest(page)
    view, written, edge = ask(page, "[probe.view(), probe.texts(), probe.screen().edge]")
    corners = {one["text"]: np.array(one["corners"]) - [edge["x"], edge["y"]] for one in written if one["node"] is None}
    colour = Scene(layout).attributes["conference"]

    def angle_of(group):
        if (box := corners.get(colour.groups[group])) is None:
            return 1.0  # It has no room in the browser, and is given none here.
        return (np.hypot(*(box[1] - box[0])) + 8) / np.hypot(*box.mean(axis=0))

    theta = Camera(view_from_json(view, layout.network.nodes), layout.r, layout.theta).theta
    ours = {colour.groups[group]: np.exp(1j * angle) for group, angle in rim_names(colour, theta, angle_of)}
    theirs = {name: np.exp(-1j * np.arctan2(*box.mean(axis=0)[::-1])) for name, box in corners.items()}
    assert len(theirs) >= 8
    assert ours == pytest.approx(theirs, abs=1e-3)


def test_a_trees_nodes_are_named_in_the_same_order(page):
    tree = hypviz.read([(node, (node - 1) // 3) for node in range(1, 60)])
    seen_r = np.random.default_rng(0).random(60)
    script = f"""([links, r]) => {{
      const neighbours = (node) => links.filter((ends) => ends.includes(node)).map(([i, j]) => i + j - node);
      const trees = {bundle(SCRIPTS / "state/trees.js")};
      return [...trees.outwardsFromTheMiddle({{neighbours}}, Float64Array.from(r))]; }}"""
    theirs = page.evaluate(script, [tree.edges.tolist(), seen_r.tolist()])
    assert theirs == outwards_from_the_middle(tree, seen_r).tolist()
