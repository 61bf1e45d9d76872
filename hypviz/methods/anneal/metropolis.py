"""One Metropolis sweep: every node tries steps in angle, jumps to its neighbours, and steps in radius.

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

from hypviz.geometry import TAU
from hypviz.model.bands import Resolution, Sample, sort_into_bands
from hypviz.model.node_loss import (
    LossContext,
    Terms,
    empty_terms,
    list_link_terms,
    list_terms,
    loss_at,
    loss_context,
    places_of,
    radius_at,
    scratch_for,
    set_own_radius,
    ticks_of,
)
from hypviz.model.pair import LARGEST_SINGLE_RADIUS
from hypviz.network import Network, adjacency
from hypviz.runtime.arrays import Floats, Ints, stable_order
from hypviz.runtime.jit import inlined, kernel
from hypviz.runtime.keyed_random import uniform
from hypviz.runtime.threads import checkpoint, spans, spread

EXACT_UP_TO = 500  # nodes
_BATCHES = 8  # With fewer, too many neighbours move at once, each towards where the other was.
_PIECES = 4  # Of a batch, for the threads.
_SMALLEST_PIECE, _LARGEST_PIECE = 160, 2000  # nodes: enough to be worth a thread, and few enough for a prompt Stop
_RESOLUTION = Resolution(nearest=4, nearest_per_link=2.5, run_growth=1)  # Moves would fit a coarser sample's noise.
_STEPS, _JUMPS, _RADIAL_STEPS = 10, 3, 2  # A node's attempts in a sweep.
# Each random number is `uniform` of a key. A node has a range of keys: half for its angle, and half for its radius.
_KEYS_PER_ATTEMPT = 4
_KEYS_PER_NODE = 2 * _KEYS_PER_ATTEMPT * (max(_STEPS + _JUMPS, _RADIAL_STEPS) + 3)  # With a few to spare.
# A radius pays this much for the square of its distance from the one that its degree suggests.
# Without it, nodes of low degree fit their few links too well, and predict others worse.
_RADIAL_PRIOR = 0.25
# Angles are in mean spacings, 2 pi / N. A step is log-uniform between a size that only fine-tunes, and twice the arc
# that the node's neighbours would fill if they stood side by side.
_SMALLEST_STEP, _LARGEST_STEP_PER_LINK = 0.03, 2.1
# A far-field sample (`model/bands.py`) is good only within this angle of where it was drawn, which spans about half of
# the near nodes that it lists one by one. Further off, it is drawn again.
_SAMPLE_RANGE, _SAMPLE_RANGE_PER_LINK = 1.5, 0.15
_LARGEST_RADIAL_STEP = 3  # In standard deviations of a radius, which are about sqrt(T / (1 + degree)).


class Rule(NamedTuple):
    """The model's R and T, and annealing's own temperature."""

    R: float
    T: float
    heat: float


class Coordinates(NamedTuple):
    r: Floats
    theta: Floats
    degree_radius: Floats  # The radius that each node's degree suggests.


class _Scratch(NamedTuple):
    terms: Terms
    sample: Sample
    link_terms: Terms


def sweep(network: Network, at: Coordinates, rule: Rule, random: np.random.Generator) -> None:
    """Changes `at.r` and `at.theta`."""
    size, exact = len(network), len(network) <= EXACT_UP_TO
    for batch in np.array_split(random.permutation(size), 1 if exact else _BATCHES):
        checkpoint()
        bands = sort_into_bands(at.r, at.theta, network.degree, _RESOLUTION)
        context = loss_context(places_of(at.r, at.theta), adjacency(network), bands, exact)
        move = partial(_move_each, at, context, rule, int(random.integers(2**60)))
        if exact:
            move(batch)
            continue
        batch = batch[stable_order(at.theta[batch])]  # Near nodes read the same memory.
        piece_size = min(max(math.ceil(len(batch) / _PIECES), _SMALLEST_PIECE), _LARGEST_PIECE)
        pieces = [batch[first:stop] for first, stop in spans(len(batch), piece_size)]
        at.r[batch], at.theta[batch] = np.concatenate(spread(move, pieces)).T


@kernel
def _move_each(at: Coordinates, context: LossContext, rule: Rule, key: int, nodes: Ints) -> Floats:
    """The nodes' new r and theta, a row each. In an exact context they also take effect at once."""
    terms, sample = scratch_for(context)
    scratch, moved = _Scratch(terms, sample, empty_terms(context.most_terms)), np.empty((len(nodes), 2))
    for row, node in enumerate(nodes):
        own_key = key + _KEYS_PER_NODE * node
        theta, count, loss = _angular_moves(scratch, at, context, rule, node, own_key)
        r = _radial_moves(terms, count, loss, at, context, rule, node, theta, own_key + _KEYS_PER_NODE // 2)
        moved[row, 0], moved[row, 1] = r, theta
        if context.exact:
            place = context.places[node]
            at.r[node], at.theta[node], place["ticks"] = r, theta, ticks_of(theta)
            place["exp_r"], place["exp_minus_r"] = radius_at(r)
    return moved


@inlined
def _angular_moves(
    scratch: _Scratch, at: Coordinates, context: LossContext, rule: Rule, node: int, key: int
) -> tuple[float, int, float]:
    """The node's new angle. Its terms there are left in `scratch`: their count and their sum are returned too."""
    terms, sample, link_terms = scratch
    own_radius, theta = radius_at(at.r[node]), at.theta[node]
    sample_range = TAU / len(at.r) * (_SAMPLE_RANGE + _SAMPLE_RANGE_PER_LINK * _degree(context, node))
    link_count = list_link_terms(link_terms, context, node, own_radius)
    count, listed_at = list_terms(terms, sample, context, node, theta, own_radius, key), theta
    loss = loss_at(terms, count, theta, rule.R, rule.T)
    for attempt in range(_STEPS + _JUMPS):
        key += _KEYS_PER_ATTEMPT
        origin = theta if attempt < _STEPS else at.theta[_random_neighbour(context, node, key)]
        tried = (origin + _random_step(context, node, key + 1)) % TAU
        highest_accepted = loss + _tolerated_rise(rule, key + 3)
        if _angle_between(tried, listed_at) > sample_range:
            if loss_at(link_terms, link_count, tried, rule.R, rule.T) > highest_accepted:
                continue  # Its links alone rule the place out.
            if not context.exact:
                count, listed_at = list_terms(terms, sample, context, node, tried, own_radius, key), tried
        tried_loss = loss_at(terms, count, tried, rule.R, rule.T)
        if tried_loss < highest_accepted:
            theta, loss = tried, tried_loss
    if not context.exact and _angle_between(theta, listed_at) > sample_range:
        count = list_terms(terms, sample, context, node, theta, own_radius, key)
    return theta, count, loss_at(terms, count, theta, rule.R, rule.T)


@inlined
def _radial_moves(
    terms: Terms,
    count: int,
    loss: float,
    at: Coordinates,
    context: LossContext,
    rule: Rule,
    node: int,
    theta: float,
    key: int,
) -> float:
    """The node's new radius."""
    r, largest_step = at.r[node], _LARGEST_RADIAL_STEP * np.sqrt(rule.T / (1 + _degree(context, node)))
    loss += _RADIAL_PRIOR * (r - at.degree_radius[node]) ** 2
    for _ in range(_RADIAL_STEPS):
        key += _KEYS_PER_ATTEMPT
        tried = min(abs(r + largest_step * (2 * uniform(key) - 1)), LARGEST_SINGLE_RADIUS)
        set_own_radius(terms, count, radius_at(tried))
        prior = _RADIAL_PRIOR * (tried - at.degree_radius[node]) ** 2
        tried_loss = loss_at(terms, count, theta, rule.R, rule.T) + prior
        if tried_loss < loss + _tolerated_rise(rule, key + 1):
            r, loss = tried, tried_loss
    return r


@inlined
def _tolerated_rise(rule: Rule, key: int) -> float:
    """Exponential with mean `heat`, and so above d with probability e^(-d / heat)."""
    return -rule.heat * np.log(1 - uniform(key))


@inlined
def _random_step(context: LossContext, node: int, key: int) -> float:
    """Either way, in radians. It uses `key` and `key + 1`."""
    largest = _LARGEST_STEP_PER_LINK * (_degree(context, node) + 1)
    size = TAU / len(context.places) * _SMALLEST_STEP * (largest / _SMALLEST_STEP) ** uniform(key)
    return size if uniform(key + 1) < 0.5 else -size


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
