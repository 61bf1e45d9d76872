"""Joining elements to the state."""

from collections.abc import Callable
from typing import Any, TypeVar

from hypviz.dashboard.forms.controls import Control, TextField
from hypviz.io.tables.cells import is_number, to_number

Source = tuple[Any, list[str]]  # An object, and names of its parameters.
Bound = TypeVar("Bound", bound=Control)


def follow(update: Callable[[], object], *sources: Source) -> None:
    """Call `update` now, and whenever one of the named parameters of a source changes."""
    for owner, names in sources:
        owner.param.watch(lambda *_: update(), names)
    update()


def values_of(*controls: Control) -> list[Source]:
    return [(control, ["value"]) for control in controls]


def bind_both_ways(control: Bound, owner: Any, name: str) -> Bound:
    """Keep a control's value and a parameter the same."""
    owner.param.watch(lambda event: setattr(control, "value", event.new), name)
    return bind_input(control, owner, name)


def bind_input(control: Bound, owner: Any, name: str) -> Bound:
    """For a short-lived control, which starts at a parameter's value and sets it. The owner does not keep it alive."""
    control.value, control.on_input = getattr(owner, name), lambda value: setattr(owner, name, value)
    return control


def optional_number(label: str, owner: Any, name: str, **more: Any) -> TextField:
    """Sets a parameter as it is typed. A blank, or anything else that is no number, is None."""

    def read(typed: str) -> None:
        setattr(owner, name, to_number(typed.strip()) if is_number(typed.strip()) else None)

    shown = "" if getattr(owner, name) is None else f"{getattr(owner, name):.15g}"
    return TextField(label, read, value=shown, is_live=True, **more)
