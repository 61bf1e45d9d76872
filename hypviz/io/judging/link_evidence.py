"""How surely two columns are the ends of links. Some pair is always the likeliest, even in a table of measurements."""

from collections import Counter

from hypviz.io.judging.endpoints import AS_NEIGHBOURS, as_links, title_of
from hypviz.io.judging.evidence import CLEAR_OVERLAP, STRONG_OVERLAP, Profile, distinct_pairs, loop_share, overlap
from hypviz.io.judging.facts import Evidence, Facts, Finding
from hypviz.io.judging.pair_scores import Pair
from hypviz.io.judging.vocabulary import (
    is_column_name,
    is_no_end,
    is_time_name,
    named_ends,
    numbered_series,
    paired_columns,
)
from hypviz.io.options import WHITESPACE

NONE, WEAK, CLEAR = Evidence
_ENOUGH_ROWS = 20  # Fewer show little of how a column's values recur.
_LEAST_NODES = 8  # Fewer values in so many rows are the levels of a factor.
_LEAST_OF_A_MODE = 5  # The same, for one of two kinds of node.
_RARE_LOOPS = 0.02  # of the rows
_LOOPS_OF_CHANCE = 0.2  # Links have at most this share of the loops that unrelated columns would,
_LEAST_CHANCE_LOOPS = 4  # which shows only if those would have so many.
_MOSTLY = 0.7
_SPARSE, _FULL = 0.1, 0.95  # shares of the whole numbers in their range


def links(facts: Facts) -> Finding | None:
    """Detect a table with a link in each row."""
    if not facts.pair:  # Both ends are blank, which the reader refuses.
        return Finding(CLEAR)
    ends, options = facts.ends, facts.options
    is_said = options.format == "edgelist" or options.two_mode or ends.by_format or len(facts.pair) < 2
    first, second = facts.pair[0], facts.pair[-1]
    evidence = CLEAR if is_said else max(_evidence(facts, pair) for pair in ends.close or [(first, second)])
    if evidence == NONE:
        return None
    if ends.close:
        return _unclear_ends(facts, evidence)
    doubt = f"little shows that {title_of(first)} and {title_of(second)} are the two ends of links"
    remedy = "Set the columns option to confirm or change them. If each row is an observation"
    return Finding(evidence, f"{doubt}. {remedy}, build its network with from_observations.")


def _unclear_ends(facts: Facts, evidence: Evidence) -> Finding:
    pairs, readings = facts.ends.close, list(map(as_links, facts.ends.close))
    remedy = f"set the columns option, perhaps to {' or '.join(f'{a.column + 1},{b.column + 1}' for a, b in pairs)}"
    if facts.ends.may_be_lists:
        remedy += ", or the format option to neighbours if each row lists a node's neighbours"
        readings.append(AS_NEIGHBOURS)
    if facts.table.delimiter == WHITESPACE and not facts.profiles[0].is_numeric:
        remedy += ", or quote names that hold spaces"
    return Finding(evidence, "", f"it is unclear which columns hold the ends of the links; {remedy}", tuple(readings))


def _evidence(facts: Facts, pair: Pair) -> Evidence:
    """Weigh the values of two columns, and then whether the header agrees with them."""
    names, is_shared = facts.headed.names or (), overlap(*pair) > CLEAR_OVERLAP
    are_named = named_ends(names) == (pair[0].column, pair[1].column)
    agrees = are_named or not names or _are_called_nodes(pair, names)
    spare = [one for one in facts.profiles if one not in pair and not _is_incidental(one)]
    is_plain = len(spare) <= 1
    if any(one.is_measurement for one in pair):  # Unless they are names that look so, such as 1.10.
        if is_shared and (are_named or (is_plain and agrees)):
            return CLEAR
        return WEAK if are_named or (is_plain and (is_shared or _is_short(pair))) else NONE
    if are_named and (is_plain or is_shared or not all(one.is_numeric for one in pair)):
        return CLEAR
    if is_plain:
        follows_a_value = any(one.is_numeric and one.column < pair[0].column for one in spare)  # As factors do.
        return _in_a_plain_list(pair, agrees, follows_a_value) if names else CLEAR
    if any(one.is_numeric for one in pair) and is_shared:
        return _by_shared_numbers(pair, agrees)
    if _share_names(pair):
        return CLEAR if _has_enough_nodes(pair) or _avoids_loops(pair) else WEAK if agrees else NONE
    if not _is_short(pair) and min(len(one.nodes) for one in pair) < _LEAST_OF_A_MODE:
        return WEAK if are_named else NONE
    if names and agrees and not (any(one.is_numeric for one in pair) and any(one.is_unique for one in pair)):
        return CLEAR if all(is_column_name(one.name) for one in pair) else WEAK
    return WEAK if agrees or _is_short(pair) or not any(one.is_numeric for one in pair) else NONE


def _in_a_plain_list(pair: Pair, agrees: bool, follows_a_value: bool) -> Evidence:
    """Two columns with at most a weight or a kind beside them are links, unless something speaks against it."""
    if _is_short(pair):
        return CLEAR
    if any(one.is_yes_or_no for one in pair):
        return WEAK if agrees else NONE
    if not _has_enough_nodes(pair):
        return CLEAR if agrees or _avoids_loops(pair) else WEAK
    numeric = [one for one in pair if one.is_numeric]
    if agrees or (overlap(*pair) > CLEAR_OVERLAP and _has_few_loops(pair) and (not numeric or _are_ids(pair))):
        return CLEAR
    is_scattered = any(len(one.values) > _MOSTLY * len(one.cells) for one in numeric) and not _are_numbered(pair)
    is_called_a_value = any(is_no_end(one.name) and len(one.name) > 1 for one in numeric)
    return WEAK if is_scattered or is_called_a_value or follows_a_value else CLEAR


def _by_shared_numbers(pair: Pair, agrees: bool) -> Evidence:
    """Any two columns of counts or ages share values. Ids are many, and are seldom equal within a row."""
    has_few_loops = _has_few_loops(pair) or distinct_pairs(*pair) == len(pair[0].cells)
    if not _has_enough_nodes(pair):
        return WEAK if agrees and _avoids_loops(pair) else NONE
    if not has_few_loops:
        return WEAK if agrees else NONE
    signs = [agrees, overlap(*pair) > STRONG_OVERLAP and not loop_share(*pair), _are_ids(pair)]
    return CLEAR if sum(signs) > 1 else WEAK


def _is_incidental(one: Profile) -> bool:
    """Tell whether a column is a time, a row's number or the same throughout, as any table may have."""
    return one.is_time or one.is_years or is_time_name(one.name) or one.is_row_number or one.is_constant


def _are_called_nodes(pair: Pair, names: tuple[str, ...]) -> bool:
    """Tell whether two columns are such as `user` and `item`, or `p1` and `p2` with no `p3`."""
    if all(is_column_name(one.name) and not is_no_end(one.name) for one in pair):
        return True
    series = numbered_series(names)
    is_in_series = len(series) > 2 and pair[0].column in series
    return (pair[0].column, pair[1].column) in paired_columns(names) and not is_in_series


def _is_short(pair: Pair) -> bool:
    return len(pair[0].cells) < _ENOUGH_ROWS


def _has_enough_nodes(pair: Pair) -> bool:
    return _is_short(pair) or len(pair[0].nodes | pair[1].nodes) >= _LEAST_NODES


def _share_names(pair: Pair) -> bool:
    """Tell whether two columns share much of their text, or most of the few names in one are in the other."""
    fewer, more = sorted((one.nodes for one in pair), key=len)
    is_within = len(fewer & more) > max(2, len(fewer) / 2) and not pair[0].is_numeric
    return (overlap(*pair) > CLEAR_OVERLAP or is_within) and loop_share(*pair) < _MOSTLY


def _are_numbered(pair: Pair) -> bool:
    """Tell whether the values are most of the whole numbers from 0 or 1 up, or all from some other start."""
    least = min(min(one.numbers) for one in pair if one.numbers)
    return _density(pair) > (_MOSTLY if least in (0, 1) else _FULL)


def _are_ids(pair: Pair) -> bool:
    """Tell whether numbers run as nodes' do, or lie too far apart to be in both columns by chance."""
    return _are_numbered(pair) or _density(pair) < _SPARSE


def _density(pair: Pair) -> float:
    numbers = {number for one in pair for number in one.numbers}
    return len(numbers) / (max(numbers) - min(numbers) + 1)


def _has_few_loops(pair: Pair) -> bool:
    return loop_share(*pair) <= _RARE_LOOPS or _avoids_loops(pair)


def _avoids_loops(pair: Pair) -> bool:
    """Tell whether a row's two values are equal far less often than those of unrelated columns would be."""
    firsts, seconds, rows = Counter(pair[0].cells), Counter(pair[1].cells), len(pair[0].cells)
    by_chance = sum(firsts[value] * seconds[value] for value in pair[0].values) / rows
    return by_chance >= _LEAST_CHANCE_LOOPS and loop_share(*pair) * rows <= _LOOPS_OF_CHANCE * by_chance
