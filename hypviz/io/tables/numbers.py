"""Columns of numbers, under whichever decimal mark and thousands separator the table uses."""

import re
import unicodedata
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence

import numpy as np
import pandas as pd

from hypviz.io.tables.cells import is_missing, is_number, number_series, to_number
from hypviz.io.tables.table import Table
from hypviz.runtime.words import counted, quoted, some

_GROUPED = {
    ",": re.compile(r"[+-]?[1-9][0-9]{0,2}(?:,[0-9]{3})+(?:\.[0-9]+)?"),
    ".": re.compile(r"[+-]?[1-9][0-9]{0,2}(?:\.[0-9]{3})+(?:,[0-9]+)?"),
    " '’": re.compile(r"[+-]?[1-9][0-9]{0,2}(?:[ '’][0-9]{3})+(?:[.,][0-9]+)?"),
}
_EITHER_WAY = re.compile(r"[+-]?[1-9][0-9]{0,2}[.,][0-9]{3}")
_CODE = re.compile(r"0[0-9]+|[+-]?[0-9]{16,}")  # Digits that a number would not keep.
_FIGURES = re.compile(r"[+-]?[.,]?[0-9][0-9.,'’ ]*(?:[eE][+-]?[0-9]+)?")
_INFINITY = re.compile(r"[+-]?(?:inf(?:inity)?|∞)", re.IGNORECASE)
_MOST_SLIPS = 0.02  # of a column's cells, or one cell. More are values of their own, as chromosome X is.
_LEAST_MEASURED = 3  # distinct numbers. Beside fewer, a word is as likely to be one more class.
_MOST_GAPS = 0.1  # of a column's filled cells, or one cell, for a word in them to mean a missing value.
_LONGEST_GAP_WORD = 16  # characters, as in “nicht verfügbar” or “non disponible”
_MARK_ROWS, _MARK_COLUMNS = 3000, 200  # in which a telling decimal mark is looked for


def decimal_mark(table: Table, skipped: Collection[int] = ()) -> str | None:
    """The mark that the table's cells show it to use, as `2,25` does and `1,200` does not."""
    if table.delimiter is None:
        return "."  # A workbook's numbers are written by us.
    rows = table.rows[:_MARK_ROWS]
    cells = {cell for row in rows for column, cell in enumerate(row[:_MARK_COLUMNS]) if column not in skipped}
    telling = "".join(cell for cell in cells if is_number(cell) and not _EITHER_WAY.fullmatch(cell))
    marks = [mark for mark in ",." if mark in telling]
    return marks[0] if len(marks) == 1 else None


def cell_numbers(
    name: str, cells: Iterable[str], mark: str | None, delimiter: str | None, notes: list[str]
) -> dict[str, float] | None:
    """The value of each cell that is not missing, or None if some are not numbers."""
    filled = {cell for cell in cells if not is_missing(cell)}
    for signs, pattern in _GROUPED.items():
        marked = [cell for cell in filled if any(sign in cell for sign in signs)]
        if not marked or not all(map(pattern.fullmatch, marked)) or not all(map(is_number, filled - set(marked))):
            continue
        if all(map(_EITHER_WAY.fullmatch, marked)):
            if not _groups_thousands(signs, filled, mark, delimiter):
                break
            notes.append(f"In {quoted(name)}, took the mark in {quoted(min(marked))} for a thousands separator.")
        return {cell: to_number(cell.translate(dict.fromkeys(map(ord, signs)))) for cell in filled}
    return {cell: to_number(cell) for cell in filled} if all(map(is_number, filled)) else None


def word_for_missing(uses: Mapping[str, int]) -> str | None:
    """Return the one short text without digits, such as `k.A.`, that a few cells hold among a column's numbers.

    `uses` says how many cells hold each text.
    """
    filled = {cell: count for cell, count in uses.items() if count and not is_missing(cell)}
    words = [cell for cell in filled if not any(map(str.isdigit, cell))]
    if len(words) != 1 or len(words[0]) > _LONGEST_GAP_WORD or _INFINITY.fullmatch(words[0]):
        return None
    gaps, cells = filled[words[0]], sum(filled.values())
    return words[0] if gaps <= max(1, _MOST_GAPS * cells) and 2 * gaps < cells else None


def typed_number(text: str) -> float | None:
    """The number that a person typed, or None. A comma is a decimal mark unless it groups thousands, as in `5,000`."""
    text = unicodedata.normalize("NFKC", text).replace("−", "-").strip()
    value = (cell_numbers("", [text], ".", None, []) or {}).get(text)
    return value if value is not None and np.isfinite(value) else None


def _groups_thousands(sign: str, cells: set[str], mark: str | None, delimiter: str | None) -> bool:
    """Whether the sign in cells like `1.200` is a thousands separator. Semicolons go with decimal commas."""
    other_mark = "," if sign == "." else "."
    if any(other_mark in cell for cell in cells):
        return True
    if mark is not None:
        return mark != sign
    if sign == ",":
        return delimiter != ";"
    return delimiter == ";" and any("." not in cell for cell in cells)


def _without_slips(
    name: str, cells: Sequence[str], mark: str | None, delimiter: str | None, notes: list[str]
) -> dict[str, float] | None:
    """Return the numbers of a column that has a few other cells, or None if it is of text. A note says which."""
    uses = Counter(cell for cell in cells if not is_missing(cell))
    figures = {cell for cell in uses if _FIGURES.fullmatch(cell)}
    others = [cell for cell in uses if cell not in figures]
    words = sum(uses[cell] for cell in others if not _INFINITY.fullmatch(cell))
    if 2 * words >= uses.total() or not cell_numbers(name, figures, mark, delimiter, []):
        return None
    if words > max(1, _MOST_SLIPS * uses.total()) or (words and len(figures) < _LEAST_MEASURED):
        notes.append(f"Kept the nodes' {quoted(name)} as text, because it holds {some(others)} beside its numbers.")
        return None
    slips = counted(sum(uses[cell] for cell in others), "value")
    notes.append(f"In the nodes' {quoted(name)}, a column of numbers, took {slips} as missing: {some(others)}.")
    return cell_numbers(name, figures, mark, delimiter, notes)


def typed_column(
    name: str, cells: Sequence[str], notes: list[str], mark: str | None = ".", delimiter: str | None = None
) -> pd.Series:
    """Return a column as numbers if it holds them, but for a few slips, and otherwise as text.

    Empty cells, infinities and a spreadsheet's errors are missing values.
    """
    distinct = set(cells)
    if not any(map(_CODE.fullmatch, distinct)):
        numbers = cell_numbers(name, distinct, mark, delimiter, notes)
        if numbers := _without_slips(name, cells, mark, delimiter, notes) if numbers is None else numbers:
            return number_series([numbers.get(cell, np.nan) for cell in cells])
    return pd.Series(
        [None if not cell or (cell[0] == "#" and is_missing(cell)) else cell for cell in cells], dtype=object
    )
