"""GraphML, with positions as `x` and `y`, which Gephi and Cytoscape both read."""

import math
from collections.abc import Iterator

from hypviz.embedding import Embedding
from hypviz.io.writers.columns import drawing_positions, measured_links, typed_columns, xml_text
from hypviz.plot.view import View


def write_graphml(embedding: Embedding, _: View) -> bytes:
    return "\n".join(_lines(embedding)).encode()


def _lines(embedding: Embedding) -> Iterator[str]:
    table = embedding.to_frame().rename(columns={"x": "x_attribute", "y": "y_attribute"})
    table["x"], table["y"] = drawing_positions(table)
    ids = list(map(xml_text, embedding.source.nodes))
    columns = list(typed_columns(table.drop(columns="node")))
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    # Gephi knows these three by their keys' ids.
    keys = [c.name if c.name in ("label", "x", "y") else f"d{k}" for k, c in enumerate(columns)]
    for key, column in zip(keys, columns, strict=True):
        yield f'  <key id="{key}" for="node" attr.name="{column.name}" attr.type="{column.type}"/>'
    yield '  <key id="length" for="edge" attr.name="hyperbolic_length" attr.type="double"/>'
    yield f'  <graph edgedefault="{"directed" if embedding.source.directed else "undirected"}">'
    for i, id_ in enumerate(ids):
        cells = ((key, column.cells[i]) for key, column in zip(keys, columns, strict=True))
        data = "".join(f'<data key="{key}">{cell}</data>' for key, cell in cells if cell is not None)
        yield f'    <node id="{id_}">{data}</node>'
    for i, j, length in measured_links(embedding):
        data = "" if math.isnan(length) else f'<data key="length">{length}</data>'
        yield f'    <edge source="{ids[i]}" target="{ids[j]}">{data}</edge>'
    yield "  </graph>\n</graphml>\n"
