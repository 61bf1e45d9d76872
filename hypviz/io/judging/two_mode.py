"""Finding a two-mode table: a row for each node of one kind, and a column of counts or ticks for each of the other."""

import re
from collections.abc import Sequence
from dataclasses import replace

from hypviz.io.judging.evidence import profiles_of
from hypviz.io.judging.facts import Evidence, Facts, Finding
from hypviz.io.judging.matrix_shape import Shape, sample_values, without_titles
from hypviz.io.judging.vocabulary import (
    is_column_name,
    is_key,
    is_measure,
    is_neighbours,
    is_no_end,
    named_ends,
    numbered_series,
    paired_columns,
)
from hypviz.io.tables.cells import TOTALS, cell_value, column_key, is_number
from hypviz.io.tables.table import MOST_COLUMNS, Row, Table

_LEAST_EMPTY_SHARE = 0.15  # Of a table of counts. A table of the nodes' measures has few zeros.
_SAMPLE_ROWS = 200
_FEW_ROWS = 6  # So few are full only if every column is.
_SYMBOL = re.compile(r"[A-Z][A-Z0-9.-]{1,11}|[A-Z][a-z]{1,6}[0-9][a-z0-9]{0,3}")  # As genes have.
_LARGEST_RATIO = 10  # of a node's counts to the largest of the others
_ZERO_SHARE = 1 / 6  # of a column of bare counts, at least


def two_mode_table(facts: Facts) -> Finding | None:
    """Detect a table of counts or ticks with a row for each node of one kind and a column for each of the other."""
    shape = None if facts.options.header is False else two_mode_shape(facts.table)
    if shape is None or not is_two_mode(shape):
        return Finding() if facts.options.two_mode and is_bare_counts(facts.table) else None
    if facts.options.two_mode or not _may_be_variables(shape):
        return Finding()
    doubt = "the columns are unlike each other, and may be variables and not nodes. If they are"
    remedy = "build its network with from_observations; to confirm that they are nodes, set the two-mode option"
    return Finding(Evidence.WEAK, f"{doubt}, {remedy}.")


def _may_be_variables(shape: Shape) -> bool:
    """Tell whether rows are only numbered, and the columns are of several kinds, such as one that is never 0."""
    rows, *columns = profiles_of(shape.body, None)
    is_mixed = len({one.is_whole for one in columns}) > 1
    is_full = any(len(one.values) > 2 and len(one.numbers) == len(one.cells) and not one.has_zeros for one in columns)
    has_measures = rows.is_years or 2 * len(shape.passed_over) > len(columns)
    return rows.is_numeric and len(rows.cells) > _FEW_ROWS and (is_mixed or is_full or has_measures)


def two_mode_shape(table: Table) -> Shape | None:
    """Any rectangle with a header and a column of distinct names, or one of bare numbers.

    Totals, remarks and the rows' own measures are passed over.
    """
    table = without_titles(table)
    if table.rows[0][0] and all(cell_value(cell) is not None for cell in table.rows[0]):
        return Shape(table, None, False)
    top, body = _header_and_body(table)
    if len(body.rows) < 2 or max(map(len, body.rows)) > len(top) or len(set(top)) < len(top):
        return None
    sample = replace(body, rows=body.rows[:_SAMPLE_ROWS])
    of_text = [c for c in range(len(top)) if _is_mostly_text(sample.column(c))]
    starts_with_counts = len(set(sample.column(0))) < len(sample.rows) or "0" in sample.column(0)[1:]
    side = of_text[0] if of_text and starts_with_counts else 0
    names = body.column(side)
    if len(set(names)) < len(names) or not all(names):
        return None
    has_margins = top[-1] == names[-1] == "All"  # As pandas calls them.
    totals = {name for name in (*top, *names[-1:]) if column_key(name) in TOTALS or (has_margins and name == "All")}
    others = [c for c in range(len(top)) if c != side and top[c] not in totals]
    columns = [c for c in others if c not in of_text]
    measures = _measures(top, columns, sample)
    columns = [c for c in columns if c not in measures]
    if not all(top[c] for c in columns) or 2 * len(columns) <= len(others) or len(columns) < min(len(others), 2):
        return None
    if (side, columns) != (0, list(range(1, len(top)))):
        body = replace(
            body, rows=[tuple(row[c] if c < len(row) else "" for c in (side, *columns)) for row in body.rows]
        )
    body = body.without({i for i, name in enumerate(names) if name in totals})
    passed_over = (*sorted(totals), *(top[c] for c in others if c not in columns))
    return Shape(body, tuple(top[c] for c in columns), True, passed_over, top[side])


def _measures(top: Row, columns: list[int], sample: Table) -> set[int]:
    """Return the columns that describe the rows, by their names, unless their values are like the other columns'.

    The gene ID2 among genes, or the word `time` in a table of word counts, is a node like any other.
    """
    named = {c for c in columns if len(top[c]) > 1 and is_measure(top[c])}
    if not named or not (rest := [c for c in columns if c not in named][:MOST_COLUMNS]):
        return named
    usual = {cell_value(cell) or 0.0 for c in rest for cell in sample.column(c)}
    are_symbols = 2 * sum(bool(_SYMBOL.fullmatch(top[c])) for c in rest) > len(rest)

    def is_node(column: int) -> bool:
        values = {cell_value(cell) or 0.0 for cell in sample.column(column)}
        most = _LARGEST_RATIO * max(usual) if max(usual) > 1 else max(usual)
        is_in_range = min(values) >= min(0, _LARGEST_RATIO * min(usual)) and max(values) <= most
        is_like_counts = 0 in values and max(usual) > 1 and max(values) > 1
        return is_in_range and (is_like_counts or (are_symbols and not top[column].islower()))

    return {column for column in named if not is_node(column)}


def _is_mostly_text(cells: list[str]) -> bool:
    return sum(cell_value(cell) is None for cell in cells) > len(cells) / 2


def _header_and_body(table: Table) -> tuple[Row, Table]:
    """A pivot table has a row above its header, and a row of units may stand below it."""
    has_row_above = len(table.rows) > 2 and sum(map(bool, table.rows[0])) < sum(map(bool, table.rows[1]))
    if has_row_above and not any(cell_value(cell) for cell in table.rows[1][1:] if len(cell) < 4 or is_number(cell)):
        table = table.without_first(1)
    top, body = table.rows[0], table.without_first(1)
    if len(body.rows) > 2 and _is_of_units(body.rows[0]) and not _is_of_units(body.rows[1]):
        body = body.without_first(1)
    if body.rows and all(len(row) == len(top) + 1 for row in body.rows):  # R leaves the corner out.
        top = ("", *top)
    return top, body


def _is_of_units(row: Row) -> bool:
    return not row[0] or (len(row) > 2 and all(cell_value(cell) is None for cell in row[1:] if cell) and any(row[2:]))


def is_two_mode(shape: Shape | None) -> bool:
    if shape is None or shape.column_names is None:
        return False
    names, rows = shape.column_names, sample_values(shape)
    values = [value for row in rows for value in row]
    is_numbered = all(map(is_number, shape.body.column(0)))
    if None in values or not _are_names_of_nodes(shape.corner, names):
        return False
    if not is_numbered and not set(names).isdisjoint(shape.body.column(0)):
        return False
    filled = sorted(sum(any(row[k : k + 1]) for row in rows) for k in range(len(names)))
    emptiest, median = filled[0], filled[len(filled) // 2]
    is_full = median > (1 - _LEAST_EMPTY_SHARE) * len(rows) and (len(rows) > _FEW_ROWS or emptiest == len(rows))
    if any(column_key(name) in (*TOTALS, "all") for name in shape.passed_over):
        return True
    may_be_ends = len(names) < 4 and len(numbered_series(names)) < 3 and bool(paired_columns([shape.corner, *names]))
    may_be_ends |= len(names) < 3 and is_numbered
    return not is_full and (set(values) <= {0, 1} or (not may_be_ends and min(filter(None, values), default=0) > 0))


def _are_names_of_nodes(corner: str, names: Sequence[str]) -> bool:
    """Rather than a link, or the header of a table of links, of nominations or of the nodes' measures."""
    if len(names) < 2 or is_number(corner) or named_ends([corner, *names]):
        return False
    if any(cell_value(name) is not None and len(name) > 1 for name in names) or any(map(is_number, names)):
        is_rising = list(names) == sorted(names, key=lambda name: (len(name), name))
        return len(names) > 2 and all(map(str.isdecimal, names)) and is_rising
    if (series := numbered_series(names)) and is_neighbours(names[series[0]]):
        return False
    if len(names) == 2 and all(map(is_column_name, names)):
        return False
    return 2 * sum(len(name) > 1 and (is_no_end(name) or is_key(name)) for name in names) < len(names)


def is_bare_counts(table: Table) -> bool:
    """Whole numbers with zeros in every column, and often side by side, as no list of links has."""
    rows = table.rows[1 : _SAMPLE_ROWS + 1]
    columns = [[row[c] if c < len(row) else "" for row in rows] for c in range(min(table.usual_width, MOST_COLUMNS))]
    counts = [cells for cells in columns if all(cell.isdecimal() or not cell for cell in cells)]
    zeros = [cells for cells in counts if cells and cells.count("0") / len(cells) >= _ZERO_SHARE]
    if len(rows) < 3 or len(zeros) < 3 or len(zeros) < len(counts) - 1:
        return False
    return len(zeros) > 3 or ("0", "0") in zip(*zeros[:2], strict=True) or len(counts) < len(columns)
