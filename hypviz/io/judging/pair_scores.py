"""Scoring each pair of a table's columns as the ends of its links, where no header says which they are.

The points and shares were set on the random tables of `tests/table_shapes.py`.
"""

import math
import re
from itertools import combinations

from hypviz.io.judging.evidence import (
    CLEAR_OVERLAP,
    MOSTLY_LOOPS,
    SOME_OVERLAP,
    STRONG_OVERLAP,
    Profile,
    distinct_pairs,
    loop_share,
    overlap,
)
from hypviz.io.judging.header import Headed
from hypviz.io.judging.vocabulary import is_no_end

# Points for and against a pair of columns.
_SHARED_NAMES, _SHARED_NUMBERS = 4.0, 3.0  # At full overlap. Small numbers overlap by chance, so they count for less.
_FIRST_TWO = 1.0  # The convention.
_NOT_AN_END = 2.5  # A time, a fraction, a kind of link, or what the header calls one.
_UNLIKELY_RESULT = 1.5  # A scatter of stars, or a few nodes linked over and over.
_UNLIKE_ENDS = 1.0  # Numbers at one end and text at the other.
_ANY_LOOP, _ALL_LOOPS = 0.4, 2.0  # Unrelated columns are equal now and then, and a link's ends seldom.
# Points against a pair for each column that it passes over, by what that column is.
_SKIPS_NUMBERS_BESIDE_NAMES = 0.3
_SKIPS_A_TAG = 0.5  # Or an id, or a year.
_SKIPS_OTHER_NAMES = 1.5
_SKIPS_A_LEADING_COLUMN = 2.0
_SKIPS_NAMES_BETWEEN_NUMBERS = 3.0
_SKIPS_A_MIDDLE_COLUMN = 4.0

_FOREIGN = 0.1  # A column with no more than this share of its values among the ends is about something else.
_OF_THE_SAME_NODES = 0.2  # One with this share could be an end itself.
_TRIPLE_OVERLAP = 0.3  # of numbers on both sides of a verb
_SLIPS = 1.02  # values for each node, in a column that describes nodes
_ROWS_PER_TAG = 3  # at least, on average
_ROWS_PER_REPEATED_LINK = 4
_MOST_RANKED = 6  # pairs
_ENOUGH_NODES = 15  # for an overlap of numbers to be more than chance.
_MOST_CANDIDATES = 12

_PREDICATE = re.compile(r"[a-z]+(?:[_ ][a-z]+)+|[a-z]+[A-Z][A-Za-z]*|[_/<].*|\w+:\S+|[-<>=|]+")
_VERB = re.compile(r"[a-z]+(?:s|ed)|p[pd]")  # likes, cited, and SIF's pp and pd.

Pair = tuple[Profile, Profile]


def possible_ends(headed: Headed, profiles: list[Profile]) -> list[Profile]:
    return [one for one in profiles if not _is_no_end(one, profiles, headed)]


def usual_pair(profiles: list[Profile], possible: list[Profile]) -> Pair:
    """The first two columns that can be ends."""
    first, second = (possible if len(possible) > 1 else profiles)[:2]
    return first, second


def ranked_pairs(profiles: list[Profile], possible: list[Profile]) -> list[tuple[float, Pair]]:
    """The best few with their points, the best first."""
    unfit = {one.column for one in profiles if one not in possible}
    candidates = [one for one in profiles if one in profiles[:3] or one in possible[:_MOST_CANDIDATES]]
    usual = usual_pair(profiles, possible)
    scored = [(_score(pair, profiles, unfit, usual), pair) for pair in combinations(candidates, 2)]
    ranked = sorted(scored, key=lambda one: -one[0])[:_MOST_RANKED]
    pairs = [pair for _, pair in ranked]
    return [
        one for one in ranked if not any(_describes(one[1], other) or are_groups_of(one[1], other) for other in pairs)
    ]


def is_no_end_by_cells(one: Profile) -> bool:
    return (one.is_time and not one.is_numeric) or (one.is_numeric and not one.is_whole)


def _is_no_end(one: Profile, profiles: list[Profile], headed: Headed) -> bool:
    is_mere_letter = one.column < 2 and one.name != "t" and all(len(name) == 1 for name in headed.names or ())
    if headed.names and not is_mere_letter and (is_no_end(one.name) or (one.column == 0 and not one.name)):
        return True
    others = [other for other in profiles[:_MOST_CANDIDATES] if other is not one]
    if one.is_time or is_no_end_by_cells(one):  # Unless they are names that look so: 1.10, or a phone's number.
        return not (one.column < 2 and overlap(*profiles[:2]) > CLEAR_OVERLAP)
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
        return object_.is_whole and is_verb and overlap(subject, object_) >= _TRIPLE_OVERLAP
    is_few = _ROWS_PER_TAG * len(middle.values) <= min(len(subject.values), len(object_.values))
    worded = [value for value in middle.values if _PREDICATE.fullmatch(value) or _VERB.fullmatch(value)]
    is_worded = 2 * len(worded) > len(middle.values)
    return is_few or (is_worded and len(middle.values) <= len(object_.values))


def _score(pair: Pair, profiles: list[Profile], unfit: set[int], usual: Pair) -> float:
    first, second = pair
    loops = loop_share(first, second)
    shared = overlap(first, second) if loops < MOSTLY_LOOPS else 0.0
    score = (_SHARED_NUMBERS if first.is_numeric or second.is_numeric else _SHARED_NAMES) * math.sqrt(shared)
    score -= _ANY_LOOP + _ALL_LOOPS * loops if loops else 0.0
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
    return nodes < _ENOUGH_NODES and _ROWS_PER_REPEATED_LINK * links < len(first.cells)


def _outweighs(pair: Pair, usual: Pair) -> bool:
    """Whether two columns are so plainly of the same nodes that the first two columns can be passed over."""
    first, second = pair
    if first is usual[0] or len(first.nodes | second.nodes) < _ENOUGH_NODES or first.is_unique or second.is_unique:
        return False
    if first.is_numeric and not (usual[0].is_numeric or usual[1].is_numeric):
        return False  # Numbers after two columns of names describe those.
    is_simple_graph = not loop_share(*usual) and distinct_pairs(*usual) == len(first.cells) and not usual[0].is_unique
    return overlap(*pair) >= max(STRONG_OVERLAP, 2 * overlap(*usual)) and not (
        is_simple_graph and overlap(*usual) > CLEAR_OVERLAP
    )


def _cost_of_skipping(one: Profile, pair: Pair, outweighs: bool) -> float:
    """A reading has to explain the columns that stand before its second end."""
    first = pair[0]
    is_leading, is_foreign = one.column < first.column, _share_among_ends(one, pair) <= _FOREIGN
    if (is_leading and one.is_row_number) or outweighs:
        return 0.0
    if not one.is_numeric and is_foreign:
        has_few_values = _ROWS_PER_TAG * len(one.values) <= len(one.cells)
        if one.is_constant or one.is_unique or (has_few_values and not first.is_numeric):
            return _SKIPS_A_TAG
        return _SKIPS_NAMES_BETWEEN_NUMBERS if first.is_numeric and not is_leading else _SKIPS_OTHER_NAMES
    if one.is_numeric and not first.is_numeric:
        return _SKIPS_NUMBERS_BESIDE_NAMES
    if is_leading and is_foreign and (one.is_rising or one.is_unique or one.is_years):
        return _SKIPS_A_TAG
    return _SKIPS_A_LEADING_COLUMN if is_leading else _SKIPS_A_MIDDLE_COLUMN


def _describes(later: Pair, earlier: Pair) -> bool:
    """Whether two columns only tell something of the nodes in two earlier ones, such as their groups or names."""
    if later[0].column <= earlier[0].column or later[0] is earlier[1] or later[1].column <= earlier[1].column:
        return False
    return overlap(*earlier) > SOME_OVERLAP and _follow(later, earlier)


def are_groups_of(classes: Pair, ends: Pair) -> bool:
    """Tell whether two columns, wherever they stand, hold the groups of the nodes in two others, such as regions."""
    groups, nodes = (len(first.values | second.values) for first, second in (classes, ends))
    has_evidence = 2 * groups <= nodes <= len(ends[0].cells) / _ROWS_PER_TAG and overlap(*ends) > STRONG_OVERLAP
    return has_evidence and not set(classes) & set(ends) and _follow(classes, ends)


def _follow(values: Pair, ends: Pair) -> bool:
    """Tell whether each node has one value, at whichever end it stands."""
    told = set(zip(ends[0].cells + ends[1].cells, values[0].cells + values[1].cells, strict=True))
    return len(told) <= _SLIPS * len({node for node, _ in told})


def shares_names(one: Profile, pair: Pair) -> bool:
    if one.is_numeric:  # Weights share numbers with nodes by chance, but not as a node's second child does.
        first, second = pair
        is_like_children = first.is_unique and second.is_unique and one.is_unique and not one.nodes & second.nodes
        return is_like_children and len(one.nodes & first.nodes) > 1
    return _share_among_ends(one, pair) >= _OF_THE_SAME_NODES


def _share_among_ends(one: Profile, pair: Pair) -> float:
    return len(one.nodes & (pair[0].nodes | pair[1].nodes)) / max(len(one.nodes), 1)
