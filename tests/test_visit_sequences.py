"""Random sequences of what one visitor can do, through the pages' own controls, and what must hold after each step."""

import base64
import io
import re
from itertools import count
from urllib.parse import parse_qsl

import networkx as nx
import pytest
from hypothesis import HealthCheck, Phase, settings
from hypothesis import strategies as st
from hypothesis.stateful import (
    RuleBasedStateMachine,
    initialize,
    invariant,
    precondition,
    rule,
    run_state_machine_as_test,
)

import hypviz
from hypviz.core.embedding import given_atlas
from hypviz.core.settings import Settings
from hypviz.dashboard.forms.controls import Button, Checkbox, NumberField, Select, Slider
from hypviz.dashboard.state.links import PAGES
from hypviz.dashboard.state.study import Study
from hypviz.dashboard.state.time_document import TimeDocument, read_time_document
from hypviz.dashboard.views.components import Downloads
from hypviz.dashboard.views.network_panel import NetworkPanel
from hypviz.dashboard.views.pages import Shared, build_page
from hypviz.groups.atlas import hierarchy_of
from hypviz.io.objects import as_network
from hypviz.io.source import Source
from hypviz.io.timeline_workspace import is_timeline_workspace
from hypviz.io.workspace import read_workspace
from hypviz.methods.registry import METHODS
from hypviz.methods.run import embeddable_part
from hypviz.time.series import atlases_of, embeddings_of
from tests.test_time_state import games
from tests.visitor import Browser, SteppedJobs, Tab

FILES = [
    nx.connected_caveman_graph(4, 6),
    nx.balanced_tree(2, 3),
    nx.disjoint_union(nx.barbell_graph(6, 1), nx.path_graph(4)),
]
PERIODS = hypviz.read_periods(io.BytesIO(games()))
choices = st.integers(0, 1000)


def pick(options, choice):
    options = list(options)
    return options[choice % len(options)]


def marks_in(layout, view, series=None):
    """The texts that the visitor typed, each of which is used once. Over time, a period may lack a group."""
    atlases = atlases_of(series) if series else [given_atlas(layout)]
    names = [name for atlas in atlases if atlas for name in hierarchy_of(atlas).names.values()]
    return {text for text in (view.title, *names) if text.startswith("Mine ")}


class Visitor(RuleBasedStateMachine):
    def __init__(self):
        super().__init__()
        self.browser, self.numbers = Browser(), count()
        self.typed = {}  # By document: what it should hold after each edit that undo could take back.
        self.entered = {}  # By a document and the members of one of its groups: that group's document.
        self.arrive()

    def arrive(self):
        self.browser.tabs.clear()
        self.tab = Tab(self.browser, jobs=SteppedJobs(), example="karate")
        self.visit, self.explore = self.tab.visit, self.tab.explore
        networks = NetworkPanel(self.explore, self.tab.store, print, print)
        self.shared, self.history = Shared(self.visit, networks.element, Downloads()), []
        self.pages = {"explore": build_page("explore", self.shared)}
        self.explore.change(effort=0.25)
        self.typed = {id: states[-1:] for id, states in self.typed.items()}

    def controls(self, kind, label=""):
        found, waiting = [], list(self.pages["explore"].sidebar)
        while waiting:
            if (element := waiting.pop()).visible:
                found += [element] if isinstance(element, kind) and element.label.startswith(label) else []
                waiting += element.children
        return found

    def use(self, control, value, **more):
        with self.visit.reporting_faults():
            control.receive({"value": value, **more})

    def edit(self, kind, **details):
        self.visit.editor.handle({"kind": kind, "by": None, **details})

    def states(self):
        shown = self.explore.shown
        return self.typed.setdefault(shown.document.id, [marks_in(shown.layout, self.explore.view, shown.series)])

    def note_new_series(self):
        """A new run of a series keeps the edits, or says that a name has no group. They can no longer be undone."""
        shown = self.explore.shown
        if shown.series and not shown.document.can_undo:
            del self.states()[:-1]
            if shown.document.remark.startswith("No group"):
                self.states()[-1] &= marks_in(shown.layout, self.explore.view, shown.series)

    @rule(ticks=st.sampled_from([1, 3, 30]))
    def wait(self, ticks):
        for _ in range(ticks):
            self.tab.tick()
            self.note_new_series()
        if ticks:
            self.history.append(self.visit.address)
            self.status_is_true_of_the_picture()

    @rule(choice=choices)
    def open_a_file(self, choice):
        self.explore.open_network(as_network(pick(FILES, choice)))

    @initialize(over_time=st.sampled_from([False, False, True]))
    def begin(self, over_time):
        if over_time:
            self.open_periods(30)

    @rule(ticks=st.sampled_from([0, 2, 30]))
    def open_periods(self, ticks):
        self.explore.open_periods(TimeDocument(PERIODS))
        self.wait(ticks)

    @precondition(lambda self: self.explore.shown.series)
    @rule(period=st.integers(0, len(PERIODS) - 1), ticks=st.sampled_from([0, 2]))
    def change_period(self, period, ticks):
        self.explore.go_to_period(period)
        self.wait(ticks)

    @precondition(lambda self: self.explore.has_periods)
    @rule(stability=st.sampled_from([0, 0.8]), ticks=st.sampled_from([2, 30]), stops=st.booleans())
    def rename_and_change_stability(self, stability, ticks, stops):
        self.rename_a_group(ticks)
        self.use(*self.controls(Slider, "Stability"), stability)
        self.wait(ticks)
        if stops:
            self.press("Stop")

    @rule(choice=choices)
    def choose_a_network(self, choice):
        (select,) = self.controls(Select, "Network")
        self.use(select, pick(["Karate club", "Dolphins", *self.explore.library.titles.values()], choice))

    @precondition(lambda self: not self.explore.has_periods)
    @rule(choice=choices)
    def choose_a_method(self, choice):
        (select,) = self.controls(Select, "Method")
        self.use(select, pick(["Tree", "Optimised ncMCE", *select.options], choice))

    @rule(choice=choices, share=st.sampled_from([0, 0.37, 1]), dragged=st.booleans())
    def slide(self, choice, share, dragged):
        control = pick([one for one in self.controls(NumberField) if not one.label.startswith("Effort")], choice)
        self.use(control, control.start + share * (control.end - control.start), dragged=dragged)

    @precondition(lambda self: self.controls(Checkbox))
    @rule(choice=choices)
    def tick_a_box(self, choice):
        box = pick(self.controls(Checkbox), choice)
        self.use(box, not box.value)

    @rule(label=st.sampled_from(["Run", "Stop"]))
    def press(self, label):
        self.use(*self.controls(Button, label), None)

    @rule(choice=choices)
    def rename_a_group(self, choice):
        groups, name, states = self.tab.groups, f"Mine {next(self.numbers)}", self.states()
        if unnamed := [int(id) for old, id in groups.group.items() if not old.startswith("Mine ")]:
            self.edit("rename", group=pick(unnamed, choice), name=name)
            states.append(states[-1] | {name})

    @rule()
    def give_a_title(self):
        states, old, title = self.states(), self.explore.view.title, f"Mine {next(self.numbers)}"
        self.edit("title", title=title)
        states.append(states[-1] - {old} | {title})

    @rule()
    def undo(self):
        states = self.states()
        self.edit("undo")
        del states[max(len(states) - 1, 1) :]

    @rule(choice=choices)
    def enter_a_group(self, choice):
        outer = self.explore.shown.document
        self.edit("enter", group=int(pick(self.tab.groups.group, choice)))
        if (inner := self.explore.document).parent is outer:
            earlier = self.entered.setdefault((outer.id, frozenset(inner.network.nodes)), inner.id)
            if self.typed.get(earlier, [set()])[-1] and inner.id != earlier:
                assert inner.edits.title or inner.edits.atlas

    @rule(choice=choices)
    def follow_the_trail(self, choice):
        self.edit("leave", to=pick(range(len(self.explore.shown.document.trail)), choice))

    @rule(page=st.sampled_from([page for page in PAGES if page != "models"]))
    def change_page(self, page):
        self.visit.page = page
        if page not in self.pages:
            self.pages[page] = build_page(page, self.shared)

    @precondition(lambda self: self.history)
    @rule(choice=choices)
    def go_back(self, choice):
        address = pick(self.history, choice)
        self.visit.go_back_to(dict(parse_qsl(address.query[1:])), address.document)
        assert self.visit.address.place == address.place
        if self.typed.get(address.document, [set()])[-1]:
            assert self.visit.address.document == address.document

    @rule()
    def reload(self):
        """Once the page has caught up. Only a file that was left before its first round has no copy by then."""
        self.visit.page, self.explore.dragging = "explore", False
        self.tab.settle()
        assert not self.tab.store.risk or any(one.layout is None for one in self.explore.library.loaded.values())
        self.copies_hold_every_edit()
        left, is_stale = self.explore.shown, self.explore.is_stale
        self.arrive()
        if left.series and not is_stale:
            shown = self.explore.shown
            assert (shown.document.id, shown.period) == (left.document.id, left.period)
            assert shown.series.stability == left.series.stability

    def copies_hold_every_edit(self):
        for id, states in self.typed.items():
            if states[-1]:
                copy = Source("copy", base64.b64decode(self.browser.copies[id]))
                if is_timeline_workspace(copy):
                    document = read_time_document(copy)
                    assert marks_in(None, document.view, document.edits.series) == states[-1]
                else:
                    assert marks_in(*read_workspace(copy)) == states[-1]

    @invariant()
    def nothing_has_failed(self):
        assert (self.visit.fault, self.explore.error, [one.error for one in self.visit.studies if one.error]) == (
            "",
            "",
            [],
        )

    @invariant()
    def the_picture_has_its_edits(self):
        shown = self.explore.shown
        assert marks_in(shown.layout, self.explore.view, shown.series) == self.states()[-1]

    @invariant()
    def every_control_is_within_its_bounds(self):
        for select in self.controls(Select):
            assert select.describe()["value"] is not None, select.label
        for name, label in {"m": "m,", "beta": "β", "T": "T,", "q": "q,", "effort": "Effort"}.items():
            for slider in self.controls(Slider, label):
                assert slider.start <= slider.value <= slider.end
                assert getattr(self.explore.settings, name) in (None, slider.value)
                Settings(**{name: slider.start}), Settings(**{name: slider.end})

    def status_is_true_of_the_picture(self):
        explore, layout = self.explore, self.explore.shown.layout
        is_current = layout.source is explore.network and layout.settings == explore.settings
        if series := explore.shown.series:
            is_same = (series.stability, series.seed) == (explore.asked.stability, explore.settings.seed)
            is_current = layout.source is explore.network and is_same
            assert layout.theta is embeddings_of(series)[explore.shown.period].theta
        assert is_current or explore.notice or explore.dragging
        if found := re.match(r"(Finished after round|Stopped at round|Round) (\d+)", explore.status):
            planned = METHODS[layout.method].rounds(embeddable_part(layout.source), layout.settings)
            assert is_current and int(found[2]) == len(layout.history) - 1
            assert found[1] == "Round" or (int(found[2]) == planned) == found[1].startswith("Finished")

    def teardown(self):
        self.visit.jobs.close()


@pytest.mark.filterwarnings("ignore::hypothesis.errors.HypothesisWarning")
def test_no_sequence_of_actions_breaks_the_page_or_loses_an_edit(monkeypatch):
    monkeypatch.setattr(Study, "_await_ticks", lambda _: None)  # There is no thread to wait in.
    # Shrinking a failure would take many minutes.
    limits = settings(
        max_examples=19, stateful_step_count=40, phases=[Phase.generate], suppress_health_check=HealthCheck
    )
    run_state_machine_as_test(Visitor, settings=limits)
