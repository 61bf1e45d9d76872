"""Pajek networks (.net), and the first network of a Pajek project (.paj) with its partitions."""

import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from hypviz.io.draft import Draft, matrix_draft, numbered_nodes
from hypviz.io.options import ReadOptions
from hypviz.io.source import Source
from hypviz.io.tables.cells import is_number, to_number, typed_column
from hypviz.io.tables.splitting import words
from hypviz.runtime.words import quoted

_LINK_SECTIONS = ("edges", "arcs", "edgeslist", "arcslist")
_VALUE_SECTIONS = ("partition", "vector", "permutation", "cluster", "hierarchy")


@dataclass
class _Section:
    kind: str
    heading: list[str]
    line: int
    rows: list[tuple[int, list[str]]] = field(default_factory=list)


def read_pajek(source: Source, text: str, _: ReadOptions) -> Draft:
    sections, later_networks = _first_network(_sections(source, text))
    vertices = next((section for section in sections if section.kind == "vertices"), None)
    if vertices is None or not re.fullmatch("[0-9]{1,15}", "".join(vertices.heading[:1])):
        line = vertices.line if vertices else 1
        raise source.error("a Pajek file needs a line `*Vertices N`; add it above the links", line)
    nodes = numbered_nodes(source, int(vertices.heading[0]))
    labels = nodes.copy()
    for line, cells in vertices.rows:
        node = _position(source, cells[0], len(nodes), line)
        labels[node] = "".join(cells[1:2]).replace("&#34;", '"') or nodes[node]  # As igraph writes a quotation mark.
    links, one_way, weighted = _links(source, sections, vertices.heading, nodes)
    notes = [f"Read Pajek{', the first network of several' * later_networks}."]
    attributes = _node_values(sections, len(nodes), notes)
    return Draft(nodes, links, one_way, labels, attributes, ["weight"] * weighted, notes)


def _sections(source: Source, text: str) -> list[_Section]:
    sections: list[_Section] = []
    for line, content in enumerate(text.split("\n"), 1):
        content = content.strip()
        if content.startswith("*"):
            kind, *heading = words(content[1:].replace(":", " :", 1)) or [""]
            sections.append(_Section(kind.lower(), heading, line))
            if kind.lower() not in ("network", "vertices", "matrix", *_LINK_SECTIONS, *_VALUE_SECTIONS):
                raise source.error(f"{quoted(content)} is not a Pajek section; mend or remove it", line)
        elif sections and content and content[0] not in "%#":
            sections[-1].rows.append((line, words(content)))
    return sections


def _first_network(sections: list[_Section]) -> tuple[list[_Section], bool]:
    starts = [i for i, section in enumerate(sections) if section.kind == "network"]
    return (sections[: starts[1]], True) if len(starts) > 1 else (sections, False)


def _links(
    source: Source, sections: list[_Section], sizes: list[str], nodes: list[str]
) -> tuple[np.ndarray, np.ndarray, bool]:
    """The links, whether each is one-way, and whether any has a weight."""
    links: list[tuple[int, int]] = []
    one_way: list[bool] = []
    weighted = False
    for section in sections:
        if section.kind == "matrix":
            draft = _matrix(source, section, sizes, nodes)
            links += map(tuple, draft.links.tolist())
            directed, weighted = bool(draft.one_way), weighted or bool(draft.ignored)
        elif section.kind in _LINK_SECTIONS:
            links += _listed_links(source, section, len(nodes))
            directed = section.kind.startswith("arcs")
            weighted |= "list" not in section.kind and any(len(row) > 2 for _, row in section.rows)
        else:
            continue
        one_way += [directed] * (len(links) - len(one_way))
    return np.array(links, np.int64).reshape(-1, 2), np.array(one_way, bool), weighted


def _listed_links(source: Source, section: _Section, size: int) -> Iterator[tuple[int, int]]:
    is_list = section.kind.endswith("list")
    for line, cells in section.rows:
        if cells[0].endswith(":"):  # The number of a relation.
            cells = cells[1:]
        if len(cells) < 2 - is_list:
            raise source.error("a link needs two node numbers; complete or remove the line", line)
        first = _position(source, cells[0], size, line)
        for cell in cells[1:] if is_list else cells[1:2]:
            yield first, _position(source, cell, size, line)


def _matrix(source: Source, section: _Section, sizes: list[str], nodes: list[str]) -> Draft:
    """A two-mode network gives the size of its first mode, whose nodes are the matrix's rows."""
    first_mode = int(sizes[1]) if re.fullmatch("[0-9]{1,15}", "".join(sizes[1:2])) else 0
    height, width = first_mode or len(nodes), len(nodes) - first_mode
    cells = [cell for _, row in section.rows for cell in row]
    if width < 1 or len(cells) != height * width or not all(map(is_number, set(cells))):
        raise source.error(f"the matrix needs {height} rows of {width} numbers", section.line)
    values = np.array([to_number(cell) for cell in cells]).reshape(height, width)
    links = np.argwhere(values) + np.array([0, first_mode])
    return matrix_draft(nodes, links, not np.isin(values, (0, 1)).all(), None)


def _position(source: Source, cell: str, size: int, line: int) -> int:
    if not (cell.isascii() and cell.isdigit() and len(cell) < 16 and 1 <= int(cell) <= size):
        problem = f"{quoted(cell)} is not a node number from 1 to {size}; mend it or `*Vertices`"
        raise source.error(problem, line)
    return int(cell) - 1


def _node_values(sections: list[_Section], size: int, notes: list[str]) -> pd.DataFrame:
    """A partition or vector is a heading, then a `*Vertices` section with one value a line."""
    columns = {}
    for section, values in itertools.pairwise(sections):
        if section.kind in ("partition", "vector") and len(values.rows) == size:
            name = " ".join(section.heading) or section.kind
            columns[name] = typed_column(name, [row[0] for _, row in values.rows], notes, False)
    return pd.DataFrame(columns)
