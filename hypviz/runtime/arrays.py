"""Array types, and the seeded random streams."""

import zlib
from typing import Any, NamedTuple, TypeVar

import numpy as np
import pandas as pd
from numpy.typing import NDArray

Floats = NDArray[np.floating[Any]]
Singles = NDArray[np.float32]
Ints = NDArray[np.integer[Any]]
Flags = NDArray[np.bool_]

Array = TypeVar("Array", bound=NDArray[Any])


def frozen(array: Array) -> Array:
    """A read-only view, for arrays that immutable values hand out."""
    view = array.view()
    view.flags.writeable = False
    return view


def inverse_permutation(order: Ints) -> Ints:
    """Where each item stands in `order`."""
    place = np.empty_like(order)
    place[order] = np.arange(len(order))
    return place


def stable_order(values: Floats) -> Ints:
    """Sort as a stable `argsort` does. NumPy's unstable sort is far faster, so only its ties are redone."""
    order = np.argsort(values)
    ordered = values[order]
    repeats = np.flatnonzero(ordered[1:] == ordered[:-1])
    if len(repeats):
        tied = np.union1d(repeats, repeats + 1)
        order[tied] = order[tied][np.lexsort((order[tied], ordered[tied]))]
    return order


def small_ranks(values: Floats | Ints) -> Ints:
    """Rank the distinct values, in the smallest type that holds them. NumPy sorts 8 or 16 bits in linear time."""
    ranks, distinct = pd.factorize(values, sort=True)
    return ranks.astype(np.min_scalar_type(len(distinct)))


class DistinctValues(NamedTuple):
    """The distinct values of an array, in rising order."""

    values: Ints
    first: Ints  # Where each first stands.
    codes: Ints  # For each item of the array, the position of its value.
    counts: Ints


def distinct_values(items: Ints) -> DistinctValues:
    """Return all that `np.unique` can, several times faster where the values are few."""
    _, first, codes, counts = np.unique(small_ranks(items), return_index=True, return_inverse=True, return_counts=True)
    return DistinctValues(items[first], first, codes, counts)


def stream(seed: int, purpose: str) -> np.random.Generator:
    """A generator of its own for each purpose, so that one stage's draws never shift another's."""
    return np.random.default_rng([seed, zlib.crc32(purpose.encode())])
