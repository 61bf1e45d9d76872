"""`hypviz.compare`, `trials`, `sweep`, `fit_trajectories` and `describe`.

Each result has a tidy `table`, `plot()` for a Matplotlib figure, and `save(path)` for either.
"""

import warnings
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import fields
from typing import Any, TypeVar

from hypviz.api.embed import refuse_unknown_settings
from hypviz.api.files import load_layout
from hypviz.api.layout import Layout, as_layout
from hypviz.core.embedding import Embedding
from hypviz.core.settings import Settings
from hypviz.experiments.comparison import Compared, run_comparison, variants, with_layouts
from hypviz.experiments.description import Description
from hypviz.experiments.result import Result
from hypviz.experiments.sweep_plan import Plan
from hypviz.experiments.sweeps import Sweep, run_sweep
from hypviz.experiments.trajectories import Trajectories, run_fits
from hypviz.experiments.trials import TrialRuns, best_layout, run_trials
from hypviz.io.atomic import PathLike
from hypviz.io.objects import as_network
from hypviz.methods.registry import method_name
from hypviz.model.generators import MODELS, Recipe
from hypviz.runtime.errors import InputError, VersionWarning

Partial = TypeVar("Partial", bound=Result)

PAPER_METHODS = ("ncmce", "optimised", "hypermap", "mercator")
_RECIPE = [field.name for field in fields(Recipe)]


class Comparison(Compared):
    """Several layouts of one network, as `hypviz.compare` returns them.

    Attributes
    ----------
    table : DataFrame
        One row a variant, with its parameters, its scores and its time. `log_loss` is the E-PSO loss, and is empty for
        a method of another model.
    layouts : dict
        Each `Layout` by the table's `variant`, rotated and mirrored into alignment.
    notes : tuple of str
        What was noticed in reading the layouts that other programs made.
    """

    @property
    def layouts(self) -> dict[str, Layout]:
        """By the table's `variant`, rotated and mirrored into alignment."""
        return {entry.name: as_layout(entry.layout) for entry in self._entries}


class Trials(TrialRuns):
    """One method over many seeds, as `hypviz.trials` returns it.

    Attributes
    ----------
    table : DataFrame
        One row a trial: trial, seed, log_loss, greedy_routing, success_rate, seconds, estimated, method_version.
    rounds : DataFrame
        One row for each round of each trial.
    settings : Settings
        With the m, beta and T that were held.
    loss : str
        Which loss `log_loss` holds: "epso" or "free".
    notes : tuple of str
        Says so if a journal's runs are of an earlier version of the method.
    """

    def best(self, by: str = "log_loss") -> Layout:
        """The best trial's layout, made again from its seed.

        If that cannot give the recorded layout, as when a journal holds runs of an earlier version of the method, there
        is a warning, which the layout's notes repeat.

        Parameters
        ----------
        by : str, default "log_loss"
            "log_loss" for the lowest, or "greedy_routing" for the highest.

        Returns
        -------
        Layout
            The layout.

        Raises
        ------
        InputError
            If `by` is neither.

        Examples
        --------
        >>> import hypviz
        >>> trials = hypviz.trials(hypviz.example("karate"), 5)
        >>> bool(trials.best().history.log_loss.iloc[-1] == trials.table.log_loss.min())
        True
        """
        layout, difference = best_layout(self, by)
        if difference:
            warnings.warn(difference, VersionWarning, stacklevel=2)
        return as_layout(layout)


def compare(
    network: object,
    methods: Sequence[str] | None = None,
    *,
    over: str = "method",
    layouts: Mapping[str, Any] | None = None,
    progress: Callable[[Comparison], object] | None = None,
    **settings: Any,
) -> Comparison:
    """Embed one network in several ways.

    Parameters
    ----------
    network : object
        What `embed` takes, or a layout, such as a generated one. Its angles are then the truth, and the table gains a
        C-score.
    methods : sequence of str, optional
        By default, all of them.
    over : str, default "method"
        "method"; or, for one method, "m" (fitted, half the mean degree, the smallest degree) or "degree" (total, in,
        out), or "angles" (each `start`).
    layouts : dict, optional
        By title, layouts made elsewhere: each a layout, or a file or DataFrame of node, r and theta. With these,
        `methods` may be empty.
    progress : callable, optional
        Called with the result so far after each. Return true to stop there.
    **settings
        Those of `embed`.

    Returns
    -------
    Comparison
        The variants, with their `table` and `layouts`.

    Raises
    ------
    InputError
        If a method, a setting or a given layout cannot be used.

    Examples
    --------
    >>> import hypviz
    >>> hypviz.compare(hypviz.example("karate"), ["ncmce", "anneal"]).table.variant.tolist()
    ['ncmce', 'anneal']
    """
    truth = network if isinstance(network, Embedding) else None
    source = truth.source if truth else as_network(network)
    if not isinstance(layouts, Mapping | None):
        raise InputError(f"layouts must be a dictionary from titles to layouts, not {type(layouts).__name__}.")
    given = {
        str(name): one if isinstance(one, Embedding) else load_layout(one, source)
        for name, one in (layouts or {}).items()
    }
    chosen = (
        {} if given and methods is not None and not methods else variants(source, _settings(settings), over, methods)
    )
    results = run_comparison(source, with_layouts(source, chosen, given), truth)
    return _last((Comparison(result._entries) for result in results), progress)


def trials(
    network: object,
    count: int = 100,
    *,
    vary: str = "all",
    executor: Executor | None = None,
    journal: PathLike | None = None,
    progress: Callable[[Trials], object] | None = None,
    **settings: Any,
) -> Trials:
    """Repeat a method with the seeds `seed`, `seed + 1`, and so on. m, beta and T are fitted once, and then held.

    Parameters
    ----------
    network : object
        What `embed` takes.
    count : int, default 100
        How many trials.
    vary : str, default "all"
        "all" ties, those of ncMCE's spanning tree too, or only those in "degree", as in the paper.
    executor : Executor, optional
        Any `concurrent.futures.Executor`. By default, all the cores of this machine.
    journal : path, optional
        A file that keeps each finished run. The same call resumes from it, or extends it.
    progress : callable, optional
        Called with the result so far as runs finish. Return true to stop there.
    **settings
        Those of `embed`, such as `method`.

    Returns
    -------
    Trials
        The trials, with their `table`, `best()` and `forecast()`.

    Raises
    ------
    InputError
        If a setting is out of range, the journal is of other trials, or a worker dies.

    References
    ----------
    Kovács and Palla, Optimisation of the coalescent hyperbolic embedding of complex networks, Scientific Reports 11,
    8350 (2021).

    Examples
    --------
    >>> import hypviz
    >>> trials = hypviz.trials(hypviz.example("karate"), 5)
    >>> trials.table.seed.tolist()
    [0, 1, 2, 3, 4]
    """
    results = run_trials(as_network(network), _settings(settings), count, vary, _checked(executor), journal)
    return _last((Trials(r._network, r.settings, r._vary, r._runs) for r in results), progress)


def sweep(
    over: str,
    values: Sequence[float],
    methods: Sequence[str] = PAPER_METHODS,
    *,
    networks: int = 10,
    trials: int = 1,
    vary: str = "all",
    fit: bool = True,
    executor: Executor | None = None,
    journal: PathLike | None = None,
    progress: Callable[[Sweep], object] | None = None,
    **options: Any,
) -> Sweep:
    """Embed many generated networks for each value of one of the model's parameters.

    Parameters
    ----------
    over : str
        "n", "m", "beta" or "T".
    values : sequence of float
        Of that parameter.
    methods : sequence of str, optional
        By default the paper's four.
    networks : int, default 10
        How many for each value.
    trials : int, default 1
        How many times each method embeds each network.
    vary : str, default "all"
        As for `trials`.
    fit : bool, default True
        Whether m, beta and T are fitted, or else given at the values that grew the network.
    executor : Executor, optional
        As for `trials`.
    journal : path, optional
        As for `trials`.
    progress : callable, optional
        As for `trials`.
    **options
        Those of `generate`, such as `model`, `n` and `T`, and the others of `embed`, such as `q`.

    Returns
    -------
    Sweep
        The runs, with their `table`, `summary()`, `gains()` and `best_of()`.

    Raises
    ------
    InputError
        If a value or an option is out of range, the journal is of another sweep, or a worker dies.

    References
    ----------
    Kovács and Palla, Optimisation of the coalescent hyperbolic embedding of complex networks, Scientific Reports 11,
    8350 (2021).

    Examples
    --------
    >>> import hypviz
    >>> sweep = hypviz.sweep("n", [30], ["optimised"], networks=2, trials=2)
    >>> len(sweep.table)
    4
    """
    if "method" in options:
        raise InputError(f"A sweep has no setting 'method'; give methods=[{options['method']!r}].")
    recipe = Recipe(**{name: options.pop(name) for name in _RECIPE if name in options})
    plan = Plan(over, values, methods, recipe, _settings(options), networks, trials, vary, bool(fit))
    return _last(run_sweep(plan, _checked(executor), journal), progress)


def fit_trajectories(network: object, starts: int = 6, **settings: Any) -> Trajectories:
    """Fit m, beta and T from several starts, and keep every step, to see whether they all end alike.

    Parameters
    ----------
    network : object
        What `embed` takes.
    starts : int, default 6
        How many, up to 1,000.
    **settings
        Those of `embed`.

    Returns
    -------
    Trajectories
        The steps, as a `table` and a `plot()`.

    Raises
    ------
    InputError
        If a setting is out of range, or m, beta and T are all given.

    References
    ----------
    Kovács and Palla, Optimisation of the coalescent hyperbolic embedding of complex networks, Scientific Reports 11,
    8350 (2021).

    Examples
    --------
    >>> import hypviz
    >>> hypviz.fit_trajectories(hypviz.example("karate"), 3).table.start.nunique()
    3
    """
    return run_fits(as_network(network), _settings(settings), starts)


def describe(network: object) -> Description:
    """A network's size, degrees and clustering.

    Parameters
    ----------
    network : object
        What `embed` takes, or a layout. A generated one also gets its predicted degree exponent.

    Returns
    -------
    Description
        The statistics, as a `table` and a `plot()`.

    Raises
    ------
    InputError
        If it is not a network.

    Examples
    --------
    >>> import hypviz
    >>> hypviz.describe(hypviz.example("karate")).table.largest_degree.tolist()
    [17]
    """
    if isinstance(network, Embedding):
        return Description(network.source, network.params.beta if network.method in MODELS else None)
    return Description(as_network(network))


def _settings(given: dict[str, Any]) -> Settings:
    refuse_unknown_settings(given)
    chosen: dict[str, Any] = given | {"method": method_name(given.get("method", Settings.method))}
    return Settings(**chosen)


def _checked(executor: Executor | None) -> Executor | None:
    if executor is not None and not isinstance(executor, Executor):
        raise InputError(
            "executor must be a concurrent.futures.Executor; for Dask, give client.get_executor(pure=False)."
        )
    return executor


def _last(results: Iterator[Partial], progress: Callable[[Partial], object] | None) -> Partial:
    for result in results:
        if progress is not None and progress(result):
            break
    for note in result.notes:
        warnings.warn(note, VersionWarning, stacklevel=3)
    return result
