"""Working with groups from a script: their tables, how far to trust them, and the ways in and out."""

import io
import json
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import hypviz
from hypviz.api.picture import Picture
from hypviz.cli import main
from hypviz.experiments.trust import STEPS, run_trust
from hypviz.groups.atlas import hierarchy_of, revised
from hypviz.groups.carrying import carried_over
from hypviz.plot.scene import Scene
from hypviz.plot.view import View
from hypviz.runtime.arrays import stream
from hypviz.scores.structure import rewired
from tests import plain
from tests.test_writing import rewritten

AWKWARD = "<b>=$x$ 北"


def svg_texts(path):
    return [text.text for text in ElementTree.parse(path).findall(".//{*}text")]


def test_groups_and_flows_are_written_as_tables(layout, tmp_path):
    groups, flows = tmp_path / "a.groups.csv", tmp_path / "a.flows.csv"
    assert main(["embed", "football", "-o", str(groups), "-o", str(flows)]) == 0
    assert pd.read_csv(groups).name.tolist() == layout.atlas().groups().name.tolist()
    assert pd.read_csv(flows).links.sum() + pd.read_csv(groups).links_inside.sum() == 613
    layout.save(flows, colour="conference")
    conference = layout.network.attributes.conference.to_numpy()
    games = pd.Series(frozenset(pair) for pair in conference[layout.network.edges].tolist()).value_counts()
    assert all(
        games[frozenset([row.first_name, row.second_name])] == row.links for row in pd.read_csv(flows).itertuples()
    )
    layout.with_atlas(layout.atlas().rename("Big Ten", "=1+1")).save(groups)
    assert "'=1+1" in pd.read_csv(groups).name.tolist()


@pytest.mark.parametrize("style", ["disk", "map"])
def test_edits_show_in_figures_and_come_back_from_a_workspace(layout, tmp_path, style):
    atlas = layout.atlas().rename("Big Ten", AWKWARD).recolour(AWKWARD, "#12AB34")
    layout.with_atlas(atlas).save(tmp_path / "a.hypviz", style=style, title=f"{AWKWARD}!", pin=["Navy"], labels=False)
    hypviz.load(tmp_path / "a.hypviz").save(tmp_path / "a.svg")
    assert {AWKWARD, f"{AWKWARD}!", "Navy"} <= set(svg_texts(tmp_path / "a.svg"))
    assert "#12ab34" in (tmp_path / "a.svg").read_text(encoding="utf-8")
    with pytest.raises(hypviz.InputError, match="six hexadecimal digits"):
        atlas.recolour(AWKWARD, "red; background: url(x)")


def test_a_group_has_the_colour_of_the_value_that_it_is_named_for(layout):
    scene = Scene(layout)
    found, known = (
        dict(zip(one.groups, one.palette, strict=False))
        for one in (scene.channel("community", layout, View()), scene.attributes["conference"])
    )
    assert all(found[name] == known[name] for name in found.keys() & known.keys())
    assert len(set(found.values())) == len(found) > 8


@pytest.mark.parametrize("style", ["disk", "map"])
def test_a_collapsed_group_is_one_named_node(layout, style):
    groups = layout.atlas(by="conference").groups().set_index("name").group
    view = View(style=style, collapsed=(groups["Big Ten"], 999), collapsed_by="conference")
    picture = Picture(layout, view)
    members = picture.table[layout.network.attributes.conference == "Big Ten"]
    assert (len(members[["x", "y"]].drop_duplicates()), members.named.sum()) == (1, 1)
    assert "Big Ten (11)" in [text.get_text() for text in picture.figure.axes[0].texts]
    assert len(picture.table[["x", "y"]].drop_duplicates()) == 105


def test_groups_carry_over_to_more_and_fewer_components():
    graph = nx.disjoint_union(nx.barbell_graph(5, 0), nx.path_graph(3))
    part, whole = hypviz.embed(graph), hypviz.embed(graph, components="all")
    atlas = part.atlas().rename(1, "North")
    wider = carried_over(atlas, whole.network)
    assert sorted(zip(wider.groups().name, wider.groups()["size"], strict=True))[:2] == [
        ("North", 5),
        ("Other nodes", 3),
    ]
    pd.testing.assert_frame_equal(carried_over(wider, part.network).groups(), atlas.groups())


def test_rewiring_keeps_the_degrees(football):
    shuffled = rewired(football, stream(0, "test"))
    assert np.array_equal(shuffled.degree, football.degree)
    assert nx.average_clustering(plain.graph_of(shuffled)) < 0.15


@pytest.mark.parametrize(
    ("graph", "real"),
    [
        (nx.connected_caveman_graph(6, 8), True),
        (nx.les_miserables_graph(), True),
        (nx.gnm_random_graph(150, 600, seed=1), False),
        (nx.gnm_random_graph(400, 800, seed=2), False),
        (nx.barabasi_albert_graph(300, 3, seed=3), False),
    ],
)
def test_a_random_network_is_called_out(graph, real):
    layout = hypviz.embed(graph, start="communities")
    steps = list(run_trust(layout, layout.atlas(), None))
    assert [step.steps_done for step in steps] == list(range(1, STEPS + 1))
    assert (steps[-1].has_groups, "no real groups" in steps[-1].verdict) == (real, not real)
    assert steps[-1].times_found.mean() >= 8 if real else steps[-1].times_found.mean() <= 3


def test_a_workspace_with_a_newer_setting_is_called_newer():
    def newer(text):
        manifest = json.loads(text)
        return json.dumps(manifest | {"settings": manifest["settings"] | {"curvature": -2}})

    with pytest.raises(hypviz.InputError, match=r"newer hypviz, with the setting “curvature”; upgrade"):
        hypviz.load(rewritten(newer))


def test_a_damaged_atlas_is_refused(layout, tmp_path):
    atlas = layout.atlas()
    crossed = revised(atlas, ids=(np.roll(atlas.membership(0), 1), *hierarchy_of(atlas).ids[1:]))
    layout.with_atlas(crossed).save(tmp_path / "a.hypviz")
    with pytest.raises(hypviz.InputError, match="not a whole hypviz workspace"):
        hypviz.load(tmp_path / "a.hypviz")


def test_networkx_gets_the_whole_network_with_its_layout():
    source = nx.DiGraph([((0, 1), "b"), ("b", "c"), ("c", (0, 1)), ("far", "away")], name="mine")
    source.nodes["b"].update(x=7, team="red")
    layout = hypviz.embed(source)
    graph = layout.to_networkx()
    assert (graph.name, list(graph), list(graph.edges)) == ("mine", list(source), list(source.edges))
    b = graph.nodes["b"]
    assert (b["r"], b["x_attribute"], b["team"], b["community"]) == (layout.r[1], 7, "red", 1)
    assert (b["x"], b["y"]) == pytest.approx(layout.r[1] * np.array([np.cos(layout.theta[1]), np.sin(layout.theta[1])]))
    assert graph.edges["b", "c"]["hyperbolic_length"] == pytest.approx(plain.distances(layout.r, layout.theta)[1, 2])
    assert (graph.nodes["far"], graph.edges["far", "away"]) == ({"label": "far"}, {})


def test_holoviews_gets_a_graph_that_it_can_draw(layout):
    import holoviews as hv

    graph = layout.to_holoviews()
    nodes = graph.nodes.dframe()
    assert np.hypot(nodes.x, nodes.y).to_numpy() == pytest.approx(layout.r)
    assert (len(graph), nodes.groupby("conference").colour.nunique().max(), nodes.colour.nunique()) == (613, 1, 12)
    first, second = layout.network.edges[0]
    assert graph.edgepaths.split(0, 1)[0].array()[[0, -1]] == pytest.approx(
        nodes[["x", "y"]].to_numpy()[[first, second]]
    )
    assert len(hv.render(graph, backend="bokeh").renderers) == 1


PAIRS = [("a", "b"), ("b", "c"), ("c", "a"), ("c", "d"), ("d", "e")]
NUMBERED = [(0, 1), (1, 2), (2, 0), (2, 3), (3, 4)]


@pytest.mark.parametrize(
    ("given", "links"),
    [
        (PAIRS, PAIRS),
        (iter(PAIRS), PAIRS),
        (nx.Graph(PAIRS).edges, PAIRS),
        ([(*pair, 0.5) for pair in PAIRS], PAIRS),
        (np.array(PAIRS), PAIRS),
        (np.array(NUMBERED), NUMBERED),
        (np.array(NUMBERED).T, NUMBERED),
        (np.array([(*pair, 0.5) for pair in NUMBERED]), NUMBERED),
        (np.array([[0, 1], [1, 2]]), [(0, 1), (1, 2)]),
        (nx.to_numpy_array(nx.Graph(NUMBERED)), NUMBERED),
        (nx.to_numpy_array(nx.Graph(NUMBERED)).tolist(), NUMBERED),
        (nx.to_pandas_adjacency(nx.Graph(PAIRS)), PAIRS),
        (pd.DataFrame(PAIRS), PAIRS),
        (pd.DataFrame(NUMBERED, columns=["who", "whom"]), NUMBERED),
        (pd.DataFrame([(2020, b, a) for a, b in PAIRS], columns=["year", "Target", "Source"]), PAIRS),
    ],
)
def test_embed_takes_tables_lists_and_arrays(given, links):
    network = hypviz.embed(given).network
    assert {frozenset(network.nodes[end] for end in link) for link in network.edges} == set(map(frozenset, links))


@pytest.mark.parametrize(
    ("given", "words"),
    [
        (["a", "b"], "link 0 is “a”"),
        ([("a", "b"), ("b", None)], "Link 1 has “None”"),
        ([], "no links"),
        (np.ones((5, 7)), "array of 5 by 7"),
        (np.ones((2, 3)), "two links with weights, or three without"),
        (pd.read_csv(io.StringIO("a,b\n1,2\n3,")), "Link 1 has “nan”"),
        (pd.DataFrame({"id": list("abc"), "age": [2, 3, 4], "sex": list("ffm")}), "node table"),
    ],
)
def test_what_is_no_network_is_explained(given, words):
    with pytest.raises(hypviz.InputError, match=words):
        hypviz.embed(given)
