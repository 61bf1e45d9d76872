"""Everything that belongs to one visitor. No visitor's state is kept in a module."""

import time
from collections.abc import Callable

import param

from hypviz.dashboard.state.explore import Explore
from hypviz.dashboard.state.jobs import Jobs
from hypviz.embedding import Embedding


class Visit(param.Parameterized):
    page = param.String(default="explore")
    lesson = param.Integer(default=1)
    dark = param.Boolean(default=False)

    def __init__(self) -> None:
        super().__init__()
        self.jobs = Jobs()
        self.explore = Explore(self.jobs)
        self.tickers: list[Callable[[float], None]] = [self.explore.tick]

    def explore_layout(self, layout: Embedding) -> None:
        self.explore.open_layout(layout)
        self.page = "explore"

    def tick(self) -> None:
        """The one place where results from other threads reach the page."""
        self.jobs.deliver()
        for ticker in self.tickers:
            ticker(time.monotonic())
