"""`tree` delivers every packet, and the scores that go with it."""

import io

import networkx as nx
import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from matplotlib.text import Text

import hypviz
from hypviz.core.network import largest_component
from hypviz.dashboard.state.explore import Explore
from hypviz.dashboard.state.jobs import Jobs
from hypviz.methods.tree.reparenting import Aims, reparented
from hypviz.methods.tree.spanning import best_parents, hops_from
from hypviz.scores import ranking, routing
from tests import plain


def separations(layout):
    """sinh²(x/2) for every pair, in extended precision and by a formula that the library does not use."""
    r, theta = layout.r.astype(np.longdouble), layout.theta.astype(np.longdouble)
    radial, angular = np.sinh((r[:, None] - r) / 2), np.sin((theta[:, None] - theta) / 2)
    return radial**2 + np.outer(np.sinh(r), np.sinh(r)) * angular**2


def always_has_a_nearer_neighbour(layout):
    """Then a greedy packet gains with every hop, and so arrives."""
    gaps, graph = separations(layout), plain.graph_of(layout.network)
    return all((gaps[list(graph[node])].min(axis=0) < gaps[node]).sum() == len(gaps) - 1 for node in graph)


TREES = {
    "path": lambda: nx.path_graph(1500),
    "star": lambda: nx.star_graph(1499),
    "caterpillar": lambda: nx.Graph([(k, k + 1) for k in range(749)] + [(k, 750 + k) for k in range(750)]),
    "broom": lambda: nx.Graph([(k, k + 1) for k in range(700)] + [(700, k) for k in range(701, 1500)]),
    "lobster": lambda: nx.Graph([(k, k + 1) for k in range(399)] + [(k - 400, k) for k in range(400, 1200)]),
    "random": lambda: nx.random_labeled_tree(1500, seed=1),
    "ring": lambda: nx.cycle_graph(1000),
    "grid": lambda: nx.grid_2d_graph(30, 30),
}


@pytest.mark.parametrize("shape", TREES)
@pytest.mark.parametrize("from_an_end", [False, True])
def test_every_packet_arrives(shape, from_an_end):
    graph = TREES[shape]()
    layout = hypviz.embed(graph, "tree", root=next(iter(graph)) if from_an_end else None)
    assert always_has_a_nearer_neighbour(layout)
    assert (layout.history.success_rate == 1).all()
    assert not layout.notes


@settings(max_examples=60, deadline=None, derandomize=True, database=None)
@given(st.integers(2, 120), st.floats(0, 3), st.integers(1, 120), st.integers(0, 10**6))
def test_every_packet_arrives_on_random_networks(size, extra_links, reach, seed):
    chance = np.random.default_rng(seed)
    graph = nx.Graph((node, chance.integers(max(node - reach, 0), node).item()) for node in range(1, size))
    graph.add_edges_from(chance.integers(size, size=(int(extra_links * size), 2)).tolist())
    assert always_has_a_nearer_neighbour(hypviz.embed(graph, "tree", seed=seed))


def test_it_says_when_precision_runs_out(monkeypatch):
    monkeypatch.setattr("hypviz.methods.tree.wedges._ANGLE_ERROR", 1e-3)
    assert "some packets may be lost" in hypviz.embed(nx.balanced_tree(3, 5), "tree").notes[0]


@pytest.mark.parametrize(("name", "floor"), {"football": 0.771, "dolphins": 0.883, "polblogs": 0.867}.items())
def test_its_routes_are_short(name, floor):
    assert hypviz.embed(hypviz.example(name), "tree").history.greedy_routing.iloc[-1] > floor


@pytest.mark.parametrize(("name", "floor"), {"cora.gml": 0.826, "out.arenas-pgp": 0.894}.items())
def test_its_routes_are_short_on_sparse_networks(real_data, name, floor):
    network = largest_component(hypviz.read(real_data / name))
    assert hypviz.embed(network, "tree").history.greedy_routing.iloc[-1] > floor


def test_the_root_is_the_users_or_the_files_or_the_centre():
    def middle(network, **root):
        layout = hypviz.embed(network, "tree", **root)
        return layout.network.labels[layout.r.argmin()]

    chain = hypviz.read(io.StringIO("child,parent\nb,a\nc,b\nd,c\ne,d"))
    assert (middle(chain), middle(chain, root="d"), middle(nx.path_graph(5))) == ("a", "d", "2")
    assert middle(hypviz.example("mammals")) == "mammal"
    assert hypviz.trials(chain, 2, method="tree", root="d").best().r.argmin() == chain.nodes.index("d")
    with pytest.raises(hypviz.InputError, match="“z”"):
        middle(chain, root="z")


def test_a_tree_opens_with_its_method_and_the_next_network_does_not():
    explore, methods = Explore(Jobs()), []
    for name in ("karate", "mammals", "dolphins"):
        explore.open_example(name)
        methods.append(explore.settings.method)
    explore.jobs.close()
    assert methods == ["optimised", "tree", "optimised"]


def test_map_mean_rank_and_stretch_follow_their_definitions():
    layout = hypviz.embed(hypviz.example("dolphins"), "anneal", effort=0.2)
    gaps, graph = separations(layout), plain.graph_of(layout.network)
    precisions, ranks, stretches = [], [], []
    for node in graph:
        nearer = [{k for k in graph if k != node and gaps[node, k] <= gaps[node, other]} for other in graph[node]]
        precisions.append(np.mean([len(nodes & set(graph[node])) / len(nodes) for nodes in nearer]))
        ranks += [1 + len(nodes - set(graph[node])) for nodes in nearer]
        for end in set(graph) - {node}:
            path = [node]
            while path[-1] != end and len(path) == len(set(path)):
                path.append(min(graph[path[-1]], key=gaps[end].__getitem__))
            stretches += [(len(path) - 1) / nx.shortest_path_length(graph, node, end)] if path[-1] == end else []
    scores = layout.scores()
    for name, values in {"map": precisions, "mean_rank": ranks, "stretch": stretches}.items():
        assert (scores[name], scores[f"{name}_error"]) == (pytest.approx(np.mean(values)), 0)


def test_sampled_scores_are_marked_and_near_the_exact_ones(monkeypatch):
    layout = hypviz.generate(n=3500)
    sampled = layout.scores()
    for module in (ranking, routing):
        monkeypatch.setattr(module, "EXACT_UP_TO", 4000)
    exact = layout.scores()
    for name in ("map", "mean_rank", "stretch"):
        assert abs(sampled[name] - exact[name]) < 4 * sampled[f"{name}_error"]


def test_a_comparison_takes_layouts_from_elsewhere(football, layout):
    table = hypviz.compare(football, ["tree"], layouts={"Theirs": layout.to_frame()}).table.set_index("variant")
    assert table.greedy_routing["Theirs"] == pytest.approx(layout.scores()["greedy_routing"])
    assert table.free_loss["Theirs"] < table.free_loss["tree"]
    with pytest.raises(hypviz.InputError, match="would not compare"):
        hypviz.compare(football, [], layouts={"Part": layout.to_frame().head(90)})


def test_a_figure_of_a_tree_names_the_root_and_its_children_before_any_hub():
    layout = hypviz.embed(hypviz.example("mammals"), "tree")
    texts = {text.get_text() for text in layout.plot(spread=0.85).figure.findobj(Text)}
    assert {"mammal", "placental", "metatherian", "prototherian"} <= texts


def test_reparenting_leaves_no_better_parent():
    network = hypviz.example("dolphins")
    graph, level = plain.graph_of(network), hops_from(network, 0)
    first = best_parents(network, level, np.random.default_rng(0).random(2 * len(network.edges)))
    parent = reparented(network, first, level, Aims(2.0, 0.0, 1.0, 30), np.random.default_rng(0))

    def cost(parents):
        tree = nx.Graph((node, above) for node, above in enumerate(parents) if above >= 0)
        if len(tree) < len(graph) or not nx.is_connected(tree):
            return np.inf
        hops = nx.floyd_warshall_numpy(tree, range(len(graph)))
        return hops[tuple(network.edges.T)].mean() + 2.0 * hops.mean() / 2

    others = [np.where(np.arange(62) == node, above, parent) for node in range(1, 62) for above in graph[node]]
    assert min(map(cost, others)) == pytest.approx(cost(parent))
    assert cost(parent) < cost(first)
