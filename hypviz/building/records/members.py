"""Who is in which record: the items of a list column, without placeholders, and with their spellings merged."""

import re
import unicodedata
from array import array
from collections import Counter
from collections.abc import Iterable, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import sparse

from hypviz.building.records.lists import Splitter, find_splitter, items_of
from hypviz.runtime.arrays import Ints
from hypviz.runtime.limits import NODES
from hypviz.runtime.threads import checkpoint
from hypviz.runtime.words import counted, quoted, some

_PLACEHOLDER = re.compile(
    r"\[?(?:no (?:authors?|keywords?)(?: name| id)?(?: available| listed| found)?|et\.? al|n/a|[-–—…?.,;| ]*+)\.?\]?"
)
_NO_PERSON = re.compile(r"\[?(?:anon|anonymous|unknown|(?:and )?others|none|null|nan)[.,]*\]?")
_ET_AL = re.compile(r",? et\.? al\.?$")
_SPACE_BY_SIGN = re.compile(r" (?:(?=\W)|(?<=\W ))")
_BETWEEN_INITIALS = re.compile(r" (?<=\b\w )(?=\w\b)")
_UNSEEN = dict.fromkeys([*range(0xD800, 0xE000), *range(9), *range(14, 28), 0x200B, 0xAD, 0xFEFF])
_PER_CHECK = 5_000
_NO_IDS = ("None", "nan", "]", "A9999999999")  # The last is OpenAlex's for any author that it has not identified.
_MOST_NAMES_PER_ID = 2  # on average. With more, the column holds something else.


class Members(NamedTuple):
    names: list[str]
    ids: list[str]  # Each member's id in the export, or "".
    matrix: sparse.csr_array  # A row for each record and a column for each member, with 1 where it is listed.


class _Listed(NamedTuple):
    """Every item of a column, in order. Record i has those from `starts[i]` up to `starts[i + 1]`."""

    texts: list[str]  # The distinct ones.
    codes: Ints  # Positions in `texts`.
    starts: Ints


def find_members(
    cells: Sequence[object], splitter: Splitter, of_people: bool, notes: list[str], ids: pd.Series | None = None
) -> Members:
    """Return the members of each cell. `ids` is a column that lists their ids in the same order, if there is one."""
    listed = _listed(items_of(cell, splitter) for cell in cells)
    spellings, keys = [], []
    for number, text in enumerate(listed.texts):
        spellings.append(_tidy(text))
        keys.append(_key(spellings[-1], of_people))
        if not number % _PER_CHECK:
            checkpoint()
    if placeholders := [text for text, key in zip(spellings, keys, strict=True) if text and key is None]:
        notes.append(f"Took {some(placeholders)} for no name.")
    name_of_text, _ = pd.factorize(np.array(keys, object))
    _note_spellings(spellings, name_of_text, notes)
    member = name_of_text[listed.codes]
    id_of_item = np.full(len(member), "", object)
    if ids is not None:
        id_of_item = _ids_in_step(ids.tolist(), listed, member)
        member, id_of_item = _told_apart(member, id_of_item, str(ids.name), notes)
    known = member >= 0
    record = np.repeat(np.arange(len(cells)), np.diff(listed.starts))[known]
    member = pd.factorize(member[known])[0]
    first_items = np.unique(member, return_index=True)[1]
    matrix = sparse.csr_array((np.ones(len(member), np.float32), (record, member)), (len(cells), len(first_items)))
    matrix.data[:] = 1  # Whoever is listed twice is there once.
    spelling_of_text, distinct = pd.factorize(np.array(spellings, object))
    names = distinct[_commonest(member, spelling_of_text[listed.codes[known]])].tolist()
    return Members(names, id_of_item[known][first_items].tolist(), matrix)


def _listed(lists: Iterable[list[str]]) -> _Listed:
    code_of: dict[str, int] = {}
    codes, starts = array("q"), array("q", [0])
    for items in lists:
        codes.extend([code_of.setdefault(item, len(code_of)) for item in items])
        starts.append(len(codes))
        if not len(starts) % _PER_CHECK:
            NODES.check(len(code_of), "The number of names")
            checkpoint()
    return _Listed(list(code_of), np.array(codes, np.int64), np.array(starts, np.int64))


def _tidy(text: str) -> str:
    if not (text.isascii() and text.isprintable()):
        text = unicodedata.normalize("NFC", text.translate(_UNSEEN))
    text = " ".join(text.split())
    return _ET_AL.sub("", text) if " et" in text else text


def _key(spelling: str, is_person: bool) -> str | None:
    """Return what all spellings of a name share, or None for a placeholder.

    Spaces between words stay, since Wang Y and Wan GY are two people.
    """
    text = spelling.casefold()
    if _PLACEHOLDER.fullmatch(text) or (is_person and _NO_PERSON.fullmatch(text)):
        return None
    if is_person:  # Smith, A. B. is Smith AB.
        text = _BETWEEN_INITIALS.sub("", " ".join(text.replace(".", " ").replace(",", " ").split()))
    return _SPACE_BY_SIGN.sub("", text)


def _note_spellings(spellings: list[str], name_of_text: Ints, notes: list[str]) -> None:
    first: dict[int, str] = {}
    named = ((text, name) for text, name in zip(spellings, name_of_text.tolist(), strict=True) if name >= 0)
    others = {text: first[name] for text, name in named if first.setdefault(name, text) != text}
    if others:
        example = " and ".join(map(quoted, reversed(next(iter(others.items())))))
        merged = counted(len(others), "spelling")
        notes.append(
            f"Merged {merged} with another that differs only in case, spacing or full stops, such as {example}."
        )


def _commonest(groups: Ints, values: Ints) -> Ints:
    """Return the commonest value in each of the groups 0, 1, 2…, or the least of those that tie."""
    size = int(values.max(initial=0)) + 1
    pairs, counts = np.unique(groups * size + values, return_counts=True)
    best_first = pairs[np.lexsort((-counts, pairs // size))]
    return best_first[np.flatnonzero(np.diff(best_first // size, prepend=-1))] % size


def _ids_in_step(cells: list[object], listed: _Listed, name: Ints) -> np.ndarray:
    """Return each item's id, which is "" unless its record has as many ids as names."""
    splitter = find_splitter(cells, None, of_people=False)
    found = np.full(len(name), "", object)
    for number, (cell, start, stop) in enumerate(zip(cells, listed.starts, listed.starts[1:], strict=False)):
        ids = items_of(cell, splitter)
        if len(ids) == stop - start + 1 and not ids[-1]:  # Scopus used to end the list with its separator.
            ids.pop()
        if len(ids) == stop - start:
            found[start:stop] = ["" if one.endswith(_NO_IDS) else one.rpartition("/")[2] for one in ids]
        if not number % _PER_CHECK:
            checkpoint()
    return np.where(name >= 0, found, "")


def _told_apart(name: Ints, ids: np.ndarray, header: str, notes: list[str]) -> tuple[Ints, np.ndarray]:
    """Return each item's member and id. One with no id takes that of its name, if the name has only one."""
    has_id = ids != ""
    pairs = set(zip(name[has_id].tolist(), ids[has_id].tolist(), strict=True))
    ids_of_name, names_of_id = Counter(one for one, _ in pairs), Counter(one for _, one in pairs)
    only_names_recur = has_id.sum() == len(names_of_id) > 2 * len(ids_of_name)
    if only_names_recur or len(pairs) > _MOST_NAMES_PER_ID * len(names_of_id):
        notes.append(f"Did not use the ids in {quoted(header)}, which do not follow the names.")
        return name, np.full(len(name), "", object)
    only_id = {one: its_id for one, its_id in pairs if ids_of_name[one] == 1}
    ids[~has_id] = [only_id.get(one, "") for one in name[~has_id].tolist()]
    shared, respelt = (sum(count > 1 for count in counts.values()) for counts in (ids_of_name, names_of_id))
    if shared or respelt:
        found = f"{counted(shared, 'name')} that several share, and {counted(respelt, 'author')} with several names"
        notes.append(f"Told the authors apart by {quoted(header)}, which shows {found}.")
    return np.where(ids != "", pd.factorize(ids)[0] + name.max(initial=0) + 1, name), ids
