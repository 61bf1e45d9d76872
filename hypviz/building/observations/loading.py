"""From a file, a DataFrame or an array to one kind of table of observations."""

import io
import math
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
from scipy import sparse

from hypviz.building.observations.text import table_frame, text_frame
from hypviz.building.tables import files_in, load_table
from hypviz.io.decode import decode
from hypviz.io.foreign import refuse_foreign_bytes
from hypviz.io.formats import binary_format, detect_format
from hypviz.io.source import Source
from hypviz.io.tables.parquet import is_parquet
from hypviz.io.tables.table import RULE_ROWS
from hypviz.io.tables.workbook import is_workbook, read_sheets
from hypviz.io.workspace import is_workspace
from hypviz.runtime.errors import InputError
from hypviz.runtime.limits import BYTES, NODES
from hypviz.runtime.words import counted, quoted, some

_MOST_COLUMNS = 100_000  # More than a genome has genes. Each column costs time, however short it is.


class Observations(NamedTuple):
    """A table with a row for each observation."""

    frame: pd.DataFrame  # Its index names the rows, unless a column does. A header may be blank or repeated.
    name: str  # For messages.
    title: str  # For the network.
    notes: list[str]


def load(given: object, top_only: bool = False) -> Observations:
    """Load an unpacked Source, a DataFrame or an array: all of it, or only enough rows to judge its columns by."""
    notes: list[str] = []
    if isinstance(given, Source):
        frame, name, title = _file_frame(given, notes, top_only), given.name, given.title
    elif isinstance(given, pd.DataFrame):
        frame, name, title = given, "The DataFrame", "observations"
    else:
        frame, name, title = _array_frame(given, "The array"), "The array", "observations"
    check_size(frame.shape, name)
    return Observations(frame.iloc[:RULE_ROWS] if top_only else frame, name, title, notes)


def check_size(shape: tuple[int, ...], name: str) -> None:
    """Refuse a table with too many rows, columns or cells."""
    NODES.check(shape[0], name)
    BYTES.check(8 * math.prod(shape), f"{name}, as numbers,")
    if shape[1] > _MOST_COLUMNS:
        raise InputError(f"{name}: it has over {_MOST_COLUMNS:,} columns; keep fewer, or their principal components.")


def _array_frame(given: Any, name: str) -> pd.DataFrame:
    try:
        array = given if sparse.issparse(given) else np.asanyarray(given)
    except (ValueError, TypeError):
        raise InputError(f"{name}: its rows are not all of one length.") from None
    if array.ndim == 0:
        raise InputError(f"Expected a path, an open file, a DataFrame or an array, not {type(given).__name__}.")
    if array.dtype.names and array.ndim == 1 and not any(array.dtype[field].shape for field in array.dtype.names):
        return pd.DataFrame(array.astype(array.dtype.newbyteorder("=")))
    if array.ndim != 2:
        raise InputError(f"{name}: it has {counted(array.ndim, 'dimension')}, and observations need rows and columns.")
    if array.dtype.kind not in "biufOU":
        raise InputError(f"{name}: it holds neither real numbers nor text.")
    check_size(array.shape, name)
    array = array.toarray() if sparse.issparse(array) else array
    kind = {"f": np.dtype(float), "U": np.dtype(object)}.get(array.dtype.kind, array.dtype.newbyteorder("="))
    return pd.DataFrame(array.astype(kind, copy=False), columns=[""] * array.shape[1], copy=False)


def _file_frame(source: Source, notes: list[str], top_only: bool) -> pd.DataFrame:
    if is_workspace(source):
        raise source.error("this is a workspace, and not a table of observations")
    files = {file.name: file for file in files_in(source)}
    source = files[_largest({name: len(file.data) for name, file in files.items()}, "file", notes)]
    if is_parquet(source):
        return load_table(source, notes, most_rows=RULE_ROWS if top_only else None)
    if (binary := binary_format(source)) == "npy":
        return _array_frame(_saved_array(source), source.name)
    if is_workbook(source):
        sheets = read_sheets(source)
        sizes = {name: sum(map(len, sheet.rows)) for name, sheet in sheets.items()}
        frame = table_frame(sheets[_largest(sizes, "sheet", notes)], notes)
    else:
        refuse_foreign_bytes(source)
        if binary or detect_format(source, text := decode(source, None, notes)):
            raise source.error("observations cannot be read from this format; save the table as CSV, Excel or Parquet")
        frame = text_frame(source, text, notes, top_only)
    return frame.set_axis(pd.RangeIndex(1, len(frame) + 1))


def _largest(sizes: dict[str, int], kind: str, notes: list[str]) -> str:
    largest, *others = sorted(sizes, key=lambda name: -sizes[name])
    if others:
        notes.append(f"Took the observations from the largest {kind}, {quoted(largest)}, and not from {some(others)}.")
    return largest


def _saved_array(source: Source) -> np.ndarray:
    try:
        return np.load(io.BytesIO(source.data), allow_pickle=False)
    except Exception:  # The header is a Python literal, which can be wrong in any way.
        raise source.error("the array is damaged, or holds pickled objects; save it again as numbers") from None
