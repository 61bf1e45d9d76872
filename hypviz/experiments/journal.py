"""A file of finished runs, one JSON line each, so that a killed experiment resumes. `docs/formats.md` defines it."""

import json
import os
from collections.abc import Collection, Iterable, Iterator
from concurrent.futures import Executor
from contextlib import closing
from dataclasses import asdict
from typing import Any

from hypviz.core.settings import Settings
from hypviz.experiments.runner import Run, Work, run_tasks
from hypviz.experiments.single_run import is_run_record
from hypviz.io.atomic import PathLike, output_path, refuse_read_only, write_atomically
from hypviz.runtime.errors import InputError, cannot

VERSION = 1
_FORMAT = "hypviz runs"


class Journal:
    def __init__(self, path: PathLike, plan: dict[str, Any], former_networks: Collection[str] = ()) -> None:
        """Open the journal of a `plan`, which is whatever decides the runs' results, and refuse one of another.

        `former_networks` are the fingerprints that earlier releases may have given to the plan's network.
        """
        self._path, self._former_networks = output_path(path), tuple(former_networks)
        self.former_network: str | None = None  # The one of them that the journal has, if any.
        self.runs: list[Run] = []
        header = {"format": _FORMAT, "version": VERSION, "plan": json.loads(json.dumps(plan))}
        try:
            data = self._path.read_bytes() if self._path.exists() else b""
        except OSError as error:
            raise cannot(f"open {path}", error) from None
        # A kill may have cut the last line short.
        *lines, torn = data.split(b"\n")
        if data:
            self._check(self._record(lines[0] if lines else b"", 1), header)
            self.runs = [self._record(line, k) for k, line in enumerate(lines[1:], 2) if line.strip()]
        if torn or not data:
            write_atomically(path, data.removesuffix(torn) or _lines([header]))

    def check_writable(self) -> None:
        """Refuse a read-only journal. Call this only if runs remain, since a finished one may well be read-only."""
        refuse_read_only(self._path)

    def add(self, runs: list[Run]) -> None:
        try:
            with self._path.open("ab") as file:
                file.write(_lines(runs))
                file.flush()
                os.fsync(file.fileno())
        except OSError as error:
            raise cannot(f"write {self._path}", error) from None

    def _record(self, line: bytes, number: int) -> dict[str, Any]:
        try:
            record = json.loads(line)
        except (ValueError, RecursionError):
            record = None
        if not isinstance(record, dict) or not (_is_run(record) if number > 1 else "plan" in record):
            remedy = "remove that line" if number > 1 else "name another file"
            raise InputError(f"{self._path.name}, line {number}: this is not from a journal of hypviz runs; {remedy}.")
        return record

    def _check(self, found: dict[str, Any], header: dict[str, Any]) -> None:
        name, theirs = self._path.name, found["plan"] if isinstance(found["plan"], dict) else {}
        if found.get("version") != VERSION:
            raise InputError(f"{name} is a journal of version {found.get('version')}; upgrade hypviz to resume it.")
        theirs = _with_later_settings(theirs)
        if theirs.get("network") in self._former_networks:
            self.former_network, theirs["network"] = theirs["network"], header["plan"]["network"]
        if differing := [key for key, value in header["plan"].items() if theirs.get(key) != value]:
            raise InputError(f"{name} holds runs with another {differing[0]}; name another file, or remove it.")


def _with_later_settings(plan: dict[str, Any]) -> dict[str, Any]:
    """Fill in the settings that older plans lack, such as the start. A sweep's settings are one level down."""
    if isinstance(plan.get("settings"), dict):
        return plan | {"settings": _with_later_settings(plan["settings"])}
    return asdict(Settings()) | plan


def _is_run(record: dict[str, Any]) -> bool:
    trials = record.get("trials", [record])
    return "task" in record and isinstance(trials, list) and bool(trials) and all(map(is_run_record, trials))


def _lines(records: Iterable[dict[str, Any]]) -> bytes:
    return "".join(json.dumps(record) + "\n" for record in records).encode()


def resumed(
    work: Work, executor: Executor | None, journal: Journal | None, known: Iterable[Run] = ()
) -> Iterator[list[Run]]:
    """All the runs so far, in the order of the tasks: at once if some are known, and then after each batch.

    A run holds its own task under "task".
    """
    runs = {json.dumps(run["task"]): run for run in (*known, *(journal.runs if journal else ()))}
    keys = list(map(json.dumps, work.tasks))

    def in_order() -> list[Run]:
        return [runs[key] for key in keys if key in runs]

    if any(key in runs for key in keys):
        yield in_order()
    rest = work._replace(tasks=[task for task, key in zip(work.tasks, keys, strict=True) if key not in runs])
    if journal and rest.tasks:
        journal.check_writable()
    with closing(run_tasks(rest, executor)) as batches:
        for batch in batches:
            if journal:
                journal.add(batch)
            runs |= {json.dumps(run["task"]): run for run in batch}
            yield in_order()
