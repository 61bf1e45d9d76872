"""Periods from a dynamic GEXF. A node, a link or a value is in every period that one of its spells touches."""

from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd

from hypviz.core.network import Network
from hypviz.io.draft import Links
from hypviz.io.options import ReadOptions
from hypviz.io.periods.gexf_times import UNBOUNDED, Dynamics, Spells
from hypviz.io.periods.lengths import Every, period_length
from hypviz.io.periods.networks import Presences, period_networks, presences_of
from hypviz.io.periods.scales import scale_of
from hypviz.io.periods.splitting import TimeColumn, span_text
from hypviz.io.periods.times import Times
from hypviz.io.periods.whole import Whole
from hypviz.io.tables.cells import attribute_frame
from hypviz.io.tables.rows import Cells
from hypviz.io.weights import chosen_weights
from hypviz.runtime.arrays import Flags, Floats, Ints
from hypviz.runtime.limits import LINKS
from hypviz.runtime.words import quoted

_INSTANT = 1e-6  # of the span of times that are not whole numbers


class Covered(NamedTuple):
    """A row for each period of each spell."""

    keys: Ints  # As `SpellPeriods.keys` makes them.
    spells: Ints


def time_column_of_spells(whole: Whole, dynamics: Dynamics) -> TimeColumn:
    """Return the file's distinct times as a column."""
    return TimeColumn(whole.source, "time", Cells(dynamics.texts, np.arange(len(dynamics.texts))))


class SpellPeriods:
    """The periods from a file's first time to its last, and who is there in each."""

    def __init__(self, whole: Whole, dynamics: Dynamics, every: Every, notes: list[str]) -> None:
        self._whole, self._dynamics = whole, dynamics
        column, length = time_column_of_spells(whole, dynamics), None if every is None else period_length(every)
        times = column.times
        if not times.is_read.all():
            unread = quoted(times.texts[int(np.argmin(times.is_read))])
            raise whole.source.error(f"the time {unread} cannot be read as the others are; mend it")
        scale = scale_of(whole.source, times if length is None else _with_instants_before(times), length, notes)
        first, last = int(scale.numbers.min()), int(scale.numbers.max())
        column.check_count(last - first + 1, length)
        self.labels = [scale.label(number) for number in range(first, last + 1)]
        self._at = scale.numbers[: len(times.texts)] - first
        self._just_before = self._at - 1 if length is None else scale.numbers[len(times.texts) :] - first
        notes += [f"Split by the file's own times into {span_text(self.labels)}.", *column.notes]

    def keys(self, owners: Ints, periods: Ints) -> Ints:
        """Give each node or link in each period a number of its own."""
        return owners.astype(np.int64) * len(self.labels) + periods

    def covered(self, spells: Spells) -> Covered:
        """List the periods that each spell touches."""
        first = np.where(spells.starts == UNBOUNDED, 0, self._at[spells.starts])
        last = np.where(spells.are_open, self._just_before[spells.ends], self._at[spells.ends])
        counts = np.maximum(np.where(spells.ends == UNBOUNDED, len(self.labels) - 1, last) - first + 1, 0)
        LINKS.check(int(counts.sum()), f"{self._whole.source.name}, in all its periods,")
        rows = np.repeat(np.arange(len(counts)), counts)
        periods = first[rows] + np.arange(len(rows)) - (np.cumsum(counts) - counts)[rows]
        return Covered(self.keys(spells.owners[rows], periods), rows)

    @cached_property
    def living(self) -> Ints:
        """The keys of the nodes that have spells, in the periods of those."""
        return np.unique(self.covered(self._dynamics.nodes).keys)

    def links(self, weights: Spells | None) -> tuple[Ints, Ints]:
        """Return a position in the whole's links and a period, for each spell of a link whose two ends are there.

        A link with no spells is there when it has one of these `weights`, or else always.
        """
        places, spells = self._dynamics.link_places[self._whole.links.rows], self._dynamics.links
        if weights is not None:
            spells = _joined(spells, weights.at(~np.isin(weights.owners, spells.owners)))
        always = np.setdiff1d(places, spells.owners)
        endless = np.full(len(always), UNBOUNDED)
        spells = _joined(spells, Spells(always, endless, endless, np.zeros(len(always), bool), endless))
        owners, periods = np.divmod(self.covered(spells).keys, len(self.labels))
        found = pd.DataFrame({"place": places}).reset_index().merge(pd.DataFrame({"place": owners, "period": periods}))
        links, periods = found["index"].to_numpy(), found["period"].to_numpy()
        first, second = (self._is_there(ends, periods) for ends in self._whole.links.pairs[links].T)
        return links[first & second], periods[first & second]

    def _is_there(self, nodes: Ints, periods: Ints) -> Flags:
        return ~np.isin(nodes, self._dynamics.nodes.owners) | np.isin(self.keys(nodes, periods), self.living)


def _joined(spells: Spells, more: Spells) -> Spells:
    return Spells(*map(np.concatenate, zip(spells, more, strict=True)))


def _with_instants_before(times: Times) -> Times:
    """Append to the times the instant before each, at which a spell with an open end stops."""
    values = times.values
    if values.dtype.kind == "M":
        before = values - np.timedelta64(1, "us")
    else:
        before = values - (1 if (values == np.floor(values)).all() else _INSTANT * np.ptp(values))
    return times._replace(texts=times.texts * 2, values=np.concatenate([values, np.maximum(before, values.min())]))


def by_spells(
    whole: Whole, dynamics: Dynamics, every: Every, options: ReadOptions, notes: list[str]
) -> dict[str, Network]:
    """Make the network of each period. A link with no weight weighs the number of its spells there."""
    calendar, draft = SpellPeriods(whole, dynamics, every, notes), whole.draft
    name, _ = chosen_weights(whole.source, draft.link_data, draft.weight_name, options.weight, [])
    weights = dynamics.link_values.get(name) if name else None
    places, periods = calendar.links(weights)
    if whole.links.weights is not None:
        places, periods = np.divmod(np.unique(calendar.keys(places, periods)), len(calendar.labels))
    links = whole.links.at(places)._replace(are_counted=options.weight is not False)
    if weights is not None:
        keys = calendar.keys(dynamics.link_places[links.rows], periods)
        links = links._replace(weights=_mean_weights(calendar, weights, keys, links))
        notes.append(f"A link weighs the mean of its values of {quoted(name)} in each period.")
    nodes, their_periods = np.divmod(calendar.living, len(calendar.labels))
    presences = presences_of(links.pairs, periods, len(whole.network), (their_periods, nodes))
    changing = {
        title: _values_by_period(calendar, spells, presences, whole.network.attributes[title])
        for title, spells in dynamics.node_values.items()
        if whole.has_own_attribute(title)
    }
    return period_networks(whole.network, calendar.labels, presences, links, changing, notes)


def _mean_weights(calendar: SpellPeriods, weights: Spells, keys: Ints, links: Links) -> Floats:
    """A link that has no value in a period keeps the weight that it has in the whole."""
    covered = calendar.covered(weights)
    numbers = pd.to_numeric(pd.Series(weights.values[covered.spells]), errors="coerce").astype(float)
    means = numbers.groupby(covered.keys).mean().reindex(keys).to_numpy()
    return np.where(np.isfinite(means), means, 1.0 if links.weights is None else links.weights)


def _values_by_period(calendar: SpellPeriods, spells: Spells, presences: Presences, usual: pd.Series) -> pd.Series:
    """Return, for each presence, the last listed of its values in that period. Nodes with no spells keep theirs."""
    covered, timed, usual_values = calendar.covered(spells), set(spells.owners.tolist()), usual.tolist()
    value_at = dict(zip(covered.keys.tolist(), spells.values[covered.spells].tolist(), strict=True))
    keys = calendar.keys(presences.nodes, presences.periods).tolist()
    own = zip(presences.nodes.tolist(), keys, strict=True)
    values = [value_at.get(key) if node in timed else usual_values[node] for node, key in own]
    return attribute_frame([{"value": None if pd.isna(value) else value} for value in values]).get("value", pd.Series())
