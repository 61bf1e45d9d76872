"""The `hypviz` command. Each subcommand is a module with `configure(parser)` and `run(arguments)`."""

import argparse
import ast
import difflib
import errno
import io
import os
import re
import sys
from collections.abc import Sequence
from typing import NoReturn

import hypviz
from hypviz.cli import compare, embed, generate, info, lessons, score, serve, sweep, timeline, trials
from hypviz.cli import map as map_command
from hypviz.cli.compiling import compiling_ahead
from hypviz.cli.options import is_example
from hypviz.runtime.advice import for_terminal
from hypviz.runtime.errors import InputError, cannot
from hypviz.runtime.words import described

COMMANDS = {
    "serve": serve,
    "map": map_command,
    "timeline": timeline,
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
_KINDS_OF_VALUE = {"int": "a whole number, in digits alone", "number": "a number, such as 5000, 0.5 or 2/3"}
_BAD_VALUE = re.compile(
    r"argument (?P<flag>[^\s/]+)\S*: invalid (?:choice|(?P<kind>int|number) value): "
    r"(?P<given>'.*?'|\".*?\")(?: \(choose from (?P<choices>[^()]*)\))?"
)


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        raise InputError(f"{_in_plain_words(message)}; see {self.prog} --help.")

    def flags(self) -> dict[str, str]:
        """Each option's flag, by the name of its Python argument. The first one declared is the usual one."""
        options = (action for action in reversed(self._actions) if action.option_strings)
        return {action.dest: action.option_strings[0] for action in options}


def _in_plain_words(message: str) -> str:
    """argparse's complaint about a value, without Python's notation and type names."""
    if not (found := _BAD_VALUE.fullmatch(message)):
        return message
    choices = (found["choices"] or "").replace("'", "")
    wanted = f"one of {choices}" if choices else _KINDS_OF_VALUE[found["kind"]]
    return f"{found['flag']} must be {wanted}, not {described(ast.literal_eval(found['given']))}"


def main(argv: Sequence[str] | None = None) -> int:
    """Run the command that `argv` names, and return its exit status: 2 after bad input."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # A name that the terminal cannot show is no reason to fail.
            stream.reconfigure(errors="backslashreplace")
    flags: dict[str, str] = {}
    try:
        arguments = _parsed(_with_command(list(sys.argv[1:] if argv is None else argv)))
        flags = arguments.flags
        with compiling_ahead(will_be_idle=arguments.command == "serve"):
            COMMANDS[arguments.command].run(arguments)
        sys.stdout.flush()
    except InputError as error:
        print(f"hypviz: {for_terminal(str(error), flags)}", file=sys.stderr)
        return 2
    except KeyboardInterrupt:
        return _INTERRUPTED
    except OSError as error:
        if not _is_closed_pipe(error) and error.errno != errno.ENOSPC:
            raise
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())  # Or Python's last flush would complain.
        if error.errno == errno.ENOSPC:
            print(f"hypviz: {cannot('write the output', error)}", file=sys.stderr)
            return 2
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
        its_parser = commands.add_parser(name, help=command.__doc__, description=command.__doc__, allow_abbrev=False)
        command.configure(its_parser)
        its_parser.set_defaults(flags=its_parser.flags())
    return parser
