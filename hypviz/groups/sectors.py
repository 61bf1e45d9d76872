"""Which components of a packed layout have arcs of their own, and which share one.

Components lie round the circle by falling size. The larger ones may be cut into several arcs. The rest have nothing to
do with each other, so they are only sorted into a few classes of size.
"""

from typing import NamedTuple

import numpy as np

from hypviz.core.embedding import Embedding, is_packed
from hypviz.core.network import components
from hypviz.groups.arcs import LEAST_NODES
from hypviz.runtime.arrays import Flags, Floats, Ints

_LARGE, _MOST_LARGE = 0.02, 19  # So many components have their own arcs if each has this share of the nodes,
_VISIBLE, _MOST_VISIBLE = 0.005, 10  # and so many with this share, which leaves room to divide the largest.
_CLASS_LIMITS = (1, 2, 4, 8)  # nodes. With the large components, the classes make at most `levels.MOST_READABLE` arcs.
_NO_NODES = np.empty(0, np.int64)


class Sectors(NamedTuple):
    """The stretches of the circle that no arc may leave."""

    first_nodes: Ints = _NO_NODES  # Of each stretch.
    uncut: Ints = _NO_NODES  # The nodes of those stretches that are one arc on every level.


def sectors_of(embedding: Embedding) -> Sectors:
    """Give each larger component a sector, and each class of the smaller ones. An unpacked layout has none."""
    if not is_packed(embedding):
        return Sectors()
    parts = components(embedding.network)
    sizes = np.array([len(nodes) for nodes in parts])
    own = _count_with_own_arcs(sizes)
    classes = np.split(np.arange(own, len(parts)), _class_starts(sizes[own:], _LARGE * sizes.sum()))
    shared = [np.concatenate([parts[k] for k in members]) for members in classes if len(members)]
    return sectors_for(embedding.theta, parts[:own], shared)


def sectors_for(theta: Floats, divisible: list[Ints], uncut: list[Ints]) -> Sectors:
    """Describe the sectors that hold these sets of nodes."""
    first_nodes = [nodes[np.argmin(theta[nodes])] for nodes in (*divisible, *uncut)]
    return Sectors(np.array(first_nodes), np.concatenate([_NO_NODES, *uncut]))


def is_size_class(codes: Ints, component: Ints) -> Flags:
    """Flag the groups that are several whole components, the largest not among them. Those are no communities."""
    count = int(component.max()) + 1
    pairs = np.unique(codes * count + component) if count > 1 else np.unique(codes)
    group, part = np.divmod(pairs, count)
    is_whole_and_small = (np.bincount(part)[part] == 1) & (part > 0)
    return (np.bincount(group) > 1) & (np.bincount(group, ~is_whole_and_small) == 0)


def _count_with_own_arcs(sizes: Ints) -> int:
    """Count the components that get arcs of their own. `sizes` are falling."""
    shares = np.where(sizes >= LEAST_NODES, sizes / sizes.sum(), 0)
    # Of many small components of one size, none has a better claim than the first that there is no room for.
    crowded_out = sizes[_MOST_VISIBLE] if len(sizes) > _MOST_VISIBLE else 0
    visible = int(np.sum((shares >= _VISIBLE) & (sizes > crowded_out)))
    return max(int(np.sum(shares[:_MOST_LARGE] >= _LARGE)), visible, 1)


def _class_starts(sizes: Ints, least_nodes: float) -> list[int]:
    """Return where each class but the first starts among falling `sizes`. One with too few nodes joins another."""
    before, least_nodes = np.r_[0, np.cumsum(sizes)], max(least_nodes, LEAST_NODES)
    starts = [0]
    for limit in reversed(_CLASS_LIMITS):
        start = int(np.sum(sizes > limit))
        if min(before[start] - before[starts[-1]], before[-1] - before[start]) >= least_nodes:
            starts.append(start)
    return starts[1:]
