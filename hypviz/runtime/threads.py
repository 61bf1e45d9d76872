"""Spreading kernel calls over the cores, and pausing or cancelling between them."""

import os
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache
from typing import Any, TypeVar

from hypviz.runtime.cgroups import cpu_quota

Piece = TypeVar("Piece")
Result = TypeVar("Result")

# Each thread holds scratch arrays as large as the network, and the kernels soon wait on memory.
_MOST_THREADS = 8
WORTH_A_THREAD = 20_000  # nodes, for one pass of NumPy over them

_supervisor: ContextVar[Callable[[], None] | None] = ContextVar("supervisor", default=None)
_paused: ContextVar[float] = ContextVar("paused", default=0.0)


def core_count() -> int:
    """The cores that hypviz may use: all that the process is allowed, unless HYPVIZ_THREADS says otherwise."""
    setting = os.environ.get("HYPVIZ_THREADS", "")
    if setting.isdecimal() and int(setting) > 0:
        return int(setting)
    return _allowed_cores(os.getpid())


@cache
def _allowed_cores(_process: int) -> int:
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
    return min(cores, quota) if (quota := cpu_quota()) else cores


@contextmanager
def supervised(supervisor: Callable[[], None]) -> Iterator[None]:
    """Call `supervisor` at every checkpoint in this thread. It may wait, or raise to cancel."""
    token = _supervisor.set(supervisor)
    try:
        yield
    finally:
        _supervisor.reset(token)


def checkpoint() -> None:
    """Mark a place where long work can be paused or cancelled."""
    if supervisor := _supervisor.get():
        started = time.perf_counter()
        supervisor()
        _paused.set(_paused.get() + time.perf_counter() - started)


def working_clock() -> float:
    """Return seconds as `time.perf_counter` does, less those that this thread has waited at checkpoints."""
    return time.perf_counter() - _paused.get()


def spans(count: int, size: int) -> list[tuple[int, int]]:
    """Cut range(count) into (start, stop) pieces. They must not depend on the number of threads."""
    return [(start, min(start + size, count)) for start in range(0, count, size)]


def even_spans(count: int, most: int) -> list[tuple[int, int]]:
    """Cut range(count) into an even number of like pieces, of at most this size, so that two cores share them well."""
    pieces = 2 * -(-count // (2 * most))
    return spans(count, -(-count // pieces))


def spread(work: Callable[[Piece], Result], pieces: Iterable[Piece]) -> list[Result]:
    """Call `work` on every piece, on several threads with a checkpoint before each, and return the results in order."""
    pieces = list(pieces)
    threads = min(core_count(), _MOST_THREADS, len(pieces))
    results: list[Result] = []
    running: deque[Future[Result]] = deque()
    for piece in pieces:
        checkpoint()
        if threads == 1:
            results.append(work(piece))
            continue
        # Only a few pieces are queued at a time, so that concurrent callers share the pool.
        running.append(_pool(os.getpid()).submit(work, piece))
        if len(running) > threads:
            results.append(running.popleft().result())
    return results + [future.result() for future in running]


def side_by_side(first: Callable[[], Piece], second: Callable[[], Result], worthwhile: bool) -> tuple[Piece, Result]:
    """Run two unlike jobs, on two threads if that is `worthwhile`. Neither may call `spread`."""
    jobs: list[Callable[[], Any]] = [first, second]
    one, other = spread(lambda job: job(), jobs) if worthwhile else (first(), second())
    return one, other


@cache
def _pool(_process: int) -> ThreadPoolExecutor:
    """Return this process's own thread pool. A forked child inherits its parent's pool but not the threads."""
    return ThreadPoolExecutor(min(core_count(), _MOST_THREADS), thread_name_prefix="hypviz-kernel")
