"""`read_periods` and `hypviz timeline`, against plain group-bys in pandas."""

import io
import json
import signal
import zipfile

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import hypviz
from hypviz.cli import main
from hypviz.cli import timeline as command
from hypviz.io.options import ReadOptions
from hypviz.io.periods.offer import find_times
from hypviz.io.source import Source
from hypviz.io.tables.bulk import LEAST_LINES
from tests.test_reading import fuzz


def log(rows=400, days=1500, seed=0):
    chance = np.random.default_rng(seed)
    first = chance.integers(0, 12, rows)
    second = (first + chance.integers(1, 12, rows)) % 12
    dates = pd.Timestamp("1997-03-01") + pd.to_timedelta(chance.integers(0, days * 1440, rows), "min")
    return pd.DataFrame({"date": dates, "source": [f"n{i}" for i in first], "target": [f"n{i}" for i in second]})


def csv(table, **how):
    return io.StringIO(table.to_csv(index=False, **how))


def links(network):
    weights = np.ones(len(network.edges)) if network.weights is None else network.weights
    return {frozenset(network.nodes[i] for i in edge): w for edge, w in zip(network.edges, weights, strict=True)}


def summed(rows, weight=None, ends=("source", "target")):
    pairs = pd.Series(map(frozenset, zip(*(rows[end] for end in ends), strict=True)), rows.index)
    return (rows[weight] if weight else pd.Series(1, rows.index)).groupby(pairs, sort=False).sum().to_dict()


def grouped(table, keys, weight=None):
    return [summed(rows, weight) for _, rows in table.groupby(keys)]


def each(periods):
    return list(map(links, periods.values()))


def notes(periods):
    return " ".join(next(iter(periods.values())).notes)


def at_times(times, **options):
    table = pd.DataFrame({"source": [f"n{i}" for i in range(len(times))], "target": "hub", "when": times})
    return hypviz.read_periods(csv(table), "when", **options)


@pytest.mark.parametrize(
    ("every", "alias", "days", "label"),
    [
        ("hour", "h", 2, "1997-03-01 00:00"),
        ("day", "D", 9, "1997-03-01"),
        ("week", "W", 90, "1997-02-24"),
        ("W-WED", "W-WED", 90, "1997-02-27"),
        ("monthly", "M", 400, "1997-03"),
        ("quarter", "Q", 1500, "1997 Q1"),
        ("Q-JAN", "Q-JAN", 1500, "1997-02 to 1997-04"),
        ("year", "Y", 1500, "1997"),
        ("Y-JUN", "Y-JUN", 1500, "1996–97"),
        ("YS-APR", "Y-MAR", 1500, "1996–97"),
    ],
)
def test_periods_are_those_of_pandas(every, alias, days, label):
    table = log(days=days)
    periods = hypviz.read_periods(csv(table), every=every)
    assert each(periods) == grouped(table, table.date.dt.to_period(alias))
    assert list(periods) == sorted(periods)
    assert next(iter(periods)) == label


STYLES = ["%d/%m/%Y", "%m/%d/%Y %I:%M %p", "%d.%m.%y", "%Y/%m/%d", "%Y%m%d", "%Y%m%d%H%M%S", "%d %B %Y", "%b %d, %Y"]
STYLES += ["%d-%b-%y", "%Y-%m-%dT%H:%M:%S+09:00", "%a %b %d %H:%M:%S +0000 %Y", "%B %Y", "%m/%Y", "%Y-%m", "%Y%m"]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("style", [*STYLES, 1, 1000])
def test_dates_are_read_as_people_write_them(style):
    table = log(100)
    seconds = (table.date - pd.Timestamp(0)) // pd.Timedelta(seconds=1)
    written = table.date.dt.strftime(style) if isinstance(style, str) else seconds * style
    periods = hypviz.read_periods(csv(table.assign(date=written)), every="month")
    assert each(periods) == grouped(table, table.date.dt.to_period("M"))
    assert list(periods) == sorted(set(table.date.dt.strftime("%Y-%m")))


@pytest.mark.parametrize(
    ("times", "every", "labels"),
    [
        ([2001, 1999, 2001], None, ["1999", "2001"]),
        ([1994, 1999, 2003], 5, ["1990–94", "1995–99", "2000–04"]),
        ([1994, 1999, 2003], "decade", ["1990s", "2000s"]),
        (["1999-09-01", "2000-01-02"], "Y-JUN", ["1999–2000"]),
        ([10, 2, 1], None, ["1", "2", "10"]),
        ([1, 7, 8], 7, ["1–7", "8–14"]),
        ([0.05, 0.3], 0.1, ["0–0.1", "0.3–0.4"]),
        ([-1428973200, 1700000000], "year", ["1924", "2023"]),
        ([1254386420, 1254390020], 3600, ["2009-10-01 08:00", "2009-10-01 09:00"]),
        (["9:15", "10:05", "1:30 pm"], "hour", ["09:00", "10:00", "13:00"]),
        (["wave 10", "wave 2"], None, ["wave 2", "wave 10"]),
        (["March", "Jan", "February"], None, ["Jan", "February", "March"]),
        (["Fall 2019", "Spring 2020", "Spring 2019"], None, ["Spring 2019", "Fall 2019", "Spring 2020"]),
        (["2010-11", "2009-10"], None, ["2009-10", "2010-11"]),
        (["Q1 2020", "Q4 2019"], None, ["Q4 2019", "Q1 2020"]),
        (["2020-W02", "2019-W52"], None, ["2019-12-23", "2020-01-06"]),
        (["2020-01-01 23:30-05:00", "2020-07-01 23:30-04:00"], "day", ["2020-01-01", "2020-07-01"]),
        (["before", "after"], None, ["before", "after"]),
        (["2020-01-01 23:30-02:00", "2020-01-02 12:00+01:00"], "day", ["2020-01-02"]),
    ],
)
@pytest.mark.filterwarnings("error")
def test_labels_read_well_and_are_in_order(times, every, labels):
    assert list(at_times(times, every=every)) == labels


def test_what_is_doubtful_or_left_out_is_said():
    with pytest.warns(RuntimeWarning, match="could be swapped: “03/04/2020” was taken for 4 March"):
        assert list(at_times(["03/04/2020", "05/06/2020"])) == ["2020-03-04", "2020-05-06"]
    with pytest.warns(RuntimeWarning, match="1 row whose time cannot be read, such as “2020-02-30” on line 3"):
        periods = at_times(["2020-01-05", "2020-02-30", *["2020-04-01"] * 4], every="month")
    assert "Left out 2 empty periods: “2020-02”, “2020-03”." in notes(periods)
    with pytest.warns(RuntimeWarning, match="left out 1 row with no time"):
        assert list(at_times(["2020", "", "2021"])) == ["2020", "2021"]
    with pytest.warns(RuntimeWarning, match="took a period for 10 years"):
        assert list(at_times(["1985-01-05", "2001-02-03"], every=10)) == ["1980s", "2000s"]
    with pytest.warns(RuntimeWarning, match="taken for seconds"):
        assert list(at_times([20, 4000], every="hour")) == ["0–3599", "3600–7199"]
    seasons = [f"{year}-{month}-09" for year in (2001, 2002, 2003) for month in ("01", "11", "12")]
    assert "set the every option to Y-JUN" in notes(at_times(seasons, every="year"))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({}, "1,200 distinct times.*set the every option to a length such as “year”"),
        ({"every": "minute"}, "1,200 periods, over the limit of 1,000"),
        ({"every": "fortnite"}, "every must be hour"),
        ({"every": 0}, "every must be hour"),
        ({"time": "day"}, "no column “day”"),
        ({"time": "source"}, "names an end"),
        ({"time": 1.5}, "time must be"),
        ({"evry": "year"}, "no option “evry”"),
        ({"most": 3}, "belongs to records"),
        ({"every": "year", "min_weight": 999}, "leaves no link in any period"),
        ({"every": "year", "weight": ["a", "b"]}, "are the periods already"),
    ],
)
def test_refusals(options, message):
    with pytest.raises(hypviz.InputError, match=message):
        hypviz.read_periods(csv(log(1200, seed=1)), **options)


def test_a_source_with_no_time_is_refused():
    with pytest.raises(hypviz.InputError, match="nothing says when the links were; give a file for each period"):
        hypviz.read_periods(io.StringIO("a,b\nb,c\nc,a"))
    with pytest.raises(hypviz.InputError, match="whole years"):
        at_times([2001, 2002], every="month")


def test_a_large_table_and_one_in_a_zip_or_a_workbook_give_the_same(tmp_path):
    table = log(LEAST_LINES + 10).assign(weight=lambda rows: rows.index % 3 + 1)
    assert each(hypviz.read_periods(csv(table), every="year")) == grouped(table, table.date.dt.year, "weight")
    table = table[:60]
    table.to_excel(tmp_path / "a.xlsx", index=False)
    with zipfile.ZipFile(tmp_path / "a.zip", "w") as archive:
        archive.writestr("links.csv", csv(table).read())
    for source in (table, tmp_path / "a.xlsx", tmp_path / "a.zip"):
        assert each(hypviz.read_periods(source, every="year")) == grouped(table, table.date.dt.year, "weight")


def test_a_dataframe_may_have_its_times_in_its_index_or_in_ordered_categories():
    table = log(60)
    by_year = grouped(table, table.date.dt.year)
    assert each(hypviz.read_periods(table.set_index("date"), every="year")) == by_year
    assert each(hypviz.read_periods(table.set_index("date").rename_axis(None), every="year")) == by_year
    assert each(hypviz.read_periods(table, 1, "year")) == by_year
    stages = pd.Categorical(["late", "early"] * 30, ["early", "late"], ordered=True)
    assert list(hypviz.read_periods(table.assign(date=stages))) == ["early", "late"]


def test_a_columns_name_tells_what_its_numbers_are():
    table = pd.DataFrame({"source": list("abcde"), "target": list("bcdea")})
    with pytest.warns(RuntimeWarning, match="a spreadsheet's dates"):
        assert next(iter(hypviz.read_periods(csv(table.assign(date=range(43831, 43836)))))) == "2020-01-01"
    with pytest.warns(RuntimeWarning, match="cannot be read, such as “9999”"):
        periods = hypviz.read_periods(csv(table.assign(year=[801, 805, 812, 813, 9999])), every="decade")
    assert list(periods) == ["800s", "810s"]
    assert list(hypviz.read_periods([table.assign(year=2001), table.assign(year=2000)], every=1)) == ["2000", "2001"]


def test_direction_and_weight_are_judged_on_the_whole():
    rows = "year,from,to,flow\n2000,a,b,5\n2000,b,a,2\n2000,b,c,1\n2000,c,b,4\n2001,a,c,3"
    periods = hypviz.read_periods(io.StringIO(rows))
    assert [network.directed for network in periods.values()] == [True, True]
    games = "year,home,away\n2000,a,b\n2000,b,a\n2001,a,b\n2001,b,c"
    assert links(hypviz.read_periods(io.StringIO(games))["2000"]) == {frozenset("ab"): 2}
    waves = "source,target,k\na,b,2\nb,c,2\nc,a,3"
    assert hypviz.read_periods(io.StringIO(waves), "k")["2"].weights is None  # The time is no weight.


@pytest.mark.parametrize("given", [csv, pd.DataFrame])
def test_attributes_change_with_the_period(given):
    table = log()

    def conference(end):
        return ["East" if int(n[1:]) < 6 + (d.year > 1998) else "West" for n, d in zip(end, table.date, strict=True)]

    table = table.assign(source_conf=conference(table.source), target_conf=conference(table.target))
    periods = hypviz.read_periods(given(table), every="year")
    of_n6 = [network.attributes["conf"][network.nodes.index("n6")] for network in periods.values()]
    assert of_n6 == ["West", "West", "East", "East", "East"]
    assert "commonest" not in notes(periods)


def test_filters_apply_to_every_period():
    table = log(1500).assign(kind=lambda rows: np.where(rows.index % 3, "call", "text"))
    names = pd.DataFrame({"id": [f"n{i}" for i in range(12)], "nick": list("ABCDEFGHIJKL"), "age": range(20, 32)})
    options = {"every": "year", "where": {"kind": "call"}, "nodes": csv(names), "label": "nick"}
    periods = hypviz.read_periods(csv(table), min_weight=5, **options)
    calls = table[table.kind == "call"]
    heavy = [{pair: n for pair, n in year.items() if n >= 5} for year in grouped(calls, calls.date.dt.year)]
    assert each(periods) == list(filter(None, heavy))
    assert "Left out 1 empty period, with no links: “2001”" in notes(periods)
    for network in periods.values():
        assert network.labels == tuple(names.set_index("id").nick[list(network.nodes)])
        assert network.attributes.age.tolist() == [20 + int(node[1:]) for node in network.nodes]
    plain, pruned = (hypviz.read_periods(table, every="year", backbone=alpha) for alpha in (None, 0.2))
    assert each(pruned) == [links(network.backbone(0.2)) for network in plain.values()]


@pytest.mark.parametrize("given", [csv, pd.DataFrame])
@pytest.mark.parametrize("weight", [None, ["flow_1990", "flow_1995"]])
def test_a_weight_column_for_each_period(given, weight):
    table = pd.DataFrame(
        {"from": list("abbc"), "to": list("bacd"), "flow_1995": [4, 1, 0, 2], "flow_1990": [3, 3, 7, None]}
    )
    periods = hypviz.read_periods(given(table), weight=weight)
    assert list(periods) == ["1990", "1995"]
    assert each(periods) == [{frozenset("ab"): 6, frozenset("bc"): 7}, {frozenset("ab"): 5, frozenset("cd"): 2}]
    assert all(network.directed for network in periods.values())


def test_several_files(tmp_path):
    table = log()
    for year, rows in table.groupby(table.date.dt.year):
        rows.to_csv(tmp_path / f"calls_{year}.csv", index=False)
    periods = hypviz.read_periods(tmp_path.glob("*.csv"))
    assert list(periods) == ["1997", "1998", "1999", "2000", "2001"]
    assert each(periods) == grouped(table, table.date.dt.year)
    seasons = hypviz.read_periods(list(tmp_path.glob("*.csv")), every="Y-JUN")
    assert each(seasons) == grouped(table, table.date.dt.to_period("Y-JUN"))
    for wave in (10, 2):
        (tmp_path / f"wave{wave}").mkdir()
        (tmp_path / f"wave{wave}" / "links.txt").write_text("a b\nb c\n")
    assert list(hypviz.read_periods(sorted(tmp_path.glob("*/links.txt")))) == ["wave2", "wave10"]


GEXF = """<gexf version="1.3"><graph mode="dynamic" timeformat="integer">
<attributes class="node" mode="dynamic"><attribute id="0" title="club" type="string"/></attributes>
<attributes class="edge" mode="dynamic"><attribute id="weight" title="weight" type="float"/></attributes>
<nodes><node id="a"><attvalues><attvalue for="0" value="x" end="2001"/><attvalue for="0" value="y" start="2002"/>
</attvalues></node><node id="b"/><node id="c"/><node id="d" start="2002"/></nodes><edges>
<edge source="a" target="b" start="2000" endopen="2003"><attvalues><attvalue for="weight" value="2" end="2000"/>
<attvalue for="weight" value="6" start="2001"/></attvalues></edge>
<edge source="b" target="c"><spells><spell end="2000"/><spell timestamp="2003"/></spells></edge>
<edge source="a" target="c" timestamps="&lt;[2001, 2003]&gt;"/><edge source="c" target="d"/>
</edges></graph></gexf>"""


def test_a_dynamic_gexf():
    def plain(periods):
        return {label: {"".join(sorted(p)): w for p, w in links(one).items()} for label, one in periods.items()}

    periods = hypviz.read_periods(io.StringIO(GEXF))
    assert plain(periods) == {
        "2000": {"ab": 2, "bc": 1},
        "2001": {"ab": 6, "ac": 1},
        "2002": {"ab": 6, "cd": 1},
        "2003": {"bc": 1, "ac": 1, "cd": 1},
    }
    assert [network.attributes.club[0] for network in periods.values()] == list("xxyy")
    assert plain(hypviz.read_periods(io.StringIO(GEXF), every=1)) == plain(periods)
    assert plain(hypviz.read_periods(io.StringIO(GEXF), every=2))["2000–01"] == {"ab": 4, "bc": 1, "ac": 1}


def test_what_networkx_writes(tmp_path):
    graph = nx.Graph(mode="dynamic")
    graph.add_edge("a", "b", spells=[("2020-01-15", "2020-03-02")], year=2001)
    graph.add_edge("b", "c", start="2020-03-20", end="2020-04-01", year=2002)
    nx.write_gexf(graph, tmp_path / "a.gexf")
    sizes = {label: len(one.edges) for label, one in hypviz.read_periods(tmp_path / "a.gexf", every="month").items()}
    assert sizes == {"2020-01": 1, "2020-02": 1, "2020-03": 2, "2020-04": 1}
    assert list(hypviz.read_periods(tmp_path / "a.gexf", "year")) == ["2001", "2002"]


PAPERS = pd.DataFrame(
    {
        "Authors": ["Ash, A.; Bo, B.; Cy, C.", "Ash, A.; Bo, B.", "Cy, C.; Di, D.", "Ash, A.; Di, D.", "Ed, E."],
        "Title": ["One", "Two", "Three", "Four", "Five"],
        "Year": ["2019", "2019 Mar", "2021", "2021", "2022"],
        "Journal": list("xxxyy"),
    }
)


def test_records_with_a_year():
    periods = hypviz.read_periods(csv(PAPERS), records="authors")
    assert list(periods) == ["2019", "2021"]
    assert each(periods) == [links(hypviz.from_records(PAPERS[a:b], "authors")) for a, b in ((0, 2), (2, 4))]
    assert "“2022”" in notes(periods)
    assert hypviz.read_periods(csv(PAPERS), records="authors", where={"Journal": "y"})["2021"].labels == (
        "Ash, A.",
        "Di, D.",
    )
    assert list(hypviz.read_periods(csv(PAPERS), "journal", records="authors")) == ["x", "y"]


def test_the_offer_counts_what_would_be_read():
    table = log()
    offer = find_times(Source("a.csv", csv(table).read().encode()), ReadOptions())
    assert (offer.time, offer.every) == ("date", "year")
    assert offer.histogram("year") == table.groupby(table.date.dt.strftime("%Y")).size().to_dict()
    assert find_times(Source("a.csv", b"from,to,weight\na,b,2\nb,c,3"), ReadOptions()) is None
    wide = find_times(Source("a.csv", b"from,to,1990,1995\na,b,2,0\nb,c,3,1\nc,a,5,4"), ReadOptions())
    assert wide.histogram(None) == {"1990": 3, "1995": 2}
    assert list(find_times(Source("a.gexf", GEXF.encode()), ReadOptions()).histogram(None).values()) == [2, 2, 2, 3]


@pytest.mark.filterwarnings("ignore:Check this")
def test_damaged_files_are_read_or_refused():
    table = log(8)
    samples = [
        ("a.csv", csv(table, date_format=style).read(), {"every": "month"}) for style in (None, *STYLES[:2], "%s")
    ]
    samples += [
        ("a.gexf", GEXF, {}),
        ("a.gexf", GEXF, {"every": 2}),
        ("a.csv", csv(PAPERS).read(), {"records": "authors"}),
    ]
    samples += [("a.csv", "from,to,t1,t2\na,b,2,0\nb,c,3,1\nc,a,5,4", {})]
    for name, text, options in samples:
        assert fuzz(lambda file, options=options: hypviz.read_periods(file, **options), name, text.encode(), 40) < 40


def test_the_real_series(real_data):
    games = pd.read_csv(real_data / "college-football-games.csv.gz")
    seasons = hypviz.read_periods(real_data / "college-football-games.csv.gz", every="Y-JUN")
    by_season = games.groupby(pd.to_datetime(games.timestamp, unit="s").dt.to_period("Y-JUN"))
    assert each(seasons) == [summed(rows, ends=("Team1", "Team2")) for _, rows in by_season]
    nebraska = [
        (one := seasons[label]).attributes.Conf[one.nodes.index("Nebraska")] for label in ("2010–11", "2011–12")
    ]
    assert nebraska == ["Big 12", "Big Ten"]
    assert len(hypviz.read_periods(real_data / "international-results.csv.gz", every="decade")) == 16
    assert len(hypviz.read_periods(real_data / "primary-school.tsv.gz", every="hour")["2009-10-01 09:00"]) > 200
    flows = hypviz.read_periods(
        real_data / "migration.csv.gz", weight=[f"countryflow_{y}" for y in range(1990, 2010, 5)]
    )
    assert (len(flows["2005"].edges), flows["2005"].directed) == (9895, True)


@pytest.fixture
def calls(written):
    return str(written("calls.csv", csv(log(150)).read()))


def test_the_command_gives_what_the_library_does(calls, tmp_path, capsys):
    out = tmp_path / "t.members.csv"
    flags = ["--time", "date", "--every", "year", "--first", "1998", "--seed", "3", "--json", "-o", str(out)]
    assert main(["timeline", calls, *flags]) == 0
    periods = hypviz.read_periods(calls, every="year")
    del periods["1997"]
    assert json.loads(capsys.readouterr().out)["periods"] == list(periods)
    assert pd.read_csv(out).group.tolist() == hypviz.timeline(periods, seed=3).members().group.tolist()


def test_the_command_takes_several_weights_and_filters_each_period(written, capsys):
    flows = written("flows.csv", "from,to,old,new\na,b,1,2\nb,c,3,1\nc,a,2,0\nc,d,1,1")
    assert main(["timeline", str(flows), "--weight", "old,new", "--min-core", "2"]) == 0
    said = capsys.readouterr().out
    assert "Periods: 1, old" in said
    assert "no link was left: “new”" in said


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--every often", "--every must be hour"),
        ("--every year --stability 2", "--stability must be"),
        ("--every year --first 1890", "no period “1890”"),
        ("--every year --most 3", "--most belongs to records"),
        ("--every year -o t.xyz", "Cannot tell what to write"),
    ],
)
def test_the_command_names_its_flags(calls, capsys, words, message):
    assert main(["timeline", calls, *words.split()]) == 2
    assert message in capsys.readouterr().err


def test_ctrl_c_keeps_the_periods_that_are_laid_out(calls, tmp_path, capsys, monkeypatch):
    def interrupted(*arguments):
        signal.raise_signal(signal.SIGINT)
        return hypviz.timeline(*arguments)

    monkeypatch.setattr(command, "timeline", interrupted)
    usual = signal.signal(signal.SIGINT, signal.default_int_handler)
    try:
        assert main(["timeline", calls, "--every", "year", "-o", str(tmp_path / "t.members.csv")]) == 130
    finally:
        signal.signal(signal.SIGINT, usual)
    assert "Stopped with" in capsys.readouterr().err
    assert 0 < pd.read_csv(tmp_path / "t.members.csv").period.nunique() < 5


def in_parts(table, *parts):
    """The log with its dates in a column for each part."""
    return table.drop(columns="date").assign(**{part: getattr(table.date.dt, part.lower()) for part in parts})


@pytest.mark.parametrize("as_source", [csv, pd.DataFrame.copy, lambda table: [csv(table[:99]), csv(table[99:])]])
@pytest.mark.parametrize("every", ["year", "Y-JUN", "month", "week", "day"])
def test_a_year_a_month_and_a_day_in_their_own_columns_are_one_date(every, as_source):
    table = log(150, 500)
    periods = hypviz.read_periods(as_source(in_parts(table, "Day", "Month", "Year")), every=every)
    alias = {"year": "Y", "month": "M", "week": "W", "day": "D"}.get(every, every)
    assert each(periods) == grouped(table, table.date.dt.to_period(alias))
    assert "Ignored" not in notes(periods)


def test_a_year_and_a_month_give_months_and_nothing_shorter():
    table = log(150, 200)
    named = in_parts(table, "year").assign(month=table.date.dt.strftime("%b")).add_prefix("game_")
    periods = hypviz.read_periods(csv(named), every="month")
    assert list(periods) == sorted(set(table.date.dt.strftime("%Y-%m")))
    assert each(periods) == grouped(table, table.date.dt.month)
    assert "To split by “game_month” too" in notes(hypviz.read_periods(csv(named), "game_year"))
    with pytest.raises(hypviz.InputError, match="whole months"):
        hypviz.read_periods(csv(named), every="week")
    in_full = named.assign(game_month=table.date.dt.strftime("%Y-%m"))
    assert each(hypviz.read_periods(csv(in_full), every="month")) == each(periods)


def test_a_day_that_there_is_not_is_said():
    table = in_parts(log(50), "year", "month", "day")
    table.loc[3, ["year", "month", "day"]] = 1999, 2, 30
    with pytest.warns(RuntimeWarning, match="“1999-2-30” on line 5"):
        hypviz.read_periods(csv(table), every="week")


@pytest.mark.parametrize(("start", "end"), [("start", "end"), ("StartDate", "EndDate"), ("onset", "terminus")])
def test_an_end_that_is_not_used_is_said(start, end):
    table = log(50)
    spells = in_parts(table).assign(**{start: table.date.dt.date, end: (table.date + pd.Timedelta(days=700)).dt.date})
    with pytest.warns(RuntimeWarning, match=f"only in the period of its “{start}”, and “{end}” is not used"):
        assert each(hypviz.read_periods(csv(spells), every="year")) == grouped(table, table.date.dt.year)


def test_records_with_no_date_are_no_period_however_many_they_are():
    papers = pd.DataFrame(
        {"authors": ["A; B", "B; C", "C; A", "A; D"] * 5, "year": ["2003", "n.d.", "2001", "2002"] * 5}
    )
    periods = hypviz.read_periods(papers, records="authors")
    assert list(periods) == ["2001", "2002", "2003"]
    assert any("5 records with no time" in note for note in periods["2001"].notes)


@pytest.mark.parametrize(("names", "is_doubted"), [("after before", True), ("before after", False), ("1a 2b", False)])
def test_files_in_no_order_but_the_alphabets_are_doubted(written, names, is_doubted):
    periods = hypviz.read_periods([written(f"{name}.csv", "a,b\nb,c\nc,d") for name in names.split()])
    assert list(periods) == names.split()
    assert any("alphabetical" in note for note in next(iter(periods.values())).notes) == is_doubted
