"""The course as it is drawn: its formulas, its pictures on a small screen, and points at one place."""

import pytest
from playwright.sync_api import expect

from tests.browser.driving import eventually
from tests.browser.student import Draughtsman, Student, drag
from tests.browser.test_course import NAMES, PHONE

SIDEWAYS = {"width": 844, "height": 390}
SCREENS = [{"width": 1920, "height": 1080}, {"width": 1024, "height": 768}, PHONE["viewport"], SIDEWAYS]
# The lessons whose formulas are widest or tallest.
CROWDED = ("trigonometry", "optimiser", "models")
ARE_WHOLE = """(article) => [...article.querySelectorAll("math")].every((math) => {
    const [box, room] = [math, article].map((part) => part.getBoundingClientRect());
    const isInView = !article.closest(".presenting") || box.bottom <= Math.min(room.bottom, innerHeight);
    const isLegible = box.height > 0 && parseFloat(getComputedStyle(math).fontSize) >= 12;
    return isLegible && isInView && box.left >= room.left && box.right <= Math.min(room.right, innerWidth); })"""
HAS_FONT = "[...document.fonts].some(({family, status}) => family.includes('hypviz math') && status === 'loaded')"


def fonts_of_formulas(devtools):
    """The fonts that Chromium drew the glyphs with, each with whether the page brought it."""

    def tokens(node):
        if node["localName"] in ("mi", "mn", "mo", "mtext"):
            yield node["nodeId"]
        for child in node.get("children", []) + node.get("shadowRoots", []):
            yield from tokens(child)

    root = devtools.send("DOM.getDocument", {"depth": -1, "pierce": True})["root"]
    used = [devtools.send("CSS.getPlatformFontsForNode", {"nodeId": token})["fonts"] for token in tokens(root)]
    return {(font["familyName"], font["isCustomFont"]) for fonts in used for font in fonts}


def choose(page, name):
    page.get_by_label("Lesson", exact=True).select_option(name)
    student = Student(page)
    student.ask("null")
    return student


@pytest.mark.parametrize("where", ["site", "server"])
def test_every_glyph_of_the_formulas_is_from_the_font_that_the_page_brings(new_page, request, where):
    address = request.getfixturevalue(where)
    page = new_page(address if where == "site" else f"{address.url}?page=learn")
    devtools = page.context.new_cdp_session(page)
    for domain in ("DOM", "CSS"):
        devtools.send(f"{domain}.enable")
    for name in NAMES.split() if where == "site" else ["thin"]:
        student = choose(page, name)
        page.wait_for_function(HAS_FONT)
        student.ask("null")
        assert fonts_of_formulas(devtools) == {("STIX Two Math", True)}, name


def test_formulas_are_whole_on_any_screen_and_when_presented(new_page, site):
    page = new_page(site, has_touch=True)
    page.evaluate("Element.prototype.requestFullscreen = undefined")  # A full screen cannot be resized.
    for then in ("Present", "Stop presenting"):
        for name in CROWDED:
            student = choose(page, name)
            for screen in SCREENS:
                page.set_viewport_size(screen)
                student.ask("null")
                eventually(lambda: page.locator("article").evaluate(ARE_WHOLE), f"{name} at {screen}")
        page.get_by_role("button", name=then).click()


def test_on_a_phone_held_sideways_the_disk_has_most_of_the_height(new_page, site):
    page = new_page(f"{site}#lesson=loop", **PHONE | {"viewport": SIDEWAYS})
    assert 2 * Student(page).ask("stage.pictures[0].frame.radius") > 0.7 * SIDEWAYS["height"]
    page.goto(f"{site}#board")
    page.get_by_label("Exercise").select_option("circumcircle")
    for screen in (SIDEWAYS, {"width": 568, "height": 320}):
        page.set_viewport_size(screen)
        assert 2 * Draughtsman(page).ask("pictures()[0].frame.radius") > 0.7 * screen["height"]
        expect(page.locator(".picture svg").first).to_be_in_viewport(ratio=0.99)


def test_points_at_one_place_are_named_and_can_be_parted(new_page, site):
    page = new_page(site)
    for name, picture, moved, onto, missing in [
        ("triangles", 0, 0, 1, "No triangle"),
        ("trigonometry", 0, 0, 2, "No triangle"),
        ("lines", 0, 0, 1, "No line"),
        ("models", 1, 0, 1, "No line"),
        ("parallels", 0, 0, 1, "No line m"),
        ("cycles", 0, 0, 1, "No curve"),
        ("distance", 1, 1, 2, "No path"),
        ("rectangles", 0, 0, None, "No quadrilateral"),
    ]:
        student = choose(page, name)
        points = student.vectors(picture)
        target = student.ask("stage.figure.get('O')") if onto is None else points[onto]
        start, (x, y) = student.pixel(points[moved], picture), student.pixel(target, picture)
        drag(page, start, (x + 1, y + 1))
        assert "are at one place" in student.text(missing), name
        assert "NaN" not in page.locator(".lesson").inner_html(), name
        drag(page, (x, y), start)
        expect(page.locator(".numbers")).not_to_contain_text("at one place")

    student = choose(page, "triangles")
    for corner in (0, 1):
        student.drag(corner, 1.02j)
    assert student.text("No triangle") == "A and B are at one place. Drag them apart."
