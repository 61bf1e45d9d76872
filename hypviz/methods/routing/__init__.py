"""The most navigable layout that we can find: `anneal`, then gradient ascent on a smooth form of GR."""

from collections.abc import Iterator
from functools import partial

import numpy as np

from hypviz.methods.anneal import anneal
from hypviz.methods.routing.delivery import delivery_gradient
from hypviz.methods.step import Step, free_step
from hypviz.model.pair import points
from hypviz.network import Network, adjacency
from hypviz.runtime.arrays import Floats, stream
from hypviz.runtime.threads import spread
from hypviz.settings import Settings

_ROUNDS, _STEPS_A_ROUND = 12, 25
_DESTINATIONS, _PIECES = 32, 4  # a step
_FIRST_SOFTNESS, _LAST_SOFTNESS = 0.5, 0.08
_RADII = (0.01, 40.0)


def routing(network: Network, settings: Settings) -> Iterator[Step]:
    for step in anneal(network, settings):
        yield step
    at, rounds = np.array([step.r, step.theta]), routing_rounds(settings)
    climber, links = _Adam(_step_sizes(network)), adjacency(network)
    batches = _destinations(len(network), stream(settings.seed, "routing"))
    for shares in np.linspace(0, 1, rounds * _STEPS_A_ROUND, endpoint=False).reshape(rounds, -1).tolist():
        for done in shares:
            at[0] = np.clip(at[0], *_RADII)
            softness = _FIRST_SOFTNESS * (_LAST_SOFTNESS / _FIRST_SOFTNESS) ** done
            gradient = partial(delivery_gradient, links, points(*at), 1 / np.tanh(at[0]), softness)
            at += (1 - done) * climber.step(np.sum(spread(gradient, np.array_split(next(batches), _PIECES)), axis=0))
        yield free_step(network, np.clip(at[0], *_RADII), at[1], "routing")


def routing_rounds(settings: Settings) -> int:
    return max(round(_ROUNDS * settings.effort), 1)


def _step_sizes(network: Network) -> Floats:
    """For r and for theta. A large network's nodes are seldom destinations, so their gradients are noisier."""
    size, caution = len(network), min(2500 / len(network), 1)
    angular = 0.8 / size * caution**0.7 * (network.degree / network.degree.mean()) ** 0.7
    return np.array([np.full(size, 0.06 * caution**0.2), angular])


def _destinations(size: int, random: np.random.Generator) -> Iterator[np.ndarray]:
    """Every node in turn, in batches."""
    while True:
        yield from np.array_split(random.permutation(size), max(size // _DESTINATIONS, 1))


class _Adam:
    """Kingma and Ba (2015), with each gradient clipped to a few times its usual size."""

    def __init__(self, sizes: Floats) -> None:
        self._sizes, self._count = sizes, 0
        self._mean, self._square = np.zeros((2, *sizes.shape))

    def step(self, gradient: Floats) -> Floats:
        if self._count > 5:
            limit = 6 * self._spread() + 1e-3
            gradient = np.clip(gradient, -limit, limit)
        self._count += 1
        self._mean += 0.1 * (gradient - self._mean)
        self._square += 0.01 * (gradient**2 - self._square)
        return self._sizes * self._mean / (1 - 0.9**self._count) / (self._spread() + 1e-6)

    def _spread(self) -> Floats:
        return np.sqrt(self._square / (1 - 0.99**self._count))
