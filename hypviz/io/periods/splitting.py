"""Splitting a column of times into periods, with the refusals and the notes that go with that."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from hypviz.io.periods.date_parts import joined_dates
from hypviz.io.periods.lengths import DAY, YEAR, Every, Length, period_length
from hypviz.io.periods.scales import Scale, scale_of
from hypviz.io.periods.suggestions import season_alias, suggested_every
from hypviz.io.periods.times import Times, read_times
from hypviz.io.source import Source
from hypviz.io.tables.cells import is_missing
from hypviz.io.tables.rows import Cells
from hypviz.io.unlikely import WARNING
from hypviz.runtime.arrays import Ints
from hypviz.runtime.limits import PERIODS
from hypviz.runtime.words import counted, quoted, some

NO_PERIOD = -1
MOST_DISTINCT = 200  # dates or numbers, for each to be a period without the every option.
_WITH_A_DAY = 3  # parts of a date
_NAMED = 3  # empty periods, in a note


class Split(NamedTuple):
    """The periods that have rows, and the period of each row."""

    labels: list[str]
    periods: Ints  # Positions in `labels`, or NO_PERIOD.
    numbers: Ints  # Of the periods on `scale`, where the empty ones count too.
    scale: Scale


@dataclass(frozen=True, eq=False)
class TimeColumn:
    """A time for each row. It is read once, and can then be split in many ways."""

    source: Source
    name: str
    cells: Cells  # With one code a row.
    line: Callable[[int], int | None] = lambda _: None
    noun: str = "row"
    date_parts: Mapping[str, Cells] = field(default_factory=dict)  # A year, a month and any day. This is one of them.
    other_bound: str | None = None  # The column of ends, if this is one of starts, or the other way round.

    @cached_property
    def counts(self) -> Ints:
        """The number of rows with each distinct text."""
        return np.bincount(self.cells.codes, minlength=len(self.cells.texts))

    @cached_property
    def _reading(self) -> tuple[Times, list[str]]:
        notes: list[str] = []
        texts = [text if count else "" for text, count in zip(self.cells.texts, self.counts.tolist(), strict=True)]
        times = read_times(self.name, texts, self.counts, notes)
        if not times.is_read.any():
            raise self.source.error(f"{quoted(self.name)} holds no times; set the time option to another column")
        return times, notes + self._left_out(times)

    @property
    def times(self) -> Times:
        return self._reading[0]

    @property
    def notes(self) -> list[str]:
        """What was assumed about the times, and which rows have none."""
        return self._reading[1]

    @cached_property
    def suggestion(self) -> str | None:
        """A value for the every option, or None if each distinct time may well be a period."""
        return suggested_every(self.times, self.counts)

    def split(self, every: Every, notes: list[str]) -> Split:
        """Give each row its period, and add to `notes` how."""
        length = None if every is None else period_length(every)
        column = self._precise_enough(length)
        split = column._split(length, notes)
        if column is self and self._is_a_part:
            unused = [name for name in self.date_parts if name != self.name]
            notes.append(f"To split by {some(unused)} too, set the every option to a length such as month.")
        if self.other_bound:
            both = f"only in the period of its {quoted(self.name)}, and {quoted(self.other_bound)} is not used"
            notes.append(f"{WARNING}a link is {both}. To have it in every period between, give a row for each.")
        return split

    @property
    def _is_a_part(self) -> bool:
        """Whether this holds only a part of each date. A column called month may well hold 2020-03."""
        return bool(self.date_parts) and self.times.kind != "dates"

    def _precise_enough(self, length: Length | None) -> "TimeColumn":
        """Return this column, or the dates that it makes with the other `date_parts` if the length needs those."""
        if not self._is_a_part or length is None or length.unit == "own":
            return self
        if length.unit == "months":
            return self if length.is_whole_years and self.name == next(iter(self.date_parts)) else self._by_month
        if len(self.date_parts) < _WITH_A_DAY:
            raise self.source.error("the times are whole months, so set the every option to a month or longer")
        if length.size % DAY:
            raise self.source.error("the times are whole days, so set the every option to a day or longer")
        return self._by_day

    @cached_property
    def _by_month(self) -> "TimeColumn":
        return self._joined(list(self.date_parts)[: _WITH_A_DAY - 1])

    @cached_property
    def _by_day(self) -> "TimeColumn":
        return self._joined(list(self.date_parts))

    def _joined(self, names: list[str]) -> "TimeColumn":
        cells = joined_dates([self.date_parts[name] for name in names])
        return replace(self, name=", ".join(names), cells=cells, date_parts={})

    def _split(self, length: Length | None, notes: list[str]) -> Split:
        assumed = list(self.notes)
        scale = scale_of(self.source, self.times, length, assumed)
        numbers, places = np.unique(scale.numbers, return_inverse=True)
        self.check_count(len(numbers), length)
        labels = [scale.label(number) for number in numbers.tolist()]
        of_texts = np.full(len(self.cells.texts), NO_PERIOD)
        of_texts[self.times.is_read] = places
        notes += [f"Split by {quoted(self.name)} into {span_text(labels)}.", *assumed]
        are_calendar_years = length == Length("months", YEAR) and self.times.kind == "dates"
        if are_calendar_years and (alias := season_alias(self.times, self.counts)):
            notes.append(f"Seasons run over New Year; set the every option to {alias} to keep each one whole.")
        return Split(labels, of_texts[self.cells.codes], numbers, scale)

    def check_count(self, count: int, length: Length | None) -> None:
        """Refuse more periods than a timeline can show."""
        remedy = f"set the every option to a length such as {quoted(self.suggestion)}" if count > MOST_DISTINCT else ""
        if length is None and count > MOST_DISTINCT and self.suggestion:
            problem = f"{quoted(self.name)} has {count:,} distinct times, too many for each to be a period"
            raise self.source.error(f"{problem}; {remedy}")
        if count > PERIODS.most:
            remedy = remedy if remedy and self.suggestion else "ask for fewer"
            problem = f"{quoted(self.name)} would give {count:,} periods, over the limit of {PERIODS.most:,}"
            raise self.source.error(f"{problem}; {remedy}, or raise {PERIODS.variable}")

    def _left_out(self, times: Times) -> list[str]:
        """Return notes on the rows with no time, and on those whose time cannot be read."""
        unread = np.flatnonzero(~times.is_read & (self.counts > 0))
        wrong = [code for code in unread.tolist() if not is_missing(times.texts[code])]
        blanks, notes = int(self.counts[unread].sum() - self.counts[wrong].sum()), []
        if blanks:
            notes.append(f"{WARNING}left out {counted(blanks, self.noun)} with no time in {quoted(self.name)}.")
        if wrong:
            line = self.line(int(np.argmax(self.cells.codes == wrong[0])))
            example = quoted(times.texts[wrong[0]]) + (f" on line {line}" if line else "")
            rows = counted(int(self.counts[wrong].sum()), self.noun)
            notes.append(f"{WARNING}left out {rows} whose time cannot be read, such as {example}.")
        return notes


def span_text(labels: list[str]) -> str:
    """Count and name periods, as in `3 periods, from “1998” to “2000”`."""
    span = f"from {quoted(labels[0])} to {quoted(labels[-1])}" if len(labels) > 1 else quoted(labels[0])
    return f"{counted(len(labels), 'period')}, {span}"


def empty_periods(split: Split) -> list[str]:
    """Return a note on the periods that lie between the others and have no rows."""
    gaps = np.diff(split.numbers) - 1
    if not (count := int(gaps.sum())):
        return []
    starts = ((int(split.numbers[i]) + 1, int(gaps[i])) for i in np.flatnonzero(gaps)[:_NAMED].tolist())
    labels = [split.scale.label(first + k) for first, gap in starts for k in range(min(gap, _NAMED))][:_NAMED]
    rest = f" and {count - len(labels):,} more" if count > len(labels) else ""
    return [f"Left out {counted(count, 'empty period')}: {some(labels)}{rest}."]
