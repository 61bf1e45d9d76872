"""GEXF 1.2, with positions and the view's colours."""

import math
from collections.abc import Iterator

from hypviz.core.embedding import Embedding, source_positions
from hypviz.core.network import distinct_ids
from hypviz.io.writers.columns import drawing_positions, measured_links, node_frame, typed_columns, xml_text
from hypviz.plot.scene import Scene
from hypviz.plot.view import View

_SCHEMA = "http://www.gexf.net/1.2draft"


def write_gexf(embedding: Embedding, view: View) -> bytes:
    return "\n".join(_lines(embedding, view)).encode()


def _lines(embedding: Embedding, view: View) -> Iterator[str]:
    source, table = embedding.source, node_frame(embedding, view)
    ids, (x, y) = list(map(xml_text, distinct_ids(source.nodes))), drawing_positions(table)
    table = table.drop(columns=["node", "label"])  # Both are part of GEXF's own <node>.
    if "label" in source.attributes and "label_attribute" not in source.attributes:
        table = table.rename(columns={"label_attribute": "label"})
    columns, colours = list(typed_columns(table)), _colours(embedding, view)
    yield '<?xml version="1.0" encoding="UTF-8"?>'
    yield f'<gexf xmlns="{_SCHEMA}" xmlns:viz="{_SCHEMA}/viz" version="1.2">'
    yield f'  <graph mode="static" defaultedgetype="{"directed" if source.directed else "undirected"}">'
    yield '    <attributes class="node">'
    for k, column in enumerate(columns):
        yield f'      <attribute id="{k}" title="{column.name}" type="{column.type}"/>'
    yield '    </attributes>\n    <attributes class="edge">'
    yield '      <attribute id="length" title="hyperbolic_length" type="double"/>'
    yield "    </attributes>\n    <nodes>"
    for i, (id_, label) in enumerate(zip(ids, source.labels, strict=True)):
        values = _values({k: column.cells[i] for k, column in enumerate(columns)})
        position = "" if math.isnan(x[i]) else f'<viz:position x="{x[i]}" y="{y[i]}" z="0.0"/>'
        yield f'      <node id="{id_}" label="{xml_text(label)}">{values}{colours.get(i, "")}{position}</node>'
    yield "    </nodes>\n    <edges>"
    for k, (i, j, data) in enumerate(measured_links(embedding)):
        values = _values({"length": data.get("hyperbolic_length")})
        weight = f' weight="{data["weight"]}"' if "weight" in data else ""
        yield f'      <edge id="{k}" source="{ids[i]}" target="{ids[j]}"{weight}>{values}</edge>'
    yield "    </edges>\n  </graph>\n</gexf>\n"


def _values(cells: dict[object, object]) -> str:
    values = "".join(f'<attvalue for="{key}" value="{cell}"/>' for key, cell in cells.items() if cell is not None)
    return values and f"<attvalues>{values}</attvalues>"


def _colours(embedding: Embedding, view: View) -> dict[int, str]:
    """By position in the source network."""
    scene = Scene(embedding)
    colour, _ = scene.chosen(view, embedding)
    tags = ['<viz:color r="{}" g="{}" b="{}"/>'.format(*bytes.fromhex(shade[1:])) for shade in colour.palette]
    rows = source_positions(embedding)[scene.rows].tolist()
    return {row: tags[paint] for row, paint in zip(rows, colour.paint, strict=True)}
