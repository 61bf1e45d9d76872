"""Which groups have a ribbon, and in what order from the top."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from hypviz.groups.atlas import hierarchy_of
from hypviz.groups.partition import mean_angles
from hypviz.plot.colours import GREY
from hypviz.plot.lasting_colours import with_lasting_colours
from hypviz.runtime.arrays import Flags, Floats, Ints
from hypviz.time.regulars import is_regular
from hypviz.time.series import Series, appearances_of, atlases_of, embeddings_of, groups_of, names_by_period

MOST_AT_ONCE = 30  # ribbons in one period. Smaller groups share one more.
OTHERS, _OTHERS_NAME = -1, "Smaller groups"
_FEW_LINKS = 0.02  # of a period's link ends
_BRIEF_LIFE, _BRIEF_SHARE = 2, 0.25  # A brief group is in no more periods than this, and no larger share of them.


@dataclass(frozen=True, eq=False)
class Ribbons:
    """The ribbons of a series, numbered from the top. One order holds throughout, so that they never cross."""

    groups: list[int]  # Each one's id, or `OTHERS`.
    colours: list[str]
    names: list[dict[int, str]]  # In each period, by number.
    sizes: Ints  # Nodes, by period and ribbon.
    of_row: Ints  # The ribbon in each row of `appearances_of`,
    turn: Floats  # and the node's usual angle from the middle of that group.
    gathered: int  # How many groups share the ribbon of `OTHERS`.

    @property
    def others(self) -> int | None:
        """The number of the ribbon that smaller groups share, if there is one."""
        return len(self.groups) - 1 if self.gathered else None

    @cached_property
    def spans(self) -> list[tuple[int, int, int]]:
        """Each unbroken stretch of a ribbon: its number, and its first and last period."""
        edges = np.diff((self.sizes.T > 0).astype(int), prepend=0, append=0)
        starts, ends = np.argwhere(edges > 0).tolist(), np.argwhere(edges < 0).tolist()
        return [(ribbon, first, end - 1) for (ribbon, first), (_, end) in zip(starts, ends, strict=True)]


def ribbons_of(series: Series, changes: pd.DataFrame) -> Ribbons:
    """Unroll the circle of groups, cutting it where that makes the lines of these `changes` shortest."""
    seen, periods = appearances_of(series), len(embeddings_of(series))
    ids, codes = np.unique(groups_of(series), return_inverse=True)
    theta = np.concatenate([embedding.theta for embedding in embeddings_of(series).values()])
    middles, is_stray = mean_angles(theta, codes), _is_stray(series, codes)
    is_drawn = _largest(_counts(seen.period, codes, periods), np.bincount(codes, ~is_stray) > 0)
    ring = np.flatnonzero(is_drawn)[np.argsort(-middles[is_drawn], kind="stable")]
    order = _cut_open(ring, codes[changes.earlier], codes[changes.row])
    is_gathered = is_stray | ~is_drawn[codes]
    of_row = np.where(is_gathered, len(order), pd.Index(order).get_indexer(codes))
    groups = ids[order].tolist() + ([OTHERS] if is_gathered.any() else [])
    sizes = _counts(seen.period, of_row, periods)
    names = [
        {k: own.get(groups[k], _OTHERS_NAME) for k in np.flatnonzero(present).tolist()}
        for own, present in zip(names_by_period(series), sizes, strict=True)
    ]
    turn = pd.Series(np.angle(np.exp(1j * (middles[codes] - theta))))
    usual_turn = turn.groupby([seen.node, codes]).transform("mean").to_numpy()
    return Ribbons(groups, _colours(series, groups), names, sizes, of_row, usual_turn, len(set(codes[is_gathered])))


def _counts(periods: Ints, codes: Ints, period_count: int) -> Ints:
    width = codes.max() + 1
    return np.bincount(periods * width + codes, minlength=period_count * width).reshape(period_count, width)


def _is_stray(series: Series, codes: Ints) -> Flags:
    """Flag the rows whose group would be a stray ribbon: it has few links, and is brief or has only guests."""
    networks = [embedding.network for embedding in embeddings_of(series).values()]
    rows = pd.DataFrame({"group": codes, "period": appearances_of(series).period})
    rows["share"] = np.concatenate([network.degree / network.degree.sum() for network in networks])
    rows["is_regular"] = np.concatenate(list(map(is_regular, networks)))
    in_period = rows.groupby(["group", "period"])
    is_small = in_period.share.transform("sum") < _FEW_LINKS
    is_brief = rows.groupby("group").period.transform("nunique") <= min(_BRIEF_LIFE, _BRIEF_SHARE * len(networks))
    is_stray = (is_brief & is_small.groupby(codes).transform("all")) | (
        is_small & ~in_period.is_regular.transform("any")
    )
    return np.asarray(is_stray & (1 < rows.group[is_stray].nunique() < rows.group.nunique()))  # One is no clutter.


def _largest(sizes: Ints, may_be_drawn: Flags) -> Flags:
    """Flag groups, the largest first, as long as no period has too many."""
    is_drawn, drawn = np.zeros(sizes.shape[1], bool), np.zeros(len(sizes), int)
    for group in np.argsort(-sizes.max(axis=0), kind="stable"):
        is_alive = sizes[:, group] > 0
        if may_be_drawn[group] and (drawn[is_alive] < MOST_AT_ONCE).all():
            is_drawn[group] = True
            drawn += is_alive
    return is_drawn


def _cut_open(ring: Ints, before: Ints, after: Ints) -> Ints:
    """Return a ring of groups from the start at which the steps between `before` and `after` are shortest in all."""
    places = np.column_stack([pd.Index(ring).get_indexer(ends) for ends in (before, after)])
    pairs, counts = np.unique(places[(places >= 0).all(axis=1)], axis=0, return_counts=True)
    lengths = [counts @ np.abs(np.subtract(*((pairs - start) % len(ring)).T)) for start in range(len(ring))]
    return np.roll(ring, -int(np.argmin(lengths)))


def _colours(series: Series, groups: list[int]) -> list[str]:
    def fixed(coloured: Series) -> dict[int, str]:
        return {k: colour for atlas in atlases_of(coloured) for k, colour in hierarchy_of(atlas).colours.items()}

    colours = fixed(series)
    if not colours.keys() >= set(groups) - {OTHERS}:
        colours = fixed(with_lasting_colours(series))
    return [colours.get(group, GREY) for group in groups]
