"""What an edge table says of each link besides its ends: its weight, its direction, and whether it is a link at all."""

import unicodedata
from collections import Counter
from collections.abc import Sequence

from hypviz.io.judging.end_columns import EndColumns
from hypviz.io.judging.endpoints import Ends, column_number
from hypviz.io.judging.evidence import Profile, distinct_pairs
from hypviz.io.judging.header import Headed
from hypviz.io.judging.vocabulary import (
    LINKED_WORDS,
    is_distance_name,
    is_measure,
    is_plain_weight_name,
    is_sign_name,
    is_time_name,
    paired_columns,
    weight_rank,
    words_of,
)
from hypviz.io.tables.cells import column_key, is_missing, is_number
from hypviz.io.tables.money import without_currency
from hypviz.io.tables.numbers import cell_numbers, word_for_missing

DIRECTIONS = {"directed": True, "undirected": False, "mutual": False, "": False}
_MOST_KINDS, _MOSTLY_REPEATED = 6, 1.5  # values of a column, and how many of them a pair has on average
_MOST_PAIRS = 0.8  # A table that lists this share of all pairs of its nodes must list unlinked ones too.
_MOST_SLIPS = 0.1  # of the cells, in a column of numbers
_LEAST_REPEATS = 5  # links beyond each node's first, for a value not to follow the node by chance.
_LEAST_ROWS_OF_A_SERIES = 8  # Fewer numbers may rise by chance.


def given_weight_column(headed: Headed, ends: Ends, option: str | int) -> int:
    """Return the column that the weight option names."""
    column = column_number(headed, option)
    if column in ends[:2]:
        raise headed.body.source.error("the weight option names an end of the links; choose another column")
    return column


def about_one_end(pair: Sequence[Profile], others: list[Profile]) -> list[Profile]:
    """Return the columns whose value follows one end of the links, as its code or its population does.

    A column that is plainly called the weight may do so too, as when each node shares one unit among its links.
    """
    doubtful = [one for one in others if one.is_mostly_figures and not is_plain_weight_name(one.name)]
    if len(pair) < 2 or not doubtful:
        return []
    if row_owner(pair) is not None:
        return doubtful
    links, sizes = distinct_pairs(*pair), {end: len(set(end.cells)) for end in pair}
    repeated = [end for end in pair if links - sizes[end] >= _LEAST_REPEATS]
    return [
        one
        for one in doubtful
        if len(one.values) > 2 and any(distinct_pairs(end, one) == sizes[end] for end in repeated)
    ]


def row_owner(pair: Sequence[Profile]) -> int | None:
    """Return 0 or 1 if each row is one node at that end, with a list of nodes at the other."""
    return next((end for end in (0, 1) if pair[end].is_unique and pair[1 - end].has_lists), None)


def named_weight_columns(names: Sequence[str], others: list[Profile], described: list[EndColumns]) -> list[int]:
    """Return the columns whose names best say that they are weights, the likeliest first.

    A total for the ends' classes, such as the flow between their regions, comes after the links' own values.
    """
    figures = [one for one in _about_the_link(names, others, described) if one.is_mostly_figures]
    ranks = {one: rank for one in figures if (rank := weight_rank(one.name)) is not None}
    best = [one for one, rank in ranks.items() if rank == min(ranks.values())]
    if best and all(one.has_zeros and not is_plain_weight_name(one.name) for one in best):
        # A measure that some links lack, such as kilograms, yields to one that all have.
        full = sorted((one for one in ranks if not (one.has_zeros or is_sign_name(one.name))), key=ranks.__getitem__)
        best = full[:1] + best
    cells = {one.column: one.cells for one in others}

    def is_of_classes(one: Profile) -> bool:
        classes = (list(zip(cells[pair.first], cells[pair.second], strict=True)) for pair in described)
        return any(len(set(zip(own, one.cells, strict=True))) == len(set(own)) < len(own) / 2 for own in classes)

    return [one.column for one in (sorted(best, key=is_of_classes) if len(best) > 1 else best)]


def _about_the_link(names: Sequence[str], others: list[Profile], described: list[EndColumns]) -> list[Profile]:
    """Leave out the columns that are about one end, such as its class or `home_score`."""
    pairs = [*paired_columns(names), *((pair.first, pair.second) for pair in described)]
    return [one for one in others if not any(one.column in pair for pair in pairs)]


def placed_weight_columns(others: list[Profile], ends: Ends, described: list[EndColumns]) -> list[int]:
    """Return the column, if there is one, that is the weight by its place in a table with no header."""
    numeric = _amounts((), others, described)
    numeric = [one for one in numeric if max(one.numbers, default=1) > 0 or not one.is_whole]  # 0 and -1 are codes.
    of_ends = (*ends[:2], *ends.layers, *(pair.second for pair in described))
    return [one.column for one in numeric if one.column - 1 in of_ends][:1]


def unnamed_weight_columns(names: Sequence[str], others: list[Profile], described: list[EndColumns]) -> list[int]:
    """Return the columns that could be the weight, though their names do not say so."""
    unnamed = [one for one in _amounts(names, others, described) if one.name.casefold() != "label"]
    unnamed = [one for one in unnamed if not (is_measure(one.name) or is_distance_name(one.name))]
    if len(unnamed) > 1:
        varied = [one.column for one in unnamed if len(one.values) > 1 and not (one.is_yes_or_no or one.is_row_number)]
        return varied if len(varied) > 1 else []
    return [one.column for one in unnamed if min(one.numbers, default=1) > 0 or _may_be_correlations(one)]


def _amounts(names: Sequence[str], others: list[Profile], described: list[EndColumns]) -> list[Profile]:
    """Return the columns of numbers that are about the link, and are not its time."""
    own = [one for one in _about_the_link(names, others, described) if one.values and not _is_a_time(one)]
    return [one for one in own if _is_numbers(one) or _is_numbers_but_for_slips(one)]


def _is_numbers(one: Profile) -> bool:
    """Tell whether a column holds numbers or amounts of money, with at most a word for the missing ones."""
    if cell_numbers("", one.values, None, None, []):
        return True
    values = one.values - {word_for_missing(Counter(one.cells))} if one.is_mostly_figures else set()
    return bool(cell_numbers("", map(without_currency, values), None, None, []))


def _is_numbers_but_for_slips(one: Profile) -> bool:
    """Tell whether nearly all filled cells are numbers, perhaps in full-width digits. The others get a warning."""
    filled = [cell for cell in one.cells if cell in one.values] if one.is_mostly_figures else []
    numbers = sum(is_number(unicodedata.normalize("NFKC", without_currency(cell))) for cell in filled)
    return numbers > (1 - _MOST_SLIPS) * len(filled)


def _may_be_correlations(one: Profile) -> bool:
    return not one.is_whole and max(map(abs, one.numbers), default=1) <= 1


def time_column(others: list[Profile]) -> int | None:
    """Return the first column that says when each row happened."""
    times = (one for one in others if one.is_time or one.is_years or is_time_name(one.name))
    return next((one.column for one in times if not one.is_constant), None)


def _is_a_time(one: Profile) -> bool:
    return one.is_time or one.is_years or (one.is_rising and one.is_whole and len(one.cells) >= _LEAST_ROWS_OF_A_SERIES)


def linked_column(others: list[Profile], first: Profile, second: Profile) -> int | None:
    """A column of 0 and 1, or of yes and no, that says whether the row's pair is linked."""
    answers = [one for one in others if one.is_yes_or_no]
    for one in answers:
        words = [word for word in words_of(one.name) if word not in ("is", "has", "are")]
        if len(words) == 1 and words[0] in LINKED_WORDS:
            return one.column
    if len(answers) == 1 and not is_measure(answers[0].name) and not answers[0].is_rising:
        return answers[0].column if lists_every_pair([first, second]) else None
    return None


def lists_every_pair(pair: Sequence[Profile]) -> bool:
    """Tell whether the two ends' columns hold all the pairs of their nodes, or nearly."""
    if len(pair) < 2:
        return False
    first, second = pair
    nodes = len(first.nodes | second.nodes)
    possible = nodes * (nodes - 1) / 2 if first.nodes & second.nodes else len(first.nodes) * len(second.nodes)
    return distinct_pairs(first, second) >= _MOST_PAIRS * possible > 4


def direction_column(others: list[Profile]) -> int | None:
    """Gephi's Type column, known by its values."""
    for one in others:
        is_likely = column_key(one.name) == "type" or not is_missing(one.cells[0])
        if is_likely and {cell.lower() for cell in set(one.cells)} <= DIRECTIONS.keys():
            return one.column
    return None


def kinds_of_row(pair: Sequence[Profile], others: list[Profile]) -> Profile | None:
    """Return a column of a few words, such as Export and Import, with several of which most pairs are listed."""
    first, second = pair
    words = (one for one in others if 1 < len(one.values) <= _MOST_KINDS and not one.is_numeric and not one.is_time)
    least = _MOSTLY_REPEATED * len(set(zip(first.cells, second.cells, strict=True)))
    return next(
        (one for one in words if len(set(zip(first.cells, second.cells, one.cells, strict=True))) >= least), None
    )
