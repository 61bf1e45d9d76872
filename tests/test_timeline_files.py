"""A timeline's tables and its workspace."""

import io
import json
import zipfile
from dataclasses import replace
from datetime import date

import pandas as pd
import pytest

import hypviz
from hypviz.cli import main
from hypviz.io.source import Source
from hypviz.io.timeline_workspace import read_timeline_workspace, write_timeline_workspace
from hypviz.time.series import embeddings_of
from tests.changing_groups import MOVER, league


def rewritten(leave_out="", **changes):
    """The league's workspace, without a member or with changes to its manifest."""
    file = io.BytesIO()
    with zipfile.ZipFile(io.BytesIO(write_timeline_workspace(league()))) as old, zipfile.ZipFile(file, "w") as new:
        new.writestr("workspace.json", json.dumps(json.loads(old.read("workspace.json")) | changes))
        for name in set(old.namelist()) - {"workspace.json", leave_out}:
            new.writestr(name, old.read(name))
    return io.BytesIO(file.getvalue())


def test_a_workspace_comes_back_as_it_was_saved(tmp_path):
    saved = league().rename(league().moves().after[0], "North").recolour("North", "#123456")
    saved = replace(saved, stability=0.25, seed=7, notes=("A note.",))
    saved.save(tmp_path / "t.hypviz")
    loaded = hypviz.load(tmp_path / "t.hypviz")
    assert (loaded.stability, loaded.seed, loaded.notes) == (0.25, 7, ("A note.",))
    for table in ("members", "moves", "events"):
        pd.testing.assert_frame_equal(getattr(loaded, table)(names=True), getattr(saved, table)(names=True))
    for year, layout in saved.layouts.items():
        pd.testing.assert_frame_equal(loaded.layouts[year].to_frame(), layout.to_frame())
    assert loaded._repr_png_() == saved._repr_png_()


def test_labels_keep_their_types_and_the_view_its_record():
    labels = ["007", 7, (1, "a"), date(2020, 1, 2), pd.Timestamp("2020-01-02 09:00Z"), pd.Period("2021", "Y-JUN")]
    saved = replace(league(), _embeddings=dict(zip(labels, embeddings_of(league()).values(), strict=True)))
    series, view = read_timeline_workspace(Source("t.hypviz", write_timeline_workspace(saved, {"period": 2})))
    assert (list(embeddings_of(series)), view) == (labels, {"period": 2})


@pytest.mark.parametrize(
    "damage",
    [
        {"leave_out": "periods/3.hypviz"},
        {"periods": []},
        {"periods": [1, 1]},
        {"periods": [{"time": "never"}]},
        {"stability": 2},
        {"view": []},
        {"version": "1"},
    ],
)
def test_a_damaged_workspace_is_refused(damage):
    with pytest.raises(hypviz.InputError, match="not a whole hypviz workspace"):
        hypviz.load(rewritten(**damage))


def test_a_newer_workspace_is_refused_as_such():
    with pytest.raises(hypviz.InputError, match="version 2, and we read up to 1"):
        hypviz.load(rewritten(version=2))


def test_limits_hold_for_all_periods_together(monkeypatch):
    file = rewritten()
    monkeypatch.setenv("HYPVIZ_MAX_LINKS", str(2 * len(league().layouts[2001].network.edges)))
    with pytest.raises(hypviz.InputError, match="HYPVIZ_MAX_LINKS"):
        hypviz.load(file)


def test_what_needs_one_layout_says_what_the_file_is(tmp_path, capsys):
    league().save(path := tmp_path / "t.hypviz")
    with pytest.raises(hypviz.InputError, match="holds a timeline"):
        hypviz.read(path)
    for command in ("score", "map", "embed"):
        assert main([command, str(path)]) != 0
        assert "holds a timeline" in capsys.readouterr().err


@pytest.mark.parametrize("table", ["members", "moves", "events"])
def test_a_table_has_its_methods_columns_and_then_the_names(table, tmp_path):
    league().save(path := tmp_path / f"t.{table}.csv")
    written, ids, names = pd.read_csv(path), getattr(league(), table)(), getattr(league(), table)(names=True)
    group = "after" if table == "moves" else "group"
    assert list(written)[: ids.shape[1]] == list(ids)
    assert written[group].tolist() == ids[group].tolist()
    assert written[f"{group}_name"].str.lstrip("'").tolist() == names[group].tolist()
    assert table == "events" or f"'{MOVER}" in written.node.tolist()


def test_an_unknown_ending_or_style_is_refused(tmp_path):
    with pytest.raises(hypviz.InputError, match=r"\.members\.csv"):
        league().save(tmp_path / "t.csv")
    with pytest.raises(hypviz.InputError, match="maps"):
        league().save(tmp_path / "t.pdf", style="map")
    assert not list(tmp_path.iterdir())


def test_the_command_redraws_a_saved_timeline(tmp_path, capsys):
    league().rename(league().moves().after[0], "North").save(saved := tmp_path / "t.hypviz", title="Kept title")
    assert main(["timeline", str(saved), "--every", "year", "-o", str(figure := tmp_path / "t.svg")]) == 0
    assert "--every has no effect" in capsys.readouterr().err
    assert all(f">{words}<" in figure.read_text(encoding="utf-8") for words in ("North", "Kept title"))
