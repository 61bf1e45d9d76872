"""The first layouts of the bundled examples, which all visitors share, since a class opens the same few links.

Nothing here is a visitor's own: an example and its settings fix a run, and a run's values are immutable.
"""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable, Iterator
from functools import cache
from weakref import WeakKeyDictionary

from hypviz.core.embedding import Embedding, planned_rounds
from hypviz.core.network import Network
from hypviz.core.settings import Settings
from hypviz.dashboard.state.run import Batch
from hypviz.examples import example
from hypviz.plot.payloads import Payload

_MOST_RUNS = 12
_MOST_POSITIONS = 300_000  # Nodes times rounds, in one run: 5 MB.
_MOST_PAYLOADS = 6  # for one round

_lock = threading.Lock()
_runs: OrderedDict[tuple[Network, Settings], list[Batch]] = OrderedDict()  # The last used comes last.
_payloads: WeakKeyDictionary[Embedding, dict[Hashable, Payload]] = WeakKeyDictionary()


@cache
def shared_example(name: str) -> Network:
    """A bundled network, as the same object for every visitor."""
    return example(name)


def shared_run(network: Network, settings: Settings, batches: Iterator[Batch]) -> Iterator[Batch]:
    """Yield the rounds of `batches`, or an earlier visitor's if one has had the whole of the same run."""
    with _lock:
        kept = _runs.get((network, settings))
    if kept is not None:
        _keep((network, settings), kept)
        yield from kept
        return
    kept = []
    for batch in batches:
        yield batch
        if (planned_rounds(batch.frames[0]) + 1) * len(network) <= _MOST_POSITIONS:
            kept.append(batch)
    if kept:
        _keep((network, settings), kept)


def _keep(key: tuple[Network, Settings], batches: list[Batch]) -> None:
    with _lock:
        _payloads.setdefault(_runs.setdefault(key, batches)[-1].frames[-1], {})
        _runs.move_to_end(key)
        if len(_runs) > _MOST_RUNS:
            _runs.popitem(last=False)


def shared_payload(shown: Embedding, key: Hashable, make: Callable[[], Payload]) -> Payload:
    """Return what `make` gives, which is remembered if `shown` is the last round of a shared run."""
    with _lock:
        known = _payloads.get(shown, {})
    if key in known:
        return known[key]
    payload = make()
    if len(known) < _MOST_PAYLOADS:
        known[key] = payload
    return payload
