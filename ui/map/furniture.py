"""The north arrow, the scale bar and the legend, drawn in pixels over the map."""

import math

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from ui.map.cells import BLOCKED_OPACITY
from ui.theme import colours, faded

STRIP_PX = 30  # the height of the strip under the map that holds the legend and the scale bar
_MARGIN_PX = 12
_LONGEST_BAR_PX = 110


def paint_furniture(painter: QPainter, area: QRectF, metres_per_px: float, broken: bool) -> None:
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    strip = QRectF(area.left(), area.bottom() - STRIP_PX, area.width(), STRIP_PX)
    painter.fillRect(strip, faded(colours().background, 0.9))
    _north_arrow(painter, QPointF(area.right() - _MARGIN_PX - 10, area.top() + 28))
    _scale_bar(painter, strip, metres_per_px)
    _legend(painter, strip, broken)


def round_length(at_most_m: float) -> float:
    """The longest of 1, 2 and 5 times a power of ten that fits."""
    power = 10.0 ** math.floor(math.log10(at_most_m))
    return next((step * power for step in (5, 2) if step * power <= at_most_m), power)


def _north_arrow(painter: QPainter, tip: QPointF) -> None:
    ink = QColor(colours().text)
    painter.setPen(QPen(ink, 1))
    for side, fill in ((-7, ink), (7, QColor(colours().background))):
        painter.setBrush(fill)
        painter.drawPolygon(QPolygonF([tip, tip + QPointF(side, 24), tip + QPointF(0, 18)]))
    painter.drawText(QRectF(tip.x() - 10, tip.y() - 20, 20, 18), Qt.AlignmentFlag.AlignCenter, "N")


def _scale_bar(painter: QPainter, strip: QRectF, metres_per_px: float) -> None:
    length_m = round_length(_LONGEST_BAR_PX * metres_per_px)
    right, y = strip.right() - _MARGIN_PX, strip.bottom() - 8
    left = right - length_m / metres_per_px
    painter.setPen(QPen(QColor(colours().text), 1.2))
    corners = ((left, y - 5), (left, y), (right, y), (right, y - 5))
    painter.drawPolyline([QPointF(*corner) for corner in corners])
    text = f"{length_m / 1000:g} km" if length_m >= 1000 else f"{length_m:g} m"
    box = QRectF(left - 20, y - 20, right - left + 40, 18)
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)


def _legend(painter: QPainter, strip: QRectF, broken: bool) -> None:
    at = QPointF(strip.left() + _MARGIN_PX + 6, strip.center().y())
    for name in ("Free", "New", "Fixed", "Blocked", *["Breaks a rule"] * broken):
        painter.save()
        painter.translate(at)
        _symbol(painter, name)
        painter.restore()
        width = painter.fontMetrics().horizontalAdvance(name)
        painter.setPen(QColor(colours().text))
        box = QRectF(at.x() + 11, strip.top(), width + 2, strip.height())
        painter.drawText(box, Qt.AlignmentFlag.AlignVCenter, name)
        at += QPointF(width + 32, 0)


def _symbol(painter: QPainter, name: str) -> None:
    theme, square = colours(), QRectF(-6, -6, 12, 12)
    painter.setPen(Qt.PenStyle.NoPen)
    match name:
        case "Free":
            painter.setPen(QColor(theme.muted))
            painter.setBrush(QColor(theme.ground))
            painter.drawRect(square)
        case "New":
            painter.setBrush(QColor(theme.new))
            painter.drawEllipse(square)
        case "Fixed":
            painter.rotate(45)
            painter.fillRect(square.adjusted(1, 1, -1, -1), QColor(theme.fixed))
        case "Blocked":
            painter.fillRect(square, faded(theme.blocked, BLOCKED_OPACITY))
            painter.setPen(QColor(theme.blocked))
            painter.drawLine(-3, -3, 3, 3)
            painter.drawLine(-3, 3, 3, -3)
        case _:
            painter.setPen(QPen(QColor(theme.error), 2))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawEllipse(square)
