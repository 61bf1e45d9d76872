"""Where a figure's text goes, by the rules of `js/lettering.js`."""

from collections.abc import Iterator, Sequence

import numpy as np

from hypviz.geometry import TAU, wrapped
from hypviz.plot.channels import Channel
from hypviz.runtime.arrays import Floats, Ints
from hypviz.runtime.words import shortened

_LEAST_GATHERED = 0.45  # A group is named on the rim if this share of it lies in one arc.


def rim_names(colour: Channel, theta: Floats, letter_angle: float) -> Iterator[tuple[int, float]]:
    """Each coloured group that is gathered in one arc, and the angle for its name. Large ones go first."""
    if colour.codes is None:
        return
    taken: list[tuple[float, float]] = []
    sizes = np.bincount(colour.paint, minlength=len(colour.palette))[:-1]
    for group in np.argsort(-sizes, kind="stable")[: np.count_nonzero(sizes)].tolist():
        width = min(max(1.2 * TAU * sizes[group] / len(theta), 0.3), np.pi)
        middle, share = _densest_arc(theta[colour.codes == group], width)
        reach = (len(shortened(colour.groups[group])) + 1) * letter_angle / 2
        for angle in middle + reach * np.array([0, 0.3, -0.3, 0.6, -0.6]):
            clear = all(abs((angle - at + np.pi) % TAU - np.pi) > reach + theirs for at, theirs in taken)
            if clear and share >= _LEAST_GATHERED:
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


def node_labels(
    labels: Sequence[str], order: Ints, at: Floats, budget: int, letter: tuple[float, float]
) -> Iterator[tuple[int, bool]]:
    """Up to `budget` nodes whose labels do not collide, each with whether its label goes to the left."""
    boxes: list[tuple[float, float, float]] = []
    for node in order[(np.abs(at[order]) < 1.05).all(axis=1)][: 30 * budget].tolist():
        (x, y), width = at[node], (len(shortened(labels[node])) + 2) * letter[0]
        left = x - width if x > 0 else x
        clear = all(abs(y - level) > letter[1] or left > end or left + width < start for start, end, level in boxes)
        if clear and len(boxes) < budget:
            boxes.append((left, left + width, y))
            yield node, x > 0
