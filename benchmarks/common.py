"""What the benchmarks share: the real networks, and printing tables as Markdown."""

import os
import subprocess
import sys
from importlib import import_module
from pathlib import Path
from types import ModuleType

import numpy as np
import pandas as pd

import hypviz
from benchmarks.published import PEERS
from hypviz.core.network import Network, largest_component

OUTPUT = Path(__file__).parent / "output"


def data_file(name: str) -> Path | None:
    path = Path(os.environ.get("HYPVIZ_DATA", "no folder"), name)
    if not path.exists():
        print(f"Skipped: {name} is not in the folder that HYPVIZ_DATA names.", file=sys.stderr)
    return path if path.exists() else None


def optional(module: str) -> ModuleType | None:
    try:
        return import_module(module)
    except ImportError:
        print(f"Skipped: {module} is not installed.", file=sys.stderr)
        return None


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


_MEASURE = """
import statistics, time, hypviz
{setup}
times = []
for _ in range({repeats}):
    started = time.perf_counter()
    {work}
    times.append(time.perf_counter() - started)
peak = next(line for line in open("/proc/self/status") if line.startswith("VmHWM"))
print(statistics.median(times), int(peak.split()[1]) / 1024)
"""


def measured(work: str, setup: str = "", repeats: int = 1) -> tuple[float, float]:
    """The median seconds of a statement, and the peak MB of the new process that ran it. This needs Linux."""
    script = _MEASURE.format(setup=setup, work=work, repeats=repeats)
    seconds, peak = subprocess.check_output([sys.executable, "-c", script], cwd=OUTPUT.parents[1]).split()
    return float(seconds), float(peak)


def heading(title: str, *columns: str) -> None:
    print(f"\n{title}\n")
    row(*columns)
    row(*["---"] * len(columns))


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)
