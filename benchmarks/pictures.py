"""Remakes the pictures of the README and the docs, from the real app."""

from pathlib import Path

import hypviz
from tests.browser.driving import PATIENCE, at_rest, choose, chromium, find, finished, on_map, served, until

ASSETS = Path(__file__).parents[1] / "assets"


def main() -> None:
    layout = hypviz.map_network(hypviz.example("netscience"))
    layout.plot().figure.savefig(ASSETS / "map-figure.png", dpi=110)
    with chromium() as browser, served() as server:
        page = browser.new_page(viewport={"width": 1366, "height": 768})
        page.set_default_timeout(PATIENCE)

        def shoot(name: str) -> None:
            page.mouse.move(0, 0)
            page.wait_for_timeout(1500)
            page.screenshot(path=ASSETS / name)

        page.goto(server.url)
        finished(page)
        until(page, "probe.layout().hasInsight")
        shoot("explore.png")
        page.goto(f"{server.url}?start=communities&style=map")
        on_map(page)
        until(page, "probe.layout().hasInsight")
        shoot("map.png")
        page.get_by_label("Arcs").select_option(label="by conference")
        for name in ("Groups", "Flows"):
            page.get_by_role("button", name=name, exact=True).click()
        on_map(page)
        shoot("groups.png")
        page.goto(f"{server.url}?theme=dark&projection=poincare&radius_scale=0.35&spread=0.7")
        finished(page)
        find(page, "Notre Dame")
        at_rest(page)
        shoot("explore-dark.png")
        page.goto(f"{server.url}?page=compare")
        page.get_by_text("Finished", exact=True).wait_for()
        shoot("compare.png")
        page.goto(f"{server.url}?page=learn&lesson=parallels")
        page.locator(".numbers dd").first.wait_for()
        shoot("learn.png")
        page.get_by_role("button", name="Open on the board").click()
        shoot("board.png")
        page.goto(server.url)  # Last, since the browser keeps the league and would open it again.
        finished(page)
        choose(page, "Network", "Generated league, over time")
        page.locator(".timeline .period-text").first.wait_for()
        shoot("timeline.png")


if __name__ == "__main__":
    main()
