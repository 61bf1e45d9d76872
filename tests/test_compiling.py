"""A layout does not depend on the state of numba's cache."""

import os
import subprocess
import sys

import pytest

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
