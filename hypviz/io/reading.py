"""From a file to a Network: unpack, decode, recognise, read, join the node table, and prune."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from itertools import islice

from hypviz.core.network import Network
from hypviz.io.bundles import Choice, choose_parts, is_named_for_nodes
from hypviz.io.decode import decode
from hypviz.io.draft import Draft, to_network
from hypviz.io.foreign import refuse_foreign_bytes
from hypviz.io.formats import BINARY_FORMATS, FORMATS, binary_format, detect_format, format_name
from hypviz.io.labels import with_labels
from hypviz.io.node_order import one_value_a_node
from hypviz.io.node_table import join_node_table
from hypviz.io.options import ReadOptions
from hypviz.io.parts import is_zip, zipped_files
from hypviz.io.readers.table import read_table, read_text_table
from hypviz.io.roles import FROM, TO, WEIGHT
from hypviz.io.source import FileLike, Source, open_source
from hypviz.io.tables.parquet import is_parquet, read_parquet
from hypviz.io.tables.splitting import OUR_COORDINATES, is_our_csv, split_table
from hypviz.io.tables.table import Table
from hypviz.io.tables.workbook import is_workbook, read_sheets
from hypviz.io.workspace import is_workspace, read_workspace
from hypviz.runtime.errors import InputError
from hypviz.runtime.memory import collection_paused
from hypviz.runtime.words import quoted, some

_TOP = 200_000  # characters, by which a file is previewed or told from others.

Build = Callable[[Source, Draft, ReadOptions, list[str]], Network]  # As `to_network` is.


@collection_paused()
def read_network(file: FileLike, nodes: FileLike | None, options: ReadOptions, build: Build = to_network) -> Network:
    options = replace(options, format=None if options.format is None else format_name(options.format))
    source, options = open_source(file), _following_roles(options)
    network = _read_zip(source, options, build) if _is_archive(source) else _read_file(source, options, build)
    return finished(network, nodes, options)


def read_with_roles(file: FileLike, options: ReadOptions) -> tuple[Network, tuple[str, ...]]:
    """Read a file, and also return the role that each column was taken in, or () if it is no table of links."""
    roles: list[str] = []

    def build(source: Source, draft: Draft, options: ReadOptions, notes: list[str]) -> Network:
        roles[:] = draft.roles
        return to_network(source, draft, options, notes)

    return read_network(file, None, options, build), tuple(roles)


def _following_roles(options: ReadOptions) -> ReadOptions:
    """Return the options with the ends and the weight that their roles give, if they have roles."""
    if (roles := options.roles) is None:
        return options
    weight = roles.index(WEIGHT) + 1 if WEIGHT in roles else False if options.weight is False else None
    format = "edgelist" if options.format in ("matrix", "neighbours") else options.format
    return replace(options, format=format, columns=(roles.index(FROM) + 1, roles.index(TO) + 1), weight=weight)


def finished(network: Network, nodes: FileLike | None, options: ReadOptions) -> Network:
    """With its node table, its labels and its pruning, whatever it was read from."""
    if nodes is not None:
        network = with_node_file(network, open_source(nodes), options)
    if options.label is not None:
        network = with_labels(network, options.label)
    if options.min_weight is not None:
        network = network.filter(min_weight=options.min_weight)
    return network if options.backbone is None else network.backbone(options.backbone)


def with_node_file(network: Network, source: Source, options: ReadOptions) -> Network:
    notes = list(network.notes)
    table = open_table(source, notes, options.encoding)
    network = replace(network, notes=tuple(notes))
    return one_value_a_node(network, table, options.label) or join_node_table(network, table, options.label)


def open_table(source: Source, notes: list[str], fallback_encoding: str | None = None) -> Table:
    """A second file's table. It need not share the first file's encoding, but often does."""
    if is_parquet(source):
        return read_parquet(source, of_nodes=True)
    if is_zip(source):
        sheets = read_sheets(source)
        return sheets[next(filter(is_named_for_nodes, sheets), next(iter(sheets)))]
    if is_our_csv(source):
        return split_table(source, decode(source, None, notes), ",", trim=False)
    try:
        source.data.decode("utf-8")
        fallback_encoding = None
    except UnicodeDecodeError:
        pass
    return split_table(source, decode(source, fallback_encoding, notes))


def part_names(source: Source) -> list[str]:
    """The sheets of a workbook or the files of a zip, for the Open dialog to offer."""
    if _is_archive(source):
        return list(zipped_files(source, None))
    return list(read_sheets(source)) if is_workbook(source) else []


def first_rows(source: Source, options: ReadOptions, count: int) -> list[tuple[str, ...]]:
    """The top of a file as it is being split, for a preview. Other than a table, a row is a line."""
    if _is_archive(source):
        files = zipped_files(source, options.sheet)
        source, options = files[_choose_file(source, files, options).links], replace(options, sheet=None)
    if is_workspace(source) or binary_format(source):
        return []
    if is_workbook(source):
        sheets = read_sheets(source)
        return sheets[_choose_sheet(source, sheets, options).links].rows[:count]
    with suppress(InputError):
        if (table := _top_table(source, options)) is not None:
            return table.rows[:count]
    lines = decode(source, options.encoding, [])[:_TOP].split("\n")
    return [(line,) for line in islice(filter(str.strip, lines), count)]


def _is_archive(source: Source) -> bool:
    return is_zip(source) and not (is_workspace(source) or is_workbook(source) or binary_format(source))


def _top_table(source: Source, options: ReadOptions) -> Table | None:
    """None for a file in one of the formats of networks."""
    if is_parquet(source):
        return read_parquet(source)
    if is_workspace(source) or binary_format(source):
        return None
    if is_zip(source):
        return next(iter(read_sheets(source).values()))
    text = decode(source, options.encoding, [])
    top = text if len(text) < _TOP else text[:_TOP].rpartition("\n")[0]
    return (
        None
        if (options.format or detect_format(source, top)) in FORMATS
        else split_table(source, top, options.delimiter)
    )


def _read_file(source: Source, options: ReadOptions, build: Build) -> Network:
    if is_workspace(source):
        if options.where:
            raise source.error("a workspace has no rows to choose from; choose them as its source is read")
        return read_workspace(source)[0].source
    if is_workbook(source):
        return _read_workbook(source, options, build)
    notes: list[str] = []
    return build(source, _draft(source, options, notes), options, notes)


def _draft(source: Source, options: ReadOptions, notes: list[str]) -> Draft:
    if binary := options.format if options.format in BINARY_FORMATS else binary_format(source):
        return BINARY_FORMATS[binary](source, options)
    if options.sheet is not None:
        raise source.error("this file has no sheets or other parts; leave the sheet option out")
    if is_parquet(source) or options.format == "parquet":
        return read_table(read_parquet(source), options)
    refuse_foreign_bytes(source)
    text = decode(source, options.encoding, notes)
    if not text or text.isspace():
        raise source.error("the file is empty")
    if source.data.startswith(OUR_COORDINATES) and options.columns is None:
        raise source.error("this table holds coordinates, not links; open it beside its network, as in hypviz score")
    format = options.format or detect_format(source, text)
    return FORMATS[format].read(source, text, options) if format in FORMATS else read_text_table(source, text, options)


def _choose_sheet(source: Source, sheets: dict[str, Table], options: ReadOptions) -> Choice:
    looks = {name: partial(sheets.get, name) for name in sheets}
    return choose_parts(source, looks, {name: len(sheet.rows) for name, sheet in sheets.items()}, options, "sheet")


def _choose_file(source: Source, files: dict[str, Source], options: ReadOptions) -> Choice:
    looks = {name: partial(_top_table, file, replace(options, format=None)) for name, file in files.items()}
    return choose_parts(source, looks, {name: len(file.data) for name, file in files.items()}, options, "file")


def _read_workbook(source: Source, options: ReadOptions, build: Build) -> Network:
    sheets = read_sheets(source)
    choice = _choose_sheet(source, sheets, options)
    network = build(source, read_table(sheets[choice.links], options), options, [])
    return _with_parts(
        network, choice, list(sheets), "sheet", lambda name: join_node_table(network, sheets[name], options.label)
    )


def _read_zip(source: Source, options: ReadOptions, build: Build) -> Network:
    files = zipped_files(source, options.sheet)
    choice = _choose_file(source, files, options)
    if _is_archive(files[choice.links]):
        raise source.error("this zip archive holds another; unpack it and open the file inside")
    network = replace(_read_file(files[choice.links], replace(options, sheet=None), build), name=source.title)
    return _with_parts(network, choice, list(files), "file", lambda name: with_node_file(network, files[name], options))


def _with_parts(
    network: Network, choice: Choice, names: list[str], kind: str, join: Callable[[str], Network]
) -> Network:
    """With the first of the other parts that describes most of its nodes, and notes on which were used."""
    notes, unused = [f"Took the links from the {kind} {quoted(choice.links)}."], [n for n in names if n != choice.links]
    for name in choice.nodes:
        try:
            joined = join(name)
        except InputError as error:
            notes += [f"Could not join {quoted(name)}. {error}"] if is_named_for_nodes(name) else []
            continue
        if is_named_for_nodes(name) or 2 * _described(joined, network) >= len(network):
            network = joined
            notes.append(f"Took the nodes' attributes from the {kind} {quoted(name)}.")
            unused.remove(name)
            break
    notes += [f"Did not use {some(unused)}; the sheet option picks another for the links."] if unused else []
    return replace(network, notes=(*notes, *network.notes)) if len(names) > 1 else network


def _described(joined: Network, network: Network) -> int:
    """How many nodes gained a label or a value."""
    gained = joined.attributes.drop(columns=network.attributes.columns).notna().any(axis=1)
    return max(int(gained.sum()), sum(new != old for new, old in zip(joined.labels, network.labels, strict=True)))
