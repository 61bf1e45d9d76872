import bz2
import gzip
import io
import json
import random

import networkx as nx
import openpyxl
import pytest
from scipy.io import mmwrite

import hypviz
from hypviz.core.network import arcs, largest_component
from tests.plain import DATA, named_links

INPUTS = DATA / "inputs"
EXPECTED = json.loads((INPUTS / "expected.json").read_text(encoding="utf-8"))
ROWS = [["source", "target", "weight"], ["Köln", "Málaga", "1.5"], ["Málaga", "007", "2"], ["007", "NA", "3"]]
LINKS = [["007", "Málaga"], ["007", "NA"], ["Köln", "Málaga"]]


def joined(rows, separator=",", end="\n"):
    return "".join(separator.join(row) + end for row in rows)


def workbook(**sheets):
    book, file = openpyxl.Workbook(), io.BytesIO()
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(file)
    return file.getvalue()


@pytest.mark.parametrize("name", EXPECTED)
def test_each_troublesome_file_gives_what_is_expected(name):
    expected = EXPECTED[name]
    if "refused" in expected:
        with pytest.raises(hypviz.InputError, match=f"^{name}.*({'|'.join(expected['refused'])})"):
            hypviz.read(INPUTS / name)
        return
    network = hypviz.read(INPUTS / name)
    assert sorted(network.labels) == sorted(expected["labels"])
    assert named_links(network) == sorted(map(sorted, expected["links"]))
    assert network.directed == expected.get("directed", False)
    assert any("Merged" in note for note in network.notes) == expected.get("notes", False)


@pytest.mark.parametrize(
    ("name", "nodes", "links"),
    [
        ("auger-layer12.txt", 38, 102),
        ("polbooks.gml", 105, 441),
        ("football.gml", 115, 613),
        ("burgess.csv", 142, 764),
        ("out.maayan-pdzbase", 161, 209),
        ("dolphins.gml", 62, 159),
        ("miserables.json", 77, 254),
        ("out.arenas-jazz", 198, 2742),
        ("airlines.graphml", 235, 1297),
        ("galFiltered.sif", 248, 295),
        ("celegansneural.gml", 297, 2148),
        ("celegans.gexf", 297, 2148),
        ("USAir97.net", 332, 2126),
        ("netscience.mtx", 379, 914),
        ("asoiaf-all-edges.csv", 796, 2823),
        ("email-Eu-core.txt", 986, 16064),
        ("polblogs.gml", 1222, 16714),
        ("cora.gml", 2485, 5069),
        ("openflights-routes.dat", 3397, 19230),
        ("out.arenas-pgp", 10680, 24316),
        ("as-22july06.gml", 22963, 48436),
        ("out.loc-brightkite_edges", 56739, 212945),
        ("pso1000.txt", 1000, 1997),
        ("pso10000.txt", 10000, 19997),
    ],
)
def test_real_networks_have_their_published_sizes(real_data, name, nodes, links):
    network = largest_component(hypviz.read(real_data / name))
    assert (len(network), len(network.edges)) == (nodes, links)


def test_real_node_tables_join(real_data):
    email = hypviz.read(real_data / "email-Eu-core.txt", real_data / "email-Eu-core-department-labels.txt")
    assert email.attributes.label.nunique() == 42
    assert "Arya Stark" in hypviz.read(real_data / "asoiaf-all-edges.csv", real_data / "asoiaf-all-nodes.csv").labels


SAVED_AS = {
    **{
        encoding: joined(ROWS).encode(encoding)
        for encoding in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252", "mac_roman")
    },
    **{f"ends {end!r}": joined(ROWS, end=end) for end in ("\r\n", "\r", "\n\n", ",,\n")},
    **{f"split by {sign!r}": joined(ROWS, sign) for sign in (";", "\t", "|", " ", "   ", " , ")},
    "decimal commas": joined(ROWS, ";").replace(".", ","),
    "decimal commas and spaces": joined(ROWS[1:], " ").replace(".", ","),
    "quoted": joined([[f'"{cell}"' for cell in row] for row in ROWS]),
    "no header": joined(ROWS[1:]),
    "title": "Links, as of May\n\n" + joined(ROWS),
    "separator hint": "sep=;\n" + joined(ROWS, ";"),
    "reordered": joined([row[::-1] for row in ROWS]),
    "pandas index": joined([[str(i - 1) if i else "", *row] for i, row in enumerate(ROWS)]),
    "header in a comment": "# " + joined(ROWS, "\t"),
    "header repeated": joined([*ROWS[:2], ROWS[0], *ROWS[2:]]),
    "decomposed accents": joined(ROWS).replace("á", "a\u0301", 1),
    "pasted from Markdown": f"```csv\n{joined(ROWS)}```\n",
    "a total": joined([*ROWS, ["Total", "", "6.5"]]),
    "u and v": joined([["u", "v"], *(row[:2] for row in ROWS[1:])]),
    "a sheet about it first": workbook(README=[["Author", "Me"], ["Date", 2020]], Data=ROWS),
    "bzip2, in small blocks": bz2.compress(joined(ROWS).encode(), 1),
    "gzipped": gzip.compress(joined(ROWS).encode("utf-16")),
    "workbook": workbook(notes=[["About this file"]], data=[["Links"], [], *ROWS]),
}


@pytest.mark.parametrize("way", SAVED_AS)
def test_any_way_of_saving_a_table_gives_the_same_network(written, way):
    assert named_links(hypviz.read(written("links.csv", SAVED_AS[way]))) == LINKS


@pytest.mark.parametrize(
    "rows",
    [
        ",A,B,C,D a,0,1,1,0 b,1,0,1,0 c,1,1,0,1 d,0,0,1,0",
        "d,c,b,a, 0,1,1,0,a 0,1,0,1,b 1,0,1,1,c 0,1,0,0,d",
        ",a,b,c,d,remarks a,0,1,1,0,fine b,1,0,1,0 c,1,1,0,1,hub d,0,0,1,0",
        "who,a,b,c,d,Total a,,1,1,,2 b,1,,1,,2 c,1,1,,1,3 d,,,1,,1 Total,2,2,3,1,8",
        ",left,,right ,a,b,c,d a,0,1,1,0 b,1,0,1,0 c,1,1,0,1 d,0,0,1,0",
        "a,b,c,d a,0,1,1,0 b,1,0,1,0 c,1,1,0,1 d,0,0,1,0",
        "a,b,c,d 0,1,1,0 1,0,1,0 1,1,0,1 0,0,1,0",
    ],
)
def test_any_way_of_laying_out_a_matrix_gives_the_same_network(written, rows):
    network = hypviz.read(written("matrix.csv", rows.replace(" ", "\n")))
    assert (named_links(network), network.directed) == ([["a", "b"], ["a", "c"], ["b", "c"], ["c", "d"]], False)


WRITERS = {
    "gml": nx.write_gml,
    "graphml": nx.write_graphml,
    "gexf": nx.write_gexf,
    "net": nx.write_pajek,
    "json": lambda graph, file: file.write(json.dumps(nx.node_link_data(graph, edges="links")).encode()),
    "csv": lambda graph, file: nx.to_pandas_adjacency(graph).to_csv(file),
    "mtx": lambda graph, file: mmwrite(file, nx.to_scipy_sparse_array(graph)),
}


def sample(format, directed=False):
    graph = nx.gnm_random_graph(9, 16, seed=1, directed=directed)
    graph = nx.relabel_nodes(graph, lambda node: str(node + 1) if format == "mtx" else f"nœud {node}")
    file = io.BytesIO()
    WRITERS[format](graph, file)
    return graph, file.getvalue()


@pytest.mark.parametrize("directed", [False, True])
@pytest.mark.parametrize("windows", [False, True])
@pytest.mark.parametrize("format", WRITERS)
def test_what_other_libraries_write_is_read_back(written, format, directed, windows):
    graph, data = sample(format, directed)
    if windows:
        data = data.decode().replace("\n", "\r\n").encode("utf-16")
    network = hypviz.read(written("no telling.txt", data))
    assert network.labels == tuple(graph)
    assert network.directed == directed
    assert nx.utils.graphs_equal(
        type(graph)(list(graph.edges)), type(graph)([(network.labels[i], network.labels[j]) for i, j in arcs(network)])
    )


@pytest.mark.parametrize(
    ("rows", "nodes", "links"),
    [
        ("user,item,rating 1,101,5 1,102,3 2,101,4 2,103,1 3,104,2 3,102,2 4,105,3", 9, 7),
        ("1,2,3 1,3,4 1,4,2 1,5,3 1,6,2", 6, 5),
        ("101,1,2 102,2,3 103,3,1 104,1,4", 4, 4),
        ("1,0.5,2 2,0.25,3 3,0.5,1", 3, 3),
        ("4,5 1,2 2,3 3,4 4,1 1,3", 4, 5),
        ("1,2 2,3 3,1 Exported,today", 3, 3),
    ],
    ids=["two modes", "weighted star", "row numbers", "weight between", "counts first", "footer"],
)
def test_numbers_that_are_not_nodes_are_not_taken_for_them(written, rows, nodes, links):
    network = hypviz.read(written("links.csv", rows.replace(" ", "\n")))
    assert (len(network), len(network.edges)) == (nodes, links)


def elements(*records):
    return [{"data": record} for record in records]


CYTOSCAPE_JS = elements(
    {"id": "1"}, {"id": "2 b"}, {"source": "1", "target": "2 b"}, {"id": "3"}, {"source": "2 b", "target": "3"}
)
DIALECTS = {
    "flat.json": json.dumps(CYTOSCAPE_JS),
    "wrapped.json": json.dumps({"elements": CYTOSCAPE_JS}),
    "graphology.json": json.dumps(
        {
            "nodes": [{"key": key, "attributes": {"id": 7}} for key in ("1", "2 b", "3")],
            "edges": [{"source": "1", "target": "2 b"}, {"source": "2 b", "target": "3"}],
        }
    ),
    "gephi.gml": 'graph\n[\n  Creator "Gephi"\n'
    + "".join(f"  node\n  [\n    id {key}\n  ]\n" for key in ("1", "2 b", "3"))
    + "".join(f"  edge\n  [\n    source {key}\n    target 2 b\n  ]\n" for key in "13")
    + "]",
    "cytoscape.csv": "SUID,interaction,name,selected,shared interaction,shared name\n"
    "80,pp,1 (pp) 2 b,false,pp,1 (pp) 2 b\n81,interacts with,2 b (interacts with) 3,false,pd,2 b (pd) 3\n",
}


@pytest.mark.parametrize("name", DIALECTS)
def test_other_programs_dialects_are_read(written, name):
    assert named_links(hypviz.read(written(name, DIALECTS[name]))) == [["1", "2 b"], ["2 b", "3"]]


def test_other_programs_values_are_read(written):
    assert len(hypviz.read(written("no banner.mtx", "% c\n4 4 2\n2 1\n3 1\n")).edges) == 2
    assert hypviz.read(written("igraph.net", '*Vertices 2\n1 "&#34;a&#34;"\n*Edges\n1 2')).labels == ('"a"', "2")
    mixed = {"options": {"type": "mixed"}, "edges": [[1, 2], {"source": 2, "target": 3, "undirected": True}]}
    assert hypviz.read(written("graphology.json", json.dumps(mixed))).out_degree.tolist() == [1, 1, 1]
    graph = (
        '<graph><node id="a"><data key="w">0x1.8p+1</data></node><edge source="a" target="b"/><node id="b"/></graph>'
    )
    text = f'<graphml><key id="w" attr.type="double"/>{graph}</graphml>'
    assert hypviz.read(written("graph-tool.graphml", text)).attributes.w[0] == 3


def test_a_node_table_with_two_possible_keys_is_refused(written):
    with pytest.raises(hypviz.InputError, match="call the right one id"):
        hypviz.read(written("a.csv", "1,2\n2,3\n3,1"), written("b.csv", "rank,person,g\n1,3,a\n2,1,a\n3,2,b"))


def test_options_override_what_is_detected(written):
    path = written("links.txt", "東京:1:大阪\n大阪:2:京都\n".encode("shift_jis"))
    network = hypviz.read(path, delimiter=":", header=True, columns=(3, 1), encoding="shift_jis", directed=True)
    assert (network.labels, network.out_degree.tolist()) == (("京都", "大阪"), [1, 0])


def test_node_metadata_is_joined_with_a_report(written):
    nodes = written("nodes.csv", "Cities\nsize;Name;region\n1,5;köln;west\n2;Málaga;\n3;Oslo;north\n")
    network = hypviz.read(written("links.csv", joined(ROWS)), nodes)
    assert network.attributes["size"].tolist()[:2] == [1.5, 2]
    assert network.attributes.region.isna().tolist() == [False, True, True, True]
    assert network.notes[-2:] == ("1 row matched no node: “Oslo”.", "2 nodes had no row: “007”, “NA”.")


@pytest.mark.parametrize("name", ["links.csv", "links.xlsx"])
def test_a_tables_two_encodings_of_an_accent_are_one_name(written, name):
    rows = [["source", "target"], ["Jos\u00e9", "Ann"], ["Jose\u0301", "Bo"]]
    network = hypviz.read(written(name, workbook(Edges=rows) if name.endswith("xlsx") else joined(rows)))
    assert network.nodes == ("José", "Ann", "Bo")


def test_a_workbooks_node_sheet_is_joined(written):
    data = workbook(
        Nodes=[["Id", "Label", "team"], [1, "Ann", "x"], [2, "Bo", "y"]], Edges=[["Source", "Target"], [1, 2]]
    )
    network = hypviz.read(written("book.xlsx", data))
    assert (network.nodes, network.labels, list(network.attributes.team)) == (("1", "2"), ("Ann", "Bo"), ["x", "y"])


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        ("a.csv", "a,b\nb,c\nc;a\nc,d\n", "a.csv, line 3: .*another separator"),
        ("a.csv", 'a,b\n"b,c\nc,d\n', "a.csv, line 2: a quotation mark"),
        ("a.txt", "a b\nb c\nNew York c\n", "a.txt, line 3: .*quote names"),
        ("a.txt", "0\n1 0\n1 1 0\n0 1 1 0\n0 0 1 1 0\n1 0 0 0 1 0\n", "matrix|one link on each row"),
        ("a.txt", "(0, 1)\n(1, 2)\n", "tuples"),
        ("a.gml", "graph [\nnode [ id 1 ]\nedge [ source 1 target 2 ]\n]", "a.gml, line 3: .*not declared"),
        ("a.net", "*Vertices 2\n*Edges\n1 3\n", "a.net, line 3: "),
        ("a.json", '{"links": [\n{"source": 1,}]}', "a.json, line 2: "),
        ("a.mtx", "%%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n", "a.mtx, line 3: .*promises 2"),
        (
            "a.txt",
            "This is the list of links.\nIt was made by hand, in the spring of that year.\nThanks",
            "running text",
        ),
        ("a.lgl", "# a\nb 1.5\nc 2\n# b\nc 1\n", "LGL"),
        ("a.txt", "LEDA.GRAPH\nvoid\nvoid\n2\n|{}|\n|{}|\n1\n1 2 0 |{}|\n", "LEDA"),
        ("a.csv", "a,a\nb,b\n", "no links"),
        ("a.csv", f"a,b\nb,c\nc,{'d' * 140_000}\n", "line 3: .*a cell has over"),
        ("a.csv", b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a text file"),
        ("a.gz", gzip.compress(b"a b\n" * 99)[:-9], "damaged"),
        ("a.graphml", '<!DOCTYPE g [<!ENTITY a "aaaa">]><graphml>&a;</graphml>', "entities"),
        ("a.net", "*Vertices 99999999999\n", "HYPVIZ_MAX_NODES"),
        ("a.gml", "graph [ " * 100, "HYPVIZ_MAX_NESTING"),
        ("a.json", "[" * 100_000, "HYPVIZ_MAX_NESTING"),
        ("a.gexf", "<gexf>" * 100, "HYPVIZ_MAX_NESTING"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_a_broken_file_gets_one_sentence(written, name, content, message):
    with pytest.raises(hypviz.InputError, match=message) as caught:
        hypviz.read(written(name, content))
    assert "\n" not in str(caught.value)


@pytest.mark.parametrize("limit", ["BYTES", "NODES", "LINKS"])
def test_limits_hold_after_unpacking(written, monkeypatch, limit):
    data = gzip.compress("".join(f"{i} {i + 1}\n" for i in range(500)).encode() + b"\n" * 9999)
    monkeypatch.setenv(f"HYPVIZ_MAX_{limit}", str(len(data) + 1 if limit == "BYTES" else 100))
    with pytest.raises(hypviz.InputError, match=f"HYPVIZ_MAX_{limit}"):
        hypviz.read(written("a.gz", data))


def mutations(data, count, seed):
    chance = random.Random(seed)
    pieces = [
        *(bytes([sign]) for sign in b"\n\t ,;\"'[]{}<>*#%-\0\xff"),
        b"-1",
        b"1e999",
        b"9" * 30,
        b"null",
        b"[]",
        b"{}",
    ]
    for _ in range(count):
        mutant = bytearray(data)
        for _ in range(chance.randint(1, 4)):
            start, other = chance.randint(0, len(mutant)), chance.randint(0, len(data))
            piece = chance.choice([b"", chance.choice(pieces), data[other : other + chance.randint(1, 25)]])
            mutant[start : start + chance.choice([0, 1, 1, 3, 12, 999])] = piece
        yield bytes(mutant)


def fuzz(read, name, data, count=120):
    """How many mutants were refused. Any error but InputError fails the test."""
    refused = 0
    for mutant in mutations(data, count, name):
        file = io.BytesIO(mutant)
        file.name = name
        try:
            read(file)
        except hypviz.InputError:
            refused += 1
    return refused


def test_damaged_files_are_read_or_refused():
    samples = {name: (INPUTS / name).read_bytes() for name in EXPECTED} | {"book.xlsx": SAVED_AS["workbook"]}
    samples |= {f"sample.{format}": sample(format)[1] for format in WRITERS}
    refused = sum(fuzz(hypviz.read, name, data) for name, data in samples.items())
    assert 1000 < refused < 4000


def test_damaged_node_tables_are_read_or_refused():
    table = b'id,label,size,group\na,Ann,"1,5",x\nb,Bo,2,y\nc,Cy,,x\n'
    assert 0 < fuzz(lambda file: hypviz.read(INPUTS / "no-header.csv", file), "nodes.csv", table, 500) < 400
