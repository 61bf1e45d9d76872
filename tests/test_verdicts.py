"""The verdicts on a layout, against plain arithmetic."""

import numpy as np
import pytest

import hypviz
from hypviz.plot import verdicts


def test_gains_are_against_the_start_and_say_which_way_is_better(layout):
    loss, routing = verdicts.headline_scores(layout)
    for score, values in ((loss, layout.history.log_loss), (routing, layout.history.greedy_routing)):
        percent = float(score.gain.replace("−", "-").removesuffix(" %"))
        assert percent == pytest.approx(100 * (values.iloc[-1] / values.iloc[0] - 1), abs=0.5)
    assert (loss.gain[0], loss.trend) == ("−", "better")
    assert routing.trend == ("better" if routing.gain[0] == "+" else "worse")
    assert verdicts.score_caption(layout) == [f"log loss {loss.text}", f"greedy routing {routing.text}"]


def test_a_method_that_aims_at_routing_is_said_to_wherever_that_is_scored():
    tree = [(node, node // 2) for node in range(1, 12)]
    own, other = hypviz.embed(tree, "tree"), hypviz.embed(tree, "ncmce")
    assert [verdicts.suits_tree_method(one) for one in (own, other)] == [False, True]
    assert "(its aim)" in verdicts.score_summary(own) and "made for" in verdicts.score_caption(own)[1]
    assert verdicts.routing_caveat(other) == "" and "aim" not in verdicts.score_summary(other)
    assert {(score.gain, score.trend) for score in verdicts.headline_scores(other)} == {("+0.0 %", "")}


def test_clustering_is_cautioned_only_near_chance_and_one_group_has_no_separation():
    cautions = [verdicts.clustering_verdict(*pair).caution for pair in ((0.4, 0.1), (0.12, 0.1), (0.01, 0))]
    assert list(map(bool, cautions)) == [False, True, True]
    theta = np.linspace(0, 6, 40)
    separation, asi = verdicts.separation_measures("half", theta, np.arange(40) // 20)
    assert (separation.text, asi.text) == ("separation 1.00", "ASI of half: 1.00")
    assert verdicts.separation_measures("all", theta, np.zeros(40, int)) is None
