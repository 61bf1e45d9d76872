"""The arguments that several commands share, and what they stand for."""

import os
from argparse import SUPPRESS, Action, ArgumentParser, BooleanOptionalAction, Namespace
from collections.abc import Mapping
from dataclasses import fields, replace
from fractions import Fraction
from typing import Any

from hypviz.api.files import load_layout, read
from hypviz.api.layout import Layout, as_layout
from hypviz.cli.building import add_observations, add_records, build_from, building_flags
from hypviz.cli.progress import activity
from hypviz.cli.report import warn
from hypviz.core.network import Network
from hypviz.core.options import Choice, Number, Option, Scope, Switch, WholeNumber, options_of
from hypviz.core.settings import Settings
from hypviz.examples import EXAMPLES, example
from hypviz.io.decode import decode
from hypviz.io.formats import BINARY_FORMATS, FORMATS, TABLE_FORMATS
from hypviz.io.options import ReadOptions
from hypviz.io.reading import finished
from hypviz.io.rejoining import with_node_data
from hypviz.io.source import open_source
from hypviz.io.writing import OUTPUTS, output_for
from hypviz.methods.registry import METHODS, method_name
from hypviz.plot.view import View
from hypviz.runtime.errors import InputError
from hypviz.runtime.notes import collecting_notes
from hypviz.runtime.words import described


def number(text: str) -> float:
    """Such as 0.3 or 2/3."""
    try:
        return float(Fraction(text)) if "/" in text else float(text)
    except ZeroDivisionError:
        raise ValueError(text) from None


def names(text: str) -> list[str]:
    """Split a list of names that is joined by commas or spaces."""
    return text.replace(",", " ").split()


def given(arguments: Namespace, wanted: Any) -> dict[str, Any]:
    """The arguments that the user gave, out of some names or a dataclass's fields. The rest keep their defaults."""
    wanted = [field.name for field in fields(wanted)] if isinstance(wanted, type) else wanted
    return {name: getattr(arguments, name) for name in wanted if hasattr(arguments, name)}


class _AddCondition(Action):
    """Gathers each `--where COLUMN=VALUE` into the dictionary that `read` takes."""

    def __call__(self, parser: ArgumentParser, namespace: Namespace, text: Any, flag: str | None = None) -> None:
        column, sign, value = map(str.strip, text.partition("="))
        if not (column and sign):
            parser.error(f"{flag} must be a column and a value, such as Year=2020, not {described(text)}")
        vars(namespace).setdefault(self.dest, {}).setdefault(column, []).append(value)


def add_source(parser: ArgumentParser, **source: Any) -> None:
    """Add the file or example to open, with the flags for reading and filtering it."""
    parser.add_argument("source", metavar="SOURCE", help=f"a file, or an example: {', '.join(EXAMPLES)}", **source)
    add_reading(parser, help="the links' weights, by name or by number from 1")
    add_records(parser)
    add_observations(parser)
    add_filters(parser)


def add_reading(parser: ArgumentParser, **weight: Any) -> None:
    """Add the flags that say how a file of links is read. `weight` is what argparse is told of --weight."""
    group = parser.add_argument_group("reading (whatever is not given is detected)", argument_default=SUPPRESS)
    group.add_argument("--nodes", metavar="FILE", default=None, help="a table of node metadata, joined by id or label")
    group.add_argument("--format", help=", ".join([*TABLE_FORMATS, *FORMATS, *BINARY_FORMATS]))
    group.add_argument("--delimiter", help="one character, or tab or whitespace")
    group.add_argument("--header", action=BooleanOptionalAction, help="whether the first row names the columns")
    group.add_argument("--columns", metavar="A,B", help="the ends of the links, by name or by number from 1")
    group.add_argument("--encoding", help="such as utf-8 or cp1252")
    group.add_argument("--directed", action=BooleanOptionalAction, help="whether links have a direction")
    group.add_argument("--undirected", dest="directed", action="store_false", help=SUPPRESS)
    group.add_argument("--weight", metavar="COLUMN", **weight)
    group.add_argument(
        "--no-weight", dest="weight", action="store_false", help="ignore any weights, and count repeats once"
    )
    group.add_argument("--label", metavar="ATTRIBUTE", help="what the nodes are called")
    group.add_argument("--sheet", metavar="NAME", help="of a workbook, or the file in a zip, or the array in a bundle")
    group.add_argument("--two-mode", action=BooleanOptionalAction, help="whether the ends are two kinds of node")
    group.add_argument("--keep-case", action="store_true", help="keep apart names that differ only in letter case")


def add_filters(parser: ArgumentParser) -> None:
    """Add the flags that keep a part of a network."""
    group = parser.add_argument_group("keeping a part (applied in this order)", argument_default=SUPPRESS)
    about = "the rows with this value; repeat it for other values or columns"
    group.add_argument("--where", action=_AddCondition, metavar="COLUMN=VALUE", help=about)
    group.add_argument("--min-weight", type=number, metavar="W", help="the links of at least this weight")
    group.add_argument("--backbone", type=number, metavar="ALPHA", help="the disparity filter's links; try 0.05")
    group.add_argument("--only", metavar="FILE", help="the nodes that are listed in this file, one a line")
    group.add_argument("--min-core", type=int, metavar="K", help="the k-core")


def is_example(source: str) -> bool:
    """A file of the same name comes first."""
    return source.lower() in EXAMPLES and not os.path.isfile(source)


def open_network(arguments: Namespace) -> Network:
    """Read and filter the network that the arguments name."""
    with collecting_notes([]):  # The network has these notes, and they are printed in the terminal's terms.
        network = _whole_network(arguments, given(arguments, ReadOptions))
    listed = listed_nodes(arguments.only) if hasattr(arguments, "only") else None
    return network.filter(nodes=listed, min_core=getattr(arguments, "min_core", None))


def open_saved_layout(arguments: Namespace) -> Layout:
    """The layout that the source holds, with any node table and labels that the arguments give."""
    layout, options = load_layout(arguments.source), given(arguments, ReadOptions)
    for_nodes = {name: options.pop(name) for name in ("label", "encoding") if name in options}
    for name in [*options, *building_flags(arguments), *given(arguments, ("only", "min_core"))]:
        warn(f"--{name.replace('_', '-')} has no effect on a saved layout; hypviz embed makes a new one.")
    if arguments.nodes is None and "label" not in for_nodes:
        return layout
    network = finished(layout.source, arguments.nodes, ReadOptions(**for_nodes))
    return as_layout(*with_node_data(layout, layout._view, network))


def _whole_network(arguments: Namespace, options: dict[str, Any]) -> Network:
    source, nodes, building = arguments.source, arguments.nodes, building_flags(arguments)
    if is_example(source):
        if for_files := [name for name in (*options, *building) if name not in ("label", "min_weight", "backbone")]:
            raise InputError(f"--{for_files[0].replace('_', '-')} is for files, and {source} is an example.")
        return read(example(source), nodes, **options)
    if not os.path.exists(source) and source.replace("-", "").isalnum():
        raise InputError(f"There is no file or example called {source}; the examples are {', '.join(EXAMPLES)}.")
    if building:
        return build_from(arguments, options)
    with activity(f"Reading {os.path.basename(source)}"):
        return read(source, nodes, **options)


def listed_nodes(path: str) -> list[str]:
    """Return the names in a file that has one a line."""
    return list(filter(None, map(str.strip, decode(open_source(path), None, []).split("\n"))))


def add_settings(
    parser: ArgumentParser, method: bool = True, scope: Scope = Scope.COMMAND, defaults: Mapping[str, Any] = {}
) -> None:
    """Add a flag for each setting that is offered in `scope`. `defaults` are the command's own, for the help."""
    group = parser.add_argument_group("embedding", argument_default=SUPPRESS)
    for name, setting in options_of(Settings, scope).items():
        setting = setting._replace(default=defaults.get(name, setting.default))
        if name != "method":
            add_flag(group, name, setting)
        elif method:
            add_flag(group, name, setting._replace(help=", ".join(METHODS)))


def add_flag(group: Any, name: str, option: Option) -> None:
    """Add the flag for a declared option to a group of arguments."""
    kind, flag, about = option.kind, f"--{name.replace('_', '-')}", option.help
    if option.methods:
        about = f"for {', '.join(option.methods)}: {about}"
    if isinstance(kind, Switch):
        group.add_argument(flag, action="store_true" if option.default is False else BooleanOptionalAction, help=about)
        return
    group.add_argument(
        flag,
        *option.other_flags,
        type=number if isinstance(kind, Number) else int if isinstance(kind, WholeNumber) else None,
        choices=list(kind.titles) if isinstance(kind, Choice) else None,
        metavar=option.metavar or ("N" if isinstance(kind, WholeNumber) else None),
        help=about if option.default in (None, "") else f"{about} (default: {option.default})",
    )


def settings_of(arguments: Namespace) -> Settings:
    """Return the settings that the flags give, with `embed`'s defaults for the rest."""
    method = method_name(getattr(arguments, "method", Settings.method))
    return replace(Settings(**given(arguments, Settings)), method=method)


def add_outputs(parser: ArgumentParser, defaults: Mapping[str, Any] = {}) -> None:
    """Add the flags for output files and their look. `defaults` are the command's own, for the help."""
    group = parser.add_argument_group("output", argument_default=SUPPRESS)
    endings = ", ".join(OUTPUTS)
    group.add_argument("-o", "--output", action="append", default=[], metavar="OUT", help=f"may be repeated: {endings}")
    for name, option in options_of(View, Scope.COMMAND).items():
        add_flag(group, name, option._replace(default=defaults.get(name, option.default)))


def checked_look(arguments: Namespace) -> dict[str, Any]:
    """The options for `Layout.save`. A slip in them, or in a file's name, is found before the long work."""
    look = given(arguments, options_of(View, Scope.COMMAND))
    View(**look)
    for path in arguments.output:
        output_for(path)
        refuse_overwriting(path, arguments)
    return look


def refuse_overwriting(path: str, arguments: Namespace) -> None:
    """Raise InputError if an output would replace one of the command's inputs."""
    inputs = [getattr(arguments, name, None) for name in ("source", "nodes", "only", "coordinates", "truth")]
    inputs += getattr(arguments, "layout", []) + getattr(arguments, "files", [])
    if os.path.exists(path) and any(one and os.path.exists(one) and os.path.samefile(one, path) for one in inputs):
        raise InputError(f"{path} is one of the input files; give the output another name.")


def add_json(parser: ArgumentParser) -> None:
    """Add the flag that asks for JSON in place of text."""
    parser.add_argument("--json", action="store_true", help="print the result as JSON")
