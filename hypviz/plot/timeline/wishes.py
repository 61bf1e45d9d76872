"""The room that the timeline's texts would like, in the order in which it is granted."""

from collections.abc import Iterator

import pandas as pd

from hypviz.plot.timeline.columns import Wish
from hypviz.plot.timeline.group_names import Naming
from hypviz.plot.timeline.heights import Heights
from hypviz.plot.timeline.measures import GAP, NAME_LINE, PAD
from hypviz.plot.timeline.name_lists import NameList
from hypviz.plot.timeline.obstacles import Obstacles
from hypviz.plot.timeline.texts import width_of
from hypviz.runtime.words import counted
from hypviz.time.moves import Change


def obstacles_of(crossings: pd.DataFrame, lists: list[NameList], namings: list[Naming], heights: Heights) -> Obstacles:
    """Gather the heights of the lines and bands, of the names at their ends, and of the bars on the ribbons."""
    ends = crossings[["start", "end"]]
    taken = list(zip(crossings.period, ends.min(axis=1) - PAD / 2, ends.max(axis=1) + PAD / 2, strict=True))
    for one in lists:
        taken += [(one.period, text.y - NAME_LINE / 2, text.y + NAME_LINE / 2) for text in (*one.names, *one.rest)]
    for ribbon, first, last, *_ in namings:
        taken += [(first, *heights.edges(first, ribbon)), (last + 1, *heights.edges(last, ribbon))]
    return Obstacles(len(heights.middle), taken)


def wishes_for_room(
    crossings: pd.DataFrame, lists: list[NameList], namings: list[Naming], heights: Heights, obstacles: Obstacles
) -> list[Wish]:
    """List the wishes: for movers, the last period's first, for groups, and then for those in splits and mergers."""
    final = len(heights.middle) - 1
    in_last_bands = (~crossings.is_line & (crossings.period == final) & (crossings.kind == Change.MOVED)).sum()
    inner = [one for one in namings if one.first > 0 and one.last < final]
    lasting = [one for one in namings if 0 < one.first < one.last == final]
    of_movers = [
        *([Wish(final, final, width_of(counted(in_last_bands, "node"), "remark") + 2 * PAD)] if in_last_bands else []),
        *_for_lists([one for one in lists if one.has_movers and one.period == final], obstacles),
        *_for_lists([one for one in lists if one.has_movers and one.period < final], obstacles),
    ]
    return [
        *(wish._replace(is_for_movers=True) for wish in of_movers),
        *(_for_group(one, one.brief, heights, obstacles) for one in (*lasting, *inner)),
        *_for_lists([one for one in lists if not one.has_movers], obstacles),
        *(_for_group(one, one.name, heights, obstacles) for one in (*inner, *lasting)),
    ]


def _for_lists(lists: list[NameList], obstacles: Obstacles) -> Iterator[Wish]:
    for one in lists:
        for text in (*one.names, *one.rest):
            _, top, _, bottom = text.box
            yield Wish(one.period, obstacles.last_clear(one.period, top, bottom), text.width + 1.5 * PAD)


def _for_group(naming: Naming, words: str, heights: Heights, obstacles: Obstacles) -> Wish:
    """A name wants room where it starts, on its ribbon or just above it."""
    middle, reach = heights.middle[naming.first, naming.ribbon], heights.reach[naming.first, naming.ribbon]
    last = obstacles.last_clear(naming.first, middle - reach - GAP, middle + reach)
    return Wish(naming.first, min(last, naming.last), width_of(words, "group") + 2 * PAD)
