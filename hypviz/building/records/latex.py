"""The LaTeX of a BibTeX field as plain text: accents, special letters, escapes and braces.

pylatexenc would drop whatever follows a `%`.
"""

import re
import unicodedata
from contextlib import suppress

_ACCENTS = {
    **{"`": "\u0300", "'": "\u0301", "^": "\u0302", "~": "\u0303", "=": "\u0304", ".": "\u0307", '"': "\u0308"},
    **{"u": "\u0306", "h": "\u0309", "r": "\u030a", "H": "\u030b", "v": "\u030c", "d": "\u0323", "c": "\u0327"},
    **{"k": "\u0328", "b": "\u0331", "textcommabelow": "\u0326"},
}
_SIGNS = {
    **{"ss": "ß", "o": "ø", "O": "Ø", "l": "ł", "L": "Ł", "ae": "æ", "AE": "Æ", "oe": "œ", "OE": "Œ", "aa": "å"},
    **{"AA": "Å", "i": "ı", "j": "ȷ", "dj": "đ", "DJ": "Đ", "dh": "ð", "DH": "Ð", "th": "þ", "TH": "Þ", "ng": "ŋ"},
    **{"textendash": "–", "textemdash": "—", "textquotesingle": "'", "textquoteright": "’", "textquoteleft": "‘"},
    **{"lambda": "λ", "Lambda": "Λ", "TeX": "TeX", "LaTeX": "LaTeX", "-": "", "/": "", ",": " ", "\\": " "},
}
# An accent, and then a letter that may be a dotless one or have accents of its own already.
_ACCENTED = re.compile(
    r"""\\(?:([`'^~=."])|([uhrHvdckb]|textcommabelow)(?![A-Za-z]))\s*+"""
    r"(\{\s*+)?+(?:\\([ij])(?![A-Za-z])\s*+|([^\W\d_][\u0300-\u036f]*+))(?(3)\})"
)
_MOST_ACCENTS = 2  # on one letter, as in Vietnamese
_MARKUP = re.compile(r"\\([A-Za-z]+)\s*|\\(.)|[{}$~]", re.DOTALL)


def plain_text(latex: str) -> str:
    r"""Return a field as it would be printed, so that `M{\"u}ller` gives Müller. An unknown command is dropped."""
    if not _MARKUP.search(latex):
        return " ".join(latex.split())
    if "\\" in latex:
        for _ in range(_MOST_ACCENTS):
            latex = _ACCENTED.sub(lambda found: (found[4] or found[5]) + _ACCENTS[found[1] or found[2]], latex)
    return unicodedata.normalize("NFC", " ".join(_MARKUP.sub(_printed, latex).split()))


def _printed(found: re.Match[str]) -> str:
    word, sign = found.groups()
    if word is None:
        return _SIGNS.get(sign, sign) if sign else " " * (found[0] == "~")
    with suppress(KeyError):
        case = "CAPITAL" if word[0].isupper() else "SMALL"
        return _SIGNS.get(word) or unicodedata.lookup(f"GREEK {case} LETTER {word.upper()}")
    return ""
