"""The shapes that a table can have, each with how it is detected and read, and the one arbiter among them."""

from collections.abc import Callable
from dataclasses import replace
from typing import NamedTuple

from hypviz.io import foreign
from hypviz.io.draft import Draft
from hypviz.io.judging import not_links
from hypviz.io.judging.facts import Evidence, Facts, Finding
from hypviz.io.judging.header import Headed
from hypviz.io.judging.link_evidence import links
from hypviz.io.judging.matrix_shape import adjacency_matrix
from hypviz.io.judging.other_shapes import long_rows, neighbour_lists, nominations, said_to_be_lists
from hypviz.io.judging.plan import plan_links
from hypviz.io.judging.two_mode import two_mode_table
from hypviz.io.judging.vocabulary import named_ends
from hypviz.io.readers.edge_table import cytoscape_names, read_cytoscape_names, read_edge_table
from hypviz.io.readers.matrix import read_matrix
from hypviz.io.readers.mitab import mitab, read_mitab
from hypviz.io.readers.neighbours import read_neighbours
from hypviz.io.tables.rows import Rows
from hypviz.io.unlikely import WARNING
from hypviz.io.where import chosen_rows, with_rows
from hypviz.runtime.words import counted, quoted

TABLE_FORMATS = ("edgelist", "matrix", "neighbours", "transposed")


class TableShape(NamedTuple):
    detect: Callable[[Facts], Finding | None]
    read: Callable[[Facts], Draft] | None = None  # None for a shape that is always refused.
    format: str | None = None  # Where the format option has this value, only such shapes are tried.


def _by_rows(read: Callable[[Facts, Headed], Draft]) -> Callable[[Facts], Draft]:
    """Give a reader the rows that `where` keeps. The columns are judged on all rows, so they mean the same for any."""

    def read_chosen(facts: Facts) -> Draft:
        headed, where, notes = facts.headed, facts.options.where, list[str]()
        kept = with_rows(headed, chosen_rows(headed, Rows(headed.body), where, notes)) if where else headed
        return with_rows_noted(read(facts, kept), facts, notes)

    return read_chosen


@_by_rows
def _read_links(facts: Facts, kept: Headed) -> Draft:
    return read_edge_table(replace(plan_links(facts), headed=kept), Rows(kept.body), facts.options)


@_by_rows
def _read_lists(facts: Facts, kept: Headed) -> Draft:
    return read_neighbours(kept, nominations(facts.headed, facts.profiles), facts.options.keep_case)


def _read_long_rows(facts: Facts) -> Draft:
    table = facts.table.transposed()
    header = facts.options.header or bool(named_ends(table.rows[0]))
    draft = read_as_judged(Facts(table, replace(facts.options, format="edgelist", header=header)))
    return replace(draft, notes=["Took each column of the file as a link.", *draft.notes], roles=())


LINKS = TableShape(links, _read_links, "edgelist")
SHAPES = (
    TableShape(mitab, read_mitab),
    TableShape(foreign.bibliography),
    TableShape(foreign.metis),
    TableShape(foreign.prose),
    TableShape(foreign.multiline_lists),
    TableShape(said_to_be_lists, _read_lists, "neighbours"),
    TableShape(adjacency_matrix, read_matrix, "matrix"),
    TableShape(two_mode_table, read_matrix),
    TableShape(not_links.votes),
    TableShape(long_rows, _read_long_rows, "transposed"),
    TableShape(cytoscape_names, _by_rows(lambda _, kept: read_cytoscape_names(kept)), "edgelist"),
    TableShape(neighbour_lists, _read_lists),
    TableShape(not_links.one_column, format="edgelist"),
    TableShape(not_links.vosviewer_map, format="edgelist"),
    TableShape(not_links.ragged_rows, format="edgelist"),
    TableShape(not_links.misleading_columns, format="edgelist"),
    TableShape(not_links.bare_counts),
    TableShape(not_links.node_table),
    LINKS,
    TableShape(not_links.not_links),
)


def judge(facts: Facts) -> tuple[TableShape, Finding]:
    """Return the shape with the best evidence, and of equals the first. "Not links" is a candidate for every table."""
    if not facts.table.rows:
        raise facts.table.source.error("the file has no links, only comments and empty rows")
    said = facts.options.format if facts.options.format in TABLE_FORMATS else None
    if facts.options.columns is not None and said in (None, "edgelist"):
        return LINKS, Finding()
    found = []
    for shape in SHAPES:
        if said in (None, shape.format) and (finding := shape.detect(facts)):
            found.append((shape, finding))
            if finding.evidence == Evidence.CLEAR:
                break
    return max(found, key=lambda one: one[1].evidence)


def read_as_judged(facts: Facts) -> Draft:
    """Read a table in its likeliest shape, with a warning if the evidence is weak, or refuse it."""
    shape, finding = judge(facts)
    if finding.refusal or shape.read is None:
        raise facts.table.source.unclear(finding.refusal, *finding.readings, line=finding.line)
    return with_doubt(shape.read(facts), finding)


def with_doubt(draft: Draft, finding: Finding) -> Draft:
    draft.notes += [WARNING + finding.doubt] if finding.evidence < Evidence.CLEAR else []
    return draft


def with_rows_noted(draft: Draft, facts: Facts, on_choice: list[str]) -> Draft:
    """Return the draft with the notes on which rows were chosen and which were skipped."""
    table, (headed, on_footer) = facts.table, facts.headed_with_notes
    notes = [*draft.notes[:1], *on_choice, *draft.notes[1:]]
    if headed.titles:
        title = quoted(" ".join(filter(None, table.rows[0])))
        notes.append(f"Skipped {counted(headed.titles, 'row')} above the table, from {title}.")
    if table.comments:
        notes.append(f"Skipped {counted(len(table.comments), 'comment line')}.")
    return replace(draft, notes=[*notes, *on_footer], are_rows_chosen=True, is_table=True)
