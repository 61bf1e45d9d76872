"""Finding where an edge table's links start, and what its columns are called."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

from hypviz.io.judging.vocabulary import has_names_for_each_end, is_column_name, named_ends, paired_columns, words_of
from hypviz.io.options import WHITESPACE
from hypviz.io.tables.cells import is_missing, is_number
from hypviz.io.tables.splitting import words
from hypviz.io.tables.table import NUMBERED_ROWS, RULE_ROWS, TOP_ROWS, Row, Table

_ROWS_BELOW, _NEARLY_ALL = 200, 0.9  # A column with numbers in this share of so many rows is one of numbers.
_RECURS_WITHIN = 100_000  # rows. A node of a sparse network may come up again only far down.


@dataclass(frozen=True)
class Headed:
    body: Table
    names: Row | None
    titles: int  # Rows above the header, or above the first link.
    doubtful: bool = False  # The first row was taken as a link, but could be a header.


def find_header(table: Table, header: bool | None) -> Headed:
    """`header` is the user's word on whether there is one."""
    if table.has_header:
        return Headed(table.without_first(1), table.rows[0], 0)
    if header is not False:
        for i, row in enumerate(table.rows[:TOP_ROWS]):
            if (ends := named_ends(row)) and (header or not _recurs(table, i, ends)):
                return _headed(table, i)
    titles = _count_titles(table) or int(header is None and _starts_with_counts(table))
    if header is None and _is_below_group_titles(table, titles):
        return _headed(table, titles + 1)
    if header is None and (names := _commented_header(table, titles)):
        return Headed(table.without_first(titles), names, titles)
    if header or (header is None and _looks_like_header(table, titles)):
        return _headed(table, titles)
    doubtful = header is None and len(table.rows) > titles + 2 and not _recurs(table, titles, (0, 1))
    doubtful = doubtful and not any(map(is_number, table.rows[titles]))
    return Headed(table.without_first(titles), None, titles, doubtful)


def _headed(table: Table, row: int) -> Headed:
    names, body = table.rows[row], table.without_first(row + 1)
    first_cells = [cells[0] for cells in body.rows[:RULE_ROWS]]
    has_row_names = all(len(cells) == len(names) + 1 for cells in body.rows[:RULE_ROWS])
    has_row_names = has_row_names and len(set(first_cells)) == len(first_cells) > 1 and _are_row_names(body)
    return Headed(body, ("", *names) if has_row_names else names, row)  # R heads its row names with nothing.


def _are_row_names(body: Table) -> bool:
    """Rather than the sources of links, whose last column has no name."""
    first, second, third = ({row[c] for row in body.rows[:RULE_ROWS] if c < len(row)} for c in range(3))
    numbers = [(len(row[0]), row[0]) for row in body.rows[:NUMBERED_ROWS] if row[0].isdecimal()]
    if (
        numbers == sorted(numbers)
        and len(numbers) == len(body.rows[:NUMBERED_ROWS])
        and (numbers[0][1] == "1" or second & third)
    ):
        return True
    if all(map(is_number, first)) and not any(map(is_number, second)):
        return True
    return len(second & third) > len(first & second) or (not first & second and not any(map(is_number, third)))


def _is_below_group_titles(table: Table, i: int) -> bool:
    """Whether row i only gathers the columns under a few titles, and the next row names them."""
    if len(table.rows) < i + 3:
        return False
    row, names = table.rows[i : i + 2]
    has_gaps = sum(map(bool, row)) < sum(map(bool, names)) and not any(map(is_number, row + names))
    return has_gaps and not _recurs(table, i, (0, 1)) and _looks_like_header(table, i + 1)


def _commented_header(table: Table, titles: int) -> Row | None:
    if names := next(filter(named_ends, commented_names(table)), None):
        return names
    names = names_above(table)
    if not names or _looks_like_header(table, titles):
        return None
    is_said = sum(map(is_column_name, names)) > len(names) / 2
    return names if is_said or paired_columns(names) or (table.delimiter != WHITESPACE and len(names) > 2) else None


def _count_titles(table: Table) -> int:
    """Leading rows that name no node, and are of one cell or of another width than the rest."""
    width = table.usual_width
    for i, row in enumerate(table.rows[:TOP_ROWS]):
        prose = table.delimiter == WHITESPACE and not all(map(is_number, row))
        stray = len(row) != width and (prose or len(row) < width - 1)
        if (sum(map(bool, row)) > 1 and not stray) or _recurs(table, i, (0, 1)):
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
    rows = (_commented_cells(table, comment) for comment in table.comments[:TOP_ROWS])
    return (row for row in rows if len(row) == table.usual_width)


def names_above(table: Table) -> Row | None:
    """The comment just above the first row, if it has a word for each column."""
    names = _commented_cells(table, table.comment_above)
    fits = len(names) == max(map(len, table.rows[:RULE_ROWS])) > 1 and not any(map(is_number, names))
    return names if fits else None


def _commented_cells(table: Table, comment: str) -> Row:
    text = comment.lstrip("#%/ \t")
    return tuple(map(str.strip, words(text) if table.delimiter == WHITESPACE else text.split(table.delimiter)))


def _looks_like_header(table: Table, i: int) -> bool:
    row, below = table.rows[i], table.rows[i + 1 : i + _ROWS_BELOW]
    if not below:
        return _is_header_by_words_alone(row)
    if [cell for cell in row if cell] == [str(n) for n in range(sum(map(bool, row)))]:
        # pandas heads unnamed columns 0, 1, ..., and leaves its index column's header empty.
        indexed = not row[0] and all(cells[0] for cells in below)
        return indexed or not any(is_number(cell) for cells in below for cell in cells[:2])
    if any(map(is_number, row)) or _recurs(table, i, tuple(range(min(len(row), 3)))):
        return False
    is_said = all(map(is_column_name, filter(None, row[:2]))) or sum(map(is_column_name, row)) > len(row) / 2
    if (is_said or paired_columns(row) or has_names_for_each_end(row)) and not _is_like_the_names_below(row, below):
        return True
    numbers = Counter(column for cells in below for column, cell in enumerate(cells) if is_number(cell))
    return any(not is_missing(name) and numbers[column] > _NEARLY_ALL * len(below) for column, name in enumerate(row))


def _is_header_by_words_alone(row: Row) -> bool:
    """A file's only row is a link if it is of letters, codes or names, as `a,b`, `n1,n2` or `Team Red,Team Blue`."""
    worded = [[word for word in words_of(cell) if not word.isdigit()] for cell in row]
    said = [len(own) == 1 and len(own[0]) > 2 and is_column_name(cell) for cell, own in zip(row, worded, strict=True)]
    return len(row) > 1 and sum(said) > len(row) / 2


def _is_like_the_names_below(row: Row, below: list[Row]) -> bool:
    """Whether `n1,n2` is followed by names like `n3`, or `Team Red` by `Team Blue`."""

    def stem(cell: str) -> list[str]:
        return words_of(cell)[:1]

    named = [cell for cell in row[:2] if cell]
    is_series = len({tuple(stem(cell)) for cell in named}) == 1 and all(len(words_of(cell)) > 1 for cell in named)
    return is_series and any(stem(cell) == stem(named[0]) for cell in below[0])


def _recurs(table: Table, i: int, columns: tuple[int, ...]) -> bool:
    """Whether these cells of row i come up again, as nodes do and column names do not."""
    row = table.rows[i]
    cells = {row[column] for column in columns if column < len(row)} - {""}
    return any(other != row and not cells.isdisjoint(other) for other in table.rows[i + 1 : i + _RECURS_WITHIN])
