"""The Open dialog's controls for a file of records or of observations."""

from collections.abc import Sequence
from typing import Any

from hypviz.building.observations.points import METRICS
from hypviz.building.options import BuildOptions
from hypviz.core.cooccurrence import USUAL_MOST
from hypviz.dashboard.forms.binding import bind_input
from hypviz.dashboard.forms.controls import Select, TextField
from hypviz.dashboard.forms.elements import Element
from hypviz.dashboard.state.building import OBSERVATION, RECORD
from hypviz.dashboard.state.opening import Opening

ROW_KINDS = {"a link": None, "a record with a list": RECORD, "an observation": OBSERVATION}


def building_controls(opening: Opening, headers: Sequence[str]) -> list[Element]:
    """Make the controls for what `opening` takes a row to be. `headers` are the top row of its preview."""

    def choice(name: str, label: str, options: dict[str, Any], look: str = "narrow") -> Select:
        return bind_input(Select(label, options, look=look), opening, name)

    def typed(name: str, label: str, usual: object, look: str = "narrow") -> TextField:
        def take(text: str) -> None:
            is_count = isinstance(usual, int) and text.strip().isdecimal()
            setattr(opening, name, int(text) if is_count else text or None)

        return TextField(label, take, value=str(getattr(opening, name) or ""), placeholder=str(usual), look=look)

    if opening.row == RECORD:
        columns = {f"“{name}”": name for name in (*opening.lists, *filter(None, headers))}
        return [
            choice("records", "Lists are in", {"detect": None} | columns, "middling"),
            typed("separator", "Split at", "detect"),
            choice("counting", "Counting", {"fractional": None, "full": "full"}),
            typed("most", "Longest list", USUAL_MOST),
        ]
    return [
        typed("measure", "Columns to compare", "detect, or as in a, b, x1:x9", "middling"),
        choice("metric", "Metric", {name: None if name == BuildOptions.metric else name for name in METRICS}),
        typed("neighbours", "Neighbours", BuildOptions.neighbours),
        choice("standardise", "Standardise", {"detect": None, "yes": True, "no": False}),
    ]
