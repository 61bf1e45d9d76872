"""A series as the browser is sent it. `js/periods/series.js` describes the same record from the other side."""

import numpy as np

from hypviz.groups.atlas import hierarchy_of
from hypviz.plot.packing import packed
from hypviz.plot.payloads import Payload
from hypviz.plot.scene import drawn_rows
from hypviz.plot.timeline.payload import timeline_payload
from hypviz.runtime.arrays import Ints
from hypviz.time.appearances import NOWHERE
from hypviz.time.events import events_of
from hypviz.time.flows import flows_between_groups
from hypviz.time.moves import Change, changes_of_group
from hypviz.time.series import Series, appearances_of, atlases_of, embeddings_of, groups_of, names_by_period

_CHANGE_KINDS = ["stayed", "arrived", *map(str, Change)]


def series_payload(series: Series) -> Payload:
    """Describe who is in which group in each period, the flows between the groups, and when those began and ended."""
    seen, groups, changes = appearances_of(series), groups_of(series), _changes(series)
    embeddings, names = embeddings_of(series), names_by_period(series)
    directed = all(one.network.directed for one in embeddings.values())
    labels = {
        key: label
        for one in embeddings.values()
        for key, label in zip(one.network.nodes, one.network.labels, strict=True)
    }

    periods = []
    for period, (label, embedding) in enumerate(embeddings.items()):
        drawn = drawn_rows(embedding.network)
        rows = seen.starts[period] + drawn
        flows = flows_between_groups(embedding, directed)
        periods.append(
            {
                "label": str(label),
                "members": packed(seen.node[rows], "<i4"),
                "groups": packed(groups[rows], "<i4"),
                "degrees": packed(embedding.network.degree[drawn], "<i4"),
                "changes": packed(changes[rows], "u1"),
                "names": list(map(list, names[period].items())),
                "flows": [[*pair, amount] for pair, amount in zip(flows.index.tolist(), flows.tolist(), strict=True)],
            }
        )
    colours = {group: colour for atlas in atlases_of(series) for group, colour in hierarchy_of(atlas).colours.items()}
    return {
        "labels": [labels[key] for key in seen.keys],
        "periods": periods,
        "changeKinds": _CHANGE_KINDS,
        "colours": list(map(list, colours.items())),
        "events": [event._asdict() for event in events_of(series)],
        "directed": directed,
        "timeline": timeline_payload(series),
    }


def _changes(series: Series) -> Ints:
    """Say how each appearance of a node differs from its last, as a position in `_CHANGE_KINDS`."""
    seen, changed = appearances_of(series), changes_of_group(series)
    was_away = (seen.earlier == NOWHERE) | (seen.period[seen.earlier] < seen.period - 1)
    kinds = np.where(was_away & (seen.period > 0), _CHANGE_KINDS.index("arrived"), 0)
    kinds[changed.row] = [_CHANGE_KINDS.index(kind) for kind in changed.kind]
    return kinds
