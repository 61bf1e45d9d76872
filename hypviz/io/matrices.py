"""From a matrix's non-zero cells to links, for every format and object that is a matrix."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse

from hypviz.io.draft import Draft, affordable_nodes
from hypviz.io.options import ReadOptions
from hypviz.io.source import Source
from hypviz.runtime.arrays import Floats, Ints
from hypviz.runtime.errors import Reading
from hypviz.runtime.limits import LINKS, NODES
from hypviz.runtime.words import counted, some

AS_TWO_MODE = Reading("Rows and columns are two kinds of node", {"format": "matrix", "two_mode": True})
_ROUNDING = 1e-6  # of the largest cell. Two cells that differ by less are the same.
_DIAGONAL = "Ignored the diagonal, which pairs each node with itself."
_NOT_FINITE = "the matrix holds NaN or infinity; put 0 where there is no link"
_BLOCK_CELLS = 1 << 22  # of a dense matrix, looked at together


def nonzero_cells(source: Source, matrix: np.ndarray) -> tuple[Ints, Floats]:
    """The (row, column) of each non-zero cell of a dense matrix, row by row, and the values of those cells.

    The matrix may fill most of the memory, so its cells are counted before they are listed, and it is never copied.
    """
    LINKS.check(int(np.count_nonzero(matrix)), source.name)
    is_by_column = matrix.flags.f_contiguous and not matrix.flags.c_contiguous  # As MATLAB stores it.
    stored = matrix.T if is_by_column else matrix
    width = max(stored.shape[1], 1)
    step = max(_BLOCK_CELLS // width, 1)
    found = (np.flatnonzero(stored[top : top + step] != 0) + top * width for top in range(0, len(stored), step))
    rows, columns = np.divmod(np.concatenate([np.empty(0, np.int64), *found]), width)
    if is_by_column:
        order = np.argsort(columns, kind="stable")
        rows, columns = columns[order], rows[order]
    return np.column_stack([rows, columns]), matrix[rows, columns].astype(float)


def matrix_draft(nodes: Sequence[Any], cells: Ints, values: Floats, directed: bool | None) -> Draft:
    """`cells` are the (row, column) of the non-zero `values`. A symmetric pair of them is one link, not a repeat."""
    size, cells = max(len(nodes), 1), cells.reshape(-1, 2)
    if (is_loop := cells[:, 0] == cells[:, 1]).sum() == size > 1:  # As similarities have. They are no self-loops.
        draft = matrix_draft(nodes, cells[~is_loop], values[~is_loop], directed)
        return replace(draft, notes=[*draft.notes, _DIAGONAL])
    matrix = sparse.csr_array((values, cells.T), shape=(size, size))
    pattern = matrix.astype(bool)
    is_mutual = not (pattern != pattern.T).nnz
    is_symmetric = is_mutual and abs(matrix - matrix.T).max() <= _ROUNDING * abs(matrix).max()
    if not is_symmetric if directed is None else directed:
        return Draft(nodes, cells, True, link_data={"weight": values})
    upper, lower = sparse.triu(matrix, format="csr"), sparse.tril(matrix, -1, format="csr").T
    is_weighted = (values != 1).any()
    if not is_symmetric:
        upper = upper + lower if is_weighted else upper.maximum(lower)
    half = sparse.csr_array(upper)
    half.sort_indices()
    listed = half.tocoo()
    weights = listed.data if is_weighted else np.ones(listed.nnz)
    notes = [] if is_symmetric or not is_mutual else ["Each pair has two unlike cells, which were added up."]
    return Draft(nodes, np.column_stack([listed.row, listed.col]), link_data={"weight": weights}, notes=notes)


def is_full(matrix: np.ndarray) -> bool:
    """Tell whether a dense matrix is square and mostly not 0, so that a copy of it is smaller than its links."""
    return matrix.shape[0] == matrix.shape[1] and 2 * int(np.count_nonzero(matrix)) > matrix.size


def full_matrix_draft(source: Source, nodes: Sequence[Any], matrix: np.ndarray, directed: bool | None) -> Draft:
    """Read a matrix of similarities or the like. If it is symmetric, only half of its cells are ever listed."""
    LINKS.check(int(np.count_nonzero(matrix)), source.name)
    diagonal, matrix = matrix.diagonal().astype(float), matrix.astype(float)
    np.fill_diagonal(matrix, 0)
    notes = [_DIAGONAL] if diagonal.any() else []
    is_undefined = np.isnan(matrix).sum(axis=1) == len(matrix) - 1  # As the correlations of a constant are.
    if is_undefined.any() and not is_undefined.all():
        matrix[is_undefined] = matrix[:, is_undefined] = diagonal[is_undefined] = 0
        names = [nodes[i] for i in np.flatnonzero(is_undefined).tolist()]
        notes.append(f"Gave no links to {counted(len(names), 'node')} whose values are all NaN: {some(names)}.")
    if not np.isfinite(matrix).all():
        raise source.error(_NOT_FINITE)
    if directed or not _is_symmetric(matrix):
        draft = matrix_draft(nodes, *nonzero_cells(source, matrix), directed)
    else:
        upper = np.triu(matrix != 0)
        draft = Draft(nodes, np.argwhere(upper).astype(np.int32), link_data={"weight": matrix[upper]})
    return replace(draft, notes=[*draft.notes, *notes], diagonal=diagonal)


def _is_symmetric(matrix: Floats) -> bool:
    is_filled = matrix != 0
    return bool((is_filled == is_filled.T).all() and (matrix - matrix.T).max() <= _ROUNDING * np.abs(matrix).max())


def numbered_dense_matrix(source: Source, matrix: np.ndarray, options: ReadOptions, first: int) -> Draft:
    """Read a dense matrix whose rows and columns have only numbers, which start at `first`."""
    if is_full(matrix) and not options.two_mode:
        return full_matrix_draft(source, _names(np.arange(len(matrix)) + first), matrix, options.directed)
    return numbered_matrix(source, matrix.shape, *nonzero_cells(source, matrix), options, first)


def is_triangular(cells: Ints) -> bool:
    rows, columns = cells.reshape(-1, 2).T
    return bool(((rows <= columns).all() or (rows >= columns).all()) and (rows != columns).any())


def two_mode_draft(sides: tuple[Sequence[str], Sequence[str]], modes: tuple[str, str], links: Ints) -> Draft:
    """`links` hold a position in each side. Names that both sides use get their mode in front."""
    if not set(sides[0]).isdisjoint(sides[1]):
        sides = [f"{modes[0]} {name}" for name in sides[0]], [f"{modes[1]} {name}" for name in sides[1]]
    mode = pd.Series(np.repeat(np.array(modes, object), list(map(len, sides))), dtype=object)
    links = links.reshape(-1, 2) + np.array([0, len(sides[0])])
    return Draft([*sides[0], *sides[1]], links, attributes=pd.DataFrame({"mode": mode}))


def numbered_matrix(
    source: Source, shape: Sequence[int], cells: Ints, values: Floats, options: ReadOptions, first: int = 1
) -> Draft:
    """For a matrix whose rows and columns have only numbers, which start at `first`."""
    height, width = shape
    LINKS.check(len(cells), source.name)
    if not np.isfinite(values).all():
        raise source.error(_NOT_FINITE)
    cells, values, notes = cells[values != 0], values[values != 0], list[str]()
    if options.two_mode:
        NODES.check(height + width, source.name)
        rows, columns = (affordable_nodes(source, size, cells[:, k], notes) for k, size in enumerate(shape))
        links = np.column_stack([np.searchsorted(rows, cells[:, 0]), np.searchsorted(columns, cells[:, 1])])
        draft = two_mode_draft((_names(rows + first), _names(columns + first)), ("row", "column"), links)
        draft.link_data = {"weight": values}
    elif height == width:
        kept = affordable_nodes(source, height, cells, notes)
        draft = matrix_draft(_names(kept + first), np.searchsorted(kept, cells), values, options.directed)
        draft.diagonal = diagonal_of(cells, values, len(kept))
    else:
        problem = f"the matrix is {height:,} by {width:,}; an adjacency matrix must be square"
        remedy = "set the two-mode option if its rows and columns are two kinds of node"
        raise source.unclear(f"{problem}, so {remedy}", Reading(AS_TWO_MODE.title, {"two_mode": True}))
    draft.notes += notes
    return draft


def diagonal_of(cells: Ints, values: Floats, size: int) -> Floats:
    on_it = values[cells[:, 0] == cells[:, 1]]
    return np.r_[on_it, np.zeros(max(size - len(on_it), 0))]


def _names(numbers: Ints) -> list[str]:
    return list(map(str, numbers.tolist()))
