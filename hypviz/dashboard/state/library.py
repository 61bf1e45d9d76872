"""A visitor's own networks: those that they opened or edited in this visit, and those that their browser has kept."""

import param

from hypviz.dashboard.state.work import Work
from hypviz.examples import EXAMPLES
from hypviz.runtime.words import shortened


class Library(param.Parameterized):
    titles = param.Dict(default={}, doc="By id, and all different.")

    def __init__(self) -> None:
        super().__init__()
        self.loaded: dict[str, Work] = {}  # The others are only in the browser.

    def add(self, work: Work, title: str) -> None:
        self.loaded[work.id] = work
        self.list(work.id, title)

    def list(self, id: str, title: str) -> None:
        if id in self.titles:
            return
        taken, stem = {*self.titles.values(), *(example.title for example in EXAMPLES.values())}, shortened(title, 40)
        choices = (stem, *(f"{stem} ({number})" for number in range(2, len(taken) + 2)))
        self.titles = self.titles | {id: next(choice for choice in choices if choice not in taken)}

    def drop_unloaded(self) -> None:
        self.titles = {id: title for id, title in self.titles.items() if id in self.loaded}
