"""The community start, and how a poor layout and its stray nodes are pointed out."""

import json

import numpy as np
import pytest

import hypviz
from hypviz.cli import main
from hypviz.methods.second_opinion import poor_layout
from hypviz.scores.strays import strays
from tests import plain


def final(network, **settings):
    return hypviz.embed(network, **settings).history.iloc[-1]


@pytest.mark.parametrize(("name", "most"), [("football", 0.97), ("as-22july06", 0.55)])
def test_it_ends_lower_than_the_papers(name, most):
    network = hypviz.example(name)
    ours = final(network, start="communities")
    assert ours.log_loss <= most * final(network).log_loss
    assert ours.greedy_routing >= 0.6


@pytest.mark.parametrize(("file", "most"), [("cora.gml", 0.85), ("out.arenas-pgp", 0.55)])
def test_it_ends_lower_on_large_sparse_networks(real_data, file, most):
    network = hypviz.read(real_data / file)
    assert final(network, start="communities").log_loss <= most * final(network).log_loss


def test_its_loss_is_the_true_one_and_never_rises(football):
    layout = hypviz.embed(football, start="communities", seed=3)
    assert layout.history.log_loss.iloc[-1] == pytest.approx(plain.layout_loss(layout))
    assert layout.history.log_loss.is_monotonic_decreasing
    assert np.array_equal(layout.theta, hypviz.embed(football, start="communities", seed=3).theta)
    with pytest.raises(hypviz.InputError, match="start must be one of ncmce, communities"):
        hypviz.embed(football, start="louvain")


def test_trials_and_comparisons_take_it(football, tmp_path):
    compared = hypviz.compare(football, over="angles").table.set_index("variant").log_loss
    assert compared.to_dict() == {
        "from ncMCE": final(football).log_loss,
        "from communities": final(football, start="communities").log_loss,
    }
    journal = tmp_path / "runs.jsonl"
    best = hypviz.trials(football, 2, start="communities", journal=journal).best()
    assert (best.settings.start, best.history.log_loss.iloc[-1] < compared["from ncMCE"]) == ("communities", True)
    with pytest.raises(hypviz.InputError, match="another start"):
        hypviz.trials(football, 2, journal=journal)


def test_a_journal_from_before_there_were_starts_is_of_the_papers(written):
    journal = written("runs.jsonl", (plain.DATA / "version-1.trials.jsonl").read_bytes())
    with pytest.raises(hypviz.InputError, match="another start"):
        hypviz.trials(hypviz.example("karate"), 3, start="communities", journal=journal)


def test_only_a_poor_layout_is_called_poor_and_the_command_names_the_flag(layout, capsys):
    assert poor_layout(layout) is None
    for flags, advice in (
        ("", "with --start communities."),
        ("--method ncmce", "--method optimised --start"),
        ("--start communities", ""),
    ):
        assert main(["embed", "netscience", "--json", *flags.split()]) == 0
        said = [note for note in json.loads(capsys.readouterr().out)["notes"] if "is poor" in note]
        assert [advice in note for note in said] == ([True] if advice else [])


def test_a_misplaced_node_gains_what_is_said_by_moving(layout):
    found, labels = strays(layout), layout.network.labels
    assert [labels[node] for node in found.misplaced] == ["Tennessee"]
    assert "Notre Dame" in [labels[node] for node in found.spread]
    theta = layout.theta.copy()
    theta[found.misplaced] = theta[found.beside]
    moved = plain.log_loss(layout.network, layout.r, theta, layout.params.R, layout.params.T)
    assert plain.layout_loss(layout) - moved == pytest.approx(found.gain[0], rel=1e-3)
    assert not len(strays(hypviz.embed(layout.source, start="communities")).misplaced)


def test_nodes_that_were_moved_away_are_found_in_a_large_network():
    truth = hypviz.generate(n=4000, m=4, T=0.2)
    table, moved = truth.to_frame(), np.arange(200, 4000, 200)
    table.loc[moved, "theta"] = (table.theta[moved] + np.pi) % (2 * np.pi)
    found = strays(hypviz.load(table, truth.network)).misplaced
    assert set(moved) <= set(found[: 2 * len(moved)])
