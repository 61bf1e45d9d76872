"""Keeping Python's cycle collector out of the way."""

import gc
import threading
from collections.abc import Iterator
from contextlib import contextmanager

_switch = threading.Lock()  # Or one thread could turn collection off just after another had turned it back on.


def treat_all_as_old() -> None:
    """Move every object to the oldest generation, so that the next collection of young ones need not search them."""
    if not gc.get_freeze_count():  # Or this would thaw what the program has frozen.
        gc.freeze()
        gc.unfreeze()


@contextmanager
def collection_paused() -> Iterator[None]:
    """Pause the cycle collector, for work that makes and keeps very many objects, which it would search in vain."""
    with _switch:
        was_on = gc.isenabled()
        gc.disable()
    try:
        yield
    finally:
        if was_on:
            with _switch:
                gc.enable()
