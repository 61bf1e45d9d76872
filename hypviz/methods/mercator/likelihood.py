"""Steps 4 and 5: the likeliest angle for each node, and then its own hidden degree.

A node's loss is the sum over all others of ln(1 + e^-z), plus the sum over its neighbours of z, where z = b ln chi
(García-Pérez, Allard, Serrano and Boguñá 2019).
"""

from functools import partial

import numpy as np

from hypviz.core.fractions import neighbour_fractions
from hypviz.core.network import Adjacency, Network, adjacency
from hypviz.geometry import TAU, wrapped
from hypviz.methods.mercator.ensemble import Model
from hypviz.model.bands import Sample, sort_into_bands
from hypviz.model.node_loss import (
    PLACE,
    TICKS_PER_RADIAN,
    LossContext,
    Terms,
    all_ticks,
    fill_link_terms,
    fill_terms,
    loss_context,
    radius_of,
    scratch_for,
    ticks_of,
)
from hypviz.runtime.arrays import Floats, Ints
from hypviz.runtime.jit import inlined, kernel, vector_kernel
from hypviz.runtime.threads import checkpoint, spans, spread
from hypviz.runtime.vector_math import log, logistic, softplus

EXACT_UP_TO = 1500  # nodes
ALL_CANDIDATES_UP_TO = 400
_SHORTLIST_GROWTH = 1.12
_RESORTINGS = 16
_TRIES_PER_LOG_N, _LEAST_WIDTH = 100, np.pi / 12  # Candidate angles, and their least spread: the paper's values.
_NODES_PER_CALL = 256  # So that Stop is prompt.
_MOST_EXACT_REFITS, _MOST_SAMPLED_REFITS = 60, 25  # Sampling noise keeps a large network from ever converging.
_DEGREE_TOLERANCE = 0.01
# A refit multiplies kappa by (degree / expected)^damping. A full step overshoots, since both ends of a link move,
# and more so at a large b. In a clump a node's degree hardly depends on its kappa, which must not then run away.
_DAMPING, _DAMPING_TIMES_B, _LARGEST_RATIO = 0.7, 1.5, 2
_LEAST_KAPPA, _MOST_KAPPA_PER_NODE = 1e-3, 1e6


def likeliest_angles(network: Network, model: Model, theta: Floats, random: np.random.Generator) -> Floats:
    size, theta = len(network), theta.copy()
    order = np.lexsort((random.random(size), -_onion_layers(adjacency(network))))
    tries = int(_TRIES_PER_LOG_N * np.log(size))
    shortlist = np.arange(tries)
    if size > ALL_CANDIDATES_UP_TO:
        shortlist = (
            np.unique((_SHORTLIST_GROWTH ** np.arange(np.log(tries) / np.log(_SHORTLIST_GROWTH))).astype(int)) - 1
        )
    for batch in np.array_split(order, _RESORTINGS):
        context = _context_at(network, model, theta)
        for first, stop in spans(len(batch), _NODES_PER_CALL):
            checkpoint()
            _move_each(
                batch[first:stop], theta, context, model.b, random.standard_normal((stop - first, tries)), shortlist
            )
    return theta


def refitted(network: Network, model: Model, theta: Floats) -> Model:
    """Each node's kappa, such that its expected degree at these angles is its degree."""
    for _ in range(_MOST_EXACT_REFITS if len(network) <= EXACT_UP_TO else _MOST_SAMPLED_REFITS):
        context = _context_at(network, model, theta)
        work = partial(_expected_degrees, theta, context, model.b)
        expected = np.concatenate(spread(work, spans(len(network), 512)))
        if np.abs(expected - network.degree).max() < _DEGREE_TOLERANCE:
            break
        ratio = np.clip(network.degree / np.maximum(expected, 1e-9), 1 / _LARGEST_RATIO, _LARGEST_RATIO)
        kappa = model.kappa * ratio ** min(_DAMPING, _DAMPING_TIMES_B / model.b)
        model = model._replace(kappa=np.clip(kappa, _LEAST_KAPPA, _MOST_KAPPA_PER_NODE * len(network)))
    return model


def _context_at(network: Network, model: Model, theta: Floats) -> LossContext:
    """Make the loss's context for S1: e^r goes as 1 / kappa and e^-r is 0, so `angular` is chi for one radian."""
    places = np.zeros(len(theta), PLACE)
    places["ticks"], places["exp_r"] = all_ticks(theta), np.sqrt(2 * model.chi_at_pi(model.kappa, model.kappa) / np.pi)
    bands = sort_into_bands(model.radii(), wrapped(theta), network.degree)
    return loss_context(places, adjacency(network), neighbour_fractions(network), bands, len(network) <= EXACT_UP_TO)


@kernel
def _onion_layers(links: Adjacency) -> Ints:
    """Return each node's onion layer, by peeling off the lowest degrees (Hébert-Dufresne, Grochow and Allard 2016)."""
    size = len(links.start) - 1
    degree, layers, peeled = links.start[1:] - links.start[:-1], np.zeros(size, np.int64), np.empty(size, np.int64)
    done = queued = layer = core = 0
    while done < size:
        layer += 1
        while done == queued:
            core += 1
            for node in range(size):
                if not layers[node] and degree[node] <= core:
                    layers[node], peeled[queued] = layer, node
                    queued += 1
        first, done = done, queued
        for node in peeled[first:done]:
            for neighbour in links.neighbours[links.start[node] : links.start[node + 1]]:
                degree[neighbour] -= 1
                if not layers[neighbour] and degree[neighbour] <= core:
                    layers[neighbour], peeled[queued] = layer + 1, neighbour
                    queued += 1
    return layers


@kernel
def _move_each(nodes: Ints, theta: Floats, context: LossContext, b: float, normals: Floats, shortlist: Ints) -> None:
    """Move each node to its best candidate angle. All are ranked by links alone, and a shortlist is judged in full."""
    terms, sample = scratch_for(context)
    link_losses = np.empty(normals.shape[1])
    for row, node in enumerate(nodes):
        mean, width = _neighbours_direction(node, theta, context)
        count = fill_link_terms(terms, context, node, radius_of(context.places, node))
        for k in range(len(link_losses)):
            link_losses[k] = _loss_at(terms, count, mean + width * normals[row, k], b)
        ranked = np.argsort(link_losses)
        count = _list_terms(terms, sample, context, node, theta[node])
        least = _loss_at(terms, count, theta[node], b)
        for rank in shortlist:
            if link_losses[ranked[rank]] >= least:
                break
            angle = (mean + width * normals[row, ranked[rank]]) % TAU
            count = count if context.exact else _list_terms(terms, sample, context, node, angle)
            loss = _loss_at(terms, count, angle, b)
            if loss < least:
                theta[node], least = angle, loss
        context.places[node]["ticks"] = ticks_of(theta[node])


@kernel
def _neighbours_direction(node: int, theta: Floats, context: LossContext) -> tuple[float, float]:
    """Return the mean angle of a node's neighbours, weighted by 1 / kappa^2, and the width of the normal about it."""
    neighbours = context.links.neighbours[context.links.start[node] : context.links.start[node + 1]]
    x = y = widest = 0.0
    for other in neighbours:
        x += context.places[other]["exp_r"] ** 2 * np.cos(theta[other])
        y += context.places[other]["exp_r"] ** 2 * np.sin(theta[other])
    mean = np.arctan2(y, x)
    for other in neighbours:
        widest = max(widest, abs((theta[other] - mean + np.pi) % TAU - np.pi))
    return mean, max(widest / 2, _LEAST_WIDTH)


@inlined
def _list_terms(terms: Terms, sample: Sample, context: LossContext, node: int, theta: float) -> int:
    return fill_terms(terms, sample, context, node, theta, radius_of(context.places, node), node)


@vector_kernel
def _expected_degrees(theta: Floats, context: LossContext, b: float, span: tuple[int, int]) -> Floats:
    first, stop = span
    (terms, sample), expected = scratch_for(context), np.empty(stop - first)
    for node in range(first, stop):
        total, ticks = np.float32(0), ticks_of(theta[node])
        for k in range(_list_terms(terms, sample, context, node, theta[node])):
            total += terms.pair_weight[k] * logistic(-_log_odds_against(terms, k, ticks, b))
        expected[node - first] = total
    return expected


@inlined
def _loss_at(terms: Terms, count: int, theta: float, b: float) -> float:
    total, ticks = np.float32(0), ticks_of(theta)
    for k in range(count):
        z = _log_odds_against(terms, k, ticks, b)
        total += terms.pair_weight[k] * softplus(-z) + terms.link_weight[k] * z
    return float(total)


@inlined
def _log_odds_against(terms: Terms, k: int, ticks: int, b: float) -> float:
    apart = abs(np.float32(np.int32(terms.ticks[k] - ticks))) * np.float32(1 / TICKS_PER_RADIAN)
    return np.float32(b) * log(max(apart * terms.angular[k], np.float32(1e-12)))
