"""The tables and formats that people really have. `data/inputs/everyday/expected.json` says what each must give."""

import json

import networkx as nx
import pandas as pd
import pytest

import hypviz
from tests.plain import DATA, graph_of, named_links
from tests.test_reading import fuzz

EVERYDAY = DATA / "inputs" / "everyday"
EXPECTED = json.loads((EVERYDAY / "expected.json").read_text(encoding="utf-8"))


@pytest.mark.parametrize("name", EXPECTED)
def test_each_everyday_file_gives_what_is_expected(name):
    expected = EXPECTED[name]
    try:
        network = hypviz.read(EVERYDAY / name, EVERYDAY / expected["nodes"] if "nodes" in expected else None)
    except hypviz.InputError as error:
        sentence = str(error).removeprefix(name).lower()
        assert any(word in sentence for word in expected.get("refused", ())), error
        return
    if expected.get("unnamed"):
        assert nx.is_isomorphic(graph_of(network), nx.Graph(map(tuple, expected["links"])))
    else:
        assert sorted(network.labels) == sorted(expected["labels"])
        assert named_links(network) == sorted(map(sorted, expected["links"]))
    if expected.get("notes"):
        assert any(note.startswith(("Merged", "Dropped", "Made no link", "Took ids")) for note in network.notes)
    if attribute := expected.get("attribute"):
        column = network.attributes[attribute["name"] or network.attributes.columns[0]]
        values = [None if pd.isna(value) else value for value in column]
        assert dict(zip(network.labels, values, strict=True)) == attribute["values"]


def test_damaged_everyday_files_are_read_or_refused():
    refused = sum(fuzz(hypviz.read, name, (EVERYDAY / name).read_bytes()) for name in EXPECTED)
    assert 1000 < refused < 4000
