"""One timed run, as every experiment makes it."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from functools import cache

from hypviz.core.embedding import Embedding, rounds
from hypviz.core.network import Network, build_network
from hypviz.core.settings import Settings, uses_weights
from hypviz.core.weighting import network_to_fit
from hypviz.experiments.runner import Run
from hypviz.methods.lanczos import NOT_CONVERGED
from hypviz.methods.registry import METHODS
from hypviz.methods.run import embeddable_part, snapshots
from hypviz.model.generators import Recipe, grow
from hypviz.runtime.notes import note
from hypviz.runtime.threads import working_clock


def timed_run(network: Network, settings: Settings) -> tuple[Embedding, float]:
    """The last round, and the seconds that all rounds took with their scores."""
    _load_kernels(settings.method, settings.start, uses_weights(settings))
    started = working_clock()
    for last in snapshots(network, settings):  # noqa: B007
        pass
    return last, working_clock() - started


@cache
def _load_kernels(method: str, start: str, use_weights: bool) -> None:
    """Run a method on a small network, so that the first timed run does not compile or load its kernels."""
    small = grow(Recipe(n=30)).network
    small = build_network(small.nodes, small.edges, weights=range(1, len(small.edges) + 1))
    for _ in snapshots(small, Settings(method, effort=0.01, start=start, use_weights=use_weights)):
        pass


def run_record(embedding: Embedding, seconds: float) -> Run:
    """Return what trials and sweeps keep of a run. They drop its notes, so a failure to converge becomes a warning."""
    if NOT_CONVERGED in embedding.notes:
        note(NOT_CONVERGED)
    history = rounds(embedding)
    return {
        "losses": [row.log_loss for row in history],
        "routings": [row.greedy_routing for row in history],
        "success_rate": history[-1].success_rate,
        "estimated": history[-1].estimated,
        "seconds": seconds,
        "method_version": METHODS[embedding.method].version,
    }


def version_of(run: Run) -> int:
    """Return the version of the method that made a run. The first release recorded none, and had only version 1."""
    return int(run.get("method_version", 1))


def version_notes(method: str, runs: Sequence[Run]) -> list[str]:
    """What to say if any of these runs were made by another version of the method."""
    current, counts = METHODS[method], Counter(map(version_of, runs))
    return [
        f"{count:,} of the {len(runs):,} runs of {current.title} are of its version {version}, and this is version "
        f"{current.version}, which gives other layouts; use a new journal for scores of this version alone."
        for version, count in sorted(counts.items())
        if not current.scores_as_now(version)
    ]


def is_run_record(record: object) -> bool:
    """Whether something read from a file has what `run_record` gives."""
    match record:
        case {
            "losses": [*losses],
            "routings": [*routings],
            "success_rate": int() | float(),
            "estimated": bool(),
            "seconds": int() | float(),
            **rest,
        }:
            has_scores = len(losses) == len(routings) > 0 and all(isinstance(x, int | float) for x in losses + routings)
            return has_scores and isinstance(rest.get("method_version", 1), int)
    return False


def with_fit_pinned(network: Network, settings: Settings) -> Settings:
    """Pin m, beta and T at their fit, so that the losses of repeated runs compare."""
    method = METHODS[settings.method]
    if "m" not in method.options:
        return settings
    params = next(method.steps(network_to_fit(embeddable_part(network), settings), settings)).params
    return replace(settings, m=params.m, beta=params.beta, T=params.T)


def trial_settings(base: Settings, trial: int, vary: str) -> Settings:
    return replace(base, seed=base.seed + trial, tree_seed=base.seed if vary == "degree" else None)
