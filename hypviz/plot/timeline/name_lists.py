"""The lists of the nodes that arrive in a ribbon: who is in them, and at what heights."""

from typing import NamedTuple

import numpy as np
import pandas as pd

from hypviz.plot.timeline.crossings import ARRIVAL
from hypviz.plot.timeline.heights import Heights, spread
from hypviz.plot.timeline.measures import NAME_LINE
from hypviz.plot.timeline.texts import Text
from hypviz.runtime.arrays import Floats


class NameList(NamedTuple):
    """The names of those who arrive in one ribbon in one period. Their `x` is yet to be set."""

    period: int
    names: list[Text]
    rest: list[Text]  # A last line that counts the others, if there are any.
    has_movers: bool  # Otherwise all came in a split or a merger.


def name_lists(crossings: pd.DataFrame, arriving: Floats, heights: Heights) -> list[NameList]:
    """Return the lists. Those of the periods whose movers have most links come first."""
    named = crossings[crossings.name.notna()]
    links = np.bincount(named.period, named.degree * named.is_line)
    lists = [_name_list(own, arrival, arriving, heights) for arrival, own in named.groupby(ARRIVAL)]
    return sorted(lists, key=lambda one: -links[one.period])


def _name_list(own: pd.DataFrame, arrival: tuple[int, int], arriving: Floats, heights: Heights) -> NameList:
    own, unlisted = own.iloc[np.argsort(arriving[own.row])], own.unlisted.max()
    middle, reach = heights.middle[arrival], heights.reach[arrival]
    wanted = arriving[own.row].tolist() + [middle + reach] * bool(unlisted)
    ys = spread(np.array(wanted), NAME_LINE, middle - reach, middle + reach)
    nodes = zip(own.name, own.source, own.row, ys, strict=False)
    names = [Text(name, "node", 0, y, ribbon=source, row=row) for name, source, row, y in nodes]
    rest = [Text(f"+{unlisted} more", "remark", 0, ys[-1])] if unlisted else []
    return NameList(arrival[0], names, rest, bool(own.is_line.any()))
