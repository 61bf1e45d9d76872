"""Map a network with our best choices: its groups, their names, and the flows between them."""

from argparse import ArgumentParser, Namespace
from dataclasses import replace

from hypviz.api.mapping import MAP_VIEW, map_settings
from hypviz.cli import options
from hypviz.cli.embed import embed_and_deliver
from hypviz.cli.report import say
from hypviz.core.settings import Settings

# For the help alone: what `map_settings` chooses where these options make a difference.
_USUAL_SETTINGS = {
    "method": "tree for a tree, or else optimised",
    "start": "communities, or quick for a large network",
    "swap_rounds": "5, or 1 after the quick start",
    "settle_rounds": "3, or 0 after the quick start",
    "components": "all",
    "use_weights": True,
}


def configure(parser: ArgumentParser) -> None:
    options.add_source(parser)
    options.add_settings(parser, defaults=_USUAL_SETTINGS)
    options.add_outputs(parser, defaults={"style": MAP_VIEW.style})
    options.add_json(parser)


def run(arguments: Namespace) -> None:
    asked, look = options.settings_of(arguments), options.checked_look(arguments)
    network, given = options.open_network(arguments), options.given(arguments, Settings)
    settings = replace(asked, **map_settings(network, **{name: getattr(asked, name) for name in given}))
    embed_and_deliver(network, settings, MAP_VIEW, arguments, look)
    if not arguments.output and not arguments.json:
        say("To draw it, add -o map.pdf, or -o map.html for one to explore.")
