"""Real series of networks, and the measures by which their timelines are judged."""

from collections.abc import Hashable
from itertools import pairwise

import numpy as np
import pandas as pd

import hypviz
from benchmarks.common import data_file
from hypviz.core.network import Network, components
from hypviz.groups.agreement import adjusted_mutual_information

Periods = dict[Hashable, Network]
Groups = dict[Hashable, dict[Hashable, Hashable]]  # By period, and then by node.


def football(last: int = 2023) -> Periods | None:
    """The seasons from 1998, April to March, of the teams with six games or more. The short 2020 is left out."""
    if not (path := data_file("college-football-games.csv.gz")):
        return None
    games = pd.read_csv(path)
    season = (pd.to_datetime(games.pop("timestamp"), unit="s") - pd.DateOffset(months=3)).dt.year
    periods = {}
    for year, rows in games[season.between(1998, last) & (season != 2020)].groupby(season):
        played = pd.concat([rows.Team1, rows.Team2]).value_counts()
        periods[year] = hypviz.read(rows[(rows.Team1.map(played) >= 6) & (rows.Team2.map(played) >= 6)])
    return periods


def school() -> Periods | None:
    """The hours in which over 60 people are connected."""
    if not (path := data_file("primary-school.tsv.gz")):
        return None
    contacts = pd.read_csv(path, sep="\t", names=["time", "person1", "person2", "class1", "class2"])
    hours = contacts.groupby(pd.to_datetime(contacts.pop("time"), unit="s").dt.floor("h"))
    networks = {hour: hypviz.read(rows) for hour, rows in hours}
    return {hour: network for hour, network in networks.items() if len(components(network)[0]) > 60}


def migration() -> Periods | None:
    """The people who moved between countries in four periods of five years."""
    if not (path := data_file("migration.csv.gz")):
        return None
    return {year: hypviz.read(path, weight=f"countryflow_{year}") for year in range(1990, 2010, 5)}


def matches() -> Periods | None:
    """International football matches, by decade from the 1950s."""
    if not (path := data_file("international-results.csv.gz")):
        return None
    rows, confederations = pd.read_csv(path).query("date >= '1950'"), data_file("international-confederations.csv")
    decades = rows[["home_team", "away_team"]].groupby(rows.date.str[:3] + "0s")
    return {decade: hypviz.read(own, nodes=confederations) for decade, own in decades}


def found_groups(timeline: hypviz.Timeline) -> Groups:
    periods = timeline.members().groupby("period", sort=False)
    return {period: dict(zip(rows.node, rows.group, strict=True)) for period, rows in periods}


def known_groups(periods: Periods) -> Groups:
    """Return the values of each period's first attribute."""
    return {label: dict(zip(one.nodes, one.attributes.iloc[:, 0], strict=True)) for label, one in periods.items()}


def moved(groups: Groups) -> set[tuple[Hashable, Hashable]]:
    """Return (period, node) wherever a node's companions are at most half of its old group, and of its new one."""
    found = set()
    for (_, old), (period, new) in pairwise(groups.items()):
        steps = pd.DataFrame({"old": old, "new": new}).dropna().assign(one=1)
        both, before, after = (steps.groupby(by).one.transform("sum") for by in (["old", "new"], "old", "new"))
        found |= {(period, node) for node in steps.index[(2 * both <= before) & (2 * both <= after)]}
    return found


def mean_agreement(found: Groups, known: Groups) -> float:
    tables = (pd.DataFrame({"found": found[period], "known": known[period]}).dropna() for period in found)
    codes = ([pd.factorize(table[side])[0] for side in table] for table in tables)
    return float(np.mean([adjusted_mutual_information(*both) for both in codes]))


def mean_turn(timeline: hypviz.Timeline) -> float:
    """Return the mean angle, in degrees, by which a node turns from one period to the next."""
    angles = [pd.Series(layout.theta, layout.network.nodes) for layout in timeline.layouts.values()]
    turns = [np.abs(np.angle(np.exp(1j * (new - old).dropna()))).mean() for old, new in pairwise(angles)]
    return float(np.degrees(np.mean(turns)))
