"""Formulas of the E-PSO model (Papadopoulos, Psomas and Krioukov 2015)."""

import numpy as np
from numpy.typing import ArrayLike
from scipy.special import exprel

from hypviz.core.embedding import Params
from hypviz.core.fractions import directed_fractions, is_fractional, mean_model_degree, summed_fractions
from hypviz.core.network import Network
from hypviz.runtime.arrays import Floats, Ints, inverse_permutation, stream


def growth_integral(t: ArrayLike, beta: float) -> Floats:
    """I_t = (1 - t^-(1 - beta)) / (1 - beta), written so that beta = 1 gives its limit, ln t."""
    return np.log(t) * exprel((beta - 1) * np.log(t))


def cutoff(t: ArrayLike, m: ArrayLike, beta: float, T: float) -> Floats:
    """R_t: the distance at which node t, making m links, links with probability one half."""
    reach = 2 * growth_integral(t, beta) / (np.pi * np.sinc(T))  # T / sin(pi T), also at T = 0.
    return 2 * (np.log(t) - np.log(reach) + np.log(m))


def internal_links(t: Floats, size: int, L: float, beta: float) -> Floats:
    """L_t, the net internal links that E-PSO credits to node t, in a form with no 0/0 at beta = 1/2 or 1."""
    age = np.log(size / t)
    fading = age * exprel((2 * beta - 1) * age)
    return 2 * L * fading * growth_integral(t, beta) / growth_integral(size, beta) ** 2


def epso_params(network: Network, m: float, beta: float, T: float) -> Params:
    R = float(cutoff(len(network), m, beta, T))
    return Params(m=m, beta=beta, T=T, L=mean_model_degree(network) / 2 - m, R=R)


def ranking_degree(network: Network, degree_type: str) -> Floats | Ints:
    """Return the degrees that rank the nodes, with each link counted by its fraction."""
    if not network.directed:
        return summed_fractions(network)
    inward, outward = directed_fractions(network) if is_fractional(network) else (network.in_degree, network.out_degree)
    return {"in": inward, "out": outward, "total": inward + outward}[degree_type]


def degree_ranks(network: Network, degree_type: str, seed: int) -> Ints:
    """Each node's rank by falling degree, from 1. The seed breaks ties."""
    degree = ranking_degree(network, degree_type)
    shuffled = stream(seed, "degree ties").permutation(len(network))
    return inverse_permutation(shuffled[np.argsort(-degree[shuffled], kind="stable")]) + 1


def radii(ranks: Ints | Floats, beta: float) -> Floats:
    return 2 * beta * np.log(ranks) + 2 * (1 - beta) * np.log(len(ranks))
