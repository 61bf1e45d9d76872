"""The real-network table and the synthetic comparison of Kovács and Palla (2021), beside the paper's figures."""

from dataclasses import astuple

import numpy as np

import hypviz
from benchmarks.common import data_file, heading, row
from benchmarks.published import PAPER

SEEDS = 20
NETWORKS = 100


def beside(ours: float, theirs: float | None, digits: int) -> str:
    return "–" if theirs is None else f"{ours:,.{digits}f} ({theirs:,})"


def real_networks() -> None:
    networks = {}
    for name, published in PAPER.items():
        if published.example:
            networks[name] = hypviz.example(published.example)
        elif path := data_file(published.file):
            networks[name] = hypviz.read(path, directed=published.directed)
    heading(f"The fit: medians of {SEEDS} seeds, and the paper's in brackets", "network", "m", "β", "T")
    for name, network in networks.items():
        fits = np.median([astuple(hypviz.embed(network, "ncmce", seed=s).params)[:3] for s in range(SEEDS)], axis=0)
        row(name, *(beside(ours, theirs, 3) for ours, theirs in zip(fits, PAPER[name].params, strict=True)))
    heading("At the paper's parameters, with 17 swapping and 3 settling rounds", "network", "method", "LL", "GR")
    for name, network in networks.items():
        pins = dict(zip(("m", "beta", "T"), PAPER[name].params, strict=True))
        for method, (loss, routing) in PAPER[name].scores.items():
            table = hypviz.trials(network, SEEDS, method=method, swap_rounds=17, **pins).table
            row(
                name,
                f"`{method}`",
                beside(table.log_loss.median(), loss, 1),
                beside(table.greedy_routing.median(), routing, 3),
            )


def synthetic() -> None:
    means = hypviz.sweep("n", [100, 500, 1000], networks=NETWORKS).summary()
    heading(
        f"PSO networks: means of {NETWORKS}, with 95 % intervals", "N", "method", "LL", "GR", "`optimised` differs by"
    )
    for size, rows in means.set_index("method").groupby("n"):
        ours = rows.loc["optimised"]
        for method, one in rows.iterrows():
            has_loss = not np.isnan(one.log_loss)
            changes = [f"LL {ours.log_loss / one.log_loss - 1:+.0%}"] if has_loss else []
            changes.append(f"GR {ours.greedy_routing / one.greedy_routing - 1:+.0%}")
            loss = f"{one.log_loss:,.0f} ± {one.log_loss_ci:,.0f}" if has_loss else "–"
            routing = f"{one.greedy_routing:.3f} ± {one.greedy_routing_ci:.3f}"
            row(f"{size:,}", f"`{method}`", loss, routing, "" if method == "optimised" else ", ".join(changes))


if __name__ == "__main__":
    real_networks()
    synthetic()
