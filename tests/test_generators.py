from itertools import combinations

import numpy as np
import pytest
from scipy.special import expit
from scipy.stats import chisquare, ks_2samp

import hypviz
from hypviz.core.network import mean_degree
from hypviz.model import generators, partners
from hypviz.model.epso import internal_links
from hypviz.model.generators import Recipe, grow
from hypviz.scores import structure
from tests import plain


def grown(*arguments, **more):
    return grow(Recipe(*arguments, **more)).network


def distances_at(time, theta, beta):
    return plain.distances(2 * beta * np.log(np.arange(1, time + 1)) + 2 * (1 - beta) * np.log(time), theta[:time])


def assert_drawn_in_proportion(counts, weights):
    expected = weights / weights.sum() * counts.sum()
    rare = expected < 5
    pooled = [np.r_[values[~rare], values[rare].sum()] if rare.any() else values for values in (counts, expected)]
    assert chisquare(*pooled).pvalue > 0.001


@pytest.mark.parametrize("beta", [0.3, 1])
def test_at_zero_temperature_a_node_links_to_the_m_nearest(beta):
    truth = hypviz.generate("pso", n=150, m=3, beta=beta, T=0)
    links = {
        (node, older)
        for node in range(1, 150)
        for older in np.argsort(distances_at(node + 1, truth.theta, beta)[node, :node])[:3]
    }
    assert set(map(tuple, truth.network.edges.tolist())) == links


@pytest.mark.parametrize("T", [0.15, 0.8])
def test_partners_are_drawn_without_replacement_with_weight_p(T):
    theta, R = np.random.default_rng(0).uniform(0, 2 * np.pi, 40), plain.cutoff(40, 2, 0.6, T)
    p, counts = expit((R - distances_at(40, theta, 0.6)[39, :39]) / (2 * T)), np.zeros((39, 39))
    for seed in range(6000):
        links = partners.external_links(partners.births(theta, 0.6, T, 97 * seed), np.r_[[0] * 39, 2], np.full(40, R))
        counts[tuple(sorted(links[:, 1]))] += 1
    in_turn = np.outer(p, p) / (p.sum() - p[:, None])
    assert_drawn_in_proportion(counts[np.triu_indices(39, 1)], (in_turn + in_turn.T)[np.triu_indices(39, 1)])


def test_internal_links_join_unlinked_older_pairs_with_weight_p():
    theta, R = np.random.default_rng(1).uniform(0, 2 * np.pi, 30), 6.0
    pairs = [(j, i) for i, j in combinations(range(20), 2)]
    linked, free = np.array(pairs[::7]), [pair for pair in pairs if pair not in pairs[::7]]
    counts, x = dict.fromkeys(free, 0), distances_at(21, theta, 0.7)
    for seed in range(6000):
        nodes = partners.births(theta, 0.7, 0.4, 97 * seed)
        counts[tuple(partners.unlinked_pairs(nodes, 21, R, 1, np.sort(partners.pair_codes(linked)))[0])] += 1
    assert_drawn_in_proportion(np.array(list(counts.values())), expit((R - np.array([x[p] for p in free])) / 0.8))


def test_a_large_draw_with_its_pilot_still_takes_the_nearest_pairs_at_zero_temperature():
    theta, count = np.random.default_rng(2).uniform(0, 2 * np.pi, 900), 2500
    younger, older = np.tril_indices(899, -1)
    nearest = np.argsort(distances_at(900, theta, 0.7)[younger, older])[:count]
    drawn = partners.unlinked_pairs(partners.births(theta, 0.7, 0.0, 1), 900, 10.0, count, np.empty(0, np.int64))
    assert set(map(tuple, drawn.tolist())) == set(zip(younger[nearest].tolist(), older[nearest].tolist(), strict=True))


def test_a_large_draw_with_its_pilot_has_links_as_long_as_one_without(monkeypatch):
    theta = np.random.default_rng(2).uniform(0, 2 * np.pi, 900)
    x, none = distances_at(900, theta, 0.7), np.empty(0, np.int64)

    def lengths(seed):
        return x[*partners.unlinked_pairs(partners.births(theta, 0.7, 0.6, 97 * seed), 900, 10.0, 2500, none).T]

    piloted = np.concatenate([lengths(seed) for seed in range(10)])
    monkeypatch.setattr(partners, "_PILOT_FROM", 10**9)
    assert ks_2samp(piloted, np.concatenate([lengths(seed) for seed in range(10, 20)])).pvalue > 0.01


def test_gpso_at_zero_temperature_adds_the_nearest_pair_and_deletes_the_longest_link():
    truth, links = hypviz.generate("gpso", n=60, m=2, T=0, added=2, deleted=1), set()
    for time in range(2, 61):
        x = distances_at(time, truth.theta, 2 / 3)
        links |= set(sorted({(j, i) for i, j in combinations(range(time - 1), 2)} - links, key=x.__getitem__)[:2])
        links -= set(sorted(links, key=x.__getitem__)[-1:])
        links |= {(time - 1, older) for older in np.argsort(x[time - 1, : time - 1])[:2]}
    assert set(map(tuple, truth.network.edges.tolist())) == links


def test_batching_gpsos_steps_changes_no_statistic(monkeypatch):
    def statistics():
        networks = [grown("gpso", 1200, 3, added=2, deleted=1, seed=seed) for seed in range(3)]
        return np.mean([(mean_degree(n), structure.mean_clustering(n), n.degree.std()) for n in networks], axis=0)

    batched = statistics()
    monkeypatch.setattr(generators, "_SINGLE_STEPS", 1200)
    assert batched == pytest.approx(statistics(), rel=0.03)


@pytest.mark.parametrize(
    ("recipe", "expected"),
    [
        ({"m": 2}, 4),
        ({"m": 2.5}, 5),
        ({"model": "npso", "m": 3}, 6),
        ({"model": "gpso", "added": 1.5, "deleted": 0.5}, 6),
    ],
)
def test_mean_degree(recipe, expected):
    assert mean_degree(grown(n=5000, **recipe)) == pytest.approx(expected, rel=0.02)


@pytest.mark.parametrize(("m", "L"), [(2, 2), (8, -4)])
def test_epso_makes_its_clamped_number_of_links(m, L):
    t = np.arange(1.0, 20_001)
    expected = 2 * np.clip(m + internal_links(t, 20_000, L, 2 / 3), 0, t - 1).mean()
    assert mean_degree(grown("epso", 20_000, m, L=L)) == pytest.approx(expected, rel=0.005)


@pytest.mark.parametrize("beta", [0.5, 2 / 3, 1])
def test_the_degree_exponent_is_one_plus_one_over_beta(beta):
    assert structure.degree_exponent(grown(n=50_000, beta=beta)) == pytest.approx(1 + 1 / beta, abs=0.2)


def test_clustering_falls_with_temperature():
    clustering = [structure.mean_clustering(grown(n=3000, T=T)) for T in (0, 0.2, 0.4, 0.6, 0.8, 0.99)]
    assert (np.diff(clustering) < -0.03).all()


@pytest.mark.parametrize(
    ("recipe", "low", "high"),
    [
        ({"model": "epso", "m": 2, "L": 2}, 1.5, 9),
        ({"model": "epso", "m": 4}, 0.85, 1.1),
        ({"model": "epso", "m": 6, "L": -2}, -1, 0.6),
        ({"model": "gpso", "m": 2, "added": 2}, 1.5, 9),
    ],
)
def test_the_internal_degree_rises_stays_or_falls_with_L(recipe, low, high):
    curve = structure.internal_degree(grown(n=20_000, **recipe))
    assert low < np.interp(25, curve.k_min, curve.mean_degree) / curve.mean_degree[0] < high


def test_npso_communities_are_the_nearest_of_equally_spaced_normals():
    truth = hypviz.generate("npso", n=4000, communities=5)
    offsets = np.angle(np.exp(1j * (truth.theta - (truth.network.attributes.community - 1) * 2 * np.pi / 5)))
    assert np.abs(offsets).max() <= np.pi / 5
    assert offsets.std() == pytest.approx(2 * np.pi / 30, rel=0.05)


def test_the_true_layout_is_scored_at_its_own_parameters(monkeypatch):
    truth = hypviz.generate("epso", n=300, m=6, L=-2, beta=0.5, T=0.4, seed=3)
    assert (truth.params.m, truth.params.L, truth.params.R) == pytest.approx((6, -2, plain.cutoff(300, 6, 0.5, 0.4)))
    assert truth.history.log_loss[0] == pytest.approx(plain.layout_loss(truth))
    both = [grown(n=9000).edges, monkeypatch.setenv("HYPVIZ_THREADS", "1") or grown(n=9000).edges]
    assert np.array_equal(*both)


@pytest.mark.parametrize("bad", [{"T": 1}, {"n": 1}, {"beta": 0}, {"L": 1}, {"model": "ba"}, {"n": 10**9}])
def test_a_bad_recipe_is_refused(bad):
    with pytest.raises(hypviz.InputError, match=f"^{next(iter(bad))} |over the limit"):
        hypviz.generate(**bad)
