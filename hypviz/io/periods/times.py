"""What a column of times holds: dates, years, plain numbers or labels."""

import re
from collections.abc import Sequence
from typing import Literal, NamedTuple

import numpy as np

from hypviz.io.judging.vocabulary import words_of
from hypviz.io.periods.dates import MONTHS, PRECISION, are_clock_times, written_dates
from hypviz.io.periods.lengths import DAY
from hypviz.io.tables.cells import is_missing, is_number, to_number
from hypviz.io.unlikely import WARNING
from hypviz.runtime.arrays import Flags, Floats, Ints
from hypviz.runtime.words import quoted

Kind = Literal["dates", "clock times", "years", "numbers", "labels"]

_MOST_SLIPS = 0.2  # of the rows, for the rest to be dates or numbers and not labels.
_YEARS = (1000, 2200)
_LEAST_CALENDAR_YEAR = 100  # In a column called year, smaller numbers count the years of a study.
_UNKNOWN_YEARS = (0, -1, 9999)
_SERIAL_DAYS = (10_000, 60_000)  # 1927 to 2064, as a spreadsheet counts.
_SERIAL_DAY_OF_1970 = 25_569
_LEAST_UNIX = 1e8  # seconds, which is 1973. Smaller numbers are more likely counted from a study's start.
_MOST_UNIX = 1e10  # seconds, which is 2286.
_MOST_NUMBER = 1e19
_UNIX_UNITS = {"seconds": 1, "milliseconds": 1e3, "microseconds": 1e6, "nanoseconds": 1e9}
_COMPACT_DATE = re.compile(r"(1[5-9]\d\d|2[01]\d\d)(0[1-9]|1[0-2])([0-3]\d)?(?:([0-2]\d)([0-5]\d)([0-5]\d)?)?")
_SEASON = re.compile(r"(\d{4})[-/–](\d\d|\d{4})")
_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")
_SEASONS_OF_THE_YEAR = {"winter": 0, "spring": 1, "summer": 2, "autumn": 3, "fall": 3}
NUMBERED = re.compile(r"(\D*)(\d+(?:[-–_/.]\d+)*)(\D*)")  # A name with one number or date in it.
STARTS_WITH_YEAR = re.compile(r"(?:1[5-9]|20)\d\d(?!\d)")
_DIGITS = re.compile(r"([0-9]{1,18})")


class Times(NamedTuple):
    """The meaning of each distinct text in a column of times."""

    kind: Kind
    texts: list[str]
    values: np.ndarray  # Dates, or floats: NaT or NaN if it cannot be read. A label's is its place in their order.
    per_second: float = 0  # Of the unit of Unix times.

    @property
    def is_read(self) -> Flags:
        return np.asarray(~np.isnan(self.values))


def read_times(name: str, texts: list[str], counts: Ints, notes: list[str]) -> Times:
    """Read a column's distinct texts, each of which stands in `counts` rows."""
    filled = ["" if is_missing(text) else text for text in texts]
    least = max((1 - _MOST_SLIPS) * counts[np.array(list(map(bool, filled)), bool)].sum(), 1)
    numbers = np.array([to_number(text) if is_number(text) else np.nan for text in filled], float)
    numbers[np.abs(numbers) > _MOST_NUMBER] = np.nan
    if counts[~np.isnan(numbers)].sum() >= least:
        return _numeric_times(name, texts, numbers, counts, notes)
    known = list(filter(None, filled))
    if known and are_clock_times(known):
        return Times("clock times", texts, written_dates([text and f"1970-01-01 {text}" for text in filled], []))
    assumed: list[str] = []
    if not _are_seasons(known) and counts[~np.isnan(dates := written_dates(filled, assumed))].sum() >= least:
        notes += assumed
        return Times("dates", texts, dates)
    places = {label: place for place, label in enumerate(ordered_labels(known, notes))}
    return Times("labels", texts, np.array([places.get(text, np.nan) for text in filled], float))


def _numeric_times(name: str, texts: list[str], numbers: Floats, counts: Ints, notes: list[str]) -> Times:
    is_read = ~np.isnan(numbers)
    least = (1 - _MOST_SLIPS) * counts[is_read].sum()
    words = words_of(name)
    are_early_years = "year" in words and np.nanmax(numbers) >= _LEAST_CALENDAR_YEAR
    is_year = (
        (numbers >= (1 if are_early_years else _YEARS[0])) & (numbers <= _YEARS[1]) & (numbers == np.floor(numbers))
    )
    if (is_year | np.isin(numbers, _UNKNOWN_YEARS))[is_read].all() and counts[is_year].sum() >= least:
        return Times("years", texts, np.where(is_year, numbers, np.nan))
    if "date" in words and _SERIAL_DAYS[0] <= np.nanmin(numbers) <= np.nanmax(numbers) <= _SERIAL_DAYS[1]:
        notes.append(f"{WARNING}took the numbers in {quoted(name)} for a spreadsheet's dates, in days since 1900.")
        return Times("dates", texts, (np.round((numbers - _SERIAL_DAY_OF_1970) * DAY) * 1e6).astype(PRECISION))
    compact = [_COMPACT_DATE.fullmatch(text) for text in texts]
    if all(date for date, read in zip(compact, is_read, strict=True) if read):
        return Times("dates", texts, written_dates([_spaced_out(date) if date else "" for date in compact], notes))
    for unit, per_second in _UNIX_UNITS.items():
        seconds = numbers / per_second
        is_unix = np.abs(seconds) < _MOST_UNIX
        if counts[is_unix].sum() >= least and np.abs(seconds[is_unix]).max() >= _LEAST_UNIX:
            notes.append(f"Took the times for Unix {unit}, which give dates in UTC.")
            dates = np.where(is_unix, np.round(seconds * 1e6), np.nan).astype(PRECISION)
            return Times("dates", texts, dates, per_second)
    return Times("numbers", texts, numbers)


def _spaced_out(date: re.Match[str]) -> str:
    year, month, day, hour, minute, second = date.groups()
    return f"{year}-{month}-{day or '01'} {hour or '00'}:{minute or '00'}:{second or '00'}"


def _are_seasons(texts: list[str]) -> bool:
    """Tell whether all are like 2009-10, 2010-11, which are then no months."""
    found = [_SEASON.fullmatch(text) for text in texts]
    return len(found) > 1 and all(one and (int(one[1]) + 1 - int(one[2])) % 100 == 0 for one in found)


def ordered_labels(labels: list[str], notes: list[str]) -> list[str]:
    """Sort labels by the calendar or by their numbers, as `wave 2` before `wave 10`. Others keep their order."""
    for names in (MONTHS, _WEEKDAYS):
        places = {spelling: place for place, name in enumerate(names) for spelling in (name, name[:3], name[:4])}
        if all(label.casefold() in places for label in labels):
            return sorted(labels, key=lambda label: places[label.casefold()])
    pieces = {label: _DIGITS.split(label.casefold()) for label in labels}
    numbers = {label: [int(number) for number in own[1::2]] for label, own in pieces.items()}
    words = {label: "".join(own[::2]) for label, own in pieces.items()}
    if len(set(words.values())) < 2:
        return sorted(labels, key=numbers.__getitem__)
    seasons = {label: _SEASONS_OF_THE_YEAR.get(words[label].strip(" -_/"), -1) for label in labels}
    if min(seasons.values()) >= 0 and all(numbers.values()):
        return sorted(labels, key=lambda label: (numbers[label], seasons[label]))
    notes.append(f"The periods are in the order in which they first appear, from {quoted(labels[0])}.")
    return labels


def distinguishing_parts(names: Sequence[str]) -> list[str]:
    """Shorten names to the years that tell them apart, as flow_1990 to 1990. Other names stay whole."""
    found = [parts for name in names if (parts := NUMBERED.fullmatch(name)) and STARTS_WITH_YEAR.match(parts[2])]
    if len(found) < len(names) or len({(parts[1], parts[3]) for parts in found}) > 1:
        return list(names)
    return [parts[2] for parts in found]
