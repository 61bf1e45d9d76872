import os
from pathlib import Path

import numpy as np
import pytest
from hypothesis import settings

import hypviz
from hypviz.cli.compiling import start_compilers

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


def pytest_sessionstart(session):
    """Compile once, or the workers and the servers that the tests start would each do so at the same time."""
    if hasattr(session.config, "workerinput"):
        return
    if getattr(session.config.option, "numprocesses", None):  # A run of a few tests need not wait for all kernels.
        processes = list(start_compilers(2))
        assert [process.wait() for process in processes] == [0, 0]
    hypviz.embed(hypviz.example("karate"))


@pytest.fixture(scope="session")
def football():
    return hypviz.example("football")


@pytest.fixture(scope="session")
def layout(football):
    return hypviz.embed(football)


@pytest.fixture(scope="session")
def real_data():
    """The folder of networks that we may not ship. `docs/results.md` says where to get them."""
    folder = os.environ.get("HYPVIZ_DATA")
    if not folder:
        pytest.skip("HYPVIZ_DATA does not name the folder of real networks")
    return Path(folder)


@pytest.fixture
def stable_ties(monkeypatch):
    """Number communities of equal size alike on every processor, as when the releases' answers were recorded."""
    monkeypatch.setattr("hypviz.groups.communities._largest_first", lambda sizes: np.argsort(-sizes, kind="stable"))


@pytest.fixture
def written(tmp_path):
    def write(name, content):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write
