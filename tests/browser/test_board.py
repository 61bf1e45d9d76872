"""The board, through its tools."""

import base64
import json
from xml.etree import ElementTree

import numpy as np
import pytest
from playwright.sync_api import expect

from tests import plain
from tests.browser import poincare
from tests.browser.poincare import angle, distance
from tests.browser.student import Draughtsman, drag, saved

AWKWARD = "<b>=$x$ 北"
CIRCLES = [("Circle", "A", "B"), ("Circle", "B", "A"), ("Intersect", "b", "c")]
# For each exercise: a wrong answer of the right kind, and then a construction.
SOLUTIONS = {
    "equilateral": (("Point", 0.5j), CIRCLES),
    "midpoint": (("Point", -0.14j), [*CIRCLES, ("Line", "C", "D"), ("Intersect", "a", "d")]),
    "perpendicular": (
        ("Line", "P", 0.035 - 0.5j),
        [("Circle", "A", "P"), ("Circle", "B", "P"), ("Intersect", "b", "c"), ("Line", "P", "C")],
    ),
    "angle-bisector": (
        ("Ray", "A", 0.4 + 0.15j),
        [
            ("Circle", "A", "B"),
            ("Intersect", "b", "c"),
            ("Circle", "B", "A"),
            ("Circle", "D", "A"),
            ("Intersect", "d", "e"),
            ("Ray", "A", "E"),
        ],
    ),
    "circumcircle": (
        ("Circle", 0.02, "A"),
        [("Bisector", "a"), ("Bisector", "b"), ("Intersect", "d", "e"), ("Circle", "D", "A")],
    ),
    "no-circumcircle": (("Polygon", "A", "B", 0.3j, "A"), [("Polygon", "A", "B", -0.08j, "A")]),
    "incircle": (
        ("Circle", 0.03, 0.18),
        [
            ("Angle bisector", "A", "B", "C"),
            ("Angle bisector", "B", "C", "A"),
            ("Intersect", "d", "e"),
            ("Perpendicular", "a", "D"),
            ("Intersect", "a", "f"),
            ("Circle", "D", "E"),
        ],
    ),
    "saccheri": (
        ("Polygon", "A", "B", 0.3 + 0.3j, -0.3 + 0.3j, "A"),
        [
            ("Perpendicular", "a", "A"),
            ("Circle", "A", "B"),
            ("Intersect", "b", "c"),
            ("Bisector", "a"),
            ("Reflect", "C", "d"),
            ("Polygon", "A", "B", "E", "C", "A"),
        ],
    ),
    "enclosure": (
        ("Line", "B", "C"),
        [("Line", *(poincare.along(-0.3 - 0.15j, arm, 30) for arm in (0.4 - 0.25j, 0.1 + 0.45j)))],
    ),
    "bolyai": (
        ("Line", "P", np.exp(-0.35j)),
        [
            ("Perpendicular", "a", "P"),
            ("Intersect", "a", "b"),
            ("Perpendicular", "b", "P"),
            ("Perpendicular", "c", "B"),
            ("Compass", "C", "B", "P"),
            ("Intersect", "d", "e"),
            ("Line", "P", "D"),
        ],
    ),
}


@pytest.fixture
def board(new_page, site):
    return Draughtsman(new_page(f"{site}#board"))


def document(steps, **more):
    return json.dumps({"format": "hypviz board", "version": 1, "steps": steps} | more)


@pytest.mark.parametrize("name", SOLUTIONS)
def test_an_exercise_rejects_a_wrong_answer_and_accepts_a_construction(board, name):
    (wrong, steps), verdict = SOLUTIONS[name], board.page.locator(".verdict")
    board.page.get_by_label("Exercise").select_option(name)
    board.use(*wrong)
    board.page.get_by_role("button", name="Check").click()
    assert verdict.inner_text().startswith(("Not yet", "That is close"))
    board.page.get_by_role("button", name="Undo").click()
    for step in steps:
        board.use(*step)
    assert verdict.inner_text().startswith("Solved")
    board.page.reload()
    expect(verdict).to_contain_text("Solved")
    board.move("A", -0.93 + 0.3j)
    board.move("B", "A")
    seen = board.ask("editor.verdict")
    assert seen == ("not yet" if name == "no-circumcircle" else "solved")  # That one asks for an example.
    link = board.link()
    board.page.evaluate("localStorage.clear()")
    board.page.goto(link)
    board.page.wait_for_url("**#board")
    assert board.ask("editor.verdict") == seen


def test_a_solved_exercise_stays_solved_when_its_answer_is_dragged_away(board, new_page):
    board.page.get_by_label("Exercise").select_option("circumcircle")
    for step in SOLUTIONS["circumcircle"][1]:
        board.use(*step)
    board.move("C", -0.12j)
    assert board.value("D") is None and board.ask("editor.verdict") == "solved"
    teacher = Draughtsman(new_page(board.link()))
    expect(teacher.page.locator(".verdict")).to_contain_text("Solved")
    teacher.page.get_by_role("button", name="Put the points where it works").click()
    assert teacher.value("D") is not None


def test_an_answer_placed_exactly_by_hand_is_not_a_construction(board):
    board.page.get_by_label("Exercise").select_option("midpoint")
    a, b = board.point("A"), board.point("B")
    middle = poincare.along(a, b, distance(a, b) / 2)
    board.ask(f"editor.commit([...editor.steps, {{id: 'M', op: 'point', of: [], at: [{middle.real}, {middle.imag}]}}])")
    expect(board.page.locator(".verdict")).to_contain_text("That is close")


def test_the_tools_make_what_they_say(board):
    board.use("Line", -0.6 - 0.3j, 0.5 - 0.45j)
    board.use("Line", -0.5 + 0.5j, 0.45 + 0.55j)
    board.use("Point", 0.12 + 0.05j)
    for step in [
        ("Common perpendicular", "a", "b"),
        ("Intersect", "a", "c"),
        ("Intersect", "b", "c"),
        ("Equidistant", "a", "E"),
        ("Intersect", "c", "d"),
        ("Horocycle", -1 + 0j, "E"),
        ("Limiting parallels", "a", "E"),
        ("Intersect", "e", "c"),
        ("Midpoint", "A", "C"),
        ("Reflect", "E", "b"),
        ("Polygon", "A", "B", "D", "A"),
        ("Angle", "A", "B", "D"),
        ("Length", "F", "G"),
    ]:
        board.use(*step)
    board.move("E", 0.2 + 0.1j)
    A, B, C, D, E, F, G = map(board.point, "ABCDEFG")
    made = board.ask("editor.steps.map((step) => ({...step, value: editor.values.get(step.id)}))")
    ids = {step.get("name"): step["id"] for step in made}

    def points(op, *of):
        return [poincare.of_vector(s["value"]) for s in made if (s["op"], s["of"]) == (op, [ids[name] for name in of])]

    assert [angle(A, F, G), angle(F, G, C)] == pytest.approx([np.pi / 2] * 2)
    assert [poincare.to_line(p, A, B) for p in points("meet", "c", "d")] == pytest.approx([poincare.to_line(E, A, B)])
    on_horocycle = points("meet", "e", "c")
    assert poincare.circle_through(E, *on_horocycle)[0] == pytest.approx(
        poincare.circle_through(-1, *on_horocycle)[0], abs=0.01
    )
    assert [distance(p, A) for p in points("midpoint", "A", "C")] == pytest.approx([distance(A, C) / 2])
    (image,) = points("reflection", "E", "b")
    assert [distance(image, C), distance(image, D)] == pytest.approx([distance(E, C), distance(E, D)]) and abs(
        image - E
    ) > 0.1
    ends = [poincare.of_vector(np.add(s["value"]["base"], s["value"]["along"])) for s in made if s["op"] == "parallel"]
    assert ends == pytest.approx(poincare.along(A, B, [-40, 40]))
    listed = board.page.locator(".objects").inner_text()
    for size in (
        f"area {abs(poincare.area([A, B, D])):.2f}",
        f"{np.degrees(angle(A, B, D)):.1f}°",
        f"{distance(F, G):.2f}",
    ):
        assert size in listed


def test_a_crossing_hides_with_its_dependants_and_comes_back(board):
    board.use("Circle", 0j, 0.3)
    board.use("Line", -0.6 + 0.2j, 0.6 + 0.2j)
    board.tool("Segment")
    expect(board.page.locator(".prompt")).to_have_text("Segment: click one end.")
    line = poincare.side(board.point("C"), board.point("D"))[:1000]
    board.use("Segment", line[abs(abs(line) - 0.3).argmin()] + 0.005, "A")
    crossing = board.point("E")
    assert abs(crossing) == pytest.approx(abs(board.point("B")))
    board.move("B", 0.05)
    assert board.value("E") is None and board.value("c") is None
    board.move("B", 0.3)
    assert board.point("E") == pytest.approx(crossing, abs=0.01) and board.value("c")
    board.use("Delete", "b")
    assert board.names() == "ABaCD"
    for key, names in (("Control+z", "ABaCDbEc"), ("Control+y", "ABaCD")):
        board.page.keyboard.press(key)
        assert board.names() == names


def test_it_previews_pans_and_works_in_a_second_model_and_by_keys(board):
    board.use("Circle", 0j)
    strokes = board.page.locator(".picture path")
    board.page.mouse.move(*board.pixel(0.4))
    expect(strokes).to_have_count(1)
    board.page.keyboard.press("Escape")
    picture = board.page.locator(".picture svg").first
    for key in ("Enter", *["ArrowUp"] * 8, "Enter"):
        picture.press(key)
    radius = board.value("a")["size"]
    board.page.get_by_label("Second model").select_option("half-plane")
    board.tool("Move")
    drag(board.page, board.pixel(-0.5), board.pixel(-0.1))
    assert (
        board.names() == "ABa"
        and board.value("a")["size"] == radius
        and board.pixel("A") != board.pixel(board.point("A"))
    )
    x, y = board.pixel("B", 1)
    drag(board.page, (x, y), (x - 20, y - 15))
    assert board.pixel("B", 1) == pytest.approx([x - 20, y - 15], abs=1)


def test_work_travels_by_reload_file_and_link_with_its_names_as_text(board, new_page):
    page = board.page
    board.use("Segment", -0.3, 0.4j)
    board.use("Move", "A")
    page.get_by_label("Name").fill(AWKWARD)
    page.keyboard.press("Enter")
    expect(board.row(AWKWARD)).to_be_visible()
    page.reload()
    assert AWKWARD in {text.text for text in ElementTree.parse(saved(page, "Picture as SVG")).findall(".//{*}text")}
    file = saved(page, "Save as a file")
    page.get_by_text("File", exact=True).click()
    page.get_by_role("button", name="Copy a link").click()
    other = Draughtsman(new_page(page.get_by_label("Link", exact=True).input_value()))
    assert other.names() == f"{AWKWARD}Ba" and other.page.url.endswith("#board")
    other.page.get_by_role("button", name="Clear").click()
    other.use("Point", 0.5)
    other.page.locator("input[type=file]").set_input_files(file)
    expect(other.page.get_by_role("alert")).to_contain_text("Undo brings back")
    other.page.reload()
    assert other.value("a") == board.value("a")
    other.page.get_by_role("button", name="Undo").click()
    assert other.names() == "A"
    other.page.get_by_role("button", name="Clear").click()
    other.page.get_by_label("Replaced drawings").select_option(label="1. 1 object")
    assert other.names() == "A"


def test_bad_files_and_links_are_refused_and_lose_nothing(board, written, site):
    board.use("Point", 0.5)
    point = {"id": "A", "op": "point", "of": [], "at": [0, 0]}
    for text, problem in {
        "": "is empty",
        document([point])[:-9]: "not a whole construction",
        "[" * 100_000: "not a whole construction",
        " " * 600_000: "limit of 500 kB",
        document([], version=2): "newer hypviz",
        document([point] * 501): "at most 500",
        document([point, point]): "step 2 has no id of its own",
        document([point | {"at": [2, 0]}]): "no place in the disk",
        document([point | {"passed": None}]): "earlier place",
        document([point | {"op": "constructor"}]): "does not know",
        document([point | {"colour": "url(x)"}]): "colour",
        document([point, {"id": "b", "op": "line", "of": ["A", "b"]}]): "does not come before",
        document([point, {"id": "b", "op": "meet", "of": ["A", "A"]}]): "wrong kind",
        document([point], exercise="midpoint"): "given points",
    }.items():
        board.page.locator("input[type=file]").set_input_files(written("bad.json", text))
        expect(board.page.get_by_role("alert")).to_contain_text(problem)
    for link, problem in {
        base64.urlsafe_b64encode(document([point]).encode())[:-20].decode(): "cut short",
        "A" * 100_001: "over the limit",
    }.items():
        board.page.goto(f"{site}#board={link}")
        expect(board.page.get_by_role("alert")).to_contain_text(problem)
    assert board.names() == "A" and abs(board.point("A") - 0.5) < 0.01


def test_it_says_when_the_browser_keeps_nothing(new_page, site):
    page = new_page("about:blank")
    page.add_init_script("Storage.prototype.setItem = () => { throw new DOMException('refused'); }")
    page.goto(f"{site}#board")
    Draughtsman(page).use("Point", 0.5)
    expect(page.get_by_role("alert")).to_contain_text("refuses storage")


def test_a_lesson_opens_on_the_board(new_page, site):
    page = new_page(site)
    for name in ("lines", "parallels", "triangles", "trigonometry", "rectangles", "cycles", "isometries", "loop"):
        page.goto(f"{site}#lesson={name}")
        count = page.locator(".lesson").evaluate("({stage}) => stage.figure.steps.length")
        page.get_by_role("button", name="Open on the board").click()
        page.reload()  # So it is a valid document too.
        expect(page.locator(".objects li")).to_have_count(count)
        assert "?" not in page.locator(".objects").inner_text()


def test_a_version_1_file_still_opens(board):
    """This file must never be made again: it stands for those that users have."""
    board.page.locator("input[type=file]").set_input_files(plain.DATA / "version-1.board.json")
    expect(board.page.locator(".objects li")).to_have_count(28)
    assert "not there now" not in board.page.locator(".objects").inner_text()
    A, B, C, D = map(board.point, "ABCD")
    assert distance(A, D) == pytest.approx(distance(A, B) / 4)
    assert [distance(board.point("E"), p) for p in (A, B)] == pytest.approx([distance(A, B)] * 2) and board.point(
        "E"
    ).imag > 0
    assert board.point("F") == pytest.approx(poincare.along(A, B, 40)) and C == pytest.approx(0.1 + 0.5j)
