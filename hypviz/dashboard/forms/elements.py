"""The elements of a form that only show things or hold others. `js/forms/elements.js` draws them."""

import html
from collections.abc import Callable
from typing import Any, ClassVar

import param

from hypviz.dashboard.forms.markup import Markup

Description = dict[str, Any]


class Element(param.Parameterized):
    """A part of a form. The form is sent again when any of its parameters changes."""

    visible = param.Boolean(default=True, per_instance=False)
    look = param.String(default="", per_instance=False, doc="CSS classes, from `js/forms/forms.css`.")

    kind: ClassVar[str]  # The name of its browser half.
    sent: ClassVar[tuple[str, ...]] = ()  # The parameters that the browser needs as they are.

    def __init_subclass__(cls) -> None:
        """Share the declarations of parameters, which never change. Copying them for every element slows each visit."""
        super().__init_subclass__()
        for declared in vars(cls).values():
            if isinstance(declared, param.Parameter):
                declared.per_instance = False

    def __init__(self, **params: Any) -> None:
        super().__init__(**params)
        self.on_stale: Callable[[], None] = lambda: None  # Set by the form that shows it.
        self.param.watch(lambda *_: self.on_stale(), [name for name in self.param if name != "name"])

    @property
    def children(self) -> list["Element"]:
        """The elements that this one holds."""
        return []

    def describe(self) -> Description:
        """What the browser needs to draw this element, without its children."""
        return {"kind": self.kind, "look": self.look} | {name: getattr(self, name) for name in self.sent}

    def receive(self, message: dict[str, Any]) -> None:
        """Act on what the visitor did. The message is the browser's, and may hold anything."""


class Column(Element):
    """Elements one above another."""

    objects = param.List(default=[])

    kind = "column"

    def __init__(self, *objects: Element, **params: Any) -> None:
        super().__init__(objects=list(objects), **params)

    @property
    def children(self) -> list[Element]:
        return list(self.objects)


class Row(Column):
    """Elements side by side."""

    kind = "row"


class Text(Element):
    """Text, or markup that `tag` made."""

    content = param.String(default="", doc="Markup, or else plain text. If it is empty, it takes no room.")

    kind = "text"

    def __init__(self, content: str = "", **params: Any) -> None:
        super().__init__(content=content, **params)

    def describe(self) -> Description:
        markup = self.content if isinstance(self.content, Markup) else html.escape(self.content)
        return super().describe() | {"html": markup}


class Progress(Element):
    """A progress bar."""

    value = param.Number(default=0.0, doc="From 0 to 1.")

    kind, sent = "progress", ("value",)


class Drawer(Element):
    """The button that shows and hides the sidebar. Whether that is open is the browser's business."""

    is_needed = param.Boolean(default=True, doc="When this changes, a wide window opens or closes the sidebar.")

    kind, sent = "drawer", ("is_needed",)
