"""The likeliest layout that we can find: a start from communities, then annealing with free radii."""

from collections.abc import Iterator

import numpy as np

from hypviz.embedding import Params
from hypviz.methods.anneal.metropolis import Coordinates, Rule, sweep
from hypviz.methods.community_start import community_angles
from hypviz.methods.step import Step, free_step
from hypviz.network import Network
from hypviz.runtime.arrays import stream
from hypviz.settings import Settings

_ROUNDS = 24
_FIRST_HEAT = 0.7
_LEAST_T = 0.1  # A tree fits at any T, and at a lower one the loss is a cliff with no slope to follow.
# Where runs are cheap, there are several starts to choose from and several sweeps to a round:
# as many as would visit this number of nodes, up to a limit.
_SPARE_VISITS, _MOST_REPEATS = 1200, 6


def anneal(network: Network, settings: Settings) -> Iterator[Step]:
    random, rounds = stream(settings.seed, "anneal"), anneal_rounds(settings)
    repeats = int(np.clip(_SPARE_VISITS // len(network), 1, _MOST_REPEATS))
    usual_r = 2 * np.log(len(network) * network.degree.min() / network.degree)
    starts = (community_angles(network, random, settings.effort) for _ in range(repeats))
    step = min((free_step(network, usual_r, theta, "start") for theta in starts), key=lambda step: step.loss.value)
    yield step
    at = Coordinates(step.r.copy(), step.theta.copy(), usual_r)
    for heat in np.linspace(_FIRST_HEAT, 0, rounds).tolist():
        for _ in range(repeats):
            sweep(network, at, _rule(step.params, heat), random)
        step = free_step(network, at.r, at.theta, "annealing")
        yield step


def anneal_rounds(settings: Settings) -> int:
    return max(round(_ROUNDS * settings.effort), 2)


def _rule(params: Params, heat: float) -> Rule:
    return Rule(float(params.R), max(params.T, _LEAST_T), heat)
