"""Weighted networks with known groups, which each has as its attribute "known"."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
import pandas as pd
from scipy.spatial import KDTree
from scipy.stats import zscore

import hypviz
from benchmarks.common import data_file, optional
from hypviz.core.network import Network, build_network, largest_component

_PLANTED_NODES, _PLANTED_GROUPS, _PLANTED_DEGREE, _PLANTED_SIGMA = 400, 10, 16, 0.7


def from_rows(first: pd.Series, second: pd.Series, known: pd.Series, weights: pd.Series | None = None) -> Network:
    """Return the largest component of the nodes that have a `known` group. Repeated rows add up their weights."""
    known = known.dropna()
    ends = np.column_stack([known.index.get_indexer(first), known.index.get_indexer(second)])
    kept = (ends >= 0).all(axis=1)
    pairs = pd.DataFrame(np.sort(ends[kept], axis=1))
    pairs["weight"] = 1.0 if weights is None else weights[kept].to_numpy()
    summed = pairs.groupby([0, 1]).weight.sum()
    attributes = pd.DataFrame({"known": known.to_numpy()})
    network = build_network(known.index.tolist(), summed.index.tolist(), weights=summed, attributes=attributes)
    return largest_component(network)


def commonest(rows: pd.DataFrame, ends: list[str], groups: list[str]) -> pd.Series:
    """Return each node's commonest group, from a table that has a column for each end and for its group."""
    values = pd.Series(rows[groups].to_numpy().ravel(), rows[ends].to_numpy().ravel()).dropna()
    return values.groupby(level=0).agg(lambda own: own.mode().iloc[0])


def school() -> Network | None:
    if not (path := data_file("primary-school.tsv.gz")):
        return None
    rows = pd.read_csv(path, sep="\t", names=["time", "first", "second", "class1", "class2"])
    classes = commonest(rows, ["first", "second"], ["class1", "class2"])
    return from_rows(rows["first"], rows["second"], classes[classes != "Teachers"])


def internationals() -> Network | None:
    path, teams = data_file("international-results.csv.gz"), data_file("international-confederations.csv")
    if not (path and teams):
        return None
    rows = pd.read_csv(path, low_memory=False)
    return from_rows(rows.home_team, rows.away_team, pd.read_csv(teams, index_col="team").confederation)


def college_football() -> Network | None:
    if not (path := data_file("college-football-games.csv.gz")):
        return None
    rows = pd.read_csv(path, low_memory=False)
    rows = rows[pd.to_datetime(rows.timestamp, unit="s").between("2014-04-01", "2023-03-31")]
    return from_rows(rows.Team1, rows.Team2, commonest(rows, ["Team1", "Team2"], ["Conf1", "Conf2"]))


def migration() -> Network | None:
    if not (path := data_file("migration.csv.gz")):
        return None
    rows = pd.read_csv(path, low_memory=False)
    regions = commonest(rows, ["country_orig", "country_dest"], ["region_orig", "region_dest"])
    return from_rows(rows.country_orig, rows.country_dest, regions, rows.countryflow_2005)


def correlations(observations: np.ndarray, known: np.ndarray) -> Network:
    """Return the full matrix of correlations among the rows."""
    pairs = np.triu_indices(len(known), 1)
    weights, attributes = np.corrcoef(observations)[pairs], pd.DataFrame({"known": known})
    return build_network(range(len(known)), np.column_stack(pairs), weights=weights, attributes=attributes)


def digits(count: int = 400) -> Network | None:
    if not (datasets := optional("sklearn.datasets")):
        return None
    images, known = datasets.load_digits(return_X_y=True)
    chosen = np.random.default_rng(0).choice(len(known), count, replace=False)
    return correlations(images[chosen], known[chosen])


def wines() -> Network | None:
    if not (datasets := optional("sklearn.datasets")):
        return None
    measurements, known = datasets.load_wine(return_X_y=True)
    return correlations(zscore(measurements), known)


def nearest_digits(neighbours: int = 15) -> Network | None:
    """Link each of all the digits to its nearest, with weights from a Gaussian kernel of each end's own width."""
    if not (datasets := optional("sklearn.datasets")):
        return None
    images, known = datasets.load_digits(return_X_y=True)
    distances, nearest = KDTree(images).query(images, range(2, neighbours + 2))  # The first is the image itself.
    own, width = np.repeat(np.arange(len(known)), neighbours), distances[:, neighbours // 2]
    weights = np.exp(-(distances.ravel() ** 2) / (width[own] * width[nearest.ravel()]))
    return from_rows(pd.Series(own), pd.Series(nearest.ravel()), pd.Series(known), pd.Series(weights))


def miserables() -> Network | None:
    if not (path := data_file("miserables.json")):
        return None
    network = hypviz.read(path)
    return replace(network, attributes=pd.DataFrame({"known": network.attributes.group}))


def factor_model(size: int, groups: int, loading: float, observations: int = 200) -> Network:
    """Return the correlations among series that are noise, plus their group's own series times `loading`."""
    random, known = np.random.default_rng(0), np.arange(size) % groups
    shared = random.normal(size=(groups, observations))[known]
    return correlations(loading * shared + random.normal(size=(size, observations)), known)


def planted(leaving: float, inside_factor: float, seed: int = 0, size: int = _PLANTED_NODES) -> Network:
    """Plant equal groups, which a share of the links leave. Weights are lognormal, times a factor inside a group."""
    random, known = np.random.default_rng(seed), np.arange(size) % _PLANTED_GROUPS
    pairs = np.column_stack(np.triu_indices(size, 1))
    inside = known[pairs[:, 0]] == known[pairs[:, 1]]
    links = _PLANTED_DEGREE * size / 2
    chance = links * np.where(inside, (1 - leaving) / inside.sum(), leaving / (~inside).sum())
    linked = random.random(len(pairs)) < chance
    weights = random.lognormal(0, _PLANTED_SIGMA, linked.sum()) * np.where(inside[linked], inside_factor, 1)
    attributes = pd.DataFrame({"known": known})
    return largest_component(build_network(range(size), pairs[linked], weights=weights, attributes=attributes))


REAL: dict[str, Callable[[], Network | None]] = {
    "primary school": school,
    "international matches": internationals,
    "college football, 2014 to 2022": college_football,
    "migration, 2005 to 2010": migration,
    "correlations among 400 digits": digits,
}
OTHERS: dict[str, Callable[[], Network | None]] = {
    "Les Misérables": miserables,
    "correlations among 178 wines": wines,
    "15 nearest of 1,797 digits": nearest_digits,
}
PLANTED: dict[str, Callable[[int], Network]] = {
    "planted: groups in the weights alone": lambda seed: planted(0.72, 5, seed),
    "planted: weights are noise": lambda seed: planted(0.45, 1, seed),
    "planted: weights are noise, and groups faint": lambda seed: planted(0.55, 1, seed),
}
