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

    Parameters
    ----------
    model : str, default "pso"
        "pso", "gpso", "epso" or "npso".
    n : int, default 1000
        The number of nodes. Their keys are their birth times, from 1.
    m : float, default 2
        The links that a new node makes. A fraction is met on average.
    beta : float, default 2 / 3
        Popularity fading, above 0 and up to 1. The degree exponent is 1 + 1 / beta.
    T : float, default 0.3
        The temperature, from 0 to below 1. Clustering falls as it rises.
    seed : int, default 0
        The same arguments give the same network.
    L : float, default 0
        For "epso": the net internal links a step, of either sign.
    added, deleted : float, default 0
        For "gpso": the links a step that are added and deleted between older nodes.
    communities : int, default 4
        For "npso": how many. Each node's is its attribute `community`.

    Returns
    -------
    Layout
        The true layout. Its `network` is what a method can be given.

    Raises
    ------
    InputError
        If a parameter is out of range or of another model, or the network would have no links.

    References
    ----------
    PSO and its generalisation: Papadopoulos, Kitsak, Serrano, Boguñá and Krioukov, Nature 489, 537 (2012). E-PSO:
    Papadopoulos, Psomas and Krioukov, IEEE/ACM Transactions on Networking 23, 198 (2015). nPSO: Muscoloni and
    Cannistraci, New Journal of Physics 20, 052002 (2018).

    Examples
    --------
    >>> generate("pso", n=100, m=2).network
    <Network 'PSO, 100 nodes': 100 nodes, 197 links>
    """
    return as_layout(true_layout(Recipe(model, n, m, beta, T, seed, L, added, deleted, communities)))
