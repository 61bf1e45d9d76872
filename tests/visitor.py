"""A visitor of the dashboard with no browser: their state, and a stand-in for what `js/storage.js` does."""

import itertools
import json
from collections import deque
from dataclasses import dataclass, field

from hypviz.dashboard.state.jobs import Jobs, failure_text
from hypviz.dashboard.state.visit import Visit
from hypviz.groups.finding import atlas_of
from tests.waiting import wait_until

_SAVES = itertools.count(2 * 10**12)


class SteppedJobs(Jobs):
    """Jobs with no threads. Each gives one result a tick, so that a sequence of actions always has one outcome."""

    def start(self, lane, work, on_result, on_end):
        def results():
            yield from work()

        self._lanes[lane] = results(), on_result, on_end

    def cancel(self, lane):
        self._lanes.pop(lane, None)

    def is_waiting(self, lane):
        return False

    def deliver(self):
        for lane, job in list(self._lanes.items()):
            if self._lanes.get(lane) is not job:
                continue
            results, on_result, on_end = job
            try:
                result = next(results)
            except Exception as error:
                del self._lanes[lane]
                on_end("" if isinstance(error, StopIteration) else failure_text(error))
            else:
                on_result(result)


@dataclass
class Browser:
    """What all the tabs of one browser share."""

    about: dict = field(default_factory=dict)
    copies: dict = field(default_factory=dict)
    views: dict = field(default_factory=dict)
    last: str | None = None
    is_usable: bool = True
    tabs: list = field(default_factory=list)

    def clear(self):
        self.about, self.copies, self.views, self.last = {}, {}, {}, None
        self.report()

    def report(self):
        for tab in self.tabs:
            holds = {"kind": "holds", "copies": list(self.about.values()), "tab": None, "last": self.last}
            tab.store.inbox.append(holds if self.is_usable else {"kind": "unavailable"})


class Tab:
    def __init__(self, browser=None, resumes=("tab", "last"), is_slow=False, jobs=None, example="football"):
        self.visit, self.clock, self.browser = Visit(jobs), itertools.count(1, 0.5), browser or Browser()
        self.explore, self.store, self.sent, self.saved_at = self.visit.explore, self.visit.store, deque(), {}
        self.store.send = self.send
        self.explore.open_example(example)
        self.store.resume(*resumes)
        if is_slow:
            self.store.inbox.append({"kind": "slow"})
            self.settle()
        else:
            self.answer()

    def send(self, message):
        self.sent.append(json.loads(json.dumps(message)))

    def answer(self):
        """The storage opens."""
        self.browser.tabs.append(self)
        self.browser.report()
        self.settle()

    def tick(self):
        self.visit.tick(next(self.clock))
        assert not self.visit.fault, self.visit.fault
        while self.sent and self in self.browser.tabs:
            message = self.sent.popleft()
            getattr(self, f"_on_{message.pop('kind')}")(**message)

    def _on_save(self, id, packed, **about):
        browser = self.browser
        is_changed = id in browser.about and browser.about[id]["saved"] != self.saved_at.get(id)
        outcome = "refused" if not browser.is_usable else "conflict" if is_changed else "saved"
        if outcome == "saved":
            self.saved_at[id] = next(_SAVES)
            browser.about[id], browser.copies[id] = about | {"id": id, "saved": self.saved_at[id]}, packed
        self.store.inbox.append({"kind": outcome, "id": id})
        browser.report()

    def _on_fetch(self, ids):
        for id in ids:
            about, self.saved_at[id] = self.browser.about[id], self.browser.about[id]["saved"]
            copy = {"chunk": self.browser.copies[id], "view": self.browser.views.get(id), "finished": about["finished"]}
            self.store.inbox.append({"kind": "chunk", "id": id, "last": True} | copy)

    def _on_current(self, id, view):
        self.browser.last = id
        if id:
            self.browser.views[id] = view

    def _on_forget(self):
        self.browser.clear()

    def settle(self):
        for _ in range(2):
            wait_until(lambda: not (self.visit.jobs.any_busy or self.explore.is_active or self.store.inbox), self.tick)
        assert not self.explore.error, self.explore.error

    def do(self, kind, by=None, **details):
        self.visit.editor.handle({"kind": kind, "by": by, **details})
        self.settle()
        return self.visit.editor.outcome

    def choose(self, id):
        self.store.choose(id)
        self.settle()

    def id_of(self, title):
        return next(id for id, own in self.explore.library.titles.items() if own == title)

    @property
    def groups(self):
        return atlas_of(self.explore.shown.layout).groups().set_index("name")
