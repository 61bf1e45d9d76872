"""Cytoscape's simple interaction format: a node, a kind of link, then one or more other nodes."""

import numpy as np

from hypviz.io.draft import Draft
from hypviz.io.options import WHITESPACE, ReadOptions
from hypviz.io.source import Source
from hypviz.io.tables.splitting import split_table
from hypviz.runtime.words import counted


def read_sif(source: Source, text: str, options: ReadOptions) -> Draft:
    # With a tab anywhere in the file, names may hold spaces.
    tabbed = any("\t" in line.strip() for line in text.split("\n"))
    table = split_table(source, text, options.delimiter or ("\t" if tabbed else WHITESPACE))
    position: dict[str, int] = {}
    links: list[tuple[int, int]] = []
    kinds: list[str] = []
    for row, line in zip(table.rows, table.lines, strict=True):
        if len(row) == 2 or not row[0]:
            raise source.error("a SIF line needs a node, a kind of link and a node; complete it", line)
        first = position.setdefault(row[0], len(position))
        links += [(first, position.setdefault(name, len(position))) for name in row[2:] if name]
        kinds += row[1:2] * (len(links) - len(kinds))
    notes = ["Read SIF."]
    if table.comments:
        notes.append(f"Skipped {counted(len(table.comments), 'comment line')}.")
    return Draft(list(position), np.array(links, np.int64), link_data={"kind": kinds}, notes=notes)
