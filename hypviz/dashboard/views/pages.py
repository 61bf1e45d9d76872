"""The table of pages. Each is built when it is first opened, which keeps the first screen quick."""

from collections.abc import Callable
from importlib import import_module
from typing import Any, NamedTuple

from hypviz.dashboard.forms.elements import Element
from hypviz.dashboard.state.visit import Visit
from hypviz.dashboard.views.components import Downloads


class Shared(NamedTuple):
    """What every page may use."""

    visit: Visit
    network_panel: Element
    downloads: Downloads


class Page(NamedTuple):
    sidebar: list[Element]
    main: Any  # Something of Panel's.
    needs_sidebar: bool = True


PAGES = {"explore": "Explore", "compare": "Compare", "trials": "Trials", "models": "Models", "learn": "Learn"}


def build_page(name: str, shared: Shared) -> Page:
    """The module `<name>_page` has a function of the same name. Some import HoloViews, which is slow."""
    build: Callable[[Shared], Page] = getattr(import_module(f"{__package__}.{name}_page"), f"{name}_page")
    return build(shared)
