"""Write the lessons and the drawing board as a web site that needs no server."""

from argparse import ArgumentParser, Namespace

from hypviz.cli.report import say
from hypviz.course.site import write_site


def configure(parser: ArgumentParser) -> None:
    parser.add_argument("-o", "--output", required=True, metavar="FOLDER", help="it is made if need be")


def run(arguments: Namespace) -> None:
    say(f"Wrote {write_site(arguments.output)}. Open it in a browser, or put it on any web host.")
