"""Networks from records with lists, and from one side of a two-mode network."""

import gzip
import io
import json
import random
import tracemalloc
import zipfile
from collections import Counter
from functools import partial
from itertools import combinations

import networkx as nx
import numpy as np
import pandas as pd
import pytest
from networkx.algorithms import bipartite

import hypviz
from hypviz.building.options import BuildOptions
from hypviz.building.records import json_records
from hypviz.building.records.latex import plain_text
from hypviz.building.records.offers import list_columns
from hypviz.building.records.periods import periods_of_records
from hypviz.building.records.terms import title_terms
from hypviz.core import cooccurrence
from hypviz.core.network import TERM_SEPARATOR, descriptors_of
from hypviz.dashboard.state.building import building_offers
from hypviz.io.options import ReadOptions
from hypviz.io.source import Source
from hypviz.runtime.advice import for_open_dialog, for_terminal
from hypviz.runtime.threads import supervised
from tests.record_exports import EXPORTS, RIS, SCOPUS, WORKS, WOS_TEXT
from tests.test_reading import fuzz


def built(data, column="authors", name="records.csv", **options):
    return hypviz.from_records(Source(name, data.encode() if isinstance(data, str) else data), column, **options)


def of_cells(cells, column="things", **options):
    return hypviz.from_records(pd.DataFrame({column: cells}), column, **options)


def weights_by_pair(network):
    weights = np.ones(len(network.edges)) if network.weights is None else network.weights
    return {frozenset(network.nodes[i] for i in edge): w for edge, w in zip(network.edges, weights, strict=True)}


def plain_sum(lists, counting="fractional"):
    total = Counter()
    for items in map(set, lists):
        for pair in combinations(items, 2):
            total[frozenset(pair)] += 1 / (len(items) - 1) if counting == "fractional" else 1
    return pytest.approx(dict(total))


def says(network, words):
    return any(words in note for note in network.notes)


def zipped(files):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, text in files.items():
            archive.writestr(name, text)
    return buffer.getvalue()


@pytest.mark.parametrize("counting", ["fractional", "full"])
def test_weights_counts_and_years_are_the_plain_sums(counting, monkeypatch):
    monkeypatch.setattr(cooccurrence, "_PAIRS_PER_BLOCK", 100)
    draw = random.Random(1)
    lists = [[f"p{draw.randrange(60)}" for _ in range(draw.randrange(9))] for _ in range(200)]
    years = [draw.choice([None, 1999, 2005, 2020]) for _ in lists]
    table = pd.DataFrame({"people": map("; ".join, lists), "year": years})
    network = hypviz.from_records(table, "people", counting=counting)
    assert weights_by_pair(network) == plain_sum(lists, counting)
    for node, (records, year) in zip(network.nodes, network.attributes.to_numpy(), strict=True):
        own = [year for items, year in zip(lists, years, strict=True) if node in items]
        assert (records, year) == pytest.approx((len(own), np.mean(list(filter(None, own)))))


@pytest.mark.parametrize("name", EXPORTS)
def test_each_export_gives_its_authors_and_keywords(name):
    text, (muller, smith, lee, berg) = EXPORTS[name]
    for data in (text, text.replace("\n", "\r\n").encode("utf-16"), text.replace("\n", "\r")):
        network = built(data, name=name)
        assert weights_by_pair(network) == plain_sum([[muller, smith, lee], [muller, smith], [lee, berg]])
        assert network.attributes["records"].tolist() == [2, 2, 2, 1]
        assert network.attributes["mean year"].tolist() == [2019, 2019, 2020, 2022]
        assert descriptors_of(network).terms == "terms"
    words = ["authors"] if name == "pubmed.csv" else ["authors", "keywords"]
    assert list_columns(Source(name, text.encode()))[:2] == words
    if "keywords" in words:
        assert set(network.attributes["terms"][3].split(TERM_SEPARATOR)) == {"Graphs", "Proteins"}
        keywords = built(text, "keywords", name)
        assert weights_by_pair(keywords) == plain_sum([["Graphs", w] for w in ("Small world", "Routing", "Proteins")])
        assert list(keywords.attributes) == ["records", "mean year"]


def test_an_export_is_read_in_any_wrapping(tmp_path, monkeypatch):
    table, expected = pd.read_csv(io.StringIO(SCOPUS)), weights_by_pair(built(SCOPUS))
    table.to_excel(tmp_path / "a.xlsx", startrow=2)
    table.assign(Authors=table["Authors"].str.split("; ")).to_parquet(tmp_path / "a.parquet")
    table.to_csv(tmp_path / "a.csv", sep=";", encoding="cp1252")
    table.to_json(tmp_path / "a.json", orient="records")
    (tmp_path / "a.csv.gz").write_bytes(gzip.compress(SCOPUS.encode()))
    (tmp_path / "a.zip").write_bytes(zipped({"scopus.csv": SCOPUS, "readme.txt": "Hello"}))
    (tmp_path / "titled.csv").write_text("About the data: exported in May\n\n" + SCOPUS, "utf-8")
    (tmp_path / "grouped.csv").write_text("Who,,,What,,,,,,,\n" + SCOPUS, "utf-8")
    (tmp_path / "pasted.csv").write_text(f"```\n{SCOPUS}Total,,,,,21\n```\n", "utf-8")
    table.assign(PT="J")[["PT", *table]].to_csv(tmp_path / "saved-again.txt", sep="\t", index=False)
    for source in (table, io.StringIO(SCOPUS), *tmp_path.iterdir()):
        network = hypviz.from_records(source, "authors")
        assert (len(network), weights_by_pair(network)) == (4, expected), source
    assert len(built(zipped({"mine.bib": EXPORTS["papers.bib"][0]}))) == 4
    assert len(hypviz.from_records(pd.DataFrame(WORKS), "authors").edges) == 4
    monkeypatch.setattr(json_records, "_PIECE", 150)
    assert all(len(built(EXPORTS[name][0]).edges) == 4 for name in EXPORTS if ".json" in name)


def test_the_parts_of_an_export_are_joined_and_their_overlap_counted_once():
    first, _, rest = RIS.partition("TY  - JOUR\nTI  - Editorial")
    for data, once, duplicates in [
        (zipped({"a.ris": first, "b.ris": first + "TY  - JOUR" + rest, "c.csv": "a,b\n1,2"}), RIS, 2),
        (WOS_TEXT * 2, WOS_TEXT, 4),
        (SCOPUS * 2, SCOPUS, 4),
    ]:
        network = built(data)
        assert weights_by_pair(network) == weights_by_pair(built(once))
        assert says(network, f"{duplicates} duplicate records")


@pytest.mark.parametrize(
    "text, records",
    [
        ("authors\nA;B\nA;B", 2),  # Two baskets may hold the same.
        ("id,authors\n1,A;B\n2,A;B\n1,A;B", 2),
        ("title,authors,doi\nEditorial,A;B,10.1/a\nEditorial,A;B,10.1/b", 2),
        ("title,authors,doi\nChapter 1,A;B,10.1/a\nChapter 2,A;B,10.1/a", 2),
        ("title,authors,doi\nOn nets,A;B,10.1/a\nOn Nets.,A;B,https://doi.org/10.1/A", 1),
        ("title,authors,doi\nOn nets,A;B,\nOn nets,B;A,10.1/a", 1),
        ("title,authors,year\nReport,A;B,2001\nReport,A;B,2002", 2),
    ],
)
def test_what_is_a_duplicate(text, records):
    assert built(text).attributes["records"].tolist() == [records] * 2


@pytest.mark.parametrize(
    "cells, lists",
    [
        (["a|b|c", "b | d|"], ["abc", "bd"]),
        (["a, b, c", "b,d"], ["abc", "bd"]),
        (["A, B, C", "B, D"], ["ABC", "BD"]),
        (["a\nb", "b\nc"], ["ab", "bc"]),
        (["a / b", "b / c"], ["ab", "bc"]),
        (["1 2 3", "2 4"], ["123", "24"]),
        (
            ["['a', 'b', None]", '["b", "c"]', "[]", "['c' 'd']", "{'d', 'e'}", 'c("e", "f")'],
            ["ab", "bc", "cd", "de", "ef"],
        ),
        (['["\\u00e9", "x, y"]', """["O'Hara", 'x, y']"""], [["é", "x, y"], ["O'Hara", "x, y"]]),
        (["[{'id': 1, 'name': 'a'}, {'id': 2, 'name': 'b'}]", '[{"name": "b"}, {"name": "c"}]'], ["ab", "bc"]),
        ([["a", "b"], ("b", "c"), {"c", "d"}, np.array(["d", "e"]), None, np.nan, pd.NA], ["ab", "bc", "cd", "de"]),
        ([[1, 2.0, None], [2, 3]], ["12", "23"]),
        (["NA;ZA", "NA", "007;ZA"], [["NA", "ZA"], ["007", "ZA"]]),
        (["R&amp;D, tax", "tax, law"], [["R&D", "tax"], ["tax", "law"]]),
        (["ethics, AI, law", "tax, law", "China, U.S."], [["ethics", "AI", "law"], ["tax", "law"], ["China", "U.S."]]),
        (["salt and pepper, oil", "oil, rice"], [["salt and pepper", "oil"], ["oil", "rice"]]),
        (["Smith, A., Jones, B.", "Smith, A."], [["Smith, A.", "Jones, B."]]),
    ],
)
def test_lists_of_any_kind(cells, lists):
    assert weights_by_pair(of_cells(cells)) == plain_sum(lists)


@pytest.mark.parametrize(
    "cell, names",
    [
        ("Smith, A.; Jones, B.", ["Smith, A.", "Jones, B."]),
        ("Smith A., Jones B.C., Ivanov Yu.A.", ["Smith A.", "Jones B.C.", "Ivanov Yu.A."]),
        ("Smith A., Jr., Jones B.", ["Smith A., Jr.", "Jones B."]),
        ("Smith, A. B., Li, X., & Jones, C.", ["Smith, A. B.", "Li, X.", "Jones, C."]),
        ("Smith, AB, Jones, C", ["Smith, AB", "Jones, C"]),
        ("Smith, Ann and Jones, Bob", ["Smith, Ann", "Jones, Bob"]),
        ("Ann Smith and Bob Jones and Cy Lee", ["Ann Smith", "Bob Jones", "Cy Lee"]),
        ("Ann Smith, Bob Jones and Cy Lee", ["Ann Smith", "Bob Jones", "Cy Lee"]),
        ("A. Smith, B. Jones, and C. Lee", ["A. Smith", "B. Jones", "C. Lee"]),
        ("Roe J, Smith JB; Heart and Lung Group.", ["Roe J", "Smith JB", "Heart and Lung Group"]),
        ("Smith A.; Jones B.; et al.", ["Smith A.", "Jones B."]),
        ("Smith A., Jones B. et al.", ["Smith A.", "Jones B."]),
        ("Wang Y; Wan GY; Anonymous", ["Wang Y", "Wan GY"]),
    ],
)
def test_a_name_stays_whole(cell, names):
    assert list(of_cells([cell], "authors").nodes) == names


def test_a_separator_is_said_and_can_be_given():
    assert says(of_cells(["a|b", "b|c"]), "split at vertical bars; the separator option")
    assert of_cells(["a;x--b", "b--c"], separator="--").nodes == ("a;x", "b", "c")
    assert of_cells(["red green", "green blue"], separator="space").nodes == ("red", "green", "blue")


def test_spellings_are_merged_under_the_commonest():
    network = of_cells(["SMITH, A.B.; Zoe\u0308", "Smith,  A. B.; Lee", "Smith,\xa0A. B.; Zoë"], "authors")
    assert network.nodes == ("Smith, A. B.", "Zoë", "Lee")
    assert says(network, "Merged 1 spelling")
    assert of_cells(["C++; C#; C", "c; a - b; A-B"]).nodes == ("C++", "C#", "C", "a - b")


@pytest.mark.parametrize(
    "names, merged",
    [
        (["Ewing, M.", "Ewing, Maria", "Ewing M", "M. Ewing", "Ewing, M. J."], ["Ewing, Maria"]),
        (["Ann van Berg", "van Berg, A.", "A. van Berg"], ["Ann van Berg"]),
        (["Roy, J.-P.", "Roy, Jean-Paul", "Roy, Jean Luc"], ["Roy, Jean-Paul", "Roy, Jean Luc"]),
        (["Wang, Y.", "Wang, Yi", "Wang, Yun"], None),
        (["LI, W", "LI, WEI", "LI, WENJIE"], None),
        (["SMITH, A", "SMITH, AB"], None),
        (["Lee, A. B.", "Lee, A. C.", "Lee, Ann"], None),
        (["Lee, A. B.", "Lee, Ann C.", "Lee, B.", "Lee, A., Jr.", "Lee"], None),
        (["Wang, 伟", "Wang, 伟明"], None),
    ],
)
def test_initials_join_the_only_full_name_that_fits(names, merged):
    cells = [[name, "Zed"] for name in names]
    network = of_cells(cells, "authors")
    assert set(network.nodes) == {*(merged or names), "Zed"}
    assert network.attributes["records"].sum() == 2 * len(names)
    assert says(network, "with the only full name") == bool(merged)
    assert not says(network, "Check this")
    assert set(of_cells(cells, "keywords").nodes) == {*names, "Zed"}


def test_coauthors_and_authors_with_ids_are_not_merged_by_initials():
    assert len(of_cells(["Wang, Y.; Wang, Yi"], "authors")) == 2
    assert len(built('Authors,Author(s) ID\n"Wang, Y.; Li, X.",1; 2\n"Wang, Yi; Li, X.",3; 2')) == 3


@pytest.mark.filterwarnings("ignore:Check this")
def test_initials_are_matched_across_periods_and_doubts_are_said():
    cells = ["Ewing, M.; Wang, Y.; Li, X.", "Ewing, Maria; Wang, Yi; Wang, Yun; Li, Xin; Li, Xu"]
    table = pd.DataFrame({"authors": cells, "year": [2019, 2020]})
    periods = periods_of_records(table, BuildOptions(records="authors"), ReadOptions())
    assert set(periods.networks["2019"].nodes) == {"Ewing, Maria", "Wang, Y.", "Li, X."}
    for read in (periods, hypviz.from_records(table, "authors")):
        assert says(read, "“Ewing, M.” with “Ewing, Maria”")
        assert says(read, "Check this") and says(read, "“Wang, Y.” may be “Wang, Yi” or “Wang, Yun”")


def test_ids_part_namesakes_and_join_spellings():
    header = "Authors,Author(s) ID,Title\n"
    network = built(header + "Wang Y.; Li X.,1; 2,a\nWang Y.; Li X.Q.,3; 2,b\nLi X.; Ng A.,,c")
    assert network.nodes == ("Wang Y. (1)", "Li X.", "Wang Y. (3)", "Ng A.")
    assert network.labels == ("Wang Y.", "Li X.", "Wang Y.", "Ng A.")
    assert network.degree.tolist() == [1, 3, 1, 1]
    network = built(header + "a; b,1; 2,x\nc; d,1; 2,y\ne; f,1; 2,z")
    assert len(network) == 6 and says(network, "Did not use the ids")


@pytest.mark.parametrize(
    "text, column, lists",
    [
        ("a,b,c\nb,d\nc,a,d,e\nb\n", "items", ["abc", "bd", "cade"]),
        ("1 2 3\n2 4\n1 3 4 5\n", 1, ["123", "24", "1345"]),
        ("people\na;b;c\nb;c;d\nd;e;a\n", "people", ["abc", "bcd", "dea"]),
        ("people\na, b, c\nd, e\n", "People", ["abc", "de"]),
        ("1,a;b\n2,b;c\n", 2, ["ab", "bc"]),
        ('x;people\n1;a,b\n2;"b,c"\n', "people", ["ab", "bc"]),
    ],
)
def test_tables_of_few_columns_or_with_no_header(text, column, lists):
    assert weights_by_pair(built(text, column)) == plain_sum(lists)


@pytest.mark.parametrize(
    "latex, text",
    [
        (r"M{\"u}ller M\"{u}ller M\"uller M{\"{u}}ller", "Müller Müller Müller Müller"),
        (r"Fran\c{c}ois {\v S}imon Erd\H{o}s Mart{\'\i}n Mart\'{\i}n", "François Šimon Erdős Martín Martín"),
        (r"{\L}ukasz Gau\ss{} S\o ren Nguy{\~{\^e}}n", "Łukasz Gauß Søren Nguyễn"),
        (r"\emph{R\&D}~in 5\% of $\beta$-cells, \bf{bold}", "R&D in 5% of β-cells, bold"),
    ],
)
def test_latex_is_read_as_it_prints(latex, text):
    assert plain_text(latex) == text


def test_braces_keep_a_body_whole():
    network = built("@misc{a, author = {{Food and Drug Administration} and Anderson, Sandy and others}}")
    assert network.nodes == ("Food and Drug Administration", "Anderson, Sandy")


def test_a_huge_record_is_left_out_before_its_pairs_are_made():
    crowd = "; ".join(f"Physicist with a name that is very long indeed {i}" for i in range(3000))
    text = f'Authors,Title\n"{crowd}; a",Higgs\na; b,One\nb; c; d,Two\n'
    tracemalloc.start()
    network = built(text)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert weights_by_pair(network) == plain_sum(["ab", "bcd"]) and len(network) == 4
    assert peak < 8 * 3000**2 / 2  # The pairs alone would take so many bytes.
    assert says(network, "1 record with more than 100 names (it has 3,001)") and says(network, "the most option")
    assert weights_by_pair(built(text, most=2)) == plain_sum(["ab"])


def test_limits_and_stop(monkeypatch):
    def stop():
        raise KeyboardInterrupt

    with supervised(stop), pytest.raises(KeyboardInterrupt):
        built(RIS)
    for variable, most in (("HYPVIZ_MAX_LINKS", 4), ("HYPVIZ_MAX_NODES", 3), ("HYPVIZ_MAX_BYTES", 99)):
        with monkeypatch.context() as patch, pytest.raises(hypviz.InputError, match=variable):
            patch.setenv(variable, str(most))
            built(RIS)
    doubling = "".join(f"@string{{s{i + 1} = s{i} # s{i}}}\n" for i in range(60))
    with pytest.raises(hypviz.InputError, match="abbreviations"):
        built('@string{s0 = "x"}\n' + doubling)


@pytest.mark.parametrize(
    "text, options, words",
    [
        (SCOPUS, {"column": "actors"}, "no column “actors”; lists are in “authors”, “keywords”"),
        ("a,b\nx,y", {}, "the columns are “a”, “b”"),
        ('authors\n"Smith, A."\n"Lee, Ann"', {}, "no record has two names"),
        ("id,authors\n1,\n2,", {}, "is empty"),
        ("authors\na;b;c", {"most": 2}, "raise the most option"),
        ("", {}, "empty"),
        ("id,authors\n", {}, "no rows"),
        ('id,authors\n1,"a;b\n2,c;d', {}, "never closed"),
        ("id,authors\n1,a;b\n2,a;b\n3,a;b\n4,a,b,c\n", {}, "row 4 has more cells"),
        ("@article{a,\n author = {A and B\n", {}, "line 2: a brace"),
        (json.dumps(WORKS, indent=0)[:-90], {}, r"line \d+: the JSON is broken"),
        ('{"a":' * 100_000, {}, "nested"),
        ('[{"authors": ["a", "b"], "\\ud800": 1}]', {}, "cannot be read"),
        ("<html></html>", {}, "not a table of records"),
        (SCOPUS, {"counting": "half"}, "counting must be one of"),
        (SCOPUS, {"most": 1}, "most must be"),
        (SCOPUS, {"separator": ""}, "separator must be"),
        (SCOPUS, {"column": None}, "column must be"),
    ],
    ids=lambda value: value[:20] if isinstance(value, str) else "",
)
def test_bad_input_gets_a_sentence(text, options, words):
    with pytest.raises(hypviz.InputError, match=words):
        built(text, **options)


def test_damaged_exports_are_read_or_refused():
    def read(file):
        list_columns(Source(file.name, file.getvalue()))
        hypviz.from_records(file, "authors")

    samples = {name: text.encode() for name, (text, _) in EXPORTS.items()} | {"a.zip": zipped({"a.ris": RIS})}
    refused = sum(map(partial(fuzz, read, count=15), samples, samples.values()))
    assert 0 < refused < 15 * len(samples)


def test_only_columns_of_lists_are_offered():
    draw = random.Random(0)
    rows = [
        {
            "name": f"Surname{i}, {draw.choice(['Ann', 'Bob'])}",
            "place": draw.choice(["Paris, France", "Lyon, France", "Austin, Texas, USA"]),
            "price": f"{draw.randrange(10**7):,}",
            "day": f"May {draw.randrange(1, 30)}, 2020",
            "plot": f"This is the story of number {i}, who goes to the sea and then back; it is long and dull to read",
            "moods": "|".join(draw.sample("abcd", 2)),
            "stars": ", ".join(f"Star {k}" for k in draw.sample(range(40), draw.randint(1, 4))),
        }
        for i in range(60)
    ]
    assert list_columns(Source("films.csv", pd.DataFrame(rows).to_csv().encode())) == ["stars", "moods"]
    for data in (b"1 2\n2 3\n3 1\n", b"source,target\na,b\nb,c\n", b"graph [\n node [ id 1 ]\n]", b"", b"\x00\x01\xff"):
        assert list_columns(Source("links.txt", data)) == []


def test_a_year_is_found_in_a_date_of_any_form():
    dates = ["1.2.2019", "2019-03-01", "2,019", "２０１９", pd.Timestamp("2019-05-05"), 2019.0, "in press", None]
    network = hypviz.from_records(pd.DataFrame({"authors": "a; b", "date": dates}), "authors")
    assert network.attributes["mean year"].tolist() == [2019, 2019]
    assert says(network, "no year in “date” for 1 record")


def test_titles_give_words_and_phrases():
    titles = ["A study of protein folding in yeast", "Protein folding: the <i>yeast</i> case", "On 12 cats", ""]
    assert title_terms(titles) == [["protein folding", "yeast"], ["protein folding", "yeast"], [], []]


def test_a_node_has_ten_terms_and_its_own_topic_first():
    rows = [("a; b", f"graphs; study; rare {i}") for i in range(15)] + [("c; d", "cells; study")] * 60
    terms = hypviz.from_records(pd.DataFrame(rows, columns=["authors", "keywords"]), "authors").attributes["terms"]
    assert [(text.split(TERM_SEPARATOR)[0], text.count(TERM_SEPARATOR) + 1) for text in terms[::2]] == [
        ("graphs", 10),
        ("cells", 2),
    ]


@pytest.mark.parametrize("side", [0, 1])
def test_a_projection_is_that_of_networkx(side):
    graph = bipartite.random_graph(25, 15, 0.15, seed=2)
    nodes = [node for node, mode in graph.nodes(data="bipartite") if mode == side]
    for counting, project in [
        ("fractional", bipartite.collaboration_weighted_projected_graph),
        ("full", bipartite.weighted_projected_graph),
    ]:
        network = hypviz.read(graph).project(side, counting)
        expected = nx.get_edge_attributes(project(graph, nodes), "weight")
        assert list(network.nodes) == nodes
        assert weights_by_pair(network) == pytest.approx({frozenset(pair): w for pair, w in expected.items()})


def test_a_two_mode_table_is_projected_by_a_column_or_an_end():
    text = "person,club\nann,chess\nbob,chess\ncy,chess\nann,golf\ncy,golf\ndi,judo\n"
    network = hypviz.read(io.StringIO(text), two_mode=True, directed=True)
    people = network.project("Person")
    assert weights_by_pair(people) == plain_sum([["ann", "bob", "cy"], ["ann", "cy"]])
    assert (len(people), people.directed, list(people.attributes)) == (4, False, [])
    assert weights_by_pair(network.project("club")) == {frozenset({"chess", "golf"}): 2}
    assert weights_by_pair(few := network.project("person", most=2)) == plain_sum([["ann", "cy"]])
    assert says(few, "Left out 1 node of the other mode")
    assert hypviz.read([("a", "x"), ("b", "x")]).project("first").nodes == ("a", "b")
    for source, words in ((network, "one of “person”, “club”"), (hypviz.example("karate"), "two-mode option")):
        with pytest.raises(hypviz.InputError, match=words):
            source.project("team")


def test_an_export_s_authors_are_offered_once_and_its_columns_are_named_by_their_headers():
    source = Source("scopus.csv", SCOPUS.encode())
    assert [offer.options["records"] for offer in building_offers(source)] == ["authors", "keywords"]
    with pytest.raises(hypviz.InputError) as refusal:
        hypviz.read(io.StringIO(SCOPUS))
    assert for_open_dialog(str(refusal.value)).endswith("over the preview to “Title” and “Authors”.")
    assert for_terminal(str(refusal.value)).endswith("set --columns to Title,Authors.")
