"""E-mail addresses that differ only in letter case, which belong to one person."""

import re
from collections import Counter
from collections.abc import Sequence
from typing import Any

import numpy as np

from hypviz.io.tables.rows import Cells
from hypviz.runtime.arrays import Ints
from hypviz.runtime.words import counted, quoted

# It may follow a name, as in `Ann <ann@example.org>`. The domain needs its dot, since `Co@C` and `CO@C` are compounds.
_ADDRESS = re.compile(r"(?:[^<>@]*<)?[^\s<>@]+@[^\s<>@]+\.[^\W\d_]{2,}>?")


def usual_spellings(names: Sequence[Any], uses: Ints, notes: list[str]) -> dict[Any, str]:
    """Map each rarer spelling of an address to its commonest. `uses` says how often each of `names` occurs."""
    counts = Counter[str]()
    for place in [place for place, name in enumerate(names) if isinstance(name, str) and "@" in name]:
        counts[names[place]] += int(uses[place])
    commonest: dict[str, str] = {}
    usual = {}
    for name in sorted(counts, key=lambda name: (-counts[name], name != name.lower())):
        if commonest.setdefault(name.lower(), name) != name and _ADDRESS.fullmatch(name):
            usual[name] = commonest[name.lower()]
    if usual:
        rare, common = map(quoted, next(iter(usual.items())))
        merged = f"Merged {counted(len(usual), 'rarer spelling')}, such as {rare} into {common}"
        notes.append(f"E-mail addresses that differ only in letter case are one node. {merged}.")
    return usual


def with_addresses_merged(cells: Cells, notes: list[str]) -> Cells:
    """Return the cells with each address in its commonest spelling."""
    if "@" not in "".join(cells.texts):
        return cells
    usual = usual_spellings(cells.texts, np.bincount(cells.codes.ravel(), minlength=len(cells.texts)), notes)
    return cells.renamed([usual.get(text, text) for text in cells.texts]) if usual else cells
