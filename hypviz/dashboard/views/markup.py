"""Text on the page. Panel's HTML pane does not escape, so all text goes through `tag`."""

import html
from collections.abc import Iterable
from typing import Any

import panel as pn

_STYLE = """
:host { font: 13px/1.4 Roboto, system-ui, sans-serif; color: var(--mui-palette-text-primary); }
p, ul, h2, h3 { margin: 0; overflow-wrap: anywhere; }
h2 { font-size: 15px; }
h3 { font-size: 13px; }
ul { padding-left: 16px; }
summary { cursor: pointer; }
.quiet { color: var(--mui-palette-text-secondary); font-size: 12px; }
.error { padding: 8px 10px; border-radius: 6px; border: 1px solid #d6336c; background: #d6336c18; }
.warning { margin-top: 4px; padding: 6px 10px; border-radius: 6px; border: 1px solid #d9730d; background: #d9730d18; }
.key { display: inline-block; margin-right: 10px; }
/* A shadow shows that more is to the right. The paper-coloured patch scrolls along, and covers it at the end. */
.scrolls {
  overflow-x: auto;
  background: linear-gradient(var(--mui-palette-background-default) 0 0) right / 24px 100% no-repeat local,
    linear-gradient(to left, #8889, #8880) right / 20px 100% no-repeat;
}
table { border-collapse: collapse; font: inherit; font-variant-numeric: tabular-nums; width: 100%; }
td, th { padding: 3px 7px; border-bottom: 1px solid #8884; text-align: left; white-space: pre; }
th { color: var(--mui-palette-text-secondary); font-weight: 400; white-space: normal; vertical-align: bottom; }
"""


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
    return tag("div", tag("table", head, *body), kind="scrolls")


def pane(content: Any = "", **layout: Any) -> pn.pane.HTML:
    """`content` is Markup, or a bound function that gives it."""
    layout = {"sizing_mode": "stretch_width", "margin": (2, 14)} | layout
    return pn.pane.HTML(content, stylesheets=[_STYLE], disable_math=True, **layout)
