"""The timeline as a Matplotlib figure. `js/timeline/` draws the same geometry in the browser."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.colors import to_rgb, to_rgba
from matplotlib.path import Path

from hypviz.plot.colours import INK, MUTED
from hypviz.plot.drawing import POINTS_AN_INCH
from hypviz.plot.fonts import choose_fonts, measured_width
from hypviz.plot.shown_figure import ShownFigure
from hypviz.plot.timeline.caption import title_of
from hypviz.plot.timeline.frame import frame
from hypviz.plot.timeline.geometry import TimelineGeometry, timeline_geometry
from hypviz.plot.timeline.measures import AXIS, LOOK
from hypviz.plot.timeline.shapes import Point, Section
from hypviz.plot.timeline.texts import SIZES, Text
from hypviz.time.series import Series

_GUIDE = "#d5dae4"
_TICK = 2.5  # points
_TYPE_SCALE = {"normal": 0.9, "bold": 0.85}  # Matplotlib's font is wider than those that texts have room for.
_ALIGNMENTS = {0: "left", 0.5: "center", 1: "right"}
_BASELINE = 0.33  # ems below the middle of a line


def timeline_figure(series: Series, title: str = "") -> ShownFigure:
    """Draw a series as ribbons and lines, with its title and caption."""
    picture = timeline_geometry(series)
    across, up = picture.width / POINTS_AN_INCH, picture.height / POINTS_AN_INCH
    figure = ShownFigure(facecolor="white")
    place = frame(figure, across, up, title_of(series, title), picture.caption)
    axes = figure.add_axes(place(0, 0, across, up))
    axes.set(xlim=(0, picture.width), ylim=(picture.height, 0))
    axes.set_axis_off()
    _draw_guides(axes, picture)
    _draw_ribbons(axes, picture)
    _draw_lines(axes, picture)
    for text in picture.texts:
        _write(axes, text, picture.ribbons.colours)
    choose_fonts(figure)
    return figure


def _draw_guides(axes: Axes, picture: TimelineGeometry) -> None:
    """Every period has a tick. Only one with a label has a guide, so that it is plain which the label belongs to."""
    top, bottom = AXIS, picture.height - AXIS
    labelled = sorted({text.x for text in picture.texts if text.role == "period"})
    axes.vlines(labelled, top, bottom, colors=_GUIDE, linewidths=0.4, zorder=0)
    for y in (top, bottom - _TICK):
        axes.vlines(picture.columns.at, y, y + _TICK, colors=MUTED, linewidths=0.4)


def _draw_ribbons(axes: Axes, picture: TimelineGeometry) -> None:
    colours = picture.ribbons.colours
    shades = [to_rgba(colours[one.ribbon], LOOK.ribbon_opacity) for one in picture.stretches]
    for band in picture.bands:
        opacity = LOOK.absent_band_opacity if band.period - band.left > 1 else LOOK.band_opacity
        shades.append(to_rgba(colours[band.source], opacity))
    outlines = [_outline(one.sections) for one in picture.stretches] + [_outline(one.sections) for one in picture.bands]
    axes.add_collection(PathCollection(outlines, facecolors=shades, linewidths=0), autolim=False)
    widths = [LOOK.renaming_width if cap.kind == "renamed" else LOOK.cap_width for cap in picture.caps]
    cap_colours = [INK if cap.kind == "ended" else colours[cap.ribbon] for cap in picture.caps]
    x, top, bottom = np.transpose([cap.section for cap in picture.caps])
    axes.vlines(x, top, bottom, colors=cap_colours, linewidths=widths, zorder=2.5)


def _draw_lines(axes: Axes, picture: TimelineGeometry) -> None:
    if not (lines := picture.lines):
        return
    colours = [picture.ribbons.colours[line.source] for line in lines]
    dashes = [(0, (2.5, 1.5)) if line.period - line.left > 1 else "solid" for line in lines]
    widths = [LOOK.line_width if line.is_named else LOOK.unnamed_line_width for line in lines]
    paths = [_curve(line.points) for line in lines]
    axes.add_collection(
        PathCollection(paths, facecolors="none", edgecolors=colours, linewidths=widths, linestyles=dashes),
        autolim=False,
    )
    x, y = np.transpose([line.points[-1] for line in lines])
    axes.scatter(
        x, y, [line.is_named * (2 * LOOK.dot_radius) ** 2 for line in lines], colours, linewidths=0, zorder=2.6
    )


def _curve(points: Sequence[Point]) -> Path:
    corners = [points[0]]
    for (x, y), (next_x, next_y) in pairwise(points):
        corners += [((x + next_x) / 2, y), ((x + next_x) / 2, next_y), (next_x, next_y)]
    return Path(corners, [Path.MOVETO] + [Path.CURVE4] * (len(corners) - 1))


def _outline(sections: list[Section]) -> Path:
    return _curve([(x, top) for x, top, _ in sections] + [(x, bottom) for x, _, bottom in reversed(sections)])


def _write(axes: Axes, text: Text, colours: list[str]) -> None:
    weight = "bold" if text.role == "group" else "normal"
    size = min(SIZES[text.role] * _TYPE_SCALE[weight], text.width / (measured_width(text.words, weight) or 1))
    colour = np.array(to_rgb(MUTED if text.role == "remark" else INK))
    if text.ribbon is not None:
        tint = LOOK.group_tint if text.role == "group" else LOOK.node_tint
        colour = tint * np.array(to_rgb(colours[text.ribbon])) + (1 - tint) * np.array(to_rgb(INK))
    font = {"size": size, "weight": weight, "style": "italic" if text.role == "remark" else "normal"}
    place = {"x": text.x, "y": text.y + _BASELINE * size, "ha": _ALIGNMENTS[text.align]}
    axes.text(s=text.words, color=tuple(colour), parse_math=False, **place, **font)  # type: ignore[arg-type]
