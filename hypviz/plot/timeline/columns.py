"""How far across the page each period is. One with more to show has more room."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from hypviz.runtime.arrays import Flags, Floats

# Names may widen the timeline to so many points, and so many more for each period. Movers' names may go further.
_WIDEST, _WIDEST_FOR_MOVERS, _WIDER_A_PERIOD = 950.0, 1150.0, 14.0
_NARROWEST = 520.0  # points, from the first period to the last
_QUIET_STEPS = 720.0  # A step has room for its label, as long as all together take no more than this.
_LEAST_STEP, _USUAL_STEP = 7.0, 22.0
_BUSY_STEP = 1.25  # One that lines cross is so many times as wide.
_ROOM_FOR_GROUPS, _ROOM_FOR_STEPS = 0.6, 0.28  # shares of `room_a_period`
_LEVEL_SHARE = 0.2  # Of a quiet step, ribbons run level for this much.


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


def period_columns(
    is_busy: Flags, wishes: Iterable[Wish], label_width: float, left: float, room_a_period: float
) -> Columns:
    """Space the periods, granting wishes in their order for as long as the whole suits print.

    A period `is_busy` if lines or bands arrive in it. Where the page scrolls, `room_a_period` allows more for movers.
    """
    count = len(is_busy)
    usual = max(_WIDEST + _WIDER_A_PERIOD * count, _ROOM_FOR_GROUPS * room_a_period * count)
    for_movers = max(_WIDEST_FOR_MOVERS + _WIDER_A_PERIOD * count, room_a_period * count)
    affordable = max(_QUIET_STEPS / count, _ROOM_FOR_STEPS * room_a_period, _LEAST_STEP)
    quiet = min(affordable, max(label_width, _USUAL_STEP))
    level = np.full(len(is_busy), _LEVEL_SHARE * quiet)
    steps = quiet * np.where(is_busy[1:], _BUSY_STEP, 1 - _LEVEL_SHARE)
    for first, last, width, is_for_movers in wishes:
        widest = for_movers if is_for_movers else usual
        lacking = width - level[first : last + 1].sum() - steps[first:last].sum()
        if lacking > 0 and (level.sum() + steps.sum() + lacking <= widest or first == len(steps)):
            level[first] += lacking
    spare = max(_NARROWEST - level.sum() - steps.sum(), 0) / (len(level) + 2 * len(steps))
    level, steps = level + spare, steps + 2 * spare
    at = left + np.r_[0, np.cumsum(level[:-1] + steps)]
    return Columns(at, at + level)
