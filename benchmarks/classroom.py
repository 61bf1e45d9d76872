"""A class on one server, on loopback: `python -m benchmarks.classroom [VISITORS]`.

One visitor starts a huge job and leaves it running. The others, all with their pages open at once,
each load a network with a seed of their own, run it, stop a long run, and leave.
"""

import os
import sys
import time
from typing import NamedTuple

import psutil

import hypviz
from benchmarks.common import heading, row
from tests.browser.driving import PATIENCE, chromium, finished, on_disk, served

EXAMPLES = ("football", "dolphins", "polbooks", "lesmis")
_SESSIONS_EXPIRE = 40  # seconds after their tabs close


class Usage(NamedTuple):
    threads: int
    megabytes: float
    busy: float  # The share of a core in use.


def usage(server) -> Usage:
    process = psutil.Process(server.pid)
    return Usage(process.num_threads(), process.memory_info().rss / 2**20, process.cpu_percent(interval=1) / 100)


def hold_class(browser, server, visitors: int) -> Usage:
    """Fails if anyone is shown a layout other than their own. Returns the usage at the class's height."""

    def visit(query: str):
        page = browser.new_page(viewport={"width": 1000, "height": 768}, reduced_motion="reduce")
        page.set_default_timeout(3 * PATIENCE)
        page.goto(f"{server.url}?{query}", wait_until="commit")
        return page

    hog = visit("example=as-22july06&method=routing&effort=20")
    hog.get_by_text("it will take about").first.wait_for()
    hog.get_by_role("button", name="Run").click()
    pages = [visit(f"example={EXAMPLES[seed % 4]}&seed={seed}") for seed in range(1, visitors)]
    for seed, page in enumerate(pages, 1):
        finished(page)
        own = hypviz.embed(hypviz.example(EXAMPLES[seed % 4]), seed=seed)
        assert on_disk(page, "(disk) => [...disk.theta]") == own.theta.tolist()
    height = usage(server)
    for page in pages:
        page.get_by_role("slider", name="Swapping rounds").press("End")
        page.get_by_role("button", name="Run").click()
        page.get_by_role("button", name="Stop").click()
    assert hog.get_by_role("button", name="Stop").is_enabled()
    for page in (*pages, hog):
        assert page.get_by_role("alert").count() == 0
        page.close()
    return height


def report(when: str, used: Usage, seconds: str = "") -> None:
    row(when, used.threads, f"{used.megabytes:.0f}", f"{used.busy:.2f}", seconds)


def main() -> None:
    visitors = min(int(sys.argv[1]) if sys.argv[1:] else 30, 100)
    with chromium() as browser, served(env=os.environ | {"NUMBA_THREADING_LAYER": "workqueue"}) as server:
        heading(f"{visitors} visitors", "when", "threads", "MB", "cores busy", "seconds")
        classes = {"a first class of 3": 3, f"a class of {visitors}": visitors, f"another of {visitors}": visitors}
        for title, count in classes.items():
            started = time.perf_counter()
            during = hold_class(browser, server, count)
            report(f"during {title}", during, f"{time.perf_counter() - started:.0f}")
            time.sleep(_SESSIONS_EXPIRE)
            report("after it", usage(server))
        print(server.log.read_text(encoding="utf-8"))


if __name__ == "__main__":
    main()
