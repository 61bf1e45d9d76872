"""One round of the angular optimisation: each node, from the innermost out, tries q nearby angles.

A large network is cut into sectors. Each sees its own nodes move and the others as they stood at
the start of the round, so sectors run on any number of threads with the same result.
"""

import threading
from typing import NamedTuple

import numpy as np

from hypviz.geometry import TAU, wrapped
from hypviz.model.bands import sort_into_bands, stand_ins
from hypviz.model.field import Terms, World, choose_others, empty_terms, field, list_terms, loss_at, radius_of, ticks_of
from hypviz.network import Network, renumbered
from hypviz.runtime.arrays import Floats, Ints
from hypviz.runtime.jit import inlined, kernel
from hypviz.runtime.threads import spans, spread

EXACT_UP_TO = 500  # nodes
_SECTOR = 2500  # nodes, at most
_LEAST_GAIN = 1e-5  # Anything less may be float32 rounding.


class Rule(NamedTuple):
    R: float
    T: float
    reach: int  # The arc ends at the first (settling) or second (swapping) neighbour on each side.
    q: int


def angular_round(network: Network, r: Floats, theta: Floats, R: float, T: float, reach: int, q: int) -> Floats:
    """The angles after one round."""
    size = len(network)
    rule, exact = Rule(R, T, reach, q), size <= EXACT_UP_TO
    # Nodes are renumbered round the circle, so that a sector's lie together in memory.
    order = np.argsort(theta, kind="stable")
    r, theta = r[order], theta[order]
    links = renumbered(network, order)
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
        _visit(ring, angles, visits, World(private.field, links, bands, exact), rule)
        private.field.ticks[first:stop] = before.ticks[first:stop]
        return angles[margin : len(ring) - margin]

    sectors = 1 if exact else 2 * -(-size // (2 * _SECTOR))
    moved = np.empty(size)
    moved[order] = np.concatenate(spread(move_sector, spans(size, -(-size // sectors))))
    return wrapped(moved)


@kernel
def _visit(ring: Ints, angles: Floats, visits: Ints, world: World, rule: Rule) -> None:
    """Move the nodes `ring[visits]` in turn. `ring` is in angular order, and `angles` is beside it."""
    size, at = len(ring), world.field
    seat, seated = np.arange(size), np.arange(size)  # The current order, and its inverse.
    terms, others = empty_terms(2 * len(at.ticks)), stand_ins(world.bands)
    for member in visits:
        node, here = ring[member], seat[member]
        behind, behind_2 = _gaps(angles, seated, here, -1)
        ahead, ahead_2 = _gaps(angles, seated, here, 1)
        low, high = (-behind, ahead) if rule.reach == 1 else (-behind - behind_2, ahead + ahead_2)
        chosen = choose_others(others, world, node, angles[member], node + int(ticks_of(angles[member])))
        count = list_terms(terms, others, chosen, world, node, radius_of(at, node))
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


@inlined
def _best_turn(terms: Terms, count: int, theta: float, low: float, high: float, rule: Rule) -> float:
    """Of the q turns that cut (low, high) into equal parts, the best; or 0 if none lowers the loss."""
    best_turn, best_loss = 0.0, loss_at(terms, count, theta, rule.R, rule.T) - _LEAST_GAIN
    for k in range(1, rule.q + 1):
        turn = low + (high - low) * k / (rule.q + 1)
        loss = loss_at(terms, count, theta + turn, rule.R, rule.T)
        if loss < best_loss:
            best_turn, best_loss = turn, loss - _LEAST_GAIN  # So that rounding never decides a tie.
    return best_turn
