"""What was left out of a series' periods before they were laid out, as sentences for a caption."""

import re
from collections import defaultdict

import numpy as np

from hypviz.plot.coverage import filter_notes
from hypviz.runtime.words import counted
from hypviz.time.series import Series, embeddings_of

_OF_ONE_PERIOD = re.compile(
    r"(?P<rule>.+) kept (?:[\d,]+ of [\d,]+ nodes? and )?(?P<kept>[\d,]+) of (?P<all>[\d,]+) links?\."
)
_LEFT_OUT = re.compile(r"[Ll]eft out [\d,]+ (?:(?:empty )?period|\w+ with no time|\w+ whose time)")


def filter_sentences(series: Series) -> list[str]:
    """Say which rows, links and periods were left out. What one filter kept in each period is added up."""
    sentences: dict[str, None] = {}
    counts: dict[str, list[list[int]]] = defaultdict(list)
    networks = [embedding.source for embedding in embeddings_of(series).values()]
    for network in networks:
        for note in filter_notes(network):
            if found := _OF_ONE_PERIOD.fullmatch(note):
                counts[found["rule"]].append([int(found[part].replace(",", "")) for part in ("kept", "all")])
            else:
                sentences[note] = None
    sums = [_added_up(rule, own, len(networks)) for rule, own in counts.items()]
    return [*sentences, *sums, *filter(_LEFT_OUT.search, networks[0].notes)]


def _added_up(rule: str, counts: list[list[int]], periods: int) -> str:
    kept, whole = np.sum(counts, axis=0).tolist()
    where = "each period" if len(counts) >= periods else counted(len(counts), "period")
    return f"{rule}, taken in {where}, kept {kept:,} of {counted(whole, 'link')} in all."
