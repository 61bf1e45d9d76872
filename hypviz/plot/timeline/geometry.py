"""The timeline's geometry, worked out once for the figure and for the browser."""

from dataclasses import dataclass

import numpy as np

from hypviz.plot.timeline import caption, shapes
from hypviz.plot.timeline.columns import Columns, period_columns
from hypviz.plot.timeline.crossings import crossings_of, with_names
from hypviz.plot.timeline.heights import height_of_a_node, node_heights, ribbon_heights, with_room_for_names
from hypviz.plot.timeline.lettering import Lettering, Naming, margin_for, margin_names, namings_of, wishes_for_room
from hypviz.plot.timeline.measures import AXIS, PAD
from hypviz.plot.timeline.period_labels import axis_lines, period_texts
from hypviz.plot.timeline.ribbons import Ribbons, ribbons_of
from hypviz.plot.timeline.texts import Sheet, Text, width_of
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


def timeline_geometry(series: Series, room_a_period: float = 0) -> TimelineGeometry:
    """Work out the picture of a series. Its names may widen it as far as suits print, or to `room_a_period`."""
    changes, row_periods = changes_of_group(series), appearances_of(series).period
    lasting = changes[changes.kind != Change.FLICKERED]
    ribbons = ribbons_of(series, lasting)
    node_height, events = height_of_a_node(ribbons), _events(series, ribbons)
    crossings = with_names(series, crossings_of(series, ribbons, lasting), ribbons, node_height)

    heights = ribbon_heights(ribbons, crossings)
    leaving = node_heights(ribbons, heights, row_periods, crossings.earlier.to_numpy(), crossings.target.to_numpy())
    arriving = node_heights(ribbons, heights, row_periods, crossings.row.to_numpy(), crossings.source.to_numpy())
    arriving = with_room_for_names(arriving, heights, crossings)
    crossings = shapes.with_ends(crossings, ribbons, heights, leaving, arriving)

    periods, namings = period_texts(embeddings_of(series)), namings_of(ribbons)
    labels, arrivals = axis_lines(periods), np.bincount(crossings.period, minlength=len(periods))
    left, right = margin_names(namings, heights, 0), margin_names(namings, heights, len(periods) - 1)
    wishes = wishes_for_room(crossings, arrivals > 0, namings)
    label_width = max(width_of(label, "period") for label, _ in labels) + PAD
    columns = period_columns(arrivals > 0, wishes, label_width, margin_for(left, labels[0]), room_a_period)
    caps = list(shapes.caps(ribbons, columns, heights, events))
    bands = list(shapes.bands(crossings, columns, node_height))

    sheet = Sheet(float(columns.until[-1]) + margin_for(right, labels[-1]))
    lettering = Lettering(sheet, columns, heights, arrivals > 0)
    lettering.label_periods(labels, arrivals)
    lettering.name_in_margins(left, right)
    named = lettering.name_movers(crossings, arriving)
    nameless = _name_groups(lettering, namings, events)
    lettering.count_bands(bands)
    paragraphs = (
        [caption.summary(series)],
        caption.how_to_read(ribbons, crossings, {cap.kind for cap in caps}),
        [*caption.left_out(ribbons, changes, crossings, len(named), nameless), *series.notes],
    )
    return TimelineGeometry(
        width=sheet.width,
        height=heights.floor + AXIS,
        periods=periods,
        columns=columns,
        ribbons=ribbons,
        stretches=list(shapes.stretches(ribbons, columns, heights, crossings)),
        caps=caps,
        bands=bands,
        lines=list(shapes.lines(crossings, columns, named)),
        texts=sheet.texts,
        arriving=arriving,
        leaving=leaving,
        caption=list(filter(None, map(" ".join, paragraphs))),
    )


def _events(series: Series, ribbons: Ribbons) -> dict[tuple[int, int], str]:
    """Return the kind of each event of a group that has a ribbon, by period and ribbon."""
    numbers = {group: ribbon for ribbon, group in enumerate(ribbons.groups)}
    return {(event.period, numbers[event.group]): event.kind for event in events_of(series) if event.group in numbers}


def _name_groups(lettering: Lettering, namings: list[Naming], events: dict[tuple[int, int], str]) -> int:
    """Write on the ribbons, and return how many names had no room."""
    nameless = lettering.name_where_new(namings)
    for naming in namings:
        if (kind := events.get((naming.last + 1, naming.ribbon))) and naming not in nameless:
            lettering.mark_end(naming, kind)
    for naming in namings:
        lettering.repeat_name(naming)
    return len(nameless)
