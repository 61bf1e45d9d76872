"""Cells that hold several nodes: `['bob', 'cy']`, `bob; cy` or `2 3 4`."""

import re
from collections import Counter
from collections.abc import Callable

_BRACKETED = re.compile(r"\[(.*)\]|\{(.*)\}|c\((.*)\)|set\(\)", re.DOTALL)
_ITEM = re.compile(r"""\s*(?:'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"|([^,;]+))\s*[,;]?""")
_SPACED_NUMBERS = re.compile(r"[\d\s]+")
_LEAST_LENGTHS = {";": 1, "|": 2, ",": 3}  # The more often a sign is part of a name, the more lists must vary.
_LIST_SHARE = 1 / 4  # of a column's cells. The others may be lists of one.
_KNOWN_ITEMS, _KNOWN_WORDS = 0.5, 0.8  # The share of items that are nodes elsewhere, which is enough by itself.

Splitter = Callable[[str], list[str]]


def bracketed(cell: str) -> list[str] | None:
    """The items of a list as Python, JSON, NumPy or R writes one. Nothing is evaluated."""
    if not (match := _BRACKETED.fullmatch(cell)):
        return None
    inside = "".join(match.groups(""))
    if _SPACED_NUMBERS.fullmatch(inside):
        return inside.split()
    items = (re.sub(r"\\(.)", r"\1", single + double) + bare.strip() for single, double, bare in _ITEM.findall(inside))
    return list(filter(None, items))


def list_splitter(cells: set[str], other_end: set[str]) -> Splitter | None:
    """How to split the cells at one end of the links, if they are lists and not names such as `Smith, Ann`."""
    cells = cells - {""}
    in_brackets = sum(bool(_BRACKETED.fullmatch(cell)) for cell in cells)
    if in_brackets > _LIST_SHARE * len(cells) and not any(map(_BRACKETED.fullmatch, other_end)):
        return lambda cell: [cell] if (items := bracketed(cell)) is None else items
    for sign in ";|, ":
        if _holds_lists(sign, cells, other_end):
            return lambda cell: _split(cell, sign)
    return None


def _split(cell: str, sign: str) -> list[str]:
    return [item for item in map(str.strip, cell.split(sign)) if item]


def _holds_lists(sign: str, cells: set[str], other_end: set[str]) -> bool:
    """The items are nodes by themselves elsewhere, or they recur in lists of several lengths."""
    joined = {cell for cell in cells if sign in cell}
    if not joined or joined & other_end or 2 * sum(sign in cell for cell in other_end) > len(other_end):
        return False
    items = Counter(item for cell in joined for item in _split(cell, sign))
    known = sum(item in other_end or item in cells for item in items) / max(len(items), 1)
    if sign == " ":  # Among words, `red wine` may be a node as `red` and `wine` are.
        is_usual = len(joined) >= _LIST_SHARE * len(cells) and not any(" " in cell for cell in other_end)
        return is_usual and (known >= _KNOWN_WORDS or (all(map(str.isdecimal, items)) and known > 0))
    lengths = {cell.count(sign) for cell in cells}
    recur = known > 0 or max(items.values(), default=0) > 1
    return known > _KNOWN_ITEMS or (
        recur and len(lengths) >= _LEAST_LENGTHS[sign] and len(joined) >= _LIST_SHARE * len(cells)
    )
