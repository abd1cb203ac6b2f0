"""The front as a plot, with the hand-made layout as a marker."""

from collections.abc import Sequence

import numpy as np
import pyqtgraph as pg
from pyqtgraph.GraphicsScene.mouseEvents import MouseClickEvent
from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QHelpEvent, QPainter
from PySide6.QtWidgets import QToolTip

from ui.figures import EFFICIENCY, POWER, QUANTITIES
from ui.theme import colours
from wflo_app.energy.evaluation import Evaluation

_REACH_PX = 12


class FrontPlot(pg.PlotWidget):
    picked = Signal(object)  # a layout of the front, or None for the hand-made one

    def __init__(self) -> None:
        self._built = False
        super().__init__(enableMenu=False)
        self._x, self._y = POWER, EFFICIENCY
        self._front: tuple[Evaluation, ...] = ()
        self._hand_made: Evaluation | None = None
        self.best = pg.ScatterPlotItem(size=7, antialias=True)
        self.dominated = pg.ScatterPlotItem(size=6, antialias=True)
        self.marker = pg.ScatterPlotItem(size=17, symbol="star", antialias=True)
        self.ring = pg.ScatterPlotItem(size=16, antialias=True)
        for item in (self.dominated, self.best, self.marker, self.ring):
            self.addItem(item)
        self.legend = pg.LegendItem(colCount=3, horSpacing=0)
        self.legend.setParentItem(self.getPlotItem())  # above the axes, where it hides no point
        self.legend.anchor((1, 0), (1, 0), (-8, 2))
        self.legend.layout.setContentsMargins(0, 0, 0, 0)
        self.legend.setEnabled(False)  # a click on it would hide the points
        self._listed: list[str] = []
        self.getPlotItem().layout.setContentsMargins(4, 26, 12, 4)
        self.showGrid(x=True, y=True, alpha=0.15)
        self.scene().sigMouseClicked.connect(self._click)
        self.setAccessibleName("Pareto front")
        self.setMinimumSize(260, 170)
        self._built = True
        self._restyle()

    def show_front(self, front: tuple[Evaluation, ...]) -> None:
        if front is not self._front:
            self._front = front
            self._put(self.best, [layout for layout in front if layout.pareto])
            self._put(self.dominated, [layout for layout in front if not layout.pareto])

    def show_hand_made(self, layout: Evaluation | None) -> None:
        layout = layout if layout and layout.turbines else None
        if layout is not self._hand_made:
            self._hand_made = layout
            self._put(self.marker, [layout] if layout else [])

    def show_picked(self, layout: Evaluation | None) -> None:
        if layout or len(self.ring.data):
            self._put(self.ring, [layout] if layout else [])

    def pixel_of(self, layout: Evaluation) -> QPoint:
        place = QPointF(self._x.value(layout), self._y.value(layout))
        return self.mapFromScene(self.getViewBox().mapViewToScene(place))

    def _put(self, item: pg.ScatterPlotItem, layouts: Sequence[Evaluation]) -> None:
        item.setData(x=list(map(self._x.value, layouts)), y=list(map(self._y.value, layouts)))
        self._update_legend()
        if not self._front:  # one point gives the axes no scale
            x, y = (values.max(initial=0) for values in self.marker.getData())
            low = min(90.0, y - 5) if self._hand_made else 90.0
            self.setRange(xRange=(0, max(10.0, 2 * x)), yRange=(low, 100), padding=0.05)
            self.viewport().update()

    def frame_all(self) -> None:
        """Follow the points again, whatever the user zoomed to."""
        if self._front:
            self.getViewBox().enableAutoRange()
            self.viewport().update()

    def _update_legend(self) -> None:
        items = {"Pareto front": self.best, "Dominated": self.dominated, "Hand-made": self.marker}
        listed = [name for name, item in items.items() if len(item.data)]
        if listed != self._listed:
            self._listed = listed
            self.legend.clear()
            for name in listed:
                self.legend.addItem(items[name], name)

    def _near(self, pixel: QPoint) -> Evaluation | None:
        layouts = [*self._front, *filter(None, [self._hand_made])]
        away = [np.hypot(*(self.pixel_of(layout) - pixel).toTuple()) for layout in layouts]
        return layouts[int(np.argmin(away))] if away and min(away) <= _REACH_PX else None

    def _click(self, event: MouseClickEvent) -> None:
        layout = self._near(self.mapFromScene(event.scenePos()))
        if layout is not None and event.button() == Qt.MouseButton.LeftButton:
            self.picked.emit(None if layout is self._hand_made else layout)

    def _restyle(self) -> None:
        theme = colours()
        self.setBackground(theme.background)
        for side, quantity in (("bottom", self._x), ("left", self._y)):
            axis = self.getAxis(side)
            axis.enableAutoSIPrefix(False)
            axis.setStyle(maxTickLevel=1)
            axis.setPen(theme.muted)
            axis.setTextPen(theme.muted)
            axis.setLabel(quantity.label, color=theme.text)
        for item, pen, brush in (
            (self.best, pg.mkPen(theme.background, width=0.5), theme.accent),
            (self.dominated, pg.mkPen(theme.muted), None),
            (self.marker, pg.mkPen(theme.background, width=0.5), theme.hand_made),
            (self.ring, pg.mkPen(theme.text, width=2), None),
        ):
            item.setPen(pen)
            item.setBrush(pg.mkBrush(brush))
        self.legend.setLabelTextColor(theme.text)
        self._listed = []
        self._put(self.best, [layout for layout in self._front if layout.pareto])

    def drawForeground(self, painter: QPainter, _exposed: QRectF) -> None:
        if not self._front:
            painter.setFont(self.font())
            painter.setPen(QColor(colours().muted))
            hint = "Press Optimise to find the best\nlayout for every turbine count"
            area = self.getViewBox().sceneBoundingRect()
            painter.drawText(area, Qt.AlignmentFlag.AlignCenter, hint)

    def viewportEvent(self, event: QEvent) -> bool:
        if not isinstance(event, QHelpEvent):
            return super().viewportEvent(event)
        layout = self._near(event.pos())
        lines = [f"{each.name}: {each.text(layout)}" for each in QUANTITIES] if layout else []
        QToolTip.showText(event.globalPos(), "\n".join(lines), self)
        return True

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self._built:
            self._restyle()
        super().changeEvent(event)
