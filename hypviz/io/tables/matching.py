"""Matching a column of names in a second file to a network's nodes."""

import unicodedata
from collections import Counter
from collections.abc import Callable, Sequence
from functools import cached_property

import numpy as np

from hypviz.core.network import Network, distinct_ids
from hypviz.io.tables.cells import plain_spaces, whole_number_name
from hypviz.runtime.arrays import Ints


def _loosely(name: str) -> str:
    """Return a name without case, padding or a spreadsheet's `.0`, with accents composed and underscores as blanks."""
    name = unicodedata.normalize("NFC", name).replace("_", " ").strip().casefold()
    return whole_number_name(name) or plain_spaces(name)


class Matcher:
    """Finds nodes by id or by label: whichever matches more of a column, and exactly if it can."""

    def __init__(self, network: Network) -> None:
        self._names = {"id": distinct_ids(network.nodes), "label": list(network.labels)}

    def match(self, cells: Sequence[str]) -> tuple[Ints, str]:
        """Each cell's node position, or -1, and whether that is by "id" or by "label"."""
        by_kind = {kind: self._positions(kind, cells) for kind in self._names}
        kind = max(by_kind, key=lambda kind: distinct_matches(by_kind[kind]))
        return by_kind[kind], kind

    def _positions(self, kind: str, cells: Sequence[str]) -> Ints:
        exact = self._exact[kind]
        found = np.array([exact.get(cell, -1) for cell in cells], np.int64)
        for row in np.flatnonzero(found < 0).tolist():
            found[row] = self._loose[kind].get(_loosely(cells[row]), -1)
        return found

    @cached_property
    def _exact(self) -> dict[str, dict[str, int]]:
        return self._indexes(str)

    @cached_property
    def _loose(self) -> dict[str, dict[str, int]]:
        return self._indexes(_loosely)

    def _indexes(self, key: Callable[[str], str]) -> dict[str, dict[str, int]]:
        """A name that several nodes share matches none of them."""
        indexes = {}
        for kind, names in self._names.items():
            keys = list(map(key, names))
            uses = Counter(keys)
            indexes[kind] = {name: i for i, name in enumerate(keys) if uses[name] == 1}
        return indexes


def distinct_matches(positions: Ints) -> int:
    return len(np.unique(positions[positions >= 0]))
