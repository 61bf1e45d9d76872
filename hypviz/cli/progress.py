"""Progress on standard error. Work that ends within a moment shows none."""

import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager

from tqdm import tqdm

from hypviz.runtime.jit import is_compiling

_DELAY = 1.5  # seconds


@contextmanager
def activity(title: str, total: int | None = None) -> Iterator[tqdm]:
    """A bar of `total` steps, or else a clock. It keeps ticking through a long step."""
    shape = "{desc} {bar:20} {n}/{total} [{elapsed}]{postfix}" if total else "{desc} [{elapsed}]{postfix}"
    interval = 0.5 if sys.stderr.isatty() else 5  # A log should not fill up with it.
    bar = tqdm(desc=title, total=total, bar_format=shape, delay=_DELAY, mininterval=interval, miniters=0, leave=False)
    done = threading.Event()

    def tick() -> None:
        while not done.wait(0.5):
            bar.desc = f"{title} (compiling, this once)" if is_compiling() else title
            bar.update(0)

    clock = threading.Thread(target=tick, daemon=True)
    clock.start()
    try:
        yield bar
    finally:
        done.set()
        clock.join()
        bar.close()
