"""The table of a timeline's output formats, which `Timeline.save`, the command line and the Export menu all read."""

from collections.abc import Callable
from dataclasses import asdict, dataclass
from functools import partial
from typing import NamedTuple

import pandas as pd

from hypviz.core.options import Choice, Text, check_options, option
from hypviz.io.atomic import PathLike, write_atomically
from hypviz.io.timeline_workspace import write_timeline_workspace
from hypviz.io.writers.csv_writer import csv_bytes
from hypviz.io.writers.picture import figure_file
from hypviz.io.writing import format_for
from hypviz.plot.series_page import series_page
from hypviz.plot.view import View
from hypviz.time.series import Series
from hypviz.time.tables import events_table, members_table, moves_table

_DOTS_AN_INCH, _MOST_PIXELS = 300, 6000  # A large figure has fewer dots an inch, so that no side has more pixels.


@dataclass(frozen=True)
class TimelineView:
    """All that decides how a timeline is drawn."""

    style: str = option(
        "timeline", Choice({"timeline": "Timeline", "maps": "Maps"}), "ribbons, or the periods' maps side by side"
    )
    title: str = option("", Text(), "of a figure")

    def __post_init__(self) -> None:
        check_options(self)


class TimelineOutput(NamedTuple):
    """A format, whose writer returns the file and a sentence on what it lacks, which is usually empty."""

    title: str
    write: Callable[[Series, TimelineView], tuple[bytes, str]]
    is_figure: bool = False  # Only a figure has a `style`.


def _write_figure(format: str, series: Series, view: TimelineView) -> tuple[bytes, str]:
    from hypviz.plot.timeline.figure import timeline_figure  # Matplotlib is slow to import.
    from hypviz.plot.timeline.maps import maps_figure

    figure = (maps_figure if view.style == "maps" else timeline_figure)(series, view.title)
    return figure_file(figure, format, min(_DOTS_AN_INCH, int(_MOST_PIXELS / figure.get_size_inches().max())))


def _write_page(series: Series, view: TimelineView) -> tuple[bytes, str]:
    return series_page(series, View(style="map", title=view.title)).encode(), ""


def _write_table(table: Callable[..., pd.DataFrame], series: Series, _: TimelineView) -> tuple[bytes, str]:
    """Write a table as its method gives it, and then the groups' names at the time."""
    ids, names = table(series), table(series, names=True)
    groups = [column for column in ("group", "other", "before", "after") if column in ids]
    return csv_bytes(ids.join(names[groups].add_suffix("_name"))), ""


def _write_workspace(series: Series, view: TimelineView) -> tuple[bytes, str]:
    return write_timeline_workspace(series, asdict(view)), ""


TIMELINE_OUTPUTS = {
    ".svg": TimelineOutput("Figure (SVG)", partial(_write_figure, "svg"), is_figure=True),
    ".pdf": TimelineOutput("Figure (PDF)", partial(_write_figure, "pdf"), is_figure=True),
    ".png": TimelineOutput("Figure (PNG)", partial(_write_figure, "png"), is_figure=True),
    ".html": TimelineOutput("Interactive page (HTML)", _write_page),
    ".members.csv": TimelineOutput("Each node’s group in each period (CSV)", partial(_write_table, members_table)),
    ".moves.csv": TimelineOutput("Moves that last (CSV)", partial(_write_table, moves_table)),
    ".events.csv": TimelineOutput("Beginnings, ends, splits and mergers (CSV)", partial(_write_table, events_table)),
    ".hypviz": TimelineOutput("Workspace, to reopen here", _write_workspace),
}


def timeline_output_for(path: PathLike) -> TimelineOutput:
    """Return the format that a path's ending asks for. A path that cannot be written is refused."""
    return format_for(path, TIMELINE_OUTPUTS)


def save_timeline(series: Series, view: TimelineView, path: PathLike) -> str:
    """Write the file that a path's ending asks for, and return the writer's note."""
    data, note = timeline_output_for(path).write(series, view)
    write_atomically(path, data)
    return note
