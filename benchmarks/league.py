"""Remake the generated league, a table of dated games whose teams change division. No team or game in it is real."""

import io
from collections.abc import Iterator
from itertools import combinations
from pathlib import Path

import numpy as np
import pandas as pd

from hypviz.examples.league import FILE_NAME, league_file

SEASONS = range(2016, 2025)
FIRST_DIVISIONS = {
    "Coast": "Anchors Cormorants Dolphins Gulls Herrings Mariners Oysters Puffins Seals",
    "Desert": "Cacti Camels Coyotes Fennecs Geckos Jerboas Scorpions Vipers",
    "Forest": "Badgers Bears Foxes Lynxes Martens Owls Stags Wolves Woodpeckers",
    "Hills": "Chamois Condors Eagles Falcons Ibexes Marmots Rams Yaks",
    "Lakes": "Beavers Grebes Herons Loons Otters Perches Pikes Swans Trout",
    "Plains": "Antelopes Bison Gophers Hares Larks Mustangs Quails Zebras",
}
# By season, the teams that are in each division from then on. Those under None leave the league.
CHANGES: dict[int, dict[str | None, str]] = {
    2017: {"Lakes": "Bears"},
    2018: {"Hills": "Gulls", "Plains": "Foxes", None: "Trout"},
    2019: {"Islands": "Albatrosses Dodos Iguanas Kiwis Lemurs Parrots Turtles", "Lakes": "Trout"},
    2020: {"Coast": "Otters Herons", "Forest": "Hares"},
    2021: {"Forest": "Eagles", None: "Perches"},
    2022: {
        "Plains": "Camels Coyotes",
        "Hills": "Cacti Vipers",
        "Islands": "Geckos Scorpions",
        "Lakes": "Fennecs Jerboas",
    },
    2023: {"Islands": "Puffins"},
    2024: {"Coast": "Gulls", "Hills": "Wolves"},
}
ROUNDS_BETWEEN_DIVISIONS = 2  # In each, the whole league is paired at random.


def games(seed: int = 0) -> pd.DataFrame:
    """Return a row a game: its date, the two teams, and their divisions that season."""
    random, rows = np.random.default_rng(seed), []
    divisions: dict[str, str | None] = {team: name for name, teams in FIRST_DIVISIONS.items() for team in teams.split()}
    for season in SEASONS:
        divisions |= {team: name for name, teams in CHANGES.get(season, {}).items() for team in teams.split()}
        saturdays = pd.date_range(f"{season}-04-01", f"{season}-10-31", freq="W-SAT").strftime("%Y-%m-%d")
        for pair in fixtures({team: name for team, name in divisions.items() if name}, random):
            home, away = random.permutation(pair)
            rows.append((random.choice(saturdays), home, away, divisions[home], divisions[away]))
    return pd.DataFrame(sorted(rows), columns=["date", "home_team", "away_team", "home_division", "away_division"])


def fixtures(divisions: dict[str, str], random: np.random.Generator) -> Iterator[tuple[str, str]]:
    """Yield a season's pairs: every two teams of a division, and a few of different ones."""
    yield from ((one, other) for one, other in combinations(divisions, 2) if divisions[one] == divisions[other])
    for _ in range(ROUNDS_BETWEEN_DIVISIONS):
        teams = random.permutation(list(divisions)).tolist()
        pairs = zip(teams[::2], teams[1::2], strict=False)
        yield from ((one, other) for one, other in pairs if divisions[one] != divisions[other])


def league_games() -> pd.DataFrame:
    """Return the games as they are bundled, with real dates."""
    return pd.read_csv(io.BytesIO(league_file().data), parse_dates=["date"])


if __name__ == "__main__":
    games().to_csv(Path(__file__).parents[1] / "hypviz/examples/data" / FILE_NAME, index=False, lineterminator="\n")
