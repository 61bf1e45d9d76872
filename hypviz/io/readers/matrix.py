"""Adjacency matrices, with names along the top, down the side, both or neither."""

import numpy as np

from hypviz.io.draft import Draft, matrix_draft, nodes_from_ends, numbered_nodes
from hypviz.io.options import ReadOptions
from hypviz.io.tables.cells import is_number
from hypviz.io.tables.header import named_ends
from hypviz.io.tables.matrix_shape import Shape, cell_value, matrix_shape
from hypviz.io.tables.table import Table
from hypviz.runtime.words import quoted, some


def looks_like_matrix(table: Table) -> bool:
    shape = matrix_shape(table)
    if shape is None or named_ends(shape.column_names or ()):
        return False
    rows = [row[shape.has_row_names :] for row in shape.body.rows[:50]]
    values = [[cell_value(cell) for cell in row] for row in rows]
    unreadable = [value is None for row in values for value in row]
    named_alike = shape.has_row_names and set(shape.column_names or ()) == set(shape.body.column(0))
    if named_alike and not is_number(table.rows[0][0]) and 2 * sum(unreadable) < len(unreadable):
        return True
    if any(unreadable):
        return False
    if len(rows) < 3 and shape.has_row_names:
        return False
    binary = all(value in (0, 1) for row in values for value in row)
    hollow = all(row[i] == 0 for i, row in enumerate(values) if i < len(row))
    width = max(map(len, rows))
    if width != len(shape.body.rows):  # Two kinds of node, one along each side.
        return binary and width > 2
    # A few rows of a few numbers could as well be links with weights.
    return (binary and width > 2) or (hollow and width > 3) or width > 6 or _is_symmetric(values, hollow)


def read_matrix(table: Table, options: ReadOptions) -> Draft:
    shape = matrix_shape(table)
    if shape is None:
        problem = "an adjacency matrix needs as many rows as columns; check for a missing row"
        raise table.source.error(problem, table.lines[-1])
    body = shape.body
    row_names = body.column(0) if shape.has_row_names else shape.column_names
    row_names = row_names or numbered_nodes(table.source, len(body.rows))
    column_names = shape.column_names or row_names
    for names in (row_names, column_names):
        if len(set(names)) < len(names) or not all(names):
            raise table.source.error("each row and column of the matrix needs a name of its own")
    nodes, positions = nodes_from_ends([*row_names, *column_names])
    cells, weighted = _filled_cells(shape, len(column_names))
    links = np.column_stack([positions[cells[:, 0]], positions[len(row_names) + cells[:, 1]]])
    draft = matrix_draft(nodes, links, weighted, options.directed)
    draft.notes.append(f"Read a {len(row_names):,} by {len(column_names):,} adjacency matrix.")
    if shape.passed_over:
        draft.notes.append(f"Passed over the rows or columns {some(shape.passed_over)}, which are not nodes.")
    if strangers := nodes[len(row_names) :]:
        draft.notes.append(f"Took the columns {some(strangers)}, which have no rows, as more nodes.")
    return draft


def _is_symmetric(values: list[list[float | None]], hollow: bool) -> bool:
    square = all(len(row) == len(values) for row in values)
    return hollow and square and len(values) > 2 and values == list(map(list, zip(*values, strict=True)))


def _filled_cells(shape: Shape, width: int) -> tuple[np.ndarray, bool]:
    """The (row, column) of each non-zero cell, and whether any of them is not 1."""
    body, filled, weighted = shape.body, [], False
    for i, (row, line) in enumerate(zip(body.rows, body.lines, strict=True)):
        cells = row[shape.has_row_names :]
        if len(cells) > width:
            raise body.source.error(f"this row has more than the matrix's {width} columns", line)
        for j, cell in enumerate(cells):
            value = 0.0 if cell == "0" else cell_value(cell)
            if value is None:
                problem = f"{quoted(cell)} is not a number; a matrix holds 0 where there is no link"
                raise body.source.error(problem, line)
            if value:
                filled.append((i, j))
                weighted |= value != 1
    return np.array(filled, dtype=np.int64).reshape(-1, 2), weighted
