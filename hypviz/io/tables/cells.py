"""What a cell's text means: a number, a missing value or a name. Names always stay text."""

import re
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd

from hypviz.runtime.words import quoted

TOTALS = ("total", "totals", "sum", "grandtotal")  # As `column_key` gives them.

_NUMBER = re.compile(r"[+-]?(?:[0-9]+(?:[.,][0-9]*)?|[.,][0-9]+)(?:[eE][+-]?[0-9]+)?")
_GROUPED = {
    ",": re.compile(r"[+-]?[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]+)?"),
    ".": re.compile(r"[+-]?[1-9][0-9]{0,2}(?:\.[0-9]{3})+(?:,[0-9]+)?"),
    " ": re.compile(r"[+-]?[1-9][0-9]{0,2}(?:[ \xa0\u202f'][0-9]{3})+(?:[.,][0-9]+)?"),
}
_CODE = re.compile(r"0[0-9]+|[+-]?[0-9]{16,}")  # Digits that a number would not keep.
_MISSING = {"", "na", "n/a", "#n/a", "nan", "null", "none", "\\n", "-", "?"}
_FORMULA = re.compile(r"'*[=+\-@\t\r]")


def is_number(cell: str) -> bool:
    return _NUMBER.fullmatch(cell) is not None


def is_missing(cell: str) -> bool:
    return cell.lower() in _MISSING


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


def typed_column(name: str, cells: Sequence[str], notes: list[str], decimal_comma: bool) -> pd.Series:
    """Numbers if every filled cell is one, and otherwise text. Empty cells are missing."""
    filled = {cell for cell in set(cells) if not is_missing(cell)}
    numbers = _numbers(filled) if filled and not any(map(_CODE.fullmatch, filled)) else None
    if numbers is not None and not decimal_comma and (example := _either_way(filled)):
        notes.append(
            f"Kept {quoted(name)} as text: {quoted(example)} could have a decimal comma or a "
            "thousands separator; write it without the comma, or with a decimal point."
        )
        numbers = None
    if numbers is None:
        return pd.Series([cell or None for cell in cells], dtype=object)
    return _number_series([numbers.get(cell, np.nan) for cell in cells])


def _numbers(cells: set[str]) -> dict[str, float] | None:
    """Each cell's value, under the first convention that fits them all."""
    if all(map(is_number, cells)) and not all(any(s in cell for cell in cells) for s in ",."):
        return {cell: to_number(cell) for cell in cells}
    for sign, pattern in _GROUPED.items():
        if all(pattern.fullmatch(c) or (is_number(c) and sign not in c) for c in cells):
            signs = sign if sign != " " else " \xa0\u202f'"
            return {c: to_number(c.translate(dict.fromkeys(map(ord, signs)))) for c in cells}
    return {cell: to_number(cell) for cell in cells} if all(map(is_number, cells)) else None


def _either_way(cells: set[str]) -> str | None:
    """A cell like 1,234, unless another cell settles what the comma is."""
    with_commas = sorted(cell for cell in cells if "," in cell)
    unsettled = all(re.fullmatch(r"[+-]?[1-9][0-9]{0,2},[0-9]{3}", cell) for cell in with_commas)
    return with_commas[0] if with_commas and unsettled and not any("." in c for c in cells) else None


def _number_series(values: Sequence[float]) -> pd.Series:
    series = pd.Series(values, dtype=float).replace([np.inf, -np.inf], np.nan)
    known = series.dropna()
    if len(known) and (known % 1 == 0).all() and known.abs().max() < 2**53:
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
        return _number_series([np.nan if value is None else value for value in values])
    return pd.Series([None if value is None else str(value) for value in values], dtype=object)


def _is_plain_number(value: object) -> bool:
    if isinstance(value, int | np.integer):
        return not isinstance(value, bool) and abs(int(value)) < 2**53
    return isinstance(value, float | np.floating)


def distinct_names(names: Iterable[str]) -> list[str]:
    """Column names with the blanks filled in and the repeats numbered."""
    taken: dict[str, None] = {}
    for number, name in enumerate(names, 1):
        name = name or f"column {number}"
        while name in taken:
            name = f"{name} ({number})"
        taken[name] = None
    return list(taken)
