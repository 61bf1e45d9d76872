"""Edge lists: one link a row. CSV, TSV, white space, SNAP, KONECT, Gephi and workbooks."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from hypviz.io.draft import Draft, nodes_from_ends
from hypviz.io.options import ReadOptions, delimiter_name
from hypviz.io.tables.cells import TOTALS, column_key, distinct_names, is_number
from hypviz.io.tables.endpoints import endpoint_columns
from hypviz.io.tables.header import Headed, find_header, named_ends
from hypviz.io.tables.table import Table
from hypviz.runtime.arrays import Flags
from hypviz.runtime.words import counted, quoted

_SAYS_DIRECTED = re.compile(r"%\s*asym\b|[#%]\s*directed\b", re.IGNORECASE)
_SAYS_BIPARTITE = re.compile(r"%\s*bip\b", re.IGNORECASE)
_ROW_COUNT = re.compile(r"\(?\d+ rows?( affected| selected)?\)?\.?", re.IGNORECASE)
_RULE = re.compile(r"[-=+:| ]{3,}")
_DIRECTIONS = {"directed": True, "undirected": False, "mutual": False, "": False}


def read_edge_table(table: Table, options: ReadOptions) -> Draft:
    headed, footer = _without_footer(_without_furniture(find_header(table, options.header)))
    body = headed.body
    if not body.rows:
        raise table.source.error("there are no links below the header")
    if options.columns is None and (draft := _from_cytoscape_names(headed)):
        return draft
    columns = endpoint_columns(headed, options.columns)
    first, second = (body.column(column) for column in columns)
    _check_both_ends(body, first, second, max(columns))
    bipartite = any(map(_SAYS_BIPARTITE.match, table.comments[:1]))
    if bipartite:  # KONECT numbers each side from 1.
        first, second = [f"left {n}" for n in first], [f"right {n}" for n in second]
    draft = _from_ends(first, second, _directions(headed, columns))
    if bipartite:
        draft.attributes = pd.DataFrame({"side": [node.split()[0] for node in draft.nodes]})
    names = distinct_names(_padded_names(headed))
    skipped = {*columns, _direction_column(headed, columns)}
    sample = replace(body, rows=body.rows[:1000])
    draft.ignored = [n for c, n in enumerate(names[:50]) if c not in skipped and any(sample.column(c))]
    draft.ignored += ["data"] * table.had_link_data
    draft.notes[:0] = _layout_notes(table, headed, columns) + footer
    return draft


def _from_cytoscape_names(headed: Headed) -> Draft | None:
    """Cytoscape's edge table has its links' ends only in their names, as `first (interaction) second`."""
    names = [name.lower() for name in headed.names or ()]
    if "name" not in names or "interaction" not in names or named_ends(tuple(names)):
        return None
    titles, kinds = (headed.body.column(names.index(name)) for name in ("name", "interaction"))
    ends = [title.split(f" ({kind}) ") for title, kind in zip(titles, kinds, strict=True)]
    if any(len(pair) != 2 for pair in ends):
        return None
    draft = _from_ends([pair[0] for pair in ends], [pair[1] for pair in ends], False)
    return replace(draft, ignored=["interaction"], notes=["Read Cytoscape's edge table, by the links' names."])


def _without_furniture(headed: Headed) -> Headed:
    """Drop a rule under the header, the header's repeats, and a database's closing row count."""
    body = headed.body
    dropped = {i for i, row in enumerate(body.rows) if row == headed.names}
    if body.rows and all(map(_RULE.fullmatch, filter(None, body.rows[0]))):
        dropped.add(0)
    if body.rows and _ROW_COUNT.fullmatch(" ".join(body.rows[-1])):
        dropped.add(len(body.rows) - 1)
    if not dropped:
        return headed
    kept = [i for i in range(len(body.rows)) if i not in dropped]
    rows, lines = [body.rows[i] for i in kept], [body.lines[i] for i in kept]
    return replace(headed, body=replace(body, rows=rows, lines=lines))


def _without_footer(headed: Headed) -> tuple[Headed, list[str]]:
    """Drop a last row that is a total, or is text below rows of numbers, with a note."""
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


def _check_both_ends(body: Table, first: list[str], second: list[str], last: int) -> None:
    if all(first) and all(second):
        return
    row = next(i for i, ends in enumerate(zip(first, second, strict=True)) if not all(ends))
    found = quoted(first[row] or second[row] or body.rows[row][-1])
    column = "a second column" if len(body.rows[row]) == 1 and last == 1 else "one end of its link"
    problem = f"the row with {found} lacks {column}; fill it in or remove the row, so that each row is one link"
    raise body.source.error(problem, body.lines[row])


def _from_ends(first: list[str], second: list[str], one_way: bool | Flags) -> Draft:
    ends = [""] * (2 * len(first))
    ends[::2], ends[1::2] = first, second
    nodes, positions = nodes_from_ends(ends)
    return Draft(nodes, positions.reshape(-1, 2), one_way)


def _padded_names(headed: Headed) -> list[str]:
    names = list(headed.names or ())
    return names + [""] * (max(map(len, headed.body.rows)) - len(names))


def _direction_column(headed: Headed, ends: tuple[int, int]) -> int | None:
    """Gephi's Type column, known by its values."""
    for column, cell in enumerate(headed.body.rows[0]):
        named = headed.names and column_key("".join(headed.names[column : column + 1])) == "type"
        likely = column not in ends and (named or cell.lower() in ("directed", "undirected"))
        if likely and {value.lower() for value in set(headed.body.column(column))} <= _DIRECTIONS.keys():
            return column
    return None


def _directions(headed: Headed, ends: tuple[int, int]) -> bool | Flags:
    column = _direction_column(headed, ends)
    if column is None:
        return any(map(_SAYS_DIRECTED.match, headed.body.comments[:20]))
    return np.array([_DIRECTIONS[cell.lower()] for cell in headed.body.column(column)])


def _layout_notes(table: Table, headed: Headed, columns: tuple[int, int]) -> list[str]:
    names = _padded_names(headed)
    first, second = (quoted(names[c]) if names[c] else str(c + 1) for c in columns)
    separator = f"{delimiter_name(table.delimiter)}-separated " if table.delimiter else "workbook's "
    header = "a header" if headed.names else "no header"
    notes = [f"Read a {separator}edge list with {header}, linking columns {first} and {second}."]
    if headed.titles:
        title = quoted(" ".join(filter(None, table.rows[0])))
        notes.append(f"Skipped {counted(headed.titles, 'row')} above the table, from {title}.")
    if table.comments:
        notes.append(f"Skipped {counted(len(table.comments), 'comment line')}.")
    if headed.doubtful:
        row = quoted(", ".join(headed.body.rows[0]))
        notes.append(f"Took the first row, {row}, as a link; if it is a header, set the header option.")
    return notes
