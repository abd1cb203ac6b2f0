"""The small map of a preview."""

from collections.abc import Iterable

import numpy as np
from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QBrush, QColor, QPainter, QPainterPath, QPaintEvent, QPen, QPolygonF
from PySide6.QtWidgets import QWidget

from ui.importing.drawing import Drawing
from ui.look import theme
from ui.map.drawing.markers import paint_markers

_MARGIN_PX = 22
_MARKER_PX = 7


class Sketch(QWidget):
    """To scale, with north up."""

    def __init__(self) -> None:
        super().__init__()
        self.drawing: Drawing | None = None
        self.setMinimumSize(220, 190)
        self.setAccessibleName("Map of the site after the import")

    def show_drawing(self, drawing: Drawing) -> None:
        self.drawing = drawing
        self.update()

    def paintEvent(self, event: QPaintEvent) -> None:
        if (drawing := self.drawing) is None:
            return
        colours = theme.colours()
        with QPainter(self) as painter:
            painter.setRenderHint(QPainter.RenderHint.Antialiasing)
            painter.fillRect(self.rect(), QColor(colours.background))
            for rings, pen, brush in (
                (
                    [drawing.grid],
                    QPen(QColor(colours.muted), 1, Qt.PenStyle.DotLine),
                    QBrush(QColor(colours.ground)),
                ),
                (
                    drawing.boundary,
                    QPen(QColor(colours.accent), 1.5),
                    QBrush(theme.faded(colours.accent, 0.15)),
                ),
                (
                    drawing.exclusions,
                    QPen(QColor(colours.error), 1),
                    QBrush(QColor(colours.error), Qt.BrushStyle.BDiagPattern),
                ),
            ):
                painter.setPen(pen)
                painter.setBrush(brush)
                painter.drawPath(self._path(drawing, rings))
            for role, places in drawing.turbines.items():
                paint_markers(painter, role, self._pixels(drawing, places), _MARKER_PX)
            painter.setPen(QColor(colours.muted))
            east_km, north_km = np.ptp(drawing.frame, axis=0) / 1000
            corner = Qt.AlignmentFlag.AlignBottom | Qt.AlignmentFlag.AlignRight
            caption = f"{east_km:,.1f} × {north_km:,.1f} km, north up"
            painter.drawText(self.rect().adjusted(0, 0, -6, -3), corner, caption)

    def _path(self, drawing: Drawing, rings: Iterable[np.ndarray]) -> QPainterPath:
        path = QPainterPath()
        for ring in rings:
            path.addPolygon(QPolygonF(self._pixels(drawing, ring)))
            path.closeSubpath()
        return path

    def _pixels(self, drawing: Drawing, xy_m: np.ndarray) -> list[QPointF]:
        size = np.array([self.width(), self.height()])
        scale = ((size - 2 * _MARGIN_PX) / np.ptp(drawing.frame, axis=0)).min()
        pixels = size / 2 + (xy_m - drawing.frame.mean(axis=0)) * (scale, -scale)
        # Qt dashes a line along its whole length, also far outside the widget.
        return [QPointF(x, y) for x, y in pixels.clip(-1e4, 1e4).tolist()]
