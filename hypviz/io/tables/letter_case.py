"""E-mail addresses and names of several words that differ only in letter case, and so are one node.

Other names stay apart, since case may be all that tells two genes, alleles or ids apart.
"""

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
_WORD = re.compile(r"[^\W\d_]{2,}")
_LONG_WORD = 3  # letters


def usual_spellings(names: Sequence[Any], uses: Ints, notes: list[str]) -> dict[Any, str]:
    """Map each rarer spelling of such a name to its commonest. `uses` says how often each of `names` occurs."""
    places = [place for place, name in enumerate(names) if isinstance(name, str) and ("@" in name or " " in name)]
    if len({names[place].casefold() for place in places}) == len(places):
        return {}
    counts = Counter[str]()
    for place in places:
        counts[names[place]] += int(uses[place])
    commonest: dict[str, str] = {}
    usual = {}
    for name in sorted(counts, key=lambda name: (-counts[name], _is_unusual(name))):
        if commonest.setdefault(name.casefold(), name) != name and (_ADDRESS.fullmatch(name) or _has_words(name)):
            usual[name] = commonest[name.casefold()]
    if usual:
        rare, common = map(quoted, next(iter(usual.items())))
        merged = f"Merged {counted(len(usual), 'rarer spelling')}, such as {rare} into {common}"
        notes.append(f"{merged}, which differ only in letter case.")
    return usual


def _is_unusual(name: str) -> bool:
    """Tell whether an address has capitals, or a name is all in one case."""
    return not name.islower() if "@" in name else name.islower() or name.isupper()


def _has_words(name: str) -> bool:
    """Tell whether a name has several words, as "Ann Lee" has, and "allele A" and "Aa Bb" have not."""
    words = [word for word in name.split() if _WORD.search(word)]
    return len(words) > 1 and max(map(len, words)) >= _LONG_WORD


def with_cases_merged(cells: Cells, notes: list[str]) -> Cells:
    """Return the cells with each such name in its commonest spelling."""
    if "@" not in (joined := "".join(cells.texts)) and " " not in joined:
        return cells
    usual = usual_spellings(cells.texts, np.bincount(cells.codes.ravel(), minlength=len(cells.texts)), notes)
    return cells.renamed([usual.get(text, text) for text in cells.texts]) if usual else cells
