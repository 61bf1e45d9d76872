"""How wide a link is drawn for its weight. The browser is sent the result."""

import math

import numpy as np

from hypviz.runtime.arrays import Floats

_THINNEST, _WIDEST = 0.5, 7.0  # Times the width of a plain link.
_STEP = 0.5  # Links of one width are stroked together, so there are few widths.


def link_widths(weights: Floats, heaviest: float) -> Floats:
    """By the root of the weight's size, since weights often span several orders of magnitude."""
    widths = _WIDEST * np.sqrt(np.abs(weights) / heaviest)
    return np.maximum(np.round(widths / _STEP) * _STEP, _THINNEST)


def width_key(weights: Floats) -> list[tuple[float, float]]:
    """Two round weights, with their widths."""
    sizes = np.abs(weights)
    heaviest = float(sizes.max()) or 1.0
    shown = round_values(heaviest, steps_apart=3, least=float(sizes.min()))
    return list(zip(shown, link_widths(np.array(shown), heaviest).tolist(), strict=True))


def round_values(most: float, steps_apart: int, least: float = 0.0) -> list[float]:
    """The largest of ..., 0.5, 1, 2, 5, 10, ... up to `most`, and one a few steps below it but not below `least`."""
    power = math.floor(math.log10(most))
    series = [float(f"{digit}e{exponent}") for exponent in range(power - 2, power + 1) for digit in (1, 2, 5)]
    within = [value for value in series if least <= value <= most] or [most]
    return sorted({within[-1], within[max(len(within) - 1 - steps_apart, 0)]})
