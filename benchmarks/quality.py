"""`anneal`, `routing` and `tree` against the published embedders, and every method on what none of them optimises."""

import time
from concurrent.futures import ThreadPoolExecutor
from functools import cache, partial

import numpy as np
import pandas as pd

import hypviz
from benchmarks import prediction
from benchmarks.common import heading, real_network, row, true_angles
from benchmarks.published import PEERS, PEERS_C_SCORES
from hypviz.core.network import adjacency_matrix
from hypviz.methods.registry import METHODS
from hypviz.scores.agreement import c_score
from hypviz.scores.separation import angular_separation

PREDICTED_UP_TO = 3000  # nodes, since every unlinked pair is ranked
SPLITS = 3
_LIKELIHOOD_METHODS = ("optimised", "hypermap", "mercator", "anneal")
_CONTENDERS = {
    "`anneal`": {"method": "anneal"},
    "`routing`, balance 0.5": {"method": "routing", "balance": 0.5},
    "`routing`": {"method": "routing"},
    "`tree`": {"method": "tree"},
}
_BALANCES = (0.1, 0.25, 0.75, 0.9, 1)
network_of = cache(real_network)


def seeds_for(network) -> range:
    return range(5 if len(network) < 300 else 3 if len(network) < 1500 else 1)


def one_run(network, seed: int, settings: dict) -> tuple[float, float, float]:
    started = time.perf_counter()
    last = hypviz.embed(network, seed=seed, **settings).history.iloc[-1]
    return last.log_loss, last.greedy_routing, time.perf_counter() - started


def best_peer(name: str) -> tuple[float, float, float]:
    """The lowest free loss, the highest GR and the least CPU time, each of whichever peer has it."""
    routings, losses, times = zip(*filter(None, PEERS[name][1:4]), strict=True)
    return min(filter(None, losses), default=np.nan), max(routings), min(times)


def cell(loss: float, routing: float, seconds: float, peers_loss: float) -> str:
    shown = f"{loss:,.0f}" if np.isnan(peers_loss) else f"{loss / peers_loss:.2f}×"
    return f"{shown} · {routing:.3f} · {seconds:.{0 if seconds >= 10 else 1}f}"


def against_peers(networks: dict) -> None:
    heading("Free loss · GR · seconds", "network", "nodes", "best peer", *_CONTENDERS)
    ratios = []
    for name, network in networks.items():
        loss, routing, cpu = best_peer(name)
        runs = [[one_run(network, seed, how) for seed in seeds_for(network)] for how in _CONTENDERS.values()]
        ours = np.median(runs, axis=1)
        peer = f"{loss:,.0f} · {routing:.3f} · {cpu:g}".replace("nan", "–")
        row(name, f"{len(network):,}", peer, *(cell(*scores, loss) for scores in ours))
        if name != "Auger" and all(PEERS[name][1:4]):
            ratios.append([(1, routing), *((own / loss, own_routing) for own, own_routing, _ in ours)])
    row(f"**mean of {len(ratios)}**", "", *(f"{loss:.2f}× · {gr:.3f}" for loss, gr in np.mean(ratios, axis=0)))


def frontier(networks: dict) -> None:
    heading("`routing` by balance: free loss · GR · seconds", "network", *map(str, _BALANCES))
    for name in filter(networks.__contains__, ("Football", "Cora", "PGP")):
        runs = (one_run(networks[name], 0, {"method": "routing", "balance": balance}) for balance in _BALANCES)
        row(name, *(cell(*run, best_peer(name)[0]) for run in runs))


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
        methods = [f"`{name}`" for name in METHODS] + (["common neighbours"] if k < 2 else [])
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
    hypviz.embed(hypviz.generate(n=6100).network, "routing", effort=0.01, balance=0.5)  # Compiles.
    against_peers(networks)
    frontier(networks)
    if "pso1000" in networks:
        true_order(networks["pso1000"])
    on_unseen([name for name, network in networks.items() if len(network) <= PREDICTED_UP_TO and name != "Auger"])
    without_strays([name for name in networks if PEERS[name].groups])


if __name__ == "__main__":
    main()
