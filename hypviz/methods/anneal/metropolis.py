"""One Metropolis sweep: every node tries steps round the circle, jumps to its neighbours, and radial steps.

A small network moves one node at a time. A large one moves a random batch at a time, each node
seeing the others as they stood before the batch, so that threads cannot change the result.
"""

from functools import partial
from typing import NamedTuple

import numpy as np

from hypviz.geometry import TAU
from hypviz.model.bands import StandIns, sort_into_bands, stand_ins, uniform
from hypviz.model.field import (
    Terms,
    World,
    choose_others,
    empty_terms,
    field,
    list_links,
    list_terms,
    loss_at,
    radius_at,
    ticks_of,
)
from hypviz.network import Network, adjacency
from hypviz.runtime.arrays import Floats, Ints
from hypviz.runtime.jit import kernel
from hypviz.runtime.threads import checkpoint, spans, spread

EXACT_UP_TO = 500  # nodes
_BATCHES = 8
_STEPS, _JUMPS, _RADIAL_STEPS = 8, 4, 2
_DRAWS_A_NODE = 128
_LARGEST_RADIUS = 40  # e^2r must fit in a float32.
# A radius pays this much for the square of its distance from the one that its degree suggests.
# Without it, nodes of low degree fit their few links too well, and predict others worse.
_RADIAL_PRIOR = 0.25


class Rule(NamedTuple):
    R: float
    T: float
    heat: float  # A move that raises the loss by d is taken with probability e^(-d / heat).


class Coordinates(NamedTuple):
    r: Floats
    theta: Floats
    usual_r: Floats


def sweep(network: Network, at: Coordinates, rule: Rule, random: np.random.Generator) -> None:
    """Changes `at.r` and `at.theta`."""
    size, exact = len(network), len(network) <= EXACT_UP_TO
    for batch in np.array_split(random.permutation(size), 1 if exact else _BATCHES):
        checkpoint()
        world = World(field(at.r, at.theta), adjacency(network), sort_into_bands(at.r, at.theta, network.degree), exact)
        move = partial(_move_each, at, world, rule, int(random.integers(2**60)))
        if exact:
            move(batch)
            continue
        batch = batch[np.argsort(at.theta[batch], kind="stable")]  # Near nodes read the same memory.
        pieces = [batch[first:stop] for first, stop in spans(len(batch), min(-(-len(batch) // 4), 2000))]
        at.r[batch], at.theta[batch] = np.concatenate(spread(move, pieces)).T


@kernel
def _move_each(at: Coordinates, world: World, rule: Rule, key: int, nodes: Ints) -> Floats:
    terms, linked, others = empty_terms(2 * len(at.r)), empty_terms(len(at.r)), stand_ins(world.bands)
    moved = np.empty((len(nodes), 2))
    for row, node in enumerate(nodes):
        own_key = key + _DRAWS_A_NODE * node
        theta = _turned(terms, linked, others, at, world, rule, node, own_key)
        r = _raised(terms, others, at, world, rule, node, theta, own_key + _DRAWS_A_NODE // 2)
        moved[row, 0], moved[row, 1] = r, theta
        if world.exact:
            at.r[node], at.theta[node], world.field.ticks[node] = r, theta, ticks_of(theta)
            world.field.grow[node], world.field.shrink[node] = radius_at(r)
    return moved


@kernel
def _turned(
    terms: Terms, linked: Terms, others: StandIns, at: Coordinates, world: World, rule: Rule, node: int, key: int
) -> float:
    own, theta, spacing = radius_at(at.r[node]), at.theta[node], TAU / len(at.r)
    neighbours = world.links.neighbours[world.links.start[node] : world.links.start[node + 1]]
    link_count = list_links(linked, 0, world, node, own, np.float32(1))
    count = list_terms(terms, others, choose_others(others, world, node, theta, key), world, node, own)
    loss, listed_at = loss_at(terms, count, theta, rule.R, rule.T), theta
    for attempt in range(_STEPS + _JUMPS):
        key += 4
        # Sizes are log-uniform, up to a little more than the arc that the node's links should span.
        offset = spacing * 0.03 * (70.0 * (len(neighbours) + 1)) ** uniform(key) * (1 if uniform(key + 1) < 0.5 else -1)
        base = theta if attempt < _STEPS else at.theta[neighbours[int(uniform(key + 2) * len(neighbours))]]
        tried = (base + offset) % TAU
        allowed = loss - rule.heat * np.log(1 - uniform(key + 3))
        far = abs((tried - listed_at + np.pi) % TAU - np.pi) > spacing * (1.5 + 0.15 * len(neighbours))
        if far and loss_at(linked, link_count, tried, rule.R, rule.T) > allowed:
            continue
        if far and not world.exact:  # Stand-ins are good only near where they were drawn.
            count = list_terms(terms, others, choose_others(others, world, node, tried, key), world, node, own)
            listed_at = tried
        tried_loss = loss_at(terms, count, tried, rule.R, rule.T)
        if tried_loss < allowed:
            theta, loss = tried, tried_loss
    return theta


@kernel
def _raised(
    terms: Terms, others: StandIns, at: Coordinates, world: World, rule: Rule, node: int, theta: float, key: int
) -> float:
    r, loss, chosen = at.r[node], np.inf, choose_others(others, world, node, theta, key)
    width = 3 * np.sqrt(rule.T / (1 + world.links.start[node + 1] - world.links.start[node]))
    for attempt in range(_RADIAL_STEPS + 1):
        key += 2
        tried = min(abs(r + width * (2 * uniform(key) - 1)), _LARGEST_RADIUS) if attempt else r
        count = list_terms(terms, others, chosen, world, node, radius_at(tried))
        tried_loss = loss_at(terms, count, theta, rule.R, rule.T) + _RADIAL_PRIOR * (tried - at.usual_r[node]) ** 2
        if tried_loss < loss - rule.heat * np.log(1 - uniform(key + 1)):
            r, loss = tried, tried_loss
    return r
