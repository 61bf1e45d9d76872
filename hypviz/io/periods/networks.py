"""From the links of all periods together to a network for each."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from hypviz.core.network import Network, arc_weights, arcs, build_network, subnetworks
from hypviz.io.draft import Links
from hypviz.io.options import ReadOptions
from hypviz.io.source import Source
from hypviz.io.unlikely import WARNING
from hypviz.runtime.arrays import Ints
from hypviz.runtime.errors import InputError
from hypviz.runtime.threads import checkpoint
from hypviz.runtime.words import counted, number_text, quoted, some


class Periods(NamedTuple):
    """What was read: a network for each label, in order, and the notes that hold for all of them."""

    networks: dict[str, Network]
    notes: tuple[str, ...]
    name: str


class Presences(NamedTuple):
    """Every node once for each period that it is in, sorted by period and then by node."""

    periods: Ints
    nodes: Ints
    pairs: Ints  # The links, as positions among these.


def presences_of(pairs: Ints, periods: Ints, size: int, unlinked: tuple[Ints, Ints] | None = None) -> Presences:
    """Find the presences of the links' ends, and of any `unlinked` ones, which are given as periods and nodes."""
    keys = (periods.astype(np.int64)[:, None] * size + pairs).ravel()
    more = np.empty(0, np.int64) if unlinked is None else unlinked[0].astype(np.int64) * size + unlinked[1]
    codes, found = pd.factorize(np.concatenate([keys, more]), sort=True)
    return Presences(found // size, found % size, codes[: len(keys)].reshape(-1, 2))


def period_networks(
    whole: Network,
    labels: list[str],
    presences: Presences,
    links: Links,
    changing: Mapping[str, pd.Series],
    notes: list[str],
) -> dict[str, Network]:
    """Make each period's network. The `changing` attributes have a value for each presence.

    All periods are built as one network, in which they share no node, so that repeats are judged once for all of them.
    """
    attributes = whole.attributes.iloc[presences.nodes].reset_index(drop=True)
    for name, values in changing.items():
        attributes[name] = values
    nodes = presences.nodes.tolist()
    together = build_network(
        [whole.nodes[node] for node in nodes],
        presences.pairs,
        labels=[whole.labels[node] for node in nodes],
        attributes=attributes,
        weights=links.weights,
        directed=links.directed,
        count_repeats=links.are_counted,
    )
    notes += together.notes
    groups: list[Ints] = np.split(np.arange(len(nodes)), np.searchsorted(presences.periods, np.arange(1, len(labels))))
    return {label: replace(part, notes=()) for label, part in zip(labels, subnetworks(together, groups), strict=True)}


def finished_periods(
    source: Source, name: str, networks: dict[str, Network], options: ReadOptions, notes: list[str]
) -> Periods:
    """Prune every period, leave out those with no links, and give each its name and the notes."""
    networks = {label: replace(network, name=f"{name}, {label}") for label, network in networks.items()}
    if options.prunes and any(arc_weights(network) is not None for network in networks.values()):
        networks = {label: _with_weights(network) for label, network in networks.items()}
    if (least := options.min_weight) is not None:
        rule = f"A least weight of {number_text(least)}"
        networks = _pruned(source, networks, lambda network: network.filter(min_weight=least), rule, notes)
    if (alpha := options.backbone) is not None:
        networks = _pruned(source, networks, lambda network: network.backbone(alpha), "The backbone", notes)
    if empty := [label for label, network in networks.items() if not len(network.edges)]:
        if len(empty) == len(networks):
            raise source.error("no period has a link between two different nodes")
        notes.append(f"Left out {counted(len(empty), 'empty period')}, with no links: {some(empty)}.")
    shared = tuple(dict.fromkeys(notes))
    kept = {label: replace(one, notes=(*shared, *one.notes)) for label, one in networks.items() if len(one.edges)}
    return Periods(kept, shared, name)


def warnings_in(periods: Periods) -> list[str]:
    """Return the notes that need checking. One that is not about all periods names the first that has it."""
    labels: dict[str, str] = {}
    for label, network in periods.networks.items():
        for note in network.notes:
            if note.startswith(WARNING):
                labels.setdefault(note, "" if note in periods.notes else f"in {quoted(label)}, ")
    return [WARNING + where + note.removeprefix(WARNING) for note, where in labels.items()]


def _with_weights(network: Network) -> Network:
    """A network drops weights that are all 1, but beside other periods they count."""
    if arc_weights(network) is not None:
        return network
    return replace(network, _arc_weights=np.ones(len(arcs(network))))


def _pruned(
    source: Source, networks: dict[str, Network], prune: Callable[[Network], Network], rule: str, notes: list[str]
) -> dict[str, Network]:
    if all(arc_weights(network) is None for network in networks.values()):
        raise source.error(f"{rule.lower()} needs weights, and the periods' links have none")
    pruned = {}
    for label, network in networks.items():
        try:
            pruned[label] = replace(prune(network), notes=network.notes)
        except InputError:  # Nothing is left of this period.
            pruned[label] = build_network([], [])
        checkpoint()
    before, after = (sum(len(network.edges) for network in each.values()) for each in (networks, pruned))
    if not after:
        raise source.error(f"{rule.lower()} leaves no link in any period; ask for less")
    notes.append(f"{rule}, taken in each period, kept {after:,} of {counted(before, 'link')} in all.")
    return pruned
