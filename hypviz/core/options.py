"""Declaring an option once: its values, its help, and where it is offered.

`Settings` and `View` are dataclasses whose fields are made by `option`. Their checks, command-line flags, dashboard
controls, links, pane parameters and stored keys are all derived from those declarations.
"""

import math
from collections.abc import Hashable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, fields
from enum import Flag, auto
from typing import Any, NamedTuple

from hypviz.runtime.errors import InputError, number, one_of, whole_number
from hypviz.runtime.words import described


class Scope(Flag):
    """Where an option is offered. Every option is stored in workspaces."""

    NOWHERE = 0
    PYTHON = auto()  # As an argument of `embed`, or of `plot` and the pane.
    COMMAND = auto()  # As a flag.
    LINK = auto()  # In the dashboard's address.
    SWEEP = auto()  # A setting that is a flag of `hypviz sweep` too.
    HABIT = auto()  # A view option that the dashboard carries over to the next network.
    PUBLIC = PYTHON | COMMAND | LINK


class Kind:
    """The values that an option can have."""

    def checked(self, name: str, value: Any) -> Any:
        """The value in its plain form, fit for JSON. Raises InputError if it is not of this kind."""
        raise NotImplementedError

    def parsed(self, text: str) -> Any:
        """The value that a link's text stands for. Text that stands for none is left for `checked` to refuse."""
        return text


@dataclass(frozen=True)
class Number(Kind):
    """A finite number, within open (above, below) and closed (least, most) ends."""

    above: float = -math.inf
    least: float = -math.inf
    below: float = math.inf
    most: float = math.inf

    def checked(self, name: str, value: Any) -> float:
        return number(name, value, above=self.above, least=self.least, below=self.below, most=self.most)

    def parsed(self, text: str) -> Any:
        with suppress(ValueError):
            return float(text)
        return text


@dataclass(frozen=True)
class WholeNumber(Kind):
    """A whole number from `least` to `most`."""

    least: int = 0
    most: float = math.inf

    def checked(self, name: str, value: Any) -> int:
        return whole_number(name, value, self.least, self.most)

    def parsed(self, text: str) -> Any:
        with suppress(ValueError):
            return int(text)
        return text


@dataclass(frozen=True)
class Choice(Kind):
    """One of a few words, each with the title that the dashboard shows for it."""

    titles: Mapping[str, str]

    def checked(self, name: str, value: Any) -> str:
        return one_of(name, value, self.titles)


class Switch(Kind):
    """On or off."""

    def checked(self, name: str, value: Any) -> bool:
        return bool(value)

    def parsed(self, text: str) -> bool:
        return text.lower() in ("true", "1")


@dataclass(frozen=True)
class Text(Kind):
    """Any text."""

    meaning: str = "text"  # To end the sentence "... must be".

    def checked(self, name: str, value: Any) -> str:
        if not isinstance(value, str):
            raise InputError(f"{name} must be {self.meaning}, not {described(value)}.")
        return value


class AsText(Kind):
    """Any value, which is kept as its text."""

    def checked(self, name: str, value: Any) -> str:
        return str(value)


class NodeKey(Kind):
    """A node's key. It need not be in the layout at hand, so that it outlasts a change of the nodes."""

    def checked(self, name: str, value: Any) -> Hashable:
        if not isinstance(value, Hashable):
            raise InputError(f"{name} must be a node, not {described(value)}.")
        return value


@dataclass(frozen=True)
class ListOf(Kind):
    """A list of values of one kind, which is kept as a tuple."""

    item: Kind
    most: float = math.inf

    def checked(self, name: str, value: Any) -> tuple[Any, ...]:
        if not isinstance(value, list | tuple) or len(value) > self.most:
            length = f" of at most {self.most} items" if self.most < math.inf else ""
            raise InputError(f"{name} must be a list{length}, not {described(value)}.")
        return tuple(self.item.checked(name, item) for item in value)


class Option(NamedTuple):
    """The declaration of one setting or view option."""

    default: Any  # If it is None, then None is always allowed.
    kind: Kind
    help: str  # A phrase, as `--help` prints it.
    scope: Scope
    label: str = ""  # Of its control in the dashboard. A setting without one is only named there, when it is set.
    slider: tuple[float, float, float] | None = None  # The least, the most and the step, if its control is a slider.
    methods: tuple[str, ...] | None = None  # Those that read a setting. None is all of them.
    only_in: str | None = None  # The one style, "disk" or "map", in which a view option's control is shown.
    most_served: float = math.inf  # Far beyond any use, but it bounds what a visitor can ask of a server.
    metavar: str | None = None
    other_flags: tuple[str, ...] = ()


def option(default: Any, kind: Kind, help: str, scope: Scope = Scope.PUBLIC, **more: Any) -> Any:
    """A dataclass field that declares an option. `more` are the other fields of `Option`."""
    return field(default=default, metadata={"option": Option(default, kind, help, scope, **more)})


def options_of(holder: Any, scope: Scope = Scope.NOWHERE) -> dict[str, Option]:
    """The options that a dataclass declares, by name: all of them, or those that are offered in `scope`."""
    declared = {one.name: one.metadata["option"] for one in fields(holder)}
    return {name: one for name, one in declared.items() if scope in one.scope}


def check_options(holder: Any) -> None:
    """Check each option of a frozen dataclass, and put it in its plain form. Raises InputError for a bad one."""
    for name, declared in options_of(holder).items():
        if (value := getattr(holder, name)) is not None or declared.default is not None:
            object.__setattr__(holder, name, declared.kind.checked(name, value))
