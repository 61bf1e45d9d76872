"""A chart as plain data. The dashboard draws it with HoloViews, and `chart_figure.py` with Matplotlib."""

from typing import Literal, NamedTuple

from numpy.typing import ArrayLike

from hypviz.plot.colours import ACCENT


class Series(NamedTuple):
    name: str  # For the legend. It may be empty.
    kind: Literal["line", "marked", "dashed", "steps", "dots", "histogram", "bar"]
    x: ArrayLike  # For a histogram, the bins' edges; for a bar, its one name.
    y: ArrayLike
    colour: str = ACCENT
    error: ArrayLike | None = None  # Half the width of a 95 % confidence interval.


class Chart(NamedTuple):
    """All its text is our own, never a user's."""

    title: str
    x_label: str
    y_label: str
    series: list[Series]
    log_x: bool = False
    log_y: bool = False
