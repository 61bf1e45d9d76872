"""Deciding, from a sample of an edge table, what each of its columns is for."""

from dataclasses import dataclass

from hypviz.io.options import ReadOptions
from hypviz.io.tables.cells import distinct_names
from hypviz.io.tables.endpoints import Ends, endpoint_columns
from hypviz.io.tables.evidence import Profile
from hypviz.io.tables.header import Headed
from hypviz.io.tables.link_columns import direction_column, linked_column, weight_column
from hypviz.io.tables.other_shapes import (
    counts_error,
    is_node_table,
    node_table_error,
    refuse_other_tables,
    refuse_ragged_rows,
)
from hypviz.io.tables.two_mode import is_bare_counts
from hypviz.runtime.errors import UnclearFileError


@dataclass(frozen=True)
class LinkPlan:
    headed: Headed
    ends: Ends
    direction: int | None
    linked: int | None
    weight: int | None
    others: list[Profile]

    @property
    def names(self) -> list[str]:
        given = self.headed.names or ()
        width = max(*self.columns, *(one.column for one in self.others), len(given) - 1) + 1
        return distinct_names([*given, *[""] * (width - len(given))])

    @property
    def columns(self) -> list[int]:
        """Those that are read."""
        return [c for c in (*self.ends[:2], self.direction, self.linked, self.weight) if c is not None]


def plan_links(headed: Headed, profiles: list[Profile], options: ReadOptions) -> LinkPlan:
    ends = _ends(headed, profiles, options)
    others = [one for one in profiles if one.column not in ends[:2]]
    pair = [one for one in profiles if one.column in ends[:2]]
    direction = direction_column(others)
    others = [one for one in others if one.column != direction]
    linked = linked_column(others, *pair) if len(pair) == 2 and options.weight is not False else None
    others = [one for one in others if one.column != linked]
    weight = weight_column(headed, others, ends, options.weight)
    return LinkPlan(headed, ends, direction, linked, weight, [one for one in others if one.column != weight])


def _ends(headed: Headed, profiles: list[Profile], options: ReadOptions) -> Ends:
    if options.columns is not None or len(profiles) < 2:
        return endpoint_columns(headed, profiles, options.columns)
    refuse_ragged_rows(headed)
    if not headed.names:
        refuse_other_tables(headed.body, profiles)
    may_be_nodes = options.format != "edgelist" and not options.two_mode
    try:
        ends = endpoint_columns(headed, profiles, None)
    except UnclearFileError:
        if options.format != "edgelist" and is_bare_counts(headed.body):
            raise counts_error(headed.body) from None
        if may_be_nodes and is_node_table(profiles, None):
            raise node_table_error(headed.body, profiles, None) from None
        raise
    if options.format != "edgelist" and not ends.by_header and is_bare_counts(headed.body):
        raise counts_error(headed.body)
    if may_be_nodes and is_node_table(profiles, ends):
        raise node_table_error(headed.body, profiles, ends)
    return ends
