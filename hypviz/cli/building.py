"""The flags that build a network from records or observations, in place of reading one."""

import os
from argparse import SUPPRESS, ArgumentParser, BooleanOptionalAction, Namespace
from typing import Any

from hypviz.building.observations.points import METRICS
from hypviz.building.options import OF_OBSERVATIONS, OF_RECORDS, BuildOptions, built_network
from hypviz.cli.progress import activity
from hypviz.core.cooccurrence import COUNTINGS, USUAL_MOST
from hypviz.core.network import Network
from hypviz.io.options import ReadOptions
from hypviz.io.reading import finished
from hypviz.io.source import open_source
from hypviz.runtime.errors import InputError

_AFTER_BUILDING = ("label", "min_weight", "backbone")  # The reading options that apply to any network.


def add_records(parser: ArgumentParser) -> None:
    """Add the flags for a file whose rows are records."""
    group = parser.add_argument_group("if each row is a record with a list", argument_default=SUPPRESS)
    group.add_argument("--records", metavar="COLUMN", help="link those listed together in it; or authors, or keywords")
    group.add_argument("--separator", help="what stands between a list's items (default: detected)")
    group.add_argument("--counting", choices=COUNTINGS, help="a pair among n gains 1/(n - 1), the default, or 1")
    group.add_argument("--most", type=int, metavar="N", help=f"leave out longer lists (default: {USUAL_MOST})")


def add_observations(parser: ArgumentParser) -> None:
    """Add the flags for a file whose rows are observations."""
    group = parser.add_argument_group("if each row is an observation", argument_default=SUPPRESS)
    group.add_argument("--observations", action="store_true", help="link each row to those most like it")
    group.add_argument("--measure", metavar="A,B,C:F", help="the columns to compare (default: those of numbers)")
    group.add_argument("--metric", choices=list(METRICS), help=f"default: {BuildOptions.metric}")
    group.add_argument("--neighbours", type=int, metavar="K", help=f"of each row (default: {BuildOptions.neighbours})")
    group.add_argument("--standardise", action=BooleanOptionalAction, help="default: if the spreads are far apart")


def building_flags(arguments: Namespace) -> list[str]:
    """Return the names of the building flags that were given."""
    return [name for name in (*OF_RECORDS, "observations", *OF_OBSERVATIONS) if hasattr(arguments, name)]


def build_from(arguments: Namespace, reading: dict[str, Any]) -> Network:
    """Build the network that the flags ask for. `reading` holds the reading options that were given."""
    given = building_flags(arguments)
    _refuse_misplaced(given, [name for name in reading if name not in _AFTER_BUILDING])
    options = BuildOptions(**{name: getattr(arguments, name) for name in given if name != "observations"})
    with activity(f"Building a network from {os.path.basename(arguments.source)}") as bar:
        source = open_source(arguments.source)
        network = built_network(source, options, lambda share: bar.set_postfix_str(f"{share:.0%}", False))
    return finished(network, arguments.nodes, ReadOptions(**reading))


def _refuse_misplaced(given: list[str], of_links: list[str]) -> None:
    if "records" in given and "observations" in given:
        raise InputError("A row is a record or an observation; give --records or --observations, not both.")
    for needed, names in (("records", OF_RECORDS), ("observations", OF_OBSERVATIONS)):
        if needed not in given and (misplaced := [name for name in given if name in names]):
            raise InputError(f"--{misplaced[0]} needs --{needed}.")
    if of_links:
        flag, kind = of_links[0].replace("_", "-"), "records" if "records" in given else "observations"
        raise InputError(f"--{flag} is for a file of links, and does not go with --{kind}.")
