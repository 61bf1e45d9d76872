"""This version beside another, in one run: `python -m benchmarks.against PYTHON`, the Python that has the other.

The two take turns, since a shared machine's speed drifts. Each turn is a new process with the compiled code cached.
"""

import json
import subprocess
import sys
import tempfile
from typing import NamedTuple

import numpy as np

from benchmarks.common import data_file, heading, row

_TURN = """
import json, time, hypviz
network = {network}
{warm_up}
results = []
for seed in range({seeds}):
    started = time.perf_counter()
    layout = {work}
    results.append((time.perf_counter() - started, layout.history.log_loss.iloc[-1]))
print(json.dumps(results))
"""


class Work(NamedTuple):
    title: str
    network: str
    work: str
    warm_up: str
    seeds: int
    turns: int


def annealing(title: str, network: str, seeds: int) -> Work:
    calls = "hypviz.embed(network, 'anneal', seed=seed)", "hypviz.embed(network, 'anneal', effort=0.01)"
    return Work(f"`anneal`, {title}", network, *calls, seeds, turns=3)


def all_work() -> list[Work]:
    cora, gpso = data_file("cora.gml"), "hypviz.generate('gpso', n={}, added=1)"
    small = "hypviz.embed(hypviz.generate(n=7000).network)"
    return [
        annealing("the Internet", "hypviz.example('as-22july06')", 2),
        *([annealing("Cora", f"hypviz.read({str(cora)!r})", 5)] if cora else []),
        annealing("Football", "hypviz.example('football')", 10),
        Work("`optimised`, 300,000 nodes", "hypviz.generate(n=300_000).network", "hypviz.embed(network)", small, 1, 2),
        Work("`gpso` with `added=1`, 100,000 nodes", "None", gpso.format(100_000), gpso.format(12_000), 1, 2),
    ]


def turn(python: str, work: Work) -> list[list[float]]:
    with tempfile.TemporaryDirectory() as elsewhere:  # So that the other Python does not import this checkout.
        return json.loads(subprocess.check_output([python, "-c", _TURN.format(**work._asdict())], cwd=elsewhere))


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    heading("Median seconds, and mean losses", "work", "the other", "this", "times as fast", "loss, over the other's")
    for work in all_work():
        turns = np.array([[turn(python, work) for python in (sys.argv[1], sys.executable)] for _ in range(work.turns)])
        seconds, losses = np.median(turns[..., 0], axis=(0, 2)), turns[..., 1].mean(axis=(0, 2))
        ratios = f"{seconds[0] / seconds[1]:.1f}", f"{losses[1] / losses[0]:.3f}"
        row(work.title, *(f"{one:.3g}" for one in seconds), *ratios)


if __name__ == "__main__":
    main()
