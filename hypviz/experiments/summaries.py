"""Statistics over runs: confidence intervals, and the best of n."""

from typing import NamedTuple

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike
from scipy.special import stdtrit

from hypviz.runtime.arrays import Floats

BETTER = {"log_loss": -1, "free_loss": -1, "greedy_routing": 1}  # The sign of an improvement.
_UPPER_QUANTILE = 0.975  # of Student's t, for a two-sided interval of 95 %


def mean_with_interval(table: pd.DataFrame, by: list[str], scores: list[str]) -> pd.DataFrame:
    """Each score's mean, and as `<score>_ci` half the width of its 95 % confidence interval."""
    groups = table.groupby(by, sort=False)[scores]
    summary = groups.mean().join((groups.sem() * stdtrit(groups.count() - 1, _UPPER_QUANTILE)).add_suffix("_ci"))
    return summary[[name for score in scores for name in (score, f"{score}_ci")]].reset_index()


def expected_extreme(n: ArrayLike) -> Floats:
    """g(n): how many standard deviations the best of n normal draws is expected to gain, for n of 2 or more."""
    root = np.sqrt(2 * np.log(n))
    return root - (np.log(np.log(n)) + np.log(4 * np.pi) - 2 * np.euler_gamma) / (2 * root)


def best_so_far(values: Floats, sign: int) -> Floats:
    return sign * np.maximum.accumulate(sign * values)


class Forecast(NamedTuple):
    """The curve mu -/+ sigma g(n), fitted to the best score so far against the number of trials n.

    Attributes
    ----------
    mu, sigma : float
        Of the normal distribution that best explains the best scores so far.
    r_squared : float
        How well it does: 1 is fully.
    best : float
        The best score so far.
    gain : float
        What the further trials are expected to add to `best`: negative for a loss.
    """

    mu: float
    sigma: float
    r_squared: float
    best: float
    gain: float


def forecast(values: Floats, sign: int, more: int) -> Forecast:
    """Predict the best score after `more` further trials, from at least three values so far."""
    best, g = best_so_far(values, sign)[1:], expected_extreme(np.arange(2, len(values) + 1))
    if best[0] == best[-1]:
        return Forecast(float(best[0]), 0.0, float("nan"), float(best[0]), 0.0)
    slope, mu = np.polyfit(g, best, 1)
    gain = slope * (expected_extreme(len(values) + more) - g[-1])
    return Forecast(*map(float, (mu, sign * slope, np.corrcoef(g, best)[0, 1] ** 2, best[-1], gain)))
