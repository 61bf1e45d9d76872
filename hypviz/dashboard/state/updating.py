"""Setting parameters that seldom change."""

import param


def update_changed(owner: param.Parameterized, **values: object) -> None:
    """Set those parameters whose values differ. Setting one costs as much if it stays the same, and ticks are many."""
    if changed := {name: value for name, value in values.items() if getattr(owner, name) != value}:
        owner.param.update(changed)
