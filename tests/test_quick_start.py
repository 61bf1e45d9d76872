"""The quick start: its parts against plain formulas, and its maps against those of the community start."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse

import hypviz
from hypviz.api.mapping import map_settings
from hypviz.core.network import build_network
from hypviz.groups.agreement import adjusted_mutual_information
from hypviz.groups.merging import Links, merged
from hypviz.groups.subgroups import subgroups
from hypviz.methods.community_start import Ring
from hypviz.methods.quick_start import sifting
from hypviz.runtime.arrays import distinct_values, inverse_permutation


def links_of(matrix):
    matrix = sparse.csr_array(matrix, dtype=np.float32)
    return Links(matrix.indptr.astype(np.int64), matrix.indices.astype(np.int32), matrix.data[:, None])


@pytest.fixture(scope="module")
def planted():
    """6,000 nodes in 12 groups, with three links in ten placed at random."""
    random, group = np.random.default_rng(0), np.arange(6000) % 12
    first, second = random.integers(6000, size=(2, 30_000))
    second = np.where(random.random(30_000) < 0.3, second, second - group[second] + group[first])
    return build_network(range(6000), np.c_[first, second], attributes=pd.DataFrame({"known": group}))


@pytest.mark.parametrize("keep_loops", [False, True])
def test_merging_nodes_is_the_product_with_their_memberships(keep_loops):
    weights = nx.to_numpy_array(nx.les_miserables_graph())
    part = np.random.default_rng(0).permutation(77) % 9
    expected = np.eye(9)[part].T @ weights @ np.eye(9)[part] * (1 if keep_loops else 1 - np.eye(9))
    start, others, values = merged(links_of(weights), part, keep_loops)
    assert len(others) == np.count_nonzero(expected)
    assert np.array_equal(sparse.csr_array((values[:, 0], others, start), (9, 9)).toarray(), expected)


def test_each_group_is_split_into_its_own_cliques_in_the_groups_order():
    graph = nx.disjoint_union_all([nx.ring_of_cliques(3, 5), nx.ring_of_cliques(4, 12), nx.empty_graph(1)] * 5)
    graph.add_edges_from((node, node + 64) for node in range(256))
    group = np.repeat(np.arange(15), [15, 48, 1] * 5)
    parts = subgroups(links_of(nx.to_scipy_sparse_array(graph, range(320))), group)
    assert np.bincount(parts).tolist() == ([5] * 3 + [12] * 4 + [1]) * 5


def test_sifting_puts_a_part_into_the_gap_of_lowest_plain_cost():
    random, count = np.random.default_rng(1), 400
    weights = np.triu(random.random((count, count)), 1) * (np.abs(np.subtract.outer(*[np.arange(count)] * 2)) < 12)
    weights *= random.random((count, count)) < 0.3
    start, others, values = links_of(weights + weights.T)
    width, reach_squared = random.dirichlet(np.full(count, 5)), 1e-5

    def cost(order):
        middle = (np.cumsum(width[order]) - width[order] / 2)[inverse_permutation(order)]
        return np.sum(weights * np.log(np.subtract.outer(middle, middle) ** 2 + reach_squared))

    order, reaches = np.arange(count), np.full(len(others), reach_squared)
    ring = Ring(
        order, order * 0, width, np.cumsum(width) - width / 2, start, others, values[:, 0].astype(float), reaches
    )
    expected, first, stop = order.copy(), 100, 116  # In so short a stretch, each part tries every gap.
    for part in range(first, stop):
        rest = expected[expected != part]
        expected = min((np.insert(rest, place, part) for place in range(first, stop)), key=cost)
    sifting._sweep(ring, order.copy(), first, stop)
    assert ring.order.tolist() == expected.tolist() != sorted(expected)


def test_a_large_networks_map_is_quick_and_as_good_as_from_communities(planted):
    quick, slow = hypviz.map_network(planted), hypviz.map_network(planted, start="communities")
    assert (quick.settings.start, len(quick.history), len(slow.history)) == ("quick", 2, 9)
    assert quick.history.log_loss.iloc[-1] < 1.02 * slow.history.log_loss.iloc[-1]
    known = quick.network.attributes.known.to_numpy()
    found = [adjusted_mutual_information(known, np.asarray(one.atlas().membership())) for one in (quick, slow)]
    assert found[0] > max(0.9, found[1])


def test_the_quick_map_is_the_same_on_any_number_of_threads_and_from_its_settings(planted, monkeypatch):
    monkeypatch.setenv("HYPVIZ_THREADS", "4")
    layout = hypviz.map_network(planted, seed=3)
    monkeypatch.setenv("HYPVIZ_THREADS", "1")
    assert np.array_equal(layout.theta, hypviz.embed(planted, seed=3, **map_settings(planted)).theta)
    assert not np.array_equal(layout.theta, hypviz.map_network(planted, seed=4).theta)


SHAPES = {
    "pair": nx.path_graph(2),
    "clique": nx.complete_graph(30),
    "star": nx.star_graph(900),
    "ring": nx.cycle_graph(900),
    "two-mode": nx.complete_bipartite_graph(3, 500),
    "weighted": nx.les_miserables_graph(),
}


@pytest.mark.parametrize("shape", SHAPES)
def test_the_quick_start_gives_every_node_an_angle_of_its_own(shape):
    layout = hypviz.embed(SHAPES[shape], start="quick", swap_rounds=0, settle_rounds=0, use_weights=True)
    assert np.isfinite(layout.history.log_loss).all()
    assert len(np.unique(layout.theta)) == len(SHAPES[shape])
    assert 0 <= layout.theta.min() and layout.theta.max() < 2 * np.pi


def test_distinct_values_are_numpys():
    items = np.random.default_rng(0).integers(-5, 700, 3000)
    for ours, numpys in zip(distinct_values(items), np.unique(items, True, True, True), strict=True):
        assert np.array_equal(ours, numpys)
