"""The app by keyboard, to a screen reader, and on a phone."""

import os
from pathlib import Path

import pytest
from playwright.sync_api import expect

from tests.browser.driving import ask, choose, finished, on_map, until
from tests.test_everyday import EVERYDAY

AXE = Path(__file__).parents[2] / "node_modules" / "axe-core" / "axe.min.js"
SERIOUS = """async () => (await axe.run({resultTypes: ["violations"]})).violations
  .filter(({impact}) => ["serious", "critical"].includes(impact))
  .flatMap(({id, nodes}) => nodes.map(({html, any}) => `${id}: ${html.slice(0, 110)} ${any[0]?.message ?? ""}`))"""
QUICK = "example=karate&swap_rounds=1&settle_rounds=0&effort=0.25"
PAGES = ("Explore", "Compare", "Trials", "Models", "Learn")


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def explore_states(page):
    finished(page)
    page.get_by_text("Check the fit").click()
    page.get_by_text("More", exact=True).click()
    yield "Explore"
    press(page, "Map")
    press(page, "Groups")
    on_map(page)
    yield "the map and its groups"
    press(page, "Open…")
    page.locator("input[type=file]").first.set_input_files(EVERYDAY / "full-matrix.csv")
    page.get_by_text("Choose how to read it").wait_for()
    yield "the Open dialog"
    press(page, "Cancel")
    press(page, "Filter…")
    choose(page, "Nodes", "by club")
    page.get_by_role("checkbox", name="Officer").wait_for()
    yield "the Filter dialog"
    press(page, "Cancel")


def other_states(page):
    for name in PAGES[1:4]:
        page.get_by_role("tab", name=name).click()
        if name == "Trials":
            page.get_by_label("Trials", exact=True).fill("5")
            press(page, "Run")
        page.get_by_text(
            {"Compare": "Likely and", "Trials": "The best of n", "Models": "Degree distr"}[name]
        ).first.wait_for()
        yield name
    page.get_by_role("tab", name="Learn").click()
    page.get_by_text("Twenty lessons").wait_for()
    yield "the contents"
    for place, part in (("triangles", ".numbers dd"), ("board", ".board")):
        page.get_by_label("Lesson", exact=True).select_option(place)
        page.locator(part).first.wait_for()
        yield place


def test_axe_finds_nothing_serious_on_any_page_in_either_theme(new_page, server):
    if not AXE.exists():
        (pytest.fail if os.environ.get("CI") else pytest.skip)("No axe-core: run npm install --no-save axe-core")
    page, found = new_page(f"{server.url}?{QUICK}"), {}
    page.add_script_tag(path=AXE)
    for states in (explore_states, other_states):
        for state in states(page):
            for theme in ("light", "dark"):
                found[state, theme] = page.evaluate(SERIOUS)
                switch_theme(page, to_dark=theme == "light")
    assert not any(found.values()), "\n".join(f"{key} {fault}" for key in found for fault in found[key])


def switch_theme(page, to_dark):
    """Not by a click, which would close a menu or be kept out by a dialog."""
    page.locator("button.theme").dispatch_event("click")
    expect(page.locator(".hypviz:not(.dark)" if to_dark else ".hypviz.dark")).to_have_count(0)


def tab_to(page, control):
    for _ in range(60):
        page.keyboard.press("Tab")
        if control.evaluate("(element) => element.matches(':focus')"):
            return
    raise AssertionError(f"Tab never reaches {control}")


def test_the_app_works_by_keyboard(new_page, server):
    page, key = new_page(f"{server.url}?swap_rounds=1&settle_rounds=0"), lambda name: page.keyboard.press(name)
    finished(page)
    tab_to(page, page.get_by_role("button", name="Export"))
    key("Enter")
    expect(page.get_by_role("menuitem").first).to_be_focused()
    key("ArrowUp")
    with page.expect_download() as download:
        key("Enter")
    assert download.value.suggested_filename == "football.hypviz"

    tab_to(page, page.get_by_role("combobox", name="Network"))
    key("ArrowDown")
    expect(page.get_by_text("34 nodes")).to_be_visible()
    key("Tab")
    key("Enter")
    expect(page.get_by_role("dialog", name="Open a network")).to_be_visible()
    key("Escape")
    expect(page.get_by_role("dialog")).to_have_count(0)
    expect(page.get_by_role("button", name="Open…")).to_be_focused()

    tab_to(page, page.get_by_role("combobox", name="Method"))
    key("ArrowDown")
    expect(page.get_by_text("The quickest first look")).to_be_visible()
    tab_to(page, page.get_by_role("slider", name="T, temperature"))
    key("Home")
    key("Tab")
    expect(page.get_by_role("checkbox", name="fit T")).to_be_focused()
    until(page, "probe.layout().T === 0.1 && probe.layout().method === 'ncMCE'")
    key("Space")
    until(page, "probe.layout().T > 0.1")
    tab_to(page, page.locator(".explorer canvas"))
    key("ArrowLeft")
    assert ask(page, "probe.view().centre_r") > 0

    page.get_by_role("tab", name="Explore").focus()
    key("ArrowLeft")
    key("Enter")
    expect(page.get_by_text("Twenty lessons")).to_be_visible()


def test_on_a_phone_the_picture_comes_first_and_every_page_can_be_reached(new_page, server):
    page = new_page(f"{server.url}?{QUICK}", viewport={"width": 360, "height": 700}, is_mobile=True, has_touch=True)
    expect(page.locator(".explorer canvas")).to_be_in_viewport(ratio=1)
    expect(page.get_by_role("combobox", name="Network")).to_be_hidden()
    for name in PAGES:
        expect(page.get_by_role("tab", name=name)).to_be_in_viewport(ratio=1)
    page.get_by_role("button", name="Settings").tap()
    page.get_by_role("button", name="Open…").tap()
    page.get_by_role("button", name="Cancel").tap()
    expect(page.get_by_role("combobox", name="Network")).to_be_hidden()  # The picture is what a dialog leads to.
    page.get_by_role("button", name="Settings").tap()
    choose(page, "Network", "Dolphins")
    page.get_by_role("tab", name="Trials").tap()
    expect(page.get_by_text("A seed breaks ties")).to_be_in_viewport(ratio=1)
    expect(page.get_by_role("combobox", name="Network")).to_be_hidden()
    assert page.evaluate("document.documentElement.scrollWidth") == 360
