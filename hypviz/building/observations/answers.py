"""Columns of answers in words, such as votes, and their places on a scale where they have one."""

import numpy as np
import pandas as pd

from hypviz.io.tables.cells import is_missing
from hypviz.io.tables.table import SAMPLE
from hypviz.runtime.arrays import Floats

_MOST_ANSWERS = 12  # A column of more distinct words holds no answers to one question, unless it is asked for.
_NO_OPINION = {"don't know", "don’t know", "do not know", "no opinion", "not applicable", "prefer not to say"}


def _two_sided(against: str, in_favour: str) -> dict[str, float]:
    degrees = {"": 1, "somewhat ": 0.5, "slightly ": 0.5, "strongly ": 2, "very ": 2, "extremely ": 2.5}
    middles = "neutral", "undecided", f"neither {in_favour} nor {against}", f"neither {against} nor {in_favour}"
    sides = {against: -1, in_favour: 1}
    return dict.fromkeys(middles, 0.0) | {
        degree + word: sign * size for word, sign in sides.items() for degree, size in degrees.items()
    }


_SCALES: tuple[dict[str, float], ...] = (
    _two_sided("disagree", "agree"),
    _two_sided("dissatisfied", "satisfied"),
    _two_sided("unlikely", "likely"),
    {"never": 0, "rarely": 1, "seldom": 1, "sometimes": 2, "often": 3, "usually": 3, "very often": 3.5, "always": 4},
    {"very poor": 0, "poor": 1, "fair": 2, "average": 2, "good": 3, "very good": 3.5, "excellent": 4},
    {"very low": 0, "low": 1, "medium": 2, "moderate": 2, "high": 3, "very high": 4},
)


def answers_in(values: pd.Series) -> pd.Series:
    """Return a column's answers in lower case, with NaN for those that are missing."""
    spellings = {one: str(one).casefold() for one in values.dropna().unique()}
    # "None" is an answer to "How many?".
    return values.map({one: text for one, text in spellings.items() if text == "none" or not is_missing(text)})


def choices_in(values: pd.Series) -> set[str]:
    """Return a column's distinct answers, or none if it has too many to be the answers to one question."""
    if values.iloc[:SAMPLE].nunique() > 3 * _MOST_ANSWERS:
        return set()
    found = set(answers_in(values).dropna())
    return found if len(found) <= min(_MOST_ANSWERS, len(values) - 1) else set()


def places_on_scale(values: pd.Series) -> Floats | None:
    """Return answers as numbers if they have an order, as "agree" and "strongly agree" do, and otherwise None."""
    if isinstance(values.dtype, pd.CategoricalDtype):
        return np.where(values.isna(), np.nan, values.cat.codes)
    answers = answers_in(values)
    opinions = set(answers.dropna()) - _NO_OPINION
    scale = next((scale for scale in _SCALES if opinions and opinions <= scale.keys()), None)
    return None if scale is None else answers.map(scale).to_numpy(float)
