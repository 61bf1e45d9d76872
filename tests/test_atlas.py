"""The atlas: its cuts against brute force, its tables against networkx, its names and its edits."""

import re
from itertools import combinations, pairwise, permutations

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import hypviz
from hypviz.groups import arcs
from hypviz.groups.agreement import adjusted_mutual_information as ami
from hypviz.groups.atlas import revised
from hypviz.groups.levels import MOST_READABLE
from tests import plain

NO_NODES = np.empty(0, int)


@pytest.fixture(scope="module")
def blocks():
    """Three families of four cliques each."""
    family = np.arange(12) // 4
    chance = np.where(np.eye(12), 0.9, np.where(family[:, None] == family, 0.12, 0.004))
    return hypviz.embed(nx.Graph(nx.stochastic_block_model([12] * 12, chance, seed=1).edges), start="communities")


def sets_of(codes):
    return [set(np.flatnonzero(codes == code).tolist()) for code in np.unique(codes)]


def assert_nested(atlas):
    for above, below in pairwise(range(atlas.levels)):
        parents = atlas.groups(below).set_index("group").parent
        assert np.array_equal(parents[atlas.membership(below)], atlas.membership(above))


@pytest.mark.parametrize("seed", range(6))
def test_the_cuts_are_the_best_of_all(seed):
    layout = hypviz.embed(nx.connected_watts_strogatz_graph(13, 4, 0.3, seed=seed))
    graph, ring = plain.graph_of(layout.network), np.argsort(layout.theta).tolist() * 2
    every = (cuts for count in range(1, 5) for cuts in combinations(range(13), count))
    partitions = ([ring[a:b] for a, b in pairwise([*cuts, cuts[0] + 13])] for cuts in every)
    best = max(nx.community.modularity(graph, parts) for parts in partitions if min(map(len, parts)) >= 3)
    circle = arcs.Circle(layout.network, layout.theta, NO_NODES, NO_NODES)
    found = circle.codes(circle.best_cuts(1, 0, circle.every_cut, circle.required))
    assert nx.community.modularity(graph, sets_of(found)) == pytest.approx(best)


def test_candidate_cuts_lose_little(monkeypatch):
    layout, found = hypviz.generate(n=1200), []
    for candidates in (1200, 100):
        monkeypatch.setattr(arcs, "_MOST_CANDIDATES", candidates)
        circle = arcs.Circle(layout.network, layout.theta, NO_NODES, NO_NODES)
        codes = circle.codes(circle.best_cuts(1, 0, circle.every_cut, circle.required))
        found.append(nx.community.modularity(plain.graph_of(layout.network), sets_of(codes)))
    assert found[0] >= found[1] > found[0] - 0.005


def test_planted_levels_are_found(blocks):
    atlas, nodes = blocks.atlas(), np.array(blocks.network.nodes)
    for planted in (nodes // 48, nodes // 12):
        assert max(ami(planted, atlas.membership(level)) for level in range(atlas.levels)) == pytest.approx(1)


@pytest.mark.parametrize("name", ["karate", "football", "netscience", "polblogs", "as-22july06"])
def test_groups_are_nested_arcs_with_names_of_their_own(name):
    layout = hypviz.embed(hypviz.example(name), start="communities", swap_rounds=1, settle_rounds=0)
    atlas = layout.atlas()
    assert 2 <= len(atlas.groups()) <= MOST_READABLE
    assert atlas.groups()["size"].is_monotonic_decreasing
    assert_nested(atlas)
    for level in range(atlas.levels):
        ring, groups = atlas.membership(level)[np.argsort(layout.theta, kind="stable")], atlas.groups(level)
        assert (ring != np.roll(ring, 1)).sum() == len(groups)
        assert groups.name.is_unique
        assert not groups.name.str.fullmatch(r"(community|group) \d+").any()
    assert pd.concat(map(atlas.groups, range(atlas.levels))).group.is_unique


def test_the_known_groups_of_real_networks_are_found(real_data):
    read = [("polblogs.gml", None, "gt"), ("cora.gml", None, "gt")]
    read.append(("email-Eu-core.txt", real_data / "email-Eu-core-department-labels.txt", "label"))
    networks = [(hypviz.read(real_data / file, nodes), title) for file, nodes, title in read]
    networks += [
        (hypviz.example(n), t) for n, t in (("football", "conference"), ("karate", "club"), ("polbooks", "leaning"))
    ]
    scores = []
    for network, title in networks:
        layout = hypviz.embed(network, "anneal")
        atlas, known = layout.atlas(), pd.factorize(layout.network.attributes[title])[0]
        levels = [ami(known, atlas.membership(level)) for level in range(atlas.levels)]
        scores.append((levels[atlas.default_level], max(levels)))
    assert (np.mean(scores, axis=0) >= (0.61, 0.65)).all()


def test_ami_is_what_all_shuffles_give():
    first, second = np.array([0, 0, 0, 1, 1, 2, 2]), np.array([0, 0, 1, 1, 1, 1, 2])

    def entropy(*labels):
        shares = np.unique(np.array(labels), axis=1, return_counts=True)[1] / 7
        return -np.sum(shares * np.log(shares))

    both = entropy(first) + entropy(second)
    expected = np.mean([both - entropy(first, shuffled) for shuffled in set(permutations(second))])
    assert ami(first, second) == pytest.approx((both - entropy(first, second) - expected) / (both / 2 - expected))


def test_the_tables_count_what_networkx_counts(layout):
    atlas, graph = layout.atlas(), plain.graph_of(layout.network)
    ids = atlas.membership()
    members = dict(zip(np.unique(ids).tolist(), sets_of(ids), strict=True))
    for row in atlas.groups().itertuples():
        nodes = members[row.group]
        assert (row.size, row.links_inside) == (len(nodes), graph.subgraph(nodes).size())
        assert row.links_outside == nx.cut_size(graph, nodes)
    flows = {(row.first, row.second): (row.links, row.expected) for row in atlas.flows().itertuples()}
    for a, b in combinations(members, 2):
        if links := nx.cut_size(graph, members[a], members[b]):
            expected = nx.volume(graph, members[a]) * nx.volume(graph, members[b]) / (2 * 613)
            assert flows.pop((a, b)) == pytest.approx((links, expected))
    assert not flows
    for node, row in enumerate(atlas.members().itertuples()):
        shares = pd.Series(ids[list(graph[node])]).value_counts(normalize=True)
        others = shares.drop(row.group, errors="ignore")
        assert (row.share_inside, row.participation) == pytest.approx((shares.get(row.group, 0), 1 - sum(shares**2)))
        assert (others[row.other_group], row.share_other) == pytest.approx([others.max()] * 2)


def test_names_stay_distinct_when_labels_and_values_do_not(blocks):
    graph = plain.graph_of(blocks.network)
    nx.set_node_attributes(graph, {node: {"label": "x", "community": node % 2} for node in graph})
    atlas = hypviz.embed(graph, start="communities").atlas()
    for level in range(atlas.levels):
        assert atlas.groups(level).name.is_unique
        assert not any(re.fullmatch(r"community \d+", name) for name in atlas.groups(level).name)


def test_an_attribute_gives_one_level_with_a_group_for_missing_values():
    graph = nx.cycle_graph(9)
    nx.set_node_attributes(graph, {0: "a", 1: "a", 2: "a", 3: "a", 4: "no value", 5: "no value", 6: "no value"}, "kind")
    nx.set_node_attributes(graph, {node: f"n{node}" for node in graph}, "tag")
    layout = hypviz.embed(graph)
    atlas = layout.atlas(by="kind")
    assert (atlas.levels, atlas.membership().tolist()) == (1, [1, 1, 1, 1, 2, 2, 2, 3, 3])
    assert atlas.groups().name.tolist() == ["a", "no value", "(no value)"]
    for by, words in (("tag", "9 values for 9 nodes"), ("knid", "kind")):
        with pytest.raises(hypviz.InputError, match=words):
            layout.atlas(by=by)


@pytest.mark.parametrize("graph", [nx.path_graph(2), nx.complete_graph(6), nx.star_graph(20)])
def test_a_network_without_groups_is_one(graph):
    atlas = hypviz.embed(graph).atlas()
    assert (atlas.levels, len(atlas.groups()), len(atlas.flows())) == (1, 1, 0)
    assert atlas.members().other_group.isna().all()


def test_edits_keep_the_nesting_and_the_other_ids(blocks):
    atlas = revised(blocks.atlas(), default_level=2)
    before, groups = atlas.membership().copy(), atlas.groups()
    a, b = groups.group[0], groups.group[groups.parent != groups.parent[0]].iloc[0]
    c = next(group for group in groups.group if group not in (a, b))
    node = int(np.flatnonzero(before == c)[0])
    edited = atlas.rename(a, "North").merge("North", b).move([blocks.network.nodes[node]], "North")
    assert np.array_equal(edited.membership(), np.where((before == b) | (np.arange(144) == node), a, before))
    assert edited.groups().set_index("group").name[a] == "North"
    assert_nested(edited)
    assert np.array_equal(atlas.membership(), before)


@pytest.mark.parametrize(
    ("edit", "words"),
    [
        (lambda atlas: atlas.rename("Big Ten", "Big East"), "already called"),
        (lambda atlas: atlas.rename("Big Ten", " "), "must be some text"),
        (lambda atlas: atlas.rename(999, "x"), "no group with the id 999"),
        (lambda atlas: atlas.merge("Big Ten", "Big Ten"), "two different groups"),
        (lambda atlas: atlas.merge("Big Ten", atlas.groups(0).group[0]), "of one level"),
        (lambda atlas: atlas.move(["Hogwarts"], "Big Ten"), "Hogwarts"),
        (lambda atlas: atlas.groups(99), "level must be"),
    ],
)
def test_a_slip_in_an_edit_is_named(layout, edit, words):
    with pytest.raises(hypviz.InputError, match=words):
        edit(layout.atlas())


def test_a_given_atlas_is_drawn_exported_and_stored(layout, blocks, tmp_path):
    atlas = layout.atlas().rename("Big Ten", "<b>=$x$ 北").merge("Big East", "Southeastern")
    given = layout.with_atlas(atlas)
    for ending in ("hypviz", "csv"):
        given.save(tmp_path / f"out.{ending}")
    loaded = hypviz.load(tmp_path / "out.hypviz").atlas()
    assert (loaded.levels, loaded.default_level) == (atlas.levels, atlas.default_level)
    for level in range(atlas.levels):
        pd.testing.assert_frame_equal(loaded.groups(level), atlas.groups(level))
    table = pd.read_csv(tmp_path / "out.csv")
    assert table.community.tolist() == atlas.membership().tolist()
    assert set(table.community_name) == set(atlas.groups().name)
    assert "<b>=$x$ 北" in [text.get_text() for text in given.plot().figure.legends[0].get_texts()]
    with pytest.raises(hypviz.InputError, match="not this layout's"):
        blocks.with_atlas(atlas)
