"""Whether to standardise the columns, and doing it.

Columns in mixed units need it, or the widest decides every distance. Pixels and principal components must not have it,
since their narrow columns are mostly noise.
"""

import re

import numpy as np

from hypviz.runtime.arrays import Floats
from hypviz.runtime.threads import checkpoint
from hypviz.runtime.words import number_text, quoted

# Units are taken to differ if the widest spread is so many times the median one, or so many times the lower quartile.
_OVER_THE_MEDIAN, _OVER_THE_QUARTILE = 10, 30
_COMPONENT_TITLE = re.compile(r"(?:x_)?(?:pca?|comp(?:onent)?|dim)[ _.]?\d+", re.IGNORECASE)
# Other columns are principal components if their spreads fall and the first few are uncorrelated. The bounds leave
# room for a sample of the rows from which the components were found.
_LEAST_COMPONENTS, _MOST_RISE, _MOST_CORRELATION = 5, 1.1, 0.1
_NO_CORRELATION = 1e-4  # Only components are so exactly uncorrelated, however few they are.


def scale_columns(values: Floats, numbers: dict[str, int], standardise: bool | None, notes: list[str]) -> None:
    """Standardise the columns of `numbers` in place if that is asked for or needed, and say which was done.

    Otherwise all are scaled alike to at most 1, so that no square overflows. `numbers` has positions, by title.
    """
    sizes = np.maximum(np.maximum(np.nanmax(values, axis=0), -np.nanmin(values, axis=0)), np.finfo(float).tiny)
    if numbers and standardise is None:
        standardise = _needs_standardising(values, sizes, numbers, notes)
    elif numbers:
        notes.append("Standardised the columns, as asked." if standardise else "Did not standardise, as asked.")
    if not standardise:
        np.ldexp(values, -np.frexp(sizes.max())[1], out=values)  # A power of two changes no digit.
        return
    for k in numbers.values():
        checkpoint()
        values[:, k] = _standardised(values[:, k] / sizes[k])


def _standardised(column: Floats) -> Floats:
    is_constant = np.nanmin(column) == np.nanmax(column)
    return 0 * column if is_constant else (column - np.nanmean(column)) / np.nanstd(column)


def _needs_standardising(values: Floats, sizes: Floats, numbers: dict[str, int], notes: list[str]) -> bool:
    if len(numbers) < values.shape[1]:
        notes.append("Standardised the numbers, so that each column counts about as much as one of answers.")
        return True
    spreads = np.array([_spread(values[:, k], size) for k, size in enumerate(sizes)])
    if len(varying := np.sort(spreads[spreads > 0])) < 2:
        return False
    if all(map(_COMPONENT_TITLE.fullmatch, numbers)) or _are_components(values, sizes, spreads):
        notes.append("Did not standardise the columns, since they seem to be principal components.")
        return False
    median, quartile = (float(varying[(len(varying) - 1) // parts]) for parts in (2, 4))
    widest = float(varying[-1])
    if widest / median > _OVER_THE_MEDIAN or widest / quartile > _OVER_THE_QUARTILE:
        wide, narrow = (quoted(list(numbers)[list(spreads).index(spread)]) for spread in (widest, quartile))
        notes.append(
            f"Standardised the columns, since {wide} spreads {number_text(widest / quartile, 2)} times as widely as "
            f"{narrow}; if they share a unit, turn the standardise option off."
        )
        return True
    notes.append(
        "Did not standardise the columns, since their spreads are alike; "
        "if their units differ, turn the standardise option on."
    )
    return False


def _spread(column: Floats, size: float) -> float:
    checkpoint()
    return float(np.nanstd(column / size) * size)


def _are_components(values: Floats, sizes: Floats, spreads: Floats) -> bool:
    if (spreads[1:] / _MOST_RISE > spreads[:-1]).any() or spreads[-1] > spreads[0] / 2:
        return False
    count = min(len(sizes), _LEAST_COMPONENTS)
    first = np.nan_to_num([_standardised(values[:, k] / sizes[k]) for k in range(count)])
    correlations = np.einsum("ik,jk->ij", first, first)[np.triu_indices(count, 1)] / len(values)
    # Components are centred too, which most measurements are not.
    is_centred = all(abs(np.nanmean(values[:, k] / sizes[k])) * sizes[k] < spreads[k] / 2 for k in range(count))
    return is_centred and np.abs(correlations).max() < (
        _MOST_CORRELATION if count == _LEAST_COMPONENTS else _NO_CORRELATION
    )
