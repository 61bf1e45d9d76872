"""What must still work for a second visitor, on a return to a page, and when the server or the storage goes away."""

import re

from playwright.sync_api import expect

import hypviz
from tests.browser.driving import choose, eventually, finished

QUICK = "example=karate&effort=0.25&swap_rounds=0&settle_rounds=1"
SIGNS = {
    "Learn": "Twenty lessons",
    "Compare": "no independent check",
    "Trials": "A seed breaks ties",
    "Models": "True coordinates",
    "Explore": "Finished after round",
}
DEGREES_CHARTED = """() => [...Bokeh.index.all_views()]
    .filter(({model, el}) => model.type === "Figure" && el.isConnected)
    .map(({model}) => Math.max(...model.renderers[0].data_source.data.x))[0]"""
NOTE_SOCKET = """window.WebSocket = class extends WebSocket {
    constructor(url, ...rest) { super(window.isRefused ? url + "-refused" : url, ...rest); window.socket = this; } }"""
SLOW_STORAGE = """const open = indexedDB.open.bind(indexedDB);
    indexedDB.open = (...given) => {
        indexedDB.open = open;
        const late = {};
        window.answer = () => {
            const request = open(...given);
            request.onsuccess = () => Object.assign(late, {result: request.result}).onsuccess();
        };
        return late;
    };"""


def go(page, name):
    page.get_by_role("tab", name=name).click()
    expect(page.get_by_text(SIGNS[name]).first).to_be_visible()


def give_title(page, title):
    if not page.get_by_label("Title", exact=True).is_visible():
        page.get_by_text("More", exact=True).click()
    page.get_by_label("Title", exact=True).fill(title)
    page.keyboard.press("Enter")
    expect(page.locator(".corner.top")).to_have_text(title)


def test_two_visitors_of_a_cold_server_each_open_every_page_leave_it_and_come_back(new_page, own_server):
    pages, complaints = [new_page(f"{own_server.url}?{QUICK}") for _ in range(2)], []
    for page in pages:
        page.on("console", lambda message: complaints.append(message.text) if message.type == "error" else None)
        finished(page)
    for name in [*SIGNS] * 2:
        for page in pages:
            go(page, name)
            if name in ("Compare", "Models"):
                expect(page.locator(".disks canvas").first).to_be_visible()
                expect(page.locator(".bk-Figure").first).to_be_visible()
    assert (complaints, "Traceback" in own_server.log.read_text(encoding="utf-8")) == ([], False)


def test_charts_are_of_the_latest_data_after_a_visit_to_another_page(new_page, server):
    page = new_page(f"{server.url}?page=models&{QUICK}")
    choose(page, "Show", "The open network's statistics")
    for title, name in (("Karate club", "karate"), ("Dolphins", "dolphins")):
        choose(page, "Network", title)
        largest = hypviz.example(name).degree.max()
        eventually(lambda largest=largest: page.evaluate(DEGREES_CHARTED) == largest, title)
    go(page, "Trials")
    page.get_by_role("tab", name="Models").click()
    expect(page.get_by_role("cell", name="159")).to_be_visible()
    assert eventually(lambda: page.evaluate(DEGREES_CHARTED), "a chart") == largest


def test_back_and_forward_change_the_page_the_lesson_and_the_network_but_not_each_setting(new_page, server):
    page = new_page(f"{server.url}?{QUICK}")
    network, lesson = (page.get_by_role("combobox", name=name, exact=True) for name in ("Network", "Lesson"))
    give_title(page, "Mine")
    choose(page, "Network", "Dolphins")
    expect(page).to_have_url(re.compile("dolphins"))
    page.get_by_role("slider", name="q, angles").press("Home")
    expect(page).to_have_url(re.compile("q=1"))
    go(page, "Learn")
    expect(page).to_have_url(re.compile("page=learn"))
    lesson.select_option("triangles")
    expect(page).to_have_url(re.compile("lesson=triangles"))
    page.go_back()
    expect(lesson).to_have_value("")
    page.go_back()
    expect(page.get_by_role("slider", name="q, angles")).to_have_value("1")
    page.go_back()
    expect(network).to_have_value("Karate club, edited")
    expect(page.locator(".corner.top")).to_have_text("Mine")
    page.go_forward()
    expect(network).to_have_value("Dolphins")
    page.go_forward()
    expect(page.get_by_text(SIGNS["Learn"])).to_be_visible()


def test_a_page_takes_no_edits_while_the_server_is_away_and_does_not_reload_onto_a_proxys_error(new_page, server):
    page, answers = new_page("about:blank"), []
    page.add_init_script(NOTE_SOCKET)
    page.goto(f"{server.url}?{QUICK}")
    give_title(page, "Mine")
    expect(page.get_by_text("Kept in this browser", exact=True)).to_be_visible()
    eventually(lambda: page.evaluate("sessionStorage.length && !document.body.dataset.risk"), "a reload would resume")

    def as_a_proxy(route):
        answers.append(status := [404, 200, 424][len(answers) % 3])
        route.fulfill(status=status, content_type="text/html", body="Restarting")

    page.route(re.compile("static/"), as_a_proxy)
    page.evaluate("window.isOld = true; socket.close()")
    expect(page.get_by_role("alert")).to_contain_text("is lost")
    for _ in range(2):
        page.keyboard.press("Escape")
    eventually(lambda: page.evaluate("window.isOld") and len(answers) >= 2, "it has asked twice")
    assert page.evaluate("document.querySelector('dialog.lost').matches(':modal')")
    page.unroute(re.compile("static/"))
    expect(page.get_by_role("alert")).to_have_count(0)
    expect(page.locator(".corner.top")).to_have_text("Mine")
    page.add_init_script("window.isRefused = true")
    page.reload()
    expect(page.get_by_role("alert")).to_contain_text("could not open its websocket")


def test_storage_that_answers_late_is_used_and_storage_that_is_cleared_is_opened_again(new_page, server):
    first = new_page(f"{server.url}?{QUICK}")
    give_title(first, "Mine")
    eventually(lambda: first.evaluate("localStorage.length"), "the copy is stored")
    page = new_page("about:blank", beside=first)
    page.add_init_script(SLOW_STORAGE)
    page.goto(server.url)
    expect(page.get_by_text("Waiting for this browser's storage")).to_be_visible()
    page.evaluate("answer()")
    expect(page.locator(".corner.top")).to_have_text("Mine")
    clearing = {"origin": server.url.rstrip("/"), "storageTypes": "all"}
    page.context.new_cdp_session(page).send("Storage.clearDataForOrigin", clearing)
    expect(page.get_by_text("Not kept, until you change it")).to_be_visible()
    give_title(page, "Again")
    expect(page.get_by_text("Kept in this browser", exact=True)).to_be_visible()
    eventually(lambda: page.evaluate("localStorage.length"), "it is the open copy")
    first.goto(server.url)
    expect(first.locator(".corner.top")).to_have_text("Again")
