"""Files of several parts: choosing among a workbook's sheets, a zip's files or a bundle of arrays."""

import io
import re
import unicodedata
import zipfile
from collections.abc import Sequence
from contextlib import suppress
from pathlib import PurePosixPath

from hypviz.io.source import Source, open_source
from hypviz.runtime.errors import InputError, Reading
from hypviz.runtime.limits import BYTES
from hypviz.runtime.words import quoted, some

_MOST_FILES = 50
_MOST_CHOICES = 6
_NOT_DATA = re.compile(r"readme.*|(?:licen[cs]e(?:[-_]\w+)?|copying|citation|changelog)(?:\.(?:txt|rst|cff))?")
_SAYS_UTF8 = 0x800  # A bit in a member's flags.
_NOT_DATA_SUFFIXES = (".md", ".pdf", ".html", ".htm", ".png", ".jpg", ".svg", ".doc", ".docx", ".py", ".r", ".bib")


def is_zip(source: Source) -> bool:
    return source.data.startswith(b"PK\x03\x04")


def zip_names(source: Source) -> list[str]:
    """Return the paths of all that a zip archive holds."""
    try:
        with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
            return list(map(_path_of, archive.infolist()))
    except Exception:  # zipfile lets every kind of error out of a damaged file.
        raise source.error("the file is damaged or cut short; save or download it again") from None


def _path_of(member: zipfile.ZipInfo) -> str:
    """Return a member's path. Many programs write it in UTF-8 without saying so."""
    path = member.filename
    if not member.flag_bits & _SAYS_UTF8:
        with suppress(UnicodeError):
            path = path.encode("cp437").decode()
    return unicodedata.normalize("NFC", path)


def zipped_files(source: Source, wanted: str | int | None) -> dict[str, Source]:
    """Those that may hold data, by their paths. Nothing is written to disk."""
    paths = zip_names(source)
    names = [name for name in paths if _may_be_data(name) or name == wanted]
    names = names or [name for name in paths if PurePosixPath(name.lower()).name == "citation.txt"]
    if not names:
        raise source.error("this zip archive holds no data file")
    if len(names) > _MOST_FILES:
        if wanted is None:
            raise unclear_parts(source, names, "file")
        names = [chosen_part(source, names, wanted, "file")]
    files, size = {}, 0
    try:
        with zipfile.ZipFile(io.BytesIO(source.data)) as archive:
            members = dict(zip(paths, archive.infolist(), strict=True))
            for name in names:
                BYTES.check(size + members[name].file_size, f"{source.name}, unpacked,")
                with archive.open(members[name]) as file:
                    files[name] = open_source(Source(PurePosixPath(name).name, file.read(members[name].file_size)))
                size += len(files[name].data)
                BYTES.check(size, f"{source.name}, unpacked,")
    except InputError:
        raise
    except Exception:
        raise source.error("the zip archive is damaged or has a password; unpack it and open the file inside") from None
    return files


def _may_be_data(name: str) -> bool:
    path = PurePosixPath(name.lower())
    is_hidden = name.endswith("/") or any(part.startswith((".", "__macosx")) for part in path.parts)
    return not (is_hidden or _NOT_DATA.fullmatch(path.name) or path.suffix in _NOT_DATA_SUFFIXES)


def chosen_part(source: Source, names: Sequence[str], wanted: str | int, kind: str) -> str:
    """By its name, with or without its folder, or by its number from 1."""
    for spelling in (str, str.casefold, lambda name: PurePosixPath(name).name.casefold()):
        if found := [name for name in names if spelling(name) == spelling(str(wanted))]:
            return found[0]
    if str(wanted) in map(str, range(1, len(names) + 1)):
        return names[int(wanted) - 1]
    raise source.error(f"there is no {kind} {quoted(wanted)} that could hold links; choose from {some(names, 6)}")


def unclear_parts(source: Source, names: Sequence[str], kind: str) -> InputError:
    readings = [Reading(f"The {kind} {quoted(name)}", {"sheet": name}) for name in names[:_MOST_CHOICES]]
    return source.unclear(
        f"the {kind}s {some(names)} could each be the network; set the sheet option to one", *readings
    )
