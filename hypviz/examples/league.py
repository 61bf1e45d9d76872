"""The generated league: dated games whose teams change division. `benchmarks/league.py` makes it."""

from importlib.resources import files

import pandas as pd

from hypviz.io.source import Source

LEAGUE = "league"  # Its name among the examples.
LEAGUE_TITLE, LEAGUE_PERIOD = "Generated league", "year"
FILE_NAME = "generated-league.csv"


def league_file() -> Source:
    """Return the file of games, as the readers take one."""
    return Source(FILE_NAME, files(__package__).joinpath("data", FILE_NAME).read_bytes())


def league_games() -> pd.DataFrame:
    """Return a row a game: `date`, `home_team`, `away_team`, and the true `home_division` and `away_division`."""
    with files(__package__).joinpath("data", FILE_NAME).open("rb") as file:
        return pd.read_csv(file, parse_dates=["date"])
