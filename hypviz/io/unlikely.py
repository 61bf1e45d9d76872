"""Results that are seldom what was meant, whatever the format and the reading."""

import math
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from hypviz.core.network import Network
from hypviz.io.source import Source
from hypviz.io.tables.cells import is_missing
from hypviz.runtime.arrays import Floats
from hypviz.runtime.errors import InputError, Reading
from hypviz.runtime.notes import note
from hypviz.runtime.words import counted, number_text, quoted, some

WARNING = "Check this: "  # Starts a note that the page and the command line set apart.
_LEAST_NODES = 4
_LEAST_CORRELATED = 6  # nodes. Fewer cannot make two groups of three, so only the choice of links can show anything.
_FULL, _FULL_CORRELATIONS = 0.95, 0.8  # densities. Rounded correlations have more zeros.
_HUB = 1.2  # times the mean degree
_STRAY_LOOKALIKES = 2  # names. One such pair may well be two things.
_TOTAL = re.compile(r"(?:(?:grand|sub)[ -]?)?totals?:?", re.IGNORECASE)
_SUBTOTAL = re.compile(r"(.+) (?:sub-?)?total:?|(?:sub-?)?total:? (?:for |of )?(.+)", re.IGNORECASE)
_SHARE_OF_TOTALS = 0.3  # of all the weight. Rows that sum up the others have half of it.

# These start the warnings that are about a table's nodes, and do not doubt that its rows are links.
ON_LOOKALIKES, ON_TOTALS = f"{WARNING}letter case alone", f"{WARNING}rows of totals"


def with_doubts_issued(network: Network) -> Network:
    """Issue each "Check this" note of a network that was just read as a Python warning too, and return the network."""
    for sentence in dict.fromkeys(network.notes):
        if sentence.startswith(WARNING):
            note(sentence)
    return network


def density(network: Network) -> float:
    return 2 * len(network.edges) / max(len(network) * (len(network) - 1), 1)


def checked_full_matrix(source: Source, network: Network, diagonal: Floats, is_pruned: bool) -> Network:
    """Return the network of a matrix, with notes on its meaning if it gives nearly every pair a value."""
    weights = network.weights
    if weights is None or len(network) < 3 or weights.min() == weights.max():
        return network
    is_correlation = np.allclose(diagonal, 1) and np.abs(weights).max() <= 1 + 1e-6
    if density(network) < (_FULL_CORRELATIONS if is_correlation else _FULL):
        return network
    if is_correlation and len(network) < _LEAST_CORRELATED and not is_pruned:
        raise _too_few_correlations(source, network, weights)
    notes = [] if is_pruned else ["Nearly every pair has a value, so the groups lie in the weights, which a map uses."]
    if len(network) >= _LEAST_NODES and not diagonal.any() and weights.min() > 0 and not network.directed:
        zero = "the diagonal is 0, as in a matrix of distances, but a greater value is taken as a closer tie"
        notes.append(f"{WARNING}{zero}. If these are distances, turn them into similarities first.")
    return replace(network, notes=(*network.notes, *notes))


def _too_few_correlations(source: Source, network: Network, weights: Floats) -> InputError:
    least, lowest = _median_threshold(weights), -1.0
    problem = (
        f"a correlation matrix of {len(network)} nodes is too small to show groups, and every pair would be linked"
    )
    remedy = f"set the min-weight option to {lowest:g} to keep them all, or to {number_text(least, grouped=False)}"
    every = Reading("Every pair, with its weight", {"min_weight": lowest})
    strong = Reading(f"Only the pairs with {number_text(least)} or more", {"min_weight": least})
    return source.unclear(f"{problem}; {remedy} for the strongest", every, strong)


def _median_threshold(weights: Floats) -> float:
    """Return a short number that the heavier half of the weights reach."""
    return math.floor(100 * float(np.sort(weights)[len(weights) // 2])) / 100


def warnings_for(network: Network) -> Network:
    """The network, with a note for each thing about it that suggests a wrong reading."""
    found = [_complete(network), _scattered(network), _missing_value_hub(network)]
    notes = [WARNING + warning for warning in found if warning]
    return replace(network, notes=(*network.notes, *notes)) if notes else network


def _complete(network: Network) -> str:
    if len(network) < _LEAST_NODES or density(network) < 1:
        return ""
    if network.weights is not None and network.weights.min() < network.weights.max():
        return ""  # Its weights may hold groups.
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
    found = next((hub for hub in hubs if _may_mean_missing(network.labels[hub], network.labels)), None)
    if found is None:
        return ""
    name, links = quoted(network.labels[found]), counted(int(network.degree[found]), "link")
    return f"a hub with {links} is called {name}. If that stands for a missing value, leave those cells blank."


def _may_mean_missing(name: str, names: Sequence[str]) -> bool:
    """Tell whether a name may stand for a missing value. Among codes of three capitals, NAN is one more code."""
    if not is_missing(name):
        return name == "-1"
    is_code = name != "NA" and name.isalpha() and name.isupper()
    return not is_code or 2 * sum(len(other) == len(name) and other.isupper() for other in names) <= len(names)


def with_names_checked(network: Network, is_table: bool) -> Network:
    """Return the network with a note on names that may be one node's, and on a table's nodes that may be totals."""
    notes = _lookalikes(network, is_table) + (_totals(network) if is_table else [])
    return replace(network, notes=(*network.notes, *notes)) if notes else network


def _lookalikes(network: Network, is_table: bool) -> list[str]:
    nodes = [node for node in network.nodes if isinstance(node, str) and not node.isdecimal()]
    folded = list(map(str.casefold, nodes))
    if folded == nodes or len(set(folded)) == len(nodes):
        return []
    spellings = Counter(folded)
    commonest, count = spellings.most_common(1)[0][0], sum(count for count in spellings.values() if count > 1)
    alike = some([node for node, key in zip(nodes, folded, strict=True) if key == commonest])
    if not is_table or count <= _STRAY_LOOKALIKES:
        return [f"Names that differ only in letter case, such as {alike}, are separate nodes."]
    problem = f"{ON_LOOKALIKES} sets {count:,} names apart, such as {alike}, and each is a node of its own"
    return [f"{problem}. If they mean the same, spell them alike in the table."]


def _totals(network: Network) -> list[str]:
    """Warn of nodes such as "Lille Total" beside "Lille", and of a "Total" that is linked as a sum would be."""
    if "total" not in "".join(network.labels).lower():
        return []
    known, found = set(network.labels), []
    for node, name in enumerate(network.labels):
        parts = _SUBTOTAL.fullmatch(name)
        is_subtotal = parts and (parts[1] or parts[2]) in known and network.degree[node] <= 1
        if is_subtotal or (_TOTAL.fullmatch(name) and _may_sum_up(network, node)):
            found.append(name)
    problem = f"{ON_TOTALS} seem to have made {counted(len(found), 'node')}, {some(found)}"
    return [f"{problem}. If those rows only sum up others, delete them from the table."] if found else []


def _may_sum_up(network: Network, node: int) -> bool:
    """Tell whether a node has no links, or is linked to most others, or has much of all the weight."""
    degree, strength = network.degree[node], network.strength
    is_heavy = strength[node] >= _SHARE_OF_TOTALS * strength.sum() / 2
    return bool(not degree or (degree > 1 and (is_heavy or 2 * degree >= len(network))))
