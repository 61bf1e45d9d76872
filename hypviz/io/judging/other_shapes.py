"""Knowing the tables that are not one link a row: neighbour lists, two long rows, and tables of nodes."""

from collections import Counter
from itertools import combinations, pairwise
from typing import NamedTuple

from hypviz.io.judging.endpoints import AS_NEIGHBOURS, Ends, as_links
from hypviz.io.judging.evidence import (
    CLEAR_OVERLAP,
    MOSTLY_LOOPS,
    STRONG_OVERLAP,
    Profile,
    loop_share,
    overlap,
    without_aliases,
)
from hypviz.io.judging.header import Headed
from hypviz.io.judging.matrix_shape import without_titles
from hypviz.io.judging.vocabulary import (
    NODE_WORDS,
    is_column_name,
    is_key,
    is_neighbours,
    is_no_end,
    is_parent,
    named_ends,
    numbered_series,
    paired_columns,
    words_of,
)
from hypviz.io.matrices import AS_TWO_MODE
from hypviz.io.options import WHITESPACE
from hypviz.io.tables.cells import cell_value, is_missing, is_number, whole_number_name
from hypviz.io.tables.table import SAMPLE, Row, Table
from hypviz.runtime.errors import InputError, Reading, UnclearFileError
from hypviz.runtime.words import counted

_SURELY_LONG = 6  # cells, for two rows to be the two ends of many links.
_SAMPLE_ROWS = 100_000
_LIKELY_ENDS = 5  # The first so many other columns could be a link's ends.
_NOMINATED_EGOS = 1 / 3  # The share of those who answered that are named too, at least.
_ROWS_WITH_REPEATS = 0.1  # A list names a neighbour once, and a row of counts often repeats a number.
# In lists of neighbours, this share of the later cells are nodes elsewhere. Less is asked the less like links they are.
_KNOWN_IF_REGULAR, _KNOWN_IF_LIKE_LINKS, _KNOWN_IF_RAGGED = 0.8, 0.5, 0.15
_LEAST_VOTES, _MOST_ANSWERS = 5, 10  # columns, and distinct values in all of them
_MOST_WORDS = 6  # in two names with spaces
_AS_LINKS = Reading("Links between the first two columns", {"columns": (1, 2)})


class NodeTableError(UnclearFileError):
    """Among several sheets or files, this is the one to join."""


class Nominations(NamedTuple):
    ego: int
    alters: list[int]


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


def lists_neighbours(headed: Headed) -> bool:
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


def is_transposed(table: Table) -> bool:
    """Whether two long rows hold the links' ends, as in a 2 by E array. A third may hold their weights."""
    rows = table.rows
    if len(rows) not in (2, 3, 4) or min(map(len, rows)) < 4:
        return False
    if named_ends([row[0] for row in rows]) and not named_ends(rows[0]):
        return True
    if len(rows) == 4 or len(set(map(len, rows))) > 1:
        return False
    first, second = rows[:2]
    if not _are_ends(first, second) or not all(is_number(weight) for row in rows[2:] for weight in row):
        return False
    if len(first) >= _SURELY_LONG + 2 * (len(rows) - 2):
        return True
    if len(rows) == 3:
        return False
    readings = (
        Reading("Each column is a link", {"format": "transposed"}),
        Reading("Each row is a link", {"columns": (1, 2)}),
    )
    problem = "these two rows may be two links, or the two ends of several"
    raise table.source.unclear(f"{problem}; set the format option to edgelist or to transposed", *readings)


def _are_ends(first: Row, second: Row) -> bool:
    nodes = {*first, *second}
    loops = sum(a == b for a, b in zip(first, second, strict=True))
    is_one_kind = len(set(map(is_number, nodes))) == 1 and not any(map(_is_fraction, nodes))
    return is_one_kind and len(nodes) > 2 and 2 * loops <= len(first) and len(nodes) < 2 * len(first)


def refuse_ragged_rows(headed: Headed) -> None:
    """Rows of unlike lengths that suggest a separator inside a name, or a list of neighbours."""
    body, names = headed.body, headed.names
    widths = set(map(len, body.rows))
    width = len(names) if names else max(body.usual_width, 2)
    if len(widths) == 1 and not (names and max(widths) > width and body.delimiter == WHITESPACE):
        return
    nodes = {cell for row in body.rows[:_SAMPLE_ROWS] for cell in row[:2]}
    for row, line in zip(body.rows, body.lines, strict=True):
        extra = row[width:]
        if not extra or extra[0].startswith("#"):
            continue
        are_nodes = not names and max(widths) > 3 and len(widths) > 2 and nodes.issuperset(extra)
        if are_nodes or (not all(map(is_number, extra)) and (names or width == 2)):
            problem = f"this row has {counted(len(row), 'cell')} where others have {width}"
            remedy = "put one link on each row and quote names that hold the separator, or set the columns option"
            sentence = f"{problem}; {remedy}, or the format option to neighbours"
            raise body.source.unclear(sentence, AS_NEIGHBOURS, _AS_LINKS, line=line)


def refuse_other_tables(body: Table, profiles: list[Profile]) -> None:
    """Tables with no header whose first two columns would give a plausible but wrong network."""
    first, second, *others = profiles
    if len(first.cells) > 3 and others and all(one.values <= {"0", "1"} for one in (first, second)):
        problem = "this seems to be a matrix that is not square; complete it, or set the two-mode option"
        raise body.source.unclear(problem, AS_TWO_MODE, line=body.lines[0])
    if all(cell.startswith("(") and ")" not in cell for cell in first.cells):
        problem = "the rows hold Python tuples; remove the brackets, or quote names that hold the separator"
        raise body.source.error(problem, body.lines[0])


def refuse_vosviewer_map(headed: Headed) -> None:
    """Refuse VOSviewer's table of items, whose columns of small counts could pass for the ends of links."""
    names = [name.lower() for name in headed.names or ()]
    has_measures = any(name.startswith(("weight<", "score<")) for name in names) or {"x", "y", "cluster"} <= set(names)
    if has_measures and names[0] in ("id", "label") and not named_ends(names):
        problem = "this is a node table, such as VOSviewer's map file; give it as --nodes beside the network file"
        raise NodeTableError(str(headed.body.source.error(problem)), [])


def refuse_votes(table: Table) -> None:
    """Refuse a wide table of votes or answers under numbered columns, whose header would pass for a row of links."""
    top, *rows = without_titles(table).rows[:SAMPLE]
    numbered = [column for column, name in enumerate(top) if column and is_number(name)]
    if len({top[column] for column in numbered}) < max(_LEAST_VOTES, len(top) / 2):
        return
    answers = {row[column] for row in rows for column in numbered if column < len(row) and not is_missing(row[column])}
    is_header = 2 * sum(top[column] in answers for column in numbered) < len(numbered)
    if is_header and 0 < len(answers) <= min(_MOST_ANSWERS, len(rows)) and len({row[0] for row in rows}) == len(rows):
        problem = "this seems to be a table of votes or answers, with a row for each person, and not a list of links"
        remedy = "to link each row to its columns, set the format option to matrix and set the two-mode option"
        if all(cell_value(answer) is not None for answer in answers):
            raise table.source.unclear(f"{problem}; {remedy}", AS_TWO_MODE)
        raise table.source.error(f"{problem}; give a matrix of how often each two agree")


def counts_error(body: Table) -> InputError:
    problem = "this seems to be a matrix of counts, not a list of links"
    return body.source.unclear(
        f"{problem}; set the two-mode option, or else the columns option", AS_TWO_MODE, _AS_LINKS
    )


def is_node_table(profiles: list[Profile], ends: Ends | None) -> bool:
    """A row for each node, and no two columns that are plainly of the same nodes. `ends` is the best reading."""
    if _is_names_and_numbers(profiles, ends):
        return True
    keys = [one for one in profiles[:3] if is_key(one.name) and one.is_unique]
    if not keys or (ends is not None and ends.by_header):
        return False
    if ends is None:
        return True
    first, second = (next(one for one in profiles if one.column == end) for end in ends[:2])
    others = [one for one in (first, second) if one not in keys]
    if any(is_no_end(one.name) for one in others):
        return True
    is_said = any(NODE_WORDS & set(words_of(one.name)) - {"group", "team", "label"} for one in others)
    if overlap(first, second) == 0 or loop_share(first, second) > MOSTLY_LOOPS:
        return not any(one.is_constant for one in others) and (first.is_unique or second.is_unique or not is_said)
    if not others:
        return first.is_numeric or second.is_numeric
    # Row numbers overlap by chance with any column of small numbers.
    is_small = others[0].is_numeric and max(others[0].numbers, default=0) <= len(first.cells) + 1
    is_chance = first.is_numeric and len(others) == 1 and is_small
    return (is_chance or (first.is_numeric and len(keys) > 1)) and not is_said and not is_neighbours(others[0].name)


def _is_names_and_numbers(profiles: list[Profile], ends: Ends | None) -> bool:
    """Measures or counts beside a column of names, which overlap only as small numbers do."""
    first, *others = profiles
    starts_a_link = ends is not None and ends.first == first.column
    if starts_a_link and is_column_name(others[0].name) and not is_no_end(others[0].name):
        return False  # Such as a user, an item and a rating.
    if not others[0].name or first.is_numeric or not first.is_unique or first.is_time or (ends and ends.by_header):
        return False
    if len(others) < 2 or not all(one.is_numeric for one in others):
        return False
    unexplained = [one for one in others if not is_no_end(one.name)]
    pair = [one for one in unexplained if ends is not None and one.column in ends[:2]]
    is_said = len(pair) == 2 and all(is_column_name(one.name) for one in pair)
    is_shown = len(pair) == 2 == len(unexplained) and overlap(*pair) >= STRONG_OVERLAP
    return not (is_said or is_shown)


def node_table_error(body: Table, profiles: list[Profile], ends: Ends | None) -> InputError:
    pair = [one for one in profiles if ends is not None and one.column in ends[:2]] or profiles
    readings = [as_links((pair[0], pair[1]))]
    remedy = "if it does hold links, set the columns option"
    if len(profiles) > 2 and all(one.is_numeric for one in profiles[1:]):
        readings.append(AS_TWO_MODE)
        remedy += ", or the two-mode option for a table of counts"
    problem = f"this is a node table, with a row for each node; give it as --nodes beside a file of links, or {remedy}"
    return NodeTableError(str(body.source.error(problem)), readings)
