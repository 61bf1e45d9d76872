"""Matrices of similarities and correlations, which give every pair a value."""

import io
import json

import numpy as np
import pandas as pd
import pytest

import hypviz
from hypviz.cli import main
from hypviz.core.network import arc_weights, arcs
from hypviz.io.readers import table
from hypviz.io.tables import bulk_matrix
from tests.test_formats import saved


def correlations(size):
    names = [f"g {i}" for i in range(size)]
    cells = np.corrcoef(np.random.default_rng(0).normal(size=(size, 9)))
    return pd.DataFrame((cells + cells.T) / 2, names, names)


def with_diagonal(frame, value):
    return frame.mask(np.eye(len(frame), dtype=bool), value)


def as_file(content):
    return io.BytesIO(content.encode() if isinstance(content, str) else content)


def warnings_of(network):
    return [note for note in network.notes if note.startswith("Check this")]


AS_TEXT = {
    "named": lambda frame: frame.to_csv(),
    "bare": lambda frame: frame.to_csv(index=False, header=False),
    "names above": lambda frame: frame.to_csv(index=False),
    "numbered": lambda frame: pd.DataFrame(frame.to_numpy()).to_csv(),
    "no corner": lambda frame: frame.to_csv(sep=" ", index_label=False),
    "tabs and a corner": lambda frame: frame.to_csv(sep="\t", index_label="gene") + "\n\n",
    "decimal commas": lambda frame: frame.to_csv(sep=";", decimal=","),
    "savetxt": lambda frame: saved(np.savetxt, frame),
    "lower half": lambda frame: frame.where(np.tri(len(frame), dtype=bool)).to_csv(),
    "NA on the diagonal": lambda frame: with_diagonal(frame, np.nan).to_csv(na_rep="NA"),
    "infinite diagonal": lambda frame: with_diagonal(frame, np.inf).to_csv(),
}
AS_OBJECTS = {
    "frame": lambda frame: frame,
    "array": lambda frame: frame.to_numpy(),
    "NaN on the diagonal": lambda frame: with_diagonal(frame, np.nan),
    "npy": lambda frame: as_file(saved(np.save, with_diagonal(frame, np.inf))),
    "json": lambda frame: as_file(json.dumps(frame.to_numpy().tolist())),
}


@pytest.mark.parametrize("way", [*AS_TEXT, *AS_OBJECTS])
def test_correlations_are_weights_with_no_threshold(way):
    frame = correlations(12)
    network = hypviz.read(as_file(AS_TEXT[way](frame)) if way in AS_TEXT else AS_OBJECTS[way](frame))
    upper = frame.to_numpy()[np.triu_indices(12, 1)]
    assert (network.weights.tolist(), network.directed, warnings_of(network)) == (upper.tolist(), False, [])
    notes = " ".join(network.notes)
    assert f"Kept {(upper < 0).sum()} links of negative weight" in notes
    assert "self-loop" not in notes
    assert "backbone" not in notes


IRREGULAR = {
    "totals": lambda frame: frame.assign(Total=1.0).to_csv(),
    "columns in another order": lambda frame: frame.iloc[:, ::-1].to_csv(),
    "a title": lambda frame: "Correlations\n" + frame.to_csv(),
    "a word": lambda frame: frame.astype(object).replace(frame.iloc[20, 3], "high").to_csv(),
    "an underscore": lambda frame: frame.astype(object).replace(frame.iloc[20, 3], "1_0").to_csv(),
    "thousands": lambda frame: (frame.abs() * 5000).to_csv(sep=";", float_format="{:,.0f}".format),
}


@pytest.mark.parametrize("way", [*AS_TEXT, *IRREGULAR])
def test_a_large_matrix_gives_what_reading_it_cell_by_cell_does(monkeypatch, way):
    text = (AS_TEXT | IRREGULAR)[way](correlations(30))
    slowly, split = [], table.split_table
    monkeypatch.setattr(table, "split_table", lambda *given, **more: slowly.append(1) or split(*given, **more))

    def outcome():
        try:
            network = hypviz.read(as_file(text))
        except hypviz.InputError as error:
            return str(error)
        return network.nodes, arcs(network).tolist(), arc_weights(network).tolist(), network.notes

    monkeypatch.setattr(bulk_matrix, "LEAST_ROWS", 20)
    in_bulk = outcome()
    assert not slowly or way in IRREGULAR
    monkeypatch.setattr(bulk_matrix, "LEAST_ROWS", 10**9)
    assert in_bulk == outcome()


def test_a_constant_variable_has_no_links_and_other_gaps_are_refused():
    frame = pd.DataFrame(np.random.default_rng(0).normal(size=(20, 7))).assign(flat=1).corr()
    network = hypviz.read(frame)
    assert network.degree.tolist() == [6] * 7 + [0]
    assert any("“flat”" in note for note in network.notes)
    frame.iloc[0, 1] = np.nan
    with pytest.raises(hypviz.InputError, match="NaN"):
        hypviz.read(frame)


def test_what_may_be_distances_is_warned_of():
    (warning,) = warnings_of(hypviz.read(with_diagonal(1 - correlations(8), 0)))
    assert "distances" in warning


def test_a_matrix_of_flows_is_directed():
    flows = np.arange(1.0, 26).reshape(5, 5)
    network = hypviz.read(flows)
    assert (network.directed, arc_weights(network).tolist()) == (True, flows[~np.eye(5, dtype=bool)].tolist())
    assert hypviz.read(flows, directed=False).weights.tolist() == (flows + flows.T)[np.triu_indices(5, 1)].tolist()


def test_too_few_correlations_for_groups_are_a_question():
    with pytest.raises(hypviz.InputError, match="too small") as caught:
        hypviz.read(correlations(5))
    assert [len(hypviz.read(correlations(5), **one.options).edges) for one in caught.value.readings] == [10, 5]


def test_a_threshold_still_prunes_and_the_command_line_needs_none(written, capsys):
    frame = correlations(12)
    path, cells = written("c.csv", frame.to_csv()), frame.to_numpy()
    assert sorted(hypviz.read(path, min_weight=0.3).weights) == sorted(cells[np.triu(cells >= 0.3, 1)])
    assert main(["info", str(path)]) == 0
    assert "12 nodes, 66 links" in capsys.readouterr().out
