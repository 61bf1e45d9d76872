"""What a pane works out for a layout. It is slow for a large network, so the dashboard does it in the background."""

from dataclasses import replace
from typing import NamedTuple

from hypviz.core.embedding import Embedding
from hypviz.plot.map.payload import map_payload, mapped_levels
from hypviz.plot.payloads import Payload, scene_payload
from hypviz.plot.scene import Scene
from hypviz.plot.view import View


class SceneData(NamedTuple):
    """What all the layouts of one network share: its scene, and that scene as the browser is sent it."""

    scene: Scene
    payload: Payload


def scene_data_for(embedding: Embedding, earlier: SceneData | None = None) -> SceneData:
    """The scene data of a layout, which is `earlier` if that serves."""
    if earlier is not None and earlier.scene.fits(embedding):
        return earlier
    scene = Scene(embedding)
    return SceneData(scene, scene_payload(scene, embedding))


def map_for(scene: Scene, embedding: Embedding, view: View) -> Payload:
    """The map for a view. If the layout lacks the view's level, the browser gives that up when it sees the map."""
    level = view.level if view.level in mapped_levels(embedding) else None
    return map_payload(scene, embedding, replace(view, level=level))
