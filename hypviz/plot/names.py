"""How wide a name is, roughly, and how to shorten names so that they stay distinct."""

import unicodedata
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import accumulate, count

from hypviz.runtime.words import printable

NODE_NAME_WIDTH = 10.0  # ems, for a name beside its node: about 20 letters
GROUP_NAME_WIDTH = 12.5  # ems
_ELLIPSIS = "…"
_LONGEST_READ = 400  # characters. Names that differ only later get a number.
_LETTER_WIDTHS = {"iljI.,:;'|! ": 0.25, "ftr()[]-/": 0.34, "mwMW@%": 0.85, _ELLIPSIS: 0.7}  # ems
_CAPITAL_WIDTH, _USUAL_WIDTH = 0.66, 0.55
_ENDING_SHARE = 0.6  # of a name's room, for the part that tells it from the names that begin alike


@cache
def _letter_width(letter: str) -> float:
    """In ems, for a face such as Roboto or Helvetica."""
    if unicodedata.combining(letter):
        return 0.0
    if unicodedata.east_asian_width(letter) in "WF":
        return 1.0
    for letters, width in _LETTER_WIDTHS.items():
        if letter in letters:
            return width
    return _CAPITAL_WIDTH if letter.isupper() else _USUAL_WIDTH


def text_width(text: str) -> float:
    """In ems. Whoever draws the text squeezes it into this, if their font is wider."""
    return sum(map(_letter_width, text))


def short_names(names: Sequence[str], width: float) -> list[str]:
    """Each name on one line and at most `width` ems wide. Names that differ still do."""
    texts = {name: printable(name[:_LONGEST_READ]) for name in dict.fromkeys(names)}
    alike: dict[str, list[str]] = defaultdict(list)
    stems = Counter(text.partition("(")[0].rstrip() for text in texts.values())
    for name, text in texts.items():
        # No letter is wider than an em, which spares measuring most names.
        if len(text) > width and text_width(text) > width:
            # What comes before a bracket is enough, if no other name begins so.
            stem = text.partition("(")[0].rstrip()
            text = _cut(stem + _ELLIPSIS if stem and stems[stem] == 1 else text, width)
        alike[text].append(name)
    short = {group[0]: text for text, group in alike.items() if len(group) == 1}
    taken, numbers = set(short.values()), count(1)
    for group in (sorted(group) for group in alike.values() if len(group) > 1):
        for k, name in enumerate(group):
            lookalikes = [texts[other] for other in group[max(k - 1, 0) : k] + group[k + 1 : k + 2]]
            short[name] = next(
                text for text in _alternatives(texts[name], lookalikes, width, numbers) if text not in taken
            )
            taken.add(short[name])
    return [short[name] for name in names]


def wrapped(name: str, width: float) -> list[str]:
    """Break a name at its spaces into lines of at most `width` ems. A longer word has a line to itself."""
    lines: list[str] = []
    for word in printable(name).split():
        if lines and text_width(f"{lines[-1]} {word}") <= width:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return lines


def _alternatives(text: str, lookalikes: list[str], width: float, numbers: Iterator[int]) -> Iterator[str]:
    """For a name that begins as others do: itself, its start with the part that differs, or with a number."""
    if text_width(text) <= width:
        yield text
    shared = max(_shared_length(text, other) for other in lookalikes)
    word_start = 1 + max(text.rfind(separator, 0, shared) for separator in " -_/.(")
    for start in (word_start, max(shared - 3, 0), shared):
        ending = _cut(text[start:], _ENDING_SHARE * width)
        if start and len(ending.rstrip(_ELLIPSIS)) > shared - start:
            yield _head(text[:start], width - text_width(_ELLIPSIS + ending)) + _ELLIPSIS + ending
    yield _cut(text, width)
    for number in numbers:
        yield _cut(text, width - text_width(f" #{number}")) + f" #{number}"


def _shared_length(first: str, second: str) -> int:
    differing = (k for k, (a, b) in enumerate(zip(first, second, strict=False)) if a != b)
    return next(differing, min(len(first), len(second)))


def _cut(text: str, width: float) -> str:
    return text if text_width(text) <= width else _head(text, width - text_width(_ELLIPSIS)) + _ELLIPSIS


def _head(text: str, width: float) -> str:
    return text[: sum(total <= width for total in accumulate(map(_letter_width, text)))].rstrip()
