"""Edits, entered groups and kept copies in the dashboard's state, with a stand-in for the browser's storage."""

import json
from dataclasses import replace
from pathlib import Path

import networkx as nx
import numpy as np
import pytest

import hypviz
from hypviz.dashboard.state import browser_store
from hypviz.dashboard.state.opening import Opening
from hypviz.groups.finding import atlas_of
from hypviz.io.objects import as_network
from tests.visitor import Browser, Tab
from tests.waiting import wait_until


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
        community = tab.explore.derived.map["community"]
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
    assert (colours(), tab.explore.document.can_undo, tab.explore.view.colour) == (before, False, None)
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
    members = atlas_of(tab.explore.shown.layout).membership()
    tab.explore.change(seed=5, start="communities")
    tab.settle()
    tab.visit.explore_layout(hypviz.embed(tab.explore.network, "ncmce"))
    tab.settle()
    assert np.array_equal(atlas_of(tab.explore.shown.layout).membership(), members)
    assert (tab.explore.shown.layout.method, tab.explore.view.pinned, tab.explore.view.title) == (
        "ncmce",
        (football.nodes[7],),
        "Autumn",
    )
    tab.do("afresh")
    assert "Mine" not in tab.groups.index


def test_a_group_is_laid_out_by_itself_and_the_trail_leads_back(tab, layout):
    tab.do("enter", by="conference", group=1)
    assert (len(tab.explore.shown.layout.network), [one.network.name for one in tab.explore.document.trail]) == (
        13,
        ["Football", "Mid-American"],
    )
    assert tab.visit.address.query == "?example=football"
    tab.do("title", title="Inside")
    tab.do("leave", to=0)
    assert (tab.explore.shown.layout.theta.tolist(), tab.explore.view.title) == (layout.theta.tolist(), "")
    tab.do("enter", by="conference", group=1)
    assert tab.explore.view.title == "Inside"


def test_opened_networks_stay_in_the_list_under_names_of_their_own(tab):
    for name in ("karate", "dolphins", "karate"):
        tab.explore.open_network(hypviz.example(name))
        tab.settle()
    assert list(tab.explore.library.titles.values()) == ["Karate club (2)", "Dolphins (2)", "Karate club (3)"]
    tab.explore.open_example("lesmis")
    tab.store.choose(list(tab.explore.library.titles)[1])
    tab.settle()
    assert (tab.explore.shown.layout.network.name, tab.explore.view.style) == ("Dolphins", "map")


def test_the_next_visit_resumes_unless_its_link_names_an_example(tab):
    tab.explore.open_network(hypviz.example("dolphins"))
    tab.settle()
    for action, details in (("rename", {"group": 2, "name": "北"}), ("pin", {"node": 3}), ("title", {"title": "Pods"})):
        tab.do(action, **details)
    assert tab.store.status == "Kept in this browser"
    again = Tab(tab.browser)
    assert again.explore.shown.layout.theta.tolist() == tab.explore.shown.layout.theta.tolist()
    assert (again.groups.group["北"], again.explore.view, again.visit.address.query) == (2, tab.explore.view, "")
    linked = Tab(tab.browser, resumes=())
    assert (linked.explore.document.example, len(linked.explore.library.titles)) == ("football", 1)


def test_forgetting_removes_the_copies_until_the_next_edit(tab):
    tab.do("title", title="Mine")
    tab.store.forget()
    tab.settle()
    assert (tab.browser.about, "was not kept" in tab.store.risk) == ({}, True)
    tab.do("title", title="Mine again")
    assert Tab(tab.browser).explore.view.title == "Mine again"


def test_what_cannot_be_kept_is_said_beforehand(tab, football, monkeypatch):
    assert "refuses storage" in Tab(Browser(is_usable=False)).store.caution(football)
    monkeypatch.setattr(browser_store, "MOST_NODES", 100)
    assert "too large" in tab.store.caution(football)
    tab.do("title", title="Mine")
    assert ("was not kept" in tab.store.risk, tab.browser.about) == (True, {})


def test_a_damaged_copy_is_explained_and_the_example_stays(tab):
    tab.do("title", title="Mine")
    tab.browser.copies[tab.browser.last] = "AAAA"
    with pytest.raises(AssertionError, match="copy of Football, edited"):
        Tab(tab.browser)


def test_edits_to_hidden_components_stay(tab):
    tab.explore.open_network(as_network(nx.disjoint_union(nx.barbell_graph(5, 0), nx.path_graph(3))))
    tab.explore.change(components="largest")
    tab.settle()
    tab.do("rename", group=1, name="First")
    for components, old, new in (
        ("all", "Other nodes", "Small"),
        ("largest", "First", "Again"),
        ("all", "Again", "Last"),
    ):
        tab.explore.change(components=components)
        tab.settle()
        tab.do("rename", group=int(tab.groups.group[old]), name=new)
    assert tab.groups["size"][["Last", "Small"]].tolist() == [5, 3]


def test_an_entered_groups_edits_outlast_a_new_member_and_its_trail_a_reload(tab):
    tab.do("enter", group=1)
    size = len(tab.explore.network)
    tab.do("rename", group=1, name="Inner")
    tab.do("leave", to=0)
    tab.do("move", nodes=[int(np.argmax(atlas_of(tab.explore.shown.layout).membership() != 1))], group=1)
    tab.do("enter", group=1)
    assert (len(tab.explore.network), "Inner" in tab.groups.index) == (size + 1, True)
    again = Tab(tab.browser)
    assert "Inner" in again.groups.index
    again.do("leave", to=0)
    assert (len(again.explore.network), again.groups["size"].iloc[0]) == (115, size + 1)


def test_a_node_table_joins_the_open_network_with_its_layout_and_history(tab):
    tab.do("rename", group=1, name="Mine")
    theta, opening = tab.explore.shown.layout.theta, Opening(tab.explore)
    opening.receive(
        "nodes", "nodes.csv", "\n".join(["id,half", *(f"{n},{n < 'M'}" for n in tab.explore.network.nodes)]).encode()
    )
    wait_until(lambda: opening.found, tab.tick)
    opening.accept()
    tab.settle()
    assert ("half" in tab.explore.shown.layout.network.attributes, "Mine" in tab.groups.index) == (True, True)
    assert (np.array_equal(tab.explore.shown.layout.theta, theta), tab.explore.document.can_undo) == (True, True)
    assert list(tab.explore.library.titles.values()) == ["Football, edited"]


def _enter(tab, name):
    tab.do("enter", group=int(tab.groups.group[name]))
    return set(tab.explore.network.labels)


def _group_of(tab, label):
    atlas = atlas_of(tab.explore.shown.layout)
    return int(atlas.membership()[tab.explore.shown.layout.network.labels.index(label)])


def test_a_group_that_takes_anothers_id_in_a_new_run_does_not_take_its_copy(tab):
    tab.choose("dolphins")
    id = _group_of(tab, "Grin")
    name = tab.groups.index[tab.groups.group == id][0]
    members = _enter(tab, name)
    tab.do("rename", group=1, name="Inner")
    tab.do("leave", to=0)
    for seed in range(1, 30):
        tab.explore.change(seed=seed)
        tab.settle()
        if _group_of(tab, "Grin") != id:
            break
    tab.do("enter", group=id)
    assert "Grin" not in tab.explore.network.labels
    again = Tab(tab.browser)
    again.choose(again.id_of(f"Dolphins › {name}"))
    assert (set(again.explore.network.labels), "Inner" in again.groups.index) == (members, True)


def test_a_group_entered_again_has_its_edits_after_an_outer_edit_and_after_a_reload(tab):
    _enter(tab, "Big Ten")
    tab.do("title", title="Inside")
    tab.do("leave", to=0)
    tab.do("rename", group=int(tab.groups.group["Big Ten"]), name="North")
    for one in (Tab(tab.browser), tab):
        _enter(one, "North")
        assert one.explore.view.title == "Inside"
        one.do("leave", to=0)
        assert "North" in one.groups.index
        one.visit.jobs.close()
        tab.saved_at |= one.saved_at
    assert list(tab.explore.library.titles.values()) == ["Football, edited", "Football › North"]


def test_a_group_that_has_lost_a_member_starts_from_its_edits_and_the_earlier_one_stays_whole(tab):
    _enter(tab, "Big Ten")
    tab.do("pin", node=tab.explore.network.labels.index("Iowa"))
    tab.do("rename", group=1, name="Inner")
    tab.do("leave", to=0)
    tab.do("move", nodes=[tab.explore.network.labels.index("Iowa")], group=int(tab.groups.group["Big Twelve"]))
    assert "Iowa" not in _enter(tab, "Big Ten")
    assert ("Inner" in tab.groups.index, "copy of those edits" in tab.explore.document.remark) == (True, True)
    again = Tab(tab.browser)
    again.choose(again.id_of("Football › Big Ten"))
    assert (len(again.explore.network), len(again.explore.view.pinned)) == (11, 1)


def test_edits_of_components_that_are_not_shown_outlast_a_reload(tab):
    tab.explore.open_network(as_network(nx.disjoint_union(nx.barbell_graph(5, 0), nx.path_graph(3))))
    tab.explore.change(components="all")
    tab.settle()
    tab.do("rename", group=_group_of(tab, "11"), name="Small")
    tab.explore.change(components="largest")
    tab.settle()
    again = Tab(tab.browser)
    again.explore.change(components="all")
    again.settle()
    assert again.groups["size"]["Small"] == 3


def test_copies_keep_their_names_whichever_was_saved_last(tab):
    other, long = Tab(tab.browser), "a name that is longer than the list of networks has room for"
    other.tick = lambda: None  # It has not heard of the first tab's copy when it names its own.
    for one, example in ((other, "karate"), (tab, "dolphins"), (tab, "lesmis")):
        one.explore.open_network(replace(hypviz.example(example), name=long))
        tab.settle()
    del other.tick
    other.settle()
    seen = []
    for one in (other, tab, other):
        one.do("title", title=f"Edit {len(seen)}")
        seen.append(Tab(tab.browser, resumes=()).explore.library.titles)
    assert seen[0] == seen[1] == seen[2]
    assert len(set(seen[0].values())) == 3


def test_a_late_answer_from_the_storage_is_used(tab):
    tab.do("title", title="Mine")
    for is_touched in (False, True):
        late = Tab(tab.browser, is_slow=True)
        assert ("Waiting" in late.store.status, late.store.warning, late.visit.address.query) == (True, "", "")
        if is_touched:
            late.do("title", title="Meanwhile")
        late.answer()
        assert (late.explore.view.title, late.store.status) == (
            ["Mine", "Meanwhile"][is_touched],
            "Kept in this browser",
        )
    assert len(late.explore.library.titles) == len(tab.browser.about) == 2


def test_a_cleared_or_refusing_storage_is_said_and_used_again_at_the_next_edit(tab):
    tab.do("title", title="Mine")
    tab.browser.clear()
    tab.settle()
    assert tab.store.status == "Not kept, until you change it"
    tab.browser.is_usable = False
    tab.do("title", title="Refused")
    assert "refuses storage" in tab.store.warning
    tab.browser.is_usable = True
    tab.do("title", title="Again")
    assert (tab.store.warning, tab.store.risk, Tab(tab.browser).explore.view.title) == ("", "", "Again")


def test_a_stopped_run_reopens_as_stopped(tab, tmp_path):
    tab.explore.open_network(hypviz.example("dolphins"))
    wait_until(lambda: tab.explore.status.startswith("Round 2"), tab.tick)
    tab.explore.stop()
    tab.settle()
    again = Tab(tab.browser)
    assert again.explore.status == tab.explore.status == "Stopped at round 2 of 8 · swapping"
    for settings, status in (
        ({"progress": lambda layout: len(layout.history) > 3}, "Stopped at round 3 of 8 · swapping"),
        ({"tolerance": 0.5}, "Finished after round 2"),
    ):
        hypviz.embed(hypviz.example("karate"), **settings).save(tmp_path / "run.hypviz")
        again.explore.open_layout(hypviz.load(tmp_path / "run.hypviz"))
        again.settle()
        assert again.explore.status == status


def test_the_copies_of_the_first_release_open_with_their_edits_views_and_trails():
    stored = json.loads((Path(__file__).parent / "data" / "version-1.browser.json").read_text(encoding="utf-8"))
    browser = Browser(stored["about"], stored["copies"], stored["views"], stored["current"])
    tab = Tab(browser)
    assert ("Deep" in tab.groups.index, tab.explore.view.style) == (True, "map")
    assert tab.explore.network.labels[tab.explore.network.nodes.index(tab.explore.view.selected)] == "Member 19"
    tab.do("leave", to=0)
    assert ("Outer" in tab.groups.index, tab.explore.view.title) == (True, "Club")
    _enter(tab, "Outer")
    assert "Deep" in tab.groups.index
    tab.choose(tab.id_of("Dolphins › Jet"))
    assert ("Inner" in tab.groups.index, tab.explore.view.pinned[0]) == (True, "DN21")
    tab.do("leave", to=0)
    assert len(tab.explore.network) == 62
    assert len(browser.about) == 3
