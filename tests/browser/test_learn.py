"""Each lesson, gone through as a student would."""

import re

import numpy as np
import pytest
from playwright.sync_api import expect

import hypviz
from hypviz.geometry import distance, geodesic
from hypviz.model.generators import Recipe, grow
from tests import plain
from tests.browser.driving import REPAINTED, drag


class Student:
    def __init__(self, page):
        self.page = page
        page.locator(".numbers dd").first.wait_for()

    def ask(self, expression):
        self.page.evaluate(REPAINTED)
        return self.page.locator(".lesson").evaluate(f"({{classroom}}) => {expression}")

    def value(self, name):
        return self.page.locator(f'[data-name="{name}"]')

    def number(self, name):
        self.ask("0")
        return float(self.value(name).inner_text().split()[0].rstrip("°,"))

    def points(self):
        return self.ask("classroom.handles.map((handle) => handle.at())")

    def drag(self, handle, dx, dy, plane=0):
        x, y = self.ask(f"classroom.planes[{plane}].camera.pixelOf(classroom.handles[{handle}].at())")
        box = self.page.locator(".board canvas").nth(plane).bounding_box()
        drag(self.page, (box["x"] + x, box["y"] + y), (box["x"] + x + dx, box["y"] + y + dy))


@pytest.fixture
def lesson(new_page, server):
    return lambda number: Student(new_page(f"{server.url}?page=learn&lesson={number}"))


def test_straight_lines(lesson):
    student = lesson(1)
    for plane in range(4):
        before = student.points()
        student.drag(0, 8, -14, plane)
        a, b, p = student.points()
        assert a != before[0]
        assert student.number("From A to B") == pytest.approx(distance(*a, *b), abs=0.006)
    nearest = distance(*p, *geodesic(*a, *b, np.linspace(-3, 4, 9000))).min()
    assert student.number("d, from P to the line") == pytest.approx(nearest, abs=0.006)
    student.page.get_by_role("button", name="Next: Triangles").click()
    expect(student.page.get_by_role("heading", name="2. Triangles")).to_be_visible()


def test_a_triangles_angles_sum_to_pi_minus_its_area(lesson):
    student, areas = lesson(2), set()
    start = student.points()
    for corner in range(3):
        student.drag(corner, 40, -35)
        points = student.points()
        sides = np.array([distance(*points[k - 1], *points[k - 2]) for k in range(3)])
        b, c = np.roll(sides, 1), np.roll(sides, 2)
        angles = np.arccos((np.cosh(b) * np.cosh(c) - np.cosh(sides)) / (np.sinh(b) * np.sinh(c)))
        assert student.number("The sum in radians") == pytest.approx(angles.sum(), abs=1e-4)
        assert student.number("Area") == pytest.approx(np.pi - angles.sum(), abs=1e-4)
        areas.add(student.number("Area"))
    assert len(areas) == 3
    student.page.get_by_role("button", name="Start again").click()
    assert student.points() == start


def test_room_to_grow(lesson):
    student = lesson(3)
    student.drag(0, 50, -30)
    ((r, _),) = student.points()
    assert r > 4
    assert student.number("Circumference") == pytest.approx(2 * np.pi * np.sinh(r), rel=0.005)
    ring = int(r + 0.05)
    room = 2 * np.pi * np.sinh(ring) / (3 * 2 ** (ring - 1))
    assert student.number("Room for each") == pytest.approx(room, rel=0.005)
    tiles = student.page.get_by_label("A regular tiling")
    before = tiles.screenshot()
    for _ in range(12):
        tiles.press("ArrowRight")
    assert student.ask("classroom.planes[1].camera.view.centre_r") < 0.7  # It was laid again on the way.
    assert tiles.screenshot() != before


def test_a_network_grows(lesson):
    student = lesson(4)
    student.page.get_by_role("button", name="Step", exact=True).click()
    expect(student.value("Nodes and links")).to_have_text("31 and 59")
    student.page.get_by_label("t, time").fill("200")
    student.page.get_by_label("β, fading").fill("1")
    expect(student.value("Largest degree")).to_have_text(
        str(grow(Recipe("pso", 200, 2, 1, 0.1, 1)).network.degree.max())
    )
    student.page.get_by_role("button", name="Play").click()
    expect(student.value("Nodes and links")).to_have_text(re.compile(r"^\d\d? and"))


def test_temperature(lesson):
    student = lesson(5)
    cold, outer = student.number("Clustering"), student.number("The node’s expected degree")
    student.drag(0, -100, 90)
    assert student.number("The node’s expected degree") > 2 * outer
    student.page.get_by_label("T, temperature").fill("0.9")
    expect(student.value("Clustering")).not_to_have_text(f"{cold:.2f}")
    assert student.number("Clustering") < cold / 2


def test_greedy_routing(lesson, layout):
    student = lesson(6)
    student.drag(1, -200, -400)
    source, destination = (layout.network.nodes[layout.r.tolist().index(r)] for r, _ in student.points())
    expect(student.page.locator(".hops li")).to_have_count(len(layout.route(source, destination).greedy))
    student.page.get_by_role("button", name="One that gets lost").click()
    expect(student.page.locator(".verdict")).to_contain_text("Stuck at")
    source, destination = (layout.r.tolist().index(r) for r, _ in student.points())
    to_go = distance(layout.r, layout.theta, layout.r[destination], layout.theta[destination])
    nodes = layout.network.nodes
    nearest = min(to_go[nodes.index(node)] for node in layout.route(nodes[source], nodes[destination]).greedy)
    assert student.number("Teams nearer than the packet came") == (to_go < nearest).sum() - 1


def test_one_step_of_the_optimiser(lesson):
    student = lesson(7)
    start = plain.layout_loss(hypviz.embed(hypviz.example("karate"), "ncmce"))
    assert student.number("LL of the network") == pytest.approx(start, abs=0.006)
    here, best = student.number("The node’s loss here"), student.number("At the best candidate")
    student.page.get_by_role("button", name="Make the move").click()
    expect(student.value("The node’s loss here")).to_have_text(f"{best:.3f}")
    assert start - student.number("LL of the network") == pytest.approx(here - best, abs=0.01)
