"""`anneal` and `routing` against the published embedders, and every method on what none of them optimises."""

import time
from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial

import numpy as np
import pandas as pd

import hypviz
from benchmarks import prediction
from benchmarks.common import heading, real_network, row, true_angles
from benchmarks.published import PEERS, PEERS_C_SCORES
from hypviz.methods.table import METHODS
from hypviz.network import adjacency_matrix
from hypviz.scores.agreement import c_score
from hypviz.scores.separation import angular_separation

PREDICTED_UP_TO = 3000  # nodes, since every unlinked pair is ranked
SPLITS = 3
_LIKELIHOOD_METHODS = ("optimised", "hypermap", "mercator", "anneal")
network_of = cache(real_network)


def seeds_for(network) -> range:
    return range(5 if len(network) < 300 else 3 if len(network) < 1500 else 1)


def one_run(network, seed: int) -> tuple[float, ...]:
    """`routing` begins with all of `anneal`, so one run gives both."""
    started = (time.perf_counter(), time.process_time())
    annealed = []

    def note(layout) -> None:
        last = layout.history.iloc[-1]
        if last.phase == "annealing":
            annealed[:] = (
                last.log_loss,
                last.greedy_routing,
                time.perf_counter() - started[0],
                time.process_time() - started[1],
            )

    last = hypviz.embed(network, "routing", seed=seed, progress=note).history.iloc[-1]
    return (*annealed, last.greedy_routing, time.perf_counter() - started[0])


def against_peers(networks: dict) -> None:
    anneal = "`anneal`: free loss", "÷ peer's", "GR", "seconds (CPU)"
    heading(
        "Against the peers",
        "network",
        "nodes",
        "best peer: free loss, GR, CPU s",
        *anneal,
        "`routing`: GR",
        "gap closed",
        "seconds",
    )
    ratios, closed = [], []
    for name, network in networks.items():
        loss, first_routing, wall, cpu, routing, total = np.median(
            [one_run(network, s) for s in seeds_for(network)], axis=0
        )
        routings, losses, times = zip(*filter(None, PEERS[name][1:4]), strict=True)
        best_loss, best = min(filter(None, losses), default=np.nan), max(routings)
        ratio, share = loss / best_loss, (routing - best) / (1 - best) if best < 1 else np.nan
        if name != "Auger":
            ratios.append(ratio)
            closed += [share] * (len(network) < 5000)
        rough = "≈ " * (len(network) > 3000), "≈ " * (len(network) > 2000)
        cells = [f"{best_loss:,.0f}, {best:.3f}, {min(times):g}", f"{rough[0]}{loss:,.0f}", f"{ratio:.2f}"]
        cells += [
            f"{rough[1]}{first_routing:.3f}",
            f"{wall:.1f} ({cpu:.1f})",
            f"{rough[1]}{routing:.3f}",
            f"{share:.2f}",
            f"{total:.0f}",
        ]
        row(name, f"{len(network):,}", *(cell.replace("nan", "–") for cell in cells))
    print(
        f"\nAuger aside, the mean ratio is {np.nanmean(ratios):.2f}.",
        f"Below 5,000 nodes the mean gap closed is {np.mean(closed):.2f}.",
    )


def unseen_scores(name: str, seed: int) -> list[list[float]]:
    """For each method and then the baseline: AUC, precision and ASI, with a tenth of the links hidden."""
    network, groups, scores = network_of(name), PEERS[name].groups, []
    split = prediction.split(network, seed)
    for method in METHODS:
        layout = hypviz.embed(split.seen, method, seed=seed)
        separation = angular_separation(layout.theta, pd.factorize(network.attributes[groups])[0]) if groups else np.nan
        scores.append([*split.judge(prediction.nearness(layout.r, layout.theta)), separation])
    return [*scores, [*split.judge(prediction.common_neighbours(split.seen)), np.nan]]


def on_unseen(names: list[str]) -> None:
    with ThreadPoolExecutor(2) as pool:
        runs = [pool.map(partial(unseen_scores, name), range(SPLITS)) for name in names]
        results = np.array([np.mean(list(run), axis=0) for run in runs])
    for k, title in enumerate(
        ("Finding hidden links: AUC", "Finding hidden links: precision", "ASI of the known groups")
    ):
        methods = [f"`{name}`" for name in METHODS] + ["common neighbours"] * (k < 2)
        table, known = results[:, : len(methods), k], ~np.isnan(results[:, 0, k])
        heading(title, "network", *methods)
        for name, values in (
            *zip(np.array(names)[known], table[known], strict=True),
            ("**mean**", table[known].mean(axis=0)),
        ):
            row(name, *(f"**{value:.3f}**" if value == values.max() else f"{value:.3f}" for value in values))


def without_strays(names: list[str]) -> None:
    """A stray has at least as many links into another group as into its own."""
    heading(
        "ASI without the strays, on whole networks", "network", "strays", *(f"`{name}`" for name in _LIKELIHOOD_METHODS)
    )
    for name in names:
        network = network_of(name)
        groups = pd.factorize(network.attributes[PEERS[name].groups])[0]
        member = np.eye(groups.max() + 1)[groups]
        links = adjacency_matrix(network) @ member
        stray = (links * member).max(axis=1) <= (links * (1 - member)).max(axis=1)
        scores = [
            angular_separation(hypviz.embed(network, m).theta, np.where(stray, -1, groups)) for m in _LIKELIHOOD_METHODS
        ]
        row(name, stray.sum(), *(f"{score:.3f}" for score in scores))


def true_order(network) -> None:
    truth = true_angles("pso1000", network)
    scores = {m: np.median([c_score(hypviz.embed(network, m, seed=s).theta, truth) for s in range(3)]) for m in METHODS}
    heading(
        "C-score on pso1000", *(f"`{name}`" for name in scores), *(f"the original {name}" for name in PEERS_C_SCORES)
    )
    row(*(f"{value:.3f}" for value in (*scores.values(), *PEERS_C_SCORES.values())))


def main() -> None:
    networks = {name: network for name in PEERS if (network := network_of(name))}
    hypviz.embed(hypviz.generate(n=6100).network, "routing", effort=0.01)  # Compiles.
    against_peers(networks)
    if "pso1000" in networks:
        true_order(networks["pso1000"])
    on_unseen([name for name, network in networks.items() if len(network) <= PREDICTED_UP_TO and name != "Auger"])
    without_strays([name for name in networks if PEERS[name].groups])


if __name__ == "__main__":
    main()
