"""The pane that users put in their own apps: a layout, a selection and the options of `plot`, as parameters."""

from collections.abc import Hashable
from copy import copy
from dataclasses import replace
from typing import Any
from weakref import WeakSet

import numpy as np
import panel as pn
import param

from hypviz.core.embedding import Embedding, rounds_left
from hypviz.core.network import position_of
from hypviz.core.options import Choice, Number, Option, Switch
from hypviz.pane.picture_component import PictureComponent
from hypviz.pane.scene_data import SceneData, map_for, scene_data_for
from hypviz.plot.look import OTHER_SPELLINGS, PLAIN_OPTIONS, fitted_view, for_other_groups, with_look
from hypviz.plot.map.payload import map_choice, mapped_levels
from hypviz.plot.payloads import insight_payload
from hypviz.plot.scene import Scene
from hypviz.plot.view import View
from hypviz.runtime.errors import InputError
from hypviz.runtime.words import described, quoted

_LOOKS = (*PLAIN_OPTIONS, "centre", "pin")
_GLIDE = 0.3  # seconds
_HEIGHT = 640  # pixels


def _parameter(option: Option) -> param.Parameter:
    """A parameter of the option's own type, so that `Widget.from_param` can make a control for it."""
    kind, common = option.kind, {"default": option.default, "doc": option.help, "allow_refs": True}
    if isinstance(kind, Choice):
        return param.Selector(objects=list(kind.titles), **common)
    if isinstance(kind, Number):
        return param.Number(softbounds=(kind.least, kind.most), step=0.01, **common)
    return param.Boolean(**common) if isinstance(kind, Switch) else param.Parameter(**common)


# These stay in Python. The browser is sent the view that they make.
_PARAMETERS = {name: _parameter(option) for name, option in PLAIN_OPTIONS.items()} | {
    "object": param.Parameter(default=None, allow_refs=True, doc="The layout, or None for an empty pane."),
    "selection": param.List(default=[], allow_refs=True, doc="The keys of the nodes that are picked out."),
    "centre": param.Parameter(default=None, allow_refs=True, doc="The node that the plane is seen from, if any."),
    "pin": param.Parameter(default=[], instantiate=True, allow_refs=True, doc="The nodes that are named first."),
}
_WithParameters: Any = type(
    "LayoutParameters", (PictureComponent,), _PARAMETERS | {"_rename": dict.fromkeys(_PARAMETERS)}
)


class LayoutPane(_WithParameters):
    """The disk, the map and the Groups panel of a layout, as `Layout.pane` returns them.

    Attributes
    ----------
    object : Layout
        What is shown. The nodes glide to another layout of the same network, and the selection stays.
    selection : list
        The keys of the nodes that are picked out: by a click, the lasso, the legend or the Groups panel.
    dark : bool or None
        Whether to draw in dark colours. None follows the page.
    colour, style, centre, pin, ...
        The options of `Layout.plot`.
    """

    _scene_data: SceneData | None

    def __init__(self, layout: Embedding | None = None, view: View | None = None, /, **params: Any) -> None:
        params = {OTHER_SPELLINGS.get(name, name): value for name, value in params.items()}
        if unknown := [name for name in params if name not in type(self).param]:
            raise InputError(f"There is no option {quoted(unknown[0])}; choose from selection, {', '.join(_LOOKS)}.")
        own = {name: params.pop(name) for name in list(params) if name in _PARAMETERS}
        size = {"height": _HEIGHT, "sizing_mode": None if "width" in params else "stretch_width"}
        super().__init__(
            **{"dark": pn.config.theme == "dark" or None} | ({} if "sizing_mode" in params else size) | params
        )
        self._view, self._mapped = view or View(), list[object]()
        self._agreed: dict[str, Any] = {"object": None, "selection": []}  # The parameters, as the picture has them.
        self._write_back()
        self.param.watch(self._follow_parameters, list(_PARAMETERS))
        self.param.update({"object": layout} | own)

    def _follow_parameters(self, *_: object) -> None:
        """Bring the picture into line with what Python has set. A bad value is refused, and the old one put back."""
        try:
            if changed := self._differences({name: getattr(self, name) for name in _PARAMETERS}, self._agreed):
                self._apply(changed)
        except InputError:
            self._write_back()
            raise

    @staticmethod
    def _differences(values: dict[str, Any], others: dict[str, Any]) -> dict[str, Any]:
        return {name: value for name, value in values.items() if not _is_same(value, others[name])}

    def _apply(self, changed: dict[str, Any]) -> None:
        layout, is_new = self.object, "object" in changed
        if not isinstance(layout, Embedding | None):
            raise InputError(f"A pane shows a layout, as from embed or load, not {described(layout)}.")
        if layout is None:  # Any other changes wait for a layout.
            self._agreed["object"] = self._scene_data = None
            self.param.update(sent_scene="", sent_frame="")
            return
        scene_data = scene_data_for(layout, self._scene_data)
        selection = _keys(layout, self.selection, is_strict="selection" in changed)
        view = self._view_for(layout, scene_data.scene, changed)
        # A layout that comes first brings its own selection, as from a workspace.
        if resets_selection := "selection" in changed or (is_new and self._scenes > 0):
            view = _with_selection(view, selection)
        if is_new:
            self._send_layout(layout, _GLIDE, None if scene_data is self._scene_data else (scene_data, view))
            self._send_insight(insight_payload(scene_data.scene, layout, not rounds_left(layout)))
            self._mapped = []
        self._send_view(view, selection if resets_selection else None)
        self._agreed |= {"object": layout, "selection": selection}
        self._view_changed(view)

    def _view_for(self, layout: Embedding, scene: Scene, changed: dict[str, Any]) -> View:
        """The view with the options that have changed, and without what another layout has made meaningless."""
        view, look = self._view, {name: changed[name] for name in _LOOKS if name in changed}
        if "object" in changed and self._scenes > 0:
            level = view.level if view.level in mapped_levels(layout) else None
            view = replace(fitted_view(for_other_groups(view), scene), level=level)
            if self.centre in layout.network.nodes:  # The viewpoint stays with its node.
                look["centre"] = self.centre
        if "centre" in changed and self.centre is None:
            view = replace(view, centre_r=0, centre_theta=0)
        return with_look(view, layout, look, scene)

    def _view_changed(self, view: View) -> None:
        self._view, layout = view, self._agreed["object"]
        if self._scene_data is not None and self._mapped != map_choice(view):
            self._mapped = map_choice(view)
            self._send_map(map_for(self._scene_data.scene, layout, view))
        self._write_back()

    def _selection_changed(self, nodes: list[Hashable]) -> None:
        if set(nodes) != set(self._agreed["selection"]):
            self._agreed["selection"] = nodes
            self._write_back()

    def _write_back(self) -> None:
        """Make the parameters say what the picture shows. One that is bound to a widget stays bound."""
        view, agreed = self._view, self._agreed
        agreed |= {name: getattr(view, name) for name in PLAIN_OPTIONS}
        agreed |= {"pin": list(view.pinned), "centre": _node_at_centre(agreed["object"], view)}
        changed = self._differences(agreed, {name: getattr(self, name) for name in _PARAMETERS})
        with param.parameterized.batch_call_watchers(self), param.parameterized._syncing(self, list(changed)):
            self.param.update(
                {name: copy(value) if isinstance(value, list) else value for name, value in changed.items()}
            )

    def _get_properties(self, doc: Any) -> dict[str, Any]:
        """Send this class's definition to exactly those pages that lack it.

        Panel would send it to one page only, which may be one that has it already. Either slip leaves a page blank.
        """
        type(self)._data_model__initialized = doc not in _pages_without_the_class
        if doc is not None:
            _pages_without_the_class.discard(doc)
        return super()._get_properties(doc)


# The documents of the pages that were open when this module was imported. Later pages get every class as they load.
_pages_without_the_class: WeakSet[Any] = WeakSet(doc for doc, is_open in pn.state._connected.items() if is_open)


def _is_same(value: Any, other: Any) -> bool:
    return value is other or (
        isinstance(value, Hashable | list) and not isinstance(value, Embedding) and value == other
    )


def _keys(layout: Embedding, nodes: list[Any], is_strict: bool) -> list[Hashable]:
    """The keys of nodes that are given by key or by label. One that the network lacks is refused, or else dropped."""
    source, keys = layout.source, set(layout.source.nodes if nodes else ())
    known = [
        node if node in keys else source.nodes[position_of(source, node)] for node in nodes if is_strict or node in keys
    ]
    return list(dict.fromkeys(known))


def _with_selection(view: View, keys: list[Hashable]) -> View:
    """One node is shown with its neighbours, and several are listed as the lasso's are."""
    is_one = len(keys) == 1
    return replace(
        view, selected=keys[0] if is_one else None, marked=() if is_one else tuple(keys), route=(), isolated=()
    )


def _node_at_centre(layout: Embedding | None, view: View) -> Hashable | None:
    if layout is None or not view.centre_r:
        return None
    is_there = np.isclose(layout.r, view.centre_r) & np.isclose(
        np.exp(1j * layout.theta), np.exp(1j * view.centre_theta)
    )
    return layout.network.nodes[int(np.argmax(is_there))] if is_there.any() else None
