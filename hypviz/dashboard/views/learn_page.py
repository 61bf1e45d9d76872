"""Learn: the course and the board."""

from hypviz.dashboard.forms.elements import Text
from hypviz.dashboard.forms.markup import quiet, tag
from hypviz.dashboard.views.components import CoursePane
from hypviz.dashboard.views.pages import Page, Shared


def learn_page(shared: Shared) -> Page:
    """Build the Learn page."""
    note = quiet("For a class with no server, ", tag("code", "hypviz lessons -o FOLDER"), " writes this as a web site.")
    return Page([Text(note)], CoursePane(shared.visit), needs_sidebar=False)
