"""Writing the timeline's texts, each where it touches no other and no line."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

import numpy as np
import pandas as pd

from hypviz.plot.timeline.columns import Columns
from hypviz.plot.timeline.group_names import Naming
from hypviz.plot.timeline.heights import Heights
from hypviz.plot.timeline.measures import AXIS, GAP, LINE_HEIGHT, NAME_LINE, PAD, PERIOD_SIZE
from hypviz.plot.timeline.name_lists import NameList
from hypviz.plot.timeline.obstacles import Obstacles
from hypviz.plot.timeline.shapes import Band
from hypviz.plot.timeline.texts import Sheet, Text, width_of
from hypviz.runtime.arrays import Ints
from hypviz.runtime.words import counted
from hypviz.time.moves import Change

_REPEAT_AFTER = 330.0  # points. On a long ribbon, a group's name stands again about this often.
_VERBS = {"ended": "ends", "merged": "merges"}


@dataclass(frozen=True)
class Lettering:
    """Writes a timeline's texts on a sheet. Those that are written first have the first choice of room."""

    sheet: Sheet
    columns: Columns
    heights: Heights
    obstacles: Obstacles

    def label_periods(self, lines: list[tuple[str, str]], arrivals: Ints) -> None:
        """Label the periods above and below. If not all fit, the ends come first and then those with most arrivals.

        A period in which nodes arrive may take the outer line, if no label has two.
        """
        final, has_days = len(lines) - 1, any(day for _, day in lines)
        for period in dict.fromkeys([0, final, *np.argsort(-arrivals, kind="stable").tolist()]):
            words, day = lines[period]
            if not self._label(period, words, 0) and arrivals[period] and not has_days:
                self._label(period, words, 1)
            if day:
                self._label(period, day, 1)

    def fits(self, names: NameList) -> bool:
        """Tell whether the whole of a list is clear of lines."""
        return all(map(self._is_clear, self._in_place(names)))

    def name_nodes(self, lists: list[NameList]) -> set[int]:
        """Write the lists of those who arrive, and return the rows that were named. Only movers' may have gaps."""
        written: set[int] = set()
        for one in lists:
            if (is_whole := self.fits(one)) or one.has_movers:
                written |= self._write_names(self._in_place(one if is_whole else one._replace(rest=[])))
        return written

    def name_where_leaving(self, lines: pd.DataFrame) -> set[int]:
        """Write these movers' names where their lines set out, and return the rows that were named."""
        return self._write_names(
            Text(one.name, "node", self.columns.until[one.since] - PAD / 2, one.start, 1, one.source, one.row)
            for one in lines[lines.since == lines.period - 1].itertuples()
        )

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
                self._place([Text(counted(band.nodes, "node"), "remark", x + PAD, (top + bottom) / 2)])

    def name_where_new(self, namings: list[Naming]) -> set[Naming]:
        """Write each name where it starts, if that is after the first period. Return those that stand nowhere."""
        missing, final = set(), len(self.columns.at) - 1
        for one in namings:
            if 0 < one.first < final:
                periods, forms = range(one.first, one.last + 1), (one, one._replace(name=one.brief))
                choices = (text for period in periods for form in forms for text in self._from_period(form, period))
                fitting = (text for text in choices if text.box[2] <= self.columns.until[one.last])
                if not self._place(fitting) and one.last < final:
                    missing.add(one)
        return missing

    def mark_end(self, naming: Naming, kind: str) -> None:
        """Say on a ribbon's end that its group "ended" or "merged", with its name unless that stands close by."""
        ribbon, first, last, name, _ = naming
        x, start = self.columns.until[last] - PAD, self.columns.at[first]
        full = Text(f"{name} {_VERBS[kind]}", "group", x, 0, 1, ribbon)
        brief = Text(_VERBS[kind], "remark", x, 0, 1, ribbon)
        least_lefts = {full: start + (width_of(name, "group") + PAD if first else 0), brief: start}
        forms = [form for form, left in least_lefts.items() if form.box[0] > left]
        self._place(form._replace(y=y) for form in forms for y in self._lines_at(last, ribbon))

    def repeat_name(self, naming: Naming) -> None:
        """Write a name again along a long ribbon."""
        at, until = self.columns
        last_x, end = at[naming.first], until[naming.last] - _REPEAT_AFTER / 3 - 2 * width_of(naming.name, "group")
        for period in range(naming.first, naming.last):
            if last_x + _REPEAT_AFTER < at[period] < end and self._place(self._from_period(naming, period)[:1]):
                last_x = at[period]

    def _write_names(self, texts: Iterable[Text]) -> set[int]:
        return {text.row for text in texts if self._place([text]) and text.row is not None}

    def _in_place(self, names: NameList) -> list[Text]:
        return [text._replace(x=self.columns.at[names.period] + PAD) for text in (*names.names, *names.rest)]

    def _label(self, period: int, words: str, line: int) -> bool:
        depth = PAD + (line + 0.5) * LINE_HEIGHT * PERIOD_SIZE
        label = Text(words, "period", self.columns.at[period], AXIS - depth, 0.5)
        return bool(self.sheet.place([label]) and self.sheet.place([label._replace(y=self.heights.floor + depth)]))

    def _place(self, choices: Iterable[Text]) -> Text | None:
        return self.sheet.place(filter(self._is_clear, choices))

    def _is_clear(self, text: Text) -> bool:
        left, top, right, bottom = text.box
        period = int(np.searchsorted(self.columns.at, left, side="right")) - 1
        return period >= 0 and bool(right <= self.columns.until[self.obstacles.last_clear(period, top, bottom)])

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
