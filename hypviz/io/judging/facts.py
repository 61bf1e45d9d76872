"""What every shape is judged from, and what the judging of one gives."""

from dataclasses import dataclass
from enum import IntEnum
from functools import cached_property
from typing import NamedTuple

from hypviz.io.judging.endpoints import Ends, endpoint_columns
from hypviz.io.judging.evidence import Profile, profiles_of
from hypviz.io.judging.extra_rows import only_links
from hypviz.io.judging.header import Headed, find_header
from hypviz.io.options import ReadOptions
from hypviz.io.tables.table import Table
from hypviz.runtime.errors import Reading


class Evidence(IntEnum):
    NONE = 0
    WEAK = 1
    CLEAR = 2


class Finding(NamedTuple):
    """How surely a table has some shape."""

    evidence: Evidence = Evidence.CLEAR
    doubt: str = ""  # What the user should check, if the evidence is weak.
    refusal: str = ""  # Why a table of this shape is not read, and what to do about it.
    readings: tuple[Reading, ...] = ()  # To offer with the refusal.
    line: int | None = None


def refusal(problem: str, *readings: Reading, line: int | None = None) -> Finding:
    """Return the finding that a table clearly cannot be read as it is."""
    return Finding(refusal=problem, readings=readings, line=line)


@dataclass(frozen=True)
class Facts:
    """A table and the user's options. Its header, its columns' profiles and its likeliest ends are found as needed."""

    table: Table
    options: ReadOptions

    @cached_property
    def headed_with_notes(self) -> tuple[Headed, list[str]]:
        headed, notes = only_links(find_header(self.table, self.options.header), self.options.columns)
        if not headed.body.rows:
            raise self.table.source.error("there are no links below the header")
        return headed, notes

    @property
    def headed(self) -> Headed:
        return self.headed_with_notes[0]

    @cached_property
    def profiles(self) -> list[Profile]:
        return profiles_of(self.headed.body, self.headed.names)

    @cached_property
    def ends(self) -> Ends:
        return endpoint_columns(self.headed, self.profiles, self.options.columns)

    @property
    def pair(self) -> list[Profile]:
        """The profiles of the two ends. A column with nothing in it has none."""
        return [one for end in self.ends[:2] for one in self.profiles if one.column == end]
