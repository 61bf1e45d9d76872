"""The choices that the dashboard offers for the settings."""

from dataclasses import fields, replace
from typing import Any

from hypviz.core.settings import Settings
from hypviz.methods.registry import METHODS

METHOD_CHOICES = {method.title: name for name, method in METHODS.items()}
START_CHOICES = {"ncMCE, as in the paper": "ncmce", "Communities": "communities"}
SETTING_NAMES = [field.name for field in fields(Settings)]
FITTED = ("m", "beta", "T")
# Far beyond any use, but they bound what a link or a visitor can ask of the server.
MOST = {"q": 100, "swap_rounds": 100, "settle_rounds": 100, "seed": 2**31 - 1, "effort": 20}


def within_bounds(settings: Settings) -> Settings:
    """The nearest settings that the controls can hold. Coordinates that no method made leave them at their defaults."""
    if settings.method not in METHODS:
        return Settings()
    bounded: dict[str, Any] = {name: min(getattr(settings, name), most) for name, most in MOST.items()}
    return replace(settings, **bounded)
