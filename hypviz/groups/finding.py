"""The atlas of a layout: the one that it was given, the one that its angles suggest, or an attribute's."""

from weakref import WeakKeyDictionary

import numpy as np

from hypviz.core.embedding import Embedding, given_atlas, stored_atlas
from hypviz.core.network import Network
from hypviz.core.weighting import fitted_network
from hypviz.groups.arcs import Circle
from hypviz.groups.atlas import Atlas
from hypviz.groups.attributes import attribute_column, categories, gathers
from hypviz.groups.carrying import carried_over
from hypviz.groups.hierarchy import Hierarchy
from hypviz.groups.levels import nested_cuts
from hypviz.groups.naming import group_names
from hypviz.groups.sectors import Sectors, sectors_of
from hypviz.runtime.arrays import Floats, Ints, distinct_values, inverse_permutation
from hypviz.runtime.errors import InputError
from hypviz.runtime.words import quoted

_NO_VALUE = "no value"

# A picture asks for the same atlas several times. Embeddings are immutable, and an entry goes when its own does.
_found: WeakKeyDictionary[Embedding, Atlas] = WeakKeyDictionary()


def atlas_of(embedding: Embedding) -> Atlas:
    """The groups of the embedded nodes: those that it was given or saved with, or else the arcs of its angles."""
    if (atlas := _found.get(embedding)) is None:
        known = given_atlas(embedding) or stored_atlas(embedding)
        atlas = carried_over(known, embedding.network) if known else cut_into_arcs(embedding, sectors_of(embedding))
        _found[embedding] = atlas
    return atlas


def cut_into_arcs(embedding: Embedding, sectors: Sectors) -> Atlas:
    """Find the nested arcs of highest modularity within these sectors."""
    network = embedding.network
    circle = Circle(fitted_network(embedding), embedding.theta, *sectors)
    cuts, default_level = nested_cuts(circle, len(network))
    return partitions_atlas(network, [circle.codes(level) for level in cuts], default_level)


def arcs_of_angles(network: Network, theta: Floats) -> list[Ints]:
    """Cut a connected network's circle into arcs, and return each level's partition, coarsest first."""
    circle = Circle(network, theta, *Sectors())
    return [circle.codes(cuts) for cuts in nested_cuts(circle, len(network))[0]]


def partitions_atlas(network: Network, partitions: list[Ints], default_level: int = 0) -> Atlas:
    """Make an atlas of nested partitions, coarsest first. Ids count from 1 by falling size, default level first."""
    ids, next_id = dict(enumerate(partitions)), 1
    for level in dict.fromkeys([default_level, *ids]):
        ids[level] = next_id + _by_falling_size(partitions[level])
        next_id = int(ids[level].max()) + 1
    levels = tuple(ids.values())
    return Atlas(Hierarchy(network, levels, group_names(network, levels, default_level, {}), default_level))


def _by_falling_size(codes: Ints) -> Ints:
    """Renumber the groups by falling size. Of two of one size, the one with the earlier node comes first."""
    _, first_nodes, codes, sizes = distinct_values(codes)
    return inverse_permutation(np.lexsort((first_nodes, -sizes)))[codes]


def attribute_atlas(network: Network, title: str) -> Atlas:
    """Make an atlas of one level, with a group for each of an attribute's values and one for nodes that have none."""
    codes, values = categories(attribute_column(network, title))
    if len(values) > 1 and not gathers(codes, len(values)):
        raise InputError(
            f"{quoted(title)} cannot give groups, since it has {len(values):,} values for {len(codes):,} nodes."
        )
    missing = _NO_VALUE
    while missing in values:
        missing = f"({missing})"
    ids, texts = 1 + _by_falling_size(codes), [*values, missing]
    groups, first_nodes = np.unique(ids, return_index=True)
    names = {group: texts[code] for group, code in zip(groups.tolist(), codes[first_nodes], strict=True)}
    return Atlas(Hierarchy(network, (ids,), names, attribute=title))
