"""The arguments that name a network's periods, and the periods that they stand for."""

import os
from argparse import SUPPRESS, Action, ArgumentParser, Namespace
from contextlib import suppress
from dataclasses import replace
from typing import Any

from hypviz.api.periods import periods_from
from hypviz.building.options import OF_RECORDS
from hypviz.cli import options
from hypviz.cli.building import add_records
from hypviz.cli.progress import activity
from hypviz.core.network import Network
from hypviz.examples.league import LEAGUE, LEAGUE_PERIOD, league_file
from hypviz.io.options import ReadOptions
from hypviz.io.periods.networks import Periods
from hypviz.runtime.errors import InputError, whole_number
from hypviz.runtime.words import counted, quoted, some

_MOST_LABELS_NAMED = 6


class _AddWeights(Action):
    """Gathers `--weight A,B` or `--weight A --weight B` into a list. One column stays a name."""

    def __call__(self, parser: ArgumentParser, namespace: Namespace, text: Any, flag: str | None = None) -> None:
        before = getattr(namespace, self.dest, None) or []
        columns = [*([before] if isinstance(before, str) else before), *map(str.strip, text.split(","))]
        setattr(namespace, self.dest, columns if len(columns) > 1 else columns[0])


def add_periods(parser: ArgumentParser) -> None:
    """Add the files, and the flags for splitting, reading and filtering them."""
    about = "a table with times or several weight columns, a dynamic GEXF, dated records, or a file for each period"
    parser.add_argument("files", metavar="FILE", nargs="+", help=f"{about}; a saved timeline; or the example {LEAGUE}")
    group = parser.add_argument_group("periods")
    group.add_argument("--time", metavar="COLUMN", help="the times, by name or by number from 1 (default: detected)")
    about = "hour, day, week, month, quarter, year or decade; '5 years'; Y-JUN for years that end with June; a number"
    group.add_argument("--every", metavar="LENGTH", help=f"{about} (default: each distinct time is a period)")
    group.add_argument("--first", metavar="PERIOD", default=SUPPRESS, help="the first to keep, such as 1998")
    group.add_argument("--last", metavar="PERIOD", default=SUPPRESS, help="the last to keep")
    about = "the links' weights, by name or by number from 1; or A,B,C with a column for each period"
    options.add_reading(parser, action=_AddWeights, help=about)
    add_records(parser)
    options.add_filters(parser)


def period_flags(arguments: Namespace) -> list[str]:
    """Return the names of the flags for splitting, reading and filtering that were given."""
    splitting = options.given(arguments, ("time", "every", "first", "last", "only", "min_core"))
    return [name for name, value in (splitting | _reading(arguments)).items() if value is not None]


def _reading(arguments: Namespace) -> dict[str, Any]:
    return options.given(arguments, ReadOptions) | options.given(arguments, ("nodes", *OF_RECORDS))


def open_periods(arguments: Namespace) -> Periods:
    """Read and filter the periods that the arguments name."""
    files, every = arguments.files, arguments.every
    is_example = files == [LEAGUE] and not os.path.isfile(LEAGUE)
    source = league_file() if is_example else files
    every = LEAGUE_PERIOD if is_example and every is None else every
    with activity(f"Reading {os.path.basename(files[0]) if len(files) == 1 else counted(len(files), 'file')}"):
        periods = periods_from(source, arguments.time, every, _reading(arguments))
    return _filtered(_in_range(periods, arguments), arguments)


def _in_range(periods: Periods, arguments: Namespace) -> Periods:
    labels = list(periods.networks)
    first = _places(labels, arguments.first)[0] if "first" in arguments else 0
    last = _places(labels, arguments.last)[-1] if "last" in arguments else len(labels) - 1
    if first > last:
        raise InputError(f"--first is {quoted(labels[first])}, which comes after --last, {quoted(labels[last])}.")
    kept = {label: periods.networks[label] for label in labels[first : last + 1]}
    if len(kept) == len(labels):
        return periods
    note = f"Kept the {counted(len(kept), 'period')} from {quoted(labels[first])} to {quoted(labels[last])}."
    return periods._replace(networks=kept, notes=(*periods.notes, note))


def _places(labels: list[str], wanted: str) -> list[int]:
    """Return the positions of the labels that are this text, or else start with it, as 1998–99 does with 1998."""
    start, plain = wanted.replace("–", "-"), [label.replace("–", "-") for label in labels]
    if start in plain:
        return [plain.index(start)]
    places = [i for i, label in enumerate(plain) if label.startswith(start) and not label[len(start)].isdigit()]
    if not places:
        raise InputError(f"There is no period {quoted(wanted)}; they are {some(labels, _MOST_LABELS_NAMED)}.")
    return places


def _filtered(periods: Periods, arguments: Namespace) -> Periods:
    """Apply --only and --min-core to every period. A listed node need not be in all of them."""
    if "only" not in arguments and "min_core" not in arguments:
        return periods
    listed = options.listed_nodes(arguments.only) if "only" in arguments else None
    core = whole_number("min_core", getattr(arguments, "min_core", 0), 0)
    names = {label: _names(network) for label, network in periods.networks.items()}
    everyone = set().union(*names.values())
    if unknown := [name for name in listed or () if name not in everyone]:
        raise InputError(f"No period has a node called {some(unknown)}.")
    kept = {}
    for label, network in periods.networks.items():
        with suppress(InputError):  # No link is left.
            nodes = None if listed is None else [name for name in listed if name in names[label]]
            kept[label] = network.filter(nodes=nodes, min_core=core or None)
    flags = " and ".join(flag for flag, name in (("--only", "only"), ("--min-core", "min_core")) if name in arguments)
    if not kept:
        raise InputError(f"With {flags}, no link is left in any period; ask for less.")
    before, after = (sum(len(network.edges) for network in each.values()) for each in (periods.networks, kept))
    notes = [f"With {flags}, kept {after:,} of {counted(before, 'link')} in all."]
    if empty := [label for label in periods.networks if label not in kept]:
        notes.append(f"Left out {counted(len(empty), 'period')} in which no link was left: {some(empty)}.")
        kept = {label: replace(network, notes=(*network.notes, notes[-1])) for label, network in kept.items()}
    return periods._replace(networks=kept, notes=(*periods.notes, *notes))


def _names(network: Network) -> set[str]:
    return {*network.labels, *map(str, network.nodes)}
