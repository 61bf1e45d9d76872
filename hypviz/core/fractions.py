"""Networks whose links count as fractions of a link, which is how the likelihood reads weights.

`weighting.py` makes them. The functions here take any network: in an ordinary one every link counts as 1, whatever its
weight, so the model, the scores and the arcs have one code for both.
"""

from dataclasses import dataclass, fields
from functools import cached_property

import numpy as np
from scipy import sparse

from hypviz.core.network import Network, arc_weights, arcs
from hypviz.runtime.arrays import Floats, Ints, Singles, frozen

_LEAST_DEGREE = 0.3  # Of a node with no positive weight. At 0 its radius would be infinite.


@dataclass(frozen=True, eq=False, repr=False)
class FractionalNetwork(Network):
    """A network whose `weights` are fractions of a link, from 0 to 1. Its subnetworks are fractional too.

    The two directions of a mutual pair share the pair's fraction.
    """

    is_sharp: bool = False  # Whether its largest component's fractions are by the sharp rule.

    @cached_property
    def _fraction_matrix(self) -> sparse.csr_array:
        both = np.concatenate([self.edges, self.edges[:, ::-1]])
        fractions = np.tile(link_fractions(self), 2).astype(np.float32)
        matrix = sparse.csr_array((fractions, both.T), shape=(len(self),) * 2)
        matrix.sort_indices()
        return matrix


def fractional_network(
    network: Network, links: Ints, fractions: Floats, directed: bool, is_sharp: bool = False
) -> FractionalNetwork:
    """Return a network of the same nodes with these links, given as `arcs` gives them, and their fractions."""
    parts = {part.name: getattr(network, part.name) for part in fields(Network)}
    parts |= {"_arcs": frozen(links), "_arc_weights": frozen(fractions), "directed": directed}
    return FractionalNetwork(**parts, is_sharp=is_sharp)


def is_fractional(network: Network) -> bool:
    """Tell whether the network's links count as fractions."""
    return isinstance(network, FractionalNetwork)


def has_sharp_fractions(network: Network) -> bool:
    """Tell whether the links are fractions by the sharp rule, which is taken where only the heaviest show groups."""
    return isinstance(network, FractionalNetwork) and network.is_sharp


def link_fractions(network: Network) -> Floats:
    """Return how much of a link each of `edges` counts as."""
    return network.weights if is_fractional(network) and network.weights is not None else np.ones(len(network.edges))


def total_links(network: Network) -> float:
    """Return the number of links, each counted by its fraction."""
    return float(link_fractions(network).sum()) if is_fractional(network) else len(network.edges)


def summed_fractions(network: Network) -> Floats | Ints:
    """Return each node's number of links, each counted by its fraction."""
    return network.strength if is_fractional(network) else network.degree


def model_degree(network: Network) -> Floats | Ints:
    """Return the degrees that set the nodes' radii: `summed_fractions`, kept away from 0."""
    return np.maximum(network.strength, _LEAST_DEGREE) if is_fractional(network) else network.degree


def mean_model_degree(network: Network) -> float:
    """Return the mean of `summed_fractions`."""
    return 2 * total_links(network) / len(network)


def directed_fractions(network: Network) -> tuple[Floats, Floats]:
    """Return the sums of the fractions of each node's links in, and of its links out."""
    source, target = arcs(network).T
    inward, outward = (np.bincount(end, arc_weights(network), len(network)) for end in (target, source))
    return inward.astype(float), outward.astype(float)


def neighbour_fractions(network: Network, order: Ints | None = None) -> Singles:
    """Return the fractions beside `adjacency(network).neighbours`, or beside those of `renumbered(network, order)`.

    For an ordinary network the array is empty, which kernels read as all 1.
    """
    if not isinstance(network, FractionalNetwork):
        return np.empty(0, np.float32)
    matrix = network._fraction_matrix
    return np.asarray((matrix if order is None else matrix[order]).data, np.float32)
