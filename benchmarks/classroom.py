"""Classes that arrive together on one server, on loopback: `python -m benchmarks.classroom [VISITORS]`.

Most visitors are light clients, so that their drawing does not take the server's cores, and a few are in Chromium.
They follow links to four examples, and every fifth has a seed of their own, whose layout no one else has asked for.
"""

import asyncio
import sys
import time
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from typing import NamedTuple

import numpy as np
import psutil

import hypviz
from benchmarks.common import heading, row
from benchmarks.light_client import LightVisitor
from tests.browser.driving import PATIENCE, WORKQUEUE, chromium, served

EXAMPLES = ("football", "dolphins", "polbooks", "lesmis")
_CLASSES = 5
_ARRIVING_OVER = 30  # seconds
_IN_CHROMIUM = 3
_OWN_SEED_EVERY = 5
_SESSIONS_EXPIRE = 40  # seconds after their tabs close


class Arrival(NamedTuple):
    at: float  # On the clock of `time.time`.
    example: str
    seed: int

    def address(self, server_url: str) -> str:
        return f"{server_url}?example={self.example}&seed={self.seed}"


def arrivals(visitors: int, number: int) -> list[Arrival]:
    times = time.time() + 2 + np.sort(np.random.default_rng(number).uniform(0, _ARRIVING_OVER, visitors))
    seeds = [0 if k % _OWN_SEED_EVERY else 1 + number * visitors + k for k in range(visitors)]
    return [Arrival(at, EXAMPLES[k % len(EXAMPLES)], seeds[k]) for k, at in enumerate(times)]


def light_visits(url: str, planned: list[Arrival]) -> list[tuple[float, float]]:
    """Each one's seconds to their first layout, and their last loss. All stay until the last has had its map."""

    async def visit(arrival: Arrival) -> LightVisitor:
        await asyncio.sleep(arrival.at - time.time())
        await (visitor := LightVisitor(arrival.address(url))).visit()
        return visitor

    async def visit_all() -> list[tuple[float, float]]:
        visitors = await asyncio.gather(*map(visit, planned))
        for visitor in visitors:
            visitor.leave()
        return [(visitor.seconds["layout"], visitor.log_loss) for visitor in visitors]

    return asyncio.run(visit_all())


def browser_visits(browser, url: str, planned: list[Arrival]) -> Iterator[float]:
    for arrival in planned:
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        time.sleep(max(arrival.at - time.time(), 0))
        asked = time.perf_counter()
        page.goto(arrival.address(url), wait_until="commit")
        page.locator(".explorer canvas").wait_for(timeout=PATIENCE)
        yield time.perf_counter() - asked


def hold_class(browser, helper: ProcessPoolExecutor, url: str, planned: list[Arrival]) -> tuple[list, list]:
    """The light clients' waits and Chromium's. It fails if a light client is shown a layout other than its own."""
    in_browser = planned[len(planned) // _IN_CHROMIUM // 2 :: len(planned) // _IN_CHROMIUM][:_IN_CHROMIUM]
    light = [arrival for arrival in planned if arrival not in in_browser]
    visits = helper.submit(light_visits, url, light)
    browsers_waits = list(browser_visits(browser, url, in_browser))
    waits, losses = zip(*visits.result(), strict=True)
    for context in browser.contexts:
        context.close()
    expected = [hypviz.embed(hypviz.example(one.example), seed=one.seed).history.log_loss.iloc[-1] for one in light]
    assert list(losses) == expected
    return list(waits), browsers_waits


def peak_megabytes(process: psutil.Process) -> float:
    """So far. This needs Linux."""
    with open(f"/proc/{process.pid}/status", encoding="utf-8") as status:
        return next(int(line.split()[1]) for line in status if line.startswith("VmHWM")) / 1024


def main() -> None:
    visitors = max(int(sys.argv[1]) if sys.argv[1:] else 100, 2 * _IN_CHROMIUM)
    with ProcessPoolExecutor(1) as helper:
        helper.submit(int).result()  # It forks now, before Playwright has threads.
        with chromium() as browser, served(env=WORKQUEUE) as server:
            process = psutil.Process(server.pid)
            helper.submit(light_visits, server.url, [Arrival(0, "karate", 0)]).result()  # The teacher's own visit.
            columns = (
                "class",
                "median wait",
                "95 % within",
                "longest in Chromium",
                "peak MB so far",
                "MB after",
                "threads after",
            )
            heading(f"Seconds to the first layout, for {visitors} visitors over {_ARRIVING_OVER} s", *columns)
            for number in range(1, _CLASSES + 1):
                light, in_browser = hold_class(browser, helper, server.url, arrivals(visitors, number))
                waits = (f"{wait:.2f}" for wait in (*np.percentile(light + in_browser, [50, 95]), max(in_browser)))
                time.sleep(_SESSIONS_EXPIRE)
                megabytes = peak_megabytes(process), process.memory_info().rss / 2**20
                row(number, *waits, *map(round, megabytes), process.num_threads())
            print(server.log.read_text(encoding="utf-8"))


if __name__ == "__main__":
    main()
