import os
import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

import hypviz
from hypviz.cli import main
from tests.browser.driving import PATIENCE, WORKQUEUE, chromium, chromium_path, served

ELSEWHERE = re.compile(r"^(?!http://localhost:|http://127\.0\.0\.1:|file:)")

expect.set_options(timeout=PATIENCE)


# Animations are drawn without a GPU here, and would take a third of the time. Tests of them ask for "no-preference".
VISITOR = {"viewport": {"width": 1366, "height": 768}, "reduced_motion": "reduce"}

# With HYPVIZ_LAG=500, each message to or from the server is held for up to that many milliseconds, in order. A test
# that looks before the server has answered then fails often, and not only on a busy machine.
LAG = """(most) => {
    const queue = (last = null) => (act) => {
        const due = new Promise((resolve) => setTimeout(resolve, most * Math.random() ** 3));
        last = Promise.allSettled([last, due]).then(act);
    };
    const [outgoing, incoming] = [queue(), queue()];
    window.WebSocket = class extends WebSocket {
        send(message) { outgoing(() => this.readyState === this.OPEN && super.send(message)); }
        set onmessage(listener) { super.onmessage = listener && ((event) => incoming(() => listener(event))); }
    };
}"""


@pytest.fixture(scope="session")
def has_chromium():
    if not chromium_path():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("No Chromium on PATH, and HYPVIZ_CHROMIUM is not set")


@pytest.fixture(scope="module")
def browser(has_chromium):
    with chromium() as browser:
        yield browser


@pytest.fixture(scope="session")
def running_server(has_chromium):
    with served(env=WORKQUEUE) as server:
        yield server


def assert_no_traceback_in_our_code(server):
    log = server.log.read_text(encoding="utf-8")
    assert f'File "{Path(hypviz.__file__).parent}' not in log, log


@pytest.fixture
def server(running_server):
    """The server that the tests share."""
    yield running_server
    assert_no_traceback_in_our_code(running_server)


@pytest.fixture
def own_server(has_chromium):
    """A new server for one test, whose log and threads owe nothing to the pages that other tests have left."""
    with served(env=WORKQUEUE) as server:
        yield server
        assert_no_traceback_in_our_code(server)


@pytest.fixture(scope="session")
def site(tmp_path_factory):
    """The address of the course, as the command writes it."""
    folder = tmp_path_factory.mktemp("site")
    assert main(["lessons", "-o", str(folder)]) == 0
    return (folder / "index.html").as_uri()


@pytest.fixture
def new_page(browser):
    """Opens a page as a new visitor, or as another tab `beside` a page.

    A script error, or a request to another host, fails the test.
    """
    visitors, faults = [], []

    def refuse(route):
        faults.append(route.request.url)
        route.abort()

    def open_page(url, beside=None, **options):
        if beside is None:
            visitors.append(browser.new_context(**VISITOR | options))
        page = (beside.context if beside else visitors[-1]).new_page()
        if lag := os.environ.get("HYPVIZ_LAG"):
            page.add_init_script(f"({LAG})({int(lag)})")
        page.set_default_timeout(PATIENCE)
        page.on("pageerror", lambda error: faults.append(error))  # Older Playwrights refuse a built-in method.
        page.route(ELSEWHERE, refuse)
        page.goto(url)
        return page

    yield open_page
    for visitor in visitors:
        visitor.close()
    assert faults == []
