"""Joins JavaScript modules into one script, so that they need no build step and no server.

It understands only the forms that ours use: `import {a, b} from "./file.js"`, and `export` before
a function, class or const.
"""

import re
from functools import cache
from pathlib import Path

SCRIPTS = Path(__file__).parent / "js"

_IMPORT = re.compile(r'^import (\{[^}]*\}) from "([^"]+)";?$', re.MULTILINE)
_EXPORT = re.compile(r"^export ((?:async )?(?:function|class|const) (\w+))", re.MULTILINE)


@cache
def bundle(entry: Path) -> str:
    """An expression whose value is the exports of the module `entry`."""
    bodies: dict[Path, str] = {}

    def name_of(path: Path) -> str:
        if path not in bodies:
            bodies[path] = body_of(path)
        return f"module{list(bodies).index(path)}"

    def body_of(path: Path) -> str:
        text = path.read_text(encoding="utf-8")
        text = _IMPORT.sub(lambda m: f"const {m[1]} = {name_of((path.parent / m[2]).resolve())};", text)
        exported = ", ".join(name for _, name in _EXPORT.findall(text))
        return _EXPORT.sub(r"\1", text) + f"return {{{exported}}};"

    last = name_of(entry.resolve())
    modules = "".join(f"const module{i} = (() => {{\n{body}\n}})();\n" for i, body in enumerate(bodies.values()))
    return f'(() => {{\n"use strict";\n{modules}return {last};\n}})()'


def stylesheet() -> str:
    return styles("theme.css", "explorer.css", "groups/groups.css")


@cache
def styles(*names: str | Path) -> str:
    """The text of stylesheets, which are in `js/` unless their paths are absolute."""
    return "".join((SCRIPTS / name).read_text(encoding="utf-8") for name in names)
