"""The rule that turns a link's weight into the fraction of a link that it counts as. docs/methods.md gives its reasons.

Each end judges a link against its own other links, so the weights' unit does not matter, and a small node's heaviest
link counts as much as a large one's. With a link's place counted from the heaviest of its end's, among N nodes:

    taper     t = 1 / (1 + (place / sqrt N)^3), so about sqrt N links count
    usual     b = min(1, w / mean), where the mean of the end's weights is weighted by t
    sharp     b = min(1, w / mean)^2, where it is weighted by t w
    fraction  a = (t + t') / 2 * (b + b' - b b'), where t' and b' are the other end's

Each component is judged as if it were the whole network.
"""

from typing import NamedTuple

import numpy as np

from hypviz.core.fractions import fractional_network
from hypviz.core.network import Network, arc_weights, arcs, component_numbers, components
from hypviz.core.triangles import common_fractions
from hypviz.runtime.arrays import Flags, Floats, Ints
from hypviz.runtime.threads import checkpoint

LEAST_FRACTION = 0.02  # A link that counts for less is left out, unless it holds its component together.
_FRACTION_STEP = 2.0**-12  # Fractions are multiples of this, so that rounding in the weights cannot change a layout.
_WEIGHT_BITS = 30  # Weights that agree to this many binary digits are tied.
_TAPER_POWER = 3
# The sharp rule is taken if it raises the excess of triangles by this many standard deviations, and by this share.
_LEAST_RISE, _LEAST_RELATIVE_RISE = 1.0, 0.15


class Judged(NamedTuple):
    """What the rule makes of a network's `edges`."""

    weights: Floats  # As shares of the largest in their component.
    fractions: Floats
    is_sharp: Flags  # For each component.


def judge_links(network: Network, sharp: bool | None = None) -> Judged:
    """Find every link's fraction. Unless `sharp` is given, each component takes the rule that shows its groups better.

    In a component whose weights say nothing, every link is whole.
    """
    assert network.weights is not None
    component = component_numbers(network)
    of_link = component[network.edges[:, 0]]
    lightest, heaviest = _ranges(network.weights, of_link, len(components(network)))
    weights = _comparable(network.weights, np.maximum(heaviest, -lightest)[of_link])
    by_usual, by_sharp = _fractions(network, weights, np.bincount(component)[component])
    is_whole = ~telling_components(network)[of_link]
    by_usual[is_whole] = by_sharp[is_whole] = 1
    is_sharp = np.full(len(heaviest), bool(sharp))
    if sharp is None:
        usual_excess, sharp_excess = (_triangle_excess(network, one, component) for one in (by_usual, by_sharp))
        is_sharp = sharp_excess > np.maximum(usual_excess, 0) * (1 + _LEAST_RELATIVE_RISE) + _LEAST_RISE
    return Judged(weights, np.where(is_sharp[of_link], by_sharp, by_usual), is_sharp)


def telling_components(network: Network) -> Flags:
    """Flag the components whose weights differ, and include a positive one.

    Mutual pairs add up, so in a directed network both the sums and the weights as given must differ.
    """
    count, component = len(components(network)), component_numbers(network)
    given = arc_weights(network)
    if network.weights is None or given is None:
        return np.zeros(count, bool)
    telling = np.ones(count, bool)
    for links, weights in [(network.edges, network.weights), *([(arcs(network), given)] if network.directed else [])]:
        lightest, heaviest = _ranges(weights, component[links[:, 0]], count)
        telling &= (heaviest > 0) & (lightest < heaviest * (1 - 2.0**-_WEIGHT_BITS))
    return telling


def rounded(fractions: Floats) -> Floats:
    """Round fractions to the steps in which they are held."""
    return np.round(fractions / _FRACTION_STEP) * _FRACTION_STEP


def _ranges(values: Floats, group: Ints, count: int) -> tuple[Floats, Floats]:
    """Return the least and the largest value in each group."""
    least, largest = np.full(count, np.inf), np.full(count, -np.inf)
    np.minimum.at(least, group, values)
    np.maximum.at(largest, group, values)
    return least, largest


def _comparable(weights: Floats, largest: Floats) -> Floats:
    """Return the weights as shares of the largest, without the last digits, which depend on their unit."""
    mantissa, exponent = np.frexp(weights / np.where(largest > 0, largest, 1))
    return np.ldexp(np.round(np.ldexp(mantissa, _WEIGHT_BITS)), exponent - _WEIGHT_BITS)


def _fractions(network: Network, weights: Floats, component_size: Ints) -> tuple[Floats, Floats]:
    """Return each link's fraction by the usual rule and by the sharp one. It is 0 unless the weight is positive."""
    link, node = _ends_from_heaviest(network, weights)
    first = np.searchsorted(node, np.arange(len(network)))[node]  # Where the ends at the same node begin.
    weight = weights[link] / weights[link[first]]  # Squares of these cannot all underflow.
    place = np.arange(1, len(node) + 1) - first
    taper = 1 / (1 + (place / np.sqrt(component_size)[node]) ** _TAPER_POWER)
    # Tied links share their places' tapers. The taper of their mean place would leave a large tie with nothing.
    tie = np.cumsum((place == 1) | (weight != np.roll(weight, 1))) - 1
    taper = (np.bincount(tie, taper) / np.bincount(tie))[tie]
    mean_taper = np.bincount(link, taper, len(weights)) / 2

    def by_rule(emphasis: Floats, power: int) -> Floats:
        checkpoint()
        mean = np.bincount(node, emphasis * weight)[node] / np.bincount(node, emphasis)[node]
        unclaimed = np.ones(len(weights))  # It becomes (1 - b) (1 - b').
        np.multiply.at(unclaimed, link, 1 - np.minimum(weight / mean, 1) ** power)
        return rounded(mean_taper * (1 - unclaimed))

    return by_rule(taper, 1), by_rule(taper * weight, 2)


def _ends_from_heaviest(network: Network, weights: Floats) -> tuple[Ints, Ints]:
    """List both ends of the links of positive weight, by node and then from its heaviest: each one's link and node."""
    checkpoint()
    heaviest_first = np.argsort(-weights)[: np.count_nonzero(weights > 0)]
    checkpoint()
    # Sorting one number that holds both the node and the rank is several times as fast as sorting by the two.
    ranks = np.arange(len(heaviest_first))[:, None]
    keys = np.sort(network.edges[heaviest_first].astype(np.int64) * len(weights) + ranks, axis=None)
    node, rank = np.divmod(keys, len(weights))
    return heaviest_first[rank], node


def _triangle_excess(network: Network, fractions: Floats, component: Ints) -> Floats:
    """Measure how plainly fractions show groups: by how many standard deviations triangles exceed chance.

    With k a node's sum of fractions and M = a / sqrt(k k'), the triangles add up to the trace of M^3. In a random
    network of these degrees its mean is (1 - sum of (a^2 / k) / sum of k)^3, and its variance 6 (trace of M^2 / N)^3.
    """
    checkpoint()
    counted = fractions >= LEAST_FRACTION
    edges, fractions = network.edges[counted], fractions[counted]
    sizes, of_link = np.bincount(component), component[edges[:, 0]]

    def total(by_link: Floats) -> Floats:
        return np.bincount(of_link, by_link, len(sizes)).astype(float)

    k, other_k = np.bincount(edges.ravel(), np.repeat(fractions, 2))[edges].T
    scaled = fractions / np.sqrt(k * other_k)
    triangles = 2 * total(scaled * common_fractions(fractional_network(network, edges, scaled, directed=False)))
    with np.errstate(invalid="ignore"):  # A lone node has no links, and its NaN leaves it with the usual rule.
        expected = (1 - total(fractions**2 * (1 / k + 1 / other_k)) / total(2 * fractions)) ** 3
        return np.asarray((triangles - expected) / np.sqrt(6 * (2 * total(scaled**2) / sizes) ** 3))
