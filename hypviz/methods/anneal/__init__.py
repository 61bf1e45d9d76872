"""The likeliest layout that we can find: a start from communities, then annealing of angles and radii."""

from collections.abc import Iterator

import numpy as np

from hypviz.core.embedding import Params
from hypviz.core.fractions import model_degree
from hypviz.core.network import Network
from hypviz.core.settings import Settings
from hypviz.methods.anneal.metropolis import Acceptance, Coordinates, sweep
from hypviz.methods.community_start import community_angles
from hypviz.methods.step import Step, free_step
from hypviz.runtime.arrays import Floats, stream

_ROUNDS = 10
# The heat is annealing's own temperature, in units of the loss, and is not the model's T. It begins at 0.4 for a run
# of 10 sweeps, rising to 0.7 for one of 100: a short run from a high heat would only lose the start's order.
_SHORT_AND_LONG_RUN, _THEIR_FIRST_HEATS = (10, 100), (0.4, 0.7)
_LEAST_T = 0.1  # On a tree-like network the fitted T falls towards 0, where the loss has no slope to follow.
# Where runs are cheap, there are several starts to choose from and several sweeps to a round:
# as many as would visit this number of nodes, up to a limit.
_NODE_VISIT_BUDGET, _MOST_STARTS, _MOST_SWEEPS_PER_ROUND = 1200, 3, 20


def anneal(network: Network, settings: Settings) -> Iterator[Step]:
    """Yield the start, then a step for each round as the heat falls to 0. R and T are fitted anew after each."""
    random, rounds = stream(settings.seed, "anneal"), anneal_rounds(settings)
    degree_radius = degree_radii(network)
    step = _likeliest_start(network, degree_radius, random, settings.effort)
    yield step
    layout = Coordinates(step.r.copy(), step.theta.copy(), degree_radius)
    for heats in _cooling_schedule(rounds, sweeps_per_round(network)):
        for heat in heats:
            sweep(network, layout, acceptance_at(step.params, heat), random)
        step = free_step(network, layout.r, layout.theta, "annealing")
        yield step


def anneal_rounds(settings: Settings) -> int:
    return max(round(_ROUNDS * settings.effort), 2)


def degree_radii(network: Network) -> Floats:
    """Return the radius that each node's degree suggests. The least degree is at 2 ln N."""
    degree = model_degree(network)
    return 2 * np.log(len(network) * degree.min() / degree)


def sweeps_per_round(network: Network) -> int:
    """Return how many sweeps to make between two fits of R and T: more where they are cheap."""
    return _affordable_passes(network, _MOST_SWEEPS_PER_ROUND)


def acceptance_at(params: Params, heat: float) -> Acceptance:
    """Return the rule by which a sweep takes moves, under this fit and at this heat."""
    return Acceptance(float(params.R), max(params.T, _LEAST_T), heat)


def _cooling_schedule(rounds: int, sweeps_each: int) -> list[list[float]]:
    """The heat of each sweep of each round. It falls linearly to 0."""
    sweeps = rounds * sweeps_each
    first_heat = np.interp(sweeps, _SHORT_AND_LONG_RUN, _THEIR_FIRST_HEATS)
    return np.linspace(first_heat, 0, sweeps).reshape(rounds, sweeps_each).tolist()


def _likeliest_start(network: Network, r: Floats, random: np.random.Generator, effort: float) -> Step:
    starts = _affordable_passes(network, _MOST_STARTS)
    angles = (community_angles(network, random, effort, will_be_annealed=True) for _ in range(starts))
    return min((free_step(network, r, theta, "start") for theta in angles), key=lambda step: step.loss.value)


def _affordable_passes(network: Network, most: int) -> int:
    return int(np.clip(_NODE_VISIT_BUDGET // len(network), 1, most))
