"""The verdicts on a layout, each worked out and worded once. The terminal, figures and the browser only show them."""

from typing import NamedTuple

import numpy as np

from hypviz.core.embedding import Embedding, loss_name, loss_text, rounds, routing_text
from hypviz.core.network import is_tree
from hypviz.methods.registry import METHODS
from hypviz.methods.second_opinion import poor_layout
from hypviz.runtime.arrays import Floats, Ints
from hypviz.scores.separation import angular_separation, arc_separation

# A network's clustering is more than chance gives if it is this many times that of its links shuffled,
_LEAST_CLUSTERING_RATIO = 1.5
_LEAST_CLUSTERING_LEAD = 0.02  # and this much more, since both may be near 0.
_WHOLE_PERCENT_FROM = 0.095  # A smaller gain is given to a tenth of a percent.

_SEPARATION = "1 if every group has an arc of the circle to itself, and 0 by chance. A stray node costs only itself."
_ASI = "Angular separation index: 1 if every group has an arc to itself, 0 by chance. A few stray nodes lower it a lot."
_CHANCE_CLUSTERING = (
    "Chance gives about as much, or more. Unless the network is a tree or has layers, as a food web does, "
    "its groups may be the layout’s invention."
)


class Score(NamedTuple):
    """One score of a layout's last round, and how it has changed since the start."""

    name: str
    text: str
    hint: str  # Which way is better.
    meaning: str
    gain: str  # The change, as a signed percentage.
    trend: str  # "better", "worse", or "" if it is unchanged.


class Measure(NamedTuple):
    """A named number as it is shown, and a sentence on how to read it."""

    text: str
    meaning: str


class Clustering(NamedTuple):
    """A network's clustering against chance, and a caution if it is no higher."""

    text: str
    caution: str


def headline_scores(embedding: Embedding) -> tuple[Score, Score]:
    """Describe the loss and greedy routing, each with its gain against the start."""
    history = rounds(embedding)
    first, last = history[0], history[-1]
    name, short = ("Log loss", "LL") if embedding.loss == "epso" else ("Free loss", "LL at the best R and T")
    loss = Score(
        name,
        loss_text(last.loss),
        "lower is better",
        f"{short}: how badly distance predicts the links. Lower is better.",
        *_gain(first.log_loss, last.log_loss, lower_is_better=True),
    )
    routing = Score(
        "Greedy routing",
        routing_text(last.routing),
        "higher is better",
        "GR: how well packets find their way by distance alone. 1 is perfect.",
        *_gain(first.greedy_routing, last.greedy_routing, lower_is_better=False),
    )
    return loss, routing


def _gain(start: float, end: float, lower_is_better: bool) -> tuple[str, str]:
    change = end / start - 1 if start else 0
    digits = 1 if abs(change) < _WHOLE_PERCENT_FROM else 0
    trend = "" if change == 0 else "better" if (change < 0) == lower_is_better else "worse"
    return f"{'−' if change < 0 else '+'}{abs(100 * change):.{digits}f} %", trend


def routing_caveat(embedding: Embedding) -> str:
    """Say why greedy routing is no independent check of this layout, or return "" if it is one."""
    return METHODS[embedding.method].caveat if embedding.method in METHODS else ""


def score_summary(embedding: Embedding) -> str:
    """Put both scores in one short line, for a disk among many."""
    loss, routing = headline_scores(embedding)
    return f"GR {routing.text}{' (its aim)' if routing_caveat(embedding) else ''} · {loss_name(embedding)} {loss.text}"


def score_caption(embedding: Embedding) -> list[str]:
    """Give each score as a phrase for a figure's caption."""
    loss, routing = (f"{score.name.lower()} {score.text}" for score in headline_scores(embedding))
    return [loss, f"{routing} (which this method is made for)" if routing_caveat(embedding) else routing]


def poor_verdict(embedding: Embedding) -> str:
    """Say that the layout is poor, or return "" if it is not. Whoever shows this adds the remedy, in its own terms."""
    if (poor := poor_layout(embedding)) is None:
        return ""
    return f"This layout is poor: the community start has a loss {100 * poor.saving:.0f} % lower, before any round."


def suits_tree_method(embedding: Embedding) -> bool:
    """Say whether one of our other methods laid out a tree, which the tree method would do better."""
    return embedding.method in METHODS and embedding.method != "tree" and is_tree(embedding.source)


def separation_measures(title: str, theta: Floats, codes: Ints) -> tuple[Measure, Measure] | None:
    """Say how well the angles part an attribute's groups, as separation and ASI. It is None if either is undefined."""
    separation, asi = arc_separation(theta, codes), angular_separation(theta, codes)
    if np.isnan([separation, asi]).any():
        return None
    return Measure(f"separation {separation:.2f}", _SEPARATION), Measure(f"ASI of {title}: {asi:.2f}", _ASI)


def clustering_verdict(own: float, shuffled: float, is_whole: bool = True) -> Clustering:
    """Compare clustering with chance. A random network gets a neat picture and a fair fit too, but few triangles."""
    is_by_chance = own < _LEAST_CLUSTERING_RATIO * shuffled + _LEAST_CLUSTERING_LEAD
    name = "Clustering" if is_whole else "Clustering of the drawn links"
    text = f"{name} is {own:.2f}, against {shuffled:.2f} with the links shuffled."
    return Clustering(text, _CHANCE_CLUSTERING if is_by_chance else "")
