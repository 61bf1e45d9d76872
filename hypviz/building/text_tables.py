"""A delimited text file as a DataFrame of text. Its layout is judged on its top, and pandas parses the whole.

The tables of `io` hold every cell of a file at once. Most of an export is abstracts and references, which we drop.
"""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Callable, Sequence
from contextlib import suppress
from itertools import islice
from typing import Any, NamedTuple

import pandas as pd

from hypviz.io.decode import decode
from hypviz.io.source import Source
from hypviz.io.tables.cells import TOTALS, column_key, distinct_names, is_number
from hypviz.runtime.errors import InputError
from hypviz.runtime.limits import LINKS
from hypviz.runtime.threads import checkpoint, spans
from hypviz.runtime.words import counted, quoted

_TOP_BYTES, _TOP_ROWS, _MOST_TITLES = 1 << 20, 200, 10
_LONGEST_SAMPLED_CELL = 1_000  # characters
_PIECE = 1 << 22  # bytes, checked at a time
_CHUNK_ROWS = 5_000
_WIDE = 1_000  # columns
_NO_DELIMITER = "\x1f"  # A sign that text does not hold, so each line is one cell.
_LEAST_REGULAR = 0.8  # The share of rows that a delimiter must split as it does the header.
_PREAMBLE = re.compile(rb'(?:"?sep=."?\r?\n|[ \t]*\r?\n|(?:#[ #]|```)[^\n]*\n)*+')
_QUOTE_IN_MID_CELL = re.compile(r'(?:^|\t)"[^"\t\n]*"[^"\t\n]', re.MULTILINE)
_LIST_IN_CELL = re.compile(r"^[^(;|]+[;|]\s*\w|^\[.+,.+\]$")


class _Layout(NamedTuple):
    delimiter: str
    quoting: Any
    rows: list[list[str]]  # The top of the file, split.


def utf8_data(source: Source, notes: list[str]) -> bytes:
    """Return a text file's bytes as UTF-8. Most already are, and a large file is then never held as text too."""
    with suppress(UnicodeDecodeError):
        if b"\0" not in source.data and b"\x1a" not in source.data[-2:] and b"\r\r" not in source.data[:_TOP_BYTES]:
            decoder = codecs.getincrementaldecoder("utf-8")()
            for start, stop in spans(len(source.data), _PIECE):
                decoder.decode(source.data[start:stop], final=stop == len(source.data))
            data = source.data.replace(codecs.BOM_UTF8, b"")  # Files joined end to end have one at each join.
            return data if b"\n" in data[:_TOP_BYTES] else data.replace(b"\r", b"\n")
    return decode(source, None, notes).encode()


def top_text(data: bytes) -> str:
    """Return the whole lines with which UTF-8 data starts."""
    text = data[:_TOP_BYTES].decode(errors="ignore").replace("\r\n", "\n").replace("\r", "\n")
    return text if len(data) <= _TOP_BYTES else text.rpartition("\n")[0] or text


def read_delimited(
    source: Source, data: bytes, notes: list[str], keep: Callable[[list[str]], list[str]], most_rows: int | None
) -> pd.DataFrame:
    """Return the columns of UTF-8 data that `keep` picks from among the headers."""
    preamble = _PREAMBLE.match(data)[0]  # type: ignore[index]
    data = data[len(preamble) :]
    layout = _layout(top_text(data))
    if not layout.rows:
        raise source.error("the file is empty")
    header, start = header_and_body(layout.rows, notes)
    body = [row for row in layout.rows[start:] if any(row)]
    if not body:
        raise source.error("the table has no rows below its header")
    if all(len(row) == len(header) + 1 for row in body) and any(row[-1] for row in body):
        header = ["", *header]  # R leaves the corner out.
    headers = distinct_names(header)
    kept = {headers.index(name): name for name in keep(headers)}
    # One column more than any row should fill shows the rows that fill it.
    width = max(len(headers), *map(len, body)) + 1
    settings = {"sep": layout.delimiter, "quoting": layout.quoting, "skipinitialspace": True, "header": None}
    settings |= {"names": range(width), "skiprows": start, "nrows": most_rows, "dtype": object, "na_filter": False}
    if most_rows is not None and len(headers) > _WIDE:  # A sample of it need not be checked, and must be quick.
        settings |= {"names": None, "usecols": list(kept)}
    chunks, rows = [], 0
    try:
        for chunk in pd.read_csv(io.BytesIO(data), chunksize=_CHUNK_ROWS, **settings):
            _refuse_long_rows(source, chunk.iloc[:, len(headers) :], rows)
            LINKS.check(rows := rows + len(chunk), source.name)
            chunks.append(chunk[list(kept)])
            checkpoint()
    except InputError:
        raise
    except ValueError as error:  # pandas' own errors are of this kind.
        raise _parser_error(source, str(error), preamble.count(b"\n")) from None
    if not chunks:
        raise source.error("the table has no rows below its header")
    return _without_other_rows(pd.concat(chunks, ignore_index=True).rename(columns=kept), notes)


def _without_other_rows(table: pd.DataFrame, notes: list[str]) -> pd.DataFrame:
    """Drop empty rows, a last row of totals, and the header where it comes again, as in files joined end to end."""
    cells = table.to_numpy(object)
    is_header, is_empty = cells == table.columns.to_numpy(object), (cells == "") | (cells == "```")
    table = table[~is_header.all(axis=1) & ~is_empty.all(axis=1)]
    if table.size and table.shape[1] > 1 and column_key(table.iat[-1, 0]) in TOTALS:
        notes.append(f"Skipped the last row, {quoted(table.iat[-1, 0])}.")
        return table.iloc[:-1]
    return table


def header_and_body(rows: Sequence[Sequence[str]], notes: list[str]) -> tuple[list[str], int]:
    """Return a table's headers, which are blank if it has none, and the number of its first row of data."""
    start = _title_count(rows)
    if titles := [row for row in rows[:start] if any(row)]:
        notes.append(f"Skipped {counted(len(titles), 'row')} above the table, from {quoted(titles[0][0])}.")
    top = [cell.strip() for cell in rows[start]]
    if is_number(top[0] if top else "") or any(_LIST_IN_CELL.search(cell[:_LONGEST_SAMPLED_CELL]) for cell in top):
        notes.append("The table has no header, so its columns are numbered.")
        return [""] * len(top), start
    return top, start + 1


def _title_count(rows: Sequence[Sequence[str]]) -> int:
    """Count the rows above the header of a wide table: those of one cell or none, and one that groups the columns."""
    filled = [sum(map(bool, row)) for row in rows[:_MOST_TITLES]]
    first = next((number for number, count in enumerate(filled) if count > 1), 0)
    if first + 1 < len(filled) and 2 * filled[first] <= min(filled[first + 1], len(rows[first])):
        first += not any(map(is_number, rows[first + 1]))
    return first if filled[first] > 2 and len(rows) > first + 1 else 0


def _layout(top: str) -> _Layout:
    """Choose the delimiter that splits the most rows as it does the header. With none, there is one column."""
    layouts = [_tabbed(top), *(_split(top, sign, csv.QUOTE_MINIMAL) for sign in ",;|")]
    best = max(layouts, key=_regularity)
    return best if _regularity(best)[0] else _split(top, _NO_DELIMITER, csv.QUOTE_MINIMAL)


def _tabbed(top: str) -> _Layout:
    """Split at tabs. Many such files quote nothing, as Web of Science's, though a title may start with a quotation."""
    quoting, plain = (_split(top, "\t", rule) for rule in (csv.QUOTE_MINIMAL, csv.QUOTE_NONE))
    width = max(map(len, plain.rows[:_MOST_TITLES]), default=0) - 1  # Rows may end in a tab.
    quoting_fits, plain_fits = (sum(len(row) >= width for row in one.rows) for one in (quoting, plain))
    # If both fit, a stray quotation mark may yet come, unless a spreadsheet has saved the file again.
    is_as_exported = top.startswith("PT\t") and len(quoting.rows) == len(plain.rows) > 2 * top.count('\t"')
    return plain if plain_fits > quoting_fits or is_as_exported or _QUOTE_IN_MID_CELL.search(top) else quoting


def _split(top: str, delimiter: str, quoting: Any) -> _Layout:
    # No cell of the top is long enough for the csv module to refuse it.
    longest = csv.field_size_limit() // 2
    lines = (line if len(line) < longest else _abridged(line, delimiter) for line in io.StringIO(top))
    rows: list[list[str]] = []
    with suppress(csv.Error):
        rows.extend(islice(csv.reader(lines, delimiter=delimiter, quoting=quoting, skipinitialspace=True), _TOP_ROWS))
    return _Layout(delimiter, quoting, rows)


def _abridged(line: str, delimiter: str) -> str:
    """Shorten the long cells of a line, keeping its number of cells."""
    cell = rf'"(?:[^"]|"")*+"|[^"\n{re.escape(delimiter)}]+'
    return re.sub(cell, lambda found: found[0] if len(found[0]) < _LONGEST_SAMPLED_CELL else "…", line)


def _regularity(layout: _Layout) -> tuple[bool, int, int]:
    """Return whether the rows are as wide as a header of several cells, how high that stands, and its width."""
    titles = _title_count(layout.rows) if layout.rows else 0
    header, *body = layout.rows[titles:] or [[]]
    width, widths = len(header), Counter(len(row) for row in body if row)
    # Rows may end in a delimiter, or start with a name that has no header. A wide table may drop empty last cells.
    alike = max(widths[width], widths[width + 1] + widths[width] * (width > 2))
    shorter = sum(count for other, count in widths.items() if 1 < other < width) if width > 3 else 0
    is_regular = alike + shorter >= _LEAST_REGULAR * widths.total() - (widths.total() > 1 and alike > 0)
    if titles:  # What looks like a title may be the header of one column of lists.
        recurs = {cell for cell in header if cell and not is_number(cell)} & {cell for row in body for cell in row}
        is_regular &= not recurs and alike >= _LEAST_REGULAR * widths.total()
    return is_regular and width > 1, -titles, width


def _refuse_long_rows(source: Source, beyond: pd.DataFrame, rows_before: int) -> None:
    is_long = (beyond.notna() & (beyond != "")).any(axis=1).to_numpy()
    if is_long.any():
        row = rows_before + int(is_long.argmax()) + 1
        raise source.error(f"row {row:,} has more cells than the header; put quotation marks around a cell with a list")


def _parser_error(source: Source, message: str, lines_before: int) -> InputError:
    if found := re.search(r"fields in line (\d+)", message):
        problem = "this row has more cells than the header; put quotation marks around a cell with a list"
        return source.error(problem, int(found[1]) + lines_before)
    if "EOF inside string" in message:
        return source.error('a quotation mark (") is never closed; mend or remove it')
    return source.error("the table cannot be split into rows and columns; save it again as CSV")
