"""Sharing the cores fairly: a few jobs compute at a time, and they take turns."""

import threading
import time
from collections import deque

from hypviz.runtime.threads import core_count

_TURN = 0.1  # seconds that a job may compute while another waits


class Cancelled(BaseException):
    """Unwinds a stopped job. Not an Exception, so that no library on the way swallows it."""


class Turns:
    """A fixed number of places in which jobs may compute, and the queue for them."""

    def __init__(self, places: int) -> None:
        self._free = places
        self._queue: deque[Ticket] = deque()
        self._changed = threading.Condition()

    def take(self, ticket: "Ticket") -> None:
        """Wait for a place, first come, first served."""
        with self._changed:
            self._queue.append(ticket)
            self._changed.wait_for(lambda: ticket.cancelled or (self._free and self._queue[0] is ticket))
            self._queue.remove(ticket)
            self._changed.notify_all()
            if ticket.cancelled:
                raise Cancelled
            self._free -= 1

    def give_back(self) -> None:
        """Free a place for the next job in the queue."""
        with self._changed:
            self._free += 1
            self._changed.notify_all()

    def wake(self) -> None:
        """Let the waiting jobs see whether they have been cancelled."""
        with self._changed:
            self._changed.notify_all()

    @property
    def wanted(self) -> bool:
        """Whether any job is waiting for a place."""
        return bool(self._queue)


class Ticket:
    """One job's claim on the cores. Its thread holds a place inside a `with` block."""

    def __init__(self, turns: Turns) -> None:
        self._turns = turns
        self.cancelled = False
        self._holding, self._since = False, time.monotonic()

    def __enter__(self) -> None:
        self._turns.take(self)
        self._holding, self._since = True, time.monotonic()

    def __exit__(self, *_: object) -> None:
        if self._holding:
            self._holding, self._since = False, time.monotonic()
            self._turns.give_back()

    def checkpoint(self) -> None:
        """Stop here if the job was cancelled, and let a waiting job have a turn if this one has had its own."""
        if self.cancelled:
            raise Cancelled
        if self._turns.wanted and time.monotonic() - self._since > _TURN:
            self.__exit__()
            self.__enter__()

    def cancel(self) -> None:
        """Make the job stop at its next checkpoint, or leave the queue."""
        self.cancelled = True
        self._turns.wake()

    @property
    def waited(self) -> float:
        """The seconds that the job has been in the queue this time, or 0 while it computes."""
        return 0.0 if self._holding else time.monotonic() - self._since


# All visitors share this. It holds none of their data.
SERVER_TURNS = Turns(max(core_count(), 2))
