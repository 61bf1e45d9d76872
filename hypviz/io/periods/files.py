"""Periods from several sources: one for each period, or the parts of one dated table."""

import os
from collections.abc import Mapping
from dataclasses import replace
from typing import Any, TypeAlias

import numpy as np
import pandas as pd

from hypviz.core.network import Network
from hypviz.io.objects import FRAME, as_network
from hypviz.io.options import ReadOptions
from hypviz.io.periods.lengths import Every
from hypviz.io.periods.networks import Periods, finished_periods
from hypviz.io.periods.reading import check_time, no_time_error, whole_of
from hypviz.io.periods.splitting import span_text
from hypviz.io.periods.timed_links import TimedLinks, by_time, joined_parts, timed_links
from hypviz.io.periods.times import distinguishing_parts, ordered_labels
from hypviz.io.reading import finished, read_network
from hypviz.io.source import FileLike, Source, open_source
from hypviz.io.tables.letter_case import usual_spellings
from hypviz.io.unlikely import WARNING
from hypviz.runtime.errors import InputError
from hypviz.runtime.limits import PERIODS
from hypviz.runtime.memory import collection_paused
from hypviz.runtime.threads import checkpoint
from hypviz.runtime.words import counted

Opened: TypeAlias = Source | pd.DataFrame


def labelled_sources(given: list[FileLike | pd.DataFrame]) -> dict[str, Opened]:
    """Open the files and label them: by their names, or else by their folders, or else by number.

    They keep their order, unless it is the alphabet's, as from a shell, which puts wave10 before wave2.
    """
    PERIODS.check(len(given), "The list of files")
    opened = [one if isinstance(one, pd.DataFrame) else open_source(one) for one in given]
    titles = [one.title if isinstance(one, Source) else "" for one in opened]
    paths = [os.path.abspath(one) if isinstance(one, str | os.PathLike) else "" for one in given]
    folders = [os.path.basename(os.path.dirname(path)) for path in paths]
    numbers = [str(place + 1) for place in range(len(given))]
    names = next(own for own in (titles, folders, numbers) if all(own) and len(set(own)) == len(own))
    sources = dict(zip(names, opened, strict=True))
    if names in _alphabetical(names):
        names = ordered_labels(names, [])
    return {label: sources[name] for label, name in zip(distinguishing_parts(names), names, strict=True)}


@collection_paused()
def periods_of_files(
    sources: Mapping[str, Opened],
    options: ReadOptions,
    time: str | int | None = None,
    every: Every = None,
    nodes: FileLike | None = None,
) -> Periods:
    """Make a period of each source. With `time` or `every`, join them and split them by their times instead."""
    check_time(time, every)
    if not sources:
        raise InputError("There are no files to read periods from.")
    nodes = None if nodes is None else open_source(nodes)
    files = [one if isinstance(one, Source) else FRAME for one in sources.values()]
    together = Source(files[0].name + (f" and {counted(len(files) - 1, 'other')}" if len(files) > 1 else ""), b"")
    stems = {file.title.rstrip("0123456789-_. ") for file in files if file is not FRAME}
    name = (stems.pop() if len(stems) == 1 else "") or "network"
    if time is None and every is None:
        networks = _one_each(sources, nodes, replace(options, min_weight=None, backbone=None))
        notes = [f"Read {counted(len(files), 'file')} as {span_text(list(sources))}.", *_shared_notes(networks)]
        notes += _doubt_of_order(list(sources))
        respelt = _with_cases_alike([_without_notes(network, notes) for network in networks.values()], options, notes)
        networks = dict(zip(networks, respelt, strict=True))
    else:
        parts = [_timed_part(source, options, time, nodes) for source in sources.values()]
        notes = [f"Joined the rows of {counted(len(files), 'file')}."]
        respelt = _with_cases_alike([part.network for part in parts], options, notes)
        parts = [part._replace(network=network) for part, network in zip(parts, respelt, strict=True)]
        timed = joined_parts(parts, name, may_count=options.weight is not False)
        notes += timed.network.notes
        networks = by_time(timed._replace(column=replace(timed.column, source=together)), every, notes)
    return finished_periods(together, name, networks, options, notes)


def _one_each(sources: Mapping[str, Opened], nodes: Source | None, options: ReadOptions) -> dict[str, Network]:
    """Read each source. If some are directed, all are, since a small table may not show it."""

    def read(source: Opened, options: ReadOptions) -> Network:
        checkpoint()
        if isinstance(source, Source):
            return read_network(source, nodes, options)
        return finished(as_network(source, options), nodes, options)

    networks = {label: read(source, options) for label, source in sources.items()}
    if any(network.directed for network in networks.values()):
        for label in [label for label, network in networks.items() if not network.directed]:
            again = read(sources[label], replace(options, directed=True))
            networks[label] = replace(again, notes=(*again.notes, "The links are directed, as in the other periods."))
    return networks


def _doubt_of_order(labels: list[str]) -> list[str]:
    """Warn of files in the alphabet's order, as a shell or a browser gives them, if their names tell no other."""
    unordered: list[str] = []
    ordered_labels(labels, unordered)
    if not unordered or labels not in _alphabetical(labels) or any(map(str.isdigit, "".join(labels))):
        return []
    return [f"{WARNING}the periods are in the alphabetical order of the files. If that is wrong, number their names."]


def _alphabetical(names: list[str]) -> tuple[list[str], list[str]]:
    return sorted(names), sorted(names, key=str.casefold)


def _timed_part(source: Opened, options: ReadOptions, time: str | int | None, nodes: Source | None) -> TimedLinks:
    whole = whole_of(source, options, time, (), nodes)
    if (timed := timed_links(whole)) is None:
        raise no_time_error(whole)
    return timed


def _with_cases_alike(networks: list[Network], options: ReadOptions, notes: list[str]) -> list[Network]:
    """Give a name one letter case in all the networks, unless one of them declares two nodes that would merge."""
    said: list[str] = []
    nodes = [node for network in networks for node in network.nodes]
    usual = usual_spellings(nodes, np.concatenate([network.degree for network in networks]), said)
    would_merge = any(len({usual.get(node, node) for node in one.nodes}) < len(one) for one in networks)
    if options.keep_case or not usual or would_merge:
        return networks
    notes += said

    def respelt(names: tuple[Any, ...]) -> tuple[Any, ...]:
        return tuple(usual.get(name, name) for name in names)

    return [replace(one, nodes=respelt(one.nodes), labels=respelt(one.labels)) for one in networks]


def _shared_notes(networks: dict[str, Network]) -> list[str]:
    first, *others = networks.values()
    return [note for note in first.notes if all(note in other.notes for other in others)]


def _without_notes(network: Network, notes: list[str]) -> Network:
    return replace(network, notes=tuple(note for note in network.notes if note not in notes))
