"""`hypviz.from_records`."""

import pandas as pd

from hypviz.building.records.network import network_from_records
from hypviz.core.network import Network
from hypviz.io.source import FileLike, open_source
from hypviz.io.unlikely import with_doubts_issued


def from_records(
    source: FileLike | pd.DataFrame,
    column: str | int,
    separator: str | None = None,
    counting: str = "fractional",
    most: int | None = None,
) -> Network:
    """Link those who appear together in a list: a paper's authors or keywords, a film's actors, a basket's products.

    Parameters
    ----------
    source : path or file or DataFrame
        A table with a row for each record (text, Excel, Parquet or JSON), RIS, BibTeX, or an export of Scopus, Web of
        Science, Lens, OpenAlex or PubMed; plain, compressed or in a zip.
    column : str or int
        The column that holds the lists, by name or by number counted from 1. The words "authors" and "keywords" find
        theirs in any export.
    separator : str, optional
        What stands between the items of a list. It is detected if left out, and `network.notes` says what it was.
    counting : {"fractional", "full"}, default "fractional"
        A record with n members adds 1/(n − 1) to the weight of each of its pairs, or else 1.
    most : int, optional
        Leave out the records with more members than this. The default is 100.

    Returns
    -------
    Network
        A weighted network. Its attributes are each node's number of `records` and, where the records have dates and
        keywords or titles, its `mean year` and its `terms`, from which a map names its groups.

    Raises
    ------
    InputError
        If the source cannot be read, has no such column, or has no record with two members.

    References
    ----------
    Newman, Phys. Rev. E 64, 016132 (2001).

    Examples
    --------
    >>> papers = pd.DataFrame({"authors": ["Smith, A.; Jones, B.; Lee, C.", "Smith, A.; Lee, C."]})
    >>> network = from_records(papers, "authors")
    >>> network.nodes, network.weights
    (('Smith, A.', 'Jones, B.', 'Lee, C.'), array([0.5, 1.5, 0.5]))
    """
    opened = source if isinstance(source, pd.DataFrame) else open_source(source)
    return with_doubts_issued(network_from_records(opened, column, separator, counting, most))
