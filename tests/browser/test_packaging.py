"""Installed copies, used from outside the checkout. Dependencies come from the environment that runs the tests."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.browser.driving import ask, finished, served

ROOT = Path(__file__).parents[2]
PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
ALONE = ["--no-deps", "--no-build-isolation", "--no-index"]


def wheel(folder):
    subprocess.run([*PIP, "wheel", *ALONE, "--wheel-dir", folder, ROOT], check=True)
    return next(folder.glob("hypviz-*.whl"))


def git_url(_):
    if not (ROOT / ".git").exists():
        pytest.skip("This is not a git checkout")
    return f"git+{ROOT.as_uri()}"


def forbid_caching(site):
    """Root may write anywhere, so files stand where a cache's folders would go."""
    for folder in {script.parent for script in site.rglob("*.py")}:
        (folder / "__pycache__").touch()
    return dict.fromkeys(("HOME", "XDG_CACHE_HOME", "NUMBA_CACHE_DIR"), str(site / "hypviz" / "__pycache__"))


@pytest.mark.parametrize(("source", "read_only"), [(wheel, True), (git_url, False)])
def test_an_install_runs_the_command_and_the_app(source, read_only, new_page, tmp_path):
    site = tmp_path / "site"
    subprocess.run([*PIP, "install", *ALONE, "--no-compile", "--target", site, source(tmp_path)], check=True)
    ascii_locale = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    environment = os.environ | ascii_locale | {"PYTHONPATH": str(site)} | (forbid_caching(site) if read_only else {})
    outside, command = {"env": environment, "cwd": tmp_path}, site / "bin" / "hypviz"
    found = subprocess.check_output([sys.executable, "-c", "import hypviz; print(hypviz.__file__)"], **outside)
    assert found.decode().startswith(str(site))
    facts = subprocess.check_output([command, "info", "lesmis"], **outside)
    assert rb"Les Mis\xe9rables" in facts and b"77 nodes" in facts
    assert all((site / "hypviz" / name).exists() for name in ("plot/js/panels/groups/panel.js", "course/js/course.css"))
    with served(command=(command, "--no-browser", "--port", "0"), **outside) as server:
        page = new_page(server.url)
        if source is git_url:  # The same build, so one slow first compilation covers both.
            page.get_by_text("115 nodes").wait_for()
            return
        finished(page)
        assert ask(page, "probe.size") == 115
