"""What an atlas holds. The rest of hypviz reads it through `atlas.hierarchy_of`, and users never see it."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from numbers import Integral

import numpy as np

from hypviz.core.network import Network
from hypviz.groups.released import former_names
from hypviz.runtime.arrays import Ints
from hypviz.runtime.errors import InputError
from hypviz.runtime.words import quoted, some


@dataclass(frozen=True, eq=False, repr=False)
class Hierarchy:
    """Nested partitions of a network's nodes, coarsest first. No two groups have the same id, even on two levels."""

    network: Network
    ids: tuple[Ints, ...]  # For each level, each node's group.
    names: Mapping[int, str]
    default_level: int = 0
    attribute: str | None = None  # What the groups were taken from. None if they were found.
    renamed: frozenset[int] = frozenset()  # The groups that the user has named.
    colours: Mapping[int, str] = field(default_factory=dict)  # Of the groups whose colour is fixed.

    def names_on(self, level: int) -> dict[int, str]:
        """Return the names of one level's groups, by rising id."""
        return {group: self.names[group] for group in np.unique(self.ids[level]).tolist()}

    def find(self, group: object) -> tuple[int, int]:
        """Return the level and the id of a group given by id or by name. The default level is searched first."""
        is_id = isinstance(group, Integral) and not isinstance(group, bool)
        found = self._with(group, {k: k for k in self.names} if is_id else self.names)
        if found is None and isinstance(group, str) and self.attribute is None:
            found = self._with(group, self.former_names({}) | self.given_names)  # As a program may know it.
        if found is not None:
            return found
        asked = f"with the id {group}" if is_id else f"called {quoted(group)}"
        known = list(self.names_on(self.default_level).values())
        raise InputError(f"There is no group {asked}; there are {some(known, 5)}.")

    def _with(self, wanted: object, keys: Mapping[int, object]) -> tuple[int, int] | None:
        levels = self.default_level, *range(len(self.ids))
        return next(((level, k) for level in levels for k in self.names_on(level) if keys[k] == wanted), None)

    @property
    def given_names(self) -> dict[int, str]:
        """The names that the user has given, by id."""
        return {group: self.names[group] for group in self.renamed}

    def former_names(self, given: Mapping[int, str]) -> dict[int, str]:
        """Return the names that the releases of workspaces 1 and 2 gave these groups, but for those `given`."""
        return former_names(self.network, self.ids, self.default_level, given)

    def same_groups(self, level: int, group: int) -> dict[int, int]:
        """Return, by level, the id of each group that has exactly this group's nodes."""
        members = self.ids[level] == group
        holding_first = {k: int(ids[members][0]) for k, ids in enumerate(self.ids)}
        return {k: other for k, other in holding_first.items() if np.array_equal(self.ids[k] == other, members)}
