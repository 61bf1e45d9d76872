"""Other people's figures, to set ours beside."""

from typing import NamedTuple


class PaperNetwork(NamedTuple):
    """From Kovács and Palla (2021): the fit, and the mean LL and GR of 2,500 trials at it, by total degree."""

    file: str
    params: tuple[float, float, float]  # m, beta, T
    scores: dict[str, tuple[float | None, float]]
    example: str = ""
    directed: bool | None = None


def _scores(ncmce: tuple, optimised: tuple, hypermap: tuple, mercator: float) -> dict:
    return {"ncmce": ncmce, "optimised": optimised, "hypermap": hypermap, "mercator": (None, mercator)}


PAPER = {
    "Auger": PaperNetwork(
        "auger-layer12.txt", (3.067, 0.561, 0.347), _scores((132.99, 0.906), (70.29, 0.994), (80.69, 0.934), 0.999)
    ),
    "political books": PaperNetwork(
        "polbooks.gml", (5.437, 0.526, 0.624), _scores((982.38, 0.51), (873.37, 0.60), (911.24, 0.51), 0.59), "polbooks"
    ),
    "Football": PaperNetwork(
        "football.gml", (10.965, 0.1, 0.577), _scores((1347.5, 0.67), (1098.3, 0.75), (1100.8, 0.73), 0.79), "football"
    ),
    "Burgess": PaperNetwork(
        "burgess.csv",
        (6.233, 0.979, 0.804),
        _scores((1596.8, 0.672), (1298.3, 0.716), (1626.9, 0.596), 0.764),
        directed=True,
    ),
    "PDZBase": PaperNetwork(
        "out.maayan-pdzbase", (1.524, 0.591, 0.536), _scores((534.17, 0.39), (394.64, 0.42), (503.44, 0.36), 0.35)
    ),
}
