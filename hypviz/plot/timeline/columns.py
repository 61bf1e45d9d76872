"""How far across the page each period is. One with more to show has more room."""

from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hypviz.runtime.arrays import Flags, Floats

# All are in points, from the first period to the last.
_NARROWEST, _AMPLE = 600.0, 880.0
_SPARE_A_STEP = 25.0  # Lines bend more gently with this much more, as long as the whole is no more than ample.
_WIDEST = 980.0  # With its margins, the figure then fills a landscape A3 page.
_MORE_FOR_MOVERS = 100.0
_WIDEST_A_PERIOD = 24.0  # A series that is too long for that gets so much for each period.
_QUIET_STEP, _BUSY_STEP = 7.0, 15.0  # Between two periods, at least. Lines or bands cross a busy step.
_LEVEL = 2.0  # Ribbons run level for so far in each period, at least.
_STEP_SHARE = 0.28  # Where the page scrolls, a step has this share of `room_a_period`.


class Wish(NamedTuple):
    """A text would like this `width`, from the period `first` to where lines leave the period `last`."""

    first: int
    last: int
    width: float
    is_for_movers: bool = False


class Columns(NamedTuple):
    """Distances from the left of the page, by period."""

    at: Floats  # Where it is marked, and lines arrive.
    until: Floats  # Where lines leave it. Between the two, ribbons run level and have names on them.


def period_columns(is_busy: Flags, wishes: Sequence[Wish], left: float, room_a_period: float) -> Columns:
    """Space the periods, granting wishes in their order for as long as the whole suits print.

    Those for movers must come first. A period `is_busy` if lines or bands arrive in it.
    Where the page scrolls, `room_a_period` allows more.
    """
    steps = np.maximum(np.where(is_busy[1:], _BUSY_STEP, _QUIET_STEP), _STEP_SHARE * room_a_period)
    room = max(_WIDEST, max(_WIDEST_A_PERIOD, room_a_period) * len(is_busy)) - steps.sum()

    def needed(count: int) -> float:
        return float(_levels(steps, wishes[:count]).sum() - _MORE_FOR_MOVERS * wishes[count - 1].is_for_movers)

    granted = bisect_right(range(1, len(wishes) + 1), room, key=needed)
    levels = _levels(steps, wishes[:granted])
    taken = levels.sum() + steps.sum()
    wanted = np.clip(taken + _SPARE_A_STEP * len(steps), _NARROWEST, _AMPLE)
    spare = max(wanted - taken, 0) / (len(levels) + 2 * len(steps))
    levels, steps = levels + spare, steps + 2 * spare
    at = left + np.r_[0, np.cumsum(levels[:-1] + steps)]
    return Columns(at, at + levels)


def _levels(steps: Floats, wishes: Sequence[Wish]) -> Floats:
    """Return the least width of each period that grants these wishes."""
    levels = np.full(len(steps) + 1, _LEVEL)
    for first, last, width, _ in sorted(wishes, reverse=True):  # An earlier text may use the room of later ones.
        levels[first] += max(width - levels[first : last + 1].sum() - steps[first:last].sum(), 0)
    return levels
