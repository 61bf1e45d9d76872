"""Keeping a visitor's own networks in their browser. The server stores nothing.

`js/storage.js` is the other side. A copy is a workspace, and its view is sent apart, since that changes far more often.
"""

import base64
from collections import defaultdict, deque
from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

import param

from hypviz.core.embedding import Embedding
from hypviz.core.network import Network
from hypviz.dashboard.state.document import Document, Edits, with_groups, with_marks
from hypviz.dashboard.state.explore import Explore
from hypviz.dashboard.state.library import Listing, Origin
from hypviz.dashboard.state.request import Request
from hypviz.dashboard.state.restoring import Message, Restoring, stored_view
from hypviz.dashboard.state.time_document import TimeDocument, league_document
from hypviz.dashboard.state.updating import update_changed
from hypviz.examples import EXAMPLES
from hypviz.examples.league import LEAGUE
from hypviz.io.timeline_workspace import write_timeline_workspace
from hypviz.io.workspace import write_workspace
from hypviz.plot.view import View
from hypviz.runtime.words import quoted

MOST_NODES, MOST_LINKS = 300_000, 2_000_000  # A larger copy would take too long to send after every edit.
_MOST_LOADED = 4  # Of the networks that the browser has, the server lets go of all but the last few opened.
_EXPORT = "Export a workspace to save your work."
_REFUSED = f"This browser refuses storage, so a reload would lose this network. {_EXPORT}"
_TOO_LARGE = f"This network is too large to keep in the browser, so a reload would lose it. {_EXPORT}"
_SLOW = "Waiting for this browser's storage…"


class _Content(NamedTuple):
    """What a copy is made from. It is saved again whenever this changes."""

    layout: Embedding | None
    edits: Edits
    is_provisional: bool
    origin: Origin


@dataclass
class _Copy:
    """How far one document has been saved."""

    sent: _Content | None = None
    stored: _Content | None = None  # What the browser is known to hold.
    is_awaited: bool = False  # Whether the browser has yet to answer for `sent`.
    is_refused: bool = False

    @property
    def is_forgotten(self) -> bool:
        """Whether the browser had it, and has since been told to forget it or has been cleared."""
        return self.sent is not None and self.stored is None and not (self.is_awaited or self.is_refused)


class BrowserStore(param.Parameterized):
    """Saves each of a visitor's own networks when it changes, and says truly whether the open one is safe."""

    status = param.String(default="")
    warning = param.String(default="", doc="Why the open network cannot be kept, if so.")
    risk = param.String(default="", doc="What would be lost if the server went away now, as a clause.")

    def __init__(self, explore: Explore) -> None:
        super().__init__()
        self._explore, self._library = explore, explore.library
        self.send: Callable[[Message], object] = lambda _: None
        self.inbox: deque[Message] = deque()  # Until the first tick the page is loading, and would miss any change.
        self.restoring = Restoring(explore, self._note_loaded)
        self._copies: defaultdict[str, _Copy] = defaultdict(_Copy)
        self._trouble = ""  # Why the browser has not said what it holds.
        self._resumes_from: tuple[str, ...] = ()
        self._first_request: Request | None = None
        self._announced: tuple[object, ...] | None = None

    def resume(self, *sources: str) -> None:
        """Once the browser answers, open what this "tab" had open, or what was open "last" in any tab."""
        self._resumes_from, self._first_request = sources, self._explore.asked

    @property
    def may_resume(self) -> bool:
        """Whether the browser's answer is awaited, and the visitor has done nothing that it would interrupt."""
        return bool(self._resumes_from) and self._explore.asked == self._first_request and not self._library.loaded

    def caution(self, *networks: Network) -> str:
        """Why a network, or all these periods of one, could not be kept, if so."""
        if sum(map(len, networks)) > MOST_NODES or sum(len(network.edges) for network in networks) > MOST_LINKS:
            return _TOO_LARGE
        return _REFUSED if self._trouble == _REFUSED else ""

    def choose(self, id: str) -> None:
        """Open an example by its name, or a document by its id."""
        self.restoring.cancel()
        if id in EXAMPLES:
            self._explore.open_example(id)
        elif id == LEAGUE:
            self._explore.open_periods(league_document())
        elif document := self._library.find(id):
            self._explore.open_document(document)
        elif id in self._library.stored:
            self.send({"kind": "fetch", "ids": self.restoring.begin(id)})

    def forget(self) -> None:
        """Ask the browser to remove all its copies, if the visitor agrees."""
        self.send({"kind": "forget"})

    def tick(self) -> None:
        """Act on the browser's messages, save what has changed, and bring the status up to date."""
        handlers: dict[str, Callable[[Message], None]] = {
            "holds": self._note_holdings,
            "slow": lambda _: setattr(self, "_trouble", self._trouble or _SLOW),
            "unavailable": self._note_unavailable,
            "saved": self._note_saved,
            "refused": self._note_refused,
            "conflict": self._keep_both,
            "chunk": self.restoring.receive,
        }
        while self.inbox:
            message = self.inbox.popleft()
            handlers[message["kind"]](message)
        if not self._explore.dragging:
            for document in self._library.loaded.values():
                self._save(document)
        # Inside a group that has no edits of its own, the network that it belongs to is what comes back.
        current = next((one for one in reversed(self._explore.document.trail) if one.id in self._library.loaded), None)
        self._announce(current)
        update_changed(self, status=self._status(current), warning=self._warning(current), risk=self._risk())

    def _note_holdings(self, message: Message) -> None:
        listings = {str(copy["id"]): _listing(copy) for copy in message["copies"]}
        self._library.note_stored(listings)
        for id, copy in self._copies.items():
            copy.stored = copy.stored if id in listings else None
            if copy.is_refused and self._trouble:  # The storage has come back.
                copy.sent = None
        wanted = [message[source] for source in self._resumes_from if self.may_resume and message[source] in listings]
        self._trouble, self._resumes_from = "", ()
        if wanted:
            self.choose(wanted[0])

    def _note_unavailable(self, _: Message) -> None:
        self._trouble, self._resumes_from = _REFUSED, ()

    def _note_saved(self, message: Message) -> None:
        copy = self._copies[message["id"]]
        copy.stored, copy.is_awaited, copy.is_refused = copy.sent, False, False

    def _note_refused(self, message: Message) -> None:
        copy = self._copies[message["id"]]
        copy.is_awaited, copy.is_refused = False, True

    def _note_loaded(self, document: Document) -> None:
        self._copies[document.id] = _Copy(sent=self._content(document), stored=self._content(document))

    def _keep_both(self, message: Message) -> None:
        """Another tab has changed the copy. Both versions are kept, and this one under a new name."""
        document, title = self._library.loaded[message["id"]], self._library.titles[message["id"]]
        del self._copies[document.id]
        self._library.list_apart(document)
        name = quoted(self._library.titles[document.id])
        self._explore.error = f"Another tab has changed {quoted(title)}, so this tab's version is kept as {name}."

    def _content(self, document: Document) -> _Content:
        return _Content(document.layout, document.edits, document.is_provisional, self._library.origin_of(document))

    def _is_stored(self, document: Document) -> bool:
        return self._copies[document.id].stored == self._content(document)

    def _save(self, document: Document) -> None:
        copy, content, layout = self._copies[document.id], self._content(document), document.layout
        if layout is None or copy.is_awaited or content == copy.sent or self.caution(*document.networks) == _TOO_LARGE:
            return
        for above in document.trail[:-1]:
            if self._copies[above.id].is_forgotten:  # Its trail needs them.
                self._copies[above.id].sent = None
        copy.sent, copy.is_awaited = content, True
        about: Message = {"kind": "save", "id": document.id, "title": self._library.titles[document.id]}
        about |= {"finished": not document.is_provisional, "origin": content.origin}
        view, record = document.view or View(), stored_view(document) if content.edits.series else None

        def packed() -> list[Message]:
            if content.edits.series:
                data = write_timeline_workspace(content.edits.series, record)
            else:
                data = write_workspace(with_groups(layout, content.edits), with_marks(view, content.edits))
            return [about | {"packed": base64.b64encode(data).decode()}]

        def ended(error: str) -> None:
            if error:
                self._note_refused(about)

        self._explore.jobs.start(f"save {document.id}", packed, self.send, ended)

    def _announce(self, current: Document | None) -> None:
        """Tell the browser which copy a reload should bring back, in which view, picture and period."""
        is_stored = current is not None and self._copies[current.id].stored is not None
        is_on_timeline = isinstance(current, TimeDocument) and current.is_on_timeline
        place = (current.id, current.view, current.network, is_on_timeline) if current and is_stored else (None,)
        if place != self._announced and not self.may_resume and not self.restoring.wanted:
            self._announced = place
            self.send({"kind": "current", "id": place[0], "view": stored_view(current) if current else None})
            self._let_go()

    def _let_go(self) -> None:
        """Only the undo history is lost: the rest comes back from the browser when it is chosen again."""
        loaded, explore = self._library.loaded, self._explore
        in_use = {explore.document.trail[0], explore.shown and explore.shown.document.trail[0]}
        tops = [top for top in dict.fromkeys(one.trail[0] for one in loaded.values()) if top not in in_use]
        for top in tops[:-_MOST_LOADED]:
            listed = [one for one in top.descendants if one.id in loaded]
            if all(self._is_stored(one) and one.id in self._library.stored for one in listed):
                self._library.unload(top)
                for one in listed:
                    del self._copies[one.id]  # It holds the layout, and so the whole network.

    def _warning(self, current: Document | None) -> str:
        if current is None:
            return ""
        return _REFUSED if self._copies[current.id].is_refused else self.caution(*current.networks)

    def _status(self, current: Document | None) -> str:
        if self._trouble == _SLOW:
            return _SLOW
        if current is None:
            return ""
        if self._copies[current.id].is_forgotten:
            return "Not kept, until you change it"
        if current.layout is None:
            return "Not kept until it has a layout"
        is_stored = all(self._is_stored(one) for one in current.trail if one.id in self._library.loaded)
        return "Kept in this browser" if is_stored else "Keeping a copy…"

    def _risk(self) -> str:
        """A newer layout is not counted, since a run makes it again."""
        for id, document in self._library.loaded.items():
            stored, title = self._copies[id].stored, quoted(self._library.titles[id])
            if stored is None and (document in self._explore.document.trail or not self._copies[id].is_forgotten):
                return f"{title} was not kept, and must be opened again"
            if stored is not None and stored.edits != document.edits:
                return f"your last edit of {title} may not have been kept"
        return ""


def _listing(copy: Message) -> Listing:
    return Listing(str(copy["title"]), tuple((str(name), str(target)) for name, target in copy.get("origin") or ()))
