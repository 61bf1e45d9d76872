"""What sets each group apart, in a network built from records or observations: its terms, or its measurements."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import sparse

from hypviz.core.network import TERM_SEPARATOR, Network, descriptors_of
from hypviz.runtime.arrays import Ints
from hypviz.runtime.words import number_text

MOST_TRAITS = 8  # of each group
_CANDIDATES = 40  # terms, some of which repeat each other's words
_LEAST_RATIO = 2  # A term must be this many times as common, or count so much more, in the group as outside it.
_LEAST_DIFFERENCE = 0.3  # standard deviations
_LEAST_EXCESS = 0.15  # of an answer's share in the group over its share outside


class Trait(NamedTuple):
    """One thing that sets a group apart."""

    text: str  # Such as "high CD79A", or a keyword.
    evidence: str  # The group against the rest, such as "40 % against 2 %".


def group_traits(network: Network, codes: Ints) -> list[list[Trait]]:
    """Return each group's traits, the most distinctive first. They are none unless the network has descriptors."""
    terms, measurements = descriptors_of(network)
    sizes = np.bincount(codes)
    if len(sizes) > 1 and terms is not None:
        return _distinctive_terms(network.attributes[terms], codes, sizes)
    if len(sizes) > 1 and measurements:
        table = network.attributes[list(measurements)]
        words = table.select_dtypes(exclude=["number", "bool"])
        if 2 * words.shape[1] > table.shape[1]:
            return _distinctive_answers(words, codes)
        return _distinctive_measurements(table, codes)
    return [[] for _ in sizes]


def _distinctive_terms(column: pd.Series, codes: Ints, sizes: Ints) -> list[list[Trait]]:
    """Rank terms by class-based TF-IDF (Grootendorst 2022), in which a node's k-th term counts 1/k.

    A node lists its main topic first. If all counted alike, a paper with many authors would make its topic common
    everywhere, and "malaria survey" would beat "malaria" for being rarer as soon as each member had one such paper.
    """
    listed = column.astype("string").str.split(TERM_SEPARATOR).explode().dropna()
    term, texts = pd.factorize(listed := listed[listed != ""])
    cells, shape = (codes[listed.index], term), (len(sizes), len(texts))
    counts = sparse.csr_array((np.ones(len(term)), cells), shape)
    weights = sparse.csr_array((1 / (listed.groupby(level=0).cumcount().to_numpy() + 1), cells), shape)
    totals, total_weights, traits = counts.sum(axis=0), weights.sum(axis=0), []
    rarity = np.log1p(len(term) / len(sizes) / np.maximum(totals, 1))
    for group, size in enumerate(sizes):
        row, others = slice(*counts.indptr[group : group + 2]), len(codes) - size
        own, count, weight = counts.indices[row], counts.data[row], weights.data[row]
        here, elsewhere = count / size, (totals[own] - count) / others
        counts_more = (weight / size >= _LEAST_RATIO * (total_weights[own] - weight) / others) & (here >= elsewhere)
        score = np.where((here >= _LEAST_RATIO * elsewhere) | counts_more, weight * rarity[own], 0)
        best = [k for k in np.argsort(-score, kind="stable")[:_CANDIDATES] if score[k] > 0]
        found = [Trait(texts[own[k]], f"{_percent(here[k])} against {_percent(elsewhere[k])}") for k in best]
        traits.append(_without_repeats(found)[:MOST_TRAITS])
    return traits


def _percent(share: float) -> str:
    return "under 1 %" if 0 < share < 0.01 else f"{100 * share:.0f} %"


def _without_repeats(terms: list[Trait]) -> list[Trait]:
    """Drop each term whose words include, or are among, those of a better one: "network" after "neural network"."""
    kept: dict[frozenset[str], Trait] = {}
    for term in terms:
        words = frozenset(word.removesuffix("s") for word in term.text.casefold().split())
        if not any(words <= other or words >= other for other in kept):
            kept[words] = term
    return list(kept.values())


def _distinctive_measurements(table: pd.DataFrame, codes: Ints) -> list[list[Trait]]:
    """Rank columns by the difference between the group's mean and the rest's, in standard deviations."""
    values = table.select_dtypes(["number", "bool"]).astype(float).replace([np.inf, -np.inf], np.nan)
    by_group = values.groupby(codes)
    sums, known = by_group.sum().to_numpy(), by_group.count().to_numpy()
    with np.errstate(all="ignore"):  # A column may be constant, or missing throughout a group.
        here, elsewhere = sums / known, (sums.sum(axis=0) - sums) / (known.sum(axis=0) - known)
        difference = np.nan_to_num((here - elsewhere) / values.std().to_numpy(), posinf=0, neginf=0)
    return [
        [
            Trait(
                f"{'high' if difference[group, k] > 0 else 'low'} {values.columns[k]}",
                f"{number_text(here[group, k], 3)} against {number_text(elsewhere[group, k], 3)}",
            )
            # Of a high and a low value that differ as much, the high one says more.
            for k in np.lexsort((-difference[group], -np.abs(difference[group]).round(6)))[:MOST_TRAITS]
            if abs(difference[group, k]) >= _LEAST_DIFFERENCE
        ]
        for group in range(len(difference))
    ]


def _distinctive_answers(table: pd.DataFrame, codes: Ints) -> list[list[Trait]]:
    """Rank answers in words, such as votes, by how much larger their share is in the group than in the rest."""
    given = pd.get_dummies(table.astype("string"), prefix_sep=": ", dtype=bool)
    counts, sizes = given.groupby(codes).sum().to_numpy(), np.bincount(codes)[:, None]
    here, elsewhere = counts / sizes, (counts.sum(axis=0) - counts) / (len(codes) - sizes)
    return [
        [
            Trait(str(given.columns[k]), f"{_percent(own[k])} against {_percent(rest[k])}")
            for k in np.argsort(rest - own, kind="stable")[:MOST_TRAITS]
            if own[k] - rest[k] >= _LEAST_EXCESS
        ]
        for own, rest in zip(here, elsewhere, strict=True)
    ]
