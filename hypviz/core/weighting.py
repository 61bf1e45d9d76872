"""From a link's weight to the fraction of a link that it counts as. docs/methods.md has the rule and its reasons.

Each end judges a link against its own other links, so the weights' unit does not matter, and a small node's heaviest
link counts as much as a large one's. Each component is judged as if it were the whole network.
"""

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from hypviz.core.embedding import Embedding
from hypviz.core.fractions import fractional_network, is_fractional
from hypviz.core.link_merging import pair_numbers
from hypviz.core.network import Network, arc_weights, arcs, components
from hypviz.core.pruning import maximum_spanning_forest
from hypviz.core.settings import Settings, uses_weights
from hypviz.runtime.arrays import Flags, Floats, Ints, frozen
from hypviz.runtime.threads import checkpoint

LEAST_FRACTION = 0.02  # A link that counts for less is left out, unless it holds its component together.
_FRACTION_STEP = 2.0**-12  # Fractions are multiples of this, so that rounding in the weights cannot change a layout.
_WEIGHT_BITS = 30  # Weights that agree to this many binary digits are tied.


class _Weighting(NamedTuple):
    counted: Flags  # For each of the network's edges.
    network: Network  # Of those edges, with their fractions.


# Networks are immutable, and an entry goes when its own does. None stands for weights that say nothing.
_weightings: WeakKeyDictionary[Network, _Weighting | None] = WeakKeyDictionary()


def network_to_fit(network: Network, settings: Settings) -> Network:
    """Return the network as a run with these settings reads it: `as_fractions` if it uses weights, or else as it is."""
    return as_fractions(network) if uses_weights(settings) else network


def fitted_network(embedding: Embedding) -> Network:
    """Return the embedded network as its method read it. It has the same nodes, and perhaps fewer links."""
    return network_to_fit(embedding.network, embedding.settings)


def counted_links(embedding: Embedding) -> Flags:
    """Flag those of the embedded network's `edges` that its layout was fitted to. They are `fitted_network`'s edges."""
    weighting = _weighting(embedding.network) if uses_weights(embedding.settings) else None
    return weighting.counted if weighting else np.ones(len(embedding.network.edges), bool)


def as_fractions(network: Network) -> Network:
    """Return the links that count, with their fractions as weights, or the network itself if its weights say nothing."""
    weighting = _weighting(network)
    return weighting.network if weighting else network


def has_telling_weights(network: Network) -> bool:
    """Tell whether the links have weights that differ, of which at least one is positive."""
    weights, by_arc = network.weights, arc_weights(network)
    if weights is None or by_arc is None or not len(weights):
        return False
    return bool(weights.max() > 0 and all(np.ptp(_comparable(one)) > 0 for one in map(_extremes, (weights, by_arc))))


def _extremes(weights: Floats) -> Floats:
    return np.array([weights.min(), weights.max()])


def _weighting(network: Network) -> _Weighting | None:
    if network not in _weightings:
        _weightings[network] = _weigh(network) if has_telling_weights(network) and not is_fractional(network) else None
    return _weightings[network]


def _weigh(network: Network) -> _Weighting:
    assert network.weights is not None
    weights = _comparable(network.weights)
    fractions = _fractions(network, weights)
    counted = _joined_up(network, weights, fractions >= LEAST_FRACTION)
    if not network.directed:
        return _Weighting(frozen(counted), fractional_network(network, network.edges[counted], fractions[counted]))
    edge = pair_numbers(arcs(network), len(network), directed=False)[0]
    sizes, kept = np.abs(np.asarray(arc_weights(network))), counted[edge]
    shares = _rounded(sizes / np.bincount(edge, sizes)[edge])
    return _Weighting(
        frozen(counted), fractional_network(network, arcs(network)[kept], (fractions[edge] * shares)[kept])
    )


def _comparable(weights: Floats) -> Floats:
    """Return the weights as shares of the largest, without the last digits, which depend on their unit."""
    mantissa, exponent = np.frexp(weights / np.abs(weights).max())
    return np.ldexp(np.round(np.ldexp(mantissa, _WEIGHT_BITS)), exponent - _WEIGHT_BITS)


def _rounded(fractions: Floats) -> Floats:
    return np.round(fractions / _FRACTION_STEP) * _FRACTION_STEP


def _fractions(network: Network, weights: Floats) -> Floats:
    """Return each link's fraction a = b + b' - b b', where b and b' are what its two ends make of it."""
    members, positive = components(network), np.flatnonzero(weights > 0)
    size = np.empty(len(network))
    size[np.concatenate(members)] = np.repeat(sizes := [len(nodes) for nodes in members], sizes)
    node, weight = network.edges[positive].ravel(), np.repeat(weights[positive], 2)
    taper = 1 / (1 + (_places(node, weights[positive], len(network)) / np.sqrt(size)[node]) ** 3)
    usual = np.bincount(node, taper * weight)[node] / np.bincount(node, taper)[node]
    first, second = (taper * np.minimum(weight / usual, 1)).reshape(-1, 2).T
    fractions = np.zeros(len(weights))
    fractions[positive] = _rounded(first + second - first * second)
    return fractions


def _places(node: Ints, weights: Floats, size: int) -> Floats:
    """Return the place of each end of each link among its node's links, from 1 for the heaviest. Ties share the mean."""
    checkpoint()
    distinct, rank = np.unique(-weights, return_inverse=True)
    keys = node.astype(np.int64) * len(distinct) + np.repeat(rank, 2)
    checkpoint()
    _, tie, count = np.unique(keys, return_inverse=True, return_counts=True)
    degree = np.bincount(node, minlength=size)
    return (np.cumsum(count) - (count - 1) / 2)[tie] - (np.cumsum(degree) - degree)[node]


def _joined_up(network: Network, weights: Floats, counted: Flags) -> Flags:
    """Add to the `counted` links the heaviest others that keep each component in one piece."""
    matrix = sparse.csr_array((np.ones(counted.sum(), np.int8), network.edges[counted].T), shape=(len(network),) * 2)
    count, piece = connected_components(matrix, directed=False)
    if count == len(components(network)):
        return counted
    ends = piece[network.edges]
    between = np.flatnonzero(ends[:, 0] != ends[:, 1])
    between = between[np.argsort(-weights[between], kind="stable")]
    between = between[pair_numbers(ends[between], count, directed=False)[1]]  # The heaviest for each two pieces.
    joined = counted.copy()
    joined[between[maximum_spanning_forest(ends[between], weights[between], count)]] = True
    return joined
