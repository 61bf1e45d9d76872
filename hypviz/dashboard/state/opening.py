"""The state of the Open dialog: a visitor's files, and their corrections to how those are read."""

from functools import partial

import param

from hypviz.dashboard.state.building import BUILDING_OPTIONS, RECORD, Offer, build, record_options
from hypviz.dashboard.state.explore import Explore
from hypviz.dashboard.state.findings import findings
from hypviz.dashboard.state.splitting import Files, Splitting
from hypviz.dashboard.state.time_document import TimeDocument
from hypviz.io.options import ReadOptions
from hypviz.io.roles import FROM, IGNORE, TIME, TO, WEIGHT
from hypviz.io.source import Source
from hypviz.io.workspace import is_workspace
from hypviz.runtime.words import quoted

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
_SINGLE_ROLES = (FROM, TO, WEIGHT, TIME)
_ONLY_LINKS = (
    "Several files are a period each, and must hold links. For records, observations or coordinates, give one."
)


class Opening(param.Parameterized):
    """The Open dialog's files, its reading options and their result.

    Without a file of links, the other two files are for the network already open.
    """

    links = param.Parameter(default=None)
    period_files = param.Parameter(default=(), doc="If several were chosen, one for each period. `links` is the first.")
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

    def receive_several(self, files: list[tuple[str, bytes]]) -> None:
        """Take a file of links for each period, with its name. The first is previewed, and corrections are for all."""
        sources = tuple(Source(*file) for file in sorted(files))  # A browser gives them in no particular order.
        if workspace := next(filter(is_workspace, sources), None):
            self.refuse("links", f"{quoted(workspace.name)} is a workspace, which is opened by itself.")
            return
        self._refusals["links"] = ""
        self.param.update(_unread() | {"links": sources[0], "period_files": sources})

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
        if files and self.period_files:
            return files._replace(period_files=self.period_files)
        if files and self.row == RECORD:
            chosen = {name: getattr(self, name) for name in BUILDING_OPTIONS}
            return files._replace(building=record_options(chosen, self.lists))
        return None if self.row else files

    @property
    def wants_periods(self) -> bool:
        """Whether what was found is to be opened as periods, and not as one network."""
        return self._splittable is not None and (self.splitting.time is not None or bool(self.period_files))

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
        if self.period_files and (self.row or self.coordinates):
            refusal = refusal or _ONLY_LINKS
        self.param.update(found=None, progress=None, error=refusal, reading=any(files) and not refusal)
        if self.reading:
            options = {name: getattr(self, name) for name in _AS_IN_READ}
            chosen = {name: getattr(self, name) for name in BUILDING_OPTIONS}
            builder = self.row and partial(build, row=self.row, chosen=chosen)
            self._explore.jobs.start(
                "open",
                lambda: findings(current, ReadOptions(**options), builder, *files),
                self.param.update,
                lambda error: self.param.update(error=error, reading=False),
            )


def _unread() -> dict[str, object]:
    found: dict[str, object] = {"offers": [], "parts": [], "rows": [], "roles_taken": (), "lists": []}
    return dict.fromkeys([*OPTIONS, "taken"]) | found | {"period_files": ()}
