"""Writing a file so that it is either whole or untouched."""

import contextlib
import os
import secrets
import shutil
from pathlib import Path

from hypviz.runtime.errors import InputError, cannot

PathLike = str | os.PathLike[str]
_LONGEST_STEM = 100  # characters of the partial file's name, which must stay within the system's limit


def output_path(path: object) -> Path:
    """Checked before any long work, so that a typing slip does not lose it."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"Expected a path to write to, not {type(path).__name__}.")
    target = Path(os.path.expanduser(path))
    if not os.path.isdir(target.parent):
        raise InputError(f"Cannot write {target}: the folder {target.parent} does not exist.")
    if os.path.isdir(target):
        raise InputError(f"Cannot write {target}: it is a folder.")
    return target


def write_atomically(path: PathLike, data: bytes) -> None:
    target = Path(os.path.realpath(output_path(path)))  # A symbolic link stays one.
    partial = target.with_name(f".{target.name[:_LONGEST_STEM]}.{secrets.token_hex(4)}.part")
    try:
        with partial.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, partial)
        partial.replace(target)
    except OSError as error:
        raise cannot(f"write {path}", error) from None
    finally:
        with contextlib.suppress(OSError):
            partial.chmod(0o600)  # Windows does not remove a read-only file.
            partial.unlink()
