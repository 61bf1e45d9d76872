"""The formulas, written plainly and from scratch, for the fast code to be checked against."""

from pathlib import Path

import networkx as nx
import numpy as np

DATA = Path(__file__).parent / "data"


def graph_of(network):
    graph = nx.empty_graph(len(network))
    graph.add_edges_from(network.edges.tolist())
    return graph


def distances(r, theta):
    r1, r2 = r[:, None], r[None, :]
    u = 2 * np.sinh((r1 - r2) / 2) ** 2 + 2 * np.sinh(r1) * np.sinh(r2) * np.sin((theta[:, None] - theta) / 2) ** 2
    return np.log(1 + u + np.sqrt(u * (u + 2)))


def pair_losses(network, r, theta, R, T):
    """-ln p for a link, and -ln(1 - p) otherwise."""
    z = (distances(r, theta) - R) / (2 * T)
    linked = nx.to_numpy_array(graph_of(network)) > 0
    losses = np.logaddexp(0, np.where(linked, z, -z))
    np.fill_diagonal(losses, 0)
    return losses


def log_loss(network, r, theta, R, T):
    return pair_losses(network, r, theta, R, T).sum() / 2


def layout_loss(layout):
    return log_loss(layout.network, layout.r, layout.theta, layout.params.R, layout.params.T)


def greedy_hops(graph, to_go, source, destination):
    """None for a lost packet."""
    path = [source]
    while path[-1] != destination:
        step = min(graph[path[-1]], key=lambda node: (node != destination, to_go[node], node))
        if step in path:
            return None
        path.append(step)
    return len(path) - 1


def greedy_routing(network, r, theta):
    """The score and the success rate."""
    graph, x, ratios = graph_of(network), distances(r, theta), []
    for destination, shortest in nx.all_pairs_shortest_path_length(graph):
        for source in set(graph) - {destination}:
            hops = greedy_hops(graph, x[destination], source, destination)
            ratios.append(shortest[source] / hops if hops else 0)
    return np.mean(ratios), np.mean(np.array(ratios) > 0)


def cutoff(t, m, beta, T):
    integral = np.log(t) if beta == 1 else (1 - t ** -(1 - beta)) / (1 - beta)
    return 2 * np.log(t) - 2 * np.log(2 * T * integral / (m * np.sin(np.pi * T)))


def named_links(network):
    return sorted(sorted(network.labels[end] for end in link) for link in network.edges)


def overlap(one, other):
    """Whether two rectangles, given by their corners in order, do: they do not if some side of either parts them."""
    one, other = np.asarray(one), np.asarray(other)
    for side in (*np.diff(one[:3], axis=0), *np.diff(other[:3], axis=0)):
        if (one @ side).max() <= (other @ side).min() or (other @ side).max() <= (one @ side).min():
            return False
    return True
