"""Everything that belongs to one visitor. No visitor's state is kept in a module."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager, suppress
from functools import partial

import param

from hypviz.core.embedding import Embedding
from hypviz.dashboard.state.browser_store import BrowserStore
from hypviz.dashboard.state.editor import Editor
from hypviz.dashboard.state.explore import Explore
from hypviz.dashboard.state.jobs import Jobs, failure_text
from hypviz.dashboard.state.links import PAGES, Address, Link, read_link, write_link
from hypviz.dashboard.state.study import Study
from hypviz.dashboard.state.study_inputs import StudyInputs
from hypviz.plot.view import View
from hypviz.runtime.errors import InputError

_REST = 0.5  # seconds between ticks while nothing is going on


class Visit(param.Parameterized):
    """One open page of the dashboard."""

    page = param.String(default="explore")
    lesson = param.String(default="")
    dark = param.Boolean(default=False)
    address = param.Parameter(default=None, doc="The Address that the browser should have, once there is a page.")
    fault = param.String(default="", doc="What went wrong outside any job, until the visitor dismisses it.")

    def __init__(self, jobs: Jobs | None = None) -> None:
        super().__init__()
        self.jobs = jobs or Jobs()
        self.explore = Explore(self.jobs)
        self.store = BrowserStore(self.explore)
        self.editor = Editor(self.explore)
        self.editor.param.watch(lambda _: self.store.tick(), "outcome")  # An edit is not "kept" for even a moment.
        self.study_inputs = StudyInputs(self.explore)
        self.studies: list[Study] = []
        self.param.watch(lambda *_: self.update_address() if self.address else None, ["page", "lesson", "dark"])
        self._rests_until = 0.0
        self._reported: set[str] = set()

    def update_address(self) -> None:
        """Work out the address of what the page shows."""
        place: dict[str, object] = {} if self.page == "explore" else {"page": self.page}
        place |= {"lesson": self.lesson} if self.page == "learn" and self.lesson else {}
        # While the browser may yet bring back the visitor's own network, a link to an example would displace it.
        is_undecided = self.store.may_resume or self.store.restoring.wanted
        query = write_link(Link("") if is_undecided else self._link, place | ({"theme": "dark"} if self.dark else {}))
        document = self.store.restoring.wanted if is_undecided else self.explore.document.id
        address = Address(query, "/".join(map(str, place.values())), document)
        if address != self.address:
            self.address = address

    @property
    def _link(self) -> Link:
        """Inside a group, the link is to the example that it is part of."""
        explore, top = self.explore, self.explore.document.trail[0]
        is_own = any(one.id in explore.library.loaded for one in explore.document.trail)
        settings = explore.settings if top is explore.document or top.layout is None else top.layout.settings
        return Link("" if is_own else top.example, settings, top.view or View())

    def go_to_page(self, query: Mapping[str, str]) -> None:
        """Show the page and the lesson that an address names."""
        page = query["page"] if query.get("page") in PAGES else "explore"
        self.param.update(page=page, lesson=query.get("lesson", "" if page == "learn" else self.lesson))

    def go_back_to(self, query: Mapping[str, str], document: str) -> None:
        """Follow the browser's Back or Forward to an address, and to the document that was open there."""
        explore, library = self.explore, self.explore.library
        if document == explore.document.id:
            self.store.restoring.cancel()
        elif library.find(document) or document in library.stored:
            self.store.choose(document)
        elif "example" in query:
            with suppress(InputError):
                explore.open_example(*read_link(query))
        self.go_to_page(query)
        self.update_address()

    def explore_layout(self, layout: Embedding) -> None:
        """Open one of a study's layouts on the Explore page."""
        self.study_inputs.open_in_explore(layout)
        self.page = "explore"

    @contextmanager
    def reporting_faults(self) -> Iterator[None]:
        """Put any error on the page. A lasting fault is logged once, and not at every tick."""
        try:
            yield
        except Exception as error:
            self.fault = failure_text(error, is_logged=repr(error) not in self._reported)
            self._reported.add(repr(error))

    def tick(self, now: float) -> bool:
        """Deliver other threads' results, which reach the page only here. Returns False if it rested instead."""
        if now < self._rests_until and not self._is_active:
            return False
        self._rests_until = now + _REST
        parts: list[Callable[[], None]] = [self.jobs.deliver, partial(self.explore.tick, now), self.store.tick]
        parts += [partial(study.tick, now) for study in self.studies]
        for part in parts if self.explore.dragging else [*parts, self.update_address]:
            with self.reporting_faults():  # One part's fault must not hold up the others.
                part()
        return True

    @property
    def _is_active(self) -> bool:
        is_waiting = self.jobs.any_busy or bool(self.store.inbox)
        return is_waiting or self.explore.is_active or any(study.running for study in self.studies)
