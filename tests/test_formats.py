"""DOT, Newick, arrays, Parquet and zips; the formats that are refused; and what the formats' specifications ask."""

import io
import json
import pickle
import sys
import zipfile

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy import sparse
from scipy.io import mmwrite, savemat

import hypviz
from hypviz.core.network import arcs, root_of
from tests.plain import named_links
from tests.test_everyday import EVERYDAY
from tests.test_reading import fuzz

MATRIX = np.array([[0, 2, 0.5, 0], [2, 0, 1, 0], [0.5, 1, 0, 7], [0, 0, 7, 0]])
ENDS, WEIGHTS = np.array([[0, 1], [0, 2], [1, 2], [2, 3]]), [2, 0.5, 1, 7]
LINKS = pd.DataFrame({"from": ["007", "007", "NA", "c"], "to": ["NA", "c", "c", "d"], "weight": WEIGHTS})
DOT = r"""/* A comment */ strict digraph "pipes" {
  node [shape=box]; edge [weight=2]  // The defaults.
  subgraph cluster_0 { label = "North"; a [label="Ann\n" + "Lee", age=31]; "b c" }
  a:port:n -> "b c" -> { d; e } [weight=0.5]
  a -> d; a -> d [weight=3]
  e [label=<<b>Eve</b> &amp; co>]
}"""
NEWICK = "((cat:0.1,'sea ''dog''':0)95:0.3,[a comment](rat,cat)80:0.4,hen:9e-1);"


def saved(save, *arrays, **named):
    file = io.BytesIO()
    save(file, *arrays, **named)
    return file.getvalue()


def zipped(files):
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in files.items():
            archive.writestr(name, content)
    return file.getvalue()


def named_arcs(network):
    return [(network.nodes[i], network.nodes[j]) for i, j in arcs(network)]


WEIGHTED = {
    "matrix.npy": saved(np.save, MATRIX),
    "links.npy": saved(np.save, np.column_stack([ENDS, WEIGHTS])),
    **{
        f"{form}.npz": saved(sparse.save_npz, sparse.coo_array(MATRIX).asformat(form))
        for form in ("csr", "csc", "coo", "dia", "bsr")
    },
    "torch.npz": saved(np.savez, edge_index=ENDS.T, edge_weight=WEIGHTS, x=np.ones((4, 9)), y=[0, 0, 1, 1]),
    "dense.mat": saved(savemat, {"W": MATRIX}),
    "suitesparse.mat": saved(savemat, {"Problem": {"A": sparse.csc_array(MATRIX), "name": "x"}}, do_compression=True),
    "matrix.json": json.dumps(MATRIX.tolist()).encode(),
    "links.parquet": saved(LINKS.to_parquet),
    "links.zip": zipped({"data/x.csv": LINKS.to_csv(), "README.txt": "a b\nb c", "__MACOSX/._x.csv": "\0"}),
}


@pytest.mark.parametrize("name", WEIGHTED)
def test_arrays_parquet_and_zips_are_known_by_their_content(written, name):
    network = hypviz.read(written("no telling", WEIGHTED[name]))
    assert (network.edges.tolist(), network.weights.tolist(), network.directed) == (ENDS.tolist(), WEIGHTS, False)


def test_arrays_with_a_value_for_each_node_are_attributes_and_rivals_are_a_choice(written):
    assert hypviz.read(written("a.npz", WEIGHTED["torch.npz"])).attributes.y.tolist() == [0, 0, 1, 1]
    path = written("a.npz", saved(np.savez, before=MATRIX, after=MATRIX > 1))
    with pytest.raises(hypviz.InputError, match="sheet option"):
        hypviz.read(path)
    assert len(hypviz.read(path, sheet="after").edges) == 2


class Planted:
    def __reduce__(self):
        return pytest.fail, ("The file was unpickled.",)


@pytest.mark.parametrize("save", [np.save, np.savez, lambda file, array: pickle.dump(array, file)])
def test_nothing_is_unpickled(written, save):
    with pytest.raises(hypviz.InputError, match="pickle"):
        hypviz.read(written("a", saved(save, np.array([[Planted()]]))))


def test_parquet_says_what_to_install(written, monkeypatch):
    monkeypatch.setitem(sys.modules, "pyarrow", None)
    with pytest.raises(hypviz.InputError, match=r"hypviz\[parquet\]"):
        hypviz.read(written("a.parquet", WEIGHTED["links.parquet"]))


@pytest.mark.parametrize("names", [("edges.csv", "nodes.csv"), ("b.txt", "a.txt")])
def test_a_zips_node_table_is_joined(written, names):
    people = "id,name,team\n007,Bond,x\nNA,Nat,x\nc,Cy,y\nd,Dee,y\ne,Eve,y\n"
    network = hypviz.read(
        written("club.zip", zipped(dict(zip(names, [LINKS.to_csv(index=False), people], strict=True))))
    )
    assert (network.name, network.labels, list(network.attributes.team)) == (
        "club",
        ("Bond", "Nat", "Cy", "Dee"),
        list("xxyy"),
    )


def test_dot(written):
    network = hypviz.read(written("a.txt", DOT))
    assert named_arcs(network) == [("a", "b c"), ("b c", "d"), ("b c", "e"), ("a", "d")]
    assert (network.directed, network.weights.tolist()) == (True, [0.5, 0.5, 0.5, 3])
    assert network.labels == ("Ann Lee", "b c", "d", "Eve & co")
    assert list(network.attributes) == ["age", "cluster"]
    assert network.attributes.cluster.tolist() == ["North", "North", None, None]


def test_newick(written):
    network = hypviz.read(written("a.txt", NEWICK))
    assert network.labels == ("root", "clade 1", "cat", "sea 'dog'", "clade 4", "rat", "cat", "hen")
    assert network.edges.tolist() == [[0, 1], [1, 2], [1, 3], [0, 4], [4, 5], [4, 6], [0, 7]]
    assert (root_of(network), network.weights, network.attributes.support[1]) == ("root", None, 95)
    assert network.attributes.branch_length[[3, 7]].tolist() == [0, 0.9]
    assert len(hypviz.read(written("deep.nwk", "(" * 5000 + "a" + ",b)" * 5000 + ";"))) == 10_001


def test_vosviewer_keeps_clusters_and_strengths():
    network = hypviz.read(EVERYDAY / "vosviewer.json")
    assert (network.attributes.cluster.tolist(), network.weights.tolist()) == ([1, 1, 2], [1, 2])


@pytest.mark.parametrize(
    ("name", "kind"),
    [
        *[("cytoscape-cx.cx", "CX"), ("xgmml.xgmml", "XGMML"), ("ucinet-two-mode.dl", "UCINET")],
        *[("dimacs.col", "DIMACS"), ("metis.graph", "METIS"), ("tgf.tgf", "TGF")],
    ],
)
def test_other_formats_are_refused_by_name_whatever_the_file_is_called(written, name, kind):
    with pytest.raises(hypviz.InputError, match=f"{kind}.*(export|save)"):
        hypviz.read(written("a.txt", (EVERYDAY / name).read_bytes()))


def test_a_triangular_matrix_keeps_its_direction(written):
    dag = sparse.csr_array(np.tril(MATRIX))
    pajek = "*Vertices 4\n*Matrix\n" + "\n".join(" ".join(map(str, row)) for row in dag.toarray())
    for given in (dag, written("a.mtx", saved(mmwrite, dag)), written("a.net", pajek)):
        network = hypviz.read(given)
        assert (network.directed, network.out_degree.tolist()) == (True, [0, 1, 2, 1])
    by_hand = hypviz.read(written("a.csv", pd.DataFrame(dag.toarray(), list("abcd"), list("abcd")).to_csv()))
    assert not by_hand.directed
    assert any("directed option" in note for note in by_hand.notes)


def test_hierarchies_become_a_parent_attribute(written):
    inner = '<graph edgedefault="directed"><node id="b"/><node id="c"/><edge source="c" target="b"/></graph>'
    outer = f'<node id="a">{inner}</node><edge source="a" target="b"/>'
    graphml = f'<graphml><graph edgedefault="undirected">{outer}</graph></graphml>'
    network = hypviz.read(written("a.graphml", graphml))
    assert network.attributes.parent.tolist() == [None, "a", "a"]
    assert sorted(named_arcs(network)) == [("a", "b"), ("b", "a"), ("c", "b")]
    nodes = '<node id="a" label="Top"><nodes><node id="b"/></nodes></node><node id="c" pid="b"/>'
    gexf = f'<gexf><graph><nodes>{nodes}</nodes><edges><edge source="b" target="c"/></edges></graph></gexf>'
    assert hypviz.read(written("a.gexf", gexf)).attributes.parent.tolist() == [None, "Top", "b"]


def test_a_pajek_projects_partitions_follow_all_its_networks(written):
    networks = "*Network one\n*Vertices 3\n*Edges\n1 2\n*Network two\n*Vertices 2\n*Edges\n1 2\n"
    partitions = "*Partition small\n*Vertices 2\n1\n1\n*Partition side\n*Vertices 3\n1\n1\n2\n"
    assert hypviz.read(written("a.paj", networks + partitions)).attributes.to_dict("list") == {"side": [1, 1, 2]}


def test_a_repeated_gml_key_is_a_list(written):
    graph = nx.path_graph(2)
    nx.set_node_attributes(graph, {0: ["x", "y", 3], 1: ["z"]}, "tag")
    assert hypviz.read(written("a.gml", "\n".join(nx.generate_gml(graph)))).attributes.tag.tolist() == ["x; y; 3", "z"]


def test_a_label_that_holds_classes_is_an_attribute(written):
    graph = nx.karate_club_graph()
    nx.set_node_attributes(graph, dict(graph.nodes(data="club")), "label")
    path = written("a.graphml", "\n".join(nx.generate_graphml(graph)))
    network = hypviz.read(path)
    assert (network.labels[:2], network.attributes.label.nunique()) == (("0", "1"), 2)
    assert hypviz.read(path, label="label").labels[0] == "Mr. Hi"


@pytest.mark.parametrize(
    ("name", "content"),
    {
        "a.net": "*Vertices 9000000\n*Edges\n1 8999999\n",
        "a.mtx": "%%MatrixMarket matrix coordinate pattern general\n9000000 9000000 1\n1 8999999\n",
        "a.npz": saved(sparse.save_npz, sparse.coo_array(([1], ([1], [8_999_999])), (9_000_000,) * 2)),
    }.items(),
    ids=["pajek", "mtx", "npz"],
)
def test_nodes_that_are_only_declared_cost_nothing(written, name, content):
    network = hypviz.read(written(name, content))
    assert named_links(network) == [["1", "8999999"]]
    assert (len(network), any("8,999,998 nodes" in note for note in network.notes)) == (2, True)


def large_files():
    ring = nx.cycle_graph(400)
    matrix, table = nx.to_scipy_sparse_array(ring), nx.to_pandas_edgelist(ring)
    yield "a.dot", "graph {" + " -- ".join(map(str, ring)) + "}"
    yield "a.nwk", "(" + ",".join(map(str, ring)) + ");"
    yield "a.npy", saved(np.save, table.to_numpy())
    yield "a.npz", saved(sparse.save_npz, matrix)
    yield "a.mat", saved(savemat, {"A": matrix}, do_compression=True)
    yield "a.parquet", saved(table.assign(note="x" * 100).to_parquet)
    yield "a.zip", zipped({"a.csv": table.to_csv() + "\n" * 9999})


@pytest.mark.parametrize(("name", "content"), list(large_files()), ids=lambda value: value if value[:2] == "a." else "")
def test_limits_hold_for_every_format(written, monkeypatch, name, content):
    packed = name.endswith(("npz", "mat", "parquet", "zip"))
    for limit, most in {"NODES": 100, "LINKS": 100, "BYTES": len(content) + (1 if packed else -1)}.items():
        with monkeypatch.context() as patch, pytest.raises(hypviz.InputError, match=f"HYPVIZ_MAX_{limit}"):
            patch.setenv(f"HYPVIZ_MAX_{limit}", str(most))
            hypviz.read(written(name, content))


def test_small_files_cannot_ask_for_much(written):
    many = "{" + " ".join(map(str, range(3000))) + "}"
    with pytest.raises(hypviz.InputError, match="far more pairs"):
        hypviz.read(written("a.dot", f"graph {{ {many} -- {many} }}"))
    with pytest.raises(hypviz.InputError, match="HYPVIZ_MAX_NESTING"):
        hypviz.read(written("a.dot", "graph " + "{" * 5000))
    with pytest.raises(hypviz.InputError, match="damaged"):
        hypviz.read(written("a.npy", WEIGHTED["matrix.npy"].replace(b"(4, 4), }      ", b"(99999, 99999)}")))


def test_damaged_files_of_these_formats_are_read_or_refused():
    samples = WEIGHTED | {"a.dot": DOT.encode(), "a.nwk": NEWICK.encode()}
    for name, data in samples.items():
        count = 4 if name.endswith(".mat") else 150  # Each of those starts a process.
        assert fuzz(hypviz.read, name, data, count) >= count / 4
