"""The table of methods, which the API, the command line and the dashboard all read."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from hypviz.methods.ncmce import ncmce
from hypviz.methods.optimised import optimised
from hypviz.methods.step import Step
from hypviz.network import Network
from hypviz.runtime.errors import one_of
from hypviz.settings import Settings


@dataclass(frozen=True)
class Method:
    title: str
    best_for: str
    steps: Callable[[Network, Settings], Iterator[Step]]  # The start, then one step a round.
    rounds: Callable[[Network, Settings], int]  # How many rounds to expect, at most.
    seconds: Callable[[Network, Settings], float]  # A rough guess for two cores, to warn with.
    options: tuple[str, ...]  # The settings that it reads, besides the seed.
    start: str  # What round 0 is, to state gains against.
    caveat: str = ""  # What must be said wherever its GR is shown.


def _pass_seconds(network: Network) -> float:
    """One round with its scores. Small networks are exact, and so quadratic."""
    size = len(network)
    return 5e-8 * min(size, 1500) ** 2 + 1.2e-5 * size + 1e-6 * len(network.edges)


def _optimised_seconds(network: Network, settings: Settings) -> float:
    rounds = settings.swap_rounds + settings.settle_rounds
    return _pass_seconds(network) * (1 + rounds * (settings.q + 8) / 14)


_EPSO = ("m", "beta", "T", "degree")

METHODS = {
    "optimised": Method(
        title="Optimised ncMCE",
        best_for="The paper's method: fast, and good to watch.",
        steps=optimised,
        rounds=lambda _, settings: settings.swap_rounds + settings.settle_rounds,
        seconds=_optimised_seconds,
        options=(*_EPSO, "q", "swap_rounds", "settle_rounds", "tolerance"),
        start="ncMCE",
    ),
    "ncmce": Method(
        title="ncMCE",
        best_for="The quickest first look, with evenly spaced angles.",
        steps=ncmce,
        rounds=lambda *_: 0,
        seconds=lambda network, _: _pass_seconds(network),
        options=_EPSO,
        start="ncMCE",
    ),
}


def method_title(name: str) -> str:
    """Also for layouts that no method made: a generator's, or those read from a file."""
    if name in METHODS:
        return METHODS[name].title
    return "given coordinates" if name == "given" else "true coordinates"


def method_name(name: object) -> str:
    """The table's spelling of a method's name."""
    if isinstance(name, str):
        name = name.lower().replace("optimized", "optimised")
    return one_of("method", name, METHODS)
