"""Tables in files that are not plain text: zip archives, workbooks and Parquet."""

import math
from itertools import islice

import pandas as pd

from hypviz.building.text_tables import header_and_body
from hypviz.io.parts import is_zip, zip_names, zipped_files
from hypviz.io.source import Source
from hypviz.io.tables.cells import distinct_names
from hypviz.io.tables.parquet import BATCH_ROWS, batches_of, is_parquet, parquet_file
from hypviz.io.tables.workbook import is_workbook, read_sheets
from hypviz.runtime.errors import InputError
from hypviz.runtime.words import quoted, some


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


def load_table(source: Source, notes: list[str], most_rows: int | None = None) -> pd.DataFrame:
    """Return the table of a Parquet file or a workbook, adding to `notes` what was skipped or chosen."""
    table = _parquet_table(source, most_rows) if is_parquet(source) else _workbook_table(source, notes)
    return table.set_axis(distinct_names(map(str, table.columns)), axis=1).iloc[:most_rows]


def _workbook_table(source: Source, notes: list[str]) -> pd.DataFrame:
    """Return the largest sheet, as text."""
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


def _parquet_table(source: Source, most_rows: int | None) -> pd.DataFrame:
    """Return the table with its own types, so that a column of lists stays one."""
    with parquet_file(source) as file:
        import pyarrow

        batches = islice(batches_of(source, file), None if most_rows is None else math.ceil(most_rows / BATCH_ROWS))
        return pyarrow.Table.from_batches(batches, file.schema_arrow).to_pandas()
