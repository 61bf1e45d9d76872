"""The timeline's title, and the caption that says how to read it and what it leaves out."""

from collections.abc import Iterator
from itertools import takewhile

import pandas as pd

from hypviz.plot.timeline.period_labels import period_texts
from hypviz.plot.timeline.ribbons import Ribbons
from hypviz.runtime.words import counted, shortened
from hypviz.time.moves import Change
from hypviz.time.series import Series, appearances_of, embeddings_of

_LONGEST_TITLE, _LONGEST_NAME = 90, 40  # characters


def title_of(series: Series, given: str = "") -> str:
    """Return the given title, or else one of the periods' span and the words that begin all their networks' names."""
    embeddings = embeddings_of(series)
    names = (embedding.network.name.replace(",", "").split() for embedding in embeddings.values())
    shared = [words[0] for words in takewhile(lambda words: len(set(words)) == 1, zip(*names, strict=False))]
    shared = [] if shared == ["network"] else shared  # Such is the name of one that has none.
    first, *later = period_texts(embeddings)
    span = f"from {first} to {later[-1]}" if later else f"in {first}"
    usual = f"{shortened(' '.join(shared), _LONGEST_NAME)}: groups {span}" if shared else f"Groups {span}"
    return shortened(given, _LONGEST_TITLE) or usual


def summary(series: Series) -> str:
    """Return the sizes of a series, and how it was made."""
    sizes = counted(len(embeddings_of(series)), "period"), counted(len(appearances_of(series).keys), "node")
    return " · ".join([*sizes, f"stability {series.stability:g}", f"seed {series.seed}"])


def how_to_read(ribbons: Ribbons, crossings: pd.DataFrame, caps: set[str]) -> Iterator[str]:
    """Yield a sentence for each kind of mark that the picture has."""
    yield "A ribbon is a group, as thick as it has nodes, in its usual order round the circle."
    in_bands = set(crossings.kind[~crossings.is_line])
    if crossings.is_line.any():
        yield "A line is a move that lasts, in the colour of the group that is left."
    reasons = {Change.MOVED: "nodes that move together", Change.CARRIED: "a split or a merger"}
    if in_bands:
        yield f"A band is {', or '.join(words for kind, words in reasons.items() if kind in in_bands)}."
    if (crossings.period - crossings.left > 1).any():
        yield "Dashed lines and pale bands are of nodes that were away in between."
    if len(ribbons.spans) > len(ribbons.groups):
        yield "A ribbon pauses while its nodes have no links or are in other groups."
    if "renamed" in caps:
        yield "A thin bar marks a new name."
    if "ended" in caps:
        yield "An uncoloured bar ends a group."
    yield "The spacing of the periods is not a scale of time."


def left_out(
    ribbons: Ribbons, changes: pd.DataFrame, crossings: pd.DataFrame, named: set[int], nameless: int
) -> list[str]:
    """Return sentences on what is not drawn or named. `named` has nodes' rows, and `nameless` counts groups' names."""
    kinds, drawn = changes.kind.value_counts(), crossings.kind.value_counts()
    moves, flickers = kinds.get(Change.MOVED, 0), kinds.get(Change.FLICKERED, 0)
    hidden = sum(kinds.get(kind, 0) - drawn.get(kind, 0) for kind in (Change.MOVED, Change.CARRIED))
    written = crossings.kind[crossings.row.isin(named)].value_counts()
    unnamed = moves - written.get(Change.MOVED, 0)
    carried = drawn.get(Change.CARRIED, 0) - written.get(Change.CARRIED, 0)
    sentences = [
        (unnamed, f"Not named: {unnamed:,} of {counted(moves, 'move')}."),
        (carried, f"Not named: {counted(carried, 'node')} in splits and mergers."),
        (nameless, f"There is no room for {nameless:,} of the groups’ names."),
        (flickers, f"Not drawn: {counted(flickers, 'change')} by nodes that sit on a border or soon come back."),
        (hidden, f"Not drawn: {counted(hidden, 'change')} in the smallest bands or between the smallest groups."),
        (ribbons.gathered, f"The grey ribbon gathers {counted(ribbons.gathered, 'small or brief group')}."),
    ]
    return [sentence for count, sentence in sentences if count]
