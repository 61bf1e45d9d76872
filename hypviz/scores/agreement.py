"""How well two sets of angles agree: the C-score, and the turn that brings one onto the other."""

import numpy as np

from hypviz.core.embedding import Embedding, true_coordinates
from hypviz.geometry import wrapped
from hypviz.runtime.arrays import Floats, stream
from hypviz.runtime.errors import InputError

_EXACT_UP_TO = 2000  # nodes
_SAMPLED_PAIRS = 4_000_000  # The standard error is then below 0.0003.


def c_score(theta: Floats, truth: Floats) -> float:
    """The share of pairs whose shorter arc runs the same way in both, or 1 minus that if larger."""
    if len(theta) <= _EXACT_UP_TO:
        first, second = np.triu_indices(len(theta), 1)
    else:
        random = stream(0, "c-score")
        first = random.integers(len(theta), size=_SAMPLED_PAIRS)
        second = (first + random.integers(1, len(theta), _SAMPLED_PAIRS)) % len(theta)
    ways = [np.sin(angles[first] - angles[second]) > 0 for angles in (theta, truth)]
    share = float(np.mean(ways[0] == ways[1]))
    return max(share, 1 - share)


def aligned(theta: Floats, target: Floats) -> Floats:
    """Rotate `theta`, and mirror it if need be, to lie as near `target` as it can."""
    offsets = {sign: np.exp(1j * (target - sign * theta)).sum() for sign in (1, -1)}
    sign = max(offsets, key=lambda sign: abs(offsets[sign]))
    return wrapped(sign * theta + np.angle(offsets[sign]))


def angles_in(truth: Embedding, layout: Embedding) -> Floats:
    """Return the angle that `truth` gives to each node of the layout."""
    angles = dict(zip(truth.network.nodes, true_coordinates(truth).theta.tolist(), strict=True))
    if not angles.keys() >= set(layout.network.nodes):
        raise InputError("The true layout lacks some of the embedded nodes; check that the two belong together.")
    return np.array([angles[node] for node in layout.network.nodes])
