"""One period's flows by the lasting groups' ids, from which the browser works out which grew between any two."""

import pandas as pd
from scipy import sparse

from hypviz.core.embedding import Embedding
from hypviz.groups.finding import atlas_of
from hypviz.groups.partition import flow_matrix


def flows_between_groups(embedding: Embedding, directed: bool) -> pd.Series:
    """Return the amount between each two different groups, indexed by their ids."""
    amounts = flow_matrix(embedding.network, atlas_of(embedding).membership(), by_weight=True, signed=True).amounts
    cells = sparse.coo_array(amounts + amounts.T if embedding.network.directed and not directed else amounts)
    kept = cells.row != cells.col if directed else cells.row < cells.col
    pairs = pd.MultiIndex.from_arrays([cells.row[kept], cells.col[kept]], names=["first", "second"])
    return pd.Series(cells.data[kept], pairs, float)
