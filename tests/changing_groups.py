"""Small series for the tests of the timeline's picture and files."""

from functools import cache
from itertools import combinations, pairwise

import numpy as np

import hypviz

MOVER = "=$x$ <b>&"  # A spreadsheet, Matplotlib and a browser would each make something else of it.


def cliques(*groups):
    """Link everyone in each group, and each group's first member to the next group's."""
    inside = [pair for group in groups for pair in combinations(group, 2)]
    return inside + [(one[0], other[0]) for one, other in pairwise(groups)]


def people(letter, count=8):
    return [f"{letter}{k}" for k in range(count)]


@cache
def league():
    """MOVER goes from a to b in 2003. In 2005 c's members have gone, and d's have come."""
    a, b, c, d = map(people, "abcd")
    stages = [cliques([*a, MOVER], b, c), cliques(a, [*b, MOVER], c), cliques(a, [*b, MOVER], d)]
    return hypviz.timeline({2001 + k: stages[k // 2] for k in range(6)})


@cache
def crowded():
    """Long names, of which a fifth change group in each of 24 periods."""
    random, periods = np.random.default_rng(0), {}
    names, group = np.array([f"{'WM' * (k % 9)} Élan {k}" for k in range(80)]), np.arange(80) % 5
    for period in range(24):
        group = np.where(random.random(80) < 0.2, random.integers(0, 5, 80), group)
        periods[f"The season of {period}"] = cliques(*(names[group == k].tolist() for k in np.unique(group)))
    return hypviz.timeline(periods)
