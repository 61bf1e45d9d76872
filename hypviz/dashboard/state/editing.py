"""What a visitor does to the groups: editing them, entering one, and checking how far to trust them."""

from collections.abc import Callable, Iterator
from dataclasses import replace
from typing import Any

import numpy as np
import param

from hypviz.atlas import Atlas, partition_of
from hypviz.dashboard.state.explore import Explore
from hypviz.dashboard.state.work import Edits, Work
from hypviz.embedding import Embedding
from hypviz.experiments.trust import STEPS, run_trust
from hypviz.groups.finding import atlas_of, attribute_atlas
from hypviz.network import components, subnetwork
from hypviz.plot.scene import Scene
from hypviz.runtime.errors import InputError, whole_number

Message = dict[str, Any]

# The parts of the view that say which groups are shown.
_LOOK = ("colour", "arcs", "level", "collapsed", "collapsed_by")
_LONGEST_TEXT = 200  # characters
_REPLACED = "Your earlier edits were of other groups, which these replace. Undo brings them back."


class Editing(param.Parameterized):
    """A message names its `action`, and which groups it is about: `by` an attribute, or None for the atlas."""

    outcome = param.Dict(default=None, doc="Of the last action: its number, changes to the view, and any remark.")
    trust = param.Dict(default=None)

    def __init__(self, explore: Explore, choose: Callable[[str], object]) -> None:
        """`choose` opens an example, or one of the visitor's own networks by its id."""
        super().__init__()
        self._choose = choose
        self._explore, self._count = explore, 0
        explore.playback.param.watch(lambda _: self._stop_trust(forget=True), "shown")

    def handle(self, message: Message) -> None:
        explore, action = self._explore, str(message.get("action"))
        if explore.playback.stage is None or explore.playback.shown.source is not explore.network:
            return  # The picture is still of the last network.
        try:
            getattr(self, f"_on_{action}")(message)
        except InputError as error:
            self._report({}, str(error))

    @property
    def _scene(self) -> Scene:
        assert self._explore.playback.stage is not None
        return self._explore.playback.stage.scene

    @property
    def _look(self) -> dict[str, Any]:
        return {name: getattr(self._explore.view, name) for name in _LOOK}

    def _atlas(self, message: Message) -> Atlas:
        layout = self._explore.edited
        return atlas_of(layout) if message["by"] is None else attribute_atlas(layout.network, message["by"])

    def _keys(self, nodes: list[int]) -> list[Any]:
        drawn = self._scene.network.nodes
        return [drawn[whole_number("A node", node, 0, len(drawn) - 1)] for node in nodes]

    def _on_rename(self, message: Message) -> None:
        self._edit_groups(message, "rename", message["group"], str(message["name"]).strip()[:_LONGEST_TEXT])

    def _on_recolour(self, message: Message) -> None:
        self._edit_groups(message, "recolour", message["group"], message["colour"])

    def _on_merge(self, message: Message) -> None:
        self._edit_groups(message, "merge", message["into"], message["group"])

    def _on_move(self, message: Message) -> None:
        self._edit_groups(message, "move", self._keys(message["nodes"]), message["group"])

    def _on_afresh(self, _: Message) -> None:
        self._apply(self._explore.work.edits._replace(atlas=None), {"level": None, "collapsed": ()})

    def _on_pin(self, message: Message) -> None:
        edits, (key,) = self._explore.work.edits, self._keys([message["node"]])
        others = tuple(other for other in edits.pinned if other != key)
        self._apply(edits._replace(pinned=others if key in edits.pinned else (*others, key)), {})

    def _on_title(self, message: Message) -> None:
        self._apply(self._explore.work.edits._replace(title=str(message["title"]).strip()[:_LONGEST_TEXT]), {})

    def _on_undo(self, _: Message) -> None:
        self._step(back=True)

    def _on_redo(self, _: Message) -> None:
        self._step(back=False)

    def _edit_groups(self, message: Message, method: str, *arguments: Any) -> None:
        """An attribute itself is never changed. Its groups become the atlas, and are edited there."""
        explore, by = self._explore, message["by"]
        atlas, edits = self._atlas(message), explore.work.edits
        if by is None and self._explore.hides_edits:
            atlas = edits.atlas  # It has the same ids, and also the components that are not shown.
        elif not atlas._colours:
            atlas = self._scene.with_fixed_colours(explore.edited, atlas)
        keeps_colour = self._arcs_are_the_atlas(self._look) and method != "recolour"
        colour = self._scene.colour_key(explore.view) if keeps_colour else self._scene.community_key
        look: dict[str, Any] = {"colour": colour, "arcs": None}
        if by is not None:
            collapsed = explore.view.collapsed if explore.view.collapsed_by == by else ()
            look |= {"level": None, "collapsed": collapsed, "collapsed_by": None}
        remark = _REPLACED if by is not None and edits.atlas is not None else ""
        self._apply(edits._replace(atlas=getattr(atlas, method)(*arguments)), look, remark)

    def _arcs_are_the_atlas(self, look: dict[str, Any]) -> bool:
        """An edit then shows without its colours, so the nodes can keep those that the visitor chose."""
        return self._explore.view.style == "map" and look["arcs"] is None

    def _apply(self, edits: Edits, look: dict[str, Any], remark: str = "") -> None:
        work = self._explore.work
        if edits != work.edits:
            before = work.edits.atlas
            work.edit(edits, self._look)
            self._show(before, look, remark)

    def _step(self, back: bool) -> None:
        work = self._explore.work
        before = work.edits.atlas
        look = work.step(back, self._look)
        if work.edits.atlas is before:
            look = {}
        elif work.edits.atlas is not None and not self._arcs_are_the_atlas(look):
            # Whatever was on show then, the groups that have come back are now.
            look = look | {"colour": self._scene.community_key, "arcs": None}
        self._show(before, look)

    def _show(self, before: Atlas | None, look: dict[str, Any], remark: str = "") -> None:
        if regrouped := self._explore.work.edits.atlas is not before:
            self._stop_trust(forget=True)
            self._explore.at_rest.forget_map()
            look = look | {"isolated": ()}
        self._explore.note_edit(look)
        self._report(look, remark, regrouped)

    def _report(self, look: dict[str, Any], remark: str, regrouped: bool = False) -> None:
        self._count += 1
        self.outcome = {"number": self._count, "look": look, "remark": remark, "regrouped": regrouped}

    def _on_enter(self, message: Message) -> None:
        explore, atlas = self._explore, self._atlas(message)
        level, group = atlas._find(message["group"])
        members, name = np.flatnonzero(atlas.membership(level) == group), atlas._names[group]
        network = replace(subnetwork(atlas._network, members), name=name, notes=())
        if not len(network.edges):
            raise InputError("This group has no links inside it, so it cannot be laid out by itself.")
        work = explore.work.entered.setdefault((message["by"], group), Work(network, parent=explore.work))
        if (work.network.nodes, work.network.name) != (network.nodes, name):
            work.change_network(network)
        explore.open_work(work, components="all" if len(components(network)) > 1 else "largest")

    def _on_leave(self, message: Message) -> None:
        trail = self._explore.work.trail
        origin = trail[0].origin
        step = whole_number("A step of the trail", message["to"], 0, len(origin) + len(trail) - 1)
        if step < len(origin):
            self._choose(origin[step][1])
        else:
            self._explore.open_work(trail[step - len(origin)])

    def _on_trust(self, message: Message) -> None:
        atlas, layout = self._atlas(message), self._explore.edited
        level = message["level"] if message["by"] is None else None
        about = {key: message[key] for key in ("by", "level")}
        self.trust = about | {"done": 0, "steps": STEPS, "running": True, "verdict": "", "seeds": 0, "found": []}
        self._explore.jobs.start(
            "trust", lambda: _trust_records(layout, atlas, level), self._update_trust, self._end_trust
        )

    def _on_stop_trust(self, _: Message) -> None:
        self._stop_trust(forget=False)

    def _update_trust(self, changes: dict[str, Any]) -> None:
        self.trust = self.trust and self.trust | changes

    def _end_trust(self, error: str) -> None:
        self._update_trust({"running": False})
        if error:
            self._report({}, error)

    def _stop_trust(self, forget: bool) -> None:
        self._explore.jobs.cancel("trust")
        self.trust = None if forget else self.trust and self.trust | {"running": False}


def _trust_records(layout: Embedding, atlas: Atlas, level: int | None) -> Iterator[dict[str, Any]]:
    ids = partition_of(atlas, level)[0].tolist()
    for trust in run_trust(layout, atlas, level):
        found = list(map(list, zip(ids, trust.times_found.tolist(), strict=True))) if trust.overlaps else []
        yield {
            "done": trust.steps_done,
            "verdict": trust.verdict,
            "real": trust.has_groups,
            "seeds": len(trust.overlaps),
            "found": found,
        }
