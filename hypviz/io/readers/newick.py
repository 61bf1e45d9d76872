"""Newick trees. Branch lengths are distances and not strengths, so they become an attribute and not weights."""

import re
from collections import Counter
from dataclasses import dataclass

import numpy as np
import pandas as pd

from hypviz.io.draft import Draft
from hypviz.io.options import ReadOptions
from hypviz.io.source import Source
from hypviz.io.tables.cells import is_number, to_number
from hypviz.runtime.limits import NODES
from hypviz.runtime.threads import checkpoint
from hypviz.runtime.words import quoted

SIGNATURE = r"\s*(?:\[[^\]]*\]\s*)?\((?:\s*\(|[^();]*\(|[^();]*\)[^();,\n]*;\s*\Z)(?![^;]*\)\s*\n\s*\()"
_TOKEN = re.compile(r"'(?:[^']|'')*+'|\[[^\]]*+\]|[^\s()\[\],:;'][^()\[\],:;\n]*+|\S")
_CLADES_PER_CHECKPOINT = 10_000


@dataclass(slots=True)
class _Clade:
    parent: int | None
    name: str = ""
    length: float = np.nan
    is_leaf: bool = True


def read_newick(source: Source, text: str, options: ReadOptions) -> Draft:
    clades, has_more = _parse(source, text)
    inner_names = [clade.name for clade in clades if not clade.is_leaf and clade.name]
    are_support = all(all(map(is_number, name.split("/"))) for name in inner_names)
    are_support = are_support and not all(is_number(clade.name) for clade in clades if clade.is_leaf)
    names = ["" if are_support and not clade.is_leaf else clade.name for clade in clades]
    ids = _distinct_ids(names, clades)
    lengths = np.array([clade.length for clade in clades])
    attributes = pd.DataFrame({"leaf": [clade.is_leaf for clade in clades]})
    if not np.isnan(lengths).all():
        attributes["branch_length"] = lengths
    if are_support and inner_names:
        supports = ("" if clade.is_leaf else clade.name.partition("/")[0] for clade in clades)
        attributes["support"] = [to_number(support) if support else np.nan for support in supports]
    links = np.array([(clade.parent, i) for i, clade in enumerate(clades)][1:], np.int64).reshape(-1, 2)
    notes = [f"Read Newick{', the first tree of several' if has_more else ''}."]
    labels = [name or id_ for name, id_ in zip(names, ids, strict=True)]
    link_data = {"branch_length": lengths[1:]} if options.weight else {}
    return Draft(ids, links, False, labels, attributes, link_data, notes, root=ids[0])


def _parse(source: Source, text: str) -> tuple[list[_Clade], bool]:
    """With no recursion: real trees are thousands of levels deep. Also returns whether another tree follows."""
    clades, current, wants_length = [_Clade(None)], 0, False
    for match in _TOKEN.finditer(text):
        token, clade = match[0].strip(), clades[current]
        if token[0] == "[" and len(token) > 1:
            continue  # A comment.
        if wants_length and is_number(token):
            clade.length = to_number(token)
        elif token == "(" and clade.is_leaf and not clade.name:
            clade.is_leaf, current = False, _added(source, clades, current)
        elif token in ",)" and clade.parent is not None:
            current = _added(source, clades, clade.parent) if token == "," else clade.parent
        elif token == ";" and clade.parent is None:
            return clades, "(" in text[match.end() :]
        elif token not in "()[],:;'" and not clade.name and not wants_length:
            clade.name = token[1:-1].replace("''", "'") if token[0] == "'" else token
        elif token != ":":
            problem = f"the tree does not allow {quoted(token)} here; check its brackets and quotes"
            raise source.error(problem, text.count("\n", 0, match.start()) + 1)
        wants_length = token == ":"
    if current:
        raise source.error("the tree ends inside a bracket, so it may be cut short; export it again")
    return clades, False


def _added(source: Source, clades: list[_Clade], parent: int) -> int:
    clades.append(_Clade(parent))
    if not len(clades) % _CLADES_PER_CHECKPOINT:
        NODES.check(len(clades), source.name)
        checkpoint()
    return len(clades) - 1


def _distinct_ids(names: list[str], clades: list[_Clade]) -> list[str]:
    uses, ids = Counter(names), []
    for number, (name, clade) in enumerate(zip(names, clades, strict=True)):
        if not name or uses[name] > 1:
            name = f"{name or ('leaf' if clade.is_leaf else 'clade')} {number}" if name or number else "root"
            while name in uses:
                name += "′"
            uses[name] += 1
        ids.append(name)
    return ids
