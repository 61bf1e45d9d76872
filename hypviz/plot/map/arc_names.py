"""Where the arcs' names stand round the rim, each with its middle over its own arc.

One that finds no room there takes two lines, or else a number. Where even the numbers find none, they turn to run
outwards, which takes no more of the rim than the shortest arc has.
"""

from collections.abc import Callable
from functools import partial
from string import ascii_uppercase
from typing import NamedTuple

import numpy as np
from scipy.optimize import isotonic_regression

from hypviz.geometry import TAU
from hypviz.plot.map.measures import ARC_NAME_SIZE, LINE_HEIGHT, MOST_CONDENSED, Rings
from hypviz.plot.names import GROUP_NAME_WIDTH, short_names, text_width
from hypviz.plot.rules import RULES
from hypviz.runtime.arrays import Flags, Floats, Ints

_BOLD = 1.04  # How much wider the names are for their weight.
_BETWEEN = 0.8  # ems between two names
_WORTH_A_BREAK = 0.8  # Two lines must be no wider than this share of one.
_TWO_LINES = 1.6  # times the width of one. A break is seldom in the very middle.


class ArcName(NamedTuple):
    lines: list[str]
    angle: float
    width: float  # In disk radii.
    is_number: bool  # Whether it refers to the key.
    upright: bool
    radial: bool  # Whether it runs outwards. One that is neither upright nor radial runs along the rim.


class _Arrangement(NamedTuple):
    names: list[ArcName]
    overhang: Floats  # The angle that each name needs, over that of its arc.
    off_arc: Flags  # Whether the others would push it off its arc.


def arc_names(names: list[str], starts: Floats, ends: Floats, rings: Rings) -> list[ArcName]:
    """The label of each arc. The arcs come in order round the circle, with rising angles."""
    spans = ends - starts
    forms, keys = _forms(names, spans * rings.arc_names / ARC_NAME_SIZE, rings.name_lines), _keys(names)
    is_long = np.array([len("".join(lines)) > RULES.upright_up_to for lines in forms])

    def arranged(numbered: Flags, short_ones_turn: bool) -> _Arrangement:
        unused = iter(keys)
        texts = [[next(unused)] if gives_way else lines for lines, gives_way in zip(forms, numbered, strict=True)]
        widths = np.minimum([_width(lines) for lines in texts], GROUP_NAME_WIDTH)
        is_short = numbered | ~is_long
        is_tight = is_short & short_ones_turn
        radial = is_tight & [len(lines[0]) > 1 for lines in texts]  # On its side, a lone N could be Z.
        room = np.where(is_tight, LINE_HEIGHT, np.maximum(widths, 1) + _BETWEEN) * ARC_NAME_SIZE / rings.arc_names
        angles = _packed((starts + ends) / 2, room)
        off_arc = (angles < starts) | (angles > ends) | (room.sum() > TAU)
        columns = np.clip(angles, starts, ends), widths * ARC_NAME_SIZE, numbered, is_short & ~radial, radial
        rows = zip(texts, *(column.tolist() for column in columns), strict=True)
        return _Arrangement([ArcName(*row) for row in rows], room / spans, off_arc)

    best = _with_few_numbers(partial(arranged, short_ones_turn=False), is_long, spans)
    if best.off_arc.any():
        best = _with_few_numbers(partial(arranged, short_ones_turn=True), is_long, spans)
    return best.names


def _with_few_numbers(arranged: Callable[[Flags], _Arrangement], is_long: Flags, spans: Floats) -> _Arrangement:
    """Replace long names by numbers until none is pushed off its arc. One that fits within its own arc is kept."""
    numbered = np.zeros(len(spans), bool)
    best = arranged(numbered)
    may_be_numbered = is_long & (best.overhang > 1)
    while best.off_arc.any() and not numbered[may_be_numbered].all():
        # Of the names near those off their arcs, the one that overhangs the most gets a number.
        priority = best.overhang / (1 + _steps_to(best.off_arc))
        numbered[np.argmax(np.where(may_be_numbered & ~numbered, priority, 0))] = True
        best = arranged(numbered)
    # Some were numbered needlessly. The longest arcs have their names back first.
    for arc in np.argsort(-spans)[numbered[np.argsort(-spans)]]:
        if not arranged(numbered & (np.arange(len(spans)) != arc)).off_arc.any():
            numbered[arc] = False
    return arranged(numbered)


def _width(lines: list[str]) -> float:
    return _BOLD * max(map(text_width, lines))


def _forms(names: list[str], arc_widths: Floats, most_lines: int) -> list[list[str]]:
    """Break each name into two lines if it is longer than its arc and has a space. Widths are in ems."""
    forms = [[name] for name in short_names(names, MOST_CONDENSED * GROUP_NAME_WIDTH)]
    for k, brief in enumerate(short_names(names, GROUP_NAME_WIDTH)):
        if brief[:-1] == names[k].partition("(")[0].rstrip():  # It is distinct without its brackets.
            forms[k] = [brief]
    if most_lines > 1:
        for k, name in enumerate(short_names(names, _TWO_LINES * GROUP_NAME_WIDTH)):
            best = _in_two_lines(name)
            is_too_wide = _width([name]) > min(arc_widths[k], GROUP_NAME_WIDTH)
            if is_too_wide and _width(best) < _WORTH_A_BREAK * _width(forms[k]):
                forms[k] = best
    return forms


def _in_two_lines(name: str) -> list[str]:
    """Break a name before its brackets, or between its parts, or else at any space: the first way that fits."""
    spaces = [at for at, letter in enumerate(name) if letter == " " and "=" not in name[at - 1 : at + 2]]
    before_details = [at for at in spaces if name.startswith("(", at + 1) and name.endswith(")")]
    between_parts = [[at for at in spaces if name[at - 1] == mark] for mark in ";,"]
    ways = [
        min(([name[:at], name[at + 1 :]] for at in places), key=_width)
        for places in (before_details, *between_parts, spaces)
        if places
    ]
    return next((lines for lines in ways if _width(lines) <= GROUP_NAME_WIDTH), ways[-1] if ways else [name])


def _keys(names: list[str]) -> list[str]:
    """Choose keys to stand for names: numbers, or letters where most names have numbers. No key equals a name."""
    keys = list(map(str, range(1, 2 * len(names) + 1)))
    if 2 * sum(any(map(str.isdigit, name)) for name in names) > len(names):
        keys = [first + second for first in ("", *"ABCDEF") for second in ascii_uppercase]
    return [key for key in keys if key not in names]


def _steps_to(chosen: Flags) -> Ints:
    """Count, for each place round a ring, the steps to the nearest chosen one."""
    apart = np.abs(np.arange(len(chosen))[:, None] - np.flatnonzero(chosen))
    return np.minimum(apart, len(chosen) - apart).min(axis=1)


def _packed(wanted: Floats, room: Floats) -> Floats:
    """The angles nearest to those wanted at which no two names overlap.

    The circle is unrolled three times and the middle turn is taken, so that it has no ends.
    """
    room = room * min(TAU / room.sum(), 1)
    least = np.cumsum(np.tile(room, 3)) - np.tile(room, 3) / 2
    angles = least + isotonic_regression(np.r_[wanted - TAU, wanted, wanted + TAU] - least).x
    return angles[len(room) : 2 * len(room)]
