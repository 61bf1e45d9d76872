"""Workbooks and zips: finding the part that holds the links, and the one that describes the nodes."""

from collections.abc import Callable, Mapping
from dataclasses import replace
from pathlib import PurePosixPath
from typing import NamedTuple

from hypviz.io.judging import not_links
from hypviz.io.judging.evidence import SOME_OVERLAP, overlap
from hypviz.io.judging.facts import Evidence, Facts
from hypviz.io.judging.vocabulary import words_of
from hypviz.io.options import ReadOptions
from hypviz.io.parts import chosen_part, unclear_parts
from hypviz.io.readers.shapes import LINKS, judge
from hypviz.io.source import Source
from hypviz.io.tables.table import Table
from hypviz.runtime.errors import InputError

_LINK_WORDS = {"edges", "edge", "edgelist", "links", "link", "ties"}
_NODE_WORDS = {"nodes", "node", "nodelist", "vertices", "vertex", "attributes", "metadata", "labels"}
_RANKED_ROWS = 5000  # of each part, which may be many
# How surely a part holds the links.
_OF_NODES, _UNREADABLE, _POSSIBLY, _PLAINLY, _BY_FORMAT, _BY_NAME = range(6)

Look = Callable[[], Table | None]  # A part's table or its top, or None if it is in a format of networks.


class Choice(NamedTuple):
    links: str
    nodes: list[str]  # Parts that may describe the nodes, likeliest first.


def choose_parts(
    source: Source, parts: Mapping[str, Look], sizes: Mapping[str, int], options: ReadOptions, kind: str
) -> Choice:
    """`kind` is what a part is called: a sheet or a file."""
    names = list(parts)
    wanted = None if options.sheet is None else chosen_part(source, names, options.sheet, kind)
    if len(names) == 1:
        return Choice(names[0], [])
    ranks = {name: _rank(name, look) for name, look in parts.items()}
    best = [name for name in sorted(names, key=lambda name: -sizes[name]) if ranks[name] == max(ranks.values())]
    close = [name for name in best if 2 * sizes[name] > sizes[best[0]]]
    if wanted is None and len(close) > 1 and ranks[best[0]] >= _POSSIBLY:
        raise unclear_parts(source, close, kind)
    links = wanted or best[0]
    others = [name for name in names if name != links and ranks[name] <= _POSSIBLY]
    return Choice(links, sorted(others, key=lambda name: (not is_named_for_nodes(name), ranks[name])))


def is_named_for_nodes(name: str) -> bool:
    return bool(_NODE_WORDS & set(words_of(PurePosixPath(name).name)))


def _rank(name: str, look: Look) -> int:
    try:
        table = look()
    except InputError:
        return _UNREADABLE
    if table is None:
        return _BY_FORMAT
    words = set(words_of(PurePosixPath(name).name))
    if is_named_for_nodes(name):
        return _UNREADABLE if words & _LINK_WORDS else _OF_NODES
    rank = _rank_by_content(table)
    return _BY_NAME if words & _LINK_WORDS and rank >= _POSSIBLY else rank


def _rank_by_content(table: Table) -> int:
    facts = Facts(replace(table, rows=table.rows[:_RANKED_ROWS], lines=table.lines[:_RANKED_ROWS]), ReadOptions())
    try:
        shape, finding = judge(facts)
    except InputError:
        return _UNREADABLE
    if finding.refusal:
        return _OF_NODES if shape.detect in (not_links.node_table, not_links.vosviewer_map) else _UNREADABLE
    if finding.evidence < Evidence.CLEAR:
        return _POSSIBLY
    if shape is not LINKS or facts.ends.by_header:
        return _PLAINLY
    return _PLAINLY if overlap(*facts.pair) > SOME_OVERLAP and not facts.pair[0].is_row_number else _POSSIBLY
