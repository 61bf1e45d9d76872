"""Dates as people write them."""

import re
import warnings
from contextlib import suppress

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from pandas.tseries.api import guess_datetime_format

from hypviz.io.unlikely import WARNING
from hypviz.runtime.threads import checkpoint
from hypviz.runtime.words import quoted

Dates = NDArray[np.datetime64]

PRECISION = "datetime64[us]"
MONTHS = (
    *("january", "february", "march", "april", "may", "june"),
    *("july", "august", "september", "october", "november", "december"),
)
_LAST_SHORT_YEAR = 68  # Years of two digits run from 1969 to 2068, as in POSIX.
_SUMMER_TIME = np.timedelta64(1, "h")
_MOST_LENGTH = 60  # characters
_BATCH = 20_000  # texts, between checks for Stop
_CLOCK = r"(?:(?:T|,? +)(?P<clock>\d\d?[:.]\d.*|\d{4,6}Z?|\d\d? ?[ap]m))?"
_ISO = re.compile(r"\d{4}(?:-\d\d(?:-\d\d(?:[T ]\d\d(?::\d\d(?::\d\d(?:\.\d+)?)?)?)?)?)?")
_YEAR_FIRST = re.compile(rf"(\d{{4}})[-/.年] ?(\d\d?)(?:[-/.月] ?(\d\d?)[.日]?)?{_CLOCK}", re.IGNORECASE)
_YEAR_LAST = re.compile(rf"(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{{4}}|\d\d){_CLOCK}", re.IGNORECASE)
_COMPACT = re.compile(rf"(1[5-9]\d\d|2[01]\d\d)(\d\d)(\d\d){_CLOCK}")
_MONTH_AND_YEAR = re.compile(r"(\d\d?)[-/.](\d{4})")
_QUARTER = re.compile(r"(?P<year>\d{4})[- ]?Q(?P<quarter>[1-4])|Q(?P<first>[1-4])[- /]?(?P<last>\d{4})", re.IGNORECASE)
_WEEK = re.compile(r"(\d{4})-?W(\d\d)", re.IGNORECASE)
_MONTH_NAME = re.compile(rf"(?<![a-z])(?:{'|'.join(month[:3] for month in MONTHS)})", re.IGNORECASE)
_NAMED_SHORT_YEAR = re.compile(r"(\d\d?[- ][a-z]{3,9}[- ])(\d\d)(?![\d:])", re.IGNORECASE)
_LONG_YEAR = re.compile(r"(?<!\d)\d{4}(?!\d)")
_CLOCK_ALONE = re.compile(r"\d\d?:\d\d(?::\d\d(?:\.\d+)?)?(?: ?[ap]m)?", re.IGNORECASE)
_ZONE = re.compile(r"(:\d\d(?:\.\d+)?) ?(?:(?:UTC|GMT) ?)?(?:Z|UTC|GMT|([+-])(\d\d)(?::?(\d\d))?)(?= \d{4}$|$)")


def written_dates(texts: list[str], notes: list[str]) -> Dates:
    """Return each text's date and time, or NaT if it is none. What had to be assumed is added to `notes`."""
    texts = [text if len(text) <= _MOST_LENGTH else "" for text in texts]
    if all(map(_ISO.fullmatch, filter(None, texts))):
        return _parsed(texts, "ISO8601")
    texts, offsets = _without_zones(texts)
    is_day_first = _is_day_first(texts, notes)
    plain = [_year_first(text, is_day_first) for text in texts]
    dates = _parsed([text if _ISO.fullmatch(text) else "" for text in plain], "ISO8601")
    rest = [i for i, text in enumerate(plain) if text and not _ISO.fullmatch(text)]
    dates[rest] = _in_any_style([plain[i] for i in rest])
    zones = np.unique(offsets[~np.isnat(dates)])
    if len(zones) < 2:
        return dates
    if zones[-1] - zones[0] <= _SUMMER_TIME:
        notes.append("Took the times as their clocks showed them, though some are an hour ahead, as in summer time.")
        return dates
    notes.append("The times are of several time zones, so all were turned into UTC.")
    return np.asarray(dates - offsets)


def are_clock_times(texts: list[str]) -> bool:
    """Tell whether the texts are times of day with no date."""
    return all(map(_CLOCK_ALONE.fullmatch, texts))


def _without_zones(texts: list[str]) -> tuple[list[str], NDArray[np.timedelta64]]:
    """Return the texts as their writers' clocks showed them, and how far each clock was ahead of UTC."""
    local, minutes = list(texts), np.zeros(len(texts), np.int64)
    for i, text in enumerate(texts):
        if zone := _ZONE.search(text):
            local[i] = text[: zone.end(1)] + text[zone.end() :]
            minutes[i] = (-1 if zone[2] == "-" else 1) * (60 * int(zone[3] or 0) + int(zone[4] or 0))
    return local, minutes.astype("timedelta64[m]")


def _is_day_first(texts: list[str], notes: list[str]) -> bool:
    """Judge, for the whole column, whether 03/04/2020 is in April, and say so if the dates leave that open."""
    found = [match for text in texts if (match := _YEAR_LAST.fullmatch(text))]
    if not found:
        return False
    if short := next((match for match in found if len(match[3]) == 2), None):
        notes.append(f"Took the year of {quoted(short[0])} for {_long_year(short[3])}.")
    days_first, months_first = (sum(int(match[place]) > len(MONTHS) for match in found) for place in (1, 2))
    open_case = next((match for match in found if len(MONTHS) >= max(_two(match)) > min(_two(match))), None)
    is_day_first = days_first > months_first if days_first != months_first else _seems_day_first(found)
    if open_case and bool(days_first) == bool(months_first):
        day, month = _two(open_case) if is_day_first else _two(open_case)[::-1]
        taken = f"{quoted(open_case[0])} was taken for {day} {MONTHS[month - 1].title()}"
        notes.append(f"{WARNING}the day and the month could be swapped: {taken}. If not, write dates as 2020-12-31.")
    return is_day_first


def _two(date: re.Match[str]) -> tuple[int, int]:
    return int(date[1]), int(date[2])


def _seems_day_first(found: list[re.Match[str]]) -> bool:
    """Monthly dates all fall on the first day. Failing that, only slashes suggest the American order."""
    for place in (1, 2):
        if all(int(match[place]) == 1 for match in found):
            return place == 1
    return "/" not in found[0][0]


def _long_year(year: str) -> int:
    return int(year) + (0 if len(year) > 2 else 2000 if int(year) <= _LAST_SHORT_YEAR else 1900)


def _year_first(text: str, is_day_first: bool) -> str:
    """Rewrite a date so that it has only one reading. What is no date becomes empty."""
    if date := _YEAR_LAST.fullmatch(text):
        day, month = _two(date) if is_day_first else _two(date)[::-1]
        return _iso(_long_year(date[3]), month, day, date["clock"])
    if date := _YEAR_FIRST.fullmatch(text) or _COMPACT.fullmatch(text):
        return _iso(int(date[1]), int(date[2]), int(date[3] or 1), date["clock"])
    if date := _MONTH_AND_YEAR.fullmatch(text):
        return _iso(int(date[2]), int(date[1]), 1)
    if date := _QUARTER.fullmatch(text):
        return _iso(int(date["year"] or date["last"]), 3 * int(date["quarter"] or date["first"]) - 2, 1)
    if date := _WEEK.fullmatch(text):
        with suppress(ValueError, OverflowError):
            return pd.Timestamp.fromisocalendar(int(date[1]), int(date[2]), 1).date().isoformat()
    if date := _NAMED_SHORT_YEAR.match(text):
        text = f"{date[1]}{_long_year(date[2])}{text[date.end() :]}"
    # A parser would make up what is missing, so a date in words must have its month and its year.
    return text if _ISO.fullmatch(text) or (_MONTH_NAME.search(text) and _LONG_YEAR.search(text)) else ""


def _iso(year: int, month: int, day: int, clock: str | None = None) -> str:
    date = f"{year:04}-{month:02}-{day:02}"
    if clock is None:
        return date
    if month > len(MONTHS):  # A parser would swap it with the day.
        return ""
    return f"{date} {'0' * (clock[1] == ':')}{clock}"


def _in_any_style(texts: list[str]) -> Dates:
    """Try the first text's style on all, which is far quicker than working out each one's."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # On styles and on names of time zones, which are passed over.
        style = guess_datetime_format(texts[0]) if texts else None
        dates = _parsed(texts, style or "mixed")
        if style and len(rest := np.flatnonzero(np.isnat(dates))):
            dates[rest] = _parsed([texts[i] for i in rest.tolist()], "mixed")
    return dates


def _parsed(texts: list[str], style: str) -> Dates:
    dates = np.full(len(texts), "NaT", PRECISION)
    for start in range(0, len(texts), _BATCH):
        with suppress(ValueError, OverflowError):  # Some faults get past "coerce".
            batch = pd.to_datetime(texts[start : start + _BATCH], format=style, errors="coerce", utc=True)
            dates[start : start + _BATCH] = batch.tz_localize(None).to_numpy(PRECISION)
        checkpoint()
    return dates
