"""What is written on the timeline, how much room it would like, and where it goes."""

import re
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

import numpy as np
import pandas as pd

from hypviz.plot.names import short_names
from hypviz.plot.timeline.columns import Columns, Wish
from hypviz.plot.timeline.crossings import ARRIVAL
from hypviz.plot.timeline.heights import Heights, spread
from hypviz.plot.timeline.measures import AXIS, GAP, GROUP_SIZE, LINE_HEIGHT, NAME_LINE, PAD, PERIOD_SIZE
from hypviz.plot.timeline.ribbons import Ribbons
from hypviz.plot.timeline.shapes import Band
from hypviz.plot.timeline.texts import Sheet, Text, width_of
from hypviz.runtime.arrays import Flags, Floats, Ints
from hypviz.runtime.words import counted
from hypviz.time.moves import Change

_REPEAT_AFTER = 260.0  # points. On a long ribbon, a group's name stands again about this often.
_FULL_NAME, _BRIEF_NAME = 20.0, 8.5  # ems, for a group's name, and for one that has no room in full
_OVERRUN = 8.0  # points. A text may reach so far into a step that lines cross.
_ONE_LINE_UP_TO = 80.0  # points. In a margin, a longer name takes two lines if its ribbon is thick enough.
_VERBS = {"ended": "ends", "merged": "merges"}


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
            found.append(Naming(ribbon, first, (first := first + len(list(run))) - 1, *short[name]))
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


def wishes_for_room(crossings: pd.DataFrame, is_busy: Flags, namings: list[Naming]) -> list[Wish]:
    """List the room that texts would like: movers' names, those with most links first, and then groups' names."""
    final, wishes = len(is_busy) - 1, []
    by_period = crossings[crossings.name.notna()].groupby("period")
    for period, own in sorted(by_period, key=lambda item: -item[1].degree.sum()):
        width = max(width_of(name, "node") for name in own.name) + PAD * (2 if period == final else 1)
        wishes.append(Wish(period, _last_quiet(is_busy, period), width, is_for_movers=True))
    in_last_bands = (~crossings.is_line & (crossings.period == final) & (crossings.kind == Change.MOVED)).sum()
    if in_last_bands:
        wishes.append(Wish(final, final, width_of(counted(in_last_bands, "node"), "remark") + 2 * PAD))
    inner = [one for one in namings if one.first > 0 and one.last < final]
    wishes += [Wish(one.first, one.last, width_of(one.brief, "group") + 2 * PAD) for one in inner]
    return wishes + [Wish(one.first, one.last, width_of(one.name, "group") + 2 * PAD) for one in inner]


def _last_quiet(is_busy: Flags, period: int) -> int:
    """Return the last period, from this one on, before any lines cross."""
    return period + int(np.argmax(np.r_[is_busy[period + 1 :], True]))


class Lettering:
    """Writes a timeline's texts on a sheet. Those that are written first have the first choice of room."""

    def __init__(self, sheet: Sheet, columns: Columns, heights: Heights, is_busy: Flags) -> None:
        self.sheet, self.columns, self.heights, self.is_busy = sheet, columns, heights, is_busy

    def label_periods(self, lines: list[tuple[str, str]], arrivals: Ints) -> None:
        """Label the periods above and below. If not all fit, the ends come first and then those with most arrivals."""
        line, final = LINE_HEIGHT * PERIOD_SIZE, len(lines) - 1
        for period in dict.fromkeys([0, final, *np.argsort(-arrivals, kind="stable").tolist()]):
            for depth, words in zip((0.5 * line, 1.5 * line), lines[period], strict=True):
                for y in (AXIS - PAD - depth, self.heights.floor + PAD + depth) if words else ():
                    self.sheet.place([Text(words, "period", self.columns.at[period], y, 0.5)])

    def name_movers(self, crossings: pd.DataFrame, arriving: Floats) -> set[int]:
        """List the names where their lines arrive, the longest lists first. Return the rows that were named."""
        written: set[int] = set()
        lists = crossings[crossings.name.notna()].groupby(ARRIVAL)
        for arrival, own in sorted(lists, key=lambda item: -len(item[1])):
            own, unlisted = own.iloc[np.argsort(arriving[own.row])], own.unlisted.max()
            x = self.columns.at[arrival[0]] + PAD
            middle, reach = self.heights.middle[arrival], self.heights.reach[arrival]
            wanted = arriving[own.row].tolist() + [middle + reach] * bool(unlisted)
            ys = spread(np.array(wanted), NAME_LINE, middle - reach, middle + reach)
            for name, source, row, y in zip(own.name, own.source, own.row, ys, strict=False):
                text = Text(name, "node", x, y, ribbon=source, row=row)
                if self._ends_by(text, _last_quiet(self.is_busy, arrival[0])) and self.sheet.place([text]):
                    written.add(row)
            if unlisted and written.issuperset(own.row):
                self.sheet.place([Text(f"+{unlisted} more", "remark", x, ys[-1])])
        return written

    def name_in_margins(self, left: list[Text], right: list[Text]) -> None:
        """Write the names of the first period's groups on the left, and those of the last's on the right."""
        for text in left:
            self.sheet.place([text._replace(x=self.columns.at[0] - 1.5 * PAD, align=1)])
        for text in right:
            self.sheet.place([text._replace(x=self.columns.until[-1] + 1.5 * PAD)])

    def count_bands(self, bands: list[Band]) -> None:
        """Say how many nodes move in a band, where it arrives, if it is nearly as thick as a line of text."""
        for band in sorted(bands, key=lambda band: -band.nodes):
            x, top, bottom = band.sections[-1]
            if band.kind == Change.MOVED and bottom - top > NAME_LINE / 2:
                self.sheet.place([Text(counted(band.nodes, "node"), "remark", x + PAD, (top + bottom) / 2)])

    def name_where_new(self, namings: list[Naming]) -> set[Naming]:
        """Write each name where it starts, if that is after the first period. Return those that stand nowhere."""
        missing, final = set(), len(self.columns.at) - 1
        for one in namings:
            if 0 < one.first < final:
                periods, forms = range(one.first, one.last + 1), (one, one._replace(name=one.brief))
                choices = (text for period in periods for form in forms for text in self._from_period(form, period))
                fitting = (text for text in choices if text.box[2] <= self.columns.until[one.last])
                if not self.sheet.place(fitting) and one.last < final:
                    missing.add(one)
        return missing

    def mark_end(self, naming: Naming, kind: str) -> None:
        """Say on a ribbon's end that its group "ended" or "merged", with its name unless that stands close by."""
        ribbon, first, last, name, _ = naming
        x, start = self.columns.until[last] - PAD, self.columns.at[first]
        full, brief = (
            Text(f"{name} {_VERBS[kind]}", "group", x, 0, 1, ribbon),
            Text(_VERBS[kind], "remark", x, 0, 1, ribbon),
        )
        least_lefts = {full: start + (width_of(name, "group") + PAD if first else 0), brief: start}
        forms = [form for form, left in least_lefts.items() if form.box[0] > left]
        self.sheet.place(form._replace(y=y) for form in forms for y in self._lines_at(last, ribbon))

    def repeat_name(self, naming: Naming) -> None:
        """Write a name again along a long ribbon, where it is clear of other texts and of lines."""
        at, until = self.columns
        last_x, end = at[naming.first], until[naming.last] - _REPEAT_AFTER / 3 - 2 * width_of(naming.name, "group")
        for period in range(naming.first, naming.last):
            if last_x + _REPEAT_AFTER < at[period] < end:
                text = self._from_period(naming, period)[0]
                if self._ends_by(text, _last_quiet(self.is_busy, period)) and self.sheet.place([text]):
                    last_x = at[period]

    def _ends_by(self, text: Text, period: int) -> bool:
        return bool(text.box[2] <= self.columns.until[period] + _OVERRUN)

    def _from_period(self, naming: Naming, period: int) -> list[Text]:
        x = self.columns.at[period] + PAD
        return [Text(naming.name, "group", x, y, 0, naming.ribbon) for y in self._lines_at(period, naming.ribbon)]

    def _lines_at(self, period: int, ribbon: int) -> Iterator[float]:
        """Yield the heights at which a ribbon may be written on: its middle, the rest of it, and just above it."""
        middles, halves, reaches, _ = self.heights
        middle, half, reach = (float(part[period, ribbon]) for part in (middles, halves, reaches))
        yield middle
        for shift in np.arange(PAD, half - GAP / 2, PAD).tolist():
            yield from (middle - shift, middle + shift)
        yield middle - reach - GAP / 2
