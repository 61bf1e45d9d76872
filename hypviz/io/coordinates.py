"""Coordinates from elsewhere: a table of node, r and theta, or a network that carries them."""

from dataclasses import replace

import numpy as np
import pandas as pd

from hypviz.core.embedding import Embedding
from hypviz.core.network import Network, largest_component, subnetwork
from hypviz.core.settings import Settings
from hypviz.geometry import TAU, wrapped
from hypviz.io.judging.header import commented_names
from hypviz.io.reading import open_table
from hypviz.io.source import Source
from hypviz.io.tables.cells import column_key, is_missing, is_number, to_number
from hypviz.io.tables.matching import Matcher
from hypviz.io.tables.table import TOP_ROWS, Row, Table, tidy_table
from hypviz.runtime.arrays import Floats
from hypviz.runtime.errors import InputError
from hypviz.runtime.words import counted, quoted, some
from hypviz.scores.free_loss import free_loss
from hypviz.scores.scored import scored

LARGEST_RADIUS = 80
_NODE_NAMES = ("node", "id", "vertex", "nodeid", "name", "label")
_RADIUS_NAMES = ("r", "radius", "radial", "rho", "radialcoordinate", "infhyprad")
_ANGLE_NAMES = ("theta", "θ", "angle", "angular", "phi", "φ", "angularcoordinate", "inftheta")
_ROUNDED_TURN = TAU + 0.01  # As a table with two decimals could give it.


def read_coordinates(source: Source, network: Network) -> Embedding:
    notes: list[str] = []
    return _table_coordinates(open_table(source, notes), network, notes)


def frame_coordinates(frame: pd.DataFrame, network: Network) -> Embedding:
    """The nodes are in a column, or else in the index."""
    if frame.index.name is not None or len(frame.columns) == 2:
        frame = frame.reset_index(allow_duplicates=True)
    header = [frame.columns] if frame.columns.inferred_type == "string" else []
    rows = (list(map(str, row)) for row in [*header, *frame.to_numpy(object, na_value="")])
    return _table_coordinates(tidy_table(Source("the DataFrame", b""), enumerate(rows, 1)), network, [])


def _table_coordinates(table: Table, network: Network, notes: list[str]) -> Embedding:
    body, (node, radius, angle) = _columns(table)
    names, r, theta = body.column(node), _numbers(body, radius), _numbers(body, angle)
    positions, _ = Matcher(network).match(names)
    _check_rows(body, names, positions, r, theta)
    if strays := [names[row] for row in np.flatnonzero(positions < 0)]:
        notes.append(f"{counted(len(strays), 'row')} of {table.source.name} matched no node: {some(strays)}.")
    placed = np.full((2, len(network)), np.nan)
    placed[:, positions[positions >= 0]] = r[positions >= 0], theta[positions >= 0]
    return _given(network, placed[0], placed[1], notes)


def carries_coordinates(network: Network) -> bool:
    """As the GraphML and GEXF files that we write do."""
    table = network.attributes
    return all(name in table and table[name].dtype.kind in "if" for name in _carrying_columns(network))


def _carrying_columns(network: Network) -> list[str]:
    return ["r" if "r" in network.attributes else "hyperbolic_r", "theta"]


def carried_coordinates(network: Network) -> Embedding:
    if not carries_coordinates(network):
        raise InputError(f"The nodes of {network.name} have no r and theta; give a file of coordinates too.")
    columns = _carrying_columns(network)
    r, theta = network.attributes[columns].to_numpy(float, na_value=np.nan).T
    if (r < 0).any() or (r > LARGEST_RADIUS).any():
        raise InputError(f"The radii of {network.name} must lie between 0 and {LARGEST_RADIUS}.")
    return _given(replace(network, attributes=network.attributes.drop(columns=columns)), r, theta, [])


def _given(source: Network, r: Floats, theta: Floats, notes: list[str]) -> Embedding:
    """The nodes that have coordinates, scored. As with `embed`, that is their largest component."""
    known = np.flatnonzero(np.isfinite(r + theta))
    if unplaced := len(source) - len(known):
        notes.append(f"Left out {counted(unplaced, 'node')} with no coordinates.")
    placed = subnetwork(source, known)
    if not len(placed.edges):
        raise InputError(f"No two linked nodes of {source.name} both have coordinates, so nothing can be scored.")
    network = largest_component(placed)
    position = dict(zip(placed.nodes, known.tolist(), strict=True))
    rows = [position[node] for node in network.nodes]
    r, theta = r[rows], wrapped(theta[rows])
    if r.max() < 1:
        notes.append("Every radius is below 1. If they are of the Poincaré disk, give 2 artanh(r) instead.")
    embedding = scored(network, r, theta, *free_loss(network, r, theta), Settings(method="given"))
    return replace(embedding, source=source, notes=(*notes, *network.notes[len(source.notes) :]))


def _columns(table: Table) -> tuple[Table, tuple[int, int, int]]:
    """The rows below any header, and which columns hold the node, r and theta."""
    for skipped, names in [*enumerate(table.rows[:TOP_ROWS], 1), *((0, row) for row in commented_names(table))]:
        radius, angle = _named(names, _RADIUS_NAMES), _named(names, _ANGLE_NAMES)
        if radius is not None and angle is not None:
            others = [column for column in range(len(names)) if column not in (radius, angle)]
            if not others:
                raise table.source.error("there is no column of nodes beside r and theta; add one")
            node = _named(names, _NODE_NAMES)
            return table.without_first(skipped), (others[0] if node is None else node, radius, angle)
    if table.usual_width != 3 or not all(is_number(cell) for cell in table.rows[0][1:]):
        raise table.source.error("expected the columns node, r and theta; name them so in a header")
    return table, (0, 1, 2)


def _named(names: Row, wanted: tuple[str, ...]) -> int | None:
    keys = list(map(column_key, names))
    return next((keys.index(name) for name in wanted if name in keys), None)


def _numbers(body: Table, column: int) -> Floats:
    cells = [cell.strip() for cell in body.column(column)]
    for cell, line in zip(cells, body.lines, strict=True):
        if not is_missing(cell) and not (is_number(cell) and np.isfinite(to_number(cell))):
            raise body.source.error(f"{quoted(cell)} is not a number; mend it or leave it empty", line)
    return np.array([np.nan if is_missing(cell) else to_number(cell) for cell in cells])


def _check_rows(body: Table, names: list[str], positions: np.ndarray, r: Floats, theta: Floats) -> None:
    if not (positions >= 0).any():
        raise body.source.error("no row names a node of the network; check that the two belong together")
    repeated = positions >= 0
    repeated[np.unique(positions, return_index=True)[1]] = False
    problems = {
        "already has a row; keep one": repeated,
        f"needs a native radius from 0 to {LARGEST_RADIUS}": (r < 0) | (r > LARGEST_RADIUS),
        "has an angle beyond a full turn; give radians, in the order node, r, theta": np.abs(theta) > _ROUNDED_TURN,
    }
    for problem, wrong in problems.items():
        if wrong.any():
            row = int(np.argmax(wrong))
            raise body.source.error(f"{quoted(names[row])} {problem}", body.lines[row])
