"""What nodes can be coloured and sized by: groups and numbers, with their colours worked out."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
import pandas as pd

from hypviz.core.network import Network
from hypviz.groups.atlas import Atlas, names_of, partition_of, size_classes
from hypviz.groups.attributes import categories, gathers, is_numeric, is_quantity
from hypviz.groups.partition import mean_angles, mixing
from hypviz.plot.colours import GREY, PALETTE, distinct_colours, ramp
from hypviz.runtime.arrays import Floats, Ints, inverse_permutation

MOST_COLOURED = 1000  # groups. A legend that is any longer is of no use, so the smaller ones are grey.
_LINKED_NEIGHBOURS = 4  # A group differs in colour from this many, those with which it has most links.
# Limits on a node's radius, over the usual. A larger network has smaller nodes, and so room for larger hubs.
_SMALLEST_SIZE, _LARGEST_SIZE_PER_DIGIT, _LEAST_LARGEST_SIZE = 0.65, 1.2, 2
_DOMINANT = 0.5  # A set of nodes takes a colour that more than this share of them have.
_LONG_TAIL = 1 / 8  # The median lies no further along the range than this.
_WORTH_A_LOGARITHM = 10  # the highest value over the lowest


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
        return self.codes is not None and gathers(self.codes, len(self.groups))

    def sizes(self) -> Floats:
        """Each node's radius, relative to the usual. Its area follows its value, within limits."""
        if self.values is None:
            return np.ones(len(self.paint))
        values = _within_one(self.values)
        amounts = np.nan_to_num(values - np.nanmin(values, initial=0))
        usual = amounts.mean() or 1
        largest = max(np.log10(len(amounts)) * _LARGEST_SIZE_PER_DIGIT, _LEAST_LARGEST_SIZE)
        return np.clip(np.sqrt(amounts / usual), _SMALLEST_SIZE, largest)

    def dominant_paints(self, sets: Ints, count: int) -> list[int]:
        """For each of so many sets of nodes, the place in the palette of the colour that most have, or else of grey.

        `sets` has each node's set, or `count` if it is in none.
        """
        grey = len(self.palette) - 1
        if self.ticks:
            return [grey] * count
        tally = np.bincount(sets * (grey + 1) + self.paint, minlength=(count + 1) * (grey + 1))
        tally = tally.reshape(count + 1, grey + 1)[:count]
        return np.where(tally.max(axis=1) > _DOMINANT * tally.sum(axis=1), tally.argmax(axis=1), grey).tolist()


def attribute_channel(network: Network, title: str, column: pd.Series, rows: Ints) -> Channel:
    """Colours come from the whole network, so that they do not depend on which rows are drawn."""
    values = column.to_numpy(float, na_value=np.nan)[rows] if is_numeric(column) else None
    if values is not None and is_quantity(title, column):
        return number_channel(title, values)
    codes, names = categories(column)
    by_size = np.argsort(-np.bincount(codes[codes >= 0], minlength=len(names)), kind="stable").tolist()
    count = MOST_COLOURED if gathers(codes, len(names)) else len(PALETTE)  # Of ids and names, colours say nothing.
    coloured = sorted(by_size[:count], key=lambda group: _natural(names[group]))
    order = coloured + by_size[count:]
    codes = np.r_[np.argsort(order), -1].astype(np.int32)[codes]
    paint = np.where((codes < 0) | (codes >= len(coloured)), len(coloured), codes)
    colours = (
        PALETTE[: len(coloured)] if len(coloured) <= len(PALETTE) else _many_colours(network, paint, len(coloured))
    )
    return Channel(
        title, (*colours, GREY), paint[rows], values, groups=tuple(names[g] for g in order), codes=codes[rows]
    )


def _many_colours(network: Network, paint: Ints, count: int) -> list[str]:
    """Groups with many links between them will lie side by side in any layout. The largest choose first."""
    rank = inverse_permutation(np.argsort(-np.bincount(paint, minlength=count)[:count], kind="stable"))
    between = mixing(network, np.append(rank, count)[paint]).between
    links: Ints = np.zeros((count + 1, count + 1), np.int64)
    links[between.row, between.col] = links[between.col, between.row] = between.data
    nearest = np.argsort(-links[:count, :count], axis=1, kind="stable")[:, :_LINKED_NEIGHBOURS]
    neighbours = [[*nearest[group], *np.flatnonzero((nearest == group).any(axis=1))] for group in range(count)]
    colours = distinct_colours(neighbours, {})
    return [colours[place] for place in rank]


def atlas_channel(atlas: Atlas, level: int | None, theta: Floats, rows: Ints, named: Mapping[str, str]) -> Channel:
    """A group's colour is unlike those of the two arcs on each side of it, unless its name has one in `named`.

    Groups of small components are grey, since they are no communities.
    """
    ids, codes = partition_of(atlas, level)
    ring = np.argsort(mean_angles(theta, codes), kind="stable")
    neighbours = ring[(np.argsort(ring)[:, None] + np.array([-2, -1, 1, 2])) % len(ids)]
    names = names_of(atlas, level)
    given = {group: named[name] for group, name in enumerate(names[:MOST_COLOURED]) if name in named}
    given |= dict.fromkeys(np.flatnonzero(size_classes(atlas, level)[:MOST_COLOURED]).tolist(), GREY)
    colours = distinct_colours(neighbours[:MOST_COLOURED].tolist(), given)
    paint = np.minimum(codes[rows], len(colours))
    return Channel("community", (*colours, GREY), paint, groups=tuple(names), codes=codes[rows])


def number_channel(title: str, values: Floats) -> Channel:
    """A long tail gets a square-root scale, or logarithmic where every value is positive."""
    known = np.isfinite(values)
    values = np.where(known, values, np.nan)
    low, high = (float(values[known].min()), float(values[known].max())) if known.any() else (0.0, 0.0)
    rise = _within_one(values[known])
    rise -= rise.min(initial=1)
    share = rise / (rise.max(initial=0) or 1)
    if known.any() and np.median(share) > _LONG_TAIL:
        shade, middle = share, low / 2 + high / 2
    elif low > 0 and high > _WORTH_A_LOGARITHM * low:
        shade = (np.log(values[known]) - np.log(low)) / (np.log(high) - np.log(low))
        middle = low**0.5 * high**0.5
    else:
        shade, middle = np.sqrt(share), low + (high / 4 - low / 4)
    paint = np.full(len(values), len(ramp()), np.int32)
    paint[known] = np.rint(shade * (len(ramp()) - 1))
    return Channel(title, (*ramp(), GREY), paint, values, (low, middle, high))


def _within_one(values: Floats) -> Floats:
    """The values over a power of two that brings them between -1 and 1, so that no sum or difference overflows."""
    return np.ldexp(values, -np.frexp(np.nanmax(np.abs(values), initial=0))[1])


def plain_channel(size: int) -> Channel:
    return Channel("nothing", (PALETTE[0], GREY), np.zeros(size, np.int32))


def _natural(name: str) -> list[tuple[int, str]]:
    """A sort key that puts "group 2" before "group 10"."""
    return [(len(part) if part.isdigit() else 0, part) for part in re.split(r"(\d+)", name.casefold())]
