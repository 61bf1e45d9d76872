"""The insides of HyperMap, Mercator, anneal and routing, and floors under their quality."""

import networkx as nx
import numpy as np
import pytest
from scipy.linalg import eigh
from scipy.special import hyp2f1

import hypviz
from benchmarks import prediction
from hypviz.core.network import adjacency, adjacency_matrix
from hypviz.groups.communities import split_each
from hypviz.io.objects import as_network
from hypviz.methods import hypermap
from hypviz.methods.anneal import metropolis
from hypviz.methods.hypermap import placement
from hypviz.methods.mercator import ensemble, likelihood, ordering
from hypviz.methods.routing import delivery
from hypviz.model.epso import degree_ranks, internal_links
from hypviz.model.loss import exact_log_loss
from hypviz.model.pair import points
from hypviz.scores.agreement import c_score
from tests import plain


def final(layout, score):
    return layout.history[score].iloc[-1]


def exact_loss(layout):
    return exact_log_loss(layout.network, layout.r, layout.theta, layout.params.R, layout.params.T)


def test_a_hypermap_arrival_takes_the_best_angle_of_its_grid():
    network = hypviz.example("dolphins")
    layout = hypviz.embed(network, "hypermap", m=3, beta=0.6, T=0.4, progress=lambda now: len(now.history) == 2)
    order, arrived = np.argsort(degree_ranks(network, "total", 0)), hypermap.stages(network, layout.settings)[0].stop
    theta, linked = layout.theta[order], adjacency_matrix(network).toarray()[order][:, order]
    for t in range(2, arrived + 1):
        r = 1.2 * np.log(np.arange(1, t + 1)) + 0.8 * np.log(t)
        R = plain.cutoff(t, max(3 + internal_links(t, 62, layout.params.L, 0.6), 1), 0.6, 0.4)

        def loss(angle, r=r, R=R, t=t):
            z = (plain.distances(r, np.r_[theta[: t - 1], angle])[-1, :-1] - R) / 0.8
            return np.logaddexp(0, np.where(linked[t - 1, : t - 1], z, -z)).sum()

        assert loss(theta[t - 1]) == pytest.approx(min(map(loss, np.arange(0, 2 * np.pi, 1 / t))), abs=1e-4)
    assert arrived > 3


def test_hypermap_corrects_after_each_degree_threshold():
    layout = hypviz.embed(hypviz.example("celegansneural"), "hypermap")
    degree = layout.network.in_degree + layout.network.out_degree
    stages = hypermap.stages(layout.network, layout.settings)
    assert {stage.stop for stage in stages if stage.phase == "correction"} == {
        (degree >= k).sum() for k in (60, 40, 20, 10, 0)
    }


def test_hypermaps_search_is_nearly_as_good_as_its_full_grid(monkeypatch):
    network = hypviz.generate(n=330, m=3).network
    searched = np.median([final(hypviz.embed(network, "hypermap", seed=seed), "log_loss") for seed in range(3)])
    monkeypatch.setattr(placement, "FULL_GRID_UP_TO", 400)
    assert searched < 1.1 * final(hypviz.embed(network, "hypermap"), "log_loss")


def test_hypermap_sets_L_to_zero_where_the_fit_would_cripple_it():
    network = hypviz.example("polblogs")
    first = {m: hypviz.embed(network, "hypermap", m=m, progress=lambda _: True) for m in (None, 50)}
    assert first[None].params.L == 0
    assert "half the mean degree" in first[None].notes[1]
    assert first[50].params.m == 50


@pytest.mark.parametrize("b", [1.01, 2.5, 25])
def test_mercators_link_probability_is_the_hypergeometric_function(b):
    chi = np.geomspace(0.01, 1e4, 30)
    assert ensemble.Integrals(b).link_probability(chi) == pytest.approx(
        hyp2f1(1, 1 / b, 1 + 1 / b, -(chi**b)), rel=1e-3
    )


def s1_probabilities(model, theta):
    apart = np.pi - np.abs(np.pi - np.abs(theta[:, None] - theta))
    return 1 / (
        1 + (len(theta) * apart / (2 * np.pi * model.mu * np.outer(model.kappa, model.kappa))) ** model.b
    ) - np.eye(len(theta))


def test_mercator_recovers_the_temperature_and_the_degrees_of_its_own_model():
    random, size, b = np.random.default_rng(0), 1400, 2.5
    kappa, theta = 5 * random.random(size) ** -0.45, random.uniform(0, 2 * np.pi, size)
    truth = ensemble.Model(kappa, b, b * np.sin(np.pi / b) / (2 * np.pi * kappa.mean()))
    graph = nx.from_numpy_array(np.triu(random.random((size, size)) < s1_probabilities(truth, theta), 1))
    kept = [node for node, degree in graph.degree if degree]
    network = as_network(nx.subgraph(graph, kept))
    model, notes = ensemble.infer_model(network, random)
    assert (model.b, notes) == (pytest.approx(b, rel=0.12), ())
    refitted = likelihood.refitted(network, model, theta[list(network.nodes)])
    assert s1_probabilities(refitted, theta[list(network.nodes)]).sum(axis=1) == pytest.approx(network.degree, abs=0.05)


def test_mercator_says_when_no_temperature_gives_the_clustering():
    assert "bound, 1.01" in hypviz.embed(nx.complete_bipartite_graph(6, 9), "mercator").notes[0]


def test_eigenmap_angles_are_those_of_the_dense_solution(football):
    weights = adjacency_matrix(football).astype(float)
    degrees = np.diag(weights.sum(axis=1))
    vectors = eigh(degrees - weights.toarray(), degrees)[1]
    angles = ordering.eigenmap_angles(weights, np.random.default_rng(0))
    assert np.abs(np.cos(angles)) == pytest.approx(np.abs(np.cos(np.arctan2(vectors[:, 2], vectors[:, 1]))), abs=1e-5)


def test_onion_layers_are_networkxs():
    network = hypviz.example("lesmis")
    assert dict(enumerate(likelihood._onion_layers(adjacency(network)))) == nx.onion_layers(plain.graph_of(network))


def test_each_group_is_split_into_its_own_communities():
    network = as_network(nx.disjoint_union_all([nx.ring_of_cliques(3, 5), nx.ring_of_cliques(4, 12)] * 10))
    groups = np.repeat(np.arange(20), [15, 48] * 10)
    parts = split_each(network.edges, np.ones(len(network.edges)), groups, seed=0)
    assert sorted(np.bincount(parts)) == [5] * 30 + [12] * 40


def test_annealing_with_far_field_samples_ends_within_one_percent_of_the_exact_sweeps(monkeypatch):
    network = hypviz.generate(n=1500, m=4, T=0.6).network
    fast = exact_loss(hypviz.embed(network, "anneal"))
    monkeypatch.setattr(metropolis, "EXACT_UP_TO", 2000)
    assert fast < 1.01 * exact_loss(hypviz.embed(network, "anneal"))


def test_the_routing_gradient_is_that_of_the_plain_value():
    network, softness, destination = hypviz.example("dolphins"), 1.5, 7
    graph, at = plain.graph_of(network), np.random.default_rng(0).uniform([[1], [0]], [[6], [6]], (2, 62))
    hops = nx.shortest_path_length(graph, destination)

    def objective(r, theta):
        weight, direct, value = np.exp(-plain.distances(r, theta)[destination] / softness), {}, {}
        chance = lambda i, j: weight[j] / weight[list(graph[i])].sum()  # noqa: E731
        for level in range(1, max(hops.values()) + 1):
            nodes = [node for node in graph if hops[node] == level]
            direct |= {
                i: sum(chance(i, j) * value[j] for j in graph[i] if hops[j] < level) if level > 1 else 1 for i in nodes
            }
            for i in nodes:
                sideways = sum(chance(i, j) * direct[j] for j in graph[i] if hops[j] == level > 1)
                value[i] = direct[i] + level / (level + 1) * sideways
        return sum((one + delivery.LEAST_VALUE) ** delivery.POWER for one in value.values()) * softness / delivery.POWER

    steps = 1e-6 * np.eye(124).reshape(124, 2, 62)
    expected = [(objective(*(at + step)) - objective(*(at - step))) / 2e-6 for step in steps]
    found = delivery.delivery_gradient(
        adjacency(network), points(*at), 1 / np.tanh(at[0]), softness, np.array([destination])
    )
    assert found.ravel() == pytest.approx(expected, abs=1e-4)


@pytest.mark.parametrize(
    ("name", "peers_loss", "peers_routing"),
    [("dolphins", 272, 0.637), ("polbooks", 747, 0.585), ("football", 1074, 0.785), ("polblogs", 45198, 0.772)],
)
def test_anneal_and_routing_beat_the_best_published_embedder(name, peers_loss, peers_routing):
    floor = peers_routing + (1 - peers_routing) / 5

    def has_passed(layout):  # From there on GR never falls.
        return layout.history.phase.iloc[-1] == "routing" and layout.history.greedy_routing.iloc[-1] > floor

    history = hypviz.embed(hypviz.example(name), "routing", progress=has_passed).history
    assert history.query("phase == 'annealing'").log_loss.iloc[-1] < 0.96 * peers_loss
    assert history.greedy_routing.iloc[-1] > floor


def test_anneal_finds_the_true_order_and_hidden_links_better_than_the_papers_method():
    truth = hypviz.generate(n=1000, m=4, T=0.5)
    split, results = prediction.split(truth.network, 0), {}
    for method in ("optimised", "anneal"):
        layout = hypviz.embed(split.seen, method)
        results[method] = np.array(
            [c_score(layout.theta, truth.theta), *split.judge(prediction.nearness(layout.r, layout.theta))]
        )
    assert (results["anneal"] > results["optimised"]).all()
    assert results["anneal"][0] > 0.961


def test_more_effort_gives_a_likelier_layout():
    network = hypviz.example("netscience")
    assert final(hypviz.embed(network, "anneal", effort=1.5), "log_loss") < final(
        hypviz.embed(network, "anneal", effort=0.2), "log_loss"
    )
