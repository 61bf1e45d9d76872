"""What the Groups panel shows of one level of an atlas. `js/types.js` describes the same record."""

from typing import Any

import numpy as np
import pandas as pd

from hypviz.groups.agreement import adjusted_mutual_information
from hypviz.groups.atlas import Atlas, partition_of
from hypviz.groups.partition import modularity
from hypviz.plot.scene import Scene

_MOST_GROUPS = 200  # the largest
_MOST_FLOWS = 2000  # the strongest
_LEADING = 6  # hubs, and bridges, of each group
_MOST_MISFITS = 40  # of each group
_MOST_OUTWARD = 300
_MOST_COMPARED_VALUES = 2000  # With more, an attribute is hardly a grouping, and its AMI is slow.


def group_table(scene: Scene, atlas: Atlas, level: int | None) -> dict[str, Any]:
    """Groups go by their ids, and nodes by their positions among those drawn. Counts are of the whole network."""
    groups, flows, members = atlas.groups(level), atlas.flows(level), _drawn_members(scene, atlas, level)
    listed = groups.nlargest(_MOST_GROUPS, "size", keep="first")
    members = members[members.group.isin(listed.group)]
    outward = members[members.outside > members.inside].sort_values("lead", ascending=False, kind="stable")
    leading = {
        "hubs": _leading(members, "inside", _LEADING),
        "bridges": _leading(members[members.outside > 0], "outside", _LEADING),
        "misfits": _leading(members[members.lead > 0], "lead", _MOST_MISFITS),
    }
    rows = listed[["group", "name", "size", "links_inside", "links_outside"]].to_dict("records")
    flows = flows[flows["first"].isin(listed.group) & flows.second.isin(listed.group)]
    return {
        "groups": [row | {kind: nodes.get(row["group"], []) for kind, nodes in leading.items()} for row in rows],
        "totalGroups": len(groups),
        "flows": flows[["first", "second", "links", "weight", "expected"]].head(_MOST_FLOWS).to_dict("records"),
        "outward": _records(outward.head(_MOST_OUTWARD)),
        "totalOutward": len(outward),
        "modularity": modularity(scene.whole, partition_of(atlas, level)[1]),
    }


def _drawn_members(scene: Scene, atlas: Atlas, level: int | None) -> pd.DataFrame:
    """With links counted: `inside`, `outside`, `toOther`, and the `lead` of the other group over its own."""
    table, degree = atlas.members(level).iloc[scene.rows], scene.whole.degree[scene.rows]
    inside, other = (np.rint(table[share].to_numpy() * degree).astype(int) for share in ("share_inside", "share_other"))
    counts = {"inside": inside, "outside": degree - inside, "toOther": other, "lead": other - inside}
    return pd.DataFrame(
        {"group": table.group.to_numpy(), "other": table.other_group.to_numpy(int, na_value=0), **counts}
    )


def _leading(members: pd.DataFrame, by: str, count: int) -> dict[Any, list[dict[str, int]]]:
    ranked = members.sort_values(by, ascending=False, kind="stable").groupby("group").head(count)
    found: dict[Any, list[dict[str, int]]] = {}
    for record in _records(ranked):
        found.setdefault(record["group"], []).append(record)
    return found


def _records(members: pd.DataFrame) -> list[dict[str, int]]:
    return list(members.drop(columns="lead").reset_index(names="node").to_dict("records"))


def agreements(scene: Scene, atlas: Atlas, level: int | None) -> list[list[Any]]:
    """Each grouping attribute, with its AMI. Nodes that have no value are left out."""
    ids, found = atlas.membership(level), scene.groupings.items()
    compared = [(title, codes) for title, (codes, values) in found if len(values) <= _MOST_COMPARED_VALUES]
    return [[title, adjusted_mutual_information(ids[codes >= 0], codes[codes >= 0])] for title, codes in compared]
