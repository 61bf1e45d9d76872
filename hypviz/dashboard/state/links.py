"""The address bar: a link that carries the page, the example and the settings."""

from collections.abc import Mapping
from dataclasses import asdict
from typing import Any, NamedTuple
from urllib.parse import urlencode

from hypviz.core.settings import Settings
from hypviz.dashboard.state.controls import SETTING_NAMES
from hypviz.examples import EXAMPLES
from hypviz.methods.registry import method_name
from hypviz.plot.view import View
from hypviz.runtime.errors import one_of

PAGES = {"explore": "Explore", "compare": "Compare", "trials": "Trials", "models": "Models", "learn": "Learn"}
_LOOKS = ("colour", "projection", "links", "spread", "radius_scale", "style", "arcs", "names", "level", "weighted")
_ATTRIBUTES = ("colour", "arcs", "names")


class Address(NamedTuple):
    """An entry of the browser's history. Another place or document makes a new entry, and another query does not."""

    query: str
    place: str  # The page, and any lesson.
    document: str  # The id of the open document, or "" while that is not yet known.


class Link(NamedTuple):
    """What a link opens. Only an example can be named: a visitor must not make the server open a path."""

    example: str = "football"
    settings: Settings = Settings()
    view: View = View()


def read_link(query: Mapping[str, str]) -> Link:
    """The example, settings and view that the query of an address asks for."""
    settings: dict[str, Any] = {
        name: query[name] if name == "root" else _parsed(query[name]) for name in SETTING_NAMES if name in query
    }
    settings["method"] = method_name(query.get("method", _usual_method(query.get("example", ""))))
    looks: dict[str, Any] = {
        name: query[name] if name in _ATTRIBUTES else _parsed(query[name]) for name in _LOOKS if name in query
    }
    looks["weighted"] = query.get("weighted", "").lower() in ("true", "1")
    return Link(one_of("example", query.get("example", "football"), EXAMPLES), Settings(**settings), View(**looks))


def write_link(link: Link, place: Mapping[str, object]) -> str:
    """The query for a link, with only what differs from the defaults. Of a visitor's own network, nothing is said."""
    query = dict(place)
    if link.example:
        query["example"] = link.example
        query |= {name: value for name, value in asdict(link.settings).items() if value != getattr(Settings, name)}
        if _usual_method(link.example) != Settings.method:
            query["method"] = link.settings.method
        query |= {name: value for name in _LOOKS if (value := getattr(link.view, name)) != getattr(View, name)}
    return "?" + urlencode(query) if query else ""


def _usual_method(example: str) -> str:
    return "tree" if example in EXAMPLES and EXAMPLES[example].root else Settings.method


def _parsed(text: str) -> Any:
    for kind in (int, float):
        try:
            return kind(text)
        except ValueError:
            continue
    return text
