"""Parquet files as tables, by pyarrow, which is an extra."""

import io
from collections.abc import Iterator
from typing import Any

from hypviz.io.source import Source
from hypviz.io.tables.cells import cell_text
from hypviz.io.tables.table import Table, tidy_table
from hypviz.runtime.errors import InputError
from hypviz.runtime.limits import BYTES, LINKS

_BATCH_ROWS = 2_000  # Few, because one repeated text is unpacked once for each row.


def is_parquet(source: Source) -> bool:
    return source.data.startswith(b"PAR1") and (source.data.endswith(b"PAR1") or source.suffix == ".parquet")


def read_parquet(source: Source) -> Table:
    try:
        from pyarrow import parquet
    except ImportError:
        raise source.error("Parquet needs pyarrow; install hypviz[parquet], or save the table as CSV") from None
    try:
        file = parquet.ParquetFile(io.BytesIO(source.data))
        LINKS.check(file.metadata.num_rows, source.name)
        groups = map(file.metadata.row_group, range(file.metadata.num_row_groups))
        BYTES.check(sum(group.total_byte_size for group in groups), f"{source.name}, unpacked,")
        return tidy_table(source, enumerate(_rows(source, file), 1), has_header=True)
    except InputError:
        raise
    except Exception:  # pyarrow has many kinds of error for a damaged file.
        raise source.error("the Parquet file is damaged; save it again, or as CSV") from None


def _rows(source: Source, file: Any) -> Iterator[list[str]]:
    names = [name for name in file.schema_arrow.names if not name.startswith("__index_level_")]
    yield list(names)
    size = 0
    for batch in file.iter_batches(_BATCH_ROWS, columns=names):
        size += batch.nbytes
        BYTES.check(size, f"{source.name}, unpacked,")
        yield from map(list, zip(*(map(cell_text, column.to_pylist()) for column in batch.columns), strict=True))
