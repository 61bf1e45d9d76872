"""The atlas: an immutable set of nested, named groups of a network's nodes.

The class has only what users may rely on. The rest of hypviz uses the functions below it.
"""

import re
from collections.abc import Hashable, Iterable
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
import pandas as pd

from hypviz.core.network import Network, adjacency, component_numbers, position_of
from hypviz.groups.hierarchy import Hierarchy
from hypviz.groups.partition import (
    degree_inside,
    flow_matrix,
    links_by_group,
    members_by_rank,
    mixing,
    participation,
    weights_between,
)
from hypviz.groups.sectors import is_size_class
from hypviz.runtime.arrays import Flags, Ints, frozen
from hypviz.runtime.errors import InputError, whole_number
from hypviz.runtime.words import described, quoted


@dataclass(frozen=True, eq=False, repr=False)
class Atlas:
    """Nested groups of nodes, as `Layout.atlas` returns them.

    Level 0 is the coarsest, and each group lies within one group of the level above. A group's id is a whole
    number that no other group has, at any level, and that no edit changes. Its name is distinct within its level.
    Wherever a group is asked for, either will do.

    Attributes
    ----------
    levels : int
        How many levels there are.
    default_level : int
        The level that `level=None` stands for.
    """

    _hierarchy: Hierarchy

    def __repr__(self) -> str:
        counts = ", ".join(str(len(np.unique(ids))) for ids in self._hierarchy.ids)
        return f"<Atlas of {self._hierarchy.network.name!r}: groups by level {counts}>"

    @property
    def levels(self) -> int:
        return len(self._hierarchy.ids)

    @property
    def default_level(self) -> int:
        return self._hierarchy.default_level

    def membership(self, level: int | None = None) -> Ints:
        """Each node's group.

        Parameters
        ----------
        level : int, optional
            From 0, the coarsest, to `levels - 1`. None is the default level.

        Returns
        -------
        ndarray
            Group ids, in the order of `layout.network.nodes`. In a new atlas, those of the default level count from 1
            by falling size.

        Raises
        ------
        InputError
            If there is no such level.

        Examples
        --------
        >>> import hypviz
        >>> hypviz.embed(hypviz.example("karate")).atlas(by="club").membership().shape
        (34,)
        """
        if level is None:
            level = self.default_level
        return frozen(self._hierarchy.ids[whole_number("level", level, 0, self.levels - 1)])

    def groups(self, level: int | None = None) -> pd.DataFrame:
        """The groups of one level.

        Parameters
        ----------
        level : int, optional
            As for `membership`.

        Returns
        -------
        DataFrame
            A row a group: `group`, `name`, `parent` (missing at level 0), `size`, `links_inside`, `links_outside`, and
            `hub`, the node with the most links inside it.

        Raises
        ------
        InputError
            If there is no such level.

        Examples
        --------
        >>> import hypviz
        >>> groups = hypviz.embed(hypviz.example("football")).atlas(by="conference").groups()
        >>> groups.set_index("name").loc["Big Ten", ["size", "links_inside", "links_outside"]].tolist()
        [11, 44, 36]
        """
        network, (ids, codes) = self._hierarchy.network, partition_of(self, level)
        level = self.default_level if level is None else level
        inside, degree, _ = mixing(network, codes)
        hubs = [members[0] for members in members_by_rank(network, codes)]
        parents = self.membership(level - 1)[hubs] if level else [None] * len(ids)
        return pd.DataFrame(
            {
                "group": ids,
                "name": names_of(self, level),
                "parent": pd.array(parents, "Int64"),
                "size": np.bincount(codes),
                "links_inside": inside,
                "links_outside": degree - 2 * inside,
                "hub": pd.Series([network.nodes[hub] for hub in hubs]),
            }
        )

    def flows(self, level: int | None = None) -> pd.DataFrame:
        """The links between groups.

        Parameters
        ----------
        level : int, optional
            As for `membership`.

        Returns
        -------
        DataFrame
            A row for each linked pair of groups, heaviest first, with these columns.

            - `first`, `second`: their ids.
            - `links`, and `weight`: the links' total, in which a link without a weight counts as 1.
            - `expected`: the links that chance would give. That is k_a k_b / 2E, for groups of total degrees k_a and
              k_b in a network of E links.
            - `expected_weight`: s_a s_b / 2W, for total strengths s_a and s_b and a total weight W. Negative weights
              add nothing to those. In a directed network it is what chance would give for `forward + backward`:
              s_a(out) s_b(in) / W, and the same the other way.
            - `forward`, `backward`: the weight, or else the number of links, from `first` to `second`, and back. They
              are missing values if the network is undirected.

        Raises
        ------
        InputError
            If there is no such level.

        Examples
        --------
        >>> import hypviz
        >>> hypviz.embed(hypviz.example("karate")).atlas(by="club").flows().links.tolist()
        [11]
        """
        network, (ids, codes) = self._hierarchy.network, partition_of(self, level)
        _, degree, between = mixing(network, codes)
        there, back = (between.row, between.col), (between.col, between.row)
        signed, positive = (flow_matrix(network, codes, by_weight=True, signed=kind) for kind in (True, False))
        table = pd.DataFrame(
            {
                "first": ids[between.row],
                "second": ids[between.col],
                "links": between.data,
                "weight": weights_between(network, codes, *there),
                "expected": degree[between.row] * degree[between.col] / (2 * len(network.edges)),
                "expected_weight": positive.expected(*there) + (positive.expected(*back) if network.directed else 0),
                "forward": signed.between(*there) if network.directed else np.nan,
                "backward": signed.between(*back) if network.directed else np.nan,
            }
        )
        return table.sort_values(["weight", "first", "second"], ascending=[False, True, True], ignore_index=True)

    def members(self, level: int | None = None) -> pd.DataFrame:
        """How each node stands in its group.

        Parameters
        ----------
        level : int, optional
            As for `membership`.

        Returns
        -------
        DataFrame
            A row a node: `node`, `group`, the share of its links that stay inside (`share_inside`), its `participation`
            (0 if they all lead into one group, and nearer to 1 the more evenly they spread), the `other_group` that
            most of them lead into, if any, and their share (`share_other`).

        Raises
        ------
        InputError
            If there is no such level.

        Examples
        --------
        >>> import hypviz
        >>> members = hypviz.embed(hypviz.example("karate")).atlas(by="club").members()
        >>> members.share_inside.round(2).tolist()[:2]
        [0.94, 0.89]
        """
        network, (ids, codes) = self._hierarchy.network, partition_of(self, level)
        outward = links_by_group(network, codes)
        outward.data[outward.indices == np.repeat(codes, np.diff(outward.indptr))] = 0
        most, degree = outward.max(axis=1).toarray().ravel(), np.maximum(network.degree, 1)
        return pd.DataFrame(
            {
                "node": pd.Series(network.nodes),
                "group": ids[codes],
                "share_inside": degree_inside(network, codes) / degree,
                "participation": participation(network, codes),
                "other_group": pd.Series(ids[outward.argmax(axis=1).ravel()], dtype="Int64").where(most > 0),
                "share_other": most / degree,
            }
        )

    def rename(self, group: int | str, name: str) -> "Atlas":
        """Give a group another name. Where the same nodes are a group on other levels, it has that name there too.

        Parameters
        ----------
        group : int or str
            Its id or its present name.
        name : str
            Any text that no other group of its level has.

        Returns
        -------
        Atlas
            A new atlas.

        Raises
        ------
        InputError
            If there is no such group, or the name is empty or taken.

        Examples
        --------
        >>> import hypviz
        >>> atlas = hypviz.embed(hypviz.example("karate")).atlas(by="club")
        >>> "North" in atlas.rename("Mr. Hi", "North").groups().name.tolist()
        True
        """
        if not isinstance(name, str) or not name.strip():
            raise InputError(f"A group's name must be some text, not {described(name)}.")
        name, old = name.strip(), self._hierarchy
        same = old.same_groups(*old.find(group))
        for level, own in same.items():
            if any(taken == name for other, taken in old.names_on(level).items() if other != own):
                raise InputError(f"Another group is already called {quoted(name)}.")
        names = {**old.names, **dict.fromkeys(same.values(), name)}
        return revised(self, names=names, renamed=old.renamed.union(same.values()))

    def recolour(self, group: int | str, colour: str) -> "Atlas":
        """Fix a group's colour in every view and export.

        Parameters
        ----------
        group : int or str
            Its id or its name.
        colour : str
            Such as "#1b9e77".

        Returns
        -------
        Atlas
            A new atlas.

        Raises
        ------
        InputError
            If there is no such group, or the colour is not of that form.

        Examples
        --------
        >>> import hypviz
        >>> layout = hypviz.embed(hypviz.example("karate"))
        >>> picture = layout.with_atlas(layout.atlas(by="club").recolour("Officer", "#1b9e77")).plot()
        """
        old = self._hierarchy
        same = old.same_groups(*old.find(group))
        return revised(self, colours={**old.colours, **dict.fromkeys(same.values(), checked_colour(colour))})

    def merge(self, a: int | str, b: int | str) -> "Atlas":
        """Join two groups of one level. Their subgroups stay as they are.

        Parameters
        ----------
        a : int or str
            The group that stays, with its id, its name and its place in the levels above.
        b : int or str
            The group that joins it.

        Returns
        -------
        Atlas
            A new atlas.

        Raises
        ------
        InputError
            Unless they are two groups of one level.

        Examples
        --------
        >>> import hypviz
        >>> atlas = hypviz.embed(hypviz.example("football")).atlas(by="conference")
        >>> len(atlas.merge("Big Ten", "Big East").groups())
        11
        """
        old = self._hierarchy
        (level, a), (other_level, b) = old.find(a), old.find(b)
        if level != other_level or a == b:
            pair = f"{quoted(old.names[a])} and {quoted(old.names[b])}"
            raise InputError(f"Only two different groups of one level can be merged, which {pair} are not.")
        joining, member = old.ids[level] == b, np.argmax(old.ids[level] == a)
        above = tuple(np.where(joining, ids[member], ids) for ids in old.ids[: level + 1])
        return revised(self, ids=above + old.ids[level + 1 :])

    def move(self, nodes: Iterable[Hashable], group: int | str) -> "Atlas":
        """Put nodes into a group. On the levels below, each follows its best-linked neighbour there, or else the hub.

        Parameters
        ----------
        nodes : iterable
            Their keys or labels, or just one.
        group : int or str
            Its id or its name.

        Returns
        -------
        Atlas
            A new atlas, without any group that was left empty.

        Raises
        ------
        InputError
            If there is no such node or group.

        Examples
        --------
        >>> import hypviz
        >>> atlas = hypviz.embed(hypviz.example("football")).atlas(by="conference")
        >>> int(atlas.move(["Notre Dame"], "Big Ten").groups().set_index("name").loc["Big Ten", "size"])
        12
        """
        network, (level, group) = self._hierarchy.network, self._hierarchy.find(group)
        is_one = isinstance(nodes, str) or not isinstance(nodes, Iterable) or _is_key(network, nodes)
        members, (start, neighbours) = np.flatnonzero(self.membership(level) == group), adjacency(network)
        follows = np.arange(len(network))
        for node in np.setdiff1d([position_of(network, node) for node in ([nodes] if is_one else nodes)], members):
            linked = np.intersect1d(neighbours[start[node] : start[node + 1]], members)
            candidates = linked if len(linked) else members
            follows[node] = candidates[np.argmax(network.degree[candidates])]
        return revised(self, ids=tuple(ids[follows] for ids in self._hierarchy.ids))


def hierarchy_of(atlas: Atlas) -> Hierarchy:
    """Return what an atlas holds: its network, and its groups' ids, names and colours."""
    return atlas._hierarchy


def revised(atlas: Atlas, **changes: Any) -> Atlas:
    """Return an atlas that differs in some fields of its `Hierarchy`."""
    return Atlas(replace(atlas._hierarchy, **changes))


def partition_of(atlas: Atlas, level: int | None = None) -> tuple[Ints, Ints]:
    """Return a level's group ids in rising order, and the position of each node's group among them."""
    ids, codes = np.unique(atlas.membership(level), return_inverse=True)
    return ids, codes


def names_of(atlas: Atlas, level: int | None = None) -> list[str]:
    """Return the names of a level's groups, in the order of `partition_of`."""
    return [atlas._hierarchy.names[group] for group in np.unique(atlas.membership(level)).tolist()]


def size_classes(atlas: Atlas, level: int | None = None) -> Flags:
    """Flag a level's groups that only gather small components by size, in the order of `partition_of`."""
    hierarchy, codes = atlas._hierarchy, partition_of(atlas, level)[1]
    return is_size_class(codes, component_numbers(hierarchy.network)) & (hierarchy.attribute is None)


def checked_colour(colour: object) -> str:
    if not isinstance(colour, str) or not re.fullmatch("#[0-9a-fA-F]{6}", colour):
        raise InputError(f"A colour must be # and six hexadecimal digits, such as #1b9e77, not {quoted(colour)}.")
    return colour.lower()


def _is_key(network: Network, value: object) -> bool:
    """Tell whether a tuple is one node's key, as in a grid, and not several keys."""
    return isinstance(value, tuple) and value in network.nodes
