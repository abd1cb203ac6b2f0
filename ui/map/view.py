"""Draws a scene to scale and reports the pointer in site coordinates. It edits nothing."""

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QKeyEvent, QMouseEvent, QPainter, QPainterPath, QPolygonF
from PySide6.QtWidgets import QGraphicsRectItem

from ui.map.cells import CellsItem
from ui.map.furniture import STRIP_PX, paint_furniture
from ui.map.tools import Point
from ui.selection import Scene
from ui.theme import colours, faded
from wflo_app.energy.evaluation import Evaluation

_DIAMOND = QPainterPath()
_DIAMOND.addPolygon(QPolygonF([QPointF(*p) for p in ((0, -0.5), (0.5, 0), (0, 0.5), (-0.5, 0))]))
_DIAMOND.closeSubpath()


class MapView(pg.GraphicsView):
    """Items are placed in metres from the grid's origin, which keeps UTM coordinates sharp."""

    pressed = Signal(tuple)
    dragged = Signal(tuple)
    released = Signal()
    cancelled = Signal()
    hovered = Signal(object)  # a point, or None when the pointer has left

    def __init__(self, scene: Scene) -> None:
        self._built = False
        super().__init__()
        self.shown = scene
        self.left_button_pans = False
        self._pan_from: QPointF | None = None
        self._fitted = True
        self.box = pg.ViewBox(lockAspect=True, enableMenu=False, defaultPadding=0)
        self.box.disableAutoRange()
        self.setCentralItem(self.box)
        self.cells = CellsItem(scene.study.grid)
        self._hover = QGraphicsRectItem(0, 0, 1, 1, self.cells)
        self._hover.hide()
        self.new = pg.ScatterPlotItem(symbol="o", antialias=True)
        self.fixed = pg.ScatterPlotItem(symbol=_DIAMOND, antialias=True)
        self.broken = pg.ScatterPlotItem(symbol="o", antialias=True)
        for item in (self.cells, self.new, self.fixed, self.broken):
            self.box.addItem(item, ignoreBounds=True)
        self._marker_px = 0
        self.box.sigTransformChanged.connect(self._rescale)
        self.box.sigRangeChangedManually.connect(self._moved_by_hand)
        self.box.sigResized.connect(self._refit)
        self.setAccessibleName("Site map")
        self.setMinimumSize(320, 200)
        self._built = True
        self.show_scene(scene)
        self._restyle()

    def show_scene(self, scene: Scene) -> None:
        grid, rules, layout = scene.study.grid, scene.study.constraints, scene.layout
        other_grid = grid != self.shown.study.grid
        self.shown = scene
        self.cells.show_cells(grid, rules.blocked)
        x, y = grid.centres(sorted(set(layout.cells).difference(rules.fixed)))
        self._put(self.new, np.append(x, layout.x_m), np.append(y, layout.y_m))
        self._put(self.fixed, *grid.centres(rules.fixed))
        if other_grid:
            self.fit()

    def mark_broken(self, layout: Evaluation | None) -> None:
        """Ring the turbines that break a rule."""
        x_m, y_m, rules = (layout.x_m, layout.y_m, layout.broken_rules) if layout else ((), (), ())
        guilty = sorted({turbine for rule in rules for turbine in rule.turbines})
        if guilty or len(self.broken.data):
            self._put(self.broken, np.array(x_m)[guilty], np.array(y_m)[guilty])
            self.viewport().update()  # the legend changes too

    def fit(self) -> None:
        """Show the whole site, and keep doing so until the user zooms or pans."""
        self._fitted = True
        grid = self.shown.study.grid
        x, y = grid.offset_m([0, grid.columns] * 2, [0, 0, grid.rows, grid.rows])
        width, height = max(self.box.width(), 100), max(self.box.height(), 120)
        scale = max(np.ptp(x) / (width - 32), np.ptp(y) / (height - 32 - STRIP_PX))
        view = QRectF(0, 0, width * scale, height * scale)
        view.moveCenter(QPointF(x.mean(), y.mean() - STRIP_PX / 2 * scale))
        self.box.setRange(view, padding=0)
        self._rescale()

    def zoom(self, factor: float) -> None:
        self._fitted = False
        self.box.scaleBy((1 / factor, 1 / factor))

    @property
    def metres_per_px(self) -> float:
        return self.box.viewRect().width() / max(self.box.width(), 1)

    def site_at(self, pixel: QPointF) -> Point:
        local = self.box.mapSceneToView(self.mapToScene(pixel.toPoint()))
        east, north = self.shown.study.grid.origin_m
        return local.x() + east, local.y() + north

    def pixel_of(self, x_m: float, y_m: float) -> QPoint:
        east, north = self.shown.study.grid.origin_m
        return self.mapFromScene(self.box.mapViewToScene(QPointF(x_m - east, y_m - north)))

    def _put(self, item: pg.ScatterPlotItem, x_m: np.ndarray, y_m: np.ndarray) -> None:
        east, north = self.shown.study.grid.origin_m
        item.setData(x=x_m - east, y=y_m - north)

    def _moved_by_hand(self) -> None:
        self._fitted = False

    def _refit(self) -> None:
        if self._fitted:
            self.fit()

    def _rescale(self) -> None:
        cell_px = min(self.shown.study.grid.cell_m) / self.metres_per_px
        size = round(min(max(0.52 * cell_px, 6), 26))
        if size != self._marker_px:
            self._marker_px = size
            self.new.setSize(size)
            self.fixed.setSize(round(size * 1.35))
            self.broken.setSize(round(size * 1.35) + 5)

    def _restyle(self) -> None:
        theme = colours()
        self.setBackground(theme.background)
        for item, colour in ((self.new, theme.new), (self.fixed, theme.fixed)):
            item.setBrush(colour)
            item.setPen(pg.mkPen(None))
        self.broken.setBrush(pg.mkBrush(None))
        self.broken.setPen(pg.mkPen(theme.error, width=2))
        self._hover.setPen(pg.mkPen(theme.accent))
        self._hover.setBrush(faded(theme.accent, 0.15))

    def _point_at(self, point: Point | None) -> None:
        grid = self.shown.study.grid
        cell = int(grid.cells_at(*point)) if point else 0
        row, column = divmod(cell - 1, grid.columns)
        self._hover.setPos(column, row)
        self._hover.setVisible(cell > 0)
        self.hovered.emit(point)

    def drawForeground(self, painter: QPainter, _exposed: QRectF) -> None:
        painter.save()
        painter.setFont(self.font())
        area = self.box.sceneBoundingRect()
        paint_furniture(painter, area, self.metres_per_px, len(self.broken.data) > 0)
        painter.restore()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self._built:
            self._restyle()
        super().changeEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() != Qt.MouseButton.LeftButton or self.left_button_pans:
            self._pan_from = event.position()
        elif event.position().y() < self.height() - STRIP_PX:
            self.pressed.emit(self.site_at(event.position()))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        point = self.site_at(event.position())
        if self._pan_from is not None:
            start = self.site_at(self._pan_from)
            self._pan_from, self._fitted = event.position(), False
            self.box.translateBy(x=start[0] - point[0], y=start[1] - point[1])
            return
        if event.buttons() & Qt.MouseButton.LeftButton:
            self.dragged.emit(point)
        self._point_at(point)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        self._pan_from = None
        if event.button() == Qt.MouseButton.LeftButton:
            self.released.emit()
            self._point_at(self.site_at(event.position()))

    def leaveEvent(self, event: QEvent) -> None:
        self._point_at(None)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        if event.key() == Qt.Key.Key_Escape:
            self.cancelled.emit()
        else:
            event.ignore()
