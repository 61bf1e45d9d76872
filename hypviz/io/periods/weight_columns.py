"""Periods from a table of links that has a column of weights for each."""

import re
from dataclasses import replace

import numpy as np

from hypviz.core.network import Network
from hypviz.io.draft import judged_links
from hypviz.io.options import ReadOptions
from hypviz.io.periods.networks import period_networks, presences_of
from hypviz.io.periods.splitting import span_text
from hypviz.io.periods.times import NUMBERED, STARTS_WITH_YEAR, distinguishing_parts, ordered_labels
from hypviz.io.periods.whole import Whole
from hypviz.runtime.arrays import Ints
from hypviz.runtime.limits import LINKS
from hypviz.runtime.words import some

_TIME_STEMS = re.compile(r"(?:^|[\W_])(?:t|w|wave|time|period|year|week|day|month|round)[\W_]*$", re.IGNORECASE)


def weight_series(whole: Whole) -> list[str]:
    """Return the columns that seem to be one weight in several periods, such as flow_1990 and flow_1995."""
    series: dict[tuple[str, str], dict[str, str]] = {}
    for name in whole.carried.names:
        if (parts := NUMBERED.fullmatch(name)) and (STARTS_WITH_YEAR.match(parts[2]) or _TIME_STEMS.search(parts[1])):
            series.setdefault((parts[1], parts[3]), {})[parts[2]] = name
    found = [[own[number] for number in ordered_labels(list(own), [])] for own in series.values() if len(own) > 1]
    return next((names for names in found if whole.draft.weight_name in names), found[0] if found else [])


def by_weights(whole: Whole, options: ReadOptions, notes: list[str]) -> dict[str, Network]:
    """Make a period of each of the columns of weights that were carried. A blank, like a 0, is no link."""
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
