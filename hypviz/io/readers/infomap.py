"""Infomap's dialect of Pajek, whose nodes may have any numbers and whose links may lie in layers."""

import re
from collections.abc import Iterator

import numpy as np
import pandas as pd

from hypviz.io.draft import Draft
from hypviz.io.repeats import Listing
from hypviz.io.source import Source
from hypviz.io.tables.cells import is_count
from hypviz.io.tables.rows import distinct
from hypviz.io.tables.splitting import words
from hypviz.runtime.words import counted, quoted

HEADINGS = r"(?:links|bipartite|intra|inter|multilayer|multiplex|states)\b"
_HEADING = re.compile(rf"^[ \t]*\*{HEADINGS}", re.IGNORECASE | re.MULTILINE)
# What the cells of a row are, before its optional weight.
_CELLS: dict[str, tuple[str, ...]] = dict.fromkeys(["links", "edges", "arcs", "bipartite"], ("node", "node"))
_CELLS |= dict.fromkeys(["multilayer", "multiplex"], ("layer", "node", "layer", "node"))
_CELLS |= {"intra": ("layer", "node", "node"), "inter": ("layer", "node", "layer")}


def is_infomap(text: str) -> bool:
    """Tell whether a file has a section that Infomap knows and Pajek does not."""
    return _HEADING.search(text) is not None


def read_infomap(source: Source, text: str) -> Draft:
    """Read the links of all layers together. Those from a node to itself in another layer are left out."""
    names: dict[str, str] = {}
    links: list[tuple[str, str, str, str]] = []  # The two ends, the weight and the layer.
    second_mode, couplings, has_arcs = None, 0, False
    for (kind, *details), line, cells in _rows(source, text):
        if kind in ("vertices", "nodes"):
            names[cells[0]] = "".join(cells[1:2])
            continue
        roles = _CELLS[kind]
        if len(cells) < len(roles) or not all(map(is_count, cells[: len(roles)])):
            raise source.error(f"this row needs the numbers of {', '.join(roles)}; complete or remove it", line)
        ends = [cell for cell, role in zip(cells, roles, strict=False) if role == "node"]
        if roles.count("layer") == 2 and ends[0] == ends[-1]:
            couplings += 1
            continue
        links.append((ends[0], ends[1], "".join(cells[len(roles) :][:1]), cells[0] if "layer" in roles else ""))
        has_arcs |= kind == "arcs"
        second_mode = int(details[0]) if kind == "bipartite" and details and is_count(details[0]) else second_mode
    draft = _draft(names, links, second_mode)
    draft.one_way = has_arcs
    if couplings:
        draft.notes.append(f"Ignored {counted(couplings, 'link')} from a node to itself in another layer.")
    return draft


def _rows(source: Source, text: str) -> Iterator[tuple[list[str], int, list[str]]]:
    """Yield each row's heading, line number and cells."""
    heading = ["links"]
    for line, content in enumerate(map(str.strip, text.split("\n")), 1):
        if content.startswith("*"):
            heading = content[1:].lower().split() or [""]
            if heading[0] not in (*_CELLS, "vertices", "nodes"):
                raise source.error(f"Infomap's section {quoted(content)} is not read; list links between nodes", line)
        elif content and content[0] not in "#%":
            yield heading, line, words(content)


def _draft(names: dict[str, str], links: list[tuple[str, str, str, str]], second_mode: int | None) -> Draft:
    """`second_mode` is the least number of a node of the second kind."""
    nodes, positions = distinct([*names, *(end for link in links for end in link[:2])])
    labels = [names.get(node) or node for node in nodes]
    draft = Draft(nodes, positions[len(names) :], labels=labels, notes=["Read an Infomap network."], listing=Listing())
    given = {"weight": [link[2] for link in links], "layer": [link[3] for link in links]}
    draft.link_data = {name: values for name, values in given.items() if any(values)}
    if (layers := len(set(given["layer"]) - {""})) > 1:
        draft.notes.append(f"It has {counted(layers, 'layer')}.")
    if second_mode is not None:
        is_second = [is_count(node) and int(node) >= second_mode for node in nodes]
        draft.attributes = pd.DataFrame({"mode": pd.Series(np.where(is_second, "second", "first"), dtype=object)})
    return draft
