"""How far to trust a layout's groups: against networks with the links shuffled, and over other seeds."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy import sparse

from hypviz.core.embedding import Embedding
from hypviz.core.network import Network, components, largest_component, subnetwork
from hypviz.core.settings import Settings
from hypviz.groups.atlas import Atlas, partition_of
from hypviz.groups.finding import arcs_of_angles
from hypviz.groups.partition import modularity
from hypviz.methods.registry import METHODS
from hypviz.runtime.arrays import Floats, Ints, stream
from hypviz.scores.structure import rewired

SHUFFLES, SEEDS = 5, 10
STEPS = 1 + SHUFFLES + SEEDS
_SAME_GROUP = 0.75  # Jaccard's index, from which a group counts as found again (Hennig 2007).
# A network has real groups if its modularity leads the shuffled ones' by this many of their standard deviations,
_LEAST_DEVIATIONS = 4
_LEAST_LEAD = 0.03  # and by this much: in a large network, the slightest lead is many deviations.


class Trust(NamedTuple):
    """The result so far."""

    modularity: float  # The best that is found in the network,
    shuffled: tuple[float, ...] = ()  # and by the same search in each shuffled one.
    overlaps: tuple[Floats, ...] = ()  # For each seed, how well each group is matched.

    @property
    def steps_done(self) -> int:
        return 1 + len(self.shuffled) + len(self.overlaps)

    @property
    def has_groups(self) -> bool | None:
        """None until all the shuffles are done."""
        if len(self.shuffled) < SHUFFLES:
            return None
        needed = max(_LEAST_DEVIATIONS * np.std(self.shuffled, ddof=1), _LEAST_LEAD)
        return bool(self.modularity - np.mean(self.shuffled) > needed)

    @property
    def verdict(self) -> str:
        if self.has_groups is None:
            return ""
        found = (
            f"its best modularity is {self.modularity:.2f}, and with its links shuffled {np.mean(self.shuffled):.2f}"
        )
        if self.has_groups:
            return f"This network has real groups: {found}."
        return f"This network has no real groups, or none that chance would not give: {found}."

    @property
    def times_found(self) -> Ints:
        """For each group, in how many of the seeds."""
        return np.sum(np.array(self.overlaps) >= _SAME_GROUP, axis=0)


def run_trust(embedding: Embedding, atlas: Atlas, level: int | None) -> Iterator[Trust]:
    """After each step. Groups are in the order of `partition_of`, and only the largest component is judged."""
    nodes, own = components(embedding.network)[0], embedding.settings
    network, (ids, codes) = subnetwork(embedding.network, nodes), partition_of(atlas, level)
    # The layout's own method might miss groups that are there, so chance is judged by one that seldom does.
    search = Settings(start="communities")
    yield (trust := Trust(_best_modularity(network, search)))
    for shuffle in range(SHUFFLES):
        chance = largest_component(rewired(network, stream(shuffle, "trust")))
        yield (trust := trust._replace(shuffled=(*trust.shuffled, _best_modularity(chance, search))))
    settings = replace(own if own.method in METHODS else search, tree_seed=None, root=None)
    for seed in range(own.seed + 1, own.seed + 1 + SEEDS):
        again = _partitions(network, replace(settings, seed=seed))
        overlap = np.max([_best_overlaps(codes[nodes], other, len(ids)) for other in again], axis=0)
        yield (trust := trust._replace(overlaps=(*trust.overlaps, overlap)))


def _partitions(network: Network, settings: Settings) -> list[Ints]:
    """All the levels of a new layout. Its rounds need no scores."""
    *_, last = METHODS[settings.method].steps(network, settings)
    return arcs_of_angles(network, last.theta)


def _best_modularity(network: Network, settings: Settings) -> float:
    return max(modularity(network, codes) for codes in _partitions(network, settings))


def _best_overlaps(codes: Ints, other: Ints, count: int) -> Floats:
    """For each group, the highest Jaccard index with any of the other's: shared nodes, over the nodes in either."""
    shared = sparse.coo_array((np.ones(len(codes)), (codes, other)))
    shared.sum_duplicates()
    either = np.bincount(codes)[shared.row] + np.bincount(other)[shared.col] - shared.data
    best = np.zeros(count)
    np.maximum.at(best, shared.row, shared.data / either)
    return best
