"""`hypviz.from_observations`."""

from collections.abc import Sequence

from hypviz.building.observations.network import USUAL_NEIGHBOURS, observations_network
from hypviz.core.network import Network
from hypviz.io.source import is_file, open_source


def from_observations(
    source: object,
    columns: Sequence[str | int] | str | None = None,
    metric: str = "euclidean",
    neighbours: int = USUAL_NEIGHBOURS,
    standardise: bool | None = None,
) -> Network:
    """Build a network from a table of measurements, by linking each row to the rows most like it.

    Parameters
    ----------
    source : object
        A path or an open file (text, Excel, Parquet or .npy, plain or compressed), a DataFrame, or a 2-D array.
        Each row is a node. It is named by a column of ids or names, or by the DataFrame's index.
    columns : sequence of str or int, optional
        The columns to measure: names, numbers counted from 1, or ranges such as "PC1:PC30". Without it they are the
        columns of numbers, but for ids and classes, or else the columns of answers such as yes and no.
        Messages call this the measure option, as the command line does.
    metric : str, default "euclidean"
        Or "cosine", "correlation", "manhattan", or "hamming", which counts the columns in which two rows differ.
    neighbours : int, default 15
        How many of its nearest each row is linked to.
    standardise : bool, optional
        Whether to give each column a mean of 0 and a standard deviation of 1. Without it, that is done only if the
        columns' spreads are far apart.

    Returns
    -------
    Network
        An undirected network. Its attributes are the other columns and then the measured ones, or in a large table
        those that vary most smoothly over the links. Its `notes` say what was measured, filled in and left out.

    Raises
    ------
    InputError
        If the table cannot be read, has nothing to measure or fewer than three rows, or an argument is out of range.

    Examples
    --------
    >>> import pandas as pd
    >>> table = pd.DataFrame({"height": [150, 152, 181, 185], "mass": [50, 53, 80, 84]}, index=list("abcd"))
    >>> network = from_observations(table, neighbours=1)
    >>> network.nodes, network.edges.tolist()
    (('a', 'b', 'c', 'd'), [[0, 1], [2, 3]])
    """
    return observations_network(
        open_source(source) if is_file(source) else source, columns, metric, neighbours, standardise
    )
