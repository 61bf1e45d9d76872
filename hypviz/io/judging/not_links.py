"""Detecting the tables that are refused: those of nodes, votes, records or observations, and broken ones."""

from hypviz.io.judging.endpoints import AS_NEIGHBOURS, Ends, as_links, title_of
from hypviz.io.judging.evidence import MOSTLY_LOOPS, STRONG_OVERLAP, Profile, loop_share, overlap
from hypviz.io.judging.facts import Evidence, Facts, Finding, refusal
from hypviz.io.judging.matrix_shape import without_titles
from hypviz.io.judging.two_mode import is_bare_counts
from hypviz.io.judging.vocabulary import (
    NODE_WORDS,
    is_column_name,
    is_key,
    is_neighbours,
    is_no_end,
    named_ends,
    words_of,
)
from hypviz.io.matrices import AS_TWO_MODE
from hypviz.io.options import WHITESPACE
from hypviz.io.tables.cells import cell_value, is_missing, is_number
from hypviz.io.tables.table import SAMPLE
from hypviz.runtime.errors import Reading
from hypviz.runtime.words import counted

_SAMPLE_ROWS = 100_000
_LEAST_MEASURES = 3  # columns, for rows to be compared by.
_LEAST_LISTS = 0.2  # of a column's distinct cells
_LEAST_VOTES, _MOST_ANSWERS = 5, 10  # columns, and distinct values in all of them
_AS_OBSERVATIONS = "build its network with from_observations"
_AS_LINKS = Reading("Links between the first two columns", {"columns": (1, 2)})


def one_column(facts: Facts) -> Finding | None:
    remedy = "a link needs two; if the separator was missed, set the delimiter option"
    problem = f"there is only one column, and {remedy}"
    return refusal(problem, line=facts.headed.body.lines[0]) if len(facts.profiles) < 2 else None


def ragged_rows(facts: Facts) -> Finding | None:
    """Detect rows of unlike lengths that suggest a separator inside a name, or a list of neighbours."""
    body, names = facts.headed.body, facts.headed.names
    widths = set(map(len, body.rows))
    width = len(names) if names else max(body.usual_width, 2)
    if len(widths) == 1 and not (names and max(widths) > width and body.delimiter == WHITESPACE):
        return None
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
            return refusal(sentence, AS_NEIGHBOURS, _AS_LINKS, line=line)
    return None


def misleading_columns(facts: Facts) -> Finding | None:
    """Detect tables with no header whose first two columns would give a plausible but wrong network."""
    if facts.headed.names:
        return None
    body, (first, second, *others) = facts.headed.body, facts.profiles
    if len(first.cells) > 3 and others and all(one.values <= {"0", "1"} for one in (first, second)):
        problem = "this seems to be a matrix that is not square; complete it, or set the two-mode option"
        return refusal(problem, AS_TWO_MODE, line=body.lines[0])
    if all(cell.startswith("(") and ")" not in cell for cell in first.cells):
        problem = "the rows hold Python tuples; remove the brackets, or quote names that hold the separator"
        return refusal(problem, line=body.lines[0])
    return None


def vosviewer_map(facts: Facts) -> Finding | None:
    """Detect VOSviewer's table of items, whose columns of small counts could pass for the ends of links."""
    names = [name.lower() for name in facts.headed.names or ()]
    has_measures = any(name.startswith(("weight<", "score<")) for name in names) or {"x", "y", "cluster"} <= set(names)
    if has_measures and names[0] in ("id", "label") and not named_ends(names):
        problem = "this is a node table, such as VOSviewer's map file; give it as --nodes beside the network file"
        return refusal(problem)
    return None


def votes(facts: Facts) -> Finding | None:
    """Detect a wide table of votes or answers under numbered columns, whose header would pass for a row of links."""
    top, *rows = without_titles(facts.table).rows[:SAMPLE]
    numbered = [column for column, name in enumerate(top) if column and is_number(name)]
    if len({top[column] for column in numbered}) < max(_LEAST_VOTES, len(top) / 2):
        return None
    answers = {row[column] for row in rows for column in numbered if column < len(row) and not is_missing(row[column])}
    is_header = 2 * sum(top[column] in answers for column in numbered) < len(numbered)
    if is_header and 0 < len(answers) <= min(_MOST_ANSWERS, len(rows)) and len({row[0] for row in rows}) == len(rows):
        problem = "this seems to be a table of votes or answers, with a row for each person, and not a list of links"
        remedy = "to link each row to its columns, set the format option to matrix and set the two-mode option"
        if all(cell_value(answer) is not None for answer in answers):
            return refusal(f"{problem}; {_AS_OBSERVATIONS}, or {remedy}", AS_TWO_MODE)
        return refusal(f"{problem}; {_AS_OBSERVATIONS}")
    return None


def bare_counts(facts: Facts) -> Finding | None:
    """Detect a rectangle of counts that has no column of names."""
    if facts.ends.by_header or not is_bare_counts(facts.headed.body):
        return None
    problem = "this seems to be a matrix of counts, not a list of links"
    remedy = f"set the two-mode option, or {_AS_OBSERVATIONS}, or else set the columns option"
    return refusal(f"{problem}; {remedy}", AS_TWO_MODE, _AS_LINKS)


def node_table(facts: Facts) -> Finding | None:
    """Detect a table with a row for each node. One of many measurements is likelier to be of observations."""
    profiles = facts.profiles
    if facts.options.two_mode or not _is_node_table(profiles, None if facts.ends.close else facts.ends):
        return None
    if sum(one.is_measurement for one in profiles) >= _LEAST_MEASURES:
        return not_links(facts)._replace(evidence=Evidence.CLEAR)
    readings, remedy = _as_links(facts), "if it does hold links, set the columns option"
    if len(profiles) > 2 and all(one.is_numeric for one in profiles[1:]):
        readings.append(AS_TWO_MODE)
        remedy += ", or the two-mode option for a table of counts"
    remedy = f"{building}, or {remedy}" if (building := _building(facts)) else remedy
    problem = f"this is a node table, with a row for each node; give it as --nodes beside a file of links, or {remedy}"
    return refusal(problem, *readings)


def not_links(facts: Facts) -> Finding:
    """Say what a table looks like if it is not of links. Mostly measurements outweigh weak evidence of links."""
    measures = sum(one.is_measurement for one in facts.profiles)
    is_clear = measures >= max(_LEAST_MEASURES, len(facts.profiles) / 2) and any(one.is_numeric for one in facts.pair)
    lists = _column_of_lists(facts)
    kind = f"records, with a list in {title_of(lists)}" if lists else "observations, with a variable in each column"
    remedy = f"{_building(facts) or _AS_OBSERVATIONS}, or if it does hold links, set the columns option"
    problem = f"this looks like a table of {kind}, and not one of links; {remedy}"
    return Finding(Evidence.CLEAR if is_clear else Evidence.NONE, "", problem, tuple(_as_links(facts)))


def _building(facts: Facts) -> str:
    """Return the advice on building a network from the rows, or "" if they hold too little for that."""
    if _column_of_lists(facts):
        return "build its network with from_records"
    return _AS_OBSERVATIONS if sum(one.is_numeric for one in facts.profiles[1:]) >= _LEAST_MEASURES else ""


def _column_of_lists(facts: Facts) -> Profile | None:
    texts = (one for one in facts.profiles if one.has_lists)
    return next((one for one in texts if len(one.values - one.nodes) > _LEAST_LISTS * len(one.values)), None)


def _as_links(facts: Facts) -> list[Reading]:
    """Offer the likeliest ends, unless one of them is plainly a measurement."""
    first, second = facts.pair if len(facts.pair) == 2 else facts.profiles[:2]
    return [] if first.is_measurement or second.is_measurement else [as_links((first, second))]


def _is_node_table(profiles: list[Profile], ends: Ends | None) -> bool:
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
