"""The dashboard in headless Chromium with no GPU: starting up, dragging, and 100,000 nodes."""

import os
import tempfile
import time
from pathlib import Path

import hypviz
from benchmarks.common import heading, row
from tests.browser.driving import PATIENCE, at_rest, chromium, finished, on_disk, served, until

# A pointer moves once a frame, round a circle, for three seconds.
DRAG = """async (disk) => {
  const {canvas} = disk.plane, {left, top, width, height} = canvas.getBoundingClientRect();
  const send = (type, turn) => canvas.dispatchEvent(new PointerEvent(type, {pointerId: 1, buttons: 1,
    clientX: left + width / 2 + 60 * Math.cos(turn), clientY: top + height / 2 + 60 * Math.sin(turn)}));
  let frames = 0;
  disk.addEventListener("paint", () => frames++);
  send("pointerdown", 0);
  const started = performance.now();
  while (performance.now() - started < 3000) {
    send("pointermove", (performance.now() - started) / 300);
    await new Promise(requestAnimationFrame);
  }
  send("pointerup", 0);
  return frames / 3;
}"""


def new_page(browser):
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.set_default_timeout(PATIENCE)
    return page


def start_up(browser, compiled: bool) -> tuple[float, float]:
    """Seconds from the command to the page, and to Football's last round. The browser is open already."""
    with tempfile.TemporaryDirectory() as empty:
        page, started = new_page(browser), time.perf_counter()
        with served(env=os.environ | ({} if compiled else {"NUMBA_CACHE_DIR": empty})) as server:
            page.goto(server.url)
            page.get_by_role("button", name="Run").wait_for()
            up = time.perf_counter() - started
            if not compiled:
                page.get_by_text("Compiling").first.wait_for()
            until(page, "disk.frame.history.length === 9")
            converged = time.perf_counter() - started
            page.close()
            return up, converged


def frame_rate(page) -> str:
    until(page, "disk.insight")
    at_rest(page)
    return f"{on_disk(page, DRAG):.0f} frames a second"


def large_network(browser) -> None:
    with tempfile.TemporaryDirectory() as folder:
        hypviz.generate(n=100_000).save(path := Path(folder, "large.links.csv"))
        with served(path) as server:
            page, sizes = new_page(browser), []
            page.on("websocket", lambda socket: socket.on("framereceived", lambda data: sizes.append(len(data))))
            page.goto(server.url)
            until(page, "disk.frame.history.length > 2")
            started = time.perf_counter()
            page.get_by_role("button", name="Stop").click()
            page.get_by_text("Stopped at round").wait_for()
            row("100,000 nodes: from Stop to “Stopped”", f"{time.perf_counter() - started:.1f} s")
            row(
                "100,000 nodes: sent for the network, and for a round",
                f"{max(sizes) / 1e6:.1f} MB, {sorted(sizes)[-2] / 1e6:.1f} MB",
            )
            row("100,000 nodes: dragging", frame_rate(page))
            page.close()


def start_up_rows(browser) -> None:
    start_up(browser, compiled=True)  # It may not be, yet.
    for title, compiled in (("start", True), ("very first start", False)):
        up, converged = start_up(browser, compiled)
        row(f"{title}: to the page, and to a converged Football", f"{up:.1f} s, {converged:.1f} s")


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
        large_network(browser)


if __name__ == "__main__":
    main()
