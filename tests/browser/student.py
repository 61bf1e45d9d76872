"""Using the course as a student would: by the pointer, and by what the page shows."""

import re

import numpy as np

from tests.browser import poincare
from tests.browser.driving import REPAINTED

PIXEL = """(picture, at) => {
    const [{left, top}, [x, y]] = [picture.surface.getBoundingClientRect(), picture.frame.pixel(at)];
    return [left + x, top + y]; }"""


def drag(page, start, end):
    page.mouse.move(*start)
    page.mouse.down()
    page.mouse.move(*end, steps=2)
    page.mouse.up()


def saved(page, what):
    page.locator(".saving summary").click()
    with page.expect_download() as download:
        page.get_by_role("button", name=what).click()
    return download.value.path()


class Student:
    def __init__(self, page):
        self.page, self.random = page, np.random.default_rng(0)
        page.locator(".numbers dd").first.wait_for()

    def ask(self, expression):
        return self.page.locator(".lesson").evaluate(f"async ({{stage}}) => {{ {REPAINTED}; return {expression}; }}")

    def text(self, name):
        return self.ask(f'stage.readings.querySelector(`[data-name="{name}"]`).textContent')

    def numbers(self, name):
        return [float(found) for found in re.findall(r"-?\d+\.?\d*", self.text(name).replace("−", "-"))]

    def number(self, name):
        return self.numbers(name)[0]

    def vectors(self, picture=0):
        return self.ask(f"stage.pictures[{picture}].handles.map((handle) => handle.at())")

    def points(self, picture=0):
        return [poincare.of_vector(vector) for vector in self.vectors(picture)]

    def pixel(self, at, picture=0):
        return self.ask(f"({PIXEL})(stage.pictures[{picture}], {at})")

    def drag(self, handle, place, picture=0):
        """To a place on the page, where the rim is 1 from the middle."""
        start = self.pixel(f"stage.pictures[{picture}].handles[{handle}].at()", picture)
        drag(self.page, start, self.pixel([float(place.real), float(place.imag)], picture))

    def scatter(self, picture=0, least=0.25, most=0.8):
        """Each handle to a random place, in a sector of its own. Returns where they are."""
        count = len(self.vectors(picture))
        for k in range(count):
            turn = (k + self.random.uniform(0.15, 0.85)) / count
            self.drag(k, self.random.uniform(least, most) * np.exp(2j * np.pi * turn), picture)
        return self.points(picture)

    def press(self, name):
        self.page.get_by_role("button", name=name, exact=True).click()

    def slide(self, label, value):
        self.page.get_by_label(label, exact=True).fill(f"{value:g}")

    def labels(self):
        return set(self.ask("[...stage.gallery.querySelectorAll('text')].map((text) => text.textContent)"))


class Draughtsman:
    def __init__(self, page):
        self.page = page

    def ask(self, expression):
        return self.page.locator(".board").evaluate(
            f"async ({{editor, pictures}}) => {{ {REPAINTED}; return {expression}; }}"
        )

    def value(self, name):
        return self.ask(f"editor.values.get(editor.steps.find((step) => step.name === '{name}').id)")

    def point(self, name):
        return poincare.of_vector(self.value(name))

    def pixel(self, what, picture=0):
        """Of a point by its name, or of a place in the Poincaré disk."""
        at = self.value(what) if isinstance(what, str) else [float(what.real), float(what.imag)]
        return self.ask(f"({PIXEL})(pictures()[{picture}], {at})")

    def tool(self, title):
        self.page.get_by_role("group", name="Tools").get_by_role("button", name=title, exact=True).click()

    def use(self, title, *clicks):
        """A curve, by its small letter, is taken from the list."""
        self.tool(title)
        for what in clicks:
            if isinstance(what, str) and what.islower():
                self.row(what).click()
            else:
                self.page.mouse.click(*self.pixel(what))

    def row(self, name):
        return self.page.locator(".objects li > button").filter(
            has=self.page.locator("b").get_by_text(name, exact=True)
        )

    def move(self, name, place):
        self.tool("Move")
        drag(self.page, self.pixel(name), self.pixel(place))

    def from_menu(self, action):
        self.page.get_by_text("File", exact=True).click()
        self.page.get_by_role("button", name=action).click()

    def link(self):
        self.from_menu("Copy a link")
        return self.page.get_by_label("Link", exact=True).input_value()

    def names(self):
        return "".join(self.ask("editor.steps.map(({name}) => name ?? '?')"))
