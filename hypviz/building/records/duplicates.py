"""Finding the records that a table holds twice, as when the exports of two searches are joined."""

import re

import numpy as np
import pandas as pd
from scipy import sparse

from hypviz.building.records.columns import columns_for, is_bibliographic, is_filled
from hypviz.runtime.arrays import Flags

_NOT_LETTERS = re.compile(r"[\W_]+")
_RESOLVER = re.compile(r"^https?://(?:dx\.)?doi\.org/")


def repeated_records(table: pd.DataFrame, members: sparse.csr_array) -> Flags:
    """Flag each record that repeats an earlier one.

    Equal lists prove nothing, since two baskets may hold the same. So there must be a title or an identifier.
    """
    titles, identifiers = (columns_for(role, table.columns) for role in ("title", "identifier"))
    if not is_bibliographic(table.columns):
        is_named = bool(titles or identifiers)
        return table.map(str).duplicated().to_numpy() if is_named else np.zeros(len(table), bool)
    title = pd.Series([_NOT_LETTERS.sub("", text) for text in _texts(table[titles[0]])], dtype=object)
    lists = pd.Series([row.tobytes() for row in np.split(members.indices, members.indptr[1:-1])], dtype=object)
    repeated, is_identified = np.zeros((2, len(table)), bool)
    for header in identifiers:
        # An identifier is not enough: the chapters of a book may share its DOI.
        identifier = pd.Series([_RESOLVER.sub("", text) for text in _texts(table[header])], dtype=object)
        repeated |= (identifier != "").to_numpy() & _repeats(identifier, title) & (title != "").to_numpy()
        repeated |= (identifier != "").to_numpy() & _repeats(identifier, lists) & (title == "").to_numpy()
        is_identified |= (identifier != "").to_numpy()
    dates = [pd.Series(_texts(table[header]), dtype=object) for header in columns_for("year", table.columns)]
    return repeated | (~is_identified & (title != "").to_numpy() & _repeats(title, lists, *dates))


def _texts(column: pd.Series) -> list[str]:
    texts = (str(cell).strip().casefold() if is_filled(cell) else "" for cell in column.tolist())
    return ["" if text in ("na", "n/a", "nan", "none") else text for text in texts]


def _repeats(*columns: pd.Series) -> Flags:
    return pd.concat(columns, axis=1, keys=range(len(columns))).duplicated().to_numpy()
