"""Which network a run fits: the one that it was given, or with `use_weights` its links as fractions of a link.

`fraction_rule.py` finds the fractions, and `fractions.py` has the network that holds them.
"""

from typing import NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from hypviz.core.embedding import Embedding
from hypviz.core.fraction_rule import LEAST_FRACTION, judge_links, rounded, telling_components
from hypviz.core.fractions import fractional_network, is_fractional
from hypviz.core.link_merging import pair_numbers
from hypviz.core.network import Network, arc_weights, arcs, components
from hypviz.core.pruning import maximum_spanning_forest
from hypviz.core.settings import Settings, uses_weights
from hypviz.runtime.arrays import Flags, Floats, frozen


class Weighting(NamedTuple):
    """A weighted network's links as fractions."""

    counted: Flags  # For each of the network's edges.
    network: Network  # Of those edges, with their fractions.


# Networks are immutable, and an entry goes when its own does. None stands for weights that say nothing.
_weightings: WeakKeyDictionary[Network, Weighting | None] = WeakKeyDictionary()
_telling: WeakKeyDictionary[Network, bool] = WeakKeyDictionary()


def network_to_fit(network: Network, settings: Settings) -> Network:
    """Return the network as a run with these settings reads it: `as_fractions` if it uses weights, or else as it is."""
    return as_fractions(network) if uses_weights(settings) else network


def fitted_network(embedding: Embedding) -> Network:
    """Return the embedded network as its method read it. It has the same nodes, and perhaps fewer links."""
    return network_to_fit(embedding.network, embedding.settings)


def as_fractions(network: Network) -> Network:
    """Return the links that count, with their fractions, or the network itself if its weights say nothing."""
    weighting = weighting_of(network)
    return weighting.network if weighting else network


def has_telling_weights(network: Network) -> bool:
    """Tell whether the links of some component have weights that differ, of which at least one is positive."""
    if network not in _telling:
        _telling[network] = network.weights is not None and bool(telling_components(network).any())
    return _telling[network]


def weighting_of(network: Network) -> Weighting | None:
    """Return the network's weighting, which is worked out only once, or None if its weights say nothing."""
    if network not in _weightings:
        _weightings[network] = weigh(network) if not is_fractional(network) and has_telling_weights(network) else None
    return _weightings[network]


def weigh(network: Network, sharp: bool | None = None) -> Weighting:
    """Turn a weighted network's links into fractions. `sharp` fixes the rule, which the network otherwise decides."""
    weights, fractions, is_sharp = judge_links(network, sharp)
    kept = counted = _joined_up(network, weights, fractions >= LEAST_FRACTION)
    if network.directed:  # The two directions of a mutual pair share its fraction, by their weights.
        edge, sizes = pair_numbers(arcs(network), len(network), False)[0], np.abs(np.asarray(arc_weights(network)))
        kept, fractions = counted[edge], fractions[edge] * rounded(sizes / np.bincount(edge, sizes)[edge])
    fractional = fractional_network(network, arcs(network)[kept], fractions[kept], network.directed, bool(is_sharp[0]))
    return Weighting(frozen(counted), fractional)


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
