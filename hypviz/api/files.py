"""`hypviz.read` and `hypviz.load`."""

from collections.abc import Sequence

import pandas as pd

from hypviz.api.layout import Layout, as_layout
from hypviz.io.coordinates import carried_coordinates, frame_coordinates, read_coordinates
from hypviz.io.objects import as_network
from hypviz.io.options import ReadOptions
from hypviz.io.reading import read_network
from hypviz.io.source import FileLike, open_source
from hypviz.io.tables.splitting import OUR_COORDINATES
from hypviz.io.workspace import is_workspace, read_workspace
from hypviz.network import Network
from hypviz.runtime.errors import InputError

_NO_LINKS = "a table of coordinates has no links; give the network that it belongs to as well"


def read(
    path: FileLike,
    nodes: FileLike | None = None,
    *,
    format: str | None = None,
    delimiter: str | None = None,
    header: bool | None = None,
    columns: Sequence[str | int] | None = None,
    encoding: str | None = None,
    directed: bool | None = None,
) -> Network:
    """Read a network from a path or an open file. `network.notes` says what was detected.

    Args:
        path: An edge list or table, an adjacency matrix, GML, GraphML, GEXF, Pajek, Matrix Market,
            SIF or node-link JSON, plain or compressed.
        nodes: A table of node metadata, joined by id or by label.
        format: "edgelist", "matrix", "gml", "graphml", "gexf", "pajek", "mtx", "sif" or "json".
        delimiter: One character, or "tab" or "whitespace".
        header: Whether a table's first row names its columns.
        columns: The two columns with the ends of the links, by name or by number counted from 1.
        encoding: Such as "utf-8" or "cp1252".
        directed: An edge list is undirected unless the file or this says otherwise.

    Whatever is left as None is detected.
    """
    return read_network(path, nodes, ReadOptions(format, delimiter, header, columns, encoding, directed))


def load(path: FileLike | pd.DataFrame, network: object = None) -> Layout:
    """Open a saved layout.

    Args:
        path: A `.hypviz` workspace, which comes back exactly as it was saved; a network whose nodes
            have `r` and `theta`, such as our GraphML; or a table of node, r and theta, which
            may be a DataFrame.
        network: The network that such a table belongs to.

    Coordinates other than a workspace's are scored with the free loss.
    """
    if isinstance(path, pd.DataFrame):
        if network is None:
            raise InputError(f"The DataFrame: {_NO_LINKS}.")
        return as_layout(frame_coordinates(path, as_network(network)))
    source = open_source(path)
    if is_workspace(source):
        return as_layout(*read_workspace(source))
    if network is not None and source.suffix not in (".graphml", ".gexf", ".gml"):
        return as_layout(read_coordinates(source, as_network(network)))
    if source.data.startswith(OUR_COORDINATES):
        raise source.error(_NO_LINKS)
    return as_layout(carried_coordinates(read(source)))
