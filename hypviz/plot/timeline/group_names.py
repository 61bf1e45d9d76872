"""The groups' names: the periods through which each holds, and how it is written in a margin."""

import re
from itertools import groupby
from typing import NamedTuple

from hypviz.plot.names import short_names
from hypviz.plot.timeline.heights import Heights
from hypviz.plot.timeline.measures import GAP, GROUP_SIZE, LINE_HEIGHT, PAD
from hypviz.plot.timeline.ribbons import Ribbons
from hypviz.plot.timeline.texts import Text, width_of

_FULL_NAME, _BRIEF_NAME = 20.0, 8.5  # ems, for a group's name, and for one that has no room in full
_ONE_LINE_UP_TO = 70.0  # points. In a margin, a longer name takes two lines if its ribbon is thick enough.


class Naming(NamedTuple):
    """The periods, from `first` to `last`, through which a ribbon runs unbroken under one name."""

    ribbon: int
    first: int
    last: int
    name: str
    brief: str


def namings_of(ribbons: Ribbons) -> list[Naming]:
    """List the names of all ribbons, those that stand for the most nodes first."""
    full = list(dict.fromkeys(name for names in ribbons.names for name in names.values()))
    briefs = (short_names([name], _BRIEF_NAME)[0] for name in full)
    forms = zip(short_names(full, _FULL_NAME), briefs, strict=True)
    short, found = dict(zip(full, forms, strict=True)), []
    for ribbon, first, last in ribbons.spans:
        for name, run in groupby(ribbons.names[period][ribbon] for period in range(first, last + 1)):
            length = len(list(run))
            found.append(Naming(ribbon, first, first + length - 1, *short[name]))
            first += length
    return sorted(found, key=lambda one: -ribbons.sizes[one.first : one.last + 1, one.ribbon].sum())


def margin_names(namings: list[Naming], heights: Heights, period: int) -> list[Text]:
    """Return the names of one period's groups, level with their ribbons, for the margin beside it."""
    texts = []
    for one in (one for one in namings if one.first <= period <= one.last):
        middle, line, lines = heights.middle[period, one.ribbon], LINE_HEIGHT * GROUP_SIZE, [one.name]
        if width_of(one.name, "group") > _ONE_LINE_UP_TO and heights.reach[period, one.ribbon] + GAP / 2 > line:
            lines = _two_lines(one.name)
        top = middle - line * (len(lines) - 1) / 2
        texts += [Text(words, "group", 0, top + k * line, ribbon=one.ribbon) for k, words in enumerate(lines)]
    return texts


def _two_lines(name: str) -> list[str]:
    """Break a name as evenly as may be, before a bracket or after a comma, or else at any space."""
    spaces = [found.start() for found in re.finditer(r" (?=\()|(?<=,) (?![^(]*[)…]$)", name)]
    spaces = spaces or [found.start() for found in re.finditer(" ", name)]
    cut = min(spaces, key=lambda space: abs(2 * space - len(name)), default=None)
    return [name] if cut is None else [name[:cut], name[cut + 1 :]]


def margin_for(names: list[Text], label: tuple[str, str]) -> float:
    """Return the width of a margin that holds these names, and the half of a period's label that juts out."""
    return max([text.width for text in names] + [width_of(line, "period") / 2 for line in label]) + 3 * PAD
