"""The Panel component that shows a tree of elements. `js/forms/form.js` is its other half."""

import json
from collections.abc import Callable
from contextlib import AbstractContextManager, nullcontext
from itertools import count
from typing import Any
from weakref import WeakKeyDictionary

import panel as pn
import param
from panel.custom import JSComponent

from hypviz.dashboard.forms.elements import Description, Element
from hypviz.dashboard.scripts import page_script, web_file


class Form(JSComponent):
    """Only the server writes `state`, and only the browser sends messages, so nothing can echo.

    Messages are numbered, and the state says which was heard last. Until its own message has been heard, a control
    keeps what the visitor gave it.
    """

    state = param.String(default="", doc="JSON of the tree, and of the last message's number.")

    _esm = page_script("form")
    _stylesheets = [web_file("forms/forms.css"), web_file("forms/markup.css")]  # noqa: RUF012

    def __init__(self, root: Element, guard: Callable[[], AbstractContextManager] = nullcontext, **params: Any) -> None:
        """`guard` gives a context that is put round whatever the visitor's input sets off, to catch its errors."""
        super().__init__(**{"sizing_mode": "stretch_width", "margin": 0} | params)
        self._root, self._guard, self._heard, self._is_stale = root, guard, 0, False
        self._visit_document = pn.state.curdoc
        self._ids, self._new_ids = WeakKeyDictionary[Element, int](), count()
        self._shown: dict[int, Element] = {}
        self._send_state()

    def _mark_stale(self) -> None:
        """All the changes that one event makes are sent together."""
        if not self._is_stale and self._visit_document is not None:
            self._is_stale = True
            self._visit_document.add_next_tick_callback(self._send_state)

    def _send_state(self) -> None:
        self._is_stale, self._shown = False, {}
        self.state = json.dumps({"heard": self._heard, "root": self._described(self._root)})

    def _described(self, element: Element) -> Description | None:
        element.on_stale = self._mark_stale
        if not element.visible:
            return None
        if element not in self._ids:
            self._ids[element] = next(self._new_ids)
        self._shown[self._ids[element]] = element
        children = [described for child in element.children if (described := self._described(child))]
        return element.describe() | {"id": self._ids[element], "children": children}

    def _handle_msg(self, message: dict[str, Any]) -> None:
        self._heard = int(message["number"])
        self._mark_stale()
        if element := self._shown.get(message["id"]):
            with self._guard():
                element.receive(message)
