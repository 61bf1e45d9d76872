from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from scipy.optimize import minimize

import hypviz
from hypviz.core.network import adjacency
from hypviz.io.objects import as_network
from hypviz.model.pair import points
from hypviz.scores import agreement, fit_check, greedy_hops, structure
from hypviz.scores.free_loss import free_loss
from hypviz.scores.routing import Router
from hypviz.scores.separation import angular_separation
from tests import plain


@pytest.mark.parametrize("name", ["karate", "polbooks"])
def test_greedy_routing_is_the_plain_walk(name):
    layout = hypviz.embed(hypviz.example(name))
    last = layout.history.iloc[-1]
    expected = plain.greedy_routing(layout.network, layout.r, layout.theta)
    assert (last.greedy_routing, last.success_rate) == pytest.approx(expected)


def test_the_destination_wins_a_tie():
    routing = Router(as_network(nx.complete_graph(4))).score(np.ones(4), np.zeros(4))
    assert routing == ((1, 0), 1)


def test_sampled_routing_lies_within_its_error():
    truth = hypviz.generate(n=2000)
    sampled = Router(truth.network, destinations=300).score(truth.r, truth.theta).score
    assert 0 < abs(sampled.value - truth.history.greedy_routing[0]) < 3 * sampled.error < 0.06


def test_walking_and_the_table_give_the_same_hops():
    layout = hypviz.embed(hypviz.generate(n=700).network)
    arguments = adjacency(layout.network), points(layout.r, layout.theta), np.arange(0, 700, 9), np.arange(700)
    hops = greedy_hops.hops_by_table(*arguments)
    assert np.array_equal(hops, greedy_hops.hops_by_walking(*arguments))
    assert 0.05 < np.mean(hops == 0) < 0.5


def test_a_route_is_the_one_that_is_scored(layout):
    graph, x, nodes = plain.graph_of(layout.network), plain.distances(layout.r, layout.theta), layout.network.nodes
    routes = [layout.route(nodes[source], nodes[-source]) for source in range(115)]
    for source, route in enumerate(routes):
        goal = -source % 115
        assert plain.greedy_hops(graph, x[goal], source, goal) == (len(route.greedy) - 1 if route.arrived else None)
        assert len(route.shortest) - 1 == nx.shortest_path_length(graph, source, goal)
        assert route.arrived or route.greedy[-1] in route.greedy[:-1]
    assert {route.arrived for route in routes} == {True, False}


def test_the_free_loss_is_the_lowest_over_R_and_T(layout):
    network, r, theta = layout.network, layout.r, layout.theta
    lowest = minimize(lambda p: plain.log_loss(network, r, theta, *p), (12, 1), method="Nelder-Mead")
    params, loss = free_loss(network, r, theta)
    assert loss.value == pytest.approx(lowest.fun, rel=1e-6)
    assert (params.R, params.T) == pytest.approx(lowest.x, rel=1e-3)


def test_separation_runs_from_sorted_to_shuffled():
    theta, groups = np.linspace(0, 6, 300), np.repeat([0, 1, 2], 100)
    assert angular_separation(theta, np.roll(groups, 30)) == 1
    assert angular_separation(theta, np.random.default_rng(0).permutation(groups)) < 0.05
    assert np.isnan(angular_separation(theta, 0 * groups))


def test_separation_counts_outsiders_beside_the_largest_gap():
    # In A A B A B B each group has one outsider, and the worst order, A B A B A B, has two.
    assert angular_separation(np.arange(6.0), np.array([0, 0, 1, 0, 1, 1])) == 0.5


def test_the_c_score_ignores_turns_and_mirrors_and_is_half_by_chance():
    truth, other = np.random.default_rng(0).uniform(0, 2 * np.pi, (2, 3000))
    assert agreement.c_score(2 - truth[:500], truth[:500]) == 1
    assert agreement.c_score(other, truth) == pytest.approx(0.5, abs=0.02)
    assert agreement.aligned(2 - truth, truth) == pytest.approx(truth)


def test_missing_and_surprising_links_are_the_nearest_and_the_longest(layout):
    graph, x = plain.graph_of(layout.network), plain.distances(layout.r, layout.theta)
    unlinked = sorted(x[pair] for pair in combinations(graph, 2) if not graph.has_edge(*pair))
    assert layout.missing_links(15).distance.tolist() == pytest.approx(unlinked[:15])
    assert layout.surprising_links(5).distance.tolist() == pytest.approx(sorted(x[e] for e in graph.edges)[:-6:-1])


def test_a_large_networks_missing_links_are_those_of_the_full_search(monkeypatch):
    truth = hypviz.generate(n=2500)
    exact = truth.missing_links(20)
    monkeypatch.setattr(fit_check, "EXACT_UP_TO", 100)
    assert truth.missing_links(20).equals(exact)


def test_the_fit_check_counts_every_pair_and_link(layout):
    table = fit_check.link_frequency(layout)
    assert table.links.sum() == 613
    assert table.pairs.sum() == pytest.approx(115 * 114 / 2, abs=10)
    assert np.average(np.abs(table.observed - table.model), weights=table.pairs) < 0.03


def test_shuffled_links_have_the_clustering_of_the_configuration_model(football):
    degrees = football.degree.tolist()
    models = (nx.Graph(nx.configuration_model(degrees, seed=seed)) for seed in range(10))
    expected = np.mean([nx.average_clustering(model) for model in models])
    assert structure.mean_clustering(structure.shuffled(football)) == pytest.approx(expected, abs=0.02)


def test_statistics_agree_with_networkx(football):
    graph = plain.graph_of(football)
    assert structure.mean_clustering(football) == pytest.approx(nx.average_clustering(graph))
    inner = graph.subgraph(node for node, degree in graph.degree if degree > 10)
    row = structure.internal_degree(football).set_index("k_min").loc[10]
    assert row.mean_degree == pytest.approx(2 * inner.size() / len(inner))
