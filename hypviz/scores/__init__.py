"""Scores of a layout that need no model."""
