"""From the measured columns to points, whose plain distances rank pairs of rows as the chosen metric does."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from hypviz.building.observations.roles import is_numeric
from hypviz.io.tables.cells import is_missing
from hypviz.runtime.arrays import Flags, Floats
from hypviz.runtime.errors import InputError
from hypviz.runtime.limits import BYTES
from hypviz.runtime.threads import checkpoint
from hypviz.runtime.words import counted, number_text, quoted, some

METRICS = {
    "euclidean": "Euclidean distance",
    "cosine": "cosine distance",
    "correlation": "correlation",
    "manhattan": "Manhattan distance",
    "hamming": "the number of columns in which they differ",
}
_UNLIKE_SPREADS = 10  # Columns are standardised if the widest spread is over so many times the middle one.
_MOST_CATEGORIES = 100  # Each becomes a coordinate.
_FLAT = 1e-12  # of a row's or a column's size. Less variation than this is rounding.


class Points(NamedTuple):
    coordinates: Floats  # Of the rows that can be placed.
    is_placed: Flags  # For each row.
    titles: list[str]  # Of the columns that counted.


def as_points(measured: pd.DataFrame, metric: str, standardise: bool | None, name: str, notes: list[str]) -> Points:
    """Turn answers into numbers, fill the gaps and scale the columns and rows. `notes` is told of each."""
    blocks = _varying_columns(measured, metric, standardise, name, notes)
    BYTES.check(sum(block.nbytes for block in blocks.values()), f"{name}, as numbers,")
    are_numbers = np.concatenate([[block.shape[1] == 1] * block.shape[1] for block in blocks.values()])
    values = np.concatenate(list(blocks.values()), axis=1)
    gaps = np.isnan(values)
    is_placed = ~gaps.all(axis=1)
    if not is_placed.all():
        notes.append(f"Left {counted(int((~is_placed).sum()), 'row')} with no measurements unlinked.")
    if missing := sum(int(np.isnan(block[is_placed, 0]).sum()) for block in blocks.values()):
        share = number_text(100 * missing / is_placed.sum() / len(blocks), 2)
        notes.append(f"Filled {counted(missing, 'missing value')} ({share} %) with the mean of its column.")
    values, gaps = values[is_placed], gaps[is_placed]
    titles = [title for title, block in blocks.items() if block.shape[1] == 1]
    _scale_columns(values, are_numbers, titles, standardise, notes)
    np.copyto(values, np.nanmean(values, axis=0), where=gaps)
    if metric in ("cosine", "correlation"):
        values, has_direction = _directions(values, metric, notes)
        is_placed[is_placed] = has_direction
    return Points(values, is_placed, list(blocks))


def _varying_columns(
    measured: pd.DataFrame, metric: str, standardise: bool | None, name: str, notes: list[str]
) -> dict[str, Floats]:
    """Return each column's coordinates, with NaN for what is missing, but for the columns that say nothing."""
    blocks, constant, empty, infinite = {}, [], [], 0
    for title, column in measured.items():
        checkpoint()
        if is_numeric(column):
            values = column.to_numpy(float)
            infinite += int(np.isinf(values).sum())
            values = np.where(np.isinf(values), np.nan, values)
            block = _indicators(str(title), pd.Series(values), name) if metric == "hamming" else values[:, None]
        else:
            block = _indicators(str(title), answers_in(column), name)
        if np.isnan(block).all():
            empty.append(title)
            continue
        if (np.nanmin(block, axis=0) == np.nanmax(block, axis=0)).all():
            constant.append(title)
        blocks[str(title)] = block
    if len(constant) == len(blocks):
        raise InputError(f"{name}: the rows do not differ in any measured column, so none is nearer than another.")
    if infinite:
        notes.append(f"Took {counted(infinite, 'infinite value')} for missing.")
    if empty:
        notes.append(f"Left out {counted(len(empty), 'empty column')}: {some(empty)}.")
    # A constant adds nothing to a difference, but it does turn a row's direction.
    if constant and (standardise or metric not in ("cosine", "correlation")):
        notes.append(f"Left out {counted(len(constant), 'constant column')}: {some(constant)}.")
        return {title: block for title, block in blocks.items() if title not in set(constant)}
    return blocks


def answers_in(column: pd.Series) -> pd.Series:
    """Return a column's answers in lower case, with None for those that are missing."""
    spellings = {one: str(one).casefold() for one in column.dropna().unique()}
    # "None" is an answer to "How many?".
    return column.map({one: text for one, text in spellings.items() if text == "none" or not is_missing(text)})


def _indicators(title: str, column: pd.Series, name: str) -> Floats:
    """Return a coordinate for each of a column's values, scaled so that any two values are 1 apart."""
    codes, values = pd.factorize(column)
    if len(values) > _MOST_CATEGORIES:
        kind = "values to compare as answers; choose another metric" if is_numeric(column) else "words to be measured"
        raise InputError(f"{name}: the column {quoted(title)} has too many different {kind}.")
    BYTES.check(8 * len(codes) * len(values), f"{name}, as numbers,")
    return np.vstack([np.eye(len(values), max(len(values), 2)) / 2**0.5, np.full(max(len(values), 2), np.nan)])[codes]


def _scale_columns(
    values: Floats, are_numbers: Flags, titles: list[str], standardise: bool | None, notes: list[str]
) -> None:
    """Standardise the columns of numbers if that is asked for or needed, and bring all near 1, where none overflows."""
    sizes = np.maximum(np.nanmax(np.abs(values), axis=0), np.finfo(float).tiny)
    spreads = np.array([np.nanstd(values[:, k] / sizes[k]) for k in range(len(sizes))]) * sizes
    if titles and _should_standardise(spreads[are_numbers], titles, not are_numbers.all(), standardise, notes):
        for k in np.flatnonzero(are_numbers):
            column = values[:, k] / sizes[k]
            values[:, k] = (column - np.nanmean(column)) / (spreads[k] / sizes[k] or 1)
    else:
        np.ldexp(values, -np.frexp(sizes.max())[1], out=values)  # A power of two changes no digit.


def _should_standardise(
    spreads: Floats, titles: list[str], has_words: bool, standardise: bool | None, notes: list[str]
) -> bool:
    if standardise is not None:
        notes.append("Standardised the columns, as asked." if standardise else "Did not standardise, as asked.")
        return standardise
    varying = np.sort(spreads[spreads > 0])
    if has_words:
        notes.append("Standardised the numbers, to count like the answers; turn the standardise option off if not.")
        return True
    if len(varying) < 2:
        return False
    if varying[-1] / _UNLIKE_SPREADS > (middle := varying[(len(varying) - 1) // 2]):
        notes.append(
            f"Standardised the columns, since {quoted(titles[np.argmax(spreads)])} spreads "
            f"{number_text(float(varying[-1]) / float(middle), 2)} times as widely as the middle one; "
            "if they share a unit, turn the standardise option off."
        )
        return True
    notes.append(
        "Did not standardise the columns, since their spreads are alike; "
        "if their units differ, turn the standardise option on."
    )
    return False


def _directions(values: Floats, metric: str, notes: list[str]) -> tuple[Floats, Flags]:
    """Return the rows at length 1, less their means for a correlation, and flag those that have a direction."""
    sizes = np.abs(values).max(axis=1, keepdims=True)
    values /= np.where(sizes > 0, sizes, 1)
    if metric == "correlation":
        values -= values.mean(axis=1, keepdims=True)
    lengths = np.sqrt(np.square(values).sum(axis=1))
    has_direction = lengths > _FLAT
    if flat := int((~has_direction).sum()):
        kind = "only zeros" if metric == "cosine" else "one value throughout"
        notes.append(f"Left {counted(flat, 'row')} with {kind} unlinked, since no {metric} is defined there.")
    return values[has_direction] / lengths[has_direction, None], has_direction
