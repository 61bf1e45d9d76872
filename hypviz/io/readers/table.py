"""Weighing what a table is, and handing it to the reader of that shape."""

from dataclasses import replace

from hypviz.io.draft import Draft
from hypviz.io.foreign import refuse_bibliography, refuse_metis, refuse_multiline_lists, refuse_prose
from hypviz.io.judging.evidence import Profile, profiles_of
from hypviz.io.judging.extra_rows import only_links, without_default_names
from hypviz.io.judging.header import Headed, find_header
from hypviz.io.judging.other_shapes import is_transposed, lists_neighbours, nominations, refuse_votes
from hypviz.io.judging.plan import plan_links
from hypviz.io.judging.vocabulary import named_ends
from hypviz.io.options import ReadOptions
from hypviz.io.readers.edge_table import read_cytoscape_names, read_edge_table
from hypviz.io.readers.matrix import looks_like_matrix, read_matrix, read_square_table
from hypviz.io.readers.mitab import mitab_in_table, mitab_in_text
from hypviz.io.readers.neighbours import read_neighbours
from hypviz.io.roles import IGNORE
from hypviz.io.source import Source
from hypviz.io.tables.bulk import LEAST_LINES, BulkRows, IrregularError, sampled_table
from hypviz.io.tables.bulk_matrix import square_table
from hypviz.io.tables.cells import is_count
from hypviz.io.tables.rows import Rows
from hypviz.io.tables.splitting import is_our_csv, split_table
from hypviz.io.tables.table import Table
from hypviz.io.where import chosen_rows, where_columns, with_rows
from hypviz.runtime.errors import InputError
from hypviz.runtime.words import counted, quoted

TABLE_FORMATS = ("edgelist", "matrix", "neighbours", "transposed")
_LEAST_SAMPLED_ROWS = 100  # With fewer, the file is mostly comments or blank lines.
_STRAY_LINES = 100  # by which a file may be longer or shorter than its count of links


def read_text_table(source: Source, text: str, options: ReadOptions) -> Draft:
    delimiter = options.delimiter or ("\t" if options.format == "tsv" else None)
    if options.columns is None and options.format not in TABLE_FORMATS and (mitab := mitab_in_text(source, text)):
        return mitab
    if _may_be_adjacency(options) and (square := square_table(source, text, delimiter)):
        return read_square_table(source, square, options)
    if text.count("\n") >= LEAST_LINES and options.format not in TABLE_FORMATS[1:]:
        try:
            return _read_in_bulk(sampled_table(source, text, delimiter), text, options)
        except (IrregularError, InputError) as error:
            if "HYPVIZ_MAX" in str(error):
                raise
            # Otherwise the whole table may settle what the sample could not, and gives true line numbers.
    return read_table(split_table(source, text, delimiter, trim=not is_our_csv(source)), options)


def _may_be_adjacency(options: ReadOptions) -> bool:
    is_other_shape = options.format in TABLE_FORMATS and options.format != "matrix"
    return not (is_other_shape or options.two_mode or options.columns or options.header is not None)


def read_table(table: Table, options: ReadOptions) -> Draft:
    if not table.rows:
        raise table.source.error("the file has no links, only comments and empty rows")
    is_shape_unsaid = options.format not in TABLE_FORMATS and options.columns is None
    if is_shape_unsaid:
        if mitab := mitab_in_table(table):
            return mitab
        refuse_bibliography(table)
        refuse_metis(table)
        refuse_prose(table)
        refuse_multiline_lists(table)
    width = table.usual_width
    is_said_to_be_matrix = options.format == "matrix" or options.two_mode
    if (
        options.header is None
        and options.columns is None
        and not is_said_to_be_matrix
        and (bare := without_default_names(table))
    ):
        table, options = bare, replace(options, header=False)
    may_be_any_shape = is_shape_unsaid and not _is_said_to_be_lists(table)
    if options.format == "matrix" or (may_be_any_shape and looks_like_matrix(table, options)):
        return read_matrix(table, options)
    if may_be_any_shape:
        refuse_votes(table)
    notes = []
    if options.format == "transposed" or (may_be_any_shape and is_transposed(table)):
        table, notes = table.transposed(), ["Took each column of the file as a link."]
        options = replace(options, format="edgelist", header=options.header or bool(named_ends(table.rows[0])))
    headed, footer = only_links(find_header(table, options.header))
    if not headed.body.rows:
        raise table.source.error("there are no links below the header")
    draft = _read_rows(headed, options)
    if draft.roles:  # They are those of the file's own columns, which may start with row numbers.
        draft.roles = () if notes else (IGNORE,) * max(width - table.usual_width, 0) + draft.roles
    draft.notes = [*notes, *draft.notes, *_skipped(table, headed), *footer]
    return draft


def _is_said_to_be_lists(table: Table) -> bool:
    return table.has_colons or table.source.suffix == ".adjlist"


def _read_rows(headed: Headed, options: ReadOptions) -> Draft:
    """Judge the columns on the whole table, so that they mean the same whichever rows are then chosen."""
    profiles = profiles_of(headed.body, headed.names)
    notes: list[str] = []
    kept = with_rows(headed, chosen_rows(headed, Rows(headed.body), options.where, notes)) if options.where else headed
    draft = read_cytoscape_names(kept) if options.columns is None else None
    if draft is None and _holds_lists(headed, profiles, options):
        draft = read_neighbours(kept, nominations(headed, profiles))
    elif draft is None:
        plan = replace(plan_links(headed, profiles, options), headed=kept)
        draft = read_edge_table(plan, Rows(kept.body), options)
    return _with_choice_noted(draft, notes)


def _with_choice_noted(draft: Draft, notes: list[str]) -> Draft:
    return replace(draft, notes=[*draft.notes[:1], *notes, *draft.notes[1:]], are_rows_chosen=True)


def _holds_lists(headed: Headed, profiles: list[Profile], options: ReadOptions) -> bool:
    if options.format in TABLE_FORMATS or options.columns is not None:
        return options.format == "neighbours"
    if named_ends(headed.names or ()):
        return False
    return _is_said_to_be_lists(headed.body) or bool(nominations(headed, profiles)) or lists_neighbours(headed)


def _read_in_bulk(sample: Table, text: str, options: ReadOptions) -> Draft:
    if len(sample.rows) < _LEAST_SAMPLED_ROWS or sample.link_data or sample.has_colons or without_default_names(sample):
        raise IrregularError
    if options.columns is None:
        refuse_bibliography(sample)
        refuse_votes(sample)
        if mitab_in_table(sample):
            raise IrregularError
    headed = find_header(sample, options.header)
    profiles = profiles_of(headed.body, headed.names)
    if (
        only_links(headed)[0] is not headed
        or _holds_lists(headed, profiles, options)
        or _may_start_with_counts(headed, text)
    ):
        raise IrregularError
    plan = plan_links(headed, profiles, options)
    if plan.ends.parent is not None or (not plan.ends.by_header and profiles[0].is_unique and len(profiles) > 2):
        raise IrregularError  # Attributes, or even lists of neighbours, which only the whole table can show.
    if options.columns is None and looks_like_matrix(sample, options):
        raise IrregularError
    rows = BulkRows(headed.body, text, {*plan.columns, *where_columns(headed, options.where)}, headed.names)
    notes: list[str] = []
    if options.where:
        rows.keep(chosen_rows(headed, rows, options.where, notes))
    draft = _with_choice_noted(read_edge_table(plan, rows, options), notes)
    draft.notes += _skipped(sample, headed)
    return draft


def _may_start_with_counts(headed: Headed, text: str) -> bool:
    """Whether the first row may count the nodes and the links below it."""
    top = headed.body.rows[0]
    return len(top) > 1 and is_count(top[1]) and abs(int(top[1]) - text.count("\n")) < _STRAY_LINES


def _skipped(table: Table, headed: Headed) -> list[str]:
    notes = []
    if headed.titles:
        title = quoted(" ".join(filter(None, table.rows[0])))
        notes.append(f"Skipped {counted(headed.titles, 'row')} above the table, from {title}.")
    if table.comments:
        notes.append(f"Skipped {counted(len(table.comments), 'comment line')}.")
    return notes
