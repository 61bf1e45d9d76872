"""Explore's picture: the pane's component, with the edits and the replay, and with its payloads made by jobs."""

import param

from hypviz.dashboard.forms.binding import follow
from hypviz.dashboard.scripts import page_script
from hypviz.dashboard.state.request import Shown
from hypviz.dashboard.state.time_document import TimeDocument
from hypviz.dashboard.state.visit import Visit
from hypviz.dashboard.views.components import STYLES
from hypviz.pane.picture_component import Message, PictureComponent, as_json
from hypviz.plot.stored_view import positions_of
from hypviz.plot.view import View
from hypviz.time.series import period_number

_QUICK_GLIDE = 0.12  # seconds, while a slider is dragged


class ExplorerPane(PictureComponent):
    """Shows `Explore.shown`, and passes on what the visitor does in it."""

    edits = param.Dict(default=None, doc="The state of the edits, and the outcome of the last.")
    trust = param.Dict(default=None)
    replay = param.Dict(default={})
    notice = param.String(default="")
    sent_period = param.String(doc="Over time: the numbers of a scene, of its run and of its period.")
    sent_series = param.String(doc="The number of the run, and its payload, once that is known.")
    on_timeline = param.Boolean(default=True, doc="Whether the timeline is in place of the disk or map. Both ways.")

    _esm = page_script("explore")
    _stylesheets = STYLES

    def __init__(self, visit: Visit) -> None:
        super().__init__(sizing_mode="stretch_both", margin=0, dark=visit.param.dark)
        self._visit, explore, editor = visit, visit.explore, visit.editor
        self._sent: Shown | None = None
        self._run: object = None  # What stands for the run that made the series on show,
        self._runs = 0  # and how many have been sent.
        self._handlers |= dict.fromkeys(editor.handlers, editor.handle) | {
            "remedy": lambda _: explore.start_from_communities(),
            "seek": lambda message: explore.playback.seek(int(message["position"])),
            "toggle_playing": lambda _: explore.toggle_playing(),
        }
        self.param.watch(lambda _: self._note_picture(), "on_timeline")
        follow(self._send_shown, (explore, ["shown"]))
        follow(self._send_replay, (explore.playback, ["current", "playing", "kept"]))
        follow(lambda: self._send_insight(explore.derived.insight), (explore.derived, ["insight"]))
        follow(lambda: self._send_map(explore.derived.map), (explore.derived, ["map"]))
        follow(self._send_series, (explore.derived, ["series"]))
        follow(lambda: self.param.update(notice=explore.notice), (explore, ["notice"]))
        follow(self._send_edits, (editor, ["outcome"]))
        follow(lambda: self.param.update(trust=editor.trust.record), (editor.trust, ["record"]))

    def _send_shown(self) -> None:
        explore, before = self._visit.explore, self._sent
        if (shown := explore.shown) is None:
            return
        is_same_scene = before and shown.scene_data is before.scene_data and shown.document is before.document
        if not (before and is_same_scene and shown.round is before.round):
            self._sent, glide = shown, explore.playback.pace if explore.playback.playing else _QUICK_GLIDE
            self._send_period(shown)
            with param.parameterized.batch_call_watchers(self):  # One update of the page, and not two.
                self._send_layout(shown.round, glide, None if is_same_scene else (shown.scene_data, explore.view))
                self._send_replay()
            self._send_edits()

    def _send_period(self, shown: Shown) -> None:
        """This goes ahead of the scene that it is about. Each period has a scene of its own."""
        if shown.series is None or not isinstance(shown.document, TimeDocument):
            self._run, self.sent_period = None, ""
            return
        if shown.document.layout is not self._run:
            self._run, self._runs = shown.document.layout, self._runs + 1
            self.on_timeline = shown.document.is_on_timeline
        period = period_number(shown.series, shown.period)
        self.sent_period = as_json({"scene": self._scenes + 1, "run": self._runs, "period": period})

    def _note_picture(self) -> None:
        if self._sent and isinstance(self._sent.document, TimeDocument):
            self._sent.document.is_on_timeline = self.on_timeline

    def _send_series(self) -> None:
        record = self._visit.explore.derived.series
        self.sent_series = as_json(record and {"run": self._runs, "record": record})

    def _send_edits(self) -> None:
        if shown := self._visit.explore.shown:
            document, editor = shown.document, self._visit.editor
            self.edits = {
                "scene": self._scenes,
                "marks": {"title": document.edits.title, "pinned": positions_of(document.edits.pinned, self._drawn)},
                "hasAtlas": document.edits.atlas is not None,
                "hidesEdits": editor.hides_edits,
                "canUndo": document.can_undo,
                "canRedo": document.can_redo,
                "trail": [one.name for one in document.trail],
                "outcome": editor.outcome,
                "remark": document.remark,
            }

    def _send_replay(self) -> None:
        playback = self._visit.explore.playback
        self.replay = {"position": playback.position, "kept": playback.kept, "playing": playback.playing}

    def _view_changed(self, view: View) -> None:
        self._visit.explore.see(view)

    def _handle_msg(self, message: Message) -> None:
        with self._visit.reporting_faults():
            if message["kind"] != "period":
                super()._handle_msg(message)
            elif message["run"] == self._runs:  # The slider may be several scenes ahead of the picture.
                self._visit.explore.go_to_period(int(message["period"]))
