"""Neighbour lists and nominations: a node, and then the nodes that it is linked to."""

import re
from collections import Counter

import numpy as np
import pandas as pd

from hypviz.io.draft import Draft
from hypviz.io.judging.header import Headed
from hypviz.io.judging.other_shapes import Nominations
from hypviz.io.tables.cells import distinct_names, is_missing, is_number
from hypviz.io.tables.ends import with_whole_numbers
from hypviz.io.tables.letter_case import with_cases_merged
from hypviz.io.tables.numbers import decimal_mark, typed_column
from hypviz.io.tables.rows import distinct
from hypviz.io.tables.table import Row
from hypviz.runtime.arrays import Ints
from hypviz.runtime.limits import LINKS
from hypviz.runtime.words import counted, quoted, some

_NO_ANSWER = re.compile(r"\.|-[0-9]+")  # As SPSS and Stata write it.


def read_neighbours(headed: Headed, columns: Nominations | None, keep_case: bool) -> Draft:
    """Without `columns`, the first cell of each row is the node and all the others are its neighbours."""
    body, notes = headed.body, ["Read each row as a node and its neighbours."]
    rows = body.rows
    if columns is not None:
        rows = list(zip(*map(body.column, [columns.ego, *columns.alters]), strict=True))
        alters = some([(headed.names or ())[column] for column in columns.alters])
        notes = [f"Read nominations, from {quoted((headed.names or ())[columns.ego])} to {alters}."]
    if nameless := [line for row, line in zip(rows, body.lines, strict=True) if not row[0] and any(row)]:
        raise body.source.error("this row has neighbours but no node in front of them; fill it in", nameless[0])
    fillers = _fillers(rows, notes)
    lists = [[row[0], *(cell for cell in row[1:] if cell not in fillers)] for row in rows if row[0]]
    sizes = np.array(list(map(len, lists)), np.int64)
    LINKS.check(sizes.sum() - len(sizes), body.source.name)
    cells = with_whole_numbers(distinct([cell for row in lists for cell in row]), notes)
    nodes, codes = cells if keep_case else with_cases_merged(cells, notes)
    starts = np.cumsum(sizes) - sizes
    links = np.column_stack([np.repeat(codes[starts], sizes - 1), np.delete(codes, starts)])
    draft = Draft(nodes, links, notes=notes)
    if columns is not None and len(lists) == len(rows):
        draft.attributes = _ego_attributes(headed, columns, codes[starts], len(nodes), notes)
    return draft


def _fillers(rows: list[Row], notes: list[str]) -> set[str]:
    """What stands for "nobody": NA, or a code such as 0 or -9 that fills up a row. No filler has a row of its own."""
    egos = {row[0] for row in rows}
    cells = Counter(cell for row in rows for cell in row[1:] if cell and cell not in egos)
    codes = {row[-1] for row in rows if len(row) > 2 and row[-1] == row[-2] and is_number(row[-1])}
    found = sorted(cell for cell in cells if is_missing(cell) or cell in codes or _NO_ANSWER.fullmatch(cell))
    if found:
        notes.append(f"Took {some(found)}, in {counted(sum(map(cells.__getitem__, found)), 'cell')}, to mean nobody.")
    return {"", *found}


def _ego_attributes(headed: Headed, columns: Nominations, egos: Ints, size: int, notes: list[str]) -> pd.DataFrame:
    body, mark, attributes = headed.body, decimal_mark(headed.body), {}
    for column, name in enumerate(distinct_names(headed.names or ())):
        if column != columns.ego and column not in columns.alters and any(cells := body.column(column)):
            of_node = dict(zip(egos.tolist(), cells, strict=True))
            attributes[name] = typed_column(
                name, [of_node.get(i, "") for i in range(size)], notes, mark, body.delimiter
            )
    return pd.DataFrame(attributes)
