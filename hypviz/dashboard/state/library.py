"""A visitor's own networks: those that they opened or edited in this visit, and those that their browser has kept."""

from collections import deque
from collections.abc import Mapping
from typing import NamedTuple

import param

from hypviz.dashboard.state.document import Document, new_id
from hypviz.examples import EXAMPLES
from hypviz.runtime.words import shortened

Origin = tuple[tuple[str, str], ...]  # For each network above a group: its name, and its id or its example's name.

_LONGEST_NAME = 40  # characters
_MOST_RECENT = 12


class Listing(NamedTuple):
    """What is known of a copy in the browser without opening it."""

    title: str
    origin: Origin


class Library(param.Parameterized):
    """The entries of the Network list that are not examples."""

    titles = param.Dict(default={}, doc="By id, and all different.")

    def __init__(self) -> None:
        super().__init__()
        self.loaded: dict[str, Document] = {}
        self.stored: dict[str, Listing] = {}  # The copies in the browser, loaded or not.
        self._recent: deque[Document] = deque(maxlen=_MOST_RECENT)

    def add(self, document: Document) -> None:
        """List a document. The networks above it are listed too, so that its trail leads to them as they are now."""
        for one in document.trail:
            if one.id not in self.loaded and (one.layout is not None or one is document):
                self.loaded[one.id] = one
                self._set_titles({one.id: _title_for(one)} | self.titles)

    def retitle(self, document: Document) -> None:
        """List a document by its present name, after the group that it is has been renamed."""
        if document.id in self.titles:
            self._set_titles(self.titles | {document.id: _title_for(document)})

    def list_apart(self, document: Document) -> None:
        """Give a document a new id and a numbered title, and leave its old ones to the copy in the browser."""
        title = self.titles[self.loaded.pop(document.id).id]
        document.id = new_id()
        self.loaded[document.id] = document
        self._set_titles(self.titles | {document.id: title})

    def note_stored(self, stored: Mapping[str, Listing]) -> None:
        """List what the browser holds, and no longer what it has lost."""
        self.stored = dict(stored)
        own = {id: title for id, title in self.titles.items() if id in self.loaded}
        self._set_titles({id: listing.title for id, listing in stored.items()} | own)

    def _set_titles(self, wanted: dict[str, str]) -> None:
        """Of two with one title the older keeps it, so that they are told apart in the same way at every visit."""
        taken, titles = {example.title for example in EXAMPLES.values()}, dict[str, str]()
        for id in sorted(wanted):
            if wanted[id] not in taken:
                taken.add(titles.setdefault(id, wanted[id]))
        for id in sorted(wanted.keys() - titles.keys()):
            numbered = (f"{wanted[id]} ({number})" for number in range(2, len(taken) + 3))
            taken.add(titles.setdefault(id, next(title for title in numbered if title not in taken)))
        self.titles = {id: titles[id] for id in sorted(titles)}

    def example_of(self, document: Document) -> str:
        """The name by which a link would open this document, or "" if it is the visitor's own."""
        return "" if document.id in self.loaded else document.example

    def origin_of(self, document: Document) -> Origin:
        """The networks above a document, each with what opens it in a later visit."""
        is_kept = {one: one.id in self.loaded and one.layout is not None for one in document.trail[:-1]}
        steps = ((one.network.name, one.id if kept else one.example) for one, kept in is_kept.items())
        return tuple((name, target) for name, target in steps if target)

    def unloaded_relatives(self, id: str) -> list[str]:
        """The copies to open together with this one: the whole network that it belongs to, and all its groups."""
        return [other for other in self.stored if self._top(other) == self._top(id) and other not in self.loaded]

    def _top(self, id: str) -> str:
        """The outermost copy above this one."""
        return next((target for _, target in self.stored[id].origin if target in self.stored), id)

    def remember(self, document: Document) -> None:
        """Let `find` give an example or a group that has no edits, for when the visitor goes back to it."""
        if document.id not in self.loaded and document not in self._recent:
            self._recent.append(document)

    def find(self, id: str) -> Document | None:
        """The document with this id, if it is on the server."""
        return self.loaded.get(id) or next((one for one in self._recent if one.id == id), None)

    def unload(self, document: Document) -> None:
        """Let go of a network and its groups, which come back from the browser when one of them is chosen again."""
        for one in document.descendants:
            self.loaded.pop(one.id, None)
            if one in self._recent:
                self._recent.remove(one)


def _title_for(document: Document) -> str:
    names = " › ".join(shortened(one.name, _LONGEST_NAME) for one in document.trail)
    return f"{names}, edited" if document.example else names
