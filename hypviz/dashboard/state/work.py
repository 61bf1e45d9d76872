"""One network that a visitor has open, with its last layout and their edits to it."""

import uuid
from collections.abc import Hashable
from dataclasses import replace
from typing import Any, NamedTuple

from hypviz.atlas import Atlas
from hypviz.embedding import Embedding, given_atlas, source_positions
from hypviz.groups.finding import carried_over
from hypviz.network import Network, is_tree, subnetwork
from hypviz.plot.rules import RULES
from hypviz.plot.scene import Scene, drawn_rows
from hypviz.plot.view import View

_MOST_UNDONE = 100  # edits
_HABITS = ("style", "projection", "links", "grid", "radius_scale", "weighted")


class Edits(NamedTuple):
    """They belong to the network and not to a layout, so they outlast every new run."""

    atlas: Atlas | None = None  # None while the groups are those that each layout suggests.
    pinned: tuple[Hashable, ...] = ()  # Nodes' keys.
    title: str = ""


class _Step(NamedTuple):
    edits: Edits
    look: dict[str, Any]  # The parts of the view that showed those edits' groups.


def new_id() -> str:
    return uuid.uuid4().hex


class Work:
    def __init__(self, network: Network, example: str = "", edits: Edits | None = None, parent: "Work | None" = None):
        self.id, self.network, self.parent = new_id(), network, parent
        self.example = example  # Its name among the examples, for as long as a link would give the same.
        self.layout: Embedding | None = None
        self.is_finished = False  # Whether `layout` is where a run ended, and not its start.
        self.view: View | None = None
        self.edits = edits or Edits()
        self.entered: dict[tuple[str | None, int], Work] = {}  # Groups laid out by themselves, by attribute and id.
        self.origin: list[tuple[str, str]] = []  # A restored group's trail: each step's name, and its id or example.
        self._undone: list[_Step] = []
        self._done: list[_Step] = []

    @property
    def trail(self) -> list["Work"]:
        """From the whole network down to this."""
        return [*(self.parent.trail if self.parent else []), self]

    @property
    def can_undo(self) -> bool:
        return bool(self._done)

    @property
    def can_redo(self) -> bool:
        return bool(self._undone)

    def change_network(self, network: Network) -> None:
        """For other attributes, or other members. The edits stay, and the layout does if its nodes do."""
        layout, view = self.layout, self.view
        if layout is None or view is None or network.nodes != self.network.nodes:
            self.layout = self.view = None
        else:
            part = replace(subnetwork(network, source_positions(layout)), notes=layout.network.notes)
            self.layout = replace(layout, source=network, network=part)
            collapsed = view.collapsed if view.collapsed_by is None else ()  # That attribute may have been replaced.
            self.view = replace(
                view, colour=None, size=None, arcs=None, isolated=(), collapsed=collapsed, collapsed_by=None
            )
        self.network, self.entered = network, {}

    def edit(self, edits: Edits, look: dict[str, Any]) -> None:
        self._done = [*self._done[1 - _MOST_UNDONE :], _Step(self.edits, look)]
        self.edits, self._undone = edits, []

    def step(self, back: bool, look: dict[str, Any]) -> dict[str, Any]:
        """Undo or redo, if that is possible. Returns the look that goes with the edits now."""
        source, target = (self._done, self._undone) if back else (self._undone, self._done)
        if source:
            target.append(_Step(self.edits, look))
            self.edits, look = source.pop()
        return look


def work_for(layout: Embedding, view: View | None) -> Work:
    """For a layout that comes ready made, perhaps from a workspace with edits in it."""
    drawn = [layout.network.nodes[row] for row in drawn_rows(layout.network)] if view and view.pinned else []
    pinned = tuple(drawn[node] for node in (view.pinned if view else ()) if node < len(drawn))
    work = Work(layout.source, edits=Edits(given_atlas(layout), pinned, view.title if view else ""))
    work.layout, work.view, work.is_finished = replace(layout, _atlas=None), view, True
    return work


def with_atlas(layout: Embedding, edits: Edits) -> Embedding:
    return layout if edits.atlas is None else replace(layout, _atlas=carried_over(edits.atlas, layout.network))


def with_marks(view: View, layout: Embedding, edits: Edits) -> View:
    """With the title, and with the pinned nodes as positions among those that this layout draws."""
    nodes, keys = layout.network.nodes, set(edits.pinned)
    pinned = [k for k, row in enumerate(drawn_rows(layout.network).tolist()) if nodes[row] in keys] if keys else []
    return replace(view, pinned=tuple(pinned), title=edits.title)


def opening_view(work: Work, scene: Scene, old: View, is_from_a_link: bool) -> View:
    """The view in which it was left. Failing that, habits carry over, but not what refers to nodes or attributes."""
    if work.view is not None and work.layout is not None and scene.fits(work.layout):
        return work.view
    if work.layout is None and not work.example and work.parent is None and not is_tree(work.network):
        old = replace(old, style="map")  # A visitor's own network converges on the disk, and ends on the map.
    if work.layout is None and is_tree(work.network) and not is_from_a_link:
        old = replace(old, style="disk")  # Where it can be walked through.
    spread = RULES.tree_spread if scene.is_tree else 0.0
    if not is_from_a_link:
        colour = scene.community_key if work.edits.atlas else None
        return View(colour=colour, spread=spread, **{name: getattr(old, name) for name in _HABITS})
    arcs = old.arcs if old.arcs in scene.attributes and scene.attributes[old.arcs].is_grouping else None
    colour = old.colour if old.colour in scene.keys else arcs
    names = old.names if old.names in scene.attributes else None
    return replace(old, colour=colour, arcs=arcs, names=names, spread=old.spread or spread)
