"""A view as JSON, for the browser and for workspaces. There a node is given by its position in some list of nodes."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from typing import Any

from hypviz.core.options import ListOf, NodeKey, WholeNumber
from hypviz.plot.view import VIEW_OPTIONS, View

_ONE_NODE = [name for name, option in VIEW_OPTIONS.items() if isinstance(option.kind, NodeKey)]
_NODE_LISTS = [
    name
    for name, option in VIEW_OPTIONS.items()
    if isinstance(option.kind, ListOf) and isinstance(option.kind.item, NodeKey)
]


def positions_of(keys: Iterable[Hashable], nodes: Sequence[Hashable]) -> list[int]:
    """Where these keys stand among `nodes`. Any that are not there are left out."""
    position = {node: k for k, node in enumerate(nodes)} if (keys := list(keys)) else {}
    return [position[key] for key in keys if key in position]


def keys_at(positions: object, nodes: Sequence[Hashable]) -> tuple[Hashable, ...]:
    """The keys at these positions among `nodes`. Any beyond the end are left out."""
    return tuple(nodes[k] for k in ListOf(WholeNumber()).checked("A node", positions) if k < len(nodes))


def view_to_json(view: View, nodes: Sequence[Hashable]) -> dict[str, Any]:
    """The view, with each node as its position among `nodes`."""
    record = {name: getattr(view, name) for name in VIEW_OPTIONS}
    for name in _ONE_NODE:
        record[name] = None if record[name] is None else next(iter(positions_of([record[name]], nodes)), None)
    record |= {name: positions_of(record[name], nodes) for name in _NODE_LISTS}
    return record | {"route": record["route"] if len(record["route"]) == len(view.route) else []}


def view_from_json(record: Mapping[str, Any], nodes: Sequence[Hashable]) -> View:
    """The view that `view_to_json` wrote for these nodes. An option that the record lacks has its default."""
    given: dict[str, Any] = {name: record[name] for name in VIEW_OPTIONS if record.get(name) is not None}
    given |= {name: next(iter(keys_at([given[name]], nodes)), None) for name in _ONE_NODE if name in given}
    given |= {name: keys_at(given[name], nodes) for name in _NODE_LISTS if name in given}
    return View(**given)
