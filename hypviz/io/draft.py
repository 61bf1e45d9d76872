"""What a reader found in a file, and the one way that it becomes a Network."""

from collections.abc import Callable, Hashable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from hypviz.core.network import Network, build_network
from hypviz.io.judging.vocabulary import is_plain_weight_name, is_sign_name
from hypviz.io.labels import without_classes
from hypviz.io.options import ReadOptions
from hypviz.io.periods.carrying import Carried
from hypviz.io.periods.gexf_times import Dynamics
from hypviz.io.repeats import (
    STATED_DIRECTION,
    Listing,
    count_mutual_pairs,
    has_repeats_to_count,
    has_unequal_directions,
)
from hypviz.io.source import Source
from hypviz.io.tables.rows import Cells
from hypviz.io.unlikely import WARNING, checked_full_matrix, warnings_for, with_names_checked
from hypviz.io.weights import chosen_weights, without_zeros
from hypviz.io.where import chosen_values
from hypviz.runtime.arrays import Flags, Floats, Ints
from hypviz.runtime.limits import LINKS, NODES
from hypviz.runtime.words import counted, quoted, some

_FREE_NODES = 100_000  # That a file may declare without mentioning them.
_MOST_WEIGHTS_NAMED = 12
_MOST_PAIRS = 0.4  # of sources times targets. A table of all pairs, each in one order, has half.
_MOST_LINK_ATTRIBUTES = 100  # Each takes a value for every link.


@dataclass
class Draft:
    nodes: Sequence[Any]
    links: Ints  # (E, 2) positions in `nodes`.
    one_way: bool | Flags = False  # For all links, or for each.
    labels: list[str] | None = None
    attributes: pd.DataFrame | None = None
    link_data: Mapping[str, Sequence[Any] | Floats] = field(default_factory=dict)  # A value for each link, by name.
    notes: list[str] = field(default_factory=list)
    weight_name: str | None = None  # Which of `link_data` is the weight, if the reader has settled that.
    ignored: Sequence[str] = ()  # What else the links carried.
    root: Hashable | None = None
    label_name: str = "label"  # What the source called `labels`.
    diagonal: Floats | None = None  # Of a matrix that gives every cell, and so may hold correlations.
    listing: Listing = STATED_DIRECTION
    other_weights: Sequence[str] = ()  # Columns that were as likely as `weight_name` to be the weight.
    keeps_zeros: bool = False  # A link of weight 0 is a link all the same.
    has_named_columns: bool = True  # Otherwise the weight is known by its place.
    roles: tuple[str, ...] = ()  # What each column was taken for, in a table of links.
    is_table: bool = False  # Its nodes are whatever its cells say, and were not declared one by one.
    are_rows_chosen: bool = False  # The reader has applied the where option.
    carried: Carried | None = None  # For `options.by_period`, from a table whose columns are not in `link_data`.
    dynamics: Dynamics | None = None  # For `options.by_period`, from a dynamic GEXF.
    end_cells: Mapping[str, Cells] = field(default_factory=dict)  # By attribute, its values at each link's two ends.


class Links(NamedTuple):
    """A draft's links, once their direction and weights are settled."""

    pairs: Ints
    weights: Floats | None
    rows: Ints  # Each one's position in the draft. An undirected link among directed ones is there twice.
    directed: bool
    are_counted: bool  # With no weights, a pair weighs the number of times that it is listed.

    def at(self, places: Ints) -> "Links":
        weights = None if self.weights is None else self.weights[places]
        return self._replace(pairs=self.pairs[places], weights=weights, rows=self.rows[places])


def numbered_nodes(source: Source, count: int, first: int = 1) -> list[str]:
    """Names for formats that only number their nodes."""
    NODES.check(count, source.name)
    return list(map(str, range(first, first + count)))


def affordable_nodes(source: Source, count: int, mentioned: Ints, notes: list[str]) -> Ints:
    """The positions of the nodes to make, out of `count` declared ones. Cost must follow what a file holds."""
    NODES.check(count, source.name)
    if count <= max(_FREE_NODES, len(source.data), 2 * mentioned.size):
        return np.arange(count)
    kept = np.unique(mentioned)
    notes.append(f"Left out {counted(count - len(kept), 'node')} that the file declares and never mentions.")
    return kept


def link_columns(records: Sequence[Mapping[Any, Any]], without: Sequence[str] = ()) -> dict[str, list[Any]]:
    """From a record for each link to `Draft.link_data`."""
    names = [name for name in dict.fromkeys(name for record in records for name in record) if name not in without]
    return {str(name): [record.get(name) for record in records] for name in names[:_MOST_LINK_ATTRIBUTES]}


def links_among(
    source: Source,
    nodes: list[str],
    ends: list[str],
    node_line: Callable[[int], int | None],
    link_line: Callable[[int], int | None],
) -> Ints:
    """Links between declared nodes, from the names of their ends: source, target, source, target..."""
    index = pd.Index(nodes, dtype=object)
    if index.has_duplicates:
        second = int(np.argmax(index.duplicated()))
        problem = f"two nodes have the id {quoted(nodes[second])}; give each its own"
        raise source.error(problem, node_line(second))
    positions = index.get_indexer(pd.Index(ends, dtype=object))
    if (positions < 0).any():
        end = int(np.argmax(positions < 0))
        problem = f"a link names the node {quoted(ends[end])}, which is not declared"
        raise source.error(f"{problem}; add the node or remove the link", link_line(end // 2))
    return positions.reshape(-1, 2)


def to_network(source: Source, draft: Draft, options: ReadOptions, notes: list[str]) -> Network:
    """For a file, which must have links and keep within the limits."""
    NODES.check(len(draft.nodes), source.name)
    LINKS.check(len(draft.links), source.name)
    network = built(source, draft, options, notes)
    if not len(network.edges):
        raise source.error("the file has no links; it needs at least one pair of different, linked nodes")
    return network


def built(source: Source, draft: Draft, options: ReadOptions, notes: list[str]) -> Network:
    """The user's word on direction and weights overrides the source's."""
    notes = [*notes, *draft.notes]
    draft = with_chosen_links(source, draft, options, notes)
    network = network_of(source, draft, judged_links(source, draft, options, notes), notes)
    if draft.diagonal is not None:
        network = checked_full_matrix(source, network, draft.diagonal, options.prunes)
    return with_names_checked(network if options.prunes else warnings_for(network), draft.is_table)


def with_chosen_links(source: Source, draft: Draft, options: ReadOptions, notes: list[str]) -> Draft:
    """Apply the where option, unless the reader has."""
    if not options.where or draft.are_rows_chosen:
        return draft
    return _with_links(draft, chosen_values(source, draft.link_data, options.where, "link", notes))


def judged_links(source: Source, draft: Draft, options: ReadOptions, notes: list[str]) -> Links:
    """Settle the links' weights and direction."""
    weights = _weights(source, draft, options, notes)
    links = draft.links.reshape(-1, 2)
    one_way, rows = np.broadcast_to(draft.one_way, len(links)), np.arange(len(links), dtype=np.int32)
    directed = _is_directed(draft, weights, notes) if options.directed is None else options.directed
    if directed and one_way.any() and not one_way.all():
        both_ways = ~one_way & (links[:, 0] != links[:, 1])
        links, rows = np.concatenate([links, links[both_ways, ::-1]]), np.concatenate([rows, rows[both_ways]])
        weights = None if weights is None else weights[rows]
        notes.append(f"Counted {counted(int((~one_way).sum()), 'undirected link')} in both directions.")
    may_count = weights is None and options.weight is not False
    counts = may_count and has_repeats_to_count(links, len(draft.nodes), draft.listing, directed)
    return Links(links, weights, rows, directed, counts)


def network_of(source: Source, draft: Draft, links: Links, notes: list[str]) -> Network:
    """Make the network of a draft's nodes and of these links."""
    labels, attributes = without_classes(draft.labels, draft.label_name, draft.attributes, notes)
    details: dict[str, Any] = {"labels": labels, "attributes": attributes, "weights": links.weights, "root": draft.root}
    details |= {"directed": links.directed, "count_repeats": links.are_counted}
    return build_network(draft.nodes, links.pairs, notes=notes, name=source.title, **details)


def _weights(source: Source, draft: Draft, options: ReadOptions, notes: list[str]) -> Floats | None:
    """Return the links' weights, and note what was guessed about them and what else the links carried."""
    option = False if draft.roles and options.roles and draft.weight_name is None else options.weight
    name, weights = chosen_weights(source, draft.link_data, draft.weight_name, option, notes)
    if weights is not None and draft.keeps_zeros:
        weights = without_zeros(weights, notes)
    elif weights is not None and options.weight is None and _has_doubtful_zeros(draft, str(name), weights):
        weights = without_zeros(weights, notes)
        notes.append(f"{WARNING}if a 0 under {quoted(name)} means no link, set the weight option to that column.")
    if draft.other_weights:
        others = some(draft.other_weights, _MOST_WEIGHTS_NAMED)
        taken, which = ("none", "one") if name is None else (quoted(name), "another")
        problem = f"several columns could be the weight, and {taken} was taken"
        notes.append(f"{WARNING}{problem}. Set the weight option to take {which}: {others}.")
    carried = (*draft.link_data, *draft.ignored)
    if ignored := [other for other in carried if other != name and other not in draft.other_weights]:
        notes.append(f"Ignored the links' {some(ignored)}.")
    if options.weight is None and (sign := next(filter(is_sign_name, (*ignored, *draft.other_weights)), None)):
        notes.append(f"{WARNING}the links' {quoted(sign)} is not used, so a negative tie counts as a positive one.")
    return weights


def _has_doubtful_zeros(draft: Draft, name: str, weights: Floats) -> bool:
    """Tell whether a column that was only guessed to be the weight has zeros on what may well be links.

    In a table of all pairs, or nearly, they are not. A column with no name has a warning of its own.
    """
    if is_plain_weight_name(name) or not (weights == 0).any() or not draft.has_named_columns:
        return False
    sources, targets = (len(np.unique(ends)) for ends in draft.links.reshape(-1, 2).T)
    return len(weights) < _MOST_PAIRS * sources * targets


def _with_links(draft: Draft, is_kept: Flags) -> Draft:
    """Return the draft with only these links, and all its nodes."""
    rows = np.flatnonzero(is_kept).tolist()
    link_data = {name: [values[row] for row in rows] for name, values in draft.link_data.items()}
    one_way = np.broadcast_to(draft.one_way, len(is_kept))[is_kept]
    if draft.dynamics:
        draft = replace(draft, dynamics=draft.dynamics._replace(link_places=np.flatnonzero(is_kept)))
    return replace(draft, links=draft.links.reshape(-1, 2)[is_kept], one_way=one_way, link_data=link_data)


def _is_directed(draft: Draft, weights: Floats | None, notes: list[str]) -> bool:
    """Tell whether the source says that its links are directed, or shows it by their weights."""
    if np.any(draft.one_way):
        notes.append("The links are directed.")
        return True
    links, size = draft.links.reshape(-1, 2), len(draft.nodes)
    if weights is not None and has_unequal_directions(links, weights, size, draft.listing):
        notes.append("The links are directed, since the two directions of a pair have different weights.")
        return True
    if draft.listing.is_undirected:
        return False
    if mutual := count_mutual_pairs(links, size):
        merged = f"the two directions of {counted(mutual, 'pair')} were merged"
        notes.append(f"Took the links as undirected, so {merged}; the directed option keeps them apart.")
    elif draft.roles and draft.has_named_columns and draft.root is None:
        notes.append("Took the links as undirected; the directed option leads each from its first end to its second.")
    return False
