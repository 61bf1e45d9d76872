"""Fitting m, beta and T: the lowest LL with the angles and the degree ranks held."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
from scipy.optimize import OptimizeResult, minimize

from hypviz.core.embedding import Params
from hypviz.core.fractions import link_fractions, mean_model_degree, total_links
from hypviz.core.network import Network
from hypviz.model.epso import cutoff, epso_params, radii
from hypviz.model.pair import distance_of, sinh_distance
from hypviz.model.pair_sample import weighted_pairs
from hypviz.runtime.arrays import Floats, Ints
from hypviz.runtime.jit import allocating, vector_kernel
from hypviz.runtime.threads import spans, spread
from hypviz.runtime.vector_math import logistic, softplus
from hypviz.runtime.words import number_text

NAMES = ("m", "β", "T")
SHAPE_BOUNDS = (0.1, 0.99)  # of beta and of T

Triple = tuple[float, float, float]
Pins = tuple[float | None, float | None, float | None]


@dataclass(frozen=True)
class Fit:
    params: Params
    trajectory: Floats  # One row a step: m, beta, T, LL.
    notes: tuple[str, ...] = ()


def m_bounds(network: Network) -> tuple[float, float]:
    return 1.0, max(2 * mean_model_degree(network), 1.0)


def fit_params(network: Network, ranks: Ints, theta: Floats, pinned: Pins, start: Triple | None = None) -> Fit:
    """Fit whichever of (m, beta, T) is None in `pinned`, by L-BFGS-B."""
    free = np.array([pin is None for pin in pinned])
    low, high = np.array([m_bounds(network), SHAPE_BOUNDS, SHAPE_BOUNDS]).T
    guess = np.clip(start or (mean_model_degree(network) / 2, 0.5, 0.5), low, high)
    values = np.array([g if pin is None else pin for g, pin in zip(guess, pinned, strict=True)])
    trajectory: Floats = np.empty((0, 4))
    if free.any():
        trajectory = _descend(_Objective(network, ranks, theta), values, free, low, high)
        values = trajectory[-1, :3]
    notes = tuple(
        f"The fit of {name} ended on its {side} bound, {number_text(end, 3)}."
        for side, ends in (("lower", low), ("upper", high))
        for name, value, end, fitted in zip(NAMES, values, ends, free, strict=True)
        if fitted and np.isclose(value, end)
    )
    return Fit(epso_params(network, *values.tolist()), trajectory, notes)


_MIDDLING_BETA = 0.75  # Its radii choose the sample of pairs, which then serves every beta.
_RELATIVE_STEP = 1e-7  # For the derivatives of R, by finite differences.


class _Terms(NamedTuple):
    """The terms of the loss: `pair_weight * ln(1 + e^-z) + link_weight * z` for each pair."""

    first: Ints
    second: Ints
    half_sine_squared: Floats
    pair_weight: Floats
    link_weight: Floats


class _Objective:
    """LL and its gradient as a function of (m, beta, T)."""

    def __init__(self, network: Network, ranks: Ints, theta: Floats) -> None:
        self.ranks, self.links = ranks, total_links(network)
        self.radial_slope = radii(ranks, 1) - radii(ranks, 0)
        pairs = weighted_pairs(network, radii(ranks, _MIDDLING_BETA), theta)
        first = np.concatenate([pairs.first, network.edges[:, 0]], dtype=np.int32)
        second = np.concatenate([pairs.second, network.edges[:, 1]], dtype=np.int32)
        pair_weight = np.r_[pairs.weight, np.zeros(len(network.edges))]
        link_weight = np.r_[np.zeros(len(pairs.weight)), link_fractions(network)]
        half_sine = np.sin((theta[first] - theta[second]) / 2)
        self.terms = _Terms(first, second, half_sine**2, pair_weight, link_weight)

    def __call__(self, values: Floats) -> tuple[float, Floats]:
        _, beta, T = values
        r = radii(self.ranks, beta)
        nodes = np.column_stack([np.exp(r), np.exp(-r), self.radial_slope])
        R, R_gradient = self._cutoff(values)
        pieces = spans(len(self.terms.first), 1 << 16)
        sums = spread(lambda span: _loss_and_slopes(self.terms, nodes, *span, R, T), pieces)
        loss, by_R, by_beta, by_T = np.sum(sums, axis=0)
        return loss, by_R * R_gradient + [0, by_beta, by_T]

    def _cutoff(self, values: Floats) -> tuple[float, Floats]:
        def R(at: Floats) -> float:
            return float(cutoff(len(self.ranks), *at))

        steps = np.diag(values * _RELATIVE_STEP)
        return R(values), np.array([R(values) - R(values - step) for step in steps]) / steps.sum(0)


def _descend(objective: _Objective, start: Floats, free: Ints, low: Floats, high: Floats) -> Floats:
    """Return the steps of the descent, which runs on logarithms, where the three axes have like scales."""

    def values_at(logs: Floats) -> Floats:
        values = start.copy()
        values[free] = np.clip(np.exp(logs), low[free], high[free])
        return values

    # A loss of this size keeps the solver's first step, which is the gradient itself, short.
    scale = 10 * objective.links
    steps = [[*start, objective(start)[0]]]

    def scaled(logs: Floats) -> tuple[float, Floats]:
        values = values_at(logs)
        loss, gradient = objective(values)
        return loss / scale, (gradient * values)[free] / scale

    def record(intermediate_result: OptimizeResult) -> None:
        steps.append([*values_at(intermediate_result.x), intermediate_result.fun * scale])

    bounds = np.log([low[free], high[free]]).T
    options = {"ftol": 1e-9, "gtol": 2e-5, "maxiter": 100}
    logs = np.log(start[free])
    minimize(scaled, logs, jac=True, method="L-BFGS-B", bounds=bounds, callback=record, options=options)
    return np.array(steps)


@vector_kernel
def _loss_and_slopes(
    terms: _Terms, nodes: Floats, start: int, stop: int, R: float, T: float
) -> tuple[float, float, float, float]:
    """LL over a span of the terms, and its derivatives by R, and by beta and T with R held."""
    z, x_slope = _separations(terms, nodes, start, stop)
    for k in range(len(z)):
        x_slope[k] /= max(sinh_distance(z[k]), 1e-100)
        z[k] = (distance_of(z[k]) - R) / (2 * T)
    pair_weight, link_weight = terms.pair_weight[start:stop], terms.link_weight[start:stop]
    loss = by_R = by_beta = by_T = 0.0
    for k in range(len(z)):
        loss += pair_weight[k] * softplus(-z[k]) + link_weight[k] * z[k]
        by_z = link_weight[k] - pair_weight[k] * logistic(-z[k])
        by_R -= by_z
        by_beta += by_z * x_slope[k]
        by_T -= by_z * z[k]
    return loss, by_R / (2 * T), by_beta / (2 * T), by_T / T


@allocating
def _separations(terms: _Terms, nodes: Floats, start: int, stop: int) -> tuple[Floats, Floats]:
    """Return each pair's u = cosh x - 1 and du/dbeta. A row of `nodes` is e^r, e^-r and dr/dbeta."""
    u, u_slope = np.empty(stop - start), np.empty(stop - start)
    for k in range(stop - start):
        i, j = terms.first[start + k], terms.second[start + k]
        sinh_i = (nodes[i, 0] - nodes[i, 1]) / 2
        cosh_i = (nodes[i, 0] + nodes[i, 1]) / 2
        sinh_j = (nodes[j, 0] - nodes[j, 1]) / 2
        cosh_j = (nodes[j, 0] + nodes[j, 1]) / 2
        outward, inward = nodes[i, 0] * nodes[j, 1], nodes[i, 1] * nodes[j, 0]
        angular = 2 * terms.half_sine_squared[start + k]
        u[k] = max((outward + inward) / 2 - 1, 0.0) + angular * sinh_i * sinh_j
        u_slope[k] = (outward - inward) / 2 * (nodes[i, 2] - nodes[j, 2]) + angular * (
            cosh_i * sinh_j * nodes[i, 2] + sinh_i * cosh_j * nodes[j, 2]
        )
    return u, u_slope
