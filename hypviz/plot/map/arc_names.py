"""Where the arcs' names stand round the rim. One that finds no room by its arc takes two lines, or else a number."""

from string import ascii_uppercase
from typing import NamedTuple

import numpy as np
from scipy.optimize import isotonic_regression

from hypviz.geometry import TAU
from hypviz.plot.map.measures import ARC_NAME_SIZE, MOST_CONDENSED, Rings
from hypviz.plot.names import GROUP_NAME_WIDTH, short_names, text_width
from hypviz.plot.rules import RULES
from hypviz.runtime.arrays import Flags, Floats, Ints

_BOLD = 1.04  # How much wider the names are for their weight.
_BETWEEN = 0.8  # ems between two names
_DRIFT = 0.1  # ems by which a name's middle may lie beyond the end of its arc
_WORTH_A_BREAK = 0.8  # Two lines must be no wider than this share of one.
_TWO_LINES = 1.6  # times the width of one. A break is seldom in the very middle.


class ArcName(NamedTuple):
    lines: list[str]
    angle: float
    width: float  # In disk radii.
    is_number: bool  # Whether it refers to the key.
    upright: bool


class _Arrangement(NamedTuple):
    texts: list[list[str]]
    widths: Floats
    room: Floats  # The angle that each needs.
    angles: Floats
    adrift: Flags  # Whether it has been pushed off its arc.


def arc_names(names: list[str], starts: Floats, ends: Floats, rings: Rings) -> list[ArcName]:
    """The arcs come in order round the circle, with rising angles."""
    spans, middles = ends - starts, (starts + ends) / 2
    forms = _forms(names, spans * rings.arc_names / ARC_NAME_SIZE, rings.name_lines)
    may_give_way = np.array([len("".join(lines)) > RULES.upright_up_to for lines in forms])
    numbered, keys = np.zeros(len(names), bool), _keys(names)

    def arranged(numbered: Flags) -> _Arrangement:
        unused = iter(keys)
        texts = [[next(unused)] if gives_way else lines for lines, gives_way in zip(forms, numbered, strict=True)]
        widths = np.minimum([_width(lines) for lines in texts], GROUP_NAME_WIDTH) * ARC_NAME_SIZE
        room = (np.maximum(widths, ARC_NAME_SIZE) + _BETWEEN * ARC_NAME_SIZE) / rings.arc_names
        angles = _packed(middles, room)
        adrift = (np.abs(angles - middles) > spans / 2 + _DRIFT * ARC_NAME_SIZE) | (room.sum() > TAU)
        return _Arrangement(texts, widths, room, angles, adrift)

    while (best := arranged(numbered)).adrift.any() and not numbered[may_give_way].all():
        # Of the names near the trouble, the one that overhangs its arc the most gives way.
        overhang = best.room / spans / (1 + _steps_to(best.adrift))
        numbered[np.argmax(np.where(may_give_way & ~numbered, overhang, 0))] = True
    # Some gave way to no purpose. The longest arcs have their names back first.
    for arc in np.argsort(-spans)[numbered[np.argsort(-spans)]]:
        if not (arranged(numbered & (np.arange(len(names)) != arc)).adrift & ~best.adrift).any():
            numbered[arc] = False
    best = arranged(numbered)
    rows = zip(best.texts, best.angles.tolist(), best.widths.tolist(), numbered.tolist(), strict=True)
    return [ArcName(*row, upright=len("".join(row[0])) <= RULES.upright_up_to) for row in rows]


def _width(lines: list[str]) -> float:
    return _BOLD * max(map(text_width, lines))


def _forms(names: list[str], arc_widths: Floats, most_lines: int) -> list[list[str]]:
    """Each name's lines: two if it is longer than its arc and has a space to break at. Widths are in ems."""
    forms = [[name] for name in short_names(names, MOST_CONDENSED * GROUP_NAME_WIDTH)]
    for k, brief in enumerate(short_names(names, GROUP_NAME_WIDTH)):
        if brief[:-1] == names[k].partition("(")[0].rstrip():  # It is distinct without its brackets.
            forms[k] = [brief]
    if most_lines > 1:
        for k, name in enumerate(short_names(names, _TWO_LINES * GROUP_NAME_WIDTH)):
            breaks = [
                [name[:at], name[at + 1 :]]
                for at, letter in enumerate(name)
                if letter == " " and "=" not in name[at - 1 : at + 2]
            ]
            best = min(breaks, key=_width, default=[name])
            is_too_wide = _width([name]) > min(arc_widths[k], GROUP_NAME_WIDTH)
            if is_too_wide and _width(best) < _WORTH_A_BREAK * _width(forms[k]):
                forms[k] = best
    return forms


def _keys(names: list[str]) -> list[str]:
    """Numbers, or letters where most names have numbers of their own. None is one of the names."""
    keys = list(map(str, range(1, 2 * len(names) + 1)))
    if 2 * sum(any(map(str.isdigit, name)) for name in names) > len(names):
        keys = [first + second for first in ("", *"ABCDEF") for second in ascii_uppercase]
    return [key for key in keys if key not in names]


def _steps_to(chosen: Flags) -> Ints:
    """For each place round a ring, how many steps it is to the nearest chosen one."""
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
