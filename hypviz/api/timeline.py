"""`hypviz.timeline`, and the timeline that users hold."""

from collections.abc import Callable, Hashable, Mapping
from dataclasses import dataclass, fields
from functools import cached_property
from typing import Any

import pandas as pd

from hypviz.api.layout import Layout, as_layout
from hypviz.api.mapping import MAP_VIEW
from hypviz.core.network import Network
from hypviz.io.atomic import PathLike
from hypviz.io.objects import as_network
from hypviz.io.timeline_writing import TimelineView, save_timeline
from hypviz.plot.lasting_colours import with_lasting_colours
from hypviz.runtime.errors import InputError
from hypviz.runtime.notes import note
from hypviz.runtime.words import described, quoted
from hypviz.time.run import USUAL_STABILITY, series_steps
from hypviz.time.series import Series, embeddings_of, recoloured, renamed
from hypviz.time.tables import events_table, members_table, moves_table


@dataclass(frozen=True, eq=False, repr=False)
class Timeline(Series):
    """Aligned layouts of a network's periods, and groups that last through them, as `timeline` returns them.

    Attributes
    ----------
    layouts : dict
        Each period's `Layout` by its label, in order. It plots as a map. Its atlas has one level, on which a group has
        the same id and colour in every period.
    stability : float
        What `timeline` was asked for, as is `seed`.
    seed : int
        The seed.
    notes : tuple of str
        Plain sentences on what was left out.
    """

    @property
    def layouts(self) -> dict[Hashable, Layout]:
        return dict(self._layouts)

    @cached_property
    def _layouts(self) -> dict[Hashable, Layout]:
        return {label: as_layout(one, MAP_VIEW) for label, one in embeddings_of(self).items()}

    def members(self, names: bool = False) -> pd.DataFrame:
        """Each node's group in each period in which it has a link.

        Parameters
        ----------
        names : bool, default False
            Give each group's name in that period, in place of its id.

        Returns
        -------
        DataFrame
            A row for each node of each period: `period`, `node` and `group`.

        Raises
        ------
        InputError
            If `names` is not True or False.

        Examples
        --------
        >>> import hypviz
        >>> club = hypviz.example("karate")
        >>> hypviz.timeline({1970: club, 1971: club}).members().shape
        (68, 3)
        """
        return members_table(self, _yes_or_no(names))

    def moves(self, names: bool = False) -> pd.DataFrame:
        """The moves that last: a node's links go over to another group, and it does not come straight back.

        `members` also shows the nodes that flicker on a border, and those that go along with a split or a merger.

        Parameters
        ----------
        names : bool, default False
            Give the groups' names at the time, in place of their ids.

        Returns
        -------
        DataFrame
            A row a move: the first `period` in the new group, the `node`, and its groups `before` and `after`.

        Raises
        ------
        InputError
            If `names` is not True or False.

        Examples
        --------
        >>> import hypviz
        >>> club = hypviz.example("karate")
        >>> hypviz.timeline({1970: club, 1971: club}).moves().empty
        True
        """
        return moves_table(self, _yes_or_no(names))

    def events(self, names: bool = False) -> pd.DataFrame:
        """When groups began, ended, split and merged.

        Parameters
        ----------
        names : bool, default False
            Give the groups' names at the time, in place of their ids.

        Returns
        -------
        DataFrame
            A row an event: the first `period` that shows it, its `kind`, the `group`, and any `other`. A group "split"
            from the other if two thirds of its members came from there, and otherwise it "began". It "merged" into the
            other if two thirds of them went there, and otherwise it "ended".

        Raises
        ------
        InputError
            If `names` is not True or False.

        Examples
        --------
        >>> import hypviz
        >>> triangle, other = [(1, 2), (2, 3), (3, 1)], [(4, 5), (5, 6), (6, 4)]
        >>> hypviz.timeline({"May": triangle, "June": triangle + other}).events().kind.tolist()
        ['began']
        """
        return events_table(self, _yes_or_no(names))

    def rename(self, group: int | str, name: str) -> "Timeline":
        """Give a group one name for its whole life.

        Parameters
        ----------
        group : int or str
            Its id, or a name that it has in any period.
        name : str
            Any text that no other group has while this one lives.

        Returns
        -------
        Timeline
            A new timeline.

        Raises
        ------
        InputError
            If there is no such group, or the name is empty or taken.

        Examples
        --------
        >>> import hypviz
        >>> club = hypviz.example("karate")
        >>> members = hypviz.timeline({1970: club, 1971: club}).rename(1, "North").members(names=True)
        >>> members[members.group == "North"].period.unique().tolist()
        [1970, 1971]
        """
        return renamed(self, group, name)

    def recolour(self, group: int | str, colour: str) -> "Timeline":
        """Give a group one colour for its whole life.

        Parameters
        ----------
        group : int or str
            Its id, or a name that it has in any period.
        colour : str
            Such as "#1b9e77".

        Returns
        -------
        Timeline
            A new timeline.

        Raises
        ------
        InputError
            If there is no such group, or the colour is not of that form.

        Examples
        --------
        >>> import hypviz
        >>> club = hypviz.example("karate")
        >>> picture = hypviz.timeline({1970: club, 1971: club}).recolour(1, "#1b9e77").layouts[1971].plot()
        """
        return recoloured(self, group, colour)

    def save(self, path: PathLike, *, style: str = "timeline", title: str = "") -> None:
        """Write a figure, a table or a workspace.

        Parameters
        ----------
        path : path
            Its ending chooses the format: .svg, .pdf, .png, .html, .members.csv, .moves.csv, .events.csv, or .hypviz
            for `load`. A file that is there is replaced only once the new one is whole.
        style : str, default "timeline"
            For a figure: "timeline" for ribbons and moves, or "maps" for the periods' maps side by side.
        title : str, optional
            A figure's title.

        Raises
        ------
        InputError
            If the ending or the style is unknown, or the file cannot be written.

        Examples
        --------
        >>> import hypviz, pathlib, tempfile
        >>> club = hypviz.example("karate")
        >>> with tempfile.TemporaryDirectory() as folder:
        ...     hypviz.timeline({1970: club, 1971: club}).save(path := pathlib.Path(folder, "club.hypviz"))
        ...     list(hypviz.load(path).layouts)
        [1970, 1971]
        """
        if lacking := save_timeline(self, TimelineView(style, title), path):
            note(lacking)

    def _repr_png_(self) -> bytes:
        from hypviz.plot.timeline.figure import timeline_figure  # Matplotlib is slow to import.

        return timeline_figure(self)._repr_png_()


def _yes_or_no(names: object) -> bool:
    if not isinstance(names, bool):
        raise InputError(f"names must be True or False, not {described(names)}.")
    return names


def as_timeline(series: Series) -> Timeline:
    """Return a series as users hold it."""
    return Timeline(**{part.name: getattr(series, part.name) for part in fields(Series)})


def timeline(
    periods: Mapping[Any, object],
    stability: float = USUAL_STABILITY,
    seed: int = 0,
    progress: Callable[[float], object] | None = None,
) -> Timeline:
    """Lay out a network's periods so that a node moves only when its links do, and follow its groups through them.

    Weights are used, and every component is shown. A node is absent from a period in which it has no link. A period
    with no links is left out, with a warning. Like `map_network`'s, the result may improve between releases.

    Parameters
    ----------
    periods : mapping
        From each period's label, in order, to a `Network` or anything else that `embed` takes. Nodes with the same key
        are the same node.
    stability : float, default 0.5
        From 0, for layouts that are made alone and then turned to agree, to 1, for nearly fixed ones.
    seed : int, default 0
        The same periods, stability and seed give the same timeline.
    progress : callable, optional
        Called with the share of the work that is done, up to 1. Return true to stop with the periods laid out so far.

    Returns
    -------
    Timeline
        The `layouts`, with tables of `members()`, `moves()` and `events()`.

    Raises
    ------
    InputError
        If `periods` is not a mapping of networks, none has a link, or a setting is out of range.

    Examples
    --------
    >>> import hypviz
    >>> club = hypviz.example("karate")
    >>> list(hypviz.timeline({"all": club, "core": club.filter(min_core=3)}).layouts)
    ['all', 'core']
    """
    if progress is not None and not callable(progress):
        raise InputError(f"progress must be a function, not {described(progress)}.")
    stopped = False
    steps = series_steps(_networks(periods), stability, seed, lambda: stopped)
    for step in steps:
        stopped = stopped or bool(progress and progress(step.done / step.total))
    assert step.series is not None
    for sentence in () if stopped else step.series.notes:
        note(sentence)
    return as_timeline(with_lasting_colours(step.series))


def _networks(periods: object) -> dict[Hashable, Network]:
    if not isinstance(periods, Mapping):
        raise InputError(f"periods must be a dict from labels to networks, not {type(periods).__name__}.")
    if not periods:
        raise InputError("There are no periods to lay out.")
    networks = {}
    for label, network in periods.items():
        try:
            networks[label] = as_network(network)
        except InputError as error:
            raise InputError(f"In the period {quoted(label)}: {error}") from error
    return networks
