"""Node tables that go by the order or the numbers of the nodes, as those beside a matrix with no names do."""

from dataclasses import replace

import numpy as np

from hypviz.core.network import Network
from hypviz.io.options import WHITESPACE
from hypviz.io.tables.cells import column_key, distinct_names, is_number, whole_number_name
from hypviz.io.tables.matching import Matcher
from hypviz.io.tables.numbers import decimal_mark, typed_column
from hypviz.io.tables.table import MOST_COLUMNS, Table
from hypviz.runtime.words import counted, quoted, some

KEY_NAMES = ("id", "node", "nodeid", "key", "vertex", "name", "label")
NEARLY_AS_MANY = 0.8
MOSTLY_DISTINCT = 0.8  # as names are, and classes are not
_PAJEK_HEAD = 5  # rows, within which its *Vertices line comes
_INT64_DIGITS = 18


def one_value_a_node(network: Network, table: Table, label: str | None = None) -> Network | None:
    """Join a table that is one column or one row of values in the nodes' order, such as Pajek's .clu, or return None.

    Distinct texts become the names of nodes that have only numbers, unless `label` chooses their names.
    """
    starts = [i for i, row in enumerate(table.rows[:_PAJEK_HEAD]) if row[0].startswith("*")]
    body = table.without_first(starts[-1] + 1 if starts else 0)
    if (cells := _single_values(body, network)) is None:
        return None
    name = table.source.title.rpartition(".")[2] or "value"
    if len(cells) == len(network) + 1 and not starts and not is_number(cells[0]):
        name, cells = cells[0] or name, cells[1:]
    if not starts and len(set(cells)) == len(cells) and (Matcher(network).match(cells)[0] >= 0).all():
        return None  # A list of the nodes themselves.
    if len(cells) != len(network):
        problem = f"it has {counted(len(cells), 'value')} for {counted(len(network), 'node')}, and no ids"
        raise table.source.error(f"{problem}; give a value for each node, or add a column with the nodes' ids")
    order, rule = _numbered_order(network)
    cells, gave = [cells[row] for row in order], f"Gave the values of {table.source.name} to the nodes in {rule}"
    if label is None and _first_number(network) is not None and are_names(cells):
        labels = tuple(cell or old for cell, old in zip(cells, network.labels, strict=True))
        return replace(network, labels=labels, notes=(*network.notes, f"{gave}, as their names."))
    notes = [f"{gave}, as {quoted(name)}."]
    column = typed_column(name, cells, notes, decimal_mark(body), body.delimiter)
    return replace(network, attributes=network.attributes.assign(**{name: column}), notes=(*network.notes, *notes))


def _single_values(body: Table, network: Network) -> list[str] | None:
    """Return the cells of a table's only row or only column. Names with spaces in them were split as if columns."""
    if len(body.rows) == 1 and len(body.rows[0]) - len(network) in (0, 1) and len(network) > 2:
        return list(body.rows[0])
    if body.rows and all(len(row) == 1 for row in body.rows):
        return body.column(0)
    may_be_names = body.delimiter == WHITESPACE and len(set(map(len, body.rows))) > 1 and len(body.rows) == len(network)
    if may_be_names and _first_number(network) is not None and not any(is_number(row[0]) for row in body.rows):
        return list(map(" ".join, body.rows))
    return None


def _first_number(network: Network) -> int | None:
    """Return 0 or 1 if the nodes are merely numbered from there, as a matrix's are, and have no names."""
    labels = set(network.labels)
    first = int("0" not in labels)
    is_numbered = all(str(number) in labels for number in range(first, first + len(network)))
    return first if is_numbered and network.labels == tuple(map(str, network.nodes)) else None


def are_names(cells: list[str]) -> bool:
    """Tell whether a column is of texts that are nearly all distinct."""
    return len({cell for cell in cells if cell and not is_number(cell)}) > MOSTLY_DISTINCT * len(cells)


def _numbered_order(network: Network) -> tuple[list[int], str]:
    """Each node's line. Nodes that are numbered go by their numbers, whichever an edge list mentions first."""
    ids = list(map(str, network.nodes))
    if all(id_.isdecimal() and len(id_) <= _INT64_DIGITS for id_ in ids):
        return np.argsort(np.argsort(list(map(int, ids)))).tolist(), "the order of their numbers"
    return list(range(len(ids))), f"the order in which the network has them ({some(network.labels)})"


def with_numbers_of_nodes(
    network: Network, table: Table, names: list[str], body: Table
) -> tuple[list[str], Table, str] | None:
    """Put the nodes' numbers in front of a table that has a row for each numbered node, but not those numbers.

    It may count from the other base, or have no ids at all. Also return how it is joined, or None if it needs no help.
    """
    first, size = _first_number(network), len(network)
    if first is not None and len(body.rows) == size - 1 and len(table.rows) == size and not table.has_header:
        is_header = any(column_key(name) in KEY_NAMES for name in names) or _has_words_over_numbers(names, body)
        names, body = (names, body) if is_header else (distinct_names([""] * len(names)), table)
    if first is None or len(body.rows) != size:
        return None
    own, other = ({str(number) for number in range(base, base + size)} for base in (first, 1 - first))
    columns = [
        [whole_number_name(cell) or cell for cell in body.column(c)] for c in range(min(len(names), MOST_COLUMNS))
    ]
    if own in map(set, columns):
        return None
    if other in (found := list(map(set, columns))):
        key = found.index(other)
        numbers = [str(int(cell) + 2 * first - 1) for cell in columns[key]]
        bases = f"which counts from {1 - first} where the nodes are numbered from {first}"
        rule = f"by its column {quoted(names[key])}, {bases}"
    elif any(len(cells & own) > _least_matches(name, size) for name, cells in zip(names, found, strict=False)):
        return None
    else:
        key, numbers = None, list(map(str, range(first, first + size)))
        rule = "row by row, in the order of the nodes' numbers, since no column holds those"
    kept = [column for column in range(len(names)) if column != key]
    return (
        ["", *(names[c] for c in kept)],
        replace(body, rows=list(zip(numbers, *map(body.column, kept), strict=True))),
        rule,
    )


def _least_matches(name: str, size: int) -> float:
    """Return how many nodes a column must name to hold their ids. Any column of small numbers names a few by chance."""
    return 0 if column_key(name) in KEY_NAMES and column_key(name) != "label" else NEARLY_AS_MANY * size


def _has_words_over_numbers(names: list[str], body: Table) -> bool:
    return any(not is_number(name) and all(map(is_number, body.column(c))) for c, name in enumerate(names))
