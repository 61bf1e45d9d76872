"""The choices that the dashboard offers for the settings."""

from dataclasses import replace
from typing import Any

from hypviz.core.options import Choice
from hypviz.core.settings import SETTINGS, Settings
from hypviz.methods.registry import METHODS

METHOD_CHOICES = {method.title: name for name, method in METHODS.items()}


def choices_for(setting: str) -> dict[str, str]:
    """The values of a setting by their titles, or nothing if it is not a choice."""
    if isinstance(kind := SETTINGS[setting].kind, Choice):
        return {title: value for value, title in kind.titles.items()}
    return METHOD_CHOICES if setting == "method" else {}


def within_bounds(settings: Settings) -> Settings:
    """The nearest settings that a server runs. Coordinates that no method made leave them at their defaults."""
    if settings.method not in METHODS:
        return Settings()
    numbers = {name: value for name in SETTINGS if isinstance(value := getattr(settings, name), int | float)}
    bounded: dict[str, Any] = {name: min(value, SETTINGS[name].most_served) for name, value in numbers.items()}
    return replace(settings, **bounded)
