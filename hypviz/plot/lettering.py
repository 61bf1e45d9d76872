"""Which nodes the disk names, and where groups' names go on its rim, as in `js/drawing/lettering.js`."""

from collections.abc import Callable, Iterator

import numpy as np

from hypviz.geometry import TAU, wrapped
from hypviz.plot.channels import Channel
from hypviz.plot.rules import RULES
from hypviz.runtime.arrays import Floats, Ints

_HUB_BONUS = 0.25  # of the largest degree


def naming_order(degree: Ints, colour: Channel) -> Ints:
    """By degree, but each group's hub comes earlier, so that the names do not all fall in one part of the disk."""
    by_degree, weight = np.argsort(-degree, kind="stable"), degree.astype(float)
    if colour.is_grouping:
        weight[by_degree[np.unique(colour.paint[by_degree], return_index=True)[1]]] += _HUB_BONUS * degree.max()
    return by_degree[np.argsort(-weight[by_degree], kind="stable")]


def rim_names(colour: Channel, theta: Floats, angle_of: Callable[[int], float]) -> Iterator[tuple[int, float]]:
    """Each group that is gathered in one arc, and the angle for its name. `angle_of` gives the name's width."""
    if colour.codes is None:
        return
    taken: list[tuple[float, float]] = []
    sizes = np.bincount(colour.paint, minlength=len(colour.palette))[:-1]
    for group in np.argsort(-sizes, kind="stable")[: min(np.count_nonzero(sizes), RULES.most_rim_names)].tolist():
        width = min(max(RULES.arc_slack * TAU * sizes[group] / len(theta), RULES.least_arc), np.pi)
        middle, share = _densest_arc(theta[colour.codes == group], width)
        reach = angle_of(group) / 2
        for angle in middle + reach * np.array(RULES.rim_nudges):
            clear = all(abs((angle - at + np.pi) % TAU - np.pi) > reach + theirs for at, theirs in taken)
            if clear and share >= RULES.least_gathered:
                taken.append((angle, reach))
                yield group, angle
                break


def _densest_arc(theta: Floats, width: float) -> tuple[float, float]:
    """The mean angle of the most nodes that fit in an arc of this width, and their share."""
    ordered = np.sort(wrapped(theta))
    twice = np.r_[ordered, ordered + TAU]
    counts = np.searchsorted(twice, ordered + width, "right") - np.arange(len(ordered))
    first = int(np.argmax(counts))
    return float(twice[first : first + counts[first]].mean()), counts[first] / len(ordered)
