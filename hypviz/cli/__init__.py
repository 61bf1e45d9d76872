"""The `hypviz` command. Each subcommand is a module with `configure(parser)` and `run(arguments)`."""

import argparse
import difflib
import errno
import io
import os
import sys
from collections.abc import Sequence
from typing import NoReturn

import hypviz
from hypviz.cli import compare, embed, generate, info, lessons, score, serve, sweep, trials
from hypviz.cli.options import is_example
from hypviz.runtime.errors import InputError

COMMANDS = {
    "serve": serve,
    "info": info,
    "embed": embed,
    "score": score,
    "generate": generate,
    "compare": compare,
    "trials": trials,
    "sweep": sweep,
    "lessons": lessons,
}

_INTERRUPTED = 130  # The shells' exit status after Ctrl+C.
_NEAR_MISS = 0.7  # How like a command a slip must be, for it to be suggested.


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{message}; see {self.prog} --help.")


def main(argv: Sequence[str] | None = None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # A name that the terminal cannot show is no reason to fail.
            stream.reconfigure(errors="backslashreplace")
    try:
        arguments = _parsed(_with_command(list(sys.argv[1:] if argv is None else argv)))
        COMMANDS[arguments.command].run(arguments)
        sys.stdout.flush()
    except InputError as error:
        print(f"hypviz: {error}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return _INTERRUPTED
    except OSError as error:
        if not _is_closed_pipe(error):
            raise
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # Or Python's last flush would complain.
    return 0


def _is_closed_pipe(error: OSError) -> bool:
    """As after `| head`. Windows calls it an invalid argument."""
    is_windows_form = sys.platform == "win32" and error.errno == errno.EINVAL and error.filename is None
    return isinstance(error, BrokenPipeError) or is_windows_form


def _with_command(words: list[str]) -> list[str]:
    """With none, the command is `serve`, unless the first word looks like a slip for another."""
    first = words[0] if words else ""
    if first in (*COMMANDS, "-h", "--help", "--version"):
        return words
    if first.isalpha() and not os.path.exists(first) and not is_example(first):
        if first == "help":
            return [*words[1:2], "--help"]
        for meant in difflib.get_close_matches(first.lower(), COMMANDS, 1, _NEAR_MISS):
            raise InputError(f"There is no command or file called {first}; did you mean hypviz {meant}?")
    return ["serve", *words]


def _parsed(words: list[str]) -> argparse.Namespace:
    arguments, extra = _parser().parse_known_args(words)
    if extra:
        lists = "" if extra[0].startswith("-") else "join a list with commas, quote a name with spaces, or "
        raise InputError(f"{arguments.command} does not take {extra[0]}; {lists}see hypviz {arguments.command} --help.")
    return arguments


def _parser() -> argparse.ArgumentParser:
    parser = _Parser(prog="hypviz", description="Lay a network out in the hyperbolic plane. With no command: serve.")
    parser.add_argument("--version", action="version", version=f"hypviz {hypviz.__version__}")
    commands = parser.add_subparsers(dest="command", required=True, metavar="COMMAND")
    for name, command in COMMANDS.items():
        # No abbreviations: a later option could make one ambiguous, and so break a script.
        command.configure(
            commands.add_parser(name, help=command.__doc__, description=command.__doc__, allow_abbrev=False)
        )
    return parser
