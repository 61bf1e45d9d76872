"""Which of the values that links carry is their weight."""

from collections.abc import Mapping, Sequence
from numbers import Real
from typing import Any

import numpy as np

from hypviz.io.judging.vocabulary import is_distance_name, weight_rank
from hypviz.io.source import Source
from hypviz.io.tables.cells import is_missing, is_number, to_number
from hypviz.io.unlikely import WARNING
from hypviz.runtime.arrays import Floats
from hypviz.runtime.words import counted, number_text, quoted, some

_LARGEST = 1e150  # Sums and products of these stay finite.


def chosen_weights(
    source: Source,
    link_data: Mapping[str, Sequence[Any] | Floats],
    settled: str | None,
    option: str | int | bool | None,
    notes: list[str],
) -> tuple[str | None, Floats | None]:
    """Return the name of the links' data that is their weight, and the weights."""
    name = None if option is False else settled or _chosen_name(source, link_data, option)
    if name is None:
        return None, None
    weights = link_numbers(source, link_data, name)
    missing, too_large = np.isnan(weights), int((np.abs(weights) > _LARGEST).sum())
    weights = np.where(missing, 1.0, weights.clip(-_LARGEST, _LARGEST))
    if (weights != 1).any():
        taken = "The links have weights" if name == "weight" else f"Took the links' {quoted(name)} as their weight"
        notes.append(f"{taken}.")
        if count := int(missing.sum()):
            gaps = f"The {quoted(name)} of {counted(count, 'link')} is blank or not a number"
            notes.append(f"{gaps}, so {'each' if count > 1 else 'it'} counts as 1.")
    if is_distance_name(name):
        notes.append(f"{WARNING}{quoted(name)} sounds like a distance, but a greater weight means a closer tie.")
    if too_large:
        cut = f"{counted(too_large, 'weight')} too large to add up {'was' if too_large == 1 else 'were'} cut"
        notes.append(f"{WARNING}{cut} to a size of {number_text(_LARGEST)}. Smaller units would keep them whole.")
    return name, weights


def link_numbers(source: Source, link_data: Mapping[str, Sequence[Any] | Floats], name: str) -> Floats:
    """Return the links' data of this name as numbers, with NaN where one is missing."""
    numbers = _numbers(link_data[name])
    if numbers is None:
        raise source.error(
            f"the links' {quoted(name)} holds something that is not a number; mend it, or choose another"
        )
    return numbers


def without_zeros(weights: Floats, notes: list[str]) -> Floats:
    """Give the links of weight 0 the least positive weight, for a source in which they are links all the same."""
    if not (zeros := int((weights == 0).sum())):
        return weights
    least = weights[weights > 0].min() if (weights > 0).any() else 1.0
    notes.append(
        f"Kept {counted(zeros, 'link')} of weight 0, with the least weight of the others, {number_text(least)}."
    )
    return np.where(weights == 0, least, weights)


def _chosen_name(source: Source, link_data: Mapping[str, Any], option: str | int | bool | None) -> str | None:
    if option is None:
        ranked = sorted((rank, name) for name in link_data if (rank := weight_rank(name)) is not None)
        return next((name for _, name in ranked if _numbers(link_data[name]) is not None), None)
    if found := [name for name in link_data if name.casefold() == str(option).casefold()]:
        return found[0]
    choices = f"choose from {some(list(link_data), 6)}" if link_data else "they have only their ends"
    raise source.error(f"the links have no {quoted(option)}; {choices}")


def _numbers(values: Sequence[Any] | Floats) -> Floats | None:
    """NaN where one is missing, or None if one is not a number."""
    if isinstance(values, np.ndarray) and values.dtype.kind in "biuf":
        return values.astype(float, copy=False)
    numbers = list(map(_number, values))
    return None if None in numbers else np.array(numbers, float)


def _number(value: Any) -> float | None:
    if isinstance(value, str):
        text = value.strip()
        return to_number(text) if is_number(text) else np.nan if is_missing(text) else None
    if isinstance(value, Real | np.bool_) or type(value).__name__ == "Decimal":
        try:
            return float(value)
        except OverflowError:  # A whole number can be too large for a float.
            return np.inf if value > 0 else -np.inf
    return np.nan if value is None else None
