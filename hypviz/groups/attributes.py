"""Which attributes gather nodes into groups, as quantities and names do not."""

import re
from typing import NamedTuple

import pandas as pd

from hypviz.core.network import Network
from hypviz.runtime.arrays import Ints
from hypviz.runtime.errors import InputError
from hypviz.runtime.words import quoted, some

_MOST_CODES = 60  # A column with more distinct whole numbers than this is a quantity.
_FEW_GROUPS = 4  # So few are groups even in a network that is too small to put two nodes in each.
_QUANTITY = re.compile(r"degree|weight|size|count|age|year|score|population|strength", re.IGNORECASE)


class Categories(NamedTuple):
    codes: Ints  # Positions in `values`. -1 is missing.
    values: list[str]


def categories(column: pd.Series) -> Categories:
    codes, values = pd.factorize(column.astype("string").replace("", None))
    return Categories(codes, list(map(str, values)))


def is_numeric(column: pd.Series) -> bool:
    return pd.api.types.is_numeric_dtype(column) and not pd.api.types.is_bool_dtype(column)


def is_quantity(title: str, column: pd.Series) -> bool:
    """Tell whether a column is a quantity. A few whole numbers are groups' codes, unless the title says otherwise."""
    if not is_numeric(column):
        return False
    may_be_codes = pd.api.types.is_integer_dtype(column) and not _QUANTITY.fullmatch(title)
    return not may_be_codes or column.nunique() > min(_MOST_CODES, max(len(column) / 2, _FEW_GROUPS))


def gathers(codes: Ints, group_count: int) -> bool:
    """Whether there are several groups, with two nodes or more in each on average."""
    known = int((codes >= 0).sum())
    return 2 <= group_count <= max(known / 2, min(known - 1, _FEW_GROUPS))


def groupings(network: Network) -> dict[str, Categories]:
    """The attributes that gather the nodes into groups, in their order."""
    columns = ((str(title), column) for title, column in network.attributes.items())
    found = {title: categories(column) for title, column in columns if not is_quantity(title, column)}
    return {title: one for title, one in found.items() if gathers(one.codes, len(one.values))}


def first_grouping(network: Network) -> str | None:
    return next(iter(groupings(network)), None)


def attribute_column(network: Network, title: object) -> pd.Series:
    columns = {str(name): column for name, column in network.attributes.items()}
    if not isinstance(title, str) or title not in columns:
        raise InputError(f"There is no attribute {quoted(title)}; there are {some(list(columns), 12) or 'none'}.")
    return columns[title]
