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
_MOST_LINES = 1000  # With more moves than this, all gather into bands.
_MOST_LINES_TOGETHER = 12  # More moves than this between the same two groups at once are a band.
_MOST_BANDS, _MOST_BANDS_A_STEP = 800, 40
_LEAST_LIST, _OVERHANG = 9, 2  # A list of names may have so many lines, or so many more than its ribbon holds.


def crossings_of(series: Series, ribbons: Ribbons, changes: pd.DataFrame) -> pd.DataFrame:
    """Return those of the `changes` that are drawn.

    They gain the period that the node `left` and the `period` in which it arrived, the ribbons `source` and `target`,
    and `is_line`, which is false in a band.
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
    is_line = is_move & (together <= _MOST_LINES_TOGETHER) & (is_move.sum() <= _MOST_LINES)
    most = min(_MOST_BANDS, _MOST_BANDS_A_STEP * (len(ribbons.sizes) - 1))
    largest = flow[~is_line].value_counts(sort=False).sort_values(ascending=False, kind="stable").index[:most]
    return table.assign(is_line=is_line)[is_line | flow.isin(largest)].reset_index(drop=True)


def with_names(series: Series, crossings: pd.DataFrame, ribbons: Ribbons, node_height: float) -> pd.DataFrame:
    """Add the `degree` of each line's node, and a short `name` if its list has room. Higher degrees come first.

    `unlisted` counts the other moves that arrive with them, for the list's last line.
    """
    networks = [embedding.network for embedding in embeddings_of(series).values()]
    lines = crossings[crossings.is_line]
    nodes = list(zip(lines.period, lines.row - appearances_of(series).starts[lines.period], strict=True))
    lines = lines.assign(
        label=[networks[period].labels[node] for period, node in nodes],
        degree=[networks[period].degree[node] for period, node in nodes],
    )
    lists = lines.groupby(ARRIVAL).degree
    rank, count = lists.rank(method="first", ascending=False), lists.transform("size")
    room = np.maximum(ribbons.sizes[lines.period, lines.target] * node_height // NAME_LINE + _OVERHANG, _LEAST_LIST)
    listed = np.where(count <= room, count, room - 1)
    names = pd.Series(short_names(lines.label.tolist(), NODE_NAME_WIDTH), lines.index, object)
    named = crossings.assign(degree=lines.degree, name=names[rank <= listed], unlisted=count - listed)
    return named.fillna({"unlisted": 0}).astype({"unlisted": int})
