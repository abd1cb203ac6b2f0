"""Line icons that take their colour from the theme whenever they are painted."""

from PySide6.QtCore import QPoint, QRect, QRectF, QSize, Qt
from PySide6.QtGui import QIcon, QIconEngine, QPainter, QPixmap
from PySide6.QtSvg import QSvgRenderer

from ui.theme import colours

_DISC = "M6 12a6 6 0 1 0 12 0a6 6 0 1 0 -12 0z"

# name: an SVG path on a 24 × 24 square, its field of `Colours`, and whether it is filled
_ICONS = {
    "new": ("M6 3h8l5 5v13h-13zM14 3v5h5", "text", False),
    "open": ("M3 19v-14h6l2 3h8v3M3 19l3-8h16l-3 8z", "text", False),
    "save": ("M4 4h13l3 3v13h-16zM8 4v5h7v-5M8 20v-6h8v6", "text", False),
    "undo": ("M8 5l-4 4l4 4M4 9h11a5 5 0 0 1 0 10h-5", "text", False),
    "redo": ("M16 5l4 4l-4 4M20 9h-11a5 5 0 0 0 0 10h5", "text", False),
    "optimise": ("M7 5l12 7l-12 7z", "background", True),
    "stop": ("M7 7h10v10h-10z", "error", True),
    "place": (_DISC, "new", True),
    "remove": ("M9 19l-5-5l10-10l7 7l-8 8zM8 10l7 7M13 19h7", "text", False),
    "lock": ("M12 4l8 8l-8 8l-8-8z", "fixed", True),
    "block": ("M4 4h16v16h-16zM8 8l8 8M16 8l-8 8", "blocked", False),
    "pan": (
        "M12 3v18M3 12h18M9 6l3-3l3 3M9 18l3 3l3-3M6 9l-3 3l3 3M18 9l3 3l-3 3",
        "text",
        False,
    ),
    "fit": ("M4 9v-5h5M15 4h5v5M20 15v5h-5M9 20h-5v-5", "text", False),
}


def icon(name: str) -> QIcon:
    return QIcon(_Engine(name))


class _Engine(QIconEngine):
    def __init__(self, name: str) -> None:
        super().__init__()
        self._name = name

    def clone(self) -> QIconEngine:
        return _Engine(self._name)

    def paint(self, painter: QPainter, rect: QRect, mode: QIcon.Mode, state: QIcon.State) -> None:
        path, role, filled = _ICONS[self._name]
        disabled = mode == QIcon.Mode.Disabled
        colour = getattr(colours(), "muted" if disabled else role)
        svg = (
            f'<svg viewBox="0 0 24 24"><path d="{path}" fill="{colour if filled else "none"}" '
            f'stroke="{colour}" opacity="{0.45 if disabled else 1}" stroke-width="1.7" '
            'stroke-linecap="round" stroke-linejoin="round"/></svg>'
        )
        QSvgRenderer(svg.encode()).render(painter, QRectF(rect))

    def pixmap(self, size: QSize, mode: QIcon.Mode, state: QIcon.State) -> QPixmap:
        picture = QPixmap(size)
        picture.fill(Qt.GlobalColor.transparent)
        with QPainter(picture) as painter:
            self.paint(painter, QRect(QPoint(), size), mode, state)
        return picture
