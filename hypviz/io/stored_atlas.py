"""An atlas in a workspace, and the groups that workspaces 1 and 2 refer to without storing them."""

from dataclasses import replace
from typing import Any

import numpy as np

from hypviz.core.embedding import Embedding, given_atlas, is_packed
from hypviz.core.network import Network, adjacency_matrix
from hypviz.groups.atlas import Atlas, checked_colour, hierarchy_of
from hypviz.groups.attributes import first_grouping
from hypviz.groups.communities import communities
from hypviz.groups.finding import cut_into_arcs, partitions_atlas
from hypviz.groups.hierarchy import Hierarchy
from hypviz.groups.released import former_sectors
from hypviz.plot.scene import Scene
from hypviz.plot.view import View
from hypviz.runtime.arrays import Ints
from hypviz.runtime.errors import whole_number


def atlas_to_json(atlas: Atlas) -> tuple[dict[str, Any], Ints]:
    """Return an atlas's record for the manifest, and its nodes' group ids level by level."""
    stored = hierarchy_of(atlas)
    ids = np.concatenate(stored.ids)
    groups = [
        {"id": k, "name": stored.names[k], "renamed": k in stored.renamed, "colour": stored.colours.get(k)}
        for k in np.unique(ids).tolist()
    ]
    return {"default_level": atlas.default_level, "attribute": stored.attribute, "groups": groups}, ids


def atlas_from_json(record: dict[str, Any], ids: Ints, network: Network) -> Atlas:
    """Raises ValueError unless the groups are named, nested, and each on one level."""
    levels = tuple(ids.astype(np.int64).reshape(-1, len(network)))
    names = {whole_number("id", group["id"], 0): str(group["name"]) for group in record["groups"]}
    counts = [len(np.unique(level)) for level in levels]
    pairs = [np.unique(levels[k : k + 2], axis=1).shape[1] for k in range(len(levels) - 1)]
    if sorted(names) != np.unique(ids).tolist() or sum(counts) != len(names) or pairs != counts[1:]:
        raise ValueError("not an atlas of ours")
    default_level = whole_number("default_level", record["default_level"], 0, len(levels) - 1)
    attribute = None if record["attribute"] is None else str(record["attribute"])
    renamed = frozenset(group["id"] for group in record["groups"] if group["renamed"])
    colours = {group["id"]: checked_colour(group["colour"]) for group in record["groups"] if group["colour"]}
    return Atlas(Hierarchy(network, levels, names, default_level, attribute, renamed, colours))


def with_earlier_groups(embedding: Embedding) -> Embedding:
    """Give a layout of version 1 or 2 the groups that its release found. Only those of small components differ."""
    if not is_packed(embedding):
        return embedding
    return replace(embedding, _stored_atlas=cut_into_arcs(embedding, former_sectors(embedding)))


def view_of_earlier_release(embedding: Embedding, view: View) -> View:
    """Return a view of version 2 with the same groups isolated, though the usual colouring and names have changed."""
    if not view.isolated:
        return view
    scene, view = Scene(embedding), _with_former_colour(embedding, view)
    now = hierarchy_of(scene.atlas(embedding, view))
    if scene.colour_key(view) != scene.community_key or now.attribute or (given_atlas(embedding) and not view.names):
        return view
    renamed = {name: now.names[group] for group, name in now.former_names(now.given_names).items()}
    return replace(view, isolated=tuple(renamed.get(name, name) for name in view.isolated))


def _with_former_colour(embedding: Embedding, view: View) -> View:
    if not view.isolated or view.colour is not None or given_atlas(embedding) or (view.arcs and view.style == "map"):
        return view
    return replace(view, colour=first_grouping(embedding.source))


def with_version_1_groups(embedding: Embedding, view: View) -> tuple[Embedding, View]:
    """Version 1 isolated Louvain's communities, as "community 3". As the atlas, they still stand out."""
    view = _with_former_colour(embedding, view)
    if not view.isolated or (scene := Scene(embedding)).colour_key(view) != scene.community_key:
        return embedding, view
    codes = communities(adjacency_matrix(embedding.network))
    atlas = partitions_atlas(embedding.network, [codes])
    numbers, members = np.unique(codes, return_index=True)
    groups, group_names = atlas.membership()[members].tolist(), hierarchy_of(atlas).names
    names = {f"community {k + 1}": group_names[group] for k, group in zip(numbers, groups, strict=True)}
    isolated = tuple(names[old] for old in view.isolated if old in names)
    return replace(embedding, _atlas=atlas), replace(view, isolated=isolated)
