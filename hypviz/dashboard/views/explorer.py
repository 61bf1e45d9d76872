"""The disk and everything round it. It is sent each network once, and then only r and theta."""

import json
from contextlib import suppress
from dataclasses import asdict
from typing import Any

import param

from hypviz.core.embedding import planned_rounds
from hypviz.dashboard.forms.binding import follow
from hypviz.dashboard.scripts import page_script
from hypviz.dashboard.state.request import Shown
from hypviz.dashboard.state.visit import Visit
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

    def __init__(self, visit: Visit) -> None:
        super().__init__(sizing_mode="stretch_both", margin=0, dark=visit.param.dark)
        self._visit, self._explore, self._editor = visit, visit.explore, visit.editor
        self._number, self._frames_sent = 0, 0
        self._sent: Shown | None = None
        explore = visit.explore
        follow(self._send_frame, (explore, ["shown"]))
        follow(self._send_replay, (explore.playback, ["current", "playing", "kept"]))
        follow(lambda: self.param.update(insight=_json(explore.derived.insight)), (explore.derived, ["insight"]))
        follow(self._send_map, (explore.derived, ["map"]))
        follow(lambda: self.param.update(notice=explore.notice), (explore, ["notice"]))
        follow(self._send_edits, (visit.editor, ["outcome"]))
        follow(lambda: self.param.update(trust=visit.editor.trust.record), (visit.editor.trust, ["record"]))
        self.param.watch(self._receive_view, "seen")

    def _send_frame(self) -> None:
        shown, before, playback, changes = self._explore.shown, self._sent, self._explore.playback, {}
        if shown is None:
            return
        if before is None or shown.scene_data is not before.scene_data or shown.document is not before.document:
            self._number += 1
            view = asdict(self._explore.view)
            changes["scene"] = _json({"number": self._number, "record": shown.scene_data.payload, "view": view})
        elif shown.round is before.round:
            return
        glide = 1000 * (playback.pace if playback.playing else _QUICK_GLIDE)
        record = frame_payload(shown.scene, shown.round, planned_rounds(shown.round))
        self._sent, self._frames_sent = shown, self._frames_sent + 1
        frame = {"number": self._frames_sent, "scene": self._number, "record": record, "glide": glide}
        self.param.update(changes, frame=_json(frame), insight="", map="")
        self._send_edits()

    def _send_map(self) -> None:
        record = self._explore.derived.map
        self.map = _json(record and {"frame": self._frames_sent, "record": record})

    def _send_edits(self) -> None:
        if shown := self._explore.shown:
            document, view = shown.document, self._explore.view
            self.edits = {
                "scene": self._number,
                "marks": {"title": view.title, "pinned": list(view.pinned)},
                "hasAtlas": document.edits.atlas is not None,
                "hidesEdits": self._editor.hides_edits,
                "canUndo": document.can_undo,
                "canRedo": document.can_redo,
                "trail": [one.network.name for one in document.trail],
                "outcome": self._editor.outcome,
                "remark": document.remark,
            }

    def _send_replay(self) -> None:
        playback = self._explore.playback
        self.replay = {"position": playback.position, "kept": playback.kept, "playing": playback.playing}

    def _receive_view(self, event: Any) -> None:
        with suppress(InputError):
            if event.new["scene"] == self._number:
                self._explore.see(view_from_json(event.new["view"]))

    def _handle_msg(self, message: dict[str, Any]) -> None:
        with self._visit.reporting_faults():
            if "action" in message:
                self._editor.handle(message | {"kind": message["action"]})
            elif "remedy" in message:
                self._explore.start_from_communities()
            elif "seek" in message:
                self._explore.playback.seek(int(message["seek"]))
            else:
                self._explore.toggle_playing()


def _json(value: object) -> str:
    return "" if value is None else json.dumps(value, separators=(",", ":"), allow_nan=False)
