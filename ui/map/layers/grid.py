"""What the map says about the cells. `CellsItem` paints them, under every layer."""

import numpy as np
from PySide6.QtCore import QRectF
from PySide6.QtGui import QColor, QPainter

from ui.look.theme import colours, faded
from ui.map.drawing.cells import BLOCKED_OPACITY
from ui.map.drawing.furniture import Entry, Key
from ui.map.layers.layer import Layer
from wflo_app.study.site import Point

_SQUARE = QRectF(-6, -6, 12, 12)


class GridLayer(Layer):
    def legend(self) -> list[Entry]:
        return [Key("Free", _free), Key("Blocked", _blocked)]

    def describe(self, point: Point) -> str:
        study = self.state.scene.study
        if self.state.shaping.active:
            return ""
        if not (cell := int(study.grid.cells_at(*point))):
            return "Outside the grid"
        return f"Cell {cell}{', blocked' * (cell in study.constraints.blocked)}"

    def extent(self) -> np.ndarray:
        """A boundary is the site, however far a turned grid reaches beyond it."""
        grid = self.state.scene.study.grid
        if self.state.scene.study.site.boundary:
            return super().extent()
        return np.column_stack(grid.to_site([0, grid.columns] * 2, [0, 0, grid.rows, grid.rows]))


def _free(painter: QPainter) -> None:
    painter.setPen(QColor(colours().muted))
    painter.setBrush(QColor(colours().ground))
    painter.drawRect(_SQUARE)


def _blocked(painter: QPainter) -> None:
    painter.fillRect(_SQUARE, faded(colours().blocked, BLOCKED_OPACITY))
    painter.setPen(QColor(colours().blocked))
    painter.drawLine(-3, -3, 3, 3)
    painter.drawLine(-3, 3, 3, -3)
