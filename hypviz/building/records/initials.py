"""Merging an author who is listed by initials, as `Ewing, M.`, with the only full name that fits, `Ewing, Maria`."""

import re
from collections import defaultdict
from typing import NamedTuple

import numpy as np
from scipy import sparse

from hypviz.building.records.members import Members
from hypviz.io.unlikely import WARNING
from hypviz.runtime.threads import checkpoint
from hypviz.runtime.words import counted, quoted

_WORD = re.compile(r"[^\s.,\-‐–]+")
_SUFFIX = re.compile(r"[, ] ?(Jr|Sr|II|III|2nd|3rd)\b\.?(?=,|$)")
_VOWEL = re.compile("[AEIOUY]")
_MOST_JOINED = 3  # initials that are written as one word, as in Tolkien JRR
_MOST_COMPARED = 5  # initials
_STRAY_SHARE = 0.01  # of the authors. So few doubtful names, or a single one, get a note that is no warning.
_PER_CHECK = 5_000


class _Name(NamedTuple):
    surname: str
    initials: str
    is_full: bool
    is_clear: bool  # In capitals, as in LI, WEI or SMITH, AB, a short given name looks like initials.


def with_initials_merged(members: Members, notes: list[str]) -> Members:
    """Merge each name of initials into the full name that fits it, if just one does and neither has an id."""
    names = _parsed_names(members.names)
    fits = {short: full for short, full in _fitting_full_names(names).items() if not members.ids[short]}
    only = {short: full[0] for short, full in fits.items() if len(full) == 1}
    only = {short: full for short, full in only.items() if names[full].is_clear and not members.ids[full]}
    merged = _without_coauthors(_without_rivals(only, names), members.matrix)
    _note_doubts({short: full for short, full in fits.items() if len(full) > 1}, members.names, notes)
    if not merged:
        return members
    example = " with ".join(quoted(members.names[one]) for one in next(iter(merged.items())))
    count = counted(len(merged), "name")
    notes.append(f"Merged {count} given by initials with the only full name that fits, such as {example}.")
    return _merged(members, merged)


def _parsed_names(texts: list[str]) -> dict[int, _Name]:
    names = {}
    for member, text in enumerate(texts):
        if name := _parsed(text):
            names[member] = name
        if not member % _PER_CHECK:
            checkpoint()
    return names


def _parsed(text: str) -> _Name | None:
    """Return the parts of a person's name, or None if it lacks a surname or a given name."""
    suffix = "".join(_SUFFIX.findall(text))  # Smith Jr is not Smith.
    surname, given = _surname_and_given(_SUFFIX.sub("", text))
    words = _WORD.findall(given)
    if not (surname and words and all(word[0].isalpha() for word in words)):
        return None
    unclear = [word for word in words if text.isupper() and len(word) > 1 and _VOWEL.search(word)]
    spelt_out = [word for word in words if word in unclear or not _are_initials(word)]
    initials = "".join(word[0] if word in spelt_out else word for word in words).casefold()
    is_clear = not all(map(_are_initials, spelt_out))
    key = " ".join([*_WORD.findall(surname), suffix]).casefold()
    return _Name(key, initials[:_MOST_COMPARED], bool(spelt_out), is_clear)


def _surname_and_given(text: str) -> tuple[str, str]:
    """Split a name of the form `van Berg, Ann`, `van Berg AB`, `Ann van Berg` or `A. B. van Berg`."""
    if "," in text:
        surname, _, given = text.partition(",")
        return surname, given
    words = text.split()
    end = len(words)
    while end > 1 and _are_initials(words[end - 1]):
        end -= 1
    if end < len(words):
        return " ".join(words[:end]), " ".join(words[end:])
    start = next((i for i, word in enumerate(words) if i and word.islower()), len(words) - 1)
    return " ".join(words[start:]), " ".join(words[:start])


def _are_initials(text: str) -> bool:
    # A single Chinese or Korean character, which has no case, is a whole name.
    return all(word.isupper() if 1 < len(word) <= _MOST_JOINED else _is_letter(word) for word in _WORD.findall(text))


def _is_letter(word: str) -> bool:
    return len(word) == 1 and word.lower() != word.upper()


def _fitting_full_names(names: dict[int, _Name]) -> dict[int, list[int]]:
    """Return up to two full names for each name of initials. They fit if the initials of one begin the other's."""
    exactly: dict[tuple[str, str], list[int]] = defaultdict(list)
    beginning: dict[tuple[str, str], list[int]] = defaultdict(list)
    for member, name in names.items():
        if name.is_full:
            exactly[name.surname, name.initials].append(member)
            for length in range(1, len(name.initials) + 1):
                beginning[name.surname, name.initials[:length]].append(member)
    fits = {}
    for member, name in names.items():
        if not name.is_full:
            found = beginning.get((name.surname, name.initials), [])[:2]
            for length in range(1, len(name.initials)):
                found += exactly.get((name.surname, name.initials[:length]), [])[:2]
            if found:
                fits[member] = found[:2]
    return fits


def _without_rivals(full_of: dict[int, int], names: dict[int, _Name]) -> dict[int, int]:
    """Drop the pairs that contradict each other: `Lee, A. B.` and `Lee, A. C.` cannot both be `Lee, Ann`."""
    longest: dict[int, str] = {}
    for short, full in full_of.items():
        longest[full] = max(longest.get(full, ""), names[short].initials, key=len)
    disputed = {full for short, full in full_of.items() if not longest[full].startswith(names[short].initials)}
    return {short: full for short, full in full_of.items() if full not in disputed}


def _without_coauthors(full_of: dict[int, int], matrix: sparse.csr_array) -> dict[int, int]:
    """Drop the pairs that share a record, and so are two people."""
    if not full_of:
        return full_of
    columns = matrix.tocsc()
    shared = columns[:, list(full_of)].multiply(columns[:, list(full_of.values())]).sum(axis=0)
    return {short: full for (short, full), count in zip(full_of.items(), shared, strict=True) if not count}


def _note_doubts(fits: dict[int, list[int]], texts: list[str], notes: list[str]) -> None:
    if not fits:
        return
    short, full = next(iter(fits.items()))
    example = f"{quoted(texts[short])} may be {' or '.join(quoted(texts[one]) for one in full)}"
    kept = f"{counted(len(fits), 'name')} given by initials apart, since several full names fit: {example}"
    if len(fits) > max(1, _STRAY_SHARE * len(texts)):
        notes.append(f"{WARNING}one person may be two nodes. Kept {kept}. Write such names in full to merge them.")
    else:
        notes.append(f"Kept {kept}.")


def _merged(members: Members, full_of: dict[int, int]) -> Members:
    target = np.arange(len(members.names))
    target[list(full_of)] = list(full_of.values())
    kept, column = np.unique(target, return_inverse=True)
    old = members.matrix.tocoo()
    matrix = sparse.csr_array((old.data, (old.row, column[old.col])), (old.shape[0], len(kept)))
    matrix.data[:] = 1
    names, ids = ([texts[i] for i in kept.tolist()] for texts in (members.names, members.ids))
    return Members(names, ids, matrix)
