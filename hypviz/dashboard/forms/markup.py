"""Text on the page. All of it goes through `tag`, which escapes it. `js/forms/markup.css` has its styles."""

import html
from collections.abc import Iterable

from hypviz.runtime.advice import for_page


class Markup(str):
    """HTML that `tag` made, and so need not escape again."""


def tag(name: str, *children: object, **attributes: str) -> Markup:
    """An HTML element. Children that are None or False are passed over. `kind` is the CSS class."""
    inner = "".join(c if isinstance(c, Markup) else html.escape(str(c)) for c in children if c not in (None, False))
    pairs = "".join(f' {key.replace("kind", "class")}="{html.escape(value)}"' for key, value in attributes.items())
    return Markup(f"<{name}{pairs}>{inner}</{name}>")


def quiet(*children: object) -> Markup:
    """A paragraph in small, grey type."""
    return tag("p", *children, kind="quiet")


def error_box(error: str) -> Markup:
    """An error in a red box, with any advice in it naming a control. It is nothing if there is no error."""
    return tag("p", for_page(error), kind="error", role="alert") if error else Markup()


def warning_box(warning: str) -> Markup:
    """As `error_box`, in orange."""
    return tag("p", for_page(warning), kind="warning", role="status") if warning else Markup()


def bullets(notes: Iterable[str]) -> Markup:
    """A list of notes, with any advice in them naming a control."""
    return tag("ul", *(tag("li", for_page(note)) for note in notes))


def table(header: Iterable[object], rows: Iterable[Iterable[object]]) -> Markup:
    """A table of text, which scrolls sideways if it is too wide."""
    head = tag("tr", *(tag("th", str(cell)) for cell in header))
    body = (tag("tr", *(tag("td", str(cell)) for cell in row)) for row in rows)
    return tag("div", tag("table", head, *body), kind="scrolls", tabindex="0")
