"""The layout that users hold: an embedding that can also draw, save and explain itself."""

from collections.abc import Hashable
from dataclasses import dataclass, field, fields, replace
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from hypviz.api.conversions import as_holoviews, as_networkx
from hypviz.api.picture import Picture
from hypviz.core.embedding import Embedding, true_coordinates
from hypviz.core.network import position_of
from hypviz.experiments.trust import SEEDS, Trust, check_trust
from hypviz.groups.atlas import Atlas, hierarchy_of, revised
from hypviz.groups.attributes import first_grouping
from hypviz.groups.finding import atlas_of, attribute_atlas
from hypviz.io.atomic import PathLike
from hypviz.plot.look import with_look
from hypviz.plot.scene import Scene
from hypviz.plot.view import View
from hypviz.runtime.errors import InputError, whole_number
from hypviz.runtime.words import quoted
from hypviz.scores import fit_check
from hypviz.scores.agreement import angles_in, c_score
from hypviz.scores.card import score_card
from hypviz.scores.route import Route, route
from hypviz.scores.scored_part import scored_part

if TYPE_CHECKING:
    import networkx

    from hypviz.pane import LayoutPane


@dataclass(frozen=True, eq=False, repr=False)
class Layout(Embedding):
    """A network laid out in the plane, as `embed`, `generate` and `load` return it.

    Attributes
    ----------
    network : Network
        The part that was embedded.
    source : Network
        The whole network, with any nodes that were left out.
    r, theta : ndarray
        Native polar coordinates, in the order of `network.nodes`. With `components="all"` they are squeezed into
        sectors, for drawing; scores, routes and link lengths use each component's own coordinates.
    params : Params
        `R` and `T` of the link probability, and `m`, `beta` and `L` if it is of the E-PSO model.
    settings : Settings
        What `embed` was asked for.
    method : str
        The method's name.
    history : DataFrame
        The scores of every round so far. The last row scores `r` and `theta`.
    loss : str
        Which loss the history's `log_loss` holds: "epso" or "free".
    notes : tuple of str
        Plain sentences on what was left out, and on how the run went.
    """

    _view: View = field(default_factory=View)

    def plot(self, colour: str | None = None, **look: Any) -> Picture:
        """The disk or the map. In a notebook it is interactive; `.figure` is a Matplotlib figure.

        Parameters
        ----------
        colour : str, optional
            An attribute, or "community" (the atlas), "degree", "loss" or "none". By default the first attribute whose
            groups the links follow. `color` is accepted too.
        **look
            Any of those below.

        Other Parameters
        ----------------
        style : str, optional
            "disk", which is to scale, or "map", which is for reading. The map has no `projection`, `centre`, `spread`,
            `radius_scale` or `grid`.
        names : str, optional
            An attribute to call the nodes by, in place of their labels.
        level : int, optional
            Of the atlas, for the community colour and the map's arcs.
        arcs : str, optional
            An attribute by which the map gathers the nodes, in place of the atlas.
        title : str, optional
            Of the figure.
        pin : list, optional
            A list of nodes whose names come before all others.
        strays : bool, optional
            Whether to mark the nodes that sit far from their links.
        size : str, optional
            A numeric attribute, or "degree", "loss" or "none"; with weights also "strength", and with directions "sent"
            or "received". By default it is the strength, or else the degree. The largest dots get the names.
        projection : str, optional
            "native", "poincare", "klein" or "half-plane".
        links : str, optional
            "geodesic", "straight" or "none".
        weighted : bool, optional
            Whether links, flows and the Groups panel go by the weights. By default they do if the layout has
            `use_weights`.
        centre : node, optional
            A node to move to the centre. `center` is accepted too.
        rotation : float, optional
            In radians.
        spread : float, optional
            From 0 to 1: how far to ease the angles towards equal spacing, for display.
        radius_scale : float, optional
            Below 1, pulls nodes in from the rim of any view but the native one.
        grid, labels, group_names : bool, optional
            True or False.

        Returns
        -------
        Picture
            A picture with `figure`, `table`, `save(path)` and `show()`.

        Raises
        ------
        InputError
            If there is no such option, attribute, level or node.

        Examples
        --------
        >>> import hypviz
        >>> bool(hypviz.embed(hypviz.example("football")).plot(style="map").table.named.all())
        True
        """
        return Picture(self, with_look(self._view, self, _with_colour(colour, look)))

    def pane(self, colour: str | None = None, **look: Any) -> "LayoutPane":
        """The interactive picture as a Panel component, for an app or a notebook. `pn.panel(layout)` gives it too.

        Parameters
        ----------
        colour : str, optional
            As for `plot`.
        **look
            The other options of `plot`, a `selection`, and Panel's own options, such as `height`.

        Returns
        -------
        LayoutPane
            A component whose parameters are `object` (the layout), `selection` (a list of node keys), `dark` and the
            options of `plot`. Setting one changes the picture, and what a reader does in the picture sets them.

        Raises
        ------
        InputError
            If there is no such option, attribute, level or node.

        Examples
        --------
        >>> import hypviz
        >>> pane = hypviz.embed(hypviz.example("football")).pane(style="map")
        >>> pane.selection = ["Iowa", "Navy"]
        """
        return self.plot().__panel__(**_with_colour(colour, look))

    def __panel__(self) -> "LayoutPane":
        return self.pane()

    def save(self, path: PathLike, colour: str | None = None, **look: Any) -> None:
        """Write a table, a network, a picture or a workspace.

        Parameters
        ----------
        path : path
            Its ending chooses the format: .csv (coordinates), .history.csv, .links.csv, .groups.csv, .flows.csv, .xlsx,
            .graphml, .gexf, .svg, .pdf, .png, .html or .hypviz. A file that is there is replaced only once the new one
            is whole.
        colour : str, optional
            As for `plot`.
        **look
            The other options of `plot`.

        Raises
        ------
        InputError
            If the ending or an option is unknown, or the file cannot be written.

        Examples
        --------
        >>> import pathlib, tempfile
        >>> folder = tempfile.TemporaryDirectory()
        >>> import hypviz
        >>> layout = hypviz.embed(hypviz.example("karate"))
        >>> layout.save(path := pathlib.Path(folder.name, "karate.csv"))
        >>> path.read_text(encoding="utf-8-sig").splitlines()[0]
        'node,r,theta,label,club'
        >>> folder.cleanup()
        """
        self.plot(colour, **look).save(path)

    def scores(self, groups: str | None = None, *, truth: "Layout | None" = None) -> dict[str, float | None]:
        """How well the layout fits the links, routes packets and separates groups. docs/methods.md defines each score.

        Parameters
        ----------
        groups : str, optional
            The attribute whose angular separation is scored. By default the first that groups the nodes.
        truth : Layout, optional
            The true layout of the same nodes, as from `generate`.

        Returns
        -------
        dict
            `log_loss`, `free_loss`, `greedy_routing`, `map`, `mean_rank` and `stretch`, each with a standard `_error`
            that is 0 where it is exact; `success_rate`; `asi`; and with `truth`, `c_score`. `log_loss` is the E-PSO
            loss, and None for a layout of another model. `asi` is None if there are no groups.

        Raises
        ------
        InputError
            If there is no such attribute, or `truth` is not a layout of these nodes.

        Examples
        --------
        >>> import hypviz
        >>> layout = hypviz.embed(hypviz.example("karate"))
        >>> scores = layout.scores()
        >>> scores["free_loss"] <= scores["log_loss"] and 0.9 < scores["greedy_routing"] <= 1
        True
        """
        if not isinstance(truth, Embedding | None):
            raise InputError(f"truth must be a layout, as from generate or load, not {type(truth).__name__}.")
        part, _ = scored_part(self)
        agreement = {} if truth is None else {"c_score": c_score(part.theta, angles_in(truth, part))}
        return score_card(self, first_grouping(self.source) if groups is None else groups) | agreement

    def atlas(self, by: str | None = None) -> Atlas:
        """Nested, named groups of the nodes.

        Parameters
        ----------
        by : str, optional
            An attribute, whose values are then the groups of a single level. By default the circle is cut into the arcs
            of highest modularity, unless the layout was given an atlas by `with_atlas`.

        Returns
        -------
        Atlas
            The atlas. It covers `network`, the part that was embedded.

        Raises
        ------
        InputError
            If there is no such attribute, or nearly every node has a value of its own.

        Examples
        --------
        >>> import hypviz
        >>> layout = hypviz.embed(hypviz.example("football"), start="communities")
        >>> "Big Ten" in layout.atlas().groups().name.tolist()
        True
        """
        return atlas_of(self) if by is None else attribute_atlas(self.network, by)

    def with_atlas(self, atlas: Atlas) -> "Layout":
        """The same layout with these groups, which are then drawn as "community", exported, and kept in a workspace.

        Parameters
        ----------
        atlas : Atlas
            From this layout, or from another of the same nodes and links.

        Returns
        -------
        Layout
            A new layout.

        Raises
        ------
        InputError
            If the atlas is of another network.

        Examples
        --------
        >>> import hypviz
        >>> layout = hypviz.embed(hypviz.example("karate"))
        >>> layout.with_atlas(layout.atlas(by="club")).atlas().levels
        1
        """
        if not isinstance(atlas, Atlas):
            raise InputError(f"with_atlas takes an atlas, as from layout.atlas(), not {type(atlas).__name__}.")
        theirs, ours = hierarchy_of(atlas).network, self.network
        if theirs.nodes != ours.nodes or not np.array_equal(theirs.edges, ours.edges):
            raise InputError(f"This atlas is of {quoted(theirs.name)}, whose nodes or links are not this layout's.")
        view = replace(self._view, level=None, isolated=(), collapsed=())  # They were of the old groups.
        return replace(self, _atlas=revised(atlas, network=ours), _view=view)

    def trust(self, seeds: int = SEEDS) -> Trust:
        """Check whether the network has real groups, and which of this layout's come back under other seeds.

        It makes six layouts to judge chance by, and one for each seed. Only the largest component is judged.

        Parameters
        ----------
        seeds : int, default 10
            How many times the layout's method is run again.

        Returns
        -------
        Trust
            `has_groups`, the `verdict` as a sentence, and a `table` with a row for each group of `atlas().groups()`.

        Raises
        ------
        InputError
            If `seeds` is not a whole number above 0.

        Examples
        --------
        >>> import hypviz
        >>> trust = hypviz.embed(hypviz.example("football"), start="communities").trust(seeds=2)
        >>> trust.has_groups, int(trust.table.set_index("name").times_found["Big Ten"])
        (True, 2)
        """
        return check_trust(self, atlas_of(self), whole_number("seeds", seeds, 1))

    def to_networkx(self) -> "networkx.Graph":
        """The whole network, with its layout.

        Returns
        -------
        networkx.Graph
            A `Graph`, or a `DiGraph` if the source is directed. Nodes have their attributes and `label`, and those that
            were embedded have `r`, `theta`, `x` and `y` on the native disk, `community` and `community_name`. Their
            links have `hyperbolic_length`, and any `weight`.

        Examples
        --------
        >>> import hypviz
        >>> hypviz.embed(hypviz.example("karate")).to_networkx().number_of_edges()
        78
        """
        return as_networkx(self)

    def to_holoviews(self, colour: str | None = None) -> Any:
        """The native disk as a HoloViews element, to overlay, restyle or put in a Panel app.

        Parameters
        ----------
        colour : str, optional
            As for `plot`.

        Returns
        -------
        holoviews.Graph
            A `holoviews.Graph` whose links are geodesics, and whose nodes have the columns of `to_networkx`.

        Raises
        ------
        InputError
            If there is no such attribute.

        Examples
        --------
        >>> import hypviz
        >>> len(hypviz.embed(hypviz.example("karate")).to_holoviews().nodes)
        34
        """
        return as_holoviews(self, self.plot(colour)._view)

    def communities(self) -> pd.Series:
        """Louvain's communities, found from the links alone. `atlas` has the groups that the pictures show.

        Returns
        -------
        Series
            Each node's community, where 1 is the largest. Of over 150,000 nodes, those of highest degree.

        Examples
        --------
        >>> import hypviz
        >>> int(hypviz.embed(hypviz.example("karate")).communities().min())
        1
        """
        scene = Scene(self)
        nodes = pd.Index(scene.network.nodes, name="node", tupleize_cols=False)
        return pd.Series(scene.communities, nodes, name="community")

    def route(self, source: Hashable, destination: Hashable) -> Route:
        """A greedy route, which always takes the neighbour nearest its destination, beside a shortest path.

        Parameters
        ----------
        source, destination : node
            Nodes, by key or by label.

        Returns
        -------
        Route
            The nodes of the `greedy` route, whether it `arrived`, and the nodes of a `shortest` path.

        Raises
        ------
        InputError
            If there is no such node among those that were embedded.

        References
        ----------
        Boguñá, Krioukov and Claffy, Nature Physics 5, 74 (2009).

        Examples
        --------
        >>> import hypviz
        >>> layout = hypviz.embed(hypviz.example("karate"))
        >>> len(layout.route("Mr. Hi", "John A.").shortest)
        3
        """
        ends = (position_of(self.network, node) for node in (source, destination))
        return route(self.network, *true_coordinates(self), *ends)

    def missing_links(self, count: int = 20) -> pd.DataFrame:
        """The unlinked pairs that the model most expects to be linked.

        Parameters
        ----------
        count : int, default 20
            How many, up to 100,000.

        Returns
        -------
        DataFrame
            A row a pair, nearest first: the nodes `first` and `second`, their `distance`, and the `probability` of a
            link.

        Raises
        ------
        InputError
            If `count` is out of range.

        Examples
        --------
        >>> import hypviz
        >>> layout = hypviz.embed(hypviz.example("karate"))
        >>> bool(layout.missing_links(5).distance.is_monotonic_increasing)
        True
        """
        part, _ = scored_part(self)
        return _named(part, fit_check.missing_links(part, whole_number("count", count, 1, 100_000)))

    def surprising_links(self, count: int = 20) -> pd.DataFrame:
        """The links that the model least expects.

        Parameters
        ----------
        count : int, default 20
            How many, at most.

        Returns
        -------
        DataFrame
            A row a link, longest first, in the columns of `missing_links`.

        Raises
        ------
        InputError
            If `count` is not a whole number above 0.

        Examples
        --------
        >>> import hypviz
        >>> layout = hypviz.embed(hypviz.example("karate"))
        >>> bool(layout.surprising_links(5).distance.is_monotonic_decreasing)
        True
        """
        part, _ = scored_part(self)
        return _named(part, fit_check.surprising_links(part, whole_number("count", count, 1)))

    def _repr_html_(self) -> str:
        return self.plot()._repr_html_()

    def _repr_png_(self) -> bytes:
        return self.plot()._repr_png_()


def as_layout(embedding: Embedding, view: View | None = None) -> Layout:
    parts = {part.name: getattr(embedding, part.name) for part in fields(Embedding)}
    return Layout(**parts, _view=view or View())


def _with_colour(colour: str | None, look: dict[str, Any]) -> dict[str, Any]:
    """A colour of None, in either spelling, leaves the colour as it is."""
    colour = look.pop("color", colour)
    return look if colour is None else look | {"colour": colour}


def _named(embedding: Embedding, pairs: pd.DataFrame) -> pd.DataFrame:
    nodes = embedding.network.nodes
    return pairs.assign(**{end: [nodes[i] for i in pairs[end]] for end in ("first", "second")})
