"""The dashboard in headless Chromium with no GPU: starting up, dragging, and 100,000 nodes."""

import os
import tempfile
import time
from pathlib import Path
from statistics import median
from urllib.request import urlopen

import hypviz
from benchmarks.common import heading, row
from tests.browser.driving import PATIENCE, REPAINTED, ask, at_rest, choose, chromium, finished, served, until

# A pointer moves once a frame, round a circle, for three seconds.
DRAG = """(async () => {
  const {canvas} = probe.screen(), {left, top, width, height} = canvas.getBoundingClientRect();
  const send = (type, turn) => canvas.dispatchEvent(new PointerEvent(type, {pointerId: 1, buttons: 1,
    clientX: left + width / 2 + 60 * Math.cos(turn), clientY: top + height / 2 + 60 * Math.sin(turn)}));
  let frames = 0;
  probe.on("paint", () => frames++);
  send("pointerdown", 0);
  const started = performance.now();
  while (performance.now() - started < 3000) {
    send("pointermove", (performance.now() - started) / 300);
    await new Promise(requestAnimationFrame);
  }
  send("pointerup", 0);
  return frames / 3;
})()"""


def new_page(browser):
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.set_default_timeout(PATIENCE)
    return page


def start_up(browser, compiled: bool) -> float:
    """Seconds from the command to the first picture. The browser is open already, with nothing in its cache."""
    with tempfile.TemporaryDirectory() as empty:
        page, started = new_page(browser), time.perf_counter()
        with served(env=os.environ | ({} if compiled else {"NUMBA_CACHE_DIR": empty})) as server:
            page.goto(server.url, wait_until="commit")
            page.locator(".explorer canvas").wait_for()
            until(page, "probe.texts().length")
            seconds = time.perf_counter() - started
            page.close()
            return seconds


def page_build(url: str) -> float:
    started = time.perf_counter()
    with urlopen(url) as response:
        response.read()
    return time.perf_counter() - started


def frame_rate(page, style: str = "disk") -> str:
    until(page, "probe.layout().hasInsight && probe.map().isWanted")
    ask(page, "probe.change({style: argument, zoom: argument === 'map' ? 1.5 : 1})", style)
    at_rest(page)
    return f"{ask(page, DRAG):.0f} frames a second"


def large_network(browser) -> None:
    with tempfile.TemporaryDirectory() as folder:
        hypviz.generate(n=100_000).save(path := Path(folder, "large.links.csv"))
        with served(path) as server:
            page, sizes = new_page(browser), []
            page.on("websocket", lambda socket: socket.on("framereceived", lambda data: sizes.append(len(data))))
            page.goto(server.url)
            finished(page)
            choose(page, "Start", "Communities")  # For a run that lasts long enough to be stopped.
            page.get_by_role("button", name="Run", exact=True).click()
            until(page, "probe.layout().history.length > 2")
            started = time.perf_counter()
            page.get_by_role("button", name="Stop").click()
            page.get_by_text("Stopped at round").wait_for()
            row("100,000 nodes: from Stop to “Stopped”", f"{time.perf_counter() - started:.1f} s")
            row(
                "100,000 nodes: sent for the network, and for a round",
                f"{max(sizes) / 1e6:.1f} MB, {sorted(sizes)[-2] / 1e6:.1f} MB",
            )
            row("100,000 nodes: dragging the disk", frame_rate(page, "disk"))
            row("100,000 nodes: dragging the magnified map", frame_rate(page, "map"))
            page.close()


def all_links(browser) -> None:
    with tempfile.TemporaryDirectory() as folder:
        hypviz.generate(n=100_000, m=5).save(path := Path(folder, "dense.html"))
        page = new_page(browser)
        page.goto(path.as_uri())
        until(page, "probe.links().shaded")
        started = time.perf_counter()
        ask(page, f"probe.change({{rotation: 1}}), {REPAINTED}")
        until(page, "probe.links().shaded")
        seconds, count = time.perf_counter() - started, ask(page, "probe.links().shaded")
        row(f"from a move to a picture of {count:,} links", f"{seconds:.1f} s")
        page.close()


def start_up_rows(browser) -> None:
    start_up(browser, compiled=True)  # It may not be, yet.
    times = [start_up(browser, compiled=True) for _ in range(5)]
    row("from the command to the first picture", f"{median(times):.1f} s ({min(times):.1f} to {max(times):.1f})")
    row("the same on the very first start, which compiles", f"{start_up(browser, compiled=False):.1f} s")


def main() -> None:
    heading("In the browser", "work", "result")
    with chromium() as browser:
        start_up_rows(browser)
        with served() as server:
            for example in ("football", "polblogs"):
                page = new_page(browser)
                page.goto(f"{server.url}?example={example}")
                finished(page)
                row(f"dragging {hypviz.example(example).name}", frame_rate(page))
                page.close()
            row("the server's time to build a page", f"{median(page_build(server.url) for _ in range(21)):.2f} s")
        large_network(browser)
        all_links(browser)


if __name__ == "__main__":
    main()
