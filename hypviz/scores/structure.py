"""Statistics of a network by itself, to set beside what the models predict."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from hypviz.core.network import Network, build_network, mean_degree
from hypviz.core.triangles import common_neighbours
from hypviz.runtime.arrays import Floats, Ints, stream
from hypviz.runtime.threads import checkpoint

_LEAST_TAIL = 30  # nodes
_LEAST_SUBGRAPH = 10  # nodes
_REPAIRS = 40  # Hubs that link to most nodes can never be wholly repaired.
_SWAP_ROUNDS = 20  # In each, every link is offered one swap.
_NEARLY_FULL = 0.9  # of all pairs. With more of them linked, hardly any swap is possible.


class Statistics(NamedTuple):
    nodes: int
    links: int
    mean_degree: float
    smallest_degree: int
    largest_degree: int
    clustering: float
    degree_exponent: float | None  # None if there is no tail to fit.


def statistics(network: Network) -> Statistics:
    degree = network.degree
    sizes = len(network), len(network.edges), mean_degree(network), int(degree.min()), int(degree.max())
    return Statistics(*sizes, mean_clustering(network), degree_exponent(network))


def local_clustering(network: Network) -> Floats:
    corners = np.bincount(network.edges.ravel(), np.repeat(common_neighbours(network), 2), len(network))
    return corners / np.maximum(network.degree * (network.degree - 1), 1)


def mean_clustering(network: Network) -> float:
    """Return the mean clustering coefficient of the nodes of degree 2 or more, for which it is defined."""
    defined = local_clustering(network)[network.degree > 1]
    return float(defined.mean()) if len(defined) else 0.0


def shuffled(network: Network) -> Network:
    """Pair the links' ends at random. Degrees are kept, but for the loops and repeats that are dropped."""
    ends = stream(0, "shuffled links").permutation(network.edges.ravel())
    return build_network(range(len(network)), ends.reshape(-1, 2))


def rewired(network: Network, random: np.random.Generator) -> Network:
    """Shuffle the links, and pair loops and repeats again, since dropping them would cost the hubs links."""
    pairs = random.permutation(network.edges.ravel()).reshape(-1, 2).astype(np.int64)
    for _ in range(_REPAIRS):
        keys = pairs.min(axis=1) * len(network) + pairs.max(axis=1)
        faulty = np.flatnonzero(pd.Index(keys).duplicated() | (pairs[:, 0] == pairs[:, 1]))
        if not len(faulty):
            break
        redrawn = np.union1d(faulty, random.integers(len(pairs), size=len(faulty)))
        pairs[redrawn] = random.permutation(pairs[redrawn].ravel()).reshape(-1, 2)
    repaired = build_network(range(len(network)), pairs)
    return repaired if len(repaired.edges) else network


def with_weights_shuffled(network: Network, random: np.random.Generator) -> Network:
    """Return an undirected network of exactly the same degrees and the same weights, which are dealt out at random.

    Weighted networks are often dense, and there `rewired` would lose many links. A full matrix keeps all of its own.
    """
    assert network.weights is not None
    edges, size = network.edges, len(network)
    for _ in range(_SWAP_ROUNDS if len(edges) < _NEARLY_FULL * size * (size - 1) / 2 else 0):
        checkpoint()
        edges = _swapped(edges, size, random)
    return replace(network, _arcs=edges, _arc_weights=random.permutation(network.weights), directed=False)


def _swapped(edges: Ints, size: int, random: np.random.Generator) -> Ints:
    """Pair the links at random, and let each two exchange an end unless that would make a loop or a repeat."""
    edges, half = random.permuted(edges[random.permutation(len(edges))], axis=1), len(edges) // 2
    paired = edges[: 2 * half]
    proposed = np.column_stack([paired[:, 0], np.roll(paired[:, 1], half)])
    ends = np.concatenate([edges, proposed]).T.astype(np.int64)
    is_repeat = pd.Index(np.minimum(*ends) * size + np.maximum(*ends)).duplicated()[len(edges) :]
    is_faulty = is_repeat | (proposed[:, 0] == proposed[:, 1])
    accepted = np.tile(~(is_faulty[:half] | is_faulty[half:]), 2)
    paired[accepted] = proposed[accepted]
    return edges


def degree_distribution(network: Network) -> pd.DataFrame:
    """Return, for each degree that occurs, the share of nodes with at least that degree."""
    degrees, counts = np.unique(network.degree[network.degree > 0], return_counts=True)
    return pd.DataFrame({"degree": degrees, "share": np.cumsum(counts[::-1])[::-1] / len(network)})


def degree_exponent(network: Network) -> float | None:
    """The likeliest power law, on the tail that it fits best (Clauset, Shalizi and Newman 2009)."""
    degrees, counts = np.unique(network.degree[network.degree > 0], return_counts=True)
    at_least, fits = np.cumsum(counts[::-1])[::-1], []
    for first in np.flatnonzero((at_least >= _LEAST_TAIL) & (4 * degrees <= degrees.max(initial=0))):
        scaled = degrees[first:] / (degrees[first] - 0.5)
        slope = at_least[first] / np.sum(counts[first:] * np.log(scaled))
        expected = ((degrees[first:] - 0.5) / (degrees[first] - 0.5)) ** -slope
        fits.append((np.abs(expected - at_least[first:] / at_least[first]).max(), 1 + float(slope)))
    return min(fits)[1] if fits else None


def internal_degree(network: Network) -> pd.DataFrame:
    """The mean degree inside the subgraph of nodes with degree above k_min, against k_min."""
    degree = network.degree
    k_min = np.unique(np.r_[0, degree])
    nodes = len(degree) - np.searchsorted(np.sort(degree), k_min, "right")
    links = len(network.edges) - np.searchsorted(np.sort(degree[network.edges].min(axis=1)), k_min, "right")
    kept = nodes >= min(_LEAST_SUBGRAPH, len(degree))
    return pd.DataFrame({"k_min": k_min[kept], "mean_degree": 2 * links[kept] / nodes[kept]})
