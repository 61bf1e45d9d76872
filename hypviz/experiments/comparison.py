"""Comparisons: several ways to embed one network, side by side."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import asdict, replace
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np
import pandas as pd

from hypviz.core.embedding import Embedding
from hypviz.core.fractions import is_fractional, mean_model_degree, model_degree
from hypviz.core.network import Network
from hypviz.core.settings import DEGREE_TYPES, Settings
from hypviz.core.weighting import as_fractions, fitted_network, network_to_fit
from hypviz.experiments.result import METHOD_COLOURS, SCORE_TITLES, Result
from hypviz.experiments.single_run import timed_run
from hypviz.groups.atlas import Atlas
from hypviz.groups.attributes import first_grouping
from hypviz.groups.finding import atlas_of
from hypviz.methods.registry import METHODS, method_names, run_title
from hypviz.methods.run import embeddable_part
from hypviz.methods.weight_notes import cannot_use_weights
from hypviz.plot.charts import Chart, Series
from hypviz.plot.colours import PALETTE
from hypviz.plot.scene import Scene
from hypviz.runtime.errors import InputError, one_of
from hypviz.runtime.words import quoted
from hypviz.scores.agreement import aligned, angles_in, c_score
from hypviz.scores.card import score_card
from hypviz.scores.scored import rescored
from hypviz.scores.scored_part import scored_part

# What can be compared, and the setting that it varies. "start" is taken, on the command line, by the starts of the fit.
COMPARED = {"method": "method", "m": "m", "degree": "degree", "angles": "start"}
_MOST_DOTS = 5000


class Entry(NamedTuple):
    name: str
    layout: Embedding
    row: dict[str, Any]
    true_theta: np.ndarray | None
    missed_weights: bool = False  # Whether it is scored by weights that it was made without.


class Compared(Result):
    """The variants that have been embedded so far. `Comparison`, in the API, adds their layouts."""

    def __init__(self, entries: Sequence[Entry]) -> None:
        self._entries = entries

    def __len__(self) -> int:
        return len(self._entries)

    @cached_property
    def table(self) -> pd.DataFrame:
        table = pd.DataFrame([entry.row for entry in self._entries])
        return table.astype(dict.fromkeys(table.columns[2:], float))

    @property
    def notes(self) -> tuple[str, ...]:
        """Which methods could not use the weights, and what was noticed in reading other programs' layouts."""
        given = (entry for entry in self._entries if entry.layout.method == "given")
        notes = [f"{entry.name}: {note}" for entry in given for note in entry.layout.notes]
        unable = (entry.layout.method for entry in self._entries if entry.missed_weights and entry.row["seconds"])
        if methods := list(dict.fromkeys(unable)):
            notes.append(f"{cannot_use_weights(methods)} All are scored with the weights, so that the scores compare.")
        return tuple(notes)

    def _disks(self) -> dict[str, Embedding]:
        best = likeliest(self)
        scene = Scene(best)
        atlas = atlas_of(best) if scene.default_colour == scene.community_key else None
        return {_title(entry): replace(entry.layout, _atlas=atlas) for entry in self._entries}

    def _charts(self) -> list[Chart]:
        bars = (self._bars(score) for score in SCORE_TITLES if score in self.table)
        recoveries = filter(None, map(recovery_chart, self._entries))
        return [*recoveries, self._loss_against_routing(), *(chart for chart in bars if chart.series)]

    def _loss_against_routing(self) -> Chart:
        series = [
            Series(_title(entry), "marked", [entry.row["free_loss"]], [entry.row["greedy_routing"]], _colour(entry, k))
            for k, entry in enumerate(self._entries)
        ]
        return Chart("Likely and navigable: top left is best", "free loss", "GR", series)

    def _bars(self, score: str) -> Chart:
        series = [
            Series("", "bar", [_title(entry)], [value], _colour(entry, k))
            for k, entry in enumerate(self._entries)
            if (value := entry.row[score]) is not None
        ]
        rough = any(
            entry.row.get(f"{score.replace('success_rate', 'greedy_routing')}_error") for entry in self._entries
        )
        better = "lower" if score.endswith(("loss", "seconds", "rank", "stretch")) else "higher"
        return Chart(SCORE_TITLES[score] + (", estimated" if rough else f": {better} is better"), "", "", series)


def entries(compared: Compared) -> dict[str, Entry]:
    """Return the comparison's entries, by the titles to show."""
    return {_title(entry): entry for entry in compared._entries}


def with_groups(compared: Compared, atlas: Atlas | None) -> Compared:
    """The comparison with every layout in these groups. With None it stays as it is."""
    if atlas is None:
        return compared
    return Compared([entry._replace(layout=replace(entry.layout, _atlas=atlas)) for entry in compared._entries])


def likeliest(compared: Compared) -> Embedding:
    """Return the layout of lowest free loss. Its groups colour all the layouts, so a node looks the same in each."""
    return min(compared._entries, key=lambda entry: entry.row["free_loss"]).layout


def _colour(entry: Entry, place: int) -> str:
    """Return an entry's colour. Layouts from elsewhere take colours that no method has."""
    first = len(METHODS) if entry.row["method"] not in METHODS else 0
    return METHOD_COLOURS.get(entry.name, PALETTE[(first + place) % len(PALETTE)])


def _title(entry: Entry) -> str:
    return run_title(entry.layout.settings) if entry.name in METHODS else entry.name


def recovery_chart(entry: Entry) -> Chart | None:
    if entry.true_theta is None:
        return None
    shown = slice(None, None, 1 + len(entry.true_theta) // _MOST_DOTS)
    dots = Series("", "dots", entry.true_theta[shown], scored_part(entry.layout)[0].theta[shown])
    return Chart(f"{_title(entry)}: C-score {entry.row['c_score']:.3f}", "true angle", "recovered angle", [dots])


def variants(network: Network, settings: Settings, over: str, methods: Sequence[str] | None) -> dict[str, Settings]:
    """Return the settings to compare, by name. Unless `over` is the method, they share the first method given."""
    if one_of("over", over, COMPARED) == "method":
        return {name: replace(settings, method=name) for name in method_names(METHODS if methods is None else methods)}
    name, *others = method_names([settings.method] if methods is None else methods)
    if others or COMPARED[over] not in METHODS[name].options:
        choices = ", ".join(name for name, method in METHODS.items() if COMPARED[over] in method.options)
        raise InputError(f"A comparison over {over} takes one of the methods {choices}.")
    settings = replace(settings, method=name)
    if over == "angles":
        return {
            "from ncMCE": replace(settings, start="ncmce"),
            "from communities": replace(settings, start="communities"),
        }
    if over == "m":
        part = network_to_fit(embeddable_part(network), settings)
        pins = {
            "m fitted": None,
            "m = half the mean degree": mean_model_degree(part) / 2,
            "m = smallest degree": model_degree(part).min(),
        }
        return {name: replace(settings, m=m) for name, m in pins.items()}
    if not network.directed:
        raise InputError("The three degree orders differ only in a directed network.")
    return {
        f"{degree}{' ' if degree == 'total' else '-'}degree": replace(settings, degree=degree)
        for degree in DEGREE_TYPES
    }


def with_layouts(
    network: Network, chosen: Mapping[str, Settings], layouts: Mapping[str, Embedding]
) -> dict[str, Settings | Embedding]:
    """Add given layouts to the variants. Each must place the nodes that our methods do, so that scores compare."""
    nodes, joined = embeddable_part(network).nodes, dict[str, Settings | Embedding](chosen)
    for name, layout in layouts.items():
        if layout.network.nodes != nodes or not np.array_equal(layout.source.edges, network.edges):
            problem = f"places {len(layout.network):,} nodes that are not the {len(nodes):,} of the largest component"
            raise InputError(f"The layout {quoted(name)} {problem} of {network.name}, so its scores would not compare.")
        joined[f"{name} (given)" if name in METHODS or name in joined else name] = replace(layout, source=network)
    return joined


def run_comparison(
    network: Network, chosen: Mapping[str, Settings | Embedding], truth: Embedding | None = None
) -> Iterator[Compared]:
    """Embed the variants one at a time, so that times compare, and align each with the truth or else the first.

    All are scored on the same links: with their weights if the first variant asks for those, and otherwise without.
    """
    done: list[Entry] = []
    first = next(iter(chosen.values()))
    use_weights = (first if isinstance(first, Settings) else first.settings).use_weights
    for name, given in chosen.items():
        layout, seconds = timed_run(network, given) if isinstance(given, Settings) else (given, None)
        settings, (part, _) = layout.settings, scored_part(layout)
        true_theta = None if truth is None else angles_in(truth, part)
        target = done[0].layout.theta if true_theta is None and done else true_theta
        row = {"variant": name, "method": settings.method, **asdict(layout.params)}
        links = as_fractions(part.network) if use_weights else part.network
        is_own = links is fitted_network(part)
        row |= score_card(part if is_own else rescored(part, links), first_grouping(layout.source))
        row["seconds"] = seconds
        if true_theta is not None:
            row["c_score"] = c_score(part.theta, true_theta)
        if target is not None and settings.components == "largest":
            layout = replace(layout, theta=aligned(layout.theta, target))
        done = [*done, Entry(name, layout, row, true_theta, is_fractional(links) and not is_own)]
        yield Compared(done)
