"""`Layout.trust`."""

import networkx as nx
import pytest

import hypviz


def test_cliques_always_come_back_and_other_components_are_not_judged():
    graph = nx.disjoint_union(nx.ring_of_cliques(5, 8), nx.complete_graph(6))
    layout = hypviz.embed(graph, start="communities", components="all")
    trust = layout.trust(seeds=3)
    assert trust.has_groups is True and trust.verdict.startswith("This network has real groups")
    assert trust.table[["group", "name", "size"]].equals(layout.atlas().groups()[["group", "name", "size"]])
    assert trust.table[["size", "times_found", "overlap"]][:5].to_numpy().tolist() == [[8, 3, 1]] * 5
    assert trust.table.iloc[5:][["times_found", "overlap"]].isna().to_numpy().tolist() == [[True, True]]


def test_the_given_groups_are_the_ones_judged():
    graph = nx.ring_of_cliques(5, 8)
    nx.set_node_attributes(graph, {node: "ab"[node % 2] for node in graph}, "half")
    layout = hypviz.embed(graph, start="communities")
    table = layout.with_atlas(layout.atlas(by="half")).trust(2).table
    assert dict(zip(table.name, table.times_found, strict=True)) == {"a": 0, "b": 0}


@pytest.mark.parametrize("graph", [nx.path_graph(2), nx.star_graph(6), nx.complete_graph(6)])
def test_a_network_with_nothing_to_divide_has_no_groups(graph):
    layout = hypviz.embed(graph)
    assert layout.trust(1).has_groups is False
    with pytest.raises(hypviz.InputError, match="seeds must be a whole number of at least 1"):
        layout.trust(0)
