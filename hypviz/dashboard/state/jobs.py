"""Background work. A thread only publishes results; the session's periodic callback delivers them."""

import logging
import threading
from collections import deque
from collections.abc import Callable, Iterable
from typing import Any, TypeVar

from hypviz.dashboard.state.turns import SERVER_TURNS, Cancelled, Ticket, Turns
from hypviz.runtime.errors import InputError
from hypviz.runtime.threads import checkpoint, supervised

Result = TypeVar("Result")
Ending = Callable[[str], object]  # Called with the error, or with "" if all went well.

WAITING = "Waiting for a turn: the server is busy…"
_NOTICEABLE_WAIT = 0.3  # seconds
_log = logging.getLogger("hypviz")
_running = threading.local()  # Its `results` are those of this thread's job.


def publish(result: object) -> None:
    """Add a result to those of this thread's job, from a callback, which cannot yield it."""
    _running.results.append(result)


class _Job:
    def __init__(self, turns: Turns, on_result: Callable[[Any], object], on_end: Ending) -> None:
        self.ticket, self.on_result, self.on_end = Ticket(turns), on_result, on_end
        self.results: deque[Any] = deque()
        self.error: str | None = None  # None until it ends.

    def run(self, work: Callable[[], Iterable[Any]]) -> None:
        """Do the work in this thread, and leave its results and any error for `Jobs.deliver`."""
        _running.results = self.results
        try:
            with self.ticket, supervised(self.ticket.checkpoint):
                for result in work():
                    self.results.append(result)
                    checkpoint()
            self.error = ""
        except Cancelled:
            self.results.clear()
        except Exception as error:
            self.error = failure_text(error)


def failure_text(error: Exception, is_logged: bool = True) -> str:
    """The sentence that tells a visitor of an error. One that is not about their input goes to the log too."""
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, MemoryError):
        return "The server ran out of memory; try a smaller network."
    if is_logged:
        _log.error("Something failed for a visitor", exc_info=error)
    return f"Something went wrong in hypviz ({type(error).__name__}); the server's log has the details."


class Jobs:
    """One visitor's jobs. Each runs in a named lane, where a new job cancels the old one."""

    def __init__(self, turns: Turns = SERVER_TURNS) -> None:
        self._turns = turns
        self._lanes: dict[str, _Job] = {}

    def start(
        self, lane: str, work: Callable[[], Iterable[Result]], on_result: Callable[[Result], object], on_end: Ending
    ) -> None:
        """Run `work` in a thread of its own. The two callbacks are called from `deliver`."""
        self.cancel(lane)
        job = self._lanes[lane] = _Job(self._turns, on_result, on_end)
        threading.Thread(target=job.run, args=(work,), name=f"hypviz-job-{lane}", daemon=True).start()

    def cancel(self, lane: str) -> None:
        """Stop this lane's job. Nothing more of it is delivered."""
        if job := self._lanes.pop(lane, None):
            job.ticket.cancel()

    def close(self) -> None:
        """Cancel every job."""
        for lane in list(self._lanes):
            self.cancel(lane)

    @property
    def any_busy(self) -> bool:
        """Whether any job has yet to be delivered in full."""
        return bool(self._lanes)

    def is_busy(self, lane: str) -> bool:
        """Whether this lane's job has yet to be delivered in full."""
        return lane in self._lanes

    def is_waiting(self, lane: str) -> bool:
        """Whether other visitors' jobs are holding this one up."""
        return lane in self._lanes and self._lanes[lane].ticket.waited > _NOTICEABLE_WAIT

    def deliver(self) -> None:
        """Call each job's callbacks with what it has found since the last call."""
        for lane, job in list(self._lanes.items()):
            error = job.error  # Read first: if it has ended, all its results are there already.
            while job.results and self._lanes.get(lane) is job:
                job.on_result(job.results.popleft())
            if error is not None and self._lanes.get(lane) is job:
                del self._lanes[lane]
                job.on_end(error)
