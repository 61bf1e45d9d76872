"""One round of the angular optimisation: each node, from the innermost out, tries q nearby angles.

A large network is cut into sectors. Each sees its own nodes move and the others as they stood at
the start of the round, so sectors run on any number of threads with the same result.

Reference: Kovács and Palla, Scientific Reports 11, 8350 (2021).
"""

import threading
from typing import NamedTuple

import numpy as np

from hypviz.core.fractions import neighbour_fractions
from hypviz.core.network import Network, renumbered
from hypviz.geometry import TAU, wrapped
from hypviz.model.bands import Sample, sort_into_bands
from hypviz.model.node_loss import (
    LossContext,
    Terms,
    fill_terms,
    loss_at,
    loss_context,
    places_of,
    radius_of,
    scratch_for,
    ticks_of,
)
from hypviz.runtime.arrays import Floats, Ints, stable_order
from hypviz.runtime.jit import inlined, kernel, strict_inlined
from hypviz.runtime.threads import WORTH_A_THREAD, side_by_side, spans, spread

EXACT_UP_TO = 500  # nodes
_SECTOR = 2500  # nodes, at most
_MARGIN = 2  # Fixed nodes beyond each end of a sector, which give its outermost nodes their arcs.
_LEAST_GAIN = 1e-5  # Anything less may be float32 rounding.
_NUDGE = 1e-12  # Keeps two nodes at one angle from seeming a whole turn apart after rounding.


class Rule(NamedTuple):
    R: float
    T: float
    reach: int  # The arc ends at the first (settling) or second (swapping) neighbour on each side.
    q: int


class _Sector(NamedTuple):
    """The nodes that one thread moves, numbered in their angular order at the start of the round."""

    node: Ints
    theta: Floats
    rank_of: Ints  # Each member's position in the angular order now,
    at_rank: Ints  # and the member at each position.


def angular_round(network: Network, r: Floats, theta: Floats, R: float, T: float, reach: int, q: int) -> Floats:
    """The angles after one round."""
    size = len(network)
    rule, exact = Rule(R, T, reach, q), size <= EXACT_UP_TO
    # Nodes are renumbered round the circle, so that a sector's lie together in memory.
    order = stable_order(theta)
    r, theta = r[order], theta[order]
    bands, links = side_by_side(
        lambda: sort_into_bands(r, theta, network.degree[order]),
        lambda: renumbered(network, order),
        size > WORTH_A_THREAD,
    )
    before = loss_context(places_of(r, theta), links, neighbour_fractions(network, order), bands, exact)
    private = threading.local()

    def move_sector(span: tuple[int, int]) -> Floats:
        first, stop = span
        if not hasattr(private, "context"):
            private.context = before._replace(places=before.places.copy())
        margin = 0 if stop - first == size else _MARGIN
        nodes = np.arange(first - margin, stop + margin) % size
        sector = _Sector(nodes, theta[nodes], np.arange(len(nodes)), np.arange(len(nodes)))
        _move_each(sector, margin + stable_order(r[first:stop]), private.context, rule)
        private.context.places[first:stop] = before.places[first:stop]
        return sector.theta[margin : len(nodes) - margin]

    sectors = 1 if exact else 2 * -(-size // (2 * _SECTOR))
    moved = np.empty(size)
    moved[order] = np.concatenate(spread(move_sector, spans(size, -(-size // sectors))))
    return wrapped(moved)


@kernel
def _move_each(sector: _Sector, members: Ints, context: LossContext, rule: Rule) -> None:
    terms, sample = scratch_for(context)
    for member in members:
        _move(terms, sample, sector, member, context, rule)


@strict_inlined
def _move(terms: Terms, sample: Sample, sector: _Sector, member: int, context: LossContext, rule: Rule) -> None:
    node, theta, rank = sector.node[member], sector.theta[member], sector.rank_of[member]
    behind, further_behind = _gaps(sector, rank, -1)
    ahead, further_ahead = _gaps(sector, rank, 1)
    low, high = (-behind, ahead) if rule.reach == 1 else (-behind - further_behind, ahead + further_ahead)
    key = node + int(ticks_of(theta))
    count = fill_terms(terms, sample, context, node, theta, radius_of(context.places, node), key)
    turn = _best_turn(terms, count, theta, low, high, rule)
    sector.theta[member] = (theta + turn) % TAU
    context.places[node]["ticks"] = ticks_of(sector.theta[member])
    if turn > ahead or turn < -behind:
        new_rank = (rank + (1 if turn > 0 else -1)) % len(sector.node)
        passed = sector.at_rank[new_rank]
        sector.at_rank[rank], sector.rank_of[passed] = passed, rank
        sector.at_rank[new_rank], sector.rank_of[member] = member, new_rank


@inlined
def _gaps(sector: _Sector, rank: int, side: int) -> tuple[float, float]:
    """The angle from the node of this rank to the next on one side, and from that to the one after."""
    size = len(sector.node)
    own = sector.theta[sector.at_rank[rank]]
    first = sector.theta[sector.at_rank[(rank + side) % size]]
    second = sector.theta[sector.at_rank[(rank + 2 * side) % size]]
    return (side * (first - own) + _NUDGE) % TAU - _NUDGE, (side * (second - first) + _NUDGE) % TAU - _NUDGE


@inlined
def _best_turn(terms: Terms, count: int, theta: float, low: float, high: float, rule: Rule) -> float:
    """Return the best of the q turns that cut (low, high) into equal parts, or 0 if none lowers the loss."""
    best_turn, best_loss = 0.0, loss_at(terms, count, theta, rule.R, rule.T) - _LEAST_GAIN
    for k in range(1, rule.q + 1):
        turn = low + (high - low) * k / (rule.q + 1)
        loss = loss_at(terms, count, theta + turn, rule.R, rule.T)
        if loss < best_loss:
            best_turn, best_loss = turn, loss - _LEAST_GAIN  # So that rounding never decides a tie.
    return best_turn
