"""A drop zone for one file, which the browser sends in chunks."""

from collections.abc import Callable
from typing import Any

import panel_material_ui as pmui

from hypviz.runtime.limits import BYTES

_CHUNK = 2 << 20  # Well below the size at which the server drops a message.


class Upload(pmui.FileInput):
    """The browser's half is FileInput's. Its server half says nothing of an empty file, raises an error
    for one that is too large, and joins the chunks in quadratic time."""

    def __init__(
        self, on_file: Callable[[str, bytes], object], on_refusal: Callable[[str], object], **params: Any
    ) -> None:
        super().__init__(chunk_size=_CHUNK, max_file_size=BYTES.most, uploaded_label="{filename}", **params)
        self._on_file, self._on_refusal = on_file, on_refusal
        self._chunks: list[dict[str, Any]] = []
        self._received = 0

    def _handle_msg(self, message: dict[str, Any]) -> None:
        if message["status"] == "upload_event":
            return self._receive(message)
        chunks, is_too_large = self._chunks, self._received > BYTES.most
        self._chunks, self._received = [], 0
        if message["status"] == "error":
            too_large = "exceeds" in str(message.get("error"))
            self._on_refusal(BYTES.refusal("That file") if too_large else "The browser could not read that file.")
        elif message["status"] == "finished":
            self._send_msg({"status": "finished"})
            if chunks:
                self._on_file(chunks[0]["name"], b"".join(chunk["data"] for chunk in chunks))
            elif not is_too_large:
                self._on_refusal("That file is empty.")
        return None

    def _receive(self, chunk: dict[str, Any]) -> None:
        """The browser checks the size too, but the server cannot count on that. Past the limit nothing is kept."""
        was_within = self._received <= BYTES.most
        self._received += len(chunk["data"])
        if self._received <= BYTES.most:
            self._chunks.append({"name": chunk["name"], "data": chunk["data"]})
        elif was_within:
            self._chunks = []
            self._on_refusal(BYTES.refusal("That file"))
