"""How wide a link is drawn for its weight. The browser is sent the result."""

import math
from typing import NamedTuple

import numpy as np

from hypviz.runtime.arrays import Floats

_THINNEST, _WIDEST = 0.5, 7.0  # Times the width of a plain link.
WIDTH_STEP = 0.25  # Links of one width are stroked together, so there are few widths.
# The links' mean width is at most this over a power of their number, or many heavy ones would merge into a blot.
_MEAN_WIDTH, _MEAN_WIDTH_POWER, _LEAST_MEAN_WIDTH = 25, 0.42, 0.75


class WidthScale(NamedTuple):
    """A link's width follows the root of its weight, since weights often span several orders of magnitude."""

    lightest: float  # Of the positive weights.
    heaviest: float
    widest: float  # The width of the heaviest link, as a multiple of a plain link's.

    def widths(self, weights: Floats) -> Floats:
        """Return the widths for these weights. A negative one is as thin as any."""
        widths = self.widest * np.sqrt(np.maximum(weights, 0) / self.heaviest)
        return np.maximum(np.round(widths / WIDTH_STEP) * WIDTH_STEP, _THINNEST)

    def key(self) -> list[tuple[float, float]]:
        """Return one or two round weights, with their widths."""
        shown = round_values(self.heaviest, steps_apart=3, least=self.lightest)
        return list(zip(shown, self.widths(np.array(shown)).tolist(), strict=True))


def width_scale(weights: Floats) -> WidthScale:
    """Choose the scale for the links that are drawn, of which at least one must have a positive weight."""
    positive = weights[weights > 0]
    mean_width = max(_MEAN_WIDTH / len(weights) ** _MEAN_WIDTH_POWER, _LEAST_MEAN_WIDTH)
    widest = min(_WIDEST, mean_width / np.sqrt(positive / positive.max()).mean())
    return WidthScale(float(positive.min()), float(positive.max()), float(widest))


def round_values(most: float, steps_apart: int, least: float = 0.0) -> list[float]:
    """Return the largest of 1, 2, 5, 10, ... up to `most`, and one a few steps below it but not below `least`."""
    power = math.floor(math.log10(most))
    series = [float(f"{digit}e{exponent}") for exponent in range(power - 2, power + 1) for digit in (1, 2, 5)]
    within = [value for value in series if least <= value <= most] or [most]
    return sorted({within[-1], within[max(len(within) - 1 - steps_apart, 0)]})
