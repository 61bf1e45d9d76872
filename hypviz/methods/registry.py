"""The table of methods, which the API, the command line and the dashboard all read."""

from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass

from hypviz.core.network import Network
from hypviz.core.settings import Settings, settings_of_method, uses_weights
from hypviz.core.weighting import has_telling_weights
from hypviz.methods.anneal import anneal, anneal_rounds
from hypviz.methods.hypermap import hypermap, stages
from hypviz.methods.mercator import mercator
from hypviz.methods.ncmce import ncmce
from hypviz.methods.optimised import optimised
from hypviz.methods.routing import routing, routing_rounds
from hypviz.methods.step import Step
from hypviz.methods.tree import tree, tree_rounds
from hypviz.runtime.errors import InputError, one_of

_WEIGHING_SECONDS = 5e-7  # for each link
_COUNTED_LINKS = 2.3  # times N^1.5: about how many links of a full matrix are heavy enough to count


@dataclass(frozen=True)
class Method:
    title: str  # As the dashboard and the tables name it.
    best_for: str  # A sentence, shown under the list of methods.
    steps: Callable[[Network, Settings], Iterator[Step]]  # Named as the method is. It yields the start and each round.
    rounds: Callable[[Network, Settings], int]  # How many rounds follow the start.
    cost: Callable[[int, int, Settings], float]  # Seconds on two cores, roughly, by nodes and links.
    start: str  # What round 0 is, to state gains against.
    caveat: str = ""  # What must be said wherever its GR is shown.
    from_communities: bool = False  # Whether it always begins from them, and so cannot be told to try that.
    version: int = 1  # Raised in each release that changes what a seed gives. Journals record it.
    same_scores_as: int | None = None  # An earlier version that differs only in the smaller components.
    is_slow_when_tiny: bool = False  # Whether even a few nodes take it tens of milliseconds.

    @property
    def options(self) -> tuple[str, ...]:
        """The settings that are declared for it. With "m" among them, its loss is the E-PSO one."""
        return settings_of_method(self.steps.__name__)

    def seconds(self, network: Network, settings: Settings) -> float:
        """Guess how long a run takes. With weights, a dense network is first cut down to the links that count."""
        nodes, links = len(network), len(network.edges)
        if not uses_weights(settings) or not has_telling_weights(network):
            return self.cost(nodes, links, settings)
        return _WEIGHING_SECONDS * links + self.cost(nodes, min(links, int(_COUNTED_LINKS * nodes**1.5)), settings)

    def scores_as_now(self, version: int) -> bool:
        """Tell whether a run of that version has the scores that this version would give."""
        return version in (self.version, self.same_scores_as)


# The numbers in these costs are rough fits to `benchmarks/speed.py`. They only decide what the dashboard runs unasked,
# and how long it says that a run will take.
def _pass_seconds(nodes: int, links: int) -> float:
    """One round with its scores. Small networks are exact, and huge ones outgrow the processor's cache."""
    all_pairs, sampled = 2e-8 * min(nodes, 2000) ** 2, 3e-6 * nodes + 5e-7 * links
    cache_misses, overhead = 1 + min(nodes / 2e6, 1), 0.002
    return all_pairs + sampled * cache_misses + overhead


def _optimised_seconds(nodes: int, links: int, settings: Settings) -> float:
    rounds = settings.swap_rounds + settings.settle_rounds
    return _pass_seconds(nodes, links) * (1 + rounds * (settings.q + 8) / 14)


def _anneal_seconds(nodes: int, links: int, settings: Settings) -> float:
    return settings.effort * (0.3 + 1.3e-4 * nodes + 3e-5 * links)


METHODS = {
    "optimised": Method(
        title="Optimised ncMCE",
        best_for="The paper's method: fast, and good to watch.",
        steps=optimised,
        rounds=lambda _, settings: settings.swap_rounds + settings.settle_rounds,
        cost=_optimised_seconds,
        start="ncMCE",
    ),
    "ncmce": Method(
        title="ncMCE",
        best_for="The quickest first look, with evenly spaced angles.",
        steps=ncmce,
        rounds=lambda *_: 0,
        cost=lambda nodes, links, _: _pass_seconds(nodes, links),
        start="ncMCE",
    ),
    "hypermap": Method(
        title="HyperMap",
        best_for="Replays the network's growth, from the hubs outwards.",
        steps=hypermap,
        rounds=lambda network, settings: len(stages(network, settings)),
        cost=lambda nodes, links, _: 0.3 + 70 * _pass_seconds(nodes, links),
        start="ncMCE",
    ),
    "mercator": Method(
        title="Mercator",
        best_for="Matches the network's degrees and clustering.",
        steps=mercator,
        rounds=lambda *_: 2,
        cost=lambda nodes, links, _: 0.3 + 55 * _pass_seconds(nodes, links),
        start="eigenmaps",
        version=2,
        same_scores_as=1,
        is_slow_when_tiny=True,
    ),
    "anneal": Method(
        title="Anneal",
        best_for="The likeliest layout: best for reading communities.",
        steps=anneal,
        rounds=lambda _, settings: anneal_rounds(settings),
        cost=_anneal_seconds,
        start="its start",
        from_communities=True,
        version=3,
        same_scores_as=2,
        is_slow_when_tiny=True,
    ),
    "routing": Method(
        title="Routing",
        best_for="The most navigable layout. Balance trades routes for fit.",
        steps=routing,
        rounds=lambda _, settings: anneal_rounds(settings) + 2 * routing_rounds(settings) + 1,
        cost=lambda nodes, links, settings: 15 * _anneal_seconds(nodes, links, settings),
        start="its start",
        caveat="The routing method optimises GR itself, so GR is no independent check of it.",
        from_communities=True,
        version=4,
        same_scores_as=3,
        is_slow_when_tiny=True,
    ),
    "tree": Method(
        title="Tree",
        best_for="For hierarchies, and wherever every packet must arrive.",
        steps=tree,
        rounds=lambda network, _: tree_rounds(network),
        cost=lambda nodes, links, _: 0.05 + 10 * _pass_seconds(nodes, links),
        start="its start",
        caveat="The tree method is built to deliver every packet, so judge its GR together with its loss.",
        from_communities=True,
    ),
}


def method_title(name: str) -> str:
    """Also for layouts that no method made: a generator's, or those read from a file."""
    if name in METHODS:
        return METHODS[name].title
    return "given coordinates" if name == "given" else "true coordinates"


def run_title(settings: Settings) -> str:
    """The method's title, with its start where that is not the paper's."""
    title = method_title(settings.method)
    return f"{title.removesuffix(' ncMCE')} from communities" if _starts_from_communities(settings) else title


def start_title(settings: Settings) -> str:
    """What round 0 is, to state gains against."""
    if _starts_from_communities(settings) or settings.method not in METHODS:
        return "its start"
    return METHODS[settings.method].start


def uses_communities(settings: Settings) -> bool:
    return _starts_from_communities(settings) or (
        settings.method in METHODS and METHODS[settings.method].from_communities
    )


def has_start(name: str) -> bool:
    return name in METHODS and "start" in METHODS[name].options


def _starts_from_communities(settings: Settings) -> bool:
    return has_start(settings.method) and settings.start != "ncmce"


def method_name(name: object) -> str:
    """The table's spelling of a method's name."""
    if isinstance(name, str):
        name = name.lower().replace("optimized", "optimised")
    return one_of("method", name, METHODS)


def method_names(names: object) -> tuple[str, ...]:
    listed = [names] if isinstance(names, str) or not isinstance(names, Iterable) else list(names)
    if not listed:
        raise InputError("Choose at least one method.")
    return tuple(dict.fromkeys(map(method_name, listed)))
