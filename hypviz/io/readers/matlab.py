"""The arrays in a MATLAB file, by SciPy. Its reader is compiled code fed with a visitor's bytes, so it runs apart."""

import io
import os
import struct
import subprocess
import sys
import zipfile
import zlib
from collections.abc import Iterator
from typing import Any

import numpy as np

_HEADER = 128  # bytes
_COMPRESSED = 15  # The type of such an element.
_SPARSE_PARTS = ("data", "row", "col", "shape")
_TAG = 8  # bytes before each element: its type and its length
_PIECE = 1 << 22  # bytes, unpacked at a time


def unpacked_size(data: bytes, most: int) -> int:
    """Of the variables, counted no further than just past `most`."""
    order = "<" if data[:_HEADER][-2:] == b"IM" else ">"  # The header ends with "MI", in the file's byte order.
    at, size = _HEADER, 0
    while at + _TAG <= len(data) and size <= most:
        kind, length = struct.unpack_from(f"{order}II", data, at)
        packed, at = data[at + _TAG : at + _TAG + length], at + _TAG + length
        if kind != _COMPRESSED:
            size += len(packed)
            continue
        inflater = zlib.decompressobj()
        while size <= most and (piece := inflater.decompress(packed, _PIECE)):
            size, packed = size + len(piece), inflater.unconsumed_tail
    return size


def as_npz(data: bytes) -> bytes | None:
    """The file's arrays in NumPy's format, or None if it is damaged."""
    alone = os.environ | {"OPENBLAS_NUM_THREADS": "1"}
    done = subprocess.run([sys.executable, "-P", __file__], input=data, capture_output=True, env=alone, check=False)
    return None if done.returncode else done.stdout


def _arrays(name: str, value: Any) -> Iterator[tuple[str, np.ndarray]]:
    """A struct's fields are looked into, as the SuiteSparse collection's `Problem.A` needs."""
    if isinstance(value, dict):
        for key, inner in value.items():
            if not key.startswith("__"):
                yield from _arrays(f"{name}.{key}".lstrip("."), inner)
    elif hasattr(value, "tocoo"):
        if hasattr(value, "check_format"):
            value.check_format(full_check=True)
        listed = value.tocoo()
        yield from ((f"{name}.{part}", np.asarray(getattr(listed, part))) for part in _SPARSE_PARTS)
    elif isinstance(value, np.ndarray):
        if value.dtype.kind == "O" and all(isinstance(item, str) or np.size(item) == 0 for item in value.flat):
            texts = [item.strip() if isinstance(item, str) else "" for item in value.flat]  # An empty cell is an array.
            yield name, np.array(texts, str).reshape(value.shape)
        elif value.dtype.kind == "U":
            yield name, np.char.strip(value.astype(str))
        elif value.dtype.kind in "biuf":
            yield name, value


if __name__ == "__main__":
    from scipy.io import loadmat

    variables = loadmat(io.BytesIO(sys.stdin.buffer.read()), simplify_cells=True)
    output = io.BytesIO()
    with zipfile.ZipFile(output, "w") as archive:  # `np.savez` would take a variable called `file` for its argument.
        for title, array in dict(_arrays("", variables)).items():
            with archive.open(f"{title}.npy", "w", force_zip64=True) as member:
                np.save(member, array, allow_pickle=False)
    sys.stdout.buffer.write(output.getbuffer())
