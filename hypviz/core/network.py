"""The network: an immutable simple graph with names, attributes and perhaps weights."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from hypviz.core.cooccurrence import checked_most
from hypviz.core.link_merging import pair_numbers, simple_links
from hypviz.core.modes import find_mode, projected_links
from hypviz.core.pruning import core_numbers, disparity, maximum_spanning_forest
from hypviz.runtime.arrays import Flags, Floats, Ints, frozen, inverse_permutation
from hypviz.runtime.errors import InputError, number, whole_number
from hypviz.runtime.words import counted, described, number_text, quoted, some

USUAL_ALPHA = 0.05
TERM_SEPARATOR = "; "


class Adjacency(NamedTuple):
    """Node i's neighbours are `neighbours[start[i]:start[i + 1]]`, in rising order."""

    start: Ints
    neighbours: Ints


class Descriptors(NamedTuple):
    """The titles of the attributes that say what nodes are about. Groups are described by what sets them apart."""

    terms: str | None = None  # Each value is a node's own keywords or title words, joined by `TERM_SEPARATOR`.
    measurements: tuple[str, ...] = ()  # Numeric columns.


@dataclass(frozen=True, eq=False, repr=False)
class Network:
    """A network, as `hypviz.read` and `hypviz.example` return it.

    Attributes
    ----------
    nodes : tuple
        Unique keys, in the source's order.
    labels : tuple of str
        The text to show for each node.
    edges : ndarray
        An (E, 2) array of positions in `nodes`: simple and undirected.
    weights : ndarray or None
        A float for each of `edges`, or None. The two directions of a mutual pair are added up. A layout
        follows them if it is made by `map_network`, or by `embed` with `use_weights=True`.
    directed : bool
        What the source was. `in_degree` and `out_degree` keep its directions.
    degree, in_degree, out_degree : ndarray
        Each node's number of neighbours, and of links in and out. They are alike if it is undirected.
    strength : ndarray
        Each node's total weight, in and out, or its degree if there are no weights. A negative weight adds nothing.
    attributes : DataFrame
        A DataFrame with one row a node, in the order of `nodes`.
    notes : tuple of str
        Plain sentences on what was detected, merged, ignored or left out.
    name : str
        A title to show.
    credit : str
        Who made the data, where that is known.
    """

    nodes: tuple[Hashable, ...]
    labels: tuple[str, ...]
    _arcs: Ints
    directed: bool = False
    attributes: pd.DataFrame = field(default_factory=pd.DataFrame)
    notes: tuple[str, ...] = ()
    name: str = "network"
    credit: str = ""
    _arc_weights: Floats | None = None
    _root: Hashable | None = None  # The node at the top, if the source was a hierarchy.
    _descriptors: Descriptors = field(default_factory=Descriptors)

    def __len__(self) -> int:
        return len(self.nodes)

    def __repr__(self) -> str:
        return f"<Network {self.name!r}: {size_text(self)}>"

    @cached_property
    def edges(self) -> Ints:
        return frozen(self._arcs[self._edge_numbers[1]] if self.directed else self._arcs)

    @cached_property
    def weights(self) -> Floats | None:
        if self._arc_weights is None:
            return None
        if not self.directed:
            return self._arc_weights
        return frozen(np.asarray(np.bincount(self._edge_numbers[0], self._arc_weights), float))

    @property
    def _edge_numbers(self) -> tuple[Ints, Ints]:
        """Each arc's row in `edges`, and each edge's first arc."""
        return pair_numbers(self._arcs, len(self), directed=False)

    @cached_property
    def degree(self) -> Ints:
        """Each node's number of neighbours."""
        return self._count(self.edges)

    @cached_property
    def strength(self) -> Floats:
        """Each node's total weight, or its degree if there are no weights. A negative weight adds nothing."""
        if self.weights is None:
            return frozen(self.degree.astype(float))
        at_each_end = np.repeat(np.maximum(self.weights, 0), 2)
        return frozen(np.asarray(np.bincount(self.edges.ravel(), at_each_end, len(self)), float))

    @cached_property
    def in_degree(self) -> Ints:
        return self._count(self._arcs[:, 1]) if self.directed else self.degree

    @cached_property
    def out_degree(self) -> Ints:
        return self._count(self._arcs[:, 0]) if self.directed else self.degree

    def backbone(self, alpha: float = USUAL_ALPHA, connected: bool = True) -> "Network":
        """Keep the links that carry more of a node's weight than chance would give them: the disparity filter.

        A link stays if (1 - w / s)^(k - 1) < alpha at an end of degree k > 1 and total weight s.
        In a directed network, each direction is tested among its source's out-links and its target's in-links.
        A negative weight counts by its size.

        Parameters
        ----------
        alpha : float, optional
            The significance level, above 0 and at most 1. A smaller one keeps fewer links.
        connected : bool, default True
            Also keep a maximum spanning forest, so that no component falls apart.

        Returns
        -------
        Network
            A network with the same nodes.

        Raises
        ------
        InputError
            If there are no weights, or `alpha` is out of range.

        References
        ----------
        Serrano, Boguñá and Vespignani, PNAS 106, 6483 (2009).

        Examples
        --------
        >>> import hypviz
        >>> hypviz.read([("a", "b", 90), ("b", "c", 2), ("c", "a", 1)]).backbone().weights
        array([90.,  2.])
        """
        alpha, weights = number("alpha", alpha, above=0, most=1), np.abs(self._arc_weights_for("A backbone"))
        kept = disparity(self._arcs, weights, len(self), self.directed) < alpha
        if connected:
            kept |= maximum_spanning_forest(self._arcs, weights, len(self))
        rule = f"The backbone at α = {number_text(alpha)}" + (", with a spanning forest," if connected else "")
        return self._noting(rule, self._with_arcs(kept))

    def filter(
        self, min_weight: float | None = None, min_core: int | None = None, nodes: Iterable[object] | None = None
    ) -> "Network":
        """Keep a part of the network. `nodes` is applied first, then `min_weight`, then `min_core`.

        Parameters
        ----------
        min_weight : float, optional
            Keep the links of at least this weight. Their nodes stay, even if left with no link.
        min_core : int, optional
            Keep the k-core, in which every node has at least this many neighbours.
        nodes : iterable, optional
            Keep these nodes and the links among them: keys, labels, or True or False for each node.

        Returns
        -------
        Network
            The part, with its nodes in their old order, and a note of what was kept.

        Raises
        ------
        InputError
            If a node is unknown, `min_weight` is given without weights, or no link is left.

        Examples
        --------
        >>> import hypviz
        >>> hypviz.example("karate").filter(min_core=4)
        <Network 'Karate club': 10 nodes, 25 links>
        """
        part = self
        if nodes is not None:
            part = part._noting("The choice of nodes", subnetwork(part, _chosen_positions(part, nodes)))
        if min_weight is not None:
            kept = part._pair_weights_by_arc() >= (least := number("min_weight", min_weight))
            part = part._noting(f"A least weight of {number_text(least)}", part._with_arcs(kept))
        if min_core is not None:
            in_core = core_numbers(part._matrix) >= whole_number("min_core", min_core, 0)
            part = part._noting(f"The {min_core}-core", subnetwork(part, np.flatnonzero(in_core)))
        return part

    def project(self, mode: object, counting: str = "fractional", most: int | None = None) -> "Network":
        """Keep one side of a two-mode network, and link those of its nodes that share a neighbour.

        Parameters
        ----------
        mode : str
            The side to keep: a value of the attribute that parts the nodes into two kinds, such as `mode` or
            networkx's `bipartite`. With no such attribute, "first" or "second" is an end of the links as listed.
        counting : {"fractional", "full"}, default "fractional"
            A shared neighbour of degree n adds 1/(n − 1) to a link's weight, or else 1. Old weights are not used.
        most : int, optional
            Leave out the shared neighbours of a higher degree than this. The default is 100.

        Returns
        -------
        Network
            An undirected network of all that side's nodes, with their attributes.

        Raises
        ------
        InputError
            If the network has no such mode, or no link would result.

        Examples
        --------
        >>> import hypviz, io
        >>> table = io.StringIO("person,club\\nann,chess\\nbob,chess\\ncy,chess\\nann,golf\\ncy,golf")
        >>> hypviz.read(table, two_mode=True).project("person").weights
        array([0.5, 1.5, 0.5])
        """
        most, side = checked_most(counting, most), find_mode(self.attributes, self._arcs, mode, self.name)
        links, weights, notes = projected_links(self._matrix, side.members, mode, counting, most, self.name)
        notes += [] if self.weights is None else ["Did not use the weights of the links between the two modes."]
        part = subnetwork(self, np.flatnonzero(side.members))
        # Whatever described only the other side is empty here.
        attributes = part.attributes.drop(columns=[side.attribute], errors="ignore").dropna(axis=1, how="all")
        part = replace(part, directed=False, attributes=attributes, notes=(*self.notes, *notes), _root=None)
        return replace(part, _arcs=frozen(links), _arc_weights=None if (weights == 1).all() else frozen(weights))

    def _arc_weights_for(self, purpose: str) -> Floats:
        if self._arc_weights is None:
            raise InputError(f"{purpose} needs weights, and the links of {self.name} have none.")
        return self._arc_weights

    def _pair_weights_by_arc(self) -> Floats:
        """Return, for each arc, the weight that a least weight is compared with: that of both directions together."""
        weights = self._arc_weights_for("A least weight")
        if not self.directed:
            return weights
        edge_of = self._edge_numbers[0]
        return np.asarray(np.bincount(edge_of, weights)[edge_of], float)

    def _with_arcs(self, kept: Flags) -> "Network":
        return replace(self, _arcs=frozen(self._arcs[kept]), _arc_weights=_weights_at(self, kept))

    def _noting(self, rule: str, part: "Network") -> "Network":
        if not len(part.edges):
            raise InputError(f"{rule} leaves none of the links of {self.name}; ask for less.")
        kept = f"{len(part.edges):,} of {counted(len(self.edges), 'link')}"
        if len(part) < len(self):
            kept = f"{len(part):,} of {counted(len(self), 'node')} and {kept}"
        return replace(part, notes=(*self.notes, f"{rule} kept {kept}."))

    def _count(self, ends: Ints) -> Ints:
        return frozen(np.bincount(ends.ravel(), minlength=len(self)))

    @cached_property
    def _matrix(self) -> sparse.csr_array:
        both = np.concatenate([self.edges, self.edges[:, ::-1]])
        matrix = sparse.csr_array((np.ones(len(both), np.int8), both.T), shape=(len(self),) * 2)
        matrix.sort_indices()
        return matrix

    @cached_property
    def _components(self) -> list[Ints]:
        _, component = connected_components(self._matrix, directed=False)
        members = np.split(np.argsort(component, kind="stable"), np.cumsum(np.bincount(component))[:-1])
        return sorted(members, key=len, reverse=True)


def build_network(
    nodes: Sequence[Hashable],
    links: ArrayLike,
    *,
    directed: bool = False,
    labels: Iterable[str] | None = None,
    attributes: pd.DataFrame | None = None,
    notes: Iterable[str] = (),
    name: str = "network",
    credit: str = "",
    weights: ArrayLike | None = None,
    root: Hashable | None = None,
    count_repeats: bool = False,
) -> Network:
    """Make a Network from pairs of positions in `nodes`, noting the loops and repeats it drops."""
    pairs, notes = np.asarray(links, dtype=np.int32).reshape(-1, 2), list(notes)
    listed = None if weights is None else np.asarray(weights, float)
    arcs, merged = simple_links(pairs, listed, len(nodes), directed, notes, count_repeats)
    if attributes is None or attributes.columns.empty:
        attributes = pd.DataFrame(index=range(len(nodes)))
    return Network(
        nodes=tuple(nodes),
        labels=tuple(map(str, nodes) if labels is None else labels),
        _arcs=frozen(arcs),
        directed=directed,
        attributes=attributes.reset_index(drop=True),
        notes=tuple(notes),
        name=name,
        credit=credit,
        _arc_weights=None if merged is None else frozen(merged),
        _root=root,
    )


def _weights_at(network: Network, rows: Flags | Ints) -> Floats | None:
    return None if network._arc_weights is None else frozen(network._arc_weights[rows])


def _chosen_positions(network: Network, nodes: Iterable[object]) -> Ints:
    if isinstance(nodes, str) or not isinstance(nodes, Iterable):
        raise InputError(f"nodes must be a list of nodes, not {described(nodes)}.")
    chosen = list(nodes)
    if len(chosen) == len(network) and all(isinstance(node, bool | np.bool_) or node is pd.NA for node in chosen):
        return np.flatnonzero([node is not pd.NA and bool(node) for node in chosen])
    by_key = {node: [i] for i, node in enumerate(network.nodes)}
    by_text: dict[str, list[int]] = {}
    for i, label in enumerate(network.labels):
        by_text.setdefault(label, []).append(i)
    by_text |= {str(node): found for node, found in by_key.items()}
    found = [(isinstance(node, Hashable) and by_key.get(node)) or by_text.get(str(node), []) for node in chosen]
    if unknown := [node for node, positions in zip(chosen, found, strict=True) if not positions]:
        raise InputError(f"{network.name} has no node called {some(unknown)}.")
    return np.unique(np.array([i for positions in found for i in positions], np.int64))


def arcs(network: Network) -> Ints:
    """The links with their directions: a mutual pair is there twice."""
    return network._arcs


def arc_weights(network: Network) -> Floats | None:
    """Return the links' weights in the order of `arcs`, or None if the network has none."""
    return network._arc_weights


def descriptors_of(network: Network) -> Descriptors:
    """Return those of the network's descriptors that are still among its attributes."""
    terms, measurements = network._descriptors
    present = set(network.attributes.columns)
    return Descriptors(terms if terms in present else None, tuple(title for title in measurements if title in present))


def with_descriptors(network: Network, descriptors: Descriptors) -> Network:
    """Return the same network, with these attributes marked as its descriptors."""
    return replace(network, _descriptors=descriptors)


def root_of(network: Network) -> Hashable | None:
    """The key of the node that the source put at the top of a hierarchy. A part of the network may lack it."""
    return network._root


def adjacency_matrix(network: Network) -> sparse.csr_array:
    return network._matrix


def adjacency(network: Network) -> Adjacency:
    matrix = network._matrix
    return Adjacency(np.asarray(matrix.indptr, np.int32), np.asarray(matrix.indices, np.int32))


def renumbered(network: Network, order: Ints) -> Adjacency:
    """The adjacency with node `order[k]` called k. Neighbours are in no particular order."""
    rows = network._matrix[order]
    return Adjacency(np.asarray(rows.indptr, np.int32), inverse_permutation(order).astype(np.int32)[rows.indices])


def position_of(network: Network, node: object, option: str = "") -> int:
    """The position of a node that is given by its key, or else by the text of its key or by its label.

    An error names the `option` that gave the node, if there is one.
    """
    if node in network.nodes:
        return network.nodes.index(node)
    for names in (list(map(str, network.nodes)), network.labels):
        found = [position for position, name in enumerate(names) if name == str(node)]
        if len(found) == 1:
            return found[0]
    if found:
        ids = some([network.nodes[position] for position in found])
        remedy = f"set the {option} option to" if option else "give"
        raise InputError(f"{len(found):,} nodes are called {quoted(node)}; {remedy} the id of one: {ids}.")
    remedy = f"; check the {option} option" if option else ""
    raise InputError(f"The layout has no node called {quoted(node)}{remedy}.")


def distinct_ids(nodes: Sequence[Hashable]) -> list[str]:
    """Return the keys as text, for files. Where 0 and "0" would be alike, the number gains its type's name."""
    ids = list(map(str, nodes))
    if len(set(ids)) == len(ids):
        return ids
    taken = {node for node in nodes if isinstance(node, str)}
    for i, node in enumerate(nodes):
        if not isinstance(node, str):
            while ids[i] in taken:
                ids[i] += f" ({type(node).__name__})"
            taken.add(ids[i])
    return ids


def size_text(network: Network) -> str:
    return f"{counted(len(network), 'node')}, {counted(len(network.edges), 'link')}"


def is_tree(network: Network) -> bool:
    """Tell whether the network's largest component has no cycle."""
    largest = components(network)[0]
    return int(network.degree[largest].sum()) == 2 * (len(largest) - 1)


def mean_degree(network: Network) -> float:
    return 2 * len(network.edges) / len(network)


def components(network: Network) -> list[Ints]:
    """The node positions of each connected component: largest first, then in the nodes' order."""
    return network._components


def component_numbers(network: Network) -> Ints:
    """Return each node's position among `components`, where 0 is the largest."""
    members, numbers = components(network), np.empty(len(network), np.int32)
    numbers[np.concatenate(members)] = np.repeat(np.arange(len(members)), list(map(len, members)))
    return numbers


def subnetwork(network: Network, kept: Ints) -> Network:
    """Return the network of the nodes at positions `kept`, in that order, and of the links among them."""
    return next(subnetworks(network, [kept]))


def subnetworks(network: Network, groups: list[Ints]) -> Iterator[Network]:
    """Yield the `subnetwork` of each of several disjoint groups, with one pass over the links."""
    group_of, position = np.full((2, len(network)), -1, np.int32)
    for group, kept in enumerate(groups):
        group_of[kept], position[kept] = group, np.arange(len(kept))
    first, second = group_of[network._arcs].T
    owner = np.where(first == second, first, -1)
    order = np.argsort(owner, kind="stable")
    bounds = np.searchsorted(owner[order], np.arange(len(groups) + 1))
    for group, kept in enumerate(groups):
        rows = order[bounds[group] : bounds[group + 1]]
        yield replace(
            network,
            nodes=tuple(network.nodes[i] for i in kept.tolist()),
            labels=tuple(network.labels[i] for i in kept.tolist()),
            _arcs=frozen(position[network._arcs[rows]]),
            _arc_weights=_weights_at(network, rows),
            attributes=network.attributes.iloc[kept].reset_index(drop=True),
        )


def largest_component(network: Network) -> Network:
    """The largest connected part, with a note of what was left out."""
    largest, *others = components(network)
    if not others:
        return network
    part = subnetwork(network, largest)
    nodes = counted(len(network) - len(part), "node")
    links = counted(len(network.edges) - len(part.edges), "link")
    note = (
        f"Left out {nodes} and {links} in {counted(len(others), 'smaller component')}; "
        f"the largest has {len(part):,} of the {len(network):,} nodes."
    )
    return replace(part, notes=(*part.notes, note))
