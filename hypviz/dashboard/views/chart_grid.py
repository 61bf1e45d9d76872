"""Charts, drawn by HoloViews. While a chart keeps its series, only their data is sent again."""

from collections.abc import Hashable
from functools import partial
from typing import Any, NamedTuple

import holoviews as hv
import holoviews.plotting.bokeh
import numpy as np
import panel as pn
from bokeh.models import NumeralTickFormatter

from hypviz.dashboard.forms.markup import Markup, tag
from hypviz.dashboard.scripts import web_file
from hypviz.dashboard.state.visit import Visit
from hypviz.plot.chart_axes import interval, log_ticks, spans
from hypviz.plot.charts import Chart, Series

_FRAME: dict[str, Any] = {
    "responsive": True,
    "toolbar": None,
    "default_tools": [],
    "shared_axes": False,
    "backend": "bokeh",
}
_GRID_LINES = "#88888833"  # The opacity is in the colour, because a theme resets that of the line.
_AXIS_INKS = {False: "#5c6470", True: "#a2aab8"}  # By whether the theme is dark. They are `--muted` in `theme.css`.
_FONT = "Roboto, system-ui, sans-serif"
_NUMBERS = "0,0.[000000]"  # As in the tables. Bokeh would write 290,000 as 2.900e+5.
_GRID = """
:host {{ display: grid !important; grid-auto-rows: max-content; gap: 8px 12px; }}
:host {{ grid-template-columns: repeat(auto-fit, minmax(min({}px, 100%), 1fr)); }}
.scroll-button {{ display: none; }}
"""


class _Plot(NamedTuple):
    pipe: Any
    frames: Any  # The DynamicMap.
    cell: pn.Column

    def update(self, chart: Chart) -> None:
        """Send the plot new data."""
        self.frames.reset()  # It holds its first frame, and would draw that again on a return to the page.
        self.pipe.send(chart)


class ChartGrid(pn.viewable.Viewer):
    """Charts in as many columns as there is room for."""

    def __init__(self, visit: Visit, height: int = 250, least_width: int = 300) -> None:
        super().__init__()
        self._grid = pn.Column(sizing_mode="stretch_width", margin=(4, 14), stylesheets=[_GRID.format(least_width)])
        self._height = height
        self._drawn: dict[Hashable, _Plot] = {}
        self._visit, self._charts = visit, list[Chart]()
        visit.param.watch(lambda _: self.draw(self._charts), "dark")

    def __panel__(self) -> pn.Column:
        return self._grid

    def draw(self, charts: list[Chart]) -> None:
        """Show these charts in place of the last."""
        # A plot that is on no page misses what is sent to it, and would come back with its old data.
        reusable, drawn = self._drawn if self._grid._models else {}, dict[Hashable, _Plot]()
        for place, chart in enumerate(charts):
            key = place, self._visit.dark, repr(chart._replace(series=[])), _shape(chart)
            if key in reusable and not _is_bars(chart):
                reusable[key].update(chart)
            drawn[key] = reusable.get(key) or self._plot(chart)
        if drawn.keys() != reusable.keys() or not drawn:
            self._grid.objects = [plot.cell for plot in drawn.values()]
        self._drawn, self._charts = drawn, charts

    def _plot(self, chart: Chart) -> _Plot:
        pipe, size = hv.streams.Pipe(data=chart), {"sizing_mode": "stretch_width", "margin": 0}
        plot = hv.DynamicMap(partial(_element, height=self._height, ink=_AXIS_INKS[self._visit.dark]), streams=[pipe])
        figure = pn.pane.HoloViews(plot, backend="bokeh", linked_axes=False, height=self._height, **size)
        # Bokeh's own title starts at the axis, and is cut off when long names push that to the right.
        title = _html(tag("h3", chart.title), margin=(4, 0, 0, 0))
        return _Plot(pipe, plot, pn.Column(title, figure, _html(_key(chart), margin=(0, 0, 0, 40)), **size))


def _html(content: Markup, margin: tuple[int, ...]) -> pn.pane.HTML:
    style = [web_file("forms/markup.css")]
    return pn.pane.HTML(content, stylesheets=style, disable_math=True, sizing_mode="stretch_width", margin=margin)


def _is_bars(chart: Chart) -> bool:
    return chart.series[0].kind == "bar"


def _shape(chart: Chart) -> Hashable:
    """What cannot change in a plot. For bars that is everything: HoloViews drops the colour column of a lone bar."""
    if _is_bars(chart):
        return repr(chart.series)
    return tuple((one.name, one.kind, one.colour, one.error is None) for one in chart.series)


def _key(chart: Chart) -> Markup:
    """Under the chart, where it covers no data."""
    named = (series for series in chart.series if series.name)
    keys = (tag("span", tag("b", "━ ", style=f"color: {one.colour}"), one.name, kind="key") for one in named)
    return tag("p", *keys, kind="quiet")


def _element(data: Chart, height: int, ink: str) -> Any:
    chart = data  # The name that a Pipe passes it by.
    labels = {"title": "", "xlabel": chart.x_label, "ylabel": chart.y_label}
    frame = _FRAME | labels | {"height": height, "hooks": [partial(_finish, chart, ink)]}
    if _is_bars(chart):
        rows = [(np.ravel(series.x)[0], np.ravel(series.y)[0], series.colour) for series in chart.series]
        look = {"color": "colour", "line_alpha": 0, "invert_axes": True, "invert_yaxis": True, "xticks": 4}
        return hv.Bars(rows, "name", ["value", "colour"]).opts(framewise=True, **look, **frame)
    layers = [layer for series in chart.series for layer in _layers(series, chart.log_y)]
    xlim, ylim = spans(chart)
    return hv.Overlay(layers).opts(logx=chart.log_x, logy=chart.log_y, xlim=xlim, ylim=ylim, show_legend=False, **frame)


def _layers(series: Series, log_y: bool) -> list[Any]:
    x, y, look = np.asarray(series.x, float), np.asarray(series.y, float), {"color": series.colour, "backend": "bokeh"}
    if series.kind == "histogram":
        return [hv.Histogram((x, y), kdims="x", vdims="y").opts(alpha=0.6, line_alpha=0, **look)]
    if series.kind == "dots":
        return [hv.Scatter((x, y)).opts(size=3 if len(x) > 200 else 5, alpha=0.7, **look)]
    dash, steps = "dashed" if series.kind == "dashed" else "solid", "steps-post" if series.kind == "steps" else "linear"
    layers = [hv.Curve((x, y)).opts(line_dash=dash, interpolation=steps, **look)]
    if series.kind == "marked":
        layers.append(hv.Scatter((x, y)).opts(size=5, **look))
    if series.error is not None:
        low, high = interval(series, log_y)
        layers.append(hv.Segments((x, low, x, high), ["x", "y", "x1", "y1"]).opts(**look))
    return layers


def _finish(chart: Chart, ink: str, plot: Any, _: Any) -> None:
    figure = plot.state
    figure.update(background_fill_alpha=0, border_fill_alpha=0, outline_line_alpha=0)  # Either theme shows through.
    figure.output_backend = "canvas"  # HoloViews chooses WebGL, which is slow without a graphics card.
    for axis in figure.axis:
        axis.update(axis_label_text_color=ink, major_label_text_color=ink, axis_line_color=ink)
        axis.update(major_tick_line_color=ink, minor_tick_line_color=None, axis_label_text_font_style="normal")
        axis.update(axis_label_text_font=_FONT, major_label_text_font=_FONT, axis_label_text_font_size="13px")
    if _is_bars(chart):
        figure.xaxis[0].formatter = NumeralTickFormatter(format=_NUMBERS)
        return
    figure.ygrid[0].update(
        visible=True, grid_line_color=_GRID_LINES, grid_line_alpha=1, ticker=None, axis=figure.yaxis[0]
    )
    axes = (figure.x_range, figure.xaxis, chart.log_x), (figure.y_range, figure.yaxis, chart.log_y)
    for (extent, axis, log), (start, end) in zip(axes, spans(chart), strict=True):
        # HoloViews keeps an overlay's first ranges, and starts a logarithmic one at 0.01.
        extent.update(start=start, end=end)
        if log:
            ticks = log_ticks(start, end)
            axis.ticker, axis.major_label_overrides = list(ticks), ticks
        elif not isinstance(axis[0].formatter, NumeralTickFormatter):
            axis[0].formatter = NumeralTickFormatter(format=_NUMBERS)
