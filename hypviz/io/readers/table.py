"""Reading a table of any shape, and a large one in bulk where it is regular enough."""

from dataclasses import replace

from hypviz.io.draft import Draft
from hypviz.io.foreign import refuse_web_of_science
from hypviz.io.judging.extra_rows import without_default_names
from hypviz.io.judging.facts import Facts
from hypviz.io.judging.header import Headed, find_header
from hypviz.io.judging.plan import plan_links
from hypviz.io.options import ReadOptions
from hypviz.io.readers.edge_table import read_edge_table
from hypviz.io.readers.matrix import read_square_table
from hypviz.io.readers.mitab import mitab_in_text
from hypviz.io.readers.shapes import LINKS, TABLE_FORMATS, judge, read_as_judged, with_doubt, with_rows_noted
from hypviz.io.roles import IGNORE
from hypviz.io.source import Source
from hypviz.io.tables.bulk import LEAST_LINES, BulkRows, IrregularError, sampled_table
from hypviz.io.tables.bulk_matrix import square_table
from hypviz.io.tables.cells import is_count
from hypviz.io.tables.splitting import is_our_csv, split_table
from hypviz.io.tables.table import Table
from hypviz.io.where import chosen_rows, where_columns
from hypviz.runtime.errors import InputError, LimitError

_LEAST_SAMPLED_ROWS = 100  # With fewer, the file is mostly comments or blank lines.
_STRAY_LINES = 100  # by which a file may be longer or shorter than its count of links


def read_text_table(source: Source, text: str, options: ReadOptions) -> Draft:
    delimiter = options.delimiter or ("\t" if options.format == "tsv" else None)
    if options.columns is None and options.format not in TABLE_FORMATS:
        refuse_web_of_science(source, text)
        if mitab := mitab_in_text(source, text):
            return mitab
    if _may_be_adjacency(options) and (square := square_table(source, text, delimiter)):
        return read_square_table(source, square, options)
    if text.count("\n") >= LEAST_LINES and options.format not in TABLE_FORMATS[1:]:
        try:
            return _read_in_bulk(sampled_table(source, text, delimiter), text, options)
        except LimitError:
            raise
        except (IrregularError, InputError):
            pass  # The whole table may settle what the sample could not, and gives true line numbers.
    return read_table(split_table(source, text, delimiter, trim=not is_our_csv(source)), options)


def _may_be_adjacency(options: ReadOptions) -> bool:
    is_other_shape = options.format in TABLE_FORMATS and options.format != "matrix"
    return not (is_other_shape or options.two_mode or options.columns or options.header is not None)


def read_table(table: Table, options: ReadOptions) -> Draft:
    may_lose_header = options.header is None and not (options.columns or options.format == "matrix" or options.two_mode)
    bare = without_default_names(table) if table.rows and may_lose_header else None
    draft = read_as_judged(Facts(bare, replace(options, header=False)) if bare else Facts(table, options))
    if bare and draft.roles and len(bare.rows[0]) < len(table.rows[1]):  # The file's first column numbers its rows.
        draft.roles = (IGNORE, *draft.roles)
    return draft


def _read_in_bulk(sample: Table, text: str, options: ReadOptions) -> Draft:
    if len(sample.rows) < _LEAST_SAMPLED_ROWS or sample.link_data or sample.has_colons or without_default_names(sample):
        raise IrregularError
    facts = Facts(sample, options)
    shape, finding = judge(facts)
    if shape is not LINKS or finding.refusal or _may_start_with_counts(facts.headed, text):
        raise IrregularError
    headed, profiles, ends = facts.headed, facts.profiles, facts.ends
    if len(headed.body.rows) < len(find_header(sample, options.header).body.rows):
        raise IrregularError  # Some rows are no links.
    if ends.parent is not None or (not ends.by_header and profiles[0].is_unique and len(profiles) > 2):
        raise IrregularError  # Attributes, or even lists of neighbours, which only the whole table can show.
    plan = plan_links(facts)
    rows = BulkRows(headed.body, text, {*plan.columns, *where_columns(headed, options.where)}, headed.names)
    notes: list[str] = []
    if options.where:
        rows.keep(chosen_rows(headed, rows, options.where, notes))
    return with_doubt(with_rows_noted(read_edge_table(plan, rows, options), facts, notes), finding)


def _may_start_with_counts(headed: Headed, text: str) -> bool:
    """Whether the first row may count the nodes and the links below it."""
    top = headed.body.rows[0]
    return len(top) > 1 and is_count(top[1]) and abs(int(top[1]) - text.count("\n")) < _STRAY_LINES
