"""Embed many generated networks as one parameter of the model varies."""

from argparse import ArgumentParser, Namespace
from functools import partial

from hypviz.api.experiments import PAPER_METHODS, sweep
from hypviz.cli import options, studies
from hypviz.cli.generate import add_recipe
from hypviz.cli.report import say_json, say_notes, say_table
from hypviz.core.options import Scope
from hypviz.core.settings import Settings
from hypviz.experiments.sweep_plan import SWEPT, parse_values
from hypviz.experiments.sweeps import Sweep
from hypviz.experiments.text import caveats, sweep_rows
from hypviz.model.generators import Recipe


def configure(parser: ArgumentParser) -> None:
    add_recipe(parser)
    parser.add_argument("--over", choices=SWEPT, default="n", help="default: n")
    parser.add_argument("--values", required=True, metavar="A,B", help="such as 100,500,1000")
    parser.add_argument(
        "--methods", type=options.names, default=PAPER_METHODS, metavar="A,B", help="default: the paper's"
    )
    parser.add_argument("--networks", type=int, default=10, help="for each value (default: 10)")
    parser.add_argument("--trials", type=int, default=1, help="on each network (default: 1)")
    parser.add_argument("--no-fit", action="store_true", help="embed with the m, beta and T that grew the network")
    options.add_settings(parser, scope=Scope.SWEEP)
    studies.add_running(parser)
    studies.add_result_outputs(parser)


def run(arguments: Namespace) -> None:
    def finish(result: Sweep) -> None:
        notes = [*caveats(result.table.method), *result.notes]
        if arguments.json:
            say_json({"summary": studies.records(result.summary()), "notes": notes})
        else:
            say_table(sweep_rows(result))
            say_notes(notes)
        studies.save_outputs(result, arguments)

    studies.check_outputs(arguments)
    values = parse_values(arguments.values)
    chosen = options.given(arguments, Recipe) | options.given(arguments, Settings)
    chosen |= {"networks": arguments.networks, "trials": arguments.trials, "fit": not arguments.no_fit}
    with studies.running(arguments) as running:
        study = partial(sweep, arguments.over, values, arguments.methods, **running, **chosen)
        studies.watch("Sweep", len(values) * len(arguments.methods) * arguments.networks, study, finish)
