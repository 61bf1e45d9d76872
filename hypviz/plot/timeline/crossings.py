"""The changes of group that are drawn, as lines or gathered into bands, and which of them may be named."""

import numpy as np
import pandas as pd

from hypviz.plot.names import NODE_NAME_WIDTH, short_names
from hypviz.plot.timeline.measures import NAME_LINE
from hypviz.plot.timeline.ribbons import Ribbons
from hypviz.time.moves import Change
from hypviz.time.series import Series, appearances_of, embeddings_of

FLOW = ["left", "period", "source", "target", "kind"]  # The columns in which the nodes of one band agree.
ARRIVAL = ["period", "target"]  # Those in which the names of one list agree.
_MOST_LINES, _MOST_LINES_A_STEP = 1000, 50  # With more moves than this, they all gather into bands.
MOST_NAMED_TOGETHER = 12  # More nodes than this between the same two groups at once are a band without names.
_LEAST_LATE_BAND = 3  # nodes that missed a split or a merger and follow it later. Fewer would look like a stray line.
_MOST_BANDS, _MOST_BANDS_A_STEP = 800, 40
_LEAST_LIST, _OVERHANG = 9, 2  # A list of names may have so many lines, or so many more than its ribbon holds.


def crossings_of(series: Series, ribbons: Ribbons, changes: pd.DataFrame) -> pd.DataFrame:
    """Return those of the `changes` that are drawn.

    They gain the period that the node `left` and the `period` in which it arrived, the ribbons `source` and `target`,
    how many go that way `together`, and `is_line`, which is false in a band.
    """
    seen = appearances_of(series)
    table = changes.assign(
        left=seen.period[changes.earlier],
        period=seen.period[changes.row],
        source=ribbons.of_row[changes.earlier],
        target=ribbons.of_row[changes.row],
    )
    table = table[table.source != table.target]
    flows, is_move = table.groupby(FLOW), table.kind == Change.MOVED
    together, flow = flows.row.transform("size"), flows.ngroup()
    is_line = is_move & (together <= MOST_NAMED_TOGETHER) & (is_move.sum() <= _MOST_LINES)
    is_line &= is_line.groupby(table.period).transform("sum") <= _MOST_LINES_A_STEP
    are_latecomers = ~is_move & (table.period - table.left > 1) & (together < _LEAST_LATE_BAND)
    is_minor = ~is_move & (table[["source", "target"]] == ribbons.others).any(axis=1)
    sizes = flow[~(is_line | are_latecomers | is_minor)].value_counts(sort=False)
    most = min(_MOST_BANDS, _MOST_BANDS_A_STEP * (len(ribbons.sizes) - 1))
    largest = sizes.sort_values(ascending=False, kind="stable").index[:most]
    return table.assign(is_line=is_line, together=together)[is_line | flow.isin(largest)].reset_index(drop=True)


def with_names(series: Series, crossings: pd.DataFrame, ribbons: Ribbons, node_height: float) -> pd.DataFrame:
    """Add a `degree` and a short `name` for the nodes of lines, and of small splits and mergers, if there is room.

    Movers come first in a list, and then higher degrees. `unlisted` counts the others, for its last line.
    """
    few = _worth_naming(series, crossings, ribbons)
    few["beside_ribbon"] = ribbons.sizes[few.period, few.target] * node_height // NAME_LINE + _OVERHANG
    lists = few.groupby(ARRIVAL).is_line
    is_crowded = lists.transform("any") & (lists.transform("size") > few.beside_ribbon)
    few = few[few.is_line | ~is_crowded]  # Others' names would push the movers' away from their lines.
    lists, room = few.groupby(ARRIVAL).row, np.maximum(few.beside_ribbon, _LEAST_LIST)
    place, count = lists.cumcount(), lists.transform("size")
    listed = np.where(count <= room, count, room - 1)
    names = pd.Series(short_names(few.label.tolist(), NODE_NAME_WIDTH), few.index, object)
    named = crossings.assign(degree=few.degree, name=names[place < listed], unlisted=count - listed)
    return named.fillna({"unlisted": 0}).astype({"unlisted": int})


def _worth_naming(series: Series, crossings: pd.DataFrame, ribbons: Ribbons) -> pd.DataFrame:
    """Return those crossings, in the order in which they are named, with each node's `label` and `degree`."""
    networks = [embedding.network for embedding in embeddings_of(series).values()]
    is_small_band = (crossings.kind == Change.CARRIED) & (crossings.together <= MOST_NAMED_TOGETHER)
    few = crossings[crossings.is_line | is_small_band]
    nodes = list(zip(few.period, few.row - appearances_of(series).starts[few.period], strict=True))
    few = few.assign(
        label=[networks[period].labels[node] for period, node in nodes],
        degree=[networks[period].degree[node] for period, node in nodes],
    )
    return few[few.is_line | _is_news(few, ribbons)].sort_values(["is_line", "degree"], ascending=False, kind="stable")


def _is_news(crossings: pd.DataFrame, ribbons: Ribbons) -> pd.Series:
    """Flag the flows whose nodes are worth listing: they are not mere numbers, nor is their group named after them."""
    ends = zip(crossings.label, crossings.period, crossings.target, strict=True)
    is_known = [label.isdigit() or label in ribbons.names[period][target] for label, period, target in ends]
    return ~crossings.assign(is_known=np.array(is_known, bool)).groupby(FLOW).is_known.transform("any")
