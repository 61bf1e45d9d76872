"""What an edge table says of each link besides its ends: its weight, its direction, and whether it is a link at all."""

from hypviz.io.tables.cells import column_key, is_missing
from hypviz.io.tables.endpoints import Ends, column_number
from hypviz.io.tables.evidence import Profile, distinct_pairs
from hypviz.io.tables.header import Headed
from hypviz.io.tables.numbers import cell_numbers
from hypviz.io.tables.vocabulary import LINKED_WORDS, is_measure, paired_columns, weight_rank, words_of

DIRECTIONS = {"directed": True, "undirected": False, "mutual": False, "": False}
_MOST_PAIRS = 0.8  # A table that lists this share of all pairs of its nodes must list unlinked ones too.
_LEAST_ROWS_OF_A_SERIES = 8  # Fewer numbers may rise by chance.


def weight_column(headed: Headed, others: list[Profile], ends: Ends, option: str | int | bool | None) -> int | None:
    """`others` are the columns that have no other use."""
    if option is False:
        return None
    if option is not None:
        column = column_number(headed, option)
        if column in ends[:2]:
            raise headed.body.source.error("the weight option names an end of the links; choose another column")
        return column
    of_one_end = {column for pair in paired_columns(headed.names or ()) for column in pair}  # Such as home_score.
    others = [one for one in others if one.column not in of_one_end]
    numeric = [one for one in others if one.values and cell_numbers("", one.values, None, None, [])]
    named = [
        (rank, one.column) for one in others if one.is_mostly_figures and (rank := weight_rank(one.name)) is not None
    ]
    if named or ends.parent is not None:
        return min(named)[1] if named else None
    after = [one for one in numeric if one.column > min(ends[:2]) and not _is_a_time(one)]
    if not headed.names:
        after = [one for one in after if max(one.numbers, default=1) > 0 or not one.is_whole]  # 0 and -1 are codes.
        return next((one.column for one in after if one.column in (ends.first + 1, ends.second + 1)), None)
    unnamed = [one for one in after if not is_measure(one.name) and one.name.casefold() != "label"]
    return unnamed[0].column if len(unnamed) == 1 and min(unnamed[0].numbers, default=1) > 0 else None


def _is_a_time(one: Profile) -> bool:
    return one.is_time or one.is_years or (one.is_rising and one.is_whole and len(one.cells) >= _LEAST_ROWS_OF_A_SERIES)


def linked_column(others: list[Profile], first: Profile, second: Profile) -> int | None:
    """A column of 0 and 1, or of yes and no, that says whether the row's pair is linked."""
    answers = [one for one in others if one.is_yes_or_no]
    for one in answers:
        words = [word for word in words_of(one.name) if word not in ("is", "has", "are")]
        if len(words) == 1 and words[0] in LINKED_WORDS:
            return one.column
    nodes = len(first.nodes | second.nodes)
    possible = nodes * (nodes - 1) / 2 if first.nodes & second.nodes else len(first.nodes) * len(second.nodes)
    lists_every_pair = distinct_pairs(first, second) >= _MOST_PAIRS * possible > 4
    if len(answers) == 1 and lists_every_pair and not is_measure(answers[0].name) and not answers[0].is_rising:
        return answers[0].column
    return None


def direction_column(others: list[Profile]) -> int | None:
    """Gephi's Type column, known by its values."""
    for one in others:
        is_likely = column_key(one.name) == "type" or not is_missing(one.cells[0])
        if is_likely and {cell.lower() for cell in set(one.cells)} <= DIRECTIONS.keys():
            return one.column
    return None
