"""Louvain's communities and k-cores, against networkx and against what stored workspaces rely on."""

import zlib

import networkx as nx
import numpy as np
import pytest

import hypviz
from hypviz.core.network import adjacency_matrix
from hypviz.core.pruning import core_numbers
from hypviz.groups.communities import communities
from tests import plain


@pytest.mark.parametrize(
    ("name", "seed", "count", "checksum"),
    [
        ("karate", 0, 4, 3043209770),
        ("football", 0, 9, 2714905543),
        ("football", 7, 9, 2714905543),
        ("netscience", 7, 405, 43375749),
        ("polblogs", 0, 277, 3746732487),
        ("as-22july06", 0, 39, 453341438),
    ],
)
def test_communities_are_numbered_as_in_the_first_release(name, seed, count, checksum, stable_ties):
    found = communities(adjacency_matrix(hypviz.example(name)), seed)
    assert (found.max() + 1, zlib.crc32(" ".join(map(str, found)).encode())) == (count, checksum)


def test_communities_are_numbered_by_falling_size():
    sizes = np.bincount(communities(adjacency_matrix(hypviz.example("netscience")))).tolist()
    assert sizes == sorted(sizes, reverse=True)


@pytest.mark.parametrize("name", ["dolphins", "football", "celegansneural"])
def test_the_modularity_is_as_high_as_that_of_networkx(name):
    network = hypviz.example(name)
    graph, found = plain.graph_of(network), communities(adjacency_matrix(network))
    ours = nx.community.modularity(graph, [np.flatnonzero(found == one) for one in range(found.max() + 1)])
    assert ours > nx.community.modularity(graph, nx.community.louvain_communities(graph, seed=0)) - 0.02


@pytest.mark.parametrize(
    "graph",
    [nx.empty_graph(1), nx.empty_graph(3), nx.complete_graph(5), *(nx.gnm_random_graph(60, m, m) for m in (40, 300))],
)
def test_core_numbers_are_those_of_networkx(graph):
    assert core_numbers(nx.to_scipy_sparse_array(graph)).tolist() == list(nx.core_number(graph).values())
