"""The nodes' angles on the map: in their own order, eased apart, with a gap between groups."""

from typing import NamedTuple

import numpy as np
from scipy.optimize import isotonic_regression

from hypviz.geometry import TAU, wrapped
from hypviz.groups.partition import mean_angles
from hypviz.runtime.arrays import Flags, Floats, Ints

_SLACK = 0.1  # The share of the circle that is left for the layout's own spacing to show.
_WIDEST_GAP = 0.05  # radians between two groups,
_ALL_GAPS = 0.1  # and the share of the circle for all of them.
_GAP_IN_PLACES = 0.4  # The gap where all places are equal, as a share of one.
_GROUP_IN_PLACES = 1.6  # The place of a collapsed group.
_MINOR_SHARE = 1 / 3
_NARROWEST_ARC = 0.04  # radians: room to see an arc and to point at it.


class Order(NamedTuple):
    """The order in which the map has the nodes."""

    nodes: Ints  # Round the circle, starting with the first of a group.
    is_true: bool  # Whether it is the layout's own. It cannot be, unless each group is one arc.


def circular_order(theta: Floats, levels: list[Ints]) -> Order:
    """Order the nodes round the circle, each group together. `levels` has each node's arc, and then any subgroup."""
    theta = wrapped(theta)
    nodes = np.argsort(theta, kind="stable")
    if all(_runs(codes[nodes]) == len(np.unique(codes)) for codes in levels):
        arcs = levels[0][nodes]
        return Order(np.roll(nodes, -np.argmax(arcs != np.roll(arcs, 1))), True)
    # Each group gathers about its mean direction, and within it the nodes keep their order.
    middles = [mean_angles(theta, codes)[codes] for codes in levels]
    keys: list[np.ndarray] = [middles[0], levels[0]]
    for middle, codes in zip(middles[1:], levels[1:], strict=True):
        keys += [_turn(middles[0], middle), codes]
    return Order(np.lexsort([_turn(middles[-1], theta), *reversed(keys)]), False)


def _runs(ring: Ints) -> int:
    return max(int(np.sum(ring != np.roll(ring, 1))), 1)


def _turn(start: Floats, end: Floats) -> Floats:
    return wrapped(end - start + np.pi) - np.pi


class Spacing(NamedTuple):
    """The least angles that nodes must have, in the circular order."""

    own: Floats  # The width of each node's place.
    before: Floats  # The gap before it, if it is the first of a group.


def even_spacing(arcs: Ints, is_group: Flags) -> Spacing:
    """Give the nodes equal places that fill the circle, as radial names need. The arrays are in the circular order."""
    own, before = np.where(is_group, _GROUP_IN_PLACES, 1), _GAP_IN_PLACES * (arcs != np.roll(arcs, 1))
    place = TAU / (own.sum() + before.sum())
    return Spacing(place * own, place * before)


def loose_spacing(arcs: Ints, is_group: Flags, is_minor: Flags, claim: Floats) -> Spacing:
    """Make each arc about as long as its nodes' `claim`, but no arc or collapsed group too short to see.

    The minor nodes, those of small components, together take no more than a third of the circle.
    """
    sizes, is_first = np.bincount(arcs), arcs != np.roll(arcs, 1)
    before = min(_WIDEST_GAP, _ALL_GAPS * TAU / np.count_nonzero(sizes)) * is_first
    least = _NARROWEST_ARC * (1 / sizes[arcs] + is_group)
    least *= min(np.pi / least.sum(), 1)
    if squeezes_minor_nodes(is_minor):
        squeeze = _MINOR_SHARE / (1 - _MINOR_SHARE) * claim[~is_minor].sum() / claim[is_minor].sum()
        claim = np.where(is_minor, min(squeeze, 1) * claim, claim)
    return Spacing(least + (TAU * (1 - _SLACK) - before.sum() - least.sum()) * claim / claim.sum(), before)


def squeezes_minor_nodes(is_minor: Flags) -> bool:
    """Tell whether `loose_spacing` gives these nodes less than their share of the circle."""
    return bool(_MINOR_SHARE < is_minor.mean() < 1)


def eased_angles(theta: Floats, spacing: Spacing, in_true_order: bool) -> Floats:
    """Return the angles nearest to `theta`, which is in the circular order, that keep the spacing and rise.

    With c the running sum of the least gaps, they are c plus the isotonic regression of theta - c.
    """
    least = np.cumsum(spacing.own + spacing.before) - spacing.own / 2
    slack = max(TAU - spacing.own.sum() - spacing.before.sum(), 0)
    if not in_true_order:
        least *= TAU / (TAU - slack)
        return least + np.angle(np.exp(1j * (theta - least)).sum())
    offsets = theta[0] + wrapped(theta - theta[0]) - least
    shifts = isotonic_regression(offsets).x
    # The last node must not run into the first.
    squeeze = min(slack / (np.ptp(shifts) or 1), 1)
    return least + offsets.mean() + squeeze * (shifts - shifts.mean())
