"""`hypviz.map_network`, and the choices that it shares with `hypviz map` and the dashboard."""

from collections.abc import Callable
from typing import Any

import numpy as np

from hypviz.api.embed import embed, refuse_unknown_settings
from hypviz.api.layout import Layout, as_layout
from hypviz.core.network import Network, components, is_tree
from hypviz.core.weighting import has_telling_weights
from hypviz.io.objects import as_network
from hypviz.plot.view import View

MAP_VIEW = View(style="map")
QUICK_ROUNDS = {"swap_rounds": 1, "settle_rounds": 0}  # The quick start leaves little for more to gain.
_QUICK_ABOVE = 5000  # nodes. A smaller network takes well under a second either way.
_FEW = 0.03  # of the links


def map_settings(network: Network, **given: Any) -> dict[str, Any]:
    """Add to the `given` settings those that give the best map. Unlike `embed`'s, they may change between releases."""
    chosen = {
        "method": "tree" if is_tree(network) else "optimised",
        "start": "quick" if len(components(network)[0]) > _QUICK_ABOVE else "communities",
        "use_weights": has_telling_weights(network) and not _differ_by_a_few_repeats(network),
        "components": "all" if len(components(network)) > 1 else "largest",
    } | given
    return (QUICK_ROUNDS if chosen["start"] == "quick" else {}) | chosen


def _differ_by_a_few_repeats(network: Network) -> bool:
    """Tell whether the weights are 1 but for a stray duplicate or two. Using those only weakens hubs' links."""
    weights = network.weights
    return weights is not None and bool(np.mean(weights != 1) < _FEW and np.abs(weights - 1).mean() < _FEW)


def map_network(network: object, seed: int = 0, **settings: Any) -> Layout:
    """Make our best map of a network, as the dashboard does of a file that is opened in it.

    It starts from communities, uses any weights, shows every component, and takes the method "tree" for a tree.
    Above 5,000 nodes it takes the quick start and a single round. These choices may improve between releases. For a
    layout that stays the same, give `embed` its `settings`.

    Parameters
    ----------
    network : object
        A `Network`, or anything else that `embed` takes.
    seed : int, default 0
        The same input, settings and seed give the same map.
    **settings
        Any of `embed`'s arguments, such as `method="anneal"` or `use_weights=False`, in place of our choice.

    Returns
    -------
    Layout
        A layout that plots and saves as a map, unless `style="disk"` is asked for.

    Raises
    ------
    InputError
        If a setting is unknown or out of range, or the network has no links.

    Examples
    --------
    >>> import hypviz
    >>> layout = hypviz.map_network(hypviz.example("netscience"))
    >>> len(layout.network), layout.settings.use_weights
    (1589, True)
    """
    refuse_unknown_settings(name for name in settings if name != "progress")
    network = as_network(network)
    if callable(progress := settings.get("progress")):
        settings["progress"] = _given_maps(progress)
    return as_layout(embed(network, seed=seed, **map_settings(network, **settings)), MAP_VIEW)


def _given_maps(progress: Callable[[Layout], object]) -> Callable[[Layout], object]:
    return lambda layout: progress(as_layout(layout, MAP_VIEW))
