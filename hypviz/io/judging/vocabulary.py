"""What the words of a header say about a column."""

import re
from collections.abc import Iterable, Sequence
from itertools import combinations, product
from typing import NamedTuple

from hypviz.io.tables.cells import column_key

_AROUND = "(?:node|vertex|id|name|label|user|airport|city|station)*"
# Sources and targets, surest first. The last are also the names of a span of time.
_END_NAMES = [
    tuple(re.compile(f"({_AROUND})(?:{names})({_AROUND})") for names in family)
    for family in (
        ("sources?|src", "targets?|tgt|trg|dst|dest"),
        ("origin|sender|ego|quelle|origen|fuente", "destination|receiver|recipients?|alters?|ziel|destino|cible"),
        ("tail|head(?=node)|subject", "head|object"),
        ("from|von", "to|nach"),
        ("start", "end"),
    )
]
_SURE_FAMILIES = 2  # The first so many can mean nothing but the ends of a link.
_TRIPLE_FAMILY = 2
_SPAN_WORDS = {"from", "to", "von", "start", "end"}
_PAIR_MARKS = [*map(tuple, ("12", "ab", "ij", "uv", "01")), ("first", "second"), ("home", "away")]
# These mark columns about the ends, but cannot by themselves tell which columns hold the ends.
_END_MARKS = {
    *_PAIR_MARKS,
    *map(tuple, ("xy", "od", "st")),
    *((first, second) for first in ("source", "src") for second in ("target", "tgt", "dst", "dest")),
    *((first, second) for first in ("origin", "orig") for second in ("destination", "dest")),
    *(("from", "to"), ("sender", "receiver"), ("ego", "alter"), ("left", "right")),
}
_WORD = re.compile(r"[A-Z]+(?![a-z])|[^\W\d_][^\W\dA-Z_]*|\d+")
_LONGEST_NAME, _MOST_NAMES = 200, 200  # characters and columns that are read, so that a huge header stays cheap
_MOST_COMPARED = 12  # columns, each with each


def _set(words: str) -> frozenset[str]:
    return frozenset(words.split())


# In the order in which they are preferred.
WEIGHT_WORDS = (
    *("weight", "weights", "gewicht", "poids", "peso", "wt", "strength", "value", "count", "counts", "frequency"),
    *("freq", "score", "w", "n", "amount", "volume", "flow", "similarity", "correlation", "cor", "corr", "rating"),
)
TIME_WORDS = _set(
    "time timestamp ts t date datetime year month week day hour wave period step onset terminus season round "
    "start end since until from to"
)
_COMPOUND_WEIGHTS = ("weight", "flow")  # They may end a longer word, as in `tradeflow`. `count` would take `account`.
_DISTANCE_WORDS = _set("distance dist length cost")
_OTHER_MEASURES = _DISTANCE_WORDS | _set(
    "duration p pvalue pval fdr rank order index number no key sign direction directed "
    "x y z lat latitude lon lng longitude degree indegree outdegree centrality pagerank betweenness closeness "
    "age size height width income population"
)
_CLASS_WORDS = _set(
    "type kind relation relationship predicate interaction class category community cluster module partition "
    "modularity colour color shape gender sex role status layer description note notes comment comments"
)
NODE_WORDS = _set(
    "name label id node vertex person user friend follower followee followed parent child author coauthor actor "
    "member group predator prey consumer resource citing cited bait character employee manager student teacher "
    "home away winner loser team gene protein column col field u v i j x tf hometeam awayteam item product movie "
    "customer respondent interactor caller callee title"
)
NEIGHBOUR_WORDS = _set(
    "friend alter neighbour neighbor nominee nomination nom choice contact partner colleague collaborator advisor "
    "adviser peer tie link connection target child follows reference father mother sire dam nbr"
)
PARENT_WORDS = _set("parent pid parentid manager boss supervisor reportsto superior mentor ancestor")
LINKED_WORDS = _set("edge link linked tie tied connected connection exists present adjacent interacts friends")
_THING_WORDS = _set("item product movie film book paper event group club song page tag disease")
_KEY_WORDS = _set("id node nodeid key vertex name label")
_ROW_WORDS = _set("edge link row interaction record event")


def words_of(name: str) -> list[str]:
    """`Gene2_startDate` has gene, 2, start and date."""
    return [word.casefold() for word in _WORD.findall(name[:_LONGEST_NAME])]


def _noun(name: str) -> str:
    """The word that says what a column holds: the last, but for a number, a letter or a unit in brackets."""
    words = [word for word in words_of(name.partition("(")[0]) if not word.isdigit()]
    return next((word for word in reversed(words) if len(word) > 1), "".join(words[-1:]))


def weight_rank(name: str) -> int | None:
    """Lower is likelier to be the links' weight. None if the name does not say that it is one."""
    words = words_of(name)
    if is_sign_name(name):
        return 2 * len(WEIGHT_WORDS) + 1
    if _OTHER_MEASURES & set(words) - {"number", "no"}:
        return None
    if words[:1] in (["n"], ["num"], ["number"]) and len(words) > 1:
        return 2 * WEIGHT_WORDS.index("count") + 1
    if _noun(name) not in WEIGHT_WORDS:
        return 2 * len(WEIGHT_WORDS) if _noun(name).endswith(_COMPOUND_WEIGHTS) and _noun(name) != "workflow" else None
    return 2 * WEIGHT_WORDS.index(_noun(name)) + (len(words) > 1 and "combined" not in words)


def is_sign_name(name: str) -> bool:
    """Tell whether a column says that each link is positive or negative."""
    return column_key(name) in ("sign", "linksign", "edgesign")


def is_plain_weight_name(name: str) -> bool:
    """Tell whether a name is only a word for a link's weight, as `count` is and `cited_by_count` is not."""
    words = [word for word in words_of(name) if word not in ("edge", "link", "combined")]
    return is_sign_name(name) or (len(words) == 1 and words[0] in WEIGHT_WORDS)


def is_measure(name: str) -> bool:
    """A number that is no weight, such as a time or a length."""
    return _noun(name) in TIME_WORDS | _OTHER_MEASURES | _CLASS_WORDS or _noun(name) == "id"


def is_time_name(name: str) -> bool:
    return _noun(name) in TIME_WORDS - _SPAN_WORDS


def is_distance_name(name: str) -> bool:
    return not _DISTANCE_WORDS.isdisjoint(words_of(name))


def are_sides_of_a_game(first: str, second: str) -> bool:
    """Tell whether two columns are such as `home` and `away`, or `Team1` and `Team2`, whose order is no direction."""
    if paired_columns([first, second]) and {"team", "player"} & set(words_of(first)):
        return True
    both = f"{first} {second}".casefold()
    return "home" in both and any(word in both for word in ("away", "visit", "road"))


def is_no_end(name: str) -> bool:
    """Whether the column describes a link or a node, and does not name one."""
    words = words_of(name)
    if words[-1:] == ["id"]:
        return len(words) > 1 and words[-2] in _ROW_WORDS | _CLASS_WORDS
    return (
        is_measure(name) or weight_rank(name) is not None or column_key(name) in ("unnamed0", *_ROW_WORDS - {"event"})
    )


def is_key(name: str) -> bool:
    """As the first column of a node table is called."""
    return _noun(name) in _KEY_WORDS and not is_no_end(name)


def is_column_name(cell: str) -> bool:
    """Whether it is a word that people head a column with."""
    words = {word.removesuffix("s") for word in words_of(cell)}
    return bool(words & (NODE_WORDS | _THING_WORDS)) or is_no_end(cell) or is_parent(cell) or is_neighbours(cell)


def is_parent(name: str) -> bool:
    words = [word for word in words_of(name) if word not in _KEY_WORDS]
    return "".join(words) in PARENT_WORDS or words[:1] == ["parent"]


def is_neighbours(name: str) -> bool:
    return any(word.removesuffix("s") in NEIGHBOUR_WORDS or word == "children" for word in words_of(name))


def are_two_kinds(first: str, second: str) -> bool:
    """As `user` and `movie` are."""
    return len([name for name in (first, second) if _THING_WORDS & set(words_of(name))]) == 1


class _EndName(NamedTuple):
    family: int
    length: int
    column: int
    rest: str  # What the name says besides which end it is, such as `label`.


def _end_names(keys: list[str], side: int) -> list[_EndName]:
    """Return the columns that are named for the source (side 0) or the target, the likeliest first."""
    found = (
        _EndName(family, len(key.removesuffix("id")), column, (match[1] + match[2]).removesuffix("id"))
        for family, patterns in enumerate(_END_NAMES)
        for column, key in enumerate(keys)
        if (match := patterns[side].fullmatch(key))
    )
    return sorted(found)[:_MOST_NAMES]


def named_ends(names: Sequence[str]) -> tuple[int, int] | None:
    """Return the columns whose names say "source" and "target". Ids come before other such columns."""
    keys = [column_key(name) for name in names]
    sources, targets = (_end_names(keys, side) for side in (0, 1))
    if not sources or not targets:
        return None
    if not all(any(one.family == _TRIPLE_FAMILY for one in side) for side in (sources, targets)):
        # With no object, a `Subject` is likelier to be an email's than a triple's.
        sources, targets = (sorted(side, key=lambda one: one.family == _TRIPLE_FAMILY) for side in (sources, targets))
    # `Source` goes with `Destination` and not with `Target Label`, though `Target` is the likelier word.
    sure = ([one for one in side if one.family < _SURE_FAMILIES] for side in (sources, targets))
    alike = ((one, other) for one, other in product(*sure) if one.rest == other.rest)
    source, target = (one.column for one in next(alike, (sources[0], targets[0])))
    is_triple = (keys[target], keys[source]) == ("head", "tail") and "relation" in keys
    return (target, source) if is_triple else (source, target)


def may_be_a_span(names: Iterable[str]) -> bool:
    return all(column_key(name) in _SPAN_WORDS for name in names)


def paired_columns(names: Sequence[str]) -> list[tuple[int, int]]:
    """The columns with names like `gene1` and `gene2`, `Node A` and `Node B`, or `home_team` and `away_team`."""
    spellings = [_with_last_letter_apart(name) for name in names[:_MOST_NAMES]]
    column = {words: i for i, words in reversed(list(enumerate(spellings)))}
    return [
        (i, column[partner])
        for i, words in enumerate(spellings)
        for place, word in enumerate(words)
        for first, second in _PAIR_MARKS
        if word == first and len(words) > 1 and (partner := (*words[:place], second, *words[place + 1 :])) in column
    ]


def are_of_two_ends(one: str, other: str, first_end: str, second_end: str) -> bool:
    """Tell whether two names differ only by a mark of each end: a usual one, or that of the ends' own columns."""
    marks = _differing_words(one, other)
    is_marked = marks in _END_MARKS or marks == _differing_words(first_end, second_end)
    return is_marked and bool(shared_name(one, other))


def has_names_for_each_end(names: Sequence[str]) -> bool:
    """Tell whether two names differ only by a word for each end, as `country_orig` and `country_dest` do."""
    worded = [name for name in names[:_MOST_COMPARED] if len(words_of(name)) > 1]
    return any(_differing_words(*pair) in _END_MARKS and shared_name(*pair) for pair in combinations(worded, 2))


def shared_name(one: str, other: str) -> str:
    """Return what two columns' names have in common, such as `region` for `region_orig` and `region_dest`."""
    if len(words_of(one)) == 1 and len(one) > 2 and one[:-1] == other[:-1]:
        return one[:-1]
    shared = [word for word in _WORD.findall(one[:_LONGEST_NAME]) if word.casefold() in words_of(other)]
    return next((sign for sign in "_. -" if sign in one), "").join(shared)


def _differing_words(one: str, other: str) -> tuple[str, str]:
    ones, others = (
        _with_last_letter_apart(name) if one[:-1] == other[:-1] else words_of(name) for name in (one, other)
    )
    return " ".join(w for w in ones if w not in others), " ".join(w for w in others if w not in ones)


def _with_last_letter_apart(name: str) -> tuple[str, ...]:
    words = words_of(name)
    if len(words) == 1 and len(words[0]) > 1:  # nodea, nodeb
        return words[0][:-1], words[0][-1]
    return tuple(words)


def numbered_series(names: Sequence[str]) -> list[int]:
    """The longest run of columns like `Friend 1`, `Friend 2`, `Friend 3`, preferring one that says it is of people."""
    series: dict[tuple[str, ...], list[int]] = {}
    for column, words in enumerate(map(words_of, names)):
        if any(map(str.isdigit, words)) and not is_no_end(names[column]):
            last = max(place for place, word in enumerate(words) if word.isdigit())  # Q2_1 and Q2_2, but not Q1.
            series.setdefault((*words[:last], *words[last + 1 :]), []).append(column)
    runs = [columns for columns in series.values() if len(columns) > 1]
    return max(runs, key=lambda columns: (is_neighbours(names[columns[0]]), len(columns)), default=[])
