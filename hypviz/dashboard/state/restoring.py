"""Bringing a visitor's networks back from the copies that their browser has kept."""

import base64
from collections.abc import Callable, Iterator
from contextlib import suppress
from typing import Any

from hypviz.core.embedding import Embedding
from hypviz.dashboard.state.document import Document, document_for, with_marks
from hypviz.dashboard.state.explore import Explore
from hypviz.dashboard.state.library import Origin
from hypviz.dashboard.state.shared_runs import shared_example
from hypviz.dashboard.state.time_document import TimeDocument, read_time_document
from hypviz.examples import EXAMPLES
from hypviz.io.source import Source
from hypviz.io.stored_atlas import view_of_earlier_release
from hypviz.io.timeline_workspace import is_timeline_workspace
from hypviz.io.workspace import read_workspace
from hypviz.plot.scene import drawn_nodes
from hypviz.plot.stored_view import view_from_json, view_to_json
from hypviz.plot.view import View
from hypviz.runtime.errors import InputError
from hypviz.runtime.words import quoted

Message = dict[str, Any]

_MOST_CHARACTERS = 150_000_000  # of all the copies that a browser sends back at once
_LANE = "restore"
_VIEW_VERSION = 2


class Restoring:
    """Fetches a copy with its relatives, so that its trail and the groups that were entered from it work as before."""

    def __init__(self, explore: Explore, on_loaded: Callable[[Document], None]) -> None:
        self._explore, self._library, self._on_loaded = explore, explore.library, on_loaded
        self.wanted = ""  # The id of the copy to open, while it is on its way.
        self._chunks: dict[str, list[str]] = {}  # Of the copies that are awaited.
        self._copies: dict[str, Message] = {}  # Those that have come whole.
        explore.param.watch(self._give_way, "asked")

    def begin(self, id: str) -> list[str]:
        """Await a copy, and return the ids of those that the browser must send."""
        self.cancel()
        self.wanted, self._chunks = id, {other: [] for other in self._library.unloaded_relatives(id)}
        return list(self._chunks)

    def cancel(self) -> None:
        """Stop waiting for a copy."""
        self._explore.jobs.cancel(_LANE)
        self.wanted, self._chunks, self._copies = "", {}, {}

    def _give_way(self, event: Any) -> None:
        """A copy must not arrive over a network that the visitor has opened since."""
        if event.old is not None and event.new.document is not event.old.document:
            self.cancel()

    def receive(self, message: Message) -> None:
        """Take one chunk of a copy. After the last of them all, they are opened in the background."""
        if (id := message["id"]) not in self._chunks or id in self._copies:
            return
        self._chunks[id].append(str(message["chunk"]))
        if sum(len(chunk) for chunks in self._chunks.values() for chunk in chunks) > _MOST_CHARACTERS:
            self._fail("The browser's copy is too large to open.")
        elif message["last"]:
            title = self._library.titles.get(id, "a network")
            self._copies[id] = message | {"packed": "".join(self._chunks[id]), "title": title}
        if self._copies and len(self._copies) == len(self._chunks):
            copies = self._copies
            self._explore.jobs.start(_LANE, lambda: [dict(_read_all(copies))], self._open, self._fail)

    def _open(self, found: dict[str, Document | str]) -> None:
        documents = {id: document for id, document in found.items() if isinstance(document, Document)}
        self._library.loaded |= documents
        for id, document in documents.items():
            if listing := self._library.stored.get(id):
                self._join_to_parent(document, listing.origin)
        for document in documents.values():
            self._on_loaded(document)
        wanted = documents.get(self.wanted)
        self.cancel()
        if wanted is not None:
            self._explore.open_document(wanted)
        self._fail(next((error for error in found.values() if isinstance(error, str)), ""))

    def _join_to_parent(self, document: Document, origin: Origin) -> None:
        """Its parent is the nearest network above it that is still kept, or else the example that it began in."""
        for _, target in reversed(origin):
            parent = self._library.loaded.get(target)
            if parent is not None and document not in parent.trail:
                return parent.adopt(document)
            if target in EXAMPLES:
                return Document(shared_example(target), target).adopt(document)
        return None

    def _fail(self, error: str) -> None:
        if error:
            self.cancel()
            self._explore.error = error


def stored_view(document: Document) -> Message | None:
    """A document's view as the browser keeps it, beside its copy."""
    if isinstance(document, TimeDocument):
        return document.view_record() if document.layout else None
    view = document.view
    return None if view is None else view_to_json(view, document.network.nodes) | {"version": _VIEW_VERSION}


def _read_all(copies: dict[str, Message]) -> Iterator[tuple[str, Document | str]]:
    """Each copy's id, with its document or else what is wrong with it: one that is damaged must not hide the rest."""
    for id, copy in copies.items():
        try:
            yield id, _read(id, copy)
        except InputError as error:
            yield id, str(error)


def _read(id: str, copy: Message) -> Document:
    if not copy["packed"]:
        raise InputError(f"This browser no longer holds its copy of {quoted(copy['title'])}.")
    source = Source(f"The browser's copy of {copy['title']}", base64.b64decode(copy["packed"]))
    if is_timeline_workspace(source):
        return _read_over_time(id, source, copy["view"])
    layout, view = read_workspace(source)
    document = document_for(layout, view)
    if isinstance(stored := copy["view"], dict):
        with suppress(InputError):
            document.view = with_marks(_view(stored, layout), document.edits)
    document.id, document.is_provisional = id, not copy["finished"]
    return document


def _read_over_time(id: str, workspace: Source, stored: object) -> Document:
    document = read_time_document(workspace)
    if isinstance(stored, dict):
        document.take_view_record(stored)
    document.id = id
    return document


def _view(stored: Message, layout: Embedding) -> View:
    """A view of the first version has no number, and gives nodes by their positions among those that are drawn."""
    if "version" in stored:
        return view_from_json(stored, layout.source.nodes)
    return view_of_earlier_release(layout, view_from_json(stored, drawn_nodes(layout.network)))
