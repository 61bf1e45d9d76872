"""Newick trees. Branch lengths are distances and not strengths, so they become an attribute and not weights.

The parser is ours, because the `newick` package recurses, and a deep tree overflows it.
"""

import re
from collections import Counter
from dataclasses import dataclass

import numpy as np
import pandas as pd

from hypviz.io.draft import Draft, link_columns
from hypviz.io.options import ReadOptions
from hypviz.io.source import Source
from hypviz.io.tables.cells import is_number, side_by_side, to_number
from hypviz.io.tables.numbers import typed_column
from hypviz.runtime.limits import NODES
from hypviz.runtime.threads import checkpoint
from hypviz.runtime.words import counted, quoted

SIGNATURE = r"\s*(?:\[[^\]]*\]\s*)?\((?:\s*\(|[^();]*\(|[^();]*\)[^();,\n]*;\s*\Z)(?![^;]*\)\s*\n\s*\()"
_TOKEN = re.compile(r"'(?:[^']|'')*+'|\[[^\]]*+\]|[^\s()\[\],:;'][^()\[\],:;\n]*+|\S")
_NHX_TAG = re.compile(r":([^:=]++)=([^:]*)")
_BEAST_TAG = re.compile(r'[&,]([^&,=]++)=(\{[^{}]*+\}|"[^"]*+"|[^,]*)')
_ROOTINGS = ("&R", "&U")  # They say whether the tree is rooted.
_MOST_COMMENTS = 10  # that are kept of one clade
_CLADES_PER_CHECKPOINT = 10_000


@dataclass(slots=True)
class _Clade:
    parent: int | None
    name: str = ""
    length: float = np.nan
    is_leaf: bool = True
    comments: tuple[str, ...] = ()


def read_newick(source: Source, text: str, options: ReadOptions) -> Draft:
    """Read the first tree of a file, with a node for each leaf and each inner clade."""
    clades, has_more = _parse(source, text)
    notes = [f"Read Newick{', the first tree of several' if has_more else ''}."]
    are_numbers_names = all(is_number(clade.name) for clade in clades if clade.is_leaf)
    is_support = [not (clade.is_leaf or are_numbers_names) and _is_support(clade.name) for clade in clades]
    names = ["" if own else clade.name for clade, own in zip(clades, is_support, strict=True)]
    ids = _distinct_ids(names, clades)
    lengths = np.array([clade.length for clade in clades])
    attributes = pd.DataFrame({"leaf": [clade.is_leaf for clade in clades]})
    if not np.isnan(lengths).all():
        attributes["branch_length"] = lengths
    supports = [_support(clade, own) for clade, own in zip(clades, is_support, strict=True)]
    if not np.isnan(supports).all():
        attributes["support"] = supports
    attributes = side_by_side(attributes, _tags(clades, notes))
    links = np.array([(clade.parent, i) for i, clade in enumerate(clades)][1:], np.int64).reshape(-1, 2)
    labels = [name or id_ for name, id_ in zip(names, ids, strict=True)]
    link_data = {"branch_length": lengths[1:]} if options.weight else {}
    return Draft(ids, links, False, labels, attributes, link_data, notes, root=ids[0], keeps_zeros=True)


def _is_support(text: str) -> bool:
    """Tell whether a label is a number, or several such as `95/0.99`."""
    return all(map(is_number, text.split("/")))


def _support(clade: _Clade, is_in_label: bool) -> float:
    """Return the support that stands in a clade's label, or in brackets after its length."""
    text = clade.name if is_in_label else next(filter(_is_support, clade.comments), "")
    return to_number(text.partition("/")[0]) if text else np.nan


def _tags(clades: list[_Clade], notes: list[str]) -> pd.DataFrame:
    """Make attributes of the tags in NHX's `[&&NHX:S=cat:D=N]` and BEAST's `[&rate=1.5,range={1,2}]`."""
    records, remarks = [dict[str, str]() for _ in clades], 0
    for clade, record in zip(clades, records, strict=True):
        for comment in clade.comments:
            tags = (_NHX_TAG if comment.startswith("&&") else _BEAST_TAG).findall(comment) if comment[:1] == "&" else []
            record |= {key.strip(): value.strip('" ') for key, value in tags}
            remarks += not (tags or _is_support(comment) or comment.upper() in _ROOTINGS)
    if remarks:
        notes.append(f"Ignored {counted(remarks, 'comment')} in square brackets.")
    columns = link_columns(records).items()
    typed = {name: typed_column(name, [value or "" for value in values], notes) for name, values in columns}
    return pd.DataFrame(typed, index=range(len(clades)))


def _parse(source: Source, text: str) -> tuple[list[_Clade], bool]:
    """Return the clades and whether another tree follows. Real trees are too deep to parse by recursion."""
    clades, current, wants_length = [_Clade(None)], 0, False
    for match in _TOKEN.finditer(text):
        token, clade = match[0].strip(), clades[current]
        if token[0] == "[" and len(token) > 1:
            clade.comments += (token[1:-1].strip(),) * (len(clade.comments) < _MOST_COMMENTS)
            continue
        if wants_length and is_number(token):
            clade.length = to_number(token)
        elif token == "(" and clade.is_leaf and not clade.name:
            clade.is_leaf, current = False, _added(source, clades, current)
        elif token in ",)" and clade.parent is not None:
            current = _added(source, clades, clade.parent) if token == "," else clade.parent
        elif token == ";" and clade.parent is None:
            return clades, "(" in text[match.end() :]
        elif token not in "()[],:;'" and not clade.name and not wants_length:
            clade.name = token[1:-1].replace("''", "'") if token[0] == "'" else token.replace("_", " ").strip()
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
