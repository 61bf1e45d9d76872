"""Printing results, for people or as JSON."""

import json
import sys
from argparse import Namespace
from collections.abc import Iterable
from dataclasses import asdict
from typing import Any

from hypviz.api.layout import Layout
from hypviz.cli.progress import activity
from hypviz.core.embedding import Estimate, loss_text, rounds, routing_text
from hypviz.core.network import size_text
from hypviz.groups.atlas import Atlas, names_of
from hypviz.groups.attributes import first_grouping
from hypviz.io.writing import save
from hypviz.methods.registry import run_title
from hypviz.plot.verdicts import poor_verdict, routing_caveat, suits_tree_method
from hypviz.runtime.advice import for_terminal
from hypviz.runtime.words import counted, number_text, printable, some


def say(*lines: str) -> None:
    """Print lines, without any control characters that a user's text may have put in them."""
    for line in lines:
        print(printable(line))


def say_notes(notes: Iterable[str]) -> None:
    """Print notes as a list, with their options named as flags."""
    say(*(f"- {for_terminal(note)}" for note in notes))


def say_table(rows: list[list[str]]) -> None:
    """Print rows in aligned columns."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    say(*("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows))


def say_json(record: dict[str, Any]) -> None:
    """Print a record as JSON, with the options in its notes named as flags."""
    if "notes" in record:
        record = record | {"notes": list(map(for_terminal, record["notes"]))}
    print(json.dumps(record, indent=2, allow_nan=False))


def warn(line: str) -> None:
    """Print a line to the standard error stream, which keeps it out of piped results."""
    print(for_terminal(line), file=sys.stderr)


def deliver(layout: Layout, arguments: Namespace, look: dict[str, Any], **scoring: Any) -> None:
    """Write the output files, then describe the layout."""
    network, notes, view = layout.network, [*layout.source.notes, *layout.notes], layout.plot(**look)._view
    for path in arguments.output:
        with activity(f"Writing {path}"):
            note = save(layout, view, path)
        if note and note not in notes:
            notes.append(note)
    with activity("Scoring"):
        scores = layout.scores(**scoring)
        if poor := poor_verdict(layout):
            method = "" if layout.method == "optimised" else "--method optimised "
            notes.append(f"{poor} Embed it with {method}--start communities.")
    if suits_tree_method(layout):
        notes.append("This network is a tree; --method tree lays it out so that every packet arrives.")
    if caveat := routing_caveat(layout):
        notes.append(caveat)
    if arguments.json:
        sizes = {"nodes": len(network), "links": len(network.edges), "left_out": len(layout.source) - len(network)}
        run = {"method": layout.method, "rounds": rounds(layout)[-1].round, "params": asdict(layout.params)}
        return say_json({"name": network.name, **sizes, **run, **scores, "notes": notes, "outputs": arguments.output})
    groups = scoring.get("groups") or first_grouping(layout.source)
    params = (f"{name} = {number_text(value, 4)}" for name, value in asdict(layout.params).items() if value is not None)
    say(
        f"{network.name}: {size_text(network)}, {run_title(layout.settings)}",
        ", ".join(params),
        *_score_lines(scores, groups),
        *_group_lines(layout.atlas(), view.level),
    )
    say_notes(notes)
    return say(*(f"Wrote {path}" for path in arguments.output))


def _group_lines(atlas: Atlas, level: int | None) -> Iterable[str]:
    """Describe the groups that the layout suggests, whatever attributes the network has."""
    level = atlas.default_level if level is None else level
    names = atlas.groups(level).sort_values("size", ascending=False, kind="stable")["name"].tolist()
    yield f"Groups:              {len(names):,}" + (f", largest first: {some(names)}" if len(names) > 1 else "")
    if atlas.levels > 1:
        counts = (f"{one} ({counted(len(names_of(atlas, one)), 'group')})" for one in range(atlas.levels))
        yield f"Levels:              {', '.join(counts)}; this is --level {level}"


def _score_lines(scores: dict[str, Any], groups: str | None) -> Iterable[str]:
    def estimate(name: str) -> Estimate:
        return Estimate(scores[name], scores[f"{name}_error"])

    if scores["log_loss"] is not None:
        yield f"Log loss (LL):       {loss_text(estimate('log_loss'))}"
    yield f"Free loss:           {loss_text(estimate('free_loss'))}"
    yield f"Greedy routing (GR): {routing_text(estimate('greedy_routing'))}"
    yield f"Success rate:        {'≈ ' if scores['greedy_routing_error'] else ''}{scores['success_rate']:.3f}"
    for name, title in {"stretch": "Stretch:", "map": "MAP:", "mean_rank": "Mean rank:"}.items():
        if scores[name] is not None:
            yield f"{title:21}{(loss_text if name == 'mean_rank' else routing_text)(estimate(name))}"
    if scores["asi"] is not None:
        yield f"Separation (ASI):    {scores['asi']:.3f}, of {groups}"
    if "c_score" in scores:
        yield f"C-score:             {scores['c_score']:.3f}"
