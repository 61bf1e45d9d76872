import numba
import numpy as np
import pandas as pd
import pytest
from scipy.optimize import minimize

import hypviz
from hypviz.methods.ncmce import ncmce_angles
from hypviz.model import epso, loss, pair_sample
from hypviz.model.fit import fit_params
from hypviz.runtime import vector_math
from hypviz.scores.routing import Router
from tests import plain


def test_the_reference_layout_has_its_known_scores(football):
    table = pd.read_csv(plain.DATA / "football_layout.csv", index_col="node").loc[list(football.nodes)]
    r, theta = table.r.to_numpy(), table.theta.to_numpy()
    R = epso.epso_params(football, 10.965, 0.1, 0.577).R
    assert R == pytest.approx(13.751143, abs=1e-6)
    assert loss.log_loss(football, r, theta, R, 0.577).value == pytest.approx(1092.554714, abs=1e-4)
    routing = Router(football).score(r, theta)
    assert routing.score == pytest.approx((0.709672, 0), abs=1e-6)
    assert routing.success_rate == pytest.approx(0.865141, abs=1e-6)


@pytest.mark.parametrize(("dtype", "tolerance"), [(np.float32, 1e-5), (np.float64, 1e-12)])
@pytest.mark.parametrize(
    ("name", "expected", "low", "high"),
    [
        ("exp", np.exp, -60, 60),
        ("log", np.log, 1e-3, 1e9),
        ("softplus", lambda x: np.logaddexp(0, x), -35, 80),
        ("logistic", lambda x: 1 / (1 + np.exp(-x)), -35, 35),
        ("sin", np.sin, -1.57, 1.57),
    ],
)
def test_vector_functions_agree_with_numpy(name, expected, low, high, dtype, tolerance):
    function, x = getattr(vector_math, name), np.linspace(low, high, 2000).astype(dtype)
    computed = numba.njit(lambda values: [function(value) for value in values])(x)
    assert computed == pytest.approx(expected(x.astype(float)), rel=tolerance, abs=0)


@pytest.mark.parametrize("T", [0.01, 0.3, 0.99, 15])
def test_the_loss_is_the_plain_sum_over_pairs(football, T):
    random = np.random.default_rng(0)
    r, theta = random.uniform(0, 28, 115), random.uniform(0, 7, 115)
    losses = plain.pair_losses(football, r, theta, 20, T)
    assert loss.exact_log_loss(football, r, theta, 20, T) == pytest.approx(losses.sum() / 2, rel=1e-9)
    assert loss.node_losses(football, r, theta, 20, T) == pytest.approx(losses.sum(axis=1) / 2, rel=1e-8)


@pytest.mark.parametrize("beta", [0.1, 0.5, 0.9, 1])
def test_the_cutoff_is_the_papers(beta):
    assert epso.cutoff(500, 2.5, beta, 0.4) == pytest.approx(plain.cutoff(500, 2.5, beta, 0.4))


def test_internal_links_follow_the_formula_and_its_limits():
    t, N, L = np.array([2.0, 30, 999]), 1000, -2
    general = 2 * L * 0.3 * ((N / t) ** 0.4 - 1) * (1 - t**-0.3) / ((1 - N**-0.3) ** 2 * 0.4)
    assert epso.internal_links(t, N, L, 0.7) == pytest.approx(general)
    assert epso.internal_links(t, N, L, 0.5) == pytest.approx(L * (1 - t**-0.5) * np.log(N / t) / (1 - N**-0.5) ** 2)
    assert epso.internal_links(t, N, L, 1) == pytest.approx(2 * L * (N / t - 1) * np.log(t) / np.log(N) ** 2)


@pytest.mark.parametrize("degree", ["total", "in", "out"])
def test_radii_follow_the_chosen_degree(degree):
    layout = hypviz.embed(hypviz.example("celegansneural"), "ncmce", beta=0.6, degree=degree)
    inward, outward = layout.network.in_degree, layout.network.out_degree
    ranked = {"in": inward, "out": outward, "total": inward + outward}[degree][np.argsort(layout.r)]
    assert (np.diff(ranked) <= 0).all()
    assert np.sort(layout.r) == pytest.approx(1.2 * np.log(np.arange(1, 298)) + 0.8 * np.log(297))


@pytest.mark.parametrize("pinned", [(None, None, None), (4.0, None, None), (None, 1.0, 0.2)])
def test_no_nearby_parameters_beat_the_fit(pinned):
    network = hypviz.example("dolphins")
    ranks, theta = epso.degree_ranks(network, "total", 0), ncmce_angles(network, 0)
    params = fit_params(network, ranks, theta, pinned).params
    found = params.m, params.beta, params.T

    def LL(values):
        m, beta, T = values
        return plain.log_loss(network, epso.radii(ranks, beta), theta, plain.cutoff(62, m, beta, T), T)

    free = [(1, 2 * 318 / 62), (0.1, 0.99), (0.1, 0.99)]
    bounds = [span if pin is None else (pin, pin) for pin, span in zip(pinned, free, strict=True)]
    assert all(pin in (None, value) for pin, value in zip(pinned, found, strict=True))
    assert LL(found) < minimize(LL, found, bounds=bounds, method="Nelder-Mead").fun + 1e-3
    assert params.L == pytest.approx(159 / 62 - params.m)


def test_a_fit_that_ends_on_a_bound_says_so(layout):
    assert "The fit of β ended on its lower bound, 0.1." in layout.notes


@pytest.mark.parametrize("T", [0.1, 0.5, 0.99])
def test_the_coarser_sample_of_a_huge_network_is_within_its_stated_error(T, monkeypatch):
    monkeypatch.setattr(loss, "_COARSE_ABOVE", 0)
    truth = hypviz.generate(n=12_000, T=T)
    arguments = truth.network, truth.r, truth.theta, truth.params.R, T
    exact, estimate = loss.exact_log_loss(*arguments), loss.estimated_log_loss(*arguments)
    assert abs(estimate.value - exact) < min(5 * estimate.error, 0.005 * exact)


@pytest.mark.parametrize("T", [0.1, 0.5, 0.99])
def test_the_estimated_loss_is_within_half_a_percent_and_its_stated_error(T):
    truth = hypviz.generate(n=6000, T=T)
    arguments = truth.network, truth.r, truth.theta, truth.params.R, T
    exact, estimate = loss.exact_log_loss(*arguments), loss.estimated_log_loss(*arguments)
    assert estimate.value == pytest.approx(exact, rel=0.005)
    assert abs(estimate.value - exact) < 5 * estimate.error


def test_the_fit_on_sampled_pairs_lands_where_the_exact_one_does(monkeypatch):
    network = hypviz.generate(n=2000).network
    sampled = hypviz.embed(network, "ncmce")
    monkeypatch.setattr(pair_sample, "EXACT_UP_TO", 2000)
    exact = hypviz.embed(network, "ncmce")
    assert sampled.params != exact.params
    assert sampled.history.log_loss[0] == pytest.approx(exact.history.log_loss[0], rel=0.001)
