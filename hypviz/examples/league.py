"""The generated league: dated games whose teams change division. `benchmarks/league.py` makes it."""

from importlib.resources import files

from hypviz.io.source import Source

LEAGUE = "league"  # Its name among the examples.
LEAGUE_TITLE, LEAGUE_PERIOD = "Generated league", "year"
FILE_NAME = "generated-league.csv"


def league_file() -> Source:
    """Return the file of games, as the readers take one."""
    return Source(FILE_NAME, files(__package__).joinpath("data", FILE_NAME).read_bytes())
