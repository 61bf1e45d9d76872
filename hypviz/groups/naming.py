"""Groups name themselves: by an attribute's value, or else by what sets them apart, or by their leading members."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from itertools import combinations, count, islice, repeat
from typing import NamedTuple

import numpy as np

from hypviz.core.network import Network, component_numbers, descriptors_of
from hypviz.groups.attributes import Categories, describing_groupings
from hypviz.groups.labels import Labels, are_ids, is_barcode, is_number
from hypviz.groups.sectors import is_size_class
from hypviz.groups.traits import group_traits
from hypviz.runtime.arrays import Floats, Ints, distinct_values, small_ranks

_DESCRIBES = 0.7  # A value describes a group if this share of its members have it,
_OF_THE_STRENGTH = 0.7  # who have this share of its strength.
_EACH_OF_TWO, _BOTH_OF_TWO = 0.2, 0.75  # Two values do if each has the first share, and together the second.
_WHOLE = 0.75  # A group goes by a value alone if it also has this share of the value's nodes.
_NOTABLE = 1 / 3  # One or two values with this share say more than members' ids do.
_LEADING = 5  # members, from whom those in a name are chosen
_SEARCHED = 200  # members, for any with real names
_ROOM_FOR_THREE = 24  # characters
_SAYS_LITTLE = ("true", "false", "yes", "no")  # Such a value needs its column's title, as a number does.

NameChoices = Callable[[Ints], Iterator[Iterator[str]]]


def group_names(network: Network, levels: Sequence[Ints], first_level: int, given: Mapping[int, str]) -> dict[int, str]:
    """Return a name for each group id in `levels`, unless it is `given`. `first_level` has the first pick."""
    namer = _Namer(network, distinct_values(levels[first_level]).codes)
    return distinct_names(levels, first_level, given, namer.choices)


def distinct_names(
    levels: Sequence[Ints], first_level: int, given: Mapping[int, str], choices: NameChoices
) -> dict[int, str]:
    """Give each group the first of its choices that is not taken. Only the same nodes on two levels share a name.

    `choices` takes one level's partition, and yields each group's endless series of names. Large groups pick first.
    """
    names, taken = dict(given), set(given.values())
    by_members: dict[tuple[int, int], str] = {}  # Groups are nested, so one node and the size tell which it is.
    for level in sorted(range(len(levels)), key=lambda level: abs(level - first_level)):
        ids, first_nodes, codes, sizes = distinct_values(levels[level])
        series = list(choices(codes))
        for code in np.argsort(-sizes, kind="stable").tolist():
            group, identity = int(ids[code]), (int(first_nodes[code]), int(sizes[code]))
            if group not in names:
                names[group] = by_members.get(identity) or next(name for name in series[code] if name not in taken)
            by_members[identity] = names[group]
            taken.add(names[group])
    return names


class Grounds(NamedTuple):
    """What a group could be called, and what its name would rest on."""

    names: Iterator[str]  # From the best down, without end.
    own_value: str | None  # The name from an attribute, if the group is nearly all the nodes with that value.
    usual_value: str | None  # The value that most of its members have, as a name.
    leaders: Ints  # The members that it may be named after.


def naming_grounds(network: Network, codes: Ints) -> list[Grounds]:
    """Return the grounds for naming each group of a partition, by which to judge whether an older name still fits."""
    return _Namer(network, codes).grounds(codes)


class _Group(NamedTuple):
    members: Ints  # By falling strength inside the group.
    strength: Floats  # Each one's in all, which is what its dot shows.


class _Attribute:
    """A grouping attribute, as a source of names."""

    def __init__(self, title: str, grouping: Categories) -> None:
        self._title, (self.codes, self._values) = title, grouping
        self._totals = np.bincount(self.codes + 1)[1:]

    def _counts(self, group: _Group) -> Ints:
        return np.bincount(self.codes[group.members] + 1, minlength=len(self._values) + 1)[1:]

    def commonest(self, group: _Group, how_many: int, least: float, least_each: float = 0) -> list[int]:
        """Return the group's commonest values if they have the `least` share of it, and more than of all nodes."""
        counts = self._counts(group)
        values = np.argsort(-counts, kind="stable")[:how_many]
        shares, overall = counts[values] / len(group.members), self._totals[values].sum() / len(self.codes)
        stands_out = shares.sum() > ((1 + overall) / 2 if overall > 1 / 2 else overall)
        return values.tolist() if stands_out and shares.sum() >= least and shares.min() >= least_each else []

    def describing(self, group: _Group) -> list[int]:
        """Return the two values, or else the one, that nearly all of a group has, its strong members included."""
        two = self.commonest(group, 2, _BOTH_OF_TWO, _EACH_OF_TWO)
        for values in (two if self.is_whole(group, two) else [], self.commonest(group, 1, _DESCRIBES)):
            strength = group.strength[np.isin(self.codes[group.members], values)].sum()
            if values and strength >= _OF_THE_STRENGTH * group.strength.sum():
                return values
        return []

    def is_whole(self, group: _Group, values: list[int]) -> bool:
        """Tell whether the group has most of the nodes that have each of these values."""
        return bool((self._counts(group)[values] >= _WHOLE * self._totals[values]).all())

    def text(self, values: list[int], separator: str = " & ") -> str:
        """Write values as a name."""
        texts = [self._values[value] for value in values]
        needs_title = is_number(texts[0]) or texts[0].lower() in _SAYS_LITTLE
        return (f"{self._title} = " if needs_title else "") + separator.join(texts)


class _Namer:
    """Proposes names for the groups of one network."""

    def __init__(self, network: Network, codes: Ints) -> None:
        """Choose the attribute to name by: the first that describes at least half as many nodes as any other."""
        self._network, self._labels, groups = network, Labels(network), _groups(network, codes)
        attributes = [_Attribute(*item) for item in describing_groupings(network).items()]
        covered = [sum(len(group.members) for group in groups if one.describing(group)) for one in attributes]
        self._attribute = next((one for one, n in zip(attributes, covered, strict=True) if 2 * n >= max(covered)), None)
        self._component = component_numbers(network)
        # "high V17" says less than real names of members do.
        self._prefers_traits = self._labels.are_ids or not are_ids(descriptors_of(network).measurements)

    def choices(self, codes: Ints) -> Iterator[Iterator[str]]:
        """Yield, for each group of a partition, its names from the best down."""
        traits = group_traits(self._network, codes) if self._prefers_traits else repeat([])
        texts = ([trait.text for trait in found[:_LEADING]] for found in traits)
        return map(self._names, _groups(self._network, codes), texts, is_size_class(codes, self._component))

    def grounds(self, codes: Ints) -> list[Grounds]:
        """Return, for each group of a partition, its names and what they rest on."""
        groups = zip(self.choices(codes), _groups(self._network, codes), strict=True)
        return [Grounds(names, *self._own_and_usual(group), group.members[:_LEADING]) for names, group in groups]

    def _own_and_usual(self, group: _Group) -> tuple[str | None, str | None]:
        if not (attribute := self._attribute):
            return None, None
        values, usual = attribute.describing(group), attribute.commonest(group, 1, 1 / 2)
        is_own = values and attribute.is_whole(group, values)
        return attribute.text(values) if is_own else None, attribute.text(usual) if usual else None

    def _names(self, group: _Group, traits: list[str], is_class: bool) -> Iterator[str]:
        if is_class:
            yield _components_name(np.unique(self._component[group.members], return_counts=True)[1])
        if self._attribute and (values := self._attribute.describing(group)):
            yield from self._by_values(group, traits, self._attribute, values)
        elif traits:
            yield from _then_numbered(_lists(traits))
        elif named := self._real_names(group.members):
            others = " & others" if len(named) == 1 < len(group.members) else ""
            yield from _then_numbered([name + others for name in _lists(named)])
        else:
            yield from self._without_real_names(group)

    def _by_values(self, group: _Group, traits: list[str], attribute: _Attribute, values: list[int]) -> Iterator[str]:
        """Name a group by the values that describe it. A trait or two members tell a value's parts apart."""
        text = attribute.text(values)
        if attribute.is_whole(group, values):
            yield text
        named = self._real_names(group.members[np.isin(attribute.codes[group.members], values)])
        if len(named := [name for name in named if name != text]) > 1 and not traits:
            traits = _lists(named, most=2)
        yield from (f"{text} ({detail})" for detail in traits)
        yield from _parts_of(text)

    def _without_real_names(self, group: _Group) -> Iterator[str]:
        """Name a group whose members have only ids. Even values that many of them lack say more than those."""
        leading = group.members[np.argsort(self._labels.stand_ins[group.members], kind="stable")][:_LEADING]
        attribute, ids = self._attribute, [self._labels.texts[node] for node in leading.tolist()]
        if attribute and (values := attribute.commonest(group, 2, _BOTH_OF_TWO, _EACH_OF_TWO)):
            return _parts_of(attribute.text(values))
        if attribute and (values := attribute.commonest(group, 1, _NOTABLE) or attribute.commonest(group, 2, _NOTABLE)):
            return _then_numbered([f"{attribute.text(values, ', ')} & others"])
        if is_barcode(ids[0]):
            return (f"Group {number}" for number in count(1))
        prefix = "around " if is_number(ids[0]) else ""  # Lest it look like the group's own id.
        return _then_numbered([prefix + name for name in _lists(ids)])

    def _real_names(self, members: Ints) -> list[str]:
        """Return the names of the leading members that have real ones."""
        return list(islice(self._labels.real_names(members[:_SEARCHED]), _LEADING))


def _lists(texts: list[str], most: int = 3) -> list[str]:
    """List three of the texts, or two if they are long, in every way. Lists of the earlier ones come first."""
    texts = list(dict.fromkeys(text.strip() or "?" for text in texts))
    separator = "; " if any("," in text for text in texts) else ", "
    fits = separator == ", " and len(separator.join(texts[:most])) <= _ROOM_FOR_THREE
    return list(map(separator.join, combinations(texts, min(most if fits else 2, len(texts)))))


def _groups(network: Network, codes: Ints) -> list[_Group]:
    first, second = codes[network.edges].T
    weights = None if network.weights is None else np.repeat(np.maximum(network.weights[first == second], 0), 2)
    inside = np.bincount(network.edges[first == second].ravel(), weights, len(codes)).astype(float)
    order = np.lexsort([small_ranks(key) for key in (-network.strength, -inside, codes)])
    return [
        _Group(members, network.strength[members]) for members in np.split(order, np.cumsum(np.bincount(codes))[:-1])
    ]


def _components_name(sizes: Ints) -> str:
    """Say how many small components a group gathers, and how large they are."""
    least, most = int(sizes.min()), int(sizes.max())
    if least == most <= 2:
        return f"{len(sizes):,} {'pairs' if most == 2 else 'isolated nodes'}"
    return f"{len(sizes):,} components of {f'{least:,}–' if least < most else ''}{most:,}"


def _parts_of(text: str) -> Iterator[str]:
    return (f"{text} (part {number})" for number in count(1))


def _then_numbered(names: list[str]) -> Iterator[str]:
    yield from names
    yield from (f"{names[0]} ({number})" for number in count(2))
