"""Loading a table with named columns as a DataFrame, from text, Excel or Parquet."""

import io
from collections.abc import Callable
from typing import Any

import pandas as pd

from hypviz.building.text_tables import header_and_body, read_delimited
from hypviz.io.foreign import refuse_foreign_bytes
from hypviz.io.parts import is_zip, zip_names, zipped_files
from hypviz.io.source import Source, open_source
from hypviz.io.tables.cells import distinct_names, is_missing
from hypviz.io.tables.parquet import is_parquet
from hypviz.io.tables.workbook import is_workbook, read_sheets
from hypviz.runtime.errors import InputError
from hypviz.runtime.limits import BYTES, LINKS
from hypviz.runtime.threads import checkpoint
from hypviz.runtime.words import quoted, some

Keep = Callable[[list[str]], list[str]]  # From a table's headers to those of the columns that are needed.

_BATCH_ROWS = 2_000  # Few, because one repeated text is unpacked once for each row.
_FRAME = Source("The DataFrame", b"")


def open_table_source(given: Any) -> Source | pd.DataFrame:
    """Return a DataFrame as it is, and a path or an open file as its unpacked bytes."""
    return given if isinstance(given, pd.DataFrame) else open_source(given)


def named(source: Source | pd.DataFrame) -> Source:
    """Return what to raise errors from: the file itself, or a stand-in for a DataFrame."""
    return _FRAME if isinstance(source, pd.DataFrame) else source


def load_table(
    source: Source | pd.DataFrame,
    notes: list[str],
    *,
    typed: bool = False,
    keep: Keep = list,
    most_rows: int | None = None,
) -> pd.DataFrame:
    """Return the table with distinct text headers, adding to `notes` what was skipped or chosen.

    The cells of a text file or workbook are text, and "" where empty. If `typed`, its columns of numbers are numbers
    instead, and missing values are NaN. A DataFrame or Parquet file keeps its types and its index either way.
    """
    if isinstance(source, pd.DataFrame):
        table = source.set_axis(distinct_names(map(str, source.columns)), axis=1)
    else:
        table = _file_table(_largest_file(source, notes), notes, typed, keep, most_rows)
    if not len(table) or table.columns.empty:
        raise named(source).error("the table has no rows below its header")
    return table[keep(list(table.columns))].iloc[:most_rows]


def files_in(source: Source) -> list[Source]:
    """Return the data files of a zip archive, or else the file itself."""
    if not is_zip(source) or is_workbook(source):
        return [source]
    # Beside a network, BibTeX is only its citation, so it is unpacked only when it is named.
    bibliography = next((name for name in zip_names(source) if name.lower().endswith(".bib")), None)
    try:
        files = zipped_files(source, None)
    except InputError:
        files = zipped_files(source, bibliography)
    if any(is_zip(file) and not is_workbook(file) for file in files.values()):
        raise source.error("this zip archive holds another; unpack it and open the file inside")
    return list(files.values())


def _largest_file(source: Source, notes: list[str]) -> Source:
    largest, *others = sorted(files_in(source), key=lambda file: -len(file.data))
    if others:
        notes.append(f"Read the largest file, {quoted(largest.name)}, and not {some([one.name for one in others])}.")
    return largest


def _file_table(source: Source, notes: list[str], typed: bool, keep: Keep, most_rows: int | None) -> pd.DataFrame:
    if is_parquet(source):
        return _parquet_table(source, most_rows)
    if is_workbook(source):
        table = _workbook_table(source, notes)
        return table.apply(_typed_column) if typed else table
    refuse_foreign_bytes(source)
    return read_delimited(source, notes, typed, keep, most_rows)


def _workbook_table(source: Source, notes: list[str]) -> pd.DataFrame:
    sheets = read_sheets(source)
    largest, *others = sorted(sheets, key=lambda name: -sum(map(len, sheets[name].rows)))
    if others:
        notes.append(f"Read the largest sheet, {quoted(largest)}, and not {some(others)}.")
    rows = sheets[largest].rows
    header, start = header_and_body(rows, notes)
    body = pd.DataFrame(rows[start:], dtype=object)
    width = max(len(header), body.shape[1])
    headers = distinct_names([*header, *[""] * (width - len(header))])
    return body.reindex(columns=range(width)).astype(object).fillna("").set_axis(headers, axis=1)


def _typed_column(cells: pd.Series) -> pd.Series:
    known = cells.mask(cells.map(is_missing))
    numbers = pd.to_numeric(known, errors="coerce")
    is_numeric = numbers.count() == known.count() and not cells.str.match(r"0\d").any()  # 007 is a code.
    return numbers if is_numeric else known


def _parquet_table(source: Source, most_rows: int | None) -> pd.DataFrame:
    try:
        import pyarrow
        from pyarrow import parquet
    except ImportError:
        raise source.error("Parquet needs pyarrow; install hypviz[parquet], or save the table as CSV") from None
    try:
        file = parquet.ParquetFile(io.BytesIO(source.data))
        LINKS.check(file.metadata.num_rows, source.name)
        groups = map(file.metadata.row_group, range(file.metadata.num_row_groups))
        BYTES.check(sum(group.total_byte_size for group in groups), f"{source.name}, unpacked,")
        batches, size = [], 0
        for batch in file.iter_batches(_BATCH_ROWS):
            BYTES.check(size := size + batch.nbytes, f"{source.name}, unpacked,")
            batches.append(batch)
            if most_rows is not None and len(batches) * _BATCH_ROWS >= most_rows:
                break
        table = pyarrow.Table.from_batches(batches, file.schema_arrow).to_pandas()
    except InputError:
        raise
    except Exception:  # pyarrow has many kinds of error for a damaged file.
        raise source.error("the Parquet file is damaged; save it again, or as CSV") from None
    checkpoint()
    return table.set_axis(distinct_names(map(str, table.columns)), axis=1)
