"""Shortest-path lengths from many nodes at once."""

import numpy as np

from hypviz.network import Adjacency
from hypviz.runtime.arrays import Ints
from hypviz.runtime.jit import kernel
from hypviz.runtime.threads import spans, spread


def shortest_hops(links: Adjacency, origins: Ints, targets: Ints) -> Ints:
    """Hops from each origin (a row) to each of the distinct targets; 0 where there is no path."""
    column = np.full(len(links.start) - 1, -1, np.int32)
    column[targets] = np.arange(len(targets))
    hops = np.zeros((len(origins), len(targets)), np.int32)
    batches = [slice(*span) for span in spans(len(origins), 64)]
    spread(lambda rows: _search(links, origins[rows], column, hops[rows]), batches)
    return hops


@kernel
def _search(links: Adjacency, origins: Ints, column: Ints, hops: Ints) -> None:
    """Up to 64 breadth-first searches in step, each in one bit of a word (Then et al. 2014)."""
    size = len(column)
    seen, leaving, arriving = np.zeros(size, np.int64), np.zeros(size, np.int64), np.zeros(size, np.int64)
    frontier, reached = np.empty(size, np.int32), np.empty(size, np.int32)
    for bit in range(len(origins)):
        frontier[bit] = origins[bit]
        seen[origins[bit]] = leaving[origins[bit]] = 1 << bit
    width, depth = len(origins), 0
    while width:
        depth += 1
        found = 0
        for node in frontier[:width]:
            for neighbour in links.neighbours[links.start[node] : links.start[node + 1]]:
                news = leaving[node] & ~seen[neighbour]
                if news:
                    if not arriving[neighbour]:
                        reached[found] = neighbour
                        found += 1
                    arriving[neighbour] |= news
                    seen[neighbour] |= news
        for node in reached[:found]:
            leaving[node], arriving[node] = arriving[node], 0
            if column[node] >= 0:
                for bit in range(len(origins)):
                    hops[bit, column[node]] += depth * ((leaving[node] >> bit) & 1)
        frontier, reached, width = reached, frontier, found
