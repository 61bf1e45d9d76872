"""Records in JSON, such as OpenAlex's works: a list of objects, pages of results, or an object on each line."""

import io
import json
import re
from collections.abc import Callable, Iterator
from typing import Any

from hypviz.building.records.tagged import Record
from hypviz.io.source import Source
from hypviz.runtime.limits import NESTING

SIGNATURE = re.compile(r'\s*(?:\[\s*)?\{\s*"')

_PIECE = 1 << 22  # characters, read at a time
_BETWEEN_OBJECTS = re.compile(r"[\s,\[\]]*")
# The start of a page of results, up to its list. What OpenAlex puts before that has no list of objects.
_PAGE_START = re.compile(r'\{\s*(?:"meta"\s*:\s*\{[^\[]{0,2000}?\}\s*,\s*)?"results"\s*:\s*\[')
_PAGE_END = re.compile(r'(?:"\w+"\s*:\s*(?:\[\s*\]|null|\{[^{}]*\})[\s,]*)*\}')
_LIST_KEYS = ("results", "data", "records", "items", "works", "papers")
_DEEPEST = 3  # as in authorships.author.display_name
_NOT_FIELDS = "abstract_inverted_index"  # Its keys are the words of an abstract.


def json_records(source: Source, data: bytes, is_needed: Callable[[str], bool]) -> Iterator[Record]:
    """Yield each object with its nested values under dotted names, as OpenAlex's CSV export has them."""
    for found in _objects(source, data):
        page = next((found[key] for key in _LIST_KEYS if _is_objects(found.get(key))), None)
        is_page = page is not None and not found.keys() & {"id", "title", "date"}
        for one in page if page and is_page else [found]:
            is_work = "authorships" in one  # Most of a work is of no use here, and would fill the memory.
            record: Record = {}
            for key, value in one.items():
                if key != _NOT_FIELDS:
                    _flatten(key, value, record, 1)
            yield {name: value for name, value in record.items() if not is_work or is_needed(name)}


def _is_objects(value: object) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(item, dict) for item in value)


def _flatten(name: str, value: Any, record: Record, depth: int) -> None:
    if isinstance(value, dict):
        for key, inner in value.items() if depth < _DEEPEST else ():
            _flatten(f"{name}.{key}", inner, record, depth + 1)
    elif not (isinstance(value, list) and any(isinstance(item, dict | list) for item in value)):
        record[name] = value
    elif not any(isinstance(item, dict) for item in value):  # A list for each author, such as of institutions.
        _flatten(name, [one for item in value if isinstance(item, list) for one in item], record, depth)
    elif depth < _DEEPEST:
        objects = [item if isinstance(item, dict) else {} for item in value]
        for key in dict.fromkeys(key for item in objects for key in item):
            _flatten(f"{name}.{key}", [item.get(key) for item in objects], record, depth + 1)


def _objects(source: Source, data: bytes) -> Iterator[dict[str, Any]]:
    """Yield the outermost objects, or a page's results, one at a time. A whole export may not fit in memory parsed."""
    file, decoder = io.TextIOWrapper(io.BytesIO(data), encoding="utf-8"), json.JSONDecoder()
    text, at, lines_before, is_in_page = file.read(_PIECE), 0, 0, False
    while True:
        at = _BETWEEN_OBJECTS.match(text, at).end()  # type: ignore[union-attr]
        if edge := (_PAGE_END if is_in_page else _PAGE_START).match(text, at):
            at, is_in_page = edge.end(), not is_in_page
            continue
        try:
            found, end = decoder.raw_decode(text, at)
            if not isinstance(found, dict):
                raise json.JSONDecodeError("expected an object for each record", text, at)
        except json.JSONDecodeError as error:
            if more := file.read(max(_PIECE, len(text) - at)):
                text, at, lines_before = text[at:] + more, 0, lines_before + text.count("\n", 0, at)
                continue
            if at == len(text):
                return
            problem = f"the JSON is broken ({error.msg.lower()}); mend it or export it again"
            raise source.error(problem, lines_before + error.lineno) from None
        except RecursionError:
            raise source.error(f"the JSON has over {NESTING.most} levels of nesting; export it again") from None
        except ValueError:
            raise source.error("the JSON holds a value that cannot be read; export it again") from None
        at = end
        yield found
