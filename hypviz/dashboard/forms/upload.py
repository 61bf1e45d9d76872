"""A drop zone for files, which the browser sends in chunks. `js/forms/upload.js` is its other half."""

import io
from collections.abc import Callable
from typing import Any

import param

from hypviz.dashboard.forms.elements import Description, Element
from hypviz.runtime.advice import for_page
from hypviz.runtime.limits import BYTES
from hypviz.runtime.words import quoted


class Upload(Element):
    """A place to drop or choose a file. It calls `on_file` with the file, or `on_refusal` with a sentence."""

    label = param.String(default="")

    kind, sent = "upload", ("label",)

    def __init__(
        self,
        on_file: Callable[[str, bytes], object],
        on_refusal: Callable[[str], object],
        on_removal: Callable[[], object] | None = None,
        on_several: Callable[[list[tuple[str, bytes]]], object] | None = None,
        **params: Any,
    ) -> None:
        """With `on_removal`, a chosen file has a button that takes it away. With `on_several`, it takes many."""
        super().__init__(**params)
        self._on_file, self._on_refusal = on_file, on_refusal
        self._on_removal, self._on_several = on_removal, on_several
        self._chunks: list[bytes] = []
        self._received = 0

    def describe(self) -> Description:
        abilities = {"is_removable": self._on_removal is not None, "takes_several": self._on_several is not None}
        return super().describe() | {"most_bytes": BYTES.most} | abilities

    def receive(self, message: dict[str, Any]) -> None:
        """Take one chunk of a file, or one of the messages that end it."""
        if message["kind"] == "chunk":
            self._add(bytes(memoryview(message["chunk"])))
            return
        data, is_too_large = b"".join(self._chunks), self._received > BYTES.most
        self._chunks, self._received = [], 0
        name = str(message.get("name"))
        handlers: dict[str, Callable[[], object]] = {
            "whole": lambda: self._on_file(name, data) if data else self._on_refusal(f"{quoted(name)} is empty."),
            "several": lambda: self._take_several(message["files"], data),
            "too large": lambda: self._on_refusal(for_page(BYTES.refusal(quoted(name)))),
            "unreadable": lambda: self._on_refusal(
                f"{quoted(name)} could not be read by the browser; choose it again."
            ),
            "removed": self._on_removal or (lambda: None),
        }
        handlers["too large" if is_too_large and message["kind"] in ("whole", "several") else message["kind"]]()

    def _take_several(self, listed: list[dict[str, Any]], data: bytes) -> None:
        """Cut `data` into the files that were sent one after another, each of which is listed with its size."""
        stream = io.BytesIO(data)
        files = [(str(one["name"]), stream.read(int(one["size"]))) for one in listed]
        if self._on_several is None:
            self._on_refusal(f"{len(files):,} files were given where one is taken; choose one.")
        elif empty := [name for name, own in files if not own]:
            self._on_refusal(f"{quoted(empty[0])} is empty.")
        else:
            self._on_several(files)

    def _add(self, chunk: bytes) -> None:
        """The browser checks the size too, but the server cannot count on that. Past the limit nothing is kept."""
        self._received += len(chunk)
        self._chunks = [*self._chunks, chunk] if self._received <= BYTES.most else []
