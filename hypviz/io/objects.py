"""Networks from other libraries' objects: networkx graphs and SciPy sparse matrices."""

import os
import sys
from typing import Any

import numpy as np
from scipy import sparse

from hypviz.embedding import Embedding
from hypviz.io.draft import matrix_draft
from hypviz.io.tables.cells import attribute_frame
from hypviz.network import Network, build_network
from hypviz.runtime.errors import InputError

_WEIGHTS_IGNORED = "Ignored the links' weights: every link counts the same."


def as_network(graph: object) -> Network:
    if isinstance(graph, Network):
        return graph
    if sparse.issparse(graph):
        return _from_matrix(graph)
    networkx = sys.modules.get("networkx")  # Whoever has a graph has imported it already.
    if networkx and isinstance(graph, networkx.Graph):
        return _from_networkx(graph)
    remedy = "; open a file with hypviz.read, or an example with hypviz.example" * isinstance(graph, str | os.PathLike)
    remedy += "; give its .network" * isinstance(graph, Embedding)
    raise InputError(
        f"Expected a Network, a networkx graph or a SciPy sparse matrix, not {type(graph).__name__}{remedy}."
    )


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
