"""Keeping only some of a source's rows or links."""

import io
import json

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import hypviz
from hypviz.cli import main
from hypviz.io.readers import table
from tests.test_formats import saved
from tests.test_table_shapes import links_of, read
from tests.test_weights import weights_by_pair


def trade(count):
    chance = np.random.default_rng(0)
    columns = {"Year": chance.integers(2019, 2022, count), "Trade Flow": chance.choice(["Export", "Import"], count)}
    columns |= {end: np.char.add(end[0], chance.integers(9, size=count).astype(str)) for end in ("source", "target")}
    return pd.DataFrame(columns | {"value": chance.integers(1, 10**6, count)})


def as_graph(frame):
    return nx.from_pandas_edgelist(frame, edge_attr=True, create_using=nx.MultiGraph)


SOURCES = {
    "frame": lambda frame: frame,
    "text": lambda frame: io.StringIO(frame.to_csv(index=False)),
    "floats": lambda frame: io.StringIO(frame.astype({"Year": float}).to_csv(index=False)),
    "parquet": lambda frame: io.BytesIO(saved(frame.to_parquet)),
    "graph": as_graph,
    "graphml": lambda frame: io.StringIO("\n".join(nx.generate_graphml(as_graph(frame)))),
}


@pytest.mark.parametrize(("way", "count"), [*((way, 200) for way in SOURCES), ("text", table.LEAST_LINES)])
def test_where_keeps_what_pandas_would(monkeypatch, way, count):
    frame = trade(count)
    if count >= table.LEAST_LINES:
        monkeypatch.delattr(table, "split_table")  # It must be read in bulk.
    network = hypviz.read(SOURCES[way](frame), where={"trade flow": "export", "Year": [2019, 2021]})
    kept = frame[(frame["Trade Flow"] == "Export") & (frame.Year != 2020)]
    totals = kept.groupby(["source", "target"]).value.sum()
    assert weights_by_pair(network) == {frozenset(pair): total for pair, total in totals.items()}
    assert any(note.startswith(f"Kept the {len(kept):,} of {count:,} ") for note in network.notes)


def test_where_takes_a_columns_number_and_a_layer_or_a_kind(written):
    layer = read("a,b,1|b,c,1|c,d,2|d,e,2", where={3: 2})
    assert (layer.nodes, layer.weights) == (("c", "d", "e"), None)
    assert len(hypviz.read(trade(50), where={2: "Export"}).edges) < len(hypviz.read(trade(50)).edges)
    assert links_of(hypviz.read(written("a.sif", "a pp b c\nb pd c\n"), where={"kind": "pd"})) == "b-c"
    assert links_of(read("*Intra|1 1 2|2 2 3", where={"layer": 2})) == "2-3"


@pytest.mark.parametrize("way", ["frame", "text", "graph"])
@pytest.mark.parametrize(
    ("where", "message"),
    [
        ({"Flow": "Export"}, "no (column )?“Flow”.*“Trade Flow”"),
        ({"Trade Flow": ["Export", "Exprot"]}, "“Exprot”.*choose from.*“Import”"),
        ({"Year": []}, "at least one value"),
        ("Year=2020", "must be a dictionary"),
    ],
)
def test_a_condition_that_cannot_hold_says_why(way, where, message):
    with pytest.raises(hypviz.InputError, match=message):
        hypviz.read(SOURCES[way](trade(20)), where=where)


def test_where_is_never_passed_over(football):
    for given in (football, np.eye(5, k=1), io.StringIO(",a,b,c\na,0,1,1\nb,1,0,0\nc,1,0,0\n")):
        with pytest.raises(hypviz.InputError, match=r"no rows left|no “year”"):
            hypviz.read(given, where={"year": 2020})


def test_the_command_line_gathers_its_conditions(written, capsys):
    frame = trade(60)
    command = ["info", str(written("a.csv", frame.to_csv(index=False))), "--json", "--where"]
    assert main([*command, "Trade Flow=Export", "--where", "Year=2019", "--where", "Year=2021"]) == 0
    kept = frame[(frame["Trade Flow"] == "Export") & (frame.Year != 2020)]
    assert json.loads(capsys.readouterr().out)["links"] == len(kept.groupby(["source", "target"]))
    assert main([*command, "Export"]) == 2
    assert "--where must be a column and a value" in capsys.readouterr().err
