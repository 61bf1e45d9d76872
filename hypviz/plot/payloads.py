"""What the browser is sent, as JSON: the scene once, a frame each round, and more about one that is at rest.

`js/types.js` describes the same records from the other side.
"""

from typing import Any

import numpy as np
import pandas as pd

from hypviz.core.embedding import Embedding, rounds
from hypviz.core.network import distinct_ids
from hypviz.core.options import Option, Switch
from hypviz.groups.finding import attribute_atlas
from hypviz.methods.registry import METHODS, run_title, start_title
from hypviz.plot import verdicts
from hypviz.plot.channels import Channel
from hypviz.plot.coverage import coverage_sentences
from hypviz.plot.group_table import group_table
from hypviz.plot.lettering import naming_order
from hypviz.plot.link_widths import WIDTH_STEP
from hypviz.plot.names import GROUP_NAME_WIDTH, NODE_NAME_WIDTH, short_names
from hypviz.plot.packing import packed
from hypviz.plot.rules import RULES
from hypviz.plot.scene import MOST_STROKES, Scene
from hypviz.plot.stored_view import view_to_json
from hypviz.plot.view import VIEW_OPTIONS, View
from hypviz.plot.weights import has_negative_weights
from hypviz.scores.fit_check import link_frequency, missing_links, surprising_links
from hypviz.scores.scored_part import scored_part
from hypviz.scores.strays import strays

Payload = dict[str, Any]

NAMING_ORDER_SENT = 1000  # nodes. After these the browser names nodes by degree.
_MOST_SENT_LINKS = 600_000
_MOST_LINKS_FOR_ROUTES = 60_000
_LISTED_PAIRS = 25
_MOST_TABLES = 20
_SIZE_STEPS = 32  # to a usual node's radius


def scene_payload(scene: Scene, embedding: Embedding) -> Payload:
    """Describe the network, and what it can be coloured by.

    The communities are those of this embedding, until a map of a later one brings its own.
    """
    network = scene.network
    keys = distinct_ids(network.nodes)
    channels = {key: scene.channel(key, embedding, View()) for key in scene.keys if key != scene.loss_key}
    return {
        "name": network.name,
        "labels": list(network.labels),
        "shortLabels": _shortened(network.labels, NODE_NAME_WIDTH),
        "unnamed": packed(scene.unnamed, "u1") if scene.unnamed.any() else None,
        "keys": None if keys == list(network.labels) else keys,
        **_links_payload(scene),
        "directed": network.directed,
        "isTree": scene.is_tree,
        "coverage": coverage_sentences(embedding),
        "totalNodes": len(scene.whole),
        "totalLinks": len(scene.whole.edges),
        "mostStrokes": MOST_STROKES,
        "rules": RULES._asdict(),
        "defaultView": view_to_json(View(), ()),
        "switches": [[name, one.label, one.only_in] for name, one in VIEW_OPTIONS.items() if _is_checkbox(one)],
        "nodeRadius": scene.node_radius,
        "linkOpacity": scene.link_opacity,
        "linkStrength": scene.link_strength,
        "channels": [channel_payload(scene, key, channel) for key, channel in channels.items()],
        "attributeCount": len(scene.attributes),
        "defaultColour": scene.default_colour,
        "communityKey": scene.community_key,
        "degreeKey": scene.degree_key,
        "usualSizeKey": scene.usual_size_key,
        "totalKeys": list(scene.totals),
        "lossKey": scene.loss_key,
        "plainKey": scene.plain_key,
    }


def _links_payload(scene: Scene) -> Payload:
    """Describe the links that are drawn, with any weights. The others go too if they are few, for routes."""
    drawn, sent = scene.drawn_links, slice(_MOST_SENT_LINKS)
    has_others = bool(drawn.caution) and len(drawn.is_drawn) <= _MOST_LINKS_FOR_ROUTES
    weights = None
    if drawn.weights is not None and drawn.scale is not None:
        weights = {
            "name": scene.weight_name,
            "values": packed(drawn.weights[sent], "<f8"),
            "forward": None if drawn.forward_weights is None else packed(drawn.forward_weights[sent], "<f8"),
            "widths": packed(drawn.widths[sent] / WIDTH_STEP, "u1"),
            "widthStep": WIDTH_STEP,
            "key": list(map(list, drawn.scale.key())),
            "pointed": [[*ends, width] for ends, width in zip(*(one.tolist() for one in drawn.pointed), strict=True)],
            "sentShares": None if scene.sent_shares is None else packed(scene.sent_shares, "<f4"),
            "channelKeys": scene.weight_keys,
            "hasNegative": has_negative_weights(scene.whole),
        }
    return {
        "links": packed(drawn.ends[sent], "<i4"),
        "drawnLinks": len(drawn.ends),
        "undrawnLinks": packed(scene.network.edges[~drawn.is_drawn], "<i4") if has_others else None,
        "linksCaution": drawn.caution,
        "weights": weights,
    }


def _is_checkbox(option: Option) -> bool:
    return isinstance(option.kind, Switch) and bool(option.label)


def frame_payload(scene: Scene, embedding: Embedding, expected_rounds: int = 0) -> Payload:
    """Describe one round: its coordinates, its scores, and those of the rounds before it."""
    history, method = rounds(embedding), METHODS.get(embedding.method)
    true = scene.true_coordinates(embedding)
    return {
        "r": packed(embedding.r[scene.rows], "<f8"),
        "theta": packed(embedding.theta[scene.rows], "<f8"),
        "true": true and {"r": packed(true.r, "<f8"), "theta": packed(true.theta, "<f8")},
        "R": embedding.params.R,
        "T": embedding.params.T,
        "method": run_title(embedding.settings),
        "asksForWeights": embedding.settings.use_weights,
        "start": start_title(embedding.settings),
        "root": int(np.argmin(embedding.r[scene.rows])) if method and "root" in method.options else None,
        "caveat": verdicts.routing_caveat(embedding),
        "scores": [score._asdict() for score in verdicts.headline_scores(embedding)],
        "summary": verdicts.score_summary(embedding),
        "history": [[row.phase, row.log_loss, row.greedy_routing] for row in history],
        "expectedRounds": max(expected_rounds, history[-1].round),
    }


def insight_payload(scene: Scene, embedding: Embedding, is_final: bool = True) -> Payload:
    """Describe what is worked out only for a layout at rest, such as the fit check and the attributes' groups.

    Only a final layout is judged to be poor: an earlier round's is meant to be.
    """
    part, nodes = scored_part(embedding)
    drawn_at = np.full(len(scene.whole), -1)
    drawn_at[scene.rows] = np.arange(len(scene.rows))

    def pairs(table: pd.DataFrame) -> list[list[Any]]:
        first, second = nodes[table["first"]].tolist(), nodes[table["second"]].tolist()
        labels = scene.whole.labels
        rows = zip(first, second, table["distance"], table["probability"], strict=True)
        return [[int(drawn_at[i]), int(drawn_at[j]), labels[i], labels[j], x, p] for i, j, x, p in rows]

    return {
        "loss": channel_payload(scene, scene.loss_key, scene.channel(scene.loss_key, embedding, View())),
        "tables": _attribute_tables(scene),
        "separations": _separations(scene, embedding),
        "clustering": verdicts.clustering_verdict(*scene.clustering, is_whole=not scene.drawn_links.caution)._asdict(),
        "frequency": link_frequency(part)[["distance", "observed", "model"]].to_numpy().tolist(),
        "missing": pairs(missing_links(part, _LISTED_PAIRS)),
        "surprising": pairs(surprising_links(part, _LISTED_PAIRS)),
        "strays": _strays(embedding, drawn_at),
        "poor": verdicts.poor_verdict(embedding) if is_final else "",
    }


def _separations(scene: Scene, embedding: Embedding) -> list[Payload]:
    theta = embedding.theta[scene.rows]
    return [
        {"key": key, "separation": measures[0]._asdict(), "asi": measures[1]._asdict()}
        for key, channel in scene.attributes.items()
        if channel.is_grouping and channel.codes is not None
        if (measures := verdicts.separation_measures(key, theta, channel.codes))
    ]


def _attribute_tables(scene: Scene) -> list[list[Any]]:
    """Tabulate each attribute's groups. One that groups the whole network may not group the part that was embedded."""
    titles = [title for title in scene.groupings if title in scene.attributes]
    titles = sorted(titles, key=lambda title: title != scene.default_colour)[:_MOST_TABLES]
    return [[title, group_table(scene, attribute_atlas(scene.whole, title), 0)] for title in titles]


def _strays(embedding: Embedding, drawn_at: np.ndarray) -> Payload:
    found = strays(embedding)
    misplaced, beside, spread = drawn_at[found.misplaced], drawn_at[found.beside], drawn_at[found.spread]
    drawn = (misplaced >= 0) & (beside >= 0)
    return {
        "misplaced": packed(misplaced[drawn], "<i4"),
        "beside": packed(beside[drawn], "<i4"),
        "gain": packed(found.gain[drawn], "<f4"),
        "spread": packed(spread[spread >= 0], "<i4"),
    }


def channel_payload(scene: Scene, key: str, channel: Channel) -> Payload:
    """Describe one way to colour or size the nodes."""
    numeric = channel.values is not None
    return {
        "key": key,
        "title": channel.title,
        "palette": list(channel.palette),
        "paint": packed(channel.paint, "<u2"),
        "ticks": list(channel.ticks),
        "groups": list(channel.groups),
        "shortGroups": _shortened(channel.groups[: len(channel.palette)], GROUP_NAME_WIDTH),
        "shortLabels": _shortened(channel.groups, NODE_NAME_WIDTH),
        "isGrouping": channel.is_grouping,
        "namingOrder": packed(naming_order(scene.whole.degree[scene.rows], channel)[:NAMING_ORDER_SENT], "<i4"),
        "codes": None if channel.codes is None else packed(channel.codes, "<i4"),
        "values": packed(channel.values, "<f8") if channel.values is not None else None,
        "sizes": packed(np.rint(channel.sizes() * _SIZE_STEPS), "u1") if numeric else None,
    }


def _shortened(names: tuple[str, ...], width: float) -> dict[str, str]:
    """Return the short forms of the names that are too wide, by position."""
    pairs = enumerate(zip(names, short_names(names, width), strict=True))
    return {str(position): short for position, (name, short) in pairs if short != name}
