"""How far across the page each period is. One with more to show has more room."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from hypviz.runtime.arrays import Flags, Floats

_NARROWEST = 520.0  # points, from the first period to the last
_QUIET_STEPS = 720.0  # A step has room for its label, as long as all together take no more than this.
_LEAST_STEP, _USUAL_STEP = 7.0, 22.0
_BUSY_STEP = 1.25  # One that lines cross is so many times as wide.
_LEVEL_SHARE = 0.2  # Of a quiet step, ribbons run level for this much.


class Wish(NamedTuple):
    """A text would like this `width`, from the period `first` to where lines leave the period `last`."""

    first: int
    last: int
    width: float


class Columns(NamedTuple):
    """Distances from the left of the page, by period."""

    at: Floats  # Where it is marked, and lines arrive.
    until: Floats  # Where lines leave it. Between the two, ribbons run level and have names on them.


def period_columns(is_busy: Flags, wishes: Iterable[Wish], label_width: float, left: float, widest: float) -> Columns:
    """Space the periods, granting wishes in their order for as long as the whole is no wider than `widest`.

    A period `is_busy` if lines or bands arrive in it.
    """
    quiet = float(max(min(_QUIET_STEPS / len(is_busy), max(label_width, _USUAL_STEP)), _LEAST_STEP))
    level = np.full(len(is_busy), _LEVEL_SHARE * quiet)
    steps = quiet * np.where(is_busy[1:], _BUSY_STEP, 1 - _LEVEL_SHARE)
    for first, last, width in wishes:
        lacking = width - level[first : last + 1].sum() - steps[first:last].sum()
        if lacking > 0 and (level.sum() + steps.sum() + lacking <= widest or first == len(steps)):
            level[first] += lacking
    spare = max(_NARROWEST - level.sum() - steps.sum(), 0) / (len(level) + 2 * len(steps))
    level, steps = level + spare, steps + 2 * spare
    at = left + np.r_[0, np.cumsum(level[:-1] + steps)]
    return Columns(at, at + level)
