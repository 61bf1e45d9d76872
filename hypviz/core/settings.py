"""The settings of one embedding run. Each is declared here, and nowhere else."""

from dataclasses import KW_ONLY, dataclass
from functools import partial

from hypviz.core.options import (
    AsText,
    Choice,
    Number,
    Scope,
    Switch,
    Text,
    WholeNumber,
    check_options,
    option,
    options_of,
)

DEGREE_TYPES = {"total": "degree", "in": "in-degree", "out": "out-degree"}
_COMPONENTS = {"largest": "The largest", "all": "All"}
_STARTS = {"ncmce": "ncMCE, as in the paper", "communities": "Communities", "quick": "Communities, quickly"}

_of_the_model = partial(option, methods=("optimised", "ncmce", "hypermap"))  # The E-PSO model's.
_tuning = partial(option, scope=Scope.PUBLIC | Scope.SWEEP)
_of_optimised = partial(_tuning, methods=("optimised",))


@dataclass(frozen=True)
class Settings:
    """The arguments of `hypviz.embed`, which describes each, as `layout.settings` holds them.

    Attributes
    ----------
    method, degree, components, start : str
        The choices.
    m, beta, T : float or None
        None means that it was fitted, and `layout.params` has its value.
    q, swap_rounds, settle_rounds, seed : int
        The counts.
    effort, balance : float
        For "anneal" and "routing".
    tolerance : float or None
        None means that every round is made.
    root : str or None
        A node's key as text, or its label.
    use_weights : bool
        Whether the links' weights were asked to count.
    tree_seed : int or None
        Set by trials, to hold the start's own ties while `seed` varies those in degree.
    """

    # A layout that no method made has a word of its own here, so `methods.registry` checks the name.
    method: str = option("optimised", Text("the name of a method"), "how to lay the network out", label="Method")
    _: KW_ONLY
    m: float | None = _of_the_model(
        None,
        Number(above=0),
        "links per new node (default: fitted)",
        label="m, links per new node",
        slider=(1, 1, 0.05),  # The network sets its range.
        other_flags=("-m",),
    )
    beta: float | None = _of_the_model(
        None,
        Number(above=0, most=1),
        "popularity fading (default: fitted)",
        label="β, popularity fading",
        slider=(0.1, 1, 0.01),
    )
    T: float | None = _of_the_model(
        None,
        Number(above=0, below=1),
        "temperature (default: fitted)",
        label="T, temperature",
        slider=(0.1, 0.99, 0.01),
        other_flags=("-T",),
    )
    q: int = _of_optimised(
        6,
        WholeNumber(1, 10_000),
        "angles that a node tries",
        label="q, angles that a node tries",
        slider=(1, 20, 1),
        most_served=100,
        other_flags=("-q",),
    )
    swap_rounds: int = _of_optimised(
        5,
        WholeNumber(),
        "rounds in which a node may pass its neighbours",
        label="Swapping rounds",
        slider=(0, 20, 1),
        most_served=100,
    )
    settle_rounds: int = _of_optimised(
        3, WholeNumber(), "rounds in which it may not", label="Settling rounds", slider=(0, 20, 1), most_served=100
    )
    degree: str = _of_the_model("total", Choice(DEGREE_TYPES), "what ranks a directed network's nodes", label="Rank by")
    seed: int = option(0, WholeNumber(), "breaks ties and starts random choices", label="Seed", most_served=2**31 - 1)
    tolerance: float | None = _of_optimised(
        None, Number(least=0), "end a kind of round once one gains less than this share"
    )
    effort: float = _tuning(
        1.0,
        Number(above=0, most=1000),
        "2 is slower and better",
        methods=("anneal", "routing"),
        label="Effort: slower but better",
        slider=(0.25, 4, 0.25),
        most_served=20,
    )
    components: str = option("largest", Choice(_COMPONENTS), "which to lay out")
    tree_seed: int | None = option(None, WholeNumber(), "the seed of the start, which trials hold", Scope.LINK)
    start: str = _tuning(
        "ncmce", Choice(_STARTS), "the angles to start from", methods=("optimised", "hypermap"), label="Start"
    )
    root: str | None = option(
        None,
        AsText(),
        "the node at the centre (default: the file's own, the centre or the hub)",
        methods=("tree",),
        label="Root",
        metavar="NODE",
    )
    balance: float = _tuning(
        0.0,
        Number(least=0, most=1),
        "from 0, routes alone, to 1, fit alone",
        methods=("routing",),
        label="Balance: 0 routes, 1 fit",
        slider=(0, 1, 0.05),
    )
    use_weights: bool = option(
        False,
        Switch(),
        "let heavy links count for more than light ones",
        methods=("optimised", "ncmce", "anneal"),
        label="Use the weights",
    )

    def __post_init__(self) -> None:
        check_options(self)


SETTINGS = options_of(Settings)


def settings_of_method(method: str) -> tuple[str, ...]:
    """The names of the settings that this method reads, besides those that every method does."""
    return tuple(name for name, setting in SETTINGS.items() if method in (setting.methods or ()))


def uses_weights(settings: Settings) -> bool:
    """Tell whether the weights were asked for, of a method that can use them."""
    return settings.use_weights and "use_weights" in settings_of_method(settings.method)


def angle_seed(settings: Settings) -> int:
    """The seed of the starting angles, which trials can hold while they vary the ties in degree."""
    return settings.seed if settings.tree_seed is None else settings.tree_seed
