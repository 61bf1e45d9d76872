"""The colours of every view and export."""

from collections.abc import Mapping, Sequence
from functools import cache

import numpy as np

from hypviz.runtime.arrays import Floats

# Okabe and Ito's six, then ten more, each as far as possible from the rest under normal,
# protanopic and deuteranopic vision. All are of a lightness that shows on both themes.
PALETTE = (
    *("#0072b2", "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#56b4e9", "#9780ff", "#805830"),
    *("#b7cf70", "#ef4060", "#b70080", "#ffaf9f", "#58d7d7", "#b79748", "#9f4058", "#3058bf"),
)
# For more groups than that: each as far as possible from all before it in Oklab, under normal vision.
_MORE_COLOURS = (
    *("#f898f8", "#207800", "#9048c0", "#68b828", "#887098", "#2088f8", "#387068", "#808018"),
    *("#00e090", "#c0b8e8", "#f88060", "#0098b8", "#68b890", "#a07860", "#c050b0", "#c03000"),
    *("#d078e8", "#389800", "#7890d0", "#6868e0", "#c05878", "#c8b088", "#785090", "#f888b8"),
    *("#b098e0", "#b0b000", "#809870", "#a070c8", "#c88878", "#a86000", "#d0a0b0", "#508880"),
)
GREY = "#9aa0a8"  # Missing values, and whatever belongs to no one group.
ACCENT = "#4263eb"
WARNING = "#d6336c"
GOOD = "#087f56"
INK, MUTED, PLANE = "#1d2330", "#5c6470", "#f5f7fb"  # Of figures, as in the light theme of `js/theme.css`.

_CLEARLY_APART = 0.15  # in Oklab, where about 0.02 can just be seen
_SRGB_TO_CONES = np.array([[0.4122, 0.5363, 0.0514], [0.2119, 0.6807, 0.1074], [0.0883, 0.2817, 0.6300]])
_CONES_TO_OKLAB = np.array([[0.2105, 0.7936, -0.0041], [1.9780, -2.4286, 0.4506], [0.0259, 0.7828, -0.8087]])
_RAMP_SHADES = slice(60, 237, 6)  # Thirty of 256, which is as many as can be told apart.


@cache
def ramp() -> tuple[str, ...]:
    """For numbers: colorcet's perceptually uniform `bmy`, without the ends that a theme would hide."""
    import colorcet  # It registers hundreds of maps with Matplotlib, which takes a while.

    return tuple(colorcet.bmy[_RAMP_SHADES])


def distinct_colours(neighbours: Sequence[Sequence[int]], given: Mapping[int, str]) -> list[str]:
    """A colour for each group, unlike its neighbours'. Earlier groups choose first, from the least used.

    Some groups are `given` theirs.
    """
    colours = PALETTE + _MORE_COLOURS
    places = _oklab(colours)
    apart = np.minimum(np.linalg.norm(places[:, None] - places, axis=-1), _CLEARLY_APART)
    chosen = {group: colours.index(colour) for group, colour in given.items() if colour in colours}
    uses = np.bincount(np.array(list(chosen.values()), int), minlength=len(colours))
    for group, others in enumerate(neighbours):
        if group not in given:
            nearest = apart[[chosen[k] for k in others if k in chosen]].min(axis=0, initial=_CLEARLY_APART)
            # A colour that is used again is better than one that cannot be told from a neighbour's.
            chosen[group] = int(np.lexsort((-nearest, uses, nearest < _CLEARLY_APART / 2))[0])
            uses[chosen[group]] += 1
    return [given.get(group) or colours[chosen[group]] for group in range(len(neighbours))]


def _oklab(colours: Sequence[str]) -> Floats:
    """Ottosson's (2020) colour space, in which distance follows how different two colours look."""
    srgb = np.array([list(bytes.fromhex(colour[1:])) for colour in colours]) / 255
    linear = np.where(srgb > 0.04045, ((srgb + 0.055) / 1.055) ** 2.4, srgb / 12.92)  # IEC 61966-2-1
    return np.cbrt(linear @ _SRGB_TO_CONES.T) @ _CONES_TO_OKLAB.T
