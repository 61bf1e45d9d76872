"""The colours of every view and export."""

from functools import cache

# Okabe and Ito's six, then ten more, each as far as possible from the rest under normal,
# protanopic and deuteranopic vision. All are of a lightness that shows on both themes.
PALETTE = (
    *("#0072b2", "#e69f00", "#009e73", "#d55e00", "#cc79a7", "#56b4e9", "#9780ff", "#805830"),
    *("#b7cf70", "#ef4060", "#b70080", "#ffaf9f", "#58d7d7", "#b79748", "#9f4058", "#3058bf"),
)
GREY = "#9aa0a8"  # Missing values, and the long tail of small groups.
ACCENT = "#4263eb"


@cache
def ramp() -> tuple[str, ...]:
    """For numbers: colorcet's perceptually uniform `bmy`, without the ends that a theme would hide."""
    import colorcet  # It registers hundreds of maps with Matplotlib, which takes a while.

    return tuple(colorcet.bmy[60:237:6])
