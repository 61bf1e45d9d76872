"""The ranges of a chart's axes, and the ticks of a logarithmic one."""

from typing import Any

import numpy as np

from hypviz.plot.charts import Chart, Series

_MOST_TICKS = 7
_MARGIN = 0.05  # of the range, at each end
_TICK_SERIES = ((1, 1.2, 1.5, *range(2, 10)), (1, 2, 5), (1,))  # in each power of ten, finest first


def interval(series: Series, log_y: bool) -> tuple[Any, Any]:
    y, half = np.asarray(series.y, float), np.nan_to_num(np.asarray(0 if series.error is None else series.error, float))
    return np.maximum(y - half, y / 4) if log_y else y - half, y + half


def spans(chart: Chart) -> tuple[tuple[float, float], tuple[float, float]]:
    ys = [end for series in chart.series for end in interval(series, chart.log_y)]
    floor = [np.zeros(1)] if chart.series[0].kind == "histogram" else []
    return _span([series.x for series in chart.series], chart.log_x), _span(ys + floor, chart.log_y)


def _span(values: list[Any], log: bool) -> tuple[float, float]:
    joined = np.concatenate([np.ravel(one) for one in values]).astype(float)
    joined = np.log(joined[joined > 0]) if log else joined
    low, high = (joined.min(), joined.max()) if len(joined) else (0.0, 0.0)
    room = _MARGIN * ((high - low) or abs(high) or 1)
    return (np.exp(low - room), np.exp(high + room)) if log else (low - room, high + room)


def log_ticks(low: float, high: float) -> dict[float, str]:
    """Round numbers with plain labels, as finely as fits. Both libraries' own crowd a short logarithmic axis.

    >>> list(log_ticks(90, 1100).values())
    ['100', '200', '500', '1,000']
    """
    powers = range(int(np.floor(np.log10(low))), int(np.ceil(np.log10(high))) + 1)
    for leads in _TICK_SERIES:
        ticks = [tick for power in powers for lead in leads if low <= (tick := float(f"{lead}e{power}")) <= high]
        if len(ticks) <= _MOST_TICKS:
            break
    ticks = ticks[:: -(-len(ticks) // _MOST_TICKS)] if ticks else [float(f"{np.sqrt(low * high):.2g}")]
    return {tick: f"{tick:,.12g}" if tick >= 1 else np.format_float_positional(tick) for tick in ticks}
