"""What a cell's text means: a number, a missing value or a name. Names always stay text."""

import datetime
import math
import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from decimal import Decimal
from typing import Any

import numpy as np
import pandas as pd

# Words for a total, as `column_key` gives them.
TOTALS = (
    *("total", "totals", "sum", "grandtotal", "summe", "gesamt", "insgesamt", "gesamtsumme", "gesamtergebnis"),
    *("totale", "totaal", "eindtotaal", "totalt", "ialt", "totaux", "totalgénéral", "totalgeneral", "totalgeral"),
    *("razem", "ogółem", "celkem", "összesen", "yhteensä", "ukupno", "toplam", "итого", "всего", "усього", "σύνολο"),
)
# These also name places and people, as the Somme does, so the word alone does not make a total.
TOTALS_OR_NAMES = ("somme", "suma", "summa", "somma", "soma")

_NUMBER = re.compile(r"[+-]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][+-]?[0-9]+)?")
_WHOLE = re.compile(r"[+-]?[0-9]{1,18}(?:\.0+|,0|(?:\.[0-9]+)?[eE]\+?[01]?[0-9])")
_MISSING = {"", "na", "n/a", "nan", "null", "none", "<na>", "\\n", "-", "?"}
# A spreadsheet's errors: #DIV/0!, #N/A, #NAME?, and the same in other languages.
_ERROR = re.compile(r"#(?:[^\W\d]+(?:/0)?[!?]|N/?[AVDB]|¡\w+(?:/0)?!|¿\w+\?|##+)")
_SPACES = str.maketrans(dict.fromkeys("\xa0\u202f\u2007\u2009", " ") | {"\u200b": None})
_FORMULA = re.compile(r"'*[=+\-@\t\r]")
EXACT_DIGITS = 15  # A float holds any whole number of so many digits.
_EXACT_INTEGERS = 2**53
_TICKS = dict.fromkeys(["true", "yes", "y", "x", "×", "✓", "✔", "✔️", "√", "☑", "✅", "•", "●", "*", "+"], 1.0)
_TICKS |= dict.fromkeys(["false", "no", "n", ".", "–", "☐"], 0.0)
_TICKS["inf"] = math.inf  # On the diagonal of correlations that were turned into Fisher's z.


def is_count(cell: str) -> bool:
    """Plain digits, and few enough for `int` to be safe and quick."""
    return cell.isascii() and cell.isdigit() and len(cell) <= EXACT_DIGITS


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def is_missing(cell: str) -> bool:
    return cell.lower() in _MISSING or (cell[0] == "#" and _ERROR.fullmatch(cell) is not None)


def whole_number_name(cell: str) -> str | None:
    """The digits of `7`, `7.0` or `7.0e+00`. `007` stays as it is, and anything else gives None."""
    if cell.isdecimal() and not cell.isascii():  # Full-width digits.
        cell = unicodedata.normalize("NFKC", cell)
    if cell.isascii() and cell.removeprefix("-").isdigit():
        return cell
    if not _WHOLE.fullmatch(cell) or not any(mark in cell for mark in ".,+"):  # 1e5 may be a code.
        return None
    value = Decimal(cell.replace(",", "."))
    return str(int(value)) if value == int(value) else None


def plain_spaces(text: str) -> str:
    """No-break spaces, which come with text pasted from a web page, look like any other."""
    return text.translate(_SPACES) if not text.isascii() and any(chr(space) in text for space in _SPACES) else text


def cell_text(value: object) -> str:
    """A typed value, of a workbook or a DataFrame, as a text file would have it."""
    if isinstance(value, float) and (value.is_integer() or value != value):
        return "" if value != value else str(int(value))
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    return "" if value is None else plain_spaces(unicodedata.normalize("NFC", str(value))).strip()


def to_number(cell: str) -> float:
    """For cells that pass `is_number`: a comma is a decimal comma."""
    return float(cell.replace(",", "."))


def column_key(name: str) -> str:
    """A header without its case, spaces and punctuation."""
    return "".join(filter(str.isalnum, name.casefold()))


def shielded(text: str) -> str:
    """Put an apostrophe before text that a spreadsheet would run as a formula."""
    return f"'{text}" if _FORMULA.match(text) else text


def unshielded(cell: str) -> str:
    """Undo `shielded`, and the `="007"` that keeps a spreadsheet from making a number."""
    if cell.startswith("'") and _FORMULA.match(cell):
        return cell[1:]
    return cell[2:-1] if len(cell) > 3 and cell.startswith('="') and cell.endswith('"') else cell


def number_series(values: Sequence[float]) -> pd.Series:
    series = pd.Series(values, dtype=float).replace([np.inf, -np.inf], np.nan)
    known = series.dropna()
    if len(known) and (known % 1 == 0).all() and known.abs().max() < _EXACT_INTEGERS:
        return series.astype("int64" if len(known) == len(series) else "Int64")
    return series


def attribute_frame(records: Sequence[Mapping[Any, Any]]) -> pd.DataFrame:
    """One row for each record of typed values. A column of mixed kinds becomes text."""
    names = dict.fromkeys(name for record in records for name in record)
    columns = {str(name): _uniform([record.get(name) for record in records]) for name in names}
    return pd.DataFrame(columns, index=range(len(records)))


def _uniform(values: list[Any]) -> pd.Series:
    values = [None if isinstance(v, float) and v != v else v for v in values]
    known = [value for value in values if value is not None]
    if known and all(isinstance(value, bool | np.bool_) for value in known):
        return pd.Series(values, dtype=bool if len(known) == len(values) else "boolean")
    if known and all(map(_is_plain_number, known)):
        return number_series([np.nan if value is None else value for value in values])
    return pd.Series([None if value is None else str(value) for value in values], dtype=object)


def _is_plain_number(value: object) -> bool:
    if isinstance(value, int | np.integer):
        return not isinstance(value, bool) and abs(int(value)) < _EXACT_INTEGERS
    return isinstance(value, float | np.floating)


def side_by_side(first: pd.DataFrame, second: pd.DataFrame) -> pd.DataFrame:
    """Join two tables of the same rows, numbering any column whose name is taken."""
    return pd.concat([first, second], axis=1).set_axis(distinct_names([*first, *second]), axis=1)


def distinct_names(names: Iterable[str]) -> list[str]:
    """Column names with the blanks filled in and the repeats numbered."""
    taken: dict[str, None] = {}
    for number, name in enumerate(names, 1):
        name = name or f"column {number}"
        while name in taken:
            name = f"{name} ({number})"
        taken[name] = None
    return list(taken)


def cell_value(cell: str) -> float | None:
    """Return what a cell of a matrix stands for, which may be a tick or a blank, or None for other text."""
    if is_number(number := cell.replace("−", "-")):  # A typeset table has a true minus sign.
        return to_number(number)
    return 0.0 if is_missing(cell) else _TICKS.get(cell.lower())
