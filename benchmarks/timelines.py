"""How well `timeline` follows known groups, and what it costs. With `large`, the cost of 20 periods of 20,000 nodes."""

import resource
import sys
import time
from collections.abc import Callable
from typing import TypeVar

import numpy as np

import hypviz
from benchmarks import timeline_series as series
from benchmarks.common import heading, row
from benchmarks.timeline_series import Periods, found_groups, known_groups, mean_agreement, mean_turn, moved
from hypviz.core.network import build_network

Result = TypeVar("Result")
SEEDS = range(5)
REWIRED = 0.1  # The share of a generated period's links that differ from those of the network behind them all.


def timed(work: Callable[..., Result], *arguments: object) -> tuple[Result, float]:
    """Return the result of a call, and its CPU seconds."""
    started = time.process_time()
    return work(*arguments), time.process_time() - started


def annealed_alone(periods: Periods) -> list[hypviz.Layout]:
    return [hypviz.embed(network, "anneal", use_weights=True, components="all") for network in periods.values()]


def total_loss(layouts: list[hypviz.Layout]) -> float:
    return sum(layout.history.log_loss.iloc[-1] for layout in layouts)


def found_and_right(found: set, true: set) -> list[float]:
    """Return the number of moves found, their precision and their recall."""
    return [len(found), len(found & true) / len(found), len(found & true) / len(true)] if true else [len(found), 0, 0]


def figures(periods: Periods, stability: float, seed: int, alone: tuple[list[hypviz.Layout], float]) -> list[float]:
    timeline, seconds = timed(hypviz.timeline, periods, stability, seed)
    found, known, moves = found_groups(timeline), known_groups(periods), timeline.moves()
    counts = (moved(found), set(zip(moves.period, moves.node, strict=True)))
    scores = [score for own in counts for score in found_and_right(own, moved(known))]
    loss = total_loss(list(timeline.layouts.values())) / total_loss(alone[0])
    return [mean_agreement(found, known), *scores, mean_turn(timeline), loss, seconds / alone[1]]


def known_moves() -> None:
    moves = "moves", "precision", "recall"
    heading("Mean (least to most) over seeds", "series", "AMI", *moves, "lasting", *moves[1:], "turn", "loss", "time")
    for make in (series.football, series.school, series.migration, series.matches):
        if periods := make():
            alone = timed(annealed_alone, periods)
            runs = np.array([figures(periods, 0.5, seed, alone) for seed in SEEDS])
            row(make.__name__, *(f"{own.mean():.3g} ({own.min():.3g} to {own.max():.3g})" for own in runs.T))


def large(count: int = 20, nodes: int = 20_000) -> None:
    random, links, periods = np.random.default_rng(0), hypviz.generate("pso", n=nodes, m=4).network.edges, {}
    for period in range(count):
        own, rewired = links.copy(), random.random(len(links)) < REWIRED
        own[rewired, 1] = random.permutation(own[rewired, 1])
        periods[period] = build_network(range(nodes), own)
    started = time.perf_counter()
    timeline, seconds = timed(hypviz.timeline, periods)
    passed, peak = time.perf_counter() - started, resource.getrusage(resource.RUSAGE_SELF).ru_maxrss / 1024
    alone, alone_seconds = timed(annealed_alone, {0: periods[0]})
    heading(f"{count} periods of {nodes:,} nodes", "CPU s", "elapsed s", "peak MB", "time", "loss", "turn", "moves")
    ratios = seconds / (count * alone_seconds), total_loss([timeline.layouts[0]]) / total_loss(alone)
    row(*(f"{value:.2f}" for value in (seconds, passed, peak, *ratios, mean_turn(timeline))), len(timeline.moves()))


if __name__ == "__main__":
    hypviz.timeline(dict.fromkeys("ab", hypviz.example("karate")))  # This compiles the kernels, or loads them.
    large() if "large" in sys.argv else known_moves()
