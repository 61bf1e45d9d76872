"""Edits, entered groups and kept copies in the dashboard's state, with a stand-in for the browser's storage."""

import itertools
import json
from dataclasses import replace

import networkx as nx
import numpy as np
import pytest

import hypviz
from hypviz.dashboard.state import keeping
from hypviz.dashboard.state.opening import Opening
from hypviz.dashboard.state.visit import Visit
from hypviz.groups.finding import atlas_of
from hypviz.io.objects import as_network
from tests.waiting import wait_until


class Tab:
    """A visit, and what `js/storage.js` does for it."""

    def __init__(self, stored=None, resumes="last", usable=True):
        self.visit, self.clock, self.stored = Visit(), itertools.count(1, 0.5), {} if stored is None else stored
        self.explore, self.keeping, self.usable = self.visit.explore, self.visit.keeping, usable
        self.keeping.send, self.keeping.resumes, self.inbox = lambda message: self.inbox.append(message), resumes, []
        self.explore.open_example("football")
        holds = [{"id": id, "title": copy["title"]} for id, copy in self.stored.items() if id != "current"]
        self.keeping.receive({"holds": holds, "usable": usable, "tab": None, "last": self.stored.get("current")})
        self.settle()

    def tick(self):
        self.visit.tick(next(self.clock))
        while self.inbox:
            self.store(json.loads(json.dumps(self.inbox.pop(0))))

    def store(self, message):
        if id := message.get("save"):
            if self.usable:
                self.stored[id] = self.stored.get(id, {"view": None}) | message
            self.keeping.receive({"saved" if self.usable else "refused": id})
        elif id := message.get("fetch"):
            self.keeping.receive(self.stored[id] | {"copy": id, "chunk": self.stored[id]["packed"], "last": True})
        elif "forget" in message:
            self.stored.clear()
            self.keeping.receive({"forgotten": True})
        elif self.usable:
            self.stored["current"] = id = message["current"]
            if id:
                self.stored.setdefault(id, {"title": ""})["view"] = message["view"]

    def settle(self):
        for _ in range(2):
            wait_until(lambda: not (self.visit.jobs.any_busy or self.explore.is_active), self.tick)
        assert self.explore.error == ""

    def do(self, action, by=None, **details):
        self.visit.editing.handle({"action": action, "by": by, **details})
        self.settle()
        return self.visit.editing.outcome

    @property
    def groups(self):
        return atlas_of(self.explore.edited).groups().set_index("name")


@pytest.fixture
def tab():
    tab = Tab()
    yield tab
    tab.visit.jobs.close()


def test_on_the_map_only_recolouring_takes_the_colours_from_an_attribute(tab):
    tab.explore.see(replace(tab.explore.view, style="map"))
    group, seen = int(tab.groups.group["Big Ten"]), []
    for action in ("rename", "recolour", "undo", "redo"):
        tab.do(action, group=group, name="North", colour="#12ab34")
        seen.append(tab.explore.view.colour)
    assert seen == ["conference", "community", "conference", "community"]


def test_edits_undo_and_redo_and_never_change_the_other_colours(tab):
    def colours():
        community = tab.explore.at_rest.map["community"]
        return dict(zip(community["groups"], community["palette"], strict=False))

    before, ids = colours(), tab.groups.group
    tab.do("rename", group=int(ids["Big Ten"]), name=" North ")
    tab.do("merge", group=int(ids["Big Twelve"]), into=int(ids["Big Ten"]))
    tab.do("move", nodes=[tab.explore.network.labels.index("Navy")], group=int(ids["Big Ten"]))
    assert tab.groups["size"]["North"] == 24
    assert colours() == {name.replace("Big Ten", "North"): c for name, c in before.items() if name != "Big Twelve"}
    assert "already called" in tab.do("rename", group=int(ids["Big Ten"]), name="Big East")["remark"]
    for _ in range(3):
        tab.do("undo")
    assert (colours(), tab.explore.work.can_undo, tab.explore.view.colour) == (before, False, None)
    tab.do("redo")
    assert tab.groups["size"]["North"] == 11


def test_an_attributes_groups_are_edited_as_a_copy_and_say_what_they_replace(tab):
    attributes = tab.explore.network.attributes.copy()
    assert tab.do("rename", group=1, name="Mine")["remark"] == ""
    assert "Undo brings them back" in tab.do("rename", by="conference", group=1, name="Theirs")["remark"]
    assert (len(tab.groups), tab.groups["size"]["Theirs"]) == (12, 13)
    assert tab.explore.network.attributes.equals(attributes)


def test_a_new_run_and_another_pages_layout_keep_the_edits(tab, football):
    tab.do("rename", group=1, name="Mine")
    tab.do("pin", node=7)
    tab.do("title", title="Autumn")
    members = atlas_of(tab.explore.edited).membership()
    tab.explore.controls.param.update(seed=5, start="communities")
    tab.settle()
    tab.visit.explore_layout(hypviz.embed(tab.explore.network, "ncmce"))
    tab.settle()
    assert np.array_equal(atlas_of(tab.explore.edited).membership(), members)
    assert (tab.explore.edited.method, tab.explore.view.pinned, tab.explore.view.title) == ("ncmce", (7,), "Autumn")
    tab.do("afresh")
    assert "Mine" not in tab.groups.index


def test_a_group_is_laid_out_by_itself_and_the_trail_leads_back(tab, layout):
    tab.do("enter", by="conference", group=1)
    assert (len(tab.explore.edited.network), [work.network.name for work in tab.explore.work.trail]) == (
        13,
        ["Football", "Mid-American"],
    )
    assert tab.visit.link == "?example=football"
    tab.do("title", title="Inside")
    tab.do("leave", to=0)
    assert (tab.explore.edited.theta.tolist(), tab.explore.view.title) == (layout.theta.tolist(), "")
    tab.do("enter", by="conference", group=1)
    assert tab.explore.view.title == "Inside"


def test_opened_networks_stay_in_the_list_under_names_of_their_own(tab):
    for name in ("karate", "dolphins", "karate"):
        tab.explore.open_network(hypviz.example(name))
        tab.settle()
    assert list(tab.explore.library.titles.values()) == ["Karate club (2)", "Dolphins (2)", "Karate club (3)"]
    tab.explore.open_example("lesmis")
    tab.keeping.choose(list(tab.explore.library.titles)[1])
    tab.settle()
    assert (tab.explore.edited.network.name, tab.explore.view.style) == ("Dolphins", "map")


def test_the_next_visit_resumes_unless_its_link_names_an_example(tab):
    tab.explore.open_network(hypviz.example("dolphins"))
    tab.settle()
    for action, details in (("rename", {"group": 2, "name": "北"}), ("pin", {"node": 3}), ("title", {"title": "Pods"})):
        tab.do(action, **details)
    assert tab.keeping.status == "Kept in this browser"
    again = Tab(tab.stored)
    assert again.explore.edited.theta.tolist() == tab.explore.edited.theta.tolist()
    assert (again.groups.group["北"], again.explore.view, again.visit.link) == (2, tab.explore.view, "")
    linked = Tab(tab.stored, resumes="")
    assert (linked.explore.example, len(linked.explore.library.titles)) == ("football", 1)


def test_forgetting_removes_the_copies_until_the_next_edit(tab):
    tab.do("title", title="Mine")
    tab.keeping.forget()
    tab.settle()
    assert (set(tab.stored) - {"current"}, tab.keeping.at_risk) == (set(), True)
    tab.do("title", title="Mine again")
    assert Tab(tab.stored).explore.view.title == "Mine again"


def test_what_cannot_be_kept_is_said_beforehand(tab, football, monkeypatch):
    assert "refuses storage" in Tab(usable=False).keeping.caution(football)
    monkeypatch.setattr(keeping, "MOST_NODES", 100)
    assert "too large" in tab.keeping.caution(football)
    tab.do("title", title="Mine")
    assert (tab.keeping.at_risk, set(tab.stored) - {"current"}) == (True, set())


def test_a_damaged_copy_is_explained_and_the_example_stays(tab):
    tab.do("title", title="Mine")
    tab.stored[tab.stored["current"]]["packed"] = "AAAA"
    with pytest.raises(AssertionError, match="copy of Football, edited"):
        Tab(tab.stored)


def test_edits_to_hidden_components_stay(tab):
    tab.explore.open_network(as_network(nx.disjoint_union(nx.barbell_graph(5, 0), nx.path_graph(3))))
    tab.settle()
    tab.do("rename", group=1, name="First")
    for components, old, new in (
        ("all", "Other nodes", "Small"),
        ("largest", "First", "Again"),
        ("all", "Again", "Last"),
    ):
        tab.explore.controls.components = components
        tab.settle()
        tab.do("rename", group=int(tab.groups.group[old]), name=new)
    assert tab.groups["size"][["Last", "Small"]].tolist() == [5, 3]


def test_an_entered_groups_edits_outlast_a_new_member_and_its_trail_a_reload(tab):
    tab.do("enter", group=1)
    size = len(tab.explore.network)
    tab.do("rename", group=1, name="Inner")
    tab.do("leave", to=0)
    tab.do("move", nodes=[int(np.argmax(atlas_of(tab.explore.edited).membership() != 1))], group=1)
    tab.do("enter", group=1)
    assert (len(tab.explore.network), "Inner" in tab.groups.index) == (size + 1, True)
    again = Tab(tab.stored)
    assert "Inner" in again.groups.index
    again.do("leave", to=0)
    assert (len(again.explore.network), again.groups["size"].iloc[0]) == (115, size + 1)


def test_a_node_table_joins_the_open_network_with_its_layout_and_history(tab):
    tab.do("rename", group=1, name="Mine")
    theta, opening = tab.explore.edited.theta, Opening(tab.explore)
    opening.receive(
        "nodes", "nodes.csv", "\n".join(["id,half", *(f"{n},{n < 'M'}" for n in tab.explore.network.nodes)]).encode()
    )
    wait_until(lambda: opening.found, tab.tick)
    opening.accept()
    tab.settle()
    assert ("half" in tab.explore.edited.network.attributes, "Mine" in tab.groups.index) == (True, True)
    assert (np.array_equal(tab.explore.edited.theta, theta), tab.explore.work.can_undo) == (True, True)
    assert list(tab.explore.library.titles.values()) == ["Football, edited"]
