"""A network over time in the browser: in the dashboard, and on a page with no server."""

import re

from playwright.sync_api import expect

import hypviz
from tests.browser.driving import ask, choose, find, on_map, until
from tests.test_time_state import games


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def at_period(page, year):
    until(page, f"probe.network().name.endsWith('{year}')")
    expect(page.locator(".period-bar strong")).to_have_text(str(year))


def followed(page):
    return ask(page, "probe.network().labels[probe.view().selected] ?? null")


def test_the_dashboard_opens_periods_and_keeps_them(server, new_page):
    page = new_page(f"{server.url}?example=karate&method=ncmce")
    press(page, "Open…")
    page.locator("input[type=file]").first.set_input_files({"name": "g.csv", "mimeType": "text/csv", "buffer": games()})
    press(page, "Split it into periods")
    press(page, "Use these periods")
    page.locator(".timeline .period-text", has_text="2003").first.click()
    at_period(page, 2003)
    on_map(page)
    expect(page.locator(".period-bar .key")).to_contain_text("1 changed group")
    expect(page.locator(".replay")).to_have_count(0)

    page.locator(".group-changes").get_by_role("button", name="a0").first.click()
    press(page, "List")
    page.locator(".counts [aria-current=true]").click()
    expect(page.get_by_label("Merge into")).to_have_count(0)
    page.get_by_label("Group name", exact=True).fill("Bees")
    page.keyboard.press("Enter")
    until(page, "probe.groups()?.includes('Bees')")
    page.get_by_label("Period", exact=True).fill("0")
    at_period(page, 2001)
    expect(page.get_by_label("Group name", exact=True)).to_have_value("Bees")

    expect(page.get_by_text("Kept in this browser", exact=True)).to_be_visible()
    page.reload()
    at_period(page, 2001)
    expect(page.get_by_role("button", name="Map", exact=True)).to_have_attribute("aria-pressed", "true")
    press(page, "Timeline")
    expect(page.locator(".timeline")).to_contain_text("Bees")
    choose(page, "Network", "Karate club")
    expect(page.locator(".period-bar")).to_have_count(0)
    expect(page.get_by_role("button", name="Timeline")).to_have_count(0)

    press(page, "Open…")
    files = [{"name": f"{k}.csv", "mimeType": "text/csv", "buffer": b"a,b\nb,c\nc,a" + b"\nc,d" * k} for k in (0, 1)]
    page.locator("input[type=file]").first.set_input_files(files)
    expect(page.get_by_role("heading", name="2 periods, 0 to 1, of 3 to 4 nodes")).to_be_visible()


def test_a_saved_page_says_what_changed_and_follows_a_node_through_its_absence(new_page, tmp_path):
    (path := tmp_path / "games.csv").write_bytes(games() + b"\n2004,a2,b2")
    timeline = hypviz.timeline(hypviz.read_periods(path))
    groups = timeline.members().groupby("node").group.first()
    for node, name in {"a1": "A", "b1": "B", "c1": "<b>C"}.items():
        timeline = timeline.rename(groups[node], name)
    timeline.save(tmp_path / "t.html")
    page = new_page((tmp_path / "t.html").as_uri())

    page.get_by_label("Changes from").select_option("2001")
    ways = page.locator(".group-changes .members").all_text_contents()
    assert sorted(ways) == ["Arriveda6", "Joined from Aa0", "Left for Ba0", "Wentc1c0c2c3c4c5"]
    expect(page.locator(".groups-panel .rows p")).to_have_text([re.compile("(A – B|B – A)1 to 2")])
    press(page, "Began and ended")
    expect(page.locator(".groups-panel .rows button")).to_have_text(["<b>C (2 periods)2003"])

    find(page, "c4")
    expect(page.locator(".details")).to_contain_text("It has no link in 2004.")
    expect(page.locator(".timeline header")).to_contain_text("c4: <b>C (2001 to 2002)")
    page.locator(".stays button").click()
    at_period(page, 2001)
    assert followed(page) == "c4"
    press(page, "Disk")
    ask(page, "probe.change({rotation: 1})")
    page.get_by_label("Period", exact=True).fill("2")
    press(page, "Play periods")
    at_period(page, 2004)
    assert followed(page) is None
    page.get_by_label("Period", exact=True).fill("1")
    assert (followed(page), ask(page, "[probe.view().style, probe.view().rotation]")) == ("c4", ["disk", 1])
