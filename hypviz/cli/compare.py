"""Embed one network in several ways, and set the scores side by side."""

from argparse import ArgumentParser, Namespace
from functools import partial

from hypviz.api.experiments import Comparison, compare, fit_trajectories
from hypviz.api.files import load_layout
from hypviz.cli import options, studies
from hypviz.cli.report import say_json, say_notes, say_table, warn
from hypviz.core.settings import Settings
from hypviz.experiments.comparison import COMPARED, variants
from hypviz.experiments.text import caveats, comparison_rows, trajectory_rows
from hypviz.methods.registry import METHODS


def configure(parser: ArgumentParser) -> None:
    options.add_source(parser)
    parser.add_argument("--methods", type=options.names, metavar="A,B", help=f"default: {','.join(METHODS)}")
    about = "the methods; for one, the choices of m, of degree or of starting angles; or the starts of the fit"
    parser.add_argument("--over", choices=(*COMPARED, "start"), default="method", help=about)
    parser.add_argument("--truth", metavar="FILE", help="the true coordinates, for the C-score")
    about = "coordinates from another program, to compare too; may be repeated"
    parser.add_argument("--layout", action="append", default=[], metavar="FILE", help=about)
    options.add_settings(parser, method=False)
    studies.add_result_outputs(parser)


def run(arguments: Namespace) -> None:
    studies.check_outputs(arguments)
    network, settings = options.open_network(arguments), options.given(arguments, Settings)

    def finish(result: Comparison) -> None:
        notes = [*caveats(result.table.method), *result.notes]
        if arguments.json:
            say_json({"table": studies.records(result.table), "notes": notes})
        else:
            say_table(comparison_rows(result))
            say_notes(notes)
        studies.save_outputs(result, arguments)

    if arguments.over == "start":
        fits = fit_trajectories(network, **settings)
        if arguments.json:
            say_json({"table": studies.records(fits.table)})
        else:
            say_table(trajectory_rows(fits))
        return studies.save_outputs(fits, arguments)
    subject = load_layout(arguments.truth, network) if arguments.truth else network
    for note in subject.notes if arguments.truth else ():
        warn(note)
    total = len(variants(network, options.settings_of(arguments), arguments.over, arguments.methods))
    layouts = {path: path for path in arguments.layout}
    comparing = partial(compare, subject, arguments.methods, over=arguments.over, layouts=layouts, **settings)
    return studies.watch("Comparing", total + len(layouts), comparing, finish)
