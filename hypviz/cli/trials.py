"""Repeat a method over many seeds, and forecast what more trials would buy."""

import math
from argparse import ArgumentParser, Namespace
from dataclasses import asdict
from functools import partial

from hypviz.api.experiments import Trials, trials
from hypviz.api.layout import as_layout
from hypviz.cli import options, studies
from hypviz.cli.report import say, say_json, say_notes, say_table, warn
from hypviz.core.settings import Settings
from hypviz.experiments.text import caveats, forecast_notes, forecast_rows
from hypviz.experiments.trials import SCORES, best_layout
from hypviz.io.writing import output_for
from hypviz.runtime.errors import whole_number


def configure(parser: ArgumentParser) -> None:
    options.add_source(parser)
    parser.add_argument("--count", "-n", type=int, default=100, help="how many trials (default: 100)")
    parser.add_argument("--more", type=int, metavar="N", help="forecast this many more (default: as many again)")
    parser.add_argument("--best", metavar="OUT", help="write the best layout, in any format of embed")
    parser.add_argument("--by", choices=SCORES, default="log_loss", help="what makes it the best")
    options.add_settings(parser)
    studies.add_running(parser)
    studies.add_result_outputs(parser)


def run(arguments: Namespace) -> None:
    studies.check_outputs(arguments)
    whole_number("--more", arguments.more or 0, 0)
    if arguments.best:
        output_for(arguments.best)
        options.refuse_overwriting(arguments.best, arguments)
    network, settings = options.open_network(arguments), options.given(arguments, Settings)
    with studies.running(arguments) as running:
        study = partial(trials, network, arguments.count, **running, **settings)
        studies.watch("Trials", arguments.count, study, partial(_finish, arguments))


def _finish(arguments: Namespace, result: Trials) -> None:
    more = arguments.more or len(result)
    if arguments.json:
        fits = {score: result.forecast(score, more)._asdict() for score in SCORES if len(result) >= 3}
        fits = {score: {k: None if math.isnan(v) else v for k, v in fit.items()} for score, fit in fits.items()}
        notes = [*caveats([result.settings.method]), *result.notes]
        about = {"settings": asdict(result.settings), "loss": result.loss, "notes": notes}
        say_json({**about, "forecast": fits, "table": studies.records(result.table)})
    else:
        say(f"{len(result):,} trials")
        say_table(forecast_rows(result, more))
        say_notes(forecast_notes(result))
    studies.save_outputs(result, arguments)
    if arguments.best:
        layout, difference = best_layout(result, arguments.by)
        as_layout(layout).save(arguments.best)
        if difference:
            warn(difference)
