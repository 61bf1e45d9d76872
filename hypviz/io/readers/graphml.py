"""GraphML, including yEd's labels and nested groups."""

import re
from xml.etree.ElementTree import Element

import numpy as np
import pandas as pd

from hypviz.io.draft import Draft, link_columns, links_among
from hypviz.io.options import ReadOptions
from hypviz.io.readers.xml_tree import line_of, link_ends, nested_parents, parse_xml, required, typed
from hypviz.io.source import Source
from hypviz.io.tables.cells import attribute_frame
from hypviz.runtime.words import counted

_HIDDEN_FROM_GEPHI = re.compile("(z|zpos|size|color|g|b)_attribute", re.IGNORECASE)


def read_graphml(source: Source, text: str, _: ReadOptions) -> Draft:
    root = parse_xml(source, text)
    graphs = root.findall("graph")
    if not graphs:
        raise source.error("there is no <graph> in this GraphML file; check its format", line_of(root))
    graph = graphs[0]
    keys = {key.get("id", ""): key for key in root.findall("key")}
    nodes, edges = list(graph.iter("node")), list(graph.iter("edge"))
    ids = [required(source, node, "id") for node in nodes]
    ends = list(link_ends(source, edges))
    links = links_among(source, ids, ends, lambda i: line_of(nodes[i]), lambda i: line_of(edges[i]))
    defaults = _defaults(keys, "node")
    records = [defaults | _values(node, keys) for node in nodes]
    label_key = _label_key(records)
    labels = [
        str(record.pop(label_key, None) or _drawn_label(node) or id_)
        for node, record, id_ in zip(nodes, records, ids, strict=True)
    ]
    label_of = dict(zip(ids, labels, strict=True))
    parents = nested_parents(nodes)
    for node, record in zip(nodes, records, strict=True):
        if node in parents:
            record.setdefault("parent", label_of[parents[node]])
        if "label_attribute" in record and label_key == "label":  # As we write it beside the names.
            record["label"] = record.pop("label_attribute")
    usual = _edge_defaults(graph)
    one_way = np.array([edge.get("directed", usual.get(edge, "")).lower() in ("true", "1") for edge in edges], bool)
    link_defaults = _defaults(keys, "edge")
    link_data = link_columns([link_defaults | _values(edge, keys) for edge in edges])
    notes = [f"Read GraphML{f', the first of {len(graphs)} graphs' * (len(graphs) > 1)}."]
    if hyperedges := len(list(graph.iter("hyperedge"))):
        notes.append(f"Ignored {counted(hyperedges, 'hyperedge')}.")
    attributes = _with_own_names(attribute_frame(records))
    return Draft(ids, links, one_way, labels, attributes, link_data, notes, label_name=label_key or "label")


def _with_own_names(attributes: pd.DataFrame) -> pd.DataFrame:
    """In a file of ours, give back their names to the attributes that were renamed to hide them from Gephi."""
    if "hyperbolic_r" not in attributes:
        return attributes
    own = {name: found[1] for name in attributes.columns if (found := _HIDDEN_FROM_GEPHI.fullmatch(name))}
    return attributes.rename(columns={name: old for name, old in own.items() if old not in attributes})


def _edge_defaults(graph: Element, inherited: str = "") -> dict[Element, str]:
    """Whether each link is directed unless it says otherwise. A nested graph has an edgedefault of its own."""
    default = graph.get("edgedefault", inherited).lower()
    found = dict.fromkeys(graph.findall("edge"), str(default == "directed"))
    for nested in graph.findall("*/graph"):
        found |= _edge_defaults(nested, default)
    return found


def _name(key: Element) -> str:
    return key.get("attr.name") or key.get("id", "")


def _typed(text: str, key: Element) -> object:
    """Names stay text, whatever type the file declares for them."""
    is_label = _name(key).lower() == "label"
    return typed(text, "string" if is_label else key.get("attr.type", "string"))


def _defaults(keys: dict[str, Element], owner: str) -> dict[str, object]:
    return {
        _name(key): _typed(default, key)
        for key in keys.values()
        if key.get("for", "all") in (owner, "all") and (default := key.findtext("default", "").strip())
    }


def _values(element: Element, keys: dict[str, Element]) -> dict[str, object]:
    values = {}
    for data in element.findall("data"):
        key = keys.get(data.get("key", ""))
        if key is None:
            key = Element("key", id=data.get("key", "data"))
        if not len(data) and "yfiles.type" not in key.attrib:  # The rest is drawing styles.
            values[_name(key)] = _typed(data.text or "", key)
    return values


def _label_key(records: list[dict[str, object]]) -> str:
    names = {name.lower(): name for record in records for name in record}
    return names.get("label") or names.get("name") or ""


def _drawn_label(node: Element) -> str:
    labels = node.findall("data//nodelabel") + node.findall("data//label.text")
    return next((text for label in labels if (text := (label.text or "").strip())), "")
