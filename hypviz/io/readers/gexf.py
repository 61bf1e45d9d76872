"""GEXF, Gephi's format, in any version."""

from collections.abc import Iterator
from functools import partial
from xml.etree.ElementTree import Element

import numpy as np

from hypviz.io.draft import Draft, link_columns, links_among
from hypviz.io.options import ReadOptions
from hypviz.io.periods.gexf_times import dynamics_of
from hypviz.io.readers.xml_tree import line_of, link_ends, nested_parents, parse_xml, required, typed
from hypviz.io.source import Source
from hypviz.io.tables.cells import attribute_frame


def read_gexf(source: Source, text: str, options: ReadOptions) -> Draft:
    root = parse_xml(source, text)
    graph = root.find("graph")
    if graph is None:
        raise source.error("there is no <graph> in this GEXF file; check its format", line_of(root))
    nodes, edges = list(graph.iter("node")), list(graph.iter("edge"))
    ids = [required(source, node, "id") for node in nodes]
    ends = list(link_ends(source, edges))
    links = links_among(source, ids, ends, lambda i: line_of(nodes[i]), lambda i: line_of(edges[i]))
    labels = [node.get("label", "").strip() or id_ for node, id_ in zip(nodes, ids, strict=True)]
    declared = _declared(graph, "node")
    records, parents = _records(nodes, declared), nested_parents(nodes)
    label_of = dict(zip(ids, labels, strict=True))
    for node, record in zip(nodes, records, strict=True):
        listed = [parent.get("for", "") for parent in node.findall("parents/parent")]
        if own := [parent for parent in listed or [node.get("pid", parents.get(node, ""))] if parent]:
            record.setdefault("parent", "; ".join(label_of.get(parent, parent) for parent in own))
    usual = graph.get("defaultedgetype", "undirected")
    one_way = np.array([edge.get("type", usual).lower() == "directed" for edge in edges], bool)
    link_records = _records(edges, _declared(graph, "edge"))
    for edge, record in zip(edges, link_records, strict=True):
        if "weight" in edge.attrib:
            record["weight"] = edge.get("weight")
    draft = Draft(ids, links, one_way, labels, attribute_frame(records), link_columns(link_records), ["Read GEXF."])
    if options.by_period:
        values = (partial(_values, declared=_declared(graph, owner)) for owner in ("node", "edge"))
        draft.dynamics = dynamics_of(nodes, edges, *values)
    elif graph.get("mode") == "dynamic":
        draft.notes.append("The network changes over time; all of its nodes and links were taken together.")
    return draft


def _declared(graph: Element, owner: str) -> dict[str, Element]:
    groups = [group for group in graph.findall("attributes") if group.get("class", "").lower() == owner]
    return {column.get("id", ""): column for group in groups for column in group.findall("attribute")}


def _records(elements: list[Element], declared: dict[str, Element]) -> list[dict[str, object]]:
    defaults = {
        _title(column): typed(default, column.get("type", ""))
        for column in declared.values()
        if (default := column.findtext("default", "").strip())
    }
    return [defaults | {title: value for _, title, value in _values(element, declared)} for element in elements]


def _title(column: Element) -> str:
    return column.get("title") or column.get("id", "")


def _values(node: Element, declared: dict[str, Element]) -> Iterator[tuple[Element, str, object]]:
    """Yield each <attvalue> of a node or a link, with its title and its value."""
    for value in node.findall("attvalues/attvalue") + node.findall("attvalue"):  # Version 1.3 allows them bare.
        key = value.get("for", value.get("id", ""))  # Version 1.0 says `id`.
        column = declared[key] if key in declared else Element("attribute", id=key)
        yield value, _title(column), typed(value.get("value", ""), column.get("type", ""))
