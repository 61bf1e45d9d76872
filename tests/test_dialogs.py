"""The Open and Filter dialogs with no browser, and a workspace that is given a node table."""

import io
from dataclasses import replace

import numpy as np
import pytest

import hypviz
from hypviz.cli import main
from hypviz.dashboard.forms.controls import Control, TextField
from hypviz.dashboard.forms.upload import Upload
from hypviz.dashboard.state.explore import Explore
from hypviz.dashboard.state.filtering import Filtering
from hypviz.dashboard.state.jobs import Jobs
from hypviz.dashboard.state.opening import Opening
from hypviz.dashboard.views.filter_dialog import FilterDialog
from hypviz.dashboard.views.open_dialog import OpenDialog
from hypviz.io.source import Source
from hypviz.io.workspace import read_workspace, write_workspace
from hypviz.io.writers.csv_writer import write_coordinates
from hypviz.plot.coverage import coverage_sentences
from hypviz.plot.view import View
from tests.waiting import wait_until

LINKS = b"source,target\na,b\nb,c\n"


@pytest.fixture
def explore():
    explore = Explore(Jobs())
    explore.open_network(hypviz.read([(0, 1), (1, 2), (2, 0)]))
    yield explore
    explore.jobs.close()


def within(element, kind):
    found = [element] if isinstance(element, kind) else []
    return found + [one for child in element.children for one in within(child, kind)]


class Opener:
    """Operates the Open dialog with the messages that a browser would send."""

    def __init__(self, explore):
        self.jobs, self.state = explore.jobs, Opening(explore)
        self.view = OpenDialog(self.state, lambda network: "")
        self.view.open()
        self.links, self.nodes, self.coordinates = within(self.view.dialog, Upload)

    def send(self, element, *messages):
        for message in messages:
            element.receive(message)
        wait_until(lambda: not self.jobs.is_busy("open"), self.jobs.deliver)
        return self.state.found

    def choose(self, upload, name, data):
        return self.send(upload, {"kind": "chunk", "chunk": data}, {"kind": "whole", "name": name})


def test_a_refused_file_displaces_the_last_and_any_file_can_be_removed(explore):
    opener = Opener(explore)
    assert opener.choose(opener.links, "a.csv", LINKS)
    assert opener.choose(opener.links, "b.csv", b"") is None
    assert (opener.state.rows, opener.state.error) == ([], "“b.csv” is empty.")
    assert opener.choose(opener.links, "a.csv", LINKS)
    assert list(opener.choose(opener.nodes, "n.csv", b"id,age\na,3\nb,4\n").network.attributes) == ["age"]
    assert list(opener.send(opener.nodes, {"kind": "removed"}).network.attributes) == []
    for upload in (opener.nodes, opener.coordinates):
        for data in (b"", b"p,q\nr,s\n"):
            assert opener.choose(upload, "wrong.csv", data) is None
            assert opener.choose(opener.links, "a.csv", LINKS) is None
            assert "wrong.csv" in opener.state.error
            assert opener.send(upload, {"kind": "removed"}).layout is None


def test_the_open_dialog_has_the_controls_that_its_advice_names(explore):
    opener, bundle = Opener(explore), io.BytesIO()
    np.savez(bundle, one=np.eye(5, k=1), other=np.eye(5, k=2))
    opener.choose(opener.links, "two.npz", bundle.getvalue())
    assert "set “Sheet or file” to one" in opener.view._outcome.content
    assert "Sheet or file" in [control.label for control in opener.view._corrections.objects]
    np.save(correlations := io.BytesIO(), np.corrcoef(np.random.default_rng(0).random((5, 9))))
    opener.choose(opener.links, "c.npy", correlations.getvalue())
    assert "set “Least weight” to -1 to keep them all" in opener.view._outcome.content
    (least,) = fields = within(opener.view._pruning, TextField)
    assert opener.send(least, {"value": "abc"}) is None
    assert "“Least weight” must be a number, not “abc”." in opener.view._outcome.content
    assert opener.send(least, {"value": "0,25"}).network.weights.min() >= 0.25
    assert opener.send(least, {"value": ""}) is None
    assert within(opener.view._pruning, TextField) == fields


def test_a_wide_tables_columns_are_offered_by_name(explore):
    opener, header = Opener(explore), "source,target," + ",".join(f"flow_{year}" for year in range(2001, 2009))
    opener.choose(opener.links, "a.csv", f"{header}\na,b{',2' * 8}\nb,c{',3' * 8}\n".encode())
    (weight,) = (control for control in opener.view._corrections.objects if control.label == "Weight")
    assert weight.options["10: flow_2008"] == 10


TRADE = b"""exporter,importer,flow,value,tonnes,bloc
ann,bob,Export,5,1,x
bob,cy,Export,7,2,y
cy,ann,Import,9,3,x
cy,dee,Export,4,8,x
dee,ann,Import,2,6,y
"""


def operate(opener, label, value=None):
    (control,) = (one for one in within(opener.view.dialog, Control) if one.label.startswith(label))
    return opener.send(control, {"value": value})


def test_each_column_has_our_guess_of_its_role_and_the_network_follows_the_visitors(explore):
    opener = Opener(explore)

    def roles():
        return [one.value for one in within(opener.view.dialog, Control) if one.label.startswith("Column")]

    assert opener.choose(opener.links, "trade.csv", TRADE).network.weights.tolist() == [5, 7, 9, 4, 2]
    assert roles() == ["from", "to", "ignore", "weight", "ignore", "ignore"]
    assert operate(opener, "Column 5", "weight").network.weights.tolist() == [1, 2, 3, 8, 6]
    assert operate(opener, "Column 6", "about “from”").network.attributes.bloc.tolist() == [*"xyxy"]
    assert operate(opener, "Column 2", "from").network.nodes[:2] == ("bob", "ann")
    assert roles() == ["to", "from", "ignore", "ignore", "weight", "about from"]
    assert operate(opener, "Weight", "4: value").network.weights.sum() == 27 and roles()[3:5] == ["weight", "ignore"]
    assert operate(opener, "Weight", "none").network.weights is None
    assert operate(opener, "Column 1", "ignore") is None and "no column is “to”" in opener.state.error
    assert opener.choose(opener.links, "a.csv", LINKS) and roles() == ["from", "to"]


def test_the_dialog_keeps_only_some_rows_and_the_caption_says_so(explore):
    opener = Opener(explore)
    opener.choose(opener.links, "trade.csv", TRADE)
    assert len(operate(opener, "Keep only where", "3: flow").network.edges) == 5
    assert operate(opener, "is", "Re-export") is None and "choose from “Export”, “Import”" in opener.state.error
    network = operate(opener, "is", "Export").network
    assert network.weights.tolist() == [5, 7, 4]
    assert coverage_sentences(hypviz.embed(network)) == ["Kept the 3 of 5 rows whose “flow” is “Export”."]
    assert len(opener.choose(opener.links, "again.csv", TRADE).network.edges) == 5 and opener.state.where is None


def test_the_open_dialog_takes_a_full_matrix_as_it_is(explore):
    opener = Opener(explore)
    np.save(correlations := io.BytesIO(), np.corrcoef(np.random.default_rng(0).random((9, 5))))
    assert len(opener.choose(opener.links, "c.npy", correlations.getvalue()).network.edges) == 36
    assert (opener.state.offers, opener.view._pruning.objects) == ([], [])
    assert "of negative weight" in opener.view._notes.content


def test_the_filter_reads_a_least_weight_as_it_was_meant_or_refuses_it(explore):
    explore.open_network(hypviz.read([(0, 1, 1), (1, 2, 6), (2, 3, 4000), (3, 4, 48_400)]))
    dialog = FilterDialog(filtering := Filtering(explore))
    dialog.open()
    (field,) = within(dialog.dialog, TextField)

    def typed(text):
        field.receive({"value": text})
        wait_until(lambda: not explore.jobs.is_busy("filter"), explore.jobs.deliver)
        return filtering.part and len(filtering.part.edges)

    assert [typed(text) for text in ("5,000", "5 000", "5e3", "1,000.5", "5,5", "5.000")] == [1, 1, 1, 2, 3, 3]
    for text in ("abc", "1,2,3", "nan", "1e999", "-"):
        assert typed(text) is None
        assert f"“Least weight” must be a number, not “{text}”." in dialog._count.content


@pytest.fixture(scope="module")
def saved(layout):
    edited = layout.with_atlas(layout.atlas().rename(layout.atlas().groups().name[0], "Mine"))
    view = View(
        "community", "degree", title="My map", style="map", zoom=2, pinned=layout.network.nodes[3:4], isolated=("Mine",)
    )
    return edited, view, write_workspace(edited, view)


def node_table(network, column):
    return "".join([f"id,{column}\n", *(f"{node},k{i % 3}\n" for i, node in enumerate(network.nodes))]).encode()


def assert_kept(found, edited):
    assert (found.settings, found.history.equals(edited.history)) == (edited.settings, True)
    assert np.array_equal(found.theta, edited.theta)
    assert found._atlas.groups().equals(edited.atlas().groups())


def test_a_workspace_opened_with_a_node_table_keeps_everything(explore, saved):
    (edited, view, data), opener = saved, Opener(explore)
    opener.choose(opener.links, "saved.hypviz", data)
    for column, colour in {"kind": "community", "community": "computed community"}.items():
        found = opener.choose(opener.nodes, "nodes.csv", node_table(edited.source, column))
        assert_kept(found.layout, edited)
        assert found.view == replace(view, colour=colour)
        assert found.layout.network.attributes[column].tolist()[:2] == ["k0", "k1"]
    found = opener.choose(opener.coordinates, "r.csv", write_coordinates(edited, View()))
    assert (found.layout.method, found.view.title) == ("given", "My map")
    assert "Mine" in found.layout._atlas.groups().name.tolist()


def test_only_what_rests_on_a_replaced_attribute_leaves_the_view(explore, layout):
    view = View("conference", isolated=("Big Ten",), collapsed=(1,), collapsed_by="conference", zoom=3)
    opener = Opener(explore)
    opener.choose(opener.links, "saved.hypviz", write_workspace(layout, view))
    assert opener.choose(opener.nodes, "nodes.csv", node_table(layout.source, "kind")).view == view
    replaced = opener.choose(opener.nodes, "nodes.csv", node_table(layout.source, "conference"))
    assert replaced.view == View("conference", zoom=3)


def test_the_command_line_joins_a_node_table_to_a_workspace(saved, written, tmp_path):
    (edited, view, data), out = saved, tmp_path / "out.hypviz"
    files = written("saved.hypviz", data), "--nodes", written("nodes.csv", node_table(edited.source, "kind"))
    assert main(["score", *map(str, files), "-o", str(out)]) == 0
    found, found_view = read_workspace(Source(out.name, out.read_bytes()))
    assert_kept(found, edited)
    assert (found_view, "kind" in found.source.attributes) == (view, True)


def test_the_filter_is_of_the_open_network_after_a_visit_to_another(explore):
    filtering = Filtering(explore)

    def counted(**rules):
        filtering.begin()
        filtering.param.update(rules)
        wait_until(lambda: not explore.jobs.is_busy("filter"), explore.jobs.deliver)
        return filtering.count

    explore.open_example("karate")
    counted(min_core=4)
    filtering.accept()
    core = explore.network
    explore.open_example("football")
    assert "115 nodes" in counted()
    explore.open_network(core)
    assert counted() == "Everything remains: 10 nodes, 25 links."
