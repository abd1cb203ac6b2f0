"""Draws the layers to scale and reports the pointer in site coordinates. It edits nothing."""

from collections.abc import Sequence
from functools import reduce

import numpy as np
import pyqtgraph as pg
from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QContextMenuEvent, QKeyEvent, QMouseEvent, QPainter
from PySide6.QtWidgets import QWidget

from ui.look.theme import colours
from ui.map.drawing.cells import CellsItem
from ui.map.drawing.furniture import Strip, paint_north
from ui.map.drawing.lens import Lens
from ui.map.layers.layer import Layer
from ui.map.state import MapState
from ui.widgets.painting import guarded
from wflo_app.study.regridding import are_near, is_real_site
from wflo_app.study.site import Point

_MARGINS_PX = (16, 32, -16, -10)  # the top has room for the reason of a broken rule
_INSET_PX = 6
_CORNER_PX = 7
_STILL_PX = 3  # a click may slip so far
_ADDING = Qt.KeyboardModifier.ShiftModifier | Qt.KeyboardModifier.ControlModifier
# Some desktops take a drag with Alt for themselves, so Shift will do once the drag has begun.
_INVERTING = Qt.KeyboardModifier.AltModifier | Qt.KeyboardModifier.ShiftModifier


class MapView(pg.GraphicsView):
    """The grid is placed in metres from its origin, which keeps UTM coordinates sharp."""

    pressed = Signal(tuple, bool)  # and whether a key asks to add to the selection
    dragged = Signal(tuple)
    released = Signal()
    menu_wanted = Signal(QPoint)

    def __init__(self, state: MapState, layers: Sequence[Layer]) -> None:
        self._built = False
        super().__init__()
        self._state, self.layers = state, layers
        self._grid = state.scene.study.grid
        self.left_button_pans = False
        self._pan_from: QPointF | None = None
        self._pressed_at: QPointF | None = None  # until the pointer has moved
        self._fitted = True
        self._legend: Strip | None = None
        self.box = pg.ViewBox(lockAspect=True, enableMenu=False, defaultPadding=0)
        self.box.disableAutoRange()
        self.setCentralItem(self.box)
        self.cells = CellsItem(self._grid)
        self.box.addItem(self.cells, ignoreBounds=True)
        self.box.sigTransformChanged.connect(self._moved)
        self.box.sigRangeChangedManually.connect(self._moved_by_hand)
        self.box.sigResized.connect(self._refit)
        self.setViewportUpdateMode(self.ViewportUpdateMode.FullViewportUpdate)
        self.setAccessibleName("Site map")
        self.setMinimumSize(320, 150)
        for layer in layers:
            layer.changed.connect(self._redraw)
            layer.rearranged.connect(self._refit)
            if layer.inset is not None:
                layer.inset.setParent(self)
                layer.inset.hide()
        state.changed.connect(self._follow)
        state.pointed.connect(self.viewport().update)
        self._built = True
        self._follow()
        self.setBackground(colours().background)

    def lens(self) -> Lens:
        """How the map is seen now."""
        corner, across = (self.box.mapSceneToView(QPointF(x, 0)) for x in (0, 1000))
        metres_per_px = max((across.x() - corner.x()) / 1000, 1e-6)
        east, north = self._grid.origin_m
        area = QRectF(0, 0, self.width(), self.height() - self._strip().height)
        marker_px = min(max(0.52 * min(self._grid.cell_m) / metres_per_px, 9), 26)
        corner_m = corner.x() + east, corner.y() + north
        return Lens(corner_m, metres_per_px, area, marker_px, self._covered())

    def pixel_of(self, x_m: float, y_m: float) -> QPoint:
        return self.lens().pixel((x_m, y_m)).toPoint()

    def fit(self) -> None:
        """Show the whole site, and keep doing so until the user zooms or pans."""
        self._fitted = True
        places = np.concatenate([layer.extent() for layer in self.layers]) - self._grid.origin_m
        (east, north), (wide, high) = (places.min(0) + places.max(0)) / 2, np.ptp(places, axis=0)
        scale, room = min(
            ((max(wide / room.width(), high / room.height()), room) for room in self._rooms()),
            key=lambda option: option[0],
        )
        width, height = max(self.box.width(), 100), max(self.box.height(), 120)
        left, bottom = room.center().x(), height - room.center().y()
        view = QRectF(east - left * scale, north - bottom * scale, width * scale, height * scale)
        self.box.setRange(view, padding=0)

    def zoom(self, factor: float) -> None:
        self._fitted = False
        self.box.scaleBy((1 / factor, 1 / factor))

    def bring_into_view(self, point: Point) -> None:
        lens = self.lens()
        if not lens.area.adjusted(8, 8, -8, -8).contains(pixel := lens.pixel(point)):
            self._pan(pixel, lens.area.center())

    def _strip(self) -> Strip:
        if self._legend is None:
            entries = [entry for layer in self.layers if layer.on for entry in layer.legend()]
            self._legend = Strip(entries, self.fontMetrics(), self.width())
        return self._legend

    def _redraw(self) -> None:
        self._legend = None
        self.viewport().update()

    def _insets(self) -> list[QWidget]:
        return [layer.inset for layer in self.layers if layer.inset is not None and layer.on]

    def _covered(self) -> QRectF:
        boxes = (QRectF(inset.geometry()) for inset in self._insets())
        return reduce(QRectF.united, boxes, QRectF())

    def _rooms(self) -> list[QRectF]:
        """Where the site can go: beside the insets, or below them."""
        lens = self.lens()
        beside, below = (lens.area.adjusted(*_MARGINS_PX) for _ in range(2))
        beside.translate(lens.covered.right(), 0)
        beside.setRight(below.right())
        below.setTop(max(below.top(), lens.covered.bottom() + 10))
        rooms = [room for room in (beside, below) if min(room.width(), room.height()) > 40]
        return rooms or [QRectF(0, 0, 100, 100)]

    def _follow(self) -> None:
        self._redraw()
        self._fitted &= self._state.shaping.figure is None and self._state.shaping.picked is None
        study = self._state.scene.study
        self.cells.show_cells(study.grid, study.constraints.blocked)
        if study.grid != self._grid:
            old, self._grid = self._grid, study.grid
            if self._fitted or not (is_real_site(study) and are_near(old, study.grid)):
                self.fit()
            else:
                east, north = np.subtract(old.origin_m, study.grid.origin_m).tolist()
                self.box.translateBy(x=east, y=north)
            self._moved()

    def _pan(self, start: QPointF, end: QPointF) -> None:
        self._fitted, scale = False, self.lens().metres_per_px
        self.box.translateBy(x=(start.x() - end.x()) * scale, y=(end.y() - start.y()) * scale)

    def _moved(self) -> None:
        lens = self.lens()
        self._state.metres_per_px = lens.metres_per_px
        for layer in self.layers:
            layer.look_through(lens)

    def _moved_by_hand(self) -> None:
        self._fitted = False

    def _refit(self) -> None:
        self._redraw()
        left = _INSET_PX
        for inset in self._insets():
            inset.move(left, _INSET_PX)
            left += inset.width() + _INSET_PX
        if self._fitted:
            self.fit()
        self._moved()

    def _point_at(self, pixel: QPointF) -> Point:
        lens = self.lens()
        point = lens.site(pixel)
        inside = lens.area.contains(pixel) or self._state.busy
        reach_px = _CORNER_PX if self._state.shaping.active else lens.marker_px / 2 + 3
        self._state.point_at(point if inside else None, reach_px * lens.metres_per_px)
        return point

    @guarded
    def drawForeground(self, painter: QPainter, _exposed: QRectF) -> None:
        lens, shown = self.lens(), [layer for layer in self.layers if layer.on]
        painter.setFont(self.font())
        painter.setRenderHint(QPainter.RenderHint.Antialiasing)
        for layer in shown:
            painter.save()
            layer.paint(painter, lens)
            painter.restore()
        paint_north(painter, lens.area)
        self._strip().paint(painter, QRectF(self.rect()), lens.metres_per_px)
        for layer in shown:
            painter.save()
            layer.annotate(painter, lens)
            painter.restore()

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self._built:
            self.setBackground(colours().background)
        super().changeEvent(event)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        self._pressed_at = event.position()
        self._state.inverted = bool(event.modifiers() & Qt.KeyboardModifier.AltModifier)
        point = self._point_at(event.position())
        if event.button() != Qt.MouseButton.LeftButton or self.left_button_pans:
            self._pan_from = event.position()
        elif self._state.pointer is not None:
            self.pressed.emit(point, bool(event.modifiers() & _ADDING))

    def mouseDoubleClickEvent(self, event: QMouseEvent) -> None:
        self.mousePressEvent(event)

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        at = event.position()
        if self._pressed_at is not None and (at - self._pressed_at).manhattanLength() <= _STILL_PX:
            return
        self._pressed_at = None
        if self._pan_from is not None:
            self._pan(self._pan_from, at)
            self._pan_from = at
            return
        self._state.inverted = bool(event.modifiers() & _INVERTING)
        point = self._point_at(at)
        if event.buttons() & Qt.MouseButton.LeftButton:
            self.dragged.emit(point)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        clicked, self._pressed_at, self._pan_from = self._pressed_at is not None, None, None
        if event.button() == Qt.MouseButton.LeftButton:
            self.released.emit()
            self._point_at(event.position())
        elif event.button() == Qt.MouseButton.RightButton and clicked and not self._state.busy:
            self.menu_wanted.emit(event.globalPosition().toPoint())

    def contextMenuEvent(self, event: QContextMenuEvent) -> None:
        """The mouse asks on release, when it is known not to pan."""
        if event.reason() == QContextMenuEvent.Reason.Keyboard:
            at = self.pixel_of(*self._state.pointer) if self._state.pointer else event.pos()
            self.menu_wanted.emit(self.mapToGlobal(at))

    def leaveEvent(self, event: QEvent) -> None:
        if not self._state.by_keys:
            self._state.point_at(None)

    def keyPressEvent(self, event: QKeyEvent) -> None:
        event.ignore()
