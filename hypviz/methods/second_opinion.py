"""Whether a layout is poor. No score says so by itself, so the community start is tried and the two are compared."""

from typing import NamedTuple

import numpy as np

from hypviz.core.embedding import Embedding
from hypviz.core.network import components, subnetwork
from hypviz.core.settings import Settings
from hypviz.methods.optimised import start_angles
from hypviz.methods.registry import METHODS, uses_communities
from hypviz.scores.free_loss import free_loss
from hypviz.scores.scored_part import fitted_part

REMEDY = {"method": "optimised", "start": "communities"}

_LEAST_SAVING = 0.15  # of the free loss. Seeds of one method differ by up to about a tenth.
_LEAST_NODES = 50  # The loss of a smaller network is a few pairs' luck.
_MOST_NODES = 25_000  # Of a larger network, these best-linked nodes are tried, which takes about a second.


class Poor(NamedTuple):
    """The evidence that a layout is poor."""

    saving: float  # The share of the free loss that the community start saves, before any round.


def poor_layout(embedding: Embedding) -> Poor | None:
    """Compare a layout with the community start. It is None if the layout is good enough, or that is no remedy."""
    if embedding.method not in METHODS or uses_communities(embedding.settings):
        return None
    part, _ = fitted_part(embedding)
    nodes = np.sort(np.argsort(-part.network.degree, kind="stable")[:_MOST_NODES])
    nodes = nodes[components(subnetwork(part.network, nodes))[0]]
    if len(nodes) < _LEAST_NODES:
        return None
    network, r = subnetwork(part.network, nodes), part.r[nodes]
    angles = part.theta[nodes], start_angles(network, Settings(start="communities"))
    own, other = (free_loss(network, r, theta)[1].value for theta in angles)
    return Poor(1 - other / own) if other < (1 - _LEAST_SAVING) * own else None
