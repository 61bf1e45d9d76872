"""What a column's own cells, and two columns' cells together, say about what they hold."""

import re
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import pairwise

from hypviz.io.tables.cells import is_missing, is_number, to_number, whole_number_name
from hypviz.io.tables.lists import bracketed
from hypviz.io.tables.money import without_currency
from hypviz.io.tables.table import MOST_COLUMNS, NODE_ROWS, NUMBERED_ROWS, Row, Table

# Levels of `overlap`. Like the points in `pair_scores.py`, they were set on the random tables of the tests.
SOME_OVERLAP = 0.1  # Enough to choose between columns that the header has put forward.
CLEAR_OVERLAP = 0.2  # Enough by itself, for names.
STRONG_OVERLAP = 0.5  # Enough even for small numbers, which overlap by chance.
MOSTLY_LOOPS = 0.5  # With this `loop_share`, one column is a copy of the other.

_MOSTLY_FIGURES = 2 / 3  # of a column's filled cells
_LEAST_SHARED = 10  # nodes, for a thin sample to show full overlap
_LEAST_REPEATS = 3  # rows, for two columns not to map one to one by chance.
_DAY = r"\d{4}-\d\d(?:-\d\d?)?|\d{4}/\d\d?/\d\d?|\d\d?([-/.])\d\d?\1\d{4}|\d\d?/\d\d?/\d\d"
_DATE = re.compile(rf"(?:{_DAY})(?:[T ]\d\d?:.*)?|\d\d?:\d\d(?::\d\d\S*)?")
_UNIX_TIME = re.compile(r"(?:[89]\d{8}|1\d{9})(?:\d{3}|\.\d+)?")  # 1995 to 2033, in seconds or milliseconds.
_YEAR = re.compile(r"(?:1[5-9]|20)\d\d")
_TRUTHS = {"1": True, "true": True, "t": True, "yes": True, "y": True, "x": True}
_TRUTHS |= {"0": False, "false": False, "f": False, "no": False, "n": False, "": False}


def truth(cell: str) -> bool | None:
    return _TRUTHS.get(whole_number_name(cell) or cell.lower())


def _starts_with_digit(cell: str) -> bool:
    return cell.lstrip("+-−.")[:1].isdigit()


@dataclass(frozen=True, eq=False)
class Profile:
    """One column of a sample of the rows."""

    column: int
    name: str
    cells: list[str]
    is_sampled: bool

    @cached_property
    def values(self) -> set[str]:
        return {cell for cell in set(self.cells) if not is_missing(cell)}

    @cached_property
    def nodes(self) -> set[str]:
        """The nodes that it would name."""
        if self.is_whole:
            return {whole_number_name(value) or value for value in self.values}
        return {name.strip() for value in self.values for name in bracketed(value) or re.split("[;|]", value)}

    @cached_property
    def has_lists(self) -> bool:
        """Whether some cells name several nodes."""
        return not self.is_whole and self.nodes != self.values

    @cached_property
    def is_numeric(self) -> bool:
        return bool(self.values) and all(map(is_number, self.values))

    @cached_property
    def is_mostly_figures(self) -> bool:
        """Numbers, amounts of money or dates in any spelling, but for a few slips."""
        filled = [cell for cell in self.cells if cell in self.values]
        figures = sum(_starts_with_digit(cell) or _starts_with_digit(without_currency(cell)) for cell in filled)
        return bool(filled) and figures / len(filled) >= _MOSTLY_FIGURES

    @cached_property
    def has_zeros(self) -> bool:
        return "0" in map(whole_number_name, self.values)

    @cached_property
    def is_whole(self) -> bool:
        return self.is_numeric and all(map(whole_number_name, self.values))

    @cached_property
    def is_measurement(self) -> bool:
        """Whether it holds fractions or several negative numbers, which seldom name a node."""
        return self.is_numeric and (not self.is_whole or len({one for one in self.numbers if one < 0}) > 1)

    @cached_property
    def is_time(self) -> bool:
        return bool(self.values) and any(all(map(form.fullmatch, self.values)) for form in (_DATE, _UNIX_TIME))

    @cached_property
    def is_years(self) -> bool:
        return bool(self.values) and all(map(_YEAR.fullmatch, self.values))

    @cached_property
    def is_yes_or_no(self) -> bool:
        return {truth(cell) for cell in set(self.cells)} == {True, False}

    @cached_property
    def is_unique(self) -> bool:
        return len(set(self.cells)) == len(self.cells) > 2

    @property
    def is_constant(self) -> bool:
        return len(self.values) == 1 and len(self.cells) > 2

    @cached_property
    def numbers(self) -> list[float]:
        return [to_number(cell) for cell in self.cells if cell in self.values] if self.is_numeric else []

    @cached_property
    def is_rising(self) -> bool:
        """Never falling, and not constant: as a time or a row number is."""
        return len(self.values) > 1 and self.is_numeric and all(a <= b for a, b in pairwise(self.numbers))

    @cached_property
    def is_row_number(self) -> bool:
        return self.is_unique and self.is_whole and all(b == a + 1 for a, b in pairwise(self.numbers[:NUMBERED_ROWS]))


def profiles_of(body: Table, names: Row | None) -> list[Profile]:
    """Of the columns that hold anything. A long table gives its first rows, and others from all over it."""
    rows, is_long = [body.rows[row] for row in sampled_rows(len(body.rows))], len(body.rows) > NODE_ROWS
    titles = [*(names or ()), *[""] * MOST_COLUMNS]
    columns = range(min(max(map(len, rows), default=0), MOST_COLUMNS))
    cells = ([row[column] if column < len(row) else "" for row in rows] for column in columns)
    return [Profile(c, titles[c], own, is_long or body.is_sample) for c, own in enumerate(cells) if any(own)]


def sampled_rows(count: int) -> list[int]:
    """Return the rows, out of so many, by which a table's columns are judged."""
    head = NODE_ROWS // 10 if count > NODE_ROWS else count
    return [*range(head), *range(head, count, count // NODE_ROWS + 1)]


def overlap(first: Profile, second: Profile) -> float:
    """The share of the larger column's nodes that the other has too.

    A thin sample of many nodes finds few of them twice. Two columns of the same nodes then share about twice as
    many as either repeats, so that is what the share is taken of.
    """
    most = max(len(first.nodes), len(second.nodes), 1)
    if first.is_sampled:
        most = min(most, _LEAST_SHARED + 2 * max(len(one.cells) - len(one.values) for one in (first, second)))
    return min(len(first.nodes & second.nodes) / most, 1.0)


def without_aliases(profiles: list[Profile]) -> list[Profile]:
    """Keep one of each set of columns that map one to one, as a country's name and its codes do.

    That is one which shares its values with some other column, and of those the wordiest.
    """
    sets: list[list[Profile]] = []
    for one in profiles:
        own = next((own for own in sets if _are_aliases(own[0], one)), None)
        if own is None:
            sets.append(own := [])
        own.append(one)

    def merit(one: Profile, own: list[Profile]) -> tuple[bool, bool, int]:
        is_shared = any(overlap(one, other) > CLEAR_OVERLAP for other in profiles if other not in own)
        return is_shared, not one.is_numeric, sum(map(len, one.values))

    kept = {max(own, key=partial(merit, own=own)) if len(own) > 1 else own[0] for own in sets}
    return [one for one in profiles if one in kept]


def _are_aliases(first: Profile, second: Profile) -> bool:
    count = len(first.values)
    has_evidence = 2 < count == len(second.values) <= len(first.cells) - first.cells.count("") - _LEAST_REPEATS
    is_one_to_one = has_evidence and distinct_pairs(first, second) == len(set(first.cells))
    return is_one_to_one and (first.values.isdisjoint(second.values) or loop_share(first, second) > MOSTLY_LOOPS)


def loop_share(first: Profile, second: Profile) -> float:
    return sum(a == b != "" for a, b in zip(first.cells, second.cells, strict=True)) / len(first.cells)


def distinct_pairs(first: Profile, second: Profile) -> int:
    return len(set(zip(first.cells, second.cells, strict=True)))
