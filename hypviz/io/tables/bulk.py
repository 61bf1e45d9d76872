"""Large, regular edge lists, by pandas' parser. A sample of the lines is read the usual way and decides the columns.

Cells stay fixed-width bytes until they are distinct: making a Python string of each is most of the cost of reading.
"""

import csv
import io
import re
import unicodedata
from collections.abc import Collection
from dataclasses import replace

import numpy as np
import pandas as pd

from hypviz.io.options import WHITESPACE
from hypviz.io.source import Source
from hypviz.io.tables.cells import plain_spaces, unshielded
from hypviz.io.tables.rows import Cells, Rows
from hypviz.io.tables.splitting import is_our_csv, split_table
from hypviz.io.tables.table import FOOT_ROWS, Table
from hypviz.runtime.arrays import Flags, Floats, Ints
from hypviz.runtime.limits import LINKS
from hypviz.runtime.threads import checkpoint

LEAST_LINES = 50_000  # Below this the usual way is quick enough.
_HEAD_LINES, _SPREAD_LINES = 2_000, 18_000
_TAIL_LINES = 2 * FOOT_ROWS  # Some may be blank.
_CHUNK_ROWS = 250_000
_WORD = 8  # bytes
_MOST_PADDING = 8  # times the file's size, where a few long names would widen every cell.
_MIXER = np.uint64(0x9E3779B97F4A7C15)  # 2^64 / golden ratio, as in Fibonacci hashing.
_MIXING_SHIFT = np.uint64(29)  # Multiplying carries bits only upwards, and this brings them down again.
_COMMENT = re.compile(rb"\n[ \t]*+(?:[#%]|//|```)")
_FEW_VALUES = 0.1  # distinct ones for each row


class IrregularError(Exception):
    """The file holds something that the sample did not, so it must be read line by line."""


def sampled_table(source: Source, text: str, delimiter: str | None) -> Table:
    """The first lines, whose numbers are true, then lines from all over the text, and the last."""
    head_end = 0
    for _ in range(_HEAD_LINES):
        head_end = text.find("\n", head_end) + 1
    tail_start = len(text) - 1
    for _ in range(_TAIL_LINES):
        tail_start = text.rfind("\n", 0, tail_start)
    places = np.linspace(head_end, tail_start, _SPREAD_LINES, endpoint=False).astype(int).tolist()
    starts = dict.fromkeys(text.rfind("\n", 0, place) + 1 for place in places)
    spread = "".join(text[start : text.find("\n", start) + 1] for start in starts)
    sample = text[:head_end] + spread + text[tail_start + 1 :]
    return replace(split_table(source, sample, delimiter, trim=not is_our_csv(source)), is_sample=True)


class BulkRows(Rows):
    def __init__(self, sample: Table, text: str, columns: Collection[int], header: tuple[str, ...] | None) -> None:
        """`sample` is of the rows below the header, and `columns` are those that will be asked for."""
        self._sample, self._header = sample, header or ()
        data = _from_line(text, sample.lines[0])
        if sample.lines[0] > _HEAD_LINES or not str(sample.delimiter).isascii() or _needs_care(data, sample):
            raise IrregularError
        self._count = data.count(b"\n") + (not data.endswith(b"\n"))
        LINKS.check(self._count, sample.source.name)
        longest = max(len(cell.encode()) for column in columns for cell in sample.column(column))
        width = (longest // _WORD + 1) * _WORD
        while (parsed := self._parse(data, columns, width)) is None:
            width *= 2
        self._columns = parsed
        self._places: Ints | None = None  # Of the rows in the file, if only some are kept.

    def keep(self, is_kept: Flags) -> None:
        """Drop all but these rows."""
        self._columns = {column: cells[is_kept] for column, cells in self._columns.items()}
        self._places = np.flatnonzero(is_kept)

    def _parse(self, data: bytes, columns: Collection[int], width: int) -> dict[int, np.ndarray] | None:
        """None if some cell may have been cut short."""
        if width * len(columns) * self._count > _MOST_PADDING * len(data):
            raise IrregularError
        spare = max(len(self._header), *map(len, self._sample.rows))  # Filled only by a row that is too long.
        types = {column: f"S{width}" if column in columns else "S1" for column in range(spare + 1)}
        parsed, done = {column: np.empty(self._count, f"S{width}") for column in columns}, 0
        separator = r"\s+" if self._sample.delimiter == WHITESPACE else self._sample.delimiter
        form = {"sep": separator, "skipinitialspace": not is_our_csv(self._sample.source), "skip_blank_lines": False}
        try:
            with pd.read_csv(
                io.BytesIO(data), names=list(types), dtype=types, na_filter=False, chunksize=_CHUNK_ROWS, **form
            ) as chunks:
                for chunk in chunks:
                    if not isinstance(chunk.index, pd.RangeIndex) or (chunk[spare].to_numpy("S1") != b"").any():
                        raise IrregularError
                    for column in columns:
                        parsed[column][done : done + len(chunk)] = chunk[column].to_numpy()
                    done += len(chunk)
                    checkpoint()
        except (ValueError, csv.Error):
            raise IrregularError from None
        if done != self._count:  # A quoted cell spans lines.
            raise IrregularError
        return None if any(cells.view(np.uint8)[width - 1 :: width].any() for cells in parsed.values()) else parsed

    def cells(self, *columns: int) -> Cells:
        arrays = [self._columns[column] for column in columns]
        codes, _ = pd.factorize(np.column_stack(list(map(_hashes, arrays))).ravel().view(np.int64))
        codes = codes.astype(np.int32).reshape(-1, len(columns))
        found = np.empty(codes.max() + 1, arrays[0].dtype)
        for array, own in zip(arrays, codes.T, strict=True):
            found[own] = array
        if any((found[own] != array).any() for array, own in zip(arrays, codes.T, strict=True)):
            raise IrregularError  # Two texts with one hash.
        checkpoint()
        cells = self._tidied(Cells(b"\n".join(found.tolist()).decode().split("\n"), codes))
        if any(self._header[column] in cells.texts for column in columns if self._header[column : column + 1]):
            raise IrregularError  # The header may be repeated, as in files joined end to end.
        return cells

    def _tidied(self, cells: Cells) -> Cells:
        """What `split_table` does to every cell."""
        joined = "\n".join(cells.texts)
        texts = cells.texts
        if not is_our_csv(self._sample.source):
            texts = list(map(str.strip, plain_spaces(unicodedata.normalize("NFC", joined)).split("\n")))
        if "'" in joined or '="' in joined:
            texts = list(map(unshielded, texts))
        return cells if texts == cells.texts else cells.renamed(texts)

    def plain_numbers(self, column: int) -> Floats | None:
        if len(set(self._sample.column(column))) < _FEW_VALUES * len(self._sample.rows):
            return None  # It is quicker to convert each of a few values once.
        if (self._columns[column].view(np.uint8) == ord("_")).any():
            return None  # NumPy, like Python, would take 1_0 for 10.
        try:
            numbers = self._columns[column].astype(float)
        except ValueError:
            return None
        return numbers if np.isfinite(numbers).all() else None

    def line(self, row: int) -> int:
        return self._sample.lines[0] + (row if self._places is None else int(self._places[row]))


def _from_line(text: str, line: int) -> bytes:
    start = 0
    for _ in range(line - 1):
        start = text.find("\n", start) + 1
    end = len(text)
    while text[end - 1] == "\n":
        end -= 1
    return text[start:end].encode()


def _needs_care(data: bytes, sample: Table) -> bool:
    """Whether there are comments among the rows, or what only Python takes for white space."""
    if any(sign in data for sign in b"#%/`") and _COMMENT.search(data):  # One byte is much quicker to look for.
        return True
    spaces = [space.encode() for space in "\x0b\x0c\xa0\u202f\u3000"] if sample.delimiter == WHITESPACE else []
    return any(space[-1:] in data and space in data for space in spaces)


def _hashes(cells: np.ndarray) -> np.ndarray:
    hashes = np.zeros(len(cells), np.uint64)
    for word in cells.view(np.uint64).reshape(len(cells), -1).T:
        hashes ^= word
        hashes *= _MIXER
        hashes ^= hashes >> _MIXING_SHIFT
    return hashes
