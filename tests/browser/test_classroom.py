"""Several visitors on one server at once."""

import asyncio
from concurrent.futures import ThreadPoolExecutor

import psutil
from playwright.sync_api import expect

import hypviz
from benchmarks.light_client import LightVisitor
from tests.browser.driving import finished, on_disk
from tests.test_state import wait_until

EXAMPLES = ("dolphins", "polbooks", "lesmis")


def test_a_small_class_is_served_beside_a_huge_job_which_stops_when_its_tab_closes(new_page, server):
    huge = new_page(f"{server.url}?example=as-22july06&method=routing&effort=20")
    huge.get_by_text("it will take about").first.wait_for()
    huge.get_by_role("button", name="Run").click()
    expect(huge.get_by_role("button", name="Stop")).to_be_enabled()
    pages = [new_page(f"{server.url}?example={name}&seed={seed}") for seed, name in enumerate(EXAMPLES)]
    for seed, page in enumerate(pages):
        finished(page)
        own = hypviz.embed(hypviz.example(EXAMPLES[seed]), seed=seed)
        assert on_disk(page, "(disk) => [...disk.theta]") == own.theta.tolist()
    expect(huge.get_by_role("button", name="Stop")).to_be_enabled()
    process = psutil.Process(server.pid)
    for page in (*pages, huge):
        expect(page.get_by_role("alert")).to_have_count(0)
        page.close()
    wait_until(lambda: process.cpu_percent(interval=1) < 20)


def test_the_benchmarks_light_client_gets_every_round_as_a_browser_does(server):
    async def visit():
        await visitor.visit()
        visitor.leave()

    visitor = LightVisitor(f"{server.url}?example=karate&swap_rounds=0")
    with ThreadPoolExecutor(1) as thread:  # Playwright may have an event loop in this one.
        thread.submit(asyncio.run, visit()).result()
    expected = hypviz.embed(hypviz.example("karate"), swap_rounds=0).history
    assert (visitor.frames, visitor.log_loss) == (4, expected.log_loss.iloc[-1])
