"""Records in JSON, such as OpenAlex's works: a list of objects, pages of results, or an object on each line."""

import io
import json
import re
from collections.abc import Callable, Iterator
from itertools import chain, islice
from typing import Any

from hypviz.building.records.tagged import Record
from hypviz.io.source import Source

SIGNATURE = re.compile(r'\s*(?:\[\s*)?\{\s*"')

_PIECE = 1 << 22  # characters, read at a time
_BETWEEN_OBJECTS = re.compile(r"[\s,\[\]]*")
_LIST_KEYS = ("results", "data", "records", "items", "works", "papers")
# The start of a page of results, up to their list.
_PAGE_START = re.compile(
    r'\{\s*(?:"meta"\s*:\s*\{[^\[]{0,2000}?\}\s*,\s*)?"(?:' + "|".join(_LIST_KEYS) + r')"\s*:\s*\[(?=\s*[{\]])'
)
_PAGE_END = re.compile(r"\}")
_HALF_CHARACTER = re.compile(r"\\u[dD][89a-fA-F]")
_KEY = re.compile(r'"[^"]*"\s*:\s*')
_DEEPEST = 3  # as in authorships.author.display_name
_MOST_KEYS = 50  # of the objects in a list. Each takes a value for every object.
_NOT_FIELDS = "abstract_inverted_index"  # Its keys are the words of an abstract.


def json_records(source: Source, data: bytes, is_needed: Callable[[str], bool]) -> Iterator[Record]:
    """Yield each object with its nested values under dotted names, as OpenAlex's CSV export has them."""
    for found in _objects(source, data):
        page = next((found[key] for key in _LIST_KEYS if _is_objects(found.get(key))), None)
        is_page = page is not None and not found.keys() & {"id", "title", "date"}
        for one in page if page and is_page else [found]:
            record: Record = {}
            # Most of an OpenAlex work is of no use here, and would fill the memory.
            _flatten("", one, record, is_needed if "authorships" in one else lambda _: True)
            yield record


def _is_objects(value: object) -> bool:
    return isinstance(value, list) and bool(value) and all(isinstance(item, dict) for item in value)


def _flatten(prefix: str, fields: dict[str, Any], record: Record, is_needed: Callable[[str], bool]) -> None:
    """Add an object's values to `record`. A list of objects gives a list for each of their keys."""
    for key, value in fields.items():
        if key == _NOT_FIELDS or not is_needed(name := prefix + key):
            continue
        if isinstance(value, list) and list in map(type, value):  # Such as each author's institutions.
            value = [one for item in value if isinstance(item, list) for one in item]
        if isinstance(value, list) and dict in map(type, value):
            objects = [item if isinstance(item, dict) else {} for item in value]
            keys = dict.fromkeys(chain.from_iterable(objects))
            value = {k: [item.get(k) for item in objects] for k in islice(keys, _MOST_KEYS) if is_needed(f"{name}.{k}")}
        if not isinstance(value, dict):
            record[name] = value
        elif name.count(".") + 1 < _DEEPEST:
            _flatten(f"{name}.", value, record, is_needed)


def _objects(source: Source, data: bytes) -> Iterator[dict[str, Any]]:
    """Yield the outermost objects, or a page's results, one at a time. A whole export may not fit in memory parsed."""
    file, decoder = io.TextIOWrapper(io.BytesIO(data), encoding="utf-8"), json.JSONDecoder()
    text, at, lines_before, is_in_page = file.read(_PIECE), 0, 0, False
    while True:
        at = _BETWEEN_OBJECTS.match(text, at).end()  # type: ignore[union-attr]
        if edge := (_PAGE_END if is_in_page else _PAGE_START).match(text, at):
            at, is_in_page = edge.end(), not is_in_page
            continue
        other_key = _KEY.match(text, at) if is_in_page else None  # A page may have more after its results.
        try:
            found, end = decoder.raw_decode(text, other_key.end() if other_key else at)
            if _HALF_CHARACTER.search(text, at, end):
                json.dumps(found, ensure_ascii=False).encode()  # It fails if the other half is missing.
            if not (other_key or isinstance(found, dict)):
                raise json.JSONDecodeError("expected an object for each record", text, at)
        except json.JSONDecodeError as error:
            if more := file.read(max(_PIECE, len(text) - at)):
                text, at, lines_before = text[at:] + more, 0, lines_before + text.count("\n", 0, at)
                continue
            if at == len(text) and not is_in_page:
                return
            problem = f"the JSON is broken ({error.msg.lower()}); mend it or export it again"
            raise source.error(problem, lines_before + error.lineno) from None
        except RecursionError:
            raise source.error("the JSON is nested too deeply; export it again") from None
        except ValueError:
            raise source.error("the JSON holds a value that cannot be read; export it again") from None
        at = end
        if not other_key:
            yield found
