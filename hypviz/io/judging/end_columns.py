"""Finding the pairs of columns that describe a link's two ends, such as `Conf1` and `Conf2`.

Such a pair gives a node the same value from row to row, at whichever end it stands. That is measured by Cohen's kappa:
how much more often two of a node's values agree than any two values do. A header only lowers the evidence needed.
"""

from collections.abc import Sequence
from itertools import permutations, zip_longest
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import sparse

from hypviz.io.judging.evidence import Profile
from hypviz.io.judging.vocabulary import are_of_two_ends, shared_name, weight_rank
from hypviz.io.tables.cells import distinct_names, is_missing
from hypviz.io.tables.rows import Cells, Rows, distinct
from hypviz.runtime.arrays import Ints

_KAPPA_OF_TEXT = 0.25  # A team changes its conference now and then.
_KAPPA_OF_NUMBERS = 0.7  # A strong team often has the same score, too.
_LEAD_OVER_SWAPPED = 0.05  # in kappa. Columns about the link fit either end equally well.
_MOST_BY_CHANCE = 0.01  # The probability of so much agreement between unrelated columns.
_LEAST_REPEATS_IF_VARYING = 10  # Fewer cannot tell a value that changes from one that belongs to the link.
_MOSTLY = 0.5


class EndColumns(NamedTuple):
    """Two columns that give one attribute of a link's first end and of its second."""

    name: str
    first: int
    second: int
    only: int | None = None  # 0 or 1 if they are one column, which describes that end alone.

    def cells(self, rows: Rows) -> Cells:
        """Return the values at the two ends of each row."""
        cells = rows.cells(self.first, self.second)
        if self.only is None:
            return cells
        codes = cells.codes.copy()
        codes[:, 1 - self.only] = len(cells.texts)
        return Cells(cells.texts, codes).renamed([*cells.texts, ""])


class _Agreement(NamedTuple):
    share: float  # of the comparisons between one node's values, in which they are equal.
    chance: float  # The same, between any two values.
    repeats: int  # How many independent comparisons there were.

    @property
    def kappa(self) -> float:
        return (self.share - self.chance) / (1 - self.chance) if self.chance < 1 else 0.0


def find_end_columns(first: Profile, second: Profile, others: Sequence[Profile]) -> list[EndColumns]:
    """Find the pairs among `others` that describe the nodes in the columns `first` and `second`."""
    others = [one for one in others if one.values and not (one.is_time and not one.is_numeric)]
    if len(others) < 2:
        return []
    nodes = distinct(first.cells + second.cells).codes.reshape(2, -1)
    of_first, of_second = ({one for one in others if _may_describe(end, one)} for end in nodes)
    pairs = [(a, b) for a, b in permutations(others, 2) if a in of_first and b in of_second]
    fits = {pair: fit for pair in pairs if (fit := _fit(nodes, (first, second), pair))}
    found: list[tuple[Profile, Profile]] = []
    for pair in sorted(fits, key=fits.__getitem__, reverse=True):
        if not any(one in taken for taken in found for one in pair):
            found.append(pair)
    found.sort(key=lambda pair: (pair[0].is_numeric, pair[0].column))
    names = distinct_names(_name(pair, int(nodes.max()) + 1) for pair in found)
    return [EndColumns(name, a.column, b.column) for name, (a, b) in zip(names, found, strict=True)]


def given_end_columns(firsts: list[int], seconds: list[int], names: Sequence[str]) -> list[EndColumns]:
    """Pair, in order, the columns that are said to describe each end. One with no partner describes its own end."""
    found = []
    for first, second in zip_longest(firsts, seconds):
        if first is None or second is None:
            column = second if first is None else first
            found.append(EndColumns(names[column], column, column, only=int(first is None)))
        else:
            shared = shared_name(names[first], names[second])
            found.append(EndColumns(shared or f"{names[first]} / {names[second]}", first, second))
    distinctly = distinct_names(one.name for one in found)
    return [one._replace(name=name) for one, name in zip(found, distinctly, strict=True)]


def _may_describe(nodes: Ints, one: Profile) -> bool:
    """Rule out, one at a time, the columns that plainly do not follow an end, so that few pairs need be tried."""
    within = _agreement(_counts(nodes, _codes(one.cells), int(nodes.max()) + 1))
    least = _KAPPA_OF_NUMBERS if one.is_numeric else _KAPPA_OF_TEXT
    return within.share == 1 or within.repeats < _LEAST_REPEATS_IF_VARYING or within.kappa >= least / 2


def _fit(nodes: Ints, ends: tuple[Profile, Profile], pair: tuple[Profile, Profile]) -> tuple[float, bool] | None:
    """Return how well two columns describe the two ends and whether their names say so, or None if they do not."""
    one, other = pair
    is_named = are_of_two_ends(one.name, other.name, ends[0].name, ends[1].name)
    if not is_named and (one.values.isdisjoint(other.values) or one.cells == other.cells):
        return None
    # A pair's repeated rows would make whatever describes their link look like its nodes' own.
    rows = pd.DataFrame(np.vstack([nodes, _codes(one.cells + other.cells).reshape(2, -1)]).T).drop_duplicates()
    (firsts, seconds, ones, others), size = rows.to_numpy().T, int(nodes.max()) + 1
    width = int(max(ones.max(), others.max())) + 1
    as_first, as_second = _counts(firsts, ones, size, width), _counts(seconds, others, size, width)
    own, across = _agreement(as_first + as_second), _agreement_across(as_first, as_second)
    if own.share == 1:
        is_said = is_named and (not one.is_numeric or (own.repeats > 0 and weight_rank(one.name) is None))
        evidence = own if is_named else across
        return (1.0, is_named) if is_said or evidence.chance**evidence.repeats <= _MOST_BY_CHANCE else None
    swapped = _agreement(_counts(seconds, ones, size, width) + _counts(firsts, others, size, width))
    least = _KAPPA_OF_NUMBERS if one.is_numeric or other.is_numeric else _KAPPA_OF_TEXT
    is_clear = own.repeats >= _LEAST_REPEATS_IF_VARYING or (is_named and not one.is_numeric)
    is_at_both_ends = across.kappa >= least if across.repeats else is_named
    fits = is_clear and is_at_both_ends and own.kappa >= max(least, swapped.kappa + _LEAD_OVER_SWAPPED)
    return (own.kappa, is_named) if fits and not _names_an_end(one, ends) else None


def _names_an_end(one: Profile, ends: tuple[Profile, Profile]) -> bool:
    """Tell whether a column mostly repeats one or the other of its row's nodes, as `winner` does."""
    rows = zip(one.cells, ends[0].cells, ends[1].cells, strict=True)
    return sum(cell in pair for cell, *pair in rows) > _MOSTLY * len(one.cells)


def _codes(cells: list[str]) -> Ints:
    """Number the distinct cells, with -1 for a missing value."""
    found = distinct(cells)
    return np.where(found.each(is_missing, bool), -1, found.codes)


def _counts(nodes: Ints, values: Ints, size: int, width: int | None = None) -> sparse.csr_array:
    """Count how often each node (a row) has each value (a column)."""
    known = values >= 0
    shape = (size, width or int(values.max()) + 1)
    return sparse.csr_array((np.ones(known.sum()), (nodes[known], values[known])), shape=shape)


def _agreement(counts: sparse.csr_array) -> _Agreement:
    """Compare each node's values with each other."""
    totals = counts.sum(axis=1)
    equal, compared = (counts * counts).sum(axis=1) - totals, totals * (totals - 1)
    return _averaged(equal, compared, np.maximum(totals - 1, 0), counts)


def _agreement_across(as_first: sparse.csr_array, as_second: sparse.csr_array) -> _Agreement:
    """Compare the values that each node has as a first end with those that it has as a second."""
    firsts, seconds = as_first.sum(axis=1), as_second.sum(axis=1)
    equal = (as_first * as_second).sum(axis=1)
    return _averaged(equal, firsts * seconds, np.minimum(firsts, seconds), as_first + as_second)


def _averaged(equal: np.ndarray, compared: np.ndarray, repeats: np.ndarray, counts: sparse.csr_array) -> _Agreement:
    """Average the nodes' shares of equal values, each by its number of independent comparisons."""
    seen = repeats > 0
    share = np.average(equal[seen] / compared[seen], weights=repeats[seen]) if seen.any() else 1.0
    chance = ((counts.sum(axis=0) / counts.sum()) ** 2).sum()
    return _Agreement(float(share), float(chance), int(repeats.sum()))


def _name(pair: tuple[Profile, Profile], nodes: int) -> str:
    one, other = pair
    if one.name and other.name:
        return shared_name(one.name, other.name) or f"{one.name} / {other.name}"
    return "class" if len(one.values | other.values) <= _MOSTLY * nodes else "alias"
