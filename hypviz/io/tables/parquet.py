"""Parquet files as tables, by pyarrow, which is an extra."""

import io
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import count
from typing import Any

from hypviz.io.source import Source
from hypviz.io.tables.cells import cell_text
from hypviz.io.tables.table import Table, tidy_table
from hypviz.runtime.errors import InputError
from hypviz.runtime.limits import BYTES, LINKS
from hypviz.runtime.threads import checkpoint

BATCH_ROWS = 2_000  # Few, because one repeated text is unpacked once for each row.


def is_parquet(source: Source) -> bool:
    return source.data.startswith(b"PAR1") and (source.data.endswith(b"PAR1") or source.suffix == ".parquet")


def read_parquet(source: Source, of_nodes: bool = False) -> Table:
    """Return the file as a table that starts with pandas' index. Mere row numbers are kept only if it is `of_nodes`."""
    with parquet_file(source) as file:
        return tidy_table(source, enumerate(_rows(source, file, of_nodes), 1), has_header=True)


@contextmanager
def parquet_file(source: Source) -> Iterator[Any]:
    """Open a Parquet file that is within the limits. Any damage met while it is open raises InputError."""
    try:
        from pyarrow import parquet
    except ImportError:
        raise source.error("Parquet needs pyarrow; install hypviz[parquet], or save the table as CSV") from None
    try:
        file = parquet.ParquetFile(io.BytesIO(source.data))
        LINKS.check(file.metadata.num_rows, source.name)
        groups = map(file.metadata.row_group, range(file.metadata.num_row_groups))
        BYTES.check(sum(group.total_byte_size for group in groups), f"{source.name}, unpacked,")
        yield file
    except InputError:
        raise
    except Exception:  # pyarrow has many kinds of error for a damaged file.
        raise source.error("the Parquet file is damaged; save it again, or as CSV") from None


def batches_of(source: Source, file: Any, columns: list[str] | None = None) -> Iterator[Any]:
    """Yield an open Parquet file's rows in batches, as long as their unpacked size is within the limit."""
    size = 0
    for batch in file.iter_batches(BATCH_ROWS, columns=columns):
        BYTES.check(size := size + batch.nbytes, f"{source.name}, unpacked,")
        checkpoint()
        yield batch


def _rows(source: Source, file: Any, of_nodes: bool) -> Iterator[list[str]]:
    headers = _headers(file.schema_arrow, of_nodes)
    index = (file.schema_arrow.pandas_metadata or {}).get("index_columns", [])
    # A RangeIndex has no column, only a description.
    ranges = [one for one in index if isinstance(one, dict) and (of_nodes or one["name"] is not None)]
    numbers = [map(str, count(one["start"], one["step"])) for one in ranges]
    yield [*(cell_text(one["name"]) for one in ranges), *headers.values()]
    for batch in batches_of(source, file, list(headers)):
        for row in zip(*(map(cell_text, column.to_pylist()) for column in batch.columns), strict=True):
            yield [*map(next, numbers), *row]


def _headers(schema: Any, of_nodes: bool) -> dict[str, str]:
    """Return the columns to read, the index's first, each with the header that pandas would write in a CSV file."""
    index = [name for name in (schema.pandas_metadata or {}).get("index_columns", []) if name in schema.names]
    unnamed = [name for name in schema.names if name.startswith("__index_level_")]
    headers = {name: name.removeprefix("__index_").strip("_") if name in unnamed else name for name in index + unnamed}
    if len(headers) == len(unnamed) == 1:
        is_row_number = "int" in str(schema.field(unnamed[0]).type) and not of_nodes
        headers = {} if is_row_number else {unnamed[0]: ""}
    return headers | {name: name for name in schema.names if name not in unnamed}
