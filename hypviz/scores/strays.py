"""Nodes that sit far from their links, and whether that is the method's mistake or a fact about the node.

Each node is tried at some of its neighbours' angles, with everything else held. If the loss falls a lot, it is
*misplaced*. If not, and most of its links still lead far away, they are *spread*: no place is near them all.
"""

from typing import NamedTuple

import numpy as np

from hypviz.core.embedding import Embedding
from hypviz.core.network import adjacency
from hypviz.geometry import TAU, wrapped
from hypviz.model.bands import Sample, sort_into_bands
from hypviz.model.node_loss import (
    LossContext,
    Terms,
    fill_terms,
    loss_at,
    loss_context,
    places_of,
    radius_of,
    scratch_for,
)
from hypviz.model.pair import pair_distances, points
from hypviz.runtime.arrays import Flags, Floats, Ints, inverse_permutation
from hypviz.runtime.jit import inlined, kernel
from hypviz.runtime.threads import spans, spread
from hypviz.scores.scored_part import scored_part

_LEAST_GAIN = 5.0  # of LL: the links are then about 150 times as likely at the other place.
_LEAST_GAIN_PER_LINK = 0.5  # A hub gains more than that from the smallest shift.
_FAR_ANGLE = TAU / 8
_MOST_TRIED_NEIGHBOURS = 12
_EXACT_UP_TO = 1500  # nodes
_LEAST_T = 0.05  # At 0, one link a hair too long would have an infinite loss.
_NODES_PER_CALL = 2048  # So that Stop is prompt.


class Strays(NamedTuple):
    """The misplaced nodes and those whose links are spread, as positions in the embedding's network."""

    misplaced: Ints  # Worst first.
    beside: Ints  # For each, the neighbour at whose angle it fits best,
    gain: Floats  # and by how much LL would fall.
    spread: Ints


def strays(embedding: Embedding) -> Strays:
    part, nodes = scored_part(embedding)
    network, theta = part.network, wrapped(part.theta)
    links, bands = adjacency(network), sort_into_bands(part.r, theta, network.degree)
    context = loss_context(places_of(part.r, theta), links, bands, len(network) <= _EXACT_UP_TO)
    gain, beside = np.zeros(len(network)), np.zeros(len(network), np.int64)
    R, T = float(part.params.R), max(float(part.params.T), _LEAST_T)
    too_long = pair_distances(points(part.r, theta), *network.edges.T) > R
    candidates = np.flatnonzero(_mostly(part, too_long) & (network.degree > 0))
    spread(
        lambda s: _best_moves(context, theta, candidates[s[0] : s[1]], R, T, gain, beside),
        spans(len(candidates), _NODES_PER_CALL),
    )
    rank = inverse_permutation(np.argsort(theta, kind="stable"))
    passed = np.abs(rank - rank[beside])
    moves_away = np.minimum(passed, len(rank) - passed) > network.degree / 2  # It is not just a shift among its own.
    is_misplaced = (gain > np.maximum(_LEAST_GAIN, _LEAST_GAIN_PER_LINK * network.degree)) & moves_away
    misplaced = np.flatnonzero(is_misplaced)[np.argsort(-gain[is_misplaced], kind="stable")]
    wide = np.cos(np.subtract(*theta[network.edges].T)) < np.cos(_FAR_ANGLE)
    is_spread = _mostly(part, too_long & wide) & ~is_misplaced & (network.degree > 2)
    return Strays(nodes[misplaced], nodes[beside[misplaced]], gain[misplaced], nodes[is_spread])


def _mostly(embedding: Embedding, chosen_links: Flags) -> Flags:
    """Flag the nodes most of whose links are among those chosen."""
    network = embedding.network
    return 2 * np.bincount(network.edges[chosen_links].ravel(), minlength=len(network)) > network.degree


@kernel
def _best_moves(
    context: LossContext, theta: Floats, nodes: Ints, R: float, T: float, gain: Floats, beside: Ints
) -> None:
    terms, sample = scratch_for(context)
    for node in nodes:
        neighbours = context.links.neighbours[context.links.start[node] : context.links.start[node + 1]]
        here = _node_loss(context, terms, sample, node, theta[node], R, T)
        for neighbour in neighbours[:: 1 + (len(neighbours) - 1) // _MOST_TRIED_NEIGHBOURS]:
            saved = here - _node_loss(context, terms, sample, node, theta[neighbour], R, T)
            if saved > gain[node]:
                gain[node], beside[node] = saved, neighbour


@inlined
def _node_loss(
    context: LossContext, terms: Terms, sample: Sample, node: int, theta: float, R: float, T: float
) -> float:
    """The loss of all the pairs that a node is in, were it at this angle."""
    count = fill_terms(terms, sample, context, node, theta, radius_of(context.places, node), node)
    return loss_at(terms, count, theta, R, T)
