import os
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

import hypviz
from hypviz.cli import main
from tests.browser.driving import PATIENCE, chromium, chromium_path, served

ELSEWHERE = re.compile(r"^(?!http://localhost:|http://127\.0\.0\.1:|file:)")

expect.set_options(timeout=PATIENCE)


@pytest.fixture(scope="module")
def browser():
    if not chromium_path():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("No Chromium on PATH, and HYPVIZ_CHROMIUM is not set")
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="module")
def server(browser):
    with served(env=os.environ | {"NUMBA_THREADING_LAYER": "workqueue"}) as server:
        yield server
        log = server.log.read_text(encoding="utf-8")
        assert f'File "{Path(hypviz.__file__).parent}' not in log, log  # No traceback runs through our code.


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The address of the course, as the command writes it."""
    folder = tmp_path_factory.mktemp("site")
    assert main(["lessons", "-o", str(folder)]) == 0
    return (folder / "index.html").as_uri()


@pytest.fixture
def new_page(browser):
    """Opens a page as a new visitor. A script error, or a request to another host, fails the test."""
    pages, faults = [], []

    def refuse(route):
        faults.append(route.request.url)
        route.abort()

    def open_page(url, **options):
        page = browser.new_page(**{"viewport": {"width": 1366, "height": 768}} | options)
        pages.append(page)
        page.set_default_timeout(PATIENCE)
        page.on("pageerror", lambda error: faults.append(error))  # Older Playwrights refuse a built-in method.
        page.route(ELSEWHERE, refuse)
        page.goto(url)
        return page

    yield open_page
    for page in pages:
        page.close()
    assert faults == []
