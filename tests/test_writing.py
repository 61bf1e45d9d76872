import csv
import io
import json
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import hypviz
from hypviz.core.network import arcs
from hypviz.io.workspace import VERSION
from hypviz.io.writing import OUTPUTS
from tests import plain
from tests.test_reading import fuzz

AWKWARD = ["=1+1", "</script><b>", "$x$", 'a "b", c', "007", "NA", " padded ", "'=quoted", "-1", "#tag", "_é東"]


@pytest.fixture(scope="module")
def awkward():
    graph = nx.DiGraph(zip(AWKWARD, AWKWARD[1:] + AWKWARD[:1], strict=True), name="<i>$n$</i>")
    graph.add_edges_from([("007", 'a "b", c'), ("far", "away")])
    for k, node in enumerate(AWKWARD):
        graph.nodes[node].update({"=team": AWKWARD[k % 3], "r": k / 2, "x": k, "tall": k > 4})
    return hypviz.embed(graph, seed=4)


def assert_same_layout(loaded, layout):
    assert np.array_equal(loaded.r, layout.r)
    assert np.array_equal(loaded.theta, layout.theta)
    assert (loaded.params, loaded.settings, loaded.notes) == (layout.params, layout.settings, layout.notes)
    pd.testing.assert_frame_equal(loaded.history, layout.history)
    for one, other in ((loaded.network, layout.network), (loaded.source, layout.source)):
        for part in ("nodes", "labels", "directed", "notes", "name", "credit"):
            assert getattr(one, part) == getattr(other, part)
        assert np.array_equal(arcs(one), arcs(other))
        pd.testing.assert_frame_equal(one.attributes, other.attributes)


def test_the_csv_starts_with_node_r_theta_and_holds_no_formula(awkward, tmp_path):
    awkward.save(tmp_path / "out.csv")
    header, *rows = csv.reader(io.StringIO((tmp_path / "out.csv").read_text(encoding="utf-8")))
    assert header[:3] == ["node", "r", "theta"]
    assert [float(row[2]) for row in rows[:-2]] == awkward.theta.tolist()
    assert rows[-1][:3] == ["away", "", ""]
    assert not any(cell.startswith(("=", "-", "+", "@")) for row in [header, *rows] for cell in row)


def test_our_own_tables_read_back_with_the_names_unchanged(awkward, tmp_path):
    awkward.save(tmp_path / "out.csv")
    awkward.save(tmp_path / "out.links.csv")
    network = hypviz.read(tmp_path / "out.links.csv")
    assert (network.nodes, network.directed) == (awkward.source.nodes, True)
    loaded = hypviz.load(tmp_path / "out.csv", network)
    assert loaded.network.nodes == tuple(AWKWARD)
    assert np.array_equal(loaded.theta, awkward.theta)
    assert loaded.scores()["free_loss"] == pytest.approx(awkward.scores()["free_loss"])


@pytest.mark.parametrize("format", ["graphml", "gexf"])
def test_networkx_reads_our_positions_and_lengths(awkward, tmp_path, format):
    awkward.save(tmp_path / f"out.{format}")
    graph = getattr(nx, f"read_{format}")(tmp_path / f"out.{format}")
    assert tuple(graph) == awkward.source.nodes
    assert graph.is_directed()
    node = graph.nodes["$x$"]
    position = node["viz"]["position"] if format == "gexf" else node
    r = node["r" if format == "gexf" else "hyperbolic_r"]
    assert (r, node["r_attribute"], node["=team"], node["tall"]) == (awkward.r[2], 1, "$x$", False)
    assert np.arctan2(position["y"], position["x"]) % (2 * np.pi) == pytest.approx(awkward.theta[2], abs=1e-5)
    length = graph.edges["007", "NA"]["hyperbolic_length"]
    assert length == pytest.approx(plain.distances(awkward.r, awkward.theta)[4, 5])
    assert np.array_equal(hypviz.load(tmp_path / f"out.{format}").theta, awkward.theta)


def test_graphml_has_no_key_that_gephi_would_take_for_something_else(tmp_path):
    graph = nx.path_graph(4)
    nx.set_node_attributes(graph, {node: {"x": 7, "x_attribute": 8, "xpos": 9} for node in graph})
    hypviz.embed(graph).save(tmp_path / "out.graphml")
    keys = ElementTree.parse(tmp_path / "out.graphml").findall("{*}key[@for='node']")
    names = [key.get("attr.name") for key in keys]
    assert len(set(names)) == len(names) == 8
    assert not {"d3", "r", "xpos"} & {*names, *(key.get("id") for key in keys)}


def test_svg_keeps_users_text_as_text(awkward, tmp_path):
    awkward.save(tmp_path / "out.svg", colour="=team", group_names=False, spread=1)
    texts = [text.text for text in ElementTree.parse(tmp_path / "out.svg").findall(".//{*}text")]
    assert {"=1+1", "</script><b>", "$x$", "=team", "<i>$n$</i>: Optimised ncMCE"} <= set(texts)


def test_figures_are_coloured_by_the_first_grouping(layout, tmp_path):
    legend, _ = layout.plot().figure.legends
    assert legend.get_title().get_text() == "conference"
    assert [text.get_text() for text in legend.get_texts()] == sorted(set(layout.network.attributes.conference))
    for ending, magic in ((".png", b"\x89PNG"), (".PDF", b"%PDF")):
        layout.save(tmp_path / f"out{ending}", color="degree", projection="poincare", centre="Iowa", grid=True)
        assert (tmp_path / f"out{ending}").read_bytes().startswith(magic)


def test_a_network_without_groups_is_coloured_by_detected_ones():
    legend, _ = hypviz.embed(hypviz.example("dolphins")).plot().figure.legends
    assert legend.get_title().get_text() == "community"


@pytest.mark.parametrize("ending", [".csv", ".graphml", ".gexf"])
def test_detected_communities_are_exported_when_they_are_shown(tmp_path, ending):
    graph = nx.barbell_graph(6, 0)
    graph.add_edges_from([(0, "tail"), ("far", "away")])
    layout, path = hypviz.embed(graph), tmp_path / f"out{ending}"
    expected = dict.fromkeys([*range(6), "tail"], 1) | dict.fromkeys(range(6, 12), 2)
    assert layout.communities().to_dict() == expected
    layout.save(path, colour="community")
    if ending == ".csv":
        saved = pd.read_csv(path, index_col="node").community.dropna().to_dict()
    else:
        saved = nx.get_node_attributes(getattr(nx, f"read_{ending[1:]}")(path), "community")
    assert saved == {str(node): community for node, community in expected.items()}
    layout.save(path, colour="degree")
    assert b"community" not in path.read_bytes()


def test_the_history_is_a_table(layout, tmp_path):
    layout.save(tmp_path / "run.history.csv")
    table = pd.read_csv(tmp_path / "run.history.csv")
    pd.testing.assert_frame_equal(table.drop(columns="loss"), layout.history)


def test_a_workspace_reopens_exactly(awkward, layout, tmp_path):
    tuples = hypviz.embed(nx.disjoint_union(nx.path_graph(4), nx.path_graph(3)), components="all")
    for saved in (awkward, layout, tuples, hypviz.embed(nx.grid_2d_graph(3, 3)), hypviz.generate("npso", 50, T=0)):
        saved.save(tmp_path / "work.hypviz", projection="klein", spread=0.25)
        loaded = hypviz.load(tmp_path / "work.hypviz")
        assert_same_layout(loaded, saved)
        loaded.save(tmp_path / "again.hypviz")
        assert (tmp_path / "again.hypviz").read_bytes() == (tmp_path / "work.hypviz").read_bytes()


def test_a_version_1_workspace_still_opens():
    """This file must never be made again: it stands for those that users have."""
    layout = hypviz.load(plain.DATA / "version-1.hypviz")
    assert (layout.source.nodes[-2:], layout.source.directed) == ((("far", 1), "=away"), True)
    assert (len(layout.network), len(layout.source), layout.settings.seed, layout.params.T) == (34, 36, 7, 0.4)
    assert layout.source.attributes.dtypes.astype(str).tolist() == ["object", "Int64", "float64", "boolean"]
    assert layout.history.log_loss[8] == pytest.approx(plain.layout_loss(layout))
    assert (layout._view.colour, layout._view.projection, layout._view.radius_scale) == ("club", "poincare", 0.4)


def rewritten(change):
    file = io.BytesIO()
    with zipfile.ZipFile(plain.DATA / "version-1.hypviz") as old, zipfile.ZipFile(file, "w") as new:
        for name in old.namelist():
            new.writestr(name, change(old.read(name)) if name == "workspace.json" else old.read(name))
    return io.BytesIO(file.getvalue())


def test_communities_that_version_1_isolated_still_stand_out():
    def isolating(text):
        manifest = json.loads(text)
        return json.dumps(manifest | {"view": manifest["view"] | {"colour": "community", "isolated": ["community 2"]}})

    layout = hypviz.load(rewritten(isolating))
    assert layout.plot()._drawn[1].lit.tolist() == (layout.communities() == 2).tolist()


def test_a_newer_workspace_is_refused_clearly():
    with pytest.raises(hypviz.InputError, match=f"version {VERSION + 1}.*upgrade hypviz"):
        hypviz.load(rewritten(lambda text: json.dumps(json.loads(text) | {"version": VERSION + 1})))


def test_damaged_workspaces_and_coordinates_are_read_or_refused(football):
    whole = (plain.DATA / "version-1.hypviz").read_bytes()
    manifest = zipfile.ZipFile(io.BytesIO(whole)).read("workspace.json")
    assert fuzz(hypviz.load, "work.hypviz", whole) > 100
    assert fuzz(lambda file: repr(hypviz.load(rewritten(lambda _: file.read()))), "manifest", manifest, 600) > 300
    assert (
        fuzz(lambda file: hypviz.load(file, football), "at.csv", (plain.DATA / "football_layout.csv").read_bytes()) > 10
    )


@pytest.mark.parametrize(
    "arrange",
    [
        lambda table: table.to_csv(index=False),
        lambda table: table.to_csv(index=False, header=False, sep=" "),
        lambda table: table[["theta", "node", "r"]].rename(columns={"theta": "θ"}).to_csv(sep=";", decimal=","),
        lambda table: "# Vertex Inf.Hyp.Rad. Inf.Theta\n" + table.to_csv(index=False, header=False, sep=" "),
    ],
)
def test_coordinates_from_elsewhere_are_scored(football, written, arrange):
    layout = hypviz.load(written("at.txt", arrange(pd.read_csv(plain.DATA / "football_layout.csv"))), football)
    assert layout.scores()["greedy_routing"] == pytest.approx(0.709672, abs=1e-6)
    assert layout.scores()["log_loss"] is None


@pytest.mark.parametrize(
    "arrange", [lambda table: table[::-1], lambda table: table.set_index("node"), lambda table: table.iloc[:, :3]]
)
def test_coordinates_may_be_a_data_frame(awkward, arrange):
    loaded = hypviz.load(arrange(awkward.to_frame()), awkward.source)
    assert np.array_equal(loaded.r, awkward.r)
    assert loaded.scores(truth=awkward)["c_score"] == 1
    with pytest.raises(hypviz.InputError, match="give the network"):
        hypviz.load(arrange(awkward.to_frame()))


def test_radii_of_the_poincare_disk_are_pointed_out(layout):
    table = layout.to_frame()
    assert hypviz.load(table, layout.network).notes == ()
    assert "2 artanh" in hypviz.load(table.assign(r=np.tanh(table.r / 2)), layout.network).notes[0]


def test_angles_in_degrees_are_refused(football, written):
    with pytest.raises(hypviz.InputError, match=r"line 3: .*radians"):
        hypviz.load(written("at.csv", "node,r,theta\nIowa,5,1\nPurdue,5,170\n"), football)


@pytest.mark.parametrize("ending", OUTPUTS)
def test_a_failed_write_leaves_the_old_file_and_nothing_else(awkward, written, monkeypatch, ending):
    def fail(*_):
        raise OSError(28, "No space left on device")

    path = written(f"out{ending}", "old")
    monkeypatch.setattr(Path, "replace", fail)
    with pytest.raises(hypviz.InputError, match="no space left"):
        awkward.save(path, labels=False, group_names=False)
    assert [file.read_bytes() for file in path.parent.iterdir()] == [b"old"]


@pytest.mark.parametrize(
    ("name", "look", "words"),
    [
        ("a.docx", {}, ".svg"),
        ("no/a.csv", {}, "does not exist"),
        ("a.svg", {"colour": "x"}, "conference"),
        ("a.svg", {"dpi": 1}, "dpi"),
    ],
)
def test_a_slip_in_saving_is_named(layout, tmp_path, name, look, words):
    with pytest.raises(hypviz.InputError, match=words):
        layout.save(tmp_path / name, **look)


def test_the_key_to_sizes_has_dots_as_large_as_the_nodes_own():
    layout = hypviz.embed(hypviz.example("karate"))
    figure, degree = layout.plot().figure, layout.network.degree
    key = figure.legends[-1]
    texts, widths = [text.get_text() for text in key.get_texts()], [dot.get_markersize() for dot in key.legend_handles]
    drawn = np.sqrt(next(c for c in figure.axes[0].collections if len(c.get_offsets()) == len(degree)).get_sizes())
    assert key.get_title().get_text() == "Size: degree"
    assert (texts[0].split()[0], texts[-1].split()[-1]) == (str(degree.min()), str(degree.max()))
    assert (widths[0], widths[-1]) == pytest.approx((drawn.min(), drawn.max()))
    assert len(layout.plot(size="none").figure.legends) == 1
