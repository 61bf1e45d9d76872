"""A figure's key to its colours: a legend for groups, a colour bar for numbers."""

import numpy as np
from matplotlib.cm import ScalarMappable
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.lines import Line2D

from hypviz.plot.channels import Channel
from hypviz.plot.colours import GREY
from hypviz.runtime.words import counted, shortened

INK = "#1d2330"


def draw_legend(figure: Figure, colour: Channel) -> None:
    if colour.codes is not None:
        _draw_groups(figure, colour)
    elif colour.ticks:
        _draw_colour_bar(figure, colour)


def _draw_groups(figure: Figure, colour: Channel) -> None:
    assert colour.codes is not None
    present, coloured = np.unique(colour.codes), len(colour.palette) - 1
    entries = [(colour.groups[g], colour.palette[g]) for g in present if 0 <= g < coloured]
    if others := int((present >= coloured).sum()):
        entries.append((counted(others, "smaller group"), GREY))
    if present[0] < 0:
        entries.append(("no value", GREY))
    dots = [Line2D([], [], marker="o", linestyle="", color=shade, markersize=6) for _, shade in entries]
    # The names are set afterwards: Matplotlib would drop one that starts with "_".
    legend = figure.legend(dots, ["-"] * len(dots), loc="center left", bbox_to_anchor=(0.76, 0.5), frameon=False)
    legend.set_alignment("left")
    legend.set_title(shortened(colour.title, 24), prop=FontProperties(size=9, weight="bold"))
    legend.get_title().set(parse_math=False, color=INK)
    for text, (name, _) in zip(legend.get_texts(), entries, strict=True):
        text.set(text=shortened(name, 24), parse_math=False, size=8.5, color=INK)


def _draw_colour_bar(figure: Figure, colour: Channel) -> None:
    shades = ScalarMappable(cmap=ListedColormap(colour.palette[:-1]))
    bar = figure.colorbar(shades, cax=figure.add_axes((0.8, 0.3, 0.02, 0.4)))
    bar.set_ticks([0, 0.5, 1], labels=[f"{tick:,.0f}" if abs(tick) > 99 else f"{tick:.3g}" for tick in colour.ticks])
    bar.set_label(shortened(colour.title, 40), parse_math=False, size=9, color=INK)
    bar.ax.tick_params(labelsize=8.5)
