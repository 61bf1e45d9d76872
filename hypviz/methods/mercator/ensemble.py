"""Steps 1, 2 and 6: the hidden degrees and b that reproduce the degrees and the clustering, and the radii."""

from typing import NamedTuple

import numpy as np
from scipy.integrate import cumulative_trapezoid
from scipy.special import expit

from hypviz.core.network import Network, mean_degree
from hypviz.runtime.arrays import Floats, Ints
from hypviz.runtime.threads import checkpoint
from hypviz.runtime.words import number_text
from hypviz.scores.structure import mean_clustering

B_BOUNDS = (1.01, 25.0)
_CLUSTERING_TOLERANCE = 0.01
_DEGREE_TOLERANCE = 0.01
_BISECTIONS = 12  # Of ln b, which finds b to within 0.1 %.
_MOST_ITERATIONS = 100
_DAMPING = 0.7  # A full step overshoots: both ends of a link move.
_TRIANGLES = 20_000  # sampled, for the model's clustering
_LOG_CHI = np.linspace(-25, 25, 5001)


class Model(NamedTuple):
    kappa: Floats
    b: float
    mu: float

    def chi_at_pi(self, first: Floats, second: Floats) -> Floats:
        """Return chi for two nodes of these hidden degrees at opposite angles."""
        return len(self.kappa) / (2 * self.mu * first * second)

    def radii(self) -> Floats:
        least = self.kappa.min()
        r = 2 * np.log(len(self.kappa) / (np.pi * self.mu * least * self.kappa))
        return r - min(r.min(), 0)


class Integrals:
    """Tables of the integrals of p and of chi p from 0 to chi. The first, over chi, is the paper's 2F1."""

    def __init__(self, b: float) -> None:
        chi = np.exp(_LOG_CHI)
        self._logs = [
            np.log(chi[0] ** k / k + cumulative_trapezoid(chi**k * expit(-b * _LOG_CHI), _LOG_CHI, initial=0))
            for k in (1, 2)
        ]

    def _at(self, power: int, chi: Floats) -> Floats:
        return np.exp(np.interp(np.log(chi), _LOG_CHI, self._logs[power]))

    def link_probability(self, chi_at_pi: Floats) -> Floats:
        """Return the probability that two nodes are linked, averaged over uniform angles."""
        return self._at(0, chi_at_pi) / chi_at_pi

    def mean_link_angle(self, chi_at_pi: Floats) -> Floats:
        return np.pi * self._at(1, chi_at_pi) / (chi_at_pi * self._at(0, chi_at_pi))

    def link_angle(self, chi_at_pi: Floats, quantile: Floats) -> Floats:
        chi = np.exp(np.interp(np.log(quantile * self._at(0, chi_at_pi)), self._logs[0], _LOG_CHI))
        return np.pi * chi / chi_at_pi


def infer_model(network: Network, random: np.random.Generator) -> tuple[Model, tuple[str, ...]]:
    """Find the b that gives the network's clustering, by bisection. All b share their draws, so it rises smoothly."""
    degrees, classes, sizes = np.unique(network.degree, return_inverse=True, return_counts=True)
    centres, draws = classes[network.degree > 1], 1 - random.random((5, _TRIANGLES))
    wanted, (low, high) = mean_clustering(network), np.log(B_BOUNDS)

    def attempt(b: float) -> tuple[Model, float]:
        integrals, mu = Integrals(b), b * np.sin(np.pi / b) / (2 * np.pi * mean_degree(network))
        model = Model(network.degree.astype(float), b, mu)
        kappa, partners = _class_degrees(model, integrals, degrees, sizes)
        clustering = _clustering(model, integrals, kappa, partners, centres, draws) if len(centres) else 0.0
        return model._replace(kappa=kappa[classes]), clustering - wanted

    for _ in range(_BISECTIONS):
        model, excess = attempt(float(np.exp((low + high) / 2)))
        if abs(excess) < _CLUSTERING_TOLERANCE:
            return model, ()
        low, high = (low, (low + high) / 2) if excess > 0 else ((low + high) / 2, high)
    model, _ = attempt(B_BOUNDS[excess < 0])
    note = (
        f"No temperature gives the model this network's clustering, {wanted:.3f}, "
        f"so 1/T is at its bound, {number_text(model.b, 6)}."
    )
    return model, (note,)


def _class_degrees(model: Model, integrals: Integrals, degrees: Ints, sizes: Ints) -> tuple[Floats, Floats]:
    """One kappa for each degree, and the neighbours that each class then expects in each."""
    kappa, others = degrees.astype(float), sizes - np.eye(len(sizes))
    for _ in range(_MOST_ITERATIONS):
        checkpoint()
        partners = others * integrals.link_probability(model.chi_at_pi(kappa[:, None], kappa))
        expected = partners.sum(axis=1)
        if np.abs(expected - degrees).max() < _DEGREE_TOLERANCE:
            break
        kappa = kappa * (degrees / expected) ** _DAMPING
    return kappa, partners


def _clustering(
    model: Model, integrals: Integrals, kappa: Floats, partners: Floats, centres: Ints, draws: Floats
) -> float:
    """The chance that two random neighbours of a random node are linked."""
    centre = np.sort(centres)[np.arange(_TRIANGLES) * len(centres) // _TRIANGLES]
    # Row k's cumulative shares run from k to k + 1, so one search serves all rows.
    shares = np.cumsum(partners / partners.sum(axis=1, keepdims=True))
    ends = kappa[np.minimum(np.searchsorted(shares, centre + draws[:2]) - centre * len(kappa), len(kappa) - 1)]
    first, second = integrals.link_angle(model.chi_at_pi(kappa[centre], ends), draws[2:4])
    apart = np.abs(first + np.where(draws[4] < 0.5, second, -second))
    chi = model.chi_at_pi(*ends) * np.maximum(np.minimum(apart, 2 * np.pi - apart), 1e-300) / np.pi
    return float(np.mean(expit(-model.b * np.log(chi))))
