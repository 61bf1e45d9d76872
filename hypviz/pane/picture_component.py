"""The Panel component that carries the interactive picture. `js/picture_component.js` is its other half."""

import json
from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import Any

import param
from panel.custom import JSComponent

from hypviz.core.embedding import Embedding, planned_rounds
from hypviz.pane.scene_data import SceneData
from hypviz.plot.bundle import bundle, styles, stylesheet
from hypviz.plot.payloads import Payload, frame_payload
from hypviz.plot.stored_view import keys_at, positions_of, view_from_json, view_to_json
from hypviz.plot.view import View
from hypviz.runtime.errors import InputError

Message = dict[str, Any]

_SCRIPTS = Path(__file__).parent / "js"
PICTURE_STYLES = [stylesheet(), styles(_SCRIPTS / "pane.css")]


def component_script(entry: Path) -> str:
    """A component's `_esm`, from the module that exports its `render`."""
    return f"const entry = {bundle(entry)};\nexport function render(context) {{ return entry.render(context); }}"


class PictureComponent(JSComponent):
    """Sends the browser each network once, and then only coordinates. It hears how the reader looks at them.

    In Python a node goes by its key. It becomes a position among the drawn nodes only here, and every message from the
    browser names the scene that its positions are of. The large parameters are JSON, since Bokeh would search a
    dictionary for models again at every change.
    """

    dark = param.Boolean(default=None, allow_None=True, doc="Whether to draw in dark colours. None follows the page.")

    sent_scene = param.String(doc="Its number, its payload and the view to start with.")
    sent_frame = param.String(doc="Its own number and its scene's, its payload and the glide in ms.")
    sent_insight = param.String(doc="The payload on the frame's fit, once that is known.")
    sent_map = param.String(doc="The number of its frame, and its payload.")
    sent_view = param.Dict(default=None, doc="The last view that Python set: its number, its scene's, any selection.")
    seen = param.Dict(default=None, doc="From the browser: its view, and the numbers of the last scene and view sent.")

    _esm = component_script(_SCRIPTS / "standalone.js")
    _stylesheets = PICTURE_STYLES

    def __init__(self, **params: Any) -> None:
        super().__init__(**params)
        self._scene_data: SceneData | None = None
        self._scenes = self._frames = self._views = 0  # How many of each have been sent.
        self._handlers: dict[str, Callable[[Message], object]] = {"selection": self._receive_selection}
        self.param.watch(self._receive_view, "seen")

    @property
    def _drawn(self) -> Sequence[Hashable]:
        return self._scene_data.scene.network.nodes if self._scene_data else ()

    def _send_layout(self, layout: Embedding, glide: float, start: tuple[SceneData, View] | None = None) -> None:
        """Let the nodes glide to a layout in so many seconds, or `start` a new scene with it."""
        changes = {}
        if start is not None:
            self._scene_data, self._scenes = start[0], self._scenes + 1
            scene = {"number": self._scenes, "record": start[0].payload, "view": view_to_json(start[1], self._drawn)}
            changes["sent_scene"] = as_json(scene)
        assert self._scene_data is not None
        self._frames += 1
        record = frame_payload(self._scene_data.scene, layout, planned_rounds(layout))
        frame = {"number": self._frames, "scene": self._scenes, "record": record, "glide": 1000 * glide}
        self.param.update(changes, sent_frame=as_json(frame), sent_insight="", sent_map="")

    def _send_insight(self, insight: Payload | None) -> None:
        self.sent_insight = as_json(insight)

    def _send_map(self, record: Payload | None) -> None:
        self.sent_map = as_json(record and {"frame": self._frames, "record": record})

    def _send_view(self, view: View, selection: Sequence[Hashable] | None = None) -> None:
        self._views += 1
        nodes = None if selection is None else positions_of(selection, self._drawn)
        record = view_to_json(view, self._drawn)
        self.sent_view = {"number": self._views, "scene": self._scenes, "view": record, "nodes": nodes}

    def _is_current(self, message: Message) -> bool:
        """Whether the browser had the latest scene and view when it sent this."""
        return message["scene"] == self._scenes and message["heard"] == self._views

    def _receive_view(self, event: Any) -> None:
        with suppress(InputError):
            if self._is_current(event.new):
                self._view_changed(view_from_json(event.new["view"], self._drawn))

    def _receive_selection(self, message: Message) -> None:
        self._selection_changed(list(keys_at(message["nodes"], self._drawn)))

    def _handle_msg(self, message: Message) -> None:
        if self._is_current(message):
            self._handlers[message["kind"]](message)

    def _view_changed(self, view: View) -> None:
        """Act on the reader's change of the view."""

    def _selection_changed(self, nodes: list[Hashable]) -> None:
        """Act on the reader's choice of nodes."""


def as_json(value: object) -> str:
    """A large parameter's text, which is empty for None."""
    return "" if value is None else json.dumps(value, separators=(",", ":"), allow_nan=False)
