"""Sweeps: several methods on many generated networks, as one parameter of the model varies."""

from collections.abc import Iterator, Sequence
from concurrent.futures import Executor
from functools import cached_property, partial
from itertools import cycle
from typing import Any

import numpy as np
import pandas as pd

from hypviz.experiments.journal import Journal, resumed
from hypviz.experiments.result import METHOD_COLOURS, SCORE_TITLES, Result
from hypviz.experiments.runner import Run, Work
from hypviz.experiments.single_run import version_notes
from hypviz.experiments.summaries import BETTER, best_so_far, mean_with_interval
from hypviz.experiments.sweep_plan import SWEPT, Plan, identity, run_network
from hypviz.io.atomic import PathLike
from hypviz.methods.registry import METHODS
from hypviz.plot.charts import Chart, Series
from hypviz.plot.colours import PALETTE
from hypviz.runtime.words import number_text

_SCORES = ["log_loss", "free_loss", "greedy_routing", "success_rate", "c_score", "seconds"]
_GAINS = {"loss_gain": ("losses", "loss"), "routing_gain": ("routings", "GR")}


class Sweep(Result):
    """Several methods on many generated networks, as `hypviz.sweep` returns them.

    Attributes
    ----------
    table : DataFrame
        One row a run: the swept value, network, method, trial, and the scores. `log_loss` is the E-PSO loss, and is
        empty for a method of another model.
    notes : tuple of str
        Says so if a journal's runs are of an earlier version of a method.
    """

    def __init__(self, plan: Plan, runs: Sequence[Run], set_aside: Sequence[Run] = ()) -> None:
        self._plan, self._runs, self._by = plan, runs, ["method", plan.over]
        self._set_aside = set_aside  # Finished runs that this plan leaves out, and that a wider one would need again.

    def __len__(self) -> int:
        return len(self._runs)

    @cached_property
    def table(self) -> pd.DataFrame:
        columns = [*_SCORES, "estimated"]
        rows = [
            (*run["task"], k, *map((trial | {"greedy_routing": trial["routings"][-1]}).get, columns))
            for run in self._runs
            for k, trial in enumerate(run["trials"])
        ]
        return self._framed(rows, "trial", *columns).astype({"log_loss": float})

    @property
    def notes(self) -> tuple[str, ...]:
        def trials_of(method: str) -> list[Run]:
            return [trial for run in self._runs if run["task"][2] == method for trial in run["trials"]]

        return tuple(note for method in self._plan.methods for note in version_notes(method, trials_of(method)))

    def summary(self) -> pd.DataFrame:
        """The mean scores over networks.

        Returns
        -------
        DataFrame
            A row for each method and value. Each score has a `_ci`, half the width of its 95 % confidence interval.

        Examples
        --------
        >>> import hypviz
        >>> sweep = hypviz.sweep("n", [30], ["optimised"], networks=2, trials=2)
        >>> sweep.summary()[["method", "n"]].to_numpy().tolist()
        [['optimised', 30]]
        """
        return self._over_networks(self.table, [], _SCORES)

    def gains(self) -> pd.DataFrame:
        """How much the rounds improve on their start.

        Returns
        -------
        DataFrame
            A row for each method, value and round: `loss_gain` and `routing_gain`, as shares of the scores at round 0,
            each with its `_ci`.

        Examples
        --------
        >>> import hypviz
        >>> sweep = hypviz.sweep("n", [30], ["optimised"], networks=2, trials=2)
        >>> bool(sweep.gains().loss_gain.is_monotonic_increasing)
        True
        """
        rows = [
            (*run["task"], number, *gains)
            for run in self._runs
            for trial in run["trials"]
            for number, gains in enumerate(zip(*(_gain(key, trial[key]) for key, _ in _GAINS.values()), strict=True))
        ]
        return self._over_networks(self._framed(rows, "round", *_GAINS), ["round"], list(_GAINS))

    def best_of(self) -> pd.DataFrame:
        """How much the best of several trials improves on the first.

        Returns
        -------
        DataFrame
            A row for each method, value and number of `trials`: `loss_gain` and `routing_gain`, and the trials'
            standard deviations `loss_spread` and `routing_spread`, all as shares and each with its `_ci`.

        Examples
        --------
        >>> import hypviz
        >>> sweep = hypviz.sweep("n", [30], ["optimised"], networks=2, trials=2)
        >>> sweep.best_of().trials.tolist()
        [1, 2]
        """
        rows = []
        for run in self._runs:
            finals = {key: np.array([trial[key][-1] for trial in run["trials"]]) for key, _ in _GAINS.values()}
            gains = [_gain(key, best_so_far(values, _sign(key))) for key, values in finals.items()]
            spreads = [values.std(ddof=len(values) > 1) / (values.mean() or 1) for values in finals.values()]
            rows += [(*run["task"], n, *best, *spreads) for n, best in enumerate(zip(*gains, strict=True), 1)]
        scores = [*_GAINS, "loss_spread", "routing_spread"]
        return self._over_networks(self._framed(rows, "trials", *scores), ["trials"], scores)

    def _framed(self, rows: list[Any], *columns: str) -> pd.DataFrame:
        return pd.DataFrame(rows, columns=[self._plan.over, "network", "method", *columns])

    def _over_networks(self, table: pd.DataFrame, by: list[str], scores: list[str]) -> pd.DataFrame:
        """Average the scores over networks. A network's trials are not independent, so they are averaged first."""
        means = table.groupby([*self._by, *by, "network"], sort=False)[scores].mean().reset_index()
        return mean_with_interval(means, [*self._by, *by], scores).sort_values([*self._by, *by], ignore_index=True)

    def _charts(self) -> list[Chart]:
        summary, gains = self.summary(), self.gains()
        charts = [self._against_value(summary, s, SCORE_TITLES[s]) for s in _SCORES if s != "success_rate"]
        for method in self._plan.methods:
            if method != "ncmce" and (method == "optimised" or "optimised" not in self._plan.methods):
                charts += self._gain_charts(gains, method, "round", "by round")
        if self._plan.trials > 1:
            best = self.best_of()
            for score, name in (("loss_spread", "loss"), ("routing_spread", "GR")):
                charts.append(
                    self._against_value(best[best.trials == 1], score, f"Spread of {name} over trials (σ / mean)")
                )
            for method in self._plan.methods:
                charts += self._gain_charts(best, method, "trials", "from the best of n")
        return [chart for chart in charts if chart.series]

    def _against_value(self, table: pd.DataFrame, score: str, title: str) -> Chart:
        over = self._plan.over
        series = [
            Series(
                METHODS[method].title, "marked", rows[over], rows[score], METHOD_COLOURS[method], rows[f"{score}_ci"]
            )
            for method, rows in table.dropna(subset=score).groupby("method")
        ]
        grows = (
            over == "n" and score in ("log_loss", "free_loss", "seconds") and bool((table[score].dropna() > 0).all())
        )
        rough = ", estimated" if score != "seconds" and self.table.estimated.any() else ""
        return Chart(title + rough, SWEPT[over], "", series, log_x=over == "n", log_y=grows)

    def _gain_charts(self, table: pd.DataFrame, method: str, x: str, title: str) -> list[Chart]:
        over, charts = self._plan.over, []
        for score, (_, name) in _GAINS.items():
            series = [
                Series(
                    f"{SWEPT[over]} = {number_text(value, 4)}",
                    "marked",
                    rows[x],
                    100 * rows[score],
                    colour,
                    100 * rows[f"{score}_ci"],
                )
                for (value, rows), colour in zip(table[table.method == method].groupby(over), cycle(PALETTE))
            ]
            charts.append(Chart(f"{METHODS[method].title}: gain in {name} {title}", x, "%", series))
        return charts


def _sign(key: str) -> int:
    return BETTER["log_loss" if key == "losses" else "greedy_routing"]


def _gain(key: str, values: Any) -> np.ndarray:
    return _sign(key) * (np.asarray(values) - values[0]) / (values[0] or 1)


def run_sweep(
    plan: Plan, executor: Executor | None = None, journal: PathLike | None = None, earlier: Sweep | None = None
) -> Iterator[Sweep]:
    """The result so far, after each batch. The runs of `earlier` are kept where they are of this plan too."""
    book = None if journal is None else Journal(journal, identity(plan))
    work = Work(partial(run_network, plan), plan.tasks, max(plan.seconds(max(plan.values), m) for m in plan.methods))
    known = [*earlier._runs, *earlier._set_aside] if earlier and identity(earlier._plan) == identity(plan) else []
    wanted = set(map(tuple, work.tasks))
    set_aside = [run for run in known if tuple(run["task"]) not in wanted]
    for runs in resumed(work, executor, book, known):
        yield Sweep(plan, runs, set_aside)
