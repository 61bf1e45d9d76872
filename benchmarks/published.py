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


class PeerNetwork(NamedTuple):
    """Each peer's GR, free loss and CPU seconds. `docs/results.md` says how they were taken."""

    file: str
    mercator: tuple[float, float | None, float] | None
    clove: tuple[float, float | None, float]
    bfkl: tuple[float, float | None, float]
    groups: str = ""
    options: dict | None = None  # for `hypviz.read`


PEERS = {
    "Auger": PeerNetwork("auger-layer12.txt", (0.982, 13, 1.9), (0.898, 151, 0.14), (1.000, 32, 0.05)),
    "dolphins": PeerNetwork("dolphins.gml", (0.619, 272, 2.1), (0.637, 348, 0.22), (0.506, 365, 0.04)),
    "political books": PeerNetwork("polbooks.gml", (0.574, 747, 2.9), (0.563, 907, 0.38), (0.585, 836, 0.17), "value"),
    "Football": PeerNetwork("football.gml", (0.785, 1074, 1.1), (0.698, 1289, 0.25), (0.775, 1120, 1), "value"),
    "Burgess": PeerNetwork("burgess.csv", (0.774, 1063, 15), (0.825, 1799, 0.23), (0.730, 1582, 0.3)),
    "PDZBase": PeerNetwork("out.maayan-pdzbase", (0.388, 320, 8.1), (0.450, 459, 0.36), (0.290, 779, 0.58)),
    "jazz": PeerNetwork("out.arenas-jazz", (0.892, 4173, 8.4), (0.886, 5300, 0.42), (0.844, 4399, 0.64)),
    "asoiaf": PeerNetwork("asoiaf-all-edges.csv", (0.786, 6047, 20), (0.828, 6792, 2), (0.722, 7137, 1.2)),
    "email-Eu-core": PeerNetwork(
        "email-Eu-core.txt",
        (0.739, 39390, 45),
        (0.836, 48801, 4.2),
        (0.654, 44308, 6.5),
        "label",
        {"nodes": "email-Eu-core-department-labels.txt"},
    ),
    "pso1000": PeerNetwork("pso1000.txt", (0.838, 3655, 26), (0.834, 3703, 4.5), (0.649, 4801, 1)),
    "political blogs": PeerNetwork("polblogs.gml", (0.713, 45198, 68), (0.772, 58604, 6.2), (0.494, 54895, 7.9), "gt"),
    "Cora": PeerNetwork("cora.gml", (0.123, 18921, 197), (0.204, 15065, 8.6), (0.096, 23468, 3.9), "gt"),
    "OpenFlights": PeerNetwork(
        "openflights-routes.dat", (0.629, 46838, 339), (0.707, 64802, 14), (0.632, 69591, 19), "", {"columns": (3, 5)}
    ),
    "pso10000": PeerNetwork("pso10000.txt", None, (0.814, 37965, 49), (0.453, 60580, 15)),
    "PGP": PeerNetwork("out.arenas-pgp", None, (0.172, 68799, 38), (0.102, 81337, 17)),
    "as-22july06": PeerNetwork("as-22july06.gml", None, (0.654, None, 29), (0.364, None, 73)),
    "Brightkite": PeerNetwork("out.loc-brightkite_edges", None, (0.419, None, 157), (0.096, None, 178)),
}
PEERS_C_SCORES = {"Mercator": 0.961, "CLOVE": 0.934}  # on pso1000
