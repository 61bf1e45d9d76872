"""Tests wait on conditions, never on time."""

import time

_HANGING = 180  # seconds. A first run compiles.


def wait_until(condition, step=lambda: None, *, poll=0.002, seconds=_HANGING, what=""):
    """The first true value of `condition`. `step` is called before each look."""
    deadline = time.monotonic() + seconds
    while True:
        step()
        if result := condition():
            return result
        assert time.monotonic() < deadline, f"Never true: {what or condition}"
        time.sleep(poll)
