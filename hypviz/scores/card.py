"""All of a layout's scores."""

import math

import pandas as pd

from hypviz.core.embedding import Embedding, rounds
from hypviz.groups.attributes import attribute_column
from hypviz.scores.free_loss import free_loss
from hypviz.scores.ranking import ranking
from hypviz.scores.routing import Router
from hypviz.scores.scored_part import fitted_part
from hypviz.scores.separation import angular_separation


def score_card(embedding: Embedding, groups: str | None) -> dict[str, float | None]:
    """Return every score of a layout, by name. `groups` is the attribute whose separation is scored."""
    last, (part, _), epso = rounds(embedding)[-1], fitted_part(embedding), embedding.loss == "epso"
    free = free_loss(part.network, part.r, part.theta)[1] if epso else last.loss
    precision, rank = ranking(part.network, part.r, part.theta)
    stretch = Router(part.network).stretch(part.r, part.theta)
    return {
        "log_loss": last.log_loss if epso else None,
        "log_loss_error": last.log_loss_error if epso else None,
        "free_loss": free.value,
        "free_loss_error": free.error,
        "greedy_routing": last.greedy_routing,
        "greedy_routing_error": last.greedy_routing_error,
        "success_rate": last.success_rate,
        "asi": None if groups is None else _separation(part, groups),
        "map": precision.value,
        "map_error": precision.error,
        "mean_rank": rank.value,
        "mean_rank_error": rank.error,
        "stretch": None if stretch is None else stretch.value,
        "stretch_error": None if stretch is None else stretch.error,
    }


def _separation(embedding: Embedding, groups: str) -> float | None:
    value = angular_separation(embedding.theta, pd.factorize(attribute_column(embedding.network, groups))[0])
    return None if math.isnan(value) else value
