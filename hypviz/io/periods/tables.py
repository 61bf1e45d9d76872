"""Periods from a table of links: by its column of times, or with a column of weights for each period."""

import re
from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import pandas as pd

from hypviz.core.network import Network
from hypviz.io.draft import Links, judged_links
from hypviz.io.options import ReadOptions
from hypviz.io.periods.lengths import Every
from hypviz.io.periods.networks import Presences, period_networks, presences_of
from hypviz.io.periods.splitting import NO_PERIOD, TimeColumn, empty_periods, span_text
from hypviz.io.periods.times import ordered_labels
from hypviz.io.periods.whole import Whole
from hypviz.io.tables.end_attributes import commonest_values
from hypviz.io.tables.numbers import typed_column
from hypviz.io.tables.rows import Cells
from hypviz.runtime.arrays import Ints
from hypviz.runtime.limits import LINKS
from hypviz.runtime.words import counted, quoted, some

_NUMBERED = re.compile(r"(\D*)(\d+(?:[-–_/.]\d+)*)(\D*)")
_YEAR = re.compile(r"(?:1[5-9]|20)\d\d(?!\d)")
_TIME_STEMS = re.compile(r"(?:^|[\W_])(?:t|w|wave|time|period|year|week|day|month|round)[\W_]*$", re.IGNORECASE)


def time_column_of(whole: Whole) -> TimeColumn | None:
    """Return the time of each of the links, if the table or the links' attributes have one."""
    if (carried := whole.carried) is None or carried.times is None:
        return None
    cells = Cells(carried.times.texts, carried.times.codes.ravel())
    return TimeColumn(whole.source, str(carried.time_name), cells, carried.line)


def by_time(whole: Whole, column: TimeColumn, every: Every, notes: list[str]) -> dict[str, Network]:
    """Put each link in the period of its time."""
    split = column.split(every, notes)
    notes += empty_periods(split)
    periods = split.periods[whole.links.rows]
    links = whole.links.at(np.flatnonzero(periods != NO_PERIOD))
    presences = presences_of(links.pairs, periods[periods != NO_PERIOD], len(whole.network))
    changing = _changing_attributes(whole, links, presences, notes)
    return period_networks(whole.network, split.labels, presences, links, changing, notes)


def _changing_attributes(whole: Whole, links: Links, presences: Presences, notes: list[str]) -> dict[str, pd.Series]:
    """Return, for each attribute that the rows give of their ends, every node's commonest value in each period."""
    assert whole.carried is not None
    changing = {}
    for name, cells in whole.carried.described.items():
        if whole.has_own_attribute(name):
            codes = cells.codes[links.rows]
            is_turned = links.pairs[:, 0] != whole.draft.links[links.rows, 0]  # The way back of an undirected link.
            codes[is_turned] = codes[is_turned, ::-1]
            texts, _ = commonest_values(Cells(cells.texts, codes), presences.pairs, len(presences.nodes))
            values = typed_column(name, texts, [], whole.carried.decimal_mark)
            if varying := int((values.groupby(presences.nodes).nunique() > 1).sum()):
                notes.append(f"Each period has its own {quoted(name)}, which changes for {counted(varying, 'node')}.")
                changing[name] = values
    return changing


def weight_series(whole: Whole) -> list[str]:
    """Return the columns that seem to be one weight in several periods, such as flow_1990 and flow_1995."""
    series: dict[tuple[str, str], dict[str, str]] = {}
    for name in whole.carried.names if whole.carried else ():
        if (parts := _NUMBERED.fullmatch(name)) and (_YEAR.match(parts[2]) or _TIME_STEMS.search(parts[1])):
            series.setdefault((parts[1], parts[3]), {})[parts[2]] = name
    found = [[own[number] for number in ordered_labels(list(own), [])] for own in series.values() if len(own) > 1]
    return next((names for names in found if whole.weight_name in names), found[0] if found else [])


def by_weights(whole: Whole, options: ReadOptions, notes: list[str]) -> dict[str, Network]:
    """Make a period of each of the columns of weights that were carried. A blank, like a 0, is no link."""
    assert whole.carried is not None
    columns = whole.carried.weights
    LINKS.check(sum(int(np.count_nonzero(np.nan_to_num(own))) for own in columns.values()), whole.source.name)
    drafts = [
        replace(whole.draft, link_data={name: np.nan_to_num(weights, posinf=np.inf, neginf=-np.inf)}, weight_name=name)
        for name, weights in columns.items()
    ]
    drafts = [replace(draft, keeps_zeros=False, other_weights=(), ignored=()) for draft in drafts]
    options = replace(options, weight=next(iter(columns)), where=None)
    each = [judged_links(whole.source, draft, options, []) for draft in drafts]
    if len({links.directed for links in each}) > 1:
        each = [judged_links(whole.source, draft, replace(options, directed=True), []) for draft in drafts]
        notes += [] if whole.links.directed else ["The links are directed, since in some periods the two ways differ."]
    each = [links.at(np.flatnonzero(links.weights != 0)) for links in each]
    periods: Ints = np.repeat(np.arange(len(each)), [len(links.pairs) for links in each])
    pairs, weights = (np.concatenate([getattr(links, part) for links in each]) for part in ("pairs", "weights"))
    labels = distinguishing_parts(list(columns))
    notes.append(f"Took {some(list(columns))} as the weights of {span_text(labels)}. A blank or a 0 is no link.")
    links = each[0]._replace(pairs=pairs, weights=weights)
    presences = presences_of(pairs, periods, len(whole.network))
    return period_networks(whole.network, labels, presences, links, {}, notes)


def distinguishing_parts(names: Sequence[str]) -> list[str]:
    """Shorten names to the years that tell them apart, as flow_1990 to 1990. Other names stay whole."""
    found = [parts for name in names if (parts := _NUMBERED.fullmatch(name)) and _YEAR.match(parts[2])]
    if len(found) < len(names) or len({(parts[1], parts[3]) for parts in found}) > 1:
        return list(names)
    return [parts[2] for parts in found]
