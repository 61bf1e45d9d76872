"""Records and observations from the command line and from the Open dialog."""

import numpy as np
import pytest

import hypviz
from hypviz.cli import main
from hypviz.dashboard.forms.controls import Button
from tests.made_tables import MARKERS, TOPICS, cells, papers
from tests.test_dialogs import Opener, explore, operate, within  # noqa: F401


def assert_same(network, other):
    assert network.nodes == other.nodes and np.array_equal(network.edges, other.edges)
    assert np.array_equal(network.weights, other.weights)


def test_the_command_maps_papers_by_topic_and_cells_by_marker(written, tmp_path):
    out, bibliography, table = tmp_path / "a.hypviz", written("p.csv", papers()), written("c.csv", cells())
    assert main(["map", str(bibliography), "--records", "authors", "--counting", "full", "-o", str(out)]) == 0
    layout = hypviz.load(out)
    assert_same(layout.source, hypviz.from_records(bibliography, "authors", counting="full"))
    for group in layout.atlas().groups().itertuples():
        school = next(name for name in TOPICS if group.hub.startswith(name))
        assert set(group.name.split(", ")) <= set(TOPICS[school])
    assert main(["map", str(table), "--observations", "--neighbours", "10", "-o", str(out)]) == 0
    layout = hypviz.load(out)
    assert_same(layout.source, hypviz.from_observations(table, neighbours=10))
    assert {name.split(", ")[0] for name in layout.atlas().groups(0).name} == {f"high {gene}" for gene in MARKERS}


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--records authors --observations", "not both"),
        ("--neighbours 4", "--neighbours needs --observations"),
        ("--observations --most 4", "--most needs --records"),
        ("--records authors --weight Year", "--weight is for a file of links"),
        ("--records authors --most 1", "--most must be"),
        ("--records Title", "set --separator"),
    ],
)
def test_a_slip_in_the_flags_is_named(flags, words, written, capsys):
    assert main(["info", str(written("p.csv", papers())), *flags.split()]) == 2
    assert words in capsys.readouterr().err


def test_the_dialog_offers_records_and_its_controls_change_them(explore, written):  # noqa: F811
    opener, path = Opener(explore), written("p.csv", papers())
    opener.choose(opener.links, "p.csv", path.read_bytes())
    assert_same(
        operate(opener, "Each row is a record: link its “authors”").network, hypviz.from_records(path, "authors")
    )
    operate(opener, "Counting", "full")
    assert_same(
        operate(opener, "Lists are in", "“keywords”").network, hypviz.from_records(path, "keywords", counting="full")
    )
    assert operate(opener, "Longest list", "many") is None
    assert "“Longest list” must be" in opener.view._outcome.content
    assert opener.choose(opener.links, "a.csv", b"source,target\na,b\nb,c\n").network.nodes == ("a", "b", "c")
    assert not any("Each row is a" in one.label for one in within(opener.view.dialog, Button))
    assert operate(opener, "Each row is", "a record with a list") is None
    assert "no column seems to hold lists" in opener.state.error


def test_the_dialog_builds_from_observations_when_told(explore, written):  # noqa: F811
    opener, path = Opener(explore), written("c.csv", cells())
    opener.choose(opener.links, "c.csv", path.read_bytes())
    assert_same(operate(opener, "Each row is an observation").network, hypviz.from_observations(path))
    operate(opener, "Columns to compare", "CD79A:LYZ")
    assert_same(operate(opener, "Neighbours", "5").network, hypviz.from_observations(path, MARKERS, neighbours=5))
    assert opener.state.progress == 1
