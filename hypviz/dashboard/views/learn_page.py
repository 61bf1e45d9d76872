"""Learn: the course and the board, which are in `hypviz/course`."""

import param

from hypviz.course.networks import course_data
from hypviz.course.site import course_stylesheet
from hypviz.dashboard.forms.binding import follow
from hypviz.dashboard.forms.elements import Text
from hypviz.dashboard.forms.markup import quiet, tag
from hypviz.dashboard.scripts import script
from hypviz.dashboard.state.visit import Visit
from hypviz.dashboard.views.components import Themed
from hypviz.dashboard.views.pages import Page, Shared


class CoursePane(Themed):
    place = param.String(default="", doc='A lesson\'s name or old number, "board", or "" for the contents.')
    layouts = param.Dict(default=None, doc="They follow later, so that the lessons on geometry need not wait.")
    error = param.String(default="")

    _esm = script("learn.js")
    _stylesheets = [course_stylesheet(), ":host { position: relative; } .hypviz { position: absolute; inset: 0; }"]  # noqa: RUF012

    def __init__(self, visit: Visit) -> None:
        super().__init__(sizing_mode="stretch_both", margin=0, dark=visit.param.dark, place=visit.lesson)
        follow(lambda: visit.param.update(lesson=self.place), (self, ["place"]))
        visit.jobs.start(
            "lessons",
            lambda: [course_data()],
            lambda layouts: self.param.update(layouts=layouts),
            lambda error: self.param.update(error=error),
        )


def learn_page(shared: Shared) -> Page:
    note = quiet("For a class with no server, ", tag("code", "hypviz lessons -o FOLDER"), " writes this as a web site.")
    return Page([Text(note)], CoursePane(shared.visit), needs_sidebar=False)
