"""Building the pages. Each is built when it is first opened, which keeps the first screen quick.

A page's module must define no Panel component. One that is first defined while the server runs reaches only one of the
pages that are open by then, so they are all in `components.py` and `explorer.py`, which are imported here.
"""

from collections.abc import Callable
from importlib import import_module
from typing import Any, NamedTuple

from hypviz.dashboard.forms.elements import Element
from hypviz.dashboard.state.visit import Visit
from hypviz.dashboard.views import explorer  # noqa: F401
from hypviz.dashboard.views.components import Downloads


class Shared(NamedTuple):
    """What every page may use."""

    visit: Visit
    network_panel: Element
    downloads: Downloads


class Page(NamedTuple):
    """A page's controls, and what it shows beside them."""

    sidebar: list[Element]
    main: Any  # Something of Panel's.
    needs_sidebar: bool = True


def build_page(name: str, shared: Shared) -> Page:
    """Build a page by the function `<name>_page` of the module of that name. Some import HoloViews, which is slow."""
    build: Callable[[Shared], Page] = getattr(import_module(f"{__package__}.{name}_page"), f"{name}_page")
    return build(shared)
