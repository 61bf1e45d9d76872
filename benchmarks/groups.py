"""The community start against the paper's, and the atlas against known groups."""

import time
from functools import partial

import numpy as np
import pandas as pd

import hypviz
from benchmarks.common import heading, real_network, row
from benchmarks.peers import peers_groups
from benchmarks.published import PEERS
from hypviz.core.network import build_network
from hypviz.groups.agreement import adjusted_mutual_information

SEEDS, STARTS = range(3), ("ncmce", "communities")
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


def agreement(network, attribute: str, seed: int) -> list[float]:
    """Return how many groups the map has, and the AMI of its groups, of `anneal`'s, and of the peers'."""
    known = pd.factorize(network.attributes[attribute])[0]
    layouts = hypviz.map_network(network, seed), hypviz.embed(network, "anneal", seed=seed)
    found = [np.asarray(layout.atlas().membership()) for layout in layouts] + peers_groups(network, seed)
    return [len(set(found[0])), *(adjusted_mutual_information(known, groups) for groups in found)]


def known_groups() -> None:
    heading("AMI with known groups", "network", "known", "found", "`map_network`", "`anneal`", "Leiden", "Infomap")
    labelled = {name: (real_network(name), peer.groups) for name, peer in PEERS.items() if peer.groups}
    rows = []
    for name, (network, attribute) in ({"karate": (hypviz.example("karate"), "club")} | labelled).items():
        if network:
            found, *scores = np.median([agreement(network, attribute, seed) for seed in SEEDS], axis=0)
            rows.append(scores)
            row(name, network.attributes[attribute].nunique(), int(found), *(f"{score:.3f}" for score in scores))
    row("**mean**", "", "", *(f"{score:.3f}" for score in np.mean(rows, axis=0)))


def planted(mean_degree: int, at_random: float, size: int = 20_000, groups: int = 15):
    """Make equal groups with heavy-tailed degrees, in which this share of the links go to any node."""
    random, group = np.random.default_rng(0), np.arange(size) % groups
    activity, links = 1 + random.pareto(2, size), size * mean_degree // 2
    first, second = random.choice(size, links, p=activity / activity.sum()), random.integers(size - groups, size=links)
    second = np.where(random.random(links) < at_random, second, second - group[second] + group[first])
    return build_network(range(size), np.c_[first, second], attributes=pd.DataFrame({"community": group}))


def large_known_groups() -> None:
    """No real network with known groups here is large enough for the quick start, so these are generated."""
    heading("AMI on 20,000 nodes", "network", "`map_network`", "from communities", "Leiden", "Infomap")
    networks = {
        "nPSO, 12 groups": hypviz.generate("npso", n=20_000, m=4, communities=12).network,
        "planted, degree 10, 30 % at random": planted(10, 0.3),
        "planted, degree 16, 50 % at random": planted(16, 0.5),
    }
    for name, network in networks.items():
        known = pd.factorize(network.attributes.community)[0]
        ours = (hypviz.map_network(network, **how).atlas().membership() for how in ({}, {"start": "communities"}))
        found = [*map(np.asarray, ours), *peers_groups(network, 0)]
        row(name, *(f"{adjusted_mutual_information(known, groups):.2f}" for groups in found))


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
    large_known_groups()
    speed()
