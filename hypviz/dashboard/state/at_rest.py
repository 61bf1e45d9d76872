"""What is worked out for the round on show once it has come to rest: its map, and insight into its fit."""

from collections.abc import Callable, Hashable
from dataclasses import replace

import param

from hypviz.dashboard.state.jobs import Jobs
from hypviz.dashboard.state.shared_runs import shared_payload
from hypviz.embedding import Embedding
from hypviz.plot.map.payload import map_choice, map_payload, mapped_levels
from hypviz.plot.payloads import Payload, insight_payload
from hypviz.plot.scene import Scene
from hypviz.plot.view import View


class AtRest(param.Parameterized):
    insight = param.Parameter(default=None)
    map = param.Parameter(default=None, doc="It is made in either style, so that the switch needs no wait.")

    def __init__(self, jobs: Jobs, on_end: Callable[[str], object]) -> None:
        super().__init__()
        self._jobs, self._on_end = jobs, on_end
        self._examined: Embedding | None = None
        self._choice: object = None

    def lags(self, shown: Embedding, view: View) -> bool:
        """Whether `catch_up` has work to start."""
        return shown is not self._examined or map_choice(view) != self._choice

    def forget_map(self) -> None:
        self._jobs.cancel("map")
        self.map, self._choice = None, None

    def forget(self) -> None:
        self._jobs.cancel("insight")
        self._jobs.cancel("map")
        self._examined = None
        self.param.update(insight=None, map=None)

    def catch_up(self, scene: Scene, shown: Embedding, view: View, is_final: bool) -> None:
        """After an edit `shown` is another object, but its fit is the same."""
        is_new, self._examined, self._choice = self._examined is None, shown, map_choice(view)
        self._start("map", shown, repr(self._choice), lambda: _map_for(scene, shown, view))
        if is_new:
            self._start("insight", shown, is_final, lambda: insight_payload(scene, shown, is_final))

    def _start(self, name: str, shown: Embedding, variant: Hashable, make: Callable[[], Payload]) -> None:
        def work() -> list[Payload]:
            return [shared_payload(shown, (name, variant), make)]

        self._jobs.start(name, work, lambda payload: setattr(self, name, payload), self._on_end)


def _map_for(scene: Scene, shown: Embedding, view: View) -> Payload:
    """The view may have a level that this layout lacks. The browser gives it up when it sees the map."""
    return map_payload(scene, shown, view if view.level in mapped_levels(shown) else replace(view, level=None))
