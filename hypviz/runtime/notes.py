"""Notes from deep inside a computation, which go to the layout being made, or else become Python warnings."""

import sys
import traceback
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_collected: ContextVar[list[str] | None] = ContextVar("collected notes", default=None)


def note(sentence: str) -> None:
    """Give a sentence to whoever is collecting notes in this thread. If nobody is, issue it as a warning."""
    if (notes := _collected.get()) is None:
        warnings.warn(sentence, RuntimeWarning, stacklevel=_callers_level())
    elif sentence not in notes:
        notes.append(sentence)


def _callers_level() -> int:
    """Return the stack level, seen from `note`, of the nearest code that is not hypviz's own."""
    modules = (frame.f_globals.get("__name__", "") for frame, _ in traceback.walk_stack(sys._getframe(1)))
    return next((level for level, name in enumerate(modules, 1) if not name.startswith(("hypviz.", "contextlib"))), 2)


@contextmanager
def collecting_notes(notes: list[str]) -> Iterator[None]:
    """Add to `notes` each new sentence that this thread gives to `note`. A generator must not yield inside this."""
    token = _collected.set(notes)
    try:
        yield
    finally:
        _collected.reset(token)
