"""Set up and run hypviz from a checkout, with nothing but Python 3.11 or later.

    python3 start.py [ARGUMENTS]        the dashboard, or any other `hypviz` command
    python3 start.py test [ARGUMENTS]   the tests, on every core unless few are named, with any arguments for pytest

The first run makes `.venv` beside this file and installs into it.
"""

import os
import re
import signal
import subprocess
import sys
import venv
import zlib
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PYTHON = ENVIRONMENT / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
MOST_WORKERS = 8  # Each may run a browser and a server.
FEW_TEST_FILES = 3
# pytest's options that set the workers, need a single process, or pick out a few tests.
SERIAL_OPTION = re.compile(
    r"-[qvxl]*(n|k|s$|h$).*|(-p)?no:xdist"
    r"|--(numprocesses|dist|tx|pdb|trace|capture|lf|last-failed|sw|stepwise|co|collect-only|help)(=.*)?"
)
INTERRUPTED = 130  # The shell's exit status for Ctrl+C.


def environment_works() -> bool:
    """It does not if the Python that made it has been removed or upgraded, or if its making was cut short."""
    check = "import importlib.util, sys; sys.exit(importlib.util.find_spec('pip') is None)"
    try:
        return subprocess.run([str(PYTHON), "-c", check], capture_output=True).returncode == 0
    except OSError:
        return False


def make_environment() -> None:
    if ENVIRONMENT.exists():
        if any(ENVIRONMENT.iterdir()) and not (ENVIRONMENT / "pyvenv.cfg").exists():
            sys.exit(f"{ENVIRONMENT} is not a Python environment; move it away, and run this again.")
        print("The Python of .venv no longer works, so .venv is being made anew.", flush=True)
    try:
        ENVIRONMENT.mkdir(exist_ok=True)
        venv.EnvBuilder().clear_directory(str(ENVIRONMENT))
        (ENVIRONMENT / "pyvenv.cfg").touch()  # Marks it as ours, however soon this is stopped.
        venv.create(ENVIRONMENT, with_pip=True, symlinks=os.name != "nt")
    except PermissionError:
        sys.exit(f"Python may not write to {ENVIRONMENT}; use a copy of hypviz in a folder of your own.")
    except (OSError, subprocess.CalledProcessError, SystemExit):
        sys.exit("Python could not make .venv here. On Debian and Ubuntu, install the package python3-venv.")


def progress_text(pip_line: str) -> str:
    """What to say of a line of pip's output, if anything."""
    if found := re.match(r"Collecting ([\w.-]+)", pip_line):
        return f"fetching {found[1]}"
    if pip_line.startswith("Installing collected packages"):
        return f"unpacking {pip_line.count(',') + 1} packages, which is the longest step"
    return ""


def run_pip(requirement: str) -> None:
    """Shows each step, and all of pip's own output only if it fails."""
    command = [str(PYTHON), "-u", "-m", "pip", "install", "--disable-pip-version-check", "--editable", requirement]
    if not sys.dont_write_bytecode:  # Python then compiles each module when it is first imported, and most never are.
        command.append("--no-compile")
    output, is_terminal = [], sys.stdout.isatty()
    with subprocess.Popen(
        command, cwd=ROOT, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, errors="replace"
    ) as pip:
        for line in pip.stdout or ():
            output.append(line)
            if text := progress_text(line):
                print(f"\r  {text:<60}" if is_terminal else f"  {text}\n", end="", flush=True)
    if is_terminal:
        print()
    if pip.returncode:
        sys.exit("".join(output) + "The install failed; pip's message is above. Run the same command to try again.")


def install(for_tests: bool) -> None:
    """Does nothing if this version of pyproject.toml is installed here already."""
    version = zlib.crc32((ROOT / "pyproject.toml").read_bytes() + os.fsencode(ROOT))
    for_app, for_both = (ENVIRONMENT / f"installed-{version:08x}{extra}" for extra in ("", "-dev"))
    if not environment_works():
        make_environment()
    if for_both.exists() or (for_app.exists() and not for_tests):
        return
    print("Installing into .venv. This takes a minute or two, once.", flush=True)
    run_pip(".[dev]" if for_tests else ".")
    (for_both if for_tests else for_app).touch()


def worker_options(arguments: list[str]) -> list[str]:
    """Return pytest's options for using every core, unless its arguments choose otherwise or name a few tests."""
    if any(SERIAL_OPTION.fullmatch(word) or "::" in word for word in arguments):
        return []
    paths = [ROOT / word for word in arguments if not word.startswith("-") and (ROOT / word).exists()]
    are_few = 0 < len(paths) <= FEW_TEST_FILES and all(path.is_file() for path in paths)
    return [] if are_few else ["-n", "auto", f"--maxprocesses={MOST_WORKERS}"]


def main() -> None:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("hypviz needs Python 3.11 or later.")
    testing = sys.argv[1:2] == ["test"]
    try:
        install(testing)
    except KeyboardInterrupt:
        print("\nStopped. Run the same command to go on.", file=sys.stderr)
        sys.exit(INTERRUPTED)
    command = [str(PYTHON), "-m", "hypviz", *sys.argv[1:]]
    if testing:
        os.chdir(ROOT)
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # Its idle threads spin, and take the workers' cores.
        workers = worker_options([*os.environ.get("PYTEST_ADDOPTS", "").split(), *sys.argv[2:]])
        command = [str(PYTHON), "-m", "pytest", *workers, *sys.argv[2:]]
    if os.name == "nt":  # There, exec returns to the shell at once.
        signal.signal(signal.SIGINT, lambda *_: None)  # Ctrl+C is for hypviz, which stops in good order.
        sys.exit(subprocess.call(command))
    os.execv(PYTHON, command)


if __name__ == "__main__":
    main()
