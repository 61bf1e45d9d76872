"""Shortest-path lengths from many nodes at once."""

from typing import NamedTuple

import numpy as np

from hypviz.core.network import Adjacency
from hypviz.runtime.arrays import Ints
from hypviz.runtime.jit import inlined, kernel
from hypviz.runtime.threads import spans, spread

_WIDE_FRONTIER = 0.05  # of the nodes. Beyond this, one pass over all links in order is quicker than jumping about.
_SEARCHES_IN_STEP = 64  # The bits of a word.


def shortest_hops(links: Adjacency, origins: Ints, targets: Ints) -> Ints:
    """Count the hops from each origin (a row) to each of the distinct targets. They are 0 where there is no path."""
    column = np.full(len(links.start) - 1, -1, np.int32)
    column[targets] = np.arange(len(targets))
    hops = np.zeros((len(origins), len(targets)), np.int32)
    batches = [slice(*span) for span in spans(len(origins), _SEARCHES_IN_STEP)]
    spread(lambda rows: _search(links, origins[rows], column, hops[rows]), batches)
    return hops


class _Searches(NamedTuple):
    """The state of up to 64 searches. Each array has a word for each node, with one bit for each search."""

    seen: Ints
    leaving: Ints  # It was first reached at the last depth,
    arriving: Ints  # or at this one.


@kernel
def _search(links: Adjacency, origins: Ints, column: Ints, hops: Ints) -> None:
    """Run up to 64 breadth-first searches in step (Then et al. 2014), outwards or inwards (Beamer et al. 2012)."""
    size = len(column)
    searches = _Searches(np.zeros(size, np.int64), np.zeros(size, np.int64), np.zeros(size, np.int64))
    frontier, reached = np.empty(size, np.int32), np.empty(size, np.int32)
    for bit in range(len(origins)):
        frontier[bit] = origins[bit]
        searches.seen[origins[bit]] = searches.leaving[origins[bit]] = 1 << bit
    width, depth = len(origins), 0
    while width:
        depth += 1
        if width > _WIDE_FRONTIER * size:
            found = _step_inwards(links, searches, reached)
        else:
            found = _step_outwards(links, searches, frontier[:width], reached)
        for node in reached[:found]:
            searches.leaving[node], searches.arriving[node] = searches.arriving[node], 0
            if column[node] >= 0:
                for bit in range(len(origins)):
                    hops[bit, column[node]] += depth * ((searches.leaving[node] >> bit) & 1)
        frontier, reached, width = reached, frontier, found


@inlined
def _step_outwards(links: Adjacency, searches: _Searches, frontier: Ints, reached: Ints) -> int:
    """Advance the searches from the frontier to its neighbours. List the new nodes in `reached`, and count them."""
    found = 0
    for node in frontier:
        for neighbour in links.neighbours[links.start[node] : links.start[node + 1]]:
            new_bits = searches.leaving[node] & ~searches.seen[neighbour]
            if new_bits:
                if not searches.arriving[neighbour]:
                    reached[found] = neighbour
                    found += 1
                searches.arriving[neighbour] |= new_bits
                searches.seen[neighbour] |= new_bits
    return found


@inlined
def _step_inwards(links: Adjacency, searches: _Searches, reached: Ints) -> int:
    """Advance the searches to every node from its neighbours. Bits left from earlier depths are seen already."""
    found = 0
    for node in range(len(reached)):
        bits = 0
        for link in range(links.start[node], links.start[node + 1]):
            bits |= searches.leaving[np.uint32(links.neighbours[link])]
        searches.arriving[node] = bits & ~searches.seen[node]
        searches.seen[node] |= bits
        reached[found] = node
        found += searches.arriving[node] != 0
    return found
