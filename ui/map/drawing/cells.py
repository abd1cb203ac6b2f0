"""The grid with its free and blocked cells, as one item however many cells there are."""

import math

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QImage, QPainter, QTransform

from ui.look.theme import colours, faded
from wflo_app.study import Grid

BLOCKED_OPACITY = 0.35
_LINES_FROM_PX = 5
_CROSSES_FROM_PX = 7
_NUMBERS_FROM_PX = 40


class CellsItem(pg.GraphicsObject):
    """Its own coordinates are columns and rows. It paints only what is in view and legible."""

    def __init__(self, grid: Grid) -> None:
        super().__init__()
        self._grid = grid
        self._blocked_cells: tuple[int, ...] | None = None
        self.show_cells(grid, ())

    def show_cells(self, grid: Grid, blocked: tuple[int, ...]) -> None:
        if (grid, blocked) == (self._grid, self._blocked_cells):
            return
        self.prepareGeometryChange()
        self._grid, self._blocked_cells = grid, blocked
        self._blocked = np.zeros((grid.rows, grid.columns), np.uint8)
        self._blocked.flat[np.array(blocked, np.int64) - 1] = 1
        along, up = grid.offset_m(1.0, 0.0), grid.offset_m(0.0, 1.0)
        m11, m12, m21, m22 = map(float, (*along, *up))
        self.setTransform(QTransform(m11, m12, m21, m22, 0.0, 0.0))
        self.update()

    def boundingRect(self) -> QRectF:
        return QRectF(-0.5, -0.5, self._grid.columns + 1, self._grid.rows + 1)

    def paint(self, painter: QPainter, *_: object) -> None:
        theme, grid = colours(), self._grid
        whole = QRectF(0, 0, grid.columns, grid.rows)
        seen = whole.intersected(self.viewRect() or whole)
        columns = range(math.floor(seen.left()), math.ceil(seen.right()))
        rows = range(math.floor(seen.top()), math.ceil(seen.bottom()))
        scale = painter.transform()
        cell_px = min(math.hypot(scale.m11(), scale.m12()), math.hypot(scale.m21(), scale.m22()))
        if not (columns and rows and cell_px):
            return
        painter.setRenderHint(QPainter.RenderHint.Antialiasing, grid.rotation_deg % 90 != 0)
        painter.fillRect(seen, QColor(theme.ground))
        self._paint_lines(painter, columns, rows, cell_px)
        if self._blocked_cells:
            self._paint_blocked(painter, columns, rows, cell_px)
        painter.setPen(pg.mkPen(theme.muted))
        painter.setBrush(Qt.BrushStyle.NoBrush)
        painter.drawRect(whole)
        if cell_px >= _NUMBERS_FROM_PX:
            self._paint_numbers(painter, columns, rows)

    def _paint_lines(self, painter: QPainter, columns: range, rows: range, cell_px: float) -> None:
        """Where cells are too small to tell apart, every tenth line, or hundredth."""
        step = 10 ** max(0, math.ceil(math.log10(_LINES_FROM_PX / cell_px)))
        ends = [
            *((c, r) for c in columns if c % step == 0 for r in (rows.start, rows.stop)),
            *((c, r) for r in rows if r % step == 0 for c in (columns.start, columns.stop)),
        ]
        if ends:
            painter.setPen(pg.mkPen(colours().gridline))
            painter.drawPath(pg.arrayToQPath(*np.array(ends, float).T, connect="pairs"))

    def _paint_blocked(
        self, painter: QPainter, columns: range, rows: range, cell_px: float
    ) -> None:
        colour, crosses = colours().blocked, cell_px >= _CROSSES_FROM_PX
        part = self._blocked[rows.start : rows.stop, columns.start : columns.stop]
        fill = np.uint32(faded(colour, BLOCKED_OPACITY if crosses else 0.7).rgba())
        pixels = np.ascontiguousarray(part * fill)
        image = QImage(pixels.data, len(columns), len(rows), QImage.Format.Format_ARGB32)
        painter.drawImage(QRectF(columns.start, rows.start, len(columns), len(rows)), image)
        if crosses and part.any():
            row, column = np.nonzero(part)
            x = column[:, None] + columns.start + np.array([0.25, 0.75, 0.25, 0.75])
            y = row[:, None] + rows.start + np.array([0.25, 0.75, 0.75, 0.25])
            painter.setPen(pg.mkPen(colour))
            painter.drawPath(pg.arrayToQPath(x.ravel(), y.ravel(), connect="pairs"))

    def _paint_numbers(self, painter: QPainter, columns: range, rows: range) -> None:
        to_screen = painter.transform()
        painter.resetTransform()
        font = QFont(painter.font())
        font.setPixelSize(9)
        painter.setFont(font)
        painter.setPen(QColor(colours().muted))
        box = QRectF(-30, -6, 60, 12)
        for row in rows:
            for column in columns:
                at = to_screen.map(QPointF(column + 0.5, row + 0.13))
                number = row * self._grid.columns + column + 1
                painter.drawText(box.translated(at), Qt.AlignmentFlag.AlignCenter, str(number))
