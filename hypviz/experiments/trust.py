"""How far to trust a layout's groups: against networks with the links shuffled, and over other seeds."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import sparse

from hypviz.core.embedding import Embedding
from hypviz.core.fractions import has_sharp_fractions, is_fractional, link_fractions, summed_fractions, total_links
from hypviz.core.network import Network, components, largest_component, subnetwork
from hypviz.core.settings import Settings
from hypviz.core.weighting import has_telling_weights, network_to_fit, weigh
from hypviz.groups.atlas import Atlas, partition_of
from hypviz.groups.finding import arcs_of_angles
from hypviz.methods.registry import METHODS
from hypviz.runtime.arrays import Floats, Ints, stream
from hypviz.runtime.words import counted
from hypviz.scores.structure import rewired, with_weights_shuffled

SHUFFLES, SEEDS = 5, 10
STEPS = 1 + SHUFFLES + SEEDS
_SHUFFLES_IN_DOUBT = 20  # A few give only a rough standard deviation, which in a small network can hide a real lead.
_SAME_GROUP = 0.75  # Jaccard's index, from which a group counts as found again (Hennig 2007).
# A network has real groups if its modularity leads the shuffled ones' by this many of their standard deviations,
_LEAST_DEVIATIONS = 4
_LEAST_LEAD = 0.03  # and by this much: in a large network, the slightest lead is many deviations.


@dataclass(frozen=True, eq=False, repr=False)
class Trust:
    """How far a layout's groups can be trusted, as `Layout.trust` returns it.

    Attributes
    ----------
    has_groups : bool
        Whether the network's best modularity clearly leads that of the same network with its links shuffled. If
        the layout used weights, links count by them as they did there, and the weights are shuffled too.
    verdict : str
        The same as a sentence, with both modularities.
    table : DataFrame
        A row a group: `group`, `name`, `size`, the number of seeds in which it came back (`times_found`), and the mean
        Jaccard index of its best match in each (`overlap`). The last two are missing outside the largest component.
    """

    has_groups: bool
    verdict: str
    table: pd.DataFrame

    def __repr__(self) -> str:
        return f"<Trust of {counted(len(self.table), 'group')}. {self.verdict}>"


class Evidence(NamedTuple):
    """What a check has found so far."""

    modularity: float  # The best that is found in the network.
    shuffled: tuple[float, ...] = ()  # The best that the same search finds in each shuffled network.
    overlaps: tuple[Floats, ...] = ()  # For each seed, the Jaccard index of each group's best match.
    is_weighted: bool = False  # Whether links count by their weights,
    ignores_weights: bool = False  # or have weights that the layout passed over.

    @property
    def steps_done(self) -> int:
        return 1 + min(len(self.shuffled), SHUFFLES) + len(self.overlaps)

    @property
    def lead(self) -> float:
        """By how much the modularity exceeds the shuffled networks' mean."""
        return float(self.modularity - np.mean(self.shuffled))

    @property
    def needs_shuffles(self) -> bool:
        """Tell whether more shuffles are due: the first few, and more if only their spread denies the groups."""
        if len(self.shuffled) != SHUFFLES:
            return len(self.shuffled) < _SHUFFLES_IN_DOUBT
        return _LEAST_LEAD < self.lead <= self._chance_lead

    @property
    def _chance_lead(self) -> float:
        return float(_LEAST_DEVIATIONS * np.std(self.shuffled, ddof=1))

    @property
    def has_groups(self) -> bool | None:
        """Tell whether the groups are real, or return None until all the shuffles are done."""
        return None if self.needs_shuffles else self.lead > max(self._chance_lead, _LEAST_LEAD)

    @property
    def verdict(self) -> str:
        if self.has_groups is None:
            return ""
        measure = "counting heavy links for more, its best modularity" if self.is_weighted else "its best modularity"
        shuffled = "links and weights" if self.is_weighted else "links"
        found = f"{measure} is {self.modularity:.2f}, and with its {shuffled} shuffled {np.mean(self.shuffled):.2f}"
        if self.has_groups:
            return f"This network has real groups: {found}."
        if self.ignores_weights:
            return f"This network has no real groups in its links alone: {found}. Its unused weights may show some."
        return f"This network has no real groups, or none that chance would not give: {found}."

    @property
    def times_found(self) -> Ints:
        """Count, for each group, the seeds in which it came back."""
        return np.sum(np.array(self.overlaps) >= _SAME_GROUP, axis=0)


def check_trust(embedding: Embedding, atlas: Atlas, seeds: int) -> Trust:
    """Run the whole check on the groups of the atlas's default level."""
    *_, evidence = run_trust(embedding, atlas, None, seeds)
    table = atlas.groups()[["group", "name", "size"]]
    is_judged = table.group.isin(atlas.membership()[components(embedding.network)[0]])
    times_found = pd.Series(evidence.times_found, dtype="Int64").where(is_judged)
    overlap = pd.Series(np.mean(evidence.overlaps, axis=0)).where(is_judged)
    return Trust(bool(evidence.has_groups), evidence.verdict, table.assign(times_found=times_found, overlap=overlap))


def run_trust(embedding: Embedding, atlas: Atlas, level: int | None, seeds: int = SEEDS) -> Iterator[Evidence]:
    """Judge the largest component, and yield the evidence after each step. Groups are in `partition_of`'s order."""
    nodes, own = components(embedding.network)[0], embedding.settings
    network, (ids, codes) = subnetwork(embedding.network, nodes), partition_of(atlas, level)
    # The layout's own method might miss groups that are there, so chance is judged by one that seldom does.
    search = Settings(start="communities")
    fitted = network_to_fit(network, own)
    is_weighted = is_fractional(fitted)
    ignores_weights = not is_weighted and has_telling_weights(network)
    yield (found := Evidence(_best_modularity(fitted, search), (), (), is_weighted, ignores_weights))
    while found.needs_shuffles:
        chance = _by_chance(network, fitted, stream(len(found.shuffled), "trust"))
        yield (found := found._replace(shuffled=(*found.shuffled, _best_modularity(chance, search))))
    settings = replace(own if own.method in METHODS else search, tree_seed=None, root=None)
    for seed in range(own.seed + 1, own.seed + 1 + seeds):
        again = _partitions(fitted, replace(settings, seed=seed))
        overlap = np.max([_best_overlaps(codes[nodes], other, len(ids)) for other in again], axis=0)
        yield (found := found._replace(overlaps=(*found.overlaps, overlap)))


def _by_chance(network: Network, fitted: Network, random: np.random.Generator) -> Network:
    """Return a random network of the same degrees, and with the same weights if the `fitted` network uses them."""
    if not is_fractional(fitted):
        return largest_component(rewired(network, random))
    # The sharp rule raises the modularity of any network, so both must have the same rule.
    return weigh(largest_component(with_weights_shuffled(network, random)), has_sharp_fractions(fitted)).network


def _partitions(network: Network, settings: Settings) -> list[Ints]:
    """Embed the network anew, without scoring its rounds, and return the partitions of all its levels."""
    *_, last = METHODS[settings.method].steps(network, settings)
    return arcs_of_angles(network, last.theta)


def _best_modularity(network: Network, settings: Settings) -> float:
    return max(_modularity(network, codes) for codes in _partitions(network, settings))


def _modularity(network: Network, codes: Ints) -> float:
    """Return the modularity that the arcs maximise, in which each link counts by its fraction."""
    (first, second), links = codes[network.edges].T, total_links(network)
    degree = np.bincount(codes, summed_fractions(network))
    return float(link_fractions(network)[first == second].sum() / links - np.sum((degree / (2 * links)) ** 2))


def _best_overlaps(codes: Ints, other: Ints, count: int) -> Floats:
    """Return each group's highest Jaccard index with any of the other's: shared nodes, over the nodes in either."""
    shared = sparse.coo_array((np.ones(len(codes)), (codes, other)))
    shared.sum_duplicates()
    either = np.bincount(codes)[shared.row] + np.bincount(other)[shared.col] - shared.data
    best = np.zeros(count)
    np.maximum.at(best, shared.row, shared.data / either)
    return best
