"""The workspace, `.hypviz`: a zip of one JSON file and raw arrays. `docs/formats.md` defines it.

Every released version must go on opening. To change the format, raise VERSION and convert the
older records in `read_workspace`.
"""

import io
import json
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import asdict, replace
from typing import Any

import numpy as np

from hypviz.core.embedding import (
    Coordinates,
    Embedding,
    Params,
    Round,
    given_atlas,
    is_packed,
    positions_in,
    rounds,
    rounds_left,
    source_positions,
    true_coordinates,
)
from hypviz.core.network import (
    Descriptors,
    Network,
    arc_weights,
    arcs,
    build_network,
    components,
    descriptors_of,
    root_of,
    subnetwork,
    with_descriptors,
)
from hypviz.core.settings import SETTINGS, Settings
from hypviz.groups.atlas import hierarchy_of
from hypviz.groups.finding import atlas_of
from hypviz.io.json_text import parse_json
from hypviz.io.source import Source
from hypviz.io.stored_atlas import (
    atlas_from_json,
    atlas_to_json,
    view_of_earlier_release,
    with_earlier_groups,
    with_version_1_groups,
)
from hypviz.io.stored_values import attributes_from_json, attributes_to_json, key_from_json, keys_to_json
from hypviz.methods.components import with_recovered_coordinates
from hypviz.plot.scene import drawn_nodes
from hypviz.plot.stored_view import view_from_json, view_to_json
from hypviz.plot.view import View
from hypviz.runtime.errors import InputError, number, whole_number
from hypviz.runtime.limits import BYTES, LINKS, NODES
from hypviz.runtime.words import quoted

VERSION = 3
MANIFEST = "workspace.json"
TIMELINE_FORMAT = "hypviz timeline"  # The `format` of what `timeline_workspace` reads and writes.
# Each array's type, and the first version that has it.
_ARRAYS = {
    "links": ("<i4", 1),
    "embedded": ("<i4", 1),
    "r": ("<f8", 1),
    "theta": ("<f8", 1),
    "groups": ("<i4", 2),
    "weights": ("<f8", 2),
    "grouped": ("<i4", 3),
    "true": ("<f8", 3),
}
_UPGRADE = "upgrade hypviz to open it"
_NOT_ONE_LAYOUT = "this workspace holds a timeline of periods, and a single network or layout is needed here"
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, OSError, RuntimeError, ArithmeticError)
_NONSENSE = (LookupError, TypeError, ValueError, AttributeError)
_FIRST_NAME_AT = 30  # bytes into a zip archive
_LARGEST_RADIUS = 300  # Products of two cosh r overflow soon after this.


def write_workspace(embedding: Embedding, view: View) -> bytes:
    """Return the bytes of a workspace that holds a layout, its network, its groups and a view of it."""
    source, atlas = embedding.source, given_atlas(embedding) or atlas_of(embedding)
    atlas_record, group_ids = atlas_to_json(atlas)
    root, weights = root_of(source), arc_weights(source)
    manifest = {
        "format": "hypviz workspace",
        "version": VERSION,
        "network": {
            "name": source.name,
            "credit": source.credit,
            "directed": source.directed,
            "notes": source.notes,
            "nodes": keys_to_json(source.nodes),
            "root": source.nodes.index(root) if root is not None and root in source.nodes else None,
            "labels": source.labels,
            "attributes": attributes_to_json(source.attributes),
            "descriptors": descriptors_of(source)._asdict(),
        },
        "embedded_notes": embedding.network.notes,
        "settings": asdict(embedding.settings),
        "params": asdict(embedding.params),
        "history": [row._asdict() for row in rounds(embedding)],
        "rounds_left": rounds_left(embedding),
        "notes": embedding.notes,
        "view": view_to_json(view, source.nodes),
        "atlas": atlas_record | {"given": given_atlas(embedding) is not None},
    }
    arrays: dict[str, Any] = {
        "links": arcs(source),
        "embedded": source_positions(embedding),
        "r": embedding.r,
        "theta": embedding.theta,
        "groups": group_ids,
        "weights": () if weights is None else weights,
        "grouped": positions_in(source, hierarchy_of(atlas).network),
        "true": true_coordinates(embedding) if is_packed(embedding) else (),
    }
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        add_member(archive, MANIFEST, json.dumps(manifest, allow_nan=False).encode())
        for name, (dtype, _) in _ARRAYS.items():
            add_member(archive, f"{name}.bin", np.asarray(arrays[name], dtype).tobytes())
    return file.getvalue()


def add_member(archive: zipfile.ZipFile, name: str, data: bytes) -> None:
    """Add a file to the archive undated, so that the same work gives the same file."""
    archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)


def is_workspace(source: Source) -> bool:
    """By its name, or by the name of the zip's first member."""
    return source.suffix == ".hypviz" or source.data.startswith(MANIFEST.encode(), _FIRST_NAME_AT)


def read_workspace(source: Source) -> tuple[Embedding, View]:
    """Read a workspace of any released version. Raises InputError if it is damaged, or from a newer release."""
    with opened_workspace(source) as (archive, manifest):
        if manifest.get("format") == TIMELINE_FORMAT:
            raise source.error(_NOT_ONE_LAYOUT)
        check_version(source, manifest, VERSION)
        if unknown := [key for key in manifest["settings"] if key not in SETTINGS]:
            raise source.error(
                f"this workspace is from a newer hypviz, with the setting {quoted(unknown[0])}; {_UPGRADE}"
            )
        stored = {name: dtype for name, (dtype, since) in _ARRAYS.items() if since <= manifest["version"]}
        arrays = {name: np.frombuffer(archive.read(f"{name}.bin"), dtype) for name, dtype in stored.items()}
        NODES.check(len(manifest["network"]["nodes"]), source.name)
        LINKS.check(len(arrays["links"]) // 2, source.name)
        return _with_groups_and_view(_embedding(manifest, arrays), manifest, arrays)


@contextmanager
def opened_workspace(source: Source) -> Iterator[tuple[zipfile.ZipFile, dict[str, Any]]]:
    """Open the archive and its manifest. Any damage that is met while they are open becomes an InputError."""
    try:
        with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
            BYTES.check(sum(part.file_size for part in archive.infolist()), f"{source.name}, unpacked,")
            yield archive, parse_json(source, archive.read(MANIFEST).decode())
    except _DAMAGE + _NONSENSE as error:
        if isinstance(error, InputError) and str(error).startswith(source.name):
            raise
        raise source.error("this is not a whole hypviz workspace; save or download it again") from None


def check_version(source: Source, manifest: dict[str, Any], newest: int) -> None:
    """Refuse a workspace that is of a later version than we read."""
    if manifest["version"] > newest:
        problem = f"this workspace is from a newer hypviz: it is of version {manifest['version']}"
        raise source.error(f"{problem}, and we read up to {newest}; {_UPGRADE}")


def _with_groups_and_view(
    embedding: Embedding, manifest: dict[str, Any], arrays: dict[str, np.ndarray]
) -> tuple[Embedding, View]:
    version, record = manifest["version"], manifest.get("atlas") or {}
    if version >= 3:
        is_given = bool(record["given"])
        grouped = _part(embedding.source, arrays["grouped"]) if is_given else embedding.network
        atlas = atlas_from_json(record, arrays["groups"], grouped)
        embedding = replace(embedding, _atlas=atlas) if is_given else replace(embedding, _stored_atlas=atlas)
        return embedding, view_from_json(manifest["view"], embedding.source.nodes)
    view = view_from_json(manifest["view"], drawn_nodes(embedding.network))
    if not record:
        embedding = with_earlier_groups(embedding)
    else:
        embedding = replace(embedding, _atlas=atlas_from_json(record, arrays["groups"], embedding.network))
    if version == 1:
        return with_version_1_groups(embedding, view)
    return embedding, view_of_earlier_release(embedding, view)


def _embedding(manifest: dict[str, Any], arrays: dict[str, np.ndarray]) -> Embedding:
    source = _network(manifest["network"], arrays["links"], arrays.get("weights", np.empty(0)))
    embedded = arrays["embedded"]
    r, theta = _coordinates(arrays["r"], arrays["theta"], len(embedded))
    network = replace(_part(source, embedded), notes=_sentences(manifest["embedded_notes"]))
    values: dict[str, Any] = {k: None if v is None else number(k, v) for k, v in manifest["params"].items()}
    params = Params(**values)
    history = tuple(map(_round, manifest["history"]))
    settings = Settings(**manifest["settings"])
    _require(bool(history and len(network.edges) and params.T >= 0 and np.isfinite(params.R)))
    _require(isinstance(settings.method, str) and history[-1].round == len(history) - 1)
    notes, left = _sentences(manifest["notes"]), _rounds_left(manifest, settings, history[-1])
    embedding = Embedding(network, source, r, theta, params, settings, history, notes, _rounds_left=left)
    if settings.components != "all" or len(components(network)) == 1:
        return embedding
    if manifest["version"] < 3:
        return with_recovered_coordinates(embedding)
    true_r, true_theta = arrays["true"].reshape(2, -1)
    return replace(embedding, _true=_coordinates(true_r, true_theta, len(embedded)))


def _coordinates(r: np.ndarray, theta: np.ndarray, count: int) -> Coordinates:
    _require(len(r) == len(theta) == count)
    _require(bool(np.isfinite(theta).all() and (r >= 0).all() and r.max() < _LARGEST_RADIUS))
    return Coordinates(r, theta)


def _part(source: Network, positions: np.ndarray) -> Network:
    _require(len(positions) == len(np.unique(positions)) and positions.min() >= 0)
    return subnetwork(source, positions)


def _rounds_left(manifest: dict[str, Any], settings: Settings, last: Round) -> int:
    """Versions 1 and 2 did not say that a run was stopped, but the paper's method has its rounds in its settings."""
    if manifest["version"] >= 3:
        return whole_number("rounds_left", manifest["rounds_left"], 0)
    if settings.method != "optimised" or settings.tolerance is not None:
        return 0
    return max(settings.swap_rounds + settings.settle_rounds - last.round, 0)


def _network(record: dict[str, Any], links: np.ndarray, weights: np.ndarray) -> Network:
    nodes = list(map(key_from_json, record["nodes"]))
    _require(len(set(nodes)) == len(nodes) == len(record["labels"]) > links.max() >= links.min() >= 0)
    network = build_network(
        nodes,
        links,
        directed=bool(record["directed"]),
        labels=_sentences(record["labels"]),
        attributes=attributes_from_json(record["attributes"], len(nodes)),
        notes=_sentences(record["notes"]),
        name=str(record["name"]),
        credit=str(record["credit"]),
        root=None if record.get("root") is None else nodes[record["root"]],
    )
    if described := record.get("descriptors"):
        terms = None if described["terms"] is None else str(described["terms"])
        network = with_descriptors(network, Descriptors(terms, _sentences(described["measurements"])))
    _require(len(weights) in (0, len(arcs(network))) and bool(np.isfinite(weights).all()))
    return replace(network, _arc_weights=weights) if len(weights) else network


def _round(record: dict[str, Any]) -> Round:
    row = Round(**record)
    for score in (*row.loss, *row.routing, row.success_rate):
        number("a score", score)
    return row._replace(round=whole_number("round", row.round, 0), phase=str(row.phase))


def _sentences(texts: list[object]) -> tuple[str, ...]:
    return tuple(map(str, texts))


def _require(condition: bool) -> None:
    if not condition:
        raise ValueError
