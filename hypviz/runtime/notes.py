"""Notes from deep inside a computation, which go to the layout being made, or else become Python warnings."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_collected: ContextVar[list[str] | None] = ContextVar("collected notes", default=None)


def note(sentence: str) -> None:
    """Give a sentence to whoever is collecting notes in this thread. If nobody is, issue it as a warning."""
    if (notes := _collected.get()) is None:
        warnings.warn(sentence, RuntimeWarning, stacklevel=2)
    elif sentence not in notes:
        notes.append(sentence)


@contextmanager
def collecting_notes(notes: list[str]) -> Iterator[None]:
    """Add to `notes` each new sentence that this thread gives to `note`. A generator must not yield inside this."""
    token = _collected.set(notes)
    try:
        yield
    finally:
        _collected.reset(token)
