"""HyperMap (Papadopoulos, Psomas and Krioukov 2015): replay the network's growth, by falling degree."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hypviz.core.embedding import Params
from hypviz.core.network import Network, mean_degree, renumbered
from hypviz.core.settings import Settings
from hypviz.geometry import wrapped
from hypviz.methods.hypermap.placement import Growth, place
from hypviz.methods.ncmce import fitted_step
from hypviz.methods.optimised import start_angles
from hypviz.methods.step import Step
from hypviz.model.epso import cutoff, degree_ranks, internal_links, ranking_degree
from hypviz.model.loss import log_loss
from hypviz.runtime.arrays import Floats
from hypviz.runtime.words import number_text

_CORRECTED_AFTER_DEGREES = (60, 40, 20, 10)
_CORRECTION_PASSES = 4
_ARRIVAL_BATCHES = 4  # at least
_MOST_LINKLESS = 0.1  # The share of nodes whose m_t may be below 0.
_SEEDED_SHARE = 0.1  # From communities, this share of the nodes, the first to arrive, keep the start's angles.


class Stage(NamedTuple):
    """One round of HyperMap, which places the nodes from `first` to `stop`, counted in order of arrival."""

    first: int
    stop: int
    phase: str


def hypermap(network: Network, settings: Settings) -> Iterator[Step]:
    """Place the nodes as they arrive. Until then they keep the start's angles, on which the model is fitted.

    The first nodes have too few links among themselves to fix their order, and all later ones follow them. So the
    published method does not recover true angles. From communities they stay put until the last corrections.
    """
    start = _start(network, settings)
    yield start
    params, order = start.params, np.argsort(degree_ranks(network, settings.degree, settings.seed))
    growth, angles = _growth(network, order, params), start.theta[order]
    seeded = 0 if settings.start == "ncmce" else int(_SEEDED_SHARE * len(network))
    for first, stop, phase in stages(network, settings):
        is_last_correction = phase == "correction" and stop == len(network)
        place(growth, angles, first if is_last_correction else max(first, seeded), stop, phase == "correction")
        theta = np.empty(len(angles))
        theta[order] = wrapped(angles)
        yield Step(start.r, theta, params, log_loss(network, start.r, theta, params.R, params.T), phase)


def stages(network: Network, settings: Settings) -> list[Stage]:
    size, degree = len(network), ranking_degree(network, settings.degree)
    corrected = {int((degree >= least).sum()) for least in _CORRECTED_AFTER_DEGREES} | {size}
    stops = sorted((corrected | {size * k // _ARRIVAL_BATCHES for k in range(_ARRIVAL_BATCHES)}) - {0, 1})
    listed = []
    for first, stop in zip([1, *stops], stops, strict=False):
        listed.append(Stage(first, stop, "arrivals"))
        if stop in corrected:
            listed += [Stage(0, stop, "correction")] * _CORRECTION_PASSES
    return listed


def _start(network: Network, settings: Settings) -> Step:
    theta = start_angles(network, settings)
    step = fitted_step(network, theta, settings)
    if settings.m is not None or np.mean(_new_links(len(network), step.params) < 0) <= _MOST_LINKLESS:
        return step
    assert step.params.m is not None
    note = (
        f"The fitted m, {number_text(step.params.m, 3)}, would leave many nodes a negative number of links to make, "
        "so m is half the mean degree and L is 0."
    )
    step = fitted_step(network, theta, replace(settings, m=mean_degree(network) / 2))
    return step._replace(notes=(note, *step.notes))


def _new_links(size: int, params: Params) -> Floats:
    """Return m_t, the number of links that the model expects node t to make, for every t."""
    assert params.m is not None and params.L is not None and params.beta is not None
    return params.m + internal_links(np.arange(1.0, size + 1), size, params.L, params.beta)


def _growth(network: Network, order: np.ndarray, params: Params) -> Growth:
    assert params.beta is not None
    times = np.arange(1.0, len(network) + 1)
    cutoffs = cutoff(np.maximum(times, 2), np.maximum(_new_links(len(network), params), 1), params.beta, params.T)
    born, drift, cutoffs = np.array([times ** (2 * params.beta), times ** (2 - 2 * params.beta), cutoffs], np.float32)
    return Growth(renumbered(network, order), born, drift, cutoffs, params.T)
