"""Groups name themselves: by an attribute's value where one dominates, and otherwise by their hubs."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import count

import numpy as np

from hypviz.core.network import Network, components, is_tree
from hypviz.groups.attributes import Categories, groupings
from hypviz.groups.partition import members_by_rank
from hypviz.runtime.arrays import Flags, Ints

_DOMINANT = 0.5  # A value must have more than this share of a group,
_MOST_OF_THE_VALUE = 0.75  # and a group this share of the value's nodes to go by the value alone.
_EACH_OF_TWO = 0.25  # A group goes by two values if each has this share of it,
_BOTH_OF_TWO = 0.75  # and both together this.
_LEADING = 3  # members
_SMALL_COMPONENTS = "Smaller components"
_STAND_IN = re.compile(r"(root|(clade|leaf) \d+)′*")  # What the Newick reader calls a node that has no name.


def unnamed_nodes(network: Network, labels: Sequence[str]) -> Flags:
    """Which of these labels only stand in for a name, as those of a phylogeny's inner nodes do."""
    if "leaf" not in network.attributes:
        return np.zeros(len(labels), bool)
    return np.array([_STAND_IN.fullmatch(label) is not None for label in labels])


def marks_leaves(network: Network, grouping: Categories) -> bool:
    """Whether an attribute only tells a tree's leaves from its inner nodes, which any picture shows anyway."""
    if len(grouping.values) != 2 or not is_tree(network):
        return False
    # A root with one child has one link too.
    return any(np.sum((grouping.codes == code) != (network.degree == 1)) <= 1 for code in (0, 1))


def group_names(network: Network, levels: Sequence[Ints], first_level: int, given: Mapping[int, str]) -> dict[int, str]:
    """A name for each group id in `levels`, unless it is `given`. `first_level` has the first pick.

    Two groups share a name only if they are the same nodes on two levels.
    """
    namer = _Namer(network, np.unique(levels[first_level], return_inverse=True)[1])
    names, taken = dict(given), set(given.values())
    by_members: dict[tuple[int, int], str] = {}  # Groups are nested, so one node and the size tell which it is.
    for level in sorted(range(len(levels)), key=lambda level: abs(level - first_level)):
        ids, codes = np.unique(levels[level], return_inverse=True)
        groups = zip(ids.tolist(), members_by_rank(network, codes), strict=True)
        for group, members in sorted(groups, key=lambda pair: -len(pair[1])):
            identity = int(members.min()), len(members)
            if group not in names:
                unused = (name for name in namer.choices(members) if name not in taken)
                names[group] = by_members.get(identity) or next(unused)
            by_members[identity] = names[group]
            taken.add(names[group])
    return names


class _Namer:
    def __init__(self, network: Network, codes: Ints) -> None:
        """Choose the attribute to name by: the first that dominates at least half as many nodes as any other."""
        self._labels, self._unnamed = network.labels, unnamed_nodes(network, network.labels)
        self._attributes = {title: one for title, one in groupings(network).items() if not marks_leaves(network, one)}
        self._totals = {title: np.bincount(found.codes + 1)[1:] for title, found in self._attributes.items()}
        groups = [np.flatnonzero(codes == code) for code in range(codes.max() + 1)]
        covered = {
            title: sum(len(members) for members in groups if self._dominant(title, members) is not None)
            for title in self._attributes
        }
        self._title = next((title for title in covered if 2 * covered[title] >= max(covered.values())), None)
        self._component = np.zeros(len(network), np.int64)
        for number, members in enumerate(components(network)):
            self._component[members] = number

    def _dominant(self, title: str, members: Ints) -> int | None:
        """Return the value that most members have, if any. One that most nodes have must be commoner here."""
        counts = np.bincount(self._attributes[title].codes[members] + 1, minlength=2)[1:]
        value = int(np.argmax(counts))
        share, overall = counts[value] / len(members), self._totals[title][value] / len(self._labels)
        return value if share > max(_DOMINANT, (1 + overall) / 2 if overall > _DOMINANT else 0) else None

    def choices(self, members: Ints) -> Iterator[str]:
        """Yield names for a group, best first, without end. `members` must have its hubs first."""
        members = members[np.argsort(self._unnamed[members], kind="stable")]
        by_hubs, parts = self._by_hubs(members), self._component[members]
        if parts.min() > 0 and np.bincount(parts).max() < _DOMINANT * len(members):
            yield _SMALL_COMPONENTS
        if self._title is not None and (both := self._by_two_values(self._title, members)):
            yield both
        if self._title is not None and (value := self._dominant(self._title, members)) is not None:
            codes, text = self._attributes[self._title].codes, self._text(self._title, [value])
            if np.sum(codes[members] == value) >= _MOST_OF_THE_VALUE * self._totals[self._title][value]:
                yield text
            # Any well-linked member tells this part of the value from the others, and the rim has little room.
            leading = sorted(
                members[codes[members] == value][:_LEADING],
                key=lambda node: (self._labels[node] == text, len(self._labels[node])),
            )
            by_hubs = [f"{text} ({name})" for name in self._by_hubs(np.array(leading))]
        yield from by_hubs
        yield from (f"{by_hubs[0]} ({number})" for number in count(2))

    def _by_two_values(self, title: str, members: Ints) -> str:
        """Name a group after two values if it is mostly those two, whole. Otherwise return an empty name."""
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
        return f"{title} = {joined}" if _is_number(values[codes[0]]) else joined

    def _by_hubs(self, members: Ints) -> list[str]:
        """Name a group after one hub, and after two. A number gains "around", lest it look like an id."""
        hubs = [self._labels[node].strip() or "?" for node in members[:2]]
        prefix = "around " if _is_number(hubs[0]) else ""
        return [prefix + hubs[0], prefix + " & ".join(hubs)]


def _is_number(text: str) -> bool:
    return text.lstrip("-").replace(".", "", 1).isdigit()
