"""Deciding, from a sample of an edge table, what each of its columns is for."""

from dataclasses import dataclass, replace

from hypviz.io.judging.end_columns import EndColumns, find_end_columns, given_end_columns
from hypviz.io.judging.endpoints import Ends, column_number
from hypviz.io.judging.evidence import Profile
from hypviz.io.judging.facts import Facts
from hypviz.io.judging.header import Headed
from hypviz.io.judging.link_columns import (
    about_one_end,
    direction_column,
    given_weight_column,
    kinds_of_row,
    linked_column,
    lists_every_pair,
    named_weight_columns,
    placed_weight_columns,
    row_owner,
    time_column,
    unnamed_weight_columns,
)
from hypviz.io.options import PeriodColumns, ReadOptions
from hypviz.io.periods.carrying import likeliest_time
from hypviz.io.periods.date_parts import date_part_names
from hypviz.io.roles import ABOUT_FROM, ABOUT_TO, FROM, IGNORE, TIME, TO, WEIGHT, columns_with
from hypviz.io.tables.cells import distinct_names
from hypviz.io.where import where_columns


@dataclass(frozen=True)
class LinkPlan:
    headed: Headed
    ends: Ends
    direction: int | None
    linked: int | None
    weight: int | None
    other_weights: list[int]  # As likely as the one that was guessed, or as each other if none was.
    time: int | None
    described: list[EndColumns]
    others: list[Profile]
    owner: int | None  # 0 or 1 if each row may be about the node at that end, as in a table of parents.
    carried_time: int | None = None  # This and the next are for `options.by_period`.
    carried_weights: tuple[int, ...] = ()
    kinds: Profile | None = None  # A column in which a pair's rows differ, though their weights are added together.

    @property
    def names(self) -> list[str]:
        given = self.headed.names or ()
        width = max(*self.columns, self.time or 0, *(one.column for one in self.others), len(given) - 1) + 1
        return distinct_names([*given, *[""] * (width - len(given))])

    @property
    def columns(self) -> list[int]:
        """Those that are read."""
        described = (column for pair in self.described for column in (pair.first, pair.second))
        used = (*self.ends[:2], self.direction, self.linked, self.weight, self.period, *described)
        used += (self.carried_time, *self.carried_date_parts, *self.carried_weights)
        return [column for column in used if column is not None]

    @property
    def carried_date_parts(self) -> list[int]:
        """The columns of the year, the month and any day, if the carried time is one of them."""
        names = list(self.headed.names or ())
        time = None if self.carried_time is None else dict(enumerate(names)).get(self.carried_time)
        return [names.index(name) for name in date_part_names(names, time)]

    @property
    def period(self) -> int | None:
        """The column of times, where it is needed to compare the weights of a pair's two directions."""
        return None if self.weight is None else self.time

    def roles(self, others_describe_owner: bool) -> tuple[str, ...]:
        """Return what each column is taken for. One that says whether a pair is linked counts as the weight."""
        rest = (ABOUT_FROM, ABOUT_TO)[self.owner or 0] if others_describe_owner else IGNORE
        role: dict[int | None, str] = {one.column: rest for one in self.others}
        for pair in self.described:
            role |= {pair.first: ABOUT_FROM, pair.second: ABOUT_FROM if pair.only == 0 else ABOUT_TO}
        role |= {} if others_describe_owner else {self.time: TIME}
        role |= {self.linked if self.weight is None else self.weight: WEIGHT, self.ends[0]: FROM, self.ends[1]: TO}
        width = max(len(self.names), self.headed.body.usual_width)
        return tuple(role.get(column, IGNORE) for column in range(width))


def plan_links(facts: Facts) -> LinkPlan:
    """Say what each column of a table of links is for."""
    headed, profiles, ends, pair, options = facts.headed, facts.profiles, facts.ends, facts.pair, facts.options
    if options.roles is not None:
        return _plan_by_roles(headed, profiles, ends, options.roles, options)
    others = [one for one in profiles if one.column not in (*ends[:2], *ends.layers)]
    direction = direction_column(others)
    carried_time, carried_weights = _given_period_columns(headed, ends, options)
    chosen_by = where_columns(headed, options.where)  # Such as a layer's number, which is no weight.
    chosen_by += [*carried_weights, *([] if carried_time is None else [carried_time])]
    time = time_column([one for one in others if one.column in chosen_by and one.column not in carried_weights])
    time = time if carried_time is None else carried_time
    others = [one for one in others if one.column not in (direction, *chosen_by)]
    linked = linked_column(others, *pair) if len(pair) == 2 and options.weight is not False else None
    others = [one for one in others if one.column != linked]
    weight = (
        None if options.weight is None or options.weight is False else given_weight_column(headed, ends, options.weight)
    )
    others = [one for one in others if one.column != weight]
    described = find_end_columns(pair[0], pair[1], others) if len(pair) == 2 and ends.parent is None else []
    other_weights: list[int] = []
    if options.weight is None:
        of_nodes = about_one_end(pair, others) if headed.names else []
        possible = [one for one in others if one not in of_nodes or any(one.column in both[1:] for both in described)]
        weight, other_weights = _guessed_weight(facts, possible, described)
    used = {weight, *(column for pair in described for column in (pair.first, pair.second))}
    others = [one for one in others if one.column not in used]
    time = time_column(others) if time is None else time
    owner = int(ends.parent == ends.first) if ends.parent is not None else row_owner(pair) if len(pair) == 2 else None
    if options.by_period == PeriodColumns():
        carried_time = likeliest_time([one for one in profiles if one in others or one.column in chosen_by])
    plan = LinkPlan(headed, ends, direction, linked, weight, other_weights, time, described, others, owner)
    kinds = kinds_of_row(pair, others) if weight is not None and len(pair) == 2 else None
    return replace(plan, carried_time=carried_time, carried_weights=carried_weights, kinds=kinds)


def _guessed_weight(facts: Facts, possible: list[Profile], described: list[EndColumns]) -> tuple[int | None, list[int]]:
    """Return the column of weights, and the others that are as likely. Of several unnamed ones, none is taken."""
    names, ends = facts.headed.names or (), facts.ends
    if named := named_weight_columns(names, possible, described):
        return named[0], named[1:]
    after = [one for one in possible if one.column > min(ends[:2]) and ends.parent is None]
    likely = unnamed_weight_columns(names, after, described) if names else placed_weight_columns(after, ends, described)
    if names and not likely and ends.parent is None:  # A lone column of whole numbers in front is likelier an id.
        likely = unnamed_weight_columns(names, [one for one in possible if one.name], described)
        fractions = [one for one in possible if one.is_measurement]
        likely = likely if len(likely) > 1 else [one.column for one in fractions if one.column in likely]
    if len(likely) == 1 or (likely and lists_every_pair(facts.pair)):  # With no weights, that is a complete graph.
        return likely[0], likely[1:]
    return None, likely


def _plan_by_roles(
    headed: Headed, profiles: list[Profile], ends: Ends, roles: tuple[str, ...], options: ReadOptions
) -> LinkPlan:
    """Return the plan that the user gave. A column of "Directed" is the file's own word, and holds all the same."""
    column_number(headed, max(column for column, role in enumerate(roles, 1) if role != IGNORE))  # It must be there.
    weight, time = (next(iter(columns_with(roles, role)), None) for role in (WEIGHT, TIME))
    is_yes_or_no = any(one.column == weight and one.is_yes_or_no for one in profiles)
    linked, weight = (weight, None) if is_yes_or_no else (None, weight)
    others = [one for one in profiles if one.column >= len(roles) or roles[one.column] == IGNORE]
    direction = direction_column(others)
    others = [one for one in others if one.column not in (direction, *where_columns(headed, options.where))]
    names = distinct_names([*(headed.names or ()), *[""] * len(roles)])
    described = given_end_columns(columns_with(roles, ABOUT_FROM), columns_with(roles, ABOUT_TO), names)
    carried_time, carried_weights = _given_period_columns(headed, ends, options)
    carried_time = time if options.by_period == PeriodColumns() else carried_time
    plan = LinkPlan(headed, ends, direction, linked, weight, [], time, described, others, owner=None)
    return replace(plan, carried_time=carried_time, carried_weights=carried_weights)


def _given_period_columns(headed: Headed, ends: Ends, options: ReadOptions) -> tuple[int | None, tuple[int, ...]]:
    """Return the column of times and the columns of weights that the user named to split the table by."""
    time, weights = options.by_period or PeriodColumns()
    column = None if time is None else column_number(headed, time)
    if column in ends[:2]:
        raise headed.body.source.error("the time option names an end of the links; set the columns option to the ends")
    return column, tuple(given_weight_column(headed, ends, weight) for weight in weights)
