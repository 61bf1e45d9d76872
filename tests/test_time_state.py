"""A network over time in the dashboard, with no browser: opening it, going through it, editing it and keeping it."""

import io
import json

import networkx as nx
import pytest

import hypviz
from benchmarks.league import league_games
from hypviz.dashboard.state import series_run
from hypviz.dashboard.state.filtering import Filtering
from hypviz.dashboard.state.given_layouts import GivenLayouts
from hypviz.dashboard.state.opening import Opening
from hypviz.dashboard.state.splitting import FOUND
from hypviz.dashboard.views.export_menu import export_menu
from hypviz.groups.atlas import hierarchy_of
from hypviz.groups.finding import atlas_of
from hypviz.pane.scene_data import scene_data_for
from hypviz.time.run import series_steps
from hypviz.time.series import atlases_of, embeddings_of, names_by_period, renamed
from tests.visitor import SteppedJobs, Tab

YEARS = ["2001", "2002", "2003", "2004"]


def games(guests=0):
    """Three leagues of six, in which all play all. a0 goes over to b in 2003, c ends then too, and a6 comes in 2004."""
    rows = ["year,home,away"]
    for year in map(int, YEARS):
        leagues = {name: [f"{name}{k}" for k in range(6)] for name in ("abc" if year < 2003 else "ab")}
        if year >= 2003:
            leagues["b"].append(leagues["a"].pop(0))
        leagues["a"] += ["a6"] * (year == 2004)
        pairs = [pair for teams in leagues.values() for pair in nx.complete_graph(teams).edges]
        pairs += [("a1", f"{name}1") for name in leagues if name != "a"]
        pairs += [(f"b{k}", f"guest{k}") for k in range(guests)]
        rows += [f"{year},{home},{away}" for home, away in pairs]
    return "\n".join(rows).encode()


def dialog(tab, data, name="games.csv", **choices):
    opening = Opening(tab.explore)
    opening.receive("links", name, data)
    tab.settle()
    opening.splitting.param.update(choices)
    tab.settle()
    return opening


def new_tab(browser=None):
    return Tab(browser, jobs=SteppedJobs(), example="karate")


@pytest.fixture
def tab():
    tab = new_tab()
    dialog(tab, games(), time=FOUND).accept()
    tab.settle()
    return tab


def go_to(tab, period):
    tab.explore.go_to_period(period)
    tab.settle()


def group_of(tab, node):
    layout = tab.explore.shown.layout
    return int(atlas_of(layout).membership()[layout.network.nodes.index(node)])


def names_of(tab, group):
    return {names[group] for names in names_by_period(tab.explore.shown.series) if group in names}


def test_the_generated_league_is_an_example_that_a_reload_brings_back():
    first = new_tab()
    first.choose("league")
    again = new_tab(first.browser)
    again.choose(again.id_of("Generated league"))
    assert list(again.explore.document.periods) == list(first.explore.document.periods)
    assert len(first.explore.document.periods) == league_games().date.dt.year.nunique()


def test_a_dated_table_is_one_network_until_periods_are_asked_for():
    tab = new_tab()
    opening = dialog(tab, games())
    assert opening.splitting.histograms[None] == {"2001": 47, "2002": 47, "2003": 32, "2004": 37}
    opening.accept()
    tab.settle()
    assert not tab.explore.has_periods and len(tab.explore.shown.layout.network) == 19


def test_the_dialog_keeps_some_periods_and_suggests_leaving_out_guests():
    tab = new_tab()
    opening = dialog(tab, games(guests=4), time=FOUND, first="2002", last="2003")
    splitting = opening.splitting
    assert "21 % of the nodes" in splitting.advice  # 8 of 22 + 16
    splitting.min_core = 3
    assert not opening.is_ready
    tab.settle()
    assert {label: len(one) for label, one in splitting.periods.networks.items()} == {"2002": 18, "2003": 12}
    splitting.first = "2004"
    tab.settle()
    assert "“First period” comes after" in splitting.error and not opening.is_ready
    opening.receive("links", "other.csv", b"a,b\nb,c\nc,a")
    tab.settle()
    assert opening.is_ready and (splitting.time, splitting.seen, splitting.min_core) == (None, None, None)


def test_a_column_that_holds_no_times_is_refused_and_another_can_be_chosen():
    tab = new_tab()
    opening = dialog(tab, games(), time=9)
    assert opening.splitting.error and not opening.is_ready
    opening.splitting.time = 1
    tab.settle()
    assert list(opening.splitting.periods.networks) == YEARS and not opening.splitting.error


def test_a_column_of_plain_labels_is_offered_once_it_has_the_role_of_time():
    tab = new_tab()
    opening = dialog(tab, games().replace(b"year", b"what").replace(b"200", b"x"))
    opening.roles = ("time", "from", "to")
    tab.settle()
    assert list(opening.splitting.histograms[None]) == ["x1", "x2", "x3", "x4"]


def test_records_are_split_by_their_years():
    tab = Tab(example="karate")  # Building reports its progress from a real thread.
    opening = dialog(tab, b"Year,Authors\n2001,Ada; Bo; Cy\n2001,Bo; Di\n2003,Ada; Cy\n2003,Cy; Di; Ed", "papers.csv")
    opening.row = "record"
    tab.settle()
    assert opening.splitting.histograms[None] == {"2001": 2, "2003": 2}
    opening.splitting.time = FOUND
    tab.settle()
    opening.accept()
    tab.settle()
    assert [len(one.network.edges) for one in embeddings_of(tab.explore.shown.series).values()] == [4, 4]


def test_several_files_are_a_period_each():
    tab = new_tab()
    opening = Opening(tab.explore)
    files = [(f"wave{k}.csv", f"a,b\nb,c\nc,a\nc,n{k}".encode()) for k in (10, 2, 1)]
    opening.receive_several([*files, ("old.hypviz", b"x")])
    assert "“old.hypviz” is a workspace" in opening.error
    opening.receive_several([*files, ("wave3.csv", b"\x00\x01")])
    tab.settle()
    assert "wave3.csv" in opening.splitting.error and not opening.is_ready
    opening.receive_several(files)
    tab.settle()
    opening.accept()
    periods = tab.explore.document.periods
    assert [(label, one.nodes[-1]) for label, one in periods.items()] == [(f"wave{k}", f"n{k}") for k in (1, 2, 10)]
    opening.receive("links", *files[0])
    tab.settle()
    assert opening.is_ready and not opening.wants_periods


def test_a_filter_applies_to_every_period():
    tab = new_tab()
    dialog(tab, games(guests=2) + b"\n2002,a1,a2\n2004,b1,b2", time=FOUND).accept()
    filtering = Filtering(tab.explore)
    filtering.begin()
    filtering.min_weight = 2
    tab.settle()
    assert "Nothing remains of “2001”, “2003”" in filtering.count
    filtering.param.update(min_weight=1, min_core=2)
    tab.settle()
    filtering.accept()
    tab.settle()
    assert [len(one.network) for one in embeddings_of(tab.explore.shown.series).values()] == [18, 18, 12, 13]
    filtering.begin()
    filtering.min_core = 30
    tab.settle()
    assert "30-core" in filtering.error and filtering.part is None


def test_another_period_is_no_new_request_but_the_studies_take_it(tab):
    explore = tab.explore
    assert (explore.shown.period, explore.status, explore.notice) == ("2004", "Laid out 4 periods", "")
    series = explore.shown.series
    go_to(tab, 0)
    assert explore.shown.series is series and not explore.is_stale and explore.derived.map
    assert tab.visit.study_inputs.network is embeddings_of(series)["2001"].source
    tab.visit.explore_layout(hypviz.embed(explore.network, "ncmce"))
    tab.settle()
    assert not explore.has_periods and explore.derived.series is None
    tab.choose(tab.id_of("games, 2001 to 2004"))
    assert (explore.shown.series, explore.shown.period) == (series, "2001")


def test_a_layout_from_a_file_is_compared_only_in_its_own_period(tab, tmp_path):
    given = GivenLayouts(tab.explore)
    hypviz.embed(tab.explore.network, "ncmce").save(tmp_path / "theirs.csv")
    given.receive("theirs.csv", (tmp_path / "theirs.csv").read_bytes())
    go_to(tab, 0)
    assert not given.layouts
    go_to(tab, 3)
    assert list(given.layouts) == ["theirs"]


def test_a_name_and_a_colour_hold_for_life_through_undo_and_a_new_run(tab):
    group = group_of(tab, "b1")
    found = names_of(tab, group)
    tab.do("rename", group=group, name="Bees")
    go_to(tab, 0)
    assert names_of(tab, group) == {"Bees"} and "Bees" in json.dumps(tab.explore.derived.series)
    tab.do("undo")
    assert names_of(tab, group) == found and "Bees" not in json.dumps(tab.explore.derived.series)
    tab.do("redo")
    tab.do("recolour", group=group, colour="#123456")
    tab.explore.change_stability(0.2)
    tab.explore.change(seed=5)
    assert tab.explore.is_stale
    tab.settle()
    series, group = tab.explore.shown.series, group_of(tab, "b1")
    assert (series.stability, series.seed, tab.explore.shown.period) == (0.2, 5, "2001")
    assert names_of(tab, group) == {"Bees"}
    assert {hierarchy_of(atlas).colours[group] for atlas in atlases_of(series)} == {"#123456"}
    assert "can no longer be undone" in tab.explore.document.remark


def test_names_go_to_the_same_groups_when_the_earlier_run_had_only_the_later_periods():
    periods = hypviz.read_periods(io.BytesIO(games()))
    later, whole = (list(series_steps(dict(list(periods.items())[first:])))[-1].series for first in (2, 0))

    def group_of_b1(series):
        layout = embeddings_of(series)["2004"]
        return int(atlas_of(layout).membership()[layout.network.nodes.index("b1")])

    carried = series_run.with_edits_of(renamed(later, group_of_b1(later), "Bees"), whole)
    assert names_by_period(carried)[0][group_of_b1(whole)] == "Bees"


def test_a_name_that_is_given_as_a_run_ends_is_kept(tab, monkeypatch):
    def rename_meanwhile(layout):
        tab.visit.editor.handle({"kind": "rename", "by": None, "group": group_of(tab, "b1"), "name": "Bees"})
        return scene_data_for(layout)

    monkeypatch.setattr(series_run, "scene_data_for", rename_meanwhile)
    tab.explore.change(seed=5)
    tab.settle()
    assert tab.explore.shown.series.seed == 5 and names_of(tab, group_of(tab, "b1")) == {"Bees"}


@pytest.mark.parametrize("kind", ["merge", "move", "enter", "afresh"])
def test_edits_of_one_period_alone_are_refused(tab, kind):
    edits = tab.explore.document.edits
    outcome = tab.do(kind, group=group_of(tab, "a1"), into=group_of(tab, "b1"), nodes=[0])
    assert "only their names and colours" in outcome["remark"] and tab.explore.document.edits == edits


def test_a_reload_brings_back_the_series_its_edits_and_the_period(tab):
    group = group_of(tab, "b1")
    tab.do("rename", group=group, name="Bees")
    tab.do("pin", node=tab.explore.shown.scene.network.nodes.index("a6"))
    go_to(tab, 1)  # It lacks the pinned node.
    assert tab.store.status == "Kept in this browser"
    again = new_tab(tab.browser)
    shown = again.explore.shown
    assert (shown.period, shown.document.name, again.explore.view.pinned) == ("2002", "games, 2001 to 2004", ("a6",))
    assert names_of(again, group) == {"Bees"} and not again.explore.is_stale
    assert shown.layout.theta.tolist() == tab.explore.shown.layout.theta.tolist()


def test_stop_keeps_the_periods_that_are_laid_out_or_else_the_earlier_result():
    tab = new_tab()
    explore = tab.explore
    dialog(tab, games(), time=FOUND).accept()
    tab.tick()
    assert explore.running and 0 < explore.progress < 1
    explore.stop()
    tab.settle()
    stopped = explore.shown.series
    assert len(embeddings_of(stopped)) < 4 and "Stopped" in stopped.notes[0]
    assert explore.status == f"Stopped after {len(embeddings_of(stopped))} of 4 periods"
    explore.run()
    tab.tick()
    explore.stop()
    tab.settle()
    assert explore.shown.series is stopped
    explore.run()
    tab.settle()
    assert list(embeddings_of(explore.shown.series)) == YEARS


def test_what_is_exported_is_the_series_and_its_workspace_opens_in_the_dialog(tab):
    class Downloads(dict):
        send = dict.__setitem__

    files = Downloads()
    menu = export_menu(tab.explore, files)
    go_to(tab, 2)
    for title in menu.options:
        if not title.endswith(("(PNG)", "(PDF)")):
            menu.receive({"value": title})
    tab.settle()
    endings = ["-maps.svg", ".events.csv", ".html", ".hypviz", ".members.csv", ".moves.csv", ".svg"]
    assert sorted(files) == [*(f"games-2001-to-2004{ending}" for ending in endings), "games-2003.svg"]
    assert b"2003,a0," in files["games-2001-to-2004.moves.csv"]
    other = new_tab()
    dialog(other, files["games-2001-to-2004.hypviz"], "t.hypviz").accept()
    other.settle()
    assert (other.explore.shown.period, list(embeddings_of(other.explore.shown.series))) == ("2003", YEARS)


def test_a_column_with_one_year_is_no_offer_of_periods():
    one_year = b"year,from,to\n2023,a,b\n2023,b,c\n2023,c,a\n2023,c,d\n"
    assert dialog(new_tab(), one_year).splitting.seen is None
    assert dialog(new_tab(), one_year + b"2024,a,d\n").splitting.seen.time == "year"
