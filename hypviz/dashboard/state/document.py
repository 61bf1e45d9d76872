"""One network that a visitor has open, with its last layout, its view and their edits to it."""

import time
import uuid
from collections.abc import Hashable
from dataclasses import replace
from typing import Any, NamedTuple

from hypviz.core.embedding import Embedding, given_atlas
from hypviz.core.network import Network, is_tree
from hypviz.core.options import Scope, options_of
from hypviz.groups.atlas import Atlas
from hypviz.io.rejoining import with_node_data
from hypviz.plot.look import fitted_view, for_other_nodes
from hypviz.plot.rules import RULES
from hypviz.plot.scene import Scene
from hypviz.plot.view import View
from hypviz.time.series import Series

_MOST_UNDONE = 100  # edits


class Edits(NamedTuple):
    """What a visitor has changed. Edits belong to the network and not to a layout, so they outlast every new run."""

    atlas: Atlas | None = None  # None while the groups are those that each layout suggests.
    pinned: tuple[Hashable, ...] = ()  # Nodes' keys.
    title: str = ""
    series: Series | None = None  # Of a network over time, with the names and colours that were given.


class _UndoStep(NamedTuple):
    edits: Edits
    look: dict[str, Any]  # The parts of the view that showed those edits' groups.


def new_id() -> str:
    """An id for a document, which sorts after those of all earlier documents."""
    return f"t{time.time_ns():016x}{uuid.uuid4().hex[:15]}"


class Document:
    """A network, and all that a visitor has done to it. A group that was entered is a child of its network's."""

    def __init__(self, network: Network, example: str = "", view: View | None = None) -> None:
        self.id, self.network, self.view = new_id(), network, view
        self.example = example  # Its name among the examples, if it is one.
        self.parent: Document | None = None
        self.children: list[Document] = []
        self.layout: Embedding | None = None
        self.is_provisional = False  # Whether `layout` is only the start of a run, which is to be made again.
        self.edits = Edits()
        self.remark = ""  # Where its edits came from, if they were not made here.
        self._undone: list[_UndoStep] = []
        self._done: list[_UndoStep] = []

    @property
    def name(self) -> str:
        """What the visitor knows it by."""
        return self.network.name

    @property
    def networks(self) -> list[Network]:
        """Its network, or those of all its periods."""
        return [self.network]

    @property
    def trail(self) -> list["Document"]:
        """The documents from the whole network down to this one."""
        return [*(self.parent.trail if self.parent else []), self]

    @property
    def descendants(self) -> list["Document"]:
        """This document, and all the groups that were entered from it at any depth."""
        return [self, *(one for child in self.children for one in child.descendants)]

    def adopt(self, child: "Document") -> None:
        """Make `child` one of the groups that were entered from this network."""
        child.parent = self
        self.children.append(child)

    def record(self, layout: Embedding, is_provisional: bool = False) -> None:
        """Keep a run's layout. A provisional one never replaces a result, and neither does one of other nodes."""
        if layout.source is self.network and (self.layout is None or not is_provisional):
            self.layout, self.is_provisional = layout, is_provisional

    def change_network(self, network: Network) -> None:
        """Take the network with other attributes, or with more nodes. The layout stays if its nodes do."""
        if self.layout is None or network.nodes != self.network.nodes:
            self.layout, self.view = None, self.view and for_other_nodes(self.view)
        else:
            self.layout, self.view = with_node_data(self.layout, self.view or View(), network)
        self.network = network

    @property
    def can_undo(self) -> bool:
        """Whether there is an edit to take back."""
        return bool(self._done)

    @property
    def can_redo(self) -> bool:
        """Whether an edit has just been taken back."""
        return bool(self._undone)

    def edit(self, edits: Edits, look: dict[str, Any]) -> None:
        """Replace the edits. `look` is how the earlier ones were shown, which undo brings back with them."""
        self._done = [*self._done[1 - _MOST_UNDONE :], _UndoStep(self.edits, look)]
        self.edits, self._undone, self.remark = edits, [], ""

    def step(self, back: bool, look: dict[str, Any]) -> dict[str, Any]:
        """Undo or redo, if that is possible, and return the look that goes with the edits now."""
        source, target = (self._done, self._undone) if back else (self._undone, self._done)
        if source:
            target.append(_UndoStep(self.edits, look))
            self.edits, look = source.pop()
        return look


def document_for(layout: Embedding, view: View | None) -> Document:
    """A document for a layout that comes ready made, perhaps from a workspace with edits in it."""
    document = Document(layout.source, view=view)
    document.edits = Edits(given_atlas(layout), *((view.pinned, view.title) if view else ()))
    document.record(replace(layout, _atlas=None))
    return document


def with_groups(layout: Embedding, edits: Edits) -> Embedding:
    """The layout with the visitor's groups, if they have edited any."""
    return layout if edits.atlas is None else replace(layout, _atlas=edits.atlas)


def with_marks(view: View, edits: Edits) -> View:
    """The view with the visitor's title and pinned nodes."""
    return replace(view, pinned=edits.pinned, title=edits.title)


def opening_view(document: Document, scene: Scene, previous: View) -> View:
    """The view in which a document was left, or which its link asks for, or else one with the habits of `previous`."""
    view, layout = document.view, document.layout
    if view is not None and layout is not None:
        return view if scene.fits(layout) else fitted_view(for_other_nodes(view), scene)
    if view is None:
        habits = {name: getattr(previous, name) for name in options_of(View, Scope.HABIT)}
        view = View(colour=scene.community_key if document.edits.atlas else None, **habits)
        if layout is None and is_tree(document.network):
            view = replace(view, style="disk")  # Where it can be walked through.
    view = replace(fitted_view(view, scene), spread=view.spread or (RULES.tree_spread if scene.is_tree else 0.0))
    is_new_file = layout is None and not document.example and document.parent is None
    # A visitor's own network converges on the disk, and ends on the map.
    return replace(view, style="map") if is_new_file and not is_tree(document.network) else view
