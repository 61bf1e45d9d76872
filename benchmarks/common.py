"""What the benchmarks share: the real networks, and printing tables as Markdown."""

import os
import sys
from pathlib import Path

import numpy as np
import pandas as pd

import hypviz
from benchmarks.published import PEERS
from hypviz.network import Network, largest_component

OUTPUT = Path(__file__).parent / "output"


def data_file(name: str) -> Path | None:
    path = Path(os.environ.get("HYPVIZ_DATA", "no folder"), name)
    if not path.exists():
        print(f"Skipped: {name} is not in the folder that HYPVIZ_DATA names.", file=sys.stderr)
    return path if path.exists() else None


def real_network(name: str, **options: object) -> Network | None:
    """The largest component of one of `PEERS`."""
    options = (PEERS[name].options or {}) | options
    if "nodes" in options:
        options["nodes"] = data_file(options["nodes"])
    path = data_file(PEERS[name].file)
    return path and largest_component(hypviz.read(path, **options))


def true_angles(name: str, network: Network) -> np.ndarray:
    truth = pd.read_csv(data_file(f"{name}-truth.csv"), dtype={"node": str}, index_col="node")
    return truth.theta.loc[list(network.nodes)].to_numpy()


def heading(title: str, *columns: str) -> None:
    print(f"\n{title}\n")
    row(*columns)
    row(*["---"] * len(columns))


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)
