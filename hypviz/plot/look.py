"""From the options that a user gives to `plot` or to a pane, to a view."""

from collections.abc import Hashable, Mapping
from dataclasses import replace
from typing import Any

from hypviz.core.embedding import Embedding
from hypviz.core.network import position_of
from hypviz.core.options import Scope, options_of
from hypviz.plot.scene import Scene
from hypviz.plot.view import View
from hypviz.runtime.errors import InputError
from hypviz.runtime.words import quoted

PLAIN_OPTIONS = options_of(View, Scope.PYTHON)  # Those that are given just as a view holds them.
OTHER_SPELLINGS = {"color": "colour", "center": "centre"}
_NAMING_WHAT_IS_THERE = {"colour", "size", "names", "level", "arcs"}


def with_look(view: View, embedding: Embedding, look: Mapping[str, Any], scene: Scene | None = None) -> View:
    """The view with these options of `plot`. A slip in a name is reported here, and not when the picture is drawn."""
    look = {OTHER_SPELLINGS.get(name, name): value for name, value in look.items()}
    centre, pin = look.pop("centre", None), look.pop("pin", None)
    if unknown := [name for name in look if name not in PLAIN_OPTIONS]:
        choices = ", ".join(("centre", "pin", *PLAIN_OPTIONS))
        raise InputError(f"There is no option {quoted(unknown[0])}; choose from {choices}.")
    view = replace(view, **look, isolated=() if "colour" in look else view.isolated)
    if _NAMING_WHAT_IS_THERE & set(look):
        (scene or Scene(embedding)).check(view, embedding)
    if pin is not None:
        view = replace(view, pinned=_keys(embedding, pin if isinstance(pin, list | set) else [pin]))
    if centre is None:
        return view
    node = position_of(embedding.network, centre)
    return replace(view, centre_r=embedding.r[node], centre_theta=embedding.theta[node])


def fitted_view(view: View, scene: Scene) -> View:
    """The view without any attribute that this scene lacks, or cannot use in that way."""
    attributes = scene.attributes
    arcs = view.arcs if view.arcs in attributes and attributes[view.arcs].is_grouping else None
    has_sizes = attributes[view.size].values is not None if view.size in attributes else view.size in scene.keys
    return replace(
        view,
        arcs=arcs,
        colour=view.colour if view.colour in scene.keys else arcs,
        names=view.names if view.names in attributes else None,
        size=view.size if has_sizes else None,
    )


def for_other_groups(view: View) -> View:
    """The view without what refers to the groups of one layout."""
    return replace(view, level=None, collapsed=(), collapsed_by=None, isolated=())


def for_other_nodes(view: View) -> View:
    """The view without what refers to the groups or the places of one layout. Nodes go by their keys, and so stay."""
    return replace(for_other_groups(view), centre_r=0, centre_theta=0, zoom=1, pan_x=0, pan_y=0)


def _keys(embedding: Embedding, nodes: list[Any] | set[Any]) -> tuple[Hashable, ...]:
    network = embedding.network
    return tuple(network.nodes[k] for k in sorted({position_of(network, node) for node in nodes}))
