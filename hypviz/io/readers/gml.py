"""GML. networkx's reader refuses accents, repeated links, and missing or repeated labels."""

import html
import re
from collections.abc import Iterator
from itertools import islice
from typing import Any

from hypviz.io.draft import Draft, link_columns, links_among
from hypviz.io.options import ReadOptions
from hypviz.io.source import Source
from hypviz.io.tables.cells import EXACT_DIGITS, attribute_frame, is_number, to_number
from hypviz.runtime.limits import NESTING
from hypviz.runtime.threads import checkpoint
from hypviz.runtime.words import quoted

_TOKEN = re.compile(r'"(?:[^"\\]|\\"(?![ \t]*(?:[\]\n]|\w+ ["\d-]))|\\)*+"|#[^\n]*|[\[\]]|[^\s\[\]"]+|"')
_ENTITY = re.compile(r"&(?:#[0-9]{1,7}|#[xX][0-9a-fA-F]{1,6}|\w+);")
_KEY = re.compile(r"[^\W\d][\w.:-]*")
_BARE_ID = re.compile(r'^([ \t]*(?:id|source|target) )([^"\n]+)$', re.MULTILINE)
_LIST_START = '"_networkx_list_start"'  # It marks a list of one item.

# A list is a run of (key, value, token number); a value is a token or another list.
Entries = list[tuple[str, Any, int]]
_RECORDS_PER_CHECKPOINT = 20_000
_FIRST_LINE = 100  # characters


def read_gml(source: Source, text: str, _: ReadOptions) -> Draft:
    if re.search(r'Creator "?Gephi', text[:_FIRST_LINE]):  # It writes ids without quotes, even those that hold spaces.
        text = _BARE_ID.sub(r'\1"\2"', text)
    graphs = _lists(_parse(source, text), "graph")
    if not graphs:
        raise source.error("there is no `graph [ ... ]` in this GML file; check its format", 1)
    graph = graphs[0][0]
    nodes, edges = _lists(graph, "node"), _lists(graph, "edge")
    records = [_record(source, text, node, ("id",)) for node in nodes]
    links = [_record(source, text, edge, ("source", "target")) for edge in edges]
    ids = [_text(record.pop("id")) for record in records]
    ends = [_text(link.pop(end)) for link in links for end in ("source", "target")]
    positions = links_among(source, ids, ends, lambda i: _line(text, nodes[i][1]), lambda i: _line(text, edges[i][1]))
    label_key = "label" if any("label" in record for record in records) else "name"
    labels = [_text(r.pop(label_key, "")) or id_ for r, id_ in zip(records, ids, strict=True)]
    attributes = attribute_frame([{k: _value(v) for k, v in r.items()} for r in records])
    directed = any(key.lower() == "directed" and _text(value) == "1" for key, value, _ in graph)
    link_data = link_columns([{key: _value(value) for key, value in link.items()} for link in links], without=["id"])
    notes = [f"Read GML{f', the first of {len(graphs)} graphs' * (len(graphs) > 1)}."]
    return Draft(ids, positions, directed, labels, attributes, link_data, notes, label_name=label_key)


def _tokens(text: str) -> Iterator[tuple[int, str]]:
    return ((i, match[0]) for i, match in enumerate(_TOKEN.finditer(text)) if match[0][0] != "#")


def _parse(source: Source, text: str) -> Entries:
    stack: list[Entries] = [[]]
    deepest, tokens = NESTING.most, _tokens(text)
    for number, key in tokens:
        if key == "]" and len(stack) > 1:
            stack.pop()
            continue
        _, value = next(tokens, (0, "]"))
        if value in ("]", '"') or not (key.isalpha() or _KEY.fullmatch(key)):
            problem = f"expected a key and its value at {quoted(key)}; check the quotes and brackets"
            raise source.error(problem, _line(text, number))
        stack[-1].append((key, [] if value == "[" else value, number))
        if value == "[":
            stack.append(stack[-1][-1][1])
            if len(stack) > deepest:
                NESTING.check(len(stack), f"{source.name}, line {_line(text, number)},")
            if not len(stack[-2]) % _RECORDS_PER_CHECKPOINT:
                checkpoint()
    if len(stack) > 1:
        problem = "the file ends inside a [ ... ] list, so it may be cut short; export it again"
        raise source.error(problem, text.rstrip().count("\n") + 1)
    return stack[0]


def _lists(entries: Entries, name: str) -> list[tuple[Entries, int]]:
    return [(v, at) for key, v, at in entries if isinstance(v, list) and key.lower() == name]


def _record(source: Source, text: str, item: tuple[Entries, int], required: tuple[str, ...]) -> dict[str, str]:
    """A node's or link's plain values. A repeated key is a list, whose items are joined by semicolons.

    Nested lists, such as drawing styles, are passed over.
    """
    known, record = (*required, "label"), dict[str, str]()
    for key, value, _ in item[0]:
        key = key.lower() if key.lower() in known else key
        if not isinstance(value, str) or value == _LIST_START:
            continue
        if key in record and key in required:
            raise source.error(f"this entry has more than one {key}; keep one", _line(text, item[1]))
        record[key] = (
            '"' + "; ".join(token.strip('"') for token in (record[key], value)) + '"' if key in record else value
        )
    for key in required:
        if key not in record:
            raise source.error(f"this entry has no {key}; add one", _line(text, item[1]))
    return record


def _text(token: object) -> str:
    if not isinstance(token, str) or not token.startswith('"'):
        return str(token)
    inner = token[1:-1].replace('\\"', '"')
    return _ENTITY.sub(lambda entity: html.unescape(entity[0]), inner).strip()


def _value(token: str) -> object:
    if token.lower().lstrip("+-") in ("nan", "inf"):
        return None
    longest = 2 * EXACT_DIGITS + 1 if "." in token else EXACT_DIGITS  # A longer whole number is an id, and stays text.
    return to_number(token) if is_number(token) and len(token) <= longest else _text(token)


def _line(text: str, token_number: int) -> int:
    token = next(islice(_TOKEN.finditer(text), token_number, None))
    return text.count("\n", 0, token.start()) + 1
