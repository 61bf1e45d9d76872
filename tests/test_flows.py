"""Weight and direction in flows, pictures and exports, against plain sums over a table of links."""

import io
import json

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from matplotlib.path import Path

import hypviz
from hypviz.plot.drawn_links import HEAVIEST_OF_A_NODE, DrawnLinks
from hypviz.plot.group_table import group_table
from hypviz.plot.page import interactive_page
from hypviz.plot.scene import Scene
from hypviz.plot.view import View
from hypviz.plot.weights import weight_name

REGIONS = np.array(["East", "North", "South", "West"])
SIZE = 140  # nodes, which are too many for all to be named


def region_of(nodes):
    return REGIONS[np.asarray(nodes) % len(REGIONS)]


def moves():
    """A dense table of people who moved, most within their region. South sends far more to West than it gets back."""
    chance = np.random.default_rng(0)
    source, target = np.nonzero((chance.random((SIZE, SIZE)) < 0.2) & ~np.eye(SIZE, dtype=bool))
    table = pd.DataFrame({"source": source, "target": target, "a": region_of(source), "b": region_of(target)})
    boost = 1 + 20 * (table.a == table.b) + 300 * ((table.a == "South") & (table.b == "West"))
    return table.assign(people=np.ceil(chance.lognormal(3, 1.3, len(table))) * boost)


MOVES = moves()


def numbers_of(network):
    return np.array(network.nodes).astype(int)


def as_file(table):
    return io.StringIO(table.to_csv(index=False))


def network_of(table, directed=True, weight="people"):
    nodes = pd.DataFrame(
        {"id": range(SIZE), "region": region_of(range(SIZE)), "area": np.arange(SIZE) * 37 % SIZE + 0.5}
    )
    return hypviz.read(as_file(table[["source", "target", "people"]]), as_file(nodes), directed=directed, weight=weight)


def moves_layout():
    return hypviz.embed(network_of(MOVES), start="communities", use_weights=True, swap_rounds=1, settle_rounds=0)


@pytest.fixture(scope="module")
def moved():
    return moves_layout()


def named_flows(layout):
    atlas = layout.atlas(by="region")
    names, flows = atlas.groups().set_index("group").name, atlas.flows()
    return flows.assign(a=flows["first"].map(names), b=flows.second.map(names))


def words(picture):
    figure = picture.figure
    keys = [text for key in figure.legends for text in (key.get_title(), *key.get_texts())]
    return " ".join(text.get_text().replace("\n", " ") for text in [*figure.texts, *keys])


@pytest.mark.parametrize("weight", ["people", False])
def test_directed_flows_are_those_of_a_group_by(weight):
    flows = named_flows(hypviz.embed(network_of(MOVES, weight=weight), "ncmce"))
    table = MOVES if weight else MOVES.assign(people=1)
    sums, out, into = (table.groupby(by).people.sum() for by in (["a", "b"], "a", "b"))
    assert len(flows) == 6 and flows.weight.is_monotonic_decreasing
    for flow in flows.itertuples():
        assert (flow.forward, flow.backward) == (sums[flow.a, flow.b], sums[flow.b, flow.a])
        chance = (out[flow.a] * into[flow.b] + out[flow.b] * into[flow.a]) / table.people.sum()
        assert flow.expected_weight == pytest.approx(chance)
        assert flow.weight == (flow.forward + flow.backward if weight else flow.links)


def test_undirected_flows_have_no_directions_and_chance_ignores_negative_weights(layout):
    table = MOVES.query("source < target").assign(people=lambda table: table.people - 10.5)
    flows = named_flows(hypviz.embed(network_of(table, directed=False), "ncmce"))
    positive = table.query("people > 0")
    strength = positive.groupby("a").people.sum() + positive.groupby("b").people.sum()
    sums = table.groupby(["a", "b"]).people.sum()
    for flow in flows.itertuples():
        assert flow.weight == pytest.approx(sums[flow.a, flow.b] + sums[flow.b, flow.a])
        assert flow.expected_weight == pytest.approx(strength[flow.a] * strength[flow.b] / strength.sum())
    assert flows[["forward", "backward"]].isna().all(axis=None)
    plain = layout.atlas().flows()
    assert plain.expected_weight.to_numpy() == pytest.approx(plain.expected.to_numpy())


def test_an_arrow_points_at_the_receiver_and_is_as_wide_as_its_weight(moved):
    drawing = moved.plot(style="map", arcs="region")._drawn[1]
    arcs, sums = drawing.map.arcs, MOVES.groupby(["a", "b"]).people.sum()
    (keyed, keyed_width), strongest = drawing.flows.key[-1], drawing.flows.drawn[-1]
    assert (arcs[strongest.first].name, arcs[strongest.second].name) == ("South", "West")
    assert not strongest.ways[1].outline  # It is under a hundredth of the other.
    for flow in drawing.flows.drawn:
        for way, (sender, receiver) in zip(flow.ways, [flow[:2], flow[1::-1]], strict=True):
            assert way.amount == sums[arcs[sender].name, arcs[receiver].name]
            if way.outline:
                corners = np.array(way.outline) @ [1, 1j]
                tip, tail = corners[0], corners[len(corners) // 2 : len(corners) // 2 + 2]
                for point, arc in ((tip, arcs[receiver]), (tail.mean(), arcs[sender])):
                    assert (np.angle(point) - arc.start) % (2 * np.pi) < arc.end - arc.start
                    assert abs(point) == pytest.approx(drawing.rings.flows, abs=0.005)
                if way is strongest.ways[0]:
                    assert abs(tail[0] - tail[1]) == pytest.approx(keyed_width * way.amount / keyed, abs=3e-4)


def test_two_arrows_of_a_pair_run_side_by_side(moved):
    for flow in moved.plot(style="map", arcs="region", weighted=False)._drawn[1].flows.drawn:
        there, back = (np.array(way.outline)[2:-1] for way in flow.ways)  # Their shafts.
        assert not Path(there).contains_points(back).any()


def test_a_figure_says_what_it_counts_and_what_it_leaves_out(moved):
    text, drawn = words(moved.plot(style="map")), len(Scene(moved).links)
    for phrase in ("Flows between groups people", "Size: strength people", "sender to receiver", "only sends"):
        assert phrase in text
    assert f"Of {len(moved.network.edges):,} links, {drawn:,} are drawn" in text
    assert "widths show weights" in text and "does not use" not in text
    counted = words(moved.plot(style="map", weighted=False))
    assert "widths show" not in counted and "only sends" not in counted and "0 links" in counted
    unweighted = hypviz.embed(moved.network, "ncmce")
    assert "widths show" not in words(unweighted.plot())
    assert "widths show weights, which the layout does not use" in words(unweighted.plot(weighted=True))


def test_a_long_caption_stays_on_the_page_and_under_the_map(moved):
    figure = moved.plot(style="map").figure
    caption = figure.texts[-1].get_window_extent()
    assert figure.texts[-1].get_text().count("\n") >= 2
    assert caption.x1 < figure.bbox.x1 and caption.y1 < figure.axes[0].bbox.y0 + 0.05 * figure.dpi


@pytest.mark.parametrize("style", ["disk", "map"])
@pytest.mark.parametrize("size", [None, "area", "received"])
def test_the_largest_dots_are_named(moved, style, size):
    out, into = (MOVES.groupby(end).people.sum() for end in ("source", "target"))
    areas = pd.Series(moved.network.attributes.area.to_numpy(), numbers_of(moved.network))
    values = {None: out + into, "area": areas, "received": into}[size][numbers_of(moved.network)].to_numpy()
    drawing = moved.plot(style=style, size=size)._drawn[1]
    order = np.argsort(-values)
    assert (np.diff(drawing.radii[order]) <= 0).all() and drawing.radii.max() > 2 * drawing.radii.min()
    assert drawing.named[order[:5]].all() and not drawing.named[order[SIZE // 2 :]].any()


def test_a_dot_and_a_heavy_link_show_who_sends(moved):
    scene, nodes = Scene(moved), numbers_of(moved.network)
    out, into = (MOVES.groupby(end).people.sum()[nodes].to_numpy() for end in ("source", "target"))
    assert scene.sent_shares == pytest.approx(out / (out + into))
    weights, pointed = MOVES.set_index(["source", "target"]).people, nodes[scene.drawn_links.pointed[0]].tolist()
    assert len(pointed) > 10 and all(weights[i, j] >= 2 * weights.get((j, i), 0) for i, j in pointed)


@pytest.mark.parametrize("directed", [True, False])
def test_a_dense_network_keeps_the_heaviest_links_of_every_node(directed):
    table = MOVES if directed else MOVES.query("source < target")
    network = network_of(table, directed)
    drawn = set(map(frozenset, numbers_of(network)[DrawnLinks(network).ends].tolist()))
    if not directed:
        table = pd.concat([table, table.rename(columns={"source": "target", "target": "source"})])
    ranks = [table.groupby(end).people.rank(method="min", ascending=False) for end in ("source", "target")]
    own = set(map(frozenset, table[np.minimum(*ranks) <= HEAVIEST_OF_A_NODE][["source", "target"]].to_numpy().tolist()))
    assert own <= drawn and len(drawn) <= len(own) + 2 * SIZE and len(drawn) < len(network.edges) / 2


def test_a_sparse_or_unweighted_network_keeps_every_link():
    for network in (hypviz.example("lesmis"), network_of(MOVES, weight=False)):
        assert (len(DrawnLinks(network).ends), DrawnLinks(network).caution) == (len(network.edges), "")


def test_negative_correlations_make_no_link_and_no_flow():
    chance, block = np.random.default_rng(0), np.arange(400) % 2
    correlations = np.corrcoef(np.outer(2 * block - 1, chance.normal(size=50)) + chance.normal(size=(400, 50)) / 2)
    network = hypviz.read(
        (correlations + correlations.T) / 2, as_file(pd.DataFrame({"id": range(400), "block": block}))
    )
    layout = hypviz.embed(network, "ncmce")
    picture = layout.plot(style="map", arcs="block", weighted=True)
    assert not picture._drawn[1].flows.drawn and "Negative weights count as 0" in words(picture)
    assert np.equal(*block[numbers_of(network)[Scene(layout).links]].T).all()
    page = json.loads(interactive_page(layout, View()).split('id="layout">')[1].split("</script>")[0])
    assert page["scene"]["drawnLinks"] < 10 * len(network) and page["scene"]["undrawnLinks"] is None


def test_the_groups_panel_has_misfits_and_modularity_by_weight(moved):
    table = group_table(Scene(moved), moved.atlas(by="region"), 0)["byWeight"]
    both = pd.concat([MOVES, MOVES.rename(columns={"source": "target", "target": "source", "a": "b", "b": "a"})])
    inside, total = both.query("a == b").groupby("source").people.sum(), both.groupby("source").people.sum()
    found = {numbers_of(moved.network)[one["node"]]: one["inside"] for one in table["outward"]}
    assert found == inside[2 * inside < total].to_dict() != {}
    graph = nx.from_pandas_edgelist(MOVES, edge_attr="people", create_using=nx.MultiGraph)
    regions = [np.flatnonzero(region_of(range(SIZE)) == name).tolist() for name in REGIONS]
    assert table["modularity"] == pytest.approx(nx.community.modularity(graph, regions, weight="people"))


def test_exports_have_weights_and_directions(moved, tmp_path):
    for ending in ("groups.csv", "flows.csv", "xlsx"):
        moved.save(tmp_path / f"a.{ending}", colour="region")
    sheets, crossing = pd.read_excel(tmp_path / "a.xlsx", sheet_name=None), MOVES.query("a != b")
    for groups in (pd.read_csv(tmp_path / "a.groups.csv").set_index("name"), sheets["Groups"].set_index("name")):
        assert groups.sent.to_dict() == crossing.groupby("a").people.sum().to_dict()
        assert groups.received.to_dict() == crossing.groupby("b").people.sum().to_dict()
        assert groups.weight_inside.to_dict() == MOVES.query("a == b").groupby("a").people.sum().to_dict()
    for flows in (pd.read_csv(tmp_path / "a.flows.csv"), sheets["Flows"]):
        assert (flows.forward + flows.backward).sum() == crossing.people.sum() and set(flows.weight_name) == {"people"}
    assert sheets["Strengths"].set_index("node").sent.to_dict() == MOVES.groupby("source").people.sum().to_dict()
    again = hypviz.read(tmp_path / "a.xlsx")
    assert again.weights.sum() == MOVES.people.sum() and "region" in again.attributes


def test_the_weights_name_outlasts_a_filter_and_a_workspace(moved, written, tmp_path):
    moved.save(tmp_path / "a.hypviz")
    assert weight_name(hypviz.load(tmp_path / "a.hypviz").source.filter(min_weight=5)) == "people"
    assert weight_name(hypviz.read(written("log.csv", "source,target\na,b\na,b\na,b\nb,c\nb,c\nc,a"))) == "rows"
    assert weight_name(hypviz.example("lesmis")) == "weight"


def test_south_asia_sends_to_west_asia(real_data):
    network = hypviz.read(real_data / "migration.csv.gz", weight="countryflow_2005", directed=True)
    drawing = hypviz.embed(network, "ncmce").plot(style="map", arcs="region", weighted=True)._drawn[1]
    flow = drawing.flows.drawn[-1]
    assert [drawing.map.arcs[arc].name for arc in flow[:2]] == ["South Asia", "West Asia"]
    assert [way.amount for way in flow.ways] == [4_902_081, 13_532]
