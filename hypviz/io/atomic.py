"""Writing a file so that it is either whole or untouched."""

import contextlib
import os
import secrets
import shutil
import stat
from collections.abc import Iterator
from pathlib import Path

from hypviz.runtime.errors import InputError, cannot

PathLike = str | os.PathLike[str]
_LONGEST_STEM = 100  # bytes of the partial file's name, which must stay within the system's limit
_WRITABLE = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH


def output_path(path: object) -> Path:
    """The path of a file in a folder that exists."""
    if not isinstance(path, str | os.PathLike):
        raise InputError(f"Expected a path to write to, not {type(path).__name__}.")
    target = Path(os.path.expanduser(path))
    if not os.path.isdir(target.parent):
        raise InputError(f"Cannot write {target}: the folder {target.parent} does not exist.")
    if os.path.isdir(target):
        raise InputError(f"Cannot write {target}: it is a folder.")
    return target


def writable_path(path: PathLike) -> Path:
    """The path, after a trial of writing there. Call it before any long work, which a refusal would lose."""
    with _partial_file(path) as (partial, _):
        partial.write_bytes(b"\0")  # Only trying tells: permissions say nothing of a full or read-only disk.
    return output_path(path)


def refuse_read_only(path: PathLike) -> None:
    """Raise an InputError if a file is there that must not be changed. Renaming over it would not ask."""
    target = output_path(path)
    try:
        mode = target.stat().st_mode
        if not stat.S_ISREG(mode):
            raise InputError(f"Cannot write {path}: it is a device or a pipe, not a file.")
        if not mode & _WRITABLE:  # The system would let an administrator through.
            raise InputError(f"Cannot write {path}: it is read-only; give another name, or make it writable.")
        os.close(os.open(target, os.O_WRONLY))
    except FileNotFoundError:
        return
    except InputError:
        raise
    except (OSError, ValueError) as error:
        raise cannot(f"write {path}", error) from None


def write_atomically(path: PathLike, data: bytes) -> None:
    with _partial_file(path) as (partial, target):
        with partial.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, partial)
        partial.replace(target)


@contextlib.contextmanager
def _partial_file(path: PathLike) -> Iterator[tuple[Path, Path]]:
    """An unused name beside the file at `path`, and that file. Whatever is left under that name is removed."""
    refuse_read_only(path)
    target = Path(os.path.realpath(output_path(path)))  # A symbolic link stays one.
    stem = os.fsencode(target.name)[:_LONGEST_STEM].decode(errors="ignore")
    partial = target.with_name(f".{stem}.{secrets.token_hex(4)}.part")
    try:
        yield partial, target
    except OSError as error:
        raise cannot(f"write {path}", error) from None
    finally:
        with contextlib.suppress(OSError):
            partial.chmod(0o600)  # Windows does not remove a read-only file.
            partial.unlink()
