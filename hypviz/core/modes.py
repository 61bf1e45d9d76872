"""The two kinds of node in a two-mode network, and the links among one kind that they imply."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy import sparse

from hypviz.core.cooccurrence import cooccurrences, counting_rule
from hypviz.runtime.arrays import Flags, Floats, Ints
from hypviz.runtime.errors import InputError
from hypviz.runtime.words import counted, described, quoted, some

_USUAL_TITLES = ("mode", "side", "bipartite", "type")  # Ours, KONECT's, networkx's and igraph's.


class Mode(NamedTuple):
    members: Flags
    attribute: str | None  # The one that says which nodes are of this mode.


def find_mode(attributes: pd.DataFrame, links: Ints, mode: object, name: str) -> Mode:
    """Find the nodes of one mode, by an attribute with two values that differ at the ends of every link.

    Failing that, "first" and "second" are the ends of the links as they were listed, if no node is at both.
    """
    choices: dict[str, Mode] = {}
    for title in sorted(attributes.columns, key=lambda title: title not in _USUAL_TITLES):
        codes, values = pd.factorize(attributes[title].map(str).where(attributes[title].notna()))
        first, second = codes[links].T
        if len(values) == 2 and (first + second == 1).all():
            for code, value in enumerate(values):
                choices.setdefault(value, Mode(codes == code, title))
    at_first, at_second = (np.bincount(ends, minlength=len(attributes)) > 0 for ends in links.T)
    is_unmarked = not choices
    if is_unmarked and not (at_first & at_second).any():
        choices = {"first": Mode(at_first, None), "second": Mode(at_second, None)}
    if not choices:
        raise InputError(f"{name} has no attribute that parts its nodes into two kinds; set the two-mode option.")
    for spelling in (str, str.casefold):
        if found := [value for value in choices if spelling(value) == spelling(str(mode))]:
            return choices[found[0]]
    remedy = "; to use the names of the columns, set the two-mode option" if is_unmarked else ""
    raise InputError(f"mode must be one of {some(list(choices), 4)}, not {described(mode)}{remedy}.")


def projected_links(
    adjacency: sparse.csr_array, members: Flags, mode: object, counting: str, most: int, name: str
) -> tuple[Ints, Floats, list[str]]:
    """Return the links among `members` that share a neighbour, as positions among them, with weights and notes."""
    lists = adjacency[np.flatnonzero(~members)][:, np.flatnonzero(members)]
    sizes = np.diff(lists.indptr)
    links, weights = cooccurrences(lists[np.flatnonzero(sizes <= most)], counting, name)
    if not len(links):
        remedy = f" that has at most {most:,}; raise the most option" if sizes.max(initial=0) > most else ""
        raise InputError(f"No two {quoted(mode)} nodes of {name} share a neighbour{remedy}.")
    linked = f"Linked the {quoted(mode)} nodes that share a neighbour, whose own neighbours make a list."
    notes = [linked, counting_rule(counting, "list")]
    if too_long := int((sizes > most).sum()):
        left_out = f"{counted(too_long, 'node')} of the other mode with more than {most:,} neighbours"
        notes.append(f"Left out {left_out}, whose pairs would swamp the rest; the most option raises that limit.")
    return links, weights, notes
