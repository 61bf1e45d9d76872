"""What the sidebar has for a network over time: the settings of its run, and which period the studies take."""

from hypviz.core.settings import SETTINGS
from hypviz.dashboard.forms.binding import follow
from hypviz.dashboard.forms.controls import NumberField, Slider
from hypviz.dashboard.forms.elements import Column, Text
from hypviz.dashboard.forms.markup import quiet
from hypviz.dashboard.state.explore import Explore

_STABILITY_STEP = 0.05
_ABOUT = "At 0 each period is laid out alone, and then turned to agree with the rest. At 1 nodes hardly move."


def time_settings(explore: Explore, usual: Column) -> Column:
    """Return the `usual` settings, with stability and seed to stand in their place while there are periods."""

    def slide(value: float) -> None:
        explore.dragging = stability.is_dragged
        explore.change_stability(round(value, 2))

    def update() -> None:
        asked = explore.asked.stability
        own.visible, usual.visible = asked is not None, asked is None
        if asked is not None:
            stability.value, seed.value = asked, explore.settings.seed

    setting = SETTINGS["seed"]
    stability = Slider("Stability", 0.0, 1.0, _STABILITY_STEP, on_input=slide)
    seed = NumberField(setting.label, 0, setting.most_served, on_input=lambda value: explore.change(seed=value))
    own = Column(stability, Text(quiet(_ABOUT)), seed)
    follow(update, (explore, ["asked"]))
    return Column(usual, own)
