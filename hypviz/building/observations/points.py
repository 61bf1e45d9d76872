"""From the measured columns to points, whose plain distances rank pairs of rows as the chosen metric does."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from hypviz.building.observations.answers import answers_in, places_on_scale
from hypviz.building.observations.columns import is_numeric
from hypviz.building.observations.roles import Columns
from hypviz.building.observations.scaling import scale_columns
from hypviz.runtime.arrays import Flags, Floats
from hypviz.runtime.errors import InputError
from hypviz.runtime.limits import BYTES
from hypviz.runtime.threads import checkpoint
from hypviz.runtime.words import counted, number_text, quoted, some

METRICS = {  # With how a note words each.
    "euclidean": "Euclidean distance",
    "cosine": "cosine distance",
    "correlation": "correlation",
    "manhattan": "Manhattan distance",
    "hamming": "the number of columns in which they differ",
}
_BY_DIRECTION = {"cosine": 2, "correlation": 3}  # With the fewest columns in which rows can have many directions.
_MOST_CATEGORIES = 100  # Each becomes a coordinate.
_INDICATED = 2**0.5  # Two answers are then 2 apart, as are the values of a standardised column of even 0s and 1s.
_FLAT = 1e-12  # of a row's size. Less variation than this is rounding.


class Points(NamedTuple):
    coordinates: Floats  # Of the rows that can be placed.
    is_placed: Flags  # For each row.
    titles: list[str]  # Of the columns that counted.


def as_points(measured: Columns, metric: str, standardise: bool | None, name: str, notes: list[str]) -> Points:
    """Turn answers into numbers, scale the columns, fill the gaps and scale the rows. `notes` is told of each."""
    blocks = _coordinates(measured, metric, name, notes)
    # A constant adds nothing to a difference, but it does turn a row's direction.
    blocks = _telling(blocks, metric in _BY_DIRECTION and not standardise, name, notes)
    if sum(block.shape[1] for block in blocks.values()) < (least := _BY_DIRECTION.get(metric, 1)):
        raise InputError(f"{name}: the {metric} metric needs {least} columns or more; choose another.")
    is_placed = _note_gaps(blocks, notes)
    values = np.concatenate(list(blocks.values()), axis=1)
    values = values if is_placed.all() else values[is_placed]
    values[np.isinf(values)] = np.nan
    starts = np.cumsum([0, *(block.shape[1] for block in blocks.values())]).tolist()
    numbers = {title: start for title, start in zip(blocks, starts, strict=False) if blocks[title].shape[1] == 1}
    scale_columns(values, numbers, standardise, notes)
    for column in values.T:
        checkpoint()
        column[np.isnan(column)] = np.nanmean(column)
    if metric in _BY_DIRECTION:
        values, is_placed[is_placed] = _directions(values, metric, notes)
    return Points(values, is_placed, list(blocks))


def _coordinates(measured: Columns, metric: str, name: str, notes: list[str]) -> dict[str, Floats]:
    """Return each column as one coordinate, or as one for each of its answers. What is missing is NaN."""
    blocks, on_scales, unordered, size = {}, [], [], 0
    for title, values in measured.items():
        checkpoint()
        if is_numeric(values) and metric == "hamming":
            blocks[title] = _indicators(title, values.astype(float).replace([np.inf, -np.inf], np.nan), name)
        elif is_numeric(values):
            blocks[title] = values.to_numpy(float)[:, None]
        elif metric != "hamming" and (places := places_on_scale(values)) is not None:
            blocks[title] = places[:, None]
            on_scales.append(title)
        else:
            blocks[title] = _indicators(title, answers_in(values), name)
            unordered.append(title)
        BYTES.check(size := size + blocks[title].nbytes, f"{name}, as numbers,")
    if on_scales:
        notes.append(f"Took the answers in {some(on_scales)} as steps on a scale.")
    if unordered:
        notes.append(f"Took the answers in {some(unordered)} as either the same or different.")
    if infinite := sum(int(np.isinf(values).sum()) for values in measured.values() if is_numeric(values)):
        notes.append(f"Took {counted(infinite, 'infinite value')} as missing.")
    return blocks


def _indicators(title: str, values: pd.Series, name: str) -> Floats:
    """Return a coordinate for each distinct value, so that any two are equally far apart."""
    codes, distinct = pd.factorize(values)
    if len(distinct) > _MOST_CATEGORIES:
        remedy = "choose another metric" if is_numeric(values) else "leave it out of the measure option"
        raise InputError(f"{name}: {quoted(title)} has too many different values to be compared as answers; {remedy}.")
    width = max(len(distinct), 2)  # A single coordinate would be taken for a column of numbers.
    BYTES.check(8 * len(codes) * width, f"{name}, as numbers,")
    return np.vstack([_INDICATED * np.eye(width), np.full(width, np.nan)])[codes]


def _telling(blocks: dict[str, Floats], keep_constants: bool, name: str, notes: list[str]) -> dict[str, Floats]:
    """Leave out the columns that are empty, and those that are constant unless they are to be kept."""
    empty, constant = [], []
    for title, block in blocks.items():
        checkpoint()
        known = block[np.isfinite(block[:, 0])]
        if not len(known):
            empty.append(title)
        elif (known == known[0]).all():
            constant.append(title)
    if len(empty) + len(constant) == len(blocks):
        raise InputError(f"{name}: the rows do not differ in any measured column, so none is nearer than another.")
    dropped = {"empty column": empty, "constant column": [] if keep_constants else constant}
    notes += [f"Left out {counted(len(titles), kind)}: {some(titles)}." for kind, titles in dropped.items() if titles]
    left_out = {title for titles in dropped.values() for title in titles}
    return {title: block for title, block in blocks.items() if title not in left_out}


def _note_gaps(blocks: dict[str, Floats], notes: list[str]) -> Flags:
    """Say what is missing, and flag the rows that have any measurement."""
    gaps = np.asarray(sum(~np.isfinite(block[:, 0]) for block in blocks.values()))
    is_placed = gaps < len(blocks)
    if blank := int((~is_placed).sum()):
        notes.append(f"Left {counted(blank, 'row')} with no measurements unlinked.")
    if missing := int(gaps[is_placed].sum()):
        share = number_text(100 * missing / is_placed.sum() / len(blocks), 2)
        notes.append(f"Filled {counted(missing, 'missing value')} ({share} %), each with the mean of its column.")
    if sparse := int((2 * gaps[is_placed] > len(blocks)).sum()):
        notes.append(f"Over half of the values are missing in {counted(sparse, 'row')}, whose links say little.")
    return is_placed


def _directions(values: Floats, metric: str, notes: list[str]) -> tuple[Floats, Flags]:
    """Return the rows at length 1, less their means for a correlation, and flag those that have a direction."""
    sizes = np.maximum(values.max(axis=1), -values.min(axis=1))
    values /= np.where(sizes > 0, sizes, 1)[:, None]
    if metric == "correlation":
        values -= values.mean(axis=1, keepdims=True)
    lengths = np.sqrt(np.einsum("ij,ij->i", values, values))
    has_direction = lengths > _FLAT
    values /= np.where(has_direction, lengths, 1)[:, None]
    if flat := int((~has_direction).sum()):
        kind = "only zeros" if metric == "cosine" else "one value throughout"
        notes.append(f"Left {counted(flat, 'row')} with {kind} unlinked, since no {metric} is defined there.")
    return values[has_direction] if flat else values, has_direction
