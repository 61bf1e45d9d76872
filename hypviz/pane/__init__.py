"""A layout as a Panel component, which `Layout.pane` gives and the dashboard is built on."""

from hypviz.pane.layout_pane import LayoutPane

__all__ = ["LayoutPane"]
