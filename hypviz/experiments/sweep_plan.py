"""What a sweep is to run, and how it runs one method on one generated network."""

from collections.abc import Sequence
from dataclasses import asdict, dataclass, replace
from fractions import Fraction
from typing import Any

import numpy as np

from hypviz.core.embedding import source_positions
from hypviz.core.settings import Settings
from hypviz.experiments.runner import Run
from hypviz.experiments.single_run import run_record, timed_run, trial_settings, with_fit_pinned
from hypviz.experiments.trials import VARIED
from hypviz.methods.registry import METHODS, method_names
from hypviz.model.generators import Recipe, grow
from hypviz.runtime.errors import InputError, one_of, whole_number
from hypviz.runtime.words import described
from hypviz.scores.agreement import c_score
from hypviz.scores.free_loss import free_loss
from hypviz.scores.scored_part import scored_part

SWEPT = {"n": "N", "m": "m", "beta": "β", "T": "T"}


@dataclass(frozen=True)
class Plan:
    """The arguments of `hypviz.sweep`."""

    over: str
    values: Sequence[float]
    methods: Sequence[str]
    recipe: Recipe
    settings: Settings
    networks: int = 10
    trials: int = 1
    vary: str = "all"
    fit: bool = True

    def __post_init__(self) -> None:
        one_of("over", self.over, SWEPT)
        one_of("vary", self.vary, VARIED)
        if isinstance(self.values, str) or not np.iterable(self.values) or not len(values := list(self.values)):
            raise InputError(f"values must be a list of numbers for {self.over}, not {described(self.values)}.")
        checked = {
            "values": tuple(dict.fromkeys(getattr(self.recipe_for(value, 0), self.over) for value in values)),
            "methods": method_names(self.methods),
            "networks": whole_number("networks", self.networks, 1, 100_000),
            "trials": whole_number("trials", self.trials, 1, 100_000),
        }
        for name, value in checked.items():
            object.__setattr__(self, name, value)

    def recipe_for(self, value: Any, network: int) -> Recipe:
        return replace(self.recipe, **{self.over: value, "seed": self.recipe.seed + network})

    @property
    def tasks(self) -> list[Any]:
        """List the tasks network by network, so that a sweep stopped early has something for every value."""
        return [[v, k, method] for k in range(self.networks) for v in self.values for method in self.methods]

    def seconds(self, value: float, method: str) -> float:
        recipe = self.recipe_for(value, 0)
        return self.trials * METHODS[method].cost(recipe.n, int(recipe.n * recipe.m), self.settings)


def parse_values(text: str) -> list[float]:
    """Read a list of numbers, such as `100, 500` or `1/2, 2/3`."""
    try:
        values = [Fraction(part) if "/" in part else Fraction(float(part)) for part in text.replace(",", " ").split()]
        return [int(value) if value.denominator == 1 else float(value) for value in values]
    except (ValueError, ArithmeticError):
        raise InputError(f"The values must be numbers with commas between them, not {described(text)}.") from None


def identity(plan: Plan) -> dict[str, Any]:
    """What decides a task's result. Values, methods and networks can be added to a sweep later."""
    return {"experiment": "sweep"} | {
        k: v for k, v in asdict(plan).items() if k not in ("values", "methods", "networks")
    }


def run_network(plan: Plan, task: Any) -> Run:
    value, number, method = task
    recipe, trials = plan.recipe_for(value, number), []
    truth, settings = grow(recipe), replace(plan.settings, method=method, seed=recipe.seed)
    if not plan.fit:
        settings = replace(settings, m=recipe.m, beta=recipe.beta, T=max(recipe.T, 0.01))
    elif plan.trials > 1:
        settings = with_fit_pinned(truth.network, settings)
    for trial in range(plan.trials):
        layout, seconds = timed_run(truth.network, trial_settings(settings, trial, plan.vary))
        record = run_record(layout, seconds)
        record["log_loss"] = record["losses"][-1] if layout.loss == "epso" else None
        part, _ = scored_part(layout)
        record["free_loss"] = free_loss(part.network, part.r, part.theta)[1].value
        trials.append(record | {"c_score": c_score(part.theta, truth.theta[source_positions(part)])})
    return {"task": task, "trials": trials}
