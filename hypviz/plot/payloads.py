"""What the browser is sent, as JSON: the scene once, a frame each round, and insight into one at rest.

`js/types.js` describes the same records from the other side.
"""

import base64
import math
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from hypviz.embedding import Embedding, loss_name, loss_text, rounds, routing_text
from hypviz.methods.table import METHODS, method_title
from hypviz.plot.channels import Channel
from hypviz.plot.scene import MOST_LINKS, Scene
from hypviz.scores.fit_check import link_frequency, missing_links, surprising_links
from hypviz.scores.scored_part import scored_part
from hypviz.scores.separation import angular_separation

Payload = dict[str, Any]

_MOST_SENT_LINKS = 600_000
_LISTED_PAIRS = 25
_SIZE_STEPS = 32  # to a usual node's radius


def packed(values: ArrayLike, dtype: str) -> str:
    return base64.b64encode(np.asarray(values).astype(dtype).tobytes()).decode()


def scene_payload(scene: Scene) -> Payload:
    network = scene.network
    keys = list(map(str, network.nodes))
    return {
        "name": network.name,
        "labels": list(network.labels),
        "keys": None if keys == list(network.labels) else keys,
        "links": packed(scene.links[:_MOST_SENT_LINKS], "<i4"),
        "totalNodes": len(scene.whole),
        "totalLinks": len(scene.whole.edges),
        "mostLinks": MOST_LINKS,
        "nodeRadius": scene.node_radius,
        "linkOpacity": scene.link_opacity,
        "linkStrength": scene.link_strength,
        "channels": [_channel(key, channel) for key, channel in scene.channels.items()],
        "attributeCount": len(scene.attributes),
        "defaultColour": scene.default_colour,
        "degreeKey": scene.degree_key,
        "lossKey": scene.loss_key,
        "plainKey": scene.plain_key,
    }


def frame_payload(scene: Scene, embedding: Embedding, expected_rounds: int = 0) -> Payload:
    history, method = rounds(embedding), METHODS.get(embedding.method)
    last = history[-1]
    return {
        "r": packed(embedding.r[scene.rows], "<f8"),
        "theta": packed(embedding.theta[scene.rows], "<f8"),
        "R": embedding.params.R,
        "T": embedding.params.T,
        "method": method_title(embedding.method),
        "start": method.start if method else "",
        "caveat": method.caveat if method else "",
        "lossName": loss_name(embedding),
        "lossText": loss_text(last.loss),
        "routingText": routing_text(last.routing),
        "history": [[row.phase, row.log_loss, row.greedy_routing] for row in history],
        "expectedRounds": max(expected_rounds, last.round),
    }


def insight_payload(scene: Scene, embedding: Embedding) -> Payload:
    part, nodes = scored_part(embedding)
    drawn_at = np.full(len(scene.whole), -1)
    drawn_at[scene.rows] = np.arange(len(scene.rows))

    def pairs(table: pd.DataFrame) -> list[list[Any]]:
        first, second = nodes[table["first"]].tolist(), nodes[table["second"]].tolist()
        labels = scene.whole.labels
        rows = zip(first, second, table["distance"], table["probability"], strict=True)
        return [[int(drawn_at[i]), int(drawn_at[j]), labels[i], labels[j], x, p] for i, j, x, p in rows]

    separations = {
        key: angular_separation(embedding.theta[scene.rows], channel.codes)
        for key, channel in scene.channels.items()
        if channel.is_grouping and channel.codes is not None
    }
    return {
        "loss": _channel(scene.loss_key, scene.channel(scene.loss_key, embedding)),
        "separations": [[key, value] for key, value in separations.items() if not math.isnan(value)],
        "clustering": list(scene.clustering),
        "frequency": link_frequency(part)[["distance", "observed", "model"]].to_numpy().tolist(),
        "missing": pairs(missing_links(part, _LISTED_PAIRS)),
        "surprising": pairs(surprising_links(part, _LISTED_PAIRS)),
    }


def _channel(key: str, channel: Channel) -> Payload:
    numeric = channel.values is not None
    return {
        "key": key,
        "title": channel.title,
        "palette": list(channel.palette),
        "paint": packed(channel.paint, "u1"),
        "ticks": list(channel.ticks),
        "groups": list(channel.groups),
        "codes": None if channel.codes is None else packed(channel.codes, "<i4"),
        "values": packed(channel.values, "<f8") if channel.values is not None else None,
        "sizes": packed(np.rint(channel.sizes() * _SIZE_STEPS), "u1") if numeric else None,
    }
