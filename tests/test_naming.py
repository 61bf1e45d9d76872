"""What groups are called."""

import networkx as nx
import numpy as np
import pandas as pd
import pytest

import hypviz
from hypviz.core.network import Descriptors, with_descriptors
from hypviz.groups.attributes import is_count
from hypviz.groups.naming import group_names
from hypviz.groups.traits import group_traits

PEOPLE = ["Ada", "Bo", "Cy", "Di", "Ed", "Flo", "Gus", "Hal", "Ida", "Jo", "Kit", "Lu"]
BARCODES = ["".join(np.random.default_rng(k).choice(list("ACGT"), 14)) + "-1" for k in range(12)]
HALVES = [np.repeat([1, 2], 6)]


def two_cliques(labels=PEOPLE, heavy=(), **attributes):
    """Two groups of six, in which all are alike but for the `heavy` links."""
    graph = nx.barbell_graph(6, 0)
    nx.set_edge_attributes(graph, {edge: dict(heavy).get(edge, 1) for edge in graph.edges}, "weight")
    for title, values in attributes.items():
        nx.set_node_attributes(graph, dict(enumerate(values)), title)
    return hypviz.read(nx.relabel_nodes(graph, dict(enumerate(labels))))


def names(network, levels=HALVES):
    return list(dict(sorted(group_names(network, levels, 0, {}).items())).values())


def test_members_lead_by_their_strength_inside_the_group_and_not_outside_it():
    network = two_cliques(heavy={(3, 4): 9, (2, 4): 5, (5, 6): 100, (9, 11): 4, (10, 11): 3})
    assert names(network) == ["Ed, Di, Cy", "Lu, Jo, Kit"]


def test_long_names_and_names_with_commas_come_in_twos():
    assert names(two_cliques([f"{name}, X" for name in PEOPLE]))[0] == "Flo, X; Ada, X"
    assert names(two_cliques([f"Republic of {name}" for name in PEOPLE]))[0] == "Republic of Flo, Republic of Ada"


def test_a_value_names_a_group_only_if_nearly_all_of_it_has_that_value():
    assert names(two_cliques(team=[*"AAAAAB", *"CCCCDE"])) == ["A", "Gus, Hal, Ida"]


def test_a_value_does_not_name_a_group_whose_strongest_member_lacks_it():
    region = ["Africa"] * 5 + ["America"] + ["Asia"] * 6
    assert names(two_cliques(region=region)) == ["Africa", "Asia"]
    assert names(two_cliques(heavy={(k, 5): 50 for k in range(5)}, region=region)) == ["Flo, Ada, Bo", "Asia"]


def test_a_part_of_a_value_is_told_from_the_rest_by_two_members_or_else_by_a_number():
    kinds, levels = [*"TTTTTT", *"BBBBBB"], [np.repeat([1, 2, 3], [3, 3, 6])]
    assert names(two_cliques(kind=[f"{kind} cell" for kind in kinds]), levels) == [
        "T cell (Ada, Bo)",
        "T cell (Flo, Di)",
        "B cell",
    ]
    cells = two_cliques(BARCODES, kind=[f"{kind} cell" for kind in kinds])
    assert names(cells, levels) == ["T cell (part 1)", "T cell (part 2)", "B cell"]


def test_a_group_of_two_whole_teams_is_named_for_both_and_each_keeps_its_name_below():
    graph = nx.path_graph(30)
    nx.set_node_attributes(graph, dict(enumerate(["Sales"] * 10 + ["Finance"] * 7 + ["Design"] * 13)), "team")
    levels = [np.repeat([1, 2], [17, 13]), np.repeat([3, 4, 5], [10, 7, 13])]
    assert names(hypviz.read(graph), levels) == ["Sales & Finance", "Design", "Sales", "Finance", "Design"]


@pytest.mark.parametrize(
    "ids", [BARCODES, range(100, 112), [f"cell_{k}" for k in range(12)], [f"ENSG0000014{k:04}" for k in range(12)]]
)
def test_anything_better_comes_before_an_id(ids):
    assert names(two_cliques(ids, symbol=PEOPLE)) == ["Flo, Ada, Bo", "Gus, Hal, Ida"]
    assert names(two_cliques(ids, kind=[*"AAABBB", *"CCCDEF"])) == ["A & B", "C & others"]


def test_with_nothing_better_short_ids_are_listed_and_barcodes_are_not():
    assert names(two_cliques(range(12))) == ["around 5, 0, 1", "around 6, 7, 8"]
    assert names(two_cliques(BARCODES)) == ["Group 1", "Group 2"]


def test_a_count_names_no_group_and_a_code_does():
    values = [1] * 6 + [2] * 6
    assert names(two_cliques(papers=values)) == names(two_cliques())
    assert names(two_cliques(cluster=values)) == ["cluster = 1", "cluster = 2"]


@pytest.mark.parametrize(
    ("title", "values", "expected"),
    [
        *((title, [1, 2, 3], True) for title in ("papers", "n_genes", "Times Cited", "numDocs", "citation count")),
        *((title, [1, 2, 3], False) for title in ("class", "status", "modularity_class", "Clusters", "value", "gt")),
        ("x", [1] * 9 + [2, 2, 3, 7], True),
        ("x", [1] * 9 + [2, 2, 3, 4], False),
    ],
)
def test_a_count_is_known_by_its_title_or_its_tail(title, values, expected):
    assert is_count(title, pd.Series(values)) == expected


def test_records_groups_go_by_the_terms_that_set_them_apart_and_not_by_those_that_all_have():
    first = ["network; neural network; memory", "network; neural network; neural networks; sleep", "memory; network"]
    terms = [*first, *first, *["network; epidemics"] * 5, "network; vaccines; sleep"]
    network = with_descriptors(two_cliques(terms=terms), Descriptors(terms="terms"))
    assert names(network) == ["memory, neural network", "epidemics, vaccines"]
    assert group_traits(network, HALVES[0] - 1)[0] == [
        ("memory", "67 % against 0 %"),  # It is the first term of some.
        ("neural network", "67 % against 0 %"),
        ("sleep", "33 % against 17 %"),
    ]


def test_a_group_goes_by_the_keyword_of_all_its_papers_though_one_such_paper_has_outsiders_too():
    labs = {"malaria": "a;b;c;d;e;f", "soil": "g;h;i;j;k;l"}
    papers = [(lab, f"{topic}; {topic} {kind}") for topic, lab in labs.items() for kind in ("survey", "model", "data")]
    table = pd.DataFrame([*papers * 2, ("a;g;h;i;j", "malaria; malaria data")], columns=["authors", "keywords"])
    traits = group_traits(hypviz.from_records(table, "authors"), np.repeat([0, 1], 6))
    assert [[trait.text for trait in own] for own in traits] == [["malaria"], ["soil"]]


def test_observations_groups_go_by_a_class_or_else_by_their_most_different_measurements(tmp_path):
    columns = {"CD79A": [9, 8, 9, 7, 9, None, *[1] * 6], "LYZ": [0, 1, 0, 9, 0, 1, *[9] * 6], "ACTB": [5, 6] * 6}
    marked = Descriptors(measurements=tuple(columns))
    cells = with_descriptors(two_cliques(BARCODES, **columns), marked)
    assert names(cells) == ["high CD79A, low LYZ", "low CD79A, high LYZ"]
    assert group_traits(cells, HALVES[0] - 1)[0][0].evidence == "8.4 against 1"
    assert names(with_descriptors(two_cliques(BARCODES, kind=[*"BBBBBBTTTTTT"], **columns), marked)) == ["B", "T"]
    hypviz.embed(cells).save(tmp_path / "a.hypviz")
    assert names(hypviz.load(tmp_path / "a.hypviz").network) == names(cells)


def test_real_names_of_members_come_before_measurements_that_have_only_numbers():
    columns = {f"V{k}": [k] * 6 + [0] * 6 for k in (1, 2)}
    assert names(with_descriptors(two_cliques(**columns), Descriptors(None, tuple(columns)))) == names(two_cliques())


def test_real_groups_go_by_their_value_or_by_several_members(football):
    assert {"Big Ten", "Pacific Ten", "Southeastern"} <= set(hypviz.map_network(football).atlas().groups().name)
    assert all(", " in name for name in hypviz.map_network(hypviz.example("lesmis")).atlas().groups().name)


def test_a_program_still_finds_a_group_by_the_name_that_an_earlier_release_gave_it():
    layout = hypviz.embed(hypviz.example("lesmis"), start="communities")
    atlas = layout.atlas().rename("Gavroche", "Barricade")
    group = atlas.membership()[layout.network.labels.index("Gavroche")]
    assert atlas.groups().set_index("group").name[group] == "Barricade"
    with pytest.raises(hypviz.InputError, match="no group called “Gavroche”"):
        atlas.rename("Gavroche", "Again")
