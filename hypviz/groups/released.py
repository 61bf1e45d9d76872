"""The sectors and names of the releases that wrote workspaces 1 and 2. This module must never change its answers.

Those workspaces did not store the groups that were found, and their views refer to groups by name, as programs may.
"""

from collections.abc import Iterator, Mapping, Sequence
from itertools import count

import numpy as np

from hypviz.core.embedding import Embedding
from hypviz.core.network import Network, component_numbers, components
from hypviz.groups.attributes import groupings, marks_leaves
from hypviz.groups.labels import is_number, unnamed_nodes
from hypviz.groups.naming import distinct_names
from hypviz.groups.partition import degree_inside
from hypviz.groups.sectors import Sectors, sectors_for
from hypviz.runtime.arrays import Ints

_LARGE_COMPONENT, _LEAST_NODES, _MOST_LARGE = 0.02, 3, 16
_DOMINANT = 0.5  # A value had to have more than this share of a group,
_MOST_OF_THE_VALUE = 0.75  # and a group this share of the value's nodes to go by the value alone.
_EACH_OF_TWO, _BOTH_OF_TWO = 0.25, 0.75
_LEADING = 3  # members


def former_sectors(embedding: Embedding) -> Sectors:
    """Give each large component of a packed layout a sector, and all the others one between them."""
    parts, least = components(embedding.network), max(_LARGE_COMPONENT * len(embedding.network), _LEAST_NODES)
    large = max(sum(len(nodes) >= least for nodes in parts[:_MOST_LARGE]), 1)
    return sectors_for(embedding.theta, parts[:large], [np.concatenate(parts[large:])] if parts[large:] else [])


def former_names(network: Network, levels: Sequence[Ints], first: int, given: Mapping[int, str]) -> dict[int, str]:
    """Name groups by a value that over half of their members have, or else by one hub. See `naming.group_names`."""
    return distinct_names(levels, first, given, _FormerNamer(network, levels[first]).choices)


class _FormerNamer:
    def __init__(self, network: Network, ids: Ints) -> None:
        self._network, self._labels, self._unnamed = network, network.labels, unnamed_nodes(network, network.labels)
        self._attributes = {title: one for title, one in groupings(network).items() if not marks_leaves(network, one)}
        self._totals = {title: np.bincount(found.codes + 1)[1:] for title, found in self._attributes.items()}
        groups = [np.flatnonzero(ids == group) for group in np.unique(ids)]
        covered = {
            title: sum(len(members) for members in groups if self._dominant(title, members) is not None)
            for title in self._attributes
        }
        self._title = next((title for title in covered if 2 * covered[title] >= max(covered.values())), None)
        self._component = component_numbers(network)

    def choices(self, codes: Ints) -> Iterator[Iterator[str]]:
        """Yield, for each group of a partition, its names from the best down."""
        order = np.lexsort((-self._network.degree, -degree_inside(self._network, codes), self._unnamed, codes))
        return map(self._names, np.split(order, np.cumsum(np.bincount(codes))[:-1]))

    def _dominant(self, title: str, members: Ints) -> int | None:
        counts = np.bincount(self._attributes[title].codes[members] + 1, minlength=2)[1:]
        value = int(np.argmax(counts))
        share, overall = counts[value] / len(members), self._totals[title][value] / len(self._labels)
        return value if share > max(_DOMINANT, (1 + overall) / 2 if overall > _DOMINANT else 0) else None

    def _names(self, members: Ints) -> Iterator[str]:
        by_hubs, parts = self._by_hubs(members), self._component[members]
        if parts.min() > 0 and np.bincount(parts).max() < _DOMINANT * len(members):
            yield "Smaller components"
        if self._title is not None and (both := self._by_two_values(self._title, members)):
            yield both
        if self._title is not None and (value := self._dominant(self._title, members)) is not None:
            codes, text = self._attributes[self._title].codes, self._text(self._title, [value])
            if np.sum(codes[members] == value) >= _MOST_OF_THE_VALUE * self._totals[self._title][value]:
                yield text
            leading = sorted(
                members[codes[members] == value][:_LEADING],
                key=lambda node: (self._labels[node] == text, len(self._labels[node])),
            )
            by_hubs = [f"{text} ({name})" for name in self._by_hubs(np.array(leading))]
        yield from by_hubs
        yield from (f"{by_hubs[0]} ({number})" for number in count(2))

    def _by_two_values(self, title: str, members: Ints) -> str:
        counts = np.bincount(self._attributes[title].codes[members] + 1, minlength=3)[1:]
        two = np.argsort(-counts, kind="stable")[:2]
        shares = counts[two] / len(members)
        if shares.min() < _EACH_OF_TWO or shares.sum() < _BOTH_OF_TWO or len(self._totals[title]) <= 2:
            return ""
        are_whole = (counts[two] >= _MOST_OF_THE_VALUE * self._totals[title][two]).all()
        return self._text(title, two.tolist()) if are_whole else ""

    def _text(self, title: str, codes: list[int]) -> str:
        _, values = self._attributes[title]
        joined = " & ".join(values[code] for code in codes)
        return f"{title} = {joined}" if is_number(values[codes[0]]) else joined

    def _by_hubs(self, members: Ints) -> list[str]:
        hubs = [self._labels[node].strip() or "?" for node in members[:2]]
        prefix = "around " if is_number(hubs[0]) else ""
        return [prefix + hubs[0], prefix + " & ".join(hubs)]
