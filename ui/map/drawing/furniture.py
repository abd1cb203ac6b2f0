"""The north arrow, and the strip under the map with the legend and the scales."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFontMetrics, QPainter, QPen, QPolygonF

from ui.look.ramps import Ramp
from ui.look.theme import colours

_ROW_PX = 22
_MARGIN_PX = 12
_GAP_PX = 14
_LONGEST_BAR_PX = 100
_SYMBOL_PX = 18
_RAMP_PX = 72


@dataclass(frozen=True)
class Key:
    """An entry of the legend. `symbol` paints about 12 pixels around the origin."""

    name: str
    symbol: Callable[[QPainter], None]

    def width(self, metrics: QFontMetrics) -> float:
        return _SYMBOL_PX + metrics.horizontalAdvance(self.name)

    def paint(self, painter: QPainter, box: QRectF) -> None:
        painter.save()
        painter.translate(box.left() + 6, box.center().y())
        self.symbol(painter)
        painter.restore()
        _write(painter, box, box.left() + _SYMBOL_PX, self.name)


@dataclass(frozen=True)
class Scale:
    """An entry that tells what the ends of a ramp mean. With no ends it is just its name."""

    name: str
    ramp: Ramp
    ends: tuple[str, str] | None = None

    def width(self, metrics: QFontMetrics) -> float:
        words = "  ".join([self.name, *(self.ends or ())])
        return metrics.horizontalAdvance(words) + (_RAMP_PX + 4) * bool(self.ends)

    def paint(self, painter: QPainter, box: QRectF) -> None:
        if self.ends is None:
            _write(painter, box, box.left(), self.name, "muted")
            return
        left = _write(painter, box, box.left(), f"{self.name}  ")
        left = _write(painter, box, left, self.ends[0], "muted") + 5
        bar = QRectF(left, box.center().y() - 5, _RAMP_PX, 10)
        painter.setBrush(self.ramp.gradient(bar))
        painter.setPen(QColor(colours().gridline))
        painter.drawRect(bar)
        _write(painter, box, bar.right() + 5, self.ends[1], "muted")


Entry = Key | Scale


class Strip:
    """Rows of colour scales, above rows of keys. The last row leaves room for the scale bar."""

    def __init__(self, entries: Sequence[Entry], metrics: QFontMetrics, width: float) -> None:
        self._boxes: list[tuple[Entry, QRectF]] = []
        top, last = 4.0, next((it for it in reversed(entries) if isinstance(it, Key)), None)
        for kind in (Scale, Key):
            left = _MARGIN_PX + 0.0
            for entry in (entry for entry in entries if isinstance(entry, kind)):
                right = width - (_LONGEST_BAR_PX + _GAP_PX) * (entry is last)
                if left + (wide := entry.width(metrics)) > right - 4 and left > _MARGIN_PX:
                    left, top = _MARGIN_PX, top + _ROW_PX
                self._boxes.append((entry, QRectF(left, top, wide, _ROW_PX)))
                left += wide + _GAP_PX
            top += _ROW_PX * (left > _MARGIN_PX)
        self.height = top + 4

    def paint(self, painter: QPainter, whole: QRectF, metres_per_px: float) -> None:
        strip = QRectF(whole.left(), whole.bottom() - self.height, whole.width(), self.height)
        painter.fillRect(strip.adjusted(0, 0, 1, 1), QColor(colours().background))
        for entry, box in self._boxes:
            entry.paint(painter, box.translated(strip.topLeft()))
        _scale_bar(painter, strip, metres_per_px)


def round_length(at_most_m: float) -> float:
    """The longest of 1, 2 and 5 times a power of ten that fits."""
    power = 10.0 ** math.floor(math.log10(at_most_m))
    return next((step * power for step in (5, 2) if step * power <= at_most_m), power)


def paint_north(painter: QPainter, area: QRectF) -> None:
    ink, tip = QColor(colours().text), QPointF(area.right() - _MARGIN_PX - 10, area.top() + 28)
    painter.setPen(QPen(ink, 1))
    for side, fill in ((-7, ink), (7, QColor(colours().background))):
        painter.setBrush(fill)
        painter.drawPolygon(QPolygonF([tip, tip + QPointF(side, 24), tip + QPointF(0, 18)]))
    painter.drawText(QRectF(tip.x() - 10, tip.y() - 20, 20, 18), Qt.AlignmentFlag.AlignCenter, "N")


def _scale_bar(painter: QPainter, strip: QRectF, metres_per_px: float) -> None:
    length_m = round_length(_LONGEST_BAR_PX * metres_per_px)
    right, y = strip.right() - _MARGIN_PX, strip.bottom() - 6
    left = right - length_m / metres_per_px
    painter.setPen(QPen(QColor(colours().text), 1.2))
    corners = ((left, y - 5), (left, y), (right, y), (right, y - 5))
    painter.drawPolyline([QPointF(*corner) for corner in corners])
    text = f"{length_m / 1000:g} km" if length_m >= 1000 else f"{length_m:g} m"
    box = QRectF(left - 20, y - 20, right - left + 40, 18)
    painter.drawText(box, Qt.AlignmentFlag.AlignCenter, text)


def _write(painter: QPainter, row: QRectF, left: float, text: str, role: str = "text") -> float:
    """Where the text ends."""
    width = painter.fontMetrics().horizontalAdvance(text)
    painter.setPen(QColor(getattr(colours(), role)))
    box = QRectF(left, row.top(), width + 2, row.height())
    painter.drawText(box, Qt.AlignmentFlag.AlignVCenter, text)
    return left + width
