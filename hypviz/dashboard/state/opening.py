"""Opening a visitor's files: reading them in the background, with a preview to correct."""

from collections.abc import Callable, Generator, Iterator
from contextlib import suppress
from dataclasses import replace
from functools import partial
from typing import NamedTuple

import param

from hypviz.core.embedding import Embedding
from hypviz.core.network import Network, size_text
from hypviz.dashboard.state.building import BUILDING_OPTIONS, RECORD, Offer, build, building_offers, record_options
from hypviz.dashboard.state.explore import Explore
from hypviz.dashboard.state.splitting import Files, Splitting
from hypviz.dashboard.state.time_document import TimeDocument, read_time_document
from hypviz.io.coordinates import carried_coordinates, carries_coordinates, read_coordinates
from hypviz.io.options import ReadOptions
from hypviz.io.reading import first_rows, part_names, read_network, read_with_roles, with_node_file
from hypviz.io.rejoining import with_groups_of, with_node_data
from hypviz.io.roles import FROM, IGNORE, TIME, TO, WEIGHT
from hypviz.io.source import Source, open_source
from hypviz.io.timeline_workspace import is_timeline_workspace
from hypviz.io.unlikely import WARNING
from hypviz.io.workspace import is_workspace, read_workspace
from hypviz.methods.run import embeddable_part
from hypviz.plot.view import View
from hypviz.runtime.errors import InputError, Reading, UnclearFileError
from hypviz.runtime.words import shortened

FILES = ("links", "nodes", "coordinates")
_AS_IN_READ = (
    "format",
    "delimiter",
    "header",
    "encoding",
    "directed",
    "weight",
    "sheet",
    "two_mode",
    "min_weight",
    "columns",
    "roles",
    "where",
)
OPTIONS = (*_AS_IN_READ, "row", *BUILDING_OPTIONS)
_ADVISES_BUILDING, _ADVISES_A_WEIGHT = "build its network", "the weight option"  # Phrases of `runtime/advice.py`.
_SINGLE_ROLES = (FROM, TO, WEIGHT, TIME)
_PREVIEW_ROWS, _PREVIEW_LINKS = 5, 4


class Found(NamedTuple):
    """What the chosen files hold: a network, and perhaps a layout of it and a view."""

    network: Network
    layout: Embedding | None = None
    view: View | None = None
    files: Files | None = None  # If they may also be split into periods.
    timeline: TimeDocument | None = None  # If they are its workspace. `network` is then one of its periods.


class Opening(param.Parameterized):
    """The Open dialog's files, its reading options and their result.

    Without a file of links, the other two files are for the network already open.
    """

    links = param.Parameter(default=None)
    nodes = param.Parameter(default=None)
    coordinates = param.Parameter(default=None)

    format = param.Parameter(default=None)
    delimiter = param.Parameter(default=None)
    header = param.Parameter(default=None)
    encoding = param.Parameter(default=None)
    directed = param.Parameter(default=None)
    weight = param.Parameter(default=None)
    sheet = param.Parameter(default=None)
    two_mode = param.Parameter(default=None)
    min_weight = param.Parameter(default=None)
    columns = param.Parameter(default=None)
    roles = param.Parameter(default=None, doc="Each column's, once the visitor has changed one.")
    where = param.Parameter(default=None)

    row = param.Parameter(default=None, doc="What each row is, if it is not a link. The options below are for that.")
    records = param.Parameter(default=None)
    separator = param.Parameter(default=None)
    counting = param.Parameter(default=None)
    most = param.Parameter(default=None)
    measure = param.Parameter(default=None)
    metric = param.Parameter(default=None)
    neighbours = param.Parameter(default=None)
    standardise = param.Parameter(default=None)

    lists = param.List(default=[], doc="The columns that hold lists, once a row is said to be a record.")
    roles_taken = param.Parameter(default=(), doc="Each column's role in the last reading of a table of links.")
    rows = param.List(default=[], doc="The top of the file of links.")
    parts = param.List(default=[], doc="Its sheets, or the files in it.")
    offers = param.List(default=[], doc="They stay after one is taken, so that another can be.")
    taken = param.Parameter(default=None, doc="The title of that one.")
    found = param.Parameter(default=None)
    error = param.String(default="")
    reading = param.Boolean(default=False)
    progress = param.Number(default=None, allow_None=True, doc="The share of the reading that is done, if it is known.")

    def __init__(self, explore: Explore) -> None:
        super().__init__()
        self._explore = explore
        self._refusals: dict[str, str] = {}  # Why a chosen file never arrived, by its kind.
        self.splitting = Splitting(explore.jobs)
        self.param.watch(lambda *_: self.splitting.consider(self._splittable), "found")
        self.param.watch(lambda *_: self.splitting.clear(), ["links", "row"])
        self.param.watch(self._read, [*FILES, *OPTIONS])

    def receive(self, kind: str, name: str, data: bytes) -> None:
        """Take an uploaded file as the one of this kind, which is one of FILES, and read the files again."""
        self._replace(kind, Source(name, data))

    def refuse(self, kind: str, reason: str) -> None:
        """Record why a file never arrived. It displaces the last, and nothing opens until it is replaced or removed."""
        self._replace(kind, None, reason)

    def remove(self, kind: str) -> None:
        """Forget the file of this kind, and read the others again."""
        self._replace(kind, None)

    def _replace(self, kind: str, file: Source | None, refusal: str = "") -> None:
        """Corrections made for one file of links do not carry over to the next."""
        self._refusals[kind] = refusal
        is_unchanged = getattr(self, kind) is None and file is None
        self.param.update({kind: file} | (_unread() if kind == "links" else {}))
        if is_unchanged:
            self._read()

    def take(self, offer: Offer) -> None:
        """Read the file in the way that `offer` says, in place of any other of the offers."""
        others = dict.fromkeys(name for other in self.offers for name in other.options)
        self.param.update(others | {"roles": None} | offer.options | {"taken": offer.title})

    @property
    def shown_roles(self) -> list[str]:
        """Each column's role: as the visitor gave it, or else as the reader took it."""
        roles = list(self.roles or self.roles_taken)
        return roles + [IGNORE] * (max(map(len, self.rows), default=0) - len(roles))

    def give_role(self, column: int, role: str) -> None:
        """Give a column a role. One that only a single column can have leaves the one that had it, or swaps ends."""
        roles = self.shown_roles
        if role in _SINGLE_ROLES and role in roles:
            roles[roles.index(role)] = roles[column] if {role, roles[column]} == {FROM, TO} else IGNORE
        roles[column] = role
        weight = False if self.weight is False and WEIGHT not in roles else None
        self.param.update(roles=tuple(roles), columns=None, weight=weight, taken=None, offers=[])

    def choose_weight(self, weight: int | bool | None) -> None:
        """Take the weights from the column with this number, or none if it is False, or as the roles say if None."""
        if self.roles is not None and weight:
            return self.give_role(weight - 1, WEIGHT)
        roles = self.roles and tuple(IGNORE if (role, weight) == (WEIGHT, False) else role for role in self.roles)
        self.param.update(weight=weight, roles=roles)
        return None

    @property
    def may_choose_rows(self) -> bool:
        """Whether there is a file of links, of which the where option could keep a part."""
        return self.links is not None and not self.row and not is_workspace(self.links)

    @property
    def _splittable(self) -> Files | None:
        """The files that were read, if they are of links or of records, which may have times."""
        files: Files | None = self.found and self.found.files
        if files and self.row == RECORD:
            chosen = {name: getattr(self, name) for name in BUILDING_OPTIONS}
            return files._replace(building=record_options(chosen, self.lists))
        return None if self.row else files

    @property
    def wants_periods(self) -> bool:
        """Whether what was found is to be opened as periods, and not as one network."""
        return self._splittable is not None and self.splitting.time is not None

    @property
    def is_ready(self) -> bool:
        """Whether there is something to open."""
        return self.found is not None and not (self.wants_periods and self.splitting.periods is None)

    def accept(self) -> None:
        """Open what was found, and start afresh."""
        if self.is_ready:
            found = self.found
            if found.timeline or self.wants_periods:
                self._explore.open_periods(found.timeline or TimeDocument(self.splitting.periods.networks))
            elif found.layout is None:
                self._explore.open_network(found.network)
            else:
                self._explore.open_layout(found.layout, found.view)
            self.clear()

    def clear(self) -> None:
        """Forget every file and option."""
        self._refusals.clear()
        self.param.update(dict.fromkeys(FILES) | _unread(), error="")

    def _read(self, *_: object) -> None:
        self._explore.jobs.cancel("open")
        files, current = [getattr(self, kind) for kind in FILES], self._explore.network
        refusal = " ".join(filter(None, self._refusals.values()))
        self.param.update(found=None, progress=None, error=refusal, reading=any(files) and not refusal)
        if self.reading:
            options = {name: getattr(self, name) for name in _AS_IN_READ}
            chosen = {name: getattr(self, name) for name in BUILDING_OPTIONS}
            builder = self.row and partial(build, row=self.row, chosen=chosen)
            self._explore.jobs.start(
                "open",
                lambda: _findings(current, ReadOptions(**options), builder, *files),
                self.param.update,
                lambda error: self.param.update(error=error, reading=False),
            )


def _unread() -> dict[str, object]:
    return dict.fromkeys([*OPTIONS, "taken"]) | {"offers": [], "parts": [], "rows": [], "roles_taken": (), "lists": []}


def _findings(
    network: Network,
    options: ReadOptions,
    builder: Callable[[Source], Network] | None,
    links: Source | None,
    nodes: Source | None,
    coordinates: Source | None,
) -> Iterator[dict[str, object]]:
    """The preview comes first, so that it is there to correct a file that cannot be read."""
    if links is not None:
        links = open_source(links)
        yield (top := _top_of(links, options))
        if is_workspace(links):
            yield {"found": _in_workspace(links, options, nodes, coordinates)}
            return
        network = builder(links) if builder else (yield from _as_links(links, options, "parts" in top))
    if nodes is not None:
        network = with_node_file(network, open_source(nodes), options)
    embeddable_part(network)
    if coordinates is not None:
        yield {"found": Found(network, read_coordinates(open_source(coordinates), network))}
    elif links is not None and carries_coordinates(network):
        yield {"found": Found(network, carried_coordinates(network))}
    else:
        files = None if links is None else Files(links, options, nodes and open_source(nodes))
        yield {"found": Found(network, files=files)}


def _as_links(links: Source, options: ReadOptions, has_parts: bool) -> Generator[dict[str, object], None, Network]:
    """Read a file of links. If it is refused or in doubt, yield the other ways of reading it first."""
    try:
        network, roles = read_with_roles(links, options)
    except InputError as error:
        readings = error.readings if isinstance(error, UnclearFileError) else ()
        as_links, built = [_offer(links, options, reading) for reading in readings], list(building_offers(links))
        if offers := built + as_links if _ADVISES_BUILDING in str(error) else as_links + built:
            yield {"offers": offers, "taken": None}
        parts = [reading.options["sheet"] for reading in readings if "sheet" in reading.options]
        if parts and not has_parts:  # A bundle's arrays are known only once it has been read.
            yield {"parts": parts}
        raise
    yield {"roles_taken": roles}
    doubts = [note for note in network.notes if note.startswith(WARNING) and _ADVISES_A_WEIGHT not in note]
    if doubts and options == ReadOptions() and (offers := list(building_offers(links))):
        yield {"offers": offers, "taken": None}
    return network


def _in_workspace(workspace: Source, options: ReadOptions, nodes: Source | None, coordinates: Source | None) -> Found:
    if is_timeline_workspace(workspace):
        if nodes or coordinates:
            raise workspace.error("a timeline takes no other file; remove the node metadata and the coordinates")
        timeline = read_time_document(workspace)
        return Found(timeline.network, timeline=timeline)
    layout, view = read_workspace(workspace)
    if nodes is not None:
        layout, view = with_node_data(layout, view, with_node_file(layout.source, open_source(nodes), options))
    if coordinates is not None:
        layout, view = with_groups_of(layout, view, read_coordinates(open_source(coordinates), layout.source))
    return Found(layout.source, layout, view)


def _top_of(links: Source, options: ReadOptions) -> dict[str, object]:
    top: dict[str, object] = {"rows": []}
    with suppress(InputError):
        top |= {"parts": parts} if (parts := part_names(links)) else {}
        top["rows"] = first_rows(links, options, _PREVIEW_ROWS)
    return top


def _offer(links: Source, options: ReadOptions, reading: Reading) -> Offer:
    chosen = dict(reading.options)
    try:
        return Offer(reading.title, chosen, _preview(read_network(links, None, replace(options, **reading.options))))
    except InputError as error:
        return Offer(reading.title, chosen, str(error))


def _preview(network: Network) -> str:
    first = (" – ".join(shortened(network.labels[end], 16) for end in link) for link in network.edges[:_PREVIEW_LINKS])
    warnings = [note for note in network.notes if note.startswith(WARNING)]
    more = ", …" if len(network.edges) > _PREVIEW_LINKS else "."
    return " ".join([f"{size_text(network)}: {', '.join(first)}{more}", *warnings])
