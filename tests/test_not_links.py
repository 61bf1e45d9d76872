"""Tables that are not of links are refused or doubted, and plain lists of links are neither."""

import io
import warnings

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import hypviz
from hypviz.cli import main
from hypviz.io.readers import table
from hypviz.runtime.errors import LimitError
from tests.made_tables import cells
from tests.record_exports import EXPORTS

LINKS = list(nx.barabasi_albert_graph(40, 2, seed=0).edges)


def read(rows, **options):
    text = rows if isinstance(rows, str) else pd.DataFrame(rows).to_csv(index=False)
    return hypviz.read(io.StringIO(text), **options)


def doubts(network):
    return [note for note in network.notes if note.startswith("Check this")]


def variables(*names):
    random = np.random.default_rng(0)
    columns = {"wage": random.normal(9, 2, 90).round(2), "bmi": random.normal(25, 3, 90).round(1)}
    columns |= {name: random.poisson(3, 90) for name in ("visits", "kids", "rooms", "q1", "q2", "q3")}
    columns |= {name: random.choice(["low", "mid", "high"], 90) for name in ("diet", "dose")}
    return {name: columns[name] for name in names}


@pytest.mark.parametrize("names", ["wage bmi", "visits kids rooms wage", "diet dose wage bmi", "q1 q2 q3 wage"])
def test_a_table_of_variables_is_refused_as_observations(names):
    for reader in (read, hypviz.read):
        with pytest.raises(hypviz.InputError, match="build its network with from_observations"):
            reader(pd.DataFrame(variables(*names.split())))


def test_measurements_with_ids_are_observations_and_no_links_are_offered():
    with pytest.raises(hypviz.InputError, match=r"table of observations.*from_observations") as refused:
        read(cells())
    assert not refused.value.readings


@pytest.mark.parametrize("name", EXPORTS)
def test_a_bibliographic_export_is_refused_as_records(name):
    with pytest.raises(hypviz.InputError, match=r"bibliographic export.*build its network with from_records"):
        read(EXPORTS[name][0])


def test_weak_evidence_is_one_note_and_one_warning_until_the_columns_are_given(tmp_path, capsys):
    random = np.random.default_rng(0)
    cases = {"judge": random.choice(list("abcdefgh"), 60), "nation": random.choice(list("pqrstuvw"), 60)}
    cases = pd.DataFrame(cases | {"outcome": random.choice(["won", "lost"], 60), "tongue": ["en", "fr"] * 30})
    for reader in (read, hypviz.read):
        with pytest.warns(RuntimeWarning) as issued:
            network = reader(cases)
        assert [str(one.message) for one in issued] == doubts(network) and len(issued) == 1
        assert issued[0].filename == __file__
    cases.to_csv(tmp_path / "cases.csv", index=False)
    with warnings.catch_warnings(action="error", category=RuntimeWarning):
        assert not doubts(read(cases, columns=(1, 2))) and hypviz.read(network) is network
        assert main(["info", str(tmp_path / "cases.csv")]) == 0
    assert capsys.readouterr().out.count("Check this") == 1


@pytest.mark.parametrize("header", ["", "kunde,ware,menge\n", "x,y,n\n"])
@pytest.mark.parametrize("names", [("{}", "{}"), ("{}071", "{}071"), ("n{}", "n{}"), ("person {}", "club {}")])
def test_a_plain_list_of_links_is_read_with_no_doubt(header, names):
    network = read(header + "".join(f"{names[0].format(a)},{names[1].format(b)},{1 + b % 3}\n" for a, b in LINKS))
    assert len(network.edges) == len(LINKS) and not doubts(network)


@pytest.mark.filterwarnings("ignore:Check this")
def test_several_unnamed_amounts_are_offered_and_never_leave_a_complete_graph():
    def moves(pairs):
        return [
            {"origin": f"t{a}", "destination": f"t{b}", "households": a + b, "rent": 600 + a * b % 17} for a, b in pairs
        ]

    some, every = moves(LINKS), moves(nx.complete_graph(6).edges)
    assert read(some).weights is None and doubts(hypviz.read(pd.DataFrame(some))) == doubts(read(some))
    assert hypviz.read(pd.DataFrame(every)).weights.tolist() == read(every).weights.tolist()
    assert "none was taken. Set the weight option to take one: “households”, “rent”" in doubts(read(some))[0]
    assert read(every).weights.tolist() == [row["households"] for row in every]
    assert "“rent”" in doubts(read(every))[0] and not doubts(read(some, weight="rent"))


@pytest.mark.filterwarnings("ignore:Check this")
def test_nan_is_doubted_among_names_but_not_among_codes_like_it():
    assert doubts(read("NAN,Suva\nNAN,Apia\nNAN,Sydney\nSuva,Apia"))
    assert not doubts(read("NAN,SUV\nNAN,APW\nNAN,SYD\nSUV,APW"))


@pytest.mark.filterwarnings("ignore:Check this")
def test_an_unnamed_weight_is_found_in_front_of_the_ends_and_despite_a_slip():
    rows = [{"share": f"0.{a + b}1", "lender": f"t{a}", "borrower": f"t{b}"} for a, b in LINKS]
    assert read(rows).weights.tolist() == [float(row["share"]) for row in rows]
    rows[3]["share"] = "about 0.2"
    network = read(pd.DataFrame(rows)[["lender", "borrower", "share"]])
    assert network.weights[0] == float(rows[0]["share"]) and "line 5" in doubts(network)[0]


def test_a_first_link_from_0_to_1_with_no_weight_is_no_header():
    assert read("0,1,\n0,2,0.5\n0,3,0.25\n1,3,0.75\n2,4,0.5").weights.tolist() == [1, 0.5, 0.25, 0.75, 0.5]


def test_flows_by_year_are_directed_though_few_pairs_go_both_ways():
    pairs = [*LINKS, *((b, a) for a, b in LINKS[:8])]
    rows = [(f"t{a}", f"t{b}", year, 50 + (a + 2 * b + year) % 9) for a, b in pairs for year in (2022, 2023)]
    assert read(pd.DataFrame(rows, columns=["origin", "destination", "year", "count"])).directed


def test_merging_the_two_directions_is_noted_with_the_option_that_keeps_them():
    text = "from,to\na,b\nb,a\nb,c\nb,c\nc,d\nd,c\nd,c\n"
    assert any("directions of 2 pairs were merged; the directed option" in note for note in read(text).notes)
    assert any("as undirected; the directed option" in note for note in read("from,to\na,b\nc,b").notes)
    assert not any("directed option" in note for note in read(text, directed=False).notes)


def test_a_large_file_over_a_limit_is_not_read_again_line_by_line(monkeypatch):
    monkeypatch.setenv("HYPVIZ_MAX_LINKS", "30000")
    monkeypatch.delattr(table, "split_table")
    with pytest.raises(LimitError):
        read("".join(f"{k % 997} {k % 991}\n" for k in range(table.LEAST_LINES)))


@pytest.mark.parametrize("header", ["Date,From,To,Subject", "Date,From,Recipient,Subject", "Date,Sender,To,Object"])
def test_the_subject_of_an_email_is_no_end_of_its_link(header):
    rows = "".join(f"2023-01-0{k + 1},p{k},p{(k + 1) % 6},Re: topic {k}\n" for k in range(6))
    assert set(hypviz.read(io.StringIO(f"{header}\n{rows}")).nodes) == {f"p{k}" for k in range(6)}
    assert hypviz.read(io.StringIO("to,subject,object\nx,a,b\ny,b,c\n")).nodes == ("a", "b", "c")


def test_adding_exports_to_imports_is_doubted_until_one_kind_is_chosen():
    rows = [f"c{k},c{(k + 1) % 6},{flow},{k + 2}\n" for k in range(6) for flow in ("Export", "Import")]
    text = "source,target,flow,value\n" + "".join(rows)
    with pytest.warns(RuntimeWarning, match="“flow” is “Export”, “Import”. To keep one kind, set the where option"):
        hypviz.read(io.StringIO(text))
    assert not any("Check this" in note for note in hypviz.read(io.StringIO(text), where={"flow": "Export"}).notes)
