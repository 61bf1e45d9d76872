"""Keeping a part of the open network: its backbone, its heavy links, its core, or some of its groups."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial
from typing import Any

import pandas as pd
import param

from hypviz.core.network import USUAL_ALPHA, Network, components, size_text
from hypviz.dashboard.state.explore import Explore
from hypviz.runtime.words import counted, number_text

RULES = ("attribute", "values", "min_weight", "backbone", "alpha", "connected", "min_core")
_MOST_VALUES = 100  # of an attribute that nodes can be chosen by


class Filtering(param.Parameterized):
    """The rules of the Filter dialog, and the part of the network that they leave."""

    attribute = param.Parameter(default=None)
    values = param.List(default=[], doc="Of the attribute, as text. With none chosen, all nodes stay.")
    min_weight = param.Parameter(default=None, doc="A number, or typed text that is none and will be refused.")
    backbone = param.Boolean(default=False)
    alpha = param.Number(default=USUAL_ALPHA)
    connected = param.Boolean(default=True)
    min_core = param.Integer(default=0)

    part = param.Parameter(default=None, doc="What the rules leave, once that is known and is not everything.")
    count = param.String(default="")
    error = param.String(default="")

    def __init__(self, explore: Explore) -> None:
        super().__init__()
        self._explore = explore
        self.whole: Any = None
        self._opened: Network | None = None
        self.param.watch(lambda *_: self._recount(), list(RULES))

    def begin(self) -> None:
        """Start on the open network. For the part that was last made here, the rules stay and can be loosened again."""
        network = self._explore.network
        if network is not self._opened and network is not self.whole:
            self.whole = network
            rules = {name: self.param[name].default for name in RULES}
            with param.discard_events(self):
                self.param.update(rules | {"values": []})
        self._recount()

    def accept(self) -> None:
        """Open what the rules leave as a network of its own."""
        if self.part is not None:
            self._opened = self.part
            self._explore.open_network(self.part)

    @property
    def groupings(self) -> dict[str, list[str]]:
        """Return the attributes that have few enough values to choose nodes by, each with its values."""
        distinct = {str(name): column.dropna().drop_duplicates() for name, column in self.whole.attributes.items()}
        return {name: sorted(set(_as_text(one))) for name, one in distinct.items() if 1 < len(one) <= _MOST_VALUES}

    def _recount(self) -> None:
        whole, rules = self.whole, {name: getattr(self, name) for name in RULES}
        self.param.update(part=None, error="")
        self._explore.jobs.start("filter", lambda: _outcome(whole, **rules), self.param.update, self._ended)

    def _ended(self, error: str) -> None:
        self.param.update(error=error, count="" if error else self.count)


def _as_text(column: pd.Series) -> pd.Series:
    """The values that are not missing, as the dialog lists them."""
    known = column.dropna()
    return known.map(partial(number_text, grouped=False)) if known.dtype.kind == "f" else known.astype(str)


def _outcome(
    whole: Network,
    attribute: str | None,
    values: list[str],
    min_weight: float | None,
    backbone: bool,
    alpha: float,
    connected: bool,
    min_core: int,
) -> Iterator[dict[str, object]]:
    chosen = _as_text(whole.attributes[attribute]).isin(values) if attribute and values else None
    part = whole.filter(min_weight, nodes=None if chosen is None else [whole.nodes[i] for i in chosen.index[chosen]])
    part = part.backbone(alpha, connected) if backbone else part
    part = part.filter(min_core=min_core or None)
    if (len(part), len(part.edges)) == (len(whole), len(whole.edges)):
        yield {"count": f"Everything remains: {size_text(whole)}."}
        return
    nodes = f"{len(part):,} of {counted(len(whole), 'node')}"
    count = f"{nodes} and {len(part.edges):,} of {counted(len(whole.edges), 'link')} remain."
    if (largest := len(components(part)[0])) < len(part):
        count += f" The largest component has {counted(largest, 'node')}."
    yield {"count": count, "part": replace(part, name=f"{whole.name}, {'backbone' if backbone else 'filtered'}")}
