"""The settings of one embedding run, checked once."""

from dataclasses import dataclass

from hypviz.runtime.errors import number, one_of, whole_number

DEGREE_TYPES = ("total", "in", "out")
COMPONENTS = ("largest", "all")
STARTS = ("ncmce", "communities")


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
    tree_seed : int or None
        Set by trials, to hold the start's own ties while `seed` varies those in degree.
    """

    method: str = "optimised"
    m: float | None = None
    beta: float | None = None
    T: float | None = None
    q: int = 6
    swap_rounds: int = 5
    settle_rounds: int = 3
    degree: str = "total"
    seed: int = 0
    tolerance: float | None = None
    effort: float = 1.0
    components: str = "largest"
    tree_seed: int | None = None  # For trials: holds the start's own ties while `seed` varies those in degree.
    start: str = "ncmce"
    root: str | None = None  # A node's key as text, or its label.
    balance: float = 0.0  # For `routing`: from routes alone, at 0, to the likelihood alone, at 1.

    def __post_init__(self) -> None:
        checked = {
            "m": None if self.m is None else number("m", self.m, above=0),
            "beta": None if self.beta is None else number("beta", self.beta, above=0, most=1),
            "T": None if self.T is None else number("T", self.T, above=0, below=1),
            "q": whole_number("q", self.q, 1, 10_000),
            "swap_rounds": whole_number("swap_rounds", self.swap_rounds, 0),
            "settle_rounds": whole_number("settle_rounds", self.settle_rounds, 0),
            "degree": one_of("degree", self.degree, DEGREE_TYPES),
            "seed": whole_number("seed", self.seed, 0),
            "tolerance": (None if self.tolerance is None else number("tolerance", self.tolerance, least=0)),
            "effort": number("effort", self.effort, above=0, most=1000),
            "tree_seed": None if self.tree_seed is None else whole_number("tree_seed", self.tree_seed, 0),
            "components": one_of("components", self.components, COMPONENTS),
            "start": one_of("start", self.start, STARTS),
            "root": None if self.root is None else str(self.root),
            "balance": number("balance", self.balance, least=0, most=1),
        }
        for name, value in checked.items():  # NumPy scalars become plain numbers, fit for JSON.
            object.__setattr__(self, name, value)


def angle_seed(settings: Settings) -> int:
    """The seed of the starting angles, which trials can hold while they vary the ties in degree."""
    return settings.seed if settings.tree_seed is None else settings.tree_seed
