"""Networks from other libraries' objects: networkx graphs, adjacency matrices, and lists and tables of links."""

import os
import sys
from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence, Set
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse

from hypviz.core.embedding import Embedding
from hypviz.core.network import Network
from hypviz.io.draft import Draft, built, link_columns
from hypviz.io.frame_columns import with_other_columns
from hypviz.io.judging.evidence import sampled_rows
from hypviz.io.judging.facts import Evidence, Facts
from hypviz.io.judging.not_links import not_links
from hypviz.io.judging.vocabulary import named_ends, paired_columns
from hypviz.io.labels import are_classes
from hypviz.io.matrices import diagonal_of, full_matrix_draft, is_full, matrix_draft, nonzero_cells, numbered_matrix
from hypviz.io.options import ReadOptions, Where
from hypviz.io.readers.shapes import judge
from hypviz.io.readers.table import read_table
from hypviz.io.repeats import Listing
from hypviz.io.source import Source
from hypviz.io.tables.cells import attribute_frame, cell_text
from hypviz.io.tables.letter_case import usual_spellings
from hypviz.io.tables.table import MOST_COLUMNS, NODE_ROWS, Table, tidy_table
from hypviz.io.unlikely import with_doubts_issued
from hypviz.io.where import chosen_values
from hypviz.runtime.arrays import Floats, Ints
from hypviz.runtime.errors import InputError
from hypviz.runtime.limits import LINKS
from hypviz.runtime.words import counted, quoted, some

_SOURCE = Source("network", b"")
_ARRAY = Source("The array", b"")
FRAME = Source("The DataFrame", b"")
_DETECTED = ReadOptions()


def as_network(graph: object, options: ReadOptions = _DETECTED) -> Network:
    if isinstance(graph, Network):
        if options.where:
            raise InputError(f"{graph.name} has no rows left to choose from; choose them as its source is read.")
        return graph
    networkx = sys.modules.get("networkx")  # Whoever has a graph has imported it already.
    if networkx and isinstance(graph, networkx.Graph):
        # A graph cannot have been misread, so any doubt about it stays a note and is no warning.
        return replace(built(_SOURCE, _from_networkx(graph), options, []), name=str(graph.name or "network"))
    return with_doubts_issued(built(_SOURCE, draft_of(graph, options), options, []))


def draft_of(graph: object, options: ReadOptions) -> Draft:
    """Return what a matrix, a DataFrame or a list of links holds."""
    if sparse.issparse(graph):
        return _from_matrix(graph, options)
    if isinstance(graph, pd.DataFrame):
        return _from_frame(graph, options)
    if isinstance(graph, np.ndarray):
        return _from_array(np.asarray(graph), options)
    if isinstance(graph, Sequence | Set | Iterator) and not isinstance(graph, str | bytes):
        return _from_list(list(graph), options)
    remedy = ""
    if isinstance(graph, str | os.PathLike):
        remedy = "; open a file with hypviz.read, or an example with hypviz.example"
    elif isinstance(graph, Embedding):
        remedy = "; give its .network"
    kinds = "a Network, a networkx graph, a matrix or a list of links"
    raise InputError(f"Expected {kinds}, not {type(graph).__name__}{remedy}.")


def _from_list(rows: list[Any], options: ReadOptions) -> Draft:
    """As many lists as each is long may be an adjacency matrix."""
    is_square = rows and all(isinstance(row, list) and len(row) == len(rows) for row in rows)
    if is_square and all(isinstance(cell, int | float) for row in rows for cell in row):
        return _from_array(np.array(rows), options)
    return _from_pairs(rows)


def _from_pairs(links: Sequence[Any]) -> Draft:
    """A third item after a link's two ends is its weight, or a dictionary of its data."""
    for number, link in enumerate(links):
        if not isinstance(link, tuple | list | np.ndarray) or len(link) not in (2, 3):
            raise InputError(f"A link must be a pair of nodes, and link {number} is {quoted(link)}.")
    draft = _from_ends(link[:2] for link in links)
    if any(len(link) > 2 for link in links):
        thirds: list[Any] = [link[2] if len(link) > 2 else {} for link in links]
        draft.link_data = link_columns([third if isinstance(third, Mapping) else {"weight": third} for third in thirds])
    return draft


def _from_ends(links: Iterable[Sequence[Any]]) -> Draft:
    position: dict[Any, int] = {}
    pairs = [[position.setdefault(_node_key(end, k), len(position)) for end in link] for k, link in enumerate(links)]
    return Draft(list(position), np.array(pairs, np.int64).reshape(-1, 2), listing=Listing())


def _node_key(end: Any, link: int) -> Any:
    """A column with weights beside it turns whole numbers into floats."""
    end = end.item() if isinstance(end, np.generic) else end
    if _is_no_node(end):
        raise InputError(f"Link {link} has {quoted(end)} at one end, which is no node; mend or remove it.")
    return int(end) if isinstance(end, float) and end.is_integer() else end


def _is_no_node(end: Any) -> bool:
    return not isinstance(end, Hashable) or (not isinstance(end, tuple) and pd.isna(end))


def _from_array(array: np.ndarray, options: ReadOptions) -> Draft:
    if array.ndim != 2:
        raise InputError(f"An array must be a square matrix or a row for each link, not {_shape(array)}.")
    rows, columns = array.shape
    if array.dtype.kind in "biuf" and (options.two_mode or _is_adjacency(array)):
        return _from_matrix(array, options)
    is_transposed = rows == 2 and columns > 3
    if is_transposed or columns == 2 or (columns == 3 and rows != 2):
        links = array.T if is_transposed else array
        LINKS.check(len(links), _ARRAY.name)
        return _from_pairs(links.tolist())
    problem = "may be two links with weights, or three without" if rows == 2 else "is neither square nor of links"
    raise InputError(f"An array of {_shape(array)} {problem}; give two columns, with a row for each link.")


def _is_adjacency(array: np.ndarray) -> bool:
    """Any square one is, unless it is so small that it may be two or three links and has something on its diagonal."""
    rows, columns = array.shape
    return bool(rows == columns and (rows > 3 or not array.diagonal().any()))


def _from_frame(table: pd.DataFrame, options: ReadOptions) -> Draft:
    """An adjacency matrix has the same names for rows and columns. In a table of links, the header tells the ends.

    Both keep their nodes' types. Any other table is read as a file would be, and its nodes are text.
    """
    if isinstance(table.index, pd.MultiIndex) and named_ends(list(map(str, table.index.names))):
        table = table.reset_index(allow_duplicates=True)
    names = tuple(map(str, table.columns))
    if all(kind.kind in "biuf" for kind in table.dtypes) and table.index.equals(table.columns):
        is_plain = all(isinstance(kind, np.dtype) for kind in table.dtypes) and table.dtypes.nunique() == 1
        cells = table.to_numpy() if is_plain else table.to_numpy(np.float64, na_value=np.nan)
        if _is_adjacency(cells) and table.index.is_unique and not options.two_mode:
            return _from_matrix(cells, options, tuple(table.index))
    ends = _frame_ends(names, options)
    is_of_counts = _has_row_names(table) and all(kind.kind in "biuf" for kind in table.dtypes) and len(names) > 2
    if ends is None or options.two_mode or options.format or (is_of_counts and not named_ends(names)):
        return _as_a_file(table, options)
    if options.columns is None and not named_ends(names) and _is_in_doubt(table):
        return _as_a_file(table, options)
    notes: list[str] = []
    if options.where:
        table = table[
            chosen_values(FRAME, _columns_by_name_or_number(table, options.where), options.where, "row", notes)
        ]
    draft = _from_ends(zip(*(table.iloc[:, end].tolist() for end in ends), strict=True))
    if not options.keep_case and (usual := usual_spellings(draft.nodes, np.bincount(draft.links.ravel()), notes)):
        spelt = [usual.get(node, node) for node in draft.nodes]
        draft = _from_ends((spelt[first], spelt[second]) for first, second in draft.links.tolist())
    return with_other_columns(replace(draft, notes=notes, are_rows_chosen=True, is_table=True), table, ends, options)


def _columns_by_name_or_number(table: pd.DataFrame, where: Where) -> dict[str, Any]:
    """Return the columns under their names, and under their numbers from 1 where the option uses those."""
    places = {str(k + 1): k for k in range(table.shape[1]) if str(k + 1) in map(str, where)}
    places |= {str(name): k for k, name in enumerate(table.columns)}
    return {name: table.iloc[:, k].to_numpy(object, na_value=None) for name, k in places.items()}


def _has_row_names(table: pd.DataFrame) -> bool:
    """As a crosstab has, whose rows may be numbered."""
    return table.index.inferred_type == "string" or (table.index.nlevels == 1 and table.columns.name is not None)


def _frame_ends(names: tuple[str, ...], options: ReadOptions) -> tuple[int, int] | None:
    if options.columns is None:
        return named_ends(names) or next(iter(paired_columns(names)), (0, 1) if len(names) == 2 else None)
    if all(column in names for column in options.columns):
        return names.index(str(options.columns[0])), names.index(str(options.columns[1]))
    return None


def _is_in_doubt(table: pd.DataFrame) -> bool:
    """Tell whether a file of these rows would be refused as not of links, or be read with a warning."""
    if table.empty:
        return False
    sample = replace(_as_text(table.iloc[sampled_rows(len(table)), :MOST_COLUMNS]), is_sample=len(table) > NODE_ROWS)
    try:
        shape, finding = judge(Facts(sample, _DETECTED))
    except InputError:
        return False
    return finding.evidence < Evidence.CLEAR or shape.detect is not_links


def _as_a_file(table: pd.DataFrame, options: ReadOptions) -> Draft:
    if len(table.columns) < 2 or table.empty:
        raise InputError(f"A table of links needs rows and two columns, and this has {some(list(table)) or 'none'}.")
    if _has_row_names(table):
        table = table.reset_index(names=table.index.name or "", allow_duplicates=True)
    return read_table(_as_text(table), options)


def _as_text(table: pd.DataFrame) -> Table:
    header = [] if table.columns.equals(pd.RangeIndex(table.shape[1])) else [table.columns]
    rows = (list(map(cell_text, row)) for row in [*header, *table.to_numpy(object, na_value=None)])
    return tidy_table(FRAME, enumerate(rows, 1), has_header=bool(header))


def _from_networkx(graph: Any) -> Draft:
    position = {node: i for i, node in enumerate(graph)}
    attributes = attribute_frame([data for _, data in graph.nodes(data=True)])
    labels = [str(data.get("label", node)) for node, data in graph.nodes(data=True)]
    links = np.array([(position[a], position[b]) for a, b in graph.edges()], np.int64)
    link_data = link_columns([data for *_, data in graph.edges(data=True)])
    return Draft(
        list(graph), links, graph.is_directed(), None if are_classes(labels) else labels, attributes, link_data
    )


def _from_matrix(matrix: Any, options: ReadOptions, names: Sequence[Hashable] = ()) -> Draft:
    if matrix.ndim != 2 or (matrix.shape[0] != matrix.shape[1] and not options.two_mode):
        raise InputError(f"An adjacency matrix must be square, not {_shape(matrix)}.")
    nodes = names or range(matrix.shape[0])
    if not sparse.issparse(matrix) and not options.two_mode and is_full(matrix):
        return full_matrix_draft(_ARRAY, nodes, matrix, options.directed)
    cells, values = _sparse_cells(matrix) if sparse.issparse(matrix) else nonzero_cells(_ARRAY, matrix)
    if not np.isfinite(values).all():
        raise InputError("The adjacency matrix holds NaN or infinity; put 0 where there is no link.")
    if options.two_mode:
        return numbered_matrix(_SOURCE, matrix.shape, cells, values, options, first=0)
    draft = matrix_draft(nodes, cells, values, options.directed)
    draft.diagonal = None if sparse.issparse(matrix) else diagonal_of(cells, values, matrix.shape[0])
    return draft


def _sparse_cells(matrix: Any) -> tuple[Ints, Floats]:
    listed = sparse.coo_array(matrix, copy=True)
    listed.sum_duplicates()
    listed.eliminate_zeros()
    return np.column_stack([listed.row, listed.col]), listed.data.real.astype(float)


def _shape(array: Any) -> str:
    """Such as `3 by 4`."""
    if array.ndim < 2:
        return f"a row of {counted(array.shape[0], 'value')}" if array.ndim else "a single value"
    return " by ".join(f"{side:,}" for side in array.shape)
