"""From a file in any of the formats of records to a table with a row for each record."""

import re
from collections.abc import Iterator
from functools import partial
from itertools import islice

import pandas as pd

from hypviz.building.records import bibtex, json_records
from hypviz.building.records.columns import is_bibliographic, is_needed
from hypviz.building.records.tagged import Record, tagged_format, tagged_records
from hypviz.building.tables import files_in, load_table
from hypviz.building.text_tables import top_text, utf8_data
from hypviz.io.foreign import refuse_foreign_bytes, refuse_foreign_text
from hypviz.io.parts import is_zip
from hypviz.io.source import Source
from hypviz.io.tables.parquet import is_parquet
from hypviz.runtime.limits import LINKS
from hypviz.runtime.threads import checkpoint
from hypviz.runtime.words import counted, quoted, some

_SIGNED_WITHIN = 20_000  # characters from the start of a file
_RECORDS_PER_CHECK = 1_000
_MOST_FIELDS = 500  # Each takes a value for every record.
_LEAST_SHARED = 0.5  # of their columns, for two files to be parts of one export
_LINES_SAMPLED = 300


def load_records(
    source: Source | pd.DataFrame, notes: list[str], column: str | int | None = None, most_rows: int | None = None
) -> pd.DataFrame:
    """Return a row for each record. Of an export, only the columns that linking by `column` needs are kept."""
    if isinstance(source, pd.DataFrame):
        return load_table(source, notes, most_rows=most_rows).reset_index(drop=True)
    files = files_in(source)
    if len(files) == 1:
        return _file_records(files[0], notes, column, most_rows).reset_index(drop=True)
    parts = _parts_of_export(files)
    if others := [file.name for file in files if file not in parts]:
        notes.append(f"Did not use {some(others)}.")
    notes.append(f"Read {counted(len(parts), 'file')} of the archive: {some([file.name for file in parts])}.")
    wanted = parts if most_rows is None else parts[:1]
    return pd.concat([_file_records(file, notes, column, most_rows) for file in wanted], ignore_index=True)


def _parts_of_export(files: list[Source]) -> list[Source]:
    """Return the largest file and those like it. Databases export only so many records at a time."""
    largest = max(files, key=lambda file: len(file.data))
    alike = [file for file in files if file.suffix == largest.suffix]
    headers = [set(_file_records(file, [], None, _LINES_SAMPLED).columns) for file in alike]
    own = headers[alike.index(largest)]
    return [file for file, its in zip(alike, headers, strict=True) if len(own & its) > _LEAST_SHARED * len(own | its)]


def _file_records(source: Source, notes: list[str], column: str | int | None, most_rows: int | None) -> pd.DataFrame:
    needed = partial(is_needed, column=column)
    if not (is_zip(source) or is_parquet(source)):
        refuse_foreign_bytes(source)
        source = Source(source.name, utf8_data(source, notes))
        top = top_text(source.data)[:_SIGNED_WITHIN]
        if json_records.SIGNATURE.match(top):
            return _frame(source, json_records.json_records(source, source.data, needed), most_rows)
        if form := tagged_format(top):
            return _frame(source, tagged_records(source.data, form, needed), most_rows)
        if source.suffix == ".bib" or bibtex.SIGNATURE.search(top):
            return _frame(source, bibtex.bibtex_records(source, source.data, needed, notes), most_rows)
        refuse_foreign_text(source, top)
        if _is_bare_lists(top):
            notes.append(f"The file has no header, so each line is one record, with its list in {quoted('items')}.")
            return _frame(source, _lines(source.data), most_rows)
    return load_table(
        source,
        notes,
        keep=lambda headers: list(filter(needed, headers)) if is_bibliographic(headers) else headers,
        most_rows=most_rows,
    )


def _frame(source: Source, records: Iterator[Record], most_rows: int | None) -> pd.DataFrame:
    rows: list[Record] = []
    for record in islice(records, most_rows):
        rows.append(record)
        if not len(rows) % _RECORDS_PER_CHECK:
            LINKS.check(len(rows), source.name)
            checkpoint()
    if not rows:
        raise source.error("the file holds no records")
    names = list(dict.fromkeys(name for row in rows for name in row))[:_MOST_FIELDS]
    columns = {name: pd.Series([row.get(name) for row in rows], dtype=object) for name in names}
    return pd.DataFrame(columns, index=range(len(rows)))


def _is_bare_lists(top: str) -> bool:
    """Tell whether each line is a list, as in files of baskets: lengths vary, and the first line's items recur."""
    lines = [line.strip(",;|\t ") for line in top.split("\n")[:_LINES_SAMPLED] if line.strip()]
    if len(lines) < 3 or '"' in top or lines[0].startswith(("#", "%")):
        return False
    sign = max(";|\t,", key=lambda sign: sum(sign in line for line in lines))
    first, *rest = ([item.strip() for item in line.split(sign)] for line in lines)
    later = {item for items in rest if items != first for item in items}
    return len(set(map(len, rest))) > 1 and all(first) and 2 * len(later.intersection(first)) >= len(first)


def _lines(data: bytes) -> Iterator[Record]:
    return ({"items": line[0].decode()} for line in re.finditer(rb"[^\r\n]+", data))
