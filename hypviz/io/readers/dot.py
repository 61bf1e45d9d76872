"""Graphviz's DOT. A cluster becomes an attribute of its nodes, and drawing styles are kept only where they vary.

The parser is ours, because pydot's time grows exponentially with nesting.
"""

import html
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import pandas as pd

from hypviz.io.draft import Draft, link_columns
from hypviz.io.options import ReadOptions
from hypviz.io.source import Source
from hypviz.io.tables.numbers import typed_column
from hypviz.runtime.errors import InputError
from hypviz.runtime.limits import LINKS, NESTING
from hypviz.runtime.threads import checkpoint
from hypviz.runtime.words import quoted

_SKIPPED = r"(?:\s|//[^\n]*|/\*.*?(?:\*/|\Z)|#[^\n]*)*+"
SIGNATURE = _SKIPPED + r'(?:strict\s+)?(?:di)?graph\b\s*(?:"[^"]*"|[^\s{,;"]+)?' + _SKIPPED + r"\{"
_TOKEN = re.compile(
    _SKIPPED + r'(?:"(?P<quoted>(?:[^"\\]|\\.)*+)"|(?P<word>-?(?:[\w.]|[^\x00-\x7f])+)|(?P<sign>--|->|.)|\Z)', re.DOTALL
)
_ANGLE = re.compile("[<>]")
_KEYWORDS = ("strict", "graph", "digraph", "subgraph", "node", "edge")
_NAME = "name"
_ESCAPE = re.compile(r"\\(.)|&#?\w{1,10};", re.DOTALL)
_ESCAPE_IN_RECORD = re.compile(_ESCAPE.pattern + r"|<[^<>]*>|[{}|]", re.DOTALL)  # With its ports, braces and bars.
_MOST_LINKS_PER_BYTE = 100  # `{a b} -- {c d}` makes links by the square of its length.

Attributes = dict[str, str]
_FREE_LINKS = 1_000_000  # that any file may make, however short
_TOKENS_PER_CHECKPOINT = 100_000


class Token(NamedTuple):
    kind: str  # _NAME, a keyword, a sign, or "" at the end.
    text: str
    at: int


class _Markup(str):
    """The text of an HTML-like label, in which nothing is an escape any more."""


@dataclass
class _Scope:
    """A graph or subgraph: its defaults, its own attributes, and the nodes that it mentions."""

    defaults: dict[str, Attributes]
    depth: int = 1
    members: dict[str, None] = field(default_factory=dict)


def read_dot(source: Source, text: str, _: ReadOptions) -> Draft:
    parser = _Parser(source, text)
    directed = parser.graph()
    ids, records, notes = list(parser.nodes), list(parser.nodes.values()), ["Read DOT."]
    if parser.token.kind:
        notes.append("Took the first of the file's graphs.")
    position = {node: i for i, node in enumerate(ids)}
    links = np.array([position[end] for link in parser.links for end in link], np.int64).reshape(-1, 2)
    labels = [
        _label(record.pop("label", ""), node, parser.name, record.get("shape", "").lower().endswith("record"))
        for node, record in zip(ids, records, strict=True)
    ]
    titles = _cluster_titles(parser.subgraphs, set(parser.cluster_of.values()))
    for node, cluster in parser.cluster_of.items():
        parser.nodes[node].setdefault("cluster", titles[cluster])
    columns = {name: [value or "" for value in values] for name, values in link_columns(records).items()}
    varying = {name: typed_column(name, cells, notes) for name, cells in columns.items() if len(set(cells)) > 1}
    link_data = link_columns(parser.link_records)  # A weight of 0 only tells Graphviz not to pull the ends together.
    return Draft(ids, links, directed, labels, pd.DataFrame(varying), link_data, notes, keeps_zeros=True)


def _label(text: str, node: str, graph: str, is_record: bool = False) -> str:
    """Return, on one line, the text that Graphviz would show for a label."""
    meanings = {"N": node, "G": graph, "n": " ", "l": " ", "r": " "}

    def shown(found: re.Match[str]) -> str:
        if found[1]:
            return meanings.get(found[1], found[1])
        return html.unescape(found[0]) if found[0].startswith("&") else " "

    plain = text if isinstance(text, _Markup) else (_ESCAPE_IN_RECORD if is_record else _ESCAPE).sub(shown, text)
    return " ".join(plain.split()) or node


def _cluster_titles(subgraphs: dict[str, _Scope], used: set[str]) -> dict[str, str]:
    """Return each cluster's label, with its name after it where another has the same label."""
    clusters = {name: scope.defaults["graph"] for name, scope in subgraphs.items() if name in used}
    labels = {name: _label(own.get("label", ""), name, name) for name, own in clusters.items()}
    uses = Counter(labels.values())
    return {name: label if uses[label] == 1 else f"{label} ({name})" for name, label in labels.items()}


def _is_cluster(name: str, scope: _Scope) -> bool:
    return name.lower().startswith("cluster") or scope.defaults["graph"].get("cluster") == "true"


class _Parser:
    """Recursive descent through the grammar at graphviz.org/doc/info/lang.html."""

    def __init__(self, source: Source, text: str) -> None:
        self._source, self._text, self._tokens = source, text, _tokens(text)
        self.token = next(self._tokens)
        self.nodes: dict[str, Attributes] = {}
        self.links: list[tuple[str, str]] = []
        self.link_records: list[Attributes] = []
        self.name = ""
        self.subgraphs: dict[str, _Scope] = {}
        self.cluster_of: dict[str, str] = {}
        self._strict: dict[object, Attributes] | None = None
        self._is_directed = False

    def graph(self) -> bool:
        """Returns whether it is directed."""
        self._strict = {} if self._took("strict") else None
        self._is_directed = self._took("digraph")
        if not self._is_directed:
            self._expect("graph")
        self.name = self._name() if self.token.kind == _NAME else ""
        self._block(_Scope({"node": {}, "edge": {}, "graph": {}}))
        return self._is_directed

    def _block(self, scope: _Scope) -> None:
        NESTING.check(scope.depth, self._source.name)
        self._expect("{")
        while not self._took("}"):
            if not (self._took(";") or self._took(",")):
                self._statement(scope)

    def _statement(self, scope: _Scope) -> None:
        if self.token.kind in scope.defaults:
            scope.defaults[self._advance().kind] |= self._attributes()
            return
        name = self._name() if self.token.kind == _NAME else None
        if name is not None and self._took("="):
            scope.defaults["graph"][name] = self._name()
            return
        ends = [self._nodes(scope, name)]
        while self._took("--") or self._took("->"):
            ends.append(self._nodes(scope, self._name() if self.token.kind == _NAME else None))
        given = self._attributes()
        for node in ends[0] if len(ends) == 1 else ():
            self.nodes[node] |= given
        for sources, targets in pairwise(ends):
            self._link(sources, targets, scope.defaults["edge"] | given, given)

    def _link(self, sources: list[str], targets: list[str], record: Attributes, given: Attributes) -> None:
        count = len(self.links) + len(sources) * len(targets)
        LINKS.check(count, self._source.name)
        if count > max(_MOST_LINKS_PER_BYTE * len(self._text), _FREE_LINKS):
            raise self._error("these subgraphs link far more pairs than the file could list; write the links out")
        for link in ((source, target) for source in sources for target in targets):
            if self._strict is not None:  # A link that is stated again is the same link, and takes no defaults anew.
                key, record = link if self._is_directed else frozenset(link), dict(record)
                if self._strict.setdefault(key, record) is not record:
                    self._strict[key] |= given
                    continue
            self.links.append(link)
            self.link_records.append(record)

    def _nodes(self, scope: _Scope, name: str | None) -> list[str]:
        """One end of a link: the node just named and any after a comma, or else a subgraph."""
        if name is None:
            return self._subgraph(scope)
        names = [name]
        while self.token.kind in (":", ","):
            is_port = self._advance().kind == ":"
            if self.token.kind == _NAME and (other := self._name()) and not is_port:
                names.append(other)
        for node in names:
            scope.members[node] = None
            if node not in self.nodes:
                self.nodes[node] = dict(scope.defaults["node"])
        return names

    def _subgraph(self, outer: _Scope) -> list[str]:
        name = self._name() if self._took("subgraph") and self.token.kind == _NAME else ""
        defaults = {"node": dict(outer.defaults["node"]), "edge": dict(outer.defaults["edge"]), "graph": {}}
        scope = _Scope(defaults)
        scope = self.subgraphs.setdefault(name, scope) if name else scope  # One that is reopened keeps its attributes.
        scope = replace(scope, depth=outer.depth + 1)
        if self.token.kind == "{" or not name:
            self._block(scope)
        if name and _is_cluster(name, scope):
            for node in scope.members:  # The innermost cluster ends first, and so wins.
                self.cluster_of.setdefault(node, name)
        outer.members |= scope.members
        return list(scope.members)

    def _attributes(self) -> Attributes:
        found = {}
        while self._took("["):
            while not self._took("]"):
                if not (self._took(";") or self._took(",")):
                    key = self._name()
                    found[key] = self._name() if self._took("=") else "true"
        return found

    def _name(self) -> str:
        name = self._expect(_NAME).text
        while self._took("+"):
            name += self._expect(_NAME).text
        return name

    def _advance(self) -> Token:
        token, self.token = self.token, next(self._tokens)
        return token

    def _took(self, kind: str) -> bool:
        return self.token.kind == kind and bool(self._advance())

    def _expect(self, kind: str) -> Token:
        if self.token.kind == kind:
            return self._advance()
        found = quoted(self.token.text) if self.token.kind else "the end of the file"
        raise self._error(
            f"expected {'a name' if kind == _NAME else kind} and found {found}; check the quotes and braces"
        )

    def _error(self, problem: str) -> InputError:
        return self._source.error(problem, self._text.count("\n", 0, self.token.at) + 1)


def _tokens(text: str) -> Iterator[Token]:
    at, count = 0, 0
    while (match := _TOKEN.match(text, at)) and match.lastgroup:
        word, start, at, count = match[match.lastgroup], match.start(match.lastgroup), match.end(), count + 1
        if match.lastgroup == "quoted":
            yield Token(_NAME, word.replace("\\\n", "").replace('\\"', '"'), start)
        elif match.lastgroup == "word":
            yield Token(word.lower() if word.lower() in _KEYWORDS else _NAME, word, start)
        elif word == "<":
            at = _end_of_markup(text, at)
            shown = html.unescape(re.sub("<[^<>]*>", " ", text[start + 1 : at - 1]))
            yield Token(_NAME, _Markup(" ".join(shown.split())), start)
        else:
            yield Token(word, word, start)
        if not count % _TOKENS_PER_CHECKPOINT:
            checkpoint()
    while True:
        yield Token("", "", len(text.rstrip()))


def _end_of_markup(text: str, at: int) -> int:
    depth = 1
    for sign in _ANGLE.finditer(text, at):
        depth += 1 if sign[0] == "<" else -1
        if not depth:
            return sign.end()
    return len(text)
