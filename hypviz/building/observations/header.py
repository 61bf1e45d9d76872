"""Finding where a table of observations starts and ends, and what its columns are called."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from hypviz.building.observations.numbers import is_gap, is_numeral
from hypviz.io.judging.header import names_above
from hypviz.io.judging.vocabulary import is_column_name
from hypviz.io.tables.cells import TOTALS, column_key, is_missing, is_number, to_number
from hypviz.io.tables.table import TOP_ROWS, Row, Table
from hypviz.runtime.words import counted, quoted

_JUDGED_ROWS, _JUDGED_COLUMNS = 100, 500
_LEAST_SERIES = 4  # So many evenly spaced numbers, such as years or wavelengths, may be a header.
_MOST_SUBHEADERS = 2  # Rows of units or of a survey's questions, below the header.
_MOST_SLIPS = 0.1  # of the rows


class Headed(NamedTuple):
    titles: list[str]  # Blank where a column has none.
    body: Table


def find_body(table: Table, notes: list[str]) -> Headed:
    """Part a table into its columns' titles and its observations. `notes` is told of the rows that are neither."""
    if not table.rows:
        raise table.source.error("the file is empty")
    width = table.usual_width
    if top := next((i for i, row in enumerate(table.rows[:TOP_ROWS]) if _is_full(row, width)), 0):
        notes.append(f"Skipped {counted(top, 'row')} above the table.")
    table = table.without_first(top)
    if _is_header(table.rows[0], table.rows[1:_JUDGED_ROWS]):
        names, table = table.rows[0], table.without_first(1)
        table = _without_subheaders(table, names, notes)
        if _lacks_first_title(names, table.rows[:_JUDGED_ROWS]):
            names = ("", *names)
    elif not (names := names_above(table) or ()):
        notes.append("The first row is like the others, so the table was taken to have no header.")
    table = _without_footer(table, notes)
    widest = max(map(len, table.rows), default=0)
    longer = [line for line, row in zip(table.lines, table.rows, strict=True) if len(row) > max(len(names), width)]
    # With no header, many longer rows only show that the last column is often empty.
    if longer and (names or len(longer) <= max(_MOST_SLIPS * len(table.rows), 1)):
        raise table.source.error("this row has more cells than the table has columns; mend or remove it", longer[0])
    return Headed([*names, *[""] * (widest - len(names))], table)


def is_footer(first_cell: str) -> bool:
    """Tell whether a last row that starts with this cell sums up the others."""
    return column_key(first_cell) in (*TOTALS, "mean", "average")


def _is_full(row: Row, width: int) -> bool:
    """Tell a header or a row of values from a title, which fills few cells."""
    return 2 * sum(map(bool, row)) > width or (len(row) == width and (not row[0] or any(map(is_number, row))))


def _lacks_first_title(names: Row, rows: list[Row]) -> bool:
    """Tell whether the rows start with names that the header has no cell for, as R writes them."""
    is_longer = 2 * sum(len(row) == len(names) + 1 for row in rows) > len(rows)
    return is_longer and len({row[0] for row in rows}) == len(rows)


def _columns_below(row: Row, below: list[Row]) -> list[tuple[str, list[str]]]:
    """Return each of a row's cells with the filled cells beneath it."""
    return [
        (cell, [cells[k] for cells in below if k < len(cells) and not is_gap(cells[k])])
        for k, cell in enumerate(row[:_JUDGED_COLUMNS])
    ]


def _are_numbers(cells: list[str]) -> bool:
    return 2 * sum(map(is_numeral, cells)) > len(cells)


def _words_over_numbers(columns: list[tuple[str, list[str]]]) -> list[bool]:
    """Flag, for each column of numbers, whether the cell above it is a word."""
    return [not is_numeral(cell) and not is_gap(cell) for cell, cells in columns if _are_numbers(cells)]


def _is_header(row: Row, below: list[Row]) -> bool:
    columns = _columns_below(row, below)
    if any(_words_over_numbers(columns)):
        return True
    if not row[0] and len({cells[0] for cells in below} - {""}) == len(below) and _are_names(columns[0][1]):
        return True  # The corner above the rows' names.
    if list(row) == list(map(str, range(len(row)))) and len(row) > 2:
        return True  # As pandas numbers its columns.
    if _is_series(row) and not any(map(_is_series, below[:TOP_ROWS])):
        return True
    # A class or an answer comes up again in its column, and a title does not.
    words = [(cell, set(cells)) for cell, cells in columns if not _are_numbers(cells) and not is_missing(cell)]
    if not any(is_numeral(cell) for cell, cells in columns if _are_numbers(cells)):
        recurring = [cell in cells for cell, cells in words if 2 * len(cells) <= len(below)]
        return 2 * sum(recurring) < max(len(recurring), 1)
    return any(cell.isalpha() and is_column_name(cell) and cell not in cells for cell, cells in words)


def _are_names(cells: list[str]) -> bool:
    return not _are_numbers(cells) or all(map(str.isdigit, cells))


def _is_series(row: Row) -> bool:
    """Tell whether a row's numbers rise or fall by equal steps."""
    steps = [to_number(b) - to_number(a) for a, b in pairwise(filter(is_number, row))]
    return len(steps) + 1 >= _LEAST_SERIES and 0 < abs(steps[0]) < np.inf and np.allclose(steps, steps[0], rtol=0.01)


def _without_subheaders(body: Table, names: Row, notes: list[str]) -> Table:
    """Leave out rows of units below the header, and the header where files were joined end to end."""
    for _ in range(min(_MOST_SUBHEADERS, len(body.rows))):
        are_words = _words_over_numbers(_columns_below(body.rows[0], body.rows[1:_JUDGED_ROWS]))
        if 2 * sum(are_words) > len(are_words) or not "".join(body.rows[0]).strip("-:"):
            notes.append(f"Skipped line {body.lines[0]:,}, which has no numbers where the rows below have them.")
            body = body.without_first(1)
    if repeats := {i for i, row in enumerate(body.rows) if row == names}:
        notes.append(f"Skipped {counted(len(repeats), 'repeat')} of the header.")
    return body.without(repeats) if repeats else body


def _without_footer(body: Table, notes: list[str]) -> Table:
    """Leave out the last rows if they are totals, or remarks in one cell."""
    rows, end = body.rows, len(body.rows)
    has_remarks = body.usual_width > 2
    while end > 1 and ((has_remarks and _is_remark(rows[end - 1], rows[0])) or is_footer(rows[end - 1][0])):
        end -= 1
    if end == len(rows) or any(row[0] == rows[end][0] for row in rows[:end]):
        return body
    notes.append(f"Skipped {counted(len(rows) - end, 'row')} below the table, from {quoted(rows[end][0])}.")
    return body.without(range(end, len(rows)))


def _is_remark(row: Row, first: Row) -> bool:
    """Tell a line of text from a row that has only its name."""
    return len(row) == 1 and not is_numeral(row[0]) and (is_numeral(first[0]) or ":" in row[0] or row[0].count(" ") > 2)
