"""Splitting the cells of a column into their items, with the separator that the column as a whole uses."""

import ast
import html
import json
import re
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import lru_cache, partial
from typing import Any, NamedTuple

import numpy as np

from hypviz.building.records.columns import is_filled
from hypviz.io.tables.cells import cell_text
from hypviz.io.tables.lists import bracketed
from hypviz.runtime.words import quoted

_SAMPLE = 2_000  # cells, spread over the column
_SIGNS = {";": "semicolons", "|": "vertical bars", "\n": "line breaks", "\t": "tabs", ",": "commas", " ": "spaces"}
_RARE_SIGNS = (" / ", " + ", " & ", " and ")
_NAMED_SIGNS = {"semicolon": ";", "comma": ",", "pipe": "|", "tab": "\t", "\\t": "\t", "\\n": "\n", "newline": "\n"}
_NAMED_SIGNS |= {"space": " ", "whitespace": " ", "and": " and "}
_NO_VALUE = {"NA", "N/A", "n/a", "#N/A", "nan", "NaN", "None", "null", "NULL", "<NA>", "\\N"}  # As a whole cell.
_NAME_KEYS = ("display_name", "name", "author", "full_name", "keyword", "label", "title", "id")
_ENTITY = re.compile(r"&(?:amp|lt|gt|quot|apos|nbsp|#\d{2,5}|#x[0-9A-Fa-f]{2,4}|[A-Za-z](?:acute|grave|uml|tilde));")
_SUFFIX = re.compile(r"(?:Jr|Sr|2nd|3rd|II|III|Inc|Ltd)\b\.?(?: (?:\w\.-?)+)?")
_AND = re.compile(r",?(?<!\s)\s++(?:and|&)\s+")
_SPACED_TOKENS = re.compile(r"[#@]?\d+(?: +\d+)*|[#@]\w+(?: +[#@]\w+)*")
_MOSTLY = 0.8
_LEAST_AGAINST_COMMAS = 0.1  # A rarer sign is a stray one, in a column whose lists have commas.


class Splitter(NamedTuple):
    split: Callable[[str], list[str]]
    description: str  # To follow "split", such as "at semicolons". It is empty if no separator was found.
    is_sure: bool = True  # False for a separator that is as often found within a name, such as a comma.


def find_splitter(cells: Sequence[object], separator: str | None, of_people: bool) -> Splitter:
    """Return how to split the cells of a column that are text. A separator that is given is obeyed."""
    texts = [cell.strip() for cell in cells if isinstance(cell, str) and cell]
    texts = [_unescaped(text) for text in texts[:: len(texts) // _SAMPLE + 1] if text and text not in _NO_VALUE]
    if separator is None and 2 * sum(_is_written_list(text) for text in texts) > len(texts):
        return Splitter(_written_list, "as lists in brackets")
    at_commas = _comma_splitter(texts, of_people)
    sign = _likeliest_sign(texts, at_commas, of_people) if separator is None else _NAMED_SIGNS.get(separator, separator)
    if sign is None:
        return Splitter(lambda text: [text], "")
    split = at_commas if sign == "," else str.split if sign == " " else partial(str.split, sep=sign)
    return Splitter(split, f"at {_SIGNS.get(sign) or quoted(sign.strip())}", sign in (";", "|"))


def items_of(cell: Any, splitter: Splitter) -> list[str]:
    """Return a cell's items, trimmed. Blank ones are kept, so that a list of ids stays in step with one of names."""
    if isinstance(cell, str):
        text = _unescaped(cell.strip())
        return [item.strip() for item in splitter.split(text)] if text and text not in _NO_VALUE else []
    if isinstance(cell, set | frozenset):
        return sorted(map(_item_text, cell))
    if isinstance(cell, list | tuple) or (isinstance(cell, np.ndarray) and cell.ndim):
        return list(map(_item_text, cell))
    return [text] if (text := _item_text(cell)) else []


def _item_text(item: Any) -> str:
    if isinstance(item, str):
        return _unescaped(item.strip())
    if isinstance(item, Mapping):
        return _item_text(next((item[key] for key in _NAME_KEYS if item.get(key) is not None), None))
    return cell_text(item) if is_filled(item) else ""


def _unescaped(text: str) -> str:
    """Replace HTML's entities, whose semicolons are no separators."""
    return _ENTITY.sub(lambda found: html.unescape(found[0]), text) if "&" in text else text


def _is_written_list(text: str) -> bool:
    is_dictionary = text.startswith("{") and ":" in text
    return text.startswith(("[", "{", "c(", "('", '("')) and text.endswith(("]", "}", ")")) and not is_dictionary


def _written_list(text: str) -> list[str]:
    """Return the items of a list as JSON, Python, NumPy or R writes one. Nothing is run."""
    # Python's parser is slow, and would join into one the items that NumPy writes with no commas.
    needs_python = (text.startswith(("[{", "(")) or "None" in text or "\\" in text) and "' '" not in text
    for parse in (json.loads, ast.literal_eval) if needs_python else (json.loads,):
        with suppress(ValueError, SyntaxError, TypeError, RecursionError, MemoryError):
            if isinstance(value := parse(text), list | tuple):
                return list(map(_item_text, value))
    return [text] if (items := bracketed(text)) is None else items


def _likeliest_sign(texts: list[str], at_commas: Callable[[str], list[str]], of_people: bool) -> str | None:
    counts = {sign: sum(sign in text for text in texts) for sign in ";|\t\n"}
    sign = max(counts, key=counts.__getitem__)
    with_commas = sum("," in text and len(at_commas(text)) > 1 for text in texts)
    # PubMed parts people by commas, and puts a semicolon only before the name of a group.
    if of_people and sum(map(_has_names_between_commas, texts)) > _LEAST_AGAINST_COMMAS * counts[sign]:
        return ","
    if counts[sign] > _LEAST_AGAINST_COMMAS * with_commas:
        return sign
    if _are_joined_by_and(texts, of_people):
        return " and "
    if with_commas:
        return None if of_people and all(map(_is_inverted_name, texts)) and not counts[sign] else ","
    if any(" " in text for text in texts) and all(map(_SPACED_TOKENS.fullmatch, texts)):
        return " "
    return next((sign for sign in _RARE_SIGNS if 4 * sum(sign in t for t in texts) > len(texts)), None)


@lru_cache(maxsize=4096)
def _is_initials(text: str) -> bool:
    """Tell whether text is such as `A.`, `J.-P.`, `Yu.A.` or `AB`."""
    if "." in text:
        parts = re.split(r"[\s.-]+", text.strip(" .-"))
        return all(0 < len(part) <= 2 and part[0].isupper() for part in parts) and text.count(".") >= len(parts) - 1
    return text.isupper() and len(text.replace("-", "").replace(" ", "")) <= 3


def _ends_in_initials(name: str) -> bool:
    surname, _, last = name.strip().rpartition(" ")
    return bool(surname) and _is_initials(last) and not _is_initials(surname)


def _has_names_between_commas(text: str) -> bool:
    parts = text.partition(";")[0].split(",")
    return "|" not in text and len(parts) > 1 and all(map(_ends_in_initials, parts[:2]))


def _is_inverted_name(text: str) -> bool:
    """Tell whether text is such as `Smith, Ann`, and not `Ann Smith, Bob Jones`."""
    surname, _, given = text.partition(",")
    return "," not in given and (not given or " " not in surname.strip() or " " not in given.strip())


def _are_joined_by_and(texts: list[str], of_people: bool) -> bool:
    """Tell `Smith, Ann and Jones, Bob` from `Ann, Bob and Cy`, whose last item has no comma."""
    lists = [text.split(" and ") for text in texts if " and " in text]
    if not lists or any(item.count(",") > 2 or item.endswith(",") for items in lists for item in items):
        return False
    firsts, lasts = (sum("," in items[end] for items in lists) for end in (0, -1))
    are_others_single = all(text.count(",") <= 2 for text in texts if " and " not in text)
    are_inverted = min(firsts, lasts) > _MOSTLY * len(lists) and are_others_single
    are_names = of_people and all(_is_inverted_name(item) for items in lists for item in items)
    return are_inverted or (are_names and 2 * lasts >= firsts)


def _comma_splitter(texts: list[str], of_people: bool) -> Callable[[str], list[str]]:
    """Return a function that splits at commas, but for those within a name such as `Smith, A.`"""
    lists = [[part.strip() for part in _AND.sub(", ", text).split(",")] for text in texts if "," in text]
    alternating = sum(all(map(_is_initials, parts[1::2])) and not _is_initials(parts[0]) for parts in lists)
    are_inverted = alternating > _MOSTLY * len(lists)
    closed = sum(parts[-1].endswith(".") and not any(part.endswith(".") for part in parts[:-1]) for parts in lists)
    has_full_stop = not are_inverted and closed > _MOSTLY * len(lists)  # As PubMed ends a list.
    are_names = of_people or are_inverted

    def split(text: str) -> list[str]:
        text = text.removesuffix(".") if has_full_stop else text
        if are_names:  # What follows a semicolon is a group, whose name may have an "and".
            people, *groups = text.split(";")
            text = ",".join([_AND.sub(",", people), *groups])
        items: list[str] = []
        for part in map(str.strip, text.split(",")):
            is_given_name = are_names and (are_inverted or "." in part) and _is_initials(part)
            if items and (is_given_name or _SUFFIX.fullmatch(part)):
                items[-1] += f", {part}"
            else:
                items.append(part)
        return items

    return split
