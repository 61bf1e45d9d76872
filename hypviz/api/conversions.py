"""A layout as other libraries' objects."""

from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from hypviz.core.embedding import Embedding, unused_name
from hypviz.geometry import geodesic, project
from hypviz.io.writers.columns import measured_links, node_frame, with_label_attribute
from hypviz.plot.scene import Scene
from hypviz.plot.view import View

if TYPE_CHECKING:
    import networkx

_POINTS_PER_LINK = 25
_PIXELS = 650


def _node_table(embedding: Embedding) -> pd.DataFrame:
    """With the communities, and with `x` and `y` on the native disk in place of any attributes of those names."""
    table = node_frame(embedding, View(colour=Scene(embedding).community_key))
    table = table.rename(columns={name: unused_name(name, table.columns) for name in ("x", "y") if name in table})
    x, y = project(table.r, table.theta)
    return table.assign(x=x, y=y)


def as_networkx(embedding: Embedding) -> "networkx.Graph":
    import networkx  # Slow to import, and most programs never need it.

    source, table = embedding.source, with_label_attribute(_node_table(embedding), embedding)
    graph = (networkx.DiGraph if source.directed else networkx.Graph)(name=source.name)
    for node, row in zip(source.nodes, table.drop(columns="node").to_dict("records"), strict=True):
        known = {name: value for name, value in row.items() if not pd.isna(value)}
        graph.add_nodes_from([(node, known)])
    graph.add_edges_from((source.nodes[i], source.nodes[j], data) for i, j, data in measured_links(embedding))
    return graph


def as_holoviews(embedding: Embedding, view: View) -> Any:
    import holoviews as hv  # Slow to import too.
    import holoviews.plotting.bokeh

    scene = Scene(embedding)
    colour, table = scene.chosen(view, embedding)[0], _node_table(embedding).dropna(subset="r").reset_index(drop=True)
    table = table.iloc[scene.rows].rename(columns={"index": unused_name("index", table.columns)})
    table = table.assign(node=table.node.map(str), index=np.arange(len(table)))
    table[paint := unused_name("colour", table.columns)] = np.array(colour.palette)[colour.paint]
    # HoloViews reads NumPy's types, and not those of pandas that have a missing value of their own.
    table = table.astype({name: object for name, kind in table.dtypes.items() if not isinstance(kind, np.dtype)})
    nodes = hv.Nodes(table, ["x", "y", "index"], [name for name in table if name not in ("x", "y", "index")])
    (first, second), r, theta = scene.network.edges.T, table.r.to_numpy()[:, None], table.theta.to_numpy()[:, None]
    curves = np.stack(
        project(*geodesic(r[first], theta[first], r[second], theta[second], np.linspace(0, 1, _POINTS_PER_LINK))), -1
    )
    weights = scene.network.weights
    links, measures = ((first, second), []) if weights is None else ((first, second, weights), ["weight"])
    graph = hv.Graph((links, nodes, hv.EdgePaths(list(curves))), vdims=measures)
    frame = {"frame_width": _PIXELS, "data_aspect": 1, "xaxis": None, "yaxis": None}
    look = {"node_color": paint, "node_size": 8, "node_line_color": "white", "edge_line_width": 0.6}
    return graph.opts(edge_alpha=scene.link_opacity, backend="bokeh", **frame, **look)
