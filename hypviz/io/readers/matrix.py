"""Adjacency matrices, with names along the top, down the side, both or neither; and two-mode tables."""

from collections.abc import Sequence

import numpy as np

from hypviz.io.draft import Draft, numbered_nodes
from hypviz.io.judging.facts import Facts
from hypviz.io.judging.matrix_shape import Shape, is_adjacency, is_named_alike, matrix_shape
from hypviz.io.judging.two_mode import is_two_mode, two_mode_shape
from hypviz.io.judging.vocabulary import is_key
from hypviz.io.matrices import (
    diagonal_of,
    full_matrix_draft,
    is_full,
    is_triangular,
    matrix_draft,
    nonzero_cells,
    two_mode_draft,
)
from hypviz.io.options import ReadOptions
from hypviz.io.source import Source
from hypviz.io.tables.bulk_matrix import SquareTable
from hypviz.io.tables.cells import cell_value
from hypviz.io.tables.ends import with_whole_numbers
from hypviz.io.tables.numbers import cell_numbers, decimal_mark
from hypviz.io.tables.rows import distinct
from hypviz.runtime.arrays import Floats, Ints
from hypviz.runtime.words import quoted, some


def read_matrix(facts: Facts) -> Draft:
    table, options = facts.table, facts.options
    shape = matrix_shape(table)
    other = two_mode_shape(table)
    if other and (other.has_row_names or options.two_mode):
        has_two_kinds = is_two_mode(other) and set(other.column_names or ()).isdisjoint(other.body.column(0))
        is_square = shape is not None and is_named_alike(shape)
        if shape is None or (has_two_kinds and not is_square) or not (is_square or is_adjacency(shape, table)):
            shape = other
    if shape is None:
        problem = "an adjacency matrix needs as many rows as columns; check for a missing row"
        raise table.source.error(f"{problem}, or set the two-mode option", table.lines[-1])
    row_names, column_names = _names(shape, bool(options.two_mode))
    notes: list[str] = []
    cells, values = _filled_cells(shape, len(column_names), _cell_values(shape, notes))
    size = f"{len(row_names):,} by {len(column_names):,}"
    if _has_two_modes(row_names, column_names) if options.two_mode is None else options.two_mode:
        modes = (shape.corner, "column") if shape.corner and not is_key(shape.corner) else ("row", "column")
        draft = two_mode_draft((row_names, column_names), modes if modes[0] != "column" else ("row", "column"), cells)
        draft.link_data = {"weight": values}
        draft.notes.append(f"Read a two-mode table of {size}: its rows and its columns are two kinds of node.")
    else:
        draft = _one_mode(row_names, column_names, cells, values, options.directed)
        draft.notes.insert(0, f"Read an adjacency matrix of {size}.")
    draft.notes += notes
    if shape.passed_over:
        draft.notes.append(f"Passed over the rows or columns {some(shape.passed_over)}, which are not nodes.")
    return draft


def read_square_table(source: Source, table: SquareTable, options: ReadOptions) -> Draft:
    """Read a large adjacency matrix whose cells are numbers already."""
    size = len(table.cells)
    names = table.names or numbered_nodes(source, size)
    nodes = with_whole_numbers(distinct(names), []).texts
    if is_full(table.cells) and len(nodes) == size and np.tril(table.cells, -1).any() and np.triu(table.cells, 1).any():
        draft = full_matrix_draft(source, nodes, table.cells, options.directed)
    else:
        draft = _one_mode(names, names, *nonzero_cells(source, table.cells), options.directed)
    draft.notes.insert(0, f"Read an adjacency matrix of {size:,} by {size:,}.")
    return draft


def _names(shape: Shape, two_mode: bool) -> tuple[Sequence[str], Sequence[str]]:
    body = shape.body
    row_names = body.column(0) if shape.has_row_names else None if two_mode else shape.column_names
    row_names = row_names or numbered_nodes(body.source, len(body.rows))
    width = max(map(len, body.rows)) - shape.has_row_names
    column_names = shape.column_names or (numbered_nodes(body.source, width) if two_mode else row_names)
    for names in (row_names, column_names):
        if len(set(names)) < len(names) or not all(names):
            raise body.source.error("each row and column of the matrix needs a name of its own")
    return row_names, column_names


def _has_two_modes(row_names: Sequence[str], column_names: Sequence[str]) -> bool:
    """The two sides share no name, or each is numbered from the start and one goes further."""
    is_numbered = all(
        list(names) == list(map(str, range(first, first + len(names))))
        for names in (row_names, column_names)
        for first in [int(names[0] != "0")]
    )
    return set(row_names).isdisjoint(column_names) or (is_numbered and len(row_names) != len(column_names))


def _one_mode(rows: Sequence[str], columns: Sequence[str], cells: Ints, values: Floats, directed: bool | None) -> Draft:
    nodes, positions = with_whole_numbers(distinct([*rows, *columns]), [])
    links = np.column_stack([positions[cells[:, 0]], positions[len(rows) + cells[:, 1]]])
    is_half = directed is None and is_triangular(links)  # As people fill in a spreadsheet.
    draft = matrix_draft(nodes, links, values, False if is_half else directed)
    draft.diagonal = diagonal_of(links, values, len(nodes))
    if is_half:
        draft.notes.append(
            "Only half of it is filled in, so it was taken as undirected; the directed option says otherwise."
        )
    if strangers := nodes[len(rows) :]:
        draft.notes.append(f"Took the columns {some(strangers)}, which have no rows, as more nodes.")
    return draft


def _cell_values(shape: Shape, notes: list[str]) -> dict[str, float | None]:
    """Of each distinct cell. Numbers are read together, since only that tells whether `1,200` has a decimal comma."""
    body = shape.body
    cells = {cell for row in body.rows for cell in row[shape.has_row_names :]}
    figures = [cell for cell in cells if cell[-1:].isdigit()]
    mark = decimal_mark(body, skipped=[0] if shape.has_row_names else [])
    numbers = cell_numbers(body.source.name, figures, mark, body.delimiter, notes) or {}
    return {cell: numbers[cell] if cell in numbers else cell_value(cell) for cell in cells}


def _filled_cells(shape: Shape, width: int, value_of: dict[str, float | None]) -> tuple[Ints, Floats]:
    """The (row, column) of each non-zero cell, and its value."""
    body, filled, values = shape.body, [], []
    is_square = width == len(body.rows) and (not shape.column_names or not shape.has_row_names or is_named_alike(shape))
    for i, (row, line) in enumerate(zip(body.rows, body.lines, strict=True)):
        cells = row[shape.has_row_names :]
        if len(cells) > width:
            raise body.source.error(f"this row has more than the matrix's {width} columns", line)
        for j, cell in enumerate(cells):
            value = 1.0 if i == j and value_of[cell] == np.inf and is_square else value_of[cell]
            if value is None or abs(value) == np.inf:
                problem = f"{quoted(cell)} is not a number; a matrix holds 0 where there is no link"
                raise body.source.error(problem, line)
            if value:
                filled.append((i, j))
                values.append(value)
    return np.array(filled, dtype=np.int64).reshape(-1, 2), np.array(values, float)
