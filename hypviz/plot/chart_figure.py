"""Charts, and disks side by side, as one Matplotlib figure."""

from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from hypviz.core.embedding import Embedding
from hypviz.plot.chart_axes import log_ticks, spans
from hypviz.plot.charts import Chart, Series
from hypviz.plot.disk_drawing import DiskDrawing
from hypviz.plot.fonts import choose_fonts
from hypviz.plot.shown_figure import ShownFigure
from hypviz.plot.view import View

_PANEL, _DISK = 4.2, 3.8  # inches
_LINES = {"line": "-", "marked": "o-", "dashed": "--", "steps": "-", "dots": "."}
_BAR, _ROUND_THE_BARS = 0.3, 0.7  # inches: for each bar, and for the title and the axis
_ASPECT = 3 / 4  # of any other chart


def chart_figure(charts: list[Chart], disks: Mapping[str, Embedding]) -> Figure:
    columns = {1: 1, 2: 2, 4: 2}.get(len(disks) if len(disks) > 1 else len(charts), 3)
    disk_rows, chart_rows = (-(-len(panels) // columns) for panels in (disks, charts))
    heights = [max(map(_height, charts[k * columns :][:columns])) for k in range(chart_rows)]
    total = disk_rows * _PANEL + sum(heights)
    figure = ShownFigure(figsize=(_PANEL * columns, total), facecolor="white")
    figure.set_layout_engine("constrained", rect=(0, 0, 1, sum(heights) / total))
    # The disks stand outside the grid, where the charts' tick labels would squeeze them.
    for k, (title, embedding) in enumerate(disks.items()):
        left, bottom = k % columns / columns, 1 - (k // columns + 1) * _PANEL / total
        axes = figure.add_axes((left, bottom, 1 / columns, _DISK / total), title=title)
        DiskDrawing(axes, embedding, View(labels=False), _DISK).draw()
    grid = figure.add_gridspec(chart_rows, columns, height_ratios=heights)
    for k, chart in enumerate(charts):
        _draw_chart(figure.add_subplot(grid[k]), chart)
    choose_fonts(figure)
    return figure


def _height(chart: Chart) -> float:
    bars = sum(series.kind == "bar" for series in chart.series)
    return _ROUND_THE_BARS + _BAR * bars if bars else _ASPECT * _PANEL


def _draw_chart(axes: Axes, chart: Chart) -> None:
    for series in chart.series:
        _draw_series(axes, series)
    axes.set(xlabel=chart.x_label, ylabel=chart.y_label)
    axes.set_title(chart.title, loc="left", size=10)
    axes.spines[["top", "right"]].set_visible(False)
    if chart.log_x or chart.log_y:
        _make_logarithmic(axes, chart)
    if any(series.name for series in chart.series):
        axes.legend(frameon=False, fontsize=8)


def _make_logarithmic(axes: Axes, chart: Chart) -> None:
    for name, log, span in zip("xy", (chart.log_x, chart.log_y), spans(chart), strict=True):
        if log:
            ticks = log_ticks(*span)
            axes.set(**{f"{name}scale": "log"})
            axes.set(**{f"{name}lim": span, f"{name}ticks": list(ticks), f"{name}ticklabels": list(ticks.values())})
    axes.minorticks_off()


def _bar_text(value: float) -> str:
    return f"{value:,.0f}" if abs(value) >= 100 else f"{value:#.3g}".rstrip(".")


def _draw_series(axes: Axes, series: Series) -> None:
    name, kind, x, y, colour, error = series
    if kind == "bar":
        axes.bar_label(axes.barh(x, y, color=colour), fmt=_bar_text, padding=3, size=8)
        axes.margins(x=0.18)
        axes.yaxis.set_inverted(True)
    elif kind == "histogram":
        axes.stairs(y, x, fill=True, color=colour, alpha=0.6, label=name)
    else:
        style = "steps-post" if kind == "steps" else "default"
        axes.plot(x, y, _LINES[kind], color=colour, label=name, markersize=3.5, drawstyle=style)
    if error is not None:
        axes.errorbar(x, y, np.nan_to_num(error), fmt="none", color=colour, capsize=2, linewidth=1)
