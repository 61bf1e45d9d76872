"""Gradient ascent on a smooth form of GR, less a multiple of the loss."""

from collections.abc import Iterator
from functools import partial
from typing import NamedTuple

import numpy as np

from hypviz.embedding import Params
from hypviz.methods.routing.dead_ends import dead_end_gradient
from hypviz.methods.routing.delivery import delivery_gradient
from hypviz.methods.routing.moves import NodeMoves, SubtreeMoves
from hypviz.methods.step import Step, free_step
from hypviz.model.gradient import PIECES, loss_gradient, positions
from hypviz.network import Network, adjacency
from hypviz.runtime.arrays import Floats, Ints
from hypviz.runtime.threads import spread

_STEPS_A_ROUND = 25
_FIRST_SOFTNESS, _LAST_SOFTNESS = 0.5, 0.08
_LEAST_RADIUS = 0.01  # At the origin an angle has no gradient.
# A step's samples: destinations for GR, the share of the nodes for the loss, and least numbers of nodes and packets.
_DESTINATIONS, _NODE_SHARE, _LEAST_NODES, _LEAST_PACKETS = 32, 0.1, 500, 2000


class Weights(NamedTuple):
    routing: float
    loss: float  # Of the loss per link.
    dead_ends: float = 0.0  # Of the penalty per packet.


def ascent(
    network: Network,
    start: Step,
    moves: NodeMoves | SubtreeMoves,
    weights: Weights,
    rounds: int,
    random: np.random.Generator,
) -> Iterator[Step]:
    """One layout a round. The steps shorten to nothing, and the soft packets harden."""
    at, step, batches = np.array([start.r, start.theta]), start, _destinations(len(network), random)
    for shares in np.linspace(0, 1, rounds * _STEPS_A_ROUND, endpoint=False).reshape(rounds, -1).tolist():
        for done in shares:
            at[0] = np.clip(at[0], _LEAST_RADIUS, moves.largest_radius)
            softness = _FIRST_SOFTNESS * (_LAST_SOFTNESS / _FIRST_SOFTNESS) ** done
            destinations = next(batches)
            gradient = weights.routing * _delivery(network, at, softness, destinations)
            packets = len(network) * len(destinations)  # `_delivery` is a sum over these, and the costs are means.
            if weights.loss:
                gradient -= packets * weights.loss * _loss_per_link(network, at, step.params, random)
            if weights.dead_ends:
                gradient -= packets * weights.dead_ends * _dead_ends_per_packet(network, at, random)
            at += moves.step(at, gradient, 1 - done)
        step = free_step(network, np.clip(at[0], _LEAST_RADIUS, moves.largest_radius), at[1], start.phase)
        yield step


def _destinations(size: int, random: np.random.Generator) -> Iterator[Ints]:
    """Every node in turn, in batches."""
    while True:
        yield from np.array_split(random.permutation(size), max(size // _DESTINATIONS, 1))


def _delivery(network: Network, at: Floats, softness: float, destinations: Ints) -> Floats:
    gradient = partial(delivery_gradient, adjacency(network), *positions(*at), softness)
    return np.sum(spread(gradient, np.array_split(destinations, PIECES)), axis=0)


def _loss_per_link(network: Network, at: Floats, params: Params, random: np.random.Generator) -> Floats:
    size = len(network)
    nodes = random.choice(size, min(max(int(_NODE_SHARE * size), _LEAST_NODES), size), replace=False)
    return loss_gradient(network, at[0], at[1], params, nodes, int(random.integers(2**40))) / len(network.edges)


def _dead_ends_per_packet(network: Network, at: Floats, random: np.random.Generator) -> Floats:
    """It reaches the destinations that `_delivery` seldom samples: about every node in each step."""
    packets = random.integers(len(network), size=(max(len(network), _LEAST_PACKETS), 2))
    gradient = partial(dead_end_gradient, adjacency(network), positions(*at))
    return np.sum(spread(gradient, np.array_split(packets, PIECES)), axis=0) / len(packets)
