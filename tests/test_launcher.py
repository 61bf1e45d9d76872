"""`start.py`, on a small project that needs nothing from the network."""

import os
import shutil
import signal
import subprocess
import sys
from pathlib import Path

import pytest

import start
from tests.waiting import wait_until

# A build backend that makes an editable wheel with no other package's help.
BACKEND = """
import pathlib, time, zipfile

def build_editable(wheel_directory, *_, **__):
    while pathlib.Path("slow").exists():
        pathlib.Path("building").touch()
        time.sleep(0.05)
    with zipfile.ZipFile(pathlib.Path(wheel_directory, "hypviz-1-py3-none-any.whl"), "w") as wheel:
        wheel.writestr("hypviz.py", "print('it runs')")
        wheel.writestr("hypviz-1.dist-info/METADATA", "Metadata-Version: 2.1\\nName: hypviz\\nVersion: 1\\n")
        wheel.writestr("hypviz-1.dist-info/WHEEL", "Wheel-Version: 1.0\\nRoot-Is-Purelib: true\\nTag: py3-none-any\\n")
        wheel.writestr("hypviz-1.dist-info/RECORD", "")
    return "hypviz-1-py3-none-any.whl"
"""
PROJECT = '[build-system]\nrequires = []\nbuild-backend = "backend"\nbackend-path = ["."]\n'
OUTPUT = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT, "text": True}


@pytest.fixture
def command(tmp_path):
    (tmp_path / "backend.py").write_text(BACKEND, "utf-8")
    (tmp_path / "pyproject.toml").write_text(PROJECT, "utf-8")
    return [sys.executable, shutil.copy(start.__file__, tmp_path)]


@pytest.mark.skipif(os.name == "nt", reason="It sends a POSIX signal")
def test_it_stops_cleanly_goes_on_and_mends_an_environment_whose_python_has_gone(command, tmp_path):
    def run():
        return subprocess.run(command, cwd=tmp_path, check=True, **OUTPUT).stdout

    def as_in_a_terminal():
        signal.signal(signal.SIGINT, signal.SIG_DFL)  # A test runner in the background ignores it.

    (tmp_path / "slow").touch()
    with subprocess.Popen(command, start_new_session=True, preexec_fn=as_in_a_terminal, **OUTPUT) as first:
        wait_until(lambda: (tmp_path / "building").exists())
        os.killpg(first.pid, signal.SIGINT)
        said = first.communicate()[0]
    assert (first.returncode, said.splitlines()[-1]) == (130, "Stopped. Run the same command to go on.")
    assert "Traceback" not in said
    (tmp_path / "slow").unlink()
    assert "unpacking" in run()
    assert run() == "it runs\n"
    for python in (tmp_path / ".venv" / "bin").glob("python*"):
        python.unlink()
        python.symlink_to(Path("gone"))
    said = run()
    assert "made anew" in said and said.endswith("it runs\n")


def test_a_folder_that_is_no_environment_is_left_alone(command, tmp_path):
    (tmp_path / ".venv").mkdir()
    (tmp_path / ".venv" / "thesis.txt").touch()
    assert "is not a Python environment" in subprocess.run(command, **OUTPUT).stdout
    assert (tmp_path / ".venv" / "thesis.txt").exists()


def test_progress_names_each_package():
    lines = "Collecting numba>=0.61 (from hypviz)", "  Downloading numba.whl", "Installing collected packages: a, b"
    assert [start.progress_text(line)[:20] for line in lines] == ["fetching numba", "", "unpacking 2 packages"]


def test_the_tests_use_every_core_unless_the_arguments_choose_otherwise():
    many = "", "-q -x", "tests/browser", "--durations 5 --color=no", "tests/test_cli.py hypviz", "--no-header"
    few = "-n 3", "-qn0", "--numprocesses=2", "-p no:xdist", "--pdb", "-xs", "-k map", "tests/test_cli.py", "a.py::b"
    assert [words for words in (*many, *few) if start.worker_options(words.split())[:2] == ["-n", "auto"]] == [*many]
