"""Joins JavaScript modules into one script, so that they need no build step and no server.

It understands only the forms that ours use: `import {a, b} from "./file.js";`, and `export` before one named
function, class or const. It refuses any other, so that no name goes missing in silence.
"""

import re
from functools import cache
from pathlib import Path
from typing import NamedTuple

SCRIPTS = Path(__file__).parent / "js"

_NAME = r"[\w$]+"
_KEYWORD = re.compile(r"(?<![\w$.#])(?:import|export)(?![\w$]|\s*:)")  # It is not a property or part of a name.
_IMPORT = re.compile(rf'import\s*\{{((?:\s*{_NAME}\s*,)*\s*(?:{_NAME}\s*)?)\}}\s*from\s*"(\.[^"]+)";?')
_EXPORT = re.compile(rf"export\s+(?=(?:async\s+)?(function|class|const)\s+({_NAME}))")
_COMMENT_OR_STRING = r"""//.*|/\*[\s\S]*?\*/|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'"""
# A slash starts a regular expression, and does not divide, where a value is due.
_REGULAR_EXPRESSION = r"(?:[(,=:\[!&|?;>]|return)\s*/(?![/*])(?:\\.|\[(?:\\.|[^\]\\\n])*\]|[^/\\\n\[])+/"
_TOKEN = re.compile(rf"{_COMMENT_OR_STRING}|{_REGULAR_EXPRESSION}|[`{{}}]")
_TEMPLATE_TEXT = re.compile(r"(?:\\[\s\S]|\$(?!\{)|[^`\\$])*(?:`|\$\{|\Z)")


class BundleError(ValueError):
    """A module imports or exports in a way that the bundler cannot honour."""


class _Import(NamedTuple):
    """An import statement, by its place in its module's text."""

    start: int
    end: int
    names: list[str]
    path: Path


@cache
def bundle(entry: Path) -> str:
    """Return a JavaScript expression whose value is the exports of the module `entry`."""
    bodies: dict[Path, str] = {}
    exports: dict[Path, list[str]] = {}

    def add(path: Path, importers: tuple[Path, ...]) -> None:
        text, imports, exports[path] = _read_module(path)
        for one in imports:
            if not one.path.is_file():
                raise _error(path, text, one.start, f"there is no file {one.path}")
            if one.path in (path, *importers):
                raise _error(path, text, one.start, f"it imports {one.path.name}, which in turn imports it")
            if one.path not in bodies:
                add(one.path, (path, *importers))
            if missing := [name for name in one.names if name not in exports[one.path]]:
                raise _error(path, text, one.start, f"{one.path.name} does not export {', '.join(missing)}")
        for start, end, names, source in reversed(imports):
            text = f"{text[:start]}const {{{', '.join(names)}}} = module{list(bodies).index(source)};{text[end:]}"
        bodies[path] = f"{text}\nreturn {{{', '.join(exports[path])}}};"

    add(entry.resolve(), ())
    modules = "".join(f"const module{i} = (() => {{\n{body}\n}})();\n" for i, body in enumerate(bodies.values()))
    return f'(() => {{\n"use strict";\n{modules}return module{len(bodies) - 1};\n}})()'


@cache
def _read_module(path: Path) -> tuple[str, list[_Import], list[str]]:
    """Return a module's text with each `export` blanked, its imports, and the names that it exports."""
    text = path.read_text(encoding="utf-8")
    code, imports, exports = _code_only(text), [], []
    for start in (keyword.start() for keyword in _KEYWORD.finditer(code)):
        if found := _IMPORT.match(text, start):
            imports.append(_Import(start, found.end(), re.findall(_NAME, found[1]), (path.parent / found[2]).resolve()))
        elif found := _EXPORT.match(code, start):
            if found[1] == "const" and _declares_several(code, start):
                raise _error(path, text, start, "this exports several names at once; give each its own `export const`")
            exports.append(found[2])
            text = text[:start] + " " * len("export") + text[start + len("export") :]
        else:
            forms = '`import {a, b} from "./file.js"`, and `export` before a named function, class or const'
            raise _error(path, text, start, f"the bundler understands only {forms}")
    return text, imports, exports


def _code_only(text: str) -> str:
    """Blank the comments, strings and regular expressions of a module, and keep everything else in its place."""
    pieces, at = [], 0
    open_braces: list[str] = []  # Each is "{", or the "${" after which a template's text goes on.
    while token := _TOKEN.search(text, at):
        end, is_code = token.end(), token[0] in ("{", "}")
        if token[0] == "{":
            open_braces.append("{")
        elif token[0] == "`" or (token[0] == "}" and open_braces and open_braces.pop() == "${"):
            rest = _TEMPLATE_TEXT.match(text, end)
            end, is_code = rest.end() if rest else end, False
            if text.endswith("${", 0, end):
                open_braces.append("${")
        # The sign before a regular expression is code, and may be a bracket or a comma.
        kept = token.end() if is_code else token.start() + (token[0][0] in "([,;")
        pieces.append(text[at:kept].ljust(end - at))
        at = end
    return "".join(pieces) + text[at:]


def _declares_several(code: str, start: int) -> bool:
    """Say whether the declaration at `start` has a comma outside all brackets."""
    depth = 0
    for sign in re.compile(r"[][(){},;]").finditer(code, start):
        depth += (sign[0] in "([{") - (sign[0] in ")]}")
        if depth == 0 and sign[0] in ",;":
            return sign[0] == ","
    return False


def _error(path: Path, text: str, position: int, problem: str) -> BundleError:
    line = text.count("\n", 0, position) + 1
    return BundleError(f"{path}, line {line}: {problem}.")


def stylesheet() -> str:
    """Return the picture's styles."""
    return styles("theme.css", "explorer.css", "groups/groups.css", "periods/periods.css", "timeline/timeline.css")


@cache
def styles(*names: str | Path) -> str:
    """Join the text of stylesheets, which are in `js/` unless their paths are absolute."""
    return "".join((SCRIPTS / name).read_text(encoding="utf-8") for name in names)
