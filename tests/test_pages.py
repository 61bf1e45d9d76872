"""The dashboard's pages and its server, with no browser."""

import asyncio
import subprocess
import sys
from types import SimpleNamespace
from unittest import mock
from urllib.parse import urlsplit

import pytest
import websocket
from bokeh.document import Document
from panel.io import document as panel_document

import hypviz
from hypviz.core.settings import Settings
from hypviz.dashboard.forms.controls import Control
from hypviz.dashboard.forms.elements import Text
from hypviz.dashboard.state.explore import Explore
from hypviz.dashboard.stranded_messages import send_stranded_messages
from hypviz.dashboard.views.compare_page import _Compare
from hypviz.dashboard.views.components import Downloads
from hypviz.dashboard.views.explore_page import explore_page
from hypviz.dashboard.views.export_menu import export_menu
from hypviz.dashboard.views.pages import Shared
from hypviz.dashboard.views.trials_page import _Trials
from hypviz.experiments.sweep_plan import Plan
from hypviz.experiments.sweeps import run_sweep
from hypviz.model.generators import Recipe
from tests.browser.driving import served
from tests.visitor import Tab
from tests.waiting import wait_until

BUILD_EVERY_PAGE = """
from panel.custom import JSComponent
import hypviz.dashboard.app
from hypviz.dashboard.state.links import PAGES
ours = lambda base: {one for child in base.__subclasses__() for one in (child, *ours(child))}
before = ours(JSComponent)
for name in PAGES:
    __import__(f"hypviz.dashboard.views.{name}_page")
print(*ours(JSComponent) - before)
"""


@pytest.fixture
def tab():
    tab = Tab(example="karate")
    tab.shared = Shared(tab.visit, Text(), Downloads())
    yield tab
    tab.visit.jobs.close()


def control(elements, label):
    for element in elements:
        if isinstance(element, Control) and element.label.startswith(label):
            return element
        if found := control(element.children, label):
            return found
    return None


def test_no_page_defines_a_component_when_it_is_first_opened():
    assert subprocess.check_output([sys.executable, "-c", BUILD_EVERY_PAGE], text=True).split() == []


def test_the_temperature_of_another_model_does_not_widen_the_slider(tab):
    slider = control(explore_page(tab.shared).sidebar, "T,")
    for method in ("tree", "optimised"):
        tab.explore.change(method=method)
        tab.settle()
    slider.receive({"value": 2.1})
    tab.settle()
    assert (slider.end, tab.explore.shown.round.params.T) == (0.99, 0.99)


def test_an_error_in_a_tick_reaches_the_page_and_the_next_tick_runs(tab, monkeypatch, caplog):
    with monkeypatch.context() as patch:
        patch.setattr(Explore, "_follow_controls", lambda _: 1 / 0)
        tab.explore.change(seed=3)
        for _ in range(3):
            tab.visit.tick(next(tab.clock))
    assert ("ZeroDivisionError" in tab.visit.fault, len(caplog.records)) == (True, 1)
    tab.visit.fault = ""
    tab.settle()
    assert tab.explore.shown.round.settings.seed == 3


def test_the_export_menu_says_so_until_the_last_file_is_written(tab):
    menu, names = export_menu(tab.explore, tab.shared.downloads), []
    tab.shared.downloads.send = lambda name, _: names.append((name, menu.label))
    for ending in (".svg", ".csv"):
        menu.on_input(ending)
    tab.settle()
    assert (sorted(names), menu.label) == (
        [("karate-club.csv", "Exporting…"), ("karate-club.svg", "Exporting…")],
        "Export",
    )


def test_a_change_that_is_queued_behind_a_download_reaches_the_page(monkeypatch):
    document, written, lock = Document(), [], SimpleNamespace(_block=SimpleNamespace(_value=1))
    connection = mock.Mock(_socket=SimpleNamespace(write_lock=lock), protocol=mock.Mock(create=lambda _, text: text))

    async def export():
        download = asyncio.get_running_loop().create_future()
        write = lambda _, msg: written.append(msg) or [download]  # noqa: E731
        monkeypatch.setitem(panel_document.extra_socket_handlers, SimpleNamespace, write)
        for message in ("the file", "Export"):
            panel_document.schedule_write_events(document, [connection], message)
            await asyncio.sleep(0)
            lock._block._value = 0  # Bokeh is answering the browser.
        download.set_result(None)
        lock._block._value = 1
        while len(written) < 2:
            await asyncio.sleep(0.02)
            send_stranded_messages(document)

    asyncio.run(asyncio.wait_for(export(), 60))
    assert written == ["the file", "Export"]


def test_finished_trials_outlast_a_lower_count_another_network_and_opening_the_best(tab):
    trials = _Trials(tab.shared)
    sidebar, study = trials.page().sidebar, trials._study

    def run(count):
        control(sidebar, "Trials").receive({"value": count})
        study.run()
        tab.settle()
        return study.result.table

    first = run(12)
    assert run(5).equals(first)
    trials._open_best("log_loss")
    tab.settle()
    assert (tab.explore.settings.seed, study.stale) == (first.log_loss.idxmin(), False)
    assert tab.explore.settings.seed > 0
    assert run(15).head(12).equals(first)
    tab.explore.change(seed=0)
    tab.choose("dolphins")
    assert len(run(3)) == 3
    tab.choose("karate")
    assert (len(study.result), study.stale) == (15, False)


def test_a_sweep_over_fewer_networks_keeps_the_rest_for_a_wider_one():
    result, tables = None, []
    for networks in (3, 1, 3):
        *_, result = run_sweep(Plan("n", [20], ["ncmce"], Recipe(), Settings(), networks, 1), earlier=result)
        tables.append(result.table)
    assert (len(tables[1]), tables[2].equals(tables[0])) == (1, True)


def test_compare_keeps_each_added_layout_with_its_network_its_notes_and_the_edited_groups(tab):
    tab.do("rename", group=1, name="Mine")
    compare, karate = _Compare(tab.shared), tab.explore.document
    control(compare.page().sidebar, "Methods").receive({"value": ["ncMCE"]})
    tab.visit.page, frame = "compare", hypviz.embed(tab.explore.network).to_frame()[["node", "r", "theta"]]
    for scale in (1, 0.1):
        compare._given.receive("theirs.csv", frame.assign(r=frame.r * scale).to_csv(index=False).encode())
        tab.settle()
    for id, titles in (("dolphins", []), (karate.id, ["theirs", "theirs (2)"])):
        tab.choose(id)
        wait_until(lambda: not compare._study.running, tab.tick)
        assert [title for title, _ in compare._gallery.frames["all"]] == ["ncMCE", *titles]
    assert "theirs (2): Every radius is below 1" in compare._scores.content
    assert "Mine" in compare._gallery.frames["community"]["groups"]
    assert compare._gallery.scene["record"]["defaultColour"] == "community"


def test_the_server_answers_only_under_its_own_names():
    with served("--allow-origin", "teacher.example") as server:
        port = urlsplit(server.url).port

        def status(host, origin):
            options = {"host": host, "origin": f"http://{origin}", "subprotocols": ["bokeh", "token"]}
            try:
                websocket.create_connection(f"ws://localhost:{port}/ws", **options).close()
            except websocket.WebSocketBadStatusException as refusal:
                return refusal.status_code
            return 101

        own, foreign = f"localhost:{port}", f"foreign.example:{port}"
        pairs = (own, own), ("teacher.example",) * 2, (own, "teacher.example"), (foreign, foreign), (own, foreign)
        assert [status(*pair) for pair in pairs] == [101, 101, 101, 403, 403]
