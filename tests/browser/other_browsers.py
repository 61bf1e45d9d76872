"""Firefox and WebKit, as Debian ships them. Playwright drives only its own builds, so these speak WebDriver."""

import json
import os
import re
import socket
import subprocess
import tempfile
import time
from contextlib import ExitStack, closing, contextmanager, suppress
from itertools import count
from pathlib import Path
from urllib.request import ProxyHandler, Request, build_opener

import websocket

from tests.browser.driving import PATIENCE, eventually

_POLL = 0.1  # seconds
# `find` looks inside shadow roots too, where all of the app is.
_HELPERS = """
const findAll = (selector, root = document) => [...root.querySelectorAll(selector),
  ...[...root.querySelectorAll("*")].flatMap(({shadowRoot}) => (shadowRoot ? findAll(selector, shadowRoot) : []))];
const find = (selector, text = "") => findAll(selector).find((one) => one.textContent.includes(text));
const reachableBox = (element) => { const box = element?.getBoundingClientRect();
  const hit = box && element.getRootNode().elementFromPoint(box.x + box.width / 2, box.y + box.height / 2);
  return box && element.contains(hit) && box; };
const probe = find(".explorer")?.probe;
"""
# It looks up no name, so it reaches the test's server, on loopback, and nothing else.
_FIREFOX_SETTINGS = {
    "network.proxy.type": 0,
    "network.dns.disabled": True,
    "network.captive-portal-service.enabled": False,
}


class Browser:
    def value(self, expression):
        return json.loads(self._run(f"(() => {{ {_HELPERS} return JSON.stringify(({expression}) ?? null); }})()"))

    def until(self, expression):
        return eventually(lambda: self.value(expression), expression)

    def box_of(self, selector, text=""):
        """Once it can be hit, and has stopped moving."""
        query, last = f"reachableBox(find({selector!r}, {text!r}))", None
        while (box := self.until(query)) != last:
            last = box
            time.sleep(_POLL)
        return box

    def click(self, selector, text, until):
        """Again if need be: the page may move, or be rebuilt, between the look and the click."""

        def has_worked():
            if box := self.value(f"!({until}) && reachableBox(find({selector!r}, {text!r}))"):
                self.drag((box["x"] + box["width"] / 2, box["y"] + box["height"] / 2))
            return self.value(f"Boolean({until})")

        eventually(has_worked, until)

    def drag(self, *places):
        first, *rest = ({"type": "pointerMove", "x": round(x), "y": round(y), "duration": 50} for x, y in places)
        steps = [first, {"type": "pointerDown", "button": 0}, *rest, {"type": "pointerUp", "button": 0}]
        self._perform([{"type": "pointer", "id": "mouse", "actions": steps}])


@contextmanager
def _running(command, **popen):
    with subprocess.Popen(command, **popen) as process:
        try:
            yield process
        finally:
            process.terminate()


class _Firefox(Browser):
    """By WebDriver BiDi, which needs no driver program."""

    def __init__(self, connection):
        self._connection, self._ids = connection, count()
        self._call("session.new", capabilities={})
        self._tab = self._call("browsingContext.create", type="tab")["context"]
        self._call("browsingContext.setViewport", context=self._tab, viewport={"width": 1366, "height": 768})

    def _call(self, method, **params):
        self._connection.send(json.dumps({"id": (number := next(self._ids)), "method": method, "params": params}))
        while (reply := json.loads(self._connection.recv())).get("id") != number:
            pass
        assert reply["type"] == "success", reply
        return reply["result"]

    def goto(self, url):
        self._call("browsingContext.navigate", context=self._tab, url=url, wait="complete")

    def _run(self, script):
        outcome = self._call("script.evaluate", expression=script, target={"context": self._tab}, awaitPromise=False)
        assert outcome["type"] == "success", outcome
        return outcome["result"]["value"]

    def _perform(self, actions):
        self._call("input.performActions", context=self._tab, actions=actions)


@contextmanager
def firefox():
    with ExitStack() as stack:
        home = Path(stack.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True)))
        settings = (
            f"user_pref({json.dumps(name)}, {json.dumps(value)});\n" for name, value in _FIREFOX_SETTINGS.items()
        )
        (home / "user.js").write_text("".join(settings), "utf-8")
        log = stack.enter_context((home / "log").open("wb"))
        command = ["firefox-esr", "--headless", "--profile", home, "--remote-debugging-port", "0"]
        stack.enter_context(_running(command, env=os.environ | {"HOME": str(home)}, stdout=log, stderr=log))
        found = eventually(lambda: re.search(r"ws://\S+", (home / "log").read_text("utf-8")), "Firefox listens")
        options = {"suppress_origin": True, "http_no_proxy": ["*"], "timeout": PATIENCE / 1000}
        yield _Firefox(stack.enter_context(closing(websocket.create_connection(f"{found[0]}/session", **options))))


class _WebKit(Browser):
    def __init__(self, port):
        self._address = f"http://127.0.0.1:{port}"
        eventually(self._is_ready, "WebKitWebDriver listens")
        self._address += "/session/" + self._call("/session", capabilities={})["sessionId"]
        self._call("/window/rect", width=1366, height=850)

    def _is_ready(self):
        with suppress(OSError):
            return self._call("/status", method="GET")

    def _call(self, path, method="POST", **body):
        request = Request(self._address + path, json.dumps(body).encode() if method == "POST" else None, method=method)
        with build_opener(ProxyHandler({})).open(request, timeout=PATIENCE / 1000) as response:
            return json.load(response)["value"]

    def goto(self, url):
        self._call("/url", url=url)

    def _run(self, script):
        return self._call("/execute/sync", script=f"return {script};", args=[])

    def _perform(self, actions):
        self._call("/actions", actions=actions)

    def close(self):
        self._call("", method="DELETE")


@contextmanager
def webkit():
    with ExitStack() as stack:
        home = stack.enter_context(tempfile.TemporaryDirectory(ignore_cleanup_errors=True))
        display = ["Xvfb", "-displayfd", "1", "-screen", "0", "1400x900x24", "-nolisten", "tcp"]
        number = stack.enter_context(_running(display, stdout=subprocess.PIPE, text=True)).stdout.readline().strip()
        with socket.create_server(("127.0.0.1", 0)) as free:
            port = free.getsockname()[1]
        environment = os.environ | {"DISPLAY": f":{number}", "HOME": home, "WEBKIT_DISABLE_COMPOSITING_MODE": "1"}
        stack.enter_context(_running(["WebKitWebDriver", f"--port={port}"], env=environment))
        yield stack.enter_context(closing(_WebKit(port)))
