"""How far down the page each ribbon is in each period, and each node in its ribbon."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.optimize import isotonic_regression

from hypviz.plot.timeline.crossings import ARRIVAL
from hypviz.plot.timeline.measures import AXIS, GAP, NAME_LINE
from hypviz.plot.timeline.ribbons import Ribbons
from hypviz.runtime.arrays import Floats, Ints

_ALL_NODES = 280.0, 430.0  # points, at least and at most, for the nodes of the largest period together
_USUAL_RIBBON, _TALLEST_NODE = 43.0, 7.5  # points
_THINNEST_RIBBON = 1.0
_SLACK = 1.06  # The page is so much taller than its fullest period, which lets ribbons run straighter.
_SWEEPS = 12
_NEAR = 2  # periods. A ribbon follows where it is in so many on each side.


class Heights(NamedTuple):
    """Distances from the top of the page. Those of ribbons are by period and ribbon."""

    middle: Floats
    half: Floats  # Half a ribbon's thickness,
    reach: Floats  # and half the room that it takes with its list of names.
    floor: float  # Nothing but the periods' labels is below this.

    def edges(self, period: int, ribbon: int) -> tuple[float, float]:
        """Return the top and the bottom of a ribbon in one period."""
        middle, half = float(self.middle[period, ribbon]), float(self.half[period, ribbon])
        return middle - half, middle + half


def height_of_a_node(ribbons: Ribbons) -> float:
    """Return how much thicker each node makes its ribbon. A picture of few groups is less tall."""
    all_nodes = float(np.clip(_USUAL_RIBBON * (ribbons.sizes > 0).sum(axis=1).max(), *_ALL_NODES))
    return min(all_nodes / int(ribbons.sizes.sum(axis=1).max()), _TALLEST_NODE)


def ribbon_heights(ribbons: Ribbons, crossings: pd.DataFrame) -> Heights:
    """Stack each period's ribbons in order, each as near as may be to where it is in the other periods."""
    is_alive, listed = ribbons.sizes > 0, np.zeros(ribbons.sizes.shape)
    for arrival, own in crossings[crossings.name.notna()].groupby(ARRIVAL):
        listed[arrival] = NAME_LINE * (len(own) + own.unlisted.any())
    thickness = np.maximum(ribbons.sizes * height_of_a_node(ribbons), _THINNEST_RIBBON)
    room = is_alive * (np.maximum(thickness, listed) + GAP)
    ceiling = AXIS + GAP / 2  # A name fits above the top ribbon too.
    floor = ceiling + _SLACK * float(room.sum(axis=1).max())
    middle = ceiling + (room.cumsum(axis=1) - room / 2) * (floor - ceiling) / room.sum(axis=1, keepdims=True)
    for _ in range(_SWEEPS):
        usual = np.average(middle, axis=0, weights=is_alive)
        for period, own in enumerate(is_alive):
            near = slice(max(period - _NEAR, 0), period + _NEAR + 1)
            wanted = (usual + 2 * (middle[near] * is_alive[near]).sum(axis=0)) / (1 + 2 * is_alive[near].sum(axis=0))
            middle[period, own] = spread(wanted[own], room[period, own], ceiling, floor)
    return Heights(middle, thickness / 2, (room - GAP) / 2, floor)


def spread(wanted: Floats, sizes: Floats | float, top: float, bottom: float) -> Floats:
    """Return the middles nearest to those `wanted` that keep things of these sizes in order, apart and in bounds."""
    sizes = np.broadcast_to(sizes, len(wanted))
    packed = sizes.cumsum() - sizes / 2
    return np.asarray(packed + np.clip(isotonic_regression(wanted - packed).x, top, bottom - sizes.sum()))


def node_heights(ribbons: Ribbons, heights: Heights, periods: Ints, crossings: pd.DataFrame) -> tuple[Floats, Floats]:
    """Return, for every row of `appearances_of`, the node's height where its period starts and where it ends."""
    earlier, rows, source, target = crossings[["earlier", "row", "source", "target"]].to_numpy(int).T
    turn_on_leaving = ribbons.turn.copy()
    turn_on_leaving[earlier] = ribbons.turn[rows]  # Those who go together keep their order.
    arriving = _in_order(ribbons, heights, periods, ribbons.turn, rows, source)
    leaving = _in_order(ribbons, heights, periods, turn_on_leaving, earlier, target)
    return _with_room_for_names(arriving, heights, crossings), leaving


def _in_order(ribbons: Ribbons, heights: Heights, periods: Ints, turn: Floats, rows: Ints, other_ends: Ints) -> Floats:
    """Return a height for every row, in the order of `turn` within its ribbon.

    But these `rows` come from or go to the ribbons `other_ends`, and stand together on that side, so that their lines
    do not cross.
    """
    side, cell = ribbons.of_row.copy(), (periods, ribbons.of_row)
    side[rows] = other_ends
    sizes, place = ribbons.sizes, np.empty(len(side))
    place[np.lexsort((turn, side, ribbons.of_row, periods))] = np.arange(len(side))
    first = (sizes.cumsum().reshape(sizes.shape) - sizes)[cell]
    return np.asarray(heights.middle[cell] + heights.half[cell] * (2 * (place - first + 0.5) / sizes[cell] - 1))


def _with_room_for_names(arriving: Floats, heights: Heights, crossings: pd.DataFrame) -> Floats:
    """Move the ends of named lines apart within their ribbon, so that each is beside its name."""
    arriving = arriving.copy()
    for arrival, own in crossings[crossings.name.notna() & crossings.is_line].groupby(ARRIVAL):
        rows, (top, bottom) = own.row.to_numpy()[np.argsort(arriving[own.row])], heights.edges(*arrival)
        pitch = min(NAME_LINE, (bottom - top) / (len(rows) + own.unlisted.any()))
        arriving[rows] = spread(arriving[rows], pitch, top, bottom - pitch * own.unlisted.any())
    return arriving
