"""A file's bytes, from a path or an upload, unpacked and within the size limit."""

import bz2
import gzip
import io
import lzma
import os
import re
import zlib
from collections.abc import Iterable, Sized
from dataclasses import dataclass
from pathlib import Path, PurePath
from typing import IO, Any, TypeGuard

from hypviz.runtime.errors import InputError, Reading, UnclearFileError, cannot
from hypviz.runtime.limits import BYTES

_PACKINGS: dict[bytes, Any] = {rb"\x1f\x8b": gzip, rb"BZh[1-9]1AY&SY": bz2, rb"\xfd7zXZ\x00": lzma}
_PACKED_SUFFIXES = (".gz", ".bz2", ".xz")
_PIECE = 1 << 22  # bytes, read at a time
_LONGEST_SUFFIX = 8  # In KONECT's `out.name`, anything longer is the name.


@dataclass(frozen=True)
class Source:
    name: str  # Only ever shown, never opened.
    data: bytes

    @property
    def suffix(self) -> str:
        return self._inner_name.suffix.lower()

    @property
    def title(self) -> str:
        """The name without its extensions. KONECT calls its files `out.title`."""
        name = self._inner_name
        return name.suffix[1:] if name.stem == "out" and len(name.suffix) > _LONGEST_SUFFIX else name.stem

    @property
    def _inner_name(self) -> PurePath:
        name = PurePath(self.name)
        return PurePath(name.stem) if name.suffix.lower() in _PACKED_SUFFIXES else name

    def error(self, problem: str, line: int | None = None) -> InputError:
        return InputError(f"{self.name}{f', line {line}' if line else ''}: {problem}.")

    def unclear(self, problem: str, *readings: Reading, line: int | None = None) -> InputError:
        return UnclearFileError(str(self.error(problem, line)), readings)


FileLike = str | os.PathLike[str] | IO[bytes] | IO[str] | Source


def is_file(given: object) -> TypeGuard[FileLike]:
    """Also true of a mere number or None, for `open_source` to refuse."""
    is_table = hasattr(given, "shape")  # Its column `read` would pass for a method.
    is_path = isinstance(given, str | bytes | os.PathLike | Source)
    return is_path or (not is_table and (hasattr(given, "read") or not isinstance(given, Iterable | Sized)))


def open_source(file: FileLike) -> Source:
    if isinstance(file, str | os.PathLike):
        file = _from_path(Path(file))
    elif hasattr(file, "read"):
        name = os.path.basename(str(getattr(file, "name", "the file")))
        file = Source(name, _read_within_limit(file, name))
    elif not isinstance(file, Source):
        raise InputError(f"Expected a path or an open file, not {type(file).__name__}.")
    BYTES.check(len(file.data), file.name)
    return _unpacked(file)


def _from_path(path: Path) -> Source:
    try:
        path = path.expanduser()
        BYTES.check(path.stat().st_size, path.name)
        with path.open("rb") as file:
            return Source(path.name, _read_within_limit(file, path.name))
    except InputError:
        raise
    except (OSError, ValueError, RuntimeError) as error:
        raise cannot(f"open {path}", error) from None


def _unpacked(source: Source) -> Source:
    for magic, packing in _PACKINGS.items():
        if re.match(magic, source.data):
            try:
                with packing.open(io.BytesIO(source.data)) as file:
                    return Source(source.name, _read_within_limit(file, f"{source.name}, unpacked,"))
            except (OSError, EOFError, zlib.error, lzma.LZMAError):
                raise source.error("the compressed data is damaged; download or pack it again") from None
    return source


def _read_within_limit(file: Any, name: str) -> bytes:
    chunks, size = [], 0
    while chunk := file.read(_PIECE):
        chunks.append(chunk.encode("utf-8", "replace") if isinstance(chunk, str) else chunk)
        size += len(chunk)
        BYTES.check(size, name)
    return b"".join(chunks)
