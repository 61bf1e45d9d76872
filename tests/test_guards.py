"""Large and awkward input costs little, and no output is lost or changed in silence."""

import io
import os
import subprocess
import sys
import tempfile
import tracemalloc
import warnings
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path

import numpy as np
import openpyxl
import pandas as pd
import pytest
from scipy.io import savemat

import hypviz
from hypviz.cli import main
from hypviz.io.writers.csv_writer import csv_bytes
from hypviz.io.writing import OUTPUTS
from hypviz.plot.view import View

SIDE = 4000  # As float64, such a matrix takes eight times its 16 MB.
NOBODY = 65534
posix_only = pytest.mark.skipif(os.name != "posix", reason="Uses POSIX permissions and limits")


def given_as(form, matrix, folder):
    if form in ("array", "frame"):
        return matrix if form == "array" else pd.DataFrame(matrix)
    path = folder / f"matrix.{form}"
    savers = {"npy": np.save, "npz": np.savez_compressed, "mat": lambda path, cells: savemat(path, {"A": cells})}
    savers[form](path, matrix)
    return path


@contextmanager
def memory_below(most_bytes):
    tracemalloc.start()
    try:
        yield
        assert tracemalloc.get_traced_memory()[1] < most_bytes
    finally:
        tracemalloc.stop()


@pytest.mark.parametrize("form", ["npy", "npz", "mat", "array", "frame"])
def test_a_dense_matrix_is_never_widened(form, tmp_path, monkeypatch):
    ring, read = np.roll(np.eye(SIDE, dtype=np.uint8), 1, axis=1), hypviz.read
    given = given_as(form, ring, tmp_path)
    with memory_below(6 * ring.nbytes):
        network = read(given)
    assert network.edges.tolist() == [[node, (node + 1) % SIDE] for node in range(SIDE)]
    monkeypatch.setenv("HYPVIZ_MAX_LINKS", "100000")
    given = given_as(form, np.ones_like(ring), tmp_path)
    with memory_below(6 * ring.nbytes), pytest.raises(hypviz.InputError, match="limit of 100,000 links"):
        read(given)


@pytest.mark.parametrize(("kind", "order"), [("f2", "C"), (">f8", "F"), ("i1", "F"), ("u8", "C")])
def test_cells_keep_their_places_and_values_in_any_type_and_order(kind, order, tmp_path):
    matrix = np.triu(np.random.default_rng(0).integers(0, 4, (9, 9)), 3).astype(kind, order=order)
    for form in ("npy", "array"):
        network = hypviz.read(given_as(form, matrix, tmp_path))
        assert network.edges.tolist() == np.argwhere(matrix).tolist()
        assert network.weights.tolist() == matrix[matrix != 0].tolist()


@contextmanager
def as_an_ordinary_user():
    """Permissions do not bind root."""
    user = os.geteuid()
    os.seteuid(user or NOBODY)
    try:
        yield
    finally:
        os.seteuid(user)


@posix_only
@pytest.mark.parametrize(
    "command",
    [
        *(f"{name} missing.csv -o" for name in ("embed", "score", "info", "compare", "trials")),
        "trials missing.csv --best",
        "generate -n 1 -o",
        "sweep --values none -o",
    ],
)
def test_an_unwritable_folder_is_found_before_the_input_is_even_looked_at(command, capsys):
    with tempfile.TemporaryDirectory() as folder:
        os.chmod(folder, 0o555)
        with as_an_ordinary_user():
            status = main([*command.split(), f"{folder}/out.csv"])
        assert (status, capsys.readouterr().err) == (2, f"hypviz: Cannot write {folder}/out.csv: permission denied.\n")


def test_a_read_only_file_is_left_alone(layout, written):
    path = written("kept.csv", "mine")
    path.chmod(0o444)
    for result in (layout, hypviz.describe(layout.network)):
        with pytest.raises(hypviz.InputError, match="it is read-only"):
            result.save(path)
    assert (path.read_text(), list(path.parent.iterdir())) == ("mine", [path])


def test_a_read_only_journal_is_read_and_not_added_to(tmp_path):
    karate, journal = hypviz.example("karate"), tmp_path / "runs.jsonl"
    hypviz.trials(karate, 2, method="ncmce", journal=journal)
    journal.chmod(0o444)
    assert len(hypviz.trials(karate, 2, method="ncmce", journal=journal)) == 2
    with pytest.raises(hypviz.InputError, match="it is read-only"):
        hypviz.trials(karate, 3, method="ncmce", journal=journal)


FULL_DISK = """
import gc, resource, sys, hypviz, openpyxl
layout = hypviz.load(sys.argv[1])
for room in (100, 5000, 20000, 50000):
    resource.setrlimit(resource.RLIMIT_FSIZE, (room, resource.RLIM_INFINITY))
    try:
        layout.save(sys.argv[2])
    except hypviz.InputError as error:
        print(error)
    gc.collect()
"""


@posix_only
def test_a_full_disk_gives_one_sentence_for_a_workbook(layout, tmp_path):
    layout.save(saved := tmp_path / "saved.hypviz")
    done = subprocess.run(
        [sys.executable, "-c", FULL_DISK, saved, tmp_path / "out.xlsx"], capture_output=True, text=True, check=False
    )
    assert done.stderr == ""
    assert [line.startswith("Cannot write") for line in done.stdout.splitlines()] == [True] * 4
    assert list(Path(tmp_path).iterdir()) == [saved]


def test_text_too_long_for_excel_is_cut_with_a_note(layout):
    texts = ["x" * 32_767, "x" * 32_768, "😀" * 20_000] + [""] * (len(layout.source) - 3)
    source = replace(layout.source, attributes=pd.DataFrame({"story": texts}))
    data, note = OUTPUTS[".xlsx"].write(replace(layout, source=source), View())
    assert note.startswith("Cut 2 cells under “story” to the 32,767 characters")
    cells = [cell.value for cell in openpyxl.load_workbook(io.BytesIO(data))["Nodes"]["E"][1:4]]
    assert cells == ["x" * 32_767, "x" * 32_767, "😀" * 16_383]


@pytest.mark.parametrize(
    "given",
    [
        lambda: io.StringIO("source,target,weight\na,b,1e200\nb,c,-1e999\nc,d,1e150\n"),
        lambda: [("a", "b", 1e200), ("b", "c", -(10**400)), ("c", "d", 1e150)],
        lambda: np.diag([1e200, -1e308, 1e150], 1) + np.diag([1e200, -1e308, 1e150], -1),
    ],
)
def test_a_weight_too_large_to_add_up_stays_the_largest_and_is_noted(given):
    network = hypviz.read(given())
    assert network.weights.tolist() == [1e150, -1e150, 1e150]
    assert any(note.startswith("Check this: 2 weights too large") for note in network.notes)


def test_a_wide_node_table_is_joined_and_written_without_warnings(football):
    table = pd.DataFrame({"id": football.nodes} | {f"c{k}": f"v{k}" if k % 2 else k for k in range(300)})
    with warnings.catch_warnings(action="error"):
        network = hypviz.read(football, io.StringIO(table.to_csv(index=False)))
        written = csv_bytes(network.attributes)
    assert pd.read_csv(io.BytesIO(written)).iloc[:, -300:].equals(table.iloc[:, 1:])
