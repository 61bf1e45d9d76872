"""Embed a network, and write coordinates, figures or a workspace."""

from argparse import ArgumentParser, Namespace
from typing import Any

from hypviz.api.layout import as_layout
from hypviz.cli import options
from hypviz.cli.progress import activity
from hypviz.cli.report import deliver, warn
from hypviz.core.embedding import loss_name, loss_text, rounds, routing_text
from hypviz.core.network import Network
from hypviz.core.settings import Settings
from hypviz.methods.registry import METHODS, run_title
from hypviz.methods.run import embeddable_part, snapshots
from hypviz.plot.view import View
from hypviz.runtime.words import duration

_WORTH_A_WARNING = 120  # seconds


def configure(parser: ArgumentParser) -> None:
    options.add_source(parser)
    options.add_settings(parser)
    options.add_outputs(parser)
    options.add_json(parser)


def run(arguments: Namespace) -> None:
    settings, look = options.settings_of(arguments), options.checked_look(arguments)
    embed_and_deliver(options.open_network(arguments), settings, View(), arguments, look)


def embed_and_deliver(
    network: Network, settings: Settings, view: View, arguments: Namespace, look: dict[str, Any]
) -> None:
    """Run a method with a progress bar, then write the outputs in `view`, as `look` alters it. Ctrl+C keeps a round."""
    method = METHODS[settings.method]
    if (seconds := method.seconds(network, settings)) > _WORTH_A_WARNING:
        warn(f"This will take about {duration(seconds)}. Ctrl+C stops it and keeps the last round.")
    layout = None
    try:
        with activity(run_title(settings), method.rounds(embeddable_part(network), settings) + 1) as bar:
            for snapshot in snapshots(network, settings):
                layout, last = as_layout(snapshot, view), rounds(snapshot)[-1]
                if not last.round:
                    # An unknown attribute is reported now, not after the last round, whose levels may differ.
                    layout.plot(**look | {"level": None})
                bar.set_postfix_str(
                    f"{loss_name(layout)} {loss_text(last.loss)}, GR {routing_text(last.routing)}", False
                )
                bar.update()
    except KeyboardInterrupt:
        if layout is not None:
            warn(f"Stopped after round {rounds(layout)[-1].round}.")
            deliver(layout, arguments, look)
        raise
    assert layout is not None
    deliver(layout, arguments, look)
