"""What the Open dialog offers and does when a file's rows are records or observations, and not links."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from hypviz.building.observations.offer import observations_offer
from hypviz.building.options import OF_OBSERVATIONS, OF_RECORDS, BuildOptions, built_network
from hypviz.building.records.columns import columns_for
from hypviz.building.records.offers import list_columns
from hypviz.core.network import Network
from hypviz.dashboard.state.jobs import publish
from hypviz.io.source import Source
from hypviz.runtime.words import counted, quoted, some

RECORD, OBSERVATION = "record", "observation"  # What a row may be. None is a link.
BUILDING_OPTIONS = (*OF_RECORDS, *OF_OBSERVATIONS)
_OFFERED_LISTS = 3  # columns


class Offer(NamedTuple):
    """One of the ways to read an unclear file, and what it would give."""

    title: str
    options: dict[str, object]  # By the names of `Opening`'s parameters.
    preview: str


def building_offers(source: Source) -> Iterator[Offer]:
    """Yield the ways of building a network that a file's first rows allow. None is tried, since that may take long."""
    lists = list_columns(source)
    same_people = columns_for("authors", lists)[1:]  # An export may list them by full name too.
    for column in [column for column in lists if column not in same_people][:_OFFERED_LISTS]:
        about = "Those who are listed together are linked, more strongly the more often they are."
        yield Offer(f"Each row is a record: link its {quoted(column)}", {"row": RECORD, "records": column}, about)
    if offer := observations_offer(source):
        columns = f"{counted(len(offer.measured), 'column')}: {some(offer.measured)}"
        about = f"Each is linked to the {BuildOptions.neighbours} most like it, over {columns}."
        yield Offer("Each row is an observation: link similar rows", {"row": OBSERVATION}, about)


def _build_options(row: str, chosen: Mapping[str, Any]) -> BuildOptions:
    names = OF_RECORDS if row == RECORD else OF_OBSERVATIONS
    return BuildOptions(**{name: chosen[name] for name in names if chosen[name] is not None})


def record_options(chosen: Mapping[str, Any], lists: Sequence[str]) -> BuildOptions:
    """Return the options for records, whose lists are in the first of `lists` unless another column is chosen."""
    options = _build_options(RECORD, chosen)
    return replace(options, records=options.records or lists[0])


def build(source: Source, row: str, chosen: Mapping[str, Any]) -> Network:
    """Build a file's network in a job, and publish its progress. In `chosen`, None stands for a default."""
    options = _build_options(row, chosen)
    if row == RECORD:
        publish({"lists": (lists := list_columns(source))})
        if options.records is None and not lists:
            raise source.error("no column seems to hold lists; choose one under “Lists are in”")
        options = record_options(chosen, lists)
    return built_network(source, options, lambda share: publish({"progress": share}))
