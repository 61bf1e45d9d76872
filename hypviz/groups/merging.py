"""Merging a network's nodes into parts, and adding up what their links carry."""

from typing import NamedTuple

import numpy as np

from hypviz.runtime.arrays import Ints, Singles
from hypviz.runtime.jit import kernel


class Links(NamedTuple):
    """Links in compressed rows, each listed from both ends. Node i's are those from `start[i]` up to `start[i + 1]`."""

    start: Ints  # int64
    others: Ints  # int32
    values: Singles  # A row for each link, and a column for each quantity that it carries.


def merged(links: Links, part: Ints, keep_loops: bool = False) -> Links:
    """Return the links between the parts, which are numbered from 0. If each node is a part, this renumbers them."""
    count, part = int(part.max()) + 1, part.astype(np.int32, copy=False)
    into = Links(np.zeros(count + 1, np.int64), np.empty_like(links.others), np.empty_like(links.values))
    _add_up(links, part, sorted_by_part(part), keep_loops, into)
    return Links(into.start, into.others[: into.start[-1]], into.values[: into.start[-1]])


def sorted_by_part(part: Ints) -> Ints:
    """Order the nodes by their parts, as a stable `argsort` does, but in linear time."""
    sizes, order = np.bincount(part), np.empty(len(part), np.int32)
    _deal_out(part.astype(np.int32, copy=False), np.cumsum(sizes) - sizes, order)
    return order


@kernel
def _deal_out(part: Ints, next_place: Ints, order: Ints) -> None:
    for node in range(len(part)):
        order[next_place[part[node]]] = node
        next_place[part[node]] += 1


@kernel
def _add_up(links: Links, part: Ints, order: Ints, keep_loops: bool, into: Links) -> None:
    latest = np.full(len(into.start), -1, np.int64)  # The last link that was made to each part.
    made = 0
    for node in order:
        own = part[node]
        for link in range(links.start[node], links.start[node + 1]):
            other = part[np.uint32(links.others[link])]
            if other == own and not keep_loops:
                continue
            if latest[other] < into.start[own]:
                latest[other], into.others[made] = made, other
                for column in range(links.values.shape[1]):
                    into.values[made, column] = links.values[link, column]
                made += 1
            else:
                for column in range(links.values.shape[1]):
                    into.values[latest[other], column] += links.values[link, column]
        into.start[own + 1] = made
