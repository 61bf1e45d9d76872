"""From a file, a DataFrame or an array to one kind of table of observations."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import sparse

from hypviz.building.observations.cells import find_body, typed_frame, without_total
from hypviz.io.decode import decode
from hypviz.io.foreign import refuse_foreign_bytes
from hypviz.io.formats import binary_format, detect_format
from hypviz.io.parts import is_zip
from hypviz.io.readers.arrays import _array
from hypviz.io.source import Source
from hypviz.io.tables.parquet import is_parquet, read_parquet
from hypviz.io.tables.splitting import split_table
from hypviz.io.tables.workbook import read_sheets
from hypviz.runtime.errors import InputError
from hypviz.runtime.words import described


class Observations(NamedTuple):
    """A table with a row for each observation."""

    frame: pd.DataFrame  # Its index names the rows, unless a column does.
    name: str  # For messages.
    title: str  # For the network.
    notes: list[str]


def load(given: object, most_rows: int | None = None) -> Observations:
    """Load a Source, a DataFrame or an array."""
    notes: list[str] = []
    if isinstance(given, Source):
        return Observations(_file_frame(given, notes), given.name, given.title, notes)
    if isinstance(given, pd.DataFrame):
        return Observations(given, "The DataFrame", "observations", notes)
    return Observations(_array_frame(given, "The array"), "The array", "observations", notes)


def _array_frame(given: object, name: str) -> pd.DataFrame:
    array = given.toarray() if isinstance(given, sparse.sparray | sparse.spmatrix) else np.asarray(given)
    if array.ndim != 2:
        raise InputError(f"{name}: observations need two dimensions, a row for each, not {described(array.ndim)}.")
    return pd.DataFrame(array, columns=[""] * array.shape[1])


def _file_frame(source: Source, notes: list[str]) -> pd.DataFrame:
    if binary_format(source) == "npy":
        return _array_frame(_array(source, source.data), source.name)
    if is_parquet(source):
        table = read_parquet(source)
    elif is_zip(source):
        table = next(iter(read_sheets(source).values()))
    else:
        refuse_foreign_bytes(source)
        text = decode(source, None, notes)
        if detect_format(source, text):
            raise source.error("this is a network, and not a table of observations")
        table = split_table(source, text)
    frame = typed_frame(without_total(find_body(table, notes), notes), notes)
    return frame.set_axis(pd.RangeIndex(1, len(frame) + 1))
