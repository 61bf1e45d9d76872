"""The pane's parameters, with the browser's messages written out by hand."""

import json
import subprocess
import sys

import panel as pn
import pytest

import hypviz


def report(pane, nodes=None, **changes):
    """What the browser sends when a reader changes the view, or picks nodes."""
    about = {"scene": json.loads(pane.sent_scene)["number"], "heard": pane.sent_view["number"]}
    pane.seen = about | {"view": pane.sent_view["view"] | changes}
    if nodes is not None:
        pane._handle_msg(about | {"kind": "selection", "nodes": nodes})


def test_importing_hypviz_does_not_import_panel():
    script = "import sys, hypviz; hypviz.embed(hypviz.example('karate')).plot(); sys.exit('panel' in sys.modules)"
    assert subprocess.run([sys.executable, "-c", script]).returncode == 0


def test_options_and_the_selection_go_both_ways(layout):
    pane, nodes, heard = pn.panel(layout), layout.network.nodes, []
    pane.param.watch(lambda event: heard.append(event.new), ["selection", "style"])
    pane.param.update(selection=[layout.network.labels[5], nodes[9]], pin=[nodes[2]], centre=nodes[3])
    view = pane.sent_view["view"]
    assert (pane.selection, view["marked"], view["pinned"], view["centre_r"]) == (
        [nodes[5], nodes[9]],
        [5, 9],
        [2],
        layout.r[3],
    )
    report(pane, [7], style="map", arcs="conference", centre_r=layout.r[4], centre_theta=layout.theta[4])
    assert (heard[-2:], pane.arcs, pane.centre) == (["map", [nodes[7]]], "conference", nodes[4])
    assert json.loads(pane.sent_map)["record"]["choice"][0] == "conference"


def test_a_bad_value_is_refused_and_the_old_one_stays(layout):
    pane = layout.pane("degree")
    for name, value in (
        ("colour", "nothing"),
        ("selection", ["Atlantis"]),
        ("object", 3),
        ("spread", 2),
        ("level", 99),
    ):
        before = getattr(pane, name)
        with pytest.raises(hypviz.InputError):
            setattr(pane, name, value)
        assert getattr(pane, name) == before
    with pytest.raises(hypviz.InputError, match="no option “colur”"):
        layout.pane(colur="degree")


def test_the_selection_outlasts_other_layouts_as_far_as_its_nodes_do(layout):
    network, pane = layout.source, layout.pane("conference", selection=["Iowa", "Navy"], centre="Iowa")
    iowa, navy = pane.selection
    pane.object = other = hypviz.embed(network, seed=1)
    assert (json.loads(pane.sent_scene)["number"], pane.selection) == (1, [iowa, navy])
    assert pane.sent_view["view"]["centre_theta"] == other.theta[network.nodes.index(iowa)]
    pane.object = part = hypviz.embed(network.filter(nodes=network.attributes.conference == "Big Ten"))
    assert (pane.selection, pane.sent_view["nodes"]) == ([iowa], [part.network.nodes.index(iowa)])
    pane._handle_msg({"kind": "selection", "nodes": [0], "scene": 1, "heard": pane.sent_view["number"]})
    assert pane.selection == [iowa]
    pane.object = None
    pane.object = hypviz.embed(hypviz.example("karate"))
    assert (pane.selection, pane.colour) == ([], None)


def test_an_option_stays_bound_to_its_widget_after_the_reader_has_changed_it(layout):
    widget = pn.widgets.Select(options=["native", "klein"])
    pane = layout.pane(projection=widget)
    report(pane, projection="poincare")
    assert pane.projection == "poincare"
    widget.value = "klein"
    assert pane.sent_view["view"]["projection"] == "klein"
