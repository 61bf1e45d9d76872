"""Finding where an edge table's links start, and what its columns are called."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from hypviz.io.options import WHITESPACE
from hypviz.io.tables.cells import column_key, is_missing, is_number
from hypviz.io.tables.splitting import words
from hypviz.io.tables.table import Row, Table

_TITLE_ROWS = 20  # at most
_SOURCES = "source|src|from|origin|start|tail|sender|head(?=node)|ego|quelle|von|origen|fuente"
_TARGETS = "target|tgt|trg|dst|dest|destination|to|end|head|receiver|recipient|alter|ziel|nach|destino|cible"
_AROUND = "(?:node|vertex|id|name|label|user|airport|city|station)*"
_END_NAMES = [re.compile(f"{_AROUND}(?:{names}){_AROUND}") for names in (_SOURCES, _TARGETS)]
_COMMON_WORDS = re.compile(
    "(?:name|label|id|node|vertex|person|user|friend|follower|followee|followed|parent|child|author|"
    "coauthor|actor|member|group|predator|prey|consumer|resource|citing|cited|bait|character|"
    "employee|manager|student|teacher|home|away|winner|loser|team|gene|protein|column|col|field|u|v|i|j|x|"
    "tf|hometeam|awayteam)"
    "[0-9ab]?"
)


@dataclass(frozen=True)
class Headed:
    body: Table
    names: Row | None
    titles: int  # Rows above the header, or above the first link.
    doubtful: bool = False  # The first row was taken as a link, but could be a header.


def named_ends(names: Row) -> tuple[int, int] | None:
    """The columns whose names say "source" and "target". Ids come before other such columns."""
    keys = [column_key(name) for name in names]
    found = [[i for i, key in enumerate(keys) if pattern.fullmatch(key)] for pattern in _END_NAMES]
    if not all(found):
        return None
    source, target = (min(c, key=lambda i: len(keys[i].removesuffix("id"))) for c in found)
    return source, target


def paired_ends(names: Row) -> tuple[int, int] | None:
    """The columns with names like `gene1` and `gene2`, or `Node A` and `Node B`."""
    column = {column_key(name): i for i, name in reversed(list(enumerate(names)))}
    for i, key in enumerate(map(column_key, names)):
        for first, second in ("12", "ab", "ij", "uv", "01"):
            if len(key) > 1 and key.endswith(first) and key[:-1] + second in column:
                return i, column[key[:-1] + second]
    return None


def find_header(table: Table, header: bool | None) -> Headed:
    """`header` is the user's word on whether there is one."""
    if header is not False:
        for i, row in enumerate(table.rows[:_TITLE_ROWS]):
            if (ends := named_ends(row)) and (header or not _recurs(table, i, ends)):
                return _headed(table, i)
    titles = _count_titles(table) or int(header is None and _starts_with_counts(table))
    if header is None and (names := next(filter(named_ends, commented_names(table)), None)):
        return Headed(table.without_first(titles), names, titles)
    if header or (header is None and _looks_like_header(table, titles)):
        return _headed(table, titles)
    doubtful = header is None and len(table.rows) > titles + 2 and not _recurs(table, titles, (0, 1))
    doubtful = doubtful and not any(map(is_number, table.rows[titles]))
    return Headed(table.without_first(titles), None, titles, doubtful)


def _headed(table: Table, row: int) -> Headed:
    names, body = table.rows[row], table.without_first(row + 1)
    numbered = all(cells[0] == str(i) for i, cells in enumerate(body.rows[:50], 1))
    if numbered and body.usual_width == len(names) + 1 and len(body.rows) > 1:
        names = ("", *names)  # R numbers its rows in a column with no header.
    return Headed(body, names, row)


def _count_titles(table: Table) -> int:
    """Leading rows of one cell, or of another width than the rest and naming no node."""
    width = table.usual_width
    for i, row in enumerate(table.rows[:_TITLE_ROWS]):
        prose = table.delimiter == WHITESPACE and not all(map(is_number, row))
        stray = len(row) != width and (prose or len(row) < width - 1)
        if sum(map(bool, row)) > 1 and not (stray and not _recurs(table, i, (0, 1))):
            return i
    return 0


def _starts_with_counts(table: Table) -> bool:
    """Whether the first row is the numbers of nodes and of links, as many programs write."""
    top, below = table.rows[0], table.rows[1:]
    if len(top) != 2 or top[1] != str(len(below)) or not top[0].isdecimal() or len(below) < 4:
        return False
    nodes = {cell for row in below for cell in row[:2]}
    return not nodes.issuperset(top) and top[0] == str(len(nodes))


def commented_names(table: Table) -> Iterator[Row]:
    """Comments that could be a header, as SNAP and NumPy write one."""
    for comment in table.comments[:_TITLE_ROWS]:
        text = comment.lstrip("#%/ \t")
        cells = words(text) if table.delimiter == WHITESPACE else text.split(table.delimiter)
        if len(cells) == table.usual_width:
            yield tuple(cell.strip() for cell in cells)


def _looks_like_header(table: Table, i: int) -> bool:
    row, below = table.rows[i], table.rows[i + 1 : i + 200]
    if not below:
        return False
    if [cell for cell in row if cell] == [str(n) for n in range(sum(map(bool, row)))]:
        # pandas heads unnamed columns 0, 1, ..., and leaves its index column's header empty.
        indexed = not row[0] and all(cells[0] for cells in below)
        return indexed or not any(is_number(cell) for cells in below for cell in cells[:2])
    if any(map(is_number, row)) or _recurs(table, i, tuple(range(min(len(row), 3)))):
        return False
    if all(_COMMON_WORDS.fullmatch(column_key(cell)) for cell in row[:2] if cell):
        return not _is_numbered_series(row, below)
    if paired_ends(row) and not _is_numbered_series(row, below):
        return True
    return any(
        not is_missing(name) and all(column < len(cells) and is_number(cells[column]) for cells in below)
        for column, name in enumerate(row)
    )


def _is_numbered_series(row: Row, below: list[Row]) -> bool:
    """Whether `n1,n2` is followed by names like `n3`."""
    stem = row[0].rstrip("0123456789")
    return stem != row[0] and any(cell.rstrip("0123456789") == stem for cell in below[0])


def _recurs(table: Table, i: int, columns: tuple[int, ...]) -> bool:
    """Whether these cells of row i come up again, as nodes do and column names do not."""
    row = table.rows[i]
    cells = {row[column] for column in columns if column < len(row)} - {""}
    return any(other != row and not cells.isdisjoint(other) for other in table.rows[i + 1 : i + 100_000])
