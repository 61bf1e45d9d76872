"""Everything that belongs to one visitor. No visitor's state is kept in a module."""

import param

from hypviz.dashboard.state.editing import Editing
from hypviz.dashboard.state.explore import Explore
from hypviz.dashboard.state.jobs import Jobs
from hypviz.dashboard.state.keeping import Keeping
from hypviz.dashboard.state.links import Link, write_link
from hypviz.dashboard.state.study import Study
from hypviz.embedding import Embedding

_REST = 0.5  # seconds between ticks while nothing is going on


class Visit(param.Parameterized):
    page = param.String(default="explore")
    lesson = param.String(default="")
    dark = param.Boolean(default=False)

    def __init__(self) -> None:
        super().__init__()
        self.jobs = Jobs()
        self.explore = Explore(self.jobs)
        self.keeping = Keeping(self.explore)
        self.editing = Editing(self.explore, self.keeping.choose)
        self.editing.param.watch(lambda _: self.keeping.tick(), "outcome")  # An edit is not "kept" for even a moment.
        self.studies: list[Study] = []
        self._rests_until = 0.0

    @property
    def link(self) -> str:
        """The query for the address bar."""
        place: dict[str, object] = {} if self.page == "explore" else {"page": self.page}
        place |= {"lesson": self.lesson} if self.page == "learn" and self.lesson else {}
        place |= {"theme": "dark"} if self.dark else {}
        explore, root = self.explore, self.explore.work.trail[0]
        if root is explore.work:
            return write_link(Link(explore.example, explore.controls.settings(), explore.view), place)
        # Inside a group, the link is to the example that it is part of, unless the group is the visitor's own by now.
        is_own = any(work.id in explore.library.loaded for work in explore.work.trail)
        return write_link(Link("" if is_own else root.example, root.layout.settings, root.view), place)

    @property
    def may_write_link(self) -> bool:
        """Not while the browser may yet bring back the visitor's own network, which a link would displace."""
        return self.keeping.is_settled and not self.explore.dragging

    def explore_layout(self, layout: Embedding) -> None:
        self.explore.open_layout(layout)
        self.page = "explore"

    def tick(self, now: float) -> bool:
        """The one place where results from other threads reach the page. Returns False if it rested instead."""
        active = self.jobs.any_busy or self.explore.is_active or any(study.running for study in self.studies)
        if not active and now < self._rests_until:
            return False
        self._rests_until = now + _REST
        self.jobs.deliver()
        self.explore.tick(now)
        self.keeping.tick()
        for study in self.studies:
            study.tick(now)
        return True
