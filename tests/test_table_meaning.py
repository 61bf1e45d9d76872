"""What a table says besides its pairs: how often each occurs, its direction, and its columns about each end."""

import io
import json
from collections import Counter

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import hypviz
from hypviz.core.network import arc_weights, arcs
from hypviz.io.readers import table
from tests.test_formats import saved
from tests.test_reading import workbook
from tests.test_table_shapes import read
from tests.test_weights import weights_by_pair

PAIRS = [(1, 2), (1, 2), (2, 3), (1, 2), (3, 4), (3, 4), (1, 4)]
MULTIGRAPH = nx.MultiGraph(PAIRS)
WITH_REPEATS = {
    "a.csv": "".join(f"{a},{b}\n" for a, b in PAIRS),
    "a.xlsx": workbook(Links=[("source", "target"), *PAIRS]),
    "a.parquet": saved(pd.DataFrame(PAIRS, columns=["source", "target"]).to_parquet),
    "a.npy": saved(np.save, PAIRS),
    "a.gml": "\n".join(nx.generate_gml(MULTIGRAPH)),
    "a.graphml": "\n".join(nx.generate_graphml(MULTIGRAPH)),
    "a.gexf": "\n".join(nx.generate_gexf(MULTIGRAPH)),
    "a.net": "*Vertices 4\n*Edges\n" + "".join(f"{a} {b}\n" for a, b in PAIRS),
    "a.json": json.dumps(nx.node_link_data(MULTIGRAPH, edges="links")),
    "a.dot": "graph {" + "".join(f"{a} -- {b};" for a, b in PAIRS) + "}",
    "a.sif": "".join(f"{a} pp {b}\n" for a, b in PAIRS),
    "a.adjlist": "1 2 2 2 4\n2 3\n3 4 4\n4\n",
    "list": PAIRS,
    "array": np.array(PAIRS),
    "frame": pd.DataFrame(PAIRS, columns=["source", "target"]),
    "multigraph": MULTIGRAPH,
    "directed multigraph": nx.MultiDiGraph(PAIRS),
}


@pytest.mark.parametrize("name", WITH_REPEATS)
def test_repeats_are_weights_in_every_source(written, name):
    given = written(name, WITH_REPEATS[name]) if "." in name else WITH_REPEATS[name]
    network = hypviz.read(given)
    assert weights_by_pair(network) == Counter(frozenset(map(str, pair)) for pair in PAIRS)
    assert sum(note.startswith("Merged 3 repeated links, and took the number") for note in network.notes) == 1
    assert hypviz.read(given, weight=False).weights is None


@pytest.mark.parametrize(
    ("rows", "weights"),
    [
        ("a,b|b,a|b,c|c,b", None),
        ("a,b|b,a|b,c", None),
        ("from,to,year|a,b,2001|b,a,2001|b,c,2002|c,b,2002", None),
        ("from,to,year|a,b,2001|b,a,2002|b,c,2002", [2, 1]),
        ("home,away|a,b|b,a|b,c", [2, 1]),
    ],
)
def test_a_link_and_its_reverse_are_repeats_only_in_a_log(rows, weights):
    network = read(rows)
    assert (network.weights if weights is None else network.weights.tolist(), network.directed) == (weights, False)


def events(count, size=30, seed=0):
    """A dated log between nodes in three teams, with a score for each side and a size for each event."""
    chance = np.random.default_rng(seed)
    ends = chance.integers(size, size=(2 * count, 2))
    first, second = ends[ends[:, 0] != ends[:, 1]][:count].T
    teams = np.array(["red", "green", "blue"])
    columns = {"time": 1_600_000_000 + 20 * np.arange(count), "name1": np.char.add("n", first.astype(str))}
    columns |= {"name2": np.char.add("n", second.astype(str)), "side1": teams[first % 3], "side2": teams[second % 3]}
    return pd.DataFrame(columns | {f"score{end}": chance.poisson(2, count) for end in (1, 2)})


def teams_of(network):
    return [["red", "green", "blue"][int(node[1:]) % 3] for node in network.nodes]


SOURCES = {
    "frame": lambda frame: frame,
    "text": lambda frame: io.StringIO(frame.to_csv(index=False)),
    "no header": lambda frame: io.StringIO(frame.iloc[:, :5].to_csv(index=False, header=False, sep="\t")),
    "unnamed frame": lambda frame: pd.DataFrame(frame.iloc[:, :5].to_numpy()),
    "parquet": lambda frame: io.BytesIO(saved(frame.to_parquet)),
}


@pytest.mark.parametrize("way", SOURCES)
def test_a_log_gives_counts_and_one_attribute_and_no_direction(way):
    log = events(900)
    network = hypviz.read(SOURCES[way](log))
    assert weights_by_pair(network) == Counter(map(frozenset, zip(log.name1, log.name2, strict=True)))
    assert (network.attributes.to_numpy().T.tolist(), network.directed) == ([teams_of(network)], False)
    assert not any("varies" in note for note in network.notes)


@pytest.mark.parametrize("way", SOURCES)
def test_a_value_that_varies_is_the_commonest_and_is_said_to(way):
    log = events(900)
    for end in "12":
        log.loc[(log[f"name{end}"] == "n0") & (log.index > 700), f"side{end}"] = "blue"
    network = hypviz.read(SOURCES[way](log))
    assert network.attributes.iloc[:, 0].tolist() == teams_of(network)
    assert any("varies for 1 node," in note for note in network.notes)


def flows(rows_each_way, lopsided):
    chance, pairs = np.random.default_rng(0), nx.gnm_random_graph(20, 60, seed=0).edges
    rows = [
        (f"n{a}", f"n{b}", f"p{k}", round(chance.uniform(1, 2) * (9 if lopsided and a < b else 1), 2))
        for pair in pairs
        for a, b in (pair, pair[::-1])
        for k in range(rows_each_way)
    ]
    return pd.DataFrame(rows, columns=["source", "target", "product", "value"])


@pytest.mark.parametrize("way", ["frame", "text"])
def test_directions_with_different_weights_make_a_table_directed(way):
    def is_directed(frame, **options):
        return hypviz.read(SOURCES[way](frame), **options).directed

    once = flows(1, lopsided=False)
    network = hypviz.read(SOURCES[way](once))
    assert (len(arcs(network)), arc_weights(network).tolist()) == (120, once.value.tolist())
    assert is_directed(flows(6, lopsided=True))
    assert is_directed(pd.concat([once.assign(year=2001), once.assign(year=2002)]))
    assert not is_directed(once, directed=False)
    assert not is_directed(once.assign(value=np.repeat(np.arange(1, 61), 2)))
    for sides in (("home", "away"), ("Team1", "Team2")):
        assert not is_directed(once.set_axis([*sides, "product", "value"], axis=1))
    assert not is_directed(events(3000).assign(weight=np.random.default_rng(1).lognormal(size=3000)))


def test_a_format_that_states_its_direction_keeps_it():
    links = {"links": [{"source": a, "target": b, "value": w} for a, b, w in (("a", "b", 2), ("b", "a", 5))]}
    assert hypviz.read(io.StringIO(json.dumps(links))).directed
    assert not hypviz.read(io.StringIO(json.dumps(links | {"directed": False}))).directed
    assert not hypviz.read(io.StringIO("graph { a -- b [weight=2]; b -- a [weight=5] }")).directed


@pytest.mark.parametrize("has_weights", [False, True])
def test_a_large_log_gives_what_reading_it_line_by_line_does(monkeypatch, has_weights):
    log = events(51_000, size=90 if has_weights else 900)
    if has_weights:
        log = log.assign(weight=np.where(log.name1 < log.name2, 1, 7), name2=log.name2.mask(log.index == 9, ""))
    text, slowly, split = log.to_csv(index=False), [], table.split_table
    monkeypatch.setattr(table, "split_table", lambda *given, **more: slowly.append(1) or split(*given, **more))

    def outcome():
        network = hypviz.read(io.StringIO(text))
        assert (network.attributes.side.tolist(), network.directed) == (teams_of(network), has_weights)
        return network.nodes, arcs(network).tolist(), arc_weights(network).tolist(), network.notes

    in_bulk = outcome()
    assert not slowly
    monkeypatch.setattr(table, "LEAST_LINES", 10**9)
    assert in_bulk == outcome()


@pytest.mark.parametrize(
    ("name", "options", "size", "total", "attribute", "directed"),
    [
        ("college-football-games.csv.gz", {}, (787, 10_283), 68_313, {"Conf": 35}, False),
        ("international-results.csv.gz", {}, (337, 7_557), 49_520, {}, False),
        ("migration.csv.gz", {"weight": "countryflow_2005"}, (196, 9_895), 41_485_600, {"region": 10}, True),
        ("primary-school.tsv.gz", {}, (242, 8_317), 125_773, {"class": 11}, False),
    ],
)
@pytest.mark.parametrize("as_frame", [False, True])
def test_real_logs_and_flows(real_data, name, options, size, total, attribute, directed, as_frame):
    form = {"sep": "\t", "header": None} if ".tsv" in name else {"low_memory": False}
    network = hypviz.read(pd.read_csv(real_data / name, **form) if as_frame else real_data / name, **options)
    assert ((len(network), len(network.edges)), network.weights.sum(), network.directed) == (size, total, directed)
    assert dict(network.attributes.iloc[:, :1].nunique()) == attribute
    assert not any(note.startswith("Check this") for note in network.notes)
