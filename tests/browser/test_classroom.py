"""Several visitors on one server at once."""

import asyncio
from concurrent.futures import ThreadPoolExecutor

import psutil
from playwright.sync_api import expect

import hypviz
from benchmarks.light_client import LightVisitor
from tests.browser.driving import ask, finished
from tests.waiting import wait_until

EXAMPLES = ("dolphins", "polbooks", "lesmis")


def start_huge_job(page, server):
    page.goto(f"{server.url}?example=as-22july06&method=routing&effort=20")
    page.get_by_text("it will take about").first.wait_for()
    page.get_by_role("button", name="Run").click()
    expect(page.get_by_role("button", name="Stop")).to_be_enabled()
    return page


def test_a_small_class_is_served_beside_a_huge_job_which_stops_when_its_tab_closes(new_page, own_server):
    # A server of its own, so that every thread is this class's.
    huge = start_huge_job(new_page("about:blank"), own_server)
    pages = [new_page(f"{own_server.url}?example={name}&seed={seed}") for seed, name in enumerate(EXAMPLES)]
    for seed, page in enumerate(pages):
        finished(page)
        own = hypviz.embed(hypviz.example(EXAMPLES[seed]), seed=seed)
        assert ask(page, "[...probe.layout().theta]") == own.theta.tolist()
    for page in pages:
        start_huge_job(page, own_server).get_by_role("button", name="Stop").click()
        expect(page.get_by_role("button", name="Stop")).to_be_disabled()
    expect(huge.get_by_role("button", name="Stop")).to_be_enabled()
    process = psutil.Process(own_server.pid)
    threads_in_class = process.num_threads()
    for page in (*pages, huge):
        expect(page.get_by_role("alert")).to_have_count(0)
        page.close()
    wait_until(lambda: process.num_threads() < threads_in_class and process.cpu_percent(interval=1) < 20)
    assert "Traceback" not in own_server.log.read_text(encoding="utf-8")


def test_the_benchmarks_light_client_gets_every_round_as_a_browser_does(server):
    async def visit():
        await visitor.visit()
        visitor.leave()

    visitor = LightVisitor(f"{server.url}?example=karate&swap_rounds=0")
    with ThreadPoolExecutor(1) as thread:  # Playwright may have an event loop in this one.
        thread.submit(asyncio.run, visit()).result()
    expected = hypviz.embed(hypviz.example("karate"), swap_rounds=0).history
    assert (visitor.frames, visitor.log_loss) == (4, expected.log_loss.iloc[-1])
