"""Running a method: a network and settings in, a stream of scored snapshots out."""

from collections.abc import Iterator
from itertools import count

from hypviz.core.embedding import Embedding, Round
from hypviz.core.network import Network, components, largest_component
from hypviz.core.settings import Settings
from hypviz.core.weighting import network_to_fit
from hypviz.methods.components import embed_smaller_components, with_smaller_components
from hypviz.methods.registry import METHODS
from hypviz.methods.weight_notes import weight_notes
from hypviz.runtime.errors import InputError
from hypviz.runtime.notes import collecting_notes
from hypviz.runtime.words import counted
from hypviz.scores.routing import Router
from hypviz.scores.scored import history_row


def snapshots(source: Network, settings: Settings) -> Iterator[Embedding]:
    """Yield the start and then one embedding a round, each with the history so far."""
    network, method = embeddable_part(source), METHODS[settings.method]
    notes, smaller = [*network.notes[len(source.notes) :], *_unused_notes(settings)], None
    if settings.components == "all" and len(network) < len(source):
        notes = [_packing_note(source), *_unused_notes(settings)]
        with collecting_notes(notes):
            smaller = embed_smaller_components(source, settings)
    notes += weight_notes(network if smaller is None else source, settings)
    fitted = network_to_fit(network, settings)
    router, planned, steps = Router(fitted), method.rounds(fitted, settings), method.steps(fitted, settings)
    rounds: tuple[Round, ...] = ()
    for number in count():
        with collecting_notes(notes):
            if (step := next(steps, None)) is None:
                return
        rounds += (history_row(number, step.phase, step.loss, router.score(step.r, step.theta)),)
        notes += step.notes
        left = planned - number - step.rounds_skipped
        snapshot = Embedding(
            network, source, step.r, step.theta, step.params, settings, rounds, tuple(notes), _rounds_left=left
        )
        yield snapshot if smaller is None else with_smaller_components(snapshot, smaller)


def _packing_note(source: Network) -> str:
    return (
        f"Gave each of {counted(len(components(source)), 'component')} a sector of its own. The fit and the scores "
        "are the largest's, before its angles were squeezed into its sector."
    )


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
