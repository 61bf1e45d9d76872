"""The timeline's shapes. Each is given at a few distances across, and an S-curve joins one to the next."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import pandas as pd

from hypviz.plot.timeline.columns import Columns
from hypviz.plot.timeline.crossings import FLOW, MOST_NAMED_TOGETHER
from hypviz.plot.timeline.heights import Heights
from hypviz.plot.timeline.ribbons import Ribbons
from hypviz.runtime.arrays import Floats

Section = tuple[float, float, float]  # x, top and bottom
Point = tuple[float, float]
_THINNEST_BAND = 0.5  # points
_LONGEST_ABSENCE = 2  # periods. After a longer one, only the arrival is drawn.


class Stretch(NamedTuple):
    """An unbroken part of a ribbon."""

    ribbon: int
    sections: list[Section]


class Cap(NamedTuple):
    """A bar across a ribbon: at the page's edges ("edge"), or where its group "began", "split" off or "ended".

    A thin one is where it is "renamed".
    """

    ribbon: int
    kind: str
    section: Section


class Band(NamedTuple):
    """Nodes that go from the ribbon `source` in the period `left` to `target` in `period`, for one `kind` of reason."""

    left: int
    period: int
    source: int
    target: int
    kind: str
    nodes: int
    examples: list[int]  # A few of their rows in `appearances_of`, with all that are named.
    sections: list[Section]


class Line(NamedTuple):
    """One node's move, from the ribbon `source` in the period `left` to `target` in `period`."""

    left: int
    period: int
    source: int
    target: int
    row: int  # Of `appearances_of`.
    is_named: bool
    points: list[Point]


def stretches(ribbons: Ribbons, columns: Columns, heights: Heights, crossings: pd.DataFrame) -> Iterator[Stretch]:
    """Yield each unbroken part of each ribbon. Between periods it lacks the nodes that come or go in bands."""
    crossings = crossings[crossings.period - crossings.left == 1]
    coming = _set_apart(ribbons, crossings.is_line, crossings.period, crossings.target, crossings.source)
    going = _set_apart(ribbons, crossings.is_line, crossings.left, crossings.source, crossings.target)
    for ribbon, first, last in ribbons.spans:
        sections: list[Section] = []
        for period in range(first, last + 1):
            (top, bottom), at, until = heights.edges(period, ribbon), columns.at[period], columns.until[period]
            cuts = np.array([coming[period, ribbon], (0, 0), (0, 0), going[period, ribbon]])
            cuts *= (bottom - top) / ribbons.sizes[period, ribbon]
            own = zip((at, at, until, until), top + cuts[:, 0], bottom - cuts[:, 1], strict=True)
            sections += dict.fromkeys(own)
        yield Stretch(ribbon, sections)


def _set_apart(ribbons: Ribbons, is_line: pd.Series, period: pd.Series, own: pd.Series, other: pd.Series) -> Floats:
    """Count the nodes that cross at the top and at the bottom of each ribbon in each period, if a band does there."""
    nodes, banded = np.zeros((2, *ribbons.sizes.shape, 2))
    place = period, own, (other > own).astype(int)
    np.add.at(nodes, place, 1)
    np.add.at(banded, place, ~is_line.to_numpy())
    return np.where(banded > 0, nodes, 0.0)


def caps(ribbons: Ribbons, columns: Columns, heights: Heights, events: dict[tuple[int, int], str]) -> Iterator[Cap]:
    """Yield the bars at ribbons' ends. `events` has the kinds by period and ribbon. A mere pause has no bar."""
    for ribbon, first, last in ribbons.spans:
        if kind := "edge" if first == 0 else events.get((first, ribbon)):
            yield Cap(ribbon, kind, (columns.at[first], *heights.edges(first, ribbon)))
        kind = "edge" if last == len(columns.at) - 1 else events.get((last + 1, ribbon))
        if kind and kind != "merged":
            yield Cap(ribbon, kind, (columns.until[last], *heights.edges(last, ribbon)))
        for period in range(first + 1, last + 1):
            if ribbons.names[period][ribbon] != ribbons.names[period - 1][ribbon]:
                yield Cap(ribbon, "renamed", (columns.at[period], *heights.edges(period, ribbon)))


def with_ends(
    crossings: pd.DataFrame, ribbons: Ribbons, heights: Heights, leaving: Floats, arriving: Floats
) -> pd.DataFrame:
    """Add the heights at which each crossing is drawn to `start` and `end`, and the period `since` which it is drawn.

    A node that was away sets out from where its old group was last, so that its line runs through few names.
    """
    periods = np.arange(len(ribbons.sizes))[:, None]
    last_alive = np.maximum.accumulate(np.where(ribbons.sizes > 0, periods, 0))
    since = last_alive[crossings.period - 1, crossings.source]
    cell, side = (since, crossings.source), np.sign(crossings.target - crossings.source)
    towards_target = heights.middle[cell] + side * heights.half[cell] / 2
    start = np.where(since == crossings.left, leaving[crossings.earlier], towards_target)
    return crossings.assign(since=since, start=start, end=arriving[crossings.row])


def bands(crossings: pd.DataFrame, columns: Columns, node_height: float) -> Iterator[Band]:
    """Yield a band, as thick as its nodes together, for each flow that is not drawn as lines."""
    for (left, period, source, target, kind), own in crossings[~crossings.is_line].groupby(FLOW):
        half = max(len(own) * node_height, _THINNEST_BAND) / 2
        course = _course(columns, own.since.iloc[0], period, own.start.mean(), own.end.mean())
        sections = [(x, y - half, y + half) for x, y in course]
        examples = own.row.tolist()[:MOST_NAMED_TOGETHER]
        yield Band(left, period, source, target, str(kind), len(own), examples, sections)


def lines(crossings: pd.DataFrame, columns: Columns, named: set[int]) -> Iterator[Line]:
    """Yield a line for each move that is not in a band. `named` has the rows whose names were written."""
    for one in crossings[crossings.is_line].itertuples():
        course = _course(columns, one.since, one.period, one.start, one.end)
        yield Line(one.left, one.period, one.source, one.target, one.row, one.row in named, course)


def _course(columns: Columns, since: int, period: int, start: float, end: float) -> list[Point]:
    """Run level through a few periods of absence, and cross in the last step."""
    if period - since - 1 > _LONGEST_ABSENCE:
        return [(columns.until[period - 1], end), (columns.at[period], end)]
    level = dict.fromkeys([columns.until[since], columns.until[period - 1]])
    return [*((x, start) for x in level), (columns.at[period], end)]
