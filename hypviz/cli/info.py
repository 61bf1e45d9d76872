"""Say what a file holds, and how it was read. -o writes its statistics, or charts of its degrees."""

from argparse import ArgumentParser, Namespace

import numpy as np

from hypviz.api.experiments import describe
from hypviz.cli import options, studies
from hypviz.cli.report import say, say_json, say_notes
from hypviz.core.network import Network, components, largest_component, size_text
from hypviz.runtime.words import number_text, some
from hypviz.scores.structure import statistics


def configure(parser: ArgumentParser) -> None:
    options.add_source(parser)
    studies.add_result_outputs(parser)


def run(arguments: Namespace) -> None:
    studies.check_outputs(arguments)
    network = options.open_network(arguments)
    _report(network, arguments)
    if arguments.output:
        studies.save_outputs(describe(network), arguments)


def _report(network: Network, arguments: Namespace) -> None:
    facts, parts, largest = statistics(network), len(components(network)), largest_component(network)
    attributes = list(map(str, network.attributes))
    if arguments.json:
        structure = {"components": parts, "largest_component": {"nodes": len(largest), "links": len(largest.edges)}}
        about: dict[str, object] = {"attributes": attributes, "notes": network.notes, "credit": network.credit}
        about["weighted"] = network.weights is not None
        return say_json({"name": network.name, "directed": network.directed, **facts._asdict(), **structure, **about})
    kind = "directed" if network.directed else "undirected"
    say(f"{network.name}: {size_text(network)}, {kind}")
    say(f"Nodes:      {some(network.labels)}", f"Attributes: {some(attributes, 20) or 'none'}")
    if (weights := network.weights) is not None:
        low, middle, high = (number_text(weight, 6) for weight in np.quantile(weights, [0, 0.5, 1]))
        say(f"Weights:    from {low} to {high}, median {middle}")
    say(f"Components: {parts:,}; the largest has {size_text(largest)}")
    tail = "" if facts.degree_exponent is None else f", tail exponent {facts.degree_exponent:.2f}"
    say(f"Degree:     mean {facts.mean_degree:.2f}, from {facts.smallest_degree:,} to {facts.largest_degree:,}{tail}")
    say(f"Clustering: {facts.clustering:.3f}")
    if network.credit:
        say(f"Data:       {network.credit}")
    return say_notes(network.notes)
