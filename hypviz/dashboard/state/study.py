"""An experiment in the background, as the Compare, Trials and Models pages run them."""

import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import Any, NamedTuple

import param

from hypviz.dashboard.state.jobs import WAITING, Jobs
from hypviz.dashboard.state.updating import update_changed
from hypviz.runtime.errors import InputError
from hypviz.runtime.jit import is_compiling
from hypviz.runtime.threads import checkpoint
from hypviz.runtime.words import duration

# Charts are costly, and are drawn on the thread that serves everyone.
_REDRAW_EVERY = 0.8  # seconds, at most,
_RESTS = 5  # and no sooner than this many times as long as the last drawing took.
_POLL = 0.02  # seconds
_STARTS_UNASKED = 20  # seconds
_WORTH_SAYING = 10  # seconds
_MOST_REMEMBERED = 6  # results


class Request(NamedTuple):
    """What a page's controls ask for now."""

    identity: object  # Equal for requests that give the same result.
    work: Callable[[], Iterable[Any]]  # Gives the result so far, again and again.
    steps: int
    seconds: float
    is_timed: bool = False  # The work then waits while each result is drawn, which would otherwise slow it.


class Study(param.Parameterized):
    """One page's experiment. It remembers a few results, for when the controls come back to what they were."""

    result = param.Parameter(default=None)
    error = param.String(default="")
    status = param.String(default="")
    progress = param.Number(default=0.0)
    running = param.Boolean(default=False)
    stale = param.Boolean(default=False, doc="Whether the result is of other controls than the present ones.")

    def __init__(
        self, jobs: Jobs, lane: str, request: Callable[[], Request], count: Callable[[Any], int] = len
    ) -> None:
        """`request` may raise InputError. `count` says how many steps a result holds."""
        super().__init__()
        self._jobs, self._lane, self._make_request, self._count = jobs, lane, request, count
        self._wanted: Request | None = None
        self._asked: Request | None = None
        self._latest: tuple[Request, Any] | None = None
        self._earlier: deque[tuple[Request, Any]] = deque(maxlen=_MOST_REMEMBERED)
        self._next_drawing = 0.0
        self._ticks = 0

    def reconsider(self, run_if_quick: bool = False) -> None:
        """Follow a change of the controls. A run for the old ones is stopped."""
        try:
            self._wanted, self.error = self._make_request(), ""
        except InputError as error:
            self._wanted, self.error = None, str(error)
        if not _same(self._wanted, self._asked):
            self._recall()
            self.stop()
            if run_if_quick and self._wanted and self._wanted.seconds < _STARTS_UNASKED and not self._is_done:
                self.run()

    def _recall(self) -> None:
        """Put the latest result by, and take up any earlier one for the present controls."""
        if latest := self._latest:
            others = [one for one in self._earlier if not _same(one[0], latest[0])]
            self._earlier = deque([*others, latest], _MOST_REMEMBERED)
        self._latest = next((one for one in self._earlier if _same(one[0], self._wanted)), self._latest)

    @property
    def latest(self) -> Any:
        """The newest result, of which `result` may lag behind while a run goes on."""
        return self._latest and self._latest[1]

    @property
    def _is_done(self) -> bool:
        if self._latest is None or self._wanted is None or not _same(self._latest[0], self._wanted):
            return False
        return self._count(self.latest) >= self._wanted.steps

    def run(self) -> None:
        """Start on what the controls ask for."""
        self.reconsider()
        if request := self._wanted:
            self._asked = request
            receive = lambda result: setattr(self, "_latest", (request, result))  # noqa: E731
            work = partial(self._in_step, request.work) if request.is_timed else request.work
            self._jobs.start(self._lane, work, receive, lambda error: self.param.update(error=error))

    def _in_step(self, work: Callable[[], Iterable[Any]]) -> Iterator[Any]:
        self._await_ticks()  # The page itself may still be being built.
        for result in work():
            yield result
            self._await_ticks()

    def _await_ticks(self) -> None:
        """The next tick may have begun already, the one after draws, and by the third that has been sent."""
        until = self._ticks + 3
        while self._ticks < until:
            checkpoint()
            time.sleep(_POLL)

    @property
    def is_busy(self) -> bool:
        """Whether a run is under way. `running` says the same, but only at the end of a tick."""
        return self._jobs.is_busy(self._lane)

    def stop(self) -> None:
        """Stop the run, and keep what it has found."""
        self._jobs.cancel(self._lane)
        self._asked = self._latest and self._latest[0]

    def tick(self, now: float) -> None:
        """Show the newest result if it is time to, and say how things stand."""
        running, (request, result) = self._jobs.is_busy(self._lane), self._latest or (None, None)
        if result is not self.result and (not running or now > self._next_drawing or (request and request.is_timed)):
            started = time.perf_counter()
            self.result = result
            self._next_drawing = now + max(_REDRAW_EVERY, _RESTS * (time.perf_counter() - started))
        self._ticks += 1
        current = _same(request, self._wanted)
        done, steps = self._count(result) if current else 0, self._wanted.steps if self._wanted else 1
        stale = result is not None and not current
        update_changed(
            self, running=running, stale=stale, progress=min(done / steps, 1), status=self._status(running, done)
        )

    def _status(self, running: bool, done: int) -> str:
        if self._jobs.is_waiting(self._lane):
            return WAITING
        if self._wanted is None:
            return ""
        steps, seconds = self._wanted.steps, self._wanted.seconds
        if done > steps:
            return f"Finished: all {done:,} that were run are kept"
        if running:
            return f"{done:,} of {steps:,} done" + (", compiling this once…" if is_compiling() else "…")
        if done:
            return "Finished" if done >= steps else f"Stopped with {done:,} of {steps:,} done"
        return f"Ready: it will take about {duration(seconds)}" if seconds > _WORTH_SAYING else "Ready to run"


def _same(one: Request | None, other: Request | None) -> bool:
    return one is not None and other is not None and one.identity == other.identity
