"""Which columns name the rows, which are measured, and which only describe them."""

import re
from collections import Counter
from collections.abc import Hashable, Iterable, Sequence
from numbers import Integral
from typing import NamedTuple

import numpy as np
import pandas as pd

from hypviz.building.observations.cells import column_numbers
from hypviz.building.observations.loading import Observations
from hypviz.io.tables.cells import cell_text, column_key, distinct_names, is_missing, number_series
from hypviz.io.tables.table import SAMPLE
from hypviz.io.tables.vocabulary import words_of
from hypviz.runtime.errors import InputError
from hypviz.runtime.threads import checkpoint
from hypviz.runtime.words import counted, described, quoted, some

MOST_ANSWERS = 12  # A column of more distinct words than this holds no answers to one question, unless it is asked for.
_LEAST_QUESTIONS = 3  # So many columns with the same answers are a questionnaire, or a series of votes.
_LEAST_DISTINCT = 0.9  # of the rows have a name of their own, in a column whose title does not say that it has names.
_LEAST_NUMBERED = 10  # rows. Fewer may be 1, 2, 3 by chance.
_ID_WORDS = {"id", "uuid", "barcode", "key"}
_ID_TITLES = re.compile(
    r"|unnamed\d+|index|idx|row(name|num|number)?s?|no|nr|obs|case|subject|respondent|sample|patient"
)
_NAME_WORDS = {"name", "names", "title"}
_CLASS_WORDS = {
    *("target", "label", "labels", "class", "classes", "cluster", "clusters", "group", "category", "type", "species"),
    *("digit", "diagnosis", "outcome", "batch", "leiden", "louvain", "community", "party", "cultivar", "variety"),
}


class Roles(NamedTuple):
    """A table of observations, parted by what its columns are for."""

    nodes: list[Hashable]
    labels: list[str]
    measured: pd.DataFrame  # Of numbers, or of answers as text.
    others: pd.DataFrame


def assign_roles(observations: Observations, asked: object) -> Roles:
    """Part the columns. `asked` lists those to measure, or is None to have them chosen."""
    frame, notes = observations.frame, observations.notes
    headers = [" ".join(map(str, one)) if isinstance(one, tuple) else cell_text(one) for one in frame.columns]
    titles = distinct_names(headers)
    columns = {title: _typed(title, frame.iloc[:, k], notes) for k, title in enumerate(titles)}
    measured = None if asked is None else _asked_for(asked, list(frame.columns), titles, observations.name)
    free = {title: header for title, header in zip(titles, headers, strict=True) if title not in (measured or ())}
    has_headers = any(headers)
    ids = [title for k, title in enumerate(free) if _holds_ids(free[title], columns[title], k == 0, has_headers)]
    index = frame.index.to_flat_index()
    is_indexed = index.dtype.kind not in "iu" or frame.index.name is not None
    key, label = _naming_columns(free, columns, ids, is_indexed)
    nodes, labels = _nodes(index, columns.get(key or ""), columns.get(label or ""), notes)
    if key or label:
        notes.append(f"The rows are named by {quoted(label or key)}.")
    rest = {title: column for title, column in columns.items() if title not in (key, label)}
    if measured is None:
        measured = _likely_measured({title: rest[title] for title in rest if title not in ids}, notes)
        if unused := [title for title in ids if title in rest and is_numeric(rest[title])]:
            notes.append(f"Did not measure {some(unused)}, which only {_agree(unused, 'number')} the rows.")
    others = {title: as_attribute(column) for title, column in rest.items() if title not in set(measured)}
    return Roles(nodes, labels, pd.DataFrame({title: columns[title] for title in measured}), pd.DataFrame(others))


def is_numeric(column: pd.Series) -> bool:
    return column.dtype.kind in "iuf"


def as_attribute(column: pd.Series) -> pd.Series:
    """Return a column as attributes are kept: whole numbers as integers, and with no infinities."""
    return number_series(column) if column.dtype.kind == "f" else column


def _agree(items: Sequence[object], verb: str) -> str:
    return verb + "s" * (len(items) == 1)


def _typed(title: str, column: pd.Series, notes: list[str]) -> pd.Series:
    """Return a column as numbers, as True and False, or as text."""
    checkpoint()
    column = column.reset_index(drop=True)
    if column.dtype.kind in "iub" and not column.hasnans:
        return pd.Series(column.to_numpy())
    if column.dtype.kind in "iuf":
        return pd.Series(column.to_numpy(float, na_value=np.nan))
    cells = ["" if gap else cell_text(value) for value, gap in zip(column.tolist(), column.isna(), strict=True)]
    is_categorical = isinstance(column.dtype, pd.CategoricalDtype)
    numbers = None if is_categorical or not any(cells) else column_numbers(title, cells, notes)
    return pd.Series([cell or None for cell in cells], dtype=object) if numbers is None else pd.Series(numbers)


def _asked_for(asked: object, keys: list[Hashable], titles: list[str], name: str) -> list[str]:
    """Return the titles of the columns that are given by name, by number from 1, or as a range `first:last`."""
    places: dict[Hashable, int] = {title.casefold(): k for k, title in reversed(list(enumerate(titles)))}
    places |= {title: k for k, title in enumerate(titles)} | {key: k for k, key in enumerate(keys) if key != ""}

    def place(one: object) -> int | None:
        if isinstance(one, Hashable) and not isinstance(one, bool) and one in places:
            return places[one]
        text = str(one).strip().casefold()
        is_number = text.isdecimal() and len(text) < 10 and 1 <= int(text) <= len(titles)
        return places.get(text, int(text) - 1 if is_number else None)

    if isinstance(asked, str | Integral):
        asked = [asked] if place(asked) is not None else str(asked).split(",")
    if not isinstance(asked, Iterable) or not (asked := list(asked)):
        raise InputError(f"columns must be a list of column names or numbers, not {described(asked)}.")
    chosen = []
    for one in asked:
        ends = [place(one)] if place(one) is not None else [place(end) for end in str(one).split(":", 1)]
        if not (known := [end for end in ends if end is not None]) or len(known) < len(ends):
            raise InputError(f"{name} has no column {quoted(one)} to measure; choose from {some(titles, 8)}.")
        chosen += titles[min(known) : max(known) + 1]
    return list(dict.fromkeys(chosen))


def _are_whole(column: pd.Series) -> bool:
    values = column.to_numpy(float)
    return bool(np.all((values == np.round(values)) | np.isnan(values)))


def _holds_ids(header: str, column: pd.Series, is_first: bool, has_headers: bool) -> bool:
    """Tell whether a column holds ids or row numbers: by its title, or by counting up from 0 or 1."""
    is_said = bool(_ID_WORDS.intersection(words_of(header)[-1:]))
    may_be = has_headers and _ID_TITLES.fullmatch(column_key(header)) is not None and (is_first or bool(header))
    if not is_numeric(column):
        return is_said or (may_be and _is_distinct(column))
    if not _are_whole(column):
        return False
    values = column.to_numpy()
    counts_up = len(values) >= _LEAST_NUMBERED and values[0] in (0, 1) and bool(np.all(np.diff(values) == 1))
    return is_said or counts_up or (may_be and (bool(header) or _is_distinct(column)))


def _is_distinct(column: pd.Series) -> bool:
    return column.nunique() >= _LEAST_DISTINCT * len(column)


def _naming_columns(
    headers: dict[str, str], columns: dict[str, pd.Series], ids: list[str], is_indexed: bool
) -> tuple[str | None, str | None]:
    """Choose the column of the nodes' keys, and that of their labels if it is another."""
    texts = [title for title in headers if columns[title].dtype == object and title not in ids]
    said = [title for title in texts if _NAME_WORDS.intersection(words_of(headers[title])[-1:])]
    names = [title for title in said if 2 * columns[title].nunique() > len(columns[title])]
    if is_indexed:
        return None, next(iter(names), None)
    keys = [title for title in ids if _is_distinct(columns[title])]
    key = min(keys, key=lambda title: (is_numeric(columns[title]), not headers[title]), default=None)
    if key is None or is_numeric(columns[key]):
        names += [title for title in texts if _is_distinct(columns[title])]
    label = next(iter(names), None)
    if label and key and not headers[key] and is_numeric(columns[key]):
        return label, None  # Mere row numbers yield to names.
    return (key, label) if key else (label, None)


def _nodes(
    index: pd.Index, key: pd.Series | None, label: pd.Series | None, notes: list[str]
) -> tuple[list[Hashable], list[str]]:
    """Return a distinct key and a label for each row."""

    def texts(column: pd.Series, fallbacks: Iterable[str]) -> list[str]:
        return [cell_text(value) or other for value, other in zip(column.tolist(), fallbacks, strict=True)]

    nodes: list[Hashable] = index.tolist()
    if key is not None:
        nodes = list(texts(key, (f"row {number}" for number in range(1, len(key) + 1))))
    elif index.dtype.kind in "fMm" or index.hasnans:
        nodes = list(texts(index.astype(object).to_series().where(index.notna(), None), ["no name"] * len(index)))
    labels = [", ".join(map(str, node)) if isinstance(node, tuple) else str(node) for node in nodes]
    repeats = [node for node, count in Counter(nodes).items() if count > 1]
    if repeats:
        notes.append(f"Rows that share a name, as with {some(repeats)}, stay apart, with numbered ids.")
        nodes = _numbered(nodes, labels)
    return nodes, labels if label is None else texts(label, labels)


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


def _is_class(title: str, columns: dict[str, pd.Series]) -> bool:
    words, column = words_of(title), columns[title]
    is_said = bool(_CLASS_WORDS.intersection(words[-1:])) or words[:1] in (["leiden"], ["louvain"])
    is_said = is_said and words[0] not in ("n", "num", "number")
    is_said = is_said or (words == ["y"] and not {"x", "X"} & columns.keys())
    return is_said and (not is_numeric(column) or (_are_whole(column) and column.nunique() < len(column)))


def _likely_measured(columns: dict[str, pd.Series], notes: list[str]) -> list[str]:
    """Choose the columns of numbers, or else those of answers in words if there are more of them."""
    classes = [title for title in columns if _is_class(title, columns)]
    numbers = [title for title, column in columns.items() if is_numeric(column) and title not in classes]
    words = {title: column for title, column in columns.items() if not is_numeric(column) and title not in classes}
    answers = {title: found for title, column in words.items() if (found := _answers(column))}
    asked_again = Counter(answer for found in answers.values() for answer in found)
    shared = [t for t, found in answers.items() if any(asked_again[one] >= _LEAST_QUESTIONS for one in found)]
    if coded := [title for title in classes if is_numeric(columns[title])]:
        notes.append(f"Did not measure {some(coded)}, which {_agree(coded, 'seem')} to hold classes coded as numbers.")
    if len(shared) > 2 * len(numbers) and numbers:
        notes.append(
            f"Did not measure the numbers in {some(numbers)}, as {counted(len(shared), 'column')} hold answers."
        )
        return shared
    return numbers or (shared if 2 * len(shared) > len(answers) else list(answers))


def _answers(column: pd.Series) -> set[str]:
    """Return a column's distinct answers, or none if it has too many to be the answers to one question."""
    if column.iloc[:SAMPLE].nunique() > 2 * MOST_ANSWERS:
        return set()
    found = {text.casefold() for text in map(str, column.dropna().unique()) if not is_missing(text)}
    return found if len(found) <= min(MOST_ANSWERS, len(column) - 1) else set()
