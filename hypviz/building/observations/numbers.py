"""Reading a column of text as measurements."""

import re
import unicodedata
from collections.abc import Sequence
from contextlib import suppress

import numpy as np

from hypviz.io.tables.cells import EXACT_DIGITS, is_missing
from hypviz.io.tables.numbers import cell_numbers
from hypviz.io.tables.table import SAMPLE
from hypviz.runtime.arrays import Floats
from hypviz.runtime.words import counted, quoted, some

_MOST_WORDS = 0.1  # of a column's filled cells, or one cell. They are missing values, as "n.d." is.
_MOST_NOTES = 4  # on single columns
_INFINITIES = {"inf", "+inf", "-inf", "infinity", "+infinity", "-infinity", "∞", "-∞"}
_BLANKS = {".", "..", "--", "–", "—"}  # Statistical programs' and printed tables' marks for a missing number.
_NUMERAL = re.compile(
    r"[$€£¥]? ?(?P<sign>[-+−]?)[$€£¥]?(?P<digits>[.,]?[0-9][0-9.,'’ ]*?(?:[eE][-+]?[0-9]+)?) ?[%$€£¥]?"
)
_LONGEST_NUMERAL = 400


def is_gap(cell: str) -> bool:
    """Tell whether a cell stands for a number that is missing or infinite."""
    return is_missing(cell) or cell in _BLANKS or cell.lower() in _INFINITIES


def is_numeral(cell: str) -> bool:
    """Tell whether a cell looks like a number, in any country's style and perhaps with a sign of money or per cent."""
    return _bare(cell) is not None


def column_numbers(
    title: str, cells: Sequence[str], notes: list[str], mark: str | None = ".", delimiter: str | None = None
) -> Floats | None:
    """Return a column's numbers, with NaN for those missing, or None if it holds words or codes such as 007."""
    if any(map(_is_code, top := cells[:SAMPLE])) and not any("." in cell or "," in cell for cell in top):
        return None
    joined = "".join(cells)
    if (mark == "." or "." not in joined) and "_" not in joined:  # Python reads 1_0 as 10.
        with suppress(ValueError):
            return np.array([cell or "nan" for cell in cells], float)
    distinct = dict.fromkeys(cells)
    bare = {cell: _bare(cell) for cell in distinct if not is_gap(cell)}
    numerals = {cell: text for cell, text in bare.items() if text is not None}
    words = [cell for cell in cells if bare.get(cell, "") is None]
    filled = sum(map(bare.__contains__, cells))
    if 2 * len(words) >= filled > 0 or len(words) > max(_MOST_WORDS * filled, 1):
        return None
    if (numbers := cell_numbers(title, numerals.values(), mark, delimiter, notes)) is None:
        return None
    if words:
        found = some(list(dict.fromkeys(words)))
        notes.append(
            f"In {quoted(title)}, a column of numbers, took {counted(len(words), 'word')} as missing: {found}."
        )
    values = {cell: numbers[text] for cell, text in numerals.items()}
    values |= {cell: np.inf for cell in distinct if cell.lower() in _INFINITIES}
    return np.array([values.get(cell, np.nan) for cell in cells])


def first_few(column_notes: list[str]) -> list[str]:
    """Shorten notes on single columns, of which a wide table may have thousands."""
    rest = len(column_notes) - _MOST_NOTES
    return column_notes if rest < 2 else [*column_notes[:_MOST_NOTES], f"The like was done {rest:,} more times."]


def _bare(cell: str) -> str | None:
    """Return a numeral without its unit, or None for any other text."""
    if len(cell) > _LONGEST_NUMERAL:
        return None
    cell = cell if cell.isascii() else unicodedata.normalize("NFKC", cell)  # Full-width digits.
    if cell.endswith("-") or (cell.startswith("(") and cell.endswith(")")):  # Accountants' negative numbers.
        cell = "-" + cell[:-1].removeprefix("(")
    found = _NUMERAL.fullmatch(cell)
    return found["sign"].replace("−", "-") + found["digits"] if found else None


def _is_code(cell: str) -> bool:
    """Tell whether a cell has digits that a number would not keep."""
    return cell.isdigit() and (len(cell) > EXACT_DIGITS or (len(cell) > 1 and cell[0] == "0"))
