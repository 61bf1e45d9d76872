"""Weights from every source into every export, and the backbone and the filter against plain formulas."""

import io
import json
import sys
import warnings

import networkx as nx
import numpy as np
import openpyxl
import pandas as pd
import pytest

import hypviz
from hypviz.cli import main
from hypviz.core.network import arc_weights, arcs, build_network, components, root_of
from hypviz.plot.map.geometry import map_geometry
from hypviz.plot.scene import Scene
from hypviz.plot.view import View
from tests.test_reading import WRITERS
from tests.test_table_shapes import read

GRAPH = nx.les_miserables_graph()


def weights_by_pair(network):
    if isinstance(network, nx.Graph):
        return {frozenset(map(str, ends)): weight for *ends, weight in network.edges(data="weight")}
    pairs = (frozenset(network.labels[end] for end in link) for link in network.edges)
    return dict(zip(pairs, network.weights.tolist(), strict=True))


@pytest.fixture(scope="module")
def weighted():
    return hypviz.embed(GRAPH, "ncmce")


@pytest.mark.parametrize("format", [*WRITERS, "edgelist"])
def test_every_format_keeps_its_weights(written, format):
    graph, file = nx.convert_node_labels_to_integers(GRAPH, 1) if format == "mtx" else GRAPH, io.BytesIO()
    (WRITERS | {"edgelist": nx.write_edgelist})[format](graph, file)
    path = written("a.txt", file.getvalue())
    assert weights_by_pair(hypviz.read(path)) == weights_by_pair(graph)
    assert hypviz.read(path, weight=False).weights is None


@pytest.mark.parametrize(
    "convert", [nx.Graph, nx.to_pandas_edgelist, nx.to_pandas_adjacency, lambda graph: list(graph.edges(data=True))]
)
def test_objects_keep_their_weights(convert):
    assert weights_by_pair(hypviz.read(convert(GRAPH))) == weights_by_pair(GRAPH)


@pytest.mark.parametrize("ending", [".links.csv", ".xlsx", ".graphml", ".gexf", ".hypviz"])
def test_every_export_has_the_weights(weighted, tmp_path, ending):
    weighted.save(path := tmp_path / f"a{ending}")
    assert weights_by_pair(hypviz.read(path)) == weights_by_pair(weighted.to_networkx()) == weights_by_pair(GRAPH)
    if theirs := {".graphml": nx.read_graphml, ".gexf": nx.read_gexf}.get(ending):
        assert weights_by_pair(theirs(path)) == weights_by_pair(GRAPH)


def test_weights_change_no_layout(weighted):
    assert np.array_equal(hypviz.embed(hypviz.read(GRAPH, weight=False), "ncmce").theta, weighted.theta)


@pytest.mark.parametrize(
    ("rows", "options", "weights"),
    [
        ("a,b,2|b,a,3|b,c,1", {}, [5, 1]),
        ("a,b,2|b,a,2|b,c,4|c,b,4", {}, [2, 4]),
        ("a,b,2|b,a,3|b,c,1", {"directed": True}, [5, 1]),
        ("a,b,2|b,c,0|c,d,-3|d,e,1|e,d,-1", {"directed": False}, [2, -3]),
        ("a,b|a,b|b,c", {}, [2, 1]),
        ("a,b|a,b|b,c", {"weight": False}, None),
        ("from,to,weight|a,b,1|b,c,1", {}, None),
        ("from,to,weight|a,b,|b,c,#N/A|c,d,4", {}, [1, 1, 4]),
        ("from,to,distance,year|a,b,10,2001|b,c,2,2002", {}, None),
        ("from,to,distance,count|a,b,10,3|b,c,2,4", {"weight": "Distance"}, [10, 2]),
        ("a b 1600000000|b c 1600000500", {}, None),
    ],
)
def test_repeats_zeros_signs_and_gaps(rows, options, weights):
    found = read(rows, **options).weights
    assert (found if found is None else found.tolist()) == weights


@pytest.mark.parametrize("alpha", [0.01, 0.05, 0.3])
def test_the_backbone_is_serranos(alpha):
    def stands_out(node, weight):
        degree, strength = GRAPH.degree(node), GRAPH.degree(node, weight="weight")
        return degree > 1 and (1 - weight / strength) ** (degree - 1) < alpha

    kept = {pair: w for pair, w in weights_by_pair(GRAPH).items() if any(stands_out(node, w) for node in pair)}
    network = hypviz.read(GRAPH)
    assert weights_by_pair(network.backbone(alpha, connected=False)) == kept
    joined = weights_by_pair(network.backbone(alpha))
    heaviest = nx.maximum_spanning_tree(nx.Graph((*pair, {"weight": w}) for pair, w in joined.items()))
    assert kept.keys() <= joined.keys()
    assert len(joined) <= len(kept) + len(GRAPH) - 1
    assert (len(heaviest), heaviest.size("weight")) == (len(GRAPH), nx.maximum_spanning_tree(GRAPH).size("weight"))


def test_the_filter_takes_nodes_then_weights_then_the_core():
    some = list(GRAPH)[10:70]
    heavy = nx.Graph(link for link in GRAPH.subgraph(some).edges(data=True) if link[2]["weight"] >= 2)
    part = hypviz.read(GRAPH).filter(min_weight=2, min_core=3, nodes=some)
    assert weights_by_pair(part) == weights_by_pair(nx.k_core(heavy, 3))
    assert set(part.nodes) == set(nx.k_core(heavy, 3))


def test_a_directed_part_keeps_its_directions_and_attributes(football):
    part = read("a,b,2|b,a,3|c,b,4|c,d,9", directed=True).filter(min_weight=5)
    assert (arcs(part).tolist(), part.weights.tolist()) == ([[0, 1], [1, 0], [2, 3]], [5, 9])
    assert set(football.filter(nodes=football.attributes.conference == "Big Ten").attributes.conference) == {"Big Ten"}


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda network: network.backbone(), "needs weights"),
        (lambda network: network.filter(min_core=99), "leaves none"),
        (lambda network: network.filter(nodes=["Navy", "Atlantis"]), "“Atlantis”"),
        (lambda network: network.filter(nodes="Navy"), "list of nodes"),
        (lambda _: hypviz.read(GRAPH).backbone(5), "alpha must be"),
        (lambda _: hypviz.read(GRAPH, weight="cost"), "no “cost”; choose from “weight”"),
    ],
)
def test_what_cannot_be_filtered_says_why(football, call, message):
    with pytest.raises(hypviz.InputError, match=message):
        call(football)


@pytest.mark.parametrize("alpha", [0.05, 0.3])
def test_a_directed_backbone_tests_links_in_and_out_apart(alpha):
    graph, chance = nx.gnm_random_graph(40, 500, seed=1, directed=True), np.random.default_rng(0)
    nx.set_edge_attributes(graph, {link: chance.lognormal(sigma=1.5) for link in graph.edges}, "weight")

    def stands_out(degree, node, weight):
        return degree(node) > 1 and (1 - weight / degree(node, weight="weight")) ** (degree(node) - 1) < alpha

    kept = {
        (a, b): w
        for a, b, w in graph.edges(data="weight")
        if stands_out(graph.out_degree, a, w) or stands_out(graph.in_degree, b, w)
    }
    network = hypviz.read(graph)
    part, joined = network.backbone(alpha, connected=False), network.backbone(alpha)
    assert dict(zip(map(tuple, arcs(part).tolist()), arc_weights(part), strict=True)) == kept
    assert kept.keys() <= set(map(tuple, arcs(joined).tolist()))
    assert len(arcs(joined)) < len(kept) + len(graph)
    assert len(components(joined)) == 1


def test_the_command_line_filters(written, capsys):
    whole = hypviz.example("lesmis")
    listed = written("some.txt", "\n".join(whole.labels[:60]))
    flags = "--min-weight 2 --backbone 0.4 --min-core 2 --json"
    assert main(["info", "lesmis", "--only", str(listed), *flags.split()]) == 0
    part = whole.filter(min_weight=2).backbone(0.4).filter(nodes=whole.nodes[:60], min_core=2)
    assert json.loads(capsys.readouterr().out)["links"] == len(part.edges)


def test_flows_and_widths_show_weights(weighted):
    atlas, scene = weighted.atlas(), Scene(weighted)
    members = pd.Series(weighted.network.nodes).groupby(atlas.membership()).agg(set)
    for flow in atlas.flows().itertuples():
        assert flow.weight == nx.cut_size(GRAPH, members[flow.first], members[flow.second], weight="weight")
    drawn = map_geometry(scene, weighted, View()).weighted_flows.drawn
    assert drawn[-1].ways[0].amount == atlas.flows().weight.max()
    assert drawn[-1].width / drawn[-2].width == pytest.approx(drawn[-1].ways[0].amount / drawn[-2].ways[0].amount)
    weights = [GRAPH.edges[[weighted.network.nodes[end] for end in link]]["weight"] for link in scene.links]
    widths = scene.drawn_links.widths[np.argsort(weights)]
    assert (np.diff(widths) >= 0).all()
    assert widths[-1] > 3 * widths[0]


def test_a_workspace_keeps_the_root(tmp_path):
    hypviz.embed(read("child,parent|b,a|c,a|d,b|e,b"), "ncmce").save(tmp_path / "a.hypviz")
    assert root_of(hypviz.load(tmp_path / "a.hypviz").source) == "a"


def test_a_journal_of_a_matrix_that_was_read_as_undirected_resumes(tmp_path):
    triangle = np.triu(nx.to_numpy_array(nx.karate_club_graph()))
    before = hypviz.trials(build_network(range(34), np.argwhere(triangle)), 2, journal=tmp_path / "runs")
    after = hypviz.trials(triangle, 3, journal=tmp_path / "runs")
    assert after.table.head(2).equals(before.table)


@pytest.mark.parametrize("ending", [".xlsx", ".graphml", ".gexf", ".links.csv", ".hypviz"])
def test_keys_that_are_alike_as_text_stay_apart(tmp_path, ending):
    graph = nx.karate_club_graph()
    graph.add_edge("0", 5)
    hypviz.embed(graph, "ncmce").save(path := tmp_path / f"a{ending}")
    assert (len(hypviz.read(path)), len(hypviz.read(path).edges)) == (35, 79)


@pytest.mark.parametrize("ending", [".xlsx", ".graphml", ".gexf"])
@pytest.mark.parametrize("is_named", [False, True])
def test_an_attribute_called_label_comes_back_as_one(tmp_path, ending, is_named):
    classes, names = pd.DataFrame({"label": [0, 1] * 3}), list("abcdef") if is_named else None
    network = build_network(list("123456"), list(nx.wheel_graph(6).edges), labels=names, attributes=classes)
    hypviz.embed(network, "ncmce").save(path := tmp_path / f"a{ending}")
    back = hypviz.read(path)
    assert (back.labels, back.attributes.label.tolist()) == (network.labels, [0, 1] * 3)


def test_the_workbook_keeps_text_as_text(tmp_path):
    names = ["Málaga", "=1+1", "007", "1-2", "東京"]
    hypviz.embed(nx.cycle_graph(names), "ncmce").save(tmp_path / "a.xlsx")
    cells = [row[0] for row in openpyxl.load_workbook(tmp_path / "a.xlsx")["Nodes"].iter_rows(min_row=2)]
    assert [(cell.value, cell.data_type) for cell in cells] == [(name, "s") for name in names]


def test_no_work_swaps_the_warning_filters_that_all_threads_share(weighted, tmp_path, monkeypatch):
    callers, entering = [], warnings.catch_warnings.__enter__

    def spy(self):
        callers.append(sys._getframe(1).f_globals["__name__"])
        return entering(self)

    monkeypatch.setattr(warnings.catch_warnings, "__enter__", spy)
    for ending in (".svg", ".xlsx"):
        weighted.save(tmp_path / f"a{ending}")
    hypviz.read(tmp_path / "a.xlsx")
    assert not [caller for caller in callers if caller.startswith("hypviz")]


def test_missing_weights_are_noted_with_their_column():
    network = hypviz.read(io.StringIO("from,to,count\na,b,3\nb,c,\nc,d,n/a\nd,a,2\n"))
    assert "The “count” of 2 links is blank or not a number, so each counts as 1." in network.notes
