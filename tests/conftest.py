import os
import subprocess
import sys
from pathlib import Path

import pytest
from hypothesis import settings

import hypviz

settings.register_profile("seeded", derandomize=True, deadline=None, database=None, max_examples=60)
settings.load_profile("seeded")


def pytest_sessionstart(session):
    """Compile the default method once, for all the workers and servers that the tests start."""
    if not hasattr(session.config, "workerinput"):
        subprocess.run([sys.executable, "-c", "import hypviz; hypviz.embed(hypviz.example('karate'))"], check=True)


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
def written(tmp_path):
    def write(name, content):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write
