"""What `compare`, `trials` and `sweep` share: workers, the journal, Ctrl+C, and printing tables."""

import json
import warnings
from argparse import ArgumentParser, Namespace
from collections.abc import Callable, Iterator, Sized
from concurrent.futures import Executor
from contextlib import contextmanager
from pathlib import Path
from typing import Any, TypeVar

import pandas as pd

from hypviz.cli.options import add_json, refuse_overwriting
from hypviz.cli.progress import activity
from hypviz.cli.report import say, warn
from hypviz.experiments.result import Result, result_format
from hypviz.experiments.trials import VARIED
from hypviz.runtime.errors import InputError, VersionWarning

Partial = TypeVar("Partial", bound=Sized)


def add_result_outputs(parser: ArgumentParser) -> None:
    """Add the flags for saving a study's table and charts."""
    about = "the table as .csv, or the charts as .svg, .pdf or .png; may be repeated"
    parser.add_argument("-o", "--output", action="append", default=[], metavar="OUT", help=about)
    add_json(parser)


def add_running(parser: ArgumentParser) -> None:
    """Add the flags that say what trials vary, where they are kept, and where they run."""
    parser.add_argument(
        "--vary", choices=VARIED, default="all", help="all ties, or as in the paper only those in degree"
    )
    parser.add_argument("--journal", metavar="FILE", help="keeps finished runs, to resume from (default: beside OUT)")
    parser.add_argument("--scheduler", metavar="ADDRESS", help="of a Dask cluster (default: all cores here)")


def check_outputs(arguments: Namespace) -> None:
    """Refuse an output of an unknown format, or one that is an input, before the long work."""
    for path in arguments.output:
        result_format(path)
        refuse_overwriting(path, arguments)


@contextmanager
def running(arguments: Namespace) -> Iterator[dict[str, Any]]:
    """The options `vary`, `journal` and `executor`."""
    beside = next((Path(path).with_suffix(".runs.jsonl") for path in arguments.output), None)
    with _cluster(arguments.scheduler) as executor:
        yield {"vary": arguments.vary, "journal": arguments.journal or beside, "executor": executor}


@contextmanager
def _cluster(address: str | None) -> Iterator[Executor | None]:
    if address is None:
        yield None
        return
    try:
        from distributed import Client
    except ImportError:
        raise InputError(
            '--scheduler needs Dask; install hypviz with its extra, as in pip install ".[dask]".'
        ) from None
    try:
        client = Client(address, timeout=10)
    except (OSError, ValueError):
        raise InputError(f"No Dask scheduler answers at {address}; check the address.") from None
    with client:
        yield client.get_executor(pure=False)


def watch(title: str, total: int, study: Callable[..., Partial], finish: Callable[[Partial], None]) -> None:
    """Run `study(progress=...)`, then `finish` with its result. After Ctrl+C that is the result so far."""
    latest: list[Partial] = []

    def progress(result: Partial) -> None:
        latest[:] = [result]
        bar.update(len(result) - bar.n)

    try:  # `finish` prints the notes, so their warnings would say it twice.
        with activity(title, total) as bar, warnings.catch_warnings(action="ignore", category=VersionWarning):
            study(progress=progress)
    except KeyboardInterrupt:
        if latest:
            warn(f"Stopped after {len(latest[0]):,} of {total:,}.")
            finish(latest[0])
        raise
    finish(latest[0])


def save_outputs(result: Result, arguments: Namespace) -> None:
    """Write a study's result to each of the output files."""
    for path in arguments.output:
        result.save(path)
        if not arguments.json:
            say(f"Wrote {path}")


def records(table: pd.DataFrame) -> Any:
    """For JSON, with null for what is missing."""
    return json.loads(table.to_json(orient="records", double_precision=15))
