"""The symbol of each kind of turbine. They differ in shape as well as in colour."""

from collections.abc import Iterable

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from ui.look.theme import colours
from ui.map.turbines import Role

_CORNERS = {  # in diameters of a new turbine's disc
    Role.FIXED: ((0, -0.68), (0.68, 0), (0, 0.68), (-0.68, 0)),
    Role.EXISTING: ((-0.46, -0.46), (0.46, -0.46), (0.46, 0.46), (-0.46, 0.46)),
    Role.NEIGHBOUR: ((0, -0.66), (0.62, 0.46), (-0.62, 0.46)),
}
_COLOURS = {Role.NEW: "new", Role.FIXED: "fixed", Role.EXISTING: "text", Role.NEIGHBOUR: "blocked"}


def paint_markers(
    painter: QPainter,
    role: Role,
    points: Iterable[QPointF],
    size_px: float,
    fill: QColor | None = None,
) -> None:
    """An outline parts them from the ground: with a `fill`, in the colour of text."""
    theme = colours()
    painter.setPen(QPen(QColor(theme.background if fill is None else theme.text), 1))
    painter.setBrush(QColor(getattr(theme, _COLOURS[role])) if fill is None else fill)
    shape = QPolygonF([QPointF(*corner) * size_px for corner in _CORNERS.get(role, ())])
    for at in points:
        if role is Role.NEW:
            painter.drawEllipse(at, size_px / 2, size_px / 2)
        else:
            painter.drawPolygon(shape.translated(at))


def paint_rings(painter: QPainter, points: Iterable[QPointF], radius_px: float, pen: QPen) -> None:
    painter.setPen(pen)
    painter.setBrush(Qt.BrushStyle.NoBrush)
    for at in points:
        painter.drawEllipse(at, radius_px, radius_px)
