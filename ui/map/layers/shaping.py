"""The selected shape with its corners, and what is being drawn or dragged."""

import math

import numpy as np
from PySide6.QtCore import QPointF, QRectF
from PySide6.QtGui import QColor, QPainter, QPen

from ui.look.theme import colours, faded
from ui.map.drawing.lens import Lens
from ui.map.layers.layer import Layer
from ui.map.shapes.lines import Lines, stroke
from ui.map.shapes.outlines import Handle, rings_of
from ui.map.shapes.reshape import circle_through
from ui.map.state import MapState
from wflo_app.study import Circle
from wflo_app.study.site import Point, Shape

_MOST_MARKS = 250  # with more corners in view, only that under the pointer is marked
_MARK = QRectF(-3.5, -3.5, 7, 7)


class ShapingLayer(Layer):
    def __init__(self, state: MapState) -> None:
        super().__init__(state)
        self._rings: tuple[Shape, list[np.ndarray]] | None = None

    def paint(self, painter: QPainter, lens: Lens) -> None:
        state, shaping, accent = self.state, self.state.shaping, colours().accent
        site = state.selection.document.study.site
        if not shaping.active or site != state.scene.study.site:
            return
        if (picked := shaping.picked) is not None:
            self._paint_picked(painter, lens, picked, picked.shape(site))
        sketch = self._sketch()
        stroke(painter, Lines.of([*shaping.ghost, *sketch]).path(lens), accent, 2, dashed=True)
        _mark(painter, lens.pixels(shaping.corners))
        for handle in filter(None, (picked, shaping.under)):
            if (corner := handle.place(site)) is not None:
                _mark(painter, [lens.pixel(corner)], filled=True)

    def describe(self, point: Point) -> str:
        shaping, site = self.state.shaping, self.state.selection.document.study.site
        if shaping.figure is not None and shaping.corners:
            what = "radius" if shaping.figure.is_round else "edge"
            return f"{what} {math.dist(shaping.corners[-1], point):,.0f} m"
        if (under := shaping.under) is None:
            return ""
        hole = f", hole {under.ring}" if under.ring else ""
        corner = f", corner {under.corner + 1:,}" if under.corner is not None else ""
        return under.name(site) + hole + ("" if under.on_edge else corner)

    def _sketch(self) -> list[np.ndarray]:
        state, figure, corners = self.state, self.state.shaping.figure, self.state.shaping.corners
        if figure is None or not corners:
            return []
        if figure.is_round:
            return rings_of(circle_through(state, corners[0], state.pointer or corners[0]))
        closing = corners[:1] if len(corners) > 1 else []
        return [np.array([*corners, state.pointer or corners[-1], *closing])]

    def _paint_picked(self, painter: QPainter, lens: Lens, picked: Handle, shape: Shape) -> None:
        if self._rings is None or self._rings[0] is not shape:
            self._rings = shape, rings_of(shape)
        rings = [self._rings[1][picked.ring]] if picked.ring else self._rings[1]
        lines = Lines.of(rings)
        stroke(painter, lines.path(lens), colours().accent, 2.5)
        if isinstance(shape, Circle):
            painter.setPen(QPen(QColor(colours().accent), 1.5))
            centre = lens.pixel(shape.centre_m)
            for arm in (QPointF(5, 0), QPointF(0, 5)):
                painter.drawLine(centre - arm, centre + arm)
            return
        at = lens.offsets(lines.xy_m)
        seen = ((at >= 0) & (at <= (lens.area.width(), lens.area.height()))).all(axis=1)
        if seen.sum() <= _MOST_MARKS:
            _mark(painter, lens.pixels(lines.xy_m[seen]))


def _mark(painter: QPainter, points: list[QPointF], filled: bool = False) -> None:
    theme = colours()
    painter.setPen(QPen(QColor(theme.accent), 1.2))
    painter.setBrush(QColor(theme.accent) if filled else faded(theme.background, 1))
    box = _MARK.adjusted(-1, -1, 1, 1) if filled else _MARK
    for at in points:
        painter.drawRect(box.translated(at))
