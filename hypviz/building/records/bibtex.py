"""BibTeX: entries, @string abbreviations, and lists of names.

The parser is ours. bibtexparser 2.1 leaves `#` unjoined, and sets aside an entry whose key is repeated, as keys in
exports are. pybtex refuses such a file.
"""

import re
from collections.abc import Callable, Iterator

from hypviz.building.records.latex import plain_text
from hypviz.building.records.tagged import Record
from hypviz.io.source import Source
from hypviz.runtime.errors import InputError
from hypviz.runtime.limits import BYTES
from hypviz.runtime.words import counted

SIGNATURE = re.compile(r"^[ \t]*@[A-Za-z]+\s*[{(][^,=\n]{0,200}(?:,\s*[\w-]+\s*)?=", re.MULTILINE)

# The file is searched as bytes, of which a large one takes a quarter or a half as much memory as of text.
_ENTRY = re.compile(rb"%[^\n]*|@[ \t]*+([A-Za-z]++)\s*+[{(]")
_KEY = re.compile(rb"[^,=\n]*+(?:,|(?<=[})])|(?=\n))|")
_FIELD = re.compile(rb"(?:[\s,]|%[^\n]*+)*+(?:([^\n=,{}()\"#@]++)\s*+=\s*+|[})])")
_WORD = re.compile(rb'[^\s,#{}()"]*')
_JOIN = re.compile(rb"\s*+#\s*+")
# Most values have few levels of braces, and one match passes them.
_SHALLOW = re.compile(rb"(?:[^{}\\]++|\\.|\{(?:[^{}\\]++|\\.|\{[^{}\\]*+\})*+\})*+\}", re.DOTALL)
_BRACE = re.compile(rb"\\[\\{}]|[{}]")
_BRACE_OR_QUOTE = re.compile(rb'\\[\\{}"]|[{}"]')
_AND = re.compile(r"[{}]|(?<=\s)and(?=\s)", re.IGNORECASE)
_COMMA = re.compile(r"[{}]|(?<!\\),")
_NAME_FIELDS = ("author", "editor")
_KEYWORD_FIELDS = ("keywords", "keyword", "author_keywords", "keywords-plus")
_MOST_GROWTH = 20  # Abbreviations may make the text of a file so many times as long.


def bibtex_records(source: Source, data: bytes, is_needed: Callable[[str], bool], notes: list[str]) -> Iterator[Record]:
    """Yield the entries of UTF-8 data, with their fields as plain text, and names and keywords as lists."""
    parser = _Parser(source, data)
    for fields in parser.entries():
        record = {name: _cell(name, value.decode()) for name, value in fields.items() if is_needed(name)}
        if isinstance(names := record.get("author"), list):
            record["author"] = [name for name in names if name != "others"]
        yield record
    if parser.undefined:
        notes.append(f"No @string defines {counted(len(parser.undefined), 'abbreviation')}, so each stands for itself.")


def _cell(field: str, value: str) -> str | list[str]:
    if field in _NAME_FIELDS:
        return [plain_text(name) for name in _split_outside_braces(value, _AND)]
    if field in _KEYWORD_FIELDS:  # Each entry may come from another publisher.
        text = plain_text(value)
        if ";" in text or "{" not in value:
            return text.split(";" if ";" in text else ",")
        return list(map(plain_text, _split_outside_braces(value, _COMMA)))
    return plain_text(value)


def _split_outside_braces(value: str, separator: re.Pattern[str]) -> Iterator[str]:
    """Split at a pattern that also matches braces, which keep `{Food and Drug Administration}` whole."""
    depth = start = 0
    for found in separator.finditer(value):
        if found[0] in "{}":
            depth += 1 if found[0] == "{" else -1
        elif depth <= 0:
            yield value[start : found.start()]
            start = found.end()
    yield value[start:]


class _Parser:
    """A position in a BibTeX file, and the abbreviations that are defined before it."""

    def __init__(self, source: Source, data: bytes) -> None:
        self.source, self.data, self.at = source, data, 0
        self.strings: dict[bytes, bytes] = {}
        self.undefined: set[bytes] = set()
        self.expanded = 0  # bytes, that abbreviations have stood for

    def entries(self) -> Iterator[dict[str, bytes]]:
        while found := _ENTRY.search(self.data, self.at):
            self.at, kind = found.end(), (found[1] or b"").lower()
            if kind in (b"comment", b"preamble") and found[0].endswith(b"{"):
                self._enclosed(b"}")
            elif kind == b"string":
                self.strings |= {name.encode(): value for name, value in self._fields().items()}
            elif kind not in (b"", b"comment", b"preamble"):
                key = self._passed(_KEY)
                if not key.rstrip().endswith((b"}", b")")):  # Or else the entry has no fields.
                    yield self._fields()

    def _fields(self) -> dict[str, bytes]:
        fields: dict[str, bytes] = {}
        while found := _FIELD.match(self.data, self.at):
            self.at = found.end()
            if found[1] is None:
                return fields
            pieces = [self._piece()]
            while self._passed(_JOIN):
                pieces.append(self._piece())
            fields.setdefault(found[1].decode().strip().lower(), b"".join(pieces))
        raise self._error("expected a field such as title = {…}, or the entry's closing brace; mend the entry")

    def _piece(self) -> bytes:
        opening = self.data[self.at : self.at + 1]
        if opening in (b"{", b'"'):
            self.at += 1
            return self._enclosed(b"}" if opening == b"{" else b'"')
        word = self._passed(_WORD)
        if (meaning := self.strings.get(word.lower())) is None:
            if word[:1].isalpha() and not _is_month(word):
                self.undefined.add(word)
            return word
        self.expanded += len(meaning)
        if self.expanded > min(_MOST_GROWTH * len(self.data), BYTES.most):
            raise self._error("the @string abbreviations stand for far more text than the file holds; write them out")
        return meaning

    def _enclosed(self, closing: bytes) -> bytes:
        """Return what lies before the closing brace or quotation mark, and pass that."""
        if closing == b"}" and (shallow := self._passed(_SHALLOW)):
            return shallow[:-1]
        start, depth = self.at, 0
        for found in (_BRACE if closing == b"}" else _BRACE_OR_QUOTE).finditer(self.data, start):
            if found[0] == closing and depth == 0:
                self.at = found.end()
                return self.data[start : found.start()]
            depth += (found[0] == b"{") - (found[0] == b"}")
        raise self._error("a brace or quotation mark is never closed; mend the entry")

    def _passed(self, pattern: re.Pattern[bytes]) -> bytes:
        """Move past a match at the position, and return its text, which is empty if there is none."""
        found = pattern.match(self.data, self.at)
        self.at = found.end() if found else self.at
        return found[0] if found else b""

    def _error(self, problem: str) -> InputError:
        return self.source.error(problem, self.data.count(b"\n", 0, self.at) + 1)


def _is_month(word: bytes) -> bool:
    return word.lower()[:3] in b"jan feb mar apr may jun jul aug sep oct nov dec".split()
