"""Where the components' sectors lie, and how the largest is taken back out of its own to be scored."""

from dataclasses import replace

import numpy as np

from hypviz.core.embedding import Embedding
from hypviz.core.network import components, subnetwork
from hypviz.geometry import TAU
from hypviz.runtime.arrays import Floats, Ints

_GAPS = 0.06  # The share of the circle that is left empty between sectors.


def scored_part(embedding: Embedding) -> tuple[Embedding, Ints]:
    """The layout that the fit and the scores describe, and its nodes' positions in the embedding."""
    members = components(embedding.network) if embedding.settings.components == "all" else []
    if len(members) < 2:
        return embedding, np.arange(len(embedding.network))
    nodes, width = members[0], sector_arcs(members)[1][0]
    part = subnetwork(embedding.network, nodes)
    return replace(embedding, network=part, r=embedding.r[nodes], theta=embedding.theta[nodes] * TAU / width), nodes


def sector_arcs(members: list[Ints]) -> tuple[Floats, Floats]:
    """Where each sector starts and how wide it is. The largest has the widest gaps beside it."""
    sizes = np.array([len(nodes) for nodes in members])
    widths = TAU * (1 - _GAPS) * sizes / sizes.sum()
    gaps = np.ones(len(sizes))
    gaps[[0, -1]] = max(len(sizes) / 4, 1)
    steps = widths + TAU * _GAPS * gaps / gaps.sum()
    return np.cumsum(steps) - steps, widths
