"""Explore, the map, a lesson and the board work in Firefox and in WebKit too."""

import os
import shutil

import pytest

from tests.browser.other_browsers import firefox, webkit

PROGRAMS = {firefox: ["firefox-esr"], webkit: ["WebKitWebDriver", "Xvfb"]}
NOTE_ERRORS = """(window.faults = [], ["error", "unhandledrejection"].map(
  (type) => addEventListener(type, (event) => faults.push(String(event.message ?? event.reason)))))"""
SHARE_PAINTED = """((canvas) => canvas.getContext("2d").getImageData(0, 0, canvas.width, canvas.height).data
  .filter((value, k) => k % 4 === 3 && value).length / (canvas.width * canvas.height))(probe.screen().canvas)"""
PIXEL_OF_HANDLE = """(({surface, frame, handles}) => { const {x, y} = surface.getBoundingClientRect();
  return frame.pixel(handles[0].at()).map((along, k) => along + [x, y][k]); })(find(".lesson").stage.pictures[0])"""


@pytest.fixture(params=PROGRAMS, ids=lambda start: start.__name__)
def other(request):
    if missing := [name for name in PROGRAMS[request.param] if not shutil.which(name)]:
        (pytest.fail if os.environ.get("CI") else pytest.skip)(f"No {missing[0]} on PATH")
    with request.param() as browser:
        yield browser


def test_explore_the_map_a_lesson_and_the_board(other, server):
    other.goto(server.url.replace("localhost", "127.0.0.1") + "?swap_rounds=1&settle_rounds=0")
    other.value(NOTE_ERRORS)
    other.until("find('[role=status]', 'Finished after round 1') && probe.layout().hasInsight && !probe.isMoving()")
    assert other.value(SHARE_PAINTED) > 0.3
    box = other.box_of(".explorer canvas")
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    other.drag((x, y), (x + 20, y), (x + 40, y + 10))
    other.until("probe.view().centre_r > 0.1")

    other.click("button", "Open…", until="find('dialog[open]', 'Open a network')")
    other.click("dialog[open] button", "Cancel", until="!find('dialog[open]')")
    other.click(".toolbar button", "Map", until="probe.view().style === 'map'")
    other.until("probe.map().share === 1 && probe.texts().filter(({node}) => node !== null).length === 115")

    other.click("[role=tab]", "Learn", until="find('.contents')")
    other.click(".contents a:has(.thumbnail)", "Straight lines", until="find('.numbers')")
    other.box_of(".lesson .picture svg")
    numbers = other.until("find('.numbers')?.textContent")
    x, y = other.value(PIXEL_OF_HANDLE)
    other.drag((x, y), (x + 15, y + 15), (x + 30, y + 30))
    other.until(f"find('.numbers').textContent !== {numbers!r}")

    other.click("button", "Open on the board", until="find('.board')")
    other.click(".toolbox button", "Segment", until="find('.toolbox [aria-pressed=true]', 'Segment')")
    before, box = other.until("findAll('.board svg *').length"), other.box_of(".board .picture svg")
    for across in (0.35, 0.6):
        other.drag((box["x"] + across * box["width"], box["y"] + 0.25 * box["height"]))
    other.until(f"findAll('.board svg *').length > {before}")
    assert other.value("faults") == []
