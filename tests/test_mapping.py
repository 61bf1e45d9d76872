"""`map_network` and `hypviz map`: their choices, small components, captions, and the groups that workspaces keep."""

import re
from pathlib import Path

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import hypviz
from hypviz.cli import main
from hypviz.groups import finding
from hypviz.groups.atlas import hierarchy_of
from hypviz.groups.levels import MOST_READABLE
from hypviz.groups.sectors import Sectors
from hypviz.plot.colours import GREY
from hypviz.plot.scene import Scene
from tests import plain

DATA = Path(__file__).parent / "data"


@pytest.fixture(scope="module")
def scientists():
    return hypviz.map_network(hypviz.example("netscience"))


def caption(layout, **look):
    return " ".join(word for text in layout.plot(**look).figure.texts for word in text.get_text().split())


def test_the_map_starts_from_communities_with_weights_and_every_component(scientists):
    same = hypviz.embed(scientists.source, start="communities", use_weights=True, components="all")
    assert scientists.settings == same.settings and np.array_equal(scientists.theta, same.theta)
    assert "Map ·" in caption(scientists) and "Native disk ·" in caption(scientists, style="disk")


def test_a_stray_duplicate_row_does_not_change_the_map():
    links = list(nx.karate_club_graph().edges)
    clean, repeated = hypviz.map_network(links), hypviz.map_network([*links, links[5]])
    assert repeated.source.weights.max() == 2 and np.array_equal(clean.theta, repeated.theta)
    assert "counts them all alike" in repeated.notes[0]


def test_a_tree_takes_its_own_method_and_any_choice_can_be_overruled():
    assert hypviz.map_network(nx.balanced_tree(2, 3)).method == "tree"
    seen = []
    layout = hypviz.map_network(hypviz.example("lesmis"), 3, method="ncmce", use_weights=False, progress=seen.append)
    assert (layout.method, layout.settings.seed, layout.settings.use_weights) == ("ncmce", 3, False)
    assert "Map ·" in caption(seen[0])


@pytest.mark.parametrize(
    ("network", "settings", "words"),
    [(nx.path_graph(4), {"rounds": 2}, "no setting “rounds”"), (nx.empty_graph(3), {}, "no links"), ([], {}, "links")],
)
def test_a_slip_is_named(network, settings, words):
    with pytest.raises(hypviz.InputError, match=words):
        hypviz.map_network(network, **settings)


def test_the_command_makes_the_same_map_and_its_flags_overrule_it(scientists, tmp_path, capsys):
    out = tmp_path / "a.hypviz"
    assert main(["map", "netscience", "-o", str(out)]) == 0
    saved = hypviz.load(out)
    assert np.array_equal(saved.theta, scientists.theta) and saved._view == scientists._view
    assert main(["map", "lesmis", "--no-use-weights", "--no-weighted", "--style", "disk", "-o", str(out)]) == 0
    saved = hypviz.load(out)
    assert (saved.settings.use_weights, saved._view.weighted, saved._view.style) == (False, False, "disk")
    assert main(["map", "karate"]) == 0 and "-o map.pdf" in capsys.readouterr().out


def test_larger_components_have_arcs_of_their_own_and_the_rest_say_how_many_they_are(scientists):
    atlas, parts = scientists.atlas(), list(nx.connected_components(plain.graph_of(scientists.network)))
    ids, groups = atlas.membership(), atlas.groups().set_index("group")
    assert len(groups) <= MOST_READABLE and groups["size"].max() < len(ids) / 4
    colours = dict(
        zip(groups.index, Scene(scientists).channel("community", scientists, scientists._view).palette, strict=False)
    )
    for group, name in groups.name.items():
        sizes = [len(part) for part in parts if group in ids[list(part)]]
        assert (colours[group] == GREY) == (len(sizes) > 1)
        if len(sizes) > 1:
            assert max(sizes) < 14 and name.startswith(f"{len(sizes)} ")
    assert {"128 isolated nodes", "102 pairs", "109 components of 3–4"} <= set(groups.name)


@pytest.mark.parametrize(
    ("sizes", "expected"),
    [
        ([12] * 16, []),
        ([300, 2, 2, 1], ["3 components of 1–2"]),
        ([120, *[3] * 30], ["30 components of 3"]),
        ([*[12] * 25, *[6] * 9, *[3] * 9, *[2] * 9, *[1] * 19], ["6 components of 12", "19 isolated nodes", "9 pairs"]),
    ],
)
def test_components_share_arcs_only_when_there_is_no_room(sizes, expected):
    graph = nx.disjoint_union_all(nx.circulant_graph(size, [1, 2][: size - 1]) for size in sizes)
    names = hypviz.map_network(graph).atlas().groups().name
    shared = set(names[names.str.match(r"\d+ [cpi]")])
    assert len(names) <= MOST_READABLE and shared >= set(expected) and bool(shared) == bool(expected)


def test_a_caption_says_what_was_left_out_or_filtered_and_whose_the_scores_are(scientists, tmp_path):
    assert "largest of 396 components, with 379 nodes" in caption(scientists)
    network = scientists.source.filter(min_weight=0.3, min_core=2).backbone(0.9)
    hypviz.embed(network).save(tmp_path / "a.hypviz")
    layout = hypviz.load(tmp_path / "a.hypviz")
    for style in ("disk", "map"):
        text = caption(layout, style=style)
        assert f"largest component is shown and scored: {len(layout.network)} of {len(network)} nodes" in text
        assert re.search(r"least weight of 0.3 kept .* The 2-core kept .* backbone .* kept", text)
    assert not re.search("kept|component", caption(hypviz.map_network(hypviz.example("karate"))))


def test_a_workspace_keeps_the_groups_that_were_found_whatever_a_later_release_finds(scientists, tmp_path, monkeypatch):
    scientists.save(tmp_path / "a.hypviz")
    monkeypatch.setattr(finding, "sectors_of", lambda _: Sectors())
    monkeypatch.setattr(finding, "group_names", None)
    loaded = hypviz.load(tmp_path / "a.hypviz")
    assert loaded._atlas is None  # They are not edits, so a new run finds its own.
    for level in range(scientists.atlas().levels):
        pd.testing.assert_frame_equal(loaded.atlas().groups(level), scientists.atlas().groups(level))


def test_groups_that_version_2_isolated_by_name_are_still_isolated(tmp_path):
    """Its release isolated "Smaller components" and "Maritan, A", which were its groups 1 and 3."""
    opened = hypviz.load(DATA / "version-2.isolated.hypviz")
    opened.save(tmp_path / "a.hypviz")
    for layout in (opened, hypviz.load(tmp_path / "a.hypviz")):
        names = hierarchy_of(layout.atlas()).names
        assert layout._view.isolated == (names[1], names[3]) and len(layout.atlas().groups()) == 13
        assert layout.atlas().membership()[layout.network.labels.index("Maritan, A")] == 3
