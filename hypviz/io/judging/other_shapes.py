"""Knowing the tables that are not one link a row: neighbour lists, nominations and two long rows."""

from collections import Counter
from itertools import combinations, pairwise
from typing import NamedTuple

from hypviz.io.judging.evidence import CLEAR_OVERLAP, Profile, overlap, without_aliases
from hypviz.io.judging.facts import Evidence, Facts, Finding, refusal
from hypviz.io.judging.header import Headed
from hypviz.io.judging.vocabulary import (
    is_column_name,
    is_neighbours,
    is_no_end,
    is_parent,
    named_ends,
    numbered_series,
    paired_columns,
)
from hypviz.io.options import WHITESPACE
from hypviz.io.tables.cells import is_missing, is_number, whole_number_name
from hypviz.io.tables.table import Row
from hypviz.runtime.errors import Reading

_SURELY_LONG = 6  # cells, for two rows to be the two ends of many links.
_SAMPLE_ROWS = 100_000
_LIKELY_ENDS = 5  # The first so many other columns could be a link's ends.
_NOMINATED_EGOS = 1 / 3  # The share of those who answered that are named too, at least.
_ROWS_WITH_REPEATS = 0.1  # A list names a neighbour once, and a row of counts often repeats a number.
# In lists of neighbours, this share of the later cells are nodes elsewhere. Less is asked the less like links they are.
_KNOWN_IF_REGULAR, _KNOWN_IF_LIKE_LINKS, _KNOWN_IF_RAGGED = 0.8, 0.5, 0.15
_MOST_WORDS = 6  # in two names with spaces


class Nominations(NamedTuple):
    ego: int
    alters: list[int]


def said_to_be_lists(facts: Facts) -> Finding | None:
    """Detect lists of neighbours by the format option, the file's ending or a colon after each node."""
    is_marked = facts.table.has_colons or facts.table.source.suffix == ".adjlist"
    is_said = facts.options.format == "neighbours" or (is_marked and not named_ends(facts.headed.names or ()))
    return Finding() if is_said else None


def neighbour_lists(facts: Facts) -> Finding | None:
    """Detect rows that each hold a node and the nodes that it names."""
    names = facts.headed.names or ()
    if named_ends(names):
        return None
    if not (columns := nominations(facts.headed, facts.profiles)):
        return Finding() if _lists_neighbours(facts.headed) else None
    ego = next(one for one in facts.profiles if one.column == columns.ego)
    if ego.is_measurement or (ego.is_numeric and not is_column_name(ego.name) and ego.column > 0):
        return None
    if not ego.is_numeric or ego.is_unique or is_neighbours(names[columns.alters[0]]):
        return Finding()
    doubt = "little shows that the numbered columns name other rows' nodes. If each row is an observation"
    return Finding(Evidence.WEAK, f"{doubt}, build its network with from_observations.")


def nominations(headed: Headed, profiles: list[Profile]) -> Nominations | None:
    """A column of nodes, and a numbered series of columns with the nodes that each named."""
    names = headed.names or ()
    series = numbered_series(names) or _several_of_people(names)
    alters = [one for one in profiles if one.column in series]
    if len(without_aliases(alters)) < min(len(alters), 2):
        return None  # They are one partner's name and codes.
    rest = [one for one in profiles if one not in alters and one.name and not is_no_end(one.name) and not one.is_time]
    if not alters or not rest or any(one.is_numeric and not one.is_whole for one in alters):
        return None
    overlaps = (overlap(*pair) > CLEAR_OVERLAP for pair in combinations(rest[:_LIKELY_ENDS], 2))
    if paired_columns([one.name for one in rest]) or any(overlaps):
        return None  # Two other columns are the links' ends, and the series describes the links.
    named = set().union(*(one.nodes for one in alters))
    ego = max(rest, key=lambda one: len(one.nodes & named))
    shares_names = len(ego.nodes & named) >= min(len(ego.nodes), len(named)) * _NOMINATED_EGOS
    if is_neighbours(names[series[0]]):
        is_of_people = len(series) > 2 or (not ego.is_numeric and ego.column < series[0] and is_column_name(ego.name))
        is_found = shares_names or (is_of_people and bool(numbered_series(names)))
    else:
        is_found = _are_alters_by_cells(ego, alters, series, shares_names)
    return Nominations(ego.column, series) if is_found else None


def _are_alters_by_cells(ego: Profile, alters: list[Profile], series: list[int], shares_names: bool) -> bool:
    """For a series whose header does not say that it is of neighbours, such as club1, club2 and club3."""
    are_names = not any(one.is_numeric or len(one.values) < 2 for one in alters[:2])
    is_membership = len(series) > 2 and ego.column < series[0] and are_names
    is_after = ego.column > series[0] and len(series) == 2  # Such as gene1, gene2 and a regulator.
    is_counts = ego.is_numeric and (len(series) == 2 or any("0" in one.values - ego.values for one in alters))
    return (shares_names or is_membership) and not is_counts and not is_after


def _several_of_people(names: Row) -> list[int]:
    """Such as `Best friend` and `Second friend`, or `father` and `mother`."""
    columns = [column for column, name in enumerate(names) if column and is_neighbours(name) and not is_no_end(name)]
    return columns if len(columns) > 1 else []


def _lists_neighbours(headed: Headed) -> bool:
    """Whether each row is a node followed by its neighbours, with no header that says so column by column."""
    rows, names = headed.body.rows[:_SAMPLE_ROWS], headed.names or ()
    heads = {row[0] for row in rows}
    later = [cell for row in rows for cell in row[2:] if not is_missing(cell)]
    if not later or len(heads) < len(rows) or "" in heads or any(is_no_end(n) or is_parent(n) for n in names[1:]):
        return False
    if any(map(_is_fraction, set(later))) and not any(map(_is_fraction, heads)):
        return False
    if len(names) == 2:
        return is_neighbours(names[1]) and names[1].lower().endswith(("s", "children", "list"))
    if names and heads.isdisjoint(cell for row in rows for cell in row[1:]):
        return False  # The first column is a time or a response's id.
    if sum(map(_repeats_a_cell, rows)) / len(rows) > _ROWS_WITH_REPEATS:
        return False
    widths = set(map(len, rows))
    if len(widths - {1}) == 1 and 1 not in widths:
        return _has_only_known_nodes(rows, heads)
    seconds = {row[1] for row in rows if len(row) > 1}
    known = heads | seconds
    share = sum(cell in known for cell in later) / len(later) if seconds & heads.union(later) else 0.0
    if headed.body.delimiter == WHITESPACE and _may_be_names_with_spaces(rows, widths):
        return False
    least = _KNOWN_IF_LIKE_LINKS if names or max(widths) == 3 else _KNOWN_IF_RAGGED
    return share >= least or (not names and len(widths) > 3)


def _is_fraction(cell: str) -> bool:
    return is_number(cell) and not whole_number_name(cell)


def _repeats_a_cell(row: Row) -> bool:
    filled = [cell for cell in row[1:] if not is_missing(cell)]
    return len(set(filled)) < len(filled)


def _has_only_known_nodes(rows: list[Row], heads: set[str]) -> bool:
    """As a list of each node's k nearest neighbours has. Two columns of numbers could be a parent and a weight."""
    columns = list(zip(*rows, strict=True))[1:]
    least_known = min(sum(cell in heads for cell in cells) for cells in columns) / len(rows)
    is_known = least_known >= _KNOWN_IF_REGULAR and all(len(set(cells)) > 2 for cells in columns)
    return len(rows) > 3 and is_known and len(columns) >= (3 if all(map(is_number, heads)) else 2)


def _may_be_names_with_spaces(rows: list[Row], widths: set[int]) -> bool:
    """`New York Boston` is one link if `New` and `York` are never seen apart."""
    if all(is_number(row[0]) for row in rows) or 1 in widths or max(widths) > _MOST_WORDS:
        return False
    uses = Counter(cell for row in rows for cell in row)
    together = Counter(pair for row in rows for pair in pairwise(row))
    longer = sum(len(row) > 2 for row in rows)
    return longer == 1 or any(uses[a] == uses[b] == count > 1 for (a, b), count in together.items())


def long_rows(facts: Facts) -> Finding | None:
    """Detect two long rows that hold the links' ends, as in a 2 by E array. A third may hold their weights."""
    rows = facts.table.rows
    if facts.options.format == "transposed":
        return Finding()
    if len(rows) not in (2, 3, 4) or min(map(len, rows)) < 4:
        return None
    if named_ends([row[0] for row in rows]) and not named_ends(rows[0]):
        return Finding()
    if len(rows) == 4 or len(set(map(len, rows))) > 1:
        return None
    if not _are_ends(*rows[:2]) or not all(is_number(weight) for row in rows[2:] for weight in row):
        return None
    if len(rows[0]) >= _SURELY_LONG + 2 * (len(rows) - 2):
        return Finding()
    readings = (
        Reading("Each column is a link", {"format": "transposed"}),
        Reading("Each row is a link", {"columns": (1, 2)}),
    )
    problem = "these two rows may be two links, or the two ends of several"
    remedy = "set the format option to edgelist or to transposed"
    return refusal(f"{problem}; {remedy}", *readings) if len(rows) == 2 else None


def _are_ends(first: Row, second: Row) -> bool:
    nodes = {*first, *second}
    loops = sum(a == b for a, b in zip(first, second, strict=True))
    is_one_kind = len(set(map(is_number, nodes))) == 1 and not any(map(_is_fraction, nodes))
    return is_one_kind and len(nodes) > 2 and 2 * loops <= len(first) and len(nodes) < 2 * len(first)
