"""The timeline's geometry as JSON, for `js/timeline/timeline.js`."""

from typing import Any

import numpy as np

from hypviz.plot.packing import packed
from hypviz.plot.timeline.caption import title_of
from hypviz.plot.timeline.geometry import timeline_geometry
from hypviz.plot.timeline.measures import AXIS, LOOK
from hypviz.plot.timeline.texts import SIZES
from hypviz.time.series import Series, appearances_of, embeddings_of

_ROOM_A_PERIOD = 85.0  # points. A page scrolls, so the names of a long series get more room than in print.


def timeline_payload(series: Series, title: str = "") -> dict[str, Any]:
    """Return what `createTimeline` draws. Periods count from 0, and a node is its position in `Appearances.keys`."""
    picture, seen = timeline_geometry(series, _ROOM_A_PERIOD), appearances_of(series)
    ribbons = picture.ribbons
    labels = [label for embedding in embeddings_of(series).values() for label in embedding.network.labels]
    periods = zip(picture.periods, *picture.columns, ribbons.names, ribbons.sizes, strict=True)
    record = {
        "title": title_of(series, title),
        "caption": picture.caption,
        "width": picture.width,
        "height": picture.height,
        "axis": AXIS,
        "look": LOOK,
        "sizes": SIZES,
        "periods": [
            {"label": label, "at": at, "until": until, "names": names, "sizes": {k: sizes[k] for k in names}}
            for label, at, until, names, sizes in periods
        ],
        "colours": ribbons.colours,
        "stretches": picture.stretches,
        "caps": picture.caps,
        "bands": picture.bands,
        "lines": picture.lines,
        "texts": [text._asdict() | {"width": text.width} for text in picture.texts],
    }
    rows = {
        "starts": seen.starts.tolist(),
        "node": packed(seen.node, "<i4"),
        "ribbon": packed(ribbons.of_row, "<u2"),
        "arriving": packed(picture.arriving, "<f4"),
        "leaving": packed(picture.leaving, "<f4"),
    }
    return {**_plain(record), "rows": rows, "nodes": [labels[row] for row in np.unique(seen.node, True)[1]]}


def _plain(value: Any) -> Any:
    """Turn named tuples into objects and NumPy's numbers into Python's, with no more digits than can be seen."""
    if hasattr(value, "_asdict"):
        value = value._asdict()
    if isinstance(value, dict):
        return {str(key): _plain(part) for key, part in value.items()}
    if isinstance(value, list | tuple):
        return list(map(_plain, value))
    if isinstance(value, np.generic):
        value = value.item()
    return round(value, 2) if isinstance(value, float) else value
