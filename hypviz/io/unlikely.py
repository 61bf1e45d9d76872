"""Results that are seldom what was meant, whatever the format and the reading."""

from collections import Counter
from dataclasses import replace

import numpy as np

from hypviz.core.network import USUAL_ALPHA, Network, needs_backbone
from hypviz.io.source import Source
from hypviz.io.tables.cells import is_missing
from hypviz.runtime.arrays import Floats
from hypviz.runtime.errors import Reading
from hypviz.runtime.words import counted, number_text, quoted, some

WARNING = "Check this: "  # Starts a note that the page and the command line set apart.
_LEAST_NODES = 4
_SUGGESTED_DEGREE = 8  # The mean degree that a suggested threshold leaves.
_THRESHOLD_SLACK = 0.25  # A rounded threshold may keep this share more or fewer links.
_FLOAT_DIGITS = 17
_FULL, _FULL_CORRELATIONS = 0.95, 0.8  # densities. Rounded correlations have more zeros.
_HUB = 1.2  # times the mean degree


def density(network: Network) -> float:
    return 2 * len(network.edges) / max(len(network) * (len(network) - 1), 1)


def refuse_full_matrix(source: Source, network: Network, diagonal: Floats) -> None:
    """Correlations, similarities and distances link every pair, which leaves a layout nothing to go by."""
    weights = network.weights
    if weights is None or len(network) < 3 or weights.min() == weights.max():
        return
    is_correlation = np.allclose(diagonal, 1) and np.abs(weights).max() <= 1 + 1e-9
    full = _FULL_CORRELATIONS if is_correlation else _FULL
    if density(network) < full or (len(network) < _LEAST_NODES and not is_correlation):
        return
    least = suggested_threshold(network, weights)
    kind = "a correlation matrix" if is_correlation else "this matrix"
    problem = f"{kind} gives nearly every pair a value, so all would be linked"
    typed = number_text(least, grouped=False)
    remedy = (
        f"set a threshold with the min-weight option, perhaps {typed}, or the backbone option, perhaps {USUAL_ALPHA}"
    )
    if not diagonal.any():
        remedy += "; both keep the largest values, so turn distances into similarities first"
    threshold = Reading(f"Only the pairs with {number_text(least)} or more", {"min_weight": least})
    backbone = Reading("The backbone: each node's strongest links", {"backbone": USUAL_ALPHA})
    raise source.unclear(f"{problem}; {remedy}", threshold, backbone)


def suggested_threshold(network: Network, weights: Floats) -> float:
    """A short number that keeps a few links a node, and at most half of them."""
    kept = max(min(_SUGGESTED_DEGREE * len(network) // 2, len(weights) // 2), 1)
    exact = float(np.sort(weights)[-kept])
    short = (float(f"{exact:.{digits}g}") for digits in range(2, _FLOAT_DIGITS))
    return next((least for least in short if abs((weights >= least).sum() - kept) <= _THRESHOLD_SLACK * kept), exact)


def warnings_for(network: Network) -> Network:
    """The network, with a note for each thing about it that suggests a wrong reading."""
    found = [_complete(network), _scattered(network), _missing_value_hub(network)]
    notes = [WARNING + warning for warning in found if warning] + _lookalikes(network)
    if needs_backbone(network):
        notes.append("The network is dense and weighted, so its backbone is likely to show the groups better.")
    return replace(network, notes=(*network.notes, *notes)) if notes else network


def _complete(network: Network) -> str:
    if len(network) < _LEAST_NODES or density(network) < 1:
        return ""
    return "every pair of nodes is linked, and a complete graph has no groups. Does a column say which pairs count?"


def _scattered(network: Network) -> str:
    is_leaf = network.degree == 1
    pairs = int((is_leaf[network.edges[:, 0]] & is_leaf[network.edges[:, 1]]).sum())
    if pairs < 3 or 2 * pairs <= len(network.edges):
        return ""
    return f"the network is a scatter of {counted(pairs, 'separate pair')}. Are the right columns its links' ends?"


def _missing_value_hub(network: Network) -> str:
    if not len(network.edges):
        return ""
    hubs = np.flatnonzero(network.degree >= max(3, _HUB * network.degree.mean())).tolist()
    found = next((hub for hub in hubs if is_missing(network.labels[hub]) or network.labels[hub] == "-1"), None)
    if found is None:
        return ""
    name, links = quoted(network.labels[found]), counted(int(network.degree[found]), "link")
    return f"a hub with {links} is called {name}. If that stands for a missing value, leave those cells blank."


def _lookalikes(network: Network) -> list[str]:
    nodes = [node for node in network.nodes if isinstance(node, str) and not node.isdecimal()]
    folded = list(map(str.casefold, nodes))
    if folded == nodes or len(set(folded)) == len(nodes):
        return []
    commonest = Counter(folded).most_common(1)[0][0]
    alike = [node for node, key in zip(nodes, folded, strict=True) if key == commonest]
    return [f"Names that differ only in letter case, such as {some(alike)}, are separate nodes."]
