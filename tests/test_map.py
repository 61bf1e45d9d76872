"""The map and the disk's names, as figures. Text is measured as Matplotlib draws it."""

import random
from itertools import combinations
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.patches import Wedge
from scipy.spatial import KDTree

import hypviz
from hypviz.cli import main
from hypviz.plot import fonts
from hypviz.plot.names import short_names, text_width
from hypviz.plot.scene import Scene
from hypviz.scores.separation import _surplus, angular_separation, arc_separation
from tests import plain


def planted(groups, size, **attributes):
    graph = nx.Graph(nx.planted_partition_graph(groups, size, 9 / size, 1.5 / (groups * size), seed=2).edges)
    for name, value in attributes.items():
        nx.set_node_attributes(graph, {node: value(node) for node in graph}, name)
    return graph


NETWORKS = {
    "football": lambda: hypviz.example("football"),
    "polbooks": lambda: hypviz.example("polbooks"),
    "netscience": lambda: hypviz.example("netscience"),
    "polblogs": lambda: hypviz.example("polblogs"),
    "1,500 nodes": lambda: hypviz.generate(n=1500).network,
    "42 departments": lambda: planted(42, 20, department=lambda node: f"Department of subject {node // 20}"),
    "not arcs": lambda: planted(5, 60, coin=lambda node: random.Random(node).choice("HT")),
    "long names": lambda: nx.relabel_nodes(
        planted(5, 26), lambda node: f"https://example.org/people/{node}/index.html"
    ),
    "one group": lambda: nx.star_graph(9),
}


@pytest.fixture(scope="module", params=NETWORKS)
def mapped(request):
    layout = hypviz.embed(NETWORKS[request.param](), start="communities")
    arcs = {"42 departments": "department"}.get(request.param)
    return layout, layout.plot(style="map", arcs=arcs), arcs


def text_corners(figure):
    """Of each text on the picture, in disk radii."""
    figure.set_dpi(300)  # As it is saved. At a low resolution, hinting widens letters.
    renderer, axes = FigureCanvasAgg(figure).get_renderer(), figure.axes[0]
    for text in axes.texts:
        angle, anchor = text.get_rotation(), axes.transData.transform(text.get_position())
        text.set_rotation(0)
        flat = text.get_window_extent(renderer).corners()[[0, 1, 3, 2]] - anchor
        text.set_rotation(angle)
        cos, sin = np.cos(np.radians(angle)), np.sin(np.radians(angle))
        yield text.get_text(), axes.transData.inverted().transform(anchor + flat @ [[cos, sin], [-sin, cos]])


def test_names_are_many_and_nodes_apart(mapped):
    layout, picture, _ = mapped
    table = picture.table
    assert tuple(table.node) == layout.network.nodes
    assert table.named.all() if len(table) <= 130 else table.named.sum() >= 30
    assert np.mean(KDTree(table[["x", "y"]]).query(table[["x", "y"]], 2)[0][:, 1] >= 1 / 70) >= 0.95


def test_no_text_overlaps_other_text_an_arc_or_the_frame(mapped):
    figure = mapped[1].figure
    texts = list(text_corners(figure))
    assert [(a, b) for (a, one), (b, other) in combinations(texts, 2) if plain.overlap(one, other)] == []
    rings = {
        (band.r - band.width, band.r)
        for band in figure.axes[0].patches
        if isinstance(band, Wedge) and band.width < 0.05
    }
    for text, corners in texts:
        outline = np.hypot(*np.linspace(corners, np.roll(corners, 1, axis=0), 30).reshape(-1, 2).T)
        assert not any(outline.min() < outer and inner < outline.max() for inner, outer in rings), text
        assert np.abs(corners).max() <= 1.1, text


def test_every_arc_is_named_on_the_rim_or_in_the_key(mapped):
    layout, picture, arcs = mapped
    drawn = picture._drawn[1].map.arcs
    on_rim = [text.get_text() for text in picture.figure.axes[0].texts if text.get_weight() == "bold"]
    keyed = [text.get_text().split()[0] for key in picture.figure.legends for text in key.get_texts()]
    assert sorted(arc.name for arc in drawn) == sorted(layout.atlas(by=arcs).groups().name)
    assert on_rim == ["\n".join(arc.label.lines) for arc in drawn]
    assert len(set(on_rim)) == len(on_rim)
    assert {arc.label.lines[0] for arc in drawn if arc.label.is_number} <= set(keyed)


def test_nodes_keep_their_order_unless_the_caption_says_otherwise(mapped):
    layout, picture, arcs = mapped
    angles = np.arctan2(picture.table.y, picture.table.x).to_numpy()[np.argsort(layout.theta, kind="stable")]
    in_order = (np.diff(angles, append=angles[0]) < 0).sum() == 1
    caption = picture.figure.texts[-1].get_text()
    assert "Not to scale" in caption
    assert in_order == ("in their true order" in caption)
    assert in_order or arcs


def test_flows_are_as_wide_as_they_are_strong(layout):
    drawing = layout.plot(style="map", arcs="conference")._drawn[1]
    conference, flows = layout.network.attributes.conference, drawing.map.flows
    for flow in flows.drawn:
        ends = (np.flatnonzero(conference == drawing.map.arcs[arc].name).tolist() for arc in (flow.first, flow.second))
        assert flow.links == nx.cut_size(plain.graph_of(layout.network), *ends)
    assert flows.drawn[-1].links == layout.atlas(by="conference").flows().links.max()
    assert np.ptp([width / links for links, width in [*flows.key, *((f.links, f.width) for f in flows.drawn)]]) < 1e-9
    assert len({arc for flow in flows.drawn for arc in (flow.first, flow.second)}) == 12


def test_the_command_writes_the_librarys_map_with_every_team_whole(football, tmp_path):
    assert main(["embed", "football", "--start", "communities", "--style", "map", "-o", str(tmp_path / "a.svg")]) == 0
    layout = hypviz.embed(football, start="communities")
    before = layout.to_frame()
    layout.save(tmp_path / "b.svg", style="map")
    assert (tmp_path / "a.svg").read_bytes() == (tmp_path / "b.svg").read_bytes()
    assert set(football.labels) <= {text.text for text in ElementTree.parse(tmp_path / "a.svg").findall(".//{*}text")}
    assert layout.to_frame().equals(before)


@pytest.mark.parametrize("method", ["optimised", "anneal"])
def test_the_disk_names_ten_nodes_too(football, method):
    picture = hypviz.embed(football, method).plot()
    assert picture.table.named.sum() >= 10
    texts = [corners for _, corners in text_corners(picture.figure)]
    assert not any(plain.overlap(one, other) for one, other in combinations(texts, 2))


def test_any_attribute_can_name_the_nodes_and_their_groups():
    layout = hypviz.embed(planted(3, 20, code=lambda node: f"K{node}"), start="communities")
    texts = [text.get_text() for text in layout.plot(style="map", names="code").figure.axes[0].texts]
    assert (len(texts), set(", ".join(texts).split(", "))) == (63, {f"K{node}" for node in range(60)})


@pytest.mark.parametrize(
    ("look", "words"),
    [
        ({"style": "atlas"}, "disk, map"),
        ({"names": "x"}, "conference"),
        ({"arcs": "x"}, "conference"),
        ({"level": 9}, "level must be"),
    ],
)
def test_a_slip_in_a_look_is_named(layout, look, words):
    with pytest.raises(hypviz.InputError, match=words):
        layout.plot(**look)


@given(
    st.lists(
        st.tuples(
            st.sampled_from(["", "The History of the Decline ", "北京大学" * 5]), st.text("ab W/1\n", max_size=30)
        )
    )
)
def test_short_names_fit_and_stay_distinct(parts):
    names = [start + end for start, end in parts]
    short = short_names(names, 10)
    assert len(set(short)) == len(set(names)) == len(set(zip(names, short, strict=True)))
    assert all(text_width(text) <= 10 + 1e-9 for text in short)


def test_a_short_name_keeps_the_part_that_differs():
    names = ["Walder Frey (son of Jammos)", "Walder Frey (son of Merrett)", "Walder Frey"]
    first, second, third = short_names(names, 10)
    assert (first[:6], first[-7:], second[-8:], third) == ("Walder", "Jammos)", "Merrett)", "Walder Frey")


def test_every_one_of_many_groups_has_its_own_colour():
    colour = Scene(hypviz.embed(NETWORKS["42 departments"](), "ncmce")).attributes["department"]
    assert len({colour.palette[paint] for paint in colour.paint} - {colour.palette[-1]}) == 42


@given(st.lists(st.integers(0, 3), min_size=1, max_size=14))
def test_the_surplus_is_the_best_over_all_arcs(ring):
    stretches = [(ring * 2)[start : start + length] for start in range(len(ring)) for length in range(1, len(ring) + 1)]
    assert _surplus(np.array(ring)) == sum(max(2 * arc.count(g) - len(arc) for arc in stretches) for g in set(ring))


def test_a_few_strays_do_not_wreck_the_separation():
    theta, groups, chance = np.linspace(0, 6, 1000), np.arange(1000) // 500, np.random.default_rng(0)
    assert arc_separation(theta, groups) == 1
    assert arc_separation(theta, chance.permutation(groups)) < 0.1
    groups[10::50] ^= 1
    assert arc_separation(theta, groups) > 0.9 > 0.2 > angular_separation(theta, groups)


def test_an_installed_font_draws_what_the_usual_one_lacks(tmp_path, recwarn):
    if fonts._family_for("北") is None:
        pytest.skip("No font with Chinese, Japanese and Korean letters is installed")
    layout = hypviz.embed(nx.cycle_graph(["北京", "とうきょう", "서울", "Rome"]))
    for ending in ("pdf", "png"):
        layout.save(tmp_path / f"out.{ending}", style="map")
    assert [str(warning.message) for warning in recwarn] == []
    assert (tmp_path / "out.pdf").read_bytes().count(b"/FontName") > 2


def test_letters_that_no_font_has_are_reported(tmp_path, monkeypatch, capsys, written):
    monkeypatch.setattr(fonts, "_installed", list)
    monkeypatch.setattr(fonts, "_family_for", fonts._family_for.__wrapped__)
    links = written("links.csv", "source,target\n北,b\nb,c\nc,北\n")
    with pytest.warns(UserWarning, match="No installed font has the letters 北") as caught:
        hypviz.embed(hypviz.read(links)).save(tmp_path / "out.png")
    assert len(caught) == 1
    assert main(["embed", str(links), "-o", str(tmp_path / "out.pdf")]) == 0
    assert "No installed font has the letters 北" in capsys.readouterr().out


def test_a_map_is_titled_by_its_network_and_its_key_has_the_names_that_the_rim_cuts():
    layout = hypviz.embed(hypviz.read(nx.karate_club_graph()), method="ncmce")
    atlas, name = layout.atlas(), "deep learning survey, deep learning model, and a good many other keywords"
    figure = layout.with_atlas(atlas.rename(atlas.groups().name.iloc[0], name)).plot(style="map").figure
    title, caption = (text.get_text() for text in figure.texts)
    assert title == layout.network.name and "layout: ncMCE" in caption
    (key,) = (key for key in figure.legends if key.get_title().get_text() == "Names in full")
    assert " ".join(text.get_text() for text in key.get_texts()) == name
