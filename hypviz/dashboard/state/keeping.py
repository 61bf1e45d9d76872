"""Keeping a visitor's own networks in their browser, and bringing them back. The server stores nothing.

`js/storage.js` is the other side. A copy is a workspace, and its view is sent apart, since that changes far more often.
"""

import base64
from collections.abc import Callable
from contextlib import suppress
from dataclasses import asdict, replace
from typing import Any

import param

from hypviz.dashboard.state.explore import Explore
from hypviz.dashboard.state.work import Work, new_id, with_atlas, with_marks, work_for
from hypviz.examples import EXAMPLES
from hypviz.io.source import Source
from hypviz.io.workspace import read_workspace, write_workspace
from hypviz.network import Network
from hypviz.plot.view import View, view_from_json
from hypviz.runtime.errors import InputError
from hypviz.runtime.words import quoted

Message = dict[str, Any]

MOST_NODES, MOST_LINKS = 300_000, 2_000_000  # A larger copy would take too long to send after every edit.
_MOST_CHARACTERS = 150_000_000  # of a copy that a browser sends back
_MOST_LOADED = 4  # Of the copies that the browser has, the server lets go of all but the last few opened.
_EXPORT = "Export a workspace to save your work."
_REFUSED = f"This browser refuses storage, so a reload would lose this network. {_EXPORT}"
_TOO_LARGE = f"This network is too large to keep in the browser, so a reload would lose it. {_EXPORT}"


class Keeping(param.Parameterized):
    status = param.String(default="")
    at_risk = param.Boolean(default=False, doc="Whether the open network would be lost, and no copy is on its way.")

    def __init__(self, explore: Explore) -> None:
        super().__init__()
        self._explore, self._library = explore, explore.library
        self.send: Callable[[Message], object] = lambda _: None
        self.resumes = ""  # Which copy to open: none, this "tab"'s, or failing that the "last" that any tab had open.
        self.is_settled = False  # The browser has said what it holds, and any copy to resume has been opened.
        self._greeting: Message | None = None
        self._refusal = ""
        self._sent: dict[str, tuple[object, ...]] = {}  # By id: the layout and edits of the last copy,
        self._kept: dict[str, int] = {}  # and how many copies the browser has yet to confirm.
        self._forgotten: dict[str, tuple[object, ...]] = {}
        self._told: tuple[str | None, View | None] | None = None
        self._awaited, self._chunks = "", list[str]()

    def caution(self, network: Network) -> str:
        """Why it could not be kept, if so."""
        return _TOO_LARGE if len(network) > MOST_NODES or len(network.edges) > MOST_LINKS else self._refusal

    def choose(self, id: str) -> None:
        """An example's name, or the id of one of the visitor's own."""
        self._awaited, self._chunks = "", []
        if id in EXAMPLES:
            self._explore.open_example(id)
        elif id in self._library.loaded:
            self._explore.open_work(self._library.loaded[id])
        elif id in self._library.titles:
            self._awaited = id
            self.send({"fetch": id})

    def forget(self) -> None:
        self.send({"forget": True})

    def receive(self, message: Message) -> None:
        if "holds" in message:
            self._greeting = message  # Until the first tick the page is still loading, and would miss any change.
        elif message.get("conflict") in self._library.loaded:
            self._branch(self._library.loaded[message["conflict"]])
        elif "saved" in message and message["saved"] in self._kept:
            self._kept[message["saved"]] -= 1
            self._refusal = ""
        elif "refused" in message:
            self._refusal = _REFUSED
            self._kept.pop(message["refused"], None)
        elif "forgotten" in message:
            self._forgotten, self._sent, self._kept = self._forgotten | self._sent, {}, {}
            self._library.drop_unloaded()
        elif self._awaited and message.get("copy") == self._awaited:
            self._receive_copy(message)

    def _greet(self, message: Message) -> None:
        self._refusal = "" if message["usable"] else _REFUSED
        for copy in message["holds"]:
            self._library.list(str(copy["id"]), str(copy["title"]))
        wanted = {"": None, "tab": message["tab"], "last": message["tab"] or message["last"]}[self.resumes]
        self.resumes, self.is_settled = "", wanted not in self._library.titles
        if not self.is_settled:
            self.choose(wanted)

    def _receive_copy(self, message: Message) -> None:
        self._chunks.append(str(message["chunk"]))
        id, text = self._awaited, self._chunks
        if sum(map(len, text)) > _MOST_CHARACTERS:
            self._awaited, self._chunks = "", []
            self._end_restoring("The browser's copy is too large to open.")
        elif message["last"]:
            self._awaited, self._chunks = "", []
            title = self._library.titles[id]
            work = lambda: [_restored(id, title, "".join(text), message)]  # noqa: E731
            self._explore.jobs.start("restore", work, self._open_restored, self._end_restoring)

    def _open_restored(self, work: Work) -> None:
        self._library.loaded[work.id], self._kept[work.id] = work, 0
        self._sent[work.id] = _state(work)
        self._explore.open_work(work)

    def _end_restoring(self, error: str) -> None:
        self.is_settled = True
        self._explore.error = error or self._explore.error

    def _branch(self, work: Work) -> None:
        """Another tab has changed the copy. Both versions are kept, and this one under a new name."""
        old, title = work.id, self._library.titles[work.id]
        for record in (self._library.loaded, self._sent, self._kept):
            record.pop(old, None)
        work.id = new_id()
        self._library.add(work, title)
        name = quoted(self._library.titles[work.id])
        self._explore.error = f"Another tab has changed {quoted(title)}, so this tab's version is kept as {name}."

    def tick(self) -> None:
        if greeting := self._greeting:
            self._greeting = None
            self._greet(greeting)
        if not self.is_settled or self._explore.work is None:
            return
        # Inside a group that has no edits of its own, the network that it belongs to is what comes back.
        work = next((one for one in reversed(self._explore.work.trail) if one.id in self._library.loaded), None)
        for other in self._library.loaded.values():
            self._keep(other)
        place = (work.id, work.view) if work and work.id in self._sent else (None, None)
        caution = self.caution(work.network) if work else ""
        if place != self._told:
            self._told = place
            self.send({"current": place[0], "view": place[1] and asdict(place[1])})
            self._let_go()
        is_forgotten = work is not None and work.id in self._forgotten
        self.param.update(status=caution or self._status(work), at_risk=bool(caution) or is_forgotten)

    def _status(self, work: Work | None) -> str:
        if work is None:
            return ""
        if work.id in self._forgotten:
            return "Not kept, until you change it"
        if work.layout is None:
            return "Not kept until it has a layout"
        return "Kept in this browser" if self._is_kept(work) else "Keeping a copy…"

    def _is_kept(self, work: Work) -> bool:
        return self._kept.get(work.id) == 0 and self._sent.get(work.id) == _state(work)

    def _keep(self, work: Work) -> None:
        state, lane = _state(work), f"keep-{work.id}"
        is_new = state not in (self._sent.get(work.id), self._forgotten.get(work.id))
        if (
            work.layout is None
            or not is_new
            or self.caution(work.network) == _TOO_LARGE
            or self._explore.jobs.is_busy(lane)
        ):
            return
        self._forgotten.pop(work.id, None)
        self._sent[work.id], self._kept[work.id] = state, self._kept.get(work.id, 0) + 1
        about: Message = {"save": work.id, "title": self._library.titles[work.id], "finished": work.is_finished}
        about["origin"] = [*work.trail[0].origin, *filter(None, map(self._way_to, work.trail[:-1]))]
        layout, edits, view = work.layout, work.edits, work.view or View()

        def copy() -> list[Message]:
            data = write_workspace(with_atlas(layout, edits), with_marks(view, layout, edits))
            return [about | {"packed": base64.b64encode(data).decode()}]

        def ended(error: str) -> None:
            if error:
                self.receive({"refused": work.id})

        self._explore.jobs.start(lane, copy, self.send, ended)

    def _way_to(self, work: Work) -> tuple[str, str] | None:
        """Its name, and what opens it in a later visit."""
        target = work.id if work.id in self._library.titles else work.example
        return (work.network.name, target) if target else None

    def _let_go(self) -> None:
        """Only the undo history is lost: the rest comes back from the browser when it is chosen again."""
        loaded, open_now = self._library.loaded, self._explore.work.trail
        for work in [one for one in loaded.values() if one not in open_now and one.parent is None][:-_MOST_LOADED]:
            if self._is_kept(work):
                del loaded[work.id]


def _state(work: Work) -> tuple[object, ...]:
    return work.layout, work.edits, work.is_finished


def _restored(id: str, title: str, packed: str, message: Message) -> Work:
    layout, view = read_workspace(Source(f"The browser's copy of {title}", base64.b64decode(packed)))
    work = work_for(layout, view)
    with suppress(InputError, TypeError):
        work.view = replace(view_from_json(message["view"]), pinned=view.pinned, title=view.title)
    work.id, work.is_finished = id, bool(message["finished"])
    work.origin = [(str(name), str(target)) for name, target in message.get("origin") or ()]
    return work
