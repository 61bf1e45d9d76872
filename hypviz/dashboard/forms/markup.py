"""Text on the page. All of it goes through `tag`, which escapes it. `js/forms/markup.css` has its styles."""

import html
from collections.abc import Iterable


class Markup(str):
    """HTML that `tag` made, and so need not escape again."""


def tag(name: str, *children: object, **attributes: str) -> Markup:
    """Children that are None or False are passed over. `kind` is the CSS class."""
    inner = "".join(c if isinstance(c, Markup) else html.escape(str(c)) for c in children if c not in (None, False))
    pairs = "".join(f' {key.replace("kind", "class")}="{html.escape(value)}"' for key, value in attributes.items())
    return Markup(f"<{name}{pairs}>{inner}</{name}>")


def quiet(*children: object) -> Markup:
    return tag("p", *children, kind="quiet")


def error_box(error: str) -> Markup:
    return tag("p", error, kind="error", role="alert") if error else Markup()


def warning_box(warning: str) -> Markup:
    return tag("p", warning, kind="warning", role="status") if warning else Markup()


def bullets(items: Iterable[str]) -> Markup:
    return tag("ul", *(tag("li", item) for item in items))


def table(header: Iterable[object], rows: Iterable[Iterable[object]]) -> Markup:
    head = tag("tr", *(tag("th", str(cell)) for cell in header))
    body = (tag("tr", *(tag("td", str(cell)) for cell in row)) for row in rows)
    return tag("div", tag("table", head, *body), kind="scrolls", tabindex="0")
