"""How well distance ranks each node's neighbours before the other nodes (Nickel and Kiela 2017)."""

from typing import NamedTuple

import numpy as np

from hypviz.core.embedding import Estimate
from hypviz.core.network import Adjacency, Network, adjacency
from hypviz.model.pair import Points, points, separation
from hypviz.runtime.arrays import Floats, Ints, stream
from hypviz.runtime.jit import kernel
from hypviz.runtime.threads import spans, spread

EXACT_UP_TO = 3000  # nodes
_SAMPLES = (256, 2000)  # nodes, at least and at most,
_SAMPLED_PAIRS = 20_000_000  # and otherwise as many as make this number of distances.
_PAIRS_PER_PIECE = 2_000_000


class Ranking(NamedTuple):
    mean_average_precision: Estimate
    mean_rank: Estimate


def ranking(network: Network, r: Floats, theta: Floats) -> Ranking:
    """Return MAP and the mean rank. One is a mean over nodes and the other over links, so each has its own sample."""
    size, links, at = len(network), adjacency(network), points(r, theta)

    def scores(nodes: Ints) -> Floats:
        pieces = spans(len(nodes), max(_PAIRS_PER_PIECE // size, 1))
        return np.concatenate(spread(lambda span: _node_scores(links, at, nodes[span[0] : span[1]]), pieces))

    linked = np.flatnonzero(network.degree)
    if size <= EXACT_UP_TO:
        precision, rank = scores(linked).T
        mean_rank = np.average(rank, weights=network.degree[linked])
        return Ranking(Estimate(float(precision.mean()), 0.0), Estimate(float(mean_rank), 0.0))
    random, count = stream(0, "ranking sample"), int(np.clip(_SAMPLED_PAIRS // size, *_SAMPLES))
    precision = scores(random.choice(linked, count))[:, 0]
    rank = scores(random.choice(network.edges.ravel(), count).astype(np.int64))[:, 1]
    return Ranking(*(Estimate(float(one.mean()), float(one.std() / np.sqrt(count))) for one in (precision, rank)))


@kernel
def _node_scores(links: Adjacency, at: Points, nodes: Ints) -> Floats:
    """Return a row for each node, with its average precision and its neighbours' mean rank."""
    scores, gaps = np.empty((len(nodes), 2)), np.empty(len(at.exp_half_r))
    for row, node in enumerate(nodes):
        for other in range(len(gaps)):
            gaps[other] = separation(at, node, other)
        neighbours = links.neighbours[links.start[node] : links.start[node + 1]]
        own = np.sort(gaps[neighbours])
        gaps[neighbours], gaps[node] = np.inf, np.inf
        unlinked = np.zeros(len(own))  # At first those just before each neighbour, and then all that are no farther.
        for gap in gaps:
            if gap <= own[-1]:
                unlinked[np.searchsorted(own, gap)] += 1
        unlinked, hits = np.cumsum(unlinked), np.searchsorted(own, own, side="right")
        scores[row, 0], scores[row, 1] = np.mean(hits / (hits + unlinked)), 1 + np.mean(unlinked)
    return scores
