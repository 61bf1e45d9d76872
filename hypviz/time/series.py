"""The series: an immutable run of periods, each with its embedding, whose groups keep their ids throughout."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, replace
from functools import cached_property
from numbers import Integral
from typing import TypeVar

import numpy as np

from hypviz.core.embedding import Embedding
from hypviz.groups.atlas import Atlas, hierarchy_of
from hypviz.groups.finding import atlas_of
from hypviz.runtime.arrays import Ints, frozen
from hypviz.runtime.errors import InputError
from hypviz.runtime.words import counted, quoted, some
from hypviz.time.appearances import Appearances, appearances_in


@dataclass(frozen=True, eq=False, repr=False)
class Series:
    """Aligned layouts of a network's periods. `Timeline`, its subclass, is what users hold.

    Everything else follows from these four fields. Each embedding was given an atlas of one level, in which the same
    id is the same group in every period.
    """

    _embeddings: Mapping[Hashable, Embedding]  # By the periods' labels, in order.
    stability: float
    seed: int
    notes: tuple[str, ...] = ()

    def __repr__(self) -> str:
        sizes = (len(self._embeddings), "period"), (len(self._appearances.keys), "node"), (len(lives(self)), "group")
        return f"<{type(self).__name__}: {', '.join(counted(*size) for size in sizes)}>"

    @cached_property
    def _appearances(self) -> Appearances:
        return appearances_in([embedding.network for embedding in self._embeddings.values()])

    @cached_property
    def _groups(self) -> Ints:
        return frozen(np.concatenate([atlas.membership() for atlas in atlases_of(self)]))


AnySeries = TypeVar("AnySeries", bound=Series)


def embeddings_of(series: Series) -> Mapping[Hashable, Embedding]:
    """Return each period's embedding by its label, in order."""
    return series._embeddings


def atlases_of(series: Series) -> list[Atlas]:
    """Return each period's atlas, in order."""
    return [atlas_of(embedding) for embedding in series._embeddings.values()]


def appearances_of(series: Series) -> Appearances:
    """Return a row for each node of each period."""
    return series._appearances


def groups_of(series: Series) -> Ints:
    """Return the id of the group in each row of `appearances_of`."""
    return series._groups


def names_by_period(series: Series) -> list[dict[int, str]]:
    """Return, for each period, the names of the groups that it has, by id."""
    return [hierarchy_of(atlas).names_on(atlas.default_level) for atlas in atlases_of(series)]


def lives(series: Series) -> dict[int, list[int]]:
    """Return, by rising id, the numbers of the periods that have each group. A life may have gaps."""
    periods: dict[int, list[int]] = {}
    for period, names in enumerate(names_by_period(series)):
        for group in names:
            periods.setdefault(group, []).append(period)
    return dict(sorted(periods.items()))


def period_number(series: Series, label: object) -> int:
    """Count from 0 to the period that has this label, or else a label with this text."""
    labels = list(series._embeddings)
    if label in labels:
        return labels.index(label)
    if str(label) in (texts := list(map(str, labels))):
        return texts.index(str(label))
    raise InputError(f"There is no period {quoted(label)}; there are {some(labels)}.")


def find_group(series: Series, group: object) -> int:
    """Return the id of a group that is given by its id, or by a name that it alone has had."""
    named = dict.fromkeys(item for names in names_by_period(series) for item in names.items())
    is_id = isinstance(group, Integral) and not isinstance(group, bool)
    found = sorted({own for own, name in named if group == (own if is_id else name)})
    if len(found) > 1:
        ids = ", ".join(map(str, found))
        raise InputError(f"{len(found)} groups are called {quoted(group)} at some time; give the id of one: {ids}.")
    if not found:
        asked = f"with the id {group}" if is_id else f"called {quoted(group)}"
        raise InputError(f"There is no group {asked}; there are {some([name for _, name in named], 5)}.")
    return found[0]


def renamed(series: AnySeries, group: object, name: str) -> AnySeries:
    """Give a group one name for its whole life."""
    return _edited(series, group, lambda atlas, found: atlas.rename(found, name))


def recoloured(series: AnySeries, group: object, colour: str) -> AnySeries:
    """Give a group one colour for its whole life."""
    return _edited(series, group, lambda atlas, found: atlas.recolour(found, colour))


def with_atlases(series: AnySeries, atlases: list[Atlas]) -> AnySeries:
    """Return the same layouts with these atlases, one for each period."""
    periods = zip(series._embeddings.items(), atlases, strict=True)
    return replace(series, _embeddings={label: replace(one, _atlas=atlas) for (label, one), atlas in periods})


def _edited(series: AnySeries, group: object, edit: Callable[[Atlas, int], Atlas]) -> AnySeries:
    found = find_group(series, group)
    atlases = [edit(atlas, found) if found in atlas.membership() else atlas for atlas in atlases_of(series)]
    return with_atlases(series, atlases)
