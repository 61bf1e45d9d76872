"""Choosing the two columns of an edge table that hold the ends of its links.

A header that names them settles it. Otherwise every pair of columns gets a score from the evidence, and the best is
taken if it is clearly so.
"""

import re
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from hypviz.io.judging.evidence import CLEAR_OVERLAP, SOME_OVERLAP, Profile, overlap, without_aliases
from hypviz.io.judging.header import Headed
from hypviz.io.judging.pair_scores import (
    Pair,
    are_groups_of,
    is_no_end_by_cells,
    possible_ends,
    ranked_pairs,
    shares_names,
    usual_pair,
)
from hypviz.io.judging.vocabulary import is_key, is_no_end, is_parent, may_be_a_span, named_ends, paired_columns
from hypviz.io.tables.cells import is_number, to_number
from hypviz.io.tables.table import NODE_ROWS, Table
from hypviz.runtime.errors import Reading
from hypviz.runtime.words import quoted, some

_CLEAR_LEAD = 0.5  # points
_MOST_OFFERED = 3  # readings
_KONECT = re.compile(r"%\s*(?:a?sym|bip)\b", re.IGNORECASE)
_USUAL_IN_LAYERS = 0.8  # of the rows lie in one layer, or join a node to itself in another.
_STATES_IF_CLASSES = 1.1  # pairs of a node and a value for each node, allowing for slips.
AS_NEIGHBOURS = Reading("Each row is a node and its neighbours", {"format": "neighbours"})


class Ends(NamedTuple):
    first: int
    second: int
    parent: int | None = None  # Whichever of the two points to a parent.
    by_header: bool = True
    layers: tuple[int, ...] = ()  # The columns that give each end's layer.
    by_format: bool = False
    close: tuple[Pair, ...] = ()  # If it is unclear which two they are, the pairs that are about as likely.
    may_be_lists: bool = False  # Or else each row may be a node and its neighbours.


def endpoint_columns(headed: Headed, profiles: list[Profile], chosen: Sequence[str | int] | None) -> Ends:
    body = headed.body
    if chosen is not None:
        first, second = (column_number(headed, column) for column in chosen)
        if first == second:
            raise body.source.error("the two columns must differ; set the columns option again")
        return _with_parent(first, second, headed)
    if headed.names and (ends := _by_header(headed.names, profiles)):
        return _with_parent(*ends, headed)
    if not headed.names and is_konect(body):
        return Ends(0, 1, by_format=True)
    if not headed.names and _has_a_layer_after_each_end(profiles):
        return Ends(0, 2, layers=(1, 3), by_format=True)
    distinct = without_aliases(profiles) if headed.names else profiles
    return _by_evidence(headed, distinct if len(distinct) > 1 else profiles)


def is_konect(table: Table) -> bool:
    """Tell whether a table starts with KONECT's comment, so that its columns are two ends, a weight and a time."""
    return any(map(_KONECT.match, table.comments[:1]))


def _has_a_layer_after_each_end(profiles: list[Profile]) -> bool:
    """Tell whether rows are `node layer node layer` and perhaps a weight, as muxViz and Infomap have them."""
    if [one.column for one in profiles] not in ([0, 1, 2, 3], [0, 1, 2, 3, 4]):
        return False
    first, first_layer, second, second_layer = profiles[:4]
    nodes, layers = first.values | second.values, first_layer.values | second_layer.values
    rows = zip(first.cells, first_layer.cells, second.cells, second_layer.cells, strict=True)
    usual = sum(a == b or own == other for a, own, b, other in rows) / len(first.cells)
    states = set(zip(first.cells + second.cells, first_layer.cells + second_layer.cells, strict=True))
    is_class = len(layers) > 1 and len(states) <= _STATES_IF_CLASSES * len(nodes)  # A node has only one of those.
    is_multiplex = usual >= _USUAL_IN_LAYERS and len(layers) < len(nodes) and not is_class
    return is_multiplex and overlap(first, second) > CLEAR_OVERLAP and len(first.cells) > 3


def column_number(headed: Headed, column: str | int) -> int:
    """From 0, of a column that the user gave by name or by number from 1."""
    names, width = headed.names, max(map(len, [headed.names or (), *headed.body.rows[:NODE_ROWS]]))
    keys = [name.casefold() for name in names or ()]
    if isinstance(column, str) and column.casefold() in keys:
        return keys.index(column.casefold())
    if re.fullmatch("[0-9]{1,9}", str(column)) and 1 <= int(column) <= width:
        return int(column) - 1
    choices = f"a number from 1 to {width}" + (f" or a name ({some(names, 6)})" if names else "")
    raise headed.body.source.error(f"there is no column {quoted(column)}; give {choices}")


def title_of(one: Profile) -> str:
    return quoted(one.name) if one.name else f"column {one.column + 1}"


def as_links(pair: Pair) -> Reading:
    first, second = map(title_of, pair)
    return Reading(f"Links between {first} and {second}", {"columns": (pair[0].column + 1, pair[1].column + 1)})


def _with_parent(first: int, second: int, headed: Headed) -> Ends:
    names = headed.names or ()
    parents = [column for column in (first, second) if column < len(names) and is_parent(names[column])]
    return Ends(first, second, parents[0] if len(parents) == 1 else None)


def _by_header(names: Sequence[str], profiles: list[Profile]) -> tuple[int, int] | None:
    by_column = {profile.column: profile for profile in profiles}
    pairs = [(by_column[a], by_column[b]) for a, b in paired_columns(names) if a in by_column and b in by_column]
    pairs = [pair for pair in pairs if not any(is_no_end(one.name) or is_no_end_by_cells(one) for one in pair)]
    if (ends := named_ends(names)) and not _is_a_span(ends, by_column, bool(pairs)):
        return _beside_a_database(ends, by_column) or ends
    pairs = [pair for pair in pairs if not any(are_groups_of(pair, other) for other in pairs)]
    if pairs:
        first, second = next((pair for pair in pairs if overlap(*pair) > 0), pairs[0])
        return first.column, second.column
    return _child_and_parent(profiles)


def _beside_a_database(ends: tuple[int, int], by_column: dict[int, Profile]) -> tuple[int, int] | None:
    """In `regulator, target, source` the source is where the link was reported."""
    source, target = (by_column.get(end) for end in ends)
    if source is None or target is None or source.column < target.column or source.nodes & target.nodes:
        return None
    earlier = [one for one in by_column.values() if one.column < target.column and not is_no_end(one.name)]
    found = [one for one in earlier if not one.is_numeric and overlap(one, target) > SOME_OVERLAP]
    return (found[0].column, target.column) if found else None


def _is_a_span(ends: tuple[int, int], by_column: dict[int, Profile], has_other_pair: bool) -> bool:
    """Whether `from` and `to` are when a link began and ended."""
    if len(by_column) < 4 or not all(end in by_column for end in ends):
        return False
    start, end = (by_column[end] for end in ends)
    if not may_be_a_span([start.name, end.name]) or not (start.is_mostly_figures and end.is_mostly_figures):
        return False
    if start.is_time and not start.is_numeric:
        return True
    spans = ((a, b) for a, b in zip(start.cells, end.cells, strict=True) if is_number(a) and is_number(b))
    in_order = all(to_number(a) <= to_number(b) for a, b in spans)
    earlier = [one for one in by_column.values() if one.column < min(ends) and not is_no_end(one.name)]
    has_other_pair = has_other_pair or any(overlap(*pair) > CLEAR_OVERLAP for pair in combinations(earlier, 2))
    if has_other_pair and start.is_years and end.is_years:
        return True
    return in_order and (has_other_pair or (len(earlier) > 1 and (start.is_years or start.is_time)))


def _child_and_parent(profiles: list[Profile]) -> tuple[int, int] | None:
    """A parent column points into the column that holds most of its values."""
    parents = [one for one in profiles if is_parent(one.name)]
    children = [one for one in profiles if not is_parent(one.name) and not is_no_end(one.name)]
    if not parents or not children:
        return None

    def fit(pair: Pair) -> tuple[float, bool]:
        return len(pair[0].nodes & pair[1].nodes) / max(len(pair[0].nodes), 1), is_key(pair[1].name)

    best = max(((parent, child) for parent in parents for child in children), key=fit)
    if not fit(best)[0] and not best[0].is_constant:
        return None
    first, second = sorted(one.column for one in best)
    return first, second


def _by_evidence(headed: Headed, profiles: list[Profile]) -> Ends:
    if len(profiles) == 2:
        return Ends(profiles[0].column, profiles[1].column, by_header=False)
    possible = possible_ends(headed, profiles)
    ranked = ranked_pairs(profiles, possible)
    close = [pair for score, pair in ranked if score > ranked[0][0] - _CLEAR_LEAD]
    has_third_end = not headed.names and _has_third_end(close[0], profiles, possible)
    ends = Ends(close[0][0].column, close[0][1].column, by_header=False)
    if len(close) == 1 and not has_third_end:
        return ends
    may_be_lists = has_third_end or (not headed.names and profiles[0].is_unique)
    return ends._replace(close=tuple(close[:_MOST_OFFERED]), may_be_lists=may_be_lists)


def _has_third_end(best: Pair, profiles: list[Profile], possible: list[Profile]) -> bool:
    """Whether another column could hold nodes too."""
    first = usual_pair(profiles, possible)[0]
    # A single shared name is thin evidence for passing over a first column of names.
    if best[0] is not first and len(best[0].nodes & best[1].nodes) == 1 and not first.is_unique:
        return not (first.is_numeric or best[0].is_numeric or first.is_constant)
    return any(shares_names(one, best) for one in possible if one not in best)
