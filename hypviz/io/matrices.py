"""From a matrix's non-zero cells to links, for every format and object that is a matrix."""

from collections.abc import Sequence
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

AS_TWO_MODE = Reading("Rows and columns are two kinds of node", {"format": "matrix", "two_mode": True})
_ROUNDING = 1e-6  # of the largest cell. Two cells that differ by less are the same.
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
    size = max(len(nodes), 1)
    matrix = sparse.csr_array((values, cells.reshape(-1, 2).T), shape=(size, size))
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
        raise source.error("the matrix holds NaN or infinity; put 0 where there is no link")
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
