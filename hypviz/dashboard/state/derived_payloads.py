"""What is worked out for the round on show once it has come to rest: its map, and insight into its fit."""

from collections.abc import Callable, Hashable

import param

from hypviz.core.embedding import rounds_left
from hypviz.dashboard.state.jobs import Ending, Jobs
from hypviz.dashboard.state.request import Shown
from hypviz.dashboard.state.shared_runs import shared_payload
from hypviz.pane.scene_data import map_for
from hypviz.plot.map.payload import map_choice
from hypviz.plot.payloads import Payload, insight_payload
from hypviz.plot.series_payload import series_payload
from hypviz.plot.view import View


class DerivedPayloads(param.Parameterized):
    """Each payload is None until it is known for the picture on show."""

    insight = param.Parameter(default=None)
    map = param.Parameter(default=None, doc="It is made in either style, so that the switch needs no wait.")
    series = param.Parameter(default=None, doc="For a network over time. It stays from period to period.")

    def __init__(self, jobs: Jobs, on_end: Ending) -> None:
        super().__init__()
        self._jobs, self._on_end = jobs, on_end
        self._started: dict[str, Hashable] = {}  # For each payload that was started, which variant of it.

    def forget(self, *names: str) -> None:
        """Drop these payloads, because the picture that they are of has gone."""
        for name in names:
            self._jobs.cancel(name)
            self._started.pop(name, None)
        self.param.update(dict.fromkeys(names))

    def lags(self, view: View) -> bool:
        """Whether `catch_up` has work to start."""
        return self._started.get("map") != repr(map_choice(view))

    def catch_up(self, shown: Shown, view: View) -> None:
        """Start on whatever is not yet known for this picture."""
        if series := shown.series:
            self._start("series", shown, True, lambda: series_payload(series))
        self._start("map", shown, repr(map_choice(view)), lambda: map_for(shown.scene, shown.layout, view))
        is_final = not rounds_left(shown.round)
        self._start("insight", shown, is_final, lambda: insight_payload(shown.scene, shown.layout, is_final))

    def _start(self, name: str, shown: Shown, variant: Hashable, make: Callable[[], Payload]) -> None:
        def work() -> list[Payload]:
            return [shared_payload(shown.layout, (name, variant), make)]

        if self._started.get(name) != variant:
            self._started[name] = variant
            self._jobs.start(name, work, lambda payload: setattr(self, name, payload), self._on_end)
