"""Which columns name the rows, which are measured, and which only describe them."""

from collections import Counter
from typing import NamedTuple

import pandas as pd

from hypviz.building.observations.answers import choices_in
from hypviz.building.observations.columns import Column, asked_for, is_numeric, typed, typed_columns
from hypviz.building.observations.loading import Observations
from hypviz.building.observations.row_names import RowNames, are_whole, holds_ids, is_row_number, name_rows
from hypviz.io.judging.vocabulary import words_of
from hypviz.io.tables.cells import distinct_names
from hypviz.runtime.words import quoted, some

_LEAST_QUESTIONS = 3  # So many columns with the same answers are a questionnaire, or a series of votes.
_MOST_UNSAID_CLASSES = 20  # in a column whose title does not say that it holds any
_CLUSTERING_WORDS = {"cluster", "clusters", "leiden", "louvain", "kmeans"}  # Anywhere in a title, and these at its end:
_CLASS_WORDS = {
    *("target", "label", "labels", "class", "classes", "group", "category", "type", "species"),
    *("digit", "diagnosis", "outcome", "batch", "community", "party", "cultivar", "variety"),
}

Columns = dict[str, pd.Series]  # By title.


class Roles(NamedTuple):
    """A table of observations, parted by what its columns are for."""

    names: RowNames
    measured: Columns
    others: Columns


def assign_roles(observations: Observations, asked: object) -> Roles:
    """Part the columns. `asked` lists those to measure, or is None to have them chosen."""
    columns, index, notes = typed_columns(observations), observations.frame.index, observations.notes
    measured = [] if asked is None else asked_for(asked, columns, observations)
    free, has_headers = _without(columns, measured), any(one.header for one in columns)
    ids = [one for one in free if holds_ids(one, has_headers)]
    names = name_rows(index, ids, _without(free, ids), notes)
    free = [one for one in free if one.title not in names.titles]
    if asked is None:
        _note_unmeasured([one for one in ids if one.title not in names.titles], "ids or row numbers", notes)
        measured = _likely_measured(_without(free, ids), notes)
    unwanted = [*measured, *filter(is_row_number, ids)]
    others = {one.title: one.values for one in _without(free, unwanted) if not one.is_of_vector}
    return Roles(names, {one.title: one.values for one in measured}, others | _index_levels(index, columns))


def _without(columns: list[Column], dropped: list[Column]) -> list[Column]:
    titles = {one.title for one in dropped}
    return [one for one in columns if one.title not in titles]


def _index_levels(index: pd.Index, columns: list[Column]) -> Columns:
    """Return as attributes the levels of an index that repeat, as a class does."""
    levels = [index.get_level_values(k) for k in range(index.nlevels)]
    levels = [level for level in levels if 2 * level.nunique() <= len(level)]
    titles = distinct_names([*(one.title for one in columns), *(str(level.name or "index") for level in levels)])
    return {
        title: typed(title, pd.Series(level), []) for title, level in zip(titles[len(columns) :], levels, strict=True)
    }


def _note_unmeasured(columns: list[Column], content: str, notes: list[str]) -> None:
    if columns:
        verb = "seems" if len(columns) == 1 else "seem"
        notes.append(f"Did not measure {some([one.title for one in columns])}, which {verb} to hold {content}.")


def _likely_measured(columns: list[Column], notes: list[str]) -> list[Column]:
    """Choose a column of vectors, or else those of numbers, or those of answers in words if they are far more."""
    if vector := next((one for one in columns if one.is_of_vector), None):
        notes.append(f"Measured only the lists of numbers in {quoted(vector.header)}.")
        return [one for one in columns if one.place == vector.place]
    has_x = any(one.title.casefold() == "x" for one in columns)
    classes = [one for one in columns if _holds_classes(one, has_x)]
    _note_unmeasured([one for one in classes if is_numeric(one.values)], "classes or outcomes", notes)
    columns = _without(columns, classes)
    numbers = [one for one in columns if is_numeric(one.values)]
    questions = _questions(_without(columns, numbers), are_all=not any(one.values.notna().any() for one in numbers))
    if len(questions) > 2 * sum(one.values.notna().any() for one in numbers):
        _note_unmeasured(_without(columns, questions), "no answers like the other columns'", notes)
        return questions
    _note_unmeasured(_without(columns, numbers), "text", notes)
    _note_possible_classes(numbers, notes)
    return numbers


def _holds_classes(column: Column, has_x: bool) -> bool:
    words, values = words_of(column.title), column.values
    if words in (["target"], ["label"], ["class"]):
        return True
    is_said = _CLASS_WORDS.intersection(words[-1:]) or _CLUSTERING_WORDS.intersection(words)
    if not (is_said or (words == ["y"] and not has_x)) or words[0] in ("n", "num", "number"):
        return False
    return not is_numeric(values) or (are_whole(values) and 2 * values.nunique() <= len(values))


def _questions(columns: list[Column], are_all: bool) -> list[Column]:
    """Return the columns that offer the same answers as others, or any of a few words if they `are_all` there is."""
    choices = [(one, found) for one in columns if (found := choices_in(one.values))]
    uses = Counter(answer for _, found in choices for answer in found)
    alike = [one for one, found in choices if any(uses[answer] >= _LEAST_QUESTIONS for answer in found)]
    return [one for one, _ in choices] if are_all and 2 * len(alike) <= len(choices) else alike


def _note_possible_classes(numbers: list[Column], notes: list[str]) -> None:
    """Point out a first or last column that alone holds a few whole numbers, where a class is often put."""
    coded = [one for one in numbers if are_whole(one.values) and 1 < one.values.nunique() <= _MOST_UNSAID_CLASSES]
    if len(coded) == 1 and len(numbers) > 2 and coded[0].place in (numbers[0].place, numbers[-1].place):
        title, count = coded[0].title, coded[0].values.nunique()
        if 4 * count <= len(coded[0].values):
            notes.append(
                f"Measured {quoted(title)}, though it has only {count} values; "
                "if they are classes, list the other columns in the measure option."
            )
