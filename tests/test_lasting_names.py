"""The names that groups keep through time."""

import networkx as nx
import numpy as np
import pytest

import hypviz
from hypviz.time.naming import lasting_names

ALL = ["Ann Lee", "Ann", "Bea Fernandez-Okafor", "Cal Fitzpatrick", "Dee Featherstone"]
ANN_LEE, ANN, BEA, CAL, DEE = ALL


def names_of_a_team(*rankings):
    """Each ranking is the team in one period, strongest first. Everyone else is in another group."""
    networks, memberships = [], []
    for team in rankings:
        graph = nx.complete_graph([*ALL, "Xavier", "Yolanda"])
        strength = {name: 10 - place for place, name in enumerate(team)}
        for one, other, data in graph.edges(data=True):
            data["weight"] = strength.get(one, 1) + strength.get(other, 1)
        networks.append(network := hypviz.read(graph))
        memberships.append(np.array([1 if node in team else 2 for node in network.nodes]))
    return [names[1] for names in lasting_names(networks, memberships)]


@pytest.mark.parametrize(
    ("later", "expected"),
    [
        ([CAL, DEE, BEA, ANN_LEE], [ANN_LEE, BEA]),  # Ann has left, who is not Ann Lee.
        ([CAL, DEE, ANN, BEA], [CAL, BEA]),
        ([DEE, CAL, ANN, ANN_LEE], [ANN_LEE, DEE]),
        ([CAL, DEE, ANN], [CAL, DEE]),
    ],
)
def test_a_name_loses_only_the_members_who_left(later, expected):
    first, second, third = names_of_a_team([ANN_LEE, BEA, CAL, DEE, ANN], later, later[::-1])
    assert first == f"{ANN_LEE}, {BEA}"
    assert second == third == ", ".join(expected)
