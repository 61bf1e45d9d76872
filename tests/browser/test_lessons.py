"""The numbers that each lesson shows, at random positions, against independent formulas."""

from itertools import combinations

import networkx as nx
import numpy as np
import pytest
from numpy import cos, cosh, pi, sin, sinh, tanh

import hypviz
from hypviz.course.networks import course_data
from hypviz.model.epso import cutoff
from tests import plain
from tests.browser import poincare
from tests.browser.poincare import angle, distance
from tests.browser.student import Student, drag

TIMES = range(4)


def near(value, within=0.0011):
    return pytest.approx(value, abs=within)


@pytest.fixture
def lesson(new_page, site):
    return lambda name: Student(new_page(f"{site}#lesson={name}"))


def test_distance(lesson):
    student = lesson("distance")
    for _ in TIMES:
        (w,), (m, a, b) = student.scatter(), student.scatter(1, 0.2, 0.45)
        assert student.number("W has walked") == near(np.mean(2 / (1 - np.linspace(0, abs(w), 99_999) ** 2)) * abs(w))
        assert student.number("ds / |dz| at W") == near(distance(w, w + 1e-7) / 1e-7, 0.006)
        centre, radius = poincare.circle_through(a, m, b)
        sweep, to_m = (np.angle((p - centre) / (a - centre)) % (2 * pi) for p in (b, m))
        sweep -= 2 * pi * (to_m > sweep)
        z = centre + (a - centre) * np.exp(1j * np.linspace(0, sweep, 99_999))
        assert student.number("Your path") == near(np.mean(2 / (1 - abs(z) ** 2)) * radius * abs(sweep), 0.002)
        assert student.number("Your path") > student.number("The geodesic") == near(distance(a, b))
    student.press("Put M on the geodesic")
    assert student.number("Your path") == near(distance(a, b))
    student.page.get_by_label("Model").select_option("half-plane")
    height = ((w + 1j) / (1j * w + 1)).imag
    assert (student.number("y at W"), student.number("ds / |dz| at W")) == (near(height), near(1 / height, 0.006))


def test_straight_lines(lesson):
    student = lesson("lines")
    for picture in TIMES:
        before = student.points()
        student.drag(2, complex(*student.random.uniform(-0.3, 0.3, 2)), picture)
        a, b, p = student.points()
        d = poincare.to_line(p, a, b)
        assert p != before[2]
        assert (student.number("From A to B"), student.number("d")) == (near(distance(a, b)), near(d))
        assert student.number("α") == near(np.degrees(2 * np.arcsin(tanh(d))), 0.06)
    assert {"d", "α", "limiting parallel"} <= student.labels()


def test_where_the_models_come_from(lesson):
    student = lesson("models")
    for eye, formula in ((-1, lambda r: tanh(r / 2)), (0, tanh)) * 2:
        student.slide("Height of the eye", eye)
        r = distance(0, student.scatter(1, 0.2, 0.6)[0])
        assert (student.number("A′ from the centre of the screen"), student.number("Height of A")) == (
            near(formula(r)),
            near(cosh(r)),
        )
    before = student.page.locator(".picture svg").first.screenshot()
    drag(student.page, student.pixel([0, 0]), student.pixel([0.3, 0.2]))
    assert student.page.locator(".picture svg").first.screenshot() != before


def test_parallels(lesson):
    student, seen = lesson("parallels"), set()
    a, b = -0.5 - 0.25j, 0.5 - 0.25j
    for q in (0.1, 0.6 + 0.4j, -0.1j, -0.6 + 0.5j):
        student.drag(1, complex(student.random.uniform(-0.2, 0.2), student.random.uniform(0.2, 0.5)))
        student.drag(0, q)
        q, p = student.points()
        assert np.tan(np.radians(student.number("Π")) / 2) == near(np.exp(-poincare.to_line(p, a, b)))
        ends = lambda s, t: poincare.along(s, t, [-40, 40])  # noqa: E731
        (i, j), (u, v) = ends(a, b), ends(p, q)
        ratio = ((u - i) * (v - j) / ((u - j) * (v - i))).real
        seen.add(ratio > 0)
        if ratio < 0:
            assert student.text("m and ℓ") == "meet at X"
        else:
            assert student.number("m and ℓ") == near(2 * np.arctanh(np.sqrt(min(ratio, 1 / ratio))))
            assert "common perpendicular" in student.labels()
    student.press("Make m a limiting parallel")
    assert (seen, student.text("m and ℓ")) == ({True, False}, "limiting parallels")


def test_triangles(lesson):
    student = lesson("triangles")
    for _ in TIMES:
        a, b, c = student.scatter()
        total = angle(b, a, c) + angle(a, b, c) + angle(a, c, b)
        assert student.number("A + B + C") == near(np.degrees(total), 0.06)
        assert student.number("Area") == near(pi - total, 1e-4) and pi - total == near(abs(poincare.area([a, b, c])))
    student.scatter(least=1, most=1.02)
    assert (student.number("Area"), student.number("Radius of the incircle")) == (
        near(pi, 1e-4),
        near(np.log(3) / 2, 1e-4),
    )


def test_trigonometry(lesson):
    student = lesson("trigonometry")
    for _ in TIMES:
        A, B, C = student.scatter()
        for name in ("c, measured", "c by the law of cosines", "c from the angles alone"):
            assert student.number(name) == near(distance(A, B))
        assert student.numbers("sin / sinh at A, B, C") == near([sin(angle(B, A, C)) / sinh(distance(B, C))] * 3)
        flat = abs(distance(B, C) * np.exp(1j * angle(A, C, B)) - distance(A, C))
        assert student.number("c by Euclid") == near(flat)
    for _ in range(6):
        student.press("Halve it")
    assert student.numbers("c by Euclid")[1] < 0.1


def test_no_rectangles(lesson):
    student, corner = lesson("rectangles"), -0.2j
    for _ in TIMES:
        student.drag(0, student.random.uniform(0.1, 0.36) - 0.2j)
        student.drag(1, 1j * student.random.uniform(-0.05, 0.2))
        a, b = student.points()
        assert cos(np.radians(student.number("φ"))) == near(sinh(distance(corner, a)) * sinh(distance(corner, b)))
    student.page.get_by_label("Mirror it").check()
    base, summit = student.numbers("Base, summit")
    assert summit > base and tanh(summit / 2) == near(cosh(distance(corner, b)) * tanh(base / 2))
    student.drag(1, 0.7j)
    student.drag(0, 0.7 - 0.3j)
    assert student.text("φ") == "the sides do not meet"


def test_circles_horocycles_and_equidistants(lesson):
    student, seen = lesson("cycles"), set()
    for height in (-0.6, -0.25, -0.04, 0.07, 0.4):
        student.drag(0, complex(student.random.uniform(-0.1, 0.1), height))
        centre, radius = poincare.circle_through(*student.points())
        curvature, shape = abs(1 + radius**2 - abs(centre) ** 2) / (2 * radius), student.text("The curve")
        seen.add(shape)
        assert shape == ("circle" if abs(centre) + radius < 1 else "equidistant")
        law = 1 / tanh(student.number("r")) if shape == "circle" else tanh(student.number("d"))
        assert student.number("κ") == near(curvature) and law == near(curvature, 0.003)
    student.press("Make it a horocycle")
    centre, radius = poincare.circle_through(*student.points())
    assert (student.text("The curve"), student.number("κ"), abs(centre) + radius) == ("horocycle", 1, near(1, 1e-6))
    assert seen == {"circle", "equidistant"}


def test_room_to_grow(lesson):
    student = lesson("room")
    for picture in (0, 1, 0, 1):
        student.scatter(picture) if not picture else student.drag(0, student.random.uniform(0.2, 0.9) * 1j, 1)
        (edge,) = student.points()
        r, turn = distance(0, edge), 1e-7
        assert student.numbers("Circumference") == near(
            [2 * pi * distance(edge, edge * np.exp(1j * turn)) / turn, 2 * pi * r], 0.01
        )
        assert student.numbers("Area") == near([4 * pi * abs(edge) ** 2 / (1 - abs(edge) ** 2), pi * r * r], 0.006)


def test_reflections_and_isometries(lesson):
    student = lesson("isometries")
    for kind in ("Rotation", "Limit rotation", "Translation"):
        student.press(kind)
        student.drag(0, complex(*student.random.uniform(0.1, 0.5, 2)))
        student.drag(4, np.exp(1j * (np.angle(student.points()[4]) + student.random.uniform(-0.1, 0.1))))
        p, *ends = student.points()
        motion = poincare.mirror(*ends[2:]) @ np.conj(poincare.mirror(*ends[:2]))
        trace = abs(np.trace(motion) / np.sqrt(np.linalg.det(motion)))
        assert (student.text("m, then n"), student.number("|trace|")) == (kind.lower(), near(trace))
        assert np.sign(round(trace - 2, 6)) == {"R": -1, "L": 0, "T": 1}[kind[0]]
        assert student.number("P moves by") == near(distance(p, poincare.acted(motion, p)))
    student.page.get_by_label("Show the inversion").check()
    _, one, other, *_ = student.points()
    assert student.number("OP · OP′") == student.number("ρ²") == near(np.tan(np.angle(one / other) / 2) ** 2)


def test_walking_in_a_loop(lesson):
    student = lesson("loop")
    for _ in TIMES:
        enclosed = poincare.area(student.scatter())
        assert student.number("In radians") == near(enclosed) and student.number("Area enclosed") == near(enclosed)


def test_tilings(lesson):
    student = lesson("tilings")
    for p, q in [(4, 4), (5, 3), (3, 7), (12, 12), *student.random.integers(5, 12, (2, 2))]:
        student.slide("p, sides", p)
        student.slide("q, at a corner", q)
        assert ("hyperbolic" in student.text("(p − 2)(q − 2)")) == (1 / p + 1 / q < 1 / 2)
        if 1 / p + 1 / q < 1 / 2:
            assert student.number("Edge") == near(2 * np.arccosh(cos(pi / p) / sin(pi / q)))
            assert student.number("This tile’s angle") == near(360 / q, 0.06)
            assert student.number("Area of a tile") == near((p - 2) * pi - 2 * pi * p / q)
    student.drag(0, 0.3 + 0.05j)
    assert student.points()[0] == near(0.3 + 0.05j, 0.01)
    for _ in TIMES:
        drag(student.page, student.pixel([-0.6, -0.3]), student.pixel([0.6, -0.5]))
    assert student.ask("stage.pictures[0].frame.centre[2]") < cosh(4.2)  # Some 12 units were travelled.


def test_a_surface(lesson):
    student, reach = lesson("surface"), np.sqrt(2 * np.sqrt(2) - 2) * np.exp(0.25j * pi * np.arange(8))
    assert (student.number("Each corner"), student.number("Area")) == (45, near(4 * pi))
    for _ in TIMES:
        student.drag(0, student.random.uniform(0.8, 0.95) * np.exp(2j * pi * student.random.random()))
        w, s = student.points()
        while abs(nearer := min(poincare.to_centre(w, reach), key=abs)) < abs(w):  # Bolza's group, by its generators.
            w = nearer
        assert student.number("From S to W′ in the octagon") == near(distance(s, w))


def test_thin_triangles(lesson):
    student = lesson("thin")
    for most in (0.2, 0.4, 0.6, 0.8):
        a, b, c = student.scatter(least=most / 2, most=most)
        sides = [poincare.side(*ends, 1200) for ends in ((a, b), (b, c), (c, a))]
        gap = max(distance(sides[k][:, None], np.r_[sides[k - 1], sides[k - 2]]).min(axis=1).max() for k in range(3))
        assert student.number("Gap") == near(gap, 0.005) and gap < np.log(1 + np.sqrt(2))
        student.scatter(1)
        assert student.number("Steps from A to B, by nearest neighbours") == student.number("Fewest possible") > 0
    for turns in student.random.normal(0, 0.05, (4, 3)) + np.array([0, 2, 0]):  # Far out, where digits are soon lost.
        for k, turn in enumerate(turns):
            far = np.array([sinh(7) * cos(turn), sinh(7) * sin(turn), cosh(7)]).tolist()
            student.ask(f"(stage.pictures[0].handles[{k}].move({far}), stage.redraw())")
        assert student.number("Gap") <= 0.881


def drawn_nodes(student):
    """Polar places of the blue dots, as shares of the disk's radius."""
    dots = np.array(
        student.ask("""[...stage.pictures[0].surface.querySelectorAll('circle[fill="#3556dd"]')]
        .map((dot) => stage.pictures[0].frame.place([dot.cx.baseVal.value, dot.cy.baseVal.value]))""")
    )
    return np.hypot(*dots.T), np.arctan2(dots[:, 1], dots[:, 0])


def test_popularity_and_similarity(lesson):
    student, hubs = lesson("popularity"), []
    for t, beta in ((30, 0.8), (200, 1), (200, 0.1)):
        student.slide("t, time", t)
        student.slide("β", beta)
        student.scatter()
        r, (share, theta) = 2 * beta * np.log(np.arange(1, t)) + 2 * (1 - beta) * np.log(t), drawn_nodes(student)
        assert share * 1.06 * 2 * np.log(t) == near(r, 0.01)
        assert student.numbers("Nodes and links so far") == [t - 1, 3 * (t - 1) - 6]
        gaps = plain.distances(np.r_[r, 2 * np.log(t)], np.r_[theta, np.angle(student.points()[0])])[-1, :-1]
        assert gaps[np.array(student.numbers("It would link to"), int) - 1] == near(np.sort(gaps)[:3], 0.1)
        circle = student.page.locator(".picture").last.locator("path[stroke-dasharray]").get_attribute("d")
        pixels = np.array([pair.split() for pair in circle[1:].split("L")], float)
        assert np.ptp(np.hypot(*(pixels - (pixels.min(axis=0) + pixels.max(axis=0)) / 2).T)) < 1  # It is round.
        hubs.append(student.number("Links of the largest hub"))
    assert hubs[1] > 3 * hubs[2]


def test_temperature(lesson):
    student = lesson("temperature")
    for T in (0.1, 0.5, 0.9):
        student.slide("T, temperature", T)
        (node,), R = student.scatter(most=0.6), float(cutoff(150, 3, 0.6, T))
        r = 1.2 * np.log(np.arange(1, 151)) + 0.8 * np.log(150)
        x = plain.distances(np.r_[r, distance(0, node)], np.r_[drawn_nodes(student)[1], np.angle(node)])[-1, :-1]
        assert student.number("R") == near(R, 0.006)
        assert student.number("Links that N can expect") == near(np.sum(1 / (1 + np.exp((x - R) / (2 * T)))), 0.15)
        grown = (hypviz.generate(n=150, m=3, beta=0.6, T=T, seed=seed).network for seed in range(10))
        assert student.number("Clustering") == near(
            np.mean([nx.average_clustering(plain.graph_of(n)) for n in grown]), 0.07
        )


def test_greedy_routing(lesson, layout):
    student, labels = lesson("routing"), layout.network.labels
    graph, gaps = plain.graph_of(layout.network), plain.distances(layout.r, layout.theta)
    assert student.number("GR of this layout") == near(layout.history.greedy_routing.iloc[-1])
    for k in range(6):
        student.scatter() if k % 2 else student.press("One that gets lost" if k else "Another route")
        source, end = map(labels.index, student.text("From and to").split(" → "))
        route = layout.route(layout.network.nodes[source], layout.network.nodes[end])
        first = min(graph[source], key=gaps[end].__getitem__)
        assert student.text("This hop") == f"{labels[source]} → {labels[first]}"
        assert student.numbers("Still to go") == near(gaps[end, [source, first]], 0.006)
        arrives = route.greedy[-1] == layout.network.nodes[end]
        assert student.text("Greedy hops") == (str(len(route.greedy) - 1) if arrives else "lost")
        assert student.number("Shortest hops") == nx.shortest_path_length(graph, source, end)


def test_coalescent_embedding(lesson):
    student, links = lesson("coalescent"), "AB AC BC CD AD EF EG FG EH GH CE EI CI IJ IK JK KL IL LM IM HM"
    for name, place in {"J": -0.45 - 0.45j, "E": 0.3 + 0.45j, "B": -0.45 + 0.85j}.items():
        student.drag(0, place)
        graph = nx.Graph(map(tuple, [*links.split(), "D" + name]))
        for i, j in graph.edges:
            k, common = np.array([graph.degree[i], graph.degree[j]]), len(list(nx.common_neighbors(graph, i, j)))
            graph[i][j]["weight"] = (k.sum() + k.prod()) / (1 + common)
        tree = nx.minimum_spanning_tree(graph)
        assert student.number("Its weight") == near(graph["D"][name]["weight"], 0.006)
        assert student.number("Weight of the tree") == near(tree.size("weight"), 0.006)
        second = np.linalg.svd(nx.floyd_warshall_numpy(tree, list(student.text("Order"))))[2][1]
        assert abs(np.corrcoef(second, np.sort(second))[0, 1]) > 0.97  # Ties may give another tree.
        student.press("Next step")
    assert "4. Give them radii" in student.ask("stage.pictures.map(({element}) => element.textContent).join()")


def test_one_step_of_the_optimiser(lesson):
    student, start = lesson("optimiser"), hypviz.embed(hypviz.example("karate"), "ncmce")
    assert student.number("LL of the network") == near(plain.layout_loss(start), 0.006)
    theta, node = start.theta.copy(), np.argsort(start.r)[5]
    for k in TIMES:
        best = student.number("At the best candidate")
        student.scatter() if k % 2 else student.press("Make the move")
        theta[node] = np.angle(student.points()[0])
        assert student.number("LL of the network") == near(
            plain.log_loss(start.network, start.r, theta, start.params.R, start.params.T), 0.006
        )
        assert k % 2 or student.number("The node’s loss here") == best


def test_communities_are_arcs(lesson):
    student, layout = lesson("arcs"), course_data()["networks"]["annealed"]
    graph, order = nx.Graph(layout["links"]), np.argsort(layout["theta"], kind="stable")

    def modularity(cuts):
        first, *middle, last = np.split(order, sorted(cuts))
        return nx.community.modularity(graph, [{*first, *last}, *map(set, middle)])

    for count in (2, 5, 9):
        student.slide("Cuts", count)
        student.drag(1, 0.9 * np.exp(2j * pi * student.random.uniform(0.02, 0.1)))
        cuts = [round(np.arctan2(y, x) * 115 / (2 * pi) + 0.5) % 115 for x, y in student.vectors()]
        assert student.number("Your Q") == near(modularity(cuts))
    student.slide("Cuts", 2)
    student.press("Show the best cuts")
    assert student.number("Your Q") == near(max(map(modularity, combinations(range(115), 2))))
    best = {
        count: (student.slide("Cuts", count), student.number("The best Q with so many cuts"))[1]
        for count in range(2, 15)
    }
    assert max(best, key=best.get) in (9, 10, 11)  # "About ten", says the answer.
