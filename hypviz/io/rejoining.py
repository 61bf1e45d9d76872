"""Keeping a saved layout, with its groups and its view, when a node table is joined to its network."""

from dataclasses import replace

from hypviz.core.embedding import Embedding, given_atlas, source_positions, stored_atlas
from hypviz.core.network import Network, subnetwork
from hypviz.groups.atlas import hierarchy_of
from hypviz.groups.carrying import carried_over, named_anew
from hypviz.plot.scene import Scene
from hypviz.plot.view import View


def with_node_data(layout: Embedding, view: View, network: Network) -> tuple[Embedding, View]:
    """The layout and its view for `network`, which is the layout's source with other attributes or labels."""
    part = replace(subnetwork(network, source_positions(layout)), notes=layout.network.notes)
    if (atlas := given_atlas(layout)) is not None:  # It may cover other components than those that are laid out.
        grouped = hierarchy_of(atlas).network.nodes
        atlas = carried_over(atlas, part if grouped == part.nodes else network.filter(nodes=grouped))
    found = (stored := stored_atlas(layout)) and named_anew(stored, part)
    joined = replace(layout, source=network, network=part, _atlas=atlas, _stored_atlas=found)
    return joined, _fitted_view(view, Scene(layout), Scene(joined))


def with_groups_of(saved: Embedding, view: View, layout: Embedding) -> tuple[Embedding, View]:
    """Another layout of the same network, with the saved one's groups and as much of its view as still applies."""
    atlas = given_atlas(saved)
    layout = replace(layout, _atlas=atlas and carried_over(atlas, layout.network))
    kept = ("title", "style", "colour", "size", "names", "arcs", "projection", "links", "weighted", "pinned")
    return layout, View(**{name: getattr(view, name) for name in kept})


def _fitted_view(view: View, old: Scene, new: Scene) -> View:
    """The same view, but for whatever depends on the values of an attribute that has been replaced."""
    before, after = old.source.attributes, new.source.attributes
    changed = {str(name) for name in before if name not in after or not before[name].equals(after[name])}
    # A new attribute called "community" or "degree" moves what hypviz computes to another key.
    moved = dict(zip(_computed_keys(old), _computed_keys(new), strict=True))
    colour, size = (moved.get(key, key) if key else None for key in (view.colour, view.size))
    if view.isolated:  # They are groups of the colouring, which must then not give way to a new attribute.
        colour = moved.get(old.colour_key(view), old.colour_key(view))
    has_numbers = size not in changed or (size in new.attributes and new.attributes[size].values is not None)
    has_groups = view.arcs not in changed or (view.arcs in new.attributes and new.attributes[view.arcs].is_grouping)
    view = replace(
        view,
        colour=colour if colour in new.keys else None,
        size=size if has_numbers else None,
        arcs=view.arcs if has_groups else None,
        names=view.names if view.names in after else None,
        isolated=() if colour in changed else view.isolated,
    )
    return replace(view, collapsed=(), collapsed_by=None) if view.collapsed_by in changed else view


def _computed_keys(scene: Scene) -> tuple[str, ...]:
    return *scene.totals, scene.community_key, scene.loss_key, scene.plain_key
