"""What the nodes are called: telling names from classes, and following the user's choice."""

from collections.abc import Sequence
from dataclasses import replace

import pandas as pd

from hypviz.core.network import Network
from hypviz.io.tables.numbers import typed_column
from hypviz.runtime.errors import InputError
from hypviz.runtime.words import quoted, some

_LEAST_NODES = 4  # Among fewer, a shared label may be a shared name.


def are_classes(labels: Sequence[str]) -> bool:
    """As in machine-learning data, where `label` is what is to be predicted."""
    return len(labels) >= _LEAST_NODES and 2 * len(set(labels)) <= len(labels)


def without_classes(
    labels: list[str] | None, name: str, attributes: pd.DataFrame | None, notes: list[str]
) -> tuple[list[str] | None, pd.DataFrame | None]:
    """Labels that are classes become an attribute, and the nodes are then called by their ids."""
    if labels is None or not are_classes(labels) or (attributes is not None and name in attributes):
        return labels, attributes
    notes.append(f"The nodes' {quoted(name)} has only {len(set(labels)):,} values, so it is an attribute, not a name.")
    table = pd.DataFrame(index=range(len(labels))) if attributes is None else attributes
    return None, table.assign(**{name: typed_column(name, labels, notes)})


def labels_among(attributes: pd.DataFrame, nodes: Sequence[object]) -> tuple[list[str] | None, pd.DataFrame]:
    """Take the nodes' names out of their attributes, if one is called label or name and does not hold classes."""
    for name in (name for key in ("label", "name") for name in attributes.columns if name.casefold() == key):
        labels = [value if isinstance(value, str) else "" for value in attributes[name]]
        if any(labels) and not are_classes(labels):
            return [own or str(node) for own, node in zip(labels, nodes, strict=True)], attributes.drop(columns=name)
    return None, attributes


def with_labels(network: Network, wanted: str) -> Network:
    """Call the nodes by an attribute. Labels that it replaces are kept as the attribute `label`."""
    ids, attributes = tuple(map(str, network.nodes)), network.attributes
    column = next((name for name in attributes if str(name).casefold() == wanted.casefold()), None)
    if column is not None:
        values = attributes[column]
        labels = tuple(old if gap else str(new) for old, new, gap in zip(ids, values, values.isna(), strict=True))
        attributes = attributes.drop(columns=column)
    elif wanted.casefold() in ("id", "node"):
        labels = ids
    elif wanted.casefold() in ("label", "name") and network.labels != ids:
        return network  # The reader took it already.
    else:
        choices = some(["id", *attributes.columns], 8)
        raise InputError(
            f"The nodes of {network.name} have no {quoted(wanted)} to call them by; choose from {choices}."
        )
    if network.labels not in (ids, labels) and "label" not in attributes:
        attributes = attributes.assign(label=pd.Series(network.labels, dtype=object))
    return replace(network, labels=labels, attributes=attributes)
