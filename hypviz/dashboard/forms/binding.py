"""Joining elements to the state."""

import re
from collections.abc import Callable
from typing import Any, TypeVar

from hypviz.dashboard.forms.controls import Control, TextField
from hypviz.dashboard.forms.elements import Column, Text
from hypviz.dashboard.forms.markup import quiet
from hypviz.io.tables.numbers import typed_number
from hypviz.runtime.words import number_text

Source = tuple[Any, list[str]]  # An object, and names of its parameters.
Bound = TypeVar("Bound", bound=Control)

_MAY_BE_MISREAD = re.compile(r",|^[+-]?[1-9][0-9]{0,2}\.[0-9]{3}$")  # Countries differ on what these marks mean.


def follow(update: Callable[[], object], *sources: Source) -> None:
    """Call `update` now, and whenever one of the named parameters of a source changes."""
    for owner, names in sources:
        owner.param.watch(lambda *_: update(), names)
    update()


def values_of(*controls: Control) -> list[Source]:
    """The values of these controls, as sources for `follow`."""
    return [(control, ["value"]) for control in controls]


def bind_both_ways(control: Bound, owner: Any, name: str) -> Bound:
    """Keep a control's value and a parameter the same."""
    owner.param.watch(lambda event: setattr(control, "value", event.new), name)
    return bind_input(control, owner, name)


def bind_input(control: Bound, owner: Any, name: str) -> Bound:
    """Start a short-lived control at a parameter's value, and let it set that. The owner does not keep it alive."""
    control.value, control.on_input = getattr(owner, name), lambda value: setattr(owner, name, value)
    return control


def optional_number(label: str, owner: Any, name: str, look: str = "") -> Column:
    """A field that sets a parameter as it is typed, and says how it read a number that could be read in two ways.

    A blank is None. Text that is no number is passed on as it is, for the owner's own checks to refuse.
    """
    reading = Text()

    def read(typed: str) -> None:
        text, value = typed.strip(), typed_number(typed)
        is_doubtful = value is not None and _MAY_BE_MISREAD.search(text)
        reading.content = quiet(f"Read as {_as_typed(value)}.") if is_doubtful else ""
        setattr(owner, name, (text or None) if value is None else value)

    return Column(TextField(label, read, value=_as_typed(getattr(owner, name)), is_live=True), reading, look=look)


def _as_typed(value: float | str | None) -> str:
    return number_text(value, grouped=False) if isinstance(value, int | float) else value or ""
