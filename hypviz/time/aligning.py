"""Annealing every period with its nodes tied to their angles in the periods before and after.

The pooled network is laid out first, and a period in the middle starts from its order. The others follow outwards, each
starting from those already laid out, and tied to them. A second pass, at a lower heat, ties each to both sides.

All the components of a period share one plane. Packing them into sectors would turn every node when a piece broke off.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from hypviz.core.network import Network, adjacency_matrix
from hypviz.core.settings import Settings
from hypviz.geometry import TAU, wrapped
from hypviz.methods.anneal import acceptance_at, anneal, degree_radii, sweeps_per_round
from hypviz.methods.anneal.metropolis import Coordinates, sweep
from hypviz.methods.anneal.ties import Ties
from hypviz.runtime.arrays import Floats, inverse_permutation, stream
from hypviz.scores.free_loss import free_params
from hypviz.time.appearances import appearances_in
from hypviz.time.pooling import pooled_network

_USUAL_STRENGTH = 1.5  # Of a tie, at a stability of 0.5. It goes as stability / (1 - stability),
_MOST_ODDS = 200  # up to this.
# Where the average node is in fewer periods than this, a full layout of the pooled network would be most of the work.
_PERIODS_FOR_FULL_EFFORT = 3
_SHORT_AND_LONG_PASS = (4, 40)  # sweeps. A short one begins at half the heat, lest it lose the start's order.


class _Pass(NamedTuple):
    """How a period is annealed."""

    first_heat: float  # It falls to 0.
    tightness: tuple[float, ...]  # In each round, the share of the ties' full strength.


# Nodes that leave a group together must go one at a time, which ties at full strength would prevent.
_FIRST_PASS = _Pass(0.6, (0.55, 0.65, 0.8, 0.8))
_SECOND_PASS = _Pass(0.2, (1, 1, 1))


class Alignment:
    """The coordinates of a run of periods, as they are worked out. Every node must have a link."""

    def __init__(self, networks: Sequence[Network], stability: float, seed: int) -> None:
        self._networks, self._seen = networks, appearances_in(networks)
        self._strength = _USUAL_STRENGTH * stability / max(1 - stability, 1 / _MOST_ODDS)
        self._settings, self._random = Settings("anneal", seed=seed), stream(seed, "timeline")
        # A row for each appearance, and a last one that stays NaN, which is what `NOWHERE` reads.
        self._r, self._theta = np.full((2, len(self._seen.node) + 1), np.nan)

    @property
    def step_count(self) -> int:
        """How many times `steps` yields."""
        return len(self._networks) * (2 if self._is_tied else 1)

    def steps(self) -> Iterator[int]:
        """Lay the periods out, and yield each one's number after each pass over it."""
        return self._tied_steps() if self._is_tied else self._independent_steps()

    def coordinates(self, period: int) -> tuple[Floats, Floats] | None:
        """Return a period's r and theta, or None if it has not been laid out yet."""
        r, theta = (values[self._seen.rows(period)].copy() for values in (self._r, self._theta))
        return None if np.isnan(r[0]) else (r, theta)

    @property
    def _is_tied(self) -> bool:
        return self._strength > 0 and len(self._networks) > 1

    def _independent_steps(self) -> Iterator[int]:
        for period, network in enumerate(self._networks):
            *_, last = anneal(network, self._settings)
            rows = self._seen.rows(period)
            self._r[rows], self._theta[rows] = last.r, _turned_to(last.theta, self._theta[self._seen.earlier[rows]])
            yield period

    def _tied_steps(self) -> Iterator[int]:
        effort = min(len(self._seen.node) / len(self._seen.keys) / _PERIODS_FOR_FULL_EFFORT, 1)
        pooled_links = pooled_network(self._networks, self._seen, self._random)
        *_, pooled = anneal(pooled_links, replace(self._settings, effort=effort))
        first, count = self._first_period(), len(self._networks)
        for period in (*range(first, count), *reversed(range(first))):
            rows, network = self._seen.rows(period), self._networks[period]
            earlier, later = self._angles_beside(period).T
            known = np.where(np.isnan(earlier), later, earlier)
            self._r[rows] = degree_radii(network)
            self._theta[rows] = _starting_angles(network, known, pooled.theta[self._seen.node[rows]])
            self._anneal(period, _FIRST_PASS)
            yield period
        for period in range(count):
            self._anneal(period, _SECOND_PASS)
            yield period

    def _first_period(self) -> int:
        """Return the period nearest the middle, of those with at least the median number of nodes."""
        sizes = np.diff(self._seen.starts)
        large = np.flatnonzero(sizes >= np.median(sizes))
        return int(large[np.argmin(np.abs(large - len(sizes) // 2))])

    def _angles_beside(self, period: int) -> Floats:
        """Return each node's angles when it was last seen and when it is next seen, or NaN where there is none yet."""
        rows = self._seen.rows(period)
        return self._theta[np.column_stack([self._seen.earlier[rows], self._seen.later[rows]])]

    def _anneal(self, period: int, plan: _Pass) -> None:
        network, rows, beside = self._networks[period], self._seen.rows(period), self._angles_beside(period)
        is_tied, sweeps = ~np.isnan(beside), len(plan.tightness) * sweeps_per_round(network)
        angles = np.where(is_tied, beside, self._theta[rows, None])
        first_heat = plan.first_heat * np.interp(sweeps, _SHORT_AND_LONG_PASS, (0.5, 1))
        schedule = np.linspace(first_heat, 0, sweeps).reshape(len(plan.tightness), -1).tolist()
        for tightness, heats in zip(plan.tightness, schedule, strict=True):
            ties = Ties(angles, tightness * self._strength * is_tied)
            layout = Coordinates(self._r[rows], self._theta[rows], degree_radii(network), ties)
            params = free_params(network, layout.r, layout.theta)
            for heat in heats:
                sweep(network, layout, acceptance_at(params, heat), self._random)


def _turned_to(theta: Floats, target: Floats) -> Floats:
    """Rotate the angles, and perhaps reflect them, to agree best with those of `target` that are not NaN."""
    agreements = [np.nansum(np.exp(1j * (target - sign * theta))) for sign in (1, -1)]
    best = int(np.argmax(np.abs(agreements)))
    return wrapped((1, -1)[best] * theta + np.angle(agreements[best]))


def _starting_angles(network: Network, known: Floats, pooled: Floats) -> Floats:
    """Fill in the `known` angles that are NaN. A newcomer starts at its neighbours' mean direction.

    One with no such neighbour follows the node before it in the pooled order. All then make room, by as much as those
    are of the nodes.
    """
    is_new, size = np.isnan(known), len(known)
    pull = adjacency_matrix(network) @ np.where(is_new, 0, np.exp(1j * known))
    theta = wrapped(np.where(is_new & (pull != 0), np.angle(pull), known))
    order = np.argsort(pooled, kind="stable")
    placed = np.flatnonzero(~np.isnan(theta[order]))
    if len(placed) == size:
        return theta
    if len(placed) == 0:
        return inverse_permutation(order) * (TAU / size)
    theta[order] = theta[order[placed[np.searchsorted(placed, np.arange(size), "right") - 1]]]
    even = inverse_permutation(np.lexsort((pooled, theta))) * (TAU / size)
    shift = even - theta
    return wrapped(theta + (1 - len(placed) / size) * (shift - shift.mean()))
