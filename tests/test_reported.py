"""Files like those that users of other tools have reported. `data/inputs/reported/expected.json` has their results."""

import json

import networkx as nx
import pandas as pd
import pytest

import hypviz
from tests.plain import DATA, graph_of, named_links
from tests.test_reading import fuzz

REPORTED = DATA / "inputs" / "reported"
EXPECTED = json.loads((REPORTED / "expected.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", EXPECTED)
def test_each_reported_file_gives_what_is_expected(name):
    expected = EXPECTED[name]
    nodes = REPORTED / expected["nodes"] if "nodes" in expected else None
    try:
        network = hypviz.read(REPORTED / name, nodes, **expected.get("options", {}))
    except hypviz.InputError as error:
        assert any(word in str(error).removeprefix(name).lower() for word in expected.get("refused", ())), error
        return
    weights = [1] * len(network.edges) if network.weights is None else network.weights.tolist()
    if expected.get("unnamed"):
        assert nx.is_isomorphic(graph_of(network), nx.Graph(map(tuple, expected["links"])))
        assert sorted(weights) == sorted(expected.get("weights", weights))
    else:
        assert sorted(network.labels) == sorted(expected["labels"])
        assert named_links(network) == sorted(map(sorted, expected["links"]))
        if "weights" in expected:
            pairs = (frozenset(network.labels[end] for end in link) for link in network.edges)
            wanted = zip(map(frozenset, expected["links"]), expected["weights"], strict=True)
            assert dict(zip(pairs, weights, strict=True)) == dict(wanted)
    if expected.get("notes"):
        assert any(note.startswith(("Merged", "Dropped", "Kept")) for note in network.notes)
    if attribute := expected.get("attribute"):
        column = network.attributes[attribute["name"] or network.attributes.columns[0]]
        values = [None if pd.isna(value) else value for value in column]
        assert dict(zip(network.labels, values, strict=True)) == attribute["values"]


def test_damaged_reported_files_are_read_or_refused():
    names = [name for name in EXPECTED if not name.endswith(".mat")]  # Each of those starts a process.
    assert sum(fuzz(hypviz.read, name, (REPORTED / name).read_bytes(), 40) for name in names) > len(names)
