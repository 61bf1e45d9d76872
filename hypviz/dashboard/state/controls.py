"""The settings as the visitor has them."""

from dataclasses import asdict, fields
from typing import Any

import param

from hypviz.methods.table import METHODS
from hypviz.settings import COMPONENTS, DEGREE_TYPES, Settings

METHOD_CHOICES = {method.title: name for name, method in METHODS.items()}
START_CHOICES = {"ncMCE, as in the paper": "ncmce", "Communities": "communities"}
SETTING_NAMES = [field.name for field in fields(Settings)]
FITTED = ("m", "beta", "T")
# Far beyond any use, but they bound what a link or a visitor can ask of the server.
MOST = {"q": 100, "swap_rounds": 100, "settle_rounds": 100, "seed": 2**31 - 1, "effort": 20}


class Controls(param.Parameterized):
    """One parameter for each field of `Settings`. None for m, beta or T means that it is fitted."""

    method: Any = param.Selector(default="optimised", objects=METHOD_CHOICES)
    m = param.Number(default=None, allow_None=True)
    beta = param.Number(default=None, allow_None=True)
    T = param.Number(default=None, allow_None=True)
    q = param.Integer(default=Settings.q)
    swap_rounds = param.Integer(default=Settings.swap_rounds)
    settle_rounds = param.Integer(default=Settings.settle_rounds)
    degree: Any = param.Selector(default="total", objects=list(DEGREE_TYPES))
    seed = param.Integer(default=0)
    tolerance = param.Number(default=None, allow_None=True)
    effort = param.Number(default=Settings.effort)
    balance = param.Number(default=Settings.balance)
    components: Any = param.Selector(default="largest", objects=list(COMPONENTS))
    start: Any = param.Selector(default=Settings.start, objects=START_CHOICES)
    root = param.String(default=None, allow_None=True)

    tree_seed = param.Integer(default=None, allow_None=True)

    def settings(self) -> Settings:
        return Settings(**{name: getattr(self, name) for name in SETTING_NAMES})

    def adopt(self, settings: Settings) -> None:
        """Coordinates that no method made leave the controls at their defaults."""
        chosen = asdict(settings if settings.method in METHODS else Settings())
        self.param.update(chosen | {name: min(chosen[name], most) for name, most in MOST.items()})
