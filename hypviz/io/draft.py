"""What a reader found in a file, and the one way that it becomes a Network."""

from collections import Counter
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from hypviz.io.source import Source
from hypviz.network import Network, build_network
from hypviz.runtime.arrays import Flags, Ints
from hypviz.runtime.limits import LINKS, NODES
from hypviz.runtime.words import counted, quoted, some


@dataclass
class Draft:
    nodes: list[str]
    links: Ints  # (E, 2) positions in `nodes`.
    one_way: bool | Flags = False  # For all links, or for each.
    labels: list[str] | None = None
    attributes: pd.DataFrame | None = None
    ignored: Sequence[str] = ()  # What the links carried besides their ends, such as weights.
    notes: list[str] = field(default_factory=list)


def numbered_nodes(source: Source, count: int) -> list[str]:
    """The names 1 to `count`, for formats that only number their nodes."""
    NODES.check(count, source.name)
    return list(map(str, range(1, count + 1)))


def nodes_from_ends(ends: Sequence[str]) -> tuple[list[str], Ints]:
    """The distinct names in order of appearance, and each end's position among them."""
    positions, names = pd.factorize(np.array(ends, dtype=object))
    return names.tolist(), positions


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


def matrix_is_directed(links: Ints) -> bool:
    """A symmetric or triangular matrix holds an undirected network."""
    rows, columns = links.astype(np.int64).T
    if (rows <= columns).all() or (rows >= columns).all():
        return False
    size = links.max() + 1
    return not np.array_equal(np.unique(rows * size + columns), np.unique(columns * size + rows))


def matrix_draft(nodes: list[str], links: Ints, weighted: bool, directed: bool | None) -> Draft:
    """`links` are a matrix's non-zero cells. A symmetric pair is one link, not a repeat."""
    one_way = matrix_is_directed(links) if directed is None else directed
    if not one_way:
        links = np.unique(np.sort(links, axis=1), axis=0)
    return Draft(nodes, links, one_way, ignored=["weight"] * weighted)


def to_network(source: Source, draft: Draft, directed: bool | None, notes: list[str]) -> Network:
    """`directed` is the user's word, which overrides the file's."""
    NODES.check(len(draft.nodes), source.name)
    LINKS.check(len(draft.links), source.name)
    links = draft.links.reshape(-1, 2)
    if (links[:, 0] == links[:, 1]).all():
        raise source.error("the file has no links; it needs at least one pair of different, linked nodes")
    one_way = np.broadcast_to(draft.one_way, len(links))
    notes = [*notes, *draft.notes]
    if directed is None:
        directed = bool(one_way.any())
        notes += ["The file says that its links are directed."] * directed
    if directed and one_way.any() and not one_way.all():
        links = np.concatenate([links, links[~one_way & (links[:, 0] != links[:, 1]), ::-1]])
        notes.append(f"Counted {counted(int((~one_way).sum()), 'undirected link')} in both directions.")
    if draft.ignored:
        notes.append(f"Ignored the links' {some(list(draft.ignored))}: every link counts the same.")
    return build_network(
        draft.nodes,
        links,
        directed=directed,
        labels=draft.labels,
        attributes=draft.attributes,
        notes=notes + _lookalike_notes(draft.nodes),
        name=source.title,
    )


def _lookalike_notes(nodes: list[str]) -> list[str]:
    folded = [node.casefold() for node in nodes]
    if len(set(folded)) == len(nodes):
        return []
    commonest = Counter(folded).most_common(1)[0][0]
    alike = [node for node, key in zip(nodes, folded, strict=True) if key == commonest]
    return [f"Names that differ only in letter case, such as {some(alike)}, are separate nodes."]
