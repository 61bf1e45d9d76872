"""The networks that the lessons ask for. They come from the library's own generators and methods."""

from collections.abc import Callable

import numpy as np

from hypviz.examples import example
from hypviz.methods.run import snapshots
from hypviz.model.epso import cutoff
from hypviz.model.generators import Recipe, grow
from hypviz.plot.payloads import Payload, frame_payload, scene_payload
from hypviz.plot.scene import Scene
from hypviz.scores.structure import mean_clustering
from hypviz.settings import Settings

_GROWN_NODES = 200


def _grown(m: float, beta: float, T: float) -> Payload:
    network, r, theta, _ = grow(Recipe("pso", _GROWN_NODES, m, beta, T, seed=1))
    return {
        "r": r.tolist(),
        "theta": theta.tolist(),
        "links": network.edges.tolist(),
        "cutoffs": [0, *cutoff(np.arange(2, _GROWN_NODES + 1), m, beta, T).tolist()],
        "clustering": mean_clustering(network),
    }


def _clustering(m: float, beta: float) -> list[list[float]]:
    """Of the networks that `_grown` gives, against T."""
    return [[T, _grown(m, beta, T)["clustering"]] for T in (np.arange(20) / 20).tolist()]


def _embedded(name: str, method: str) -> Payload:
    *_, layout = snapshots(example(name), Settings(method))
    scene = Scene(layout)
    return {"scene": scene_payload(scene, layout), "frame": frame_payload(scene, layout)}


LESSON_DATA: dict[str, Callable[..., object]] = {
    "grown": _grown,
    "clustering": _clustering,
    "football": lambda: _embedded("football", "optimised"),
    "karate": lambda: _embedded("karate", "ncmce"),
}
