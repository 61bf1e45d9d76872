"""One self-contained HTML page with the interactive disk and map. It needs no server and no internet."""

import html
import json
from dataclasses import replace

from hypviz.core.embedding import Embedding
from hypviz.plot.bundle import SCRIPTS, bundle, stylesheet
from hypviz.plot.map.payload import maps_for_a_page
from hypviz.plot.payloads import frame_payload, insight_payload, scene_payload
from hypviz.plot.scene import Scene
from hypviz.plot.stored_view import view_to_json
from hypviz.plot.view import View

_PAGE = """<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{title} · hypviz</title>
<link rel="icon" href="data:,">
<style>html, body {{ height: 100%; margin: 0; }}
{style}</style>
</head>
<body>
<script type="application/json" id="layout">{data}</script>
<script>{script}.showPage(document.body, JSON.parse(document.getElementById("layout").textContent));</script>
</body>
</html>
"""


def interactive_page(embedding: Embedding, view: View) -> str:
    """Write the HTML of the page for a layout, which opens in this view."""
    scene = Scene(embedding)
    scene.check(view, embedding)  # Here, rather than in the browser.
    view = replace(view, colour=view.colour or (view.arcs if view.style == "map" else None))
    data = {
        "scene": scene_payload(scene, embedding),
        "frame": frame_payload(scene, embedding),
        "insight": insight_payload(scene, embedding),
        "maps": list(maps_for_a_page(scene, embedding, view)),
        "view": view_to_json(view, scene.network.nodes),
        "credit": embedding.network.credit,
    }
    return _PAGE.format(
        title=html.escape(view.title or embedding.network.name),
        style=stylesheet(),
        data=json.dumps(data, allow_nan=False).replace("<", "\\u003c"),
        script=bundle(SCRIPTS / "page.js"),
    )
