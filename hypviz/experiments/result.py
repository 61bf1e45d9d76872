"""What every experiment's result can do."""

from abc import ABC, abstractmethod
from html import escape
from typing import TYPE_CHECKING

import pandas as pd

from hypviz.core.embedding import Embedding
from hypviz.io.atomic import PathLike, writable_path, write_atomically
from hypviz.io.writers.csv_writer import csv_bytes
from hypviz.io.writers.picture import figure_bytes
from hypviz.methods.registry import METHODS
from hypviz.plot.charts import Chart
from hypviz.plot.colours import PALETTE
from hypviz.runtime.errors import InputError

if TYPE_CHECKING:
    from matplotlib.figure import Figure

FORMATS = ("csv", "svg", "pdf", "png")
SCORE_TITLES = {
    "log_loss": "Log loss (E-PSO)",
    "free_loss": "Free loss",
    "greedy_routing": "Greedy routing",
    "success_rate": "Success rate",
    "stretch": "Stretch",
    "map": "MAP",
    "mean_rank": "Mean rank",
    "asi": "Separation (ASI)",
    "c_score": "C-score",
    "seconds": "Seconds",
}
METHOD_COLOURS = dict(zip(METHODS, PALETTE, strict=False))


class Result(ABC):
    """A tidy `table`, and charts of it."""

    @property
    @abstractmethod
    def table(self) -> pd.DataFrame: ...

    @abstractmethod
    def _charts(self) -> list[Chart]: ...

    @property
    def notes(self) -> tuple[str, ...]:
        """What a reader of the table should know, such as that its runs are of different versions of a method."""
        return ()

    def _disks(self) -> dict[str, Embedding]:
        return {}

    def plot(self) -> "Figure":
        """The result's charts.

        Returns
        -------
        matplotlib.figure.Figure
            A Matplotlib figure of its own, with an axes for each chart.

        Examples
        --------
        >>> import hypviz
        >>> len(hypviz.describe(hypviz.example("karate")).plot().axes)
        2
        """
        from hypviz.plot.chart_figure import chart_figure  # Matplotlib is slow to import.

        return chart_figure(self._charts(), self._disks())

    def save(self, path: PathLike) -> None:
        """Write the table or the charts.

        Parameters
        ----------
        path : path
            Ending in .csv for the table, or in .svg, .pdf or .png for the charts.

        Raises
        ------
        InputError
            If it has another ending, or the file cannot be written.

        Examples
        --------
        >>> import pathlib, tempfile
        >>> folder = tempfile.TemporaryDirectory()
        >>> import hypviz
        >>> hypviz.describe(hypviz.example("karate")).save(path := pathlib.Path(folder.name, "karate.csv"))
        >>> path.read_text(encoding="utf-8-sig").splitlines()[1][:5]
        '34,78'
        >>> folder.cleanup()
        """
        write_atomically(path, result_bytes(self, result_format(path)))

    def __repr__(self) -> str:
        return "\n".join([f"<{type(self).__name__}>", str(self.table), *self.notes])

    def _repr_html_(self) -> str:
        return str(self.table.to_html(max_rows=20)) + "".join(f"<p>{escape(note)}</p>" for note in self.notes)


def result_format(path: PathLike) -> str:
    target = writable_path(path)
    if (format := target.suffix[1:].lower()) not in FORMATS:
        raise InputError(f"Cannot tell what to write to {target.name}; end its name with .{', .'.join(FORMATS)}.")
    return format


def result_bytes(result: Result, format: str) -> bytes:
    return csv_bytes(result.table) if format == "csv" else figure_bytes(result.plot(), format, dpi=200)


def charts_of(result: Result) -> list[Chart]:
    return result._charts()
