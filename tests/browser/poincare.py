"""Plain geometry in the Poincaré disk, by complex numbers. The course uses the hyperboloid, and so none of this."""

import numpy as np


def of_vector(vector):
    x, y, z = vector
    return complex(x, y) / (z if abs(x * x + y * y - z * z) < 0.5 else 1 + z)


def to_centre(z, centre):
    return (z - centre) / (1 - np.conj(centre) * z)


def distance(a, b):
    return 2 * np.arctanh(abs(to_centre(b, a)))


def angle(a, corner, b):
    return abs(np.angle(to_centre(a, corner) / to_centre(b, corner)))


def along(a, b, lengths):
    """The points at these distances from a, on the way to b."""
    return to_centre(np.tanh(np.asarray(lengths) / 2) * np.exp(1j * np.angle(to_centre(b, a))), -a)


def side(a, b, count=2001):
    return along(a, b, np.linspace(0, distance(a, b), count))


def to_line(p, a, b):
    return distance(p, along(a, b, np.linspace(-9, 9, 40_001))).min()


def area(corners):
    """Signed, by integrating 2 r² / (1 - r²) dθ round the boundary."""
    z = np.concatenate([side(a, b, 4001) for a, b in zip(corners, np.roll(corners, -1), strict=True)])
    middle, step = (z[1:] + z[:-1]) / 2, np.diff(z)
    return np.sum(2 * (np.conj(middle) * step).imag / (1 - abs(middle) ** 2))


def circle_through(a, b, c):
    """On the page: its centre and its radius."""
    w = (c - a) / (b - a)
    centre = a + (b - a) * (w - abs(w) ** 2) / (2j * w.imag)
    return centre, abs(a - centre)


def mirror(one_end, other_end):
    """The matrix that acts on conj(z) to reflect in a line, given by its ideal points."""
    centre = 2 * one_end * other_end / (one_end + other_end)
    return np.array([[centre, -1], [1, -np.conj(centre)]])


def acted(matrix, z):
    return (matrix[0, 0] * z + matrix[0, 1]) / (matrix[1, 0] * z + matrix[1, 1])
