"""Finding the records that a table holds twice, as when the exports of two searches are joined."""

import re

import numpy as np
import pandas as pd
from scipy import sparse

from hypviz.building.records.columns import columns_for, is_bibliographic, is_filled
from hypviz.runtime.arrays import Flags, inverse_permutation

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
        has_one = (identifier != "").to_numpy()
        repeated |= has_one & _repeats(identifier, title.where(title != "", lists))
        is_identified |= has_one
    dates = [pd.Series(_texts(table[header]), dtype=object) for header in columns_for("year", table.columns)]
    # Of two records that are alike, the one that has an identifier stays.
    order = np.argsort(~is_identified, kind="stable")
    is_alike = _repeats(*(column[order] for column in (title, lists, *dates)))[inverse_permutation(order)]
    return repeated | (is_alike & ~is_identified & (title != "").to_numpy())


def _texts(column: pd.Series) -> list[str]:
    texts = (str(cell).strip().casefold() if is_filled(cell) else "" for cell in column.tolist())
    return ["" if text in ("na", "n/a", "nan", "none") else text for text in texts]


def _repeats(*columns: pd.Series) -> Flags:
    return pd.concat(columns, axis=1, keys=range(len(columns))).duplicated().to_numpy()
