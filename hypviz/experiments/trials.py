"""Repeated trials: one method on one network, over many seeds."""

import hashlib
from collections.abc import Iterator, Sequence
from concurrent.futures import Executor
from dataclasses import asdict, replace
from functools import cached_property, partial

import numpy as np
import pandas as pd

from hypviz.core.embedding import Embedding
from hypviz.core.fractions import is_fractional
from hypviz.core.network import Network, arc_weights, arcs, build_network, root_of
from hypviz.core.settings import Settings, uses_weights
from hypviz.core.weighting import has_telling_weights, network_to_fit
from hypviz.experiments import summaries
from hypviz.experiments.journal import Journal, resumed
from hypviz.experiments.result import SCORE_TITLES, Result
from hypviz.experiments.runner import Run, Work
from hypviz.experiments.single_run import (
    run_record,
    timed_run,
    trial_settings,
    version_notes,
    version_of,
    with_fit_pinned,
)
from hypviz.experiments.summaries import BETTER, Forecast, best_so_far, expected_extreme
from hypviz.io.atomic import PathLike
from hypviz.methods.registry import METHODS
from hypviz.methods.run import embeddable_part
from hypviz.methods.weight_notes import can_use_weights, cannot_use_weights
from hypviz.plot.charts import Chart, Series
from hypviz.plot.colours import PALETTE
from hypviz.runtime.errors import InputError, one_of, whole_number
from hypviz.runtime.words import number_text

VARIED = ("all", "degree")
SCORES = ("log_loss", "greedy_routing")
_BINS = 5, 30  # The square root of the number of trials, within these.
_CURVE_POINTS = 80
_FORECAST_REACH = 4  # times the number of trials
_WITHOUT_DIRECTIONS = "The journal was begun with this network read as undirected, so these trials read it so too."


class TrialRuns(Result):
    """The trials that have finished so far. `Trials`, in the API, adds the best layout."""

    def __init__(self, network: Network, settings: Settings, vary: str, runs: Sequence[Run]) -> None:
        self._network, self.settings, self._vary, self._runs = network, settings, vary, runs
        self.loss = "epso" if "m" in METHODS[settings.method].options else "free"

    def __len__(self) -> int:
        return len(self._runs)

    @cached_property
    def table(self) -> pd.DataFrame:
        table = pd.DataFrame(self._runs).rename(columns={"task": "trial"})
        table = table.assign(
            seed=table.trial + self.settings.seed, log_loss=table.losses.str[-1], greedy_routing=table.routings.str[-1]
        )
        table["method_version"] = [version_of(run) for run in self._runs]
        return table[["trial", "seed", *SCORES, "success_rate", "seconds", "estimated", "method_version"]]

    @property
    def notes(self) -> tuple[str, ...]:
        method = self.settings.method
        notes = version_notes(method, self._runs)
        if self.settings.use_weights and not can_use_weights(method) and has_telling_weights(self._network):
            notes.append(cannot_use_weights([method]))
        return (*notes, *(note for note in self._network.notes if note == _WITHOUT_DIRECTIONS))

    @cached_property
    def rounds(self) -> pd.DataFrame:
        rows = [
            (run["task"], number, *scores)
            for run in self._runs
            for number, scores in enumerate(zip(run["losses"], run["routings"], strict=True))
        ]
        return pd.DataFrame(rows, columns=["trial", "round", *SCORES])

    def convergence(self) -> pd.DataFrame:
        """The mean scores by round.

        Returns
        -------
        DataFrame
            A row a round: `log_loss` and `greedy_routing`, each with a `_ci`, half the width of its 95 % confidence
            interval.

        Examples
        --------
        >>> import hypviz
        >>> trials = hypviz.trials(hypviz.example("karate"), 5)
        >>> bool(trials.convergence().log_loss.is_monotonic_decreasing)
        True
        """
        return summaries.mean_with_interval(self.rounds, ["round"], list(SCORES))

    def forecast(self, score: str = "log_loss", more: int | None = None) -> Forecast:
        """What more trials should buy, from the expected extreme of a normal distribution.

        Parameters
        ----------
        score : str, default "log_loss"
            "log_loss" or "greedy_routing".
        more : int, optional
            How many further trials. By default as many again.

        Returns
        -------
        Forecast
            `mu`, `sigma`, `r_squared`, `best` and `gain`.

        Raises
        ------
        InputError
            If there are fewer than three trials, or an argument is out of range.

        References
        ----------
        Kovács and Palla, Optimisation of the coalescent hyperbolic embedding of complex networks, Scientific Reports
        11, 8350 (2021).

        Examples
        --------
        >>> import hypviz
        >>> trials = hypviz.trials(hypviz.example("karate"), 5)
        >>> bool(trials.forecast(more=100).best == trials.table.log_loss.min())
        True
        """
        if len(self) < 3:
            raise InputError("A forecast needs at least three trials.")
        more = len(self) if more is None else whole_number("more", more, 0)
        return summaries.forecast(self.table[one_of("score", score, SCORES)].to_numpy(), BETTER[score], more)

    def _charts(self) -> list[Chart]:
        return [chart(score) for score in SCORES for chart in (self._histogram, self._best_curve, self._by_round)]

    def _histogram(self, score: str) -> Chart:
        values = self.table[score].to_numpy()
        counts, edges = np.histogram(values, int(np.clip(np.sqrt(len(values)), *_BINS)), _span(values))
        x, spread = np.linspace(edges[0], edges[-1], _CURVE_POINTS), max(values.std(), (edges[1] - edges[0]) / 4)
        normal = len(values) * (edges[1] - edges[0]) * np.exp(-(((x - values.mean()) / spread) ** 2) / 2)
        fitted = Series("", "dashed", x, normal / (spread * np.sqrt(2 * np.pi)), PALETTE[3])
        return Chart(
            "Distribution, and a normal fit",
            score_title(self, score),
            "trials",
            [Series("", "histogram", edges, counts), fitted],
        )

    def _best_curve(self, score: str) -> Chart:
        best = best_so_far(self.table[score].to_numpy(), BETTER[score])
        series = [Series("best so far", "steps", np.arange(1, len(best) + 1), best)]
        if len(self) >= 3:
            fit, n = self.forecast(score), np.geomspace(2, _FORECAST_REACH * len(self), _CURVE_POINTS)
            series.append(
                Series("forecast", "dashed", n, fit.mu + BETTER[score] * fit.sigma * expected_extreme(n), PALETTE[3])
            )
        return Chart("The best of n trials", "n", score_title(self, score), series, log_x=True)

    def _by_round(self, score: str) -> Chart:
        means = self.convergence()
        series = Series("", "marked", means["round"], means[score], error=means[f"{score}_ci"])
        return Chart("Mean by round, with 95 % interval", "round", score_title(self, score), [series])


def score_title(trials: TrialRuns, score: str) -> str:
    title = SCORE_TITLES["free_loss" if score == "log_loss" and trials.loss == "free" else score]
    return f"{title}, estimated" if trials.table.estimated.any() else title


def best_layout(trials: TrialRuns, by: str) -> tuple[Embedding, str]:
    """Make the best trial's layout again from its seed, since only scores are kept.

    Also returns what to say if that is not the best that was recorded. The layout's notes say it too.
    """
    ranked = trials.table.sort_values(one_of("by", by, SCORES), ascending=BETTER[by] < 0, kind="stable")
    remakeable = ranked[ranked.method_version.map(METHODS[trials.settings.method].scores_as_now)]
    best, chosen = ranked.iloc[0], (remakeable if len(remakeable) else ranked).iloc[0]
    layout, _ = timed_run(trials._network, trial_settings(trials.settings, int(chosen.trial), trials._vary))
    now = layout.history.iloc[-1]
    if not all(np.isclose(now[score], chosen[score], rtol=1e-9) for score in SCORES):
        maker = "another processor or release" if len(remakeable) else f"version {chosen.method_version} of the method"
        note = (
            f"Trial {chosen.trial} scored {_score(chosen[by])} with {maker}; this remake differs, and scores "
            f"{_score(now[by])}."
        )
    elif chosen.trial != best.trial:
        note = (
            f"The best trial, {best.trial}, scored {_score(best[by])} with version {best.method_version} of the method "
            f"and cannot be made again; this is trial {chosen.trial}, the best of this version."
        )
    else:
        return layout, ""
    return replace(layout, notes=(*layout.notes, note)), note


def _score(value: float) -> str:
    return number_text(value, 6)


def run_trials(
    network: Network,
    settings: Settings,
    count: int,
    vary: str,
    executor: Executor | None = None,
    journal: PathLike | None = None,
    earlier: TrialRuns | None = None,
) -> Iterator[TrialRuns]:
    """The result so far, after each batch. All the runs of `earlier` are kept if they are of the same plan."""
    count, vary = whole_number("count", count, 1, 10_000_000), one_of("vary", vary, VARIED)
    book = None
    if journal is not None:
        book, network = _opened_journal(journal, network, settings, vary)
    settings = with_fit_pinned(network, settings)
    bare = build_network(range(len(network)), arcs(network), directed=network.directed)  # Less to send to workers.
    if uses_weights(settings):
        bare = replace(bare, _arc_weights=arc_weights(network))
    if settings.root is not None or root_of(network) is not None:
        bare = replace(bare, nodes=network.nodes, labels=network.labels, _root=root_of(network))
    seconds = METHODS[settings.method].seconds(embeddable_part(network), settings)
    same = earlier and (earlier._network, earlier.settings, earlier._vary) == (network, settings, vary)
    known = earlier._runs if earlier and same else ()
    tasks = sorted({*range(count), *(run["task"] for run in known)})
    for runs in resumed(Work(partial(_run_trial, bare, settings, vary), tasks, seconds), executor, book, known):
        yield TrialRuns(network, settings, vary, runs)


def _run_trial(network: Network, settings: Settings, vary: str, trial: int) -> Run:
    return {"task": trial} | run_record(*timed_run(network, trial_settings(settings, trial, vary)))


def _opened_journal(path: PathLike, network: Network, settings: Settings, vary: str) -> tuple[Journal, Network]:
    """Open a journal of trials, and return it with the network as its runs read it.

    Earlier releases took some files for undirected that are now read as directed, and their journals must resume.
    """
    fingerprint = _fingerprint(network_to_fit(network, settings))
    plan = {"experiment": "trials", "vary": vary, **asdict(settings), "network": fingerprint}
    former = {_fingerprint(reading): reading for reading in _undirected_readings(network, settings)}
    journal = Journal(path, plan, former)
    return journal, former[journal.former_network] if journal.former_network else network


def _undirected_readings(network: Network, settings: Settings) -> Iterator[Network]:
    """Yield a directed network as earlier releases may have read it: from a table, or from a triangular matrix."""
    if not network.directed or settings.degree != "total" or uses_weights(settings):
        return
    plain = replace(network, _arcs=network.edges, _arc_weights=None, directed=False)
    has_mutual_pairs = len(network.edges) < len(arcs(network))  # Without them, directions change no layout.
    yield replace(plain, notes=(*network.notes, _WITHOUT_DIRECTIONS)) if has_mutual_pairs else plain
    first, second = arcs(network).T
    if (first < second).all() or (first > second).all():
        yield replace(plain, _arcs=np.unique(np.sort(network.edges, axis=1), axis=0))


def _fingerprint(network: Network) -> str:
    """Return a checksum of all that a layout depends on in the network. Weights count only as fractions of a link."""
    links = arcs(network).astype("<i4").tobytes() + bytes([network.directed])
    fractions = np.asarray(arc_weights(network), "<f8").tobytes() if is_fractional(network) else b""
    return hashlib.sha256(links + fractions).hexdigest()


def _span(values: np.ndarray) -> tuple[float, float]:
    """Return a range of the values that is wide enough for bins, even if they are all alike."""
    room = 1e-6 * (abs(values.mean()) or 1)
    return values.min() - room, values.max() + room
