"""Networks of observations: their groups against known classes, and the cost of a large table.

The groups need scikit-learn, for its tables, and igraph, for Leiden. Name `groups` or `cost` to run only that.
"""

import random
import sys
from collections.abc import Iterator

import numpy as np
import pandas as pd

import hypviz
from benchmarks.common import OUTPUT, heading, measured, optional, row
from hypviz.groups.agreement import adjusted_mutual_information

SEEDS = range(3)
ROWS, COLUMNS = 100_000, 50


def labelled_tables(datasets) -> Iterator[tuple[str, tuple[np.ndarray, np.ndarray]]]:
    for name in ("digits", "wine", "iris", "breast_cancer"):
        yield name.replace("_", " "), getattr(datasets, f"load_{name}")(return_X_y=True)
    yield "8 even blobs", datasets.make_blobs(2000, 10, centers=8, cluster_std=3.5, random_state=0)
    yield "6 uneven blobs", datasets.make_blobs([1200, 500, 200, 80, 40, 40], 12, cluster_std=3.5, random_state=2)


def scores(network, classes: np.ndarray, igraph, seed: int) -> tuple[float, ...]:
    """The default level's number of groups, its AMI, the best level's, and Leiden's on the same links."""
    atlas = hypviz.map_network(network, seed).atlas()
    levels = [adjusted_mutual_information(classes, atlas.membership(level)) for level in range(atlas.levels)]
    random.seed(seed)
    leiden = igraph.Graph(len(network), network.edges.tolist()).community_leiden("modularity", n_iterations=-1)
    theirs = adjusted_mutual_information(classes, np.array(leiden.membership))
    return len(atlas.groups()), levels[atlas.default_level], max(levels), theirs


def groups() -> None:
    if (datasets := optional("sklearn.datasets")) and (igraph := optional("igraph")):
        heading("AMI, median of three seeds", "table", "classes", "groups", "default level", "best level", "Leiden")
        for name, (values, classes) in labelled_tables(datasets):
            network = hypviz.from_observations(values)
            count, *agreements = np.median([scores(network, classes, igraph, seed) for seed in SEEDS], axis=0)
            row(name, len(set(classes)), int(count), *(f"{one:.2f}" for one in agreements))


def cost() -> None:
    draw, path = np.random.default_rng(0), OUTPUT / "observations.csv"
    values = draw.normal(size=(20, COLUMNS))[draw.integers(20, size=ROWS)] + draw.normal(size=(ROWS, COLUMNS))
    OUTPUT.mkdir(exist_ok=True)
    pd.DataFrame(values).add_prefix("m").rename("cell {}".format).to_csv(path)
    heading(f"{ROWS:,} rows of {COLUMNS} columns, {path.stat().st_size / 1e6:.0f} MB of CSV", "seconds", "peak MB")
    compile_kernels = "hypviz.from_observations([[0], [1], [3]])"
    row(*(f"{one:,.0f}" for one in measured(f"hypviz.from_observations({str(path)!r})", compile_kernels)))
    path.unlink()


if __name__ == "__main__":
    for part in (groups, cost):
        if part.__name__ in sys.argv[1:] or len(sys.argv) == 1:
            part()
