"""Periods from links that each have a time, as the rows of a log do."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd

from hypviz.core.network import Network, build_network
from hypviz.io.draft import Links
from hypviz.io.periods.date_parts import other_bound
from hypviz.io.periods.lengths import Every
from hypviz.io.periods.networks import Presences, period_networks, presences_of
from hypviz.io.periods.splitting import NO_PERIOD, TimeColumn, empty_periods
from hypviz.io.periods.whole import Whole
from hypviz.io.readers.end_attributes import commonest_values
from hypviz.io.tables.numbers import typed_column
from hypviz.io.tables.rows import Cells, distinct
from hypviz.runtime.arrays import Ints
from hypviz.runtime.words import counted, quoted


class TimedLinks(NamedTuple):
    """The nodes of all periods, and the links with a time for each."""

    network: Network
    links: Links
    column: TimeColumn
    described: dict[str, Cells]  # By attribute, its values at each link's two ends.
    decimal_mark: str | None


def timed_links(whole: Whole) -> TimedLinks | None:
    """Return the links with their times, or None if neither a column nor an attribute gives those."""
    carried, rows = whole.carried, whole.links.rows
    if carried.times is None:
        return None

    def by_link(cells: Cells) -> Cells:
        return Cells(cells.texts, cells.codes.ravel()[rows])

    column = TimeColumn(
        whole.source,
        str(carried.time_name),
        by_link(carried.times),
        lambda link: carried.line(int(rows[link])),
        date_parts={name: by_link(cells) for name, cells in carried.date_parts.items()},
        other_bound=other_bound(carried.names, carried.time_name),
    )
    is_turned = whole.links.pairs[:, :1] != whole.draft.links[rows, :1]  # The way back along an undirected link.
    described = {
        name: Cells(cells.texts, np.where(is_turned, cells.codes[rows, ::-1], cells.codes[rows]))
        for name, cells in carried.described.items()
        if whole.has_own_attribute(name)
    }
    return TimedLinks(whole.network, whole.links, column, described, carried.decimal_mark)


def by_time(timed: TimedLinks, every: Every, notes: list[str]) -> dict[str, Network]:
    """Put each link in the period of its time."""
    split = timed.column.split(every, notes)
    notes += empty_periods(split)
    kept = np.flatnonzero(split.periods != NO_PERIOD)
    links = timed.links.at(kept)
    presences = presences_of(links.pairs, split.periods[kept], len(timed.network))
    changing = _changing_attributes(timed, kept, presences, notes)
    return period_networks(timed.network, split.labels, presences, links, changing, notes)


def _changing_attributes(timed: TimedLinks, kept: Ints, presences: Presences, notes: list[str]) -> dict[str, pd.Series]:
    """Return, for each attribute that the rows give of their ends, every node's commonest value in each period."""
    changing = {}
    for name, cells in timed.described.items():
        texts, _ = commonest_values(cells.at(kept), presences.pairs, len(presences.nodes))
        values = typed_column(name, texts, [], timed.decimal_mark)
        if varying := int((values.groupby(presences.nodes).nunique() > 1).sum()):
            notes.append(f"Each period has its own {quoted(name)}, which changes for {counted(varying, 'node')}.")
            changing[name] = values
    return changing


def joined_parts(parts: list[TimedLinks], name: str, may_count: bool) -> TimedLinks:
    """Join the parts of one log, such as a file a month. A node is described by the first part that has it."""
    position: dict[object, int] = {}
    places = [np.array([position.setdefault(node, len(position)) for node in one.network.nodes], int) for one in parts]
    firsts = np.unique(np.concatenate(places), return_index=True)[1]
    labels = np.array([label for one in parts for label in one.network.labels], object)[firsts]
    attributes = pd.concat([one.network.attributes for one in parts], ignore_index=True).iloc[firsts]
    notes = dict.fromkeys(note for one in parts for note in one.network.notes)
    network = build_network(list(position), [], labels=labels, attributes=attributes, notes=notes, name=name)
    each = [one.links for one in parts]
    pairs = np.concatenate([own[links.pairs] for own, links in zip(places, each, strict=True)])
    weights = [np.ones(len(links.pairs)) if links.weights is None else links.weights for links in each]
    are_weighted, directed = any(links.weights is not None for links in each), any(links.directed for links in each)
    links = Links(pairs, np.concatenate(weights) if are_weighted else None, np.arange(len(pairs)), directed, may_count)
    described = _stacked_by_name([one.described for one in parts])
    return TimedLinks(network, links, _joined_column([one.column for one in parts]), described, parts[0].decimal_mark)


def _joined_column(columns: list[TimeColumn]) -> TimeColumn:
    cells, date_parts = _stacked([one.cells for one in columns]), _stacked_by_name([one.date_parts for one in columns])
    are_alike = all(one.date_parts.keys() == date_parts.keys() for one in columns)
    return replace(columns[0], cells=cells, line=lambda _: None, date_parts=date_parts if are_alike else {})


def _stacked_by_name(parts: list[Mapping[str, Cells]]) -> dict[str, Cells]:
    """Stack the columns that all the parts have."""
    return {name: _stacked([one[name] for one in parts]) for name in parts[0] if all(name in one for one in parts)}


def _stacked(parts: list[Cells]) -> Cells:
    texts, codes = distinct([text for cells in parts for text in cells.texts])
    starts = np.cumsum([0, *(len(cells.texts) for cells in parts[:-1])])
    return Cells(
        texts, np.concatenate([codes[start + cells.codes] for start, cells in zip(starts, parts, strict=True)])
    )
