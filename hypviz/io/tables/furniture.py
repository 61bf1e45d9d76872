"""Rows among an edge table's links that are not links: rules, repeated headers, totals and counts."""

import re
from dataclasses import replace

from hypviz.io.tables.cells import TOTALS, column_key, is_number
from hypviz.io.tables.header import Headed
from hypviz.runtime.words import quoted

_ROW_COUNT = re.compile(r"\(?\d+ rows?( affected| selected)?\)?\.?", re.IGNORECASE)
_RULE = re.compile(r"[-=+:| ]{3,}")


def only_links(headed: Headed) -> tuple[Headed, list[str]]:
    """The table without such rows, and a note if one of them might have been missed by the user."""
    body = headed.body
    dropped = {i for i, row in enumerate(body.rows) if row == headed.names}
    if body.rows and all(map(_RULE.fullmatch, filter(None, body.rows[0]))):
        dropped.add(0)
    if body.rows and _ROW_COUNT.fullmatch(" ".join(body.rows[-1])):
        dropped.add(len(body.rows) - 1)
    return _without_footer(replace(headed, body=body.without(dropped)) if dropped else headed)


def _without_footer(headed: Headed) -> tuple[Headed, list[str]]:
    """A last row that is a total, or is text below rows of numbers."""
    body = headed.body
    if len(body.rows) < 4:
        return headed, []
    last, above = body.rows[-1], body.rows[-1001:-1]
    is_total = column_key(last[0]) in TOTALS and not any(last[0] in row for row in body.rows[:-1])
    is_text = not any(map(is_number, last)) and all(is_number(cell) for row in above for cell in row[:2])
    if not (is_total or is_text):
        return headed, []
    shorter = replace(body, rows=body.rows[:-1], lines=body.lines[:-1])
    return replace(headed, body=shorter), [f"Skipped the last row, {quoted(', '.join(last))}, which is not a link."]
