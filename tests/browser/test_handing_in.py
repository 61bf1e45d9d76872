"""Links and files on their way from students to a teacher."""

import base64
import json
import textwrap

import pytest
from playwright.sync_api import expect

from tests import plain
from tests.browser.student import Draughtsman

# Exercise 5, solved and then dragged until its circle is gone. It must never be made again.
DRAGGED = (plain.DATA / "version-1.dragged.board.json").read_text(encoding="utf-8")
GIVEN = json.loads(DRAGGED)["steps"][:6]
DISK = "file:///C:/My%20course/index.html"
TRANSFER = """(board, [kind, text, files]) => {
    const data = new DataTransfer();
    data.setData("text/plain", text);
    for (const [name, content] of files) data.items.add(new File([content], name));
    const options = {bubbles: true, composed: true, cancelable: true, clipboardData: data, dataTransfer: data};
    board.dispatchEvent(kind === "drop" ? new DragEvent(kind, options) : new ClipboardEvent(kind, options)); }"""


def attempt(steps):
    return json.dumps(json.loads(DRAGGED) | {"steps": steps})


def link(text, address=DISK):
    return f"{address}#board={base64.urlsafe_b64encode(text.encode()).decode().rstrip('=')}"


def hand_over(page, kind, text="", files=()):
    page.locator(".board").evaluate(TRANSFER, [kind, text, list(files)])


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def expect_rows(page, rows):
    expect(page.locator(".class-table tbody th")).to_have_text([name for name, _ in rows])
    expect(page.locator(".class-table td:nth-child(4)")).to_contain_text([verdict for _, verdict in rows])


@pytest.fixture
def board(new_page, site):
    return Draughtsman(new_page(f"{site}#board"))


def test_a_pasted_link_opens_whatever_its_address(board):
    page = board.page
    for text, answer in ((DISK, ".scene .alert >> text=holds no construction"), (link(DRAGGED), ".verdict.solved")):
        board.from_menu("Open a link")
        page.get_by_label("Link to open").fill(text)
        page.keyboard.press("Enter")
        expect(page.locator(answer)).to_be_visible()
    hand_over(page, "paste", link(attempt(GIVEN), "https://example.org/?page=learn&lesson=board"))
    expect(page.locator(".verdict")).to_contain_text("Not yet")
    board.link()
    expect(page.get_by_role("alert")).to_contain_text("pastes it into their own board")


def test_a_verdict_travels_when_the_answer_works_only_away_from_the_given_places(board, new_page):
    """Two small circles cross, and so give the midpoint, only while A and B are near each other."""
    page = board.page
    page.get_by_label("Exercise").select_option("midpoint")
    board.move("B", -0.05 - 0.2j)
    for step in [("Point", 0.4j), ("Point", 0.55j), ("Compass", "C", "D", "A"), ("Compass", "C", "D", "B")]:
        board.use(*step)
    for step in [("Intersect", "b", "c"), ("Line", "E", "F"), ("Intersect", "a", "d")]:
        board.use(*step)
    board.move("B", 0.6)
    board.use("Point", -0.6j)
    teacher = Draughtsman(new_page(board.link()))
    assert teacher.value("G") is None and [one.ask("editor.verdict") for one in (board, teacher)] == ["solved"] * 2
    board.use("Delete", "d")
    assert board.ask("editor.verdict") == "not yet"


def test_a_class_gets_a_table_and_the_teacher_keeps_their_board(board):
    page, solved = board.page, link(DRAGGED)
    board.use("Segment", -0.3, 0.4j)
    kept = page.evaluate("JSON.stringify(localStorage)")
    claimed = attempt([step | {"passed": {"at": step["at"]}} if "at" in step else step for step in GIVEN])
    lines = {
        f"<b>One</b>\t{solved}": ("<b>One</b>", "Solved"),
        f'"Two, 北",{link(claimed)}': ("Two, 北", "Not yet"),
        "Three sent nothing": ("Three sent nothing", "no link"),
        solved[:-30]: ("Link 4", "cut short"),
        f"Five: {DISK}#board": ("Five", "holds no construction"),
        "Six:\n" + textwrap.fill(solved, 76, break_on_hyphens=False): ("Six", "Solved"),
        f"<{solved}> Seven (late)": ("Seven (late)", "Solved"),
        f"https://example.org/?url={solved.replace('#board=', '%23board%3D')}&data=1": ("Link 8", "Solved"),
    }
    hand_over(page, "paste", "\n".join(lines))
    files = [("a.json", DRAGGED), ("a.json", DRAGGED[:-5]), ("b.json", ""), ("c.txt", f"P\n{solved}\nQ\n{solved}")]
    hand_over(page, "drop", files=files)
    rows = [*lines.values(), ("a.json", "Solved"), ("a.json", "not a whole"), ("b.json", "empty")]
    rows += [("P", "Solved"), ("Q", "Solved")]
    expect_rows(page, rows)

    press(page, "Open <b>One</b>")
    expect(page.locator(".verdict")).to_contain_text("Solved")
    board.use("Point", 0.6j)
    press(page, "Next student")
    expect(page.locator(".class-bar")).to_contain_text("Two, 北 handed in: Not yet")
    press(page, "My board")
    assert board.names() == "ABa" and page.evaluate("JSON.stringify(localStorage)") == kept

    page.reload()
    press(page, "The class’s table (13)")
    press(page, "Empty the table")
    press(page, "Undo the removal")
    page.get_by_label("Links").press("Control+z")  # It is the field's, and not the board's.
    page.get_by_label("Links").fill(f"Late {solved}")
    press(page, "Check the links")
    expect_rows(page, [*rows, ("Late", "Solved")])
    assert board.names() == "ABa"
