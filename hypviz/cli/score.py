"""Score coordinates from elsewhere, or a saved layout, and draw them if asked."""

from argparse import ArgumentParser, Namespace

from hypviz.api.files import load_layout
from hypviz.api.layout import as_layout
from hypviz.cli import options
from hypviz.cli.progress import activity
from hypviz.cli.report import deliver
from hypviz.io.coordinates import carried_coordinates


def configure(parser: ArgumentParser) -> None:
    options.add_source(parser)
    about = "a table of node, r and theta; not needed if SOURCE is a workspace or its nodes have r and theta"
    parser.add_argument("coordinates", nargs="?", metavar="COORDINATES", help=about)
    parser.add_argument("--groups", metavar="ATTRIBUTE", help="whose separation (ASI) to score")
    parser.add_argument("--truth", metavar="FILE", help="the true coordinates, for the C-score")
    options.add_outputs(parser)
    options.add_json(parser)


def run(arguments: Namespace) -> None:
    look = options.checked_look(arguments)
    if arguments.coordinates is None and arguments.source.lower().endswith((".hypviz", ".csv")):
        layout = options.open_saved_layout(arguments)
    else:
        network = options.open_network(arguments)
        with activity("Scoring"):
            given = arguments.coordinates
            layout = load_layout(given, network) if given else as_layout(carried_coordinates(network))
    truth = load_layout(arguments.truth, layout.source) if arguments.truth else None
    deliver(layout, arguments, look, groups=arguments.groups, truth=truth)
