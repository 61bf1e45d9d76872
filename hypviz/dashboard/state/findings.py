"""Reading the Open dialog's files in the background: their preview, the ways to read them, and what they hold."""

from collections.abc import Callable, Generator, Iterator
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

from hypviz.core.embedding import Embedding
from hypviz.core.network import Network, size_text
from hypviz.dashboard.state.building import Offer, building_offers
from hypviz.dashboard.state.splitting import Files
from hypviz.dashboard.state.time_document import TimeDocument, read_time_document
from hypviz.io.coordinates import carried_coordinates, carries_coordinates, read_coordinates
from hypviz.io.options import ReadOptions
from hypviz.io.reading import first_rows, part_names, read_network, read_with_roles, with_node_file
from hypviz.io.rejoining import with_groups_of, with_node_data
from hypviz.io.source import Source, open_source
from hypviz.io.timeline_workspace import is_timeline_workspace
from hypviz.io.unlikely import ON_LOOKALIKES, ON_TOTALS, WARNING
from hypviz.io.workspace import is_workspace, read_workspace
from hypviz.methods.run import embeddable_part
from hypviz.plot.view import View
from hypviz.runtime.errors import InputError, Reading, UnclearFileError
from hypviz.runtime.words import shortened

_ADVISES_BUILDING, _ADVISES_A_WEIGHT = "build its network", "the weight option"  # Phrases of `runtime/advice.py`.
_PREVIEW_ROWS, _PREVIEW_LINKS = 5, 4


class Found(NamedTuple):
    """What the chosen files hold: a network, and perhaps a layout of it and a view."""

    network: Network
    layout: Embedding | None = None
    view: View | None = None
    files: Files | None = None  # If they may also be split into periods.
    timeline: TimeDocument | None = None  # If they are its workspace. `network` is then one of its periods.


def findings(
    network: Network,
    options: ReadOptions,
    builder: Callable[[Source], Network] | None,
    links: Source | None,
    nodes: Source | None,
    coordinates: Source | None,
) -> Iterator[dict[str, object]]:
    """Yield changes to an `Opening`'s parameters. The preview comes first, to help correct a file that is refused."""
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
    elif links is None:
        yield {"found": Found(network)}
    else:
        layout = carried_coordinates(network) if carries_coordinates(network) else None
        yield {"found": Found(network, layout, files=Files(links, options, nodes and open_source(nodes)))}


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
    doubts = [note for note in doubts if not note.startswith((ON_LOOKALIKES, ON_TOTALS))]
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
