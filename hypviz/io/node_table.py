"""Joining a table of node metadata to a network, with a report of what did not match."""

from dataclasses import replace

import numpy as np
import pandas as pd

from hypviz.core.network import Network
from hypviz.io.judging.header import names_above
from hypviz.io.node_order import KEY_NAMES, MOSTLY_DISTINCT, NEARLY_AS_MANY, are_names, with_numbers_of_nodes
from hypviz.io.tables.cells import column_key, distinct_names, is_number
from hypviz.io.tables.matching import Matcher, distinct_matches
from hypviz.io.tables.numbers import decimal_mark, typed_column
from hypviz.io.tables.table import MOST_COLUMNS, TOP_ROWS, Row, Table
from hypviz.runtime.arrays import Ints
from hypviz.runtime.words import counted, quoted, some

_SAMPLE = 5000  # rows, by which the column of ids is found


def join_node_table(network: Network, table: Table, label: str | None = None) -> Network:
    """`label` is the user's word on which column holds the names."""
    if not table.rows:
        raise table.source.error("the node table is empty")
    matcher = Matcher(network)
    names, body = _header_and_body(table, matcher)
    if by_order := with_numbers_of_nodes(network, table, names, body):
        names, body, rule = by_order
        key, joined_by = 0, f"Joined {table.source.name} {rule}."
    else:
        key, joined_by = _key_column(body, names, matcher), ""
    keys = body.column(key)
    positions, kind = matcher.match(keys)
    if not (positions >= 0).any():
        problem = f"no column matches the network's ids or labels, such as {some(network.labels, 2)}"
        raise table.source.error(f"{problem}; check that the two files belong together")
    row_of = _first_rows(positions, len(network))
    notes = [joined_by or f"Joined {table.source.name} by {kind}, using its column {quoted(names[key])}."]
    notes += _mismatch_notes(network, keys, positions, row_of)
    labels, mark = network.labels, decimal_mark(body, skipped=[key])
    attributes = dict(network.attributes.items())  # A DataFrame is slow to gain its columns one by one, and warns.
    for column, name in enumerate(names):
        cells = [*body.column(column), ""]
        cells = [cells[row] for row in row_of.tolist()]
        if column == key or not any(cells):
            continue
        if label is not None and name.casefold() == label.casefold():
            attributes[name] = pd.Series([cell or None for cell in cells], dtype=object)  # As text, for `with_labels`.
            continue
        if label is None and labels is network.labels and _holds_labels(name, names, cells, kind, bool(by_order)):
            labels = tuple(cell or label for cell, label in zip(cells, labels, strict=True))
            continue
        if name == "label_attribute" and "label" not in attributes:  # As our tables call it beside the names.
            name = "label"
        if name in attributes:
            notes.append(f"Its column {quoted(name)} replaced the network's own.")
        attributes[name] = typed_column(name, cells, notes, mark, table.delimiter)
    joined = pd.DataFrame(attributes, index=network.attributes.index)
    return replace(network, labels=labels, attributes=joined, notes=(*network.notes, *notes))


def _header_and_body(table: Table, matcher: Matcher) -> tuple[list[str], Table]:
    """The header is the first full row, unless that row names a node. Titles may stand above it."""
    top = table.rows[:TOP_ROWS]
    if len(top) > 2 and len(top[0]) == 1 and table.lines[1] == table.lines[0] + 1 and _is_a_series_from_r(top, matcher):
        return distinct_names(["", *top[0]]), table.without_first(1)
    width = min(table.usual_width, 2)
    full = [i for i, row in enumerate(top) if sum(map(bool, row)) >= width]
    known = [i for i in full if any(column_key(cell) in KEY_NAMES for cell in top[i])]
    first = next(iter(full), 0)
    matched = [i for i in full if (matcher.match(top[i])[0] >= 0).any()]
    if table.has_header:
        first, has_header = 0, True
    elif known and (not matched or known[0] <= matched[0]):
        first, has_header = known[0], True
    else:
        has_header = first not in matched and not all(map(is_number, top[first]))
        if has_header and first + 1 in full and first + 1 not in matched and first + 2 in matched:
            is_of_group_titles = sum(map(bool, top[first])) < sum(map(bool, top[first + 1]))
            first += 1 if is_of_group_titles else 0
    body = table.without_first(first + has_header)
    if not body.rows:
        raise table.source.error("the node table has no rows below its header")
    names = list(top[first] if has_header else names_above(table) or ())
    if has_header and all(len(row) == len(names) + 1 for row in body.rows[:_SAMPLE]):
        names.insert(0, "")  # R heads its row names with nothing.
    return distinct_names(names + [""] * (max(map(len, body.rows)) - len(names))), body


def _is_a_series_from_r(top: list[Row], matcher: Matcher) -> bool:
    """One column's name, above rows of a node and its value. A title would be of several words."""
    is_of_nodes = (matcher.match([top[1][0]])[0] >= 0).all()
    return bool(is_of_nodes) and " " not in top[0][0] and all(len(row) == 2 for row in top[1:])


def _key_column(body: Table, names: list[str], matcher: Matcher) -> int:
    """A column called id or the like, if it matches nearly as many nodes as the best one."""
    sample = replace(body, rows=body.rows[:_SAMPLE])
    matches = [distinct_matches(matcher.match(sample.column(c))[0]) for c in range(min(len(names), MOST_COLUMNS))]
    keys = [column_key(name) for name in names]
    named = [keys.index(key) for key in KEY_NAMES if key in keys[:MOST_COLUMNS]]
    best = int(np.argmax(matches))
    # Row numbers match a network numbered from 0 or 1 by chance, so a named column comes first.
    chosen = next((column for column in named if matches[column] > NEARLY_AS_MANY * matches[best]), None)
    tied = [name for name, count in zip(names, matches, strict=False) if count == matches[best] > 0]
    if chosen is None and len({tuple(sample.column(names.index(name))) for name in tied}) > 1:
        raise body.source.error(f"the columns {some(tied)} all match the nodes; call the right one id")
    return best if chosen is None else chosen


def _first_rows(positions: Ints, size: int) -> Ints:
    """Each node's row, or -1."""
    row_of = np.full(size, -1)
    nodes, rows = np.unique(positions, return_index=True)
    row_of[nodes[nodes >= 0]] = rows[nodes >= 0]
    return row_of


def _holds_labels(name: str, names: list[str], cells: list[str], joined_by: str, are_unnamed: bool) -> bool:
    """Tell whether a column names the nodes. One called label may hold classes, and any will do for unnamed nodes."""
    wanted = "label" if "label" in map(column_key, names) else "name"
    if are_unnamed and wanted not in map(column_key, names):
        return are_names(cells)
    filled = pd.Series([cell for cell in cells if cell], dtype=object)
    return column_key(name) == wanted and joined_by == "id" and filled.nunique() > MOSTLY_DISTINCT * len(filled)


def _mismatch_notes(network: Network, keys: list[str], positions: Ints, row_of: Ints) -> list[str]:
    notes = []
    if strays := [keys[row] for row in np.flatnonzero(positions < 0)]:
        notes.append(f"{counted(len(strays), 'row')} matched no node: {some(strays)}.")
    if missing := [network.labels[node] for node in np.flatnonzero(row_of < 0)]:
        notes.append(f"{counted(len(missing), 'node')} had no row: {some(missing)}.")
    repeated = (positions >= 0) & (row_of[positions] != np.arange(len(keys)))
    if repeats := [keys[row] for row in np.flatnonzero(repeated)]:
        notes.append(f"Ignored {counted(len(repeats), 'later row')} for the same node: {some(repeats)}.")
    return notes
