"""Nodes that sit far from their links, and whether that is the method's mistake or a fact about the node.

Each node is tried at some of its neighbours' angles, with everything else held. If the loss falls a lot, it is
*misplaced*. If not, and most of its links still lead far away, they are *spread*: no place is near them all.
"""

from typing import NamedTuple

import numpy as np

from hypviz.core.embedding import Embedding
from hypviz.core.fractions import link_fractions, neighbour_fractions, summed_fractions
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
from hypviz.runtime.arrays import Flags, Floats, Ints, Singles, inverse_permutation
from hypviz.runtime.jit import allocating, inlined, kernel
from hypviz.runtime.threads import spans, spread
from hypviz.scores.scored_part import fitted_part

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
    part, nodes = fitted_part(embedding)
    network, theta = part.network, wrapped(part.theta)
    links, fractions, degree = adjacency(network), neighbour_fractions(network), summed_fractions(network)
    bands = sort_into_bands(part.r, theta, network.degree)
    context = loss_context(places_of(part.r, theta), links, fractions, bands, len(network) <= _EXACT_UP_TO)
    gain, beside = np.zeros(len(network)), np.zeros(len(network), np.int64)
    R, T = float(part.params.R), max(float(part.params.T), _LEAST_T)
    too_long = pair_distances(points(part.r, theta), *network.edges.T) > R
    candidates = np.flatnonzero(_mostly(part, too_long) & (degree > 0))
    spread(
        lambda s: _best_moves(context, theta, candidates[s[0] : s[1]], R, T, gain, beside),
        spans(len(candidates), _NODES_PER_CALL),
    )
    rank = inverse_permutation(np.argsort(theta, kind="stable"))
    passed = np.abs(rank - rank[beside])
    moves_away = np.minimum(passed, len(rank) - passed) > degree / 2  # It is not just a shift among its own.
    is_misplaced = (gain > np.maximum(_LEAST_GAIN, _LEAST_GAIN_PER_LINK * degree)) & moves_away
    misplaced = np.flatnonzero(is_misplaced)[np.argsort(-gain[is_misplaced], kind="stable")]
    wide = np.cos(np.subtract(*theta[network.edges].T)) < np.cos(_FAR_ANGLE)
    is_spread = _mostly(part, too_long & wide) & ~is_misplaced & (degree > 2)
    return Strays(nodes[misplaced], nodes[beside[misplaced]], gain[misplaced], nodes[is_spread])


def _mostly(embedding: Embedding, chosen_links: Flags) -> Flags:
    """Flag the nodes most of whose links are among those chosen."""
    network = embedding.network
    ends, fractions = network.edges[chosen_links].ravel(), np.repeat(link_fractions(network)[chosen_links], 2)
    return 2 * np.bincount(ends, fractions, len(network)) > summed_fractions(network)


@kernel
def _best_moves(
    context: LossContext, theta: Floats, nodes: Ints, R: float, T: float, gain: Floats, beside: Ints
) -> None:
    terms, sample = scratch_for(context)
    for node in nodes:
        here = _node_loss(context, terms, sample, node, theta[node], R, T)
        for neighbour in _tried_neighbours(context, node):
            saved = here - _node_loss(context, terms, sample, node, theta[neighbour], R, T)
            if saved > gain[node]:
                gain[node], beside[node] = saved, neighbour


@allocating
def _tried_neighbours(context: LossContext, node: int) -> Ints:
    """Choose the neighbours at whose angles a node is tried: those of its largest fractions, or else an even sample."""
    first, stop = context.links.start[node], context.links.start[node + 1]
    neighbours = context.links.neighbours[first:stop]
    if len(context.fractions):
        return neighbours[_largest(context.fractions[first:stop].copy())]
    return neighbours[:: 1 + (len(neighbours) - 1) // _MOST_TRIED_NEIGHBOURS].copy()


@allocating
def _largest(values: Singles) -> Ints:
    """Return the positions of the few largest values, overwriting them. A sort would take seconds to compile."""
    positions = np.empty(min(len(values), _MOST_TRIED_NEIGHBOURS), np.int64)
    for k in range(len(positions)):
        positions[k] = np.argmax(values)
        values[positions[k]] = -1
    return positions


@inlined
def _node_loss(
    context: LossContext, terms: Terms, sample: Sample, node: int, theta: float, R: float, T: float
) -> float:
    """The loss of all the pairs that a node is in, were it at this angle."""
    count = fill_terms(terms, sample, context, node, theta, radius_of(context.places, node), node)
    return loss_at(terms, count, theta, R, T)
