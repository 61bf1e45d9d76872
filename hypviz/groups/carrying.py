"""Carrying an atlas over to a network with other nodes or other labels."""

from dataclasses import replace

import numpy as np

from hypviz.core.network import Network, subnetwork
from hypviz.groups.atlas import Atlas, hierarchy_of, revised
from hypviz.groups.naming import group_names


def carried_over(atlas: Atlas, network: Network) -> Atlas:
    """Return the same groups for more or fewer nodes. The nodes that the atlas lacks make a group of their own."""
    old = hierarchy_of(atlas)
    if network.nodes == old.network.nodes:
        return atlas if network is old.network else revised(atlas, network=network)
    position = {node: i for i, node in enumerate(old.network.nodes)}
    rows = np.array([position.get(node, -1) for node in network.nodes])
    first_id, name = max(old.names) + 1, "Other nodes"
    present = {old.names[group] for group in np.unique(old.ids).tolist()}
    while name in present:
        name = f"({name})"
    ids = tuple(np.where(rows >= 0, ids[rows], first_id + level) for level, ids in enumerate(old.ids))
    names = {**old.names, **dict.fromkeys(range(first_id, first_id + atlas.levels), name)}
    return revised(atlas, network=network, ids=ids, names=names)


def restricted_to(atlas: Atlas, network: Network) -> Atlas:
    """Return the same groups without the nodes that `network` lacks."""
    grouped = set(hierarchy_of(atlas).network.nodes)
    kept = np.flatnonzero([node in grouped for node in network.nodes])
    return carried_over(atlas, subnetwork(network, kept) if len(kept) else network)


def with_labels(atlas: Atlas, labels: tuple[str, ...]) -> Atlas:
    """Give the nodes other labels, and rename the groups that are named after their members to match."""
    old = hierarchy_of(atlas)
    if old.attribute is not None or labels == old.network.labels:
        return atlas
    return named_anew(atlas, replace(old.network, labels=labels))


def named_anew(atlas: Atlas, network: Network) -> Atlas:
    """Name the groups after `network`, which has the atlas's nodes. Names that a user gave stay."""
    old = hierarchy_of(atlas)
    return revised(atlas, network=network, names=group_names(network, old.ids, old.default_level, old.given_names))
