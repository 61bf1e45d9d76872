"""Which columns hold ids or names, and the nodes that the rows become."""

import re
from collections import Counter
from collections.abc import Hashable, Iterable
from typing import NamedTuple

import numpy as np
import pandas as pd

from hypviz.building.observations.columns import Column, is_numeric
from hypviz.io.judging.vocabulary import words_of
from hypviz.io.tables.cells import EXACT_DIGITS, cell_text, column_key
from hypviz.runtime.words import quoted, some

_LEAST_DISTINCT = 0.9  # of the rows have a name of their own, in a column whose title does not say that it has names.
_LEAST_NUMBERED = 10  # rows. Fewer may be 1, 2, 3 by chance.
_WIDEST_GAPS = 3  # Row numbers that are left after filtering span at most so many times their count.
_LONGEST_KEY = 60  # characters, on average. Longer text labels a node, but is too long to be its id.
_ID_WORDS = {"id", "uuid", "barcode"}
_NAME_WORDS = {"name", "names", "title"}
# As `column_key` gives them. The second kind may head a measurement too, so the values must agree.
_ID_TITLES = re.compile(r"(user|cell|sample|customer|row)id|(subject|respondent|patient|participant)(id|no|number)?")
_NUMBERING_TITLES = re.compile(r"unnamed\d+|index|idx|key|row(name|num|number)?s?|no|nr|num|number|obs|case|sample")


class RowNames(NamedTuple):
    nodes: list[Hashable]
    labels: list[str]
    titles: list[str]  # Of the columns that they came from.


def are_whole(values: pd.Series) -> bool:
    numbers = values.to_numpy(float)
    return bool(np.all((numbers == np.round(numbers)) | np.isnan(numbers)))


def holds_ids(column: Column, has_headers: bool) -> bool:
    """Tell whether a column holds ids or row numbers: by its title, or by counting up."""
    values, key, is_first = column.values, column_key(column.header), column.place == 0
    if column.is_of_vector or (is_numeric(values) and not are_whole(values)):
        return False
    if _ID_WORDS.intersection(words_of(column.header)[-1:]) or _ID_TITLES.fullmatch(key):
        return True
    may_be = _NUMBERING_TITLES.fullmatch(key) is not None or (is_first and has_headers and not key)
    if not is_numeric(values):
        return may_be and _is_distinct(values)
    steps = np.diff(np.nan_to_num(values.to_numpy(float)).clip(-(10.0**EXACT_DIGITS), 10.0**EXACT_DIGITS))
    if may_be and ((is_first and _is_distinct(values)) or (steps >= 0).all()):
        return True
    if len(values) < _LEAST_NUMBERED or (steps <= 0).any():
        return False
    return steps.mean() <= _WIDEST_GAPS if is_first else steps.max() == 1 and values.iloc[0] in (0, 1)


def _is_distinct(values: pd.Series) -> bool:
    return values.nunique() >= _LEAST_DISTINCT * len(values)


def name_rows(index: pd.Index, ids: list[Column], others: list[Column], notes: list[str]) -> RowNames:
    """Give each row a distinct key and a label: from the index, or from a column of `ids`, or from one of names."""
    key, label = _naming_columns(index, ids, [one for one in others if one.values.dtype == object])
    nodes = _index_keys(index) if key is None else _column_keys(key.values)
    labels = [", ".join(map(str, node)) if isinstance(node, tuple) else str(node) for node in nodes]
    if naming := label or key:
        notes.append(f"The rows are named by {quoted(naming.title)}.")
    if repeats := [node for node, count in Counter(nodes).items() if count > 1]:
        notes.append(f"Rows that share a name stay apart, with numbered ids: {some(repeats)}.")
        nodes = _numbered(nodes, labels)
    labels = labels if label is None else _texts(label.values, labels)
    return RowNames(nodes, labels, [column.title for column in (key, label) if column])


def _naming_columns(index: pd.Index, ids: list[Column], texts: list[Column]) -> tuple[Column | None, Column | None]:
    """Choose the column of the nodes' keys, and that of their labels if it is another."""
    said = [one for one in texts if _NAME_WORDS.intersection(words_of(one.header)[-1:])]
    names = [one for one in said if 2 * one.values.nunique() > len(index)]
    if index.dtype.kind not in "iu" or index.name is not None:
        return None, next(iter(names), None)
    keys = [one for one in ids if 2 * one.values.nunique() > len(index)]
    key = min(keys, key=lambda one: (not _is_distinct(one.values), is_row_number(one)), default=None)
    if key is None or is_numeric(key.values):
        names += [one for one in texts if _is_distinct(one.values)]
    label = next(iter(names), None)
    if label and (key is None or is_row_number(key)) and label.values.str.len().mean() <= _LONGEST_KEY:
        return label, None
    return key, label


def is_row_number(column: Column) -> bool:
    """Tell whether a column of ids is only the numbering that R or pandas wrote."""
    return is_numeric(column.values) and (not column.header or column.header.startswith("Unnamed"))


def _texts(values: pd.Series, fallbacks: Iterable[str]) -> list[str]:
    return [cell_text(value) or other for value, other in zip(values.tolist(), fallbacks, strict=True)]


def _column_keys(values: pd.Series) -> list[Hashable]:
    if values.dtype.kind in "iu":
        return values.tolist()
    return list(_texts(values, (f"row {number}" for number in range(1, len(values) + 1))))


def _index_keys(index: pd.Index) -> list[Hashable]:
    """Return an index's whole numbers, text and tuples as they are, and anything else, such as dates, as text."""
    flat = index.to_flat_index()
    keys = zip(flat.tolist(), flat.isna().tolist(), strict=True)
    return [
        f"row {number}" if is_gap else key if isinstance(key, int | str | tuple) else cell_text(key)
        for number, (key, is_gap) in enumerate(keys, 1)
    ]


def _numbered(nodes: list[Hashable], labels: list[str]) -> list[Hashable]:
    """Make keys distinct: the second Ann becomes `Ann (2)`."""
    taken, seen, distinct = set(nodes), Counter[Hashable](), []
    for node, label in zip(nodes, labels, strict=True):
        seen[node] += 1
        while seen[node] > 1 and f"{label} ({seen[node]})" in taken:
            seen[node] += 1
        distinct.append(node if seen[node] == 1 else f"{label} ({seen[node]})")
        taken.add(distinct[-1])
    return distinct
