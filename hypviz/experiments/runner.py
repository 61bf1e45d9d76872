"""Running many independent tasks on any executor, with Stop."""

import atexit
import signal
import threading
from collections import deque
from collections.abc import Callable, Generator, Iterator
from concurrent.futures import (
    FIRST_COMPLETED,
    BrokenExecutor,
    CancelledError,
    Executor,
    Future,
    ThreadPoolExecutor,
    wait,
)
from contextlib import contextmanager
from functools import cache
from typing import Any, NamedTuple

from hypviz.runtime.errors import InputError
from hypviz.runtime.threads import checkpoint, core_count, supervised

Run = dict[str, Any]  # Plain JSON values.

_CHUNK_SECONDS = 0.25  # Quick tasks are sent in chunks of about this much work.
_QUICK_TASK = 3  # seconds
_WORTH_PROCESSES = 6  # seconds in all
_FOREIGN_QUEUE = 512  # Chunks offered at a time to an executor whose size we do not know.
_MOST_PROCESSES = 60  # Windows cannot wait for more.
_POLL = 0.05  # seconds between checkpoints
_DASK_ERRORS = ("KilledWorker", "CommClosedError", "ClosedClientError")
_LOST_WORKER = "A worker process died or its cluster restarted, perhaps for lack of memory; finished runs are kept."
_pool_lock = threading.Lock()
_LEAST_CHUNKS = 16  # So that the workers end together, and progress shows.


class Work(NamedTuple):
    """Independent tasks to run. `run(task)` must pickle, and its result must depend on the task alone."""

    run: Callable[[Any], Run]
    tasks: list[Any]
    seconds: float  # A rough guess for the longest task.


class _Stopped(BaseException):
    pass


class _Gate:
    """A signal that makes worker threads wait while their caller is paused, and unwind when it stops."""

    def __init__(self) -> None:
        self._open, self._stopped = threading.Event(), False

    def checkpoint(self) -> None:
        """Make the workers wait for as long as the caller's thread does at its own checkpoint."""
        self._open.clear()
        checkpoint()
        self._open.set()

    def pass_through(self) -> None:
        self._open.wait()
        if self._stopped:
            raise _Stopped

    def stop(self) -> None:
        self._stopped = True
        self._open.set()


def run_tasks(work: Work, executor: Executor | None) -> Generator[list[Run], None, None]:
    """Run the tasks, and yield batches of results as they finish. Closing the iterator cancels the rest."""
    size = int(min(max(_CHUNK_SECONDS // work.seconds, 1), 1 + len(work.tasks) // _LEAST_CHUNKS))
    chunks = deque(work.tasks[first : first + size] for first in range(0, len(work.tasks), size))
    running: set[Future[list[Run]]] = set()
    gate = _Gate()
    with _submitter(work, executor, gate) as submit:
        try:
            while chunks or running:
                while chunks and len(running) < (_FOREIGN_QUEUE if executor else 2 * core_count()):
                    running.add(submit(chunks.popleft()))
                gate.checkpoint()
                done, running = wait(running, timeout=_POLL, return_when=FIRST_COMPLETED)
                # Results come before errors, so that a failure loses no run that finished with it.
                done |= {future for future in running if future.cancelled()}  # `wait` may never report these.
                yield from (future.result() for future in sorted(done, key=_has_failed))
        except Exception as error:
            if not _is_lost_worker(error):
                raise
            if executor is None:
                _processes.cache_clear()
            raise InputError(_LOST_WORKER) from None
        finally:
            for future in running:
                future.cancel()


def _has_failed(future: Future[list[Run]]) -> bool:
    return future.cancelled() or future.exception() is not None


def _is_lost_worker(error: Exception) -> bool:
    """Tell whether an error means that a worker died. Dask's are known by name, since it may not be installed."""
    return isinstance(error, BrokenExecutor | CancelledError) or type(error).__name__ in _DASK_ERRORS


@contextmanager
def _submitter(
    work: Work, executor: Executor | None, gate: _Gate
) -> Iterator[Callable[[list[Any]], Future[list[Run]]]]:
    """Give a function that submits tasks: to processes if they are quick, and so mostly Python, or else to threads."""
    many_quick = work.seconds < _QUICK_TASK and work.seconds * len(work.tasks) > _WORTH_PROCESSES
    if executor is None and many_quick and core_count() > 1:
        with _pool_lock:
            executor = _processes(min(core_count(), _MOST_PROCESSES))
    if executor is not None:
        yield lambda chunk: executor.submit(_run_chunk, work.run, chunk)
        return

    def run_here(chunk: list[Any]) -> list[Run]:
        with supervised(gate.pass_through):
            return _run_chunk(work.run, chunk)

    with ThreadPoolExecutor(core_count(), "hypviz-run") as threads:
        try:
            yield lambda chunk: threads.submit(run_here, chunk)
        finally:
            gate.stop()


def _run_chunk(run: Callable[[Any], Run], tasks: list[Any]) -> list[Run]:
    return list(map(run, tasks))


@cache
def _processes(workers: int) -> Executor:
    """One pool for all callers, whose workers leave when idle. Unlike Python's own, it needs no `__main__` guard.

    loky's own reusable pool is one for each thread, and so would be one for each visitor.
    """
    from loky import ProcessPoolExecutor

    single = dict.fromkeys(("HYPVIZ_THREADS", "OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
    pool: Executor = ProcessPoolExecutor(workers, timeout=10, env=single, initializer=_ignore_interrupts)
    atexit.register(_processes.cache_clear)  # Collected any later, the pool finds its modules gone and complains.
    return pool


def _ignore_interrupts() -> None:
    """Leave Ctrl+C to the parent process, which then stops in good order."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
