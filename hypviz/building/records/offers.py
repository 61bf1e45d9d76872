"""Which columns of a file hold lists, so that building a network from its records can be offered."""

from collections import Counter
from statistics import median

import pandas as pd

from hypviz.building.records.columns import WORDS, column_for, columns_for, holds_people, holds_prose, is_bibliographic
from hypviz.building.records.lists import Splitter, find_splitter, items_of
from hypviz.building.records.loading import load_records
from hypviz.io.source import Source
from hypviz.io.tables.cells import is_number
from hypviz.runtime.errors import InputError

_SAMPLED_RECORDS, _SAMPLED_COLUMNS = 300, 200
_LEAST_LISTS = 0.2  # The share of a column's filled cells that hold several items.
_LEAST_RECURRING = 0.05  # The share of their items that are in another list too.
_MOST_WORDS = 5  # of the median item. Longer ones are the clauses of a text.


def list_columns(source: Source | pd.DataFrame) -> list[str]:
    """Return what can be given as the column of `from_records`, best first, judging by the first records.

    For a bibliographic export, the words "authors" and "keywords" come first. Any other file gives an empty list.
    """
    try:
        table = load_records(source, [], most_rows=_SAMPLED_RECORDS)
    except InputError:
        return []
    is_export = is_bibliographic(table.columns)
    by_word = {word: header for word in WORDS if is_export and (header := column_for(word, table))}
    words = [word for word, header in by_word.items() if any(len(items) > 1 for items in _lists(table, header)[0])]
    others = [*filter(holds_prose, table.columns), *columns_for("author ids", table.columns)]
    headers = [h for h in table.columns[:_SAMPLED_COLUMNS] if h not in (*others, *map(by_word.get, words))]
    scores = {header: _score(table, header) for header in headers}
    return [*words, *sorted(filter(scores.__getitem__, scores), key=lambda header: -scores[header])]


def _lists(table: pd.DataFrame, header: str) -> tuple[list[list[str]], Splitter]:
    cells = table[header].tolist()
    splitter = find_splitter(cells, None, holds_people(header))
    return [items for cell in cells if (items := list(filter(None, items_of(cell, splitter))))], splitter


def _score(table: pd.DataFrame, header: str) -> float:
    """Return 0 for a column that holds no lists, and otherwise more for one that would make a richer network."""
    lists, splitter = _lists(table, header)
    several = {tuple(items) for items in lists if len(items) > 1}
    if len(several) < 2 or sum(len(items) > 1 for items in lists) < _LEAST_LISTS * len(lists):
        return 0
    counts = Counter(item.casefold() for items in several for item in set(items))
    texts = [cell for cell in table[header].tolist() if isinstance(cell, str) and cell]
    if median(len(item.split()) for item in counts) > _MOST_WORDS or _are_numbers(texts, counts):
        return 0
    recurring = sum(count > 1 for count in counts.values())
    is_named = holds_people(header) or bool(columns_for("keywords", [header]))
    is_likely = recurring >= _LEAST_RECURRING * len(counts) and (splitter.is_sure or _is_varied(lists))
    return (1 + recurring) * len(lists) * (1 + is_named) if is_named or is_likely else 0


def _are_numbers(texts: list[str], items: Counter[str]) -> bool:
    """Tell whether the cells are numbers with commas in them, or lists of measurements."""
    are_amounts = all(is_number(text.replace(",", "").strip("$€£% ")) for text in texts) and all(
        text.count(",") < 2 or all(len(group.partition(".")[0]) == 3 for group in text.split(",")[1:]) for text in texts
    )
    return (bool(texts) and are_amounts) or 2 * sum(is_number(item) and "." in item for item in items) > len(items)


def _is_varied(lists: list[list[str]]) -> bool:
    """Tell whether lengths vary, and items stand now first and now later, unlike the parts of a name or address."""
    firsts, later = {items[0] for items in lists if len(items) > 1}, {item for items in lists for item in items[1:]}
    commonest = max(Counter(map(len, lists)).values())
    return commonest <= (1 - _LEAST_LISTS) * len(lists) and len(firsts & later) > _LEAST_LISTS * len(firsts)
