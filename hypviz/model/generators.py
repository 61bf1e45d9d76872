"""Networks grown by the popularity-similarity models, with their true coordinates."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import pandas as pd

from hypviz.core.embedding import Params
from hypviz.core.network import Network, build_network
from hypviz.geometry import TAU, distance, wrapped
from hypviz.model.epso import cutoff, internal_links, radii
from hypviz.model.partners import Births, births, external_links, pair_codes, unlinked_pairs
from hypviz.runtime.arrays import Floats, Ints, stream
from hypviz.runtime.errors import InputError, number, one_of, whole_number
from hypviz.runtime.limits import LINKS, NODES

_SINGLE_STEPS = 500  # After this many, gpso adds and deletes links for several steps at once:
_BATCH_SHARE = 0.2  # this share of the time so far.
_SIGMAS_BETWEEN_COMMUNITIES = 6  # In npso. Neighbouring communities then hardly overlap.


class Model(NamedTuple):
    title: str
    about: str
    options: tuple[str, ...] = ()  # Besides n, m, beta, T and the seed.


MODELS = {
    "pso": Model("PSO", "Each new node links to m older ones that are popular or similar."),
    "gpso": Model("Generalised PSO", "PSO, and older nodes also gain and lose links.", ("added", "deleted")),
    "epso": Model("E-PSO", "PSO, with a net L internal links a step made at birth instead.", ("L",)),
    "npso": Model("Nonuniform PSO", "PSO with angles gathered into communities.", ("communities",)),
}


@dataclass(frozen=True)
class Recipe:
    """The arguments of `hypviz.generate`."""

    model: str = "pso"
    n: int = 1000
    m: float = 2
    beta: float = 2 / 3
    T: float = 0.3
    seed: int = 0
    L: float = 0
    added: float = 0
    deleted: float = 0
    communities: int = 4

    def __post_init__(self) -> None:
        checked = {
            "model": one_of("model", self.model, MODELS),
            "n": whole_number("n", self.n, 2),
            "m": number("m", self.m, above=0),
            "beta": number("beta", self.beta, above=0, most=1),
            "T": number("T", self.T, least=0, below=1),
            "seed": whole_number("seed", self.seed, 0),
            "L": number("L", self.L),
            "added": number("added", self.added, least=0),
            "deleted": number("deleted", self.deleted, least=0),
            "communities": whole_number("communities", self.communities, 1, 100_000),
        }
        for name, value in checked.items():
            object.__setattr__(self, name, value)
        for owner, model in MODELS.items():
            for name in model.options:
                if owner != self.model and checked[name] != getattr(Recipe, name):
                    raise InputError(f"{name} belongs to the model {owner}, not to {self.model}.")
        NODES.check(self.n, "The network")
        LINKS.check(int(self.n * min(self.m + max(self.L, 0) + self.added, self.n / 2)), "The network")


class Grown(NamedTuple):
    """A generated network with its true coordinates and parameters. Nodes are numbered by birth, from 1."""

    network: Network
    r: Floats
    theta: Floats
    params: Params


def grow(recipe: Recipe) -> Grown:
    random, size = stream(recipe.seed, "growth"), recipe.n
    theta, attributes = _angles(recipe, random)
    nodes = births(theta, recipe.beta, recipe.T, int(random.integers(2**62)))
    times = np.arange(1.0, size + 1)
    m_t = np.maximum(recipe.m + internal_links(times, size, recipe.L, recipe.beta), 0)
    counts = np.minimum(_rounded(m_t, random), times - 1).astype(np.int64)
    cutoffs = cutoff(np.maximum(times, 2), np.maximum(m_t, 1e-9), recipe.beta, recipe.T)
    links = external_links(nodes, counts, cutoffs)
    if recipe.added or recipe.deleted:
        links = _with_internal_changes(recipe, nodes, links, cutoffs, random)
    if not len(links):
        raise InputError("These parameters gave a network with no links; raise m.")
    name = f"{MODELS[recipe.model].title}, {size:,} nodes"
    network = build_network(range(1, size + 1), links, attributes=attributes, name=name)
    L, R = recipe.L + recipe.added - recipe.deleted, float(cutoff(size, recipe.m, recipe.beta, recipe.T))
    return Grown(network, radii(times, recipe.beta), theta, Params(recipe.m, recipe.beta, recipe.T, L, R))


def _angles(recipe: Recipe, random: np.random.Generator) -> tuple[Floats, pd.DataFrame | None]:
    if recipe.model != "npso":
        return random.uniform(0, TAU, recipe.n), None
    spacing = TAU / recipe.communities
    theta = wrapped(
        random.normal(
            spacing * random.integers(recipe.communities, size=recipe.n), spacing / _SIGMAS_BETWEEN_COMMUNITIES
        )
    )
    nearest = np.rint(theta / spacing).astype(np.int64) % recipe.communities
    return theta, pd.DataFrame({"community": nearest + 1})


def _rounded(amounts: Floats, random: np.random.Generator) -> Floats:
    """Round each amount down or up at random, so as to be right on average."""
    return np.floor(amounts + random.random(len(amounts)))


def _with_internal_changes(
    recipe: Recipe, nodes: Births, external: Ints, cutoffs: Floats, random: np.random.Generator
) -> Ints:
    """Replay the growth, adding and deleting links between older nodes. `external` is in order of birth."""
    added, deleted = (_rounded(np.full(recipe.n, rate), random).astype(int) for rate in (recipe.added, recipe.deleted))
    links, arrived, first = external[:0], 0, 3
    while first <= recipe.n:
        stop = min(first + (1 if first <= _SINGLE_STEPS else int(first * _BATCH_SHARE)), recipe.n + 1)
        time = (first + stop) // 2
        steps = slice(first - 1, stop - 1)
        older = int(np.searchsorted(external[:, 0], time - 1))
        links, arrived, R = np.r_[links, external[arrived:older]], older, cutoffs[time - 1]
        if count := int(added[steps].sum()):
            links = np.r_[links, unlinked_pairs(nodes, time, R, count, np.sort(pair_codes(links)))]
        if count := int(deleted[steps].sum()):
            links = links[_deletion_order(nodes, links, time, R, random)[count:]]
        first = stop
    return np.r_[links, external[arrived:]]


def _deletion_order(nodes: Births, links: Ints, time: int, R: float, random: np.random.Generator) -> Ints:
    """Order the links for deletion: by a draw without replacement with weights 1 - p, or at T = 0 longest first."""
    r = 2 * nodes.beta * np.log(links + 1) + 2 * (1 - nodes.beta) * np.log(time)
    theta = nodes.theta[links]
    T = nodes.T
    x = distance(r[:, 0], theta[:, 0], r[:, 1], theta[:, 1])
    return np.argsort(np.log(random.exponential(size=len(x))) + np.logaddexp(0, (R - x) / (2 * T)) if T else -x)
