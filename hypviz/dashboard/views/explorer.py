"""The disk and everything round it. It is sent each network once, and then only r and theta."""

import json
from contextlib import suppress
from dataclasses import asdict
from typing import Any

import param

from hypviz.dashboard.forms.binding import follow
from hypviz.dashboard.scripts import page_script
from hypviz.dashboard.state.editing import Editing
from hypviz.dashboard.state.explore import Explore
from hypviz.dashboard.state.playback import Stage
from hypviz.dashboard.views.components import Themed
from hypviz.plot.payloads import frame_payload
from hypviz.plot.view import view_from_json
from hypviz.runtime.errors import InputError

_QUICK_GLIDE = 0.12  # seconds, while a slider is dragged


class ExplorerPane(Themed):
    """The first four are JSON, or empty: Bokeh would search a dictionary for models again at every change."""

    scene = param.String(doc="Its number, its payload and the view to start with.")
    frame = param.String(doc="Its own number and its scene's, its payload and the glide in ms.")
    insight = param.String()
    map = param.String(doc="The number of its frame, and its payload.")
    edits = param.Dict(default=None, doc="The state of the edits, and the outcome of the last.")
    trust = param.Dict(default=None)
    replay = param.Dict(default={})
    notice = param.String(default="")
    seen = param.Dict(default=None, doc="From the browser: the number of a scene, and the view of it.")

    _esm = page_script("explore")

    def __init__(self, explore: Explore, editing: Editing, **params: Any) -> None:
        super().__init__(sizing_mode="stretch_both", margin=0, **params)
        self._explore, self._number, self._frames_sent = explore, 0, 0
        self._editing = editing
        self._stage: Stage | None = None
        playback = explore.playback
        follow(self._send_frame, (playback, ["shown"]))
        follow(self._send_replay, (playback, ["shown", "playing", "kept"]))
        follow(lambda: self.param.update(insight=_json(explore.at_rest.insight)), (explore.at_rest, ["insight"]))
        follow(self._send_map, (explore.at_rest, ["map"]))
        follow(lambda: self.param.update(notice=explore.notice), (explore, ["notice"]))
        follow(self._send_edits, (editing, ["outcome"]), (playback, ["shown"]))
        follow(lambda: self.param.update(trust=editing.trust), (editing, ["trust"]))
        self.param.watch(self._receive_view, "seen")

    def _send_frame(self) -> None:
        playback, changes = self._explore.playback, {}
        if playback.stage is None:
            return
        if playback.stage is not self._stage:
            self._stage, self._number = playback.stage, self._number + 1
            view = asdict(self._explore.view)
            changes["scene"] = _json({"number": self._number, "record": playback.stage.payload, "view": view})
        glide = 1000 * (playback.pace if playback.playing else _QUICK_GLIDE)
        record = frame_payload(playback.stage.scene, playback.shown, playback.expected_rounds)
        self._frames_sent += 1
        frame = {"number": self._frames_sent, "scene": self._number, "record": record, "glide": glide}
        self.param.update(changes, frame=_json(frame), insight="", map="")

    def _send_map(self) -> None:
        record = self._explore.at_rest.map
        self.map = _json(record and {"frame": self._frames_sent, "record": record})

    def _send_edits(self) -> None:
        work, view = self._explore.work, self._explore.view
        if self._stage is not None and self._stage.scene.source is work.network:
            self.edits = {
                "scene": self._number,
                "marks": {"title": view.title, "pinned": list(view.pinned)},
                "hasAtlas": work.edits.atlas is not None,
                "hidesEdits": self._explore.hides_edits,
                "canUndo": work.can_undo,
                "canRedo": work.can_redo,
                "trail": [*(name for name, _ in work.trail[0].origin), *(one.network.name for one in work.trail)],
                "outcome": self._editing.outcome,
            }

    def _send_replay(self) -> None:
        playback = self._explore.playback
        self.replay = {"position": playback.position, "kept": playback.kept, "playing": playback.playing}

    def _receive_view(self, event: Any) -> None:
        with suppress(InputError):
            if event.new["scene"] == self._number:
                self._explore.see(view_from_json(event.new["view"]))

    def _handle_msg(self, message: dict[str, Any]) -> None:
        playback = self._explore.playback
        if "action" in message:
            self._editing.handle(message)
        elif "remedy" in message:
            self._explore.start_from_communities()
        elif "seek" in message:
            playback.seek(int(message["seek"]))
        elif playback.playing:
            playback.playing = False
        else:
            playback.play(from_start=playback.at_end and not self._explore.jobs.is_busy("run"))


def _json(value: object) -> str:
    return "" if value is None else json.dumps(value, separators=(",", ":"), allow_nan=False)
