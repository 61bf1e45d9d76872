"""Learn: short lessons. Their text and drawing are in `../js/lessons`."""

from typing import Any

import panel_material_ui as pmui
import param

from hypviz.dashboard.state.lesson_data import LESSON_DATA
from hypviz.dashboard.state.visit import Visit
from hypviz.dashboard.views.components import Themed, script
from hypviz.dashboard.views.pages import Page, Shared
from hypviz.dashboard.views.widgets import follow
from hypviz.plot.colours import ACCENT

LESSONS = (
    ("Straight lines", "and many parallels"),
    ("Triangles", "whose angles fall short"),
    ("Room to grow", "why a tree fits here"),
    ("Popularity and similarity", "a network grows"),
    ("Temperature", "sharp links and loose ones"),
    ("Greedy routing", "finding a way with no map"),
    ("One step of the optimiser", "try q angles, keep the best"),
)
_NUMBERS = {
    "& .MuiAvatar-root": {
        "background": ACCENT,
        "color": "white",
        "borderRadius": "50%",
        "width": 30,
        "height": 30,
        "fontSize": 15,
    }
}


class LessonPane(Themed):
    number = param.Integer(default=1, bounds=(1, len(LESSONS)))
    titles = param.List(default=[title for title, _ in LESSONS])

    _esm = script("learn.js")

    def __init__(self, visit: Visit) -> None:
        super().__init__(sizing_mode="stretch_both", margin=0, dark=visit.param.dark)
        self._visit = visit
        follow(lambda: self.param.update(number=min(visit.lesson, len(LESSONS))), (visit, ["lesson"]))
        follow(lambda: visit.param.update(lesson=self.number), (self, ["number"]))

    def _handle_msg(self, request: dict[str, Any]) -> None:
        supply, ticket = LESSON_DATA[request["name"]], request["ticket"]
        self._visit.jobs.start(
            f"lesson-{request['name']}",
            lambda: [supply(**request["values"])],
            lambda data: self._send_msg({"ticket": ticket, "data": data}),
            lambda error: self._send_msg({"ticket": ticket, "error": error}),
        )


def learn_page(shared: Shared) -> Page:
    lesson = LessonPane(shared.visit)
    items = [{"label": title, "secondary": about, "avatar": str(k)} for k, (title, about) in enumerate(LESSONS, 1)]
    menu: Any = pmui.MenuList(items=items, dense=True, sizing_mode="stretch_width", margin=(8, 0), sx=_NUMBERS)
    follow(lambda: menu.param.update(active=(lesson.number - 1,)), (lesson, ["number"]))
    menu.on_click(lambda item: lesson.param.update(number=lesson.titles.index(item["label"]) + 1))
    return Page([menu], lesson)
