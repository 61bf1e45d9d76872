"""Everything on the map that does not depend on the viewpoint.

Every name on the rim is given a width. The browser condenses its font into that, and a figure shrinks its own, so no
font can make names collide.
"""

from typing import NamedTuple

import numpy as np

from hypviz.core.embedding import Embedding
from hypviz.groups.atlas import Atlas, names_of, partition_of, size_classes
from hypviz.groups.partition import Mixing, degree_inside, flow_matrix, mixing
from hypviz.plot.channels import Channel
from hypviz.plot.collapsed import collapsed_groups
from hypviz.plot.map.angles import (
    Spacing,
    circular_order,
    eased_angles,
    even_spacing,
    loose_spacing,
    squeezes_minor_nodes,
)
from hypviz.plot.map.arc_names import ArcName, arc_names
from hypviz.plot.map.flows import Flows, flows_between
from hypviz.plot.map.measures import MOST_ARCS, MOST_RADIAL_NAMES
from hypviz.plot.map.nodes import Nodes, placed_nodes
from hypviz.plot.scene import Scene
from hypviz.plot.view import View
from hypviz.runtime.arrays import Floats, Ints, inverse_permutation, stream
from hypviz.runtime.errors import InputError
from hypviz.runtime.words import counted

_HUB_BONUS = 0.25  # Added to a hub's degree when names are chosen: this share of the largest, or of a high, degree.
_SUBGROUP_HUB_QUANTILE = 0.95  # A subgroup's bonus is a share of this degree, and a group's of the highest.


class Arc(NamedTuple):
    """A group on the rim, between two angles."""

    name: str
    start: float
    end: float
    size: int
    label: ArcName


class Subgroup(NamedTuple):
    """A part of an arc, on the thin ring inside the rim."""

    name: str
    start: float
    end: float
    size: int
    arc: int


class Map(NamedTuple):
    """A map's geometry. Arrays are by drawn node, and angles rise from the first arc without wrapping."""

    nodes: Nodes
    arc_of: Ints  # The arc in which a node is drawn,
    own_arc: Ints  # and that of its own group, which may differ if it is collapsed. `len(arcs)` is none.
    arcs: list[Arc]
    subgroups: list[Subgroup]  # Empty if the level below adds nothing.
    flows: Flows
    weighted_flows: Flows | None
    naming_order: Ints  # The nodes, with the hubs first, for dots that show degrees.
    in_true_order: bool
    caution: str  # How the map departs from the layout.


def map_geometry(scene: Scene, embedding: Embedding, view: View) -> Map:
    """Work out the map for a view. A collapsed group's hidden nodes take no room, and stand where its dot is."""
    (atlas, level), collapsed = scene.groups_by(embedding, view, view.arcs), collapsed_groups(scene, embedding, view)
    (groups, names), rows = _arc_groups(atlas, level), scene.rows[collapsed.visible]
    levels = [groups, *([partition_of(atlas, level + 1)[1]] if level + 1 < atlas.levels else [])]
    order, in_true_order = circular_order(embedding.theta[rows], [codes[rows] for codes in levels])
    ring, is_group = groups[rows][order], np.isin(collapsed.visible, list(collapsed.names))[order]
    is_minor = size_classes(atlas, level)[partition_of(atlas, level)[1]]
    is_crowded, minor_in_order = len(order) > MOST_RADIAL_NAMES, is_minor[rows][order]
    # Strong nodes need room for their dots and their flows: two countries may receive more than a continent.
    claim = scene.usual_sizes[collapsed.visible][order] ** 2 if scene.has_weights else np.ones(len(order))
    spacing = loose_spacing(ring, is_group, minor_in_order, claim) if is_crowded else even_spacing(ring, is_group)
    angles = eased_angles(embedding.theta[rows][order], spacing, in_true_order)
    shown, starts, ends = _stretches(ring, angles, spacing)
    nodes = placed_nodes(
        scene, collapsed, embedding.r[rows], angles[inverse_permutation(order)], scene.drawn_labels(view), spacing
    )
    if len(shown) == 1:
        nodes = nodes._replace(rings=nodes.rings._replace(flows=0))
    arc_of_group = np.full(groups.max() + 1, len(shown))  # A group with no visible node has no arc.
    arc_of_group[shown] = np.arange(len(shown))
    counts, titles = _arc_mixing(scene, arc_of_group[groups], len(shown)), [names[group] for group in shown]
    columns = (column.tolist() for column in (starts, ends, np.bincount(groups)[shown]))
    arcs = [Arc(*row) for row in zip(titles, *columns, arc_names(titles, starts, ends, nodes.rings), strict=True)]
    subgroups = []
    if len(levels) > 1:
        subgroups = _subgroups(names_of(atlas, level + 1), levels[1][rows][order], arc_of_group[ring], angles, spacing)

    def flows(by_weight: bool) -> Flows:
        matrix = flow_matrix(scene.whole, arc_of_group[groups], by_weight)
        return flows_between(counts, matrix, starts, ends, nodes.rings.flows)

    by_links, by_weight = flows(by_weight=False), flows(by_weight=True) if scene.has_weights else None
    own_arc = arc_of_group[groups[scene.rows]]
    arc_of = own_arc[collapsed.drawn_as]
    naming_order = _naming_order(scene, [codes[scene.rows] for codes in levels])
    # The hubs of small components are named last.
    naming_order = naming_order[np.argsort(is_minor[scene.rows][naming_order], kind="stable")]
    caution = _caution(in_true_order, is_crowded and squeezes_minor_nodes(minor_in_order))
    caution += " Stronger nodes have more room." if is_crowded and scene.has_weights else ""
    return Map(nodes, arc_of, own_arc, arcs, subgroups, by_links, by_weight, naming_order, in_true_order, caution)


def _caution(in_true_order: bool, is_squeezed: bool) -> str:
    how = "eased apart, in their true order" if in_true_order else "gathered by group, out of their true order"
    return f"Not to scale: nodes are {how}{', and the small components take less room' if is_squeezed else ''}."


def _arc_groups(atlas: Atlas, level: int) -> tuple[Ints, list[str]]:
    """Each node's group, and the groups' names. Of an attribute's many values, the rarest share one arc."""
    codes, names = partition_of(atlas, level)[1], names_of(atlas, level)
    if len(names) <= MOST_ARCS:
        return codes, names
    if atlas.levels > 1:
        raise InputError(
            f"Level {level} has {len(names)} groups and a map has room for {MOST_ARCS}; choose a lower level."
        )
    kept = np.argsort(-np.bincount(codes), kind="stable")[: MOST_ARCS // 2]
    renumbered = np.full(len(names), len(kept))
    renumbered[kept] = np.arange(len(kept))
    return renumbered[codes], [*(names[group] for group in kept), counted(len(names) - len(kept), "smaller group")]


def _stretches(ring: Ints, angles: Floats, spacing: Spacing) -> tuple[Ints, Floats, Floats]:
    """The groups in their order round the circle, with the angles at which each starts and ends."""
    firsts = np.flatnonzero(np.r_[True, np.diff(ring) != 0])
    lasts = np.r_[firsts[1:], len(ring)] - 1
    return ring[firsts], (angles - spacing.own / 2)[firsts], (angles + spacing.own / 2)[lasts]


def _arc_mixing(scene: Scene, arc_of: Ints, count: int) -> Mixing:
    """Count the links inside and between the arcs, over the whole network and not only its drawn nodes."""
    inside, degree, between = mixing(scene.whole, arc_of)
    return Mixing(inside[:count], degree[:count], between.tocsr()[:count, :count].tocoo())


def _subgroups(names: list[str], ring: Ints, arc_of: Ints, angles: Floats, spacing: Spacing) -> list[Subgroup]:
    """Return the subgroups on the second ring. An arc that is not divided has none."""
    groups, starts, ends = _stretches(ring, angles, spacing)
    sizes, parents = np.bincount(ring), dict(zip(ring.tolist(), arc_of.tolist(), strict=True))
    rows = zip(groups.tolist(), starts.tolist(), ends.tolist(), strict=True)
    found = [Subgroup(names[group], start, end, int(sizes[group]), parents[group]) for group, start, end in rows]
    siblings = np.bincount([one.arc for one in found])
    return [one for one in found if siblings[one.arc] > 1]


def _naming_order(scene: Scene, levels: list[Ints]) -> Ints:
    """Order the nodes for naming by degree, with each group's and subgroup's hub earlier, so all parts have names."""
    degree = np.where(scene.unnamed, 0.0, scene.whole.degree[scene.rows])
    if scene.unnamed.any():
        # The named ones are then mostly leaves, which would tie and be named from one branch.
        degree *= 1 + stream(0, "named leaves").random(len(degree)) * _HUB_BONUS
    weight = degree.copy()
    for codes, high_degree in zip(levels, (degree.max(), np.quantile(degree, _SUBGROUP_HUB_QUANTILE)), strict=False):
        ranked = np.lexsort((-degree, -degree_inside(scene.network, codes), scene.unnamed))
        weight[ranked[np.unique(codes[ranked], return_index=True)[1]]] += _HUB_BONUS * high_degree
    return np.argsort(-weight, kind="stable")


def arc_paints(chart: Map, colour: Channel) -> list[int]:
    """Return each arc's place in the palette: that of the colour that most of its group has, or else of grey."""
    return colour.dominant_paints(chart.own_arc, len(chart.arcs))
