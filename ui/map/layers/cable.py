"""The cable tree and the substation, where the study has them."""

import numpy as np
from PySide6.QtCore import QLineF, QPointF, Qt
from PySide6.QtGui import QColor, QPainter, QPen, QPolygonF

from ui.look.theme import colours
from ui.map.drawing.furniture import Entry, Key
from ui.map.drawing.lens import Lens
from ui.map.drawing.markers import paint_rings
from ui.map.layers.layer import Layer
from ui.map.state import MapState
from ui.map.turbines import Role, Turbines
from wflo_app.study.site import Point

_BOLT = ((0.1, -0.4), (-0.22, 0.07), (-0.02, 0.07), (-0.1, 0.4), (0.22, -0.07), (0.02, -0.07))
_HEXAGON = [(0.62 * np.cos(turn), 0.62 * np.sin(turn)) for turn in np.arange(6) * np.pi / 3]


class CableLayer(Layer):
    """The tree is quick to find, so it never lags behind a drag as the figures may."""

    def __init__(self, state: MapState) -> None:
        super().__init__(state)
        self._of: Turbines | None = None
        self._routes = np.zeros((0, 2, 2))

    def routes(self) -> np.ndarray:
        """Both ends of each stretch. There are none until the evaluator is loaded."""
        state, turbines = self.state, self.state.turbines
        if turbines is not self._of and state.kernels.evaluator_ready:
            from wflo_app.energy.cable import cable_routes, has_cable

            self._of, self._routes = turbines, np.zeros((0, 2, 2))
            if has_cable(state.scene.study) and (new := turbines.having(Role.NEW)):
                self._routes = cable_routes(state.scene.study, *turbines.xy_m[new].T)
        return self._routes

    def paint(self, painter: QPainter, lens: Lens) -> None:
        if len(routes := self.routes()):
            painter.setPen(_pen())
            painter.drawLines([QLineF(*it) for it in lens.offsets(routes).reshape(-1, 4).tolist()])

    def legend(self) -> list[Entry]:
        return [Key("Cable", _stretch)] if len(self.routes()) else []


class SubstationLayer(Layer):
    def paint(self, painter: QPainter, lens: Lens) -> None:
        if (place := self.state.substation) is not None:
            size_px, at = max(lens.marker_px, 15), lens.pixel(place)
            _paint_substation(painter, at, size_px)
            if self.state.holds_substation:
                paint_rings(painter, [at], 0.62 * size_px + 4, QPen(QColor(colours().accent), 2))

    def legend(self) -> list[Entry]:
        return [Key("Substation", _symbol)] if self.state.substation else []

    def describe(self, point: Point) -> str:
        return "Substation" if self.state.on_substation else ""

    def extent(self) -> np.ndarray:
        return self._near_site(np.reshape(self.state.substation or (), (-1, 2)))


def _pen() -> QPen:
    return QPen(QColor(colours().hand_made), 1.6)


def _stretch(painter: QPainter) -> None:
    painter.setPen(_pen())
    painter.drawLine(QLineF(-6, 3, 6, -3))


def _symbol(painter: QPainter) -> None:
    _paint_substation(painter, QPointF(), 12)


def _paint_substation(painter: QPainter, at: QPointF, size_px: float) -> None:
    painter.setPen(Qt.PenStyle.NoPen)
    for corners, fill in ((_HEXAGON, colours().hand_made), (_BOLT, colours().background)):
        painter.setBrush(QColor(fill))
        painter.drawPolygon(QPolygonF([at + QPointF(*corner) * size_px for corner in corners]))
