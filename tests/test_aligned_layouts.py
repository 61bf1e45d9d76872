"""`hypviz.timeline`: layouts that stay put, and groups that last."""

from itertools import combinations

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import hypviz
from benchmarks import league as recipe
from benchmarks import timeline_series as real
from benchmarks.league import league_games
from benchmarks.timeline_series import found_groups, known_groups, mean_agreement, mean_turn, moved
from benchmarks.timelines import annealed_alone, found_and_right, total_loss
from hypviz.core.network import build_network
from hypviz.groups.atlas import hierarchy_of
from hypviz.methods.anneal import metropolis
from hypviz.methods.anneal.ties import Ties, tie_cost
from hypviz.runtime.threads import supervised
from hypviz.time.appearances import appearances_in
from hypviz.time.flows import flows_between_groups
from hypviz.time.moves import Change
from hypviz.time.pooling import pooled_network
from hypviz.time.run import series_steps
from hypviz.time.series import Series, embeddings_of, names_by_period
from hypviz.time.tables import moves_table

A, B, C, D = ([f"{letter}{number}" for number in range(8)] for letter in "abcd")


def cliques(*groups, links=(), kinds=None):
    graph = nx.Graph([*(pair for group in groups for pair in combinations(group, 2)), *links])
    for group, kind in zip(groups, kinds or (), strict=False):
        nx.set_node_attributes(graph, dict.fromkeys(group, kind), "kind")
    return graph


def timeline_of(*networks, **settings):
    return hypviz.timeline(dict(enumerate(networks)), **settings)


def rows(table):
    return [tuple(row) for row in table.astype(object).where(table.notna(), None).to_numpy()]


@pytest.fixture(scope="module")
def seasons():
    games = league_games()
    return {year: hypviz.read(own) for year, own in games.groupby(games.pop("date").dt.year)}


@pytest.fixture(scope="module")
def league(seasons):
    return hypviz.timeline(seasons)


def test_a_tie_costs_the_logarithm_of_its_chord():
    angles, strengths = np.array([[0.1, 6.2], [3.0, 0.0]]), np.array([[1.5, 0.5], [2.0, 0.0]])
    for node, theta in ((0, 0.1), (0, 6.0), (1, 3.0), (1, 0.2)):
        chords = np.abs(np.exp(1j * theta) - np.exp(1j * angles[node]))
        expected = strengths[node] @ np.log(1 + chords**2 / 0.05**2)
        assert tie_cost.py_func(Ties(angles, strengths), node, theta) == pytest.approx(expected)


def test_a_pooled_link_is_its_mean_over_the_periods_that_have_both_ends():
    path, other = build_network("abc", [(0, 1), (1, 2)]), build_network("acb", [(0, 1), (1, 2)])
    networks = [path] * 60 + [other] * 10 + [build_network("ad", [(0, 1)])]
    pooled = pooled_network(networks, appearances_in(networks), np.random.default_rng(0))
    found = dict(zip(map(tuple, pooled.edges.tolist()), pooled.weights, strict=True))
    assert found == pytest.approx({(0, 1): 6 / 7, (0, 2): 1 / 7, (1, 2): 1, (0, 3): 1})


def test_the_bundled_league_is_what_its_script_makes():
    games = league_games()
    assert games.assign(date=games.date.astype(str)).to_numpy().tolist() == recipe.games().to_numpy().tolist()


def test_the_leagues_divisions_moves_and_events_are_found(seasons, league):
    games = league_games()
    true = {(game.date.year, game.home_team, game.home_division) for game in games.itertuples()}
    true |= {(game.date.year, game.away_team, game.away_division) for game in games.itertuples()}
    assert set(rows(league.members(names=True))) == true
    known = known_groups(seasons)
    moves = {(year, team, known[year - 1][team], known[year][team]) for year, team in moved(known)}
    assert set(rows(league.moves(names=True))) == moves and len(moves) == 18
    assert rows(league.events(names=True)) == [(2019, "began", "Islands", None), (2022, "ended", "Desert", None)]


def test_a_group_keeps_its_id_and_colour(league):
    members = league.members().assign(name=league.members(names=True).group)
    colours = {item for layout in league.layouts.values() for item in hierarchy_of(layout.atlas()).colours.items()}
    assert len(members[["group", "name"]].drop_duplicates()) == len(colours) == len(dict(colours)) == 7
    assert len({colour for _, colour in colours}) == 7


def test_a_rename_and_a_colour_hold_for_a_groups_whole_life(league):
    edited = league.rename("Desert", "Dunes").recolour("Dunes", "#123456")
    before, after = league.members(names=True), edited.members(names=True)
    assert after.group.tolist() == before.group.replace("Desert", "Dunes").tolist()
    fixed = [year for year, one in edited.layouts.items() if "#123456" in hierarchy_of(one.atlas()).colours.values()]
    assert fixed == list(range(2016, 2022))
    with pytest.raises(hypviz.InputError, match="already called"):
        league.rename("Desert", "Islands")
    with pytest.raises(hypviz.InputError, match="no group called"):
        league.recolour("Tundra", "#123456")


def test_all_follows_from_the_embeddings(league):
    again = Series(dict(embeddings_of(league)), league.stability, league.seed)
    pd.testing.assert_frame_equal(moves_table(again), league.moves())


def test_a_layouts_history_scores_its_coordinates(league):
    layout = league.layouts[2020]
    assert layout.history.log_loss.iloc[-1] == pytest.approx(layout.scores()["free_loss"])


def test_stability_trades_the_fit_for_stillness(seasons):
    some = {year: seasons[year] for year in (2016, 2017)}
    timelines = [hypviz.timeline(some, stability) for stability in (0, 0.5, 1)]
    free, usual, fixed = map(mean_turn, timelines)
    assert free > usual > fixed and fixed < 0.5
    losses = [total_loss(list(timeline.layouts.values())) for timeline in timelines]
    assert losses[0] == pytest.approx(total_loss(annealed_alone(some))) and losses[1] < losses[2]


def test_weights_alone_move_a_node():
    def heavy_within(*groups):
        together = cliques(*groups)
        return [(*pair, 20 if together.has_edge(*pair) else 1) for pair in combinations(A + B + C, 2)]

    before, after = heavy_within(A, B, C), heavy_within(A[1:], [*B, "a0"], C)
    assert rows(timeline_of(before, before, after, after).moves()[["period", "node"]]) == [(2, "a0")]


def test_a_short_visit_is_no_move():
    home, away = cliques(A, B, C), cliques(A[1:], [*B, "a0"], C)
    timeline = timeline_of(home, home, away, home, home, stability=0.2)
    assert timeline.moves().empty
    assert rows(moves_table(timeline, kind=Change.FLICKERED)[["period", "node"]]) == [(2, "a0"), (3, "a0")]


def test_a_node_on_a_border_does_not_move():
    leaning = [cliques(A, B, C, links=[("x", node) for node in A[:k] + B[: 9 - k]]) for k in (5, 5, 5, 4, 4, 4)]
    timeline = timeline_of(*leaning, stability=0)
    assert timeline.moves().empty
    assert rows(moves_table(timeline, kind=Change.FLICKERED)[["period", "node"]]) == [(3, "x")]


def test_guests_neither_move_nor_spoil_a_name():
    def with_guests(hosts):
        graph = cliques(A, B, C, links=[(f"guest {k}", hosts[k % 8]) for k in range(12)], kinds="ABC")
        graph.add_edges_from([("a1", "b1"), ("b2", "c2")])
        nx.set_node_attributes(graph, {f"guest {k}": "VWXYZ"[k % 5] for k in range(12)}, "kind")
        return graph

    timeline = timeline_of(with_guests(A), with_guests(B), stability=0)
    assert timeline.moves().empty and timeline.events().empty
    assert len(moves_table(timeline, kind=Change.FLICKERED)) == 12
    assert timeline.members(names=True).query("node == 'a0'").group.tolist() == ["A", "A"]
    assert timeline.members().query("node == 'a0'").group.nunique() == 1


def test_groups_merge_and_split_and_find_their_ids_again():
    apart, joined = cliques(A, B[:6], C, D, kinds="ABCD"), cliques(A + B[:6], C, D, kinds="ACD")
    timeline = timeline_of(apart, joined, joined, joined, apart)
    assert rows(timeline.events(names=True)) == [(1, "merged", "B", "A"), (4, "split", "B", "A")]
    assert timeline.moves().empty and found_groups(timeline)[0] == found_groups(timeline)[4]


def test_a_small_remnant_does_not_continue_a_group():
    wide = [*A, "a8"]
    timeline = timeline_of(cliques(wide, B, C), cliques(wide[:3], B + wide[3:6], C + wide[6:]), stability=0)
    assert rows(timeline.events()) == [(1, "ended", 1, None), (1, "split", 4, 1)]


def test_a_name_changes_only_when_the_members_call_for_it():
    timeline = timeline_of(*(cliques(A, B, C, kinds=kinds) for kinds in ("XYZ", "XYZ", "WYZ", "WZY")))
    assert ["".join(names.values()) for names in names_by_period(timeline)] == ["XYZ", "XYZ", "WYZ", "WZY"]
    with pytest.raises(hypviz.InputError, match="give the id of one: 2, 3"):
        timeline.rename("Y", "V")
    people = ["Ann", "Bob", "Cy", "Di", "Ed", "Flo", "Gus", "Hal"]
    reordered, without_ann = cliques(people[::-1], B, C), cliques(people[1:], [*B, "Ann"], C)
    timeline = timeline_of(cliques(people, B, C), reordered, without_ann, stability=0.2)
    names = timeline.members(names=True).query("node == 'Bob'").group.tolist()
    assert names[:2] == ["Ann, Bob, Cy"] * 2 and "Ann" not in names[2]


def test_nodes_that_come_back_find_their_place_and_group():
    timeline = timeline_of(cliques(A, B, C), cliques(A, B), [("a0", "a1")], cliques(A, B, C))
    first, *_, last = timeline.layouts.values()
    assert found_groups(timeline)[0] == found_groups(timeline)[3]
    assert np.abs(np.angle(np.exp(1j * (first.theta - last.theta)))).max() < 0.1
    assert timeline.moves().empty and timeline.events().empty


def test_odd_periods_are_laid_out_or_said(tmp_path):
    pieces = cliques(A, B, ["x", "y"])
    pieces.add_node("alone")
    periods = {
        "pair": [(1, 2)],
        "none": nx.empty_graph(3),
        "pieces": pieces,
        "star": nx.star_graph(5),
        "new": cliques(C),
    }
    with pytest.warns(RuntimeWarning) as warned:
        timeline = hypviz.timeline(periods)
    assert [str(warning.message) for warning in warned][-2:] == list(timeline.notes)
    assert "“none”" in timeline.notes[0] and "3 sets" in timeline.notes[1]
    assert {label: len(one.network) for label, one in timeline.layouts.items()} == {
        "pair": 2,
        "pieces": 18,
        "star": 6,
        "new": 8,
    }
    layout = timeline.layouts["pieces"]
    assert "1 node with no link" in layout.network.notes[-1] and layout.plot().table.named.all()
    layout.save(tmp_path / "pieces.hypviz")
    assert np.array_equal(hypviz.load(tmp_path / "pieces.hypviz").theta, layout.theta)


@pytest.mark.filterwarnings("ignore:Left out", "ignore:The periods fall")
@pytest.mark.parametrize("seed", range(3))
def test_any_series_gives_finite_layouts_and_tables_that_agree(seed):
    random, periods = np.random.default_rng(seed), {"first": [(0, 1)]}
    for label in range(4):
        first, count = random.integers(30), random.integers(2, 60)
        links = random.integers(first, first + count, (random.integers(1, 2 * count), 2))
        periods[label] = build_network(
            range(90), links, weights=random.integers(-1, 9, len(links)), directed=seed % 2 == 1
        )
    timeline = hypviz.timeline(periods, [0, 0.5, 1][seed % 3], seed)
    assert all(np.isfinite([one.r, one.theta]).all() for one in timeline.layouts.values())
    assert all(len(set(names.values())) == len(names) for names in names_by_period(timeline))
    members = timeline.members()
    members["before"] = members.groupby("node").group.shift()
    changed = members[members.before.notna() & (members.before != members.group)]
    kinds = [row for kind in Change for row in rows(moves_table(timeline, kind=kind))]
    assert sorted(kinds, key=str) == sorted(
        rows(changed.astype({"before": int})[["period", "node", "before", "group"]]), key=str
    )


def test_the_threads_do_not_change_the_result(monkeypatch):
    network = hypviz.generate("pso", n=3 * metropolis.EXACT_UP_TO, m=2).network
    angles = []
    for threads in "13":
        monkeypatch.setenv("HYPVIZ_THREADS", threads)
        angles.append(timeline_of(network, network.filter(nodes=network.nodes[:1400])).layouts[1].theta)
    assert np.array_equal(*angles)


def test_progress_rises_to_one_and_can_stop_the_run():
    shares, periods = [], [cliques(A, B)] * 3
    timeline_of(*periods, progress=shares.append)
    assert shares == sorted(set(shares)) and shares[-1] == 1
    stopped = timeline_of(*periods, progress=lambda share: True)
    assert len(stopped.layouts) == 1 and stopped.notes == ("Stopped with 1 of the 3 periods laid out.",)


def test_a_run_can_be_cancelled_between_its_steps(seasons):
    def cancel():
        raise KeyboardInterrupt

    steps = series_steps(seasons)
    assert next(steps).series is None
    with supervised(cancel), pytest.raises(KeyboardInterrupt):
        next(steps)


def test_a_periods_flows_are_its_games_between_divisions(league):
    name, games = names_by_period(league)[5], league_games()
    games = games[(games.date.dt.year == 2021) & (games.home_division != games.away_division)]
    flows = flows_between_groups(league.layouts[2021], directed=False)
    assert flows.sum() == len(games)
    for (first, second), amount in flows.items():
        pair = name[first], name[second]
        assert amount == (games.home_division.isin(pair) & games.away_division.isin(pair)).sum()


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        (([[(1, 2)]],), "must be a dict"),
        (({},), "no periods"),
        (({1: []},), "No period has a link"),
        (({"May": "may.csv"},), "“May”"),
        (({1: [(1, 2)]}, 1.5), "stability"),
        (({1: [(1, 2)]}, 0.5, -1), "seed"),
        (({1: [(1, 2)]}, 0.5, 0, True), "progress"),
    ],
)
def test_bad_input_is_refused(arguments, words):
    with pytest.raises(hypviz.InputError, match=words):
        hypviz.timeline(*arguments)


def test_the_football_games_show_the_conferences_and_their_moves(real_data):
    periods = real.football()
    timeline = hypviz.timeline(periods)
    found, known = found_groups(timeline), known_groups(periods)
    _, precision, recall = found_and_right(moved(found), moved(known))
    assert mean_agreement(found, known) >= 0.95 and precision >= 0.7 and recall >= 0.8 and mean_turn(timeline) <= 3


def test_the_football_games_say_who_went_where(real_data):
    seasons = hypviz.read_periods(real_data / "college-football-games.csv.gz", every="Y-MAR")
    timeline = hypviz.timeline({int(label[:4]): games for label, games in seasons.items() if label >= "2010"})
    moves, events = timeline.moves(names=True), timeline.events(names=True)
    assert rows(moves.query("node == 'Nebraska'")) == [(2011, "Nebraska", "Big 12", "Big Ten")]
    gone = moves.query("period == 2024 and before == 'Pac-12'").after.value_counts()
    assert gone[["Big Ten", "Big 12", "ACC"]].tolist() == [4, 4, 2]
    ended = events[events.kind == "ended"].replace(r" \(.*", "", regex=True)  # Without any members in brackets.
    assert {(2013, "Western Athletic"), (2024, "Pac-12")} <= set(rows(ended[["period", "group"]]))


def test_few_pupils_seem_to_change_class(real_data):
    timeline = hypviz.timeline(real.school())
    assert len(moved(found_groups(timeline))) <= 150 and len(timeline.moves()) <= 50
