"""Refusing requests that were made under a name that is not the server's.

A web site can point its own name at 127.0.0.1, and its pages then count as this server's own. Tornado does not ask
about a websocket's origin when that equals the Host header, so the Host must be checked too.
"""

import ipaddress
from collections.abc import Iterable
from typing import Any

from bokeh.server.util import match_host
from tornado.httputil import HTTPServerRequest
from tornado.routing import Matcher, Rule
from tornado.web import Application, RequestHandler

_FORBIDDEN = 403


def refuse_other_hosts(application: Application, origins: Iterable[str]) -> None:
    """Make a Tornado application answer only under the names of these origins, at whatever port."""
    names = [origin.lower().partition(":")[0] for origin in origins]
    application.default_router.rules.insert(0, Rule(_OtherHost(names), _Refusal))


class _OtherHost(Matcher):
    def __init__(self, names: list[str]) -> None:
        self._names = names

    def match(self, request: HTTPServerRequest) -> dict[str, Any] | None:
        name = request.host_name
        is_allowed = _is_numeric(name) or any(match_host(name, pattern) for pattern in self._names)
        return None if is_allowed else {}


def _is_numeric(name: str) -> bool:
    """An IP address needs no list: a browser that was given one has reached us by it, and no site can repoint it."""
    try:
        ipaddress.ip_address(name.strip("[]"))
    except ValueError:
        return False
    return True


class _Refusal(RequestHandler):
    def prepare(self) -> None:
        self.set_status(_FORBIDDEN)
        self.set_header("Content-Type", "text/plain; charset=utf-8")
        self.finish(f"hypviz was not started for this name; start it with --allow-origin {self.request.host}\n")
