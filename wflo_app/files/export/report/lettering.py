"""Plain text as ReportLab's markup, in whatever script it is written."""

import re
import textwrap
import unicodedata
from functools import cache
from itertools import groupby
from pathlib import Path
from xml.sax.saxutils import escape, quoteattr

from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from reportlab.lib.styles import ParagraphStyle
from reportlab.pdfbase import pdfmetrics
from reportlab.pdfbase.ttfonts import TTFError, TTFont

from wflo_app.files.export import fonts
from wflo_app.files.export.charts.canvas import styled, text_width_pt

_PICTURED = "pictured"
_BEFORE_UNIT = re.compile(r"(?<=\d) (?=%|(?:[kMG]Wh?|k?m|kg|s)\b|km²)")
_WIDEST_PT = 330  # of a picture, which cannot wrap. Two this long do not share a line.


def own_face(bold: bool = False) -> str:
    face = _face(fonts.own_font(bold))
    assert face is not None
    return face


class Lettering:
    """ReportLab cannot join letters, set them right to left or embed every kind of font.

    Words that need this are drawn by matplotlib, into `folder`, and set in the line as pictures.
    """

    def __init__(self, folder: Path, notes: list[str]) -> None:
        self._folder, self.notes = folder, notes
        self._pictures: dict[tuple[str, str], str] = {}

    def markup(self, text: str, style: ParagraphStyle) -> str:
        text = _BEFORE_UNIT.sub("\N{NO-BREAK SPACE}", fonts.printable(text, self.notes))
        bold = style.fontName == own_face(bold=True)
        faces = [_face_for(letter, bold) for letter in text]
        for gap in re.finditer(r"(?<=.)[\W\d]+(?=\w)", text):  # one picture keeps words in order
            start, end = gap.span()
            if faces[start - 1] == faces[end] == _PICTURED:
                faces[start:end] = [_PICTURED] * (end - start)
        parts = []
        for face, run in groupby(zip(faces, text, strict=True), key=lambda pair: pair[0]):
            words = "".join(letter for _, letter in run)
            if face == _PICTURED:
                pieces = textwrap.wrap(words, int(_WIDEST_PT / (0.6 * style.fontSize)))
                parts.append(" ".join(self._pictured(piece, style) for piece in pieces))
            else:
                parts.append(f'<font name="{face}">{escape(words)}</font>')
        return "".join(parts)

    def _pictured(self, words: str, style: ParagraphStyle) -> str:
        if (words, style.name) not in self._pictures:
            path = self._folder / f"{len(self._pictures)}.png"
            self._pictures[words, style.name] = _draw(words, style, path)
        return self._pictures[words, style.name]


def _draw(words: str, style: ParagraphStyle, path: Path) -> str:
    size = style.fontSize
    with styled():
        font = FontProperties(family=fonts.families(words), size=size)
        width = text_width_pt(words, font) + 1
        figure = Figure(figsize=(width / 72, 1.4 * size / 72))
        figure.text(0, 0.25, words, fontproperties=font, color=style.textColor.rgb())
        figure.savefig(path, dpi=600, transparent=True)
    return (
        f'<img src={quoteattr(str(path))} width="{width}" height="{1.4 * size}" '
        f'valign="{-0.35 * size}"/>'
    )


def _face_for(letter: str, bold: bool) -> str:
    font = fonts.font_for(letter) or fonts.own_font()
    joins = "\u0590" <= letter < "\u10a0" or "\u1780" <= letter < "\u18b0"  # Hebrew to Mongolian
    if joins or unicodedata.bidirectional(letter) in ("R", "AL") or letter > "\uffff":
        return _PICTURED
    if bold and fonts.has_bold(letter):
        return own_face(bold=True)
    return _face(font) or _PICTURED


@cache
def _face(font: fonts.Font) -> str | None:
    """The name under which ReportLab knows the font, if it can and may embed it."""
    name = "wflo-" + re.sub(r"\W", "", Path(font.path).stem)
    try:
        pdfmetrics.registerFont(TTFont(name, font.path))
    except TTFError:
        return None
    return name
