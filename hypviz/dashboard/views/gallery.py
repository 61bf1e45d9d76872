"""Several layouts of one network side by side, with shared colours and a linked selection."""

from collections.abc import Callable, Mapping
from typing import Any

import param

from hypviz.dashboard.scripts import script
from hypviz.dashboard.state.playback import Stage
from hypviz.dashboard.views.components import Themed
from hypviz.embedding import Embedding
from hypviz.plot.payloads import channel_payload, frame_payload
from hypviz.plot.view import View


class GalleryPane(Themed):
    scene = param.Dict(default=None, doc="Its number and its payload.")
    frames = param.Dict(
        default=None, doc="The number of their scene, each one's title and payload, and the communities."
    )
    opens = param.Boolean(default=False, doc="Whether each layout has a button that opens it in Explore.")

    _esm = script("gallery.js")

    def __init__(self, on_open: Callable[[Embedding], object] | None, **params: Any) -> None:
        super().__init__(sizing_mode="stretch_width", margin=0, opens=on_open is not None, **params)
        self._on_open, self._layouts = on_open, dict[str, Embedding]()
        self._stage: Stage | None = None
        self._number = 0

    def show_layouts(
        self, stage: Stage, layouts: Mapping[str, Embedding], expected: int, coloured_as: Embedding
    ) -> None:
        """All the layouts are coloured by the communities of one, so that a node looks the same in each."""
        changes, self._layouts = {}, dict(layouts)
        if stage is not self._stage:
            self._stage, self._number = stage, self._number + 1
            changes["scene"] = {"number": self._number, "record": stage.payload}
        frames = [[title, frame_payload(stage.scene, layout)] for title, layout in layouts.items()]
        key = stage.scene.community_key
        community = channel_payload(stage.scene, key, stage.scene.channel(key, coloured_as, View()))
        shown = {"scene": self._number, "expected": expected, "all": frames, "community": community}
        self.param.update(changes, frames=shown)

    def _handle_msg(self, message: dict[str, Any]) -> None:
        if self._on_open and message["open"] in self._layouts:
            self._on_open(self._layouts[message["open"]])
