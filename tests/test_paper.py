"""The real networks of Kovács and Palla (2021), against the paper's figures. Medians are over 20 seeds."""

import numpy as np
import pytest

import hypviz
from benchmarks.published import PAPER, PEERS

SEEDS = range(20)


@pytest.fixture(params=PAPER)
def case(request):
    published = PAPER[request.param]
    if published.example:
        return hypviz.example(published.example), published
    path = request.getfixturevalue("real_data") / published.file
    return hypviz.read(path, directed=published.directed), published


def test_the_fit(case):
    network, published = case
    fits = [hypviz.embed(network, "ncmce", seed=seed).params for seed in SEEDS]
    m, beta, T = np.median([(fit.m, fit.beta, fit.T) for fit in fits], axis=0)
    assert m == pytest.approx(published.params[0], rel=0.1)
    assert (beta, T) == pytest.approx(published.params[1:], abs=0.06)


@pytest.mark.parametrize("method", ["ncmce", "optimised", "hypermap"])
def test_the_scores_at_the_papers_parameters(case, method):
    network, published = case
    runs = [hypviz.embed(network, method, *published.params, swap_rounds=17, seed=seed) for seed in SEEDS]
    loss, routing = np.median([run.history[["log_loss", "greedy_routing"]].iloc[-1] for run in runs], axis=0)
    assert loss <= 1.06 * published.scores[method][0]
    assert routing >= published.scores[method][1] - 0.07


@pytest.mark.parametrize("name", [name for name, peer in PEERS.items() if peer.mercator])
def test_mercator_routes_as_well_as_the_original_program(name, real_data):
    network = hypviz.read(real_data / PEERS[name].file, columns=(PEERS[name].options or {}).get("columns"))
    seeds = range(9 if len(network) < 300 else 1)
    routing = np.median(
        [hypviz.embed(network, "mercator", seed=seed).history.greedy_routing.iloc[-1] for seed in seeds]
    )
    assert routing >= PEERS[name].mercator[0] - 0.04
