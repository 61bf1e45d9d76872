"""Mercator (García-Pérez, Allard, Serrano and Boguñá 2019).

In its model, S1, a node has a hidden degree kappa and an angle. Two link with probability
1 / (1 + chi^b), where chi = N * (angle between) / (2 pi mu kappa kappa').
"""

from collections.abc import Iterator

from hypviz.core.network import Network
from hypviz.core.settings import Settings
from hypviz.methods.mercator.ensemble import infer_model
from hypviz.methods.mercator.likelihood import likeliest_angles, refitted
from hypviz.methods.mercator.ordering import first_angles
from hypviz.methods.step import Step, free_step
from hypviz.runtime.arrays import stream


def mercator(network: Network, settings: Settings) -> Iterator[Step]:
    random = stream(settings.seed, "mercator")
    model, notes = infer_model(network, random)
    theta = first_angles(network, model, random)
    yield free_step(network, model.radii(), theta, "start", notes)
    theta = likeliest_angles(network, model, theta, random)
    yield free_step(network, model.radii(), theta, "angles")
    yield free_step(network, refitted(network, model, theta).radii(), theta, "radii")
