"""Naming groups through time. A group keeps its name unless its members call for another."""

import re
from collections.abc import Hashable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from hypviz.core.network import Network
from hypviz.groups.naming import Grounds, naming_grounds
from hypviz.runtime.arrays import Ints
from hypviz.runtime.threads import checkpoint

_COUNT_OF_COMPONENTS = re.compile(r"[\d,]+ (?:pairs|components of [\d,–]+)")  # Such a name is true of one period only.


class _Name(NamedTuple):
    """A name, and what it rested on when it was given."""

    text: str
    value: str | None  # The attribute's value that is in it.
    namesakes: dict[Hashable, str]  # The members that it lists, with their labels.


def lasting_names(networks: Sequence[Network], memberships: Sequence[Ints]) -> Iterator[dict[int, str]]:
    """Yield each period's names by id. No two groups of one period share a name."""
    last: dict[int, _Name] = {}
    for network, membership in zip(networks, memberships, strict=True):
        checkpoint()
        ids, codes, sizes = np.unique(membership, return_inverse=True, return_counts=True)
        found = naming_grounds(network, codes)
        grounds = {int(ids[code]): found[code] for code in np.argsort(-sizes, kind="stable")}
        group_of = dict(zip(network.nodes, membership.tolist(), strict=True))
        names = _period_names(network, grounds, {k: last[k] for k in grounds if k in last}, group_of)
        last |= names
        yield {group: name.text for group, name in names.items()}


def _period_names(
    network: Network, grounds: dict[int, Grounds], last: dict[int, _Name], group_of: dict[Hashable, int]
) -> dict[int, _Name]:
    """Name first the groups that have a value to themselves, then those whose last name fits, then the rest."""
    by_value = [(k, _Name(own.own_value, own.own_value, {})) for k, own in grounds.items() if own.own_value]
    fitting = [(k, name) for k, name in last.items() if _still_fits(name, k, grounds[k], group_of)]
    names: dict[int, _Name] = {}
    taken: set[str] = set()
    for group, name in (*by_value, *fitting):
        if group not in names and name.text not in taken:
            names[group] = name
            taken.add(name.text)
    for group, own in grounds.items():
        if group not in names:
            new = _new_name(network, own, next(text for text in own.names if text not in taken))
            kept = _with_leavers_replaced(last[group], new, group, group_of) if group in last else new
            names[group] = new if kept.text in taken else kept
            taken.add(names[group].text)
    return names


def _new_name(network: Network, grounds: Grounds, text: str) -> _Name:
    value = grounds.usual_value if grounds.usual_value and grounds.usual_value in text else None
    leaders = {network.nodes[i]: network.labels[i].strip() for i in grounds.leaders}
    return _Name(text, value, {node: label for node, label in leaders.items() if _listed(label).search(text)})


def _listed(label: str) -> re.Pattern[str]:
    """Match a label as a whole item of a name's list, so that "Texas" is not found in "Texas Tech, Baylor"."""
    return re.compile(rf"(?:^|(?<=^around )|(?<=[,;] )|(?<=\()){re.escape(label)}(?=$|[,;)]| \(| & others)")


def _with_leavers_replaced(old: _Name, new: _Name, group: int, group_of: dict[Hashable, int]) -> _Name:
    """Put namesakes of the `new` name in place of those who left the `old`. If none stayed, return the new one."""
    leavers = [node for node in old.namesakes if group_of.get(node, group) != group]
    successors = [node for node in new.namesakes if node not in old.namesakes]
    has_stayers = any(group_of.get(node) == group for node in old.namesakes)
    if old.value != new.value or not has_stayers or len(successors) < len(leavers):
        return new
    text, namesakes = old.text, dict(old.namesakes)
    for leaver, successor in zip(leavers, successors, strict=False):
        before, *after = _listed(namesakes.pop(leaver)).split(text, maxsplit=1)
        namesakes[successor] = new.namesakes[successor]
        text = namesakes[successor].join([before, *after])
    return _Name(text, old.value, namesakes)


def _still_fits(name: _Name, group: int, grounds: Grounds, group_of: dict[Hashable, int]) -> bool:
    """Tell whether most members still have the name's value, and its namesakes have not gone elsewhere or all gone."""
    if name.value not in (None, grounds.usual_value) or _COUNT_OF_COMPONENTS.fullmatch(name.text):
        return False
    return not name.namesakes or {group_of[node] for node in name.namesakes if node in group_of} == {group}
