"""The network and the settings that Compare and Trials take from Explore."""

from dataclasses import asdict, replace
from typing import Any

import param

from hypviz.core.embedding import Embedding
from hypviz.dashboard.state.explore import Explore


class StudyInputs(param.Parameterized):
    """These follow what the visitor does in Explore, but not the opening of a study's own layout there.

    The best of some trials has its own seed and its held m, β and T, which would otherwise make those trials stale.
    """

    network = param.Parameter(default=None)
    settings = param.Parameter(default=None)

    def __init__(self, explore: Explore) -> None:
        super().__init__()
        self._explore, self._is_opening = explore, False
        explore.param.watch(self._follow, "asked", precedence=1)  # After all else that a study is made from.

    def open_in_explore(self, layout: Embedding) -> None:
        """Show one of a study's layouts in Explore."""
        self._is_opening = True
        try:
            self._explore.open_layout(layout)
        finally:
            self._is_opening = False

    def _follow(self, event: Any) -> None:
        if event.new.network is not self.network:
            self.param.update(network=event.new.network, settings=event.new.settings)
        elif not self._is_opening and event.new.settings != event.old.settings:
            before, now = asdict(event.old.settings), asdict(event.new.settings)
            self.settings = replace(self.settings, **{name: now[name] for name in now if now[name] != before[name]})
