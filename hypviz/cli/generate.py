"""Grow a network by a popularity-similarity model. -o writes it with its true coordinates."""

from argparse import SUPPRESS, ArgumentParser, Namespace

from hypviz.api.generate import generate
from hypviz.cli import options
from hypviz.cli.options import number
from hypviz.cli.progress import activity
from hypviz.cli.report import deliver
from hypviz.model.generators import MODELS, Recipe


def configure(parser: ArgumentParser) -> None:
    add_recipe(parser)
    options.add_outputs(parser)
    options.add_json(parser)


def add_recipe(parser: ArgumentParser) -> None:
    """Add the flags that choose a model network and its parameters."""
    parser.add_argument("model", nargs="?", default="pso", metavar="MODEL", help=f"{', '.join(MODELS)} (default: pso)")
    group = parser.add_argument_group("model", argument_default=SUPPRESS)
    group.add_argument("--n", "-n", type=int, help=f"nodes (default: {Recipe.n})")
    group.add_argument("--m", "-m", type=number, help=f"links per new node (default: {Recipe.m})")
    group.add_argument("--beta", type=number, help="popularity fading (default: 2/3)")
    group.add_argument("--T", "-T", type=number, help=f"temperature (default: {Recipe.T})")
    group.add_argument("--L", "-L", type=number, help="epso: net internal links a step, of either sign")
    group.add_argument("--added", type=number, help="gpso: links a step added between older nodes")
    group.add_argument("--deleted", type=number, help="gpso: links a step deleted between older nodes")
    group.add_argument("--communities", type=int, help=f"npso: how many (default: {Recipe.communities})")
    group.add_argument("--seed", type=int, help="default: 0")


def run(arguments: Namespace) -> None:
    look = options.checked_look(arguments)
    with activity("Generating"):
        layout = generate(**options.given(arguments, Recipe))
    deliver(layout, arguments, look)
