"""The elements of a form that a visitor operates. `js/forms/controls.js` draws them."""

import math
from collections.abc import Callable, Mapping, Sequence
from typing import Any, ClassVar

import param

from hypviz.dashboard.forms.elements import Description, Element

Options = Mapping[str, Any]  # Values by their labels. The browser knows only the labels.


class Control(Element):
    """An element with a label, and a value that the visitor can change."""

    label = param.String(default="")
    value: Any = param.Parameter(default=None)
    disabled = param.Boolean(default=False)

    sent: ClassVar[tuple[str, ...]] = ("label", "value", "disabled")

    def __init__(self, label: str, on_input: Callable[[Any], object] | None = None, **params: Any) -> None:
        """`on_input` is called with a value that the visitor gave, and never with one that the code set."""
        super().__init__(label=label, **params)
        self.on_input = on_input

    def receive(self, message: dict[str, Any]) -> None:
        """Take the visitor's value, if it is one that this control can have."""
        try:
            value = self._read(message["value"])
        except (KeyError, TypeError, ValueError, OverflowError):
            return  # The browser goes back to the value that is here.
        self.value = value
        if self.on_input:
            self.on_input(value)

    def _read(self, given: Any) -> Any:
        return given


class Select(Control):
    """A list from which one value is chosen."""

    options = param.Dict(default={})

    kind = "select"

    def __init__(self, label: str, options: Options, **more: Any) -> None:
        super().__init__(label, options=dict(options), **{"value": next(iter(options.values()))} | more)

    def describe(self) -> Description:
        # By `repr`, which tells 1 from True and 0 from False.
        chosen = (label for label, value in self.options.items() if repr(value) == repr(self.value))
        return super().describe() | {"options": list(self.options), "value": next(chosen, None)}

    def _read(self, given: Any) -> Any:
        return self.options[given]


class Tabs(Select):
    """A row of tabs, of which one is chosen."""

    kind = "tabs"


class Menu(Select):
    """A button that opens a list of actions. `on_input` takes them."""

    kind = "menu"


class Checkboxes(Control):
    """A box for each option. Its value is the list of those that are ticked."""

    options = param.Dict(default={})

    kind = "checkboxes"

    def __init__(self, label: str, options: Options, value: Sequence[Any] = (), **more: Any) -> None:
        super().__init__(label, options=dict(options), value=list(value), **more)

    def describe(self) -> Description:
        chosen = [label for label, value in self.options.items() if value in self.value]
        return super().describe() | {"options": list(self.options), "value": chosen}

    def _read(self, given: Any) -> list[Any]:
        return [self.options[label] for label in given]


class Checkbox(Control):
    """One box, whose value is whether it is ticked."""

    full_name = param.String(default="", doc="For a screen reader, if the label needs its neighbours to make sense.")

    kind, sent = "checkbox", (*Control.sent, "full_name")

    def _read(self, given: Any) -> bool:
        return bool(given)


class ThemeSwitch(Checkbox):
    """The button that switches the page's theme. Its value is True for dark."""

    kind = "theme"


class TextField(Control):
    """A field for one line of text."""

    placeholder = param.String(default="")
    is_live = param.Boolean(default=False, doc="Whether each key counts, or only Enter and leaving the field.")

    kind, sent = "textField", (*Control.sent, "placeholder", "is_live")

    def _read(self, given: Any) -> str:
        return str(given)


class NumberField(Control):
    """A field for a number from `start` to `end`. It takes whole numbers only if `step` is an int."""

    start = param.Number(default=0)
    end = param.Number(default=1)
    step = param.Number(default=1)

    kind, sent = "numberField", (*Control.sent, "start", "end", "step")

    def __init__(self, label: str, start: float, end: float, step: float = 1, **more: Any) -> None:
        more.setdefault("value", start)
        super().__init__(label, start=start, end=end, step=step, **more)

    def _read(self, given: Any) -> float:
        if not math.isfinite(given):
            raise ValueError(given)
        within: float = min(max(given, self.start), self.end)
        return round(within) if isinstance(self.step, int) else float(within)


class Slider(NumberField):
    """A slider, which reports its value while it is dragged and when it is let go."""

    digits = param.Integer(default=2, doc="After the point, unless it takes whole numbers.")
    released_at = param.Parameter(default=None, doc="Its value when it was last let go.")

    kind, is_dragged = "slider", False

    def describe(self) -> Description:
        return super().describe() | {"digits": 0 if isinstance(self.step, int) else self.digits}

    def receive(self, message: dict[str, Any]) -> None:
        self.is_dragged = bool(message.get("dragged"))
        super().receive(message)
        if not self.is_dragged:
            self.released_at = self.value


class Button(Control):
    """A button that calls `action`."""

    icon = param.String(default="", doc="A name from `js/forms/icons.js`.")

    kind, sent = "button", ("label", "disabled", "icon")

    def __init__(self, label: str, action: Callable[[], object], **more: Any) -> None:
        super().__init__(label, lambda _: action(), **more)


class Dialog(Control):
    """A modal dialog, whose value is whether it is open. `on_close` is called when the visitor presses Escape."""

    kind = "dialog"

    def __init__(self, title: str, body: Element, on_close: Callable[[], object], **more: Any) -> None:
        super().__init__(title, lambda _: on_close(), value=False, **more)
        self._body = body

    @property
    def children(self) -> list[Element]:
        return [self._body] if self.value else []

    def _read(self, given: Any) -> bool:
        return False
