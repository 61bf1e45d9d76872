"""Matrix Market, in coordinate or array form."""

import re
from dataclasses import replace

import numpy as np

from hypviz.io.draft import Draft
from hypviz.io.matrices import numbered_matrix
from hypviz.io.options import WHITESPACE, ReadOptions
from hypviz.io.source import Source
from hypviz.io.tables.cells import is_number, to_number
from hypviz.io.tables.table import Table, tidy_table
from hypviz.runtime.limits import LINKS, NODES
from hypviz.runtime.words import quoted

_COUNT = re.compile("[0-9]{1,15}")
_COMMENTED_SIZES = re.compile(r"^%[ \t]*(\d+[ \t]+\d+[ \t]+(\d{1,15}))[ \t]*$", re.MULTILINE)
_COMMENTS_END = 20_000  # characters, at the latest


def read_matrix_market(source: Source, text: str, options: ReadOptions) -> Draft:
    banner = text.lstrip().partition("\n")[0].lower().split()
    table = _table(source, text)
    dense, mirrored = "array" in banner, any("symmetric" in w or w == "hermitian" for w in banner)
    height, width, entries = _sizes(table, dense)
    NODES.check(max(height, width), source.name)
    if mirrored and height != width:
        raise source.error(f"a symmetric matrix must be square, and this is {height} by {width}", table.lines[0])
    if dense:
        gap = "skew-symmetric" in banner
        entries = (height - gap) * (height - gap + 1) // 2 if mirrored else height * width
    LINKS.check(entries, source.name)
    body = table.without_first(1)
    if len(body.rows) != entries:
        problem = f"the file promises {entries:,} entries and has {len(body.rows):,}"
        raise source.error(f"{problem}; export it again or mend the size line", table.lines[-1])
    if not dense:
        cells = np.column_stack([_positions(body, 0, height), _positions(body, 1, width)])
    elif mirrored:  # Arrays are written column by column.
        cells = np.column_stack(np.triu_indices(height, gap))[:, ::-1]
    else:
        cells = np.column_stack(np.unravel_index(np.arange(entries), (height, width), order="F"))
    values = _magnitudes(body, 0 if dense else 2)
    if mirrored:
        cells, values = _with_mirror_images(cells, values)
    draft = numbered_matrix(source, (height, width), cells, values, options)
    draft.notes.insert(0, "Read Matrix Market.")
    return draft


def _table(source: Source, text: str) -> Table:
    """Some collections put the line of sizes behind a %."""
    lines = enumerate(text.split("\n"), 1)
    filled = ((i, line.split()) for i, line in lines if not line.lstrip().startswith("%"))
    table = tidy_table(source, filled, delimiter=WHITESPACE)
    for sizes in _COMMENTED_SIZES.finditer(text[:_COMMENTS_END]):
        if int(sizes[2]) == len(table.rows):
            return replace(table, rows=[tuple(sizes[1].split()), *table.rows], lines=[1, *table.lines])
    return table


def _with_mirror_images(cells: np.ndarray, values: np.ndarray) -> tuple[np.ndarray, np.ndarray]:
    """A file that gives both halves all the same has each link once."""
    both = np.concatenate([cells, cells[:, ::-1]])
    first = np.sort(np.unique(both, axis=0, return_index=True)[1])
    return both[first], np.tile(values, 2)[first]


def _sizes(table: Table, dense: bool) -> tuple[int, int, int]:
    row, line = (table.rows[0], table.lines[0]) if table.rows else ((), 1)
    if len(row) != 3 - dense or not all(map(_COUNT.fullmatch, row)):
        wanted = "rows and columns" if dense else "rows, columns and entries"
        raise table.source.error(
            f"expected the numbers of {wanted}; add them, or set the format option to edgelist", line
        )
    return int(row[0]), int(row[1]), int(row[-1])


def _positions(body: Table, column: int, size: int) -> np.ndarray:
    cells = body.column(column)
    numbers = np.array([int(cell) if _COUNT.fullmatch(cell) else 0 for cell in cells], np.int64)
    if (wrong := (numbers < 1) | (numbers > size)).any():
        row = int(np.argmax(wrong))
        problem = f"{quoted(cells[row])} is not a row or column number from 1 to {size}; mend it"
        raise body.source.error(problem, body.lines[row])
    return numbers - 1


def _magnitudes(body: Table, first: int) -> np.ndarray:
    """The size of each entry: 1 in a pattern, and the larger part of a complex number."""
    known: dict[tuple[str, ...], float] = {(): 1.0}
    for row, line in zip(body.rows, body.lines, strict=True):
        if (parts := row[first:]) not in known:
            if not all(map(is_number, parts)):
                raise body.source.error(f"{quoted(' '.join(parts))} is not a number; mend it", line)
            known[parts] = max(map(to_number, parts), key=abs)
    return np.array([known[row[first:]] for row in body.rows], float)
