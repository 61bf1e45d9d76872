"""The Panel app. `state/` holds what a visitor is doing, with no widgets; `views/` shows it."""
