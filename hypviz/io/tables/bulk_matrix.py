"""Large, regular adjacency matrices in text, read a row at a time into an array.

A table of text cells would hold a Python string for each of millions of cells. Whatever is irregular here, such as
totals, remarks or names in another order, is left to that slower way.
"""

import re
from collections.abc import Iterator
from itertools import islice
from typing import NamedTuple

import numpy as np

from hypviz.io.options import WHITESPACE
from hypviz.io.source import Source
from hypviz.io.tables.cells import TOTALS, cell_value, column_key
from hypviz.io.tables.numbers import decimal_mark
from hypviz.io.tables.splitting import split_table
from hypviz.io.tables.table import Row, Table
from hypviz.runtime.arrays import Floats
from hypviz.runtime.errors import InputError
from hypviz.runtime.limits import LINKS
from hypviz.runtime.threads import checkpoint

LEAST_ROWS = 200  # Below this the usual way is quick enough.
_SAMPLED_ROWS = 4
_LINE = re.compile(r"[^\n]+")
_TRAILING = 100  # characters, within which the blank lines at the end lie


class SquareTable(NamedTuple):
    """An adjacency matrix, and the names that both its rows and its columns have, if any."""

    names: Row | None
    cells: Floats


def square_table(source: Source, text: str, delimiter: str | None) -> SquareTable | None:
    """Return the text as a matrix, or None unless it plainly is a large one."""
    ending = text[-_TRAILING:]
    count = text.count("\n") + 1 - ending[len(ending.rstrip()) :].count("\n")
    if count < LEAST_ROWS or len(text) < count * (count - 1):
        return None
    try:
        top = split_table(source, "\n".join(islice(_lines(text), _SAMPLED_ROWS)), delimiter)
    except InputError:
        return None
    if len(top.rows) < _SAMPLED_ROWS:
        return None
    names = _column_names(top.rows[0], count - 1)
    has_row_names = names is not None and top.rows[1][0] == names[0] and top.rows[2][0] == names[1]
    rows = islice(_lines(text), int(names is not None), None)
    cells = _numbers(top, rows, len(names) if names else count, names if has_row_names else None)
    if cells is None:
        return None
    is_adjacency = has_row_names or np.allclose(cells.diagonal(), cells[0, 0]) or np.allclose(cells[0], cells[:, 0])
    return SquareTable(names, cells) if is_adjacency else None


def _lines(text: str) -> Iterator[str]:
    return (line[0] for line in _LINE.finditer(text) if not line[0].isspace())


def _column_names(top: Row, size: int) -> Row | None:
    """Return the first row without any corner cell, if it can name so many columns."""
    names = top[-size:]
    is_header = len(top) - size in (0, 1) and len(set(names) - {""}) == size
    is_header = is_header and (len(top) == size or not top[0] or cell_value(top[0]) is None)
    return names if is_header and not any(column_key(name) in TOTALS for name in names) else None


def _numbers(top: Table, rows: Iterator[str], size: int, row_names: Row | None) -> Floats | None:
    """Return the rows' values, or None if one is irregular. `top` is a sample, which shows the signs in use."""
    separator = None if top.delimiter == WHITESPACE else top.delimiter
    mark = decimal_mark(top.without_first(1), skipped=[0])
    has_decimal_comma = mark == "," and separator != ","
    # These may group thousands, or be what only Python takes for a part of a number.
    unsure = '_"' + ("." if has_decimal_comma or (separator == ";" and mark is None) else "," * (separator != ","))
    found, filled = list[Floats](), 0
    for i, line in enumerate(rows):
        rest = line if row_names is None else _after_name(line, row_names[i] if i < size else "", separator)
        if rest is None or not rest.isascii() or any(sign in rest for sign in unsure):
            return None
        values = _row_values((rest.replace(",", ".") if has_decimal_comma else rest).split(separator), size)
        if values is None or i >= size:
            return None
        values[i] = 1 if values[i] == np.inf else values[i]
        if np.isinf(values).any():
            return None
        found.append(values)
        LINKS.check(filled := filled + int(np.count_nonzero(values)), top.source.name)
        checkpoint()
    return np.array(found) if len(found) == size else None


def _after_name(line: str, name: str, separator: str | None) -> str | None:
    """Return the cells after a row's name, or None if it starts with another."""
    line = line.lstrip(" ")
    for spelling in (name, '"' + name.replace('"', '""') + '"'):
        after = line[len(spelling) : len(spelling) + 1]
        if line.startswith(spelling) and (after == separator if separator else after.isspace()):
            return line[len(spelling) + 1 :]
    return None


def _row_values(cells: list[str], size: int) -> Floats | None:
    if len(cells) != size:
        return None
    try:
        values = np.array(cells, float)
    except ValueError:  # Blanks, NA or ticks.
        value_of = {cell: cell_value(cell.strip()) for cell in set(cells)}
        return None if None in value_of.values() else np.array([value_of[cell] for cell in cells], float)
    values[np.isnan(values)] = 0
    return values
