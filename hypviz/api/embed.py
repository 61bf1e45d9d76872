"""`hypviz.embed`."""

from collections.abc import Callable, Iterable

from hypviz.api.layout import Layout, as_layout
from hypviz.core.options import Scope, options_of
from hypviz.core.settings import Settings
from hypviz.io.objects import as_network
from hypviz.methods.registry import method_name
from hypviz.methods.run import snapshots
from hypviz.runtime.errors import InputError
from hypviz.runtime.words import described, quoted


def embed(
    network: object,
    method: str = "optimised",
    m: float | None = None,
    beta: float | None = None,
    T: float | None = None,
    q: int = 6,
    swap_rounds: int = 5,
    settle_rounds: int = 3,
    degree: str = "total",
    seed: int = 0,
    *,
    start: str = "ncmce",
    root: object = None,
    balance: float = 0.0,
    use_weights: bool = False,
    tolerance: float | None = None,
    effort: float = 1.0,
    components: str = "largest",
    progress: Callable[[Layout], object] | None = None,
) -> Layout:
    """Lay a network out in the hyperbolic plane.

    Parameters
    ----------
    network : object
        A `Network`, a networkx graph, an adjacency matrix (SciPy, NumPy or pandas), or links as a DataFrame, a list of
        pairs or an array of two columns.
    method : str, default "optimised"
        "optimised" (Kovács and Palla 2021), "ncmce", "hypermap", "mercator", "anneal", "routing" or "tree". A method
        passes over the settings that are not its own.
    m, beta, T : float, optional
        The E-PSO model's links per new node (above 0), popularity fading (above 0, up to 1) and temperature (between 0
        and 1). None fits it.
    q : int, default 6
        How many angles a node tries in a round.
    swap_rounds, settle_rounds : int, optional
        Rounds in which a node may, and then may not, pass its neighbours.
    degree : str, default "total"
        Rank the nodes of a directed network by "total", "in" or "out" degree.
    seed : int, default 0
        The same input, settings and seed give the same layout.
    start : str, default "ncmce"
        The angles that "optimised" and "hypermap" start from: "ncmce", as published, or "communities", which is better
        on most networks, and far better on large sparse ones. "quick" is a faster start from communities, for thousands
        of nodes. It also spaces the nodes, so that one round is enough.
    root : object, optional
        For "tree": the node at the centre, by key or by label. By default the file's own root, or else a tree's centre
        or any other network's largest hub.
    balance : float, default 0.0
        For "routing": how much the likelihood counts, from 0 (routes alone) to 1. At 0.5 a layout is nearly as
        navigable as at 0, and far likelier.
    use_weights : bool, default False
        For "optimised", "ncmce" and "anneal": let each link count as a fraction of a link, by how heavy it is for its
        two ends. The weights' unit does not matter, and a full similarity matrix needs no threshold. A layout that
        passes over weights says so in its `notes`.
    tolerance : float, optional
        End a kind of round early, once one gains less than this share of the loss.
    effort : float, default 1.0
        For "anneal" and "routing": 2 takes about twice as long, for a better layout.
    components : str, default "largest"
        "largest", or "all" to show the others too, each in a sector of its own.
    progress : callable, optional
        Called with the start and then with each round's layout. Return true to stop there.

    Returns
    -------
    Layout
        The last round's layout, with the scores of all rounds in its `history`.

    Raises
    ------
    InputError
        If a setting is out of range, or the network has no links.

    References
    ----------
    Kovács and Palla, Optimisation of the coalescent hyperbolic embedding of complex networks, Scientific Reports 11,
    8350 (2021). docs/methods.md cites the other methods.

    Examples
    --------
    >>> import hypviz
    >>> layout = hypviz.embed(hypviz.example("football"))
    >>> bool(layout.history.log_loss.is_monotonic_decreasing)
    True
    """
    if progress is not None and not callable(progress):
        raise InputError(f"progress must be a function, not {described(progress)}.")
    method = method_name(method)
    arguments = locals()
    settings = Settings(**{name: arguments[name] for name in options_of(Settings, Scope.PYTHON)})
    for snapshot in snapshots(as_network(network), settings):
        if progress is not None and progress(as_layout(snapshot)):
            break
    return as_layout(snapshot)


def refuse_unknown_settings(names: Iterable[str]) -> None:
    """Raise InputError if one of these keywords is not a setting of `embed`."""
    known = options_of(Settings, Scope.PYTHON)
    if unknown := [name for name in names if name not in known]:
        raise InputError(f"There is no setting {quoted(unknown[0])}; those of embed are {', '.join(known)}.")
