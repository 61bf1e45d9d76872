"""Weight and direction in the browser, on one exported page of a dense, directed, weighted network."""

import numpy as np
import pytest
from playwright.sync_api import expect

from hypviz.plot.bundle import SCRIPTS, bundle
from hypviz.plot.drawing import arrowhead
from tests.browser.driving import ask, at_rest, find, on_map
from tests.browser.test_map import ON_PAGE, legible_names
from tests.test_flows import MOVES, moves_layout

SUMS = MOVES.groupby(["a", "b"]).people.sum()


@pytest.fixture(scope="module")
def saved(tmp_path_factory):
    layout, path = moves_layout(), tmp_path_factory.mktemp("flows") / "page.html"
    layout.save(path, style="map", arcs="region")
    return layout, path


@pytest.fixture
def page(new_page, saved):
    on_map(page := new_page(saved[1].as_uri()))
    return page


def press(page, *names):
    for name in names:
        page.get_by_role("button", name=name, exact=True).click()


def test_an_arrow_and_the_flows_tab_tell_both_ways_by_weight_or_by_links(page):
    curve = np.array(ask(page, "probe.map().record.weightedFlows.drawn.at(-1).curve"))
    page.mouse.move(*ask(page, ON_PAGE, (np.array([1, 3, 3, 1]) @ curve / 8).tolist()))
    both = f"South → West: {SUMS['South', 'West']:,.0f}West → South: {SUMS['West', 'South']:,.0f}"
    expect(page.get_by_role("tooltip")).to_contain_text(both)
    expect(page.get_by_role("tooltip")).to_contain_text("people")
    expect(page.locator(".caption")).to_contain_text("are drawn: the heaviest")

    press(page, "Groups", "Flows", "Against chance")
    chance = SUMS["South"].sum() * SUMS[:, "West"].sum() / SUMS.sum()
    row = page.locator(".section .rows button", has_text="South → West")
    expect(row).to_contain_text(f"{SUMS['South', 'West'] / chance:.1f} × chance")
    cell = page.locator(".matrix .cell", has_text="South → West").locator("rect").bounding_box()
    name = page.locator(".matrix > text", has_text="South").bounding_box()
    assert cell["y"] < name["y"] + name["height"] / 2 < cell["y"] + cell["height"]

    press(page, "Weights")
    page.get_by_text("More", exact=True).click()
    page.get_by_label("Widths show weights").uncheck()
    links = MOVES.query("a != b").groupby(["a", "b"]).size()
    expect(page.locator(".section .rows button").first).to_contain_text(f"{links.max()} links")


def test_a_nodes_details_count_all_its_links_and_not_only_those_drawn(page):
    find(page, "18")
    sent, details = MOVES.query("source == 18"), page.locator(".details")
    expect(details).to_contain_text(f"sent{sent.people.sum():,.0f}")
    partners = details.locator("div", has=page.get_by_text("Sends most to")).locator("small")
    assert partners.all_inner_texts() == ["people", *(f"{people:,.0f}" for people in sent.people.nlargest(5))]
    shares = sent.groupby("b").people.sum() / sent.people.sum()
    expect(details).to_contain_text(f"To groupspeople{shares.idxmax()}{100 * shares.max():.0f} %")
    press(page, "List neighbours")
    assert len(ask(page, "probe.view().marked")) == 1 + len({*sent.target, *MOVES.query("target == 18").source})


def test_the_largest_dots_are_named_whatever_they_show(page, saved):
    network = saved[0].network
    for size, values in ((None, network.strength), ("area", network.attributes.area.to_numpy())):
        ask(page, "probe.change({size: argument})", size)
        order, named = np.argsort(-values).tolist(), legible_names(page)
        assert set(order[:5]) <= named and not named & set(order[-40:])
        expect(page.locator(".size-key h3")).to_contain_text(f"Size: {size or 'strength'}")
    ask(page, "probe.change({style: 'disk', size: null})")
    at_rest(page)
    expect(page.locator(".size-key")).to_contain_text("Size: strengthpeople")


def test_both_languages_put_an_arrowhead_in_the_same_place(page):
    curve = np.cumsum(np.random.default_rng(0).random((9, 2)), axis=0)
    script = f"([curve, length]) => {bundle(SCRIPTS / 'drawing/arrowheads.js')}.arrowhead(curve, length, 0.4)"
    for length in (1.5, 100):
        assert page.evaluate(script, [curve.tolist(), length]) == pytest.approx(arrowhead(curve, length, 0.4))
