import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from hypviz import geometry
from hypviz.geometry import circle, distance, geodesic, project, recentre

angles = st.floats(-7, 7)
points = st.tuples(st.floats(0, 14), angles)
near_points = st.tuples(st.floats(0, 4), angles)


def test_two_radii_on_one_ray_are_their_difference_apart():
    assert distance(15, 1.0, 25, 1.0) == pytest.approx(10, abs=1e-12)


@given(near_points, near_points)
def test_distance_obeys_the_law_of_cosines(p, q):
    cosh = np.cosh(p[0]) * np.cosh(q[0]) - np.sinh(p[0]) * np.sinh(q[0]) * np.cos(p[1] - q[1])
    assert np.cosh(distance(*p, *q)) == pytest.approx(cosh, rel=1e-9)


@given(points, points, points)
def test_distance_is_a_metric(p, q, s):
    assert distance(*p, *p) == 0
    assert distance(*p, *q) == pytest.approx(distance(*q, *p))
    assert distance(*p, *s) <= distance(*p, *q) + distance(*q, *s) + 1e-7


@given(points, points, st.floats(0, 1))
def test_a_geodesic_cuts_the_distance_in_proportion(p, q, share):
    middle, whole = geodesic(*p, *q, share), distance(*p, *q)
    assert distance(*p, *middle) == pytest.approx(share * whole, abs=1e-6)
    assert distance(*middle, *q) == pytest.approx((1 - share) * whole, abs=1e-6)


@given(points, points, st.tuples(st.floats(0, 7), angles))
def test_recentring_keeps_distances(p, q, centre):
    assert recentre(*centre, *centre)[0] == 0
    assert distance(*recentre(*p, *centre), *recentre(*q, *centre)) == pytest.approx(distance(*p, *q), abs=1e-5)


@given(points, st.floats(0.1, 14))
def test_a_circle_keeps_its_distance(centre, radius):
    assert distance(*centre, *circle(*centre, radius)) == pytest.approx(radius, abs=1e-5)


@given(near_points, near_points)
def test_each_projection_has_its_own_distance_formula(p, q):
    cosh = np.cosh(distance(*p, *q))
    a, b = (np.array(project(*point, "poincare")) for point in (p, q))
    assert 1 + 2 * (a - b) @ (a - b) / ((1 - a @ a) * (1 - b @ b)) == pytest.approx(cosh)
    a, b = (np.array(project(*point, "klein")) for point in (p, q))
    assert (1 - a @ b) / np.sqrt((1 - a @ a) * (1 - b @ b)) == pytest.approx(cosh)
    a, b = (np.array(project(*point, "half-plane")) for point in (p, q))
    assert 1 + (a - b) @ (a - b) / (2 * a[1] * b[1]) == pytest.approx(cosh)


def test_a_tiny_negative_angle_does_not_wrap_to_a_full_turn():
    assert geometry.wrapped(-1e-20) == 0
