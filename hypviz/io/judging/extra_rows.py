"""Rows among an edge table's links that are not links: rules, repeated headers, totals and counts."""

import re
from dataclasses import replace

from hypviz.io.judging.header import Headed
from hypviz.io.tables.cells import TOTALS, column_key, is_number
from hypviz.io.tables.table import RULE_ROWS, Table
from hypviz.runtime.words import quoted

_ROW_COUNT = re.compile(r"\(?\d+ rows?( affected| selected)?\)?\.?", re.IGNORECASE)
_DEFAULT_NAMES = (("V", 1), ("X", 1), ("", 0), ("_c", 0))
_FEW_COLUMNS = 4  # as a table of links has
_LEAST_ROWS = 4  # Fewer do not show which row is the odd one.
_RULE = re.compile(r"[-=+:| ]{3,}")


def only_links(headed: Headed) -> tuple[Headed, list[str]]:
    """The table without such rows, and a note if one of them might have been missed by the user."""
    body = headed.body
    dropped = {i for i, row in enumerate(body.rows) if row == headed.names}
    if body.rows and all(map(_RULE.fullmatch, filter(None, body.rows[0]))):
        dropped.add(0)
    if body.rows and _ROW_COUNT.fullmatch(" ".join(body.rows[-1])):
        dropped.add(len(body.rows) - 1)
    headed, notes = _without_footer(replace(headed, body=body.without(dropped)) if dropped else headed)
    while headed.names and _starts_with_more_header(headed.body):
        notes.append(f"Skipped {quoted(', '.join(headed.body.rows[0]))}, which is more of the header.")
        headed = replace(headed, body=headed.body.without_first(1))
    return headed, notes


def _starts_with_more_header(body: Table) -> bool:
    """Qualtrics' questions and import ids, or units above columns of numbers."""
    if len(body.rows) < _LEAST_ROWS:
        return False
    row, below = body.rows[0], body.rows[1:RULE_ROWS]
    if any(one[0].startswith('{"ImportId"') for one in body.rows[:2]):
        return True
    above_numbers = [cell for c, cell in enumerate(row) if all(c < len(one) and is_number(one[c]) for one in below)]
    least = 2 if row[0] else 1  # A blank first cell is evidence too.
    if len(above_numbers) < least or any(map(is_number, row)):
        return False
    return all(set(filter(None, row)).isdisjoint(other) for other in below)


def without_default_names(table: Table) -> Table | None:
    """R, pandas and Spark write V1, V2... or 0, 1... over a few unnamed columns, and often number the rows too."""
    top, body = table.rows[0], table.without_first(1)
    names = [name for name in top if name]
    series = [[f"{stem}{first + k}" for k in range(len(names))] for stem, first in _DEFAULT_NAMES]
    if (
        names not in series
        or len(body.rows) < 2
        or len(names) < 2
        or (len(names) > _FEW_COLUMNS and len(body.rows) > 3)
    ):
        return None
    has_row_numbers = all(len(row) == len(names) + 1 and row[0].isdecimal() for row in body.rows[:RULE_ROWS])
    has_row_numbers &= len({row[0] for row in body.rows[:RULE_ROWS]}) == len(body.rows[:RULE_ROWS])
    if not has_row_numbers and (not top[0] or (names[0] == "0" and len(body.rows) > 2)):
        return None
    cells = {cell for row in body.rows[:RULE_ROWS] for cell in row[has_row_numbers:]}
    is_matrix = len(body.rows) == len(names) > 2 or cells <= {"0", "1"}
    may_be_a_link = names[0] == "0" and len(names) <= _FEW_COLUMNS and not has_row_numbers
    if is_matrix or may_be_a_link:
        return None
    return replace(body, rows=[row[has_row_numbers:] for row in body.rows], has_header=False)


def _without_footer(headed: Headed) -> tuple[Headed, list[str]]:
    """A last row that is a total, or is text below rows of numbers."""
    body = headed.body
    if len(body.rows) < _LEAST_ROWS:
        return headed, []
    last, above = body.rows[-1], body.rows[-RULE_ROWS - 1 : -1]
    is_total = column_key(last[0]) in TOTALS and not any(last[0] in row for row in body.rows[:-1])
    is_text = not any(map(is_number, last)) and all(is_number(cell) for row in above for cell in row[:2])
    if not (is_total or is_text):
        return headed, []
    shorter = replace(body, rows=body.rows[:-1], lines=body.lines[:-1])
    return replace(headed, body=shorter), [f"Skipped the last row, {quoted(', '.join(last))}, which is not a link."]
