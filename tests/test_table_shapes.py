"""Reading tables by evidence: random networks in every shape, and the cases where readings are close."""

import csv
import io
import random

import numpy as np
import pandas as pd
import pytest

import hypviz
from hypviz.core.network import arcs, root_of
from hypviz.io.readers import table
from tests.plain import named_links
from tests.table_shapes import SHAPES, random_network
from tests.test_reading import workbook

WEIGHTED = ("weighted", "any_columns", "weighted_tree", "memberships", "two_header_rows", "matrix")


def read(rows, nodes=None, **options):
    """`|` ends a row."""
    return hypviz.read(*(io.StringIO(text.replace("|", "\n")) for text in (rows, nodes) if text), **options)


def links_of(network):
    return " ".join("-".join(link) for link in named_links(network))


@pytest.mark.parametrize("name", SHAPES)
def test_random_networks_come_back_from_every_shape(name):
    """A close case may be refused, but then one of the readings on offer is the right one."""
    (kind, rows_of), refused = SHAPES[name], 0
    for seed in range(25):
        graph, chance, file = random_network(kind, seed), random.Random(-seed), io.StringIO()
        csv.writer(file, delimiter=chance.choice(",;\t")).writerows(rows_of(graph, chance))
        links = sorted(map(sorted, graph.edges))
        try:
            network = hypviz.read(io.StringIO(file.getvalue()))
        except hypviz.InputError as error:
            offered = [hypviz.read(io.StringIO(file.getvalue()), **reading.options) for reading in error.readings]
            assert links in map(named_links, offered), seed
            refused += 1
            continue
        assert named_links(network) == links, seed
        if name in WEIGHTED:
            weights = graph.to_undirected()
            assert network.weights.tolist() == [
                weights[network.nodes[i]][network.nodes[j]]["weight"] for i, j in network.edges
            ]
    assert refused <= 3


@pytest.mark.parametrize(
    ("rows", "links"),
    [
        ("ann bob cy|bob cy|cy dee|dee", "ann-bob ann-cy bob-cy cy-dee"),
        ("a: b, c|b: c|c: d|d:", "a-b a-c b-c c-d"),
        ("node,neighbors|1,2,3,4|2,3|3,4", "1-2 1-3 1-4 2-3 3-4"),
        ("node,neighbors|1,2 3 4|2,3|3,4", "1-2 1-3 1-4 2-3 3-4"),
        (
            "Student,Best friend,Second friend|a1,b1,c1|b1,a1,d1|c1,d1,b1|d1,a1,c1",
            "a1-b1 a1-c1 a1-d1 b1-c1 b1-d1 c1-d1",
        ),
        ("id,friend1,friend2,friend3|1,2,3,0|2,1,0,0|3,4,2,1|4,3,0,0", "1-2 1-3 2-3 3-4"),
        ("game,player1,player2|1,ann,bob|2,bob,cy|3,cy,ann", "ann-bob ann-cy bob-cy"),
        ("paper,author1,author2,author3|p,ann,bob,cy|q,bob,dee,", "ann-p bob-p bob-q cy-p dee-q"),
        ("date,home_team,away_team,home_score,away_score|2020-01-01,A,B,1,0|2020-01-02,B,C,0,2", "A-B B-C"),
        (
            "pill,treats,pain|pill,causes,ulcer|salve,treats,rash|tea,treats,pain",
            "pain-pill pain-tea pill-ulcer rash-salve",
        ),
        (",0,1,2|0,5,6,4|1,5,7,5|2,6,7,1|3,7,8,2", "5-6 5-7 6-7 7-8"),
        ('"V1" "V2"|"1" 1 2|"2" 1 3|"3" 2 3|"4" 3 4', "1-2 1-3 2-3 3-4"),
        (",0,1,2,3,4,5|0,0,0,0,1,1,2|1,1,2,3,2,4,4", "0-1 0-2 0-3 1-2 1-4 2-4"),
        (",p,q,All|ann,1,2,3|bob,0,1,1|cy,2,0,2|All,3,3,6", "ann-p ann-q bob-q cy-p"),
        ("Sum of n,Column Labels|Row Labels,p,q,r|ann,1,,2|bob,,1,|cy,2,,", "ann-p ann-r bob-q cy-p"),
        ("bee,fly,plant,remarks|2,0,rose,red|0,1,lily,tall|3,0,iris,wet", "bee-iris bee-rose fly-lily"),
        ("Timestamp,Your name,Best friend,Second friend|10:00,a,b,c|10:01,b,a,|10:02,c,d,a", "a-b a-c c-d"),
        ('Id,Q1,Q2_1,Q2_2|Response,You,Friend,Other|"{""ImportId"":1}",x,y,z|R1,a,b,c|R2,b,a,|R3,c,d,a', "a-b a-c c-d"),
        ("id,father,mother|1,0,0|2,0,0|3,1,2|4,1,2|5,3,4", "1-3 1-4 2-3 2-4 3-5 4-5"),
        ("id,friend1,friend2|1,2,3|2,1,.|3,4,-9|4,1,.", "1-2 1-3 1-4 3-4"),
        ('name,friends|ann,"c(""bob"", ""cy"")"|bob,cy|cy,dee', "ann-bob ann-cy bob-cy cy-dee"),
        ("node,nbrs|0,[1 2]|1,[0 2]|2,[0 1 3]|3,[2]", "0-1 0-2 1-2 2-3"),
        ("tf,target,source|a,b,MINT|a,c,IntAct|b,c,MINT|c,d,MINT", "a-b a-c b-c c-d"),
        ("p,q,k|1,2,4|1,3,5|2,3,1|3,4,2", "1-2 1-3 2-3 3-4"),
        ("edge,u,v|0,0,1|1,0,2|2,1,2|3,2,3", "0-1 0-2 1-2 2-3"),
        ("parent,child|0,1|1,2|1,3", "0-1 1-2 1-3"),
        ("1;2;-1|1;3;0|2;3;0|3;4;-1", "1-2 1-3 2-3 3-4"),
        ("V3,,V1,V2,remarks|1,a,0,1,hub|0,b,1,0,|0,c,1,0,new", "a-b a-c"),
        ("a -> b|b -> c|c -> a", "a-b a-c b-c"),
        ("a,b,1|a,c,0|b,c,1|c,d,1|a,d,0|b,d,0", "a-b b-c c-d"),
        ("source,1,2,3,4|target,2,3,4,1", "1-2 1-4 2-3 3-4"),
        ("person,2019,2020,2021|ann,x,,x|bob,,✓,|cy,,x,", "2019-ann 2020-bob 2020-cy 2021-ann"),
        ("plant,bee,fly,Total|rose,12,0,12|lily,0,7,7|iris,1,0,1|Total,13,7,20", "bee-iris bee-rose fly-lily"),
        (",Ann.Lee,Bo.Yu,Cy|Ann Lee,0,1,1|Bo Yu,1,0,0|Cy,1,0,0", "Ann Lee-Bo Yu Ann Lee-Cy"),
        ('"Roe, Al",x|"Roe, Bo",x|"Poe, Al",y|"Roe, Al",y', "Poe, Al-y Roe, Al-x Roe, Al-y Roe, Bo-x"),
        ("1.10,1.1|1.1,2.0|2.0,2", "1.1-1.10 1.1-2.0 2-2.0"),
        ("007,7.0|7,8", "007-7 7-8"),
    ],
    ids=lambda text: text[:24],
)
def test_small_tables_are_read_for_what_they_are(rows, links):
    assert links_of(read(rows)) == links


@pytest.mark.parametrize(
    "rows",
    [
        "name,age,city|ann,31,Oslo|bob,42,Rome|cy,31,Oslo|dee,25,Rome",
        "node,community|0,0|1,0|2,1|3,1|4,2",
        "id,dept|1,1|2,1|3,2|4,2|5,3",
        "id,department,office|1,sales,A|2,sales,B|3,lab,A|4,lab,C",
        "Id,Label,indegree,outdegree|1,a,1,2|2,b,2,1|3,c,0,1|4,d,1,0",
        "name,height,mass,speed|a,1.2,3,4|b,2.2,4,5|c,3.1,2,9",
    ],
    ids=lambda text: text[:16],
)
def test_a_node_table_is_called_one_and_can_still_be_read_as_links(rows):
    with pytest.raises(hypviz.InputError, match=r"node table.*--nodes") as caught:
        read(rows)
    assert len(read(rows, **caught.value.readings[0].options).edges) > 1


@pytest.mark.parametrize("nobody", ["", "NA", "-1", "0"])
def test_a_table_of_parents_has_a_root_and_attributes(nobody):
    rows = f"id,name,parent_id,staff|1,Board,{nobody},3|2,Sales,1.0,20|3,Lab,1.0,9|4,North,2.0,5"
    network = read(rows, label="name")
    assert (links_of(network), root_of(network)) == ("Board-Lab Board-Sales North-Sales", "1")
    assert (network.attributes.staff.tolist(), network.weights) == ([3, 20, 9, 5], None)


def test_two_modes_that_are_both_numbered_are_kept_apart_on_request():
    rows = "user,movie,rating|1,1,5|1,2,3|2,1,4"
    assert any("two-mode" in note for note in read(rows).notes)
    network = read(rows, two_mode=True)
    assert links_of(network) == "movie 1-user 1 movie 1-user 2 movie 2-user 1"
    assert network.attributes["mode"].tolist() == ["user", "movie", "movie", "user"]
    square = read(",1,2,3|1,1,0,1|2,0,1,0|3,1,0,0", two_mode=True)
    assert links_of(square) == "column 1-row 1 column 1-row 3 column 2-row 2 column 3-row 1"


@pytest.mark.parametrize(
    ("rows", "warning"),
    [("a,b|a,c|a,d|b,c|b,d|c,d", "complete"), ("a,b|c,d|e,f|g,h", "scatter"), ("a,NA|b,NA|c,NA|a,b", "“NA”")],
)
def test_an_unlikely_result_is_warned_of(rows, warning):
    assert [note for note in read(rows).notes if note.startswith("Check this") and warning in note]


@pytest.mark.parametrize(
    ("nodes", "values"),
    [
        ('id,n|a,"1,200"|b,15|c,"1,234,567"', [1200, 15, 1234567]),
        ("id;n|a;1 200|b;1\xa0500,5|c;3", [1200, 1500.5, 3]),
        ("id;n|a;1,200|b;2,500|c;3", [1.2, 2.5, 3]),
        ("id,n|a,1.200|b,15|c,3.400", [1.2, 15, 3.4]),
        ("id,n|a,#REF!|b,#WERT!|c,2", [None, None, 2]),
        ("n|7|7|9", [7, 7, 9]),
        ('"n"|"a" 4|"b" 5|"c" 6', [4, 5, 6]),
    ],
)
def test_the_numbers_of_node_tables(nodes, values):
    assert [None if pd.isna(n) else n for n in read("a,b|b,c", nodes).attributes.n] == values


def test_values_with_no_ids_follow_the_nodes_numbers_and_must_be_as_many():
    assert read("3,1|1,2", "*Vertices 3|10|20|30").attributes.iloc[:, 0].tolist() == [30, 10, 20]
    with pytest.raises(hypviz.InputError, match="2 values for 3 nodes"):
        read("3,1|1,2", "*Vertices 2|10|20")


def test_sheets_that_could_each_be_the_network_are_a_choice(written):
    header = ["source", "target"]
    path = written("years.xlsx", workbook(May=[header, ["a", "b"], ["b", "c"]], June=[header, ["x", "y"], ["y", "z"]]))
    with pytest.raises(hypviz.InputError, match=r"“May”, “June”.*sheet option"):
        hypviz.read(path)
    assert hypviz.read(path, sheet="june").nodes == hypviz.read(path, sheet=2).nodes == ("x", "y", "z")
    with pytest.raises(hypviz.InputError, match="no sheet “July”"):
        hypviz.read(path, sheet="July")


def test_counts_are_two_modes_in_a_frame_and_are_never_taken_for_links():
    counts = pd.crosstab(pd.Series(list("aabbcdd"), name="guest"), ["E1", "E3", "E2", "E2", "E1", "E3", "E3"])
    assert links_of(hypviz.read(counts)) == "E1-a E1-c E2-b E3-a E3-d"
    bare = "1 0 0 2|0 1 3 0|1 1 0 0|0 0 1 1|2 0 1 0|0 1 0 1"
    with pytest.raises(hypviz.InputError, match="two-mode"):
        read(bare)
    assert len(read(bare, two_mode=True).edges) == 12
    assert len(read(",1,2,3|1,1,0,2|2,0,1,0|3,1,1,0|4,0,0,3|5,1,0,1")) == 8


def test_cells_that_are_merged_down_a_column_hold_their_value_in_each_row(tmp_path):
    links = pd.DataFrame({"source": list("aaab"), "target": list("bcdc"), "weight": [1, 2, 3, 4]})
    links.set_index(["source", "target"]).to_excel(tmp_path / "a.xlsx")
    assert links_of(hypviz.read(tmp_path / "a.xlsx")) == "a-b a-c a-d b-c"


ODDITIES = {
    "none": None,
    "a long name": "x" * 25 + ",n1,2",
    "padding and accents": '" Jose\u0301\xa0B ", n1 ,2',
    "a blank end": "lone,,",
    "no weight": "n1,n2,",
    "a blank line": "",
    "a comment": "# n1,n2,3",
    "an indented comment": " \t  # n1,n2,3",
    "an underscore": "n1,n2,1_0",
    "the header again": "from,to,weight",
    "a cell of two lines": '"two\nlines",n1,2',
    "a longer row": "n1,n2,3,4",
    "a bad weight": "n1,n2,heavy",
}


@pytest.mark.parametrize("oddity", ODDITIES)
def test_a_large_file_gives_what_reading_it_line_by_line_does(monkeypatch, oddity):
    ends = np.random.default_rng(1).integers(9000, size=(60_000, 3))
    lines = ["from,to,weight", *(f"n{a},n{b},{w / 8}" for a, b, w in ends)]
    if ODDITIES[oddity] is not None:
        lines.insert(31_002, ODDITIES[oddity])
    slowly, split = [], table.split_table
    monkeypatch.setattr(table, "split_table", lambda *given, **more: slowly.append(1) or split(*given, **more))

    def outcome():
        try:
            network = hypviz.read(io.StringIO("\n".join(lines)), weight="weight")
        except hypviz.InputError as error:
            return str(error)
        return network.nodes, arcs(network).tolist(), network.weights.tolist()

    in_bulk = outcome()
    assert not slowly or list(ODDITIES).index(oddity) > 5
    monkeypatch.setattr(table, "LEAST_LINES", 10**9)
    assert in_bulk == outcome()


def test_a_large_file_with_no_header_and_a_time_first():
    chance = np.random.default_rng(2)
    rows = np.column_stack([np.sort(chance.integers(500, size=80_000)), chance.integers(60_000, size=(80_000, 2))])
    network = hypviz.read(io.StringIO("\n".join(" ".join(map(str, row)) for row in rows.tolist())))
    assert set(network.nodes) == set(map(str, rows[:, 1:].ravel().tolist()))


@pytest.mark.parametrize("row", ["ego,alter1,alter2", "user,item", "Vertex 1,Vertex 2,Weight", "respondent,friend1"])
def test_a_header_alone_is_refused(row):
    with pytest.raises(hypviz.InputError, match="no links below the header"):
        read(row)


@pytest.mark.parametrize("row", ["a,b", "u,v", "n1,n2", "cat,dog", "mother,son", "Team Red,Team Blue", "1,2"])
def test_one_link_alone_is_read(row):
    assert list(read(row).nodes) == row.split(",")


@pytest.mark.parametrize(
    ("delimiter", "large", "small", "weights"),
    [
        (",", '"1,200"', "3", [1200, 3]),
        (",", '"1,200.5"', "3.25", [1200.5, 3.25]),
        (";", "1.200,5", "3,25", [1200.5, 3.25]),
        (";", "1 200", "3", [1200, 3]),
        (";", "1,200", "3,25", [1.2, 3.25]),
        (",", "1.200", "3", [1.2, 3]),
    ],
)
def test_a_matrix_has_its_thousands_and_decimals_read_as_a_list_of_links_has(delimiter, large, small, weights):
    matrix = [["", *"abc"], ["a", "0", large, "0"], ["b", large, "0", small], ["c", "0", small, "0"]]
    links = [["source", "target", "weight"], ["a", "b", large], ["b", "c", small]]
    for rows in (matrix, links):
        assert read("|".join(map(delimiter.join, rows))).weights.tolist() == weights
