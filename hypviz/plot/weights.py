"""Whether a picture goes by the links' weights or counts links, and what it calls the weights."""

import re

import numpy as np

from hypviz.core.embedding import Embedding
from hypviz.core.network import Network, arc_weights, arcs
from hypviz.plot.view import View
from hypviz.runtime.arrays import Floats

UNNAMED_WEIGHT = "weight"
# A network keeps the name of its weights only in the reader's note, which workspaces of every version have too.
_NAMED_COLUMN = re.compile("Took the links' “(.+)” as their weight")
_COUNTED_ROWS = "took the number of times that a pair is listed"


def has_weights(network: Network) -> bool:
    """Tell whether there are weights to show. A picture counts a negative one as 0, so some must be positive."""
    return network.weights is not None and bool((network.weights > 0).any())


def has_negative_weights(network: Network) -> bool:
    """Tell whether any link's weight is below 0."""
    weights = arc_weights(network)
    return weights is not None and bool((weights < 0).any())


def shows_weights(embedding: Embedding, view: View) -> bool:
    """Tell whether widths and flows go by weight: as the view says, or else if the layout was asked to use weights."""
    is_wanted = embedding.settings.use_weights if view.weighted is None else view.weighted
    return is_wanted and has_weights(embedding.network)


def weight_name(network: Network) -> str:
    """Return the name of the column that gave the weights, "rows" if they count a table's rows, or else "weight"."""
    for note in network.notes:
        if named := _NAMED_COLUMN.match(note):
            return named[1]
        if _COUNTED_ROWS in note:
            return "rows"
    return UNNAMED_WEIGHT


def sent_and_received(network: Network) -> tuple[Floats, Floats]:
    """Return the weight of each node's links out, and of its links in, or their numbers if there are no weights."""
    weights = np.maximum(np.asarray(arc_weights(network)), 0) if has_weights(network) else None
    sent, received = (np.bincount(end, weights, len(network)).astype(float) for end in arcs(network).T)
    return sent, received
