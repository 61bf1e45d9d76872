"""Node-link JSON, as networkx, D3, graphology, Cytoscape.js, VOSviewer and Kumu write it; and a matrix in JSON."""

from collections import Counter
from typing import Any

import numpy as np
import pandas as pd

from hypviz.io.draft import Draft, link_columns, links_among
from hypviz.io.json_text import parse_json
from hypviz.io.matrices import numbered_dense_matrix
from hypviz.io.options import ReadOptions
from hypviz.io.repeats import Listing
from hypviz.io.source import Source
from hypviz.io.tables.cells import attribute_frame
from hypviz.io.tables.rows import distinct
from hypviz.runtime.arrays import Flags

_KEYWORDS = {"id", "key", "name", "label", "source", "target", "from", "to", "data", "attributes"}
_KEYWORDS |= {"nodes", "links", "edges", "directed", "graph", "elements", "options", "undirected", "connections"}
_END_KEYS = ("source", "from", "source_id"), ("target", "to", "target_id")

Record = dict[str, Any]
_LARGEST_CELL = 1e300  # JSON has whole numbers that no float can hold.


def read_node_link(source: Source, text: str, options: ReadOptions) -> Draft:
    document = parse_json(source, text)
    if (matrix := _matrix(document, options)) is not None:
        draft = numbered_dense_matrix(source, matrix, options, first=1)
        draft.notes.insert(0, "Read a matrix in JSON, with its nodes numbered from 1.")
        return draft
    graph = _graph(source, document)
    links = [_flat(link) for link in _list(source, graph, "links", "edges")]
    ends = [_end(source, link, i, names) for i, link in enumerate(links) for names in _END_KEYS]
    link_data = link_columns(links, without=[*_KEYWORDS, "source_id", "target_id"])
    directed = _directions(graph, links)
    listing = Listing(is_undirected="directed" in graph or "type" in _flat(graph.get("options")))
    notes = ["Read node-link JSON."]
    if not graph.get("nodes"):
        names, positions = distinct(list(map(_name, ends)))
        return Draft(names, positions, directed, link_data=link_data, notes=notes, listing=listing)
    items = [item if isinstance(item, dict) else {"id": item} for item in _list(source, graph, "nodes")]
    nodes = list(map(_flat, items))
    ids = _ids(source, nodes, ends, keyed=all("key" in item and "id" not in item for item in items))
    if _are_positions(ends, ids):
        ends = [ids[end] for end in ends]
    positions = links_among(source, ids, list(map(_name, ends)), lambda _: None, lambda _: None)
    label_key = "label" if any("label" in node for node in nodes) else "name"
    labels = [_name(node.pop(label_key, "")) or id_ for node, id_ in zip(nodes, ids, strict=True)]
    attributes = attribute_frame(list(map(_plain_values, nodes)))
    if (cluster_names := _cluster_names(graph)) and "cluster" in attributes:
        clusters = (_name(node.get("cluster")) for node in nodes)
        attributes["cluster"] = pd.Series([cluster_names.get(one, one) or None for one in clusters], dtype=object)
    return Draft(ids, positions, directed, labels, attributes, link_data, notes, label_name=label_key, listing=listing)


def _plain_values(node: Record) -> Record:
    """Return a node's single values, with those that VOSviewer keeps in `weights` and `scores`."""
    values = dict(node)
    for kind in ("weight", "score"):
        if isinstance(inner := node.get(f"{kind}s"), dict):
            values |= {f"{name} ({kind})" if name in values else name: value for name, value in inner.items()}
    return {name: value for name, value in values.items() if not isinstance(value, dict | list)}


def _cluster_names(graph: Record) -> dict[str, str]:
    """Return the names that VOSviewer gives to its clusters, by their numbers. A shared name keeps the number too."""
    listed = map(_flat, graph["clusters"]) if isinstance(graph.get("clusters"), list) else ()
    names = {_name(one["cluster"]): _name(one["label"]) for one in listed if "cluster" in one and one.get("label")}
    uses = Counter(names.values())
    return {number: name if uses[name] == 1 else f"{name} ({number})" for number, name in names.items()}


def _matrix(document: Any, options: ReadOptions) -> np.ndarray | None:
    """Rows of numbers, unless they are short enough to be links with weights."""
    if not isinstance(document, list) or not document or not all(isinstance(row, list) for row in document):
        return None
    is_numeric = all(isinstance(cell, int | float) and abs(cell) < _LARGEST_CELL for row in document for cell in row)
    if not is_numeric or len(set(map(len, document))) > 1:
        return None
    matrix = np.array(document, float)
    is_small_square = matrix.shape == (3, 3) and not matrix.diagonal().any()
    return matrix if min(matrix.shape) > 3 or is_small_square or (options.two_mode and matrix.size) else None


def _graph(source: Source, document: Any) -> Record:
    if (
        isinstance(document, list)
        and len(document) == 2
        and all(isinstance(row, list) and len(row) > 3 for row in document)
    ):
        document = list(map(list, zip(*document, strict=False)))  # A 2 by E array.
    graph = _sorted_elements(document) if isinstance(document, list) else _flat(document)
    if "connections" in graph and not {"links", "edges"} & graph.keys():
        return _from_kumu(graph)
    if isinstance(graph.get("elements"), list):
        graph |= _sorted_elements(graph["elements"])
    for wrapper in ("graph", "elements", "network"):
        if isinstance(graph.get(wrapper), dict) and not {"links", "edges"} & graph.keys():
            graph = graph | _flat(graph[wrapper])
    if not {"links", "edges"} & graph.keys():
        raise source.error('there are no links; node-link JSON needs a "links" or "edges" list', 1)
    return {"nodes": graph.get("items")} | graph  # As VOSviewer calls them.


def _from_kumu(graph: Record) -> Record:
    """Rename the parts of Kumu's export, or of its blueprint, as graphology's mixed graphs have them."""
    graph = {"elements": graph.get("nodes")} | graph
    elements, connections = (
        list(map(_flat, graph[name])) if isinstance(graph.get(name), list) else []
        for name in ("elements", "connections")
    )
    for node in elements:
        if "_id" in node:
            node["id"] = node.pop("_id")
    for link in connections:
        link.pop("_id", None)
        link["undirected"] = str(link.pop("direction", link.pop("Direction", ""))).lower() != "directed"
    if not any("id" in node for node in elements):  # In a blueprint, a connection may name a new element.
        ends = dict.fromkeys(_name(link.get(end)) for link in connections for end in ("from", "to"))
        known = {_name(node.get("label")) for node in elements}
        elements += [{"label": end} for end in ends if end and end not in known]
    return {"nodes": elements, "links": connections, "options": {"type": "mixed"}}


def _sorted_elements(items: list[Any]) -> Record:
    """A bare list holds links, or for Cytoscape.js nodes and links together."""
    graph: Record = {"nodes": [], "links": []}
    for item in items:
        data = item.get("data") if isinstance(item, dict) else None
        is_node = isinstance(data, dict) and not {*_END_KEYS[0], *_END_KEYS[1]} & _flat(data).keys()
        graph["nodes" if is_node else "links"].append(item)
    return graph


def _directions(graph: Record, links: list[Record]) -> bool | Flags:
    kind = _flat(graph.get("options")).get("type")
    if kind == "mixed":  # graphology marks the links that are undirected.
        return np.array([not link.get("undirected") for link in links], bool)
    return graph.get("directed") is True or kind == "directed"


def _list(source: Source, graph: Record, *names: str) -> list[Any]:
    name = next(name for name in names if name in graph)
    if name == "nodes" and isinstance(graph[name], dict):  # JSON Graph Format keys them by id.
        return [_flat(node) | {"id": id_} for id_, node in graph[name].items()]
    if not isinstance(graph[name], list):
        raise source.error(f'"{name}" must be a list; export the network as node-link JSON')
    return list(graph[name])


def _flat(item: Any) -> Record:
    """An object with its `data` or `attributes` lifted out. A pair is a link."""
    if isinstance(item, list):
        return dict(zip(("source", "target", "weight"), item, strict=False))
    if not isinstance(item, dict):
        return {}
    record = {key.lower() if key.lower() in _KEYWORDS else key: value for key, value in item.items()}
    for key in ("data", "attributes"):
        if isinstance(record.get(key), dict):
            record = _flat(record.pop(key)) | record
    return record


def _end(source: Source, link: Record, number: int, names: tuple[str, ...]) -> Any:
    end = next((link[name] for name in names if name in link), None)
    if isinstance(end, dict):  # D3 replaces each end with its node.
        end = end.get("id", end.get("index", end.get("name")))
    if end is None:
        raise source.error(f'link {number + 1} has no "{names[0]}"; add one')
    return end


def _ids(source: Source, nodes: list[Record], ends: list[Any], keyed: bool) -> list[str]:
    """Nodes without ids are known by their names, or failing that by their places in the list.

    graphology's nodes are `keyed`: an `id` among their attributes is only an attribute.
    """
    key = next((key for key in ("key" if keyed else "id", "key") if any(key in node for node in nodes)), None)
    if key is None and not all(type(end) is int for end in ends):
        key = "name" if "name" in nodes[0] else "label"
    if key is None:
        return list(map(str, range(len(nodes))))
    for number, node in enumerate(nodes, 1):
        if node.get(key) is None:
            raise source.error(f'node {number} has no "{key}"; add one')
    return [_name(node.pop(key)) for node in nodes]


def _are_positions(ends: list[Any], ids: list[str]) -> bool:
    """Older files link by place in the node list, even when the nodes have names as ids."""
    in_range = all(type(end) is int and 0 <= end < len(ids) for end in ends)
    return in_range and not set(map(str, ends)) <= set(ids)


def _name(value: Any) -> str:
    if isinstance(value, float) and value.is_integer():
        value = int(value)
    return "" if value is None else str(value).strip()
