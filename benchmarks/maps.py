"""The time to a map and its atlas, beside igraph's Leiden and Infomap in the same run. It takes about five minutes."""

import time
from collections.abc import Callable
from dataclasses import replace
from statistics import median

import hypviz
from benchmarks.common import data_file, heading, measured, row
from benchmarks.peers import detectors
from hypviz.core.network import Network
from hypviz.model.generators import Recipe, grow

_MANY_NODES = 500_000  # Above this, each is run once.
_IMPORTS = "from hypviz.model.generators import Recipe, grow"


def seconds(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


def report(title: str, expression: str) -> None:
    """`expression` makes the network, both here and in the new process whose memory is measured."""
    network: Network = eval(expression, {"hypviz": hypviz, "Recipe": Recipe, "grow": grow})
    peers, seeds = detectors(network, iterations=2, trials=1), range(1 if len(network) > _MANY_NODES else 5)
    ours, leiden, losses = [], [], []
    for seed in seeds:  # They take turns, since a shared machine's speed drifts.
        leiden += [seconds(peers["Leiden"])] if peers else []
        started = time.perf_counter()
        (layout := hypviz.map_network(replace(network), seed)).atlas()  # A copy has worked nothing out yet.
        ours.append(time.perf_counter() - started)
        quick, full = (one.history.iloc[-1] for one in (layout, hypviz.embed(network, seed=seed, start="communities")))
        losses.append((quick.log_loss / full.log_loss, quick.greedy_routing, full.greedy_routing))
    _, peak = measured("hypviz.map_network(network).atlas()", f"{_IMPORTS}\nnetwork = {expression}")
    theirs = (median(leiden), median(ours) / median(leiden), seconds(peers["Infomap"])) if peers else ()
    loss, routing, full_routing = map(median, zip(*losses, strict=True))
    scores = f"{loss:.3f}", f"{routing:.2f} ({full_routing:.2f})"
    row(title, f"{len(network):,}", f"{peak:,.0f}", *scores, *(f"{one:.3g}" for one in (median(ours), *theirs)))


def main() -> None:
    hypviz.map_network(hypviz.generate(n=6100).network).atlas()  # Loads the kernels.
    hypviz.map_network(hypviz.example("netscience"))
    columns = "network", "nodes", "peak MB", "LL", "GR", "seconds", "Leiden", "times Leiden's", "Infomap"
    heading(
        "`map_network(...).atlas()`. LL is over that of eight rounds from communities, whose GR is in brackets",
        *columns,
    )
    report("the Internet", "hypviz.example('as-22july06')")
    if path := data_file("out.loc-brightkite_edges"):
        report("Brightkite", f"hypviz.read({str(path)!r})")
    report("PSO", "grow(Recipe(n=1_000_000, T=0.3)).network")


if __name__ == "__main__":
    main()
