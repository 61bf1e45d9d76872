"""Edge lists: one link a row. CSV, TSV, white space, SNAP, KONECT, Gephi and workbooks."""

import re
import unicodedata
from typing import Any

import numpy as np
import pandas as pd

from hypviz.io.draft import Draft, link_columns
from hypviz.io.judging.endpoints import is_konect
from hypviz.io.judging.evidence import truth
from hypviz.io.judging.facts import Facts, Finding
from hypviz.io.judging.header import Headed
from hypviz.io.judging.link_columns import DIRECTIONS
from hypviz.io.judging.plan import LinkPlan
from hypviz.io.judging.vocabulary import are_sides_of_a_game, are_two_kinds, named_ends
from hypviz.io.labels import labels_among
from hypviz.io.options import ReadOptions, delimiter_name
from hypviz.io.periods.carrying import Carried
from hypviz.io.readers.end_attributes import end_attributes
from hypviz.io.repeats import Listing
from hypviz.io.tables.cells import side_by_side
from hypviz.io.tables.ends import BLANK, Linked, in_two_modes, linked_nodes, root_among
from hypviz.io.tables.money import split_currency
from hypviz.io.tables.numbers import cell_numbers, decimal_mark, typed_column, word_for_missing
from hypviz.io.tables.rows import Cells, Rows, distinct
from hypviz.io.tables.table import NODE_ROWS, TOP_ROWS
from hypviz.io.unlikely import WARNING
from hypviz.runtime.arrays import Flags, Floats, Ints
from hypviz.runtime.words import counted, quoted, some

_SAYS_DIRECTED = re.compile(r"%\s*asym\b|[#%]\s*directed\b", re.IGNORECASE)
_SAYS_UNDIRECTED = re.compile(r"%\s*sym\b|[#%]\s*undirected\b", re.IGNORECASE)
_SAYS_BIPARTITE = re.compile(r"%\s*bip\b", re.IGNORECASE)
_DATUM = re.compile(r"""['"]([^'"]+)['"]: *(?:np\.\w+\()?([^,)}]*)""")
_OTHER_SEPARATORS = re.compile("[,;\t| ]+")


def read_edge_table(plan: LinkPlan, rows: Rows, options: ReadOptions) -> Draft:
    ends, notes = plan.ends, _layout_notes(plan)
    parent = None if ends.parent is None else int(ends.parent == ends.second)
    linked = linked_nodes(rows.cells(ends.first, ends.second), parent, options.keep_case, notes)
    attributes = _owners_attributes(plan, linked, notes)
    linked, modes = _modes(plan, linked, options, notes)
    is_link = _whole_pairs(plan, rows, linked, notes)
    if plan.linked is not None:
        says_yes = rows.cells(plan.linked).each(truth, bool)[linked.rows, 0]
        unlinked, name = int((is_link & ~says_yes).sum()), quoted(plan.names[plan.linked])
        notes.append(f"Dropped {counted(unlinked, 'row')} whose {name} says that the pair is not linked.")
        is_link &= says_yes
    kept = linked.rows[is_link]
    draft = Draft(linked.nodes, linked.pairs[is_link], _directions(plan, rows, kept), notes=notes)
    draft.attributes = attributes if modes is None else modes
    if plan.described:
        draft.labels, described = labels_among(_end_attributes(plan, rows, linked, notes), linked.nodes)
        draft.attributes = described if modes is None else side_by_side(modes, described)
    draft.ignored = [plan.names[one.column] for one in plan.others] if attributes is None else []
    draft.listing = _listing(plan, rows, kept)
    draft.other_weights = [plan.names[column] for column in plan.other_weights]
    draft.link_data = _link_data(plan, rows, kept, options, notes)
    draft.weight_name = None if plan.weight is None else plan.names[plan.weight]
    draft.has_named_columns, draft.keeps_zeros = bool(plan.headed.names), is_konect(plan.headed.body)
    draft.roles = plan.roles(others_describe_owner=attributes is not None)
    draft.root = _root(linked, parent)
    draft.carried = _carried(plan, rows, kept, notes) if options.by_period else None
    notes += _doubts(plan, linked, options)
    return draft


def cytoscape_names(facts: Facts) -> Finding | None:
    """Detect Cytoscape's edge table, which has its links' ends only in their names: `first (interaction) second`."""
    names = [name.lower() for name in facts.headed.names or ()]
    if "name" not in names or "interaction" not in names or named_ends(names):
        return None
    return Finding() if all(len(pair) == 2 for pair in _cytoscape_columns(facts.headed)[0]) else None


def _cytoscape_columns(headed: Headed) -> tuple[list[list[str]], dict[str, list[str]]]:
    """Return the ends in each row's name, and the other columns."""
    columns = {name.lower(): headed.body.column(column) for column, name in enumerate(headed.names or ())}
    titles = zip(columns.pop("name"), columns["interaction"], strict=True)
    return [title.split(f" ({kind}) ") for title, kind in titles], columns


def read_cytoscape_names(headed: Headed) -> Draft:
    ends, columns = _cytoscape_columns(headed)
    nodes, links = distinct([end for pair in ends for end in pair])
    return Draft(nodes, links.reshape(-1, 2), link_data=columns, notes=["Read Cytoscape's edge table, by its names."])


def _whole_pairs(plan: LinkPlan, rows: Rows, linked: Linked, notes: list[str]) -> Flags:
    """Which pairs have both ends. One with a single end is a root or a lone node."""
    blanks = (linked.pairs == BLANK).sum(axis=1)
    lone = np.flatnonzero(blanks == 1)
    names = [linked.nodes[node] for node in linked.pairs[lone].max(axis=1).tolist()]
    known = set(linked.nodes) if names else set()
    for name, pair in zip(names, lone.tolist(), strict=True):
        pieces = _OTHER_SEPARATORS.split(name)
        if len(pieces) > 1 and known.issuperset(pieces[:2]) and (linked.pairs == linked.pairs[pair].max()).sum() == 1:
            problem = f"the row with {quoted(name)} seems to use another separator than the rest; mend it"
            raise plan.headed.body.source.error(problem, rows.line(int(linked.rows[pair])))
    if names:
        notes.append(f"Made no link from {counted(len(names), 'row')} with a blank end, and kept {some(names)}.")
    if len(names) > max(len(blanks) / 2, 3):
        notes.append(f"{WARNING}most rows have a blank end. If that means “as above”, fill those cells in.")
    return np.asarray(blanks == 0)


def _root(linked: Linked, parent: int | None) -> str | None:
    """A blank end in one column alone marks that as the parents', whatever it is called."""
    has_blanks = (linked.pairs == BLANK).any(axis=0)
    if parent is None and has_blanks.sum() == 1:
        parent = int(has_blanks[1])
    return None if parent is None else root_among(linked, parent)


def _owners_attributes(plan: LinkPlan, linked: Linked, notes: list[str]) -> pd.DataFrame | None:
    """Return a table's other columns as attributes, if it has one row for each node."""
    body = plan.headed.body
    if plan.owner is None or not plan.others or body.is_sample:
        return None
    owners = dict(zip(linked.rows.tolist(), linked.pairs[:, plan.owner].tolist(), strict=True))
    row_of, mark = {node: body.rows[row] for row, node in owners.items()}, decimal_mark(body)
    if len(row_of) < len(body.rows):
        return None
    own_rows = [row_of.get(node, ()) for node in range(len(linked.nodes))]
    names, columns = plan.names, {}
    for column in (one.column for one in plan.others):
        cells = [row[column] if column < len(row) else "" for row in own_rows]
        columns[names[column]] = typed_column(names[column], cells, notes, mark, body.delimiter)
    return pd.DataFrame(columns)


def _end_attributes(plan: LinkPlan, rows: Rows, linked: Linked, notes: list[str]) -> pd.DataFrame:
    cells = {pair: pair.cells(rows).at(linked.rows) for pair in plan.described}
    mark = decimal_mark(plan.headed.body, skipped=plan.ends[:2])
    return end_attributes(cells, linked.pairs, len(linked.nodes), plan.names, notes, mark)


def _listing(plan: LinkPlan, rows: Rows, kept: Ints) -> Listing:
    are_games = are_sides_of_a_game(*(plan.names[end] for end in plan.ends[:2]))
    is_said = plan.direction is not None or any(map(_SAYS_UNDIRECTED.match, plan.headed.body.comments[:TOP_ROWS]))
    periods = None if plan.period is None else rows.cells(plan.period).codes[kept, 0]
    return Listing(is_log=are_games or plan.time is not None, is_undirected=are_games or is_said, periods=periods)


def _modes(
    plan: LinkPlan, linked: Linked, options: ReadOptions, notes: list[str]
) -> tuple[Linked, pd.DataFrame | None]:
    is_bipartite = any(map(_SAYS_BIPARTITE.match, plan.headed.body.comments[:1]))  # It numbers each side from 1.
    if not (is_bipartite if options.two_mode is None else options.two_mode):
        return linked, None
    first, second = (plan.names[end] for end in plan.ends[:2])
    modes = (first, second) if plan.headed.names and not is_bipartite else ("left", "right")
    linked, sides = in_two_modes(linked, modes, always_prefixed=is_bipartite)
    notes.append(f"Kept the two kinds of node apart, as {quoted(modes[0])} and {quoted(modes[1])}.")
    return linked, pd.DataFrame({"side" if is_bipartite else "mode": pd.Series(sides, dtype=object)})


def _directions(plan: LinkPlan, rows: Rows, kept: Ints) -> bool | Flags:
    if plan.direction is None:
        return any(map(_SAYS_DIRECTED.match, plan.headed.body.comments[:TOP_ROWS]))
    return np.asarray(rows.cells(plan.direction).each(lambda cell: DIRECTIONS.get(cell.lower()), bool)[kept, 0])


def _link_data(plan: LinkPlan, rows: Rows, kept: Ints, options: ReadOptions, notes: list[str]) -> dict[str, Any]:
    if plan.weight is not None:
        name = plan.names[plan.weight]
        weights = _weights(plan, plan.weight, rows, options.weight is not None, notes)[kept]
        if (
            options.weight is None
            and not plan.headed.names
            and (weights == 0).any()
            and not is_konect(plan.headed.body)
        ):
            notes.append(f"{WARNING}the zeros in {name} drop links. If it is no weight, turn the weight option off.")
        return {name: weights}
    if data := plan.headed.body.link_data:
        return link_columns([dict(_DATUM.findall(data.get(rows.line(row), ""))) for row in kept.tolist()])
    return {}


def _weights(plan: LinkPlan, column: int, rows: Rows, is_demanded: bool, notes: list[str]) -> Floats:
    body, name = plan.headed.body, plan.names[column]
    mark = decimal_mark(body, skipped=plan.ends[:2])
    if mark != "," and body.delimiter != ";" and (plain := rows.plain_numbers(column)) is not None:
        return plain
    cells = rows.cells(column)
    if not all(map(str.isascii, cells.texts)):  # Full-width digits, and the typesetter's minus.
        cells = cells.renamed([unicodedata.normalize("NFKC", text).replace("−", "-") for text in cells.texts])
    numbers = cell_numbers(name, cells.texts, mark, body.delimiter, notes)
    if numbers is None:
        cells = _without_word_for_missing(name, _without_currency(plan, name, rows, cells), notes)
        numbers = cell_numbers(name, cells.texts, mark, body.delimiter, notes)
    if numbers is None:
        wrong = {text for text in cells.texts if cell_numbers(name, [text], mark, None, []) is None}
        row = int(np.argmax(cells.each(wrong.__contains__, bool)))
        problem = f"the weight {quoted(cells.texts[cells.codes[row, 0]])} is not a number like the others"
        numbers = cell_numbers(name, set(cells.texts) - wrong, mark, body.delimiter, notes)
        if is_demanded or numbers is None:
            raise body.source.error(f"{problem}; mend it, or turn the weight option off", rows.line(row))
        notes.append(f"{WARNING}on line {rows.line(row)}, {problem}, so it counts as missing.")
    return np.asarray(cells.each(lambda cell: numbers.get(cell, np.nan), float)[:, 0])


def _without_currency(plan: LinkPlan, name: str, rows: Rows, cells: Cells) -> Cells:
    """Return amounts of money as bare numbers, or refuse them if they are in several currencies."""
    figures, currencies = zip(*map(split_currency, cells.texts), strict=True)
    used = [currency for currency in dict.fromkeys(currencies) if currency]
    if len(used) > 1:
        row = int(np.argmax(cells.codes[:, 0] == currencies.index(used[1])))
        problem = f"the weights in {quoted(name)} mix currencies, {some(used)}"
        raise plan.headed.body.source.error(
            f"{problem}; convert them to one, or turn the weight option off", rows.line(row)
        )
    return cells.renamed(figures)


def _without_word_for_missing(name: str, cells: Cells, notes: list[str]) -> Cells:
    """Blank the few cells that say in a word that their number is missing, and warn of it."""
    uses = dict(zip(cells.texts, np.bincount(cells.codes[:, 0], minlength=len(cells.texts)).tolist(), strict=True))
    if (word := word_for_missing(uses)) is None:
        return cells
    notes.append(
        f"{WARNING}took {quoted(word)}, in {counted(uses[word], 'cell')} of {quoted(name)}, for a missing value."
    )
    return cells.renamed(["" if text == word else text for text in cells.texts])


def _carried(plan: LinkPlan, rows: Rows, kept: Ints, notes: list[str]) -> Carried:
    """Return the columns by which the links are to be split into periods."""
    names, time = plan.names, plan.carried_time
    has_name = time is not None and names[time] in (plan.headed.names or ())
    return Carried(
        [name for column, name in enumerate(names) if column not in plan.ends[:2]],
        None if time is None else names[time] if has_name else time + 1,
        None if time is None else rows.cells(time).at(kept),
        {names[column]: _weights(plan, column, rows, True, notes)[kept] for column in plan.carried_weights},
        {pair.name: pair.cells(rows).at(kept) for pair in plan.described},
        lambda link: rows.line(int(kept[link])),
        decimal_mark(plan.headed.body, skipped=plan.ends[:2]),
        {names[column]: rows.cells(column).at(kept) for column in plan.carried_date_parts},
    )


def _layout_notes(plan: LinkPlan) -> list[str]:
    headed, body = plan.headed, plan.headed.body
    given = headed.names or ()
    first, second = (quoted(given[c]) if any(given[c : c + 1]) else str(c + 1) for c in plan.ends[:2])
    separated = f"{delimiter_name(body.delimiter)}-separated " if body.delimiter else ""
    kind = "table of parents" if plan.ends.parent is not None else "table of links"
    header = "a header" if headed.names else "no header"
    layers = " and ".join(str(column + 1) for column in plan.ends.layers)
    notes = [f"Read a {separated}{kind} with {header}, linking columns {first} and {second}."]
    return [*notes, f"Took columns {layers} for the ends' layers, which are not kept apart."] if layers else notes


def _doubts(plan: LinkPlan, linked: Linked, options: ReadOptions) -> list[str]:
    headed, doubts = plan.headed, []
    if headed.doubtful and all((linked.pairs == node).sum() == 1 for node in linked.pairs[0]):
        row = quoted(", ".join(headed.body.rows[0]))
        doubts.append(f"Took the first row, {row}, as a link; if it is a header, set the header option.")
    first, second = (plan.names[end] for end in plan.ends[:2])
    if (
        are_two_kinds(first, second)
        and len(np.intersect1d(*linked.pairs[:NODE_ROWS].T))
        and linked.nodes[0].isdecimal()
    ):
        doubts.append(f"If {quoted(first)} 1 is not {quoted(second)} 1, set the two-mode option to keep them apart.")
    if plan.kinds is not None:
        kinds = f"{quoted(plan.names[plan.kinds.column])} is {some(sorted(plan.kinds.values))}"
        doubts.append(f"{WARNING}added up the weights of rows whose {kinds}. To keep one kind, set the where option.")
    answers = [plan.names[one.column] for one in plan.others if one.is_yes_or_no and one.is_numeric]
    if answers and options.roles is None:
        doubts.append(f"If a 0 under {quoted(answers[0])} means no link, set the weight option to that column.")
    return doubts
