"""From a file to a Network: unpack, decode, recognise, read, and join the node table."""

from contextlib import suppress
from dataclasses import replace
from itertools import islice

from hypviz.io.decode import decode
from hypviz.io.draft import Draft, to_network
from hypviz.io.formats import FORMATS, detect_format, format_name, read_table
from hypviz.io.node_table import join_node_table
from hypviz.io.options import ReadOptions
from hypviz.io.source import FileLike, Source, open_source
from hypviz.io.tables.header import named_ends
from hypviz.io.tables.splitting import OUR_COORDINATES, is_our_csv, split_table
from hypviz.io.tables.table import Table
from hypviz.io.tables.workbook import LINK_SHEETS, NODE_SHEETS, is_zip, named_sheet, read_sheets
from hypviz.io.workspace import is_workspace, read_workspace
from hypviz.network import Network
from hypviz.runtime.errors import InputError
from hypviz.runtime.memory import collection_paused
from hypviz.runtime.words import quoted, some


@collection_paused()
def read_network(file: FileLike, nodes: FileLike | None, options: ReadOptions) -> Network:
    format = None if options.format is None else format_name(options.format)
    source = open_source(file)
    notes: list[str] = []
    if is_workspace(source):
        network = read_workspace(source)[0].source
    elif is_zip(source):
        links, node_sheet = _workbook_tables(source, notes)
        network = to_network(source, read_table(links, format, options), options.directed, notes)
        network = network if node_sheet is None else join_node_table(network, node_sheet)
    else:
        network = to_network(source, _read_text(source, format, options, notes), options.directed, notes)
    return network if nodes is None else with_node_file(network, open_source(nodes), options.encoding)


def with_node_file(network: Network, source: Source, fallback_encoding: str | None = None) -> Network:
    notes = list(network.notes)
    table = open_table(source, notes, fallback_encoding)
    return join_node_table(replace(network, notes=tuple(notes)), table)


def first_rows(source: Source, options: ReadOptions, count: int) -> list[tuple[str, ...]]:
    """The top of a file as it is being split, for a preview. Other than a table, a row is a line."""
    if is_workspace(source):
        return []
    if is_zip(source):
        return _workbook_tables(source, [])[0].rows[:count]
    lines = decode(source, options.encoding, [])[:100_000].split("\n")
    top = "\n".join(lines[:-1] or lines)
    if (options.format or detect_format(source, top)) not in FORMATS:
        with suppress(InputError):
            return split_table(source, top, options.delimiter).rows[:count]
    return [(line,) for line in islice(filter(str.strip, lines), count)]


def open_table(source: Source, notes: list[str], fallback_encoding: str | None = None) -> Table:
    """A second file's table. It need not share the first file's encoding, but often does."""
    if is_zip(source):
        sheets = read_sheets(source)
        return sheets[named_sheet(sheets, NODE_SHEETS) or next(iter(sheets))]
    if is_our_csv(source):
        return split_table(source, decode(source, None, notes), ",", trim=False)
    try:
        source.data.decode("utf-8")
        fallback_encoding = None
    except UnicodeDecodeError:
        pass
    return split_table(source, decode(source, fallback_encoding, notes))


def _read_text(source: Source, format: str | None, options: ReadOptions, notes: list[str]) -> Draft:
    if source.data.startswith(b"\xd0\xcf\x11\xe0"):
        raise source.error("this is an old or locked Excel file; save it as .xlsx or CSV")
    text = decode(source, options.encoding, notes)
    if not text or text.isspace():
        raise source.error("the file is empty")
    if source.data.startswith(OUR_COORDINATES) and options.columns is None:
        raise source.error("this table holds coordinates, not links; open it beside its network, as in hypviz score")
    format = format or detect_format(source, text)
    if format in FORMATS:
        return FORMATS[format].read(source, text, options)
    delimiter = options.delimiter or ("\t" if format == "tsv" else None)
    return read_table(split_table(source, text, delimiter, trim=not is_our_csv(source)), format, options)


def _workbook_tables(source: Source, notes: list[str]) -> tuple[Table, Table | None]:
    """The sheet of links, and the sheet of nodes if there is one."""
    sheets = read_sheets(source)
    nodes = named_sheet(sheets, NODE_SHEETS) if len(sheets) > 1 else None
    rest = [name for name in sheets if name != nodes]

    def likeness(name: str) -> tuple[bool, bool, int]:
        sheet = sheets[name]
        return any(map(named_ends, sheet.rows[:20])), sheet.usual_width > 1, len(sheet.rows)

    links = named_sheet(sheets, LINK_SHEETS) or max(rest, key=likeness)
    if len(sheets) > 1:
        unused = [name for name in rest if name != links]
        notes.append(f"Took the links from the sheet {quoted(links)}" + f", not {some(unused)}" * bool(unused) + ".")
    return sheets[links], sheets[nodes] if nodes else None
