"""Choosing the two columns of an edge table that hold the ends of its links."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import combinations

from hypviz.io.options import WHITESPACE
from hypviz.io.tables.cells import column_key, is_number
from hypviz.io.tables.header import Headed, named_ends, paired_ends
from hypviz.io.tables.table import Row, Table
from hypviz.runtime.words import counted, quoted, some

_NOT_AN_END = re.compile(
    "|(?:edge|link|row)?(?:id|index|no|number)|unnamed0|weight|value|count|score|strength|"
    "type|kind|relation|interaction|date|time|timestamp|year"
)
_SAMPLE = 20_000


def endpoint_columns(headed: Headed, chosen: Sequence[str | int] | None) -> tuple[int, int]:
    body, names = headed.body, headed.names
    sample = replace(body, rows=body.rows[:_SAMPLE])
    width = max(map(len, sample.rows))
    if chosen is not None:
        first, second = (_column_number(body, names, width, column) for column in chosen)
        if first == second:
            raise body.source.error("the two columns must differ; set the columns option again")
        return first, second
    filled = [column for column in range(min(width, 50)) if any(sample.column(column))]
    if len(filled) < 2:
        remedy = "a link needs two; if the separator was missed, set the delimiter option"
        raise body.source.error(f"there is only one column, and {remedy}", body.lines[0])
    _check_rows_are_alike(body, names)
    if names and (ends := named_ends(names)):
        return ends
    _check_is_a_list_of_links(sample, filled)
    if names and (ends := paired_ends(names)):
        return ends
    keys = [column_key(name) for name in names or ()]
    likely = [c for c in filled if c >= len(keys) or not _NOT_AN_END.fullmatch(keys[c])]
    if len(likely) < 2:
        likely = [c for c in filled if c >= len(keys) or keys[c]]
    return _by_shared_names(sample, likely if len(likely) > 1 else filled)


def _column_number(body: Table, names: Row | None, width: int, column: str | int) -> int:
    keys = [name.casefold() for name in names or ()]
    if isinstance(column, str) and column.casefold() in keys:
        return keys.index(column.casefold())
    if re.fullmatch("[0-9]{1,9}", str(column)) and 1 <= int(column) <= width:
        return int(column) - 1
    choices = f"a number from 1 to {width}" + (f" or a name ({some(names, 6)})" if names else "")
    raise body.source.error(f"there is no column {quoted(column)}; give {choices}")


def _by_shared_names(sample: Table, columns: list[int]) -> tuple[int, int]:
    """The first two columns, unless they share no names while two others clearly do."""
    values = {column: set(sample.column(column)) - {""} for column in columns[:20]}

    def overlap(a: int, b: int) -> float:
        return len(values[a] & values[b]) / max(len(values[a]), len(values[b]))

    first_two = columns[0], columns[1]
    if overlap(*first_two) > 0.01:
        return first_two
    fewest = min(len(values[column]) for column in first_two)
    rivals = [
        (a, b)
        for a, b in combinations(values, 2)
        if overlap(a, b) > 0.3 and len(values[a] | values[b]) >= max(3, fewest / 2)
    ]
    if not rivals:
        return first_two
    a, b = rivals[0]
    if all(map(is_number, values[a] | values[b])) and a in first_two:
        # Small weights overlap with ids by chance, so the column passed over must be plainly no end.
        skipped = sample.column(first_two[a == first_two[0]])
        row_numbers = a != first_two[0] and len(set(skipped)) == len(skipped)
        if not row_numbers and not any(is_number(cell) and not cell.isdigit() for cell in skipped):
            return first_two
    if len(rivals) == 1 and (b == columns[2] or not all(map(is_number, values[a]))):
        return a, b
    hint = ", or quote names that hold spaces" * (sample.delimiter == WHITESPACE)
    problem = "it is unclear which columns hold the ends of the links"
    raise sample.source.error(f"{problem}; set the columns option, perhaps to {a + 1},{b + 1}{hint}")


def _check_is_a_list_of_links(sample: Table, columns: list[int]) -> None:
    """Refuse other tables whose first two columns would give a plausible but wrong network."""
    first, *others = (sample.column(column) for column in columns[:20])
    nodes = set(first)
    of_nodes = sum(nodes.issuperset(filter(None, column)) and len(set(column)) > 2 for column in others)
    if len(nodes) == len(first) > 3 and of_nodes >= (3 if all(map(is_number, nodes)) else 2):
        problem = "each row seems to list a node's neighbours; put one link on each row, or set the columns option"
    elif len(first) > 3 and len(others) > 1 and nodes | set(others[0]) <= {"0", "1", ""}:
        problem = "this seems to be a matrix that is not square; complete it, or give its rows and columns names"
    elif all(cell.startswith("(") and ")" not in cell for cell in first):
        problem = "the rows hold Python tuples; remove the brackets, or quote names that hold the separator"
    else:
        return
    raise sample.source.error(problem, sample.lines[0])


def _check_rows_are_alike(body: Table, names: Row | None) -> None:
    """Refuse ragged rows that suggest a separator inside a name, or a list of neighbours."""
    widths = set(map(len, body.rows))
    width = len(names) if names else body.usual_width
    if len(widths) == 1 and not (names and max(widths) > width and body.delimiter == WHITESPACE):
        return
    nodes = {cell for row in body.rows[:_SAMPLE] for cell in row[:2]}
    for row, line in zip(body.rows, body.lines, strict=True):
        extra = row[width:]
        if not extra or extra[0].startswith("#"):
            continue
        neighbours = not names and max(widths) > 3 and len(widths) > 2 and nodes.issuperset(extra)
        if neighbours or (not all(map(is_number, extra)) and (names or width == 2)):
            problem = f"this row has {counted(len(row), 'cell')} where others have {width}"
            remedy = "put one link on each row and quote names that hold the separator"
            raise body.source.error(f"{problem}; {remedy}, or set the columns option", line)
