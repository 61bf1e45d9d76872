"""An eigenvector that has not converged says so."""

import warnings

import networkx as nx
import numpy as np
import pytest

import hypviz
from hypviz.methods import lanczos


def test_it_warns_only_when_the_vector_is_wrong():
    def lowest(spectrum):
        return lanczos.lowest_eigenvector(lambda vector: spectrum * vector, np.ones(len(spectrum)))

    with warnings.catch_warnings(action="error"):
        assert abs(lowest(np.arange(50.0))[0]) == pytest.approx(1)
    with pytest.warns(RuntimeWarning, match="did not converge"):
        assert abs(lowest(np.linspace(0, 1, 2000) ** 4)[0]) < 0.9


@pytest.mark.parametrize("method", ["optimised", "mercator"])
def test_a_layout_notes_it_once_and_trials_warn(method, football, monkeypatch):
    assert lanczos.NOT_CONVERGED not in hypviz.embed(football, method).notes
    monkeypatch.setattr(lanczos, "_BASIS", 2)
    two_parts = nx.disjoint_union(nx.les_miserables_graph(), nx.karate_club_graph())
    with warnings.catch_warnings(action="error"):
        for network in (football, two_parts):
            assert hypviz.embed(network, method, components="all").notes.count(lanczos.NOT_CONVERGED) == 1
    with pytest.warns(RuntimeWarning, match="did not converge"):
        hypviz.trials(football, 1, method=method)
