"""What the Groups panel shows of one level of an atlas. `js/types.js` describes the same record."""

from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse

from hypviz.groups.agreement import adjusted_mutual_information
from hypviz.groups.atlas import Atlas, names_of, partition_of
from hypviz.groups.partition import (
    FlowMatrix,
    flow_matrix,
    links_by_group,
    mixing,
    modularity,
    sent_and_received_by_group,
)
from hypviz.groups.traits import group_traits
from hypviz.plot.packing import packed
from hypviz.plot.scene import Scene
from hypviz.runtime.arrays import Ints

_MOST_GROUPS = 200  # the largest
_MOST_FLOWS = 2000  # the strongest
_LEADING = 6  # hubs, and bridges, of each group
_MOST_MISFITS = 40  # of each group
_MOST_OUTWARD = 300
_DESTINATIONS = 3  # groups, in a node's details
_MOST_DESCRIBED_NODES = 20_000  # Beyond this, those would be most of what the browser is sent.
_MOST_COMPARED_VALUES = 2000  # With more, an attribute is hardly a grouping, and its AMI is slow.


def group_table(scene: Scene, atlas: Atlas, level: int | None) -> dict[str, Any]:
    """Tabulate the groups by their links, and under `byWeight` by any weights.

    Groups go by their ids, and nodes by their positions among those drawn. Amounts are of the whole network.
    """
    ids, codes = partition_of(atlas, level)
    groups = pd.DataFrame({"group": ids, "name": names_of(atlas, level), "size": np.bincount(codes)})
    between = mixing(scene.whole, codes).between
    groups["traits"] = [list(map(list, found)) for found in group_traits(scene.whole, codes)]
    by_weight = _table(scene, groups, codes, between, by_weight=True) if scene.has_weights else None
    return _table(scene, groups, codes, between, by_weight=False) | {"byWeight": by_weight}


def _table(
    scene: Scene, groups: pd.DataFrame, codes: Ints, between: sparse.coo_array, by_weight: bool
) -> dict[str, Any]:
    matrix, ids = flow_matrix(scene.whole, codes, by_weight), groups.group.to_numpy()
    groups = groups.assign(inside=matrix.inside, outside=matrix.outside, sent=matrix.sent, received=matrix.received)
    listed = groups.nlargest(_MOST_GROUPS, "size", keep="first")
    by_group = links_by_group(scene.whole, codes, by_weight)[scene.rows]
    members = _members(by_group, codes[scene.rows], ids)
    members = members[members.group.isin(listed.group)]
    outward = members[members.outside > members.inside].sort_values("lead", ascending=False, kind="stable")
    leading = {
        "hubs": _leading(members, "inside", _LEADING),
        "bridges": _leading(members[members.outside > 0], "outside", _LEADING),
        "misfits": _leading(members[members.lead > 0], "lead", _MOST_MISFITS),
    }
    rows, flows = listed.to_dict("records"), _flows(matrix, between, ids)
    flows = flows[flows["first"].isin(listed.group) & flows.second.isin(listed.group)]
    return {
        "groups": [row | {kind: nodes.get(row["group"], []) for kind, nodes in leading.items()} for row in rows],
        "totalGroups": len(groups),
        "flows": flows.head(_MOST_FLOWS).to_dict("records"),
        "outward": _records(outward.head(_MOST_OUTWARD)),
        "totalOutward": len(outward),
        "modularity": modularity(scene.whole, codes, by_weight),
        "destinations": _destinations(scene, codes, ids, by_group, by_weight),
    }


def _flows(matrix: FlowMatrix, between: sparse.coo_array, ids: Ints) -> pd.DataFrame:
    """Return a row for each pair of groups, strongest first. In a directed network it is for one way of a pair."""
    first, second, links = between.row, between.col, between.data
    if matrix.directed:
        first, second, links = np.r_[first, second], np.r_[second, first], np.r_[links, links]
    flows = pd.DataFrame({"first": ids[first], "second": ids[second], "links": links})
    flows = flows.assign(amount=matrix.between(first, second), expected=matrix.expected(first, second))
    flows["back"] = matrix.between(second, first) if matrix.directed else None
    return flows[flows.amount > 0].sort_values(["amount", "first", "second"], ascending=[False, True, True])


def _members(by_group: sparse.csr_array, codes: Ints, ids: Ints) -> pd.DataFrame:
    """Return what each node has `inside` and `outside` its group, `toOther`, and that group's `lead` over its own."""
    inside, outward = np.asarray(by_group[np.arange(len(codes)), codes]).ravel(), by_group.copy()
    outward.data[outward.indices == np.repeat(codes, np.diff(outward.indptr))] = 0
    most = outward.max(axis=1).toarray().ravel()
    other = np.where(most > 0, ids[outward.argmax(axis=1).ravel()], 0)
    amounts = {"inside": inside, "outside": outward.sum(axis=1), "toOther": most, "lead": most - inside}
    return pd.DataFrame({"group": ids[codes], "other": other, **amounts})


def _destinations(
    scene: Scene, codes: Ints, ids: Ints, by_group: sparse.csr_array, by_weight: bool
) -> list[dict[str, str]]:
    """Describe the groups that each node has most with or, if directed, sends most to and receives most from."""
    if len(scene.whole) > _MOST_DESCRIBED_NODES or not (scene.has_weights or scene.whole.directed):
        return []
    matrices = sent_and_received_by_group(scene.whole, codes, by_weight) if scene.whole.directed else [by_group]
    return [_largest_shares(matrix, ids) for matrix in matrices]


def _largest_shares(by_group: sparse.csr_array, ids: Ints) -> dict[str, str]:
    """Pack the ids of each row's largest few groups, and their whole percentages, which are 0 where it has fewer."""
    cells = by_group.tocoo()
    order = np.lexsort((-cells.data, cells.row))
    node, group, amount = cells.row[order], cells.col[order], cells.data[order]
    place = np.arange(len(node)) - by_group.indptr[node]
    kept = (place < _DESTINATIONS) & (amount > 0)
    node, place = node[kept], place[kept]
    groups, shares = np.zeros((2, by_group.shape[0], _DESTINATIONS))
    groups[node, place], shares[node, place] = ids[group[kept]], 100 * amount[kept] / by_group.sum(axis=1)[node]
    return {"groups": packed(groups, "<i4"), "percentages": packed(np.rint(shares), "u1")}


def _leading(members: pd.DataFrame, by: str, count: int) -> dict[Any, list[dict[str, float]]]:
    ranked = members.sort_values(by, ascending=False, kind="stable").groupby("group").head(count)
    found: dict[Any, list[dict[str, float]]] = {}
    for record in _records(ranked):
        found.setdefault(record["group"], []).append(record)
    return found


def _records(members: pd.DataFrame) -> list[dict[str, float]]:
    return list(members.drop(columns="lead").reset_index(names="node").to_dict("records"))


def agreements(scene: Scene, atlas: Atlas, level: int | None) -> list[list[Any]]:
    """Return each grouping attribute with its AMI against the groups. Nodes that have no value are left out."""
    ids, found = atlas.membership(level), scene.groupings.items()
    compared = [(title, codes) for title, (codes, values) in found if len(values) <= _MOST_COMPARED_VALUES]
    return [[title, adjusted_mutual_information(ids[codes >= 0], codes[codes >= 0])] for title, codes in compared]
