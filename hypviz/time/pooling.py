"""One network of all the periods' links, whose layout settles the order of the groups round the circle."""

from collections.abc import Sequence

import numpy as np

from hypviz.core.fractions import fractional_network, link_fractions
from hypviz.core.network import Network, build_network
from hypviz.runtime.arrays import Flags, Floats, Ints
from hypviz.runtime.threads import checkpoint
from hypviz.time.appearances import Appearances

# Pooled links can be as many as all the periods' together. Only so many for each link that a node has in one period are
# kept, so that their layout takes about as long as a period's.
_MOST_LINKS_RATIO = 3


def pooled_network(networks: Sequence[Network], seen: Appearances, random: np.random.Generator) -> Network:
    """Return the network of `seen.keys` in which a pair's fraction is its mean over the periods that have both."""
    size = len(seen.keys)
    ends = np.concatenate([seen.node[seen.rows(k)][network.edges] for k, network in enumerate(networks)])
    pairs, pair = np.unique(ends.min(axis=1) * size + ends.max(axis=1), return_inverse=True)
    checkpoint()
    links = np.column_stack(np.divmod(pairs, size)).astype(np.int32)
    fractions = np.bincount(pair, np.concatenate(list(map(link_fractions, networks)))) / _times_together(seen, links)
    kept = _heaviest(links, fractions, int(_MOST_LINKS_RATIO * size * len(ends) / len(seen.node)), random)
    return fractional_network(build_network(range(size), []), links[kept], fractions[kept], directed=False)


def _times_together(seen: Appearances, pairs: Ints) -> Ints:
    """Count the periods that have both nodes of each pair."""
    together = np.zeros(len(pairs), np.int64)
    word, bit = np.divmod(seen.period, 64)
    for own in range(word.max() + 1):
        present = np.zeros(len(seen.keys), np.uint64)  # A bit for each of 64 periods.
        np.bitwise_or.at(present, seen.node[word == own], np.uint64(1) << bit[word == own].astype(np.uint64))
        together += np.bitwise_count(present[pairs[:, 0]] & present[pairs[:, 1]])
    return together


def _heaviest(links: Ints, fractions: Floats, most: int, random: np.random.Generator) -> Flags:
    """Flag the `most` heaviest links, and each node's own heaviest. Chance decides among equals."""
    order, kept = np.lexsort((random.random(len(links)), -fractions)), np.zeros(len(links), bool)
    kept[order[:most]] = True
    kept[order[np.unique(links[order].ravel(), return_index=True)[1] // 2]] = True
    return kept
