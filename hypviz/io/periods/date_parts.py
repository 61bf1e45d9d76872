"""Times that take several columns: a year, a month and a day, or a start and an end."""

from collections.abc import Sequence

import pandas as pd

from hypviz.io.judging.vocabulary import words_of
from hypviz.io.periods.dates import MONTHS
from hypviz.io.tables.cells import whole_number_name
from hypviz.io.tables.rows import Cells, distinct

_PARTS = (("year", "yr", "yyyy"), ("month", "mon", "mo", "mm"), ("day", "dd"))
_BOUNDS = (
    ("start", "begin", "onset", "since", "from", "first"),
    ("end", "stop", "finish", "terminus", "until", "to", "last"),
)
_MONTH_NUMBERS = {name: str(k) for k, month in enumerate(MONTHS, 1) for name in (month, month[:3], month[:4])}


def date_part_names(names: Sequence[str], time: str | None) -> list[str]:
    """Return the columns of the year, the month and any day, if `time` is one of them. Otherwise it is empty."""
    year, month, day = _named_alike(names, time, _PARTS)
    return [year, month, *([day] if day else [])] if year and month else []


def other_bound(names: Sequence[str], time: str | None) -> str | None:
    """Return the column of ends if `time` is one of starts, or the other way round."""
    return next((name for name in _named_alike(names, time, _BOUNDS) if name != time), None)


def _named_alike(names: Sequence[str], time: str | None, kinds: Sequence[Sequence[str]]) -> list[str | None]:
    """Return, for each kind of word, the name that is `time` with such a word, as game_month is for game_year."""
    words = words_of(time or "")
    place = next((k for k, word in enumerate(words) if any(word in kind for kind in kinds)), None)
    if place is None:
        return [None] * len(kinds)
    spellings = ([[*words[:place], word, *words[place + 1 :]] for word in kind] for kind in kinds)
    return [next((name for name in names if words_of(name) in own), None) for own in spellings]


def joined_dates(parts: Sequence[Cells]) -> Cells:
    """Write each row's year, month and any day as one date. A month may be a number or an English name."""
    rows, combinations = pd.MultiIndex.from_arrays([cells.codes for cells in parts]).factorize()
    texts = [list(map(_as_number, cells.texts)) for cells in parts]
    form = "{0}-{1}-{2}" if len(parts) == len(_PARTS) else "{1}/{0}"  # 2009-10 would look like a season.
    dates = [form.format(*(own[code] for own, code in zip(texts, codes, strict=True))) for codes in combinations]
    return distinct(dates).at(rows)


def _as_number(text: str) -> str:
    return whole_number_name(text) or _MONTH_NUMBERS.get(text.casefold().rstrip("."), text)
