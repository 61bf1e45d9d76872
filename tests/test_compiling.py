"""Compiling ahead, and that a layout does not depend on the state of numba's cache."""

import os
import subprocess
import sys

import pytest

from hypviz.cli.compiling import start_compilers

# Its sums may be reordered, and it calls other kernels.
GRADIENT = """
import numpy as np, hypviz
from hypviz.methods.routing.delivery import delivery_gradient
from hypviz.model.pair import points
from hypviz.core.network import adjacency

r, theta = np.random.default_rng(0).uniform(1, 6, (2, 115))
links, destinations = adjacency(hypviz.example("football")), np.arange(115, dtype=np.int32)
print(delivery_gradient(links, points(r, theta), 1 / np.tanh(r), 0.5, destinations).tolist())
print(len(delivery_gradient.stats.cache_hits))
"""


def test_compiled_cached_and_recompiled_kernels_agree_to_the_last_bit(tmp_path):
    def run():
        environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
        return subprocess.check_output([sys.executable, "-c", GRADIENT], env=environment).splitlines()

    (compiled, _), cached = run(), run()
    assert cached == [compiled, b"1"]
    next(tmp_path.rglob("*delivery_gradient*.nbi")).write_bytes(b"")
    assert run() == [compiled, b"0"]


@pytest.mark.parametrize("replacement", ["None", "SimpleNamespace(FunctionCache=object, CPUTargetOptions=object)"])
def test_kernels_run_though_numbas_internals_have_moved_or_changed(replacement, tmp_path):
    script = f"""
import sys, numba
from types import SimpleNamespace
real = {{name: sys.modules[name] for name in ("numba.core.caching", "numba.core.cpu")}}
sys.modules.update(dict.fromkeys(real, {replacement}))
import hypviz
from hypviz.runtime.keyed_random import uniform
sys.modules.update(real)
print(len(hypviz.example("karate").filter(min_core=4)), 0 <= numba.njit(lambda: uniform(1))() < 1)
"""
    environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
    assert subprocess.check_output([sys.executable, "-c", script], env=environment).split() == [b"10", b"True"]
    assert any(tmp_path.rglob("*_peeled_degrees*.nbi"))  # In numba's own cache.


def test_a_kernel_is_not_taken_for_one_of_other_types_that_was_saved_at_the_same_time(tmp_path):
    def run(script):
        environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}
        return subprocess.check_output([sys.executable, "-c", script], env=environment)

    (tmp_path / "halving.py").write_text("from hypviz.runtime.jit import kernel\n@kernel\ndef half(x): return x / 2")
    halves = f"import sys; sys.path.append({str(tmp_path)!r}); from halving import half; print(half(5), half(2.5))"
    assert run(halves).split() == [b"2.5", b"1.25"]
    for_integers, for_floats = sorted(tmp_path.rglob("*half*.nbc"))
    for_floats.write_bytes(for_integers.read_bytes())
    assert run(halves).split() == [b"2.5", b"1.25"]


COMMAND = """
import psutil
from hypviz.cli.compiling import compiling_ahead
from hypviz.examples import example

with compiling_ahead(will_be_idle={}):
    print(len(psutil.Process().children()))
    example("karate").filter(min_core=4)
    print(len(psutil.Process().children()))
print(len(psutil.Process().children()))
"""


def test_others_compile_ahead_only_while_the_cache_lacks_something_and_the_command_runs(tmp_path):
    def compilers(is_server):
        environment = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path), "HYPVIZ_THREADS": "3"}
        return subprocess.check_output([sys.executable, "-c", COMMAND.format(is_server)], env=environment).split()

    assert compilers(is_server=False) == [b"0", b"2", b"0"]
    assert compilers(is_server=False) == [b"0", b"0", b"0"]
    assert compilers(is_server=True) == [b"2", b"2", b"0"]


def test_a_compiler_ends_when_its_command_has_gone(tmp_path, monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    (process,) = start_compilers(1)
    process.stdin.close()
    assert process.wait() == 0
    assert not any(tmp_path.rglob("*delivery_gradient*"))
