"""One round of the angular optimisation: each node, from the innermost out, tries q nearby angles.

A large network is cut into sectors. Each sees its own nodes move and the others as they stood at
the start of the round, so sectors run on any number of threads with the same result.
"""

import threading
from typing import NamedTuple

import numpy as np

from hypviz.geometry import TAU, wrapped
from hypviz.model.bands import Bands, StandIns, gather, sort_into_bands, stand_ins
from hypviz.model.field import Field, Terms, empty_terms, field, loss_at, padded, set_term, ticks_of
from hypviz.network import Adjacency, Network, adjacency
from hypviz.runtime.arrays import Floats, Ints, inverse_permutation
from hypviz.runtime.jit import inlined, kernel, vector_kernel
from hypviz.runtime.threads import spans, spread

EXACT_UP_TO = 1000  # nodes
_SECTOR = 2500  # nodes, at most
_LEAST_GAIN = 1e-5  # Anything less may be float32 rounding.


class Rule(NamedTuple):
    R: float
    T: float
    reach: int  # The arc ends at the first (settling) or second (swapping) neighbour on each side.
    q: int
    exact: bool


def angular_round(network: Network, r: Floats, theta: Floats, R: float, T: float, reach: int, q: int) -> Floats:
    """The angles after one round."""
    size = len(network)
    rule = Rule(R, T, reach, q, exact=size <= EXACT_UP_TO)
    # Nodes are renumbered round the circle, so that a sector's lie together in memory.
    order = np.argsort(theta, kind="stable")
    r, theta = r[order], theta[order]
    links = _renumbered(adjacency(network), order, inverse_permutation(order))
    bands, before = sort_into_bands(r, theta, network.degree[order]), field(r, theta)
    private = threading.local()

    def move_sector(span: tuple[int, int]) -> Floats:
        first, stop = span
        if not hasattr(private, "field"):
            private.field = before._replace(ticks=before.ticks.copy())
        # Two fixed nodes beyond each end give the sector's outermost nodes their arcs.
        margin = 0 if stop - first == size else 2
        ring = np.arange(first - margin, stop + margin) % size
        visits = margin + np.argsort(r[first:stop], kind="stable")
        angles = theta[ring]
        _visit(ring, angles, visits, private.field, links, bands, rule)
        private.field.ticks[first:stop] = before.ticks[first:stop]
        return angles[margin : len(ring) - margin]

    sectors = 1 if rule.exact else 2 * -(-size // (2 * _SECTOR))
    moved = np.empty(size)
    moved[order] = np.concatenate(spread(move_sector, spans(size, -(-size // sectors))))
    return wrapped(moved)


@kernel
def _renumbered(links: Adjacency, order: Ints, place: Ints) -> Adjacency:
    start, neighbours = np.zeros_like(links.start), np.empty_like(links.neighbours)
    count = 0
    for new, old in enumerate(order):
        for neighbour in links.neighbours[links.start[old] : links.start[old + 1]]:
            neighbours[count] = place[neighbour]
            count += 1
        start[new + 1] = count
    return Adjacency(start, neighbours)


@kernel
def _visit(ring: Ints, angles: Floats, visits: Ints, at: Field, links: Adjacency, bands: Bands, rule: Rule) -> None:
    """Move the nodes `ring[visits]` in turn. `ring` is in angular order, and `angles` is beside it."""
    size = len(ring)
    seat, seated = np.arange(size), np.arange(size)  # The current order, and its inverse.
    terms, others = empty_terms(2 * len(at.ticks)), stand_ins(bands)
    for member in visits:
        node, here = ring[member], seat[member]
        behind, behind_2 = _gaps(angles, seated, here, -1)
        ahead, ahead_2 = _gaps(angles, seated, here, 1)
        low, high = (-behind, ahead) if rule.reach == 1 else (-behind - behind_2, ahead + ahead_2)
        count = _list_terms(terms, others, at, links, bands, node, angles[member], rule.exact)
        turn = _best_turn(terms, count, angles[member], low, high, rule)
        angles[member] = (angles[member] + turn) % TAU
        at.ticks[node] = ticks_of(angles[member])
        if turn > ahead or turn < -behind:
            there = (here + (1 if turn > 0 else -1)) % size
            passed = seated[there]
            seated[here], seated[there], seat[passed], seat[member] = passed, member, here, there


@inlined
def _gaps(angles: Floats, seated: Ints, here: int, side: int) -> tuple[float, float]:
    """The angle from a seat to the next on one side, and from that to the one after."""
    size = len(seated)
    own, first = angles[seated[here]], angles[seated[(here + side) % size]]
    second = angles[seated[(here + 2 * side) % size]]
    # The nudge keeps two nodes at one angle from seeming a whole turn apart after rounding.
    nudge = 1e-12
    return (side * (first - own) + nudge) % TAU - nudge, (side * (second - first) + nudge) % TAU - nudge


@vector_kernel
def _list_terms(
    terms: Terms, others: StandIns, at: Field, links: Adjacency, bands: Bands, node: int, theta: float, exact: bool
) -> int:
    first, stop = links.start[node], links.start[node + 1]
    if exact:
        count = len(at.ticks)
        for j in range(count):
            set_term(terms, j, at, np.uint32(node), j, 1, 0)
        terms.crowding[node] = 0
    else:
        count = gather(bands, theta, stop - first, node + int(ticks_of(theta)), others)
        for k in range(count):
            other = np.uint32(others.node[k])
            weight = others.weight[k] if other != node else np.float32(0)
            set_term(terms, k, at, np.uint32(node), other, weight, 0)
    for link in range(first, stop):
        set_term(terms, count, at, np.uint32(node), links.neighbours[link], 0, 1)
        count += 1
    return padded(terms, count)


@kernel
def _best_turn(terms: Terms, count: int, theta: float, low: float, high: float, rule: Rule) -> float:
    """Of the q turns that cut (low, high) into equal parts, the best; or 0 if none lowers the loss."""
    best_turn, best_loss = 0.0, loss_at(terms, count, theta, rule.R, rule.T) - _LEAST_GAIN
    for k in range(1, rule.q + 1):
        turn = low + (high - low) * k / (rule.q + 1)
        loss = loss_at(terms, count, theta + turn, rule.R, rule.T)
        if loss < best_loss:
            best_turn, best_loss = turn, loss
    return best_turn
