"""A network's own statistics, to set beside what the models predict."""

from functools import cached_property

import numpy as np
import pandas as pd

from hypviz.core.network import Network
from hypviz.experiments.result import Result
from hypviz.plot.charts import Chart, Series
from hypviz.plot.colours import PALETTE
from hypviz.scores import structure

_LINE_POINTS = 31
_MOST_MARKED = 29  # points on a curve. More marks would hide it.
_MOST_LINEAR = 9  # degrees, which span less than a power of ten


class Description(Result):
    """A network's own statistics, as `hypviz.describe` returns them.

    Attributes
    ----------
    table : DataFrame
        One row: nodes, links, mean_degree, smallest_degree, largest_degree, clustering (the mean over nodes of degree 2
        or more), degree_exponent (fitted) and predicted_exponent.
    degree_distribution : DataFrame
        For each degree, the share of nodes that have at least that.
    internal_degree : DataFrame
        The mean degree among the nodes of degree above k_min, against k_min.
    notes : tuple of str
        Always empty.
    """

    def __init__(self, network: Network, beta: float | None = None) -> None:
        self._statistics, self._predicted = structure.statistics(network), beta and 1 + 1 / beta
        self.degree_distribution = structure.degree_distribution(network)
        self.internal_degree = structure.internal_degree(network)

    @cached_property
    def table(self) -> pd.DataFrame:
        table = pd.DataFrame([self._statistics._asdict() | {"predicted_exponent": self._predicted}])
        return table.astype({"degree_exponent": float, "predicted_exponent": float})

    def _charts(self) -> list[Chart]:
        degrees, inner = self.degree_distribution, self.internal_degree[self.internal_degree.k_min > 0]
        series = [Series("this network", "dots", degrees.degree, degrees.share)]
        if (exponent := self._predicted or self._statistics.degree_exponent) and len(degrees) > 1:
            # The line is pinned to the data a third of the way along the tail, in logarithms.
            k = np.geomspace(degrees.degree.iloc[0], degrees.degree.iloc[-1], _LINE_POINTS)
            pinned = k[_LINE_POINTS // 3]
            line = np.interp(pinned, degrees.degree, degrees.share) * (k / pinned) ** (1 - exponent)
            shown = (line <= 1) & (line >= degrees.share.iloc[-1] / 2)
            name = f"γ = {exponent:.2f}, {'predicted' if self._predicted else 'fitted'}"
            series.append(Series(name, "dashed", k[shown], line[shown], PALETTE[3]))
        curve = Series("", "marked" if len(inner) <= _MOST_MARKED else "line", inner.k_min, inner.mean_degree)
        is_wide = len(inner) > _MOST_LINEAR
        return [
            Chart("Degree distribution", "degree k", "share with at least k", series, log_x=True, log_y=True),
            Chart("Among nodes of degree above k_min", "k_min", "mean internal degree", [curve], log_x=is_wide),
        ]
