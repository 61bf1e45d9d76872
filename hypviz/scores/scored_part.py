"""The part of a layout that its fit and its scores describe."""

from dataclasses import replace

import numpy as np

from hypviz.core.embedding import Embedding, is_packed, true_coordinates
from hypviz.core.network import components, subnetwork
from hypviz.core.weighting import fitted_network
from hypviz.runtime.arrays import Ints


def scored_part(embedding: Embedding) -> tuple[Embedding, Ints]:
    """Return the largest component's own embedding, or the whole if it is not packed, and its nodes' positions."""
    if not is_packed(embedding):
        return embedding, np.arange(len(embedding.network))
    nodes, (r, theta) = components(embedding.network)[0], true_coordinates(embedding)
    part = subnetwork(embedding.network, nodes)
    return replace(embedding, network=part, r=r[nodes], theta=theta[nodes], _true=None), nodes


def fitted_part(embedding: Embedding) -> tuple[Embedding, Ints]:
    """Return `scored_part` with the links as its method read them: as fractions, if it used their weights."""
    return scored_part(replace(embedding, network=fitted_network(embedding)))
