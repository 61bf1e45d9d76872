"""One Metropolis sweep: every node tries turns in angle, jumps to its neighbours, and shifts in radius.

A move that changes the loss by d is taken with probability min(1, e^(-d / heat)) (Metropolis et al. 1953). R and T
are held, so only the moving node's own terms change. This is a search and not a sampler: jumps are not symmetric, and
are not corrected for that.

A small network moves one node at a time. A large one moves a random batch at a time, each node seeing the others as
they stood before the batch, so that threads cannot change the result.
"""

import math
from functools import partial
from typing import NamedTuple

import numpy as np

from hypviz.core.fractions import neighbour_fractions
from hypviz.core.network import Network, adjacency
from hypviz.geometry import TAU
from hypviz.methods.anneal.ties import NO_TIES, Ties, tie_cost
from hypviz.model.bands import Resolution, Sample, sort_into_bands
from hypviz.model.node_loss import (
    LossContext,
    Terms,
    empty_terms,
    exponentials_of,
    fill_link_terms,
    fill_terms,
    loss_at,
    loss_context,
    places_of,
    scratch_for,
    set_own_radius,
    ticks_of,
)
from hypviz.model.pair import LARGEST_FLOAT32_RADIUS
from hypviz.runtime.arrays import Floats, Ints, stable_order
from hypviz.runtime.jit import inlined, kernel
from hypviz.runtime.keyed_random import uniform
from hypviz.runtime.threads import checkpoint, spans, spread

EXACT_UP_TO = 500  # nodes
_BATCHES = 8  # With fewer, too many neighbours move at once, each towards where the other was.
_PIECES = 4  # Of a batch, for the threads.
_SMALLEST_PIECE, _LARGEST_PIECE = 160, 2000  # nodes: enough to be worth a thread, and few enough for a prompt Stop
_RESOLUTION = Resolution(nearest=4, nearest_per_link=2.5, run_growth=1)  # Moves would fit a coarser sample's noise.
_TURNS, _JUMPS, _SHIFTS = 10, 3, 2  # A node's attempts in a sweep.
# Each random number is `uniform` of a key. A node has a range of keys: half for its angle, and half for its radius.
_KEYS_PER_ATTEMPT = 4
_FOR_NEIGHBOUR, _FOR_SIZE, _FOR_DIRECTION, _FOR_ACCEPTANCE = range(_KEYS_PER_ATTEMPT)  # in an attempt at an angle
_FOR_SHIFT, _FOR_SHIFT_ACCEPTANCE = range(2)  # and at a radius
_KEYS_PER_NODE = 2 * _KEYS_PER_ATTEMPT * (max(_TURNS + _JUMPS, _SHIFTS) + 3)  # With room for jumps to two ties.
# A radius pays this much for the square of its distance from the one that its degree suggests.
# Without it, nodes of low degree fit their few links too well, and predict others worse.
_RADIAL_PRIOR = 0.25
# Angles are in mean spacings, 2 pi / N. A turn is log-uniform between a size that only fine-tunes, and twice the arc
# that the node's neighbours would fill if they stood side by side.
_SMALLEST_TURN, _LARGEST_TURN_PER_LINK = 0.03, 2.1
# A far-field sample (`model/bands.py`) is good only within this angle of where it was drawn, which spans about half of
# the near nodes that it lists one by one. Further off, it is drawn again.
_SAMPLE_RANGE, _SAMPLE_RANGE_PER_LINK = 1.5, 0.15
_LARGEST_SHIFT = 3  # In standard deviations of a radius, which are about sqrt(T / (1 + degree)).


class Acceptance(NamedTuple):
    """The model's R and T, and annealing's own temperature."""

    R: float
    T: float
    heat: float


class Coordinates(NamedTuple):
    r: Floats
    theta: Floats
    degree_radius: Floats  # The radius that each node's degree suggests.
    ties: Ties = NO_TIES  # A node also tries the angles that it is tied to.


class _Scratch(NamedTuple):
    terms: Terms
    sample: Sample
    link_terms: Terms


def sweep(network: Network, layout: Coordinates, acceptance: Acceptance, random: np.random.Generator) -> None:
    """Let every node try its moves once, changing `layout.r` and `layout.theta` in place."""
    size, exact = len(network), len(network) <= EXACT_UP_TO
    links, fractions = adjacency(network), neighbour_fractions(network)
    for batch in np.array_split(random.permutation(size), 1 if exact else _BATCHES):
        checkpoint()
        bands = sort_into_bands(layout.r, layout.theta, network.degree, _RESOLUTION)
        context = loss_context(places_of(layout.r, layout.theta), links, fractions, bands, exact)
        move = partial(_move_each, layout, context, acceptance, int(random.integers(2**60)))
        if exact:
            move(batch)  # In place, so that each node sees the moves before it.
            continue
        batch = batch[stable_order(layout.theta[batch])]  # Near nodes read the same memory.
        piece_size = min(max(math.ceil(len(batch) / _PIECES), _SMALLEST_PIECE), _LARGEST_PIECE)
        pieces = [batch[first:stop] for first, stop in spans(len(batch), piece_size)]
        layout.r[batch], layout.theta[batch] = np.concatenate(spread(move, pieces)).T


@kernel
def _move_each(layout: Coordinates, context: LossContext, acceptance: Acceptance, key: int, nodes: Ints) -> Floats:
    """The nodes' new r and theta, a row each. In an exact context they also take effect at once."""
    terms, sample = scratch_for(context)
    scratch, moved = _Scratch(terms, sample, empty_terms(context.most_terms)), np.empty((len(nodes), 2))
    for row, node in enumerate(nodes):
        own_key = key + _KEYS_PER_NODE * node
        theta, count, loss = _angular_moves(scratch, layout, context, acceptance, node, own_key)
        r = _radial_moves(terms, count, loss, layout, context, acceptance, node, theta, own_key + _KEYS_PER_NODE // 2)
        moved[row, 0], moved[row, 1] = r, theta
        if context.exact:
            place = context.places[node]
            layout.r[node], layout.theta[node], place["ticks"] = r, theta, ticks_of(theta)
            place["exp_r"], place["exp_minus_r"] = exponentials_of(r)
    return moved


@inlined
def _angular_moves(
    scratch: _Scratch, layout: Coordinates, context: LossContext, acceptance: Acceptance, node: int, key: int
) -> tuple[float, int, float]:
    """The node's new angle. Its terms of the loss there are left in `scratch`; their count and sum are returned."""
    terms, sample, link_terms = scratch
    own_exp_r, theta = exponentials_of(layout.r[node]), layout.theta[node]
    sample_range = TAU / len(layout.r) * (_SAMPLE_RANGE + _SAMPLE_RANGE_PER_LINK * _degree(context, node))
    link_count = fill_link_terms(link_terms, context, node, own_exp_r)
    count, listed_at = fill_terms(terms, sample, context, node, theta, own_exp_r, key), theta
    loss = loss_at(terms, count, theta, acceptance.R, acceptance.T)
    held = tie_cost(layout.ties, node, theta)
    for attempt in range(_TURNS + _JUMPS + layout.ties.angles.shape[1]):
        key += _KEYS_PER_ATTEMPT
        if attempt < _TURNS + _JUMPS:
            origin = theta if attempt < _TURNS else layout.theta[_random_neighbour(context, node, key + _FOR_NEIGHBOUR)]
            tried = (origin + _random_turn(context, node, key)) % TAU
        else:
            tried = layout.ties.angles[node, attempt - _TURNS - _JUMPS]
        tried_held = tie_cost(layout.ties, node, tried)
        highest_accepted = loss + _tolerated_rise(acceptance, key + _FOR_ACCEPTANCE) + (held - tried_held)
        if _angle_between(tried, listed_at) > sample_range:
            if loss_at(link_terms, link_count, tried, acceptance.R, acceptance.T) > highest_accepted:
                continue  # Its links alone rule the place out.
            if not context.exact:  # `loss` is still of the last sample. Both estimate their own place's sum.
                count, listed_at = fill_terms(terms, sample, context, node, tried, own_exp_r, key), tried
        tried_loss = loss_at(terms, count, tried, acceptance.R, acceptance.T)
        if tried_loss < highest_accepted:
            theta, loss, held = tried, tried_loss, tried_held
    if not context.exact and _angle_between(theta, listed_at) > sample_range:
        count = fill_terms(terms, sample, context, node, theta, own_exp_r, key)
    return theta, count, loss_at(terms, count, theta, acceptance.R, acceptance.T)


@inlined
def _radial_moves(
    terms: Terms,
    count: int,
    loss: float,
    layout: Coordinates,
    context: LossContext,
    acceptance: Acceptance,
    node: int,
    theta: float,
    key: int,
) -> float:
    """The node's new radius."""
    r, largest_shift = layout.r[node], _LARGEST_SHIFT * np.sqrt(acceptance.T / (1 + _degree(context, node)))
    loss += _RADIAL_PRIOR * (r - layout.degree_radius[node]) ** 2
    for _ in range(_SHIFTS):
        key += _KEYS_PER_ATTEMPT
        tried = min(abs(r + largest_shift * (2 * uniform(key + _FOR_SHIFT) - 1)), LARGEST_FLOAT32_RADIUS)
        set_own_radius(terms, count, exponentials_of(tried))
        prior = _RADIAL_PRIOR * (tried - layout.degree_radius[node]) ** 2
        tried_loss = loss_at(terms, count, theta, acceptance.R, acceptance.T) + prior
        if tried_loss < loss + _tolerated_rise(acceptance, key + _FOR_SHIFT_ACCEPTANCE):
            r, loss = tried, tried_loss
    return r


@inlined
def _tolerated_rise(acceptance: Acceptance, key: int) -> float:
    """Draw the rise in loss that a move may cause. It is above d with probability e^(-d / heat)."""
    return -acceptance.heat * np.log(1 - uniform(key))


@inlined
def _random_turn(context: LossContext, node: int, key: int) -> float:
    """Draw an angle to turn a node by, in radians, in either direction."""
    largest = _LARGEST_TURN_PER_LINK * (_degree(context, node) + 1)
    size = TAU / len(context.places) * _SMALLEST_TURN * (largest / _SMALLEST_TURN) ** uniform(key + _FOR_SIZE)
    return size if uniform(key + _FOR_DIRECTION) < 0.5 else -size


@inlined
def _random_neighbour(context: LossContext, node: int, key: int) -> int:
    return context.links.neighbours[context.links.start[node] + int(uniform(key) * _degree(context, node))]


@inlined
def _degree(context: LossContext, node: int) -> int:
    return context.links.start[node + 1] - context.links.start[node]


@inlined
def _angle_between(first: float, second: float) -> float:
    apart = abs(first - second)
    return min(apart, TAU - apart)
