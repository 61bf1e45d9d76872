"""What a picture says is true: names by their arcs, the view as it was seen, and colours and names that inform."""

import json
import random
import zipfile
from itertools import combinations, pairwise

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.colors import to_hex

import hypviz
from hypviz.api.picture import Picture
from hypviz.io.writing import OUTPUTS
from hypviz.plot import group_table
from hypviz.plot.channels import number_channel
from hypviz.plot.colours import GREY
from hypviz.plot.drawn_route import drawn_route
from hypviz.plot.map import measures
from hypviz.plot.map.angles import even_spacing, loose_spacing
from hypviz.plot.map.arc_names import arc_names
from hypviz.plot.scene import Scene
from hypviz.plot.view import View
from tests import plain
from tests.test_map import planted, text_corners


def newick(species):
    """A random binary tree, with names on its leaves alone."""
    parts, chance = [f"Species_{number}" for number in range(species)], random.Random(1)
    while len(parts) > 1:
        at = chance.randrange(len(parts) - 1)
        parts[at : at + 2] = [f"({parts[at]},{parts[at + 1]})"]
    return parts[0] + ";"


def short_arcs():
    """One value has half of the nodes, and 70 others have three each."""
    value = lambda node: f"Institute of subject {node // 3}" if node < 210 else "Elsewhere"  # noqa: E731
    return hypviz.embed(planted(6, 70, institute=value), "ncmce")


@given(
    st.lists(st.sampled_from([1, 1, 1, 2, 30, 5000]), min_size=2, max_size=measures.MOST_ARCS),
    st.sampled_from(["{}", "Institute of subject {}", "WW{}"]),
)
def test_every_name_stands_by_its_own_arc_and_a_long_arc_keeps_its_name(sizes, pattern):
    ring = np.repeat(np.arange(len(sizes)), sizes)
    is_crowded = len(ring) > measures.MOST_RADIAL_NAMES
    none = np.zeros(len(ring), bool)
    spacing = loose_spacing(ring, none, none, np.ones(len(ring))) if is_crowded else even_spacing(ring, none)
    ends = np.cumsum(spacing.own + spacing.before)[np.cumsum(sizes) - 1]
    starts = ends - np.bincount(ring, spacing.own)
    rings = measures.CROWDED if is_crowded else measures.rings(0, (0, 0), rim=1, name_lines=1)
    labels = arc_names([pattern.format(arc) for arc in range(len(sizes))], starts, ends, rings)
    for label, start, end in zip(labels, starts, ends, strict=True):
        assert start <= label.angle <= end
        assert not (label.is_number and end - start > 0.6)
    for one, other in pairwise(labels):
        along = [measures.ARC_NAME_SIZE if label.radial else label.width for label in (one, other)]
        assert (other.angle - one.angle) * rings.arc_names >= sum(along) / 2


def test_a_figure_of_many_short_arcs_has_all_its_text_apart_and_on_the_page():
    figure = short_arcs().plot(style="map", arcs="institute").figure
    texts = list(text_corners(figure))
    assert "Elsewhere" in dict(texts)
    assert [(a, b) for (a, one), (b, other) in combinations(texts, 2) if plain.overlap(one, other)] == []
    keys = [key.get_window_extent() for key in figure.legends]
    assert not any(one.overlaps(other) for one, other in combinations(keys, 2))
    assert all(figure.bbox.contains(*corner) for key in keys for corner in key.corners())


@pytest.mark.parametrize("style", ["disk", "map"])
def test_a_figure_has_the_route_and_the_marked_nodes(layout, style):
    nodes = layout.network.nodes
    route = layout.route(nodes[0], nodes[50])
    picture = Picture(layout, View(style=style, route=(nodes[0], nodes[50]), marked=nodes[1:3]))
    drawing = picture._drawn[1]
    assert {nodes[node] for node in np.flatnonzero(drawing.lit)} == {*route.greedy, *route.shortest}
    (hops,) = (lines.get_segments() for lines in drawing.axes.collections if lines.get_gid() == "greedy-route")
    places = picture.table.set_index("node").loc[list(route.greedy)]
    assert np.array([hop[0] for hop in hops] + [hops[-1][-1]]) == pytest.approx(places[["x", "y"]].to_numpy(), abs=1e-6)
    assert places.named.all()
    keyed = [text.get_text() for key in picture.figure.legends for text in key.get_texts()]
    assert f"shortest: {len(route.shortest) - 1} hops" in keyed
    marked = Picture(layout, View(style=style, route=(nodes[0], "gone"), marked=(*nodes[1:3], "gone")))
    assert np.flatnonzero(marked._drawn[1].lit).tolist() == [1, 2]
    assert "2 nodes marked" in marked.figure.texts[-1].get_text()


def test_a_figures_route_is_that_of_the_true_coordinates():
    layout = hypviz.embed(hypviz.example("netscience"), components="all")
    largest = hypviz.embed(hypviz.example("netscience"))
    nodes, scene = largest.network.nodes, Scene(layout)
    for start, end in zip(nodes[:60], nodes[::-1], strict=False):
        drawn = drawn_route(scene, layout, [layout.network.nodes.index(node) for node in (start, end)])
        assert [layout.network.nodes[k] for k in drawn.greedy.nodes] == list(largest.route(start, end).greedy)


def test_only_a_view_that_the_screen_cuts_takes_the_screens_shape(layout):
    whole, zoomed = (Picture(layout, View(zoom=zoom, half_width=2.2)) for zoom in (1, 2))
    assert (whole.figure.axes[0].get_xlim(), zoomed.figure.axes[0].get_xlim()) == ((-1.1, 1.1), (-2.2, 2.2))
    assert zoomed.figure.axes[0].bbox.size == pytest.approx([2, 1] * whole.figure.axes[0].bbox.size)
    assert zoomed.table.query("named").x.abs().max() > 1.1


def test_a_workspace_keeps_them_and_one_without_them_opens(layout, tmp_path):
    view = View(route=layout.network.nodes[:2], marked=layout.network.nodes[1:3], zoom=2, half_width=2)
    Picture(layout, view).save(tmp_path / "new.hypviz")
    assert hypviz.load(tmp_path / "new.hypviz")._view == view
    with zipfile.ZipFile(tmp_path / "new.hypviz") as new, zipfile.ZipFile(tmp_path / "old.hypviz", "w") as old:
        manifest = json.loads(new.read("workspace.json"))
        for name in ("route", "marked", "half_width", "half_height"):
            del manifest["view"][name]
        for name in new.namelist():
            old.writestr(name, json.dumps(manifest) if name == "workspace.json" else new.read(name))
    assert hypviz.load(tmp_path / "old.hypviz")._view == View(zoom=2)


def with_an_odd_hub():
    """The layout, and a view that collapses a team whose hub alone, of its 20 members, sits on the third floor."""
    graph = planted(3, 20, team=lambda node: "ABC"[node // 20], floor=lambda node: f"floor {node // 20 + 1}")
    graph.add_edges_from((0, member) for member in range(1, 20))
    graph.nodes[0]["floor"] = "floor 3"
    nx.set_node_attributes(graph, {node: f"desk {node % 4}" for node in graph}, "desk")
    layout = hypviz.embed(graph, "ncmce")
    team = int(layout.atlas(by="team").groups().set_index("name").group["A"])
    return layout, {"style": "map", "collapsed": (team,), "collapsed_by": "team"}


def test_a_collapsed_group_has_the_arc_and_the_colour_of_most_of_its_members():
    layout, look = with_an_odd_hub()
    drawing = Picture(layout, View(**look, arcs="floor"))._drawn[1]
    (node,), colours = drawing.collapsed.names, dict(zip(drawing.colour.groups, drawing.colour.palette, strict=False))
    assert drawing.map.arcs[drawing.map.arc_of[node]].name == "floor 1"
    assert drawing.colour.palette[drawing.paint[node]] == colours["floor 1"]
    assert drawing.arc_colours == [colours[arc.name] for arc in drawing.map.arcs]
    drawing = Picture(layout, View(**look, arcs="desk"))._drawn[1]  # No desk has most of them.
    dots = next(one for one in drawing.axes.collections if len(one.get_offsets()) == 60)
    assert to_hex(dots.get_facecolor()[np.argmax(dots.get_sizes())]) == GREY
    assert GREY not in drawing.arc_colours


@pytest.mark.filterwarnings("error")
@given(st.lists(st.floats(), min_size=1, max_size=8))
def test_any_numbers_give_colours_and_sizes_in_their_order(values):
    values = np.array(values)
    channel, known = number_channel("x", values), np.isfinite(values)
    order = np.argsort(values[known])
    assert np.isfinite(channel.ticks).all() and np.isfinite(channel.sizes()).all()
    assert (np.diff(channel.paint[known][order]) >= 0).all() and (np.diff(channel.sizes()[known][order]) >= 0).all()
    if len(np.unique(values[known])) > 1:
        assert channel.paint[known][order][[0, -1]].tolist() == [0, len(channel.palette) - 2]


@pytest.mark.filterwarnings("error")
def test_the_largest_numbers_reach_every_output():
    extremes = [1.7e308, -1.7e308, 1e308, 5e-324, 0.0]
    graph = planted(2, 10, signed=lambda node: extremes[node % 5], positive=lambda node: abs(extremes[node % 4]))
    layout = hypviz.embed(graph, "ncmce")
    for output in OUTPUTS.values():
        assert output.write(layout, View(colour="positive", size="signed"))[0]


def test_a_page_does_not_compare_the_same_groups_again_for_each_of_its_maps(monkeypatch, tmp_path):
    columns = {f"c{k}": lambda node, k=k: f"v{(node + k) % 5}" for k in range(20)}
    layout, calls = hypviz.embed(planted(3, 12, **columns), "ncmce"), []
    monkeypatch.setattr(group_table, "adjusted_mutual_information", lambda *pair: calls.append(pair) or 0.0)
    layout.save(tmp_path / "page.html")
    assert 20 <= len(calls) <= 20 * layout.atlas().levels


def drawn_from(count):
    return lambda node: f"value {random.Random(node * count).randrange(count)}"


@pytest.mark.parametrize(
    ("columns", "wanted"),
    [
        ({"a": drawn_from(40), "b": drawn_from(2), "c": lambda node: f"unit {node // 20}"}, "c"),
        ({"a": lambda node: f"site {node // 40}", "b": lambda node: f"unit {node // 20}"}, "a"),
        ({"a": drawn_from(14), "b": drawn_from(5)}, "b"),
        ({"a": drawn_from(40)}, "community"),
    ],
)
def test_the_first_colours_are_of_groups_that_the_links_follow_or_else_of_few(columns, wanted):
    assert Scene(hypviz.embed(planted(6, 20, **columns), "ncmce")).default_colour == wanted


@pytest.mark.parametrize(("species", "style"), [(40, "map"), (200, "map"), (200, "disk")])
def test_a_newick_tree_is_coloured_by_its_branches_and_named_by_its_species(written, species, style):
    layout = hypviz.embed(hypviz.read(written("life.nwk", newick(species))), "tree")
    picture = layout.plot(style=style, spread=0.85, pin=["clade 1"])
    named = set(picture.table.query("named").node)
    assert Scene(layout).default_colour == "community"
    assert len(named) > 20 and {name for name in named if not name.startswith("Species")} == {"clade 1"}
    assert all(name.startswith("Species") for name in layout.atlas().groups().name)
