"""The picture in the browser: what it hands to exports, its keys, and edits that are called off or undone."""

from xml.etree import ElementTree

import numpy as np
import pytest
from playwright.sync_api import expect

import hypviz
from hypviz.api.picture import Picture
from hypviz.plot.stored_view import view_from_json
from hypviz.plot.view import View
from tests.browser.driving import ask, at_rest, drag, eventually, find, finished, node_pixel, on_map, until
from tests.browser.test_explore import export
from tests.browser.test_groups import WRITTEN, press, rename
from tests.browser.test_map import every_arc_is_named, legible_names
from tests.test_map import planted
from tests.test_picture import newick, short_arcs, with_an_odd_hub

QUICK = "swap_rounds=1&settle_rounds=0"


@pytest.fixture
def exported(new_page, tmp_path):
    def open_page(layout, **look):
        Picture(layout, View(**look)).save(tmp_path / "page.html")
        page = new_page((tmp_path / "page.html").as_uri())
        at_rest(page)
        return page

    return open_page


def test_many_short_arcs_are_all_labelled_and_the_sizes_have_a_true_key(exported):
    layout = short_arcs()
    page = exported(layout, style="map", arcs="institute")
    legible_names(page)
    assert every_arc_is_named(page) and "Elsewhere" in ask(page, WRITTEN)
    key = page.locator(".size-key")
    expect(key.locator("h3")).to_have_text("Size: degree")
    degrees = layout.network.degree.tolist()
    texts, dots = key.locator("span").all_text_contents(), key.locator("i").all()
    assert (len(texts), texts[0].split()[0], texts[-1].split()[-1]) == (3, str(min(degrees)), str(max(degrees)))
    for text, dot in zip(texts, dots, strict=True):
        radius = ask(page, "probe.looks().radiusOf(argument)", degrees.index(int(text.split()[0])))
        assert dot.bounding_box()["width"] == pytest.approx(2 * radius, abs=0.05)


def test_a_collapsed_group_a_newick_tree_and_huge_numbers_are_drawn_as_in_a_figure(exported, written):
    layout, look = with_an_odd_hub()
    for arcs in ("floor", "desk"):
        drawing = Picture(layout, View(**look, arcs=arcs, colour=arcs))._drawn[1]
        page = exported(layout, **look, arcs=arcs)
        assert ask(page, "[...probe.network().labels.keys()].map(probe.looks().paintOf)") == drawing.paint.tolist()
    page = exported(hypviz.embed(hypviz.read(written("life.nwk", newick(40))), "tree"), spread=0.85)
    for style in ("Disk", "Map"):
        press(page, style)
        at_rest(page)
        names = ask(page, "probe.texts().filter(({node}) => node !== null).map(({text}) => text)")
        assert len(names) > 20 and all(name.startswith("Species") for name in names)
    page = exported(hypviz.embed(planted(2, 10, x=lambda node: (-1) ** node * 1.7e308), "ncmce"), colour="x")
    expect(page.locator(".legend .bar span")).to_have_text(["-1.7e308", "0", "1.7e308"])


def test_exports_have_the_route_the_lasso_and_the_screens_shape(new_page, server, tmp_path):
    page = new_page(f"{server.url}?{QUICK}", viewport={"width": 1700, "height": 700})
    finished(page)
    box = page.locator(".explorer canvas").bounding_box()
    press(page, "Lasso")
    x, y = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    drag(page, (x, y), (x + 350, y), (x + 350, y - 250), (x, y - 250))
    press(page, "Route")
    for name in ("Navy", "Iowa"):
        find(page, name)
    press(page, "Zoom in")
    at_rest(page)
    view, half_width = ask(page, "[probe.view(), probe.screen().box.x / probe.screen().box.radius]")
    assert len(view["route"]) == 2 and len(view["marked"]) > 5 and half_width > 1.5

    def has_the_view():
        (tmp_path / "seen.hypviz").write_bytes(export(page, "Workspace, to reopen here").read_bytes())
        seen = hypviz.load(tmp_path / "seen.hypviz")
        return seen._view == view_from_json(view | {"colour": "conference"}, seen.network.nodes)

    eventually(has_the_view, "a workspace has the view")
    assert hypviz.load(tmp_path / "seen.hypviz").plot().figure.axes[0].get_xlim()[1] == pytest.approx(half_width, 1e-3)
    assert ElementTree.parse(export(page, "Figure (SVG)")).find(".//*[@id='greedy-route']") is not None
    (tmp_path / "seen.html").write_bytes(export(page, "Interactive page (HTML)").read_bytes())
    copy = new_page((tmp_path / "seen.html").as_uri())
    expect(copy.locator(".details")).to_have_text(page.locator(".details").text_content())
    expect(copy.locator(".table tbody tr")).to_have_count(len(view["marked"]))


def test_edits_are_undone_at_once_by_key_and_those_called_off_leave_no_trace(new_page, server):
    page = new_page(f"{server.url}?start=communities&style=map&{QUICK}")
    on_map(page)
    name, undo = page.get_by_label("Group name", exact=True), page.get_by_role("button", name="Undo")
    press(page, "Groups")
    rename(page, "Big Ten", "North")
    until(page, "probe.groups()?.includes('North')")
    page.keyboard.press("Control+z")
    expect(name).to_have_value("Big Ten")
    find(page, "Navy")
    page.get_by_label("Move to").focus()
    page.get_by_label("Move to").select_option(label="Big Ten")
    expect(page.locator(".section")).to_contain_text("12 nodes")
    page.keyboard.press("Control+z")
    expect(undo).to_be_disabled()
    page.keyboard.press("Control+Shift+z")
    expect(page.locator(".section")).to_contain_text("12 nodes")

    page.get_by_label("Groups by").select_option(label="by conference")  # Playwright cancels every question.
    rename(page, "Big Twelve", "South")
    expect(name).to_have_value("Big Twelve")
    page.get_by_label("Merge into").select_option(label="Big East")
    expect(page.get_by_label("Merge into")).to_have_value("")
    expect(name).to_have_value("Big Twelve")

    page.once("dialog", lambda dialog: dialog.accept())
    name.fill("Big East")
    page.keyboard.press("Enter")
    expect(page.locator(".explorer [role=alert]")).to_contain_text("Big East")
    expect(name).to_have_value("Big Twelve")
    page.once("dialog", lambda dialog: dialog.accept())
    page.get_by_label("Merge into").select_option(label="Big East")
    expect(page.locator(".section")).to_contain_text("20 nodes")
    expect(name).to_have_value("Big East")


def test_a_new_root_comes_to_the_centre_from_wherever_one_had_walked(new_page, server):
    page = new_page(f"{server.url}?example=mammals")
    finished(page)
    page.mouse.dblclick(*node_pixel(page, "carnivore"))
    until(page, "probe.view().centre_r > 1 && !probe.isMoving()")
    page.get_by_label("Root", exact=True).fill("dog")
    page.keyboard.press("Enter")
    until(page, "probe.layout().r[probe.network().labels.indexOf('dog')] === 0")
    box = page.locator(".explorer canvas").bounding_box()
    middle = np.array([box["x"] + box["width"] / 2, box["y"] + box["height"] / 2])
    assert node_pixel(page, "dog") == pytest.approx(middle, abs=1)
