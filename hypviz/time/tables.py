"""A series as the tables that users get, with periods by label and nodes by key."""

from collections.abc import Hashable, Iterable, Sequence

import numpy as np
import pandas as pd

from hypviz.runtime.arrays import Ints
from hypviz.time.events import Event, events_of
from hypviz.time.moves import Change, changes_of_group
from hypviz.time.series import Series, appearances_of, embeddings_of, groups_of, names_by_period


def members_table(series: Series, names: bool = False) -> pd.DataFrame:
    """Return `period`, `node` and `group` for each node of each period. Groups are ids, or else `names`."""
    rows = np.arange(len(groups_of(series)))
    return _periods_and_nodes(series, rows).assign(group=_groups(series, rows, names))


def moves_table(series: Series, names: bool = False, kind: Change = Change.MOVED) -> pd.DataFrame:
    """Return `period`, `node`, `before` and `after` for each change of one kind."""
    changes = changes_of_group(series)
    rows, earlier = changes.loc[changes.kind == kind, ["row", "earlier"]].to_numpy().T
    table = _periods_and_nodes(series, rows)
    return table.assign(before=_groups(series, earlier, names), after=_groups(series, rows, names))


def events_table(series: Series, names: bool = False) -> pd.DataFrame:
    """Return `period`, `kind`, `group` and `other` for each event."""
    events, by_period = events_of(series), names_by_period(series)
    table = pd.DataFrame(events, columns=list(Event._fields)).astype({"period": int, "group": int, "other": "Int64"})
    if names:
        for column in ("group", "other"):  # A group that has just gone has its last name.
            known = (by_period[period - 1] | by_period[period] for period in table.period)
            table[column] = [own.get(group) for own, group in zip(known, table[column], strict=True)]
    return table.assign(period=_picked(list(embeddings_of(series)), table.period))


def _periods_and_nodes(series: Series, rows: Ints) -> pd.DataFrame:
    seen, labels = appearances_of(series), list(embeddings_of(series))
    return pd.DataFrame({"period": _picked(labels, seen.period[rows]), "node": _picked(seen.keys, seen.node[rows])})


def _picked(values: Sequence[Hashable], positions: Iterable[int]) -> pd.Series:
    return pd.Series(list(values)).iloc[np.asarray(positions)].reset_index(drop=True)


def _groups(series: Series, rows: Ints, names: bool) -> Ints | list[str]:
    ids, by_period = groups_of(series)[rows], names_by_period(series)
    periods = appearances_of(series).period[rows]
    return [by_period[period][group] for period, group in zip(periods, ids.tolist(), strict=True)] if names else ids
