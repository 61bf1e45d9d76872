"""The workspace of a timeline: a zip with an ordinary workspace for each period. `docs/formats.md` defines it.

Every released version must go on opening. To change the format, raise VERSION and convert the older records.
"""

import io
import json
import zipfile
from collections.abc import Hashable, Mapping
from datetime import date, datetime
from typing import Any

import pandas as pd

from hypviz.core.embedding import Embedding, given_atlas
from hypviz.groups.atlas import hierarchy_of
from hypviz.io.source import Source
from hypviz.io.stored_values import key_from_json, keys_to_json
from hypviz.io.workspace import (
    MANIFEST,
    TIMELINE_FORMAT,
    add_member,
    check_version,
    is_workspace,
    opened_workspace,
    read_workspace,
    write_workspace,
)
from hypviz.plot.view import View
from hypviz.runtime.errors import InputError, number, whole_number
from hypviz.runtime.limits import BYTES, LINKS
from hypviz.time.series import Series, embeddings_of

VERSION = 1


def write_timeline_workspace(series: Series, view_record: Mapping[str, Any] | None = None) -> bytes:
    """Return the bytes of a workspace that holds a series, and any JSON record of how it is viewed."""
    embeddings = embeddings_of(series)
    labels = zip(embeddings, keys_to_json(list(embeddings)), strict=True)
    manifest = {
        "format": TIMELINE_FORMAT,
        "version": VERSION,
        "periods": [_label_to_json(label, key) for label, key in labels],
        "stability": series.stability,
        "seed": series.seed,
        "notes": series.notes,
        "view": dict(view_record or {}),
    }
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        add_member(archive, MANIFEST, json.dumps(manifest, allow_nan=False).encode())
        for period, embedding in enumerate(embeddings.values()):
            add_member(archive, _member_name(period), write_workspace(embedding, View(style="map")))
    return file.getvalue()


def is_timeline_workspace(source: Source) -> bool:
    """Say whether a file is a timeline's workspace. One too damaged to tell is left for `read_workspace` to refuse."""
    if not is_workspace(source):
        return False
    try:
        with opened_workspace(source) as (_, manifest):
            return bool(manifest["format"] == TIMELINE_FORMAT)
    except InputError:
        return False


def read_timeline_workspace(source: Source) -> tuple[Series, dict[str, Any]]:
    """Return the series and the record of its view, whose values the caller must check.

    Raises InputError if the file is damaged, over a limit, or from a newer release.
    """
    with opened_workspace(source) as (archive, manifest):
        if manifest["format"] != TIMELINE_FORMAT:
            raise source.error("this workspace holds one layout, not a timeline")
        check_version(source, manifest, VERSION)
        labels = list(map(_label_from_json, manifest["periods"]))
        if not labels or len(set(labels)) < len(labels) or not isinstance(manifest["view"], dict):
            raise ValueError("not a timeline of ours")
        embeddings = _periods(source, [archive.read(_member_name(period)) for period in range(len(labels))])
        stability = number("stability", manifest["stability"], least=0, most=1)
        seed, notes = whole_number("seed", manifest["seed"], 0), tuple(map(str, manifest["notes"]))
        return Series(dict(zip(labels, embeddings, strict=True)), stability, seed, notes), manifest["view"]


def _periods(source: Source, files: list[bytes]) -> list[Embedding]:
    """Read each period's workspace. The limits on bytes and links hold for all of them together."""
    unpacked = sum(part.file_size for data in files for part in zipfile.ZipFile(io.BytesIO(data)).infolist())
    BYTES.check(unpacked, f"{source.name}, unpacked,")
    embeddings, links = [], 0
    for data in files:
        embedding, _ = read_workspace(Source(source.name, data))
        LINKS.check(links := links + len(embedding.source.edges), source.name)
        atlas = given_atlas(embedding)
        if atlas is None or hierarchy_of(atlas).network.nodes != embedding.network.nodes:
            raise ValueError("a period without its groups")
        embeddings.append(embedding)
    return embeddings


def _member_name(period: int) -> str:
    return f"periods/{period}.hypviz"


def _label_to_json(label: Hashable, as_key: Any) -> Any:
    """Times keep their types. Any other label is stored as a node's key is."""
    if isinstance(label, pd.Period):
        return {"period": label.start_time.isoformat(), "frequency": label.freqstr}
    if isinstance(label, datetime):
        return {"time": label.isoformat()}
    return {"date": label.isoformat()} if isinstance(label, date) else as_key


def _label_from_json(stored: Any) -> Hashable:
    if not isinstance(stored, dict):
        return key_from_json(stored)
    if "date" in stored:
        return date.fromisoformat(stored["date"])
    label: Hashable = (
        pd.Period(stored["period"], stored["frequency"]) if "period" in stored else pd.Timestamp(stored["time"])
    )
    return label
