"""Running a method: a network and settings in, a stream of scored snapshots out."""

from collections.abc import Iterator
from dataclasses import replace

from hypviz.core.embedding import Embedding, Round
from hypviz.core.network import Network, largest_component
from hypviz.core.settings import Settings
from hypviz.methods.registry import METHODS
from hypviz.methods.sectors import Sectors
from hypviz.runtime.errors import InputError
from hypviz.scores.routing import Router
from hypviz.scores.scored import history_row


def snapshots(source: Network, settings: Settings) -> Iterator[Embedding]:
    """The start, then one embedding a round, each with the history so far."""
    network, steps = embeddable_part(source), METHODS[settings.method].steps
    left_out = network.notes[len(source.notes) :]
    sectors = Sectors(source, settings, steps) if left_out and settings.components == "all" else None
    router, planned = Router(network), METHODS[settings.method].rounds(network, settings)
    rounds: tuple[Round, ...] = ()
    notes = _unused_notes(settings)
    for number, step in enumerate(steps(network, settings)):
        rounds += (history_row(number, step.phase, step.loss, router.score(step.r, step.theta)),)
        notes += step.notes
        snapshot = Embedding(network, source, step.r, step.theta, step.params, settings, rounds, left_out + notes)
        snapshot = replace(snapshot, _rounds_left=planned - number - step.rounds_skipped)
        yield sectors.around(snapshot, notes) if sectors else snapshot


def _unused_notes(settings: Settings) -> tuple[str, ...]:
    method = METHODS[settings.method]
    unused = [name for name in ("m", "beta", "T") if getattr(settings, name) is not None and name not in method.options]
    notes = [f"{method.title} finds its own parameters, so {' and '.join(unused)} had no effect."] if unused else []
    if settings.root is not None and "root" not in method.options:
        notes.append(f"{method.title} has no root, so that setting had no effect.")
    return tuple(notes)


def embeddable_part(network: Network) -> Network:
    if not len(network.edges):
        raise InputError("The network has no links between different nodes, so it cannot be embedded.")
    return largest_component(network)
