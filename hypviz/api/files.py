"""`hypviz.read` and `hypviz.load`."""

from collections.abc import Mapping, Sequence

import pandas as pd

from hypviz.api.layout import Layout, as_layout
from hypviz.api.timeline import Timeline, as_timeline
from hypviz.core.network import Network
from hypviz.io.coordinates import carried_coordinates, frame_coordinates, read_coordinates
from hypviz.io.objects import as_network
from hypviz.io.options import ReadOptions
from hypviz.io.reading import finished, read_network
from hypviz.io.source import FileLike, Source, is_file, open_source
from hypviz.io.tables.splitting import OUR_COORDINATES
from hypviz.io.timeline_workspace import is_timeline_workspace, read_timeline_workspace
from hypviz.io.unlikely import with_doubts_issued
from hypviz.io.workspace import is_workspace, read_workspace
from hypviz.runtime.errors import InputError

_NO_LINKS = "a table of coordinates has no links; give the network that it belongs to as well"


def read(
    path: object,
    nodes: FileLike | None = None,
    *,
    format: str | None = None,
    delimiter: str | None = None,
    header: bool | None = None,
    columns: Sequence[str | int] | None = None,
    encoding: str | None = None,
    directed: bool | None = None,
    weight: str | int | bool | None = None,
    label: str | None = None,
    sheet: str | int | None = None,
    two_mode: bool | None = None,
    min_weight: float | None = None,
    backbone: float | None = None,
    where: Mapping[str | int, object] | None = None,
    keep_case: bool = False,
) -> Network:
    """Read a network. Whatever is left as None is detected, and `network.notes` says what was.

    Where the evidence is weak, a note starts "Check this", and is also issued as a `RuntimeWarning`.

    Parameters
    ----------
    path : object
        A path or an open file: a table (text, Excel or Parquet), GML, GraphML, GEXF, Pajek, Matrix Market, SIF, JSON,
        DOT, Newick, .npy, .npz or .mat; plain, compressed or in a zip. Or a networkx graph, a matrix, a DataFrame or a
        list of links.
    nodes : path or file, optional
        A table of node metadata, joined by id or by label.
    format : str, optional
        A table's shape: "edgelist", "matrix", "neighbours" or "transposed". Or "gml", "graphml", "gexf", "pajek",
        "mtx", "sif", "json", "dot", "newick", "npy", "npz" or "mat".
    delimiter : str, optional
        One character, or "tab" or "whitespace".
    header : bool, optional
        Whether a table's first row names its columns.
    columns : sequence of str or int, optional
        The two columns with the ends of the links, by name or by number counted from 1.
    encoding : str, optional
        Such as "utf-8" or "cp1252".
    directed : bool, optional
        An edge list is undirected unless it says otherwise, or gives a pair's two directions different weights.
    weight : str or int or bool, optional
        The column or link attribute that holds the weights. Without one, a link weighs the number of times that it
        is listed. False gives no weights at all.
    label : str, optional
        The node attribute, or column of the node table, to call the nodes by.
    sheet : str or int, optional
        The sheet of a workbook, the file in a zip, or the array in an .npz or .mat, by name or number.
    two_mode : bool, optional
        Whether the two ends, or a matrix's rows and columns, are two kinds of node even where named alike.
    min_weight : float, optional
        Keep only the links of at least this weight, as `Network.filter` does.
    backbone : float, optional
        Keep only the backbone at this alpha, as `Network.backbone` does.
    where : dict, optional
        Keep only the rows that have, in each of these columns, its value or one of its list of values, such as
        `{"Trade Flow": "Export", "Year": [2020, 2021]}`. In a graph, or a file of one, it names the links' attributes.
    keep_case : bool, default False
        Keep apart a table's e-mail addresses, and names of several words, that differ only in letter case. Other
        names always are.

    Returns
    -------
    Network
        The network, with every component.

    Raises
    ------
    InputError
        If it cannot be read, or can be read in more than one way. The message names the option to set.

    Examples
    --------
    >>> import io
    >>> read(io.StringIO("year,from,to,count\\n2020,ann,bob,3\\n2021,bob,cy,5")).weights
    array([3., 5.])
    """
    layout = format, delimiter, header, columns, encoding, directed
    options = ReadOptions(*layout, weight, label, sheet, two_mode, min_weight, backbone, where, keep_case)
    if is_file(path):
        return with_doubts_issued(read_network(path, nodes, options))
    return finished(as_network(path, options), nodes, options)


def load(path: FileLike | pd.DataFrame, network: object = None) -> Layout | Timeline:
    """Open a saved layout or timeline. Coordinates other than a workspace's are scored with the free loss.

    Parameters
    ----------
    path : path or file or DataFrame
        A `.hypviz` workspace, which comes back exactly as it was saved; a network whose nodes have `r` and `theta`,
        such as our GraphML; or a table of node, r and theta, which may be a DataFrame.
    network : object, optional
        The network that such a table belongs to, in any form that `embed` takes.

    Returns
    -------
    Layout or Timeline
        The layout, or the timeline if the workspace holds one.

    Raises
    ------
    InputError
        If the file cannot be read, has no coordinates, or is a table and `network` is not given.

    Examples
    --------
    >>> import hypviz
    >>> layout = hypviz.embed(hypviz.example("karate"))
    >>> again = hypviz.load(layout.to_frame(), layout.source)
    >>> bool((again.r == layout.r).all())
    True
    """
    given = path if isinstance(path, pd.DataFrame) else open_source(path)
    if isinstance(given, Source) and is_timeline_workspace(given):
        return as_timeline(read_timeline_workspace(given)[0])
    return load_layout(given, network)


def load_layout(path: FileLike | pd.DataFrame, network: object = None) -> Layout:
    """Open a saved layout as `load` does, but refuse a timeline."""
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
