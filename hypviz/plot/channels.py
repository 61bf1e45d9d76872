"""What nodes can be coloured and sized by: groups and numbers, with their colours worked out."""

import re
from dataclasses import dataclass

import numpy as np
import pandas as pd

from hypviz.plot.colours import GREY, PALETTE, ramp
from hypviz.runtime.arrays import Floats, Ints

_MOST_CODES = 60  # A column with more distinct whole numbers than this is a quantity.
_QUANTITY = re.compile(r"degree|weight|size|count|age|year|score|population|strength", re.IGNORECASE)


@dataclass(frozen=True)
class Channel:
    """Node i has the colour `palette[paint[i]]`. The palette's last colour is grey."""

    title: str
    palette: tuple[str, ...]
    paint: Ints
    values: Floats | None = None  # If it is numeric. NaN is missing.
    ticks: tuple[float, ...] = ()  # The values at the start, middle and end of the colour bar.
    groups: tuple[str, ...] = ()  # If it is not a quantity. Those with a colour come first, in its order.
    codes: Ints | None = None  # Positions in `groups`. -1 is missing.

    @property
    def is_grouping(self) -> bool:
        """Whether it gathers nodes into groups, as a column of names or ids does not."""
        known = 0 if self.codes is None else int((self.codes >= 0).sum())
        return 2 <= len(self.groups) <= max(known / 2, min(known - 1, 4))

    def sizes(self) -> Floats:
        """Each node's radius, relative to the usual. Its area follows its value, within limits."""
        assert self.values is not None
        amounts = np.nan_to_num(self.values - np.nanmin(self.values, initial=0))
        usual = amounts.mean() or 1
        largest = max(np.log10(len(amounts)) * 1.2, 2)
        return np.clip(np.sqrt(amounts / usual), 0.65, largest)


def attribute_channel(title: str, column: pd.Series, rows: Ints) -> Channel:
    """Colours come from the whole column, so that they do not depend on which rows are drawn."""
    numeric = pd.api.types.is_numeric_dtype(column) and not pd.api.types.is_bool_dtype(column)
    if not numeric:
        return group_channel(title, column, rows)
    values = column.to_numpy(float, na_value=np.nan)
    is_code = pd.api.types.is_integer_dtype(column) and not _QUANTITY.fullmatch(title)
    if is_code and column.nunique() <= min(_MOST_CODES, max(len(column) / 2, 4)):
        return group_channel(title, column, rows, values[rows])
    return number_channel(title, values[rows])


def group_channel(title: str, column: pd.Series, rows: Ints, values: Floats | None = None) -> Channel:
    codes, found = pd.factorize(column.astype("string").replace("", None))
    names = list(map(str, found))
    by_size = np.argsort(-np.bincount(codes[codes >= 0], minlength=len(names)), kind="stable").tolist()
    coloured = sorted(by_size[: len(PALETTE)], key=lambda group: _natural(names[group]))
    order = coloured + by_size[len(PALETTE) :]
    codes = np.r_[np.argsort(order), -1].astype(np.int32)[codes[rows]]
    paint = np.where((codes < 0) | (codes >= len(coloured)), len(coloured), codes)
    palette = (*PALETTE[: len(coloured)], GREY)
    return Channel(title, palette, paint, values, groups=tuple(names[g] for g in order), codes=codes)


def number_channel(title: str, values: Floats) -> Channel:
    """A long tail gets a square-root scale, or logarithmic where every value is positive."""
    known = np.isfinite(values)
    values = np.where(known, values, np.nan)
    low, middle, high = np.quantile(values[known], [0, 0.5, 1]) if known.any() else (0.0, 0.0, 0.0)
    rise, span = np.nan_to_num(values - low), (high - low) or 1
    if middle - low > span / 8:
        shade, middle = rise / span, low + (high - low) / 2
    elif low > 0 and high > 10 * low:
        shade, middle = np.log1p(rise / low) / np.log(high / low), np.sqrt(low * high)
    else:
        shade, middle = np.sqrt(rise / span), low + (high - low) / 4
    paint = np.where(known, np.rint(shade * (len(ramp()) - 1)), len(ramp())).astype(np.int32)
    return Channel(title, (*ramp(), GREY), paint, values, (float(low), float(middle), float(high)))


def plain_channel(size: int) -> Channel:
    return Channel("nothing", (PALETTE[0], GREY), np.zeros(size, np.int32))


def _natural(name: str) -> list[tuple[int, str]]:
    """A sort key that puts "group 2" before "group 10"."""
    return [(len(part) if part.isdigit() else 0, part) for part in re.split(r"(\d+)", name.casefold())]
