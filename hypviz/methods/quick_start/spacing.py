"""Spacing the nodes of a ring: a gap is narrow where short links pass over it, and wide where few do.

A link of length d pulls its ends together with the slope of its cost, a d / (d^2 + reach^2). The tension in a gap is
the sum of that over the links that pass over it.
"""

import numpy as np

from hypviz.geometry import TAU
from hypviz.methods.community_start import Ring
from hypviz.runtime.arrays import Floats, inverse_permutation
from hypviz.runtime.jit import kernel

# A gap's width goes as (tension + _SLACK * mean tension)^-_STIFFNESS. Both were set on four large networks.
_SLACK, _STIFFNESS = 0.5, 3
_EVEN_WITHIN = 50  # gaps either way. On a larger scale the nodes stay evenly spread, as the model has them.


def spaced_angles(ring: Ring) -> Floats:
    """Return the angle of each node of a ring whose parts are single nodes."""
    size, place = len(ring.order), inverse_permutation(ring.order)
    # Links over angle 0 add the same unknown tension to every gap, so the slackest is taken to have none.
    tension = np.cumsum(pulls(ring, place / size)[ring.order])
    tension -= tension.min()
    gaps = (tension / (tension.mean() or 1) + _SLACK) ** -_STIFFNESS
    gaps /= np.convolve(np.pad(gaps, _EVEN_WITHIN, "wrap"), np.ones(2 * _EVEN_WITHIN + 1), "valid")
    return ((np.cumsum(gaps) - gaps) * (TAU / gaps.sum()))[place]


@kernel
def pulls(ring: Ring, middle: Floats) -> Floats:
    """Return how hard each part's links pull it forwards, with the parts at these shares of a turn."""
    pull = np.zeros(len(middle))
    for part in range(len(middle)):
        for link in range(ring.start[part], ring.start[part + 1]):
            ahead = middle[np.uint32(ring.others[link])] - middle[part]
            ahead -= np.rint(ahead)
            pull[part] += ring.links[link] * ahead / (ahead * ahead + ring.reach_squared[link])
    return pull
