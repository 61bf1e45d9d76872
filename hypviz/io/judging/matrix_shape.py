"""Finding an adjacency matrix in a table: where its names are, and where its cells."""

import re
from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import compress
from typing import NamedTuple

import numpy as np

from hypviz.io.judging.facts import Facts, Finding
from hypviz.io.judging.vocabulary import named_ends
from hypviz.io.tables.cells import TOTALS, cell_value, column_key, is_missing, is_number, to_number
from hypviz.io.tables.table import TOP_ROWS, Row, Table

_SAMPLE_ROWS = 50
_WIDEST_EDGE_TABLE = 6  # A square of numbers no wider than this could as well be links with weights.
_HEADER_ROWS = 6  # at most, with any titles
_SHARED_NAMES = 0.6  # of the longer side's, at least, are on both sides of a matrix
_SPARE_ROWS = 9  # of titles, totals and remarks


class Shape(NamedTuple):
    body: Table
    column_names: Row | None
    has_row_names: bool
    passed_over: Row = ()
    corner: str = ""  # The header of the rows' names.


def adjacency_matrix(facts: Facts) -> Finding | None:
    """Detect a table with a row and a column for each node."""
    if facts.options.format == "matrix":
        return Finding()
    shape = matrix_shape(facts.table)
    return Finding() if shape is not None and is_adjacency(shape, facts.table) else None


def matrix_shape(table: Table) -> Shape | None:
    return _named_by_r(table) or _named_alike(table) or _by_size(table)


def sample_values(shape: Shape) -> list[list[float | None]]:
    return [[cell_value(cell) for cell in row[shape.has_row_names :]] for row in shape.body.rows[:_SAMPLE_ROWS]]


def _named_by_r(table: Table) -> Shape | None:
    """R calls a square matrix's columns V1, V2..., or by the rows' names made fit for a variable."""
    if len(table.rows) >= 2 * table.usual_width + _SPARE_ROWS:  # It is far from square.
        return None
    for header, top in enumerate(table.rows[:_HEADER_ROWS]):
        body = table.without_first(header + 1)
        top = ("", *top) if body.usual_width > len(top) else top
        side = top.index("") if "" in top else 0
        has_values = (any(is_number(cell) for cell in (*row[:side], *row[side + 1 :])) for row in body.rows)
        names = list(compress(body.column(side), has_values))
        if len(names) < 3 or set(names) <= set(top):
            continue
        as_variables = [re.sub(r"[^\w.]", ".", re.sub(r"^(?=[\d_]|[^\w.])", "X", name)).upper() for name in names]
        in_series = [[f"{letter}{number}" for number in range(1, len(names) + 2)] for letter in "VX"]
        heads = [cell.upper() for cell in top]
        for spellings in (as_variables, *in_series):
            if set(spellings[: len(names)]) <= set(heads) and not set(spellings[len(names) :]) & set(heads):
                name_of = dict(zip(spellings, names, strict=False))
                return _without_extras(body, [name_of.get(cell.upper(), cell) for cell in top], side)
    return None


def without_titles(table: Table) -> Table:
    return table.without_first(next((i for i, row in enumerate(table.rows[:TOP_ROWS]) if sum(map(bool, row)) > 1), 0))


def _named_alike(table: Table) -> Shape | None:
    """The same names run along a row and down a column, though totals or remarks may stand beside them."""
    width = max(map(len, table.rows[:_HEADER_ROWS]))
    if not 4 <= width < 2 * len(table.rows) < 4 * width + 2 * _HEADER_ROWS:
        return None
    for header, top in enumerate(table.rows[:_HEADER_ROWS]):
        below, folded = table.without_first(header + 1), [cell.casefold() for cell in top]
        if len(set(folded)) < len(top) or all(map(is_number, top)):
            continue
        if len(top) == below.usual_width - 1 == len(below.rows) and set(top) == set(below.column(0)):
            return Shape(below, top, True)  # R leaves the corner out.
        if len(top) < below.usual_width:  # The corner cell is empty and last, or it was left out.
            top = (*top, "")
            folded = [*folded, ""]
        for side in dict.fromkeys([0, 1, len(top) - 1, *(c for c, cell in enumerate(top) if not cell)]):
            spelling = {name.casefold(): name for name in below.column(side) if name}
            if side >= len(top) or folded[side] in spelling:
                continue
            if len(spelling.keys() & set(folded)) >= max(3, _SHARED_NAMES * max(len(top) - 1, len(spelling))):
                as_the_rows = [spelling.get(key, cell) for key, cell in zip(folded, top, strict=True)]
                return _without_extras(below, as_the_rows, side)
    return None


def _without_extras(body: Table, top: list[str], side: int) -> Shape:
    def is_extra(name: str, cells: Sequence[str], others: Collection[str]) -> bool:
        values = (cell for cell in cells if cell and not is_missing(cell) and cell_value(cell) is not None)
        is_remarks = name not in others and not any(values)
        return column_key(name) in TOTALS or is_remarks

    names, tops = body.column(side), set(top) - {""}
    sides = set(names) - {""}
    columns = [c for c, name in enumerate(top) if c != side and not is_extra(name, body.column(c), sides)]
    rows = [
        (name, *(row[c] if c < len(row) else "" for c in columns), *row[len(top) :])
        for name, row in zip(names, body.rows, strict=True)
    ]
    kept = [i for i, row in enumerate(rows) if not is_extra(row[0], row[1:], tops)]
    table = replace(body, rows=[rows[i] for i in kept], lines=[body.lines[i] for i in kept])
    extras = (sides | tops) - {top[side], *(top[c] for c in columns), *table.column(0)}
    return Shape(table, tuple(top[c] for c in columns), True, tuple(sorted(extras)))


def _by_size(table: Table) -> Shape | None:
    table = without_titles(table)
    top, below = table.rows[0], table.without_first(1)
    size, width = len(table.rows), max(map(len, table.rows))
    if size < 2:
        return None
    if width > 2 * size + 2 and top[0]:
        return None
    side = set(below.column(0)) if size < 2 * width + 2 else set()
    top_is_names = not all(cell_value(cell) is not None for cell in top[1:])
    if len(side) == size - 1:
        if side == set(top) and len(top) == size - 1:  # No corner cell, as R and aligned text have it.
            return Shape(below, top, True)
        # A symmetric matrix with no names has the same values along its top and its side too, but not in order.
        is_corner = not is_number(top[0]) or (top[0] not in side and size > 3 and _are_ids(top[1:]))
        if side == set(top[1:]) and is_corner:
            return Shape(below, top[1:], True)
    if not top[0] and all(top[1:]) and all(row[0] for row in below.rows):
        return Shape(below, top[1:], True)
    if len(top) == width == size - 1 and (top_is_names or len(set(top)) == len(top) > 3):
        return Shape(below, top, False)
    if width == size + 1 and not top_is_names and len({top[0], *side}) == size:
        return Shape(table, None, True)
    return Shape(table, None, False) if width == size else None


def _are_ids(cells: Row) -> bool:
    """Tell whether cells are names, or whole numbers that rise."""
    if not all(map(is_number, cells)):
        return True
    return "." not in "".join(cells) and list(cells) == sorted(cells, key=to_number)


def is_adjacency(shape: Shape, table: Table) -> bool:
    if named_ends(shape.column_names or ()) or not shape.body.rows or shape.column_names == ():
        return False
    values = sample_values(shape)
    unreadable = [value is None for row in values for value in row]
    filled = sum(bool(value) for row in values for value in row)
    if is_named_alike(shape) and not is_number(table.rows[0][0]) and sum(unreadable) <= filled:
        return True
    if any(unreadable) or (len(values) < 3 and shape.has_row_names):
        return False
    binary = all(value in (0, 1) for row in values for value in row)
    zero_diagonal = all(row[i] == 0 for i, row in enumerate(values) if i < len(row))
    width = max(map(len, values))
    if width != len(shape.body.rows):  # Two kinds of node, or a roster on which some gave no answer.
        fewer, more = sorted([set(shape.column_names or ()), set(shape.body.column(0))], key=len)
        is_roster = shape.has_row_names and fewer <= more and len(fewer) > max(3, len(more) / 2)
        return (binary and width > 2) or is_roster
    firsts = {row[0] or 0.0 for row in values if row}
    starts_with_ids = not shape.has_row_names and len(firsts) == len(values) and all(map(float.is_integer, firsts))
    if starts_with_ids and not binary and not zero_diagonal and not _is_symmetric(values):
        return False  # Lists of neighbours or counts, which happen to be as wide as the file is long.
    return (
        (binary and width > 2) or (zero_diagonal and width > 3) or width > _WIDEST_EDGE_TABLE or _is_symmetric(values)
    )


def is_named_alike(shape: Shape) -> bool:
    return shape.has_row_names and set(shape.column_names or ()) == set(shape.body.column(0))


def _is_symmetric(values: list[list[float | None]]) -> bool:
    """Tell whether a square matrix, judged by its first rows, is symmetric with 0 or 1 all down its diagonal."""
    if len(values) < 3 or len(set(map(len, values))) > 1:
        return False
    corner = np.array(values, float)[:, : len(values)]
    if corner.shape[1] < len(values):
        return False
    is_plain = not corner.diagonal().any() or (np.allclose(corner.diagonal(), 1) and len(values) > 3)
    return is_plain and np.allclose(corner, corner.T)
