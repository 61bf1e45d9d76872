"""How far across the page each period is. They are evenly spaced, unless one has more to show than that allows."""

from bisect import bisect_right
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from hypviz.runtime.arrays import Flags, Floats

# All are in points, from the first period to the last.
_COMPACT = 650.0  # With its margins, a figure of this width is whole and legible on a laptop's dashboard.
_LEAST_SPARE_A_STEP = 8.0  # A figure is compact if that leaves so much more than it needs.
_NARROWEST, _AMPLE = 600.0, 880.0  # For one that is not compact.
_SPARE_A_STEP = 25.0  # Lines bend more gently with this much more, as long as the whole is no more than ample.
_WIDEST = 980.0  # With its margins, the figure then fills a landscape A3 page.
_MORE_FOR_MOVERS = 100.0
_WIDEST_A_PERIOD = 24.0  # A series that is too long for that gets so much for each period.
_QUIET_STEP, _BUSY_STEP = 7.0, 15.0  # Between two periods, at least. Lines or bands cross a busy step.
_LEVEL = 2.0  # Ribbons run level for so far in each period, at least.
_STEP_SHARE = 0.28  # Where the page scrolls, a step has this share of `room_a_period`.
_EVEN_STEP_SHARE = 0.4  # A step has this share of the distance between evenly spaced periods.
_PITCHES = np.arange(0, _AMPLE, 0.25)  # The distances between periods that are tried.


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
    is_busy: Flags, wishes: Sequence[Wish], margins: tuple[float, float], label_width: float, room_a_period: float
) -> Columns:
    """Space the periods, granting wishes in their order for as long as the whole suits print.

    Those for movers must come first. A period `is_busy` if lines or bands arrive in it. Spare room goes to the
    narrowest periods. If there are few, each has at least the `label_width`.
    Where the page scrolls, `room_a_period` allows more, unless all fits without it.
    """
    steps, compact = np.where(is_busy[1:], _BUSY_STEP, _QUIET_STEP), _COMPACT - sum(margins)
    if _width(steps, wishes, 0) + _LEAST_SPARE_A_STEP * len(steps) > compact:
        steps = np.maximum(steps, _STEP_SHARE * room_a_period)
    room = max(_WIDEST, max(_WIDEST_A_PERIOD, room_a_period) * len(is_busy))

    def needed(count: int) -> float:
        return _width(steps, wishes[:count], 0) - _MORE_FOR_MOVERS * wishes[count - 1].is_for_movers

    granted = wishes[: bisect_right(range(1, len(wishes) + 1), room, key=needed)]
    taken = _width(steps, granted, 0)
    is_compact = taken + _LEAST_SPARE_A_STEP * len(steps) <= compact
    roomy = float(np.clip(taken + _SPARE_A_STEP * len(steps), _NARROWEST, _AMPLE))
    wanted = compact if is_compact else max(taken, roomy)
    pitch = _PITCHES[bisect_right(_PITCHES, wanted, key=lambda pitch: _width(steps, granted, pitch)) - 1]
    if label_width * len(steps) <= _COMPACT and _width(steps, granted, label_width) <= room:
        pitch = max(pitch, label_width)
    levels, steps = _levels_and_steps(steps, granted, pitch)
    at = margins[0] + np.r_[0, np.cumsum(levels[:-1] + steps)]
    return Columns(at, at + levels)


def _width(least_steps: Floats, wishes: Sequence[Wish], pitch: float) -> float:
    return float(sum(part.sum() for part in _levels_and_steps(least_steps, wishes, pitch)))


def _levels_and_steps(least_steps: Floats, wishes: Sequence[Wish], pitch: float) -> tuple[Floats, Floats]:
    """Return the least widths of the periods, and of the steps between, that grant the wishes at this least `pitch`."""
    steps = np.maximum(least_steps, _EVEN_STEP_SHARE * pitch)
    levels = np.maximum(np.r_[pitch - steps, _EVEN_STEP_SHARE * pitch / 2], _LEVEL)
    for first, last, width, _ in sorted(wishes, reverse=True):  # An earlier text may use the room of later ones.
        levels[first] += max(width - levels[first : last + 1].sum() - steps[first:last].sum(), 0)
    return levels, steps
