"""Set up and run hypviz from a checkout, with nothing but Python 3.11 or later.

    python3 start.py [ARGUMENTS]        the dashboard, or any other `hypviz` command
    python3 start.py test [ARGUMENTS]   the tests, with any arguments for pytest

The first run makes `.venv` beside this file and installs into it.
"""

import os
import signal
import subprocess
import sys
import venv
import zlib
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")


def install(for_tests: bool) -> None:
    """Does nothing if this version of pyproject.toml is installed here already."""
    version = zlib.crc32((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT))
    for_app, for_both = (ENVIRONMENT / f"installed-{version:08x}{extra}" for extra in ("", "-dev"))
    if for_both.exists() or (for_app.exists() and not for_tests):
        return
    print("Installing into .venv. This takes a minute or two, once.", flush=True)
    try:
        if not (ENVIRONMENT / PYTHON.parent.name / ("pip.exe" if os.name == "nt" else "pip")).exists():
            venv.create(ENVIRONMENT, with_pip=True)
    except (OSError, subprocess.CalledProcessError, SystemExit):
        sys.exit("Python could not make .venv here. On Debian and Ubuntu, install the package python3-venv.")
    pip = [str(PYTHON), "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    if subprocess.call([*pip, "--editable", ".[dev]" if for_tests else "."], cwd=ROOT):
        sys.exit("The install failed; pip's message is above. Run the same command to try again.")
    (for_both if for_tests else for_app).touch()


def main() -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("hypviz needs Python 3.11 or later.")
    testing = sys.argv[1:2] == ["test"]
    install(testing)
    if testing:
        os.chdir(ROOT)
    command = [str(PYTHON), "-m", *(["pytest", *sys.argv[2:]] if testing else ["hypviz", *sys.argv[1:]])]
    if os.name == "nt":  # There, exec returns to the shell at once.
        signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl+C is for hypviz, which stops in good order.
        sys.exit(subprocess.call(command))
    os.execv(PYTHON, command)


if __name__ == "__main__":
    main()
