"""Panel components whose other halves are in `../js`. They are defined before the first page is served."""

import base64
from collections.abc import Callable, Mapping
from typing import Any
from urllib.parse import parse_qsl

import param
from bokeh.document import Document
from bokeh.models import CustomJS
from panel.custom import JSComponent

from hypviz.core.embedding import Embedding, given_atlas
from hypviz.course.networks import course_data
from hypviz.course.site import course_stylesheet
from hypviz.dashboard.forms.binding import follow
from hypviz.dashboard.scripts import page_script, script, web_file
from hypviz.dashboard.state.browser_store import BrowserStore
from hypviz.dashboard.state.visit import Visit
from hypviz.pane.picture_component import PICTURE_STYLES
from hypviz.pane.scene_data import SceneData
from hypviz.plot.payloads import channel_payload, frame_payload
from hypviz.plot.view import View

STYLES = [*PICTURE_STYLES, web_file("dashboard.css")]


def announce_lost_connection(document: Document | None) -> None:
    """Have the page say so when it loses the server, and come back when it can."""
    if document is not None:
        document.js_on_event("connection_lost", CustomJS(code="hypviz.connection.announceLoss()"))


class Themed(JSComponent):
    """A component with the picture's styles, in the page's theme."""

    dark = param.Boolean(default=False)

    _stylesheets = STYLES


class Downloads(JSComponent):
    """Hands files to the browser. It shows nothing."""

    _esm = page_script("downloads")

    def send(self, name: str, data: bytes) -> None:
        """Have the browser save a file."""
        self._send_msg({"name": name, "packed": base64.b64encode(data).decode()})


class Storage(JSComponent):
    """The browser's storage. It shows nothing."""

    risk = param.String(default="")

    _esm = page_script("storage")

    def __init__(self, store: BrowserStore) -> None:
        super().__init__(width=0, height=0, margin=0, risk=store.param.risk)
        self._store, store.send = store, self._send_msg

    def _handle_msg(self, message: dict[str, Any]) -> None:
        self._store.inbox.append(message)


class AddressBar(JSComponent):
    """The browser's address and history. Panel's own makes an entry of every change, and does not hear of Back."""

    entry = param.Dict(default=None, doc="The Address, and how many of the browser's steps it has taken into account.")

    _esm = page_script("address")

    def __init__(self, visit: Visit) -> None:
        super().__init__(width=0, height=0, margin=0)
        self._visit, self._steps = visit, 0
        follow(self._send_entry, (visit, ["address"]))

    def _send_entry(self) -> None:
        if address := self._visit.address:
            self.entry = address._asdict() | {"steps": self._steps}

    def _handle_msg(self, message: dict[str, Any]) -> None:
        with self._visit.reporting_faults():
            self._visit.go_back_to(dict(parse_qsl(message["query"].removeprefix("?"))), str(message["document"]))
        self._steps = message["steps"]
        self._send_entry()


class GalleryPane(Themed):
    """Several layouts of one network side by side, with shared colours and a linked selection."""

    scene = param.Dict(default=None, doc="Its number and its payload.")
    frames = param.Dict(default=None, doc="The number of their scene, each one's title and payload, and the groups.")
    opens = param.Boolean(default=False, doc="Whether each layout has a button that opens it in Explore.")

    _esm = script("gallery.js")

    def __init__(self, on_open: Callable[[Embedding], object] | None, **params: Any) -> None:
        super().__init__(sizing_mode="stretch_width", margin=0, opens=on_open is not None, **params)
        self._on_open, self._layouts = on_open, dict[str, Embedding]()
        self._sent: tuple[SceneData | None, bool] = None, False
        self._number = 0

    def show_layouts(
        self, scene_data: SceneData, layouts: Mapping[str, Embedding], expected: int, coloured_as: Embedding
    ) -> None:
        """Show layouts in the groups of one, so that a node looks the same in each. Edited groups colour them all."""
        (scene, payload), is_edited = scene_data, given_atlas(coloured_as) is not None
        changes, self._layouts = {}, dict(layouts)
        if scene_data is not self._sent[0] or is_edited != self._sent[1]:
            self._sent, self._number = (scene_data, is_edited), self._number + 1
            record = payload | {"defaultColour": scene.community_key} if is_edited else payload
            changes["scene"] = {"number": self._number, "record": record}
        frames = [[title, frame_payload(scene, layout)] for title, layout in layouts.items()]
        key = scene.community_key
        community = channel_payload(scene, key, scene.channel(key, coloured_as, View()))
        shown = {"scene": self._number, "expected": expected, "all": frames, "community": community}
        self.param.update(changes, frames=shown)

    def _handle_msg(self, message: dict[str, Any]) -> None:
        if self._on_open and message["kind"] == "open" and message["title"] in self._layouts:
            self._on_open(self._layouts[message["title"]])


class CoursePane(Themed):
    """The lessons and the board, which are in `hypviz/course`."""

    place = param.String(default="", doc='A lesson\'s name or old number, "board", or "" for the contents.')
    layouts = param.Dict(default=None, doc="They follow later, so that the lessons on geometry need not wait.")
    error = param.String(default="")

    _esm = script("learn.js")
    _stylesheets = [course_stylesheet(), ":host { position: relative; } .hypviz { position: absolute; inset: 0; }"]  # noqa: RUF012

    def __init__(self, visit: Visit) -> None:
        super().__init__(sizing_mode="stretch_both", margin=0, dark=visit.param.dark, place=visit.lesson)
        follow(lambda: visit.param.update(lesson=self.place), (self, ["place"]))
        follow(lambda: self.param.update(place=visit.lesson), (visit, ["lesson"]))
        visit.jobs.start(
            "lessons",
            lambda: [course_data()],
            lambda layouts: self.param.update(layouts=layouts),
            lambda error: self.param.update(error=error),
        )
