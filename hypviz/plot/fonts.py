"""Finding installed fonts for the letters that Matplotlib's own lacks, such as Chinese, Japanese and Korean."""

from contextlib import suppress
from functools import cache, lru_cache
from pathlib import Path

from matplotlib import font_manager
from matplotlib.artist import Artist
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.ft2font import FT2Font
from matplotlib.text import Text
from matplotlib.textpath import TextToPath

_USUAL = "sans-serif"
_BOX = "□"  # Stands for a letter that no font has.


@cache
def _installed() -> list[str]:
    """Asked of the system, since Matplotlib's own list may be older than a font. Plain sans-serif faces come first."""

    def preference(path: str) -> tuple[bool, bool, str]:
        name = Path(path).stem.lower()
        styled = any(word in name for word in ("bold", "light", "thin", "black", "italic", "oblique", "mono"))
        return styled, not any(word in name for word in ("sans", "gothic", "hei", "msyh", "arial")), name

    # macOS's Last Resort font claims every letter, and draws boxes.
    return sorted((path for path in font_manager.findSystemFonts() if "lastresort" not in path.lower()), key=preference)


@cache
def _letters_of(path: str) -> frozenset[int]:
    with suppress(OSError, RuntimeError):  # A damaged file, or colour emoji, which Matplotlib cannot scale.
        if (font := FT2Font(path)).scalable:
            return frozenset(font.get_charmap())
    return frozenset()


@cache
def _family_at(path: str) -> str:
    font_manager.fontManager.addfont(path)
    return str(FT2Font(path).family_name)


@lru_cache(maxsize=20_000)
def _family_for(letter: str) -> str | None:
    if letter == "\n" or ord(letter) in _letters_of(str(font_manager.findfont(FontProperties(family=[_USUAL])))):
        return _USUAL
    return next((_family_at(path) for path in _installed() if ord(letter) in _letters_of(path)), None)


def _families(text: str) -> list[str]:
    return list(dict.fromkeys([_USUAL, *filter(None, map(_family_for, text))]))


def _drawable(text: str) -> str:
    return "".join(letter if _family_for(letter) else _BOX for letter in text)


def measured_width(text: str, weight: str = "normal") -> float:
    """In ems, in the fonts that `choose_fonts` will give it."""
    font = FontProperties(family=_families(text), size=1, weight=weight)
    return float(TextToPath().get_text_width_height_descent(_drawable(text), font, ismath=False)[0])


def measured_height(artist: Artist) -> float:
    """The height in pixels of something with text in it. A letter that no font has is measured as a box, silently."""
    texts = {text: text.get_text() for text in artist.findobj(Text)}
    for text, words in texts.items():
        text.set_text(_drawable(words))
    height = artist.get_window_extent().height
    for text, words in texts.items():
        text.set_text(words)
    return float(height)


def choose_fonts(figure: Figure) -> None:
    for text in figure.findobj(Text):
        if len(families := _families(text.get_text())) > 1:
            text.set_fontfamily(families)


def uses_other_fonts(figure: Figure) -> bool:
    return any(len(text.get_fontfamily()) > 1 for text in figure.findobj(Text))


def replace_missing_letters(figure: Figure) -> str:
    """Put boxes in place of the letters that no installed font has. Returns a sentence on them, if there are any."""
    texts = figure.findobj(Text)
    missing = list(dict.fromkeys(letter for text in texts for letter in text.get_text() if not _family_for(letter)))
    if not missing:
        return ""
    for text in texts:
        text.set_text(_drawable(text.get_text()))
    return (
        f"No installed font has the letters {' '.join(missing[:5])}, so the figure shows {_BOX} in their place; "
        "install a font that has them, such as one of the Noto family, or save as SVG."
    )
