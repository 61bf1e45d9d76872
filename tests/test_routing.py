"""`routing`: its floors, its balance, its gradients, and journals of its earlier version."""

import json

import networkx as nx
import numpy as np
import pytest

import hypviz
from hypviz.cli import main
from hypviz.core.embedding import Params
from hypviz.core.network import largest_component
from hypviz.geometry import distance
from hypviz.methods.registry import METHODS
from hypviz.methods.routing import moves
from hypviz.model.gradient import loss_gradient
from hypviz.model.loss import exact_log_loss
from hypviz.scores.agreement import angles_in, c_score

SHAPES = {
    "pair": nx.path_graph(2),
    "triangle": nx.complete_graph(3),
    "star": nx.star_graph(30),
    "ring": nx.cycle_graph(150),
    "grid": nx.grid_2d_graph(14, 14),
    "tree": nx.random_labeled_tree(200, seed=0),
    "caves": nx.connected_caveman_graph(30, 5),
    "random": nx.gnm_random_graph(200, 400, seed=0),
}


@pytest.fixture(scope="module")
def karate():
    return hypviz.example("karate")


def last(network, method, **settings):
    return hypviz.embed(network, method, **settings).history.iloc[-1]


@pytest.mark.parametrize("shape", SHAPES)
def test_it_never_routes_worse_than_tree_or_than_a_round_ago(shape):
    history = hypviz.embed(SHAPES[shape], "routing", effort=0.2, seed=2).history
    assert history.greedy_routing.iloc[-1] >= last(SHAPES[shape], "tree", seed=2).greedy_routing
    assert history.query("phase not in ('start', 'annealing')").greedy_routing.is_monotonic_increasing


@pytest.mark.parametrize(("name", "first_release"), {"football": 0.87462, "dolphins": 0.95003}.items())
def test_it_never_routes_worse_than_its_first_version(name, first_release):
    assert last(hypviz.example(name), "routing").greedy_routing > first_release - 0.005  # Processors round differently.


@pytest.mark.parametrize(("name", "peers_loss"), {"football": 1074, "dolphins": 272, "polbooks": 747}.items())
def test_at_half_balance_it_is_navigable_and_likelier_than_the_best_peer(name, peers_loss):
    found = last(hypviz.example(name), "routing", balance=0.5)
    assert found.greedy_routing > 0.8 and found.log_loss < peers_loss


@pytest.mark.parametrize(("name", "peers_loss", "effort"), [("cora.gml", 15_065, 1), ("out.arenas-pgp", 68_799, 0.3)])
def test_and_so_it_is_on_sparse_networks(real_data, name, peers_loss, effort):
    found = last(largest_component(hypviz.read(real_data / name)), "routing", balance=0.5, effort=effort)
    assert found.greedy_routing > 0.8 and found.log_loss < peers_loss


def test_at_full_balance_it_is_no_less_likely_than_anneal(karate):
    assert last(karate, "routing", balance=1, effort=0.3).log_loss <= last(karate, "anneal", effort=0.3).log_loss
    with pytest.raises(hypviz.InputError, match="balance"):
        hypviz.embed(karate, "routing", balance=1.5)


def test_the_loss_gradient_is_right_on_average_and_turns_nothing(football):
    random, size = np.random.default_rng(0), len(football)
    at, params = random.uniform([[1], [0]], [[7], [6]], (2, size)), Params(None, None, 0.7, None, 6.0)
    steps = 1e-6 * np.eye(2 * size).reshape(-1, 2, size)
    expected = [
        (exact_log_loss(football, *(at + s), 6, 0.7) - exact_log_loss(football, *(at - s), 6, 0.7)) / 2e-6
        for s in steps
    ]
    draws = [loss_gradient(football, *at, params, random.choice(size, 100, False), 1000 * k) for k in range(300)]
    assert np.linalg.norm(np.mean(draws, axis=0).ravel() - expected) < 0.03 * np.linalg.norm(expected)
    assert draws[0][1].sum() == pytest.approx(0, abs=1e-8)


def test_a_subtree_keeps_its_shape_as_its_top_moves():
    parent, at = np.array([-1, 0, 1, 1]), np.array([[0, 8, 10, 11], [0, 1, 1.001, 0.9995]])
    own = np.array([[0, 0.7, 0, 0], [0, 0.2, 0, 0]])
    moved = at + moves._carried(parent, np.arange(4), at[1] - at[1, parent], own)
    assert moved[:, 1] == pytest.approx([8.7, 1.2])
    for i, j in ((1, 2), (1, 3), (2, 3)):
        assert distance(*moved[:, i], *moved[:, j]) == pytest.approx(distance(*at[:, i], *at[:, j]), abs=1e-4)


def test_hypermap_recovers_the_true_order_once_its_first_nodes_are_seeded():
    truth = hypviz.generate(n=500, m=2, T=0.3, seed=1)
    published, seeded = (hypviz.embed(truth.network, "hypermap", start=start) for start in ("ncmce", "communities"))
    assert c_score(seeded.theta, angles_in(truth, seeded)) > 0.85
    assert seeded.history.log_loss.iloc[-1] < 0.9 * published.history.log_loss.iloc[-1]


@pytest.fixture
def old_journal(karate, tmp_path):
    """Two trials as the first release wrote them. The first has a GR that nothing beats."""
    path = tmp_path / "runs.jsonl"
    hypviz.trials(karate, 2, method="routing", effort=0.1, journal=path)
    header, *runs = map(json.loads, path.read_text(encoding="utf-8").splitlines())
    for name in ("start", "root", "balance"):
        del header["plan"][name]
    for run in runs:
        assert run.pop("method_version") > 1
        run["routings"][-1] = 1.0 if run["task"] == 0 else 0.5
    path.write_text("".join(json.dumps(line) + "\n" for line in (header, *runs)), encoding="utf-8")
    return path


def test_runs_of_an_earlier_version_are_kept_and_never_passed_off(karate, old_journal):
    def resumed(count):
        with pytest.warns(UserWarning, match=f"2 of the {count} runs of Routing are of its version 1"):
            return hypviz.trials(karate, count, method="routing", effort=0.1, journal=old_journal)

    with pytest.warns(UserWarning, match="scored 1 with version 1 of the method; this remake differs"):
        assert "remake differs" in resumed(2).best("greedy_routing").notes[-1]
    mixed = resumed(3)
    assert mixed.table.method_version.tolist() == [1, 1, METHODS["routing"].version]
    assert mixed.table.greedy_routing.tolist()[:2] == [1, 0.5]
    with pytest.warns(UserWarning, match="this is trial 2, the best of this version"):
        assert mixed.best("greedy_routing").history.greedy_routing.iloc[-1] == mixed.table.greedy_routing[2]


def test_the_command_says_so_too(old_journal, tmp_path, capsys):
    flags = ["--method=routing", "--effort=0.1", f"--journal={old_journal}", f"--best={tmp_path / 'best.csv'}"]
    assert main(["trials", "karate", "-n", "2", "--by=greedy_routing", *flags]) == 0
    said = " ".join("".join(capsys.readouterr()).split())
    assert said.count("are of its version 1") == said.count("this remake differs") == 1
