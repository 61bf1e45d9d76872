"""Node keys and attribute columns as JSON, and back with their types."""

import math
from collections.abc import Hashable, Sequence
from typing import Any

import numpy as np
import pandas as pd

from hypviz.core.network import distinct_ids

_TYPES = ("bool", "boolean", "int64", "Int64", "float64", "object")


def key_to_json(key: Hashable) -> Any:
    """Text, numbers and tuples of them keep their types. Any other key becomes its text."""
    if isinstance(key, np.generic):
        key = key.item()
    if isinstance(key, tuple):
        return list(map(key_to_json, key))
    return key if isinstance(key, str | int) or (isinstance(key, float) and math.isfinite(key)) else str(key)


def keys_to_json(keys: Sequence[Hashable]) -> list[Any]:
    """Keys that became text stay apart from those that were that text already."""
    stored = list(map(key_to_json, keys))
    if len(set(map(key_from_json, stored))) == len(keys):
        return stored
    return [id_ if isinstance(key, str | list) else key for key, id_ in zip(stored, distinct_ids(keys), strict=True)]


def key_from_json(key: Any) -> Hashable:
    return tuple(map(key_from_json, key)) if isinstance(key, list) else key


def attributes_to_json(table: pd.DataFrame) -> list[dict[str, Any]]:
    return [_column_to_json(str(name), column) for name, column in table.items()]


def _column_to_json(name: str, column: pd.Series) -> dict[str, Any]:
    missing = column.isna().tolist()
    whole, truth = ("Int64", "boolean") if any(missing) else ("int64", "bool")
    kind = {"b": truth, "i": whole, "u": whole, "f": "float64"}.get(column.dtype.kind, "object")
    plain = str if kind == "object" else key_to_json
    values = [None if gap else plain(value) for value, gap in zip(column.tolist(), missing, strict=True)]
    return {"name": name, "type": kind, "values": values}


def attributes_from_json(columns: list[dict[str, Any]], size: int) -> pd.DataFrame:
    if any(column["type"] not in _TYPES or len(column["values"]) != size for column in columns):
        raise ValueError("not a column of ours")
    return pd.DataFrame({str(column["name"]): _column_from_json(column) for column in columns})


def _column_from_json(column: dict[str, Any]) -> pd.Series:
    values = column["values"]
    if column["type"] == "object":
        values = [None if value is None else str(value) for value in values]
    return pd.Series(values, dtype=column["type"])
