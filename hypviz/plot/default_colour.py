"""Which attribute colours the nodes until the user chooses one."""

from collections.abc import Mapping

import numpy as np

from hypviz.plot.colours import PALETTE
from hypviz.runtime.arrays import Ints

_SAMPLED_LINKS = 100_000
_LEAST_KNOWN = 0.5  # of the nodes
_BEYOND_CHANCE = 3  # standard deviations
_LEAST_ASSORTATIVITY = 0.05  # In a large network, even a trace is beyond chance.
_NEARLY_THE_BEST = 0.5  # An earlier column is preferred if it has this share of the highest assortativity.
_LEAST_MEAN_SIZE, _FEW_GROUPS = 4, 4  # Smaller groups are likelier to be namesakes, unless there are so few.


def most_telling(groupings: Mapping[str, Ints], links: Ints) -> str | None:
    """The title of the grouping that says most about a network, or None if none says anything.

    That is the first one that the links clearly follow, since a layout will gather its groups. If they follow
    none, it is the one with the fewest groups, provided that they are few enough to tell apart by colour.
    `groupings` has each node's code, with -1 for no value, and `links` are in random order.
    One that most nodes lack would leave the picture grey.
    """
    groupings = {title: codes for title, codes in groupings.items() if np.mean(codes >= 0) >= _LEAST_KNOWN}
    scores = {title: _assortativity(codes[links[:_SAMPLED_LINKS]]) for title, codes in groupings.items()}
    least = max(_LEAST_ASSORTATIVITY, _NEARLY_THE_BEST * max(scores.values(), default=0))
    if followed := [title for title, score in scores.items() if score >= least]:
        return followed[0]
    counts = {title: len(np.unique(codes[codes >= 0])) for title, codes in groupings.items()}
    legible = [
        title
        for title, count in counts.items()
        if count <= np.clip(np.sum(groupings[title] >= 0) / _LEAST_MEAN_SIZE, _FEW_GROUPS, len(PALETTE))
    ]
    return min(legible, key=lambda title: counts[title], default=None)


def _assortativity(ends: Ints) -> float:
    """Newman's (2003) coefficient, from the codes at the two ends of each link, or 0 if chance could give as much.

    It is scaled by the share of the links that have a value at both ends.
    """
    known = ends[(ends >= 0).all(axis=1)]
    if not len(known):
        return 0.0
    chance = np.sum((np.bincount(known.ravel()) / known.size) ** 2)
    excess = np.mean(known[:, 0] == known[:, 1]) - chance
    if excess <= _BEYOND_CHANCE * np.sqrt(chance * (1 - chance) / len(known)):
        return 0.0
    return float(excess / (1 - chance) * len(known) / len(ends))
