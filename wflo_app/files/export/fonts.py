"""Users' text made fit to print, and the fonts that have its letters."""

import re
import unicodedata
from dataclasses import dataclass
from functools import cache
from pathlib import Path

FAMILY = "DejaVu Sans"  # comes with matplotlib: Latin, Greek, Cyrillic, Arabic and Hebrew
ANY_FAMILY = "sans-serif"  # for an SVG that is opened where those fonts are missing
_UNPRINTABLE = re.compile(r"[\s\x00-\x1f\x7f-\x9f\ufffe\uffff]+")
_STAND_IN = "\ufffd"


@dataclass(frozen=True)
class Font:
    family: str
    path: str


def one_line(text: str) -> str:
    return _UNPRINTABLE.sub(" ", text).strip()


def shortened(text: str, most: int) -> str:
    """At most `most` letters wide. A Chinese or Japanese one counts as two."""
    width = 0
    for place, letter in enumerate(text):
        width += 1 + (unicodedata.east_asian_width(letter) in "WF")
        if width > most:
            return text[: place - 1].rstrip() + "…"
    return text


def printable(text: str, notes: list[str]) -> str:
    """On one line, with a stand-in and a note for letters that no font on this computer has."""
    text = unicodedata.normalize("NFC", one_line(text))
    lacking = [letter for letter in dict.fromkeys(text) if font_for(letter) is None]
    seen = [letter for letter in lacking if unicodedata.category(letter) != "Cf"]
    if seen:
        note = (
            f"No font on this computer has {' '.join(seen[:10])}, so {_STAND_IN} is drawn instead. "
            "Install a font for that script, or change the name."
        )
        notes += [] if note in notes else [note]
    return text.translate({ord(letter): _STAND_IN * (letter in seen) for letter in lacking})


def families(text: str) -> list[str]:
    """Those that matplotlib needs for the text, in the order to try them."""
    fonts = filter(None, map(font_for, text))
    return list(dict.fromkeys([FAMILY, *(font.family for font in fonts), ANY_FAMILY]))


def own_font(bold: bool = False) -> Font:
    import matplotlib

    name = "DejaVuSans-Bold.ttf" if bold else "DejaVuSans.ttf"
    return Font(FAMILY, str(Path(matplotlib.get_data_path(), "fonts", "ttf", name)))


@cache
def font_for(letter: str) -> Font | None:
    if ord(letter) in _letters(own := own_font()):
        return own
    return next((font for font in _installed() if ord(letter) in _letters(font)), None)


def has_bold(letter: str) -> bool:
    return ord(letter) in _letters(own_font(bold=True))


@cache
def _installed() -> list[Font]:
    """The computer's upright fonts: plain weights and sans serif first."""
    import matplotlib
    from matplotlib.font_manager import findSystemFonts, fontManager

    known = {entry.fname for entry in fontManager.ttflist}
    for path in set(findSystemFonts()) - known:  # matplotlib never looks for new fonts by itself
        try:
            fontManager.addfont(path)
        except (OSError, RuntimeError, ValueError):
            continue
    entries = sorted(
        (
            entry
            for entry in fontManager.ttflist
            if entry.style == "normal" and not entry.fname.startswith(matplotlib.get_data_path())
        ),
        key=lambda entry: (entry.weight != 400, "Sans" not in entry.name, entry.name, entry.fname),
    )
    return [Font(entry.name, entry.fname) for entry in entries if "Last" not in entry.name]


@cache
def _letters(font: Font) -> frozenset[int]:
    from matplotlib.ft2font import FT2Font

    try:
        face = FT2Font(font.path)
        return frozenset(face.get_charmap() if face.scalable else ())
    except (OSError, RuntimeError):
        return frozenset()
