"""A table's columns as arrays, so that each distinct text is looked at once, however many rows hold it."""

from collections.abc import Callable, Sequence
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from hypviz.io.tables.table import Table
from hypviz.runtime.arrays import Floats, Ints


class Cells(NamedTuple):
    texts: list[str]  # Distinct, in order of appearance.
    codes: Ints  # Positions in `texts`: a row for each row, and a column for each column asked for.

    def each(self, function: Callable[[str], Any], dtype: Any) -> np.ndarray:
        """The function of every cell, in the shape of `codes`."""
        return np.asarray(np.array(list(map(function, self.texts)), dtype)[self.codes])

    def at(self, rows: Ints) -> "Cells":
        """The cells of these rows. Texts that none of them holds stay in `texts`."""
        return Cells(self.texts, self.codes[rows])

    def renamed(self, texts: Sequence[str]) -> "Cells":
        """Texts that become alike are merged."""
        merged = distinct(texts)
        return Cells(merged.texts, merged.codes[self.codes])


def distinct(texts: Sequence[str]) -> Cells:
    codes, found = pd.factorize(np.array(texts, dtype=object))
    return Cells(found.tolist(), codes)


class Rows:
    """The rows below a table's header. `bulk.BulkRows` gives the same for a large file."""

    def __init__(self, body: Table) -> None:
        self._body = body

    def cells(self, *columns: int) -> Cells:
        in_order = [""] * (len(columns) * len(self._body.rows))
        for place, column in enumerate(columns):
            in_order[place :: len(columns)] = self._body.column(column)
        texts, codes = distinct(in_order)
        return Cells(texts, codes.reshape(-1, len(columns)))

    def plain_numbers(self, column: int) -> Floats | None:
        """A quick way to a column's numbers, if there is one."""
        return None

    def line(self, row: int) -> int:
        return self._body.lines[row]
