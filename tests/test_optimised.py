"""ncMCE and the paper's optimisation, against plain versions of both."""

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.sparse import csr_array
from scipy.sparse.csgraph import shortest_path

import hypviz
from hypviz.methods import angular_round as rounds
from hypviz.methods import ncmce
from hypviz.model.loss import exact_log_loss
from hypviz.runtime.arrays import stream
from tests import plain


def test_ncmce_orders_nodes_by_the_dense_singular_vector(football):
    graph, weights = plain.graph_of(football), ncmce.repulsion_attraction(football)
    for (i, j), weight in zip(football.edges.tolist(), weights, strict=True):
        a, b = graph.degree[i], graph.degree[j]
        graph[i][j]["weight"] = (a + b + a * b) / (1 + len(nx.common_neighbors(graph, i, j)))
        assert weight == pytest.approx(graph[i][j]["weight"])
    order, parent, length = ncmce.spanning_tree(football, weights, stream(0, "ncmce"))
    assert length.sum() == pytest.approx(nx.minimum_spanning_tree(graph).size("weight"))
    tree = csr_array((length[1:], (order[1:], order[parent[1:]])), shape=(115, 115))
    vector, theta = np.linalg.svd(shortest_path(tree, directed=False))[2][1], ncmce.ncmce_angles(football, 0)
    steps = np.diff(vector[np.argsort(theta)])
    assert (steps > -1e-9).all() or (steps < 1e-9).all()
    assert np.sort(theta) == pytest.approx(np.arange(115) * 2 * np.pi / 115)


def plain_round(network, r, theta, R, T, reach, q):
    theta = theta.copy()
    for node in np.argsort(r):
        ring = np.sort((theta - theta[node]) % (2 * np.pi))
        tried = theta[node] + np.r_[0, np.linspace(ring[-reach] - 2 * np.pi, ring[reach], q + 2)[1:-1]]
        placed = [np.where(np.arange(len(r)) == node, angle, theta) for angle in tried]
        theta[node] = tried[np.argmin([plain.log_loss(network, r, one, R, T) for one in placed])] % (2 * np.pi)
    return theta


@pytest.mark.parametrize(("reach", "q"), [(2, 6), (1, 6), (2, 3)])
def test_a_round_makes_the_plain_moves(reach, q):
    start = hypviz.embed(hypviz.example("karate"), "ncmce")
    # From even spacing a node can land exactly on another, and then either may count as the neighbour.
    theta = start.theta + np.random.default_rng(0).uniform(0, 0.01, 34)
    arguments = start.network, start.r, theta, start.params.R, start.params.T, reach, q
    assert np.exp(1j * rounds.angular_round(*arguments)) == pytest.approx(np.exp(1j * plain_round(*arguments)))


@given(st.integers(2, 30), st.floats(0.1, 0.9), st.integers(0, 999), st.integers(1, 8), st.floats(0.02, 0.98))
def test_the_loss_never_rises_and_is_each_rounds_own(size, density, seed, q, T):
    graph = nx.gnp_random_graph(size, density, seed)
    graph.add_edge(0, 1)
    losses = []
    layout = hypviz.embed(graph, q=q, T=T, seed=seed, progress=lambda now: losses.append(plain.layout_loss(now)))
    assert layout.history.log_loss.tolist() == pytest.approx(losses, rel=1e-6, abs=1e-7)
    assert layout.history.log_loss.is_monotonic_decreasing


def test_settling_keeps_the_order_round_the_circle(football):
    before, after = (hypviz.embed(football, swap_rounds=0, settle_rounds=n) for n in (0, 4))
    order = np.argsort(after.theta)
    assert (np.roll(order, -np.argmin(before.theta[order])) == np.argsort(before.theta)).all()
    assert after.history.log_loss.iloc[-1] < 0.95 * before.history.log_loss[0]


def test_a_tolerance_ends_each_kind_of_round_at_its_first_small_gain(football):
    history = hypviz.embed(football, swap_rounds=50, settle_rounds=50, tolerance=0.004).history
    for _, gains in (-history.log_loss.pct_change()).iloc[1:].groupby(history.phase):
        assert gains.iloc[-1] < 0.004 <= min(gains.iloc[:-1], default=1)


@pytest.mark.parametrize("T", [0.1, 0.5, 0.99])
def test_the_fast_rounds_end_within_one_percent_of_the_exact_ones(T, monkeypatch):
    network = hypviz.generate(n=3200, T=T).network
    fast = hypviz.embed(network)
    monkeypatch.setattr(rounds, "EXACT_UP_TO", 5000)
    exact = hypviz.embed(network)
    losses = [exact_log_loss(network, one.r, one.theta, one.params.R, one.params.T) for one in (fast, exact)]
    assert losses[0] != losses[1]
    assert losses[0] < 1.01 * losses[1]
    assert fast.history.estimated.all()
    assert "≈" in repr(fast)
