"""The arguments that several commands share, and what they stand for."""

import os
from argparse import SUPPRESS, ArgumentParser, BooleanOptionalAction, Namespace
from dataclasses import fields, replace
from fractions import Fraction
from typing import Any

from hypviz.api.files import load, read
from hypviz.api.layout import Layout, as_layout
from hypviz.cli.progress import activity
from hypviz.cli.report import warn
from hypviz.core.network import Network
from hypviz.core.settings import COMPONENTS, DEGREE_TYPES, STARTS, Settings
from hypviz.examples import EXAMPLES, example
from hypviz.geometry import PROJECTIONS
from hypviz.io.decode import decode
from hypviz.io.formats import BINARY_FORMATS, FORMATS, TABLE_FORMATS
from hypviz.io.options import ReadOptions
from hypviz.io.reading import finished
from hypviz.io.rejoining import with_node_data
from hypviz.io.source import open_source
from hypviz.io.writing import OUTPUTS, output_for
from hypviz.methods.registry import METHODS, method_name
from hypviz.plot.view import LINK_STYLES, STYLES, View
from hypviz.runtime.errors import InputError

_LOOKS = (
    *("style", "title", "colour", "size", "names", "level", "arcs", "strays", "links"),
    *("projection", "spread", "radius_scale", "weighted"),
)


def number(text: str) -> float:
    """Such as 0.3 or 2/3."""
    try:
        return float(Fraction(text)) if "/" in text else float(text)
    except ZeroDivisionError:
        raise ValueError(text) from None


def names(text: str) -> list[str]:
    return text.replace(",", " ").split()


def given(arguments: Namespace, wanted: Any) -> dict[str, Any]:
    """The arguments that the user gave, out of some names or a dataclass's fields. The rest keep their defaults."""
    wanted = [field.name for field in fields(wanted)] if isinstance(wanted, type) else wanted
    return {name: getattr(arguments, name) for name in wanted if hasattr(arguments, name)}


def add_source(parser: ArgumentParser, **source: Any) -> None:
    parser.add_argument("source", metavar="SOURCE", help=f"a file, or an example: {', '.join(EXAMPLES)}", **source)
    group = parser.add_argument_group("reading (whatever is not given is detected)", argument_default=SUPPRESS)
    group.add_argument("--nodes", metavar="FILE", default=None, help="a table of node metadata, joined by id or label")
    group.add_argument("--format", help=", ".join([*TABLE_FORMATS, *FORMATS, *BINARY_FORMATS]))
    group.add_argument("--delimiter", help="one character, or tab or whitespace")
    group.add_argument("--header", action=BooleanOptionalAction, help="whether the first row names the columns")
    group.add_argument("--columns", metavar="A,B", help="the ends of the links, by name or by number from 1")
    group.add_argument("--encoding", help="such as utf-8 or cp1252")
    group.add_argument("--directed", action=BooleanOptionalAction, help="whether links have a direction")
    group.add_argument("--undirected", dest="directed", action="store_false", help=SUPPRESS)
    group.add_argument("--weight", metavar="COLUMN", help="the links' weights, by name or by number from 1")
    group.add_argument("--no-weight", dest="weight", action="store_false", help="ignore any weights")
    group.add_argument("--label", metavar="ATTRIBUTE", help="what the nodes are called")
    group.add_argument("--sheet", metavar="NAME", help="of a workbook, or the file in a zip, or the array in a bundle")
    group.add_argument("--two-mode", action=BooleanOptionalAction, help="whether the ends are two kinds of node")
    group = parser.add_argument_group("keeping a part (applied in this order)", argument_default=SUPPRESS)
    group.add_argument("--min-weight", type=number, metavar="W", help="the links of at least this weight")
    group.add_argument("--backbone", type=number, metavar="ALPHA", help="the disparity filter's links; try 0.05")
    group.add_argument("--only", metavar="FILE", help="the nodes that are listed in this file, one a line")
    group.add_argument("--min-core", type=int, metavar="K", help="the k-core")


def is_example(source: str) -> bool:
    """A file of the same name comes first."""
    return source.lower() in EXAMPLES and not os.path.isfile(source)


def open_network(arguments: Namespace) -> Network:
    network = _whole_network(arguments.source, arguments.nodes, given(arguments, ReadOptions))
    listed = _listed_nodes(arguments.only) if hasattr(arguments, "only") else None
    return network.filter(nodes=listed, min_core=getattr(arguments, "min_core", None))


def open_saved_layout(arguments: Namespace) -> Layout:
    """The layout that the source holds, with any node table and labels that the arguments give."""
    layout, options = load(arguments.source), given(arguments, ReadOptions)
    for_nodes = {name: options.pop(name) for name in ("label", "encoding") if name in options}
    for name in [*options, *given(arguments, ("only", "min_core"))]:
        warn(f"--{name.replace('_', '-')} has no effect on a saved layout; hypviz embed makes a new one.")
    if arguments.nodes is None and "label" not in for_nodes:
        return layout
    network = finished(layout.source, arguments.nodes, ReadOptions(**for_nodes))
    return as_layout(*with_node_data(layout, layout._view, network))


def _whole_network(source: str, nodes: str | None, options: dict[str, Any]) -> Network:
    if is_example(source):
        if for_files := [name for name in options if name not in ("label", "min_weight", "backbone")]:
            raise InputError(f"--{for_files[0].replace('_', '-')} is for files, and {source} is an example.")
        return read(example(source), nodes, **options)
    if not os.path.exists(source) and source.replace("-", "").isalnum():
        raise InputError(f"There is no file or example called {source}; the examples are {', '.join(EXAMPLES)}.")
    with activity(f"Reading {os.path.basename(source)}"):
        return read(source, nodes, **options)


def _listed_nodes(path: str) -> list[str]:
    return list(filter(None, map(str.strip, decode(open_source(path), None, []).split("\n"))))


def add_settings(parser: ArgumentParser, method: bool = True) -> None:
    group = parser.add_argument_group("embedding", argument_default=SUPPRESS)
    if method:
        group.add_argument("--method", help=f"{', '.join(METHODS)} (default: {Settings.method})")
    group.add_argument("--m", "-m", type=number, help="links per new node (default: fitted)")
    group.add_argument("--beta", type=number, help="popularity fading (default: fitted)")
    group.add_argument("--T", "-T", type=number, help="temperature (default: fitted)")
    add_tuning(group)
    group.add_argument("--root", metavar="NODE", help="for tree (default: the file's own, the centre or the hub)")
    group.add_argument("--degree", choices=DEGREE_TYPES, help="what ranks a directed network's nodes")
    group.add_argument("--components", choices=COMPONENTS, help="default: largest")
    group.add_argument("--seed", type=int, help="default: 0")


def add_tuning(group: Any) -> None:
    group.argument_default = SUPPRESS
    group.add_argument("--start", choices=STARTS, help="for optimised and hypermap (default: ncmce, as published)")
    group.add_argument("--q", "-q", type=int, help=f"angles that a node tries (default: {Settings.q})")
    group.add_argument("--swap-rounds", type=int, metavar="N", help=f"default: {Settings.swap_rounds}")
    group.add_argument("--settle-rounds", type=int, metavar="N", help=f"default: {Settings.settle_rounds}")
    group.add_argument("--tolerance", type=number, help="end a kind of round once one gains less than this share")
    group.add_argument("--balance", type=number, help="for routing: from 0, routes alone (default), to 1, fit alone")
    group.add_argument("--effort", type=number, help="for anneal and routing: 2 is slower and better (default: 1)")


def settings_of(arguments: Namespace) -> Settings:
    method = method_name(getattr(arguments, "method", Settings.method))
    return replace(Settings(**given(arguments, Settings)), method=method)


def add_outputs(parser: ArgumentParser) -> None:
    group = parser.add_argument_group("output", argument_default=SUPPRESS)
    endings = ", ".join(OUTPUTS)
    group.add_argument("-o", "--output", action="append", default=[], metavar="OUT", help=f"may be repeated: {endings}")
    group.add_argument("--style", choices=STYLES, help="the true disk (default), or a map for reading")
    group.add_argument("--names", metavar="ATTRIBUTE", help="what to call the nodes (default: their labels)")
    group.add_argument("--level", type=int, metavar="N", help="of the groups that are found: 0 is the coarsest")
    group.add_argument("--arcs", metavar="ATTRIBUTE", help="gather the map's nodes by this, not by the groups found")
    group.add_argument("--strays", action="store_true", help="mark the nodes that sit far from their links")
    group.add_argument("--title", help="of a figure")
    group.add_argument("--colour", "--color", metavar="ATTRIBUTE", help="or community, degree, loss or none")
    group.add_argument("--size", metavar="ATTRIBUTE", help="or degree, loss or none")
    group.add_argument("--projection", choices=PROJECTIONS)
    group.add_argument("--links", choices=LINK_STYLES)
    group.add_argument("--weighted", action="store_true", help="draw links and flows as wide as their weights")
    group.add_argument("--spread", type=number, help="from 0 to 1: ease the angles apart, for display")
    group.add_argument("--radius-scale", type=number, metavar="SCALE", help="pull nodes in from the rim")


def checked_look(arguments: Namespace) -> dict[str, Any]:
    """The options for `Layout.save`. A slip in them, or in a file's name, is found before the long work."""
    look = given(arguments, _LOOKS)
    View(**look)
    for path in arguments.output:
        output_for(path)
        refuse_overwriting(path, arguments)
    return look


def refuse_overwriting(path: str, arguments: Namespace) -> None:
    inputs = [getattr(arguments, name, None) for name in ("source", "nodes", "only", "coordinates", "truth")]
    inputs += getattr(arguments, "layout", [])
    if os.path.exists(path) and any(one and os.path.exists(one) and os.path.samefile(one, path) for one in inputs):
        raise InputError(f"{path} is one of the input files; give the output another name.")


def add_json(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print the result as JSON")
