"""The map as the browser is sent it. `js/types.js` describes the same record from the other side."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache, partial
from itertools import product

import numpy as np

from hypviz.core.embedding import Embedding
from hypviz.groups.finding import atlas_of
from hypviz.plot.collapsed import DOT_RADIUS, collapsed_groups
from hypviz.plot.group_table import agreements, group_table
from hypviz.plot.map import measures
from hypviz.plot.map.flows import Flows
from hypviz.plot.map.geometry import arc_paints, map_geometry
from hypviz.plot.packing import packed
from hypviz.plot.payloads import NAMING_ORDER_SENT, Payload, channel_payload
from hypviz.plot.scene import Scene
from hypviz.plot.view import View

# A page with no server holds maps for other choices too, up to these limits.
_MOST_MAPS, _MOST_MAPPED_NODES = 16, 12_000


def map_choice(view: View) -> list[object]:
    """Return the parts of a view that a map depends on."""
    return [view.arcs, view.level, view.names, view.collapsed_by, list(view.collapsed)]


def map_payload(scene: Scene, embedding: Embedding, view: View) -> Payload:
    """Describe the map for a view, with the tables of its groups. `view.level` must be one of `mapped_levels`."""
    return _geometry_payload(scene, embedding, view) | _atlas_payload(scene, embedding, view.level, view.names)


def _atlas_payload(scene: Scene, embedding: Embedding, level: int | None, names: str | None) -> Payload:
    """Make the part of the payload that does not depend on the arcs. It is slow with hundreds of attributes."""
    atlas = scene.atlas(embedding, View(names=names))
    return {
        "table": group_table(scene, atlas, level),
        "agreements": agreements(scene, atlas, level),
        "levels": list(map(list, mapped_levels(embedding).items())),
        "defaultLevel": atlas.default_level,
    }


def _geometry_payload(scene: Scene, embedding: Embedding, view: View) -> Payload:
    chart, collapsed = map_geometry(scene, embedding, view), collapsed_groups(scene, embedding, view)
    community = scene.channel(scene.community_key, embedding, view)
    channels = scene.attributes | {
        scene.community_key: community,
        scene.plain_key: scene.channel(scene.plain_key, embedding, view),
    }
    return {
        "choice": map_choice(view),
        "community": channel_payload(scene, scene.community_key, community),
        "drawnAs": packed(collapsed.drawn_as, "<i4") if collapsed.names else None,
        "collapsedNames": list(map(list, collapsed.names.items())),
        "collapsedPaints": [[key, collapsed.paints(channel)] for key, channel in channels.items() if collapsed.names],
        "collapsedRadius": DOT_RADIUS,
        "radius": packed(chart.nodes.radius, "<f4"),
        "angle": packed(chart.nodes.angle, "<f8"),
        "arcOf": packed(chart.arc_of, "u1"),
        "arcs": [arc._asdict() | {"label": arc.label._asdict()} for arc in chart.arcs],
        "arcPaints": [[key, arc_paints(chart, channel)] for key, channel in channels.items()],
        "subgroups": [part._asdict() for part in chart.subgroups],
        "flows": _flows_payload(chart.flows),
        "weightedFlows": chart.weighted_flows and _flows_payload(chart.weighted_flows),
        "dotRadius": chart.nodes.dot_radius,
        "largestDot": chart.nodes.largest_dot,
        "radialNames": chart.nodes.radial_names and chart.nodes.radial_names._asdict(),
        "namingOrder": packed(chart.naming_order[:NAMING_ORDER_SENT], "<i4"),
        "caution": chart.caution,
        "rings": chart.nodes.rings._asdict(),
        "arcNameSize": measures.ARC_NAME_SIZE,
    }


def _flows_payload(flows: Flows) -> Payload:
    drawn = [flow._asdict() | {"ways": [way._asdict() for way in flow.ways]} for flow in flows.drawn]
    return {"drawn": drawn, "total": flows.total, "key": list(map(list, flows.key))}


def mapped_levels(embedding: Embedding) -> dict[int, int]:
    """Return the levels that a map has room for, each with its number of groups."""
    atlas = atlas_of(embedding)
    counts = {level: len(np.unique(atlas.membership(level))) for level in range(atlas.levels)}
    return {
        level: count for level, count in counts.items() if count <= measures.MOST_ARCS or level == atlas.default_level
    }


def maps_for_a_page(scene: Scene, embedding: Embedding, view: View) -> Iterator[Payload]:
    """Yield the view's own map, and then those that a reader is likeliest to ask for."""
    default_level = atlas_of(embedding).default_level
    arcs: list[tuple[str | None, int | None]] = [(view.arcs, view.level), (None, None)]
    titles = [title for title, channel in scene.attributes.items() if channel.is_grouping]
    arcs += [(title, view.level) for title in sorted(titles, key=lambda title: title != scene.default_colour)]
    arcs += [(None, level) for level in mapped_levels(embedding) if level != default_level]
    names = sorted(scene.attributes, key=lambda title: scene.attributes[title].is_grouping)
    choices = dict.fromkeys(
        [*product([view.names], arcs), *product([None, *names], arcs[:1]), *product([None, *names], arcs)]
    )
    most = int(np.clip(_MOST_MAPPED_NODES // len(scene.rows), 1, _MOST_MAPS))
    atlas_payload = cache(partial(_atlas_payload, scene, embedding))
    for names_from, (title, level) in list(choices)[:most]:
        choice = replace(view, arcs=title, level=level, names=names_from)
        yield _geometry_payload(scene, embedding, choice) | atlas_payload(level, names_from)
