"""Keeping a part of the open network: its backbone, its heavy links, its core, or some of its groups.

For a network over time, the rules apply to every period.
"""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np
import pandas as pd
import param

from hypviz.core.network import USUAL_ALPHA, Network, arc_weights, arcs, components, size_text
from hypviz.dashboard.state.explore import Explore
from hypviz.dashboard.state.time_document import TimeDocument
from hypviz.runtime.errors import InputError
from hypviz.runtime.threads import checkpoint
from hypviz.runtime.words import counted, number_text, some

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
        self._whole: Network | TimeDocument | None = None
        self._opened: Network | TimeDocument | None = None
        self.param.watch(lambda *_: self._recount(), list(RULES))

    def begin(self) -> None:
        """Start on the open network. For the part that was last made here, the rules stay and can be loosened again."""
        document = self._explore.document
        whole = document if isinstance(document, TimeDocument) else self._explore.network
        if whole is not self._opened and whole is not self._whole:
            self._whole, self._opened = whole, None
            rules = {name: self.param[name].default for name in RULES}
            with param.discard_events(self):
                self.param.update(rules | {"values": []})
        self._recount()

    def accept(self) -> None:
        """Open what the rules leave as a network of its own."""
        self._opened = self._opened if self.part is None else self.part
        if isinstance(self.part, TimeDocument):
            self._explore.open_periods(self.part)
        elif self.part is not None:
            self._explore.open_network(self.part)

    @property
    def networks(self) -> list[Network]:
        """The network that is filtered, or those of all its periods."""
        assert self._whole is not None
        return self._whole.networks if isinstance(self._whole, TimeDocument) else [self._whole]

    @property
    def groupings(self) -> dict[str, list[str]]:
        """Return the attributes that have few enough values to choose nodes by, each with its values."""
        attributes = pd.concat([network.attributes for network in self.networks])
        distinct = {str(name): column.dropna().drop_duplicates() for name, column in attributes.items()}
        return {name: sorted(set(_as_text(one))) for name, one in distinct.items() if 1 < len(one) <= _MOST_VALUES}

    def _recount(self) -> None:
        cut = partial(_part, **{name: getattr(self, name) for name in RULES})
        outcome: Any = _outcome_over_time if isinstance(self._whole, TimeDocument) else _outcome
        work = partial(outcome, self._whole, cut, "backbone" if self.backbone else "filtered")
        self.param.update(part=None, error="")
        self._explore.jobs.start("filter", work, self.param.update, self._ended)

    def _ended(self, error: str) -> None:
        self.param.update(error=error, count="" if error else self.count)


def _as_text(column: pd.Series) -> pd.Series:
    """The values that are not missing, as the dialog lists them."""
    known = column.dropna()
    return known.map(partial(number_text, grouped=False)) if known.dtype.kind == "f" else known.astype(str)


def _part(
    whole: Network,
    attribute: str | None,
    values: list[str],
    min_weight: float | None,
    backbone: bool,
    alpha: float,
    connected: bool,
    min_core: int,
) -> Network:
    """Apply the rules. It raises InputError if they leave no link."""
    column = whole.attributes.get(attribute, pd.Series(dtype=str))  # A period may lack it.
    chosen = _as_text(column).isin(values) if attribute and values else None
    part = whole.filter(min_weight, nodes=None if chosen is None else [whole.nodes[i] for i in chosen.index[chosen]])
    part = part.backbone(alpha, connected) if backbone else part
    return part.filter(min_core=min_core or None)


def _outcome(whole: Network, cut: Callable[[Network], Network], suffix: str) -> Iterator[dict[str, object]]:
    """Yield the count of what `cut` leaves, and that part, whose name ends with `suffix`."""
    part = cut(whole)
    if (len(part), len(part.edges)) == (len(whole), len(whole.edges)):
        yield {"count": f"Everything remains: {size_text(whole)}."}
        return
    nodes = f"{len(part):,} of {counted(len(whole), 'node')}"
    count = f"{nodes} and {len(part.edges):,} of {counted(len(whole.edges), 'link')} remain."
    if (largest := len(components(part)[0])) < len(part):
        count += f" The largest component has {counted(largest, 'node')}."
    yield {"count": count, "part": replace(part, name=f"{whole.name}, {suffix}")}


def _outcome_over_time(
    whole: TimeDocument, cut: Callable[[Network], Network], suffix: str
) -> Iterator[dict[str, object]]:
    """Yield the count of what `cut` leaves of all the periods, and those parts, whose name ends with `suffix`."""
    parts = _cut_periods(whole.periods, cut)
    (nodes, links), (all_nodes, all_links) = (_sizes(periods) for periods in (parts, whole.periods))
    if (nodes, links) == (all_nodes, all_links):
        yield {"count": f"Everything remains, in {counted(len(parts), 'period')}."}
        return
    left = f"{nodes:,} of {counted(all_nodes, 'node')} and {links:,} of {counted(all_links, 'link')}"
    count = f"Over all periods, {left} remain."
    if lost := [str(label) for label, one in whole.periods.items() if label not in parts and len(one.edges)]:
        count += f" Nothing remains of {some(lost)}."
    yield {"count": count, "part": TimeDocument(parts, f"{whole.name}, {suffix}")}


def _cut_periods(periods: Mapping[Any, Network], cut: Callable[[Network], Network]) -> dict[Any, Network]:
    """Leave out the periods of which `cut` leaves nothing. If that is all of them, raise the last one's refusal."""
    is_weighted, parts, refusals = any(one.weights is not None for one in periods.values()), {}, []
    for label, network in periods.items():
        checkpoint()
        # A network drops weights that are all 1, but beside other periods they count.
        lacks_weights = is_weighted and arc_weights(network) is None
        try:
            parts[label] = cut(replace(network, _arc_weights=np.ones(len(arcs(network)))) if lacks_weights else network)
        except InputError as refusal:
            refusals.append(refusal)
    if not parts:
        raise refusals[-1]
    return parts


def _sizes(periods: Mapping[Any, Network]) -> tuple[int, int]:
    """Count the different nodes, and the links of all periods."""
    networks = periods.values()
    return len({node for one in networks for node in one.nodes}), sum(len(one.edges) for one in networks)
