"""Material widgets in the one compact style that lets a sidebar fit a laptop's screen."""

from collections.abc import Callable
from typing import Any

import panel as pn
import panel_material_ui as pmui

from hypviz.dashboard.views.markup import error_box, pane, tag
from hypviz.io.tables.cells import is_number, to_number

_WIDE = {"sizing_mode": "stretch_width"}
_SMALL_TEXT = {
    "& .MuiInputBase-root, & .MuiFormControlLabel-label": {"fontSize": "14px"},
    "& svg": {"color": "text.secondary"},
}
_FIELD = {"size": "small", "margin": (10, 14, 2, 14), "sx": _SMALL_TEXT} | _WIDE


def select(label: str, options: Any, **more: Any) -> Any:
    return pmui.Select(label=label, options=options, **_FIELD | more)


def integer(label: str, start: int, end: int, **more: Any) -> Any:
    return pmui.IntInput(label=label, start=start, end=end, **_FIELD | more)


def text(label: str, **more: Any) -> Any:
    return pmui.TextInput(label=label, **_FIELD | more)


def number_field(label: str, owner: Any, name: str, **more: Any) -> Any:
    """Sets a parameter as it is typed. A blank, or anything else that is no number, is None."""

    def read(*events: Any) -> None:
        typed = (events[-1].new or "").strip()
        setattr(owner, name, to_number(typed) if is_number(typed) else None)

    field = text(label, value="" if getattr(owner, name) is None else f"{getattr(owner, name):.15g}", **more)
    field.param.watch(read, ["value", "value_input"])
    return field


def multiple(label: str, options: Any, **more: Any) -> Any:
    return pmui.MultiChoice(label=label, options=options, **_FIELD | more)


def slider(label: str, start: float, end: float, step: float, **more: Any) -> Any:
    kind = pmui.IntSlider if isinstance(step, int) else pmui.FloatSlider
    style = {"size": "small", "margin": (5, 18, 0, 14), "tooltips": False, "format": "0[.]00"} | _WIDE
    css = [".MuiFormLabel-root { font-size: 13px !important; line-height: 1.2 !important; }"]
    return kind(label=label, start=start, end=end, step=step, stylesheets=css, **style | more)


def checkbox(label: str, **more: Any) -> Any:
    css = [".MuiFormControlLabel-label { font-size: 13px !important; } .MuiCheckbox-root { padding: 4px !important; }"]
    return pmui.Checkbox(label=label, stylesheets=css, **{"size": "small", "margin": (0, 14, 0, 20)} | more)


def button(label: str, action: Callable[[], object], **more: Any) -> Any:
    return pmui.Button(
        label=label, on_click=lambda _: action(), **{"margin": (8, 14, 2, 14), "disable_elevation": True} | more
    )


def renew_button(holder: Any, label: str, action: Callable[[], object], enabled: bool) -> None:
    """A new button, in place of a change to `disabled`: Panel's widgets miss one that comes as they first appear."""
    if not holder.objects or holder[0].disabled == enabled:
        holder.objects = [button(label, action, disabled=not enabled)]


def column(*parts: Any, **more: Any) -> pn.Column:
    return pn.Column(*parts, **{"margin": 0} | _WIDE | more)


def row(*parts: Any, **more: Any) -> pn.Row:
    return pn.Row(*parts, **{"margin": 0} | _WIDE | more)


def wrapping(*parts: Any, **more: Any) -> pn.FlexBox:
    """A row that goes on to more lines in a narrow window."""
    return pn.FlexBox(*parts, **{"margin": 0} | _WIDE | more)


def tied(widget: Any, owner: Any, name: str) -> Any:
    """Keep a widget's value and a parameter the same. A box left empty changes nothing."""

    def from_widget(event: Any) -> None:
        if event.new is not None or owner.param[name].allow_None:
            setattr(owner, name, event.new)

    widget.value = getattr(owner, name)
    widget.param.watch(from_widget, "value")
    owner.param.watch(lambda event: setattr(widget, "value", event.new), name)
    return widget


def setting(widget: Any, owner: Any, name: str) -> Any:
    """A short-lived widget that starts at a parameter's value and sets it. The owner keeps no reference to it."""
    widget.value = getattr(owner, name)
    widget.param.watch(lambda event: setattr(owner, name, event.new), "value")
    return widget


def follow(update: Callable[[], object], *sources: tuple[Any, list[str]]) -> None:
    """Call `update` now, and whenever one of the named parameters of a source changes."""
    for owner, names in sources:
        owner.param.watch(lambda *_: update(), names)
    update()


def dictate(widget: Any, name: str, value: Callable[[], object], *sources: tuple[Any, list[str]]) -> None:
    """Keep a parameter that the visitor cannot change, such as `disabled`, at `value()`.

    After two quick changes, Panel 1.9 in a busy browser can write the first one back. That is undone here.
    """
    follow(lambda: setattr(widget, name, value()), *sources, (widget, [name]))


def values_of(*widgets: Any) -> list[tuple[Any, list[str]]]:
    """As sources for `follow`."""
    return [(widget, ["value"]) for widget in widgets]


def run_bar(state: Any, run: Callable[[], object], label: str = "Run") -> pn.Column:
    """Run, Stop, progress and errors, for any state with `stop`, `running`, `progress`, `status` and `error`."""
    start = button(label, run, icon="play_arrow", margin=(10, 4, 4, 14), **_WIDE)
    stop = button("Stop", state.stop, icon="stop", variant="outlined", margin=(10, 14, 4, 4), **_WIDE)
    bar = pmui.LinearProgress(variant="determinate", value=0, margin=(6, 14, 4, 14), **_WIDE)
    status, error = pane(), pane()

    def update() -> None:
        status.object = tag("p", state.status, kind="quiet", role="status")
        error.object = error_box(state.error)

    dictate(stop, "disabled", lambda: not state.running, (state, ["running"]))
    dictate(bar, "value", lambda: round(100 * state.progress), (state, ["progress"]))
    follow(update, (state, ["status", "error"]))
    return column(row(start, stop), bar, status, error)
