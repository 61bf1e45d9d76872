"""The dashboard's JavaScript, styles and fonts, as text for the page. Nothing is fetched from elsewhere."""

import base64
from functools import cache
from pathlib import Path

from hypviz.pane.picture_component import component_script
from hypviz.plot.bundle import bundle

_FOLDER = Path(__file__).parent
# The characters that each file has. A browser decodes only those that it needs.
_FONTS = {
    "roboto-latin-ext.woff2": "U+0100-02FF, U+1E00-1EFF, U+20A0-20C0",
    "roboto-greek.woff2": "U+0370-03FF",
    "roboto-latin.woff2": "U+0000-00FF, U+0131, U+0152-0153, U+02BB-02BC, U+2000-206F, U+20AC, U+2122, U+2191-2215",
}


def script(name: str) -> str:
    """A component's `_esm`, from the file in `js/` that exports its `render`."""
    return component_script(_FOLDER / "js" / name)


def page_script(name: str) -> str:
    """The `_esm` of a component in `js/first_screen.js`. That comes with the page, and so is ready sooner."""
    return f"export function render(context) {{ return globalThis.hypviz.components.{name}(context); }}"


def bundled(name: str) -> str:
    """A module of `js/` with all that it imports, as one expression."""
    return bundle(_FOLDER / "js" / name)


@cache
def web_file(name: str) -> str:
    """The text of a file in `js/`."""
    return (_FOLDER / "js" / name).read_text(encoding="utf-8")


@cache
def font_faces() -> str:
    """The CSS that carries the page's font."""

    def face(name: str, characters: str) -> str:
        data = base64.b64encode((_FOLDER / "fonts" / name).read_bytes()).decode()
        source = f"src: url(data:font/woff2;base64,{data})"
        return f"@font-face {{ font-family: Roboto; font-weight: 100 900; unicode-range: {characters}; {source}; }}\n"

    return "".join(face(name, characters) for name, characters in _FONTS.items())
