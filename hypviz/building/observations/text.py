"""A text file or a sheet of observations as a DataFrame.

A text file's top is always split line by line. The rest of a large one goes to pandas' parser, if that reads the top
alike and meets nothing irregular. Otherwise it too is read line by line, which takes several times the memory.
"""

import io
import re
from itertools import islice

import numpy as np
import pandas as pd

from hypviz.building.observations.header import Headed, find_body, is_footer
from hypviz.building.observations.numbers import column_numbers, first_few
from hypviz.io.options import WHITESPACE
from hypviz.io.source import Source
from hypviz.io.tables.cells import cell_text, distinct_names, unshielded
from hypviz.io.tables.numbers import decimal_mark
from hypviz.io.tables.splitting import split_table
from hypviz.io.tables.table import RULE_ROWS, TOP_ROWS, Table
from hypviz.runtime.limits import BYTES, NODES
from hypviz.runtime.threads import checkpoint

_TOP_CHARACTERS = 1_000_000
_CHUNK_CELLS = 500_000  # parsed between two checkpoints
_MISSING = ["", "NA", "na", "N/A", "n/a", "NaN", "nan", "NULL", "null", "None", "<NA>", "#N/A", "?", "-", "."]


def text_frame(source: Source, text: str, notes: list[str], top_only: bool) -> pd.DataFrame:
    """Return the table, with floats in the columns that hold numbers and text in the others."""
    top, top_notes = _top(text), list[str]()
    if top_only or len(top) == len(text):
        return table_frame(_split(source, top), notes)
    headed = find_body(_split(source, top), top_notes)
    if (frame := _in_bulk(text, headed, _typed_frame(headed, top_notes))) is not None:
        notes += top_notes
        return frame
    return table_frame(_split(source, text), notes)


def table_frame(table: Table, notes: list[str]) -> pd.DataFrame:
    """Do as `text_frame` does, with a table that is split already."""
    return _typed_frame(find_body(table, notes), notes)


def _split(source: Source, text: str) -> Table:
    """Split the text. Decimal commas can pass for the delimiter, but they leave the header in one piece."""
    table = split_table(source, text)
    if table.delimiter == ",":
        top = [",".join(row) for row in table.rows[: 2 * TOP_ROWS]]
        for sign in ";\t":
            counts = [line.count(sign) for line in top if "," in line]
            if counts and all(counts) and any("," not in line and line.count(sign) in counts for line in top):
                return split_table(source, text, sign)
    return table


def _top(text: str) -> str:
    """Return the first lines, ending outside any quoted cell."""
    end = quotes = 0
    for count, line_end in enumerate(islice(re.finditer("\n", text), 2 * RULE_ROWS)):
        quotes, end = quotes + text.count('"', end, line_end.end()), line_end.end()
        if quotes % 2 == 0 and (count >= RULE_ROWS or (count >= 2 * TOP_ROWS and end > _TOP_CHARACTERS)):
            return text[:end]
    return text


def _typed_frame(headed: Headed, notes: list[str]) -> pd.DataFrame:
    titles, body = headed
    BYTES.check(len(titles) * len(body.rows), f"{body.source.name}, with its empty cells,")
    mark, columns, column_notes = decimal_mark(body), {}, list[str]()
    for k, title in enumerate(distinct_names(titles)):
        checkpoint()
        cells = body.column(k)
        numbers = column_numbers(title, cells, column_notes, mark, body.delimiter)
        columns[k] = pd.Series(cells, dtype=object) if numbers is None else numbers
    notes += first_few(column_notes)
    return pd.DataFrame(columns).set_axis(titles, axis=1)


def _in_bulk(text: str, headed: Headed, top: pd.DataFrame) -> pd.DataFrame | None:
    """Return the whole table as pandas parses it, or None if reading line by line might give another."""
    if top.empty or (frame := _parsed(text, headed.body, list(top.dtypes))) is None:
        return None
    texts = [k for k, kind in enumerate(top.dtypes) if kind.kind == "O"]
    for k in texts:
        checkpoint()
        cells = frame[k].fillna("")
        frame[k] = cells.map({cell: unshielded(cell_text(cell)) for cell in cells.unique()}).astype(object)
    filled = (frame.notna() & frame.ne("")).to_numpy().sum(axis=1)
    frame, filled = frame[filled > 0].reset_index(drop=True), filled[filled > 0]
    if not _starts_with(frame, top):
        return None
    # A row that is no observation starts with a word, which a first column of numbers has refused already.
    if 0 in texts and (
        _has_comment_or_header(frame[0], headed.titles[0]) or is_footer(frame.iat[-1, 0]) or filled[-1] == 1
    ):
        return None
    return frame.set_axis(top.columns, axis=1)


def _starts_with(frame: pd.DataFrame, top: pd.DataFrame) -> bool:
    """Tell whether a table's first rows are these. Some releases of pandas round a number's last digit otherwise."""
    return len(frame) >= len(top) and all(
        np.allclose(own[: len(top)], other, rtol=1e-12, atol=0, equal_nan=True)
        if other.dtype.kind == "f"
        else own[: len(top)].tolist() == other.tolist()
        for (_, own), (_, other) in zip(frame.items(), top.items(), strict=True)
    )


def _has_comment_or_header(first_cells: pd.Series, first_title: str) -> bool:
    return any(cell.startswith(("#", "%", "//")) or cell == first_title for cell in first_cells)


def _parsed(text: str, top: Table, types: list[np.dtype]) -> pd.DataFrame | None:
    """Parse from the first observation on. Return None at a row that is too long, or a word among numbers."""
    start, width, chunks, rows = 0, len(types), list[pd.DataFrame](), 0
    for _ in range(top.lines[0] - 1):
        start = text.index("\n", start) + 1
    data = io.BytesIO(text.encode())
    data.seek(len(text[:start].encode()))
    reader = pd.read_csv(
        data,
        sep=r"\s+" if top.delimiter == WHITESPACE else top.delimiter,
        decimal="," if decimal_mark(top) == "," and top.delimiter != "," else ".",
        names=range(width + 1),  # The last shows the rows that are too long.
        dtype=dict(enumerate([*types, object])),
        na_values={k: _MISSING for k, kind in enumerate(types) if kind.kind == "f"},
        keep_default_na=False,
        skipinitialspace=True,
        chunksize=max(_CHUNK_CELLS // width, 1),
    )
    while True:
        try:
            chunk = next(reader, None)
        except ValueError:
            return None
        if chunk is None:
            return pd.concat(chunks, ignore_index=True)
        if chunk.pop(width).fillna("").any():
            return None
        chunks.append(chunk)
        NODES.check(rows := rows + len(chunk), top.source.name)
        BYTES.check(8 * rows * width, f"{top.source.name}, as numbers,")
        checkpoint()
