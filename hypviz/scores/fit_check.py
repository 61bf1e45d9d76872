"""Whether a layout can be trusted: how links depend on distance, and which pairs defy that."""

import heapq

import numpy as np
import pandas as pd
from scipy.special import expit

from hypviz.core.embedding import Embedding, Params
from hypviz.core.fractions import is_fractional, link_fractions
from hypviz.core.network import Adjacency, adjacency
from hypviz.core.weighting import fitted_network
from hypviz.geometry import wrapped
from hypviz.model.bands import Bands, draw_sample, empty_sample, sort_into_bands
from hypviz.model.loss import EXACT_UP_TO
from hypviz.model.pair import Points, pair_distances, points, separation
from hypviz.runtime.arrays import Floats, Ints
from hypviz.runtime.jit import kernel
from hypviz.runtime.threads import spans, spread
from hypviz.scores.free_loss import distances

_BINS = 30
_LEAST_SURPRISING_FRACTION = 0.5
_NODES_PER_CALL = 8192  # So that Stop is prompt.


def link_probability(x: Floats, params: Params) -> Floats:
    return expit((params.R - x) / (2 * max(params.T, 1e-9)))


def link_frequency(embedding: Embedding) -> pd.DataFrame:
    """Tabulate by distance the pairs, the links, the share of pairs that are linked, and the model's share."""
    network = fitted_network(embedding)
    grid, pairs, links = distances(network, embedding.r, embedding.theta)
    bins = np.linspace(0, max(grid[-1], links.max()), _BINS + 1)

    def summed(values: Floats) -> Floats:
        return np.histogram(grid, bins, weights=pairs * values)[0]

    counts, linked = summed(np.ones_like(grid)), np.histogram(links, bins, weights=link_fractions(network))[0]
    kept = counts >= 0.5
    counts, linked = counts[kept], linked[kept]
    return pd.DataFrame(
        {
            "distance": summed(grid)[kept] / counts,
            "pairs": np.rint(np.maximum(counts, linked)).astype(np.int64),
            "links": linked if is_fractional(network) else linked.astype(np.int64),
            "observed": np.minimum(linked / counts, 1),
            "model": summed(link_probability(grid, embedding.params))[kept] / counts,
        }
    )


def surprising_links(embedding: Embedding, count: int) -> pd.DataFrame:
    """The longest links, which the model thinks least likely. With weights, a light link is no surprise anywhere."""
    network = fitted_network(embedding)
    pairs = _described(embedding, network.edges[link_fractions(network) >= _LEAST_SURPRISING_FRACTION])
    return pairs.nlargest(count, "distance").reset_index(drop=True)


def missing_links(embedding: Embedding, count: int) -> pd.DataFrame:
    """The nearest unlinked pairs. In a large network, each node's angular neighbours are searched."""
    network, theta = embedding.network, wrapped(embedding.theta)
    at, links = points(embedding.r, theta), adjacency(network)
    bands, exact = sort_into_bands(embedding.r, theta, network.degree), len(network) <= EXACT_UP_TO
    found = spread(lambda s: _nearest_unlinked(at, links, bands, *s, count, exact), spans(len(theta), _NODES_PER_CALL))
    pairs = np.array(sorted({(i, j) for part in found for _, i, j in part if i != j}), int).reshape(-1, 2)
    return _described(embedding, pairs).nsmallest(count, "distance").reset_index(drop=True)


def _described(embedding: Embedding, pairs: Ints) -> pd.DataFrame:
    x = pair_distances(points(embedding.r, embedding.theta), *pairs.T)
    probability = link_probability(x, embedding.params)
    return pd.DataFrame({"first": pairs[:, 0], "second": pairs[:, 1], "distance": x, "probability": probability})


@kernel
def _nearest_unlinked(
    at: Points, links: Adjacency, bands: Bands, first: int, stop: int, count: int, exact: bool
) -> list[tuple[float, int, int]]:
    """Find the nearest unlinked pairs as a heap of (-separation, i, j), with room for each from both its ends."""
    heap = [(-np.inf, 0, 0)] * (2 * count)
    sample, barred_for = empty_sample(len(bands.node)), np.full(len(bands.node), -1)
    for place in range(len(bands.node)):  # Assigning to a slice would take seconds to compile.
        sample.node[place] = bands.node[place]
    for place in range(first, stop):
        i = int(bands.node[place]) + 0
        neighbours = links.neighbours[links.start[i] : links.start[i + 1]]
        for j in neighbours:
            barred_for[j] = i
        seen = len(bands.node) if exact else draw_sample(bands, bands.theta[place], len(neighbours) + 2, i, sample)
        for j in sample.node[:seen]:
            nearness = -separation(at, i, j)
            if nearness > heap[0][0] and barred_for[j] != i and j != i:
                heapq.heapreplace(heap, (nearness, min(i, j), max(i, j)))
    return heap
