"""Cells of a table that would make false nodes: other spellings of an address or a name, and rows of totals."""

import io

import pandas as pd
import pytest

import hypviz
from hypviz.io.readers import table
from hypviz.io.unlikely import WARNING
from tests.test_table_shapes import links_of, read

pytestmark = pytest.mark.filterwarnings("ignore:Check this")

ANN, BOB, CY = "ann@x.org", "Bob@x.org", "cy@x.org"
MAIL = [(2023, ANN.upper(), BOB), (2023, ANN, CY), (2023, BOB, CY), (2024, ANN, BOB.lower()), (2024, CY, BOB)]
FRAME = pd.DataFrame(MAIL, columns=["year", "from", "to"])
FLOWS = "2023,a,b,5|2023,b,c,2|2023,c,a,4|2023,a,d,1|2023,d,b,3"
HEADER = "year,origin,destination,count"


def doubts(network):
    return [note for note in network.notes if note.startswith(WARNING)]


def file_of(frame):
    return io.StringIO(frame.to_csv(index=False))


@pytest.mark.parametrize(
    "reading",
    [
        lambda: hypviz.read(file_of(FRAME)),
        lambda: hypviz.embed(FRAME).network,
        lambda: read(f"from,to|{ANN.upper()},{BOB}|{ANN},{CY}; {BOB.lower()}|{BOB},{CY}|{CY},{BOB}; {ANN}"),
        lambda: read(f"{ANN} {BOB} {CY}|{BOB} {ANN.upper()} {CY}|{CY} {ANN} {BOB.lower()}", format="neighbours"),
    ],
)
def test_addresses_that_differ_in_case_are_one_node_in_its_commonest_spelling(reading):
    network = reading()
    assert set(network.nodes) == {ANN, BOB, CY}
    assert len(network.edges) == 3
    assert "Merged 2 rarer spellings" in " ".join(network.notes)


@pytest.mark.parametrize("source", [lambda: file_of(FRAME), lambda: FRAME])
def test_keeping_the_case_gives_the_links_as_they_are_spelt(source):
    network = hypviz.read(source(), keep_case=True)
    links = {frozenset(network.nodes[end] for end in link) for link in network.edges}
    assert links == {frozenset(row[1:]) for row in MAIL}


def test_the_bulk_parser_merges_addresses_and_leaves_a_foot_of_totals_to_the_usual_way(monkeypatch):
    monkeypatch.setattr(table, "LEAST_LINES", 2100)
    rows = "from,to,count|" + "|".join(f"{a},{b},2" for _, a, b in MAIL * 500)
    assert set(read(f"{rows}|,Total,5000|,,|Source: us,,|Rounded,,|").nodes) == {ANN, BOB, CY}
    monkeypatch.setattr(table, "read_table", None)
    assert set(read(rows).nodes) == {ANN, BOB, CY}


def test_an_address_is_one_node_in_all_periods_and_in_a_node_table():
    years = [FRAME[:3], FRAME[3:].replace(ANN, ANN.title())]
    for source, options in ((file_of(FRAME), {}), (FRAME, {}), (years, {}), (years, {"time": "year"})):
        first, second = hypviz.read_periods(source, **options).values()
        assert set(first.nodes) == set(second.nodes) == set(second.labels)
        assert len(first) == 3
    network = read(FRAME.to_csv(index=False), f"id,team|{ANN.upper()},x|{BOB.lower()},y|{CY},z")
    assert dict(zip(network.nodes, network.attributes["team"], strict=True)) == {ANN: "x", BOB: "y", CY: "z"}


def test_names_of_several_words_are_one_node_in_any_case_but_genotypes_are_not():
    network = read(
        "from,to|ANN WEISS,Bo Park|Ann Weiß,bo park|Bo Park,Aa Bb|AA bb,allele A|allele a,Aa Bb|AA bb,Bo Park"
    )
    assert set(network.nodes) == {"Ann Weiß", "Bo Park", "Aa Bb", "AA bb", "allele A", "allele a"}


def test_other_names_stay_apart_with_a_warning_if_a_table_has_more_than_one_such_pair():
    stray, several = read("from,to|Co@C,CO@C|Co@C,b|b,c"), read("from,to|Cat,CAT|Cat,b|b,B|B,c")
    assert (len(stray), doubts(stray)) == (4, [])
    assert len(several) == 5
    assert "spell them alike" in doubts(several)[0]
    declared = hypviz.embed([("Cat", "CAT"), ("Cat", "b"), ("b", "B"), ("B", ANN), (ANN, ANN.upper())]).network
    assert (len(declared), doubts(declared)) == (6, [])


@pytest.mark.parametrize(
    "foot", [",Total,,15|,,,|Source: census,,,", ",,TOTAL:,15", "Total,,,15|,Rounded,,", "2023,Total,Total,15"]
)
def test_a_row_of_totals_at_the_foot_is_skipped_with_its_footnotes(foot):
    network = read(f"{HEADER}|{FLOWS}|{foot}")
    assert (len(network), links_of(network), doubts(network)) == (4, "a-b a-c a-d b-c b-d", [])
    assert "Skipped the row of totals" in " ".join(network.notes)


@pytest.mark.parametrize("last", ["Total,a,1", "a,sum,", "a,b,1,total"])
def test_a_link_at_the_foot_stays_though_it_has_such_a_word(last):
    network = read(f"from,to,weight,remark|a,c,1|c,d,2|d,e,3|e,b,1|{last}")
    assert (len(network.edges), doubts(network)) == (5, [])


@pytest.mark.parametrize("subtotal", ["{},Total", "{} Total,", "Total,", "Total for {},Total", "{},Subtotal"])
def test_subtotals_get_a_warning(subtotal):
    rows = (f"{a},{b},2|{a},{c},3|{subtotal.format(a)},5" for a, b, c in ("abc", "bcd", "cde", "dea", "eab"))
    assert "rows of totals" in " ".join(doubts(read("origin,destination,count|" + "|".join(rows))))
