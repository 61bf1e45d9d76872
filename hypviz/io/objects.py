"""Networks from other libraries' objects: networkx graphs, adjacency matrices, and lists and tables of links."""

import os
import sys
from collections.abc import Hashable, Iterator, Sequence, Set
from dataclasses import replace
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse

from hypviz.embedding import Embedding
from hypviz.io.draft import matrix_draft
from hypviz.io.tables.cells import attribute_frame
from hypviz.io.tables.header import named_ends, paired_ends
from hypviz.network import Network, build_network
from hypviz.runtime.errors import InputError
from hypviz.runtime.words import quoted, some

_WEIGHTS_IGNORED = "Ignored the links' weights: every link counts the same."


def as_network(graph: object) -> Network:
    if isinstance(graph, Network):
        return graph
    if sparse.issparse(graph):
        return _from_matrix(graph)
    networkx = sys.modules.get("networkx")  # Whoever has a graph has imported it already.
    if networkx and isinstance(graph, networkx.Graph):
        return _from_networkx(graph)
    if isinstance(graph, pd.DataFrame):
        return _from_frame(graph)
    if isinstance(graph, np.ndarray):
        return _from_array(np.asarray(graph))
    if isinstance(graph, Sequence | Set | Iterator) and not isinstance(graph, str | bytes):
        return _from_list(list(graph))
    remedy = ""
    if isinstance(graph, str | os.PathLike):
        remedy = "; open a file with hypviz.read, or an example with hypviz.example"
    elif isinstance(graph, Embedding):
        remedy = "; give its .network"
    kinds = "a Network, a networkx graph, a matrix or a list of links"
    raise InputError(f"Expected {kinds}, not {type(graph).__name__}{remedy}.")


def _from_list(rows: list[Any]) -> Network:
    """As many lists as each is long may be an adjacency matrix."""
    if rows and all(isinstance(row, list) and len(row) == len(rows) for row in rows):
        is_numeric = all(isinstance(cell, int | float) for row in rows for cell in row)
        return _from_array(np.array(rows)) if is_numeric else _from_pairs(rows)
    return _from_pairs(rows)


def _from_pairs(links: Sequence[Any], notes: Sequence[str] = ()) -> Network:
    """A third item after a link's two ends, such as a weight, is ignored."""
    position: dict[Any, int] = {}
    pairs = []
    for number, link in enumerate(links):
        if not isinstance(link, tuple | list | np.ndarray) or len(link) not in (2, 3):
            raise InputError(f"A link must be a pair of nodes, and link {number} is {quoted(link)}.")
        pairs.append([position.setdefault(_node_key(end, number), len(position)) for end in link[:2]])
    if any(len(link) > 2 for link in links):
        notes = [*notes, _WEIGHTS_IGNORED]
    return build_network(list(position), pairs, notes=notes)


def _node_key(end: Any, link: int) -> Any:
    """A column with weights beside it turns whole numbers into floats."""
    end = end.item() if isinstance(end, np.generic) else end
    if not isinstance(end, Hashable) or (not isinstance(end, tuple) and pd.isna(end)):
        raise InputError(f"Link {link} has {quoted(end)} at one end, which is no node; mend or remove it.")
    return int(end) if isinstance(end, float) and end.is_integer() else end


def _from_array(array: np.ndarray) -> Network:
    if array.ndim != 2:
        raise InputError(f"An array must be a square matrix or a row for each link, not of shape {array.shape}.")
    rows, columns = array.shape
    if array.dtype.kind in "biuf" and _is_adjacency(array):
        return _from_matrix(array.astype(float))
    if rows == 2 and columns > 3:
        return _from_pairs(array.T.tolist())
    if columns == 2 or (columns == 3 and rows != 2):
        return _from_pairs(array.tolist())
    problem = "may be two links with weights, or three without" if rows == 2 else "is neither square nor of links"
    raise InputError(f"An array of shape {array.shape} {problem}; give two columns, with a row for each link.")


def _is_adjacency(array: np.ndarray) -> bool:
    """Any square one is, unless it is so small that it may be two or three links and has something on its diagonal."""
    rows, columns = array.shape
    return bool(rows == columns and (rows > 3 or not array.diagonal().any()))


def _from_frame(table: pd.DataFrame) -> Network:
    """An adjacency matrix has the same names for rows and columns. In a table of links, the header tells the ends."""
    names = tuple(map(str, table.columns))
    if all(kind.kind in "biuf" for kind in table.dtypes) and table.index.equals(table.columns):
        cells = table.to_numpy(float, na_value=np.nan)
        if _is_adjacency(cells) and table.index.is_unique:
            return replace(_from_matrix(cells), nodes=tuple(table.index), labels=names)
    ends = named_ends(names) or paired_ends(names) or ((0, 1) if len(names) == 2 else None)
    if ends is None:
        raise InputError(f"Cannot tell which of the columns {some(names, 6)} are the links' ends; give just those two.")
    others = [name for k, name in enumerate(names) if k not in ends]
    notes = [f"Ignored the links' {some(others)}: every link counts the same."] if others else []
    return _from_pairs(list(zip(*(table.iloc[:, end].tolist() for end in ends), strict=True)), notes)


def _from_networkx(graph: Any) -> Network:
    position = {node: i for i, node in enumerate(graph)}
    attributes = attribute_frame([data for _, data in graph.nodes(data=True)])
    labels = [str(data.get("label", node)) for node, data in graph.nodes(data=True)]
    if len(set(labels)) <= len(labels) / 2:  # Classes, as in machine-learning data, not names.
        labels = list(map(str, graph))
    weighted = any(weight is not None for *_, weight in graph.edges(data="weight"))
    return build_network(
        list(graph),
        [(position[a], position[b]) for a, b in graph.edges()],
        directed=graph.is_directed(),
        labels=labels,
        attributes=attributes,
        notes=[_WEIGHTS_IGNORED] * weighted,
        name=str(graph.name or "network"),
    )


def _from_matrix(matrix: Any) -> Network:
    if matrix.ndim != 2 or matrix.shape[0] != matrix.shape[1]:
        raise InputError(f"An adjacency matrix must be square, not of shape {matrix.shape}.")
    cells = sparse.coo_array(matrix, copy=True)
    cells.sum_duplicates()
    if np.isnan(cells.data).any():
        raise InputError("The adjacency matrix holds NaN; put 0 where there is no link.")
    cells.eliminate_zeros()
    draft = matrix_draft([], np.column_stack([cells.row, cells.col]), False, None)
    notes = [_WEIGHTS_IGNORED] * bool((cells.data != 1).any())
    return build_network(range(matrix.shape[0]), draft.links, directed=bool(draft.one_way), notes=notes)
