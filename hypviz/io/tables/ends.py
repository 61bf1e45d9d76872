"""From the cells in an edge table's two end columns to nodes and links: lists, blanks, roots and two modes."""

from itertools import chain
from typing import NamedTuple

import numpy as np
import pandas as pd

from hypviz.io.tables.cells import is_missing, whole_number_name
from hypviz.io.tables.letter_case import with_cases_merged
from hypviz.io.tables.lists import Splitter, list_splitter
from hypviz.io.tables.rows import Cells, distinct
from hypviz.io.tables.table import NODE_ROWS
from hypviz.runtime.arrays import Ints
from hypviz.runtime.words import quoted

BLANK = -1


class Linked(NamedTuple):
    nodes: list[str]
    pairs: Ints  # Positions in `nodes`, or BLANK.
    rows: Ints  # The table's row that each pair came from.


def linked_nodes(cells: Cells, parent: int | None, keep_case: bool, notes: list[str]) -> Linked:
    """`cells` has two columns, and `parent` is 0 or 1 if one of them points to a parent."""
    rows = np.arange(len(cells.codes), dtype=np.int32)
    for side in (1, 0):
        top = [[cells.texts[code] for code in row] for row in cells.codes[:NODE_ROWS].tolist()]
        sample = [{row[end] for row in top if row[1 - side]} for end in (0, 1)]
        if split := list_splitter(sample[side], sample[1 - side] - {""}):
            example = max(sorted(sample[side]), key=lambda cell: len(split(cell)))
            notes.append(f"Took cells such as {quoted(example)} as lists of nodes.")
            cells, repeats = _one_node_a_cell(cells, side, split)
            rows = np.repeat(rows, repeats)
    cells = with_whole_numbers(cells, notes)
    cells = cells if keep_case else with_cases_merged(cells, notes)
    if parent is not None:
        cells = _without_marks_of_no_parent(cells, parent, notes)
    if "" not in cells.texts:
        return Linked(cells.texts, cells.codes, rows)
    blank = cells.texts.index("")
    pairs = np.where(cells.codes == blank, BLANK, cells.codes - (cells.codes > blank))
    return Linked([text for text in cells.texts if text], pairs, rows)


def _one_node_a_cell(cells: Cells, side: int, split: Splitter) -> tuple[Cells, Ints]:
    """With a row for each item of a list, and how many rows each old one became."""
    lists = {code: split(cells.texts[code]) or [""] for code in np.unique(cells.codes[:, side]).tolist()}
    items = [lists[code] for code in cells.codes[:, side].tolist()]
    repeats = np.array(list(map(len, items)))
    in_order = [""] * (2 * repeats.sum())
    in_order[side::2] = chain.from_iterable(items)
    in_order[1 - side :: 2] = [cells.texts[code] for code in np.repeat(cells.codes[:, 1 - side], repeats).tolist()]
    texts, codes = distinct(in_order)
    return Cells(texts, codes.reshape(-1, 2)), repeats


def with_whole_numbers(cells: Cells, notes: list[str]) -> Cells:
    """`1.0` is `1` if every node is a whole number: a column with a gap in it is often saved as floats."""
    joined = "".join(cells.texts)
    if joined.isascii() and not any(mark in joined for mark in ".,+"):
        return cells
    names = []
    for text in cells.texts:
        if (name := text if is_missing(text) else whole_number_name(text)) is None:
            return cells
        names.append(name)
    if changed := next(((old, new) for old, new in zip(cells.texts, names, strict=True) if old != new), None):
        notes.append(f"Took ids such as {quoted(changed[0])} for whole numbers, such as {quoted(changed[1])}.")
    return cells.renamed(names)


def _without_marks_of_no_parent(cells: Cells, parent: int, notes: list[str]) -> Cells:
    """NA, -1 or a single 0 after an id is no node, unless it has a row of its own."""
    is_child = np.bincount(cells.codes[:, 1 - parent], minlength=len(cells.texts)) > 0
    uses = np.bincount(cells.codes[:, parent], minlength=len(cells.texts))
    texts = list(cells.texts)
    for code in np.flatnonzero(~is_child).tolist():
        text = texts[code]
        if text and (is_missing(text) or text == "-1" or (text == "0" and uses[code] == 1 and parent == 1)):
            notes.append(f"Took the parent {quoted(text)} to mean that there is none.")
            texts[code] = ""
    return cells.renamed(texts)


def root_among(linked: Linked, parent: int) -> str | None:
    """The one node that has children and no parent."""
    child, above = linked.pairs[:, 1 - parent], linked.pairs[:, parent]
    is_link = (child != BLANK) & (above != BLANK) & (child != above)
    roots = np.setdiff1d(above[is_link], child[is_link])
    return linked.nodes[roots[0]] if len(roots) == 1 else None


def in_two_modes(linked: Linked, modes: tuple[str, str], always_prefixed: bool) -> tuple[Linked, list[str]]:
    """A name in both columns becomes two nodes. Also returns each node's mode."""
    marked = np.where(linked.pairs == BLANK, np.nan, 2.0 * linked.pairs + [0, 1])
    codes, found = pd.factorize(marked.ravel())  # NaN gets -1, which is BLANK.
    names = [linked.nodes[int(code) // 2] for code in found.tolist()]
    sides = [modes[int(code) % 2] for code in found.tolist()]
    if always_prefixed or len(names) > len(linked.nodes):
        names = [f"{side} {name}" for side, name in zip(sides, names, strict=True)]
    return Linked(names, codes.reshape(-1, 2), linked.rows), sides
