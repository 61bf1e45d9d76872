"""Bytes to text: the one place that knows about encodings and line endings."""

import codecs
import re
import unicodedata
from itertools import islice, pairwise

from hypviz.io.source import Source
from hypviz.runtime.words import quoted

_MARKS = (  # UTF-32 first: its little-endian mark begins with UTF-16's.
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_CODE_PAGES = {
    "cp1252": "Western European",
    "cp1250": "Central European",
    "mac_roman": "Macintosh",
    "cp850": "MS-DOS",
    "cp1251": "Cyrillic",
}
_DECLARED = re.compile(rb"\s*<\?xml[^>]{0,200}encoding=[\"']([\w.-]+)")
_HIGH_BYTES = re.compile(rb"[A-Za-z]?[\x80-\xff]{1,40}[A-Za-z]?")
_UTF8_PAIR = re.compile(rb"[\xc3-\xc5][\x80-\xbf]")
_START = 4096  # bytes, by which UTF-16 is known
_LOPSIDED, _BYTES_PER_ZERO = 4, 20  # It has so many times more zeros on one side, and one byte in so many beyond that.
_DECLARATION = 300  # bytes, within which XML names its encoding
_SAMPLED_RUNS = 500  # of non-ASCII characters,
_MOST_ODD = 1 / 5  # of which the right code page leaves no more than this share unlike real words.
_MOST_ACCENTS = 3  # in a row, in a real word


def decode(source: Source, encoding: str | None, notes: list[str]) -> str:
    """The text, with every line ending as \\n. A guessed encoding is added to `notes`."""
    encoding = encoding or _marked_encoding(source.data) or _likeliest_encoding(source, notes)
    try:
        text = source.data.decode(encoding)
        if not text.isascii():
            text.encode()  # A few codecs let through halves of surrogate pairs.
    except UnicodeDecodeError as error:
        line = source.data.count(b"\n", 0, error.start) + 1
        raise source.error(f"the text is not valid {encoding}; set the encoding option", line) from None
    except (LookupError, ValueError):
        raise source.error(f"{quoted(encoding)} is not a text encoding; try utf-8 or cp1252") from None
    text = text.rstrip("\x00\x1a")  # Padding, and the end-of-file mark of DOS.
    if "\x00" in text:
        raise source.error("this is not a text file; export the network as CSV, GML or GraphML")
    # Files joined end to end have a byte-order mark at each join.
    text = text.replace("\ufeff", "")
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n") if "\r" in text else text


def _marked_encoding(data: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # Unmarked UTF-16: its separators and line ends have a zero byte, always on the same side.
    even, odd = data[0:_START:2].count(0), data[1:_START:2].count(0)
    if len(data) % 2 == 0 and max(even, odd) > _LOPSIDED * min(even, odd) + min(len(data), _START) // _BYTES_PER_ZERO:
        return "utf-16-le" if odd > even else "utf-16-be"
    declared = _DECLARED.match(data[:_DECLARATION])
    if declared and not declared[1].lower().startswith(b"utf"):
        return declared[1].decode()
    return None


def _likeliest_encoding(source: Source, notes: list[str]) -> str:
    try:
        source.data.decode("utf-8")
    except UnicodeDecodeError as error:
        before = source.data[: error.start]
    else:
        return "utf-8"
    if b"\x00" in source.data:
        return "latin-1"  # Binary, which `decode` refuses.
    line = before.count(b"\n") + 1
    if not before.isascii() and _UTF8_PAIR.search(before):
        raise source.error("the text stops being UTF-8 here; save the whole file as UTF-8", line)
    runs = [match[0] for match in islice(_HIGH_BYTES.finditer(source.data), _SAMPLED_RUNS)]
    oddness = {page: sum(_is_odd(run.decode(page, "replace")) for run in runs) for page in _CODE_PAGES}
    page = min(oddness, key=oddness.__getitem__)
    if oddness[page] > _MOST_ODD * len(runs):
        remedy = "save it as UTF-8, or set the encoding option (such as shift_jis or gbk)"
        raise source.error(f"the text is in an unknown encoding; {remedy}", line)
    notes.append(
        f"{source.name} is not UTF-8, so it was read as {page} ({_CODE_PAGES[page]}); "
        "if names look wrong, set the encoding option."
    )
    return page


def _is_odd(run: str) -> bool:
    """Whether a run of non-ASCII characters, with the letter on each side, is unlike real words."""
    scripts = {unicodedata.name(c, "?").split()[0] for c in run if c.isalpha()}
    accented = sum(not c.isascii() for c in run if c.isalpha())
    if len(scripts) > 1 or "\ufffd" in run or (scripts == {"LATIN"} and accented > _MOST_ACCENTS):
        return True
    if any(a.islower() and b.isupper() for a, b in pairwise(run)):
        return True
    # A quotation mark or a space may touch a word on one side, but only a few signs stand inside one.
    inside = run[0].isalpha() and run[-1].isalpha()
    allowed = "’–—·´\xa0" if inside else "’–—·´\xa0‘“”„«»…°®©™€"
    return bool(scripts) and any(not c.isalpha() and c not in allowed for c in run)
