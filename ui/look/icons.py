"""Icons that take their colour from the theme whenever they are painted.

The shapes are Material Design Icons, read from the font that qtawesome installs. Importing
qtawesome itself would load all of its fonts and delay the window.
"""

import json
from functools import cache
from importlib.util import find_spec
from pathlib import Path

from PySide6.QtCore import QPoint, QRect, QSize, Qt
from PySide6.QtGui import QColor, QIcon, QIconEngine, QPainter, QPainterPath, QPixmap, QRawFont

from ui.look.theme import colours, faded
from wflo_app.paths import resource

_SQUARE = 240  # the size at which the outlines are taken
_BASELINE = 7 / 8  # of the square, from its top

# Our own words: the icon's name in the font, and its field of `Colours`
_OWN = {
    "new": ("file-outline", "text"),
    "open": ("folder-open-outline", "text"),
    "save": ("content-save-outline", "text"),
    "optimise": ("play", "background"),
    "stop": ("stop", "error"),
    "place": ("circle", "new"),
    "remove": ("eraser", "text"),
    "lock": ("rhombus", "fixed"),
    "block": ("close-box-outline", "blocked"),
    "pan": ("arrow-all", "text"),
    "fit": ("fit-to-screen-outline", "text"),
}


def icon(name: str) -> QIcon:
    """One of our own words, or the name of a Material Design Icon, such as "plus-circle"."""
    shape, role = _OWN.get(name, (name, "text"))
    return QIcon(_Engine(_outline(shape), role))


def application_icon() -> QIcon:
    return QIcon(str(resource("icons", "wflo.svg")))


@cache
def _font() -> tuple[QRawFont, dict[str, str]]:
    """The font, and the code point of each name in hexadecimal."""
    package = find_spec("qtawesome")
    assert package and package.submodule_search_locations, "qtawesome is not installed"
    folder = Path(next(iter(package.submodule_search_locations)), "fonts")
    font, names = (next(folder.glob(f"materialdesignicons6*.{end}")) for end in ("ttf", "json"))
    return QRawFont(str(font), _SQUARE), json.loads(names.read_bytes())


@cache
def _outline(name: str) -> QPainterPath:
    font, codes = _font()
    (glyph,) = font.glyphIndexesForString(chr(int(codes[name], 16)))
    return font.pathForGlyph(glyph).translated(0, _BASELINE * _SQUARE)


class _Engine(QIconEngine):
    def __init__(self, outline: QPainterPath, role: str) -> None:
        super().__init__()
        self._outline, self._role = outline, role

    def clone(self) -> QIconEngine:
        return _Engine(self._outline, self._role)

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        disabled, theme = mode == QIcon.Mode.Disabled, colours()
        colour = faded(theme.muted, 0.45) if disabled else QColor(getattr(theme, self._role))
        scale = min(rect.width(), rect.height()) / _SQUARE
        painter.save()
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        painter.translate(rect.toRectF().center())
        painter.scale(scale, scale)
        painter.translate(-_SQUARE / 2, -_SQUARE / 2)
        painter.fillPath(self._outline, colour)
        painter.restore()

    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        picture = QPixmap(size)
        picture.fill(Qt.GlobalColor.transparent)
        with QPainter(picture) as painter:
            self.paint(painter, QRect(QPoint(), size), mode, state)
        return picture
