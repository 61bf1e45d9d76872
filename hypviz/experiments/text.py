"""Results as rows of text, header first, for the command line and the dashboard alike."""

from collections.abc import Iterable

import pandas as pd

from hypviz.core.embedding import Estimate, loss_text, routing_text
from hypviz.experiments.comparison import Compared, entries
from hypviz.experiments.description import Description
from hypviz.experiments.result import SCORE_TITLES
from hypviz.experiments.summaries import BETTER
from hypviz.experiments.sweeps import Sweep
from hypviz.experiments.trajectories import Trajectories
from hypviz.experiments.trials import SCORES, TrialRuns, score_title
from hypviz.methods.registry import METHODS
from hypviz.runtime.words import number_text

Rows = list[list[str]]

_NOTHING = "–"


def caveats(methods: Iterable[str]) -> list[str]:
    return [METHODS[name].caveat for name in dict.fromkeys(methods) if name in METHODS and METHODS[name].caveat]


def _score(name: str, value: float | None, error: float | None = 0) -> str:
    if value is None or pd.isna(value):
        return _NOTHING
    if name == "seconds":
        return number_text(value, 3)
    return (loss_text if name.endswith(("loss", "rank")) else routing_text)(Estimate(value, error or 0))


def _marked(text: str, is_estimated: object) -> str:
    return f"≈ {text}" if is_estimated and text != _NOTHING else text


def _with_interval(name: str, row: dict) -> str:
    mean, interval = _score(name, row[name]), _score(name, row[f"{name}_ci"])
    return mean if interval == _NOTHING else f"{mean} ± {interval}"


def comparison_rows(result: Compared) -> Rows:
    scores = [name for name in SCORE_TITLES if name in result.table and result.table[name].notna().any()]
    rows = [["", *(SCORE_TITLES[name] for name in scores), "m, β, T"]]
    for title, entry in entries(result).items():
        row = entry.row
        cells = [_score(name, row[name], row.get(f"{name}_error")) for name in scores]
        cells[scores.index("success_rate")] = _marked(_score("", row["success_rate"]), row["greedy_routing_error"])
        rows.append(
            [
                title,
                *cells,
                ", ".join(_NOTHING if row[p] is None else number_text(row[p], 3) for p in ("m", "beta", "T")),
            ]
        )
    return rows


def forecast_rows(result: TrialRuns, more: int) -> Rows:
    rows = [["", "Mean", "Std. dev.", "Best", "Fitted μ", "σ", "R²", f"{more:,} more should gain"]]
    for name in SCORES:
        values, fitted = result.table[name], [_NOTHING] * 4
        if len(result) >= 3:
            fit = result.forecast(name, more)
            fitted = [
                _score(name, fit.mu),
                _score(name, fit.sigma),
                _score("", fit.r_squared),
                _score(name, abs(fit.gain)),
            ]
        best = values.max() if BETTER[name] > 0 else values.min()
        rows.append(
            [score_title(result, name), *(_score(name, v) for v in (values.mean(), values.std(), best)), *fitted]
        )
    return rows


def forecast_notes(result: TrialRuns) -> list[str]:
    fit = (
        "μ and σ are of the normal curve that best explains the best-so-far scores, and R² says how well (1 is fully)."
    )
    return [fit] * (len(result) >= 3) + caveats([result.settings.method]) + list(result.notes)


def sweep_rows(result: Sweep) -> Rows:
    summary, is_estimated = result.summary(), result.table.estimated.any()
    over, scores = summary.columns[1], [name for name in SCORE_TITLES if name in summary and name != "success_rate"]
    rows = [["Mean ± 95 % interval", over, *(SCORE_TITLES[name] for name in scores)]]
    for row in summary.to_dict("records"):
        cells = [_marked(_with_interval(name, row), is_estimated and name != "seconds") for name in scores]
        rows.append([METHODS[row["method"]].title, number_text(row[over], 6), *cells])
    return rows


def trajectory_rows(result: Trajectories) -> Rows:
    rows = [["From m, β, T", "To m, β, T", "Steps", "LL"]]
    for _, steps in result.table.groupby("start"):
        ends = (", ".join(number_text(value, 3) for value in steps[["m", "beta", "T"]].iloc[k]) for k in (0, -1))
        rows.append(
            [*ends, str(len(steps) - 1), _marked(_score("loss", steps.log_loss.iloc[-1]), steps.estimated.any())]
        )
    return rows


def description_rows(result: Description) -> Rows:
    row = result.table.iloc[0]
    cells = {
        "Nodes": f"{row.nodes:,.0f}",
        "Links": f"{row.links:,.0f}",
        "Mean degree": f"{row.mean_degree:.2f}",
        "Smallest degree": f"{row.smallest_degree:.0f}",
        "Clustering": f"{row.clustering:.3f}",
        "Degree exponent": _NOTHING if pd.isna(row.degree_exponent) else f"{row.degree_exponent:.2f}",
    }
    return [list(cells), list(cells.values())]
