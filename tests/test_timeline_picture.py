"""The timeline's picture: what it shows, what it says that it leaves out, and that its texts stay apart."""

import json
from datetime import datetime
from itertools import combinations, pairwise
from xml.etree import ElementTree

import numpy as np
import pytest
from matplotlib.backends.backend_agg import FigureCanvasAgg

import hypviz
from hypviz.cli import main
from hypviz.groups.atlas import Atlas
from hypviz.groups.hierarchy import Hierarchy
from hypviz.plot.timeline import crossings, maps, ribbons
from hypviz.plot.timeline.figure import timeline_figure
from hypviz.plot.timeline.geometry import timeline_geometry
from hypviz.plot.timeline.payload import timeline_payload
from hypviz.plot.timeline.period_labels import axis_lines, period_texts
from hypviz.time.series import with_atlases
from tests.changing_groups import MOVER, cliques, crowded, league, people


def words(picture, role):
    return [text.words for text in picture.texts if text.role == role]


def test_a_move_is_a_named_line_from_its_old_ribbon_to_its_new_one():
    picture, move = timeline_geometry(league()), league().moves().iloc[0]
    (line,) = picture.lines
    assert words(picture, "node") == [MOVER]
    for (x, y), group in zip(line.points, (move.before, move.after), strict=True):
        (stretch,) = (one for one in picture.stretches if picture.ribbons.groups[one.ribbon] == group)
        assert any(at == x and top < y < bottom for at, top, bottom in stretch.sections)
    assert line.points[-1][0] == next(text.x for text in picture.texts if text.words == "2003")
    assert "Not named" not in " ".join(picture.caption)


def test_groups_have_their_names_and_colours_and_their_ends_show():
    timeline = league().rename(league().moves().after[0], "North").recolour("North", "#123456")
    picture = timeline_geometry(timeline)
    assert {picture.ribbons.colours[text.ribbon] for text in picture.texts if text.words == "North"} == {"#123456"}
    assert set(timeline.members(names=True).group) <= set(words(picture, "group"))
    assert sorted(cap.kind for cap in picture.caps if cap.kind in ("began", "ended")) == ["began", "ended"]
    assert sum(text.words.endswith("ends") for text in picture.texts) == 1


def test_ribbons_are_as_thick_as_their_groups_and_never_touch():
    picture, members = timeline_geometry(crowded()), crowded().members()
    for at, (_, own) in zip(picture.columns.at, members.groupby("period", sort=False), strict=True):
        edges = {
            picture.ribbons.groups[one.ribbon]: (min(tops), max(bottom for x, _, bottom in one.sections if x == at))
            for one in picture.stretches
            if (tops := [top for x, top, _ in one.sections if x == at])
        }
        shares = [(edges[group][1] - edges[group][0]) / size for group, size in own.group.value_counts().items()]
        assert np.ptp(shares) < 1e-9
        assert all(upper[1] < lower[0] for upper, lower in pairwise(sorted(edges.values())))


def test_no_two_texts_overlap_or_leave_the_figure():
    for timeline in (league(), crowded()):
        figure = timeline_figure(timeline, "W" * 200)
        renderer = FigureCanvasAgg(figure).get_renderer()
        boxes = [(text, text.get_window_extent(renderer).extents) for text in [*figure.texts, *figure.axes[0].texts]]
        for (one, (a, b, c, d)), (other, (left, bottom, right, top)) in combinations(boxes, 2):
            assert not (a < right and left < c and b < top and bottom < d), (one, other)
        assert all(figure.bbox.contains(*box[:2]) and figure.bbox.contains(*box[2:]) for _, box in boxes)


def test_the_caption_counts_the_movers_that_have_no_name():
    picture, moves = timeline_geometry(crowded()), len(crowded().moves())
    named = len(words(picture, "node"))
    assert 0 < named < moves == len(picture.lines)
    assert f"Not named: {moves - named} of {moves} moves." in picture.caption[-1]


@pytest.mark.parametrize(("limit", "most"), [("_MOST_LINES", 50), ("_MOST_LINES_A_STEP", 1)])
def test_many_moves_gather_into_bands(monkeypatch, limit, most):
    monkeypatch.setattr(crossings, limit, most)
    picture = timeline_geometry(crowded())
    assert not picture.lines
    assert sum(band.nodes for band in picture.bands if band.kind == "moved") == len(crowded().moves())


def test_too_many_groups_share_a_ribbon(monkeypatch):
    monkeypatch.setattr(ribbons, "MOST_AT_ONCE", 2)
    picture = timeline_geometry(league())
    assert picture.ribbons.sizes.sum() == len(league().members())
    assert "The grey ribbon gathers 2 small or brief groups." in picture.caption[-1]


@pytest.mark.filterwarnings("ignore:The periods fall into", "ignore:Check this")
@pytest.mark.parametrize("periods", [{"": [(1, 2)]}, {1: cliques(people("a")), 2: [(1, 2)], 3: cliques(people("a"))}])
def test_one_period_or_periods_that_share_no_node_can_be_drawn(periods):
    timeline = hypviz.timeline(periods)
    assert timeline._repr_png_().startswith(b"\x89PNG")
    record = json.loads(json.dumps(timeline_payload(timeline), allow_nan=False))
    assert len(record["nodes"]) == timeline.members().node.nunique()


def test_users_text_stays_text_in_a_figure(tmp_path):
    league().save(tmp_path / "t.svg", title="From $5 to $6 <i>")
    texts = {text.text for text in ElementTree.parse(tmp_path / "t.svg").iterfind(".//{*}text")}
    assert {MOVER, "From $5 to $6 <i>"} <= texts


def test_maps_stand_side_by_side_and_say_if_periods_are_left_out(tmp_path, monkeypatch):
    monkeypatch.setattr(maps, "MOST_MAPS", 2)
    league().save(tmp_path / "t.svg", style="maps")
    text = (tmp_path / "t.svg").read_text(encoding="utf-8")
    assert [year for year in range(2001, 2007) if f">{year}<" in text] == [2001, 2006]
    assert "2 evenly spaced periods" in text


def test_what_several_maps_say_is_said_once():
    assert maps._with_ranges(["9 of 1,200 in 1.", "12 of 950 in 1."]) == "9–12 of 950–1,200 in 1."
    assert [maps._heading(list(own), list("abcd")) for own in ("abcd", "abd", "ab")] == ["", "All but c: ", "a, b: "]


def test_times_are_written_briefly():
    assert period_texts([datetime(2020, 1, 1), datetime(2020, 1, 2)]) == ["2020-01-01", "2020-01-02"]
    hours = period_texts([datetime(2020, 1, 1, 22), datetime(2020, 1, 1, 23), datetime(2020, 1, 2)])
    assert axis_lines(hours) == [("22:00", "2020-01-01"), ("23:00", ""), ("00:00", "2020-01-02")]


def test_no_line_crosses_a_text():
    picture, along = timeline_geometry(crowded()), np.linspace(0, 1, 50)
    points = []
    for line in picture.lines:
        (x, y), (end_x, end_y) = line.points[-2:]
        across, down = 1.5 * along * (1 - along) + along**3, 3 * along**2 - 2 * along**3  # The S-curve's Bézier.
        points.append([x + (end_x - x) * across, y + (end_y - y) * down])
    x, y = np.hstack(points)
    for text in picture.texts:
        left, top, right, bottom = text.box
        assert not ((left < x) & (x < right) & (top < y) & (y < bottom)).any(), text


def test_a_long_series_fits_a_landscape_page():
    a, b = people("a"), people("b")
    periods = {k: cliques([*a, "Ann"], b) if k // 5 % 2 else cliques(a, [*b, "Ann"]) for k in range(40)}
    picture = timeline_geometry(hypviz.timeline(periods))
    assert picture.width < 42 / 2.54 * 72
    assert words(picture, "node") == ["Ann"] * 7


def test_a_small_series_is_compact_and_evenly_spaced_with_every_label():
    teams = [[f"{name}@example.org" for name in people(letter, 12)] for letter in "abcd"]
    moved = [teams[0][:-1], [*teams[1], teams[0][-1]], *teams[2:]]
    periods = {f"2024-{month:02}": cliques(*(teams if month < 4 else moved)) for month in range(1, 13)}
    record = timeline_payload(timeline := hypviz.timeline(periods))
    assert 1.1 * record["width"] < 750 and 1.1 * record["height"] < 560  # The pixels that a laptop's dashboard has.
    picture = timeline_geometry(timeline)
    assert np.ptp(np.diff(picture.columns.at)) < 1e-6
    assert sorted(words(picture, "period")) == sorted([*periods, *periods])
    assert words(picture, "node") == [teams[0][-1]]


def test_the_nodes_of_a_merger_are_named():
    a, b, c = people("a", 12), people("b", 5), people("c", 14)
    picture = timeline_geometry(hypviz.timeline(dict(enumerate([cliques(a, b, c)] * 2 + [cliques(a + b, c)] * 2))))
    assert [band.kind for band in picture.bands] == ["carried"]
    assert sorted(words(picture, "node")) == b
    assert "Not named" not in " ".join(picture.caption)


def test_brief_small_groups_share_the_grey_ribbon():
    periods = {k: cliques(people("a", 12), people("b", 12)) for k in range(8)}
    for k in (2, 5):
        periods[k].append((f"x{k}", f"y{k}"))
    timeline, atlases = hypviz.timeline(periods), []
    for period, layout in timeline.layouts.items():
        groups = np.array([{"a": 1, "b": 2}.get(node[0], 10 + period) for node in layout.network.nodes])
        atlases.append(Atlas(Hierarchy(layout.network, (groups,), {k: f"Group {k}" for k in groups.tolist()})))
    picture = timeline_geometry(with_atlases(timeline, atlases))
    assert picture.ribbons.sizes[:, -1].tolist() == [0, 0, 2, 0, 0, 2, 0, 0]
    assert "The grey ribbon gathers 2" in picture.caption[-1]


@pytest.mark.parametrize("style", ["timeline", "maps"])
def test_the_caption_says_what_was_filtered_out(style, written, tmp_path):
    links = [*cliques(people("a", 4), people("b", 4)), ("a0", "leaf")]
    rows = [f"{year},{one},{other},{kind}" for year in (2001, 2003) for one, other in links for kind in ("cup", "tie")]
    games, figure = written("games.csv", "\n".join(["year,from,to,kind", *rows])), tmp_path / "t.svg"
    flags = ["--every", "year", "--where", "kind=cup", "--min-core", "2", "--style", style, "-o", str(figure)]
    assert main(["timeline", str(games), *flags]) == 0
    text = " ".join(text.text for text in ElementTree.parse(figure).iterfind(".//{*}text"))
    for said in ("28 of 56 rows whose “kind”", "2-core, taken in each period, kept 26 of 28 links", "period: “2002”"):
        assert text.count(said) == 1


def test_a_long_quiet_series_is_no_wider_on_a_page_that_scrolls_than_in_print():
    timeline = hypviz.timeline(dict.fromkeys(range(24), cliques(people("a", 5), people("b", 5))))
    assert timeline_geometry(timeline, 85).columns.at.tolist() == timeline_geometry(timeline).columns.at.tolist()
