"""From a file in any of the formats of records to a table with a row for each record."""

import re
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice

import pandas as pd

from hypviz.building.records import bibtex, json_records
from hypviz.building.records.columns import is_bibliographic, is_needed
from hypviz.building.records.tagged import Record, tagged_format, tagged_records
from hypviz.building.tables import files_in, load_table
from hypviz.building.text_tables import read_delimited, top_text, utf8_data
from hypviz.io.foreign import refuse_foreign_bytes
from hypviz.io.formats import FORMATS
from hypviz.io.parts import is_zip
from hypviz.io.source import Source
from hypviz.io.tables.cells import distinct_names
from hypviz.io.tables.parquet import is_parquet
from hypviz.runtime.errors import InputError
from hypviz.runtime.limits import LINKS
from hypviz.runtime.threads import checkpoint
from hypviz.runtime.words import counted, some

_SIGNED_WITHIN = 20_000  # characters from the start of a file
_RECORDS_PER_CHECK = 1_000
_MOST_FIELDS = 500  # Each takes a value for every record.
_LEAST_SHARED = 0.5  # of their columns, for two files to be parts of one export
_LINES_SAMPLED = 300
_SAMPLED_BYTES = 1 << 24
_NOT_RECORDS = {suffix for one in FORMATS.values() for suffix in one.suffixes} - {".json"}
_NOT_RECORDS |= {".net", ".adjlist", ".graph", ".metis", ".md"}


def named(source: Source | pd.DataFrame) -> Source:
    """Return what to raise errors from: the file itself, or a stand-in for a DataFrame."""
    return Source("The DataFrame", b"") if isinstance(source, pd.DataFrame) else source


def load_records(
    source: Source | pd.DataFrame, notes: list[str], column: str | int | None = None, most_rows: int | None = None
) -> pd.DataFrame:
    """Return a row for each record. Of an export, only the columns that linking by `column` needs are kept."""
    if isinstance(source, pd.DataFrame):
        return _tidy_frame(named(source), source.iloc[:most_rows])
    files = files_in(source)
    if len(files) == 1:
        return _file_records(files[0], notes, column, most_rows)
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
    headers = list(map(_sampled_headers, alike))
    if not (own := headers[alike.index(largest)]):
        return [largest]
    return [file for file, its in zip(alike, headers, strict=True) if len(own & its) > _LEAST_SHARED * len(own | its)]


def _sampled_headers(source: Source) -> set[str]:
    try:
        return set(_file_records(source, [], None, _LINES_SAMPLED).columns)
    except InputError:
        return set()


def _file_records(source: Source, notes: list[str], column: str | int | None, most_rows: int | None) -> pd.DataFrame:
    if is_parquet(source) or is_zip(source):
        table = load_table(source, notes, most_rows)
    else:
        refuse_foreign_bytes(source)
        data = utf8_data(source if most_rows is None else _head(source), notes)
        table = _text_records(source, data, notes, partial(is_needed, column=column), most_rows)
    return _tidy_frame(source, table)


def _head(source: Source) -> Source:
    """Return the start of a text file, cut between characters of UTF-8 or UTF-16."""
    end = _SAMPLED_BYTES
    while _SAMPLED_BYTES // 2 < end < len(source.data) and source.data[end] >= 0x80:
        end -= 2
    return Source(source.name, source.data[:end])


def _tidy_frame(source: Source, table: pd.DataFrame) -> pd.DataFrame:
    if table.empty:
        raise source.error("there are no records")
    return table.set_axis(distinct_names(map(str, table.columns)), axis=1).reset_index(drop=True)


def _text_records(
    source: Source, data: bytes, notes: list[str], needed: Callable[[str], bool], most_rows: int | None
) -> pd.DataFrame:
    top = top_text(data)[:_SIGNED_WITHIN]
    if json_records.SIGNATURE.match(top):
        return _frame(source, json_records.json_records(source, data, needed), most_rows)
    if form := tagged_format(top):
        return _frame(source, tagged_records(data, form, needed), most_rows)
    if source.suffix == ".bib" or bibtex.SIGNATURE.search(top):
        return _frame(source, bibtex.bibtex_records(source, data, needed, notes), most_rows)
    if top.lstrip().startswith("<") or source.suffix in _NOT_RECORDS:
        raise source.error("this is not a table of records; export those as CSV, RIS or BibTeX")
    if _is_bare_lists(top):
        notes.append("The file has no header, so each line is one record.")
        return _frame(source, _lines(data), most_rows)

    def kept(headers: list[str]) -> list[str]:
        wanted = list(filter(needed, headers)) if is_bibliographic(headers) else headers
        return wanted if most_rows is None else wanted[:_MOST_FIELDS]

    return read_delimited(source, data, notes, kept, most_rows)


def _frame(source: Source, records: Iterator[Record], most_rows: int | None) -> pd.DataFrame:
    rows: list[Record] = []
    try:
        for record in islice(records, most_rows):
            rows.append(record)
            if not len(rows) % _RECORDS_PER_CHECK:
                LINKS.check(len(rows), source.name)
                checkpoint()
    except InputError:
        if most_rows is None or not rows:  # A sample may end in the middle of a record.
            raise
    names = list(dict.fromkeys(name for row in rows for name in row))[:_MOST_FIELDS]
    columns = {name: pd.Series([row.get(name) for row in rows], dtype=object) for name in names}
    return pd.DataFrame(columns, index=range(len(rows)))


def _is_bare_lists(top: str) -> bool:
    """Tell whether each line is a list, as in files of baskets: lengths vary, and the first line's items recur."""
    whole = top if len(top) < _SIGNED_WITHIN else top.rpartition("\n")[0]
    lines = [line.strip(",;|\t ") for line in whole.split("\n")[:_LINES_SAMPLED] if line.strip()]
    if len(lines) < 3 or '"' in top or lines[0].startswith(("#", "%")):
        return False
    sign = max(";|\t," if re.search(r"[^\d\s]", top) else "\t ", key=lambda sign: sum(sign in line for line in lines))
    first, *rest = ([item.strip() for item in line.split(sign)] for line in lines)
    later = {item for items in rest if items != first for item in items}
    return len(set(map(len, rest))) > 1 and all(first) and 2 * len(later.intersection(first)) >= len(first)


def _lines(data: bytes) -> Iterator[Record]:
    return ({"items": line[0].decode()} for line in re.finditer(rb"[^\r\n]+", data))
