"""Why HyperMap misses the true order: a plain version, with the true parameters, given the first nodes' angles."""

import numpy as np

import hypviz
from benchmarks.common import heading, row
from hypviz.core.network import adjacency_matrix
from hypviz.model.epso import cutoff
from hypviz.scores.agreement import angles_in, c_score

SIZE, M, BETA, T = 300, 2, 2 / 3, 0.3
GIVEN = (1, 5, 10, 30)
NETWORKS = 10


def plain_hypermap(linked: np.ndarray, first_angles: np.ndarray) -> np.ndarray:
    """As published, without the optional corrections. The nodes are in their order of arrival."""
    theta = list(first_angles)
    for t in range(len(theta) + 1, len(linked) + 1):
        new, older = 2 * np.log(t), 2 * BETA * np.log(np.arange(1, t)) + 2 * (1 - BETA) * np.log(t)
        grid = np.arange(0, 2 * np.pi, 1 / t)
        across = np.sin((grid[:, None] - theta) / 2) ** 2
        x = np.arccosh(np.cosh(new - older) + 2 * np.sinh(new) * np.sinh(older) * across)
        z = (x - cutoff(t, M, BETA, T)) / (2 * T)
        theta.append(grid[np.logaddexp(0, np.where(linked[t - 1, : t - 1], z, -z)).sum(axis=1).argmin()])
    return np.array(theta)


def c_scores(seed: int) -> list[float]:
    truth = hypviz.generate(n=SIZE, m=M, beta=BETA, T=T, seed=seed)
    ours = [hypviz.embed(truth.network, "hypermap", start=start) for start in ("ncmce", "communities")]
    network, true_theta = ours[0].network, angles_in(truth, ours[0])
    order = np.argsort(-network.degree, kind="stable")
    linked, in_order = adjacency_matrix(network).toarray()[np.ix_(order, order)] > 0, true_theta[order]
    plain = [c_score(plain_hypermap(linked, in_order[:given]), in_order) for given in GIVEN]
    return plain + [c_score(layout.theta, true_theta) for layout in ours]


def main() -> None:
    plain = ["plain", *(f"given {count}" for count in GIVEN[1:])]
    heading(f"Mean C-score on {NETWORKS} PSO networks", *plain, "`hypermap`", "`hypermap` from communities")
    row(*(f"{score:.2f}" for score in np.mean([c_scores(seed) for seed in range(NETWORKS)], axis=0)))


if __name__ == "__main__":
    main()
