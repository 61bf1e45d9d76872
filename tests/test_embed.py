"""What `embed` promises, for every method."""

import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor

import networkx as nx
import numpy as np
import pytest
from scipy import sparse

import hypviz
from hypviz.core.embedding import rounds_left
from hypviz.examples import EXAMPLES
from hypviz.methods.registry import METHODS
from hypviz.methods.run import embeddable_part
from hypviz.scores.scored_part import scored_part
from tests import plain

every_method = pytest.mark.parametrize("method", METHODS)
ODD_GRAPHS = {
    "pair": nx.path_graph(2),
    "path of three": nx.path_graph(3),
    "triangle": nx.complete_graph(3),
    "star": nx.star_graph(30),
    "ring": nx.cycle_graph(25),
    "path": nx.path_graph(40),
    "tree": nx.balanced_tree(3, 3),
    "clique": nx.complete_graph(12),
    "grid": nx.grid_2d_graph(5, 5),
    "bipartite": nx.complete_bipartite_graph(3, 20),
}


@every_method
@pytest.mark.parametrize("shape", ODD_GRAPHS)
def test_odd_graphs_give_a_finite_layout(method, shape):
    layout = hypviz.embed(ODD_GRAPHS[shape], method)
    assert np.isfinite(layout.r).all()
    assert layout.r.min() >= 0
    assert ((layout.theta >= 0) & (layout.theta < 2 * np.pi)).all()
    assert np.isfinite(layout.history[["log_loss", "greedy_routing"]]).all(axis=None)
    assert "<canvas" not in layout._repr_html_()  # It is escaped into a frame.


@every_method
def test_the_last_row_of_history_scores_the_coordinates(method):
    network = hypviz.example("dolphins")
    layout = hypviz.embed(network, method)
    last = layout.history.iloc[-1]
    assert layout.history["round"].tolist() == list(range(METHODS[method].rounds(network, layout.settings) + 1))
    assert rounds_left(layout) == 0
    assert last.log_loss == pytest.approx(plain.layout_loss(layout))
    assert last.greedy_routing == pytest.approx(plain.greedy_routing(network, layout.r, layout.theta)[0])
    assert layout.r.dtype == layout.theta.dtype == np.float64
    assert (layout.loss == "free") == (layout.params.m is None) == ("m" not in METHODS[method].options)


@every_method
@pytest.mark.parametrize("size", [150, 3300])
def test_the_seed_alone_decides_the_layout(method, size, monkeypatch):
    network = hypviz.generate(n=size).network
    run = lambda seed: hypviz.embed(network, method, swap_rounds=1, settle_rounds=1, effort=0.15, seed=seed)  # noqa: E731
    with ThreadPoolExecutor(2) as pool:
        first, other = pool.map(run, (1, 2))
    monkeypatch.setenv("HYPVIZ_THREADS", "1")
    again = run(1)
    assert np.array_equal(first.theta, again.theta)
    assert np.array_equal(first.r, again.r)
    assert first.history.equals(again.history)
    assert not np.array_equal(first.theta, other.theta)


@every_method
def test_progress_can_stop_a_run_and_keeps_its_result(method, football):
    seen = []
    layout = hypviz.embed(football, method, progress=lambda now: seen.append(now) or len(seen) == 3)
    steps = min(METHODS[method].rounds(football, layout.settings) + 1, 3)
    assert [len(now.history) for now in seen] == [1, 2, 3][:steps]
    assert np.array_equal(layout.theta, seen[-1].theta)
    assert [plain.layout_loss(now) for now in seen] == pytest.approx(layout.history.log_loss.tolist())


def test_networkx_keys_and_attributes_are_kept():
    graph = nx.relabel_nodes(nx.karate_club_graph(), lambda node: ("member", node))
    layout = hypviz.embed(graph, "optimized")
    assert layout.network.nodes == tuple(graph)
    assert layout.to_frame().club.tolist() == [club for _, club in graph.nodes(data="club")]


def test_a_sparse_matrix_gives_the_layout_of_its_graph(football, layout):
    matrix = sparse.csr_matrix(nx.to_scipy_sparse_array(plain.graph_of(football)))
    network = hypviz.embed(matrix).network
    assert plain.graph_of(network).adj == plain.graph_of(football).adj
    assert not network.directed


def test_the_largest_component_is_embedded_and_the_rest_reported():
    layout = hypviz.embed(nx.disjoint_union_all([nx.path_graph(3), nx.cycle_graph(9), nx.empty_graph(1)]))
    assert layout.network.nodes == tuple(range(3, 12))
    assert "Left out 4 nodes and 2 links in 2 smaller components" in layout.notes[0]
    assert layout.to_frame().r.isna().tolist() == [True] * 3 + [False] * 9 + [True]


@every_method
def test_all_components_get_sectors_and_the_scores_stay_the_largests(method):
    parts = [nx.path_graph(5), nx.karate_club_graph(), nx.empty_graph(1), nx.path_graph(2), nx.cycle_graph(4)]
    graph = nx.disjoint_union_all(parts)
    whole, largest = (hypviz.embed(graph, method, components=which) for which in ("all", "largest"))
    assert whole.history.equals(largest.history)
    assert whole.params == largest.params
    assert scored_part(whole)[0].theta == pytest.approx(largest.theta)
    owners = np.repeat(range(5), list(map(len, parts)))[np.argsort(whole.theta)]
    assert np.count_nonzero(np.diff(owners)) == 4


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"m": 0}, "m must be a number above 0"),
        ({"m": float("inf")}, "m must be"),
        ({"beta": 1.2}, "at most 1"),
        ({"T": 1}, "below 1"),
        ({"T": float("nan")}, "T must be"),
        ({"q": 0}, "q must be a whole number"),
        ({"swap_rounds": 1.5}, "swap_rounds"),
        ({"seed": -1}, "seed"),
        ({"degree": "both"}, "total, in, out"),
        ({"method": "tsne"}, "optimised"),
        ({"components": "some"}, "largest, all"),
        ({"effort": 0}, "effort"),
    ],
)
def test_a_bad_setting_is_named(football, arguments, words):
    with pytest.raises(hypviz.InputError, match=words):
        hypviz.embed(football, **arguments)


@pytest.mark.parametrize("graph", [nx.empty_graph(0), nx.empty_graph(5), nx.Graph([(1, 1)])])
def test_a_network_with_no_links_is_refused(graph):
    with pytest.raises(ValueError, match="no links"):
        hypviz.embed(graph)


@pytest.mark.parametrize(
    "extreme", [{"m": 1e-6}, {"m": 1e6}, {"beta": 1}, {"beta": 1e-6}, {"T": 1e-6}, {"T": 0.999999}]
)
@pytest.mark.parametrize("method", [name for name, method in METHODS.items() if "m" in method.options])
def test_extreme_parameters_give_a_finite_layout(football, method, extreme):
    layout = hypviz.embed(football, method, **extreme)
    assert layout.history.log_loss.iloc[-1] == pytest.approx(plain.layout_loss(layout))


def test_the_examples_have_their_published_sizes():
    parts = {name: embeddable_part(hypviz.example(name)) for name in EXAMPLES}
    assert {name: (len(part), len(part.edges)) for name, part in parts.items()} == {
        "football": (115, 613),
        "karate": (34, 78),
        "dolphins": (62, 159),
        "lesmis": (77, 254),
        "polbooks": (105, 441),
        "serengeti-foodweb": (161, 591),
        "celegansneural": (297, 2148),
        "netscience": (379, 914),
        "polblogs": (1222, 16714),
        "mammals": (1170, 1169),
        "as-22july06": (22963, 48436),
    }
    assert all(part.credit for part in parts.values())
    assert parts["football"].attributes.conference[parts["football"].labels.index("Iowa")] == "Big Ten"


def test_importing_loads_no_panel_and_compiles_nothing():
    script = (
        "import sys, hypviz; from hypviz.runtime import jit;"
        "kernels = [v for m in list(sys.modules.values()) if m.__name__.startswith('hypviz') for v in vars(m).values()"
        " if hasattr(v, 'py_func')];"
        "print(len(kernels) > 10, any(k.signatures for k in kernels), {'panel', 'matplotlib'} & set(sys.modules))"
    )
    assert subprocess.check_output([sys.executable, "-c", script], text=True).split() == ["True", "False", "set()"]
