"""The server's half of the sidebar's controls. What a browser sends may be anything."""

import json

import pytest

from hypviz.dashboard.forms.controls import Button, Checkboxes, Dialog, NumberField, Select, Slider
from hypviz.dashboard.forms.elements import Column, Text
from hypviz.dashboard.forms.form import Form
from hypviz.dashboard.forms.markup import tag


@pytest.mark.parametrize(
    ("control", "sent", "value"),
    [
        (Select("Header", {"detect": None, "yes": True}), "yes", True),
        (Select("Header", {"detect": None, "yes": True}), "perhaps", None),
        (Select("Header", {"detect": None, "yes": True}), ["yes"], None),
        (NumberField("Seed", 0, 9), 2.6, 3),
        (NumberField("Seed", 0, 9), 1e99, 9),
        *((NumberField("Seed", 0, 9, value=4), bad, 4) for bad in (None, "7", float("nan"), 10**400)),
        (Slider("T", 0.1, 0.9, 0.01), -1, 0.1),
        (Checkboxes("Methods", {"A": "a", "B": "b"}), ["B"], ["b"]),
        (Checkboxes("Methods", {"A": "a", "B": "b"}, ["a"]), ["B", "C"], ["a"]),
    ],
)
def test_a_control_takes_only_what_it_offers(control, sent, value):
    control.receive({"value": sent})
    assert repr(control.value) == repr(value)


def test_a_list_tells_one_from_true():
    assert Select("Weight", {"yes": True, "column 1": 1}, value=1).describe()["value"] == "column 1"


def test_only_the_visitors_changes_count_as_input():
    inputs = []
    slider = Slider("T", 0, 1, 0.1, on_input=inputs.append)
    slider.value = 0.3
    slider.receive({"value": 0.5, "dragged": True})
    assert (inputs, slider.is_dragged, slider.released_at) == ([0.5], True, None)
    slider.receive({"value": 0.5})
    assert (slider.is_dragged, slider.released_at) == (False, 0.5)


def test_plain_text_is_escaped_and_markup_is_not():
    assert [Text(one).describe()["html"] for one in ("<b>", tag("p", "<b>"))] == ["&lt;b&gt;", "<p>&lt;b&gt;</p>"]


def test_what_is_hidden_is_neither_sent_nor_operated():
    pressed = []
    shown, hidden, inside = (Button(name, lambda name=name: pressed.append(name)) for name in ("a", "b", "c"))
    hidden.visible = False
    form = Form(Column(shown, hidden, Dialog("Closed", inside, print)))
    children = json.loads(form.state)["root"]["children"]
    assert [(one["label"], one["children"]) for one in children] == [("a", []), ("Closed", [])]
    for id in range(9):
        if id != children[1]["id"]:
            form._handle_msg({"id": id, "number": id, "value": None})
    assert pressed == ["a"]
