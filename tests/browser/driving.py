"""Starting the real app and driving it in the system's Chromium. The benchmarks use this too."""

import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import sync_playwright

from tests.waiting import wait_until

PATIENCE = 90_000  # ms. Only against hanging: a first run compiles.
# The threading layer that a pip install on macOS gets, and that aborts if two threads are in parallel kernels.
WORKQUEUE = os.environ | {"NUMBA_THREADING_LAYER": "workqueue"}
REPAINTED = "await new Promise(requestAnimationFrame), await new Promise(requestAnimationFrame)"


def chromium_path():
    names = ("chromium-headless-shell", "chromium", "chromium-browser", "google-chrome", "chrome")
    return os.environ.get("HYPVIZ_CHROMIUM") or next(filter(None, map(shutil.which, names)), None)


@contextmanager
def chromium():
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium_path(), args=["--disable-gpu", "--disable-quic"])
        yield browser
        browser.close()


@contextmanager
def served(*arguments, command=(sys.executable, "-m", "hypviz", "--no-browser", "--port", "0"), **popen):
    """The server's process, with its `url` and the path of its `log`."""
    with tempfile.TemporaryDirectory() as folder, (log := Path(folder, "log")).open("wb") as output:
        process = subprocess.Popen([*command, *map(str, arguments)], stdout=output, stderr=output, **popen)
        try:
            while not (found := re.search(r"http://\S+", log.read_text(encoding="utf-8"))):
                assert process.poll() is None, log.read_text(encoding="utf-8")
                time.sleep(0.02)
            process.url, process.log = found[0], log
            yield process
        finally:
            process.kill()
            process.wait()


def eventually(condition, what, poll=0.1):
    return wait_until(condition, poll=poll, seconds=PATIENCE / 1000, what=what)


def ask(page, expression, argument=None):
    """Evaluate JavaScript about the picture's `probe` (see `plot/js/probe.js`), and perhaps an `argument`."""
    return page.locator(".explorer").evaluate(f"async ({{probe}}, argument) => ({expression})", argument)


def until(page, condition):
    """Wait for a JavaScript expression about `probe`, which is looked up afresh: a new scene has another picture."""
    at_next_frame = f"await new Promise(requestAnimationFrame), Boolean({condition})"
    eventually(lambda: ask(page, at_next_frame), condition[:200], poll=0)


def until_shown(page, layout):
    """Wait for exactly this layout's angles. An earlier layout, or an earlier round, may be on show first."""
    until(page, f"String(probe.layout().theta) === String({layout.theta.tolist()})")


def at_rest(page):
    ask(page, REPAINTED)
    until(page, "!probe.isMoving()")


def on_map(page):
    until(page, "probe.map().share === 1 && probe.map().isWanted")
    at_rest(page)


def node_pixel(page, label):
    at_rest(page)
    pixel = "[probe.dots().x, probe.dots().y].map((along) => along[probe.network().labels.indexOf(argument)])"
    x, y = ask(page, pixel, label)
    box = page.locator(".explorer canvas").bounding_box()
    return x + box["x"], y + box["y"]


def drag(page, start, *corners):
    page.mouse.move(*start)
    page.mouse.down()
    for corner in corners:
        page.mouse.move(*corner, steps=8)
    page.mouse.up()


def find(page, name):
    page.get_by_label("Find a node").fill(name)
    page.keyboard.press("Enter")


def choose(page, label, option):
    """From a list in the sidebar or in a dialog."""
    page.locator(".form").get_by_role("combobox", name=label, exact=True).select_option(option)


def finished(page):
    page.get_by_text("Finished after round").wait_for()
