"""What changed between any two periods: who joined and left each group, who arrived and went, and which flows grew."""

from collections.abc import Hashable
from typing import NamedTuple

import pandas as pd
from scipy import sparse

from hypviz.core.embedding import Embedding
from hypviz.groups.finding import atlas_of
from hypviz.groups.partition import flow_matrix
from hypviz.time.series import Series, embeddings_of, period_number


class Differences(NamedTuple):
    """How one period differs from another. Groups are given by id.

    `members` has `group`, `kind`, `node` and `other`. A node "joined" the group from the other or "left" it for the
    other, so each such change has two rows. One that only one period has "arrived" or "went", and has no other.

    `flows` has `first`, `second`, `before`, `after` and `growth` for each two linked groups, by falling growth. The
    amounts are weights, or else links. They go from `first` to `second` if both periods are directed.
    """

    members: pd.DataFrame
    flows: pd.DataFrame


def differences_between(series: Series, before: Hashable, after: Hashable) -> Differences:
    """Compare the periods with these labels, which need not be neighbours or in order."""
    embeddings = list(embeddings_of(series).values())
    old, new = (embeddings[period_number(series, label)] for label in (before, after))
    directed = old.network.directed and new.network.directed
    flows = pd.concat(
        {"before": flows_between_groups(old, directed), "after": flows_between_groups(new, directed)}, axis=1
    ).fillna(0)
    flows = flows.assign(growth=flows.after - flows.before).reset_index()
    flows = flows.sort_values(["growth", "first", "second"], ascending=[False, True, True], ignore_index=True)
    return Differences(_members(_group_by_node(old), _group_by_node(new)), flows)


def _group_by_node(embedding: Embedding) -> dict[Hashable, int]:
    return dict(zip(embedding.network.nodes, atlas_of(embedding).membership().tolist(), strict=True))


def _members(old: dict[Hashable, int], new: dict[Hashable, int]) -> pd.DataFrame:
    rows = [
        (group, changed if node in theirs else only_here, node, theirs.get(node))
        for own, theirs, changed, only_here in ((new, old, "joined", "arrived"), (old, new, "left", "went"))
        for node, group in own.items()
        if theirs.get(node) != group
    ]
    table = pd.DataFrame(rows, columns=["group", "kind", "node", "other"]).astype({"group": int, "other": "Int64"})
    return table.sort_values(["group", "kind"], kind="stable", ignore_index=True)


def flows_between_groups(embedding: Embedding, directed: bool) -> pd.Series:
    """Return the amount between each two different groups, indexed by their ids."""
    amounts = flow_matrix(embedding.network, atlas_of(embedding).membership(), by_weight=True, signed=True).amounts
    cells = sparse.coo_array(amounts + amounts.T if embedding.network.directed and not directed else amounts)
    kept = cells.row != cells.col if directed else cells.row < cells.col
    pairs = pd.MultiIndex.from_arrays([cells.row[kept], cells.col[kept]], names=["first", "second"])
    return pd.Series(cells.data[kept], pairs, float)
