"""Keeping some of the periods that were read, and in each the nodes that have enough links to belong somewhere."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace

from hypviz.core.network import Network
from hypviz.io.periods.networks import Periods
from hypviz.runtime.errors import InputError
from hypviz.runtime.threads import checkpoint
from hypviz.runtime.words import counted, some

SUGGESTED_CORE = 3
# That core is suggested if it leaves out this share of the nodes or more, and this share of the links or less.
_MANY_NODES, _FEW_LINKS = 0.15, 0.15


def chosen_periods(periods: Periods, first: str | None, last: str | None, min_core: int | None) -> Periods:
    """Keep the periods from `first` to `last`, and each one's k-core. A label that is not there sets no limit."""
    labels, notes = list(periods.networks), []
    start = labels.index(first) if first in labels else 0
    end = labels.index(last) + 1 if last in labels else len(labels)
    networks = {label: periods.networks[label] for label in labels[start:end]}
    if not networks:
        raise InputError("“First period” comes after “Last period”.")
    if len(networks) < len(labels):
        notes.append(f"Kept {len(networks):,} of the {counted(len(labels), 'period')}.")
    if min_core:
        cores = _cores(networks, min_core)
        if not cores:
            raise InputError(f"No period has a {min_core}-core; choose fewer neighbours under “Nodes”.")
        notes.append(f"Kept each period’s {min_core}-core: the nodes with {min_core} or more neighbours in it.")
        if empty := [label for label in networks if label not in cores]:
            notes.append(f"Left out {counted(len(empty), 'period')} with no such core: {some(empty)}.")
        networks = cores
    kept = {label: replace(network, notes=(*network.notes, *notes)) for label, network in networks.items()}
    return periods._replace(networks=kept, notes=(*periods.notes, *notes))


def fringe_advice(networks: Mapping[str, Network]) -> str:
    """Say so if many nodes hang on few links, as visiting teams do in a league. Otherwise it is empty."""
    cores = _cores(networks, SUGGESTED_CORE).values()
    nodes = 1 - sum(map(len, cores)) / sum(map(len, networks.values()))
    links = 1 - sum(len(one.edges) for one in cores) / sum(len(one.edges) for one in networks.values())
    if nodes < _MANY_NODES or links > _FEW_LINKS:
        return ""
    return (
        f"In their periods, {100 * nodes:.0f} % of the nodes hang on one or two neighbours, and have "
        f"{100 * links:.0f} % of the links. They will seem to change group at random, and hide the real moves."
    )


def _cores(networks: Mapping[str, Network], min_core: int) -> dict[str, Network]:
    cores = {}
    for label, network in networks.items():
        checkpoint()
        with suppress(InputError):  # Nothing is left of this period.
            cores[label] = replace(network.filter(min_core=min_core), name=network.name)
    return cores
