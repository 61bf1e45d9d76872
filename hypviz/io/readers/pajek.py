"""Pajek networks (.net), and the first network of a Pajek project (.paj) with its partitions."""

import itertools
import re
from collections.abc import Iterator
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from hypviz.io.draft import Draft, affordable_nodes
from hypviz.io.matrices import matrix_draft
from hypviz.io.options import ReadOptions
from hypviz.io.readers.infomap import is_infomap, read_infomap
from hypviz.io.source import Source
from hypviz.io.tables.cells import distinct_names, is_count, is_number, to_number
from hypviz.io.tables.numbers import typed_column
from hypviz.io.tables.splitting import words
from hypviz.runtime.arrays import Flags, Floats, Ints
from hypviz.runtime.limits import NODES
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
    if is_infomap(text):
        return read_infomap(source, text)
    whole_file = _sections(source, text)
    sections, later_networks = _first_network(whole_file)
    vertices = next((section for section in sections if section.kind == "vertices"), None)
    if vertices is None or not re.fullmatch("[0-9]{1,15}", "".join(vertices.heading[:1])):
        line = vertices.line if vertices else 1
        raise source.error("a Pajek file needs a line `*Vertices N`; add it above the links", line)
    size, first_mode = int(vertices.heading[0]), _first_mode(vertices.heading)
    NODES.check(size, source.name)
    # igraph writes a quotation mark as &#34;.
    named = {
        _position(source, row[0], size, line): "".join(row[1:2]).replace("&#34;", '"') for line, row in vertices.rows
    }
    links, one_way, weights = _links(source, sections, size, first_mode)
    notes = [f"Read Pajek{', the first network of several' if later_networks else ''}."]
    kept = affordable_nodes(source, size, np.r_[links.ravel(), np.array(list(named), np.int64)], notes)
    nodes = list(map(str, (kept + 1).tolist()))
    labels = [named.get(position) or node for position, node in zip(kept.tolist(), nodes, strict=True)]
    attributes = _node_values(whole_file, size, notes)
    if 0 < first_mode < size and "mode" not in attributes:
        attributes["mode"] = pd.Series(np.where(kept < first_mode, "first", "second"), dtype=object)
    link_data = {} if np.isnan(weights).all() else {"weight": weights}
    return Draft(nodes, np.searchsorted(kept, links), one_way, labels, attributes, link_data, notes)


def _first_mode(sizes: list[str]) -> int:
    """A two-mode network gives the size of its first mode too."""
    return int(sizes[1]) if re.fullmatch("[0-9]{1,15}", "".join(sizes[1:2])) else 0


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


def _links(source: Source, sections: list[_Section], size: int, first_mode: int) -> tuple[Ints, Flags, Floats]:
    """The links, whether each is one-way, and their weights, which are NaN where none is given."""
    links: list[tuple[int, int, float]] = []
    one_way: list[bool] = []
    for section in sections:
        if section.kind == "matrix":
            draft = _matrix(source, section, size, first_mode)
            links += zip(*draft.links.T.tolist(), draft.link_data["weight"], strict=True)
            directed = bool(draft.one_way)
        elif section.kind in _LINK_SECTIONS:
            links += _listed_links(source, section, size)
            directed = section.kind.startswith("arcs")
        else:
            continue
        one_way += [directed] * (len(links) - len(one_way))
    table = np.array(links, float).reshape(-1, 3)
    return table[:, :2].astype(np.int64), np.array(one_way, bool), table[:, 2]


def _listed_links(source: Source, section: _Section, size: int) -> Iterator[tuple[int, int, float]]:
    is_list = section.kind.endswith("list")
    for line, cells in section.rows:
        if cells[0].endswith(":"):  # The number of a relation.
            cells = cells[1:]
        if len(cells) < 2 - is_list:
            raise source.error("a link needs two node numbers; complete or remove the line", line)
        first = _position(source, cells[0], size, line)
        weight = to_number(cells[2]) if not is_list and len(cells) > 2 and is_number(cells[2]) else np.nan
        for cell in cells[1:] if is_list else cells[1:2]:
            yield first, _position(source, cell, size, line), weight


def _matrix(source: Source, section: _Section, size: int, first_mode: int) -> Draft:
    """With two modes, the rows are the first mode's nodes, and links have no direction."""
    height, width = first_mode or size, size - first_mode
    cells = [cell for _, row in section.rows for cell in row]
    if width < 1 or len(cells) != height * width or not all(map(is_number, set(cells))):
        raise source.error(f"the matrix needs {height} rows of {width} numbers", section.line)
    values = np.array([to_number(cell) for cell in cells]).reshape(height, width)
    links = np.argwhere(values) + np.array([0, first_mode])
    return matrix_draft(range(size), links, values[values != 0], False if first_mode else None)


def _position(source: Source, cell: str, size: int, line: int) -> int:
    if not (is_count(cell) and 1 <= int(cell) <= size):
        problem = f"{quoted(cell)} is not a node number from 1 to {size}; mend it or `*Vertices`"
        raise source.error(problem, line)
    return int(cell) - 1


def _node_values(sections: list[_Section], size: int, notes: list[str]) -> pd.DataFrame:
    """A partition or vector is a heading, then a `*Vertices` section with one value a line.

    A project lists them after all its networks, and they belong to any that has as many nodes.
    """
    columns: dict[str, pd.Series] = {}
    for section, values in itertools.pairwise(sections):
        if section.kind in ("partition", "vector") and len(values.rows) == size:
            name = " ".join(section.heading) or section.kind
            name = distinct_names([*columns, name])[-1]
            columns[name] = typed_column(name, [row[0] for _, row in values.rows], notes)
    return pd.DataFrame(columns)
