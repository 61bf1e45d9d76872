"""`use_weights`: links count as fractions of a link in the fit, the loss, the groups, Trust and the experiments."""

import json
from dataclasses import replace

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import hypviz
from benchmarks import weighted_networks as generated
from benchmarks.weighted import weighted_modularity
from hypviz.cli import main
from hypviz.core.embedding import true_coordinates
from hypviz.core.fractions import has_sharp_fractions
from hypviz.core.network import arc_weights, arcs, build_network, components, subnetwork
from hypviz.core.settings import SETTINGS
from hypviz.core.weighting import as_fractions, weigh
from hypviz.groups.agreement import adjusted_mutual_information
from hypviz.methods import angular_round
from hypviz.methods.anneal import metropolis
from hypviz.model import pair_sample
from hypviz.model.loss import estimated_log_loss, node_losses
from hypviz.runtime.advice import for_page
from hypviz.scores.strays import strays
from hypviz.scores.structure import with_weights_shuffled
from tests import plain

WEIGHING = SETTINGS["use_weights"].methods
MAP = {"start": "communities", "use_weights": True}
LESMIS, CELEGANS = hypviz.example("lesmis"), hypviz.example("celegansneural")


def reweighted(network, weights):
    return replace(network, _arc_weights=None if weights is None else np.asarray(weights, float))


def matrix_of(network):
    matrix = np.zeros((len(network),) * 2)
    matrix[tuple(network.edges.T)] = network.weights
    return matrix + matrix.T


def plain_fractions(weights, sharp=False):
    """The rule of docs/methods.md, for the matrix of a connected network."""
    taper, heaviness = np.zeros((2, *weights.shape))
    for node, row in enumerate(weights):
        linked = np.flatnonzero(row > 0)
        w = row[linked]
        by_place = 1 / (1 + (np.arange(1, len(w) + 1) / np.sqrt(len(weights))) ** 3)
        t = np.array([by_place[np.sort(w)[::-1] == one].mean() for one in w])
        taper[node, linked] = t
        heaviness[node, linked] = np.minimum(w / np.average(w, weights=t * w if sharp else t), 1) ** (1 + sharp)
    fractions = (taper + taper.T) / 2 * (1 - (1 - heaviness) * (1 - heaviness.T))
    fractions = np.round(fractions * 4096) / 4096
    return np.where(fractions < 0.02, 0, fractions)


def plain_loss(fractions, r, theta, R, T):
    """The cross-entropy of the links' probabilities against their fractions."""
    z = (plain.distances(r, theta) - R) / (2 * T)
    return np.triu(fractions * np.logaddexp(0, z) + (1 - fractions) * np.logaddexp(0, -z), 1).sum()


def loss_of(layout, fractions):
    return plain_loss(fractions, layout.r, layout.theta, layout.params.R, layout.params.T)


def assert_identical(one, other):
    assert np.array_equal([one.r, one.theta], [other.r, other.theta])
    assert one.history.equals(other.history)


def agreement(layout):
    return adjusted_mutual_information(pd.factorize(layout.network.attributes.known)[0], layout.atlas().membership())


def similarities(size=120):
    return generated.factor_model(size, groups=4, loading=0.7)


@pytest.fixture(scope="module")
def large():
    """Too large for the exact paths, with weights that fall with the true distance."""
    truth = hypviz.generate(n=1200, m=5, T=0.5, seed=1)
    lengths = plain.distances(truth.r, truth.theta)[tuple(truth.network.edges.T)]
    return reweighted(truth.network, np.random.default_rng(0).lognormal(-lengths / 4, 0.5))


@pytest.mark.parametrize("sharp", [False, True])
@pytest.mark.parametrize("network", [LESMIS, CELEGANS, similarities()], ids=["ties", "directed", "full"])
def test_fractions_follow_the_plain_rule(network, sharp):
    found = matrix_of(weigh(network, sharp).network)
    assert found == pytest.approx(plain_fractions(matrix_of(network), sharp), abs=1 / 4096)


@pytest.mark.parametrize("method", WEIGHING)
@pytest.mark.parametrize("network", [LESMIS, CELEGANS, similarities()], ids=["ties", "directed", "full"])
def test_the_loss_is_the_cross_entropy_against_the_fractions(network, method):
    layout, fractions = hypviz.embed(network, method, effort=0.3, **MAP), plain_fractions(matrix_of(network))
    expected, params = loss_of(layout, fractions), layout.params
    assert layout.history.log_loss.iloc[-1] == pytest.approx(expected, rel=1e-5)
    by_node = node_losses(as_fractions(network), layout.r, layout.theta, params.R, params.T)
    assert by_node.sum() == pytest.approx(expected, rel=1e-5)
    assert 0.8 * expected < layout.scores()["free_loss"] <= expected * (1 + 1e-5)


def test_the_fit_is_a_minimum_of_the_weighted_loss_and_radii_follow_the_fractions():
    layout, fractions = hypviz.embed(LESMIS, "ncmce", use_weights=True), plain_fractions(matrix_of(LESMIS))
    fit = {name: getattr(layout.params, name) for name in ("m", "beta", "T")}
    for name, value in fit.items():
        for factor in (0.95, 1.05):
            near = hypviz.embed(LESMIS, "ncmce", use_weights=True, **fit | {name: factor * value})
            assert loss_of(near, fractions) > loss_of(layout, fractions)
    assert (np.diff(fractions.sum(axis=1)[np.argsort(layout.r)]) < 1e-3).all()
    assert hypviz.fit_trajectories(LESMIS, 1, use_weights=True).table.m.iloc[-1] == fit["m"]


@pytest.mark.parametrize("method", WEIGHING)
@pytest.mark.parametrize("factor", [1000, 1 / 3, 1e-200])
def test_the_unit_of_the_weights_changes_nothing(method, factor):
    for network in (CELEGANS, similarities()):
        scaled = reweighted(network, factor * arc_weights(network))
        one, other = (hypviz.embed(each, method, effort=0.2, **MAP) for each in (network, scaled))
        assert_identical(one, other)
        assert np.array_equal(one.atlas().membership(), other.atlas().membership())


@pytest.mark.parametrize("method", WEIGHING)
@pytest.mark.parametrize("weight", [None, 2.5])
def test_no_weights_or_equal_ones_give_the_unweighted_layout(method, weight):
    network = reweighted(CELEGANS, weight and np.full(len(arcs(CELEGANS)), weight))  # Its mutual pairs add up to 5.
    layout = hypviz.embed(network, method, effort=0.2, use_weights=True)
    assert_identical(layout, hypviz.embed(CELEGANS, method, effort=0.2))
    assert not any("weight" in note for note in layout.notes)


def test_a_released_layout_of_a_weighted_network_is_still_what_embed_gives(stable_ties):
    """The network is Political books with random weights. This layout, unlike many, does not depend on rounding."""
    released = hypviz.load(plain.DATA / "version-2.weighted.hypviz")
    again = hypviz.embed(released.source, released.method, start=released.settings.start, seed=released.settings.seed)
    assert released.source.weights is not None
    assert np.array([again.r, again.theta]) == pytest.approx(np.array([released.r, released.theta]), abs=1e-6)


@pytest.mark.parametrize(("method", "module"), [("optimised", angular_round), ("anneal", metropolis)])
def test_the_sampled_paths_agree_with_the_exact_ones(large, method, module, monkeypatch):
    fractions, sampled = plain_fractions(matrix_of(large)), hypviz.embed(large, method, **MAP)
    estimate = estimated_log_loss(as_fractions(large), sampled.r, sampled.theta, sampled.params.R, sampled.params.T)
    assert estimate.value == pytest.approx(loss_of(sampled, fractions), rel=0.005)
    for patched in (module, pair_sample):
        monkeypatch.setattr(patched, "EXACT_UP_TO", len(large))
    exact = hypviz.embed(large, method, **MAP)
    assert not np.array_equal(sampled.theta, exact.theta)
    assert loss_of(sampled, fractions) == pytest.approx(loss_of(exact, fractions), rel=0.01)


@pytest.mark.parametrize("method", ["optimised", "anneal"])
def test_threads_change_nothing(large, method, monkeypatch):
    layouts = []
    for threads in ("1", "3"):
        monkeypatch.setenv("HYPVIZ_THREADS", threads)
        layouts.append(hypviz.embed(large, method, effort=0.3, **MAP))
    assert_identical(*layouts)


@pytest.mark.parametrize(
    ("name", "sharp", "floor"), [("groups in the weights alone", True, 0.78), ("weights are noise", False, 0.93)]
)
def test_planted_groups_are_found(name, sharp, floor):
    networks = [generated.PLANTED[f"planted: {name}"](seed) for seed in range(3)]
    assert [has_sharp_fractions(as_fractions(network)) for network in networks] == [sharp] * 3
    assert np.mean([agreement(hypviz.embed(network, **MAP)) for network in networks]) > floor


@pytest.mark.parametrize("method", ["optimised", "anneal"])
def test_a_full_matrix_needs_no_threshold(method):
    assert agreement(hypviz.embed(similarities(), method, **MAP)) > 0.95


def test_a_large_tie_still_counts():
    known, pairs = np.arange(420) % 2, np.column_stack(np.triu_indices(420, 1))
    inside = known[pairs[:, 0]] == known[pairs[:, 1]]
    network = build_network(range(420), pairs, weights=1 + inside, attributes=pd.DataFrame({"known": known}))
    assert len(as_fractions(network).edges) == inside.sum() + 1
    assert agreement(hypviz.embed(network, **MAP)) == pytest.approx(1)


@pytest.mark.parametrize("method", WEIGHING)
def test_wild_weights_give_a_finite_layout_of_every_node(method):
    random, count = np.random.default_rng(0), len(LESMIS.edges)
    one_positive = np.r_[1, -random.random(count - 1)]
    for weights in (10 ** random.uniform(-300, 300, count), random.normal(size=count), one_positive):
        layout = hypviz.embed(reweighted(LESMIS, weights), method, effort=0.2, **MAP)
        assert np.isfinite([layout.r, layout.theta]).all() and np.isfinite(layout.history.log_loss).all()
        assert len(layout.atlas().membership()) == len(LESMIS) and layout.scores()["free_loss"] >= 0
        assert any(f"{(weights < 0).sum()} pairs" in note for note in layout.notes) == (weights < 0).any()


def test_only_negative_weights_cannot_be_used():
    layout = hypviz.embed(reweighted(LESMIS, -LESMIS.weights), use_weights=True)
    assert_identical(layout, hypviz.embed(LESMIS))
    assert any(note.startswith("No weight is above 0") for note in layout.notes)


def test_the_directions_of_a_pair_add_up_and_rank_the_nodes():
    undirected = build_network(CELEGANS.nodes, CELEGANS.edges, weights=CELEGANS.weights)
    assert_identical(*(hypviz.embed(network, **MAP) for network in (CELEGANS, undirected)))
    given = np.zeros((len(CELEGANS),) * 2)
    given[tuple(arcs(CELEGANS).T)] = arc_weights(CELEGANS)
    inward = (plain_fractions(given + given.T) * given / np.maximum(given + given.T, 1)).sum(axis=0)
    assert (np.diff(inward[np.argsort(hypviz.embed(CELEGANS, degree="in", **MAP).r)]) < 0.01).all()


def test_a_stray_gains_what_is_said_in_the_weighted_loss():
    network = similarities()
    layout, fractions = hypviz.embed(network, **MAP), plain_fractions(matrix_of(network))
    astray = replace(layout, theta=np.r_[layout.theta[1], layout.theta[1:]])  # Node 1 is of another group.
    found = strays(astray)
    assert found.misplaced[0] == 0 and found.beside[0] % 4 == 0
    moved = replace(layout, theta=np.r_[layout.theta[found.beside[0]], layout.theta[1:]])
    assert found.gain[0] == pytest.approx(loss_of(astray, fractions) - loss_of(moved, fractions), rel=1e-3)


def test_notes_say_when_weights_are_passed_over_in_each_readers_terms(capsys):
    def on_weights(*arguments, **settings):
        return [note for note in hypviz.embed(LESMIS, *arguments, **settings).notes if "weights" in note]

    (note,) = on_weights()
    assert note.endswith("turn use_weights on.") and for_page(note).endswith(f"“{SETTINGS['use_weights'].label}”.")
    assert on_weights(use_weights=True) == []
    for asked in (False, True):
        assert on_weights("tree", use_weights=asked)[0].startswith("Tree cannot use the links' weights")
    for flags, advice in (([], 1), (["--use-weights"], 0)):
        assert main(["embed", "lesmis", *flags]) == 0
        assert " ".join(capsys.readouterr().out.split()).count("add --use-weights.") == advice


def test_a_method_that_cannot_use_weights_gives_its_usual_layout():
    assert_identical(*(hypviz.embed(LESMIS, "hypermap", use_weights=asked) for asked in (False, True)))


@pytest.mark.parametrize("network", [LESMIS, generated.planted(0.5, 1, size=30), similarities(30)])
def test_the_null_model_keeps_every_degree_and_every_weight(network):
    chance = with_weights_shuffled(network, np.random.default_rng(0))
    graph = plain.graph_of(chance)
    assert [degree for _, degree in graph.degree] == network.degree.tolist() and not nx.number_of_selfloops(graph)
    assert sorted(chance.weights) == sorted(network.weights)
    assert abs(np.corrcoef(*(matrix_of(one)[np.triu_indices(len(one), 1)] for one in (network, chance)))[0, 1]) < 0.25


@pytest.mark.parametrize("network", [similarities(), generated.planted(0.75, 5)], ids=["full", "sparse"])
def test_groups_in_the_weights_are_real_until_the_weights_are_shuffled(network):
    trust = hypviz.embed(network, **MAP).trust(1)
    assert trust.has_groups and "links and weights shuffled" in trust.verdict
    shuffled = reweighted(network, np.random.default_rng(1).permutation(network.weights))
    assert not hypviz.embed(shuffled, **MAP).trust(1).has_groups
    unweighted = hypviz.embed(network).trust(1)
    assert not unweighted.has_groups and "unused weights" in unweighted.verdict


def test_a_small_networks_lead_is_not_lost_in_the_spread_of_five_shuffles():
    assert hypviz.embed(nx.karate_club_graph(), **MAP).trust(1).has_groups


def test_the_groups_of_a_full_matrix_come_back_with_other_seeds():
    assert hypviz.embed(similarities(), **MAP).trust(2).table.times_found.tolist() == [2] * 4


def test_migration_has_real_groups(real_data):
    network = hypviz.read(real_data / "migration.csv.gz", weight="countryflow_2005")
    layouts = [hypviz.embed(network, seed=seed, **MAP) for seed in range(3)]
    assert min(weighted_modularity(network, layout.atlas().membership()) for layout in layouts) >= 0.37
    assert layouts[0].trust(1).has_groups


def cliques(*all_weights):
    """Make the karate club, and a clique of six for each list of fifteen weights."""
    parts = [nx.complete_graph(6) for _ in all_weights]
    for part, weights in zip(parts, all_weights, strict=True):
        nx.set_edge_attributes(part, dict(zip(part.edges, weights, strict=True)), "weight")
    return hypviz.read(nx.disjoint_union_all([nx.karate_club_graph(), *parts]))


def test_each_component_is_laid_out_by_its_own_weights():
    network = cliques(np.arange(1.0, 16) ** 2, np.arange(15.0, 0, -1) ** 2, np.full(15, 7.0))
    layout = hypviz.embed(network, components="all", **MAP)
    true = np.array(true_coordinates(layout))
    for nodes in components(network):
        own = hypviz.embed(subnetwork(network, nodes), **MAP)
        assert np.array_equal(true[:, nodes], [own.r, own.theta])
    assert layout.scores() == hypviz.embed(network, **MAP).scores()
    assert (matrix_of(as_fractions(network))[-6:, -6:] == 1 - np.eye(6)).all()


def test_many_tiny_components_keep_their_heavy_pairs_close():
    pairs = list(nx.complete_graph(6).edges)
    layout = hypviz.embed(cliques(*(1 + 20 * np.eye(15))), components="all", **MAP)
    assert any("the 15 components" in note for note in layout.notes)
    for (first, second), nodes in zip(pairs, components(layout.network)[1:], strict=True):
        x = plain.distances(*np.array(true_coordinates(layout))[:, nodes]) + 99 * np.eye(6)
        assert x[first, second] <= min(x[first].min(), x[second].min()) + 1e-9


def test_a_comparison_scores_every_method_with_the_weights():
    with pytest.warns(UserWarning, match="HyperMap and Tree cannot use the links' weights"):
        result = hypviz.compare(LESMIS, ["optimised", "hypermap", "tree"], use_weights=True)
    fractions, table = plain_fractions(matrix_of(LESMIS)), result.table.set_index("variant")
    for name in ("optimised", "hypermap"):
        assert table.log_loss[name] == pytest.approx(loss_of(result.layouts[name], fractions), rel=1e-5)
    tree, grid = result.layouts["tree"], np.linspace(0.7, 1.3, 25)
    R, T = tree.params.R, tree.params.T
    lowest = min(plain_loss(fractions, tree.r, tree.theta, a * R, b * T) for a in grid for b in grid)
    assert table.free_loss["tree"] == pytest.approx(lowest, rel=1e-3)


def test_a_comparison_without_weights_scores_a_weighted_layout_without_them():
    given = hypviz.embed(LESMIS, **MAP)
    table = hypviz.compare(LESMIS, ["ncmce"], layouts={"weighted": given}).table
    assert table.log_loss[1] == pytest.approx(plain.layout_loss(given))


def test_trials_use_the_weights_and_their_journal_knows_them(tmp_path):
    def trials(network, count=2, use_weights=True):
        return hypviz.trials(network, count, use_weights=use_weights, journal=tmp_path / "runs")

    first = trials(LESMIS)
    assert first.table.log_loss[0] == hypviz.embed(LESMIS, use_weights=True).history.log_loss.iloc[-1]
    assert first.best().history.log_loss.iloc[-1] == first.table.log_loss.min()
    assert trials(reweighted(LESMIS, 1000 * LESMIS.weights), 3).table.head(2).equals(first.table)
    with pytest.raises(hypviz.InputError, match="another use_weights"):
        trials(LESMIS, use_weights=False)
    with pytest.raises(hypviz.InputError, match="another network"):
        trials(reweighted(LESMIS, LESMIS.weights**2))
    with pytest.warns(UserWarning, match="Tree cannot use"):
        hypviz.trials(LESMIS, 1, method="tree", use_weights=True)


def test_a_journal_of_a_table_that_was_read_as_undirected_resumes_so(tmp_path):
    undirected = build_network(CELEGANS.nodes, CELEGANS.edges)
    hypviz.trials(undirected, 1, method="ncmce", journal=tmp_path / "runs")
    with pytest.warns(UserWarning, match="read as undirected"):
        resumed = hypviz.trials(CELEGANS, 2, method="ncmce", journal=tmp_path / "runs")
    assert resumed.table.log_loss.equals(hypviz.trials(undirected, 2, method="ncmce").table.log_loss)


def test_a_journal_of_a_version_with_the_same_scores_resumes_in_silence(tmp_path, recwarn):
    journal = tmp_path / "runs"
    hypviz.trials(LESMIS, 1, method="anneal", effort=0.1, journal=journal)
    header, run = map(json.loads, journal.read_text("utf-8").splitlines())
    del header["plan"]["use_weights"]
    journal.write_text(f"{json.dumps(header)}\n{json.dumps(run | {'method_version': 2})}\n", "utf-8")
    resumed = hypviz.trials(LESMIS, 1, method="anneal", effort=0.1, journal=journal)
    assert resumed.best().history.log_loss.iloc[-1] == run["losses"][-1] and not recwarn.list


def test_a_sweep_takes_the_setting_though_its_networks_have_no_weights():
    one, other = (hypviz.sweep("n", [30], ["ncmce"], networks=1, use_weights=asked).table for asked in (False, True))
    assert one.log_loss.equals(other.log_loss)
