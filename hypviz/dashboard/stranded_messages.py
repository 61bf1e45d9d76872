"""Sending on the messages that Panel can leave in its queue.

Panel queues a change while the socket is busy, as it is during a large download. If an earlier write then ends before
the queue is tried again, Panel takes the queue for empty, and the page never hears of the change. The queue is not
part of Panel's public interface, so nothing is done if it is not there.
"""

from bokeh.document import Document
from panel.io import document as panel_document


def send_stranded_messages(document: Document) -> None:
    """Have Panel go on with this document's queue, if it has messages and nothing is working on it."""
    queued, in_hand = (getattr(panel_document, name, {}) for name in ("_WRITE_MSGS", "_WRITE_BLOCK"))
    if document in queued and document not in in_hand:
        panel_document.schedule_write_events(document, [], [])
