"""The network: an immutable simple graph with names and attributes."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy import sparse
from scipy.sparse.csgraph import connected_components

from hypviz.runtime.arrays import Ints, frozen, inverse_permutation
from hypviz.runtime.errors import InputError
from hypviz.runtime.words import counted, quoted


class Adjacency(NamedTuple):
    """Node i's neighbours are `neighbours[start[i]:start[i + 1]]`, in rising order."""

    start: Ints
    neighbours: Ints


@dataclass(frozen=True, eq=False, repr=False)
class Network:
    """A network, as `hypviz.read` and `hypviz.example` return it.

    Attributes:
        nodes: Unique keys, in the source's order.
        labels: The text to show for each node.
        edges: An (E, 2) array of positions in `nodes`: simple and undirected.
        directed: What the source was. `in_degree` and `out_degree` keep its directions.
        attributes: A DataFrame with one row a node, in the order of `nodes`.
        notes: Plain sentences on what was detected, merged, ignored or left out.
        name: A title to show.
        credit: Who made the data, where that is known.
    """

    nodes: tuple[Hashable, ...]
    labels: tuple[str, ...]
    _arcs: Ints
    directed: bool = False
    attributes: pd.DataFrame = field(default_factory=pd.DataFrame)
    notes: tuple[str, ...] = ()
    name: str = "network"
    credit: str = ""

    def __len__(self) -> int:
        return len(self.nodes)

    def __repr__(self) -> str:
        return f"<Network {self.name!r}: {size_text(self)}>"

    @cached_property
    def edges(self) -> Ints:
        return frozen(_distinct(self._arcs, len(self), False) if self.directed else self._arcs)

    @cached_property
    def degree(self) -> Ints:
        """Each node's number of neighbours."""
        return self._count(self.edges)

    @cached_property
    def in_degree(self) -> Ints:
        return self._count(self._arcs[:, 1]) if self.directed else self.degree

    @cached_property
    def out_degree(self) -> Ints:
        return self._count(self._arcs[:, 0]) if self.directed else self.degree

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
) -> Network:
    """Make a Network from pairs of positions in `nodes`, noting the loops and repeats it drops."""
    pairs = np.asarray(links, dtype=np.int32).reshape(-1, 2)
    proper = pairs[pairs[:, 0] != pairs[:, 1]]
    arcs = _distinct(proper, len(nodes), directed)
    notes = list(notes)
    if loops := len(pairs) - len(proper):
        notes.append(f"Ignored {counted(loops, 'self-loop')}.")
    if repeats := len(proper) - len(arcs):
        notes.append(f"Merged {counted(repeats, 'repeated link')}.")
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
    )


def _distinct(pairs: Ints, size: int, directed: bool) -> Ints:
    """The first of each repeated pair, in the original order."""
    ends = (pairs if directed else np.sort(pairs, axis=1)).astype(np.int64)
    return pairs[~pd.Index(ends[:, 0] * size + ends[:, 1]).duplicated()]


def arcs(network: Network) -> Ints:
    """The links with their directions: a mutual pair is there twice."""
    return network._arcs


def adjacency_matrix(network: Network) -> sparse.csr_array:
    return network._matrix


def adjacency(network: Network) -> Adjacency:
    matrix = network._matrix
    return Adjacency(np.asarray(matrix.indptr, np.int32), np.asarray(matrix.indices, np.int32))


def renumbered(network: Network, order: Ints) -> Adjacency:
    """The adjacency with node `order[k]` called k. Neighbours are in no particular order."""
    rows = network._matrix[order]
    return Adjacency(np.asarray(rows.indptr, np.int32), inverse_permutation(order).astype(np.int32)[rows.indices])


def position_of(network: Network, node: object) -> int:
    """Of a node that is given by its key, or else by the text of its key or by its label."""
    if node in network.nodes:
        return network.nodes.index(node)
    for names in (list(map(str, network.nodes)), network.labels):
        if names.count(str(node)) == 1:
            return names.index(str(node))
    raise InputError(f"The layout has no single node called {quoted(node)}.")


def size_text(network: Network) -> str:
    return f"{counted(len(network), 'node')}, {counted(len(network.edges), 'link')}"


def mean_degree(network: Network) -> float:
    return 2 * len(network.edges) / len(network)


def components(network: Network) -> list[Ints]:
    """The node positions of each connected component: largest first, then in the nodes' order."""
    return network._components


def subnetwork(network: Network, kept: Ints) -> Network:
    """The nodes at positions `kept`, in that order, and the links among them."""
    return next(subnetworks(network, [kept]))


def subnetworks(network: Network, groups: list[Ints]) -> Iterator[Network]:
    """`subnetwork` for each of several disjoint groups, with one pass over the links."""
    group_of, position = np.full((2, len(network)), -1, np.int32)
    for group, kept in enumerate(groups):
        group_of[kept], position[kept] = group, np.arange(len(kept))
    first, second = group_of[network._arcs].T
    owner = np.where(first == second, first, -1)
    order = np.argsort(owner, kind="stable")
    bounds = np.searchsorted(owner[order], np.arange(len(groups) + 1))
    for group, kept in enumerate(groups):
        yield replace(
            network,
            nodes=tuple(network.nodes[i] for i in kept.tolist()),
            labels=tuple(network.labels[i] for i in kept.tolist()),
            _arcs=frozen(position[network._arcs[order[bounds[group] : bounds[group + 1]]]]),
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
