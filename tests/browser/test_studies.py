"""The Compare, Trials and Models pages of the real server."""

import pandas as pd
import pytest
from playwright.sync_api import expect

import hypviz
from hypviz.methods.registry import METHODS
from tests.browser.driving import ask, choose, find, until_shown

FIRST_BARS_ARE = """(values) => {
  const shown = [...Bokeh.index.all_views()].filter((view) => view.model.type === "Figure" && view.el.isConnected);
  const bars = shown.map((view) => view.model.renderers[0].data_source.data.value).find(Boolean);
  return String(bars) === String(values); }"""


def until_finished(page):
    page.get_by_text("Finished", exact=True).wait_for()


def downloaded_table(page):
    with page.expect_download() as download:
        page.get_by_role("button", name="Table (CSV)").click()
    return pd.read_csv(download.value.path())


def test_methods_appear_side_by_side_with_a_linked_selection(new_page, server):
    page = new_page(f"{server.url}?page=compare&example=karate&effort=0.25")
    expect(page.locator("figcaption")).to_have_count(len(METHODS))
    find(page, "John")
    selected = page.locator(".gallery").evaluate("({probes}) => probes.map((probe) => probe.view().selected)")
    assert selected == [33] * len(METHODS)
    expect(page.get_by_role("row", name="Mercator").get_by_role("cell").nth(1)).to_have_text("–")
    expect(page.get_by_text("no independent check")).to_be_visible()
    expect(page.get_by_role("row", name="Tree").last).to_be_in_viewport(ratio=1)
    until_finished(page)
    page.locator(".disks canvas").first.hover()
    page.mouse.wheel(0, 400)
    expect(page.locator(".bk-Figure").first).to_be_in_viewport()
    choose(page, "Compare", "Three choices of m")
    expect(page.locator("figcaption strong")).to_have_text(
        ["m fitted", "m = half the mean degree", "m = smallest degree"]
    )
    choose(page, "Compare", "The fit, from several starts")
    expect(page.get_by_role("row")).to_have_count(7)


def test_charts_are_of_the_last_result_after_a_page_switch_and_a_layout_opens_in_explore(new_page, own_server):
    page = new_page(f"{own_server.url}?page=compare&example=karate&effort=0.25")
    until_finished(page)
    choose(page, "Network", "Political books")
    expect(page.get_by_text("105 nodes ·")).to_be_visible()
    page.get_by_role("tab", name="Learn").click()
    expect(page.get_by_text("Twenty lessons")).to_be_visible()
    page.get_by_role("tab", name="Compare").click()
    until_finished(page)
    expected = hypviz.compare(hypviz.example("polbooks"), ["ncmce", "optimised", "hypermap"], start="communities")
    page.wait_for_function(FIRST_BARS_ARE, arg=expected.table.log_loss.tolist())
    page.get_by_label("Open HyperMap from communities in Explore").click()
    until_shown(page, expected.layouts["hypermap"])
    assert ask(page, "probe.layout().method") == "HyperMap from communities"
    assert "warning" not in own_server.log.read_text(encoding="utf-8").lower()


def test_trials_run_and_the_best_opens_in_explore(new_page, server):
    page = new_page(f"{server.url}?page=trials&example=karate")
    page.get_by_role("button", name="Run").click()
    until_finished(page)
    expected = hypviz.trials(hypviz.example("karate"), 100)
    assert downloaded_table(page).log_loss.tolist() == pytest.approx(expected.table.log_loss.tolist())
    expect(page.locator(".bk-Figure")).to_have_count(6)
    page.get_by_role("button", name="highest GR").click()
    until_shown(page, expected.best("greedy_routing"))


def test_a_model_network_is_grown_and_recovered_and_swept(new_page, server):
    page = new_page(f"{server.url}?page=models")
    expect(page.get_by_role("cell", name="997")).to_be_visible()
    page.get_by_role("button", name="Embed", exact=True).click()
    expect(page.locator("figcaption strong")).to_have_text(["True coordinates", "Optimised ncMCE"])
    expect(page.locator(".bk-Figure")).to_have_count(3)
    choose(page, "Show", "A sweep over many")
    page.get_by_label("Over the values").fill("30, 40")
    page.keyboard.press("Tab")
    page.get_by_role("button", name="Run").click()
    expect(page.get_by_role("row")).to_have_count(7)
    until_finished(page)
    assert len(downloaded_table(page)) == 60


def test_a_layout_from_a_file_joins_the_comparison_and_goes_with_its_network(new_page, server, written):
    frame = hypviz.embed(hypviz.example("karate"), "tree", seed=3).to_frame()[["node", "r", "theta"]]
    page = new_page(f"{server.url}?page=compare&example=karate&effort=0.25")
    page.get_by_role("button", name="Add another").click()
    page.locator("input[type=file]").set_input_files(written("part.csv", frame.head(20).to_csv(index=False)))
    expect(page.get_by_role("alert")).to_contain_text("would not compare")
    page.locator("input[type=file]").set_input_files(written("theirs.csv", frame.to_csv(index=False)))
    expect(page.locator("figcaption", has_text="theirs")).to_contain_text("free loss")
    choose(page, "Network", "Dolphins")
    expect(page.get_by_role("button", name="Remove the added layouts")).to_be_hidden()
