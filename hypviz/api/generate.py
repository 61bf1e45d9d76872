"""`hypviz.generate`."""

from hypviz.api.layout import Layout, as_layout
from hypviz.model.generators import Recipe
from hypviz.scores.scored import true_layout


def generate(
    model: str = "pso",
    n: int = 1000,
    m: float = 2,
    beta: float = 2 / 3,
    T: float = 0.3,
    seed: int = 0,
    *,
    L: float = 0,
    added: float = 0,
    deleted: float = 0,
    communities: int = 4,
) -> Layout:
    """Grow a network, and return it as a layout with its true coordinates.

    Args:
        model: "pso", "gpso", "epso" or "npso".
        n: The number of nodes. Their keys are their birth times, from 1.
        m: The links that a new node makes. A fraction is met on average.
        beta: Popularity fading, above 0 and up to 1. The degree exponent is 1 + 1 / beta.
        T: The temperature, from 0 to below 1. Clustering falls as it rises.
        seed: The same arguments give the same network.
        L: For "epso": the net internal links a step, of either sign.
        added, deleted: For "gpso": the links a step that are added and deleted between older nodes.
        communities: For "npso": how many. Each node's is its attribute `community`.

    >>> generate("pso", n=100, m=2).network
    <Network 'PSO, 100 nodes': 100 nodes, 197 links>
    """
    return as_layout(true_layout(Recipe(model, n, m, beta, T, seed, L, added, deleted, communities)))
