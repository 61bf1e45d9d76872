"""The times in a dynamic GEXF: when each node and link is there, and when each of their values holds."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple
from xml.etree.ElementTree import Element

import numpy as np

from hypviz.runtime.arrays import Flags, Ints

UNBOUNDED = -1
_INTERVAL = re.compile(r"[\[(]([^,;\])]*),([^,;\])]*)([\])])")
_ENDLESS = ("", "inf", "infinity")

Spell = tuple[str, str, bool]  # Its start, its end, and whether it stops just before that end.


class Spells(NamedTuple):
    """Stretches of time. An instant starts and ends at the same time."""

    owners: Ints  # Positions of nodes or of links.
    starts: Ints  # Positions in `Dynamics.texts`, or UNBOUNDED.
    ends: Ints
    are_open: Flags
    values: np.ndarray  # What holds during each, if these are an attribute's.

    def at(self, are_kept: Flags) -> "Spells":
        return Spells._make(part[are_kept] for part in self)


class Dynamics(NamedTuple):
    """Nodes and links that have no spell are always there."""

    texts: list[str]  # The distinct times.
    nodes: Spells
    links: Spells
    node_values: dict[str, Spells]
    link_values: dict[str, Spells]
    link_places: Ints  # Each of the draft's links' position in the file, since the where option may drop some.


ValuesOf = Callable[[Element], Iterator[tuple[Element, str, object]]]  # Each <attvalue>, its title and its value.


def dynamics_of(nodes: list[Element], edges: list[Element], of_node: ValuesOf, of_edge: ValuesOf) -> Dynamics | None:
    """Collect the times of these elements, or return None if they have none."""
    codes: dict[str, int] = {}

    def code(time: str) -> int:
        return UNBOUNDED if time.strip("+- ").lower() in _ENDLESS else codes.setdefault(time.strip(), len(codes))

    def gathered(rows: list[tuple[int, Spell, object]]) -> Spells:
        numbers = [(owner, code(start), code(end), is_open) for owner, (start, end, is_open), _ in rows]
        owners, starts, ends, are_open = np.array(numbers, np.int64).reshape(-1, 4).T
        return Spells(owners, starts, ends, are_open > 0, np.array([row[2] for row in rows], object))

    def lives(elements: list[Element]) -> Spells:
        return gathered([(i, spell, None) for i, element in enumerate(elements) for spell in _spells(element)])

    def values(elements: list[Element], values_of: ValuesOf) -> dict[str, Spells]:
        rows: dict[str, list[tuple[int, Spell, object]]] = {}
        for i, element in enumerate(elements):
            for holder, title, value in values_of(element):
                rows.setdefault(title, []).extend((i, spell, value) for spell in _own_spells(holder))
        return {title: gathered(own) for title, own in rows.items() if own}

    found = lives(nodes), lives(edges), values(nodes, of_node), values(edges, of_edge)
    return Dynamics(list(codes), *found, np.arange(len(edges))) if codes else None


def _spells(element: Element) -> list[Spell]:
    inner = element.findall("spells/spell") + element.findall("slices/slice")  # Version 1.1 says slices.
    return [spell for holder in inner for spell in _own_spells(holder)] or _own_spells(element)


def _own_spells(element: Element) -> list[Spell]:
    """Return the spells that an element's XML attributes give, in the ways of any version."""
    given = element.attrib
    instants = re.split("[,;]", given.get("timestamps", given.get("timestamp", "")).strip("<[]> "))
    spells = [(time, time, False) for time in instants if time.strip()]
    spells += [(start, end, bracket == ")") for start, end, bracket in _INTERVAL.findall(given.get("intervals", ""))]
    start, end = (given.get(bound, given.get(f"{bound}open", "")) for bound in ("start", "end"))
    return [*spells, (start, end, "endopen" in given)] if start or end else spells
