"""Rules of single formats, and ways of laying a table out, that are easily got wrong."""

import io
import json

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from scipy.io import savemat

import hypviz
from tests.plain import named_links
from tests.test_formats import ENDS, LINKS, MATRIX, WEIGHTS, saved, zipped
from tests.test_reported import REPORTED
from tests.test_table_shapes import links_of, read


def test_newick_takes_an_unquoted_underscore_for_a_blank(written):
    tree = written("a.nwk", "((Homo_sapiens,'Pan_x'),Mus_musculus);")
    network = hypviz.read(tree, io.StringIO("name,legs\nHomo sapiens,2\nMus_musculus,4\n"))
    assert network.labels[2:] == ("Homo sapiens", "Pan_x", "Mus musculus")
    assert network.attributes.legs[[2, 4]].tolist() == [2, 4]


def test_newick_keeps_support_beside_names_and_reads_tags(written):
    text = "[&R] ((a[&&NHX:S=cat:D=N],b[&rate=1.5,range={1,2}])95:1,(c,d[seen twice]):0.5[100])root;"
    network = hypviz.read(written("a.nwk", text))
    attributes = network.attributes
    assert (network.labels[:2], attributes.support.dropna().to_dict()) == (("root", "clade 1"), {1: 95, 4: 100})
    assert (attributes.S[2], attributes.rate[3], attributes["range"][3]) == ("cat", 1.5, "{1,2}")
    assert "Ignored 1 comment in square brackets." in network.notes


def test_a_branch_of_no_length_is_a_branch_and_nexus_is_named(written):
    network = hypviz.read(written("a.nwk", "((a:0,b:2):3,c:4);"), weight="branch_length")
    assert network.weights.tolist() == [3, 2, 2, 4]
    with pytest.raises(hypviz.InputError, match="NEXUS"):
        hypviz.read(written("a.tre", "#NEXUS\nbegin trees;\n tree one = ((a,b),c);\nend;"))


def test_dot_keeps_clusters_apart_and_a_restated_links_weight(written):
    text = """strict graph { edge [weight=2]
        subgraph cluster_a { label=Team; a -- b [weight=5] } subgraph cluster_b { label=Team; c -- d }
        b -- a [color=red]; b -- c [weight=0] }"""
    network = hypviz.read(written("a.dot", text))
    assert network.attributes.cluster.tolist() == ["Team (cluster_a)"] * 2 + ["Team (cluster_b)"] * 2
    assert network.weights.tolist() == [5, 2, 2]


@pytest.mark.parametrize(
    ("attributes", "label"),
    [
        (r'label="C:\\new\nfolder"', r"C:\new folder"),
        (r'label="\N in \G"', "a in g"),
        ('label="R&amp;D &#233;, AT&T &copy"', "R&D é, AT&T &copy"),
        (r"label=<x &amp;lt; y\n>", r"x &lt; y\n"),
        (r'shape=Mrecord, label="{<in> left|{mid \| dle|<out> a\<b}}"', "left mid | dle a<b"),
        ('label="{x|y}"', "{x|y}"),
    ],
)
def test_a_dot_label_is_what_graphviz_shows(written, attributes, label):
    assert hypviz.read(written("a.dot", f"graph g {{ a [{attributes}]; a -- b }}")).labels[0] == label


def test_matlab_prefers_a_square_matrix_and_keeps_names_beside_an_empty_one(written):
    names = np.array(["ann", "", "cy", "dee"], object)
    others = {"file": np.array(["a", "b"]), "allow_pickle": [1, 2], "data": [1, 2], "shape": [3, 4]}
    for features in (np.ones((4, 6)), np.arange(12).reshape(4, 3)):
        network = hypviz.read(written("a.mat", saved(savemat, {"W": features, "CIJ": MATRIX, "who": names} | others)))
        assert (network.weights.tolist(), network.attributes.who.tolist()) == (WEIGHTS, ["ann", None, "cy", "dee"])


@pytest.mark.parametrize("kind", [">f8", ">f4", "<f2"])
def test_numpy_arrays_in_any_byte_order_and_of_records(written, kind):
    records = np.rec.fromarrays([*ENDS.T, WEIGHTS], [("source", ">i4"), ("target", ">i4"), ("weight", kind)])
    for array in (MATRIX.astype(kind), np.column_stack([ENDS, WEIGHTS]).astype(kind), records):
        network = hypviz.read(written("a.npy", saved(np.save, array)))
        assert (network.edges.tolist(), network.weights.tolist()) == (ENDS.tolist(), WEIGHTS)


@pytest.mark.parametrize("name", ["citations.txt", "citation.csv", "citation_edges.txt", "licenses.tsv", "changelogs"])
def test_a_zip_skips_only_the_files_about_itself(written, name):
    about = dict.fromkeys(["CITATION.cff", "CITATION", "LICENSE-MIT", "licence.txt", "README_first.txt"], "x y\ny z")
    assert links_of(hypviz.read(written("a.zip", zipped(about | {name: "a,b\nb,c\n"})))) == "a-b b-c"


def test_a_zips_names_may_be_in_utf8_without_saying_so(written):
    data = zipped({"K__ln.csv": "a,b\nb,c\n", "Bonn.csv": "x,y\ny,z\n"}).replace(b"K__ln", "Köln".encode())
    assert links_of(hypviz.read(written("a.zip", data), sheet="Köln.csv")) == "a-b b-c"


def test_parquet_keeps_pandas_index(written):
    def file(frame):
        return io.BytesIO(saved(frame.to_parquet))

    ranks = pd.DataFrame({"rank": [2, 3, 3]})
    for index in ([3, 1, 2], pd.RangeIndex(3, 0, -1), pd.Index([3, 1, 2], name="person")):
        network = hypviz.read([(1, 2), (2, 3)], file(ranks.set_axis(index)))
        assert dict(zip(network.nodes, network.attributes["rank"], strict=True)) == dict(
            zip(index, [2, 3, 3], strict=True)
        )
    indexed = LINKS.set_index(["from", "to"])
    matrix = pd.DataFrame(MATRIX, *[["007", "NA", "c", "d"]] * 2).iloc[:, ::-1]
    for frame in (indexed, indexed.rename_axis([None, None]), LINKS.set_axis([7, 2, 9, 4]), matrix):
        network = hypviz.read(file(frame))
        assert (links_of(network), network.weights.tolist()) == ("007-NA 007-c NA-c c-d", WEIGHTS)


def test_vosviewer_keeps_the_names_of_clusters_and_both_kinds_of_measure():
    items = [{"id": i, "cluster": i // 2, "weights": {"Cites": i}, "scores": {"Cites": i / 2}} for i in (1, 2, 4)]
    clusters = [{"cluster": 0, "label": "Optics"}, {"cluster": 1, "label": "Fluids"}]
    graph = {"items": items, "links": [{"source_id": 1, "target_id": 2}], "clusters": clusters}
    assert hypviz.read(io.StringIO(json.dumps({"network": graph}))).attributes.to_dict("list") == {
        "cluster": ["Optics", "Fluids", "2"],
        "Cites": [1, 2, 4],
        "Cites (score)": [0.5, 1, 2],
    }


def test_vosviewers_map_file_describes_the_nodes_of_its_network_file(written):
    items = "id\tlabel\tweight<Links>\tweight<Documents>\n1\tann\t1\t2\n2\tbob\t2\t1\n3\tcy\t1\t3\n"
    network = hypviz.read(written("a.zip", zipped({"map.txt": items, "net.txt": "1\t2\t4\n2\t3\t5\n"})))
    assert (links_of(network), network.weights.tolist()) == ("ann-bob bob-cy", [4, 5])


def test_graphml_hides_from_gephi_the_attributes_that_it_would_draw_by(tmp_path):
    graph, names = nx.wheel_graph(6), ["size", "z", "Color", "g", "b"]
    for name in names:
        nx.set_node_attributes(graph, dict(graph.degree), name)
    hypviz.embed(graph, "ncmce").save(path := tmp_path / "a.graphml")
    assert set(nx.read_graphml(path).nodes["0"]).isdisjoint(names)
    assert hypviz.read(path).attributes[names].iloc[0].tolist() == [5] * 5


def test_infomaps_nodes_have_any_numbers_and_its_layers_add_up(written):
    text = "# A comment\n*Multilayer\n1 0 1 70 2\n2 0 2 70 3\n1 0 2 0 9\n2 70 2 5\n*Inter\n1 5 2 0.5\n"
    network = hypviz.read(written("a.txt", text))
    assert (links_of(network), network.weights.tolist()) == ("0-70 5-70", [5, 1])
    assert "Ignored 2 links from a node to itself in another layer." in network.notes
    two_modes = hypviz.read(written("a.net", '*Vertices\n1 "a"\n2 "b"\n3 "x"\n*Bipartite 3\n1 3\n2 3\n'))
    assert two_modes.attributes["mode"].tolist() == ["first", "first", "second"]
    with pytest.raises(hypviz.InputError, match=r"line 3: Infomap's section “\*States”"):
        hypviz.read(written("a.net", "*Vertices 1\n1 a\n*States\n1 1\n*Links\n1 1\n"))


def test_kumus_blueprint_names_its_elements_by_label():
    connections = [{"from": "Ann", "to": "Bob", "direction": "directed", "weight": 3}, {"from": "Bob", "to": "Cy"}]
    blueprint = {"elements": [{"label": "Ann", "type": "Person"}, {"label": "Bob"}], "connections": connections}
    network = hypviz.read(io.StringIO(json.dumps(blueprint)))
    assert (network.labels, network.out_degree.tolist()) == (("Ann", "Bob", "Cy"), [1, 1, 1])
    assert (network.attributes["type"].tolist(), network.weights[0]) == (["Person", None, None], 3)


def test_mitab_with_no_header_and_a_negative_row(written):
    def row(first, second, score, negative="false"):
        ids = [f"uniprotkb:{end}|intact:EBI-1" if end != "-" else end for end in (first, second)]
        aliases = [f"psi-mi:{end}_human(display_short)|uniprotkb:G{end}(gene name)" for end in (first, second)]
        cells = [*ids, "-", "-", *aliases, 'psi-mi:"MI:0018"(two hybrid)', *"-" * 7, f"intact-miscore:{score}"]
        return "\t".join([*cells, *"-" * 20, negative]) + "\n"

    rows = [row("A", "B", 0.5), row("B", "A", 0.25), row("B", "C", 0.4), row("A", "C", 0.9, "true"), row("D", "-", 1)]
    network = hypviz.read(path := written("a.txt", "".join(rows)))
    assert (network.nodes[0], network.labels) == ("uniprotkb:A", ("GA", "GB", "GC", "GD"))
    assert (links_of(network), network.weights.tolist()) == ("GA-GB GB-GC", [2, 1])
    assert hypviz.read(path, weight="confidence").weights.tolist() == [0.75, 0.4]


@pytest.mark.parametrize(
    "remark", ["one, two\nthree, four\nfive", 'a, ""b""\nc, d\n\ne, f', "see\n# this", "x, y\n% z, w\n// v, u\nend"]
)
def test_a_quoted_cell_may_have_any_lines(remark):
    text = f'source,remark,target\na,,b\nb,"{remark}",c\nc,"{remark}",d\nd,fine,a\n'
    assert links_of(hypviz.read(io.StringIO(text))) == "a-b a-d b-c c-d"


@pytest.mark.parametrize("rows", ['a,b|"b,c|c,d|d,"e|e,f', 'a,b|"b,c|c,d|d,e"|e,f', 'a,b,c|b,"c,x|c,d,x|d,e",x|e,f,x'])
def test_two_stray_quotation_marks_do_not_swallow_rows(rows):
    with pytest.raises(hypviz.InputError, match="line 2: a quotation mark"):
        read(rows)


@pytest.mark.parametrize(
    "nodes",
    [
        "ann b,bob,cy,dee",
        "ann b|bob|cy|dee",
        "region,lobe|ann b,1|bob,2|cy,1|dee,2",
        "ann b,1|bob,2|cy,1|dee,2",
        "index,label|3,dee|0,ann b|1,bob|2,cy",
        "id,name|4,dee|1,ann b|2,bob|3,cy",
        ",name,lobe|0,ann b,1|1,bob,2|2,cy,1|3,dee,2",
    ],
)
@pytest.mark.parametrize("first", [0, 1])
def test_a_bare_matrix_takes_its_names_from_a_row_an_order_or_either_base(nodes, first):
    matrix = io.BytesIO(saved(np.savetxt if first else np.save, MATRIX))
    network = hypviz.read(matrix, io.StringIO(nodes.replace("|", "\n")))
    assert network.labels == ("ann b", "bob", "cy", "dee")
    assert network.attributes.to_numpy().T.tolist() == ([[1, 2, 1, 2]] if nodes.endswith("dee,2") else [])


def test_a_table_is_not_joined_by_order_to_nodes_that_have_names():
    with pytest.raises(hypviz.InputError, match="no column matches"):
        read("a,b|b,c", "label,lobe|x,front|y,back|z,front")


def test_a_bare_symmetric_matrix_does_not_take_its_first_row_for_names():
    assert read("0,57,23,9|57,0,4,0|23,4,0,1|9,0,1,0").weights.tolist() == [57, 23, 9, 4, 1]


@pytest.mark.parametrize(
    ("cells", "values", "note"),
    [
        ("1.5 inf 3 -Inf 4", [1.5, None, 3, None, 4], "took 2 values as missing: “inf”, “-Inf”"),
        ("1.5 2 unknown 3 4", [1.5, 2, None, 3, 4], "took 1 value as missing: “unknown”"),
        ("1 2 X 3 Y", ["1", "2", "X", "3", "Y"], "as text, because it holds “X”, “Y”"),
    ],
)
def test_a_stray_cell_in_a_column_of_numbers_is_noted(cells, values, note):
    network = read("a,b|b,c|c,d|d,e", "id,n|" + "|".join(map(",".join, zip("abcde", cells.split(), strict=True))))
    assert [None if pd.isna(n) else n for n in network.attributes.n] == values
    assert note in network.notes[-1]


def test_a_matrix_may_have_typeset_minus_signs():
    assert read(",a,b,c|a,0,−0.5,0|b,−0.5,0,2|c,0,2,0").weights.tolist() == [-0.5, 2]


@pytest.mark.parametrize(
    "text",
    [
        "TY  - JOUR\nAU  - Lee, A.\nAU  - Roe, B.\nER  -\n",
        "PMID- 123\nAU  - Lee A\nAU  - Roe B\n",
        "% Exported today\n@article{lee,\n author = {Lee, A. and Roe, B.},\n}\n",
        "PT\tAU\tTI\tPY\nJ\tLee, A; Roe, B\tOne\t2001\nJ\tRoe, B\tTwo\t2002\n",
    ],
)
def test_a_bibliography_is_refused_as_one(text):
    with pytest.raises(hypviz.InputError, match="bibliographic export"):
        hypviz.read(io.StringIO(text))


def test_a_table_of_papers_can_link_them_to_their_authors():
    rows = "Lens ID,Title,Year,Author/s|1,One,2001,Lee; Roe|2,Two,2002,Roe; Poe|3,Three,2002,Lee"
    with pytest.raises(hypviz.InputError, match="bibliographic export") as caught:
        read(rows)
    assert links_of(read(rows, **caught.value.readings[0].options)) == "Lee-One Lee-Three One-Roe Poe-Two Roe-Two"


def coded_links():
    graph = nx.gnm_random_graph(12, 30, seed=2)
    ends = pd.DataFrame([link[:: (-1) ** k] for k, link in enumerate(graph.edges)])
    return [(ends[end] * 7 + 100, "Land " + ends[end].astype(str), "L" + ends[end].astype(str)) for end in (0, 1)]


@pytest.mark.parametrize(
    "header",
    [
        "Reporter Code,Reporter,Reporter ISO,Partner Code,Partner,Partner ISO",
        "donor_no,donor,donor_iso,host_no,host,host_iso",
        "Source,Source Label,Source ISO,Destination,Target Label,Target ISO",
        "source_id,source_name,source_iso,target_id,target_name,target_iso",
    ],
)
@pytest.mark.parametrize("is_frame", [False, True])
def test_an_ends_codes_are_neither_the_other_end_nor_a_weight(header, is_frame):
    first, second = coded_links()
    frame = pd.concat([*first, *second], axis=1).set_axis(header.split(","), axis=1)
    network = hypviz.read(frame if is_frame else io.StringIO(frame.to_csv(index=False)))
    assert named_links(network) == sorted(map(sorted, zip(first[1], second[1], strict=True)))
    assert network.weights is None


@pytest.mark.parametrize(("first", "second"), [("_o", "_d"), ("1", "2")])
def test_the_ends_regions_may_stand_before_them(first, second):
    pairs = np.array(nx.gnm_random_graph(12, 90, seed=0, directed=True).edges).T
    cells = zip(
        *(np.char.add(kind, ends.astype(str)) for kind, both in (("r", pairs // 4), ("c", pairs)) for ends in both),
        strict=True,
    )
    network = read("|".join([f"region{first},region{second},country{first},country{second}", *map(",".join, cells)]))
    assert (len(network), network.attributes.region.nunique()) == (12, 3)


@pytest.mark.parametrize("is_frame", [False, True])
def test_a_guessed_weight_deletes_no_link_and_follows_no_end(is_frame):
    def network_with(weight=None, **columns):
        frame = links.assign(**columns)
        return hypviz.read(frame if is_frame else io.StringIO(frame.to_csv(index=False)), weight=weight)

    links = nx.to_pandas_edgelist(nx.gnm_random_graph(20, 40, seed=0))
    kilograms, dollars = np.arange(40) * 7 % 5 * 10, np.arange(40) * 7 % 11 + 1
    guessed = network_with(net_weight=kilograms)
    assert guessed.weights.tolist() == np.maximum(kilograms, 10).tolist()
    assert any(note.startswith("Check this: if a 0 under “net_weight”") for note in guessed.notes)
    assert len(network_with("net_weight", net_weight=kilograms).edges) == len(network_with(count=kilograms).edges) == 32
    assert network_with(net_weight=kilograms, trade_value=dollars).weights.tolist() == dollars.tolist()
    assert network_with(follower_count=links.source * 3 % 17).weights is None
    assert network_with(sign=(-1) ** dollars).weights.tolist() == ((-1) ** dollars).tolist()
    assert "“sign” is not used" in " ".join(network_with(count=dollars, sign=(-1) ** dollars).notes)


def test_the_other_columns_beside_a_list_describe_the_rows_node():
    network = read("id,cited_by_count,cites|a,2,|b,1,a|c,0,a;b|d,0,b;c")
    assert (links_of(network), network.weights) == ("a-b a-c b-c b-d c-d", None)
    assert network.attributes.cited_by_count.tolist() == [2, 1, 0, 0]


def test_a_layer_after_each_end_is_no_end_and_no_weight():
    rows = "1 1 2 1 5|2 1 3 1 6|3 1 4 1 2|1 2 3 2 7|4 2 2 2 1|2 2 1 2 3|1 1 1 2 1"
    assert (links_of(read(rows)), read(rows).weights.tolist()) == ("1-2 1-3 2-3 2-4 3-4", [8, 6, 2, 7, 1])
    assert links_of(read(rows, where={2: 1, 4: 1})) == "1-2 2-3 3-4"


def test_konects_columns_are_fixed_and_a_rating_of_0_is_a_link():
    network = read("% asym weighted|1 2 2 1900803123|2 3 0 1900390178|3 4 3 1900602814|4 5 4 1900652915")
    assert (links_of(network), network.weights.tolist(), network.directed) == ("1-2 2-3 3-4 4-5", [2, 2, 3, 4], True)


@pytest.mark.parametrize(
    ("header", "last", "is_node"),
    [
        ("cell,CD3D,NKG7,LYZ,LAT", "1 4 2", True),
        ("cell,Cd3d,Nkg7,Lyz2,Id2", "1 4 2", True),
        ("text,cat,dog,hen,time", "0 3 1", True),
        ("site,ant,bee,fly,size", "1 4 2", False),
        ("site,ant,bee,fly,sex", "0 1 1", False),
        ("SITE,ANT,BEE,FLY,YEAR", "2001 2002 2003", False),
    ],
)
def test_a_column_named_like_a_measure_is_a_node_if_it_is_like_the_others(header, last, is_node):
    rows = map(",".join, zip(["p,2,0,1", "q,0,5,0", "r,3,0,0"], last.split(), strict=True))
    network = read("|".join([header, *rows]), two_mode=True, format="matrix")
    assert (header.rpartition(",")[2] in network.nodes) == is_node


@pytest.mark.parametrize("answers", [["1", "-1", ""], ["yea", "nay", ""]])
@pytest.mark.parametrize("bills", [range(1, 31), [7, 3, 12, 40, 41, 9], [f"70.{k}" for k in range(1, 9)]])
@pytest.mark.parametrize("corner", ["member", ""])
def test_a_table_of_votes_is_not_a_list_of_links(answers, bills, corner):
    cells = np.random.default_rng(0).choice(answers, (25, len(bills)))
    text = pd.DataFrame(cells, [f"m{i}" for i in range(25)], list(bills)).to_csv(index_label=corner)
    with pytest.raises(hypviz.InputError, match="table of votes") as caught:
        hypviz.read(io.StringIO(text))
    for reading in getattr(caught.value, "readings", ()):
        assert len(hypviz.read(io.StringIO(text), **reading.options).edges) == (cells != "").sum()


@pytest.mark.parametrize(
    ("rows", "weights"),
    [
        ("from,to,distance_km|a,b,30|b,c,20", None),
        ("gene1,gene2,r|a,b,0.5|b,c,-0.25", [0.5, -0.25]),
        ("a,11,b,12,5|b,12,c,13,7|c,13,a,11,2|c,13,d,14,3|d,14,b,12,9|a,11,d,14,4", [5, 7, 2, 3, 9, 4]),
    ],
)
def test_a_weight_with_no_telling_name(rows, weights):
    found = read(rows).weights
    assert (found if found is None else found.tolist()) == weights


@pytest.mark.parametrize("form", [{}, {"sep": "\t"}, {"sep": ";", "quoting": 1}])
def test_mitab_that_a_spreadsheet_has_saved(form):
    path = REPORTED / "mitab-dash-end.txt"
    text = "Interactions\n\n" * bool(form.get("quoting")) + pd.read_csv(path, sep="\t").to_csv(index=False, **form)
    assert named_links(hypviz.read(io.StringIO(text))) == named_links(hypviz.read(path))
