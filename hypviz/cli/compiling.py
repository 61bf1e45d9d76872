"""Compiling ahead, on a first run.

numba compiles one kernel at a time in a process. So once a command has to compile, other processes do a little of every
kind of work, and leave its kernels in the cache on disk, where the command finds them.
"""

import os
import subprocess
import sys
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial

import numpy as np

from hypviz.api.embed import embed
from hypviz.api.generate import generate
from hypviz.api.mapping import map_network
from hypviz.examples import example
from hypviz.groups.finding import arcs_of_angles
from hypviz.methods.angular_round import angular_round
from hypviz.methods.routing.delivery import delivery_gradient
from hypviz.plot.payloads import insight_payload
from hypviz.plot.scene import Scene
from hypviz.runtime.jit import is_missing_from_cache, on_first_compilation
from hypviz.runtime.threads import core_count

_MOST_PROCESSES = 3  # Each takes about 300 MB.
_NICENESS = 10  # The command and the browser come first.


def _run_last_steps() -> None:
    """Do what a first layout needs last, while the command compiles its start. A round is the slowest of all."""
    network = example("karate")
    r, theta = np.linspace(1, 6, len(network)), np.linspace(0, 6, len(network))
    arcs_of_angles(network, theta)
    angular_round(network, r, theta, R=7.0, T=0.5, reach=2, q=6)


def _run_map(name: str) -> None:
    layout = map_network(example(name))
    insight_payload(Scene(layout), layout, True)
    layout.scores()


def _run_method(method: str) -> None:
    embed(example("karate"), method, effort=0.01)


# In the order in which a newcomer is likely to need them. `compiling_ahead` looks for a kernel of the last.
JOBS: list[Callable[[], object]] = [
    _run_last_steps,
    partial(_run_map, "karate"),
    partial(_run_map, "netscience"),  # It has weights, and many components.
    partial(_run_method, "anneal"),
    partial(_run_map, "as-22july06"),  # It is large.
    *(partial(_run_method, method) for method in ("hypermap", "mercator", "tree")),
    generate,
    partial(_run_method, "routing"),
]


@contextmanager
def compiling_ahead(will_be_idle: bool) -> Iterator[None]:
    """Use the spare cores to compile, from when this process first has to until the end of the block.

    A server, which `will_be_idle` while its page is read, begins at once if the last job has never been done.
    """
    processes: list[subprocess.Popen[bytes]] = []

    def start() -> None:
        if not processes:
            processes.extend(start_compilers(min(max(core_count() - 1, will_be_idle), _MOST_PROCESSES)))

    try:
        if will_be_idle and is_missing_from_cache(delivery_gradient):
            start()
        with on_first_compilation(start):
            yield
    finally:
        for process in processes:
            with process:
                process.kill()


def start_compilers(count: int) -> Iterator["subprocess.Popen[bytes]"]:
    """Share the jobs among so many new processes. If they cannot start, kernels are still compiled when needed."""
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path), "HYPVIZ_THREADS": "1"}
    for number in range(count):
        command = [sys.executable, "-P", "-c", f"from {__name__} import run_share; run_share({number}, {count})"]
        with suppress(OSError):
            quiet = subprocess.DEVNULL
            yield subprocess.Popen(command, stdin=subprocess.PIPE, stdout=quiet, stderr=quiet, env=environment)


def run_share(number: int, count: int) -> None:
    """Do one process's share of the jobs, but end at once if the command that started it has gone."""
    if hasattr(os, "nice"):
        os.nice(_NICENESS)
    threading.Thread(target=_end_with_parent, daemon=True).start()
    for job in JOBS[number::count]:
        job()


def _end_with_parent() -> None:
    os.read(sys.stdin.fileno(), 1)  # Nothing is sent, so this returns when the parent's end closes.
    os._exit(0)
