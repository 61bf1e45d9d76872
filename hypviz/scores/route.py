"""One packet's journey, by the rule that `routing.py` scores."""

from collections.abc import Hashable
from dataclasses import dataclass

import numpy as np
from scipy.sparse.csgraph import breadth_first_order

from hypviz.core.network import Network, adjacency, adjacency_matrix
from hypviz.geometry import distance
from hypviz.runtime.arrays import Floats


@dataclass(frozen=True)
class Route:
    """A greedy route beside a shortest path, as node keys.

    Attributes
    ----------
    greedy : tuple
        The nodes visited. A lost packet's route ends with the node that it came back to.
    arrived : bool
        Whether it reached the destination.
    shortest : tuple
        One shortest path, or nothing if the two nodes are not connected.
    """

    greedy: tuple[Hashable, ...]
    arrived: bool
    shortest: tuple[Hashable, ...]


def route(network: Network, r: Floats, theta: Floats, source: int, destination: int) -> Route:
    greedy = _greedy_path(network, distance(r, theta, r[destination], theta[destination]), source, destination)
    paths = greedy, _shortest_path(network, source, destination)
    greedy_keys, shortest_keys = (tuple(network.nodes[node] for node in path) for path in paths)
    return Route(greedy_keys, greedy[-1] == destination, shortest_keys)


def _greedy_path(network: Network, to_go: Floats, source: int, destination: int) -> list[int]:
    start, neighbours = adjacency(network)
    to_go[destination] = -1  # It wins any tie.
    path, visited = [source], set()
    while (here := path[-1]) != destination and here not in visited and network.degree[here]:
        visited.add(here)
        choices = neighbours[start[here] : start[here + 1]]
        path.append(int(choices[np.argmin(to_go[choices])]))
    return path


def _shortest_path(network: Network, source: int, destination: int) -> list[int]:
    _, onward = breadth_first_order(adjacency_matrix(network), destination)
    path = [source]
    while path[-1] != destination and path[-1] >= 0:
        path.append(int(onward[path[-1]]))
    return path if path[-1] == destination else []
