"""The course as a whole: its site, its links, and its use in a classroom."""

from xml.etree import ElementTree

import pytest
from PIL import Image
from playwright.sync_api import expect

from hypviz.cli import main
from tests.browser.student import Draughtsman, Student, saved

# Links hold these names, so none may change.
NAMES = (
    "distance lines models parallels triangles trigonometry rectangles cycles room isometries loop tilings surface "
    "thin popularity temperature routing coalescent optimiser arcs"
)
PHONE = {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True}


def test_the_first_page_links_to_everything_and_back_returns(new_page, site):
    page = new_page(site)
    links = page.locator(".contents a").evaluate_all("(links) => links.map((link) => link.getAttribute('href'))")
    assert links == ["#board", *(f"#lesson={name}" for name in NAMES.split())]
    expect(page.locator(".thumbnail > svg")).to_have_count(20)
    page.get_by_role("link", name="5. Triangles").click()
    page.get_by_role("link", name="Next: Trigonometry").click()
    page.go_back()
    expect(page.get_by_role("heading", name="Triangles")).to_be_visible()
    page.goto(f"{site}#lesson=<b>x")
    expect(page.get_by_role("alert")).to_contain_text("There is no lesson called “<b>x”")


def test_every_lesson_fits_a_phone_and_answers_the_keyboard(new_page, site):
    page = new_page(site, **PHONE)
    for name in NAMES.split():
        page.goto(f"{site}#lesson={name}")
        student = Student(page)
        picture = student.ask("stage.pictures.findIndex((picture) => picture.handles.length)")
        before = student.vectors(picture)
        for key in ("ArrowDown", "ArrowLeft", "ArrowLeft"):
            page.locator(".picture svg").nth(picture).press(key)
        assert student.vectors(picture) != before, name
        assert page.locator(".main").evaluate("(main) => main.scrollWidth <= main.clientWidth"), name
        assert "NaN" not in page.locator(".lesson").inner_html(), name


def test_a_finger_drags_a_corner(new_page, site):
    student = Student(new_page(f"{site}#lesson=triangles", **PHONE))
    (x, y), before = student.pixel("stage.pictures[0].handles[0].at()"), student.number("Area")
    touch = student.page.context.new_cdp_session(student.page)
    for kind, down in (("touchStart", 0), ("touchMove", 30), ("touchMove", 70), ("touchEnd", None)):
        touch.send(
            "Input.dispatchTouchEvent", {"type": kind, "touchPoints": [] if down is None else [{"x": x, "y": y + down}]}
        )
    assert student.pixel("stage.pictures[0].handles[0].at()") == pytest.approx([x, y + 70], abs=1)
    assert student.number("Area") < before


def test_pictures_are_saved_for_a_worksheet_and_presented(new_page, site):
    page = new_page(f"{site}#lesson=lines", color_scheme="dark")
    drawing = ElementTree.parse(saved(page, "Picture as SVG"))
    assert {"Klein disk", "α", "P"} <= {text.text for text in drawing.findall(".//{*}text")}
    with Image.open(saved(page, "Picture as PNG")) as image:
        assert (
            image.width > 2000 and image.getpixel((2, 2))[:3] == (255, 255, 255) and len(image.getcolors(10**6)) > 100
        )
    page.get_by_role("button", name="Present").click()
    page.keyboard.press("PageDown")
    page.keyboard.press("PageDown")
    student = Student(page)
    assert page.url.endswith("#lesson=parallels") and student.ask("stage.pictures[0].frame.radius") > 300
    assert student.ask("Number(stage.gallery.querySelector('text').getAttribute('font-size'))") > 24


def test_the_learn_page_follows_numbered_links_and_opens_a_link_to_the_board_once(new_page, server):
    page = new_page("about:blank")
    for number, name in ((2, "triangles"), (6, "routing")):
        page.goto(f"{server.url}?page=learn&lesson={number}")
        assert Student(page).page.get_by_label("Lesson", exact=True).input_value() == name
    page.get_by_label("Lesson", exact=True).select_option("board")
    page.wait_for_url("**lesson=board*")
    Draughtsman(page).use("Segment", 0.3, 0.3j)
    for tab, part in (("Explore", ".explorer"), ("Learn", ".board")):
        page.get_by_role("tab", name=tab).click()
        expect(page.locator(part)).to_be_visible()
    page.get_by_text("File", exact=True).click()
    page.get_by_role("button", name="Copy a link").click()
    other = Draughtsman(new_page(page.get_by_label("Link", exact=True).input_value()))
    other.use("Point", -0.4)
    other.page.reload()
    assert other.names() == "ABaC"


def test_numbered_links_keep_their_meaning(new_page, site):
    page = new_page(site)
    for number, name in enumerate(
        ("lines", "triangles", "room", "popularity", "temperature", "routing", "optimiser"), 1
    ):
        page.goto(f"{site}#lesson={number}")
        expect(page.get_by_label("Lesson", exact=True)).to_have_value(name)


def test_the_command_replaces_only_its_own_page(tmp_path, capsys):
    page = tmp_path / "new" / "folder" / "index.html"
    assert [main(["lessons", "-o", str(page.parent)]) for _ in range(2)] == [0, 0]
    page.write_text("mine", encoding="utf-8")
    for folder, problem in ((page.parent, "is another page"), (page, "is a file"), (page / "below", "Cannot write")):
        assert main(["lessons", "-o", str(folder)]) == 2
        assert problem in capsys.readouterr().err
    assert page.read_text(encoding="utf-8") == "mine"
