"""What a layout's notes say about the weights: that they were passed over, or what was made of them."""

from hypviz.core.fractions import has_sharp_fractions
from hypviz.core.network import Network
from hypviz.core.settings import Settings, settings_of_method
from hypviz.core.weighting import has_telling_weights, weighting_of
from hypviz.methods.registry import METHODS
from hypviz.runtime.words import counted

_PASSED_OVER = "The links have weights, but this layout counts them all alike; to use them, turn use_weights on."
_NONE_POSITIVE = "No weight is above 0, so the weights cannot be used and every link counts alike."
_SHARP = "The groups show more plainly among the heaviest links, so light ones count for even less than usual."


def weight_notes(network: Network, settings: Settings) -> list[str]:
    """Return the notes for a run on this network. There are none if it has no weights, or equal ones."""
    if network.weights is None:
        return []
    if not has_telling_weights(network):
        return [_NONE_POSITIVE] if settings.use_weights and network.weights.max() <= 0 else []
    if not can_use_weights(settings.method):
        return [cannot_use_weights([settings.method])]
    return _notes_on_fractions(network) if settings.use_weights else [_PASSED_OVER]


def can_use_weights(method: str) -> bool:
    """Tell whether a method reads `use_weights`."""
    return "use_weights" in settings_of_method(method)


def cannot_use_weights(methods: list[str]) -> str:
    """Say that these methods count every link alike, and which ones do not."""
    unable, able = (_titles(names) for names in (methods, list(filter(can_use_weights, METHODS))))
    return f"{unable} cannot use the links' weights, which only {able} can."


def _titles(methods: list[str]) -> str:
    *others, last = (METHODS[name].title for name in methods)
    return f"{', '.join(others)} and {last}" if others else last


def _notes_on_fractions(network: Network) -> list[str]:
    weighting = weighting_of(network)
    assert weighting is not None and network.weights is not None
    notes = [_SHARP] if has_sharp_fractions(weighting.network) else []
    if negative := int((network.weights < 0).sum()):
        notes.append(f"A negative weight counts as no link, which applies to {counted(negative, 'pair')}.")
    if light := int((~weighting.counted & (network.weights >= 0)).sum()):
        links = counted(len(network.edges), "link")
        notes.append(f"The fit and the scores leave out {light:,} of the {links}, as too light at both ends to matter.")
    return notes
