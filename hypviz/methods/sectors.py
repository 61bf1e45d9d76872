"""Showing every component: each is embedded by itself, and squeezed into a sector of its own."""

from collections.abc import Callable, Iterator
from dataclasses import replace

import numpy as np

from hypviz.core.embedding import Embedding
from hypviz.core.network import Network, components, subnetworks
from hypviz.core.settings import Settings
from hypviz.geometry import TAU, wrapped
from hypviz.methods.step import Step
from hypviz.runtime.arrays import Floats
from hypviz.runtime.threads import checkpoint
from hypviz.runtime.words import counted
from hypviz.scores.scored_part import sector_arcs


class Sectors:
    """The small components are embedded once. The largest joins them round by round."""

    def __init__(
        self, source: Network, settings: Settings, steps: Callable[[Network, Settings], Iterator[Step]]
    ) -> None:
        self._source, members = source, components(source)
        self._largest = members[0]
        starts, widths = sector_arcs(members)
        self._width = widths[0]
        self._depth, self._theta = np.zeros(len(source)), np.zeros(len(source))
        for nodes, start, width in zip(members[1:], starts[1:], widths[1:], strict=True):
            self._theta[nodes] = start + width * (np.arange(len(nodes)) + 0.5) / len(nodes)
        shaped = [nodes for nodes in members[1:] if len(nodes) > 2]  # They come first.
        for k, part in enumerate(subnetworks(source, shaped), 1):
            checkpoint()
            *_, last = steps(part, replace(settings, root=None))
            self._depth[members[k]] = last.r.max() - last.r
            self._theta[members[k]] = starts[k] + widths[k] * _cut_at_widest_gap(last.theta) / TAU
        self._note = (
            f"Placed {counted(len(members) - 1, 'smaller component')} in sectors of their own. The fit and "
            "the scores are the largest's, before its angles were squeezed into its sector."
        )

    def around(self, largest: Embedding, notes: tuple[str, ...]) -> Embedding:
        r, theta = np.maximum(largest.r.max() - self._depth, 0), self._theta.copy()
        r[self._largest], theta[self._largest] = largest.r, wrapped(largest.theta) * self._width / TAU
        return replace(largest, network=self._source, r=r, theta=theta, notes=(self._note, *notes))


def _cut_at_widest_gap(theta: Floats) -> Floats:
    """The angles, turned so that the circle is cut in the middle of its widest gap."""
    ordered = np.sort(wrapped(theta))
    gaps = np.diff(ordered, append=ordered[0] + TAU)
    return wrapped(theta - ordered[np.argmax(gaps)] - gaps.max() / 2)
