"""A source read once as a whole, so that its columns, direction and weight are judged once for all periods."""

import re
from dataclasses import dataclass, replace

import pandas as pd

from hypviz.core.network import Network
from hypviz.io.draft import Draft, Links, judged_links, network_of, with_chosen_links
from hypviz.io.judging.evidence import Profile
from hypviz.io.objects import FRAME, draft_of
from hypviz.io.options import ReadOptions
from hypviz.io.periods.carrying import Carried, likeliest_time
from hypviz.io.periods.date_parts import date_part_names
from hypviz.io.reading import finished, read_network
from hypviz.io.source import FileLike, Source
from hypviz.io.tables.cells import cell_text
from hypviz.io.tables.rows import distinct
from hypviz.io.unlikely import warnings_for, with_names_checked
from hypviz.io.weights import link_numbers
from hypviz.runtime.errors import InputError
from hypviz.runtime.limits import LINKS, NODES
from hypviz.runtime.words import quoted, some

# What is said of the whole, and is untrue of its periods.
_OF_THE_WHOLE = re.compile(r" It varies for [\d,]+ nodes?, where the commonest value was taken\.$")
_OF_ALL_WEIGHTS = ("Ignored ", "The links are directed")


@dataclass(frozen=True)
class Whole:
    """All periods together."""

    source: Source
    draft: Draft
    links: Links
    network: Network  # It has the draft's nodes, with their final labels and attributes, and the notes so far.

    @property
    def carried(self) -> Carried:
        assert self.draft.carried is not None
        return self.draft.carried

    def has_own_attribute(self, name: str) -> bool:
        """Tell whether the nodes still have an attribute as the source gave it, and no node table has replaced it."""
        own, now = self.draft.attributes, self.network.attributes
        return own is not None and name in own and name in now and own[name].equals(now[name])


def read_whole(given: Source | pd.DataFrame, nodes: FileLike | None, options: ReadOptions) -> Whole:
    """Read a source with `options.by_period` set, and prune nothing."""
    found: list[tuple[Source, Draft, Links]] = []

    def build(source: Source, draft: Draft, options: ReadOptions, notes: list[str]) -> Network:
        NODES.check(len(draft.nodes), source.name)
        LINKS.check(len(draft.links), source.name)
        notes = [*notes, *(_OF_THE_WHOLE.sub("", note) for note in draft.notes)]
        draft = _with_carried(source, with_chosen_links(source, draft, options, notes), options)
        said = len(notes)
        links = judged_links(source, draft, options, notes)
        if draft.carried and draft.carried.weights:  # What was said of the first weights is not true of the others.
            notes[said:] = [note for note in notes[said:] if note.startswith(_OF_ALL_WEIGHTS)]
        found.append((source, draft, links))
        network = network_of(source, draft, links, notes)
        network = replace(network, notes=tuple(notes))  # Repeats are merged, and noted, period by period.
        return with_names_checked(warnings_for(network), draft.is_table)

    unpruned = replace(options, min_weight=None, backbone=None)
    if isinstance(given, Source):
        network = read_network(given, nodes, unpruned, build)
    else:
        network = replace(
            finished(build(FRAME, draft_of(given, unpruned), unpruned, []), nodes, unpruned), name="network"
        )
    if not found:
        raise InputError(f"{network.name} is a workspace; give the file that it was made from.")
    return Whole(*found[0], network)


def _with_carried(source: Source, draft: Draft, options: ReadOptions) -> Draft:
    """Return the draft with the columns that make its periods, which are then not said to be ignored."""
    carried = draft.carried or _from_link_data(source, draft, options)
    used = {carried.time_name, *carried.date_parts, *carried.weights} - {draft.weight_name}
    link_data = {name: values for name, values in draft.link_data.items() if name not in used or name == options.weight}
    ignored, others = ([name for name in names if name not in used] for names in (draft.ignored, draft.other_weights))
    return replace(draft, carried=carried, link_data=link_data, ignored=ignored, other_weights=others)


def _from_link_data(source: Source, draft: Draft, options: ReadOptions) -> Carried:
    """In a format of networks, the links' attributes stand for columns."""
    assert options.by_period is not None
    names, (time, weights) = list(draft.link_data), options.by_period

    def named(wanted: str | int) -> str:
        if found := [name for name in names if name.casefold() == str(wanted).casefold()]:
            return found[0]
        choices = f"choose from {some(names, 6)}" if names else "they have only their ends"
        raise source.error(f"the links have no {quoted(wanted)}; {choices}")

    def texts(name: str) -> list[str]:
        return list(map(cell_text, draft.link_data[name]))

    if time is None and not weights and draft.dynamics is None:
        possible = [name for name in names if name != draft.weight_name and name.casefold() != "weight"]
        place = likeliest_time([Profile(k, name, texts(name), False) for k, name in enumerate(possible)])
        time = None if place is None else possible[place]
    name = None if time is None else named(time)
    numbers = {own: link_numbers(source, draft.link_data, own) for own in map(named, weights)}
    times, parts = None if name is None else distinct(texts(name)), date_part_names(names, name)
    date_parts = {part: distinct(texts(part)) for part in parts}
    return Carried(names, name, times, numbers, draft.end_cells, date_parts=date_parts)
