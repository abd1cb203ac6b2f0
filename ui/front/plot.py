"""Fronts on any two axes and a colour, with the hand-made and the named layouts as markers."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

import pyqtgraph as pg
from pyqtgraph.GraphicsScene.mouseEvents import MouseClickEvent
from PySide6.QtCore import QEvent, QPoint, QPointF, QRectF, Qt, Signal
from PySide6.QtGui import QColor, QHelpEvent, QPainter
from PySide6.QtWidgets import QToolTip

from ui.front.points import Axes, Limits, Overlay, Owner, Point, Points, Sheet, short_label, span_of
from ui.front.scale import RAMP, brushes_for
from ui.look.theme import colours
from ui.model.selection import HAND_MADE
from ui.widgets.labels import figure_lines, tooltip
from ui.widgets.legend import Legend, Look, style_axes
from ui.widgets.painting import guarded
from wflo_app.energy.evaluation import Evaluation
from wflo_app.files.figures.quantities import EFFICIENCY, POWER
from wflo_app.files.projects.project import NamedLayout
from wflo_app.search.results import Run

Mark = tuple[NamedLayout | None, Evaluation]
_REACH_PX = 12
_NAME_PX = 110
_OVERLAY_SYMBOLS = ("d", "t2", "+", "p", "t3")  # no triangle as those of the best in money
_OVERLAY_COLOURS = (2, 3, 5, 6)  # those of `series` that no other point comes near


class FrontPlot(pg.PlotWidget):
    """`legend` is a widget of its own, for the pane to place."""

    picked = Signal(object)  # a `Point`

    def __init__(self) -> None:
        self._built = False
        super().__init__(enableMenu=False)
        self.figures: Axes = (POWER, EFFICIENCY)
        self._sheet = Sheet(None, ())
        self._overlays: Sequence[Overlay] = ()
        self._limits: Limits = {}
        self._marks: Sequence[Mark] = ()
        self._ringed: Evaluation | None = None
        self.best = Points("Pareto front", Look("o", 7, "accent"))
        self.dominated = Points("Dominated", Look("o", 6, "muted", outline_px=1))
        self.named = Points("Named", Look("s", 9, "text"))
        self.marker = Points("Hand-made", Look("star", 17, "hand_made"))
        self.ring = Points("", Look("o", 17, "text", outline_px=2))
        self.bests = {
            "lcoe": Points("", Look("t", 17, "text", outline_px=1.5)),
            "npv": Points("", Look("t1", 17, "text", outline_px=1.5)),
        }
        self.others: list[Points] = []
        for item in (self.dominated, self.best, self.marker, self.named, *self._rings()):
            self.addItem(item)
        self.legend = Legend()
        self.getPlotItem().layout.setContentsMargins(4, 6, 12, 4)
        self.showGrid(x=True, y=True, alpha=0.15)
        self.scene().sigMouseClicked.connect(self._click)
        self.getViewBox().sigResized.connect(self._label_axes)
        self.setAccessibleName("Pareto front")
        self.setMinimumSize(240, 110)
        self._built = True
        self._restyle()

    def show_fronts(
        self, axes: Axes, sheet: Sheet, overlays: Sequence[Overlay], limits: Limits
    ) -> None:
        turned, changed = axes != self.figures, overlays != self._overlays
        moved = turned or limits != self._limits
        other = sheet is not self._sheet
        self.figures, self._sheet, self._overlays, self._limits = axes, sheet, overlays, limits
        self.best.title = sheet.owner.name if sheet.owner and overlays else "Pareto front"
        if moved or other:
            self._put_run()
        if moved or changed:
            self._put_overlays()
        if turned:
            self.show_marks(self._marks)
            self._restyle()
        if turned or changed:
            self.frame_all()
        self._finish()
        self.getViewBox().updateAutoRange()  # or it would be painted at the old range first

    def show_bests(self, layouts: Mapping[str, Evaluation]) -> None:
        """By objective."""
        for objective, item in self.bests.items():
            best = layouts.get(objective)
            item.put([it for it in (*self.best.shown, *self.dominated.shown) if it.layout is best])

    def show_marks(self, marks: Sequence[Mark]) -> None:
        self._marks = marks
        points = [
            point
            for owner, layout in marks
            if layout.turbines
            for point in Sheet(owner, [layout]).points(self.figures, {})
        ]
        self.marker.put([point for point in points if point.owner is None])
        self.named.put([point for point in points if point.owner is not None])
        self._finish()

    def show_picked(self, layout: Evaluation | None) -> None:
        self._ringed = layout
        self.ring.put([point for point in self._points() if point.layout is layout][:1])

    def pixel_of(self, layout: Evaluation) -> QPoint:
        drawn = [point for point in self._points() if point.layout is layout]
        return self._pixel((drawn or Sheet(None, [layout]).points(self.figures, {}))[0])

    def frame_all(self) -> None:
        """Follow the points again, whatever the user zoomed to."""
        if self._sheet.owner:
            self.getViewBox().enableAutoRange()
            self.viewport().update()

    def _put_run(self) -> None:
        points = self._sheet.points(self.figures, self._limits)
        best = [point for point in points if point.layout.pareto]
        span = span_of(self.figures[2], [self._sheet]) if self.figures[2:] else None
        self.best.put(best, brushes_for([point.shade for point in best], span) if span else ())
        self.dominated.put([point for point in points if not point.layout.pareto])

    def _put_overlays(self) -> None:
        while self.others:
            self.removeItem(self.others.pop())
        hollow = 1.2 * bool(self.figures[2:])  # or their colours would be read on the scale
        for overlay in self._overlays:
            symbol = _OVERLAY_SYMBOLS[overlay.number % len(_OVERLAY_SYMBOLS)]
            colour = _OVERLAY_COLOURS[overlay.number % len(_OVERLAY_COLOURS)]
            item = Points(overlay.title, Look(symbol, 9, colour, outline_px=hollow))
            item.put(overlay.sheet.points(self.figures, self._limits))
            item.setZValue(-1)
            self.addItem(item)
            self.others.append(item)

    def _finish(self) -> None:
        self.show_picked(self._ringed)
        looks = {it: it.look for it in self._sets() if it.shown}
        if self.figures[2:] and self.best in looks:
            looks[self.best] = replace(self.best.look, size=10, colour=RAMP)
        self.legend.show_entries([(it.title, look) for it, look in looks.items()])
        if not self._sheet.owner:  # a point or two give the axes no scale
            points = self._points()
            x_range = _span(self.figures[0] is EFFICIENCY, [point.x for point in points])
            y_range = _span(self.figures[1] is EFFICIENCY, [point.y for point in points])
            self.setRange(xRange=x_range, yRange=y_range, padding=0.05)
        self.viewport().update()

    def _sets(self) -> list[Points]:
        return [self.best, self.dominated, *self.others, self.marker, self.named]

    def _rings(self) -> list[Points]:
        return [*self.bests.values(), self.ring]

    def _points(self) -> list[Point]:
        return [point for item in self._sets() for point in item.shown]

    def _pixel(self, point: Point) -> QPoint:
        return self.mapFromScene(self.getViewBox().mapViewToScene(QPointF(point.x, point.y)))

    def _near(self, pixel: QPoint) -> Point | None:
        box = self.getViewBox()
        at, (wide, high) = box.mapSceneToView(self.mapToScene(pixel)), box.viewPixelSize()

        def away(point: Point) -> float:
            return round(abs(complex((point.x - at.x()) / wide, (point.y - at.y()) / high)), 3)

        # Of points in one place, a named layout is drawn on top. The table has the front's.
        nearest = min([*self.named.shown, *self._points()], key=away, default=None)
        return nearest if nearest and away(nearest) <= _REACH_PX else None

    def _click(self, event: MouseClickEvent) -> None:
        point = self._near(self.mapFromScene(event.scenePos()))
        if point is not None and event.button() == Qt.MouseButton.LeftButton:
            self.picked.emit(point)

    def _label_axes(self) -> None:
        """A low plot has no room for a long name up its side."""
        across, up = self.figures[:2]
        fits = self.fontMetrics().horizontalAdvance(up.label) <= self.getViewBox().height()
        style_axes(self, across.label, up.label if fits else short_label(up))

    def _restyle(self) -> None:
        self._label_axes()
        for item in (*self._sets(), *self._rings()):
            item.look.apply(item)
        self._put_run()
        self._finish()

    @guarded
    def drawForeground(self, painter: QPainter, _exposed: QRectF) -> None:
        painter.setFont(self.font())
        area = self.getViewBox().sceneBoundingRect()
        if not self._sheet.owner and not self.named.shown:
            painter.setPen(QColor(colours().muted))
            hint = "Press Optimise to find the best\nlayout for every turbine count"
            low = area.adjusted(0, 0.6 * area.height(), 0, 0)  # the star stands in the middle
            painter.drawText(low, Qt.AlignmentFlag.AlignCenter, hint)
        painter.setPen(QColor(colours().text))
        for box, name in self.name_boxes(area):
            painter.drawText(box, Qt.AlignmentFlag.AlignCenter, name)

    def name_boxes(self, area: QRectF) -> list[tuple[QRectF, str]]:
        """Each in the free corner that hides fewest points. The tooltip has those with none."""
        metrics, box = self.fontMetrics(), self.getViewBox()
        found: list[tuple[QRectF, str]] = []
        x, y = self.best.getData()

        def hidden(corner: QRectF) -> int:
            seen = box.mapSceneToView(corner).boundingRect()
            across, up = (x >= seen.left()) & (x <= seen.right()), y >= seen.top()
            return int((across & up & (y <= seen.bottom())).sum())

        for point in self.named.shown:
            at = self.mapToScene(self._pixel(point))
            text = metrics.elidedText(_name(point.owner), Qt.TextElideMode.ElideRight, _NAME_PX)
            wide, high = metrics.horizontalAdvance(text) + 2, metrics.height()
            shifts = ((-wide - 9, 0), (10, -high), (10, 0), (-wide - 9, -high))
            corners = (QRectF(at.x() + dx, at.y() + dy, wide, high) for dx, dy in shifts)
            inside = filter(area.contains, corners)
            if free := [it for it in inside if not any(it.intersects(old) for old, _ in found)]:
                found.append((min(free, key=hidden), text))
        return found

    def viewportEvent(self, event: QEvent) -> bool:
        if not isinstance(event, QHelpEvent):
            return super().viewportEvent(event)
        point = self._near(event.pos())
        QToolTip.showText(event.globalPos(), tooltip(_describe(point)) if point else "", self)
        return True

    def changeEvent(self, event: QEvent) -> None:
        if event.type() == QEvent.Type.PaletteChange and self._built:
            self._restyle()
        super().changeEvent(event)


def _name(owner: Owner) -> str:
    return " ".join(owner.name.split()) if owner else HAND_MADE


def _describe(point: Point) -> str:
    front = point.owner.front if isinstance(point.owner, Run) else ()
    return "\n".join([_name(point.owner), *figure_lines(point.layout, front)])


def _span(near_100: bool, values: list[float]) -> tuple[float, float]:
    if near_100:
        return min(90.0, min(values, default=100) - 5), min(100.0, max(values, default=100) + 10)
    return min([0.0, *values]), max(10.0, 2 * max(values, default=0))
