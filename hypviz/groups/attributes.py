"""Which attributes gather nodes into groups, as quantities and names do not."""

import re
from typing import NamedTuple

import numpy as np
import pandas as pd

from hypviz.core.network import Network, descriptors_of, is_tree
from hypviz.runtime.arrays import Ints
from hypviz.runtime.errors import InputError
from hypviz.runtime.words import quoted, some

_MOST_CODES = 60  # A column with more distinct whole numbers than this is a quantity.
_FEW_GROUPS = 4  # So few are groups even in a network that is too small to put two nodes in each.
_QUANTITY = re.compile(r"degree|weight|size|count|age|year|score|population|strength", re.IGNORECASE)
# The words of a count's title: "n_genes", "Times cited", or any plural, such as "papers", that is not one of groups.
_WORD = re.compile(r"[A-Z]?[a-z]+|[A-Z]+(?![a-z])")
_COUNTING = re.compile(r"n|num|total|count|freq|frequency|times|degree|size|.{2,}[^isu]s")
_OF_GROUPS = re.compile(r"(cluster|group|class|communit|label|module|block|categor|type|topic|speci|seri).*")


class Categories(NamedTuple):
    codes: Ints  # Positions in `values`. -1 is missing.
    values: list[str]


def categories(column: pd.Series) -> Categories:
    """Number a column's distinct values, in the order in which they first come. An empty text is missing."""
    codes, values = pd.factorize(column.astype("string").replace("", None))
    return Categories(codes, list(map(str, values)))


def is_numeric(column: pd.Series) -> bool:
    """Tell whether a column holds numbers. True and False are not numbers here."""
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
    """The attributes that gather the nodes into groups, in their order. Its descriptors are not among them."""
    terms, measurements = descriptors_of(network)
    descriptors = {terms, *measurements}
    columns = ((str(title), column) for title, column in network.attributes.items() if title not in descriptors)
    found = {title: categories(column) for title, column in columns if not is_quantity(title, column)}
    return {title: one for title, one in found.items() if gathers(one.codes, len(one.values))}


def describing_groupings(network: Network) -> dict[str, Categories]:
    """The groupings that say what kind of thing a node is, and so may name or colour groups unasked."""
    columns = {str(title): column for title, column in network.attributes.items()}
    return {
        title: grouping
        for title, grouping in groupings(network).items()
        if not is_count(title, columns[title]) and not marks_leaves(network, grouping)
    }


def is_count(title: str, column: pd.Series) -> bool:
    """Tell whether a column of a few whole numbers counts something: by its title, or by its long, thin tail."""
    words = [word.lower() for word in _WORD.findall(title)]
    if not is_numeric(column) or any(map(_OF_GROUPS.fullmatch, words)):
        return False
    values, nodes = np.unique(column.dropna().to_numpy(float), return_counts=True)
    has_tail = values[0] in (0, 1) and 2 * nodes[0] > nodes.sum() and np.ptp(values) >= len(values) > 2
    return bool(has_tail) or any(map(_COUNTING.fullmatch, words))


def marks_leaves(network: Network, grouping: Categories) -> bool:
    """Tell whether an attribute only parts a tree's leaves from its inner nodes, which any picture shows anyway."""
    if len(grouping.values) != 2 or not is_tree(network):
        return False
    # A root with one child has one link too.
    return any(np.sum((grouping.codes == code) != (network.degree == 1)) <= 1 for code in (0, 1))


def first_grouping(network: Network) -> str | None:
    """Return the title of the first attribute that gathers the nodes into groups, if there is one."""
    return next(iter(groupings(network)), None)


def attribute_column(network: Network, title: object) -> pd.Series:
    """Return the attribute with this title, or raise InputError with the titles that there are."""
    columns = {str(name): column for name, column in network.attributes.items()}
    if not isinstance(title, str) or title not in columns:
        raise InputError(f"There is no attribute {quoted(title)}; there are {some(list(columns), 12) or 'none'}.")
    return columns[title]
