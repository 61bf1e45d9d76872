"""Gradient ascent on a smooth form of GR, less a multiple of the loss."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from hypviz.core.embedding import Params
from hypviz.core.network import Network, adjacency
from hypviz.methods.routing.delivery import delivery_gradient
from hypviz.methods.routing.moves import NodeMoves, SubtreeMoves
from hypviz.methods.step import Step, free_step
from hypviz.model.gradient import PIECES, loss_gradient, positions
from hypviz.runtime.arrays import Floats, Ints
from hypviz.runtime.threads import spread

_STEPS_PER_ROUND = 25
_LAST_SOFTNESS = 0.08
_LEAST_RADIUS = 0.01  # At the origin an angle has no gradient.
# A step's samples: destinations for GR, and for the loss a share of the nodes, but at least so many.
_DESTINATIONS, _NODE_SHARE, _LEAST_NODES = 32, 0.1, 500


class Weights(NamedTuple):
    routing: float
    loss: float  # Of the loss per link.


def ascent(
    network: Network,
    start: Step,
    moves: NodeMoves | SubtreeMoves,
    weights: Weights,
    rounds: int,
    random: np.random.Generator,
) -> Iterator[Step]:
    """Yield a layout for each round of ascent. The steps shorten to nothing, and random packets become greedy ones."""
    at, step, batches = np.array([start.r, start.theta]), start, _destinations(len(network), random)
    for shares in np.linspace(0, 1, rounds * _STEPS_PER_ROUND, endpoint=False).reshape(rounds, -1).tolist():
        for done in shares:
            at[0] = np.clip(at[0], _LEAST_RADIUS, moves.largest_radius)
            softness = moves.first_softness * (_LAST_SOFTNESS / moves.first_softness) ** done
            destinations = next(batches)
            gradient = weights.routing * _delivery(network, at, softness, destinations)
            packets = len(network) * len(destinations)  # `_delivery` is a sum over these, and GR is a mean.
            if weights.loss:
                gradient -= packets * weights.loss * _loss_per_link(network, at, step.params, random)
            at += moves.step(at, gradient, 1 - done)
        step = free_step(network, np.clip(at[0], _LEAST_RADIUS, moves.largest_radius), at[1], start.phase)
        yield step


def _destinations(size: int, random: np.random.Generator) -> Iterator[Ints]:
    """Yield batches of destinations, so that every node has its turn."""
    while True:
        yield from np.array_split(random.permutation(size), max(size // _DESTINATIONS, 1))


def _delivery(network: Network, at: Floats, softness: float, destinations: Ints) -> Floats:
    gradient = partial(delivery_gradient, adjacency(network), *positions(*at), softness)
    return np.sum(spread(gradient, np.array_split(destinations, PIECES)), axis=0)


def _loss_per_link(network: Network, at: Floats, params: Params, random: np.random.Generator) -> Floats:
    size = len(network)
    nodes = random.choice(size, min(max(int(_NODE_SHARE * size), _LEAST_NODES), size), replace=False)
    return loss_gradient(network, at[0], at[1], params, nodes, int(random.integers(2**40))) / len(network.edges)
