"""One self-contained HTML page with the interactive disk and map. It needs no server and no internet."""

import html
import json
from dataclasses import replace
from itertools import islice
from pathlib import Path

from hypviz.core.embedding import Embedding
from hypviz.plot.bundle import SCRIPTS, bundle, stylesheet
from hypviz.plot.map.payload import maps_for_a_page
from hypviz.plot.payloads import Payload, frame_payload, insight_payload, scene_payload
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
    data = picture_data(embedding, view) | {"credit": embedding.network.credit}
    return page_text(view.title or embedding.network.name, data, SCRIPTS / "page.js")


def picture_data(embedding: Embedding, view: View, most_maps: int | None = None) -> Payload:
    """Return all that a page with no server needs for the picture of one layout."""
    scene = Scene(embedding)
    scene.check(view, embedding)  # Here, rather than in the browser.
    view = replace(view, colour=view.colour or (view.arcs if view.style == "map" else None))
    return {
        "scene": scene_payload(scene, embedding),
        "frame": frame_payload(scene, embedding),
        "insight": insight_payload(scene, embedding),
        "maps": list(islice(maps_for_a_page(scene, embedding, view), most_maps)),
        "view": view_to_json(view, scene.network.nodes),
    }


def page_text(title: str, data: Payload, entry: Path) -> str:
    """Write the HTML that gives `data` to the `showPage` of the module `entry`."""
    return _PAGE.format(
        title=html.escape(title),
        style=stylesheet(),
        data=json.dumps(data, allow_nan=False).replace("<", "\\u003c"),
        script=bundle(entry),
    )
