"""GraphML, with positions as `x` and `y`, which Gephi applies and Cytoscape can map."""

from collections.abc import Iterator

from hypviz.core.embedding import Embedding, unused_name
from hypviz.io.writers.columns import drawing_positions, exported_nodes, measured_links, typed_columns, xml_text
from hypviz.plot.view import View

# Gephi would take attributes so named, in any letter case, for a node's position, size or colour.
_TAKEN = ("x", "y", "z", "xpos", "ypos", "zpos", "size", "color", "r", "g", "b", "hyperbolic_r")


def write_graphml(embedding: Embedding, view: View) -> bytes:
    return "\n".join(_lines(embedding, view)).encode()


def _lines(embedding: Embedding, view: View) -> Iterator[str]:
    table = exported_nodes(embedding, view)
    taken = [name for name in table.columns if str(name).lower() in _TAKEN and name != "r"]
    table = table.rename(columns={name: unused_name(name, table.columns) for name in taken})
    table["x"], table["y"] = drawing_positions(table)
    table = table.rename(columns={"r": "hyperbolic_r"})  # Gephi takes `r` for the red of a node's colour.
    ids = list(map(xml_text, table.node))
    columns = list(typed_columns(table.drop(columns="node")))
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield '<graphml xmlns="http://graphml.graphdrawing.org/xmlns">'
    # Gephi knows these three by their keys' ids, and would take the usual id `d3` for the label too.
    keys = [c.name if c.name in ("label", "x", "y") else f"a{k}" for k, c in enumerate(columns)]
    for key, column in zip(keys, columns, strict=True):
        yield f'  <key id="{key}" for="node" attr.name="{column.name}" attr.type="{column.type}"/>'
    yield '  <key id="length" for="edge" attr.name="hyperbolic_length" attr.type="double"/>'
    if embedding.source.weights is not None:
        yield '  <key id="weight" for="edge" attr.name="weight" attr.type="double"/>'
    yield f'  <graph edgedefault="{"directed" if embedding.source.directed else "undirected"}">'
    for i, id_ in enumerate(ids):
        cells = ((key, column.cells[i]) for key, column in zip(keys, columns, strict=True))
        data = "".join(f'<data key="{key}">{cell}</data>' for key, cell in cells if cell is not None)
        yield f'    <node id="{id_}">{data}</node>'
    for i, j, values in measured_links(embedding):
        data = "".join(f'<data key="{name.removeprefix("hyperbolic_")}">{v}</data>' for name, v in values.items())
        yield f'    <edge source="{ids[i]}" target="{ids[j]}">{data}</edge>'
    yield "  </graph>\n</graphml>\n"
