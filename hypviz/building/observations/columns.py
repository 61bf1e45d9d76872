"""A table's columns, each as numbers or as text, and finding those that were asked for."""

import re
from collections.abc import Hashable, Iterable
from contextlib import suppress
from numbers import Integral
from typing import NamedTuple

import numpy as np
import pandas as pd

from hypviz.building.observations.loading import Observations, check_size
from hypviz.building.observations.numbers import column_numbers, first_few
from hypviz.io.tables.cells import cell_text, distinct_names, is_count, number_series
from hypviz.runtime.arrays import Floats
from hypviz.runtime.errors import InputError
from hypviz.runtime.threads import checkpoint
from hypviz.runtime.words import described, quoted, some

_VECTOR_TEXT = re.compile(r"\[\s*[-+]?\.?\d[^\[\]]*\]")


class Column(NamedTuple):
    title: str  # No other column has it.
    header: str  # As it was given, and so perhaps blank.
    place: int  # Among the table's columns, from 0.
    values: pd.Series  # Numbers, True and False, ordered categories, or text.
    is_of_vector: bool = False  # It is one coordinate of a column whose cells are lists of numbers.


def is_numeric(values: pd.Series) -> bool:
    return values.dtype.kind in "iuf"


def as_attribute(values: pd.Series) -> pd.Series:
    """Return a column as attributes are kept: whole numbers as integers, no infinities, and categories as text."""
    if isinstance(values.dtype, pd.CategoricalDtype):
        return _text_series(_cells(values))
    return number_series(values) if values.dtype.kind == "f" else values


def typed_columns(observations: Observations) -> list[Column]:
    """Return the table's columns. One that holds a vector in each cell, as embeddings do, gives one a coordinate."""
    frame, notes, columns = observations.frame.reset_index(drop=True), list[str](), []
    headers = [" ".join(map(cell_text, one if isinstance(one, tuple) else [one])).strip() for one in frame.columns]
    for place, (title, (_, values)) in enumerate(zip(distinct_names(headers), frame.items(), strict=True)):
        checkpoint()
        if (vectors := _vectors(values, observations.name)) is None:
            columns.append(Column(title, headers[place], place, typed(title, values, notes)))
        else:
            columns += [
                Column(f"{title} {k}", title, place, pd.Series(one), True) for k, one in enumerate(vectors.T, 1)
            ]
    observations.notes.extend(first_few(notes))
    titles = distinct_names(column.title for column in columns)
    return [column._replace(title=title) for column, title in zip(columns, titles, strict=True)]


def typed(title: str, values: pd.Series, notes: list[str]) -> pd.Series:
    """Return a column of any type as one of those that a `Column` holds."""
    if isinstance(values.dtype, pd.CategoricalDtype):
        return values if values.dtype.ordered else _text_series(_cells(values))
    if values.dtype.kind in "iub" and not values.hasnans:
        return pd.Series(values.to_numpy(), copy=False)
    if values.dtype.kind in "iuf":
        return pd.Series(values.to_numpy(float, na_value=np.nan), copy=False)
    numbers = column_numbers(title, cells := _cells(values), notes)
    return _text_series(cells) if numbers is None else pd.Series(numbers)


def _cells(values: pd.Series) -> list[str]:
    return ["" if gap else cell_text(value) for value, gap in zip(values.tolist(), values.isna(), strict=True)]


def _text_series(cells: list[str]) -> pd.Series:
    return pd.Series([cell or None for cell in cells], dtype=object)


def _vectors(values: pd.Series, name: str) -> Floats | None:
    """Return the rows of a column of equally long lists of numbers, or None if it is any other column."""
    if values.dtype.kind != "O":
        return None
    filled = [(row, cell) for row, cell in enumerate(values.tolist()) if _is_filled(cell)]
    if not filled or (first := _vector(filled[0][1])) is None:
        return None
    check_size((len(values), len(first)), name)
    vectors = np.full((len(values), len(first)), np.nan)
    for row, cell in filled:
        checkpoint()
        if (vector := _vector(cell)) is None or len(vector) != len(first):
            return None
        vectors[row] = vector
    return vectors


def _is_filled(cell: object) -> bool:
    return isinstance(cell, list | tuple | np.ndarray) or (not pd.isna(cell) and cell != "")


def _vector(cell: object) -> Floats | None:
    if isinstance(cell, str) and _VECTOR_TEXT.fullmatch(cell):
        cell = cell[1:-1].replace(",", " ").split()
    with suppress(ValueError, TypeError, OverflowError):
        if isinstance(cell, list | tuple | np.ndarray) and (vector := np.asarray(cell, float)).ndim == 1:
            return vector if len(vector) > 1 else None
    return None


def asked_for(asked: object, columns: list[Column], observations: Observations) -> list[Column]:
    """Return the columns that are given by name, by number from 1, or as a range `first:last`."""
    keys = list(observations.frame.columns)
    places: dict[Hashable, int] = {one.title.casefold(): one.place for one in reversed(columns)}
    places |= {one.title: one.place for one in columns} | {
        key: k for k, key in reversed(list(enumerate(keys))) if str(key)
    }

    def place(one: object) -> int | None:
        if isinstance(one, str | int | float | np.number) and not isinstance(one, bool) and one in places:
            return places[one]
        text = str(one).strip()
        by_number = int(text) - 1 if is_count(text) and 1 <= int(text) <= len(keys) else None
        return places.get(text, places.get(text.casefold(), by_number))

    if isinstance(asked, str | Integral):
        asked = [asked] if place(asked) is not None else str(asked).split(",")
    if not isinstance(asked, Iterable) or not (asked := list(asked)):
        raise InputError(f"columns must be a list of column names or numbers, not {described(asked)}.")
    chosen: set[int] = set()
    for one in asked:
        ends = [place(one)] if place(one) is not None else [place(end) for end in str(one).split(":", 1)]
        if len(known := [end for end in ends if end is not None]) < len(ends):
            choices = some(list(dict.fromkeys(one.header or one.title for one in columns)), 8)
            raise InputError(f"{observations.name} has no column {quoted(one)} to measure; choose from {choices}.")
        chosen.update(range(min(known), max(known) + 1))
    return [_with_digits_as_numbers(column) for column in columns if column.place in chosen]


def _with_digits_as_numbers(column: Column) -> Column:
    """Read digits such as 07 as numbers, since a column that is asked for holds no codes."""
    if column.values.dtype == object and all(map(is_count, column.values.dropna())):
        return column._replace(values=column.values.astype(float))
    return column
