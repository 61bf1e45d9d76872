"""A visitor without a browser. It asks the server for all that a browser would, and draws nothing."""

import asyncio
import json
import re
import time
import uuid
from collections.abc import Iterator
from html import unescape
from urllib.parse import urljoin, urlsplit

from tornado.httpclient import AsyncHTTPClient
from tornado.websocket import websocket_connect

_PATIENCE = 300  # seconds
_NO_COPIES = {"kind": "holds", "copies": [], "tab": None, "last": None}  # What a new browser says of its storage.


class LightVisitor:
    """Speaks Bokeh's protocol, in which a message is a header, metadata and content, then any buffers."""

    def __init__(self, url: str) -> None:
        self.url, self.frames, self.has_map = url, 0, False
        self.seconds: dict[str, float] = {}  # From asking, to each stage.
        self.log_loss = None  # Of the round on show.

    async def visit(self) -> None:
        """Until the rounds have played and the map has come. The connection stays open."""
        self._asked, http = time.perf_counter(), AsyncHTTPClient(max_clients=600)
        page = (await http.fetch(self.url, request_timeout=_PATIENCE)).body.decode()
        self._reached("page")
        files = [unescape(name) for name in re.findall(r'(?:src|href)="((?:\./)?static/[^"]+)"', page)]
        await asyncio.gather(*(http.fetch(urljoin(self.url, name), request_timeout=_PATIENCE) for name in files))
        await self._connect(re.search(r'"token":"([^"]+)"', page)[1])
        while not self.has_map:
            self._notice(await self._receive())
        self._reached("map")

    def leave(self) -> None:
        self._socket.close()

    async def _connect(self, token: str) -> None:
        self._socket = await websocket_connect(f"ws://{urlsplit(self.url).netloc}/ws", subprotocols=["bokeh", token])
        await self._receive()
        await self._send("PULL-DOC-REQ", {})
        while "doc" not in (reply := await self._receive()):
            pass
        self._notice(reply)
        storage = next(one["id"] for one in _dicts(reply) if str(one.get("name")).startswith("Storage") and "id" in one)
        await self._event("data_event", model={"id": storage}, data=_as_map(_NO_COPIES))
        await self._event("document_ready")

    def _notice(self, content: dict) -> None:
        changes = [(one["attr"], one["new"]) for one in content.get("events", ()) if "attr" in one]
        changes += [pair for one in _dicts(content.get("doc")) for pair in one.get("attributes", {}).items()]
        for name, value in changes:
            self.has_map |= name == "sent_map" and bool(value)
            if name == "sent_frame" and value:
                self.frames += 1
                self.log_loss = json.loads(value)["record"]["history"][-1][1]
                self._reached("layout")

    def _reached(self, stage: str) -> None:
        self.seconds.setdefault(stage, time.perf_counter() - self._asked)

    async def _receive(self) -> dict:
        header, _, content = [json.loads(await self._socket.read_message()) for _ in range(3)]
        for _ in range(2 * header.get("num_buffers", 0)):
            await self._socket.read_message()
        return content

    async def _send(self, kind: str, content: dict) -> None:
        for part in ({"msgid": uuid.uuid4().hex, "msgtype": kind}, {}, content):
            await self._socket.write_message(json.dumps(part))

    async def _event(self, name: str, **values: object) -> None:
        event = {"type": "event", "name": name, "values": _as_map(values)}
        await self._send(
            "PATCH-DOC", {"events": [{"kind": "MessageSent", "msg_type": "bokeh_event", "msg_data": event}]}
        )


def _as_map(values: dict) -> dict:
    return {"type": "map", "entries": list(values.items())}


def _dicts(value: object) -> Iterator[dict]:
    if isinstance(value, dict):
        yield value
    if isinstance(value, dict | list):
        for inner in value.values() if isinstance(value, dict) else value:
            yield from _dicts(inner)
