"""The hyperbolic plane of curvature -1, in native polar coordinates.

A point is (r, theta), where r is its true distance from the centre. Every function broadcasts
over arrays, and avoids the textbook law of cosines, which cancels to noise at large radii.
"""

import numpy as np
from numpy.typing import ArrayLike

from hypviz.runtime.arrays import Floats
from hypviz.runtime.errors import one_of

__all__ = ["PROJECTIONS", "circle", "distance", "geodesic", "project", "recentre"]

PROJECTIONS = ("native", "poincare", "klein", "half-plane")
TAU = 2 * np.pi
_WORTH_CHECKING = 1000  # angles. To see that so many are in range already is far quicker than a modulo.


def distance(r1: ArrayLike, theta1: ArrayLike, r2: ArrayLike, theta2: ArrayLike) -> Floats:
    """The hyperbolic distance x between two points.

    sinh^2(x / 2) = sinh^2((r1 - r2) / 2) + sinh r1 sinh r2 sin^2((theta1 - theta2) / 2)

    Parameters
    ----------
    r1, theta1 : array_like
        The first point. Angles are in radians.
    r2, theta2 : array_like
        The second point.

    Returns
    -------
    ndarray
        The distances, in the shape that the arguments broadcast to.

    Examples
    --------
    >>> round(float(distance(15, 1.0, 25, 1.0)), 9)
    10.0
    """
    radial = np.sinh(np.subtract(r1, r2) / 2) ** 2
    angular = np.sinh(r1) * np.sinh(r2) * np.sin(np.subtract(theta1, theta2) / 2) ** 2
    return 2 * np.arcsinh(np.sqrt(radial + angular))


def geodesic(r1: ArrayLike, theta1: ArrayLike, r2: ArrayLike, theta2: ArrayLike, s: ArrayLike) -> tuple[Floats, Floats]:
    """A point on the straight line from one point to another.

    Parameters
    ----------
    r1, theta1 : array_like
        Where the line starts.
    r2, theta2 : array_like
        Where it ends.
    s : array_like
        The share of the way: 0 is the start, and 1 the end.

    Returns
    -------
    tuple of ndarray
        r and theta, in the shape that the arguments broadcast to.

    Examples
    --------
    >>> r, theta = geodesic(5, 0, 5, 1, 0.5)  # The line bends towards the centre.
    >>> round(float(r), 2), round(float(theta), 2)
    (1.36, 0.5)
    """
    s = np.asarray(s, dtype=float)
    x = np.maximum(distance(r1, theta1, r2, theta2), 1e-100)  # The weights tend to 1 - s and s.
    first = np.sinh((1 - s) * x) / np.sinh(x) * np.sinh(r1)
    second = np.sinh(s * x) / np.sinh(x) * np.sinh(r2)
    turn = np.subtract(theta2, theta1)
    along, across = first + second * np.cos(turn), second * np.sin(turn)
    return np.arcsinh(np.hypot(along, across)), wrapped(np.add(theta1, np.arctan2(across, along)))


def recentre(r: ArrayLike, theta: ArrayLike, centre_r: ArrayLike, centre_theta: ArrayLike) -> tuple[Floats, Floats]:
    """Slide the plane, keeping all distances, until a given point is at the centre.

    Parameters
    ----------
    r, theta : array_like
        The points to move.
    centre_r, centre_theta : array_like
        The point that becomes the centre.

    Returns
    -------
    tuple of ndarray
        Their new r and theta.

    Examples
    --------
    >>> [round(float(part), 9) for part in recentre(5, 1, 2, 1)]
    [3.0, 1.0]
    """
    turn = np.subtract(theta, centre_theta)
    bend = 2 * np.cosh(centre_r) * np.sinh(r) * np.sin(turn / 2) ** 2
    along, across = np.sinh(np.subtract(r, centre_r)) - bend, np.sinh(r) * np.sin(turn)
    angle = np.add(centre_theta, np.arctan2(across, along))
    return distance(r, theta, centre_r, centre_theta), wrapped(angle)


def circle(r: float, theta: float, radius: float, points: int = 360) -> tuple[Floats, Floats]:
    """A closed curve of the points at one distance from a point.

    Its points are spaced closely at its near and far ends, and evenly in r between: even steps round the circle would
    all land on its far side.

    Parameters
    ----------
    r, theta : float
        Its centre.
    radius : float
        The distance.
    points : int, default 360
        About how many points to give.

    Returns
    -------
    tuple of ndarray
        r and theta of its points. The last is the first again.

    Examples
    --------
    >>> bool(np.allclose(distance(*circle(4, 1, 2.5), 4, 1), 2.5))
    True
    """
    near, far = abs(r - radius), r + radius
    steps = np.linspace(0, np.pi, points // 2 + 1)
    radii = near + (far - near) * (1 - np.cos(steps)) / 2
    if min(r, radius) < 1e-9:
        turn = steps if r < radius else np.zeros_like(steps)
    else:
        room = np.sinh((radius + radii - r) / 2) * np.sinh((radius - radii + r) / 2)
        share = room / np.maximum(np.sinh(r) * np.sinh(radii), 1e-300)
        turn = 2 * np.arcsin(np.sqrt(np.clip(share, 0, 1)))
    return np.r_[radii, radii[-2::-1]], wrapped(theta + np.r_[turn, -turn[-2::-1]])


def project(r: ArrayLike, theta: ArrayLike, projection: str = "native") -> tuple[Floats, Floats]:
    """Flat coordinates, for drawing.

    Parameters
    ----------
    r, theta : array_like
        The points.
    projection : str, default "native"
        "native" draws r as it is, "poincare" as tanh(r / 2) and "klein" as tanh r. "half-plane" is the upper
        half-plane, with the centre at (0, 1).

    Returns
    -------
    tuple of ndarray
        x and y.

    Raises
    ------
    InputError
        If there is no such projection.

    Examples
    --------
    >>> [round(float(part), 3) for part in project(2, 0, "poincare")]
    [0.762, 0.0]
    """
    one_of("projection", projection, PROJECTIONS)
    r, theta = np.asarray(r, dtype=float), np.asarray(theta, dtype=float)
    if projection == "half-plane":
        depth = np.exp(-r) + 2 * np.sinh(r) * np.sin(theta / 2 - np.pi / 4) ** 2
        return np.sinh(r) * np.cos(theta) / depth, 1 / depth
    drawn = {"native": r, "poincare": np.tanh(r / 2), "klein": np.tanh(r)}[projection]
    return drawn * np.cos(theta), drawn * np.sin(theta)


def wrapped(theta: ArrayLike) -> Floats:
    """Angles in [0, 2 pi). One modulo is not enough: it rounds -1e-20 up to 2 pi."""
    theta = np.asarray(theta)
    if theta.dtype == float and theta.size > _WORTH_CHECKING and theta.min() >= 0 and theta.max() < TAU:
        return theta.copy()
    return np.mod(np.mod(theta, TAU), TAU)
