"""What the writers of networks share: escaping, typed columns, positions and link lengths."""

import math
import re
from collections.abc import Iterator
from typing import NamedTuple
from xml.sax.saxutils import escape

import numpy as np
import pandas as pd

from hypviz.core.embedding import Embedding, given_atlas, source_positions, true_coordinates, unused_name
from hypviz.core.network import arc_weights, arcs, distinct_ids
from hypviz.geometry import distance
from hypviz.groups.atlas import names_of, partition_of
from hypviz.plot.scene import Scene
from hypviz.plot.view import View
from hypviz.runtime.arrays import Floats

DRAWING_RADIUS = 1000.0  # Gephi and Cytoscape expect positions of about this size.

_FORBIDDEN = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_IN_ATTRIBUTES = {'"': "&quot;", "\n": "&#10;", "\r": "&#13;", "\t": "&#9;"}


class Column(NamedTuple):
    name: str
    type: str  # As both formats spell it.
    cells: list[str | None]  # Escaped. None is missing.


def xml_text(text: object) -> str:
    """Fit for an attribute or for content."""
    return escape(without_control_characters(str(text)), _IN_ATTRIBUTES)


def without_control_characters(text: str) -> str:
    """XML has no way to write most of them."""
    return _FORBIDDEN.sub("\ufffd", text)


def node_frame(embedding: Embedding, view: View) -> pd.DataFrame:
    """`Embedding.to_frame`, with the atlas's groups if the view is coloured by them or the layout was given them."""
    table, has_atlas = embedding.to_frame(), given_atlas(embedding) is not None
    if view.colour is None and not has_atlas:
        return table
    scene = Scene(embedding)
    if has_atlas or view.colour == scene.community_key:
        atlas, rows = scene.atlas(embedding, view), source_positions(embedding)
        ids, codes = partition_of(atlas, view.level)
        names = np.array(names_of(atlas, view.level), object)
        table[unused_name(scene.community_key, table.columns)] = pd.Series(ids[codes], rows, "Int64")
        table[unused_name(f"{scene.community_key}_name", table.columns)] = pd.Series(names[codes], rows, object)
    return table


def exported_nodes(embedding: Embedding, view: View) -> pd.DataFrame:
    """`node_frame` for a file, where no two ids may be alike as text."""
    return with_label_attribute(node_frame(embedding, view), embedding).assign(node=_ids(embedding))


def _ids(embedding: Embedding) -> pd.Series:
    nodes = embedding.source.nodes
    ids = distinct_ids(nodes)
    return pd.Series(nodes if ids == list(map(str, nodes)) else ids, dtype=object)


def with_label_attribute(table: pd.DataFrame, embedding: Embedding) -> pd.DataFrame:
    """An attribute called `label` keeps its name, if the nodes have no labels but their ids to need it."""
    source = embedding.source
    if "label" not in source.attributes or "label_attribute" in source.attributes:
        return table
    labels = pd.Series(source.labels, dtype=object)
    is_free = source.labels == tuple(map(str, source.nodes)) or labels.equals(source.attributes["label"].astype(object))
    return table.assign(label=table.label_attribute).drop(columns="label_attribute") if is_free else table


def typed_columns(table: pd.DataFrame) -> Iterator[Column]:
    for name, column in table.items():
        kind = {"b": "boolean", "i": "long", "u": "long", "f": "double"}.get(column.dtype.kind, "string")
        show = xml_text if kind == "string" else lambda value: str(value).lower()
        cells = [None if missing else show(v) for v, missing in zip(column.tolist(), column.isna(), strict=True)]
        yield Column(xml_text(name), kind, cells)


def drawing_positions(table: pd.DataFrame) -> tuple[Floats, Floats]:
    """x and y in the native disk, for a table from `Embedding.to_frame`."""
    r, theta = table["r"].to_numpy(), table["theta"].to_numpy()
    scale = DRAWING_RADIUS / (np.nanmax(r) or 1)
    return np.round(scale * r * np.cos(theta), 4), np.round(scale * r * np.sin(theta), 4)


def link_frame(embedding: Embedding) -> pd.DataFrame:
    """The source's links: source, target, hyperbolic_length, and `type` and `weight` where they apply."""
    ids, source = _ids(embedding).to_numpy(), embedding.source
    first, second = arcs(source).T
    table = pd.DataFrame(
        {"source": pd.Series(ids[first], dtype=object), "target": pd.Series(ids[second], dtype=object)}
    )
    table["hyperbolic_length"] = _lengths(embedding)
    if source.directed:
        table["type"] = "Directed"
    if (weights := arc_weights(source)) is not None:
        table["weight"] = weights
    return table


def measured_links(embedding: Embedding) -> Iterator[tuple[int, int, dict[str, float]]]:
    """The source's links, each with its `hyperbolic_length` unless a node was left out, and any `weight`."""
    weights = arc_weights(embedding.source)
    for k, ((i, j), length) in enumerate(
        zip(arcs(embedding.source).tolist(), _lengths(embedding).tolist(), strict=True)
    ):
        data = {} if math.isnan(length) else {"hyperbolic_length": length}
        yield i, j, data if weights is None else data | {"weight": float(weights[k])}


def _lengths(embedding: Embedding) -> Floats:
    r, theta = np.full((2, len(embedding.source)), np.nan)
    rows = source_positions(embedding)
    r[rows], theta[rows] = true_coordinates(embedding)
    first, second = arcs(embedding.source).T
    return distance(r[first], theta[first], r[second], theta[second])
