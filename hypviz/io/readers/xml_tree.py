"""XML as a tree with line numbers, no namespaces and no entities."""

import math
from collections.abc import Iterator
from typing import Any
from xml.etree.ElementTree import Element, TreeBuilder
from xml.parsers import expat

from hypviz.io.source import Source
from hypviz.runtime.limits import NESTING
from hypviz.runtime.threads import checkpoint

_LINE = " line"  # No real attribute can have this name.
_CHUNK = 1 << 20


def parse_xml(source: Source, text: str) -> Element:
    """Tags and attribute names come back in lower case."""
    stripped = text.lstrip()  # XML allows nothing before its declaration, but people add lines.
    skipped = text.count("\n", 0, len(text) - len(stripped))
    parser, builder = expat.ParserCreate(), TreeBuilder()
    depth, deepest = 0, NESTING.most

    def start(tag: str, attributes: dict[str, str]) -> None:
        nonlocal depth
        depth += 1
        line = parser.CurrentLineNumber + skipped
        if depth > deepest:
            NESTING.check(depth, f"{source.name}, line {line},")
        lowered: dict[str, Any] = {name.lower(): value for name, value in attributes.items()}
        builder.start(tag.rpartition(":")[2].lower(), lowered | {_LINE: line})

    def end(tag: str) -> None:
        nonlocal depth
        depth -= 1
        builder.end(tag)

    def refuse_entity(*_: object) -> None:
        problem = "the file declares XML entities, which are not expanded; remove its DOCTYPE"
        raise source.error(problem, parser.CurrentLineNumber + skipped)

    parser.buffer_text = True
    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler, parser.EntityDeclHandler = builder.data, refuse_entity
    try:
        for at in range(0, len(stripped), _CHUNK):
            checkpoint()
            parser.Parse(stripped[at : at + _CHUNK])
        parser.Parse("", True)
    except expat.ExpatError as error:
        problem = f"the XML is broken ({expat.ErrorString(error.code)}); mend it or export it again"
        raise source.error(problem, error.lineno + skipped) from None
    return builder.close()


def line_of(element: Element) -> int:
    return int(element.attrib[_LINE])


def required(source: Source, element: Element, name: str) -> str:
    if name not in element.attrib:
        raise source.error(f"this <{element.tag}> has no {name}; add one", line_of(element))
    return element.attrib[name].strip()


def link_ends(source: Source, edges: list[Element]) -> Iterator[str]:
    return (required(source, edge, end) for edge in edges for end in ("source", "target"))


def nested_parents(nodes: list[Element]) -> dict[Element, str]:
    """The id of the node that each stands inside, with GraphML's <graph> or GEXF's <nodes> between them."""
    inside = ((node, child) for node in nodes if len(node) for child in node.findall("*/node") + node.findall("node"))
    return {child: node.get("id", "").strip() for node, child in inside}


def typed(text: str, kind: str) -> object:
    """A value of a declared type. One that does not fit its type stays text."""
    text, kind = text.strip(), kind.lower()
    if kind == "boolean":
        return {"true": True, "1": True, "false": False, "0": False}.get(text.lower(), text or None)
    try:
        if kind in ("int", "integer", "long", "short", "byte"):
            return int(text)
        if kind in ("float", "double"):
            value = float.fromhex(text) if "0x" in text else float(text)  # graph-tool writes hexadecimal.
            return value if math.isfinite(value) else None
    except (ValueError, OverflowError):
        pass
    return text or None
