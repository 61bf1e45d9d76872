"""The address bar: a link that carries the page, the example and the settings."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any, NamedTuple
from urllib.parse import urlencode

from hypviz.core.options import Scope, options_of
from hypviz.core.settings import Settings
from hypviz.examples import EXAMPLES
from hypviz.methods.registry import method_name
from hypviz.plot.view import View
from hypviz.runtime.errors import one_of

PAGES = {"explore": "Explore", "compare": "Compare", "trials": "Trials", "models": "Models", "learn": "Learn"}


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
    method = method_name(query.get("method", _usual_method(query.get("example", ""))))
    settings = replace(Settings(**_given(Settings, query)), method=method)
    return Link(one_of("example", query.get("example", "football"), EXAMPLES), settings, View(**_given(View, query)))


def write_link(link: Link, place: Mapping[str, object]) -> str:
    """The query for a link, with only what differs from the defaults. Of a visitor's own network, nothing is said."""
    query = dict(place)
    if link.example:
        query |= {"example": link.example} | _changed(link.settings)
        if _usual_method(link.example) != Settings.method:
            query["method"] = link.settings.method
        query |= _changed(link.view)
    return "?" + urlencode(query) if query else ""


def _given(holder: type, query: Mapping[str, str]) -> dict[str, Any]:
    declared = options_of(holder, Scope.LINK)
    return {name: option.kind.parsed(query[name]) for name, option in declared.items() if name in query}


def _changed(holder: Settings | View) -> dict[str, Any]:
    declared = options_of(holder, Scope.LINK)
    return {name: value for name, option in declared.items() if (value := getattr(holder, name)) != option.default}


def _usual_method(example: str) -> str:
    return "tree" if example in EXAMPLES and EXAMPLES[example].root else Settings.method
