"""Serving a class with Panel's own command, as `docs/serving.md` says to."""

import os
import re
import socket
import sys
from pathlib import Path

from playwright.sync_api import expect

from tests.browser.driving import ask, finished, served
from tests.browser.test_explore import upload

LOGIN_DECORATION = re.compile(r"logo_stacked|fonts\.googleapis")  # Panel's login page wants these from the web.


def test_a_lone_copy_of_app_py_serves_behind_a_password_with_lower_limits(new_page, written):
    app = written("app.py", (Path(__file__).parents[2] / "app.py").read_bytes())
    with socket.create_server(("127.0.0.1", 0)) as free:
        place = "--address", "localhost", "--port", free.getsockname()[1]
    password, command = (
        ("--basic-auth", "sesame", "--cookie-secret", "secret"),
        (sys.executable, "-m", "panel", "serve"),
    )
    with served(app, *place, *password, command=command, env=os.environ | {"HYPVIZ_MAX_BYTES": "1000"}) as server:
        page = new_page("about:blank")
        page.route(LOGIN_DECORATION, lambda route: route.abort())
        page.goto(f"{server.url}?example=karate&swap_rounds=0")
        page.locator("[name=username]").fill("student")
        page.locator("[name=password]").fill("sesame")
        page.keyboard.press("Enter")
        finished(page)
        assert ask(page, "[probe.size, probe.layout().history.length]") == [34, 4]
        for content, message in (("a,b\n" * 300, "over the limit of 1,000 bytes"), ("", "“mine.csv” is empty.")):
            upload(page, written("mine.csv", content))
            expect(page.get_by_role("alert")).to_contain_text(message)
            page.get_by_role("button", name="Cancel").click()
            expect(page.get_by_role("alert")).to_have_count(0)
        assert "Traceback" not in server.log.read_text(encoding="utf-8")
    expect(page.get_by_role("alert")).to_contain_text("The connection to hypviz is lost")
