"""The community start against the paper's, and the atlas against known groups."""

import time
from functools import partial

import numpy as np
import pandas as pd

import hypviz
from benchmarks.common import heading, real_network, row
from benchmarks.published import PEERS
from hypviz.core.settings import STARTS
from hypviz.groups.agreement import adjusted_mutual_information

SEEDS = range(3)
STARTED = ("Football", "political books", "asoiaf", "political blogs", "Cora", "PGP", "as-22july06")


def timed(work):
    started = time.perf_counter()
    return work(), time.perf_counter() - started


def starts() -> None:
    heading("`optimised`, from ncMCE → from communities", "network", "LL", "ratio", "GR", "seconds")
    hypviz.embed(hypviz.generate(n=4000).network, start="communities")  # Loads the kernels.
    for name in STARTED:
        if network := real_network(name):
            medians = []
            for start in STARTS:
                runs = [timed(partial(hypviz.embed, network, seed=seed, start=start)) for seed in SEEDS]
                scores = [(*run.history[["log_loss", "greedy_routing"]].iloc[-1], seconds) for run, seconds in runs]
                medians.append(np.median(scores, axis=0))
            loss, routing, seconds = zip(*medians, strict=True)
            ratio = f"{loss[1] / loss[0]:.2f}"
            row(name, arrow(loss, ",.0f"), ratio, arrow(routing, ".3f"), arrow(seconds, ".2g"))


def arrow(pair, format: str) -> str:
    return " → ".join(f"{value:{format}}" for value in pair)


def agreement(network, attribute: str, seed: int) -> tuple[float, ...]:
    """The default level's groups, its AMI, the best level's, and Louvain's."""
    layout = hypviz.embed(network, "anneal", seed=seed)
    atlas, known = layout.atlas(), pd.factorize(layout.network.attributes[attribute])[0]
    levels = [adjusted_mutual_information(known, atlas.membership(level)) for level in range(atlas.levels)]
    louvain = adjusted_mutual_information(known, layout.communities().to_numpy())
    return len(atlas.groups()), levels[atlas.default_level], max(levels), louvain


def known_groups() -> None:
    heading("AMI with known groups", "network", "known", "found", "default level", "best level", "Louvain")
    labelled = {name: (real_network(name), peer.groups) for name, peer in PEERS.items() if peer.groups}
    rows = []
    for name, (network, attribute) in ({"karate": (hypviz.example("karate"), "club")} | labelled).items():
        if network:
            found, *scores = np.median([agreement(network, attribute, seed) for seed in SEEDS], axis=0)
            rows.append(scores)
            row(name, network.attributes[attribute].nunique(), int(found), *(f"{score:.3f}" for score in scores))
    row("**mean**", "", "", *(f"{score:.3f}" for score in np.mean(rows, axis=0)))


def speed() -> None:
    heading("Seconds", "nodes", "`atlas()`", "the map as a figure, after it")
    hypviz.generate(n=300).plot(style="map").table  # noqa: B018
    for n in (1500, 25_000, 100_000):
        layout = hypviz.generate(n=n)
        seconds = timed(layout.atlas)[1], timed(partial(getattr, layout.plot(style="map"), "figure"))[1]
        row(f"{n:,}", *(f"{one:.2f}" for one in seconds))


if __name__ == "__main__":
    starts()
    known_groups()
    speed()
