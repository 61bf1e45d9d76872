"""The layouts that the lessons on networks show. All else in the course is worked out in the browser."""

from functools import cache

import pandas as pd

from hypviz.core.settings import Settings
from hypviz.examples import example
from hypviz.methods.run import snapshots
from hypviz.plot.colours import PALETTE
from hypviz.plot.payloads import Payload

# The example, the method, and the attribute that holds the known groups.
_LAYOUTS = {
    "football": ("football", "optimised", "conference"),
    "annealed": ("football", "anneal", "conference"),
    "karate": ("karate", "ncmce", "club"),
}


@cache
def course_data() -> Payload:
    """It is the same for everyone, and nothing changes it."""
    credits = dict.fromkeys(example(name).credit for name, _, _ in _LAYOUTS.values())
    return {"networks": {key: _layout(*how) for key, how in _LAYOUTS.items()}, "credit": " ".join(credits)}


def _layout(name: str, method: str, grouping: str) -> Payload:
    *_, layout = snapshots(example(name), Settings(method))
    group, groups = pd.factorize(layout.network.attributes[grouping], sort=True)
    return {
        "names": list(layout.network.labels),
        "links": layout.network.edges.tolist(),
        "r": layout.r.tolist(),
        "theta": layout.theta.tolist(),
        "R": layout.params.R,
        "T": layout.params.T,
        "group": group.tolist(),
        "groups": list(map(str, groups)),
        "colours": list(PALETTE[: len(groups)]),
    }
