"""From a table of text to a DataFrame of observations: finding the header, and the columns of numbers."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import pandas as pd

from hypviz.io.tables.cells import TOTALS, column_key, distinct_names, is_missing, is_number, to_number
from hypviz.io.tables.header import names_above
from hypviz.io.tables.numbers import cell_numbers, decimal_mark
from hypviz.io.tables.table import SAMPLE, TOP_ROWS, Row, Table
from hypviz.io.tables.vocabulary import is_column_name
from hypviz.runtime.threads import checkpoint
from hypviz.runtime.words import counted, quoted, some

_LEAST_NUMBERS = 0.9  # of a column's filled cells. Any words among them, such as "n.d.", are then missing values.
_LEAST_SERIES = 4  # So many rising numbers, such as years or wavelengths, may be a header.
_INFINITIES = {"inf", "+inf", "-inf", "infinity", "-infinity"}
_BLANKS = {".", "--", "–", "—"}  # Other programs' marks for a missing number.


class Headed(NamedTuple):
    titles: list[str]
    body: Table


def find_body(table: Table, notes: list[str]) -> Headed:
    """Part a table into its columns' titles and its rows, passing over any lines of text above them."""
    if not table.rows:
        raise table.source.error("the file is empty")
    width = max(table.usual_width, 1)
    top = 0 if table.has_header else next((i for i, row in enumerate(table.rows[:TOP_ROWS]) if _is_full(row, width)), 0)
    if top:
        notes.append(f"Passed over {counted(top, 'line')} above the table.")
    table = table.without_first(top)
    if table.has_header or _is_header(table.rows[0], table.rows[1:SAMPLE]):
        names, table = table.rows[0], table.without_first(1)
        if _lacks_first_title(names, table.rows[:SAMPLE]):
            names = ("", *names)
    elif not (names := names_above(table) or ()):
        notes.append("The first row is like the others, so the table was taken to have no header.")
    widest = max(map(len, table.rows), default=0)
    if names and widest > len(names) >= table.usual_width:
        line = next(line for line, row in zip(table.lines, table.rows, strict=True) if len(row) > len(names))
        raise table.source.error("this row has more cells than the header has; mend or remove it", line)
    return Headed([*names, *[""] * (widest - len(names))], table)


def _is_full(row: Row, width: int) -> bool:
    """Tell a header or a row of values from a title, which fills few cells."""
    return 2 * sum(map(bool, row)) > width or (len(row) == width and any(map(is_number, row)))


def _lacks_first_title(names: Row, rows: list[Row]) -> bool:
    """Tell whether the rows start with names that the header has no cell for, as R writes them."""
    is_longer = 2 * sum(len(row) == len(names) + 1 for row in rows) > len(rows)
    return is_longer and len({row[0] for row in rows}) == len(rows)


def _is_header(row: Row, below: list[Row]) -> bool:
    columns = [[cells[k] for cells in below if k < len(cells) and not is_missing(cells[k])] for k in range(len(row))]
    are_numbers = [2 * sum(map(is_number, column)) > len(column) for column in columns]
    over_numbers = [cell for cell, is_numeric in zip(row, are_numbers, strict=True) if is_numeric]
    if any(not (is_number(cell) or _is_gap(cell)) for cell in over_numbers):
        return True
    # Answers in words come up again in their columns, and titles do not.
    answers = [
        (cell, set(column)) for cell, column in zip(row, columns, strict=True) if not all(map(is_number, column))
    ]
    answers = [(cell, words) for cell, words in answers if 2 * len(words) <= len(below) and not is_missing(cell)]
    if answers or not over_numbers:
        return 2 * sum(cell in words for cell, words in answers) < max(len(answers), 1)
    if not row[0] and all(cells[0] for cells in below) and len({cells[0] for cells in below}) == len(below):
        return True  # The corner above the rows' names.
    if list(row) == list(map(str, range(len(row)))) or (row[0].isalpha() and is_column_name(row[0])):
        return True
    return _is_series(row) and not any(map(_is_series, below[:TOP_ROWS]))


def _is_series(row: Row) -> bool:
    """Tell whether a row's numbers rise or fall by equal steps."""
    steps = [to_number(b) - to_number(a) for a, b in pairwise(filter(is_number, row))]
    return len(steps) + 1 >= _LEAST_SERIES and steps[0] != 0 and bool(np.allclose(steps, steps[0], rtol=0.01))


def _is_gap(cell: str) -> bool:
    return is_missing(cell) or cell in _BLANKS or cell.lower() in _INFINITIES


def typed_frame(headed: Headed, notes: list[str]) -> pd.DataFrame:
    """Return the rows as a DataFrame, with floats in the columns that hold numbers, and text in the others."""
    titles, body = headed
    mark, columns = decimal_mark(body), {}
    for k, title in enumerate(distinct_names(titles)):
        checkpoint()
        cells = body.column(k)
        numbers = column_numbers(title, cells, notes, mark, body.delimiter)
        columns[k] = pd.Series([cell or None for cell in cells], dtype=object) if numbers is None else numbers
    return pd.DataFrame(columns).set_axis(titles, axis=1)


def column_numbers(
    title: str, cells: Sequence[str], notes: list[str], mark: str | None = ".", delimiter: str | None = None
) -> np.ndarray | None:
    """Return a column's numbers, with NaN for those missing, or None if it holds words or codes such as 007."""
    if any(map(_is_code, cells[:SAMPLE])):
        return None
    if mark == "." and "_" not in "".join(cells):  # Python reads 1_0 as 10.
        with suppress(ValueError):
            return np.array([cell or "nan" for cell in cells], float)
    filled = [cell.replace("−", "-") for cell in cells if not _is_gap(cell)]
    numbers = cell_numbers(title, filled, mark, delimiter, notes) if filled else None
    if numbers is None:
        words = [cell for cell in filled if not is_number(cell) and not cell_numbers("", [cell], mark, delimiter, [])]
        if len(words) >= (1 - _LEAST_NUMBERS) * len(filled):
            return None
        if (numbers := cell_numbers(title, set(filled) - set(words), mark, delimiter, notes)) is None:
            return None
        notes.append(f"In {quoted(title)}, took {some(list(dict.fromkeys(words)))} for missing, among the numbers.")
    numbers |= {cell: np.inf for cell in set(cells) if cell.lower() in _INFINITIES}
    return np.array([numbers.get(cell.replace("−", "-"), np.nan) for cell in cells])


def _is_code(cell: str) -> bool:
    """Tell whether a cell has digits that a number would not keep."""
    return cell.isdigit() and (len(cell) > 15 or (len(cell) > 1 and cell[0] == "0"))


def without_total(headed: Headed, notes: list[str]) -> Headed:
    """Leave out a last row that is called Total."""
    body = headed.body
    if len(body.rows) < 2 or column_key(body.rows[-1][0]) not in TOTALS or body.column(0).count(body.rows[-1][0]) > 1:
        return headed
    notes.append(f"Left out the last row, {quoted(body.rows[-1][0])}.")
    return Headed(headed.titles, body.without({len(body.rows) - 1}))
