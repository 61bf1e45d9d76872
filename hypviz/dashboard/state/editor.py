"""What a visitor does to the groups on show: editing them, entering one, and checking how far to trust them."""

from collections.abc import Callable, Hashable
from dataclasses import replace
from typing import Any

import numpy as np
import param

from hypviz.core.network import subnetwork
from hypviz.dashboard.state.document import Edits
from hypviz.dashboard.state.entering import entered_document
from hypviz.dashboard.state.explore import Explore
from hypviz.dashboard.state.request import Shown
from hypviz.dashboard.state.trust_check import TrustCheck
from hypviz.groups.atlas import Atlas, hierarchy_of
from hypviz.groups.finding import atlas_of, attribute_atlas
from hypviz.runtime.errors import InputError, whole_number
from hypviz.time.series import Series, recoloured, renamed

Message = dict[str, Any]

# The parts of the view that say which groups are shown.
_LOOK = ("colour", "arcs", "level", "collapsed", "collapsed_by")
_LONGEST_TEXT = 200  # characters
_REPLACED = "Your earlier edits were of other groups, which these replace. Undo brings them back."
_OVER_TIME = "Over time, only the groups that were found can be edited, and only their names and colours."


class Editor(param.Parameterized):
    """Carries out the picture's messages. Each says which groups it is about: `by` an attribute, or None for the atlas.

    An edit goes to the document that is on show, even while another is being opened.
    """

    outcome = param.Dict(default=None, doc="Of the last action: its number, changes to the view, and any remark.")

    def __init__(self, explore: Explore) -> None:
        super().__init__()
        self._explore, self._count = explore, 0
        self.trust = TrustCheck(explore.jobs, self._remark)
        explore.param.watch(lambda _: self.trust.forget(), "shown")
        self.handlers: dict[str, Callable[[Message], None]] = {
            "rename": lambda m: self._regroup(m, lambda atlas: atlas.rename(m["group"], _text(m["name"]))),
            "recolour": lambda m: self._regroup(m, lambda atlas: atlas.recolour(m["group"], m["colour"])),
            "merge": lambda m: self._regroup(m, lambda atlas: atlas.merge(m["into"], m["group"])),
            "move": lambda m: self._regroup(m, lambda atlas: atlas.move(self._keys(m["nodes"]), m["group"])),
            "afresh": lambda _: self._apply(self._edits._replace(atlas=None), {"level": None, "collapsed": ()}),
            "title": lambda m: self._apply(self._edits._replace(title=_text(m["title"])), {}),
            "pin": self._pin,
            "undo": lambda _: self._step(back=True),
            "redo": lambda _: self._step(back=False),
            "enter": self._enter,
            "leave": self._leave,
            "trust": lambda m: self.trust.start(self._shown.layout, self._atlas(m), m["by"], m["level"]),
            "stop_trust": lambda _: self.trust.stop(),
        }
        self._handlers_over_time: dict[str, Callable[[Message], None]] = {
            "rename": lambda m: self._edit_for_life(m, lambda series: renamed(series, m["group"], _text(m["name"]))),
            "recolour": lambda m: self._edit_for_life(m, lambda series: recoloured(series, m["group"], m["colour"])),
            **dict.fromkeys(("merge", "move", "afresh", "enter"), lambda _: self._remark(_OVER_TIME)),
        }

    def handle(self, message: Message) -> None:
        """Do what a message asks, or else say why that cannot be done."""
        try:
            over_time = self._handlers_over_time if self._shown.series else {}
            over_time.get(message["kind"], self.handlers[message["kind"]])(message)
        except InputError as error:
            self._remark(str(error))

    @property
    def hides_edits(self) -> bool:
        """Whether the edited groups cover components that the layout leaves out."""
        atlas, shown = self._edits.atlas, self._shown.round.network
        return atlas is not None and set(shown.nodes) < set(hierarchy_of(atlas).network.nodes)

    @property
    def _shown(self) -> Shown:
        return self._explore.shown

    @property
    def _edits(self) -> Edits:
        return self._shown.document.edits

    @property
    def _look(self) -> dict[str, Any]:
        return {name: getattr(self._explore.view, name) for name in _LOOK}

    def _atlas(self, message: Message) -> Atlas:
        layout = self._shown.layout
        return atlas_of(layout) if message["by"] is None else attribute_atlas(layout.network, message["by"])

    def _keys(self, nodes: list[int]) -> list[Hashable]:
        drawn = self._shown.scene.network.nodes
        return [drawn[whole_number("A node", node, 0, len(drawn) - 1)] for node in nodes]

    def _pin(self, message: Message) -> None:
        edits, (key,) = self._edits, self._keys([message["node"]])
        others = tuple(other for other in edits.pinned if other != key)
        self._apply(edits._replace(pinned=others if key in edits.pinned else (*others, key)), {})

    def _regroup(self, message: Message, edit: Callable[[Atlas], Atlas]) -> None:
        """An attribute itself is never changed. Its groups become the atlas, and are edited there."""
        shown, view, edits, by = self._shown, self._explore.view, self._edits, message["by"]
        atlas = self._atlas(message)
        if by is None and edits.atlas is not None and self.hides_edits:
            atlas = edits.atlas  # It has the same ids, and also the components that are not shown.
        elif not hierarchy_of(atlas).colours:
            atlas = shown.scene.with_fixed_colours(shown.layout, atlas)
        keeps_colour = self._arcs_are_the_atlas(self._look) and message["kind"] != "recolour"
        colour = shown.scene.colour_key(view) if keeps_colour else shown.scene.community_key
        look: dict[str, Any] = {"colour": colour, "arcs": None}
        if by is not None:
            look |= {
                "level": None,
                "collapsed": view.collapsed if view.collapsed_by == by else (),
                "collapsed_by": None,
            }
        remark = _REPLACED if by is not None and edits.atlas is not None else ""
        self._apply(edits._replace(atlas=edit(atlas)), look, remark)

    def _edit_for_life(self, message: Message, edit: Callable[[Series], Series]) -> None:
        if message["by"] is not None or self._shown.series is None:
            raise InputError(_OVER_TIME)
        self._apply(self._edits._replace(series=edit(self._shown.series)), {})

    def _arcs_are_the_atlas(self, look: dict[str, Any]) -> bool:
        """An edit then shows without its colours, so the nodes can keep those that the visitor chose."""
        return self._explore.view.style == "map" and look["arcs"] is None

    def _apply(self, edits: Edits, look: dict[str, Any], remark: str = "") -> None:
        if edits != (before := self._edits):
            self._shown.document.edit(edits, self._look)
            self._show_change(before, look, remark)

    def _step(self, back: bool) -> None:
        document, before = self._shown.document, self._edits
        look = document.step(back, self._look)
        if document.edits.atlas is before.atlas:
            look = {}
        elif document.edits.atlas is not None and not self._arcs_are_the_atlas(look):
            # Whatever was on show then, the groups that have come back are now.
            look = look | {"colour": self._shown.scene.community_key, "arcs": None}
        if document.edits != before:
            self._show_change(before, look)

    def _show_change(self, before: Edits, look: dict[str, Any], remark: str = "") -> None:
        if regrouped := self._edits.atlas is not before.atlas or self._edits.series is not before.series:
            look = look | {"isolated": ()}
        self._explore.show_edits(look)
        self._report(look, remark, regrouped)

    def _remark(self, remark: str) -> None:
        self._report({}, remark, regrouped=False)

    def _report(self, look: dict[str, Any], remark: str, regrouped: bool) -> None:
        self._count += 1
        self.outcome = {"number": self._count, "look": look, "remark": remark, "regrouped": regrouped}

    def _enter(self, message: Message) -> None:
        explore, hierarchy = self._explore, hierarchy_of(self._atlas(message))
        level, group = hierarchy.find(message["group"])
        members, name = np.flatnonzero(hierarchy.ids[level] == group), hierarchy.names[group]
        network = replace(subnetwork(hierarchy.network, members), name=name, notes=())
        if not len(network.edges):
            raise InputError("This group has no links inside it, so it cannot be laid out by itself.")
        document = entered_document(self._shown.document, network, explore.library)
        explore.open_document(document)

    def _leave(self, message: Message) -> None:
        trail = self._shown.document.trail
        self._explore.open_document(trail[whole_number("A step of the trail", message["to"], 0, len(trail) - 1)])


def _text(typed: object) -> str:
    return str(typed).strip()[:_LONGEST_TEXT]
