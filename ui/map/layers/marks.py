"""What is selected and pointed at."""

import numpy as np
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QPainter, QPen

from ui.look.ramps import image_of
from ui.look.theme import colours, faded
from ui.map.drawing.lens import Lens
from ui.map.layers.layer import Layer


class MarksLayer(Layer):
    def paint(self, painter: QPainter, lens: Lens) -> None:
        state, theme = self.state, colours()
        self._paint_cells(painter, lens)
        painter.setPen(QPen(QColor(theme.text), 1.5))
        painter.setBrush(faded(theme.background, 0.7))
        reach = 0.68 * lens.marker_px + 2
        for at in lens.pixels(state.turbines.xy_m[state.chosen]):
            painter.drawRoundedRect(
                QRectF(-reach, -reach, 2 * reach, 2 * reach).translated(at), 3, 3
            )
        if state.band is not None:
            painter.setPen(QPen(QColor(theme.text), 1, Qt.PenStyle.DashLine))
            painter.setBrush(Qt.BrushStyle.NoBrush)
            painter.drawRect(QRectF(*lens.pixels(state.band)).normalized())

    def _paint_cells(self, painter: QPainter, lens: Lens) -> None:
        state, theme, grid = self.state, colours(), self.state.scene.study.grid
        painter.save()
        painter.setTransform(lens.of_grid(grid), combine=True)
        if state.chosen_cells:
            tint = np.zeros((grid.rows, grid.columns), np.uint32)
            tint.flat[np.fromiter(state.chosen_cells, int) - 1] = faded(theme.accent, 0.25).rgba()
            painter.drawImage(QPointF(), image_of(tint))
        by_cells = state.by_keys or not state.shaping.active
        if by_cells and state.pointer and (cell := int(grid.cells_at(*state.pointer))):
            row, column = divmod(cell - 1, grid.columns)
            pen = QPen(QColor(theme.accent), 2.5 if state.by_keys else 1)
            pen.setCosmetic(True)
            painter.setPen(pen)
            painter.setBrush(faded(theme.accent, 0.12))
            painter.drawRect(QRectF(column, row, 1, 1))
        painter.restore()
