"""The pane in an app of a user's own, under Panel's own server."""

import re
import socket
import sys
from pathlib import Path

from playwright.sync_api import expect

from tests.browser.driving import served

MANUAL = Path(__file__).parents[2] / "docs" / "pane.md"
TWO_PANES = """
import panel as pn
import hypviz

column = pn.Column(button := pn.widgets.Button(label="Show"), sizing_mode="stretch_width")

def show(_):
    layout = hypviz.embed(hypviz.example("karate"))
    first, second = pn.panel(layout), layout.pane(style="map", height=500)
    first.link(second, selection="selection", bidirectional=True)
    column.extend([pn.bind("{} and {}".format, first.param.style, second.param.selection), pn.Row(first, second)])

button.on_click(show)
column.servable()
"""


def test_the_manuals_app_and_two_linked_panes_that_are_made_after_the_page(new_page, written):
    apps = [written("two.py", TWO_PANES)]
    apps.append(written("football.py", re.search(r"```python\n(.*?)```", MANUAL.read_text("utf-8"), re.DOTALL)[1]))
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    with served(
        *apps, "--address", "localhost", "--port", port, command=(sys.executable, "-m", "panel", "serve")
    ) as server:
        visitors = [new_page(f"http://localhost:{port}/two{query}") for query in ("", "?theme=dark")]
        for page in visitors:
            expect(page.get_by_role("button", name="Show")).to_be_visible()
        for page, count_in_the_dark in zip(visitors, (0, 2), strict=True):
            page.get_by_role("button", name="Show").click()
            expect(page.locator(".explorer")).to_have_count(2)
            expect(page.locator(".hypviz.dark")).to_have_count(count_in_the_dark)
        first, second = page.locator(".explorer").all()
        first.get_by_role("button", name="Map", exact=True).click()
        first.get_by_label("Find a node").fill("John A.")
        page.keyboard.press("Enter")
        expect(page.get_by_text(re.compile(r"map and \[.+\]"))).to_be_visible()
        expect(second.get_by_role("heading", name="John A.")).to_be_visible()
        second.get_by_role("button", name="Clear the selection").click()
        expect(first.get_by_role("heading", name="John A.")).to_be_hidden()

        page = new_page(f"http://localhost:{port}/two")  # The server knows the pane by now, and so does this page.
        page.get_by_role("button", name="Show").click()
        expect(page.locator(".explorer")).to_have_count(2)

        page = new_page(f"http://localhost:{port}/football")
        page.get_by_role("button", name="Big Ten").click()
        rows, loss = page.locator("table.panel-df tbody tr"), page.locator(".scores strong").first
        expect(rows).to_have_count(11)
        before = rows.first.inner_text(), loss.inner_text()
        page.get_by_role("slider").nth(1).press("PageUp")
        expect(rows.first).not_to_have_text(before[0], use_inner_text=True)
        expect(loss).not_to_have_text(before[1])
        expect(rows).to_have_count(11)
        assert "Traceback" not in server.log.read_text(encoding="utf-8")
