"""What `use_weights` gains in finding known groups, and what it costs. The peers need igraph."""

import time
from dataclasses import replace

import numpy as np
import pandas as pd

import hypviz
from benchmarks.common import heading, row
from benchmarks.peers import peers_groups
from benchmarks.weighted_networks import OTHERS, PLANTED, REAL, factor_model, migration
from hypviz.core.network import Network
from hypviz.groups.agreement import adjusted_mutual_information

SEEDS, PLANTED_SEEDS, MANY_SEEDS = range(3), range(10), range(20)


def arcs_found(network: Network, seed: int = 0, use_weights: bool = True, method: str = "optimised") -> np.ndarray:
    layout = hypviz.embed(network, method, seed=seed, start="communities", use_weights=use_weights, components="all")
    return np.asarray(layout.atlas().membership())


def agreements(network: Network, seed: int) -> list[float]:
    known = pd.factorize(network.attributes.known)[0]
    ours = arcs_found(network, seed, False), arcs_found(network, seed), arcs_found(network, seed, method="anneal")
    return [adjusted_mutual_information(known, np.asarray(found)) for found in (*ours, *peers_groups(network, seed))]


def mean_row(name: str, runs: list[list[float]]) -> list[float]:
    means = np.mean(runs, axis=0).tolist()
    row(name, *(f"{mean:.2f}" for mean in means))
    return means


def real_rows(networks: dict) -> list[list[float]]:
    made = ((name, make()) for name, make in networks.items())
    return [mean_row(name, [agreements(network, seed) for seed in SEEDS]) for name, network in made if network]


def known_groups() -> None:
    heading("AMI with known groups", "network", "without weights", "with", "`anneal`, with", "Leiden", "Infomap")
    if means := real_rows(REAL):
        mean_row(f"**mean of these {len(means)}**", means)
    real_rows(OTHERS)
    for name, make in PLANTED.items():
        mean_row(name, [agreements(make(seed), seed) for seed in PLANTED_SEEDS])


def weighted_modularity(network: Network, groups: np.ndarray) -> float:
    """Return Newman's modularity of the weights as they were given."""
    codes, total = pd.factorize(np.asarray(groups))[0], network.weights.sum()
    inside = network.weights[np.equal(*codes[network.edges].T)].sum()
    return float(inside / total - np.sum((np.bincount(codes, network.strength) / (2 * total)) ** 2))


def migration_modularity() -> None:
    if network := migration():
        heading("The weighted modularity of migration's groups", "groups", "least", "mean")
        found = {"without weights": [arcs_found(network, seed, False) for seed in MANY_SEEDS]}
        found["with"] = [arcs_found(network, seed) for seed in MANY_SEEDS]
        found["Leiden"] = [groups for seed in SEEDS for groups in peers_groups(network, seed)[:1]]
        for name, partitions in found.items():
            if values := [weighted_modularity(network, groups) for groups in partitions]:
                row(name, f"{min(values):.2f}", f"{np.mean(values):.2f}")


def cpu_seconds(network: Network, repeats: int, **settings: object) -> float:
    """Time a layout with its atlas. Each repeat has a copy of the network, so that its fractions are found anew."""
    times = []
    for _ in range(repeats):
        started = time.process_time()
        arcs_found(replace(network), **settings)
        times.append(time.process_time() - started)
    return min(times)


def cost() -> None:
    methods = "optimised", "ncmce", "anneal"
    heading("CPU seconds without weights → with", "network", *(f"`{method}`" for method in methods))
    networks = {name: hypviz.example(name) for name in ("lesmis", "celegansneural", "netscience")}
    grown = hypviz.generate(n=20_000, m=4).network
    weights = np.random.default_rng(0).lognormal(size=len(grown.edges))
    networks["PSO, 20,000 nodes"] = replace(grown, _arc_weights=weights)
    for name, network in networks.items():
        pairs = (
            [cpu_seconds(network, 5, method=method, use_weights=use) for use in (False, True)] for method in methods
        )
        row(name, *(f"{without:.2g} → {using:.2g} ({using / without:.2f}×)" for without, using in pairs))
    matrix = factor_model(3000, groups=10, loading=0.4)
    row("a full matrix of 3,000 nodes, with", *(f"{cpu_seconds(matrix, 1, method=method):.1f}" for method in methods))


if __name__ == "__main__":
    known_groups()
    migration_modularity()
    cost()
