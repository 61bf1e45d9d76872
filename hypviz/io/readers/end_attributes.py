"""From the columns that describe each link's two ends to one value for each node."""

from collections.abc import Mapping

import numpy as np
import pandas as pd

from hypviz.io.judging.end_columns import EndColumns
from hypviz.io.tables.cells import is_missing
from hypviz.io.tables.ends import BLANK
from hypviz.io.tables.numbers import typed_column
from hypviz.io.tables.rows import Cells
from hypviz.runtime.arrays import Ints
from hypviz.runtime.words import counted, quoted


def end_attributes(
    described: Mapping[EndColumns, Cells],
    pairs: Ints,
    size: int,
    headers: list[str],
    notes: list[str],
    mark: str | None = ".",
) -> pd.DataFrame:
    """Make a table of attributes for `size` nodes, and add to `notes` where each came from.

    Each of the `described` cells has a row for each of `pairs`, so any choice of rows, such as a period's, will do.
    """
    attributes: dict[str, pd.Series] = {}
    for columns, cells in described.items():
        texts, varying = commonest_values(cells, pairs, size)
        values = typed_column(columns.name, texts, notes, mark)
        both = " and ".join(quoted(headers[column]) for column in dict.fromkeys([columns.first, columns.second]))
        if coded := next((name for name, other in attributes.items() if _numbers_the_classes(values, other)), None):
            notes.append(f"Left out {both}, which only number the nodes' {quoted(coded)}.")
            continue
        attributes[columns.name] = values
        varies = f" It varies for {counted(varying, 'node')}, where the commonest value was taken." if varying else ""
        notes.append(f"Took {both} as the nodes' {quoted(columns.name)}.{varies}")
    return pd.DataFrame(attributes, index=range(size))


def commonest_values(cells: Cells, pairs: Ints, size: int) -> tuple[list[str], int]:
    """Return each node's commonest text, or "" if it has none, and the number of nodes that have several.

    Of equally common texts, the one in the latest row is taken. A word such as `NA` yields to any other.
    """
    known = (pairs != BLANK) & cells.each(bool, bool)
    keys = pairs[known].astype(np.int64) * len(cells.texts) + cells.codes[known]
    numbers, keys = pd.factorize(keys[::-1])
    nodes, codes = np.divmod(keys, len(cells.texts))
    is_value = ~np.array(list(map(is_missing, cells.texts)))[codes]
    order = np.argsort(-np.bincount(numbers) * is_value, kind="stable")
    described, best = np.unique(nodes[order], return_index=True)
    texts = np.full(size, "", object)
    texts[described] = np.array(cells.texts, object)[codes[order[best]]]
    return texts.tolist(), int((np.bincount(nodes[is_value]) > 1).sum())


def _numbers_the_classes(codes: pd.Series, classes: pd.Series) -> bool:
    """Tell whether whole numbers stand one to one for the classes in a column of text."""
    if codes.dtype.kind != "i" or classes.dtype != object or 2 * classes.nunique() > len(classes):
        return False
    return len(pd.concat([codes, classes], axis=1).dropna().drop_duplicates()) == codes.nunique() == classes.nunique()
