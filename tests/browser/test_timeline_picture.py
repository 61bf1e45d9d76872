"""The timeline's picture alone in a page: its texts, and what the pointer does on it."""

from itertools import combinations

from playwright.sync_api import expect

from hypviz.plot.bundle import SCRIPTS, bundle, stylesheet
from hypviz.plot.timeline.payload import timeline_payload
from tests.changing_groups import MOVER, crowded, league

MOUNT = """(record) => {
    window.heard = [];
    const handlers = {onPeriod: (period) => heard.push({period}), onNode: (node) => heard.push({node})};
    window.timeline = MODULE.createTimeline(record, handlers);
    document.querySelector(".hypviz").append(timeline.element);
    timeline.redraw();
}"""
CORNERS = "(texts) => texts.map((text) => text.getBoundingClientRect().toJSON())"


def shown(new_page, record):
    page = new_page("about:blank")
    page.set_content(f'<style>{stylesheet()}</style><div class="hypviz" style="height: 700px"></div>')
    page.evaluate(MOUNT.replace("MODULE", bundle(SCRIPTS / "timeline" / "timeline.js")), record)
    return page


def test_no_two_texts_overlap_and_none_is_cut_by_an_edge(new_page):
    page = shown(new_page, timeline_payload(crowded()))
    boxes = page.locator("text").evaluate_all(CORNERS)
    assert len(boxes) > 100
    for a, b in combinations(boxes, 2):
        assert a["right"] <= b["left"] or b["right"] <= a["left"] or a["bottom"] <= b["top"] or b["bottom"] <= a["top"]

    page.set_viewport_size({"width": 400, "height": 768})
    page.get_by_label("Scroll to later periods").click()
    expect(page.get_by_label("Scroll to earlier periods")).to_be_visible()
    (room,) = page.locator(".sheet").evaluate_all(CORNERS)
    for box in page.locator("text:not(.cut)").evaluate_all(CORNERS):
        assert not any(box["left"] + 1 < edge < box["right"] - 1 for edge in (room["left"], room["right"]))


def test_nodes_can_be_followed_and_periods_opened(new_page):
    page = shown(new_page, record := timeline_payload(league()))
    page.locator(".node-text").hover()
    expect(page.locator(".tip h3")).to_have_text(MOVER)
    expect(page.locator(".hovered circle")).to_have_count(len(record["periods"]))
    page.locator(".node-text").click()
    expect(page.locator("header")).to_contain_text("(2003 to 2006)")
    page.locator(".period-labels").get_by_text("2004").click()
    page.get_by_role("button", name="Stop following").click()
    expect(page.locator(".hovered circle")).to_have_count(0)
    assert page.evaluate("heard") == [{"node": record["nodes"].index(MOVER)}, {"period": 3}, {"node": None}]

    page.evaluate("(node) => timeline.follow(node)", record["nodes"].index("c3"))
    expect(page.locator("header")).to_contain_text("(2001 to 2004)")
    expect(page.locator(".followed circle")).to_have_count(4)
