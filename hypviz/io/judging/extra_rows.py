"""Rows among an edge table's links that are not links: rules, repeated headers, totals and counts."""

import re
from collections.abc import Sequence
from dataclasses import replace

from hypviz.io.judging.endpoints import endpoint_columns
from hypviz.io.judging.evidence import profiles_of
from hypviz.io.judging.header import Headed
from hypviz.io.tables.cells import TOTALS, TOTALS_OR_NAMES, column_key, is_missing, is_number
from hypviz.io.tables.table import FOOT_ROWS, RULE_ROWS, Row, Table
from hypviz.runtime.words import counted, quoted

_ROW_COUNT = re.compile(r"\(?\d+ rows?( affected| selected)?\)?\.?", re.IGNORECASE)
_DEFAULT_NAMES = (("V", 1), ("X", 1), ("", 0), ("_c", 0))
_FEW_COLUMNS = 4  # as a table of links has
_LEAST_ROWS = 4  # Fewer do not show which row is the odd one.
_RULE = re.compile(r"[-=+:| ]{3,}")


def only_links(headed: Headed, columns: Sequence[str | int] | None) -> tuple[Headed, list[str]]:
    """The table without such rows, and a note if one of them might have been missed by the user.

    `columns` are the links' ends, if the user named them.
    """
    body = headed.body
    dropped = {i for i, row in enumerate(body.rows) if row == headed.names}
    if body.rows and all(map(_RULE.fullmatch, filter(None, body.rows[0]))):
        dropped.add(0)
    if body.rows and _ROW_COUNT.fullmatch(" ".join(body.rows[-1])):
        dropped.add(len(body.rows) - 1)
    headed, notes = _without_totals(replace(headed, body=body.without(dropped)) if dropped else headed, columns)
    if not notes:
        headed, notes = _without_last_text(headed)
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


def _without_totals(headed: Headed, columns: Sequence[str | int] | None) -> tuple[Headed, list[str]]:
    """Drop a row of totals near the foot, with any footnotes below it."""
    body, rows = headed.body, headed.body.rows
    foot = range(max(len(rows) - FOOT_ROWS, _LEAST_ROWS - 1), len(rows))
    place = next((place for place in reversed(foot) if any(map(_is_total, rows[place]))), None)
    if place is None:
        return headed, []
    above = replace(headed, body=body.without(range(place, len(rows))))
    if not _sums_up(rows[place], above, columns):
        return headed, []
    known = {cell for row in rows[:place] for cell in row}
    footnotes = {below for below in range(place + 1, len(rows)) if _is_footnote(rows[below], known)}
    skipped = f"Skipped the row of totals, {quoted(', '.join(filter(None, rows[place])))}"
    skipped += f", and {counted(len(footnotes), 'footnote')} below it." if footnotes else "."
    return replace(headed, body=body.without({place, *footnotes})), [skipped]


def _is_total(cell: str) -> bool:
    return column_key(cell) in TOTALS + TOTALS_OR_NAMES


def _sums_up(row: Row, above: Headed, columns: Sequence[str | int] | None) -> bool:
    """Tell whether a row's word for a total is in no row above, and neither of its ends is a node."""
    words = set(filter(_is_total, row))
    if not all(map(words.isdisjoint, above.body.rows)):
        return False
    if column_key(row[0]) in TOTALS and not any(map(str.isalpha, "".join(row[1:]))):
        return True  # Every column may have been summed or counted, the ends' too.
    profiles = profiles_of(above.body, above.names)
    ends = endpoint_columns(above, profiles, columns)[:2] if len(profiles) > 1 else range(len(row))
    return all(end >= len(row) or row[end] in ("", *words) or is_missing(row[end]) for end in ends)


def _is_footnote(row: Row, known: set[str]) -> bool:
    """Tell whether a row is a single text that is not among the `known` cells."""
    return not any(row[:-1]) and row[-1] not in known


def _without_last_text(headed: Headed) -> tuple[Headed, list[str]]:
    """Drop a last row of text below rows of numbers."""
    body = headed.body
    if len(body.rows) < _LEAST_ROWS:
        return headed, []
    last, above = body.rows[-1], body.rows[-RULE_ROWS - 1 : -1]
    if any(map(is_number, last)) or not all(is_number(cell) for row in above for cell in row[:2]):
        return headed, []
    shorter = replace(body, rows=body.rows[:-1], lines=body.lines[:-1])
    return replace(headed, body=shorter), [f"Skipped the last row, {quoted(', '.join(last))}, which is not a link."]
