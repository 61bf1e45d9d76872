"""How much input is accepted. Each limit can be changed by an environment variable."""

import os
from typing import NamedTuple

from hypviz.runtime.errors import InputError, LimitError
from hypviz.runtime.words import described


class Limit(NamedTuple):
    variable: str
    default: int
    unit: str

    @property
    def most(self) -> int:
        setting = os.environ.get(self.variable, str(self.default)).strip()
        if not setting.isdecimal():
            raise InputError(f"{self.variable} must be a whole number, not {described(setting)}.")
        return int(setting)

    def check(self, amount: int, what: str) -> None:
        if amount > self.most:
            raise LimitError(self.refusal(what))

    def refusal(self, what: str) -> str:
        return f"{what} is over the limit of {self.most:,} {self.unit}; make it smaller, or raise {self.variable}."


BYTES = Limit("HYPVIZ_MAX_BYTES", 1 << 30, "bytes")
NODES = Limit("HYPVIZ_MAX_NODES", 10_000_000, "nodes")
LINKS = Limit("HYPVIZ_MAX_LINKS", 50_000_000, "links")
PERIODS = Limit("HYPVIZ_MAX_PERIODS", 1_000, "periods")
NESTING = Limit("HYPVIZ_MAX_NESTING", 64, "levels of nesting")
