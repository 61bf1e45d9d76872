"""With `components="all"`, each component keeps its own embedding, and `r` and `theta` are only for drawing."""

import io
import json
import zipfile
from dataclasses import replace
from functools import wraps
from itertools import permutations

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import hypviz
from hypviz.core.embedding import true_coordinates
from hypviz.core.network import components, subnetwork
from hypviz.geometry import distance
from hypviz.methods.registry import METHODS
from hypviz.plot.scene import Scene
from tests.plain import DATA, distances, greedy_routing, log_loss

PARTS = nx.path_graph(2), nx.barabasi_albert_graph(12, 2, 1), nx.empty_graph(1), nx.karate_club_graph()
GRAPH = nx.disjoint_union_all([*PARTS, nx.path_graph(9)])
EXPECTED = json.loads((DATA / "version-2.groups.json").read_text("utf-8"))


def by_themselves(layout):
    """Embed each component of three nodes or more as a network of its own, and yield it with its nodes' positions."""
    settings = {name: getattr(layout.settings, name) for name in ("method", "start", "effort")}
    for nodes in components(layout.network):
        if len(nodes) > 2:
            yield hypviz.embed(subnetwork(layout.network, nodes), **settings), nodes


def assert_same_distances(layout, own, nodes):
    found, expected = (np.array(true_coordinates(layout))[:, nodes], np.array([own.r, own.theta]))
    matrices = [distance(r[:, None], theta[:, None], r, theta) for r, theta in (found, expected)]
    assert matrices[0] == pytest.approx(matrices[1], abs=1e-6)


def saved(layout, folder, change=lambda members: None):
    layout.save(folder / "a.hypviz")
    with zipfile.ZipFile(folder / "a.hypviz") as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    change(members)
    with zipfile.ZipFile(file := io.BytesIO(), "w") as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return io.BytesIO(file.getvalue())


def as_version_2(members, **settings):
    manifest = json.loads(members["workspace.json"])
    members["workspace.json"] = json.dumps(manifest | {"version": 2, "settings": manifest["settings"] | settings})
    del members["true.bin"]


def test_routes_lengths_and_scores_are_those_of_each_components_own_embedding(tmp_path):
    layout = hypviz.embed(GRAPH, components="all")
    layout.save(tmp_path / "a.links.csv")
    written = pd.read_csv(tmp_path / "a.links.csv").set_index(["source", "target"]).hyperbolic_length
    graph, sent = layout.to_networkx(), Scene(layout).true_coordinates(layout)
    for own, nodes in by_themselves(layout):
        assert np.array_equal(np.array(sent)[:, nodes], [own.r, own.theta])
        assert all(layout.route(*ends) == own.route(*ends) for ends in permutations(own.network.nodes, 2))
        for a, b, length in own.to_networkx().edges(data="hyperbolic_length"):
            assert graph.edges[a, b]["hyperbolic_length"] == length == pytest.approx(written[a, b])
    largest = hypviz.embed(GRAPH)
    assert layout.scores(truth=largest) == largest.scores(truth=layout) == largest.scores() | {"c_score": 1}
    assert graph.edges[0, 1]["hyperbolic_length"] == pytest.approx(4 * np.log(2))
    assert not layout.route(2, 20).arrived
    assert Scene(largest).true_coordinates(largest) is None


@pytest.mark.parametrize("method", ["optimised", "hypermap", "mercator", "anneal", "tree"])
def test_a_workspace_keeps_the_true_coordinates_and_an_older_one_recovers_them(method, tmp_path):
    layout = hypviz.embed(GRAPH, method, components="all", effort=0.1)
    assert np.array_equal(true_coordinates(hypviz.load(saved(layout, tmp_path))), true_coordinates(layout))
    older = hypviz.load(saved(layout, tmp_path, as_version_2))
    assert np.array_equal([older.r, older.theta], [layout.r, layout.theta]) and older.notes == layout.notes
    for own, nodes in by_themselves(layout):
        assert_same_distances(older, own, nodes)


def test_radii_that_cannot_be_recovered_are_noted_and_damaged_ones_refused(tmp_path):
    layout = hypviz.embed(GRAPH, "anneal", components="all", effort=0.1)
    older = hypviz.load(saved(layout, tmp_path, lambda members: as_version_2(members, seed=1)))
    assert "approximate" in older.notes[-1]
    assert_same_distances(older, *next(by_themselves(layout)))
    for damage in (b"", np.full(2 * len(GRAPH), np.nan).tobytes()):
        with pytest.raises(hypviz.InputError, match="not a whole hypviz workspace"):
            hypviz.load(saved(layout, tmp_path, lambda members, data=damage: members.update({"true.bin": data})))


def test_version_2_components_open_with_their_true_coordinates_and_scores():
    """The sums are of each component's own embedding on the processor that wrote the file. Others give another."""
    layout = hypviz.load(DATA / "version-2.components.hypviz")
    true, parts = np.array(true_coordinates(layout)), components(layout.network)
    sums = [distances(*true[:, nodes]).sum() for nodes in parts[:4]]
    assert sums == pytest.approx([11857.730013, 628.342632, 111.701455, 14.364848], abs=1e-6)
    scores, largest = layout.scores(), (subnetwork(layout.network, parts[0]), *true[:, parts[0]])
    assert scores["log_loss"] == pytest.approx(log_loss(*largest, layout.params.R, layout.params.T))
    assert (scores["greedy_routing"], scores["success_rate"]) == pytest.approx(greedy_routing(*largest))
    assert {name: scores[name] for name in EXPECTED["components_scores"]} == EXPECTED["components_scores"]


@pytest.mark.parametrize("name", ["found", "edited", "components"])
def test_version_2_opens_with_the_groups_that_its_release_showed(name, tmp_path):
    opened = hypviz.load(DATA / f"version-2.{name}.hypviz")
    for atlas in (opened.atlas(), hypviz.load(saved(opened, tmp_path)).atlas()):
        assert [atlas.membership(level).tolist() for level in range(atlas.levels)] == EXPECTED[name]
        assert name == "components" or atlas.default_level == EXPECTED["found_default"]


def test_version_2_opens_with_its_names_colours_pins_and_title(tmp_path):
    def drawn(layout):
        layout.save(tmp_path / "a.svg", colour="community", labels=False)
        return (tmp_path / "a.svg").read_text("utf-8")

    edited, found = (hypviz.load(DATA / f"version-2.{name}.hypviz") for name in ("edited", "found"))
    with zipfile.ZipFile(DATA / "version-2.edited.hypviz") as archive:
        stored = {group["id"]: group["name"] for group in json.loads(archive.read("workspace.json"))["atlas"]["groups"]}
    groups = pd.concat(map(edited.atlas().groups, range(edited.atlas().levels)))
    assert dict(zip(groups.group, groups.name, strict=True)) == stored and stored[1] == "Barricade"
    labels, picture = edited.network.labels, drawn(edited)
    assert [text for text in (">Edited<", "#12ab34", f">{labels[27]}<") if text not in picture] == []
    picture = drawn(found)
    assert [text for text in ("Found, not edited", labels[26], labels[27]) if f">{text}<" not in picture] == []
    assert "Eponine" in labels and ">Eponine<" not in picture  # Only the pins are named.


@pytest.mark.parametrize("method", ["mercator", "anneal", "routing"])
def test_a_slow_method_is_not_run_on_many_tiny_components_and_their_packets_arrive(method, monkeypatch):
    tiny = [nx.connected_watts_strogatz_graph(size, 3 + size // 8, 0.5, seed=size) for size in range(4, 16)]
    graph, own, sizes = nx.disjoint_union_all([nx.wheel_graph(16), *tiny, nx.wheel_graph(20)]), METHODS[method], []

    @wraps(own.steps)
    def counting(network, settings):
        sizes.append(len(network))
        return own.steps(network, settings)

    monkeypatch.setitem(METHODS, method, replace(own, steps=counting))
    layout = hypviz.embed(graph, method, components="all", effort=0.1)
    assert sizes == [16, 20] and any("the 12 components of 3 to 15 nodes" in note for note in layout.notes)
    for nodes in components(layout.network)[2:]:
        r, theta = np.array(true_coordinates(layout))[:, nodes]
        assert greedy_routing(subnetwork(layout.network, nodes), r, theta)[1] == 1


def test_a_quick_method_is_run_on_every_tiny_component():
    layout = hypviz.embed(nx.disjoint_union_all(map(nx.wheel_graph, range(4, 10))), components="all")
    for own, nodes in by_themselves(layout):
        assert_same_distances(layout, own, nodes)


def test_an_older_workspace_recovers_many_tiny_components_as_its_method_placed_them(tmp_path, monkeypatch):
    with monkeypatch.context() as as_released:
        as_released.setitem(METHODS, "anneal", replace(METHODS["anneal"], is_slow_when_tiny=False))
        graph = nx.disjoint_union_all(map(nx.wheel_graph, range(4, 10)))
        layout = hypviz.embed(graph, "anneal", components="all", effort=0.1)
    older = hypviz.load(saved(layout, tmp_path, as_version_2))
    assert np.array(true_coordinates(older)) == pytest.approx(np.array(true_coordinates(layout)))
