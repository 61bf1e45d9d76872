"""The timeline's geometry, worked out once for the figure and for the browser."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from hypviz.plot.timeline import caption, shapes
from hypviz.plot.timeline.columns import Columns, period_columns
from hypviz.plot.timeline.crossings import crossings_of, with_names
from hypviz.plot.timeline.filters import filter_sentences
from hypviz.plot.timeline.group_names import Naming, margin_for, margin_names, namings_of
from hypviz.plot.timeline.heights import height_of_a_node, node_heights, ribbon_heights
from hypviz.plot.timeline.lettering import Lettering
from hypviz.plot.timeline.measures import AXIS, PAD
from hypviz.plot.timeline.name_lists import NameList, name_lists
from hypviz.plot.timeline.period_labels import axis_lines, period_texts
from hypviz.plot.timeline.ribbons import Ribbons, ribbons_of
from hypviz.plot.timeline.texts import Sheet, Text, width_of
from hypviz.plot.timeline.wishes import obstacles_of, wishes_for_room
from hypviz.runtime.arrays import Floats
from hypviz.time.events import events_of
from hypviz.time.moves import Change, changes_of_group
from hypviz.time.series import Series, appearances_of, embeddings_of


@dataclass(frozen=True, eq=False)
class TimelineGeometry:
    """All that is drawn, in points from the top left."""

    width: float
    height: float
    periods: list[str]
    columns: Columns
    ribbons: Ribbons
    stretches: list[shapes.Stretch]
    caps: list[shapes.Cap]
    bands: list[shapes.Band]
    lines: list[shapes.Line]
    texts: list[Text]
    arriving: Floats  # For each row of `appearances_of`, the node's height where its period starts,
    leaving: Floats  # and where it ends.
    caption: list[str]  # Paragraphs.


class _Plan(NamedTuple):
    """Where the ribbons, nodes and periods are, before anything is written on them."""

    crossings: pd.DataFrame
    arriving: Floats
    leaving: Floats
    lists: list[NameList]
    lettering: Lettering


def timeline_geometry(series: Series, room_a_period: float = 0) -> TimelineGeometry:
    """Work out the picture of a series. Its names may widen it as far as suits print, or to `room_a_period`."""
    changes = changes_of_group(series)
    lasting = changes[changes.kind != Change.FLICKERED]
    ribbons = ribbons_of(series, lasting)
    namings, events = namings_of(ribbons), _events(series, ribbons)
    crossings = with_names(series, crossings_of(series, ribbons, lasting), ribbons, height_of_a_node(ribbons))
    plan = _plan_for_names_that_fit(series, ribbons, namings, crossings, room_a_period)

    crossings, lettering = plan.crossings, plan.lettering
    columns, heights = lettering.columns, lettering.heights
    caps = list(shapes.caps(ribbons, columns, heights, events))
    bands = list(shapes.bands(crossings, columns, height_of_a_node(ribbons)))
    named = lettering.name_nodes(plan.lists)
    nameless = sum(one.ribbon != ribbons.others for one in _name_groups(lettering, namings, events))
    unwritten_lines = crossings[crossings.is_line & crossings.name.notna() & ~crossings.row.isin(named)]
    named |= lettering.name_where_leaving(unwritten_lines)
    lettering.count_bands(bands)
    paragraphs = (
        [caption.summary(series)],
        caption.how_to_read(ribbons, crossings, {cap.kind for cap in caps}),
        [*filter_sentences(series), *caption.left_out(ribbons, changes, crossings, named, nameless), *series.notes],
    )
    return TimelineGeometry(
        width=lettering.sheet.width,
        height=heights.floor + AXIS,
        periods=period_texts(embeddings_of(series)),
        columns=columns,
        ribbons=ribbons,
        stretches=list(shapes.stretches(ribbons, columns, heights, crossings)),
        caps=caps,
        bands=bands,
        lines=list(shapes.lines(crossings, columns, named)),
        texts=lettering.sheet.texts,
        arriving=plan.arriving,
        leaving=plan.leaving,
        caption=list(filter(None, map(" ".join, paragraphs))),
    )


def _plan_for_names_that_fit(
    series: Series, ribbons: Ribbons, namings: list[Naming], crossings: pd.DataFrame, room_a_period: float
) -> _Plan:
    """Plan again without the lists of splits and mergers that have no room, so that no ribbon makes way for them."""
    plan = _plan(series, ribbons, namings, crossings, room_a_period)
    rows = [text.row for one in plan.lists if not (one.has_movers or plan.lettering.fits(one)) for text in one.names]
    fewer = crossings.assign(name=crossings.name.mask(crossings.row.isin(rows)))
    return _plan(series, ribbons, namings, fewer, room_a_period) if rows else plan


def _plan(
    series: Series, ribbons: Ribbons, namings: list[Naming], crossings: pd.DataFrame, room_a_period: float
) -> _Plan:
    """Stack the ribbons and space the periods to fit the names. The sheet has only what stands round its edges."""
    heights = ribbon_heights(ribbons, crossings)
    arriving, leaving = node_heights(ribbons, heights, appearances_of(series).period, crossings)
    crossings = shapes.with_ends(crossings, ribbons, heights, leaving, arriving)
    lists, labels = name_lists(crossings, arriving, heights), axis_lines(period_texts(embeddings_of(series)))
    arrivals = np.bincount(crossings.period, minlength=len(labels))
    left, right = margin_names(namings, heights, 0), margin_names(namings, heights, len(labels) - 1)
    obstacles = obstacles_of(crossings, lists, namings, heights)
    wishes = wishes_for_room(crossings, lists, namings, heights, obstacles)
    margins = margin_for(left, labels[0]), margin_for(right, labels[-1])
    label_width = max(width_of(words, "period") for words, _ in labels) + PAD
    columns = period_columns(arrivals > 0, wishes, margins, label_width, room_a_period)
    sheet = Sheet(float(columns.until[-1]) + margins[1])
    lettering = Lettering(sheet, columns, heights, obstacles)
    lettering.label_periods(labels, arrivals)
    lettering.name_in_margins(left, right)
    return _Plan(crossings, arriving, leaving, lists, lettering)


def _events(series: Series, ribbons: Ribbons) -> dict[tuple[int, int], str]:
    """Return the kind of each event of a group that has a ribbon, by period and ribbon."""
    numbers = {group: ribbon for ribbon, group in enumerate(ribbons.groups)}
    return {(event.period, numbers[event.group]): event.kind for event in events_of(series) if event.group in numbers}


def _name_groups(lettering: Lettering, namings: list[Naming], events: dict[tuple[int, int], str]) -> set[Naming]:
    """Write on the ribbons, and return the names that had no room."""
    nameless = lettering.name_where_new(namings)
    for naming in namings:
        if (kind := events.get((naming.last + 1, naming.ribbon))) and naming not in nameless:
            lettering.mark_end(naming, kind)
    for naming in namings:
        lettering.repeat_name(naming)
    return nameless
