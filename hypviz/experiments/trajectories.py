"""The fit of m, beta and T from several starts, step by step."""

from dataclasses import replace
from functools import cached_property
from itertools import cycle

import pandas as pd

from hypviz.core.network import Network
from hypviz.core.settings import Settings
from hypviz.core.weighting import network_to_fit
from hypviz.experiments.result import Result
from hypviz.methods.optimised import start_angles
from hypviz.methods.run import embeddable_part
from hypviz.model.epso import degree_ranks
from hypviz.model.fit import SHAPE_BOUNDS, Fit, fit_params, m_bounds
from hypviz.model.pair_sample import EXACT_UP_TO
from hypviz.plot.charts import Chart, Series
from hypviz.plot.colours import PALETTE
from hypviz.runtime.arrays import stream
from hypviz.runtime.errors import InputError, whole_number

_AXES = {"step": "step", "m": "m", "beta": "β", "T": "T", "log_loss": "LL"}
_PLANES = ("m", "beta"), ("m", "T"), ("beta", "T")


class Trajectories(Result):
    """The fit of m, beta and T from several starts, as `hypviz.fit_trajectories` returns it.

    Attributes
    ----------
    table : DataFrame
        One row a step: start, step, m, beta, T, log_loss, estimated. Start 0 is the one that `embed` uses.
    notes : tuple of str
        Always empty.
    """

    def __init__(self, fits: list[Fit], estimated: bool) -> None:
        self._fits, self._estimated = fits, estimated

    @cached_property
    def table(self) -> pd.DataFrame:
        rows = [(start, k, *step) for start, fit in enumerate(self._fits) for k, step in enumerate(fit.trajectory)]
        return pd.DataFrame(rows, columns=["start", *_AXES]).assign(estimated=self._estimated)

    def _charts(self) -> list[Chart]:
        loss = "LL, estimated, by step" if self._estimated else "LL by step"
        return [self._paths(loss, "step", "log_loss"), *(self._paths("Paths of the fit", *xy) for xy in _PLANES)]

    def _paths(self, title: str, x: str, y: str) -> Chart:
        groups = zip(self.table.groupby("start"), cycle(PALETTE))
        series = [Series("", "marked", rows[x], rows[y], colour) for (_, rows), colour in groups]
        return Chart(title, _AXES[x], _AXES[y], series)


def run_fits(source: Network, settings: Settings, starts: int) -> Trajectories:
    network, pins = network_to_fit(embeddable_part(source), settings), (settings.m, settings.beta, settings.T)
    if None not in pins:
        raise InputError("m, beta and T are all pinned, so there is nothing to fit.")
    ranks, theta = (
        degree_ranks(network, settings.degree, settings.seed),
        start_angles(network, replace(settings, tree_seed=None)),
    )
    low, high = zip(m_bounds(network), SHAPE_BOUNDS, SHAPE_BOUNDS, strict=True)
    others = stream(settings.seed, "fit starts").uniform(low, high, (whole_number("starts", starts, 1, 1000) - 1, 3))
    fits = [fit_params(network, ranks, theta, pins, start) for start in (None, *map(tuple, others))]
    return Trajectories(fits, estimated=len(network) > EXACT_UP_TO)
