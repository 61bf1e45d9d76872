"""A newcomer's waits: `python -m benchmarks.first_run [CHECKOUT]`, for this checkout or another. It needs pip's index.

A copy of the checkout is installed by `start.py`. Every row after that begins with no compiled code.
"""

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmarks.common import OUTPUT, heading, row
from hypviz.methods.registry import METHODS

_READING = 45  # seconds that a newcomer spends on the first page
_USUAL = {name: value for name, value in os.environ.items() if not name.startswith(("PYTHON", "NUMBA_", "PIP_COMPILE"))}
_FIRST_USES = """
import sys, time, hypviz
for method in sys.argv[1:]:
    started = time.perf_counter()
    hypviz.embed(hypviz.example("football"), method)
    print(time.perf_counter() - started)
"""


def first_map(copy: Path) -> float:
    started, command = (
        time.perf_counter(),
        [sys.executable, "start.py", "map", "assets/karate-links.csv", "-o", "m.pdf"],
    )
    subprocess.run(command, cwd=copy, env=_USUAL, check=True, capture_output=True)
    return time.perf_counter() - started


def forget_compiled_code(copy: Path) -> None:
    for path in (copy / "hypviz").rglob("*.nb[ic]"):
        path.unlink()


def first_uses(copy: Path) -> list[float]:
    """Leave the dashboard open for a while, and then use each method for the first time."""
    python = copy / ".venv/bin/python"
    serving = [python, "-m", "hypviz", "--no-browser", "--port", "0"]
    with subprocess.Popen(serving, cwd=copy, env=_USUAL, stdout=subprocess.DEVNULL) as server:
        time.sleep(_READING)
        seconds = subprocess.check_output([python, "-c", _FIRST_USES, *METHODS], cwd=copy, env=_USUAL)
        server.terminate()
    return list(map(float, seconds.split()))


def main() -> None:
    checkout = Path(sys.argv[1]) if sys.argv[1:] else OUTPUT.parents[1]
    with tempfile.TemporaryDirectory() as folder:
        ignored = shutil.ignore_patterns(".*", "__pycache__", "node_modules")
        copy = Path(shutil.copytree(checkout, Path(folder, "hypviz"), ignore=ignored))
        heading("The first run", "work", "seconds")
        row("`python3 start.py map`, with the install", f"{first_map(copy):.1f}")
        forget_compiled_code(copy)
        row("the same once installed, which compiles", f"{first_map(copy):.1f}")
        row("the same the second time", f"{first_map(copy):.1f}")
        forget_compiled_code(copy)
        for method, seconds in zip(METHODS, first_uses(copy), strict=True):
            row(f"the first `{method}`, {_READING} s after the dashboard's first start", f"{seconds:.1f}")


if __name__ == "__main__":
    main()
