"""Choosing the two columns of an edge table that hold the ends of its links.

A header that names them settles it. Otherwise every pair of columns gets a score from the evidence, and the best is
taken if it is clearly so.
"""

import math
import re
from collections.abc import Sequence
from itertools import combinations
from typing import NamedTuple

from hypviz.io.options import WHITESPACE
from hypviz.io.tables.cells import is_number, to_number
from hypviz.io.tables.evidence import Profile, distinct_pairs, loop_share, overlap
from hypviz.io.tables.header import Headed
from hypviz.io.tables.vocabulary import is_key, is_no_end, is_parent, may_be_a_span, named_ends, paired_columns
from hypviz.runtime.errors import Reading
from hypviz.runtime.words import quoted, some

# Points for and against a pair of columns.
_SHARED_NAMES, _SHARED_NUMBERS = 4.0, 3.0  # At full overlap. Small numbers overlap by chance, so they count for less.
_FIRST_TWO = 1.0  # The convention.
_NOT_AN_END = 2.5  # A time, a fraction, a kind of link, or what the header calls one.
_UNLIKELY_RESULT = 1.5  # A scatter of stars, or a few nodes linked over and over.
_UNLIKE_ENDS = 1.0  # Numbers at one end and text at the other.
_CLEAR_LEAD = 0.5
_ENOUGH_NODES = 15  # for an overlap of numbers to be more than chance.
_MOST_CANDIDATES = 12

_PREDICATE = re.compile(r"[a-z]+(?:[_ ][a-z]+)+|[a-z]+[A-Z][A-Za-z]*|[_/<].*|\w+:\S+|[-<>=|]+")
_VERB = re.compile(r"[a-z]+(?:s|ed)|p[pd]")  # likes, cited, and SIF's pp and pd.
AS_NEIGHBOURS = Reading("Each row is a node and its neighbours", {"format": "neighbours"})

Pair = tuple[Profile, Profile]


class Ends(NamedTuple):
    first: int
    second: int
    parent: int | None = None  # Whichever of the two points to a parent.
    by_header: bool = True


def endpoint_columns(headed: Headed, profiles: list[Profile], chosen: Sequence[str | int] | None) -> Ends:
    body = headed.body
    if chosen is not None:
        first, second = (column_number(headed, column) for column in chosen)
        if first == second:
            raise body.source.error("the two columns must differ; set the columns option again")
        return _with_parent(first, second, headed)
    if len(profiles) < 2:
        remedy = "a link needs two; if the separator was missed, set the delimiter option"
        raise body.source.error(f"there is only one column, and {remedy}", body.lines[0])
    if headed.names and (ends := _by_header(headed.names, profiles)):
        return _with_parent(*ends, headed)
    one, other = _by_evidence(headed, profiles)
    return Ends(one.column, other.column, by_header=False)


def column_number(headed: Headed, column: str | int) -> int:
    """From 0, of a column that the user gave by name or by number from 1."""
    names, width = headed.names, max(map(len, [headed.names or (), *headed.body.rows[:20_000]]))
    keys = [name.casefold() for name in names or ()]
    if isinstance(column, str) and column.casefold() in keys:
        return keys.index(column.casefold())
    if re.fullmatch("[0-9]{1,9}", str(column)) and 1 <= int(column) <= width:
        return int(column) - 1
    choices = f"a number from 1 to {width}" + (f" or a name ({some(names, 6)})" if names else "")
    raise headed.body.source.error(f"there is no column {quoted(column)}; give {choices}")


def as_links(pair: Pair) -> Reading:
    first, second = (quoted(one.name) if one.name else f"column {one.column + 1}" for one in pair)
    return Reading(f"Links between {first} and {second}", {"columns": (pair[0].column + 1, pair[1].column + 1)})


def _with_parent(first: int, second: int, headed: Headed) -> Ends:
    names = headed.names or ()
    parents = [column for column in (first, second) if column < len(names) and is_parent(names[column])]
    return Ends(first, second, parents[0] if len(parents) == 1 else None)


def _by_header(names: Sequence[str], profiles: list[Profile]) -> tuple[int, int] | None:
    by_column = {profile.column: profile for profile in profiles}
    pairs = [(by_column[a], by_column[b]) for a, b in paired_columns(names) if a in by_column and b in by_column]
    pairs = [pair for pair in pairs if not any(is_no_end(one.name) or _is_no_end_by_cells(one) for one in pair)]
    if (ends := named_ends(names)) and not _is_a_span(ends, by_column, bool(pairs)):
        return _beside_a_database(ends, by_column) or ends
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
    found = [one for one in earlier if not one.is_numeric and overlap(one, target) > 0.1]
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
    has_other_pair = has_other_pair or any(overlap(*pair) > 0.2 for pair in combinations(earlier, 2))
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


def _by_evidence(headed: Headed, profiles: list[Profile]) -> Pair:
    if len(profiles) == 2:
        return profiles[0], profiles[1]
    unfit = {one.column for one in profiles if _is_no_end(one, profiles, headed)}
    fit = [one for one in profiles if one.column not in unfit]
    usual = tuple((fit if len(fit) > 1 else profiles)[:2])
    candidates = sorted({*range(3), *(profiles.index(one) for one in fit[:_MOST_CANDIDATES])})
    pairs: list[Pair] = list(combinations([profiles[place] for place in candidates], 2))
    scores = [_score(pair, profiles, unfit, (usual[0], usual[1])) for pair in pairs]
    ranked = sorted(zip(scores, pairs, strict=True), key=lambda scored: -scored[0])[:6]
    ranked = [(score, pair) for score, pair in ranked if not any(_describes(pair, other) for _, other in ranked)]
    close = [pair for score, pair in ranked if score > ranked[0][0] - _CLEAR_LEAD]
    best = close[0]
    has_third_end = not headed.names and any(_shares_names(one, best) for one in fit if one not in best)
    if (
        not headed.names
        and best[0] is not usual[0]
        and len(best[0].nodes & best[1].nodes) == 1
        and not usual[0].is_unique
    ):
        has_third_end = (
            not usual[0].is_numeric and not best[0].is_numeric and not usual[0].is_constant
        )  # One name is thin evidence.
    if len(close) == 1 and not has_third_end:
        return best
    may_be_lists = has_third_end or (not headed.names and profiles[0].is_unique)
    remedy = f"set the columns option, perhaps to {' or '.join(f'{a.column + 1},{b.column + 1}' for a, b in close[:3])}"
    if may_be_lists:
        remedy += ", or the format option to neighbours if each row lists a node's neighbours"
    if headed.body.delimiter == WHITESPACE and not profiles[0].is_numeric:
        remedy += ", or quote names that hold spaces"
    readings = [*map(as_links, close[:3]), *([AS_NEIGHBOURS] if may_be_lists else [])]
    raise headed.body.source.unclear(f"it is unclear which columns hold the ends of the links; {remedy}", *readings)


def _is_no_end_by_cells(one: Profile) -> bool:
    return (one.is_time and not one.is_numeric) or (one.is_numeric and not one.is_whole)


def _is_no_end(one: Profile, profiles: list[Profile], headed: Headed) -> bool:
    is_mere_letter = one.column < 2 and one.name != "t" and all(len(name) == 1 for name in headed.names or ())
    if headed.names and not is_mere_letter and (is_no_end(one.name) or (one.column == 0 and not one.name)):
        return True
    others = [other for other in profiles[:_MOST_CANDIDATES] if other is not one]
    if one.is_time or _is_no_end_by_cells(one):  # Unless they are names that look so: 1.10, or a phone's number.
        return not (one.column < 2 and overlap(*profiles[:2]) > 0.2)
    if one.name.casefold() == "id" and one.is_unique:
        return not any(other.nodes and other.nodes <= one.nodes and not other.is_numeric for other in others)
    return one is profiles[1] and _is_predicate(one, profiles[0], profiles[2])


def _is_predicate(middle: Profile, subject: Profile, object_: Profile) -> bool:
    """The kind of link, in rows such as `cat, is_a, feline`."""
    if middle.is_numeric or middle.nodes & (subject.nodes | object_.nodes) or object_.is_constant:
        return False
    if object_.is_numeric != subject.is_numeric:
        return False
    if object_.is_numeric:  # It could as well be a person, a club and a weight.
        is_verb = any(map(_PREDICATE.fullmatch, middle.values)) or all(map(_VERB.fullmatch, middle.values))
        return object_.is_whole and is_verb and overlap(subject, object_) >= 0.3
    is_few = 3 * len(middle.values) <= min(len(subject.values), len(object_.values))
    worded = [value for value in middle.values if _PREDICATE.fullmatch(value) or _VERB.fullmatch(value)]
    is_worded = 2 * len(worded) > len(middle.values)
    return is_few or (is_worded and len(middle.values) <= len(object_.values))


def _score(pair: Pair, profiles: list[Profile], unfit: set[int], usual: Pair) -> float:
    first, second = pair
    loops = loop_share(first, second)
    shared = overlap(first, second) if loops < 0.5 else 0.0
    score = (_SHARED_NUMBERS if first.is_numeric or second.is_numeric else _SHARED_NAMES) * math.sqrt(shared)
    score -= 0.4 + 2 * loops if loops else 0.0  # Unrelated columns are equal now and then, and a link's ends seldom.
    score -= _NOT_AN_END * sum(one.column in unfit for one in pair)
    score -= _UNLIKE_ENDS if first.is_numeric != second.is_numeric and not shared else 0.0
    score -= _UNLIKELY_RESULT if _gives_an_unlikely_result(pair, shared) else 0.0
    outweighs = _outweighs(pair, usual)
    skipped = [one for one in profiles if one.column < second.column and one is not first and one.column not in unfit]
    score -= sum(_cost_of_skipping(one, pair, outweighs) for one in skipped)
    return score + (_FIRST_TWO if pair == usual or outweighs else 0.0)


def _gives_an_unlikely_result(pair: Pair, shared: float) -> bool:
    first, second = pair
    links, nodes = distinct_pairs(first, second), len(first.nodes | second.nodes)
    if not shared and not (first.is_constant or second.is_constant):
        return links == max(len(first.values), len(second.values)) > 2  # Each node of one side has a single link.
    return nodes < _ENOUGH_NODES and 4 * links < len(first.cells)


def _outweighs(pair: Pair, usual: Pair) -> bool:
    """Whether two columns are so plainly of the same nodes that the first two columns can be passed over."""
    first, second = pair
    if first is usual[0] or len(first.nodes | second.nodes) < _ENOUGH_NODES or first.is_unique or second.is_unique:
        return False
    if first.is_numeric and not (usual[0].is_numeric or usual[1].is_numeric):
        return False  # Numbers after two columns of names describe those.
    is_simple_graph = not loop_share(*usual) and distinct_pairs(*usual) == len(first.cells) and not usual[0].is_unique
    return overlap(*pair) >= max(0.5, 2 * overlap(*usual)) and not (is_simple_graph and overlap(*usual) > 0.2)


def _cost_of_skipping(one: Profile, pair: Pair, outweighs: bool) -> float:
    """A reading has to explain the columns that stand before its second end."""
    first, second = pair
    is_leading = one.column < first.column
    is_foreign = 10 * len(one.nodes & (first.nodes | second.nodes)) <= len(one.nodes)
    if (is_leading and one.is_row_number) or outweighs:
        return 0.0
    if not one.is_numeric and is_foreign:
        is_mere_tag = (
            one.is_constant or one.is_unique or (not first.is_numeric and 3 * len(one.values) <= len(one.cells))
        )
        return 0.5 if is_mere_tag else 3.0 if first.is_numeric and not is_leading else 1.5
    if one.is_numeric and not first.is_numeric:
        return 0.3
    if is_leading and is_foreign and (one.is_rising or one.is_unique or one.is_years):
        return 0.5
    return 2.0 if is_leading else 4.0


def _describes(later: Pair, earlier: Pair) -> bool:
    """Whether two columns only tell something of the nodes in two earlier ones, such as their groups or names."""
    if later[0].column <= earlier[0].column or later[0] is earlier[1] or later[1].column <= earlier[1].column:
        return False
    told = set(zip(earlier[0].cells + earlier[1].cells, later[0].cells + later[1].cells, strict=True))
    return overlap(*earlier) > 0.1 and len(told) <= 1.02 * len({node for node, _ in told})


def _shares_names(one: Profile, pair: Pair) -> bool:
    if one.is_numeric:  # Weights share numbers with nodes by chance, but not as a node's second child does.
        first, second = pair
        is_like_children = first.is_unique and second.is_unique and one.is_unique and not one.nodes & second.nodes
        return is_like_children and len(one.nodes & first.nodes) > 1
    return 5 * len(one.nodes & (pair[0].nodes | pair[1].nodes)) >= len(one.nodes) > 0
