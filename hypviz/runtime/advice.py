"""Advice in the terms of whoever reads it: a flag in a terminal, and a control on the page.

Errors and notes are written once, for Python, and call an option "the header option". They are plain text, and notes
are stored in workspaces and read again elsewhere. So they are reworded only as they are shown, by these tables.
"""

import re
import shlex
from collections.abc import Mapping
from typing import NamedTuple


class Wording(NamedTuple):
    terminal: str
    page: str


_READING_OPTIONS = {
    "format": Wording("--format", "“Format”"),
    "delimiter": Wording("--delimiter", "“Separator”"),
    "header": Wording("--header", "“Header row”"),
    "columns": Wording("--columns", "“from” and “to” over the preview"),
    "encoding": Wording("--encoding", "“Encoding”"),
    "directed": Wording("--directed", "“Direction”"),
    "weight": Wording("--weight", "“Weight”"),
    "sheet": Wording("--sheet", "“Sheet or file”"),
    "two-mode": Wording("--two-mode", "“Two modes”"),
    "min-weight": Wording("--min-weight", "“Least weight”"),
    "where": Wording("--where", "“Keep only where”"),
    "separator": Wording("--separator", "“Split at”"),
    "most": Wording("--most", "“Longest list”"),
    "measure": Wording("--measure", "“Columns to compare”"),
    "neighbours": Wording("--neighbours", "“Neighbours”"),
    "time": Wording("--time", "“Time”"),
    "every": Wording("--every", "“Each period is”"),
    "backbone": Wording("--backbone", "“Significance α”"),
}
_ON_READING = {f"the {name} option": wording for name, wording in _READING_OPTIONS.items()} | {
    "set the header option": Wording("add --header", "set “Header row” to yes"),
    "set the two-mode option": Wording("add --two-mode", "set “Two modes” to yes"),
    "turn the weight option off": Wording("add --no-weight", "set “Weight” to none"),
    "turn the standardise option on": Wording("add --standardise", "set “Standardise” to yes"),
    "turn the standardise option off": Wording("add --no-standardise", "set “Standardise” to no"),
    "build its network with from_records": Wording("add --records COLUMN", "set “Each row is” to a record with a list"),
    "build its network with from_observations": Wording("add --observations", "set “Each row is” to an observation"),
    "leave the every option out": Wording("leave --every out", "clear “Each period is”"),
    "leave the sheet option out": Wording("leave --sheet out", "set “Sheet or file” to detect"),
    "give it as --nodes": Wording("give it as --nodes", "give it under “Node metadata”"),
    "open it beside its network, as in hypviz score": Wording(
        "give it after its network, as in hypviz score NETWORK COORDINATES", "give it under “Coordinates”"
    ),
}
_ON_THE_REST = {
    "the root option": Wording("--root", "“Root”"),
    "turn use_weights on": Wording("add --use-weights", "tick “Use the weights”"),
    "a least weight of 0 leaves": Wording("--min-weight 0 leaves", "a “Least weight” of 0 in Filter leaves"),
    "links; raise m": Wording("links; raise --m", "links; raise m"),
    "use a new journal": Wording("give another --journal", "use a new journal"),
    "or raise HYPVIZ_": Wording("or raise HYPVIZ_", "or have the server started with a higher HYPVIZ_"),
    "install hypviz[parquet]": Wording('run pip install "hypviz[parquet]"', "have it installed on the server"),
}
_PHRASES = _ON_READING | _ON_THE_REST
_CONTROLS = {name.replace("-", "_"): wording.page for name, wording in _READING_OPTIONS.items()}
_WHERE_READING_IS = "To do so, choose the file again under Open."

# Quoted text is the user's, so it is matched only to be passed over. A longer phrase goes before one that it includes.
_PHRASE = re.compile(rf"“[^”]*”|\b(?:{'|'.join(map(re.escape, sorted(_PHRASES, key=len, reverse=True)))})")
_TWO_COLUMNS = re.compile("(?<=--columns to )“([^”]*)” and “([^”]*)”")
_REFUSED_ARGUMENT = re.compile(r"^\w+(?= (?:must be|belongs to) )")


def for_terminal(message: str, flags: Mapping[str, str] | None = None) -> str:
    """Name a message's options as flags. `flags` are the command's, by the names of their Python arguments."""
    message = _PHRASE.sub(lambda found: _PHRASES[found[0]].terminal if found[0] in _PHRASES else found[0], message)
    message = _TWO_COLUMNS.sub(lambda found: shlex.quote(",".join(found.groups())), message)
    return _with_argument_renamed(message, flags or {})


def for_open_dialog(message: str) -> str:
    """Name a message's options as controls, for showing beside the controls that say how a file is read."""
    message = _PHRASE.sub(lambda found: _PHRASES[found[0]].page if found[0] in _PHRASES else found[0], message)
    return _with_argument_renamed(message, _CONTROLS)


def for_page(message: str) -> str:
    """Name a message's options as controls, and say where they are if they are the Open dialog's."""
    is_on_reading = any(phrase in _ON_READING for phrase in _PHRASE.findall(message))
    return for_open_dialog(message) + (f" {_WHERE_READING_IS}" if is_on_reading else "")


def _with_argument_renamed(message: str, names: Mapping[str, str]) -> str:
    return _REFUSED_ARGUMENT.sub(lambda found: names.get(found[0], found[0]), message)
