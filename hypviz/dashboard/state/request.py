"""The two values that Explore's state is made of: what was asked for, and what is on show."""

from collections.abc import Hashable
from typing import NamedTuple

from hypviz.core.embedding import Embedding
from hypviz.core.network import Network
from hypviz.core.settings import Settings
from hypviz.dashboard.state.document import Document
from hypviz.pane.scene_data import SceneData
from hypviz.plot.scene import Scene
from hypviz.time.series import Series


class Request(NamedTuple):
    """A layout that a visitor has asked for."""

    document: Document
    network: Network  # The document's, as it was then.
    settings: Settings
    stability: float | None = None  # Only for a network over time. `network` is then that of the period on show.

    def asks_the_same(self, other: "Request | None") -> bool:
        """Whether one run answers both. A series answers for all its periods."""
        return other is not None and self == (other if self.stability is None else other._replace(network=self.network))


class Shown(NamedTuple):
    """The picture on the page. It is out of date exactly when its `request` is not the latest."""

    request: Request
    scene_data: SceneData
    round: Embedding  # As the method made it.
    layout: Embedding  # The same, with the visitor's groups.
    series: Series | None = None  # What the layout is a period of, if anything.
    period: Hashable = None  # Its label there.

    @property
    def document(self) -> Document:
        """The document that edits of this picture go to."""
        return self.request.document

    @property
    def scene(self) -> Scene:
        """The nodes and links that are drawn."""
        return self.scene_data.scene
